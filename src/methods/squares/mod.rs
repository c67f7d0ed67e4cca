//! Methods that write n, or a multiple of it, as a difference of two squares.

pub mod algebraic;
pub mod coppersmith;
pub mod euler;
pub mod fermat;
mod fermat_row;
mod fermat_sieve;
pub mod hart;
pub mod hybrid;
pub mod lehman;
pub mod mckee;
pub mod squfof;
