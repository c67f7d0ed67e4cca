//! The pictures of the methods that have one. Each is made from the call alone, without its table.

pub mod hits;
pub mod orbit;
pub mod points;

use super::prelude::*;
use crate::trace::Picture;

pub type Draw = fn(&Args, &Run) -> Result<Vec<Picture>, Stop>;

/// The hidden primes of n, up to `largest`. It refuses if there are none.
fn small_primes(run: &Run, n: &Int, least: u64, largest: u64) -> Result<Vec<Int>, Stop> {
    let factors = run.factors(n)?.into_iter().filter(|factor| factor.kind == crate::arith::Primality::Prime);
    let primes: Vec<Int> =
        factors.map(|factor| factor.value).filter(|p| *p >= least && *p <= largest).take(4).collect();
    if primes.is_empty() {
        return Stop::refuse(
            "N",
            format!(
                "this picture needs a prime factor from {least} to {}, and none was found",
                crate::trace::grouped(largest)
            ),
        );
    }
    Ok(primes)
}
