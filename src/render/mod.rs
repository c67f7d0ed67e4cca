//! Records to text, JSON and the other formats. No renderer knows of any method.

mod brief;
pub mod grid;
mod json;
pub mod plain;
mod terminal;
mod window;
pub mod wrap;

use std::io::{self, Write};

pub use terminal::Terminal;
pub use window::{Entry, Page, Paged};

use crate::trace::Sink;

/// A way to write records.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Tables and sentences for a terminal.
    #[default]
    Text,
    /// One JSON record a line.
    Json,
    /// Only the factors, as the Unix `factor` prints them.
    Brief,
}

impl Format {
    /// The format that `format=` calls by this name.
    pub fn named(name: &str) -> Option<Format> {
        let formats = [("text", Format::Text), ("json", Format::Json), ("brief", Format::Brief)];
        formats.into_iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, format)| format)
    }
}

/// What the reader's screen can show.
#[derive(Clone, Copy, Default)]
pub struct Look {
    pub ascii: bool,
    pub colour: bool,
    /// In columns. Without it, nothing is wrapped but prose.
    pub width: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub struct View {
    pub format: Format,
    pub look: Look,
    /// How many rows a table may show, if not the format's usual number.
    pub rows: Option<u64>,
}

pub trait Renderer: Sink {
    /// Writes what is still held back.
    fn finish(&mut self) -> io::Result<()>;

    /// Writes out the runs so far. More may follow.
    fn flush(&mut self) -> io::Result<()> {
        self.finish()
    }
}

impl View {
    /// The view for help and other prose, which has no brief form.
    pub fn for_prose(self) -> View {
        if self.format == Format::Brief { View { format: Format::Text, ..self } } else { self }
    }
}

pub const TEXT_ROWS: u64 = 40;

pub fn renderer<'a>(view: View, out: impl Write + 'a) -> Box<dyn Renderer + 'a> {
    match view.format {
        Format::Text => Box::new(Paged::new(Terminal::new(out, view.look), view.rows.unwrap_or(TEXT_ROWS))),
        Format::Json => Box::new(json::Json::new(out, view.look.ascii)),
        Format::Brief => Box::new(brief::Brief::new(out)),
    }
}
