//! `check`: a student's or a book's table against the true one, and a mark sheet for a folder of them.

mod align;
mod marks;
mod reader;
mod report;

use std::path::Path;

use marks::Marks;
use reader::Written;
pub use reader::delimited;

use super::files;
use super::marking::Marker;
use super::transcript::Transcript;
use crate::arith::int;
use crate::commands::{Call, Context, Error};
use crate::language::decode::read_file;
use crate::methods::{Kind, Value};
use crate::trace::Record;

const MOST_ROWS: usize = 20_000;
/// A course's site may put each student's file in a folder of its own.
const SUBFOLDERS: usize = 2;

const DOUBT: &str = "cannot tell which column is which";

/// Why a file could not be marked.
#[derive(Debug, thiserror::Error)]
pub enum Unclear {
    #[error("it holds no table of numbers")]
    NoTable,
    #[error(
        "{DOUBT}: column {number} could be {candidates}. Name them all in order, as in columns={example}, with - for one to leave out"
    )]
    Column { number: usize, candidates: String, example: String },
    #[error("columns= names {named} columns, but the table has {found}")]
    Count { named: usize, found: usize },
    #[error("no table of this run has those columns; the keys are {0}")]
    Keys(String),
    #[error("it is past the limit of 20,000 rows and 100 columns for a table")]
    Large,
}

pub struct Checker<'a> {
    context: &'a Context,
    /// It has no `columns=`: here that option describes the file.
    call: Call,
    columns: Option<Vec<String>>,
    truth: Transcript,
}

/// The report, and whether every table is right.
pub fn check(context: &Context, path: &Path, call: &Call) -> Result<(Vec<Record>, bool), Error> {
    let checker = Checker::new(context, call)?;
    let read = |path: &Path| read_file(path).map_err(|source| Error::Read { path: path.into(), source });
    if !path.is_dir() {
        return checker.report(path, &read(path)?);
    }
    let marked = |path: &Path| checker.file(path, &read(path)?);
    let sheet: Vec<_> =
        files::listing(path, SUBFOLDERS)?.into_iter().map(|path| (marked(&path), path)).collect();
    match sheet.iter().find(|(marked, _)| matches!(marked, Err(Error::Interrupted))) {
        Some(_) => Err(Error::Interrupted),
        None if sheet.is_empty() => {
            Err(Error::Table { path: path.into(), source: Box::new(Unclear::NoTable) })
        }
        None => Ok((
            report::of_folder(&checker.call, path, &sheet),
            sheet.iter().all(|(marked, _)| marked.as_ref().is_ok_and(|(marks, _)| marks.is_right())),
        )),
    }
}

impl<'a> Checker<'a> {
    pub fn new(context: &'a Context, call: &Call) -> Result<Checker<'a>, Error> {
        let columns = match call.args.get("columns") {
            Some(Value::Names(names)) if call.args.has("columns") => Some(names.clone()),
            _ => None,
        };
        let mut call = call.clone();
        call.args.values.given.retain(|(key, _)| *key != "columns");
        Ok(Checker { context, truth: Transcript::of(&call, context, MOST_ROWS, "check")?, call, columns })
    }

    /// The report on one file, and whether it is right.
    pub fn report(&self, path: &Path, text: &str) -> Result<(Vec<Record>, bool), Error> {
        let (marks, other) = self.file(path, text)?;
        Ok((report::of_file(&self.call, path, &marks, other), marks.is_right()))
    }

    /// The marks of a file, and the line under which it is right, if that is another.
    fn file(&self, path: &Path, text: &str) -> Result<(Marks, Option<String>), Error> {
        let unclear = |source| Error::Table { path: path.into(), source: Box::new(source) };
        let written = reader::tables(text).map_err(unclear)?;
        let marks = self.mark(&written, &self.truth);
        let other = if marks.as_ref().is_ok_and(Marks::is_right) { None } else { self.convention(&written) };
        self.context.scope.watch.check().map_err(|_| Error::Interrupted)?;
        match (marks, other) {
            (Ok(marks), other) => Ok((marks, other)),
            (Err(_), Some(other)) => Ok((Marks::default(), Some(other))),
            (Err(source), None) => Err(unclear(source)),
        }
    }

    fn mark(&self, written: &[Written], truth: &Transcript) -> Result<Marks, Unclear> {
        let (marker, tables, mut marks) = (
            Marker { scope: &self.context.scope, n: self.call.args.maybe("N") },
            truth.tables(),
            Marks::default(),
        );
        for table in written {
            marks.add(&marker, table, &align::align(&marker, table, &tables, self.columns.as_deref())?);
        }
        marks.close(&tables);
        Ok(marks)
    }

    /// A line that differs from the call in one or two options, and gives just this table.
    fn convention(&self, written: &[Written]) -> Option<String> {
        let args = &self.call.args;
        let changes = args.method.options.iter().flat_map(|option| {
            let values: Vec<Value> = match option.kind {
                Kind::Choice(words) | Kind::ChoiceOrNumber(words) => {
                    words.iter().map(|word| Value::Word(word)).collect()
                }
                Kind::Integer if option.default.is_some() => {
                    [0, 1, 2, 3, -1, 4, 5, 7].map(|value| Value::Int(int(value))).into()
                }
                _ => Vec::new(),
            };
            values
                .into_iter()
                .filter(|value| args.get(option.key) != Some(value))
                .map(|value| (option.key, value))
        });
        let changes: Vec<(&'static str, Value)> = changes.collect();
        let single = changes.iter().map(|(key, value)| args.line().with(key, value));
        let pairs = changes.iter().enumerate().flat_map(|(index, a)| {
            changes[index + 1..].iter().filter(move |b| a.0 != b.0).map(move |b| (a, b))
        });
        let double = pairs.map(|(a, b)| args.line().with(a.0, &a.1).with(b.0, &b.1));
        let rows = written.iter().map(|table| table.rows.len()).sum::<usize>();
        let watch = self.context.scope.watch.allowing_on(5_000_000, args.bits());
        single.chain(double).map(|line| line.to_string()).take_while(|_| watch.check().is_ok()).find(|line| {
            let truth = Call::of_line(self.context, line)
                .ok()
                .and_then(|call| Transcript::of(&call, self.context, rows * 3 + 100, "check").ok());
            truth.filter(|truth| truth.outcome.is_split() || !self.truth.outcome.is_split()).is_some_and(
                |truth| self.mark(written, &truth).is_ok_and(|marks| marks.is_right() && marks.beyond == 0),
            )
        })
    }
}
