//! The primes in order, from a sieve of Eratosthenes that moves along in segments.

/// An endless run of primes in flat memory.
#[derive(Clone)]
pub struct Primes {
    start: u64,
    composite: Vec<bool>,
    position: usize,
}

/// Every prime.
pub fn primes() -> Primes {
    primes_from(2)
}

/// The primes from `start` on.
pub fn primes_from(start: u64) -> Primes {
    Primes { start: start.max(2), composite: Vec::new(), position: 0 }
}

/// The primes up to and including `bound`.
pub fn primes_to(bound: u64) -> impl Iterator<Item = u64> + Clone {
    primes().take_while(move |&p| p <= bound)
}

/// The largest power of p that is at most `bound`, and its exponent. It is never less than p.
pub fn largest_power(p: u64, bound: u64) -> (u64, u32) {
    let exponent = bound.max(p).ilog(p);
    (p.pow(exponent), exponent)
}

impl Primes {
    fn next_segment(&mut self) {
        self.start += self.composite.len() as u64;
        // Segments start short, so that a classroom example sieves almost nothing.
        let length = self.start.clamp(128, 1 << 18);
        let end = self.start + length;
        self.composite = vec![false; length as usize];
        self.position = 0;
        let wheel = (1..).flat_map(|k| [6 * k - 1, 6 * k + 1]);
        for d in [2, 3].into_iter().chain(wheel).take_while(|d| d * d < end) {
            let first = (d * d).max(self.start.next_multiple_of(d));
            for multiple in (first..end).step_by(d as usize) {
                self.composite[(multiple - self.start) as usize] = true;
            }
        }
    }
}

impl Iterator for Primes {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        loop {
            if let Some(gap) = self.composite[self.position..].iter().position(|composite| !composite) {
                self.position += gap + 1;
                return Some(self.start + self.position as u64 - 1);
            }
            self.next_segment();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_are_the_known_ones() {
        assert_eq!(primes_to(30).collect::<Vec<_>>(), [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]);
        assert_eq!(primes_to(1_000_000).count(), 78_498);
        assert_eq!(primes_from(1_000_000_000).next(), Some(1_000_000_007));
    }
}
