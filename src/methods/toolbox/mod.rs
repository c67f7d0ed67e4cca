//! The calculations that the factoring methods are made of.

pub mod gcd;
pub mod powmod;
pub mod quantity;
