//! Methods that write n, or a multiple of it, as a difference of two squares.

pub mod fermat;
mod fermat_row;
mod fermat_sieve;
pub mod hybrid;
