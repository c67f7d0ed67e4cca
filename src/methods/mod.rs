//! The textbook algorithms. Each file describes its command in a `METHOD` and emits step records.

mod args;
pub mod congruences;
pub mod cycles;
pub mod division;
pub mod groups;
#[cfg(test)]
#[path = "../../docs/guess.rs"]
pub mod guess;
pub mod pictures;
pub mod primes;
pub mod rsa;
pub mod sample;
mod spec;
pub mod squares;
pub mod toolbox;

pub use args::{Args, Line, Value, Values};
pub use spec::{Family, Kind, Method, Opt, Task};

/// What nearly every method uses.
mod prelude {
    pub use super::{Args, Family, Kind, Method, Opt, Task, sample};
    pub use crate::arith::{Int, gcd, int, proper_gcd};
    pub(crate) use crate::trace::text;
    pub use crate::trace::{Cell, Ending, Factored, Run, Sheet, Step, Stop, Table, Text, Verdict};
    pub use crate::trace::{join, listed, plural, working};
}
