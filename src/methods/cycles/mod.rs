//! Pollard's rho, and the walk that it takes.

pub mod rho;
mod rho_row;
pub mod walk;
