//! Factoring by dividing.

pub mod trial;
