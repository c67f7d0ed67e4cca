//! A whole run, kept in memory for the tools that look back and forth in it.

use std::io;
use std::rc::Rc;

use crate::commands::{Call, Context, Error, perform};
use crate::trace::{Cell, Outcome, Record, Row, Sheet, Step, Table};

pub struct Transcript {
    pub records: Vec<Record>,
    pub outcome: Rc<Outcome>,
}

impl Transcript {
    /// It refuses a run of more than `most` rows. `purpose` completes "too many to …".
    pub fn of(call: &Call, context: &Context, most: usize, purpose: &str) -> Result<Transcript, Error> {
        let (mut records, mut rows) = (Vec::new(), 0);
        let outcome = perform(call, context, &mut |record: &Record| {
            records.push(record.clone());
            rows += usize::from(matches!(record, Record::Step(_)));
            if rows > most { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(()) }
        });
        match outcome {
            _ if context.scope.watch.is_interrupted() => Err(Error::Interrupted),
            Err(Error::Output(_)) => Err(call
                .fault(
                    "N",
                    format!(
                        "this run has more than {most} rows, too many to {purpose}; `steps=` can shorten it"
                    ),
                )
                .into()),
            other => Ok(Transcript { records, outcome: other? }),
        }
    }

    /// The rows of each table that has any.
    pub fn tables(&self) -> Vec<Vec<Row>> {
        let rows: Vec<Row> = self
            .records
            .iter()
            .filter_map(|record| if let Record::Step(row) = record { Some(row.clone()) } else { None })
            .collect();
        rows.chunk_by(|a, b| Rc::ptr_eq(&a.table, &b.table)).map(<[Row]>::to_vec).collect()
    }
}

/// Whether a cell gives nothing away: it is given, and stands before all that is worked out.
pub fn is_open(table: &Table, column: usize) -> bool {
    table.columns[..=column].iter().all(|own| !own.role.is_worked())
}

/// A row with some cells covered up.
struct Covered {
    step: Rc<dyn Step>,
    covers: Vec<Option<Cell>>,
}

impl Step for Covered {
    fn fill(&self, row: &mut Sheet) {
        self.step.fill(row);
        for (cell, cover) in row.cells.iter_mut().zip(&self.covers).filter(|(cell, _)| **cell != Cell::Blank)
        {
            cell.clone_from(cover.as_ref().unwrap_or(&cell.clone()));
        }
        row.decisive &= self.covers.iter().all(Option::is_none);
    }
}

/// The row, with what `cover` gives for a column in place of its cell.
pub fn covered(row: &Row, cover: impl Fn(usize) -> Option<Cell>) -> Record {
    let covers = (0..row.table.columns.len()).map(cover).collect();
    Record::Step(Row { table: row.table.clone(), step: Rc::new(Covered { step: row.step.clone(), covers }) })
}
