//! Methods that succeed when the order of a group modulo a hidden prime is smooth.

pub mod ecm;
mod ecm_chain;
mod ecm_row;
mod exponent;
pub mod orders;
pub mod pm1;
mod pm1_row;
pub mod pp1;
