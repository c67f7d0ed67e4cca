//! Trial division without dividing: p divides the word w just when w × p⁻¹ mod 2⁶⁴ is at most ⌊2⁶⁴/p⌋.

use std::sync::LazyLock;

use crate::arith::montgomery::word_inverse;
use crate::arith::primes::primes_to;
use crate::arith::{Halt, Int, Watch, int};
use crate::trace::Factored;

pub const BOUND: u64 = 2048;
/// What is left after trial division is prime if it is below this.
pub const PROVEN: u64 = BOUND * BOUND;

/// Each odd prime, its inverse, and the largest quotient.
static DIVISORS: LazyLock<Vec<[u64; 3]>> =
    LazyLock::new(|| primes_to(BOUND).skip(1).map(|p| [p, word_inverse(p), u64::MAX / p]).collect());

/// The small primes of n and what is left, unless that is just n.
pub fn divide(n: &Int, watch: &Watch) -> Result<Option<Factored>, Halt> {
    let (twos, mut rest) = n.split_twos();
    let mut factors = vec![(int(2), twos as u32)];
    let mut divisors = DIVISORS.iter();
    while rest.bits() > 64
        && let Some(&[p, ..]) = divisors.next()
    {
        if rest.residue(p) == 0 {
            watch.check()?;
            factors.push((int(p), rest.remove(&int(p))));
        }
    }
    if let Some(mut word) = rest.to_u64() {
        for &[p, inverse, largest] in divisors {
            while word.wrapping_mul(inverse) <= largest {
                word = word.wrapping_mul(inverse);
                factors.push((int(p), 1));
            }
        }
        rest = int(word);
    }
    factors.push((rest, 1));
    Ok(Some(Factored::of(factors)).filter(|found| !matches!(found.0[..], [(_, 1)])))
}
