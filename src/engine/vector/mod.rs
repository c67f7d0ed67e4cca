//! The vector kernels, chosen at run time. All the `unsafe` of the crate is in this folder.
//!
//! A [`Level`] above the portable one can only come from asking the processor, and that is what
//! makes each call of a kernel sound.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;
#[cfg(test)]
mod tests;

pub use portable::{LANES, Primes};

use super::ecm::{Found, Round};
use crate::arith::{Halt, Int};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Level(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Instructions {
    Portable,
    Avx2,
    Avx512,
    /// AVX-512 with 52-bit products.
    Ifma,
}

impl Level {
    /// Every level that this processor has, the portable one first.
    pub fn all() -> impl Iterator<Item = Level> {
        #[cfg(target_arch = "x86_64")]
        let has = {
            use std::arch::is_x86_feature_detected as has;
            [
                true,
                has!("avx2") && has!("fma") && has!("popcnt"),
                has!("avx512f") && has!("avx512bw") && has!("avx512dq"),
                has!("avx512ifma"),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let has = [true];
        let levels = [Instructions::Portable, Instructions::Avx2, Instructions::Avx512, Instructions::Ifma];
        levels.into_iter().zip(has).map_while(|(level, has)| has.then_some(Level(level)))
    }

    /// `STEPFACTOR_VECTORS=portable` or `avx2` holds it lower, for comparison.
    pub fn best() -> Level {
        static BEST: std::sync::LazyLock<Level> = std::sync::LazyLock::new(|| {
            let most = std::env::var("STEPFACTOR_VECTORS")
                .ok()
                .and_then(|name| ["portable", "avx2"].iter().position(|own| *own == name));
            Level::all()
                .take(most.map_or(usize::MAX, |index| index + 1))
                .last()
                .unwrap_or(Level(Instructions::Portable))
        });
        *BEST
    }
}

/// Runs a round of curves eight at a time, if the processor and the size of n allow.
pub fn run_curves(level: Level, n: &Int, round: &Round) -> Option<Result<Found, Halt>> {
    #[cfg(target_arch = "x86_64")]
    if n.bits() > 64 {
        return ifma::with_lanes!(level, n, |ring| round.run(ring));
    }
    let _ = (level, n, round);
    None
}

/// Defines a kernel from its portable form. The modules named serve for AVX2 and for AVX-512.
macro_rules! kernel {
    ($narrow:ident, $wide:ident, $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?) => {
        pub fn $name(level: Level, $($argument: $kind),*) $(-> $result)? {
            #[cfg(target_arch = "x86_64")]
            {
                #[target_feature(enable = "avx2,fma,popcnt")]
                fn with_avx2($($argument: $kind),*) $(-> $result)? {
                    $narrow::$name($($argument),*)
                }
                #[target_feature(enable = "avx512f,avx512bw,avx512dq,popcnt")]
                fn with_avx512($($argument: $kind),*) $(-> $result)? {
                    $wide::$name($($argument),*)
                }
                // SAFETY: the level says that the processor has these instructions.
                match level.0 {
                    Instructions::Portable => {}
                    Instructions::Avx2 => return unsafe { with_avx2($($argument),*) },
                    _ => return unsafe { with_avx512($($argument),*) },
                }
            }
            let _ = level;
            portable::$name($($argument),*)
        }
    };
}

kernel!(portable, portable, start_roots(primes: &Primes, factors: &[(u32, u32)], offset: [u32; 2], roots: &mut [Vec<u32>; 2], deltas: &mut [Vec<u32>]));
kernel!(portable, portable, move_roots(primes: &[u32], delta: &[u32], up: bool, roots: &mut [u32]));
kernel!(avx2, avx512, gather_hits(roots: &[u32], logs: &[u8], length: u32, hits: &mut [u32]) -> usize);
kernel!(avx2, avx512, scan(sums: &[u8], found: &mut Vec<u32>));
kernel!(avx2, avx512, dividing(primes: &Primes, roots: &[Vec<u32>; 2], range: std::ops::Range<usize>, place: u32, found: &mut Vec<u32>));
kernel!(avx2, avx512, landing(roots: &[Vec<u32>; 2], start: usize, place: u32, found: &mut Vec<u32>));
