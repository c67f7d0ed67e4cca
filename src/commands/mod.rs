//! The catalogue of commands, and the session that reads a line and runs it.

mod binding;
mod call;
pub mod catalogue;
mod compare;
mod completion;
mod driver;
mod error;
mod factor;
mod help;
mod memory;
mod remedy;
mod session;
mod settings;
mod summary;
#[cfg(test)]
mod tests;
pub mod tools;
mod why;

pub use call::Call;
pub use completion::completions;
pub use error::Error;
pub use session::{Context, Request, Session};
pub use why::working_of;
