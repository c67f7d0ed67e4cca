//! Step records: what a method says, in a form that every renderer and every teaching tool can use.

mod block;
mod cell;
mod ending;
mod listing;
pub mod math;
mod picture;
mod record;
mod run;
mod sheet;
mod table;
mod text;
pub mod working;

pub use block::Block;
pub use cell::{Cell, Factored};
pub use ending::{Ending, Verdict};
pub use listing::Listing;
pub use picture::{Chart, Figure, Picture, Series};
pub use record::{Discard, Factor, Header, Outcome, Record, Row, Sink, Status};
pub use run::{Effort, Run, Stop};
pub use sheet::{Seen, Sheet, Step};
pub use table::{Column, Role, Table};
pub(crate) use text::text;
pub use text::{Span, Text, grouped, join, listed, plural};
