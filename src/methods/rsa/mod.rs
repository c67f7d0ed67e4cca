//! RSA, and what its secrets have to do with factoring.

pub mod phi;
