//! The catalogue of commands, and the session that reads a line and runs it.

mod binding;
mod call;
pub mod catalogue;
mod compare;
mod completion;
mod driver;
mod error;
mod factor;
pub mod help;
mod memory;
pub mod profile;
mod remedy;
mod session;
mod settings;
mod summary;
#[cfg(test)]
mod tests;
pub mod tools;
mod why;

pub use binding::bind_tool;
pub use call::Call;
pub use completion::completions;
pub use driver::{perform, pictures, rehearse};
pub use error::Error;
pub use session::{Context, Request, Session, draw};
pub use why::working_of;
