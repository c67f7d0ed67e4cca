//! Seeded randomness that is the same on every platform and in every release.
//!
//! Only ChaCha8's raw words are used: a library's ranges and shuffles may change between versions.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::primality::is_prime;
use super::{Halt, Int, Watch, int};

#[derive(Clone)]
pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Random {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Random(ChaCha8Rng::from_seed(key))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `low..=high`. One word more than is needed makes the bias negligible.
    pub fn between(&mut self, low: &Int, high: &Int) -> Int {
        let count = high - low + 1;
        let words = (0..count.bits() / 64 + 2).fold(int(0), |sum, _| sum * int(1u128 << 64) + self.word());
        low + words % count
    }

    /// A prime in `low..=high`, if there is one.
    pub fn prime(&mut self, low: &Int, high: &Int, watch: &Watch) -> Result<Option<Int>, Halt> {
        if high < low {
            return Ok(None);
        }
        let start = self.between(low, high);
        let mut candidate = start.clone();
        while !is_prime(&candidate, watch)? {
            watch.check()?;
            candidate = if candidate == *high { low.clone() } else { candidate + 1 };
            if candidate == start {
                return Ok(None);
            }
        }
        Ok(Some(candidate))
    }
}
