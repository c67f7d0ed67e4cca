//! How a step describes itself: each cell, with its working beside it.
//!
//! The working is given as closures, which run only when someone asks why.

use super::{Cell, Table, Text};
use crate::arith::Int;

/// One row's data. A method defines a small struct for each of its tables.
pub trait Step {
    /// Sets the cells. One that the table has no column for is dropped; one not set is blank.
    fn fill(&self, row: &mut Sheet);

    /// Whether the row should be shown even in the middle of a long table.
    fn is_notable(&self) -> bool {
        false
    }
}

/// The cells as someone else wrote them, for following a slip through the table.
#[derive(Clone, Copy)]
pub struct Seen<'a>(pub &'a dyn Fn(u64, &str) -> Option<Int>);

impl Seen<'_> {
    /// A cell of this row.
    pub fn here(self, key: &str) -> Option<Int> {
        (self.0)(0, key)
    }

    /// A cell so many rows up.
    pub fn above(self, rows: u64, key: &str) -> Option<Int> {
        (self.0)(rows, key)
    }
}

/// What there is to say about one cell.
#[derive(Default)]
pub struct Notes {
    pub working: Vec<Text>,
    /// Known wrong values, each with its diagnosis.
    pub slips: Vec<(Int, Text)>,
    /// What the cell could be, if the [`Seen`] cells were right.
    pub follows: Vec<Int>,
}

enum Depth<'a> {
    Cells,
    Working,
    Following(Seen<'a>),
}

/// A row being filled in.
pub struct Sheet<'a> {
    table: &'a Table,
    depth: Depth<'a>,
    current: Option<usize>,
    pub cells: Vec<Cell>,
    pub notes: Vec<Notes>,
    /// The columns in the order in which they were worked out.
    pub order: Vec<usize>,
    pub decisive: bool,
}

impl<'a> Sheet<'a> {
    fn of(table: &'a Table, step: &dyn Step, depth: Depth<'a>) -> Sheet<'a> {
        let width = table.columns.len();
        let annotated = if matches!(depth, Depth::Cells) { 0 } else { width };
        let (cells, notes) = (vec![Cell::Blank; width], (0..annotated).map(|_| Notes::default()).collect());
        let mut sheet =
            Sheet { table, depth, current: None, cells, notes, order: Vec::new(), decisive: false };
        step.fill(&mut sheet);
        sheet
    }

    pub fn values(table: &'a Table, step: &dyn Step) -> Sheet<'a> {
        Sheet::of(table, step, Depth::Cells)
    }

    pub fn explained(table: &'a Table, step: &dyn Step) -> Sheet<'a> {
        Sheet::of(table, step, Depth::Working)
    }

    pub fn following(table: &'a Table, step: &dyn Step, seen: Seen<'a>) -> Sheet<'a> {
        Sheet::of(table, step, Depth::Following(seen))
    }

    /// Sets a cell. What is said next is said of it.
    pub fn set(&mut self, key: &str, cell: impl Into<Cell>) -> &mut Self {
        self.current = self.table.index_of(key);
        if let Some(index) = self.current {
            self.cells[index] = cell.into();
            if !self.notes.is_empty() {
                self.order.push(index);
            }
        }
        self
    }

    fn explaining(&mut self) -> Option<&mut Notes> {
        let index = self.current.filter(|_| matches!(self.depth, Depth::Working))?;
        self.notes.get_mut(index)
    }

    /// Adds a line of working.
    pub fn why(&mut self, line: impl FnOnce() -> Text) -> &mut Self {
        self.working(|| vec![line()])
    }

    /// Adds lines of working.
    pub fn working(&mut self, lines: impl FnOnce() -> Vec<Text>) -> &mut Self {
        if let Some(notes) = self.explaining() {
            notes.working.extend(lines());
        }
        self
    }

    /// Names a wrong value that students arrive at, and says how.
    pub fn slip(&mut self, diagnosis: &str, value: impl FnOnce() -> Int) -> &mut Self {
        if let Some(notes) = self.explaining() {
            notes.slips.push((value(), diagnosis.into()));
        }
        self
    }

    /// Gives one way in which the cell follows from others.
    pub fn follows(&mut self, rule: impl FnOnce(Seen) -> Option<Int>) -> &mut Self {
        if let (Depth::Following(seen), Some(index)) = (&self.depth, self.current) {
            self.notes[index].follows.extend(rule(*seen));
        }
        self
    }

    /// Marks this row as one that decides the run.
    pub fn decides(&mut self, decisive: bool) {
        self.decisive = decisive;
    }
}
