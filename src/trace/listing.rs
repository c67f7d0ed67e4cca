//! Records for a report: tables whose cells are facts, with no working behind them.

use std::rc::Rc;

use super::{Cell, Header, Outcome, Record, Row, Sheet, Status, Step, Table, Text};
use crate::arith::Int;

pub struct Listing {
    pub records: Vec<Record>,
}

/// Cells by key.
pub type Facts = Vec<(&'static str, Cell)>;

impl Step for Facts {
    fn fill(&self, row: &mut Sheet) {
        self.iter().for_each(|(key, cell)| _ = row.set(key, cell.clone()));
    }
}

impl Listing {
    pub fn new(command: &str, n: Option<Int>) -> Listing {
        Listing { records: vec![Record::Run(Rc::new(Header { command: command.into(), n }))] }
    }

    pub fn note(&mut self, note: Text) {
        self.records.push(Record::Note(note));
    }

    pub fn table(&mut self, mut table: Table, rows: impl IntoIterator<Item = Facts>) {
        table.pick(&[]);
        let table = Rc::new(table);
        self.records.push(Record::Table(table.clone()));
        self.records.extend(
            rows.into_iter().map(|facts| Record::Step(Row { table: table.clone(), step: Rc::new(facts) })),
        );
    }

    /// Ends with a result that has this value.
    pub fn close(mut self, value: Int) -> Vec<Record> {
        self.records
            .push(Record::Result(Rc::new(Outcome { value: Some(value), ..Outcome::new(Status::Value) })));
        self.records
    }
}
