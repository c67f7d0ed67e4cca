//! RSA: making keys, using them, and the ways in which they break.

pub mod break_key;
pub mod cipher;
pub mod from_d;
pub mod keygen;
mod message;
pub mod phi;
pub mod wiener;
