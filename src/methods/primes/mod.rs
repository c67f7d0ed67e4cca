//! Telling primes from composites without factoring.

mod bases;
pub mod fermat_test;
pub mod isprime;
pub mod miller_rabin;
pub mod prove;
