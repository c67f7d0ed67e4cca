//! Methods that succeed when the order of a group modulo a hidden prime is smooth.

mod exponent;
mod orders;
pub mod pm1;
mod pm1_row;
