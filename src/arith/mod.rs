//! Number theory, with no idea of tables or terminals.

pub mod gf2;
mod int;
mod modular;
mod operators;
mod polynomial;
pub mod primality;
pub mod primes;
mod random;
mod roots;
pub mod watch;

pub use int::{Int, int};
pub use modular::{gcd, inverse, jacobi, lcm, pow_mod};
pub use polynomial::Polynomial;
pub use primality::{Primality, primality};
pub use random::Random;
pub use roots::perfect_power;
pub use watch::{Halt, Watch};

/// The most decimal digits that a value may have.
pub const MAX_DIGITS: u64 = 10_000;
/// The most entries that a range, a list or a sieve array may have.
pub const MAX_ENTRIES: u64 = 1_000_000;
