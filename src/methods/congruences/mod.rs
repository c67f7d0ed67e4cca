//! Methods that multiply smooth residues into a congruence of squares, X² ≡ Y² (mod n).
//!
//! They differ in how they find relations. From there on they share one ending: `relations`,
//! `matrix` and `dependency`.

mod base;
mod dependency;
pub mod kraitchik;
mod matrix;
mod relations;
mod search;
