//! The records of a run, and the sink that takes them.

use std::io;
use std::rc::Rc;

use super::{Block, Factored, Picture, Sheet, Step, Table, Text};
use crate::arith::{Int, Primality};

/// One thing that a run says. A run is a header, then tables, steps and notes, then an outcome.
#[derive(Clone)]
pub enum Record {
    Run(Rc<Header>),
    Table(Rc<Table>),
    Step(Row),
    Note(Text),
    Block(Block),
    Picture(Rc<Picture>),
    /// A line for a student to work through.
    Exercise(Rc<Header>),
    Result(Rc<Outcome>),
}

/// Takes records as they are made. An error ends the run.
pub trait Sink {
    fn accept(&mut self, record: &Record) -> io::Result<()>;

    fn accept_all(&mut self, records: &[Record]) -> io::Result<()> {
        records.iter().try_for_each(|record| self.accept(record))
    }

    /// Sets how many rows the following tables may show, where the sink shortens tables at all.
    fn limit_rows(&mut self, _: Option<u64>) {}

    /// Whether it has a use for the pictures of a run.
    fn takes_pictures(&self) -> bool {
        false
    }
}

impl<F: FnMut(&Record) -> io::Result<()>> Sink for F {
    fn accept(&mut self, record: &Record) -> io::Result<()> {
        self(record)
    }
}

/// A sink for runs that nobody watches.
pub struct Discard;

impl Sink for Discard {
    fn accept(&mut self, _: &Record) -> io::Result<()> {
        Ok(())
    }
}

pub struct Header {
    pub command: String,
    pub n: Option<Int>,
}

/// A step in its table. Nothing is formatted until someone looks.
#[derive(Clone)]
pub struct Row {
    pub table: Rc<Table>,
    pub step: Rc<dyn Step>,
}

impl Row {
    pub fn values(&self) -> Sheet<'_> {
        Sheet::values(&self.table, &*self.step)
    }

    pub fn explained(&self) -> Sheet<'_> {
        Sheet::explained(&self.table, &*self.step)
    }
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The number was broken into factors, not always prime ones.
    Split,
    /// The number was shown to be prime.
    Prime,
    /// A test found a witness.
    Composite,
    /// A test found no witness.
    ProbablePrime,
    /// The method could not do it; a note says why.
    Failed,
    /// The budget was spent.
    Stopped,
    /// The run was interrupted.
    Interrupted,
    /// A calculation gave a value.
    Value,
}

impl Status {
    /// The word for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Status::Split => "split",
            Status::Prime => "prime",
            Status::Composite => "composite",
            Status::ProbablePrime => "probable-prime",
            Status::Failed => "failed",
            Status::Stopped => "stopped",
            Status::Interrupted => "interrupted",
            Status::Value => "value",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    pub value: Int,
    pub power: u32,
    pub kind: Primality,
}

impl Factor {
    /// In order, with equal values as one, and without powers of 0.
    pub fn merged(mut factors: Vec<Factor>) -> Vec<Factor> {
        factors.retain(|factor| factor.power > 0);
        factors.sort_by(|a, b| (&a.value, a.kind).cmp(&(&b.value, b.kind)));
        factors.dedup_by(|later, first| {
            let same = later.value == first.value;
            first.power += if same { later.power } else { 0 };
            same
        });
        factors
    }

    pub fn product(factors: &[Factor]) -> Factored {
        Factored::of(factors.iter().map(|factor| (factor.value.clone(), factor.power)))
    }
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub status: Status,
    pub steps: u64,
    /// Empty, or multiplying to n.
    pub factors: Vec<Factor>,
    pub value: Option<Int>,
    /// Lines worth typing now.
    pub next: Vec<String>,
    /// The answer to a bare `why`.
    pub reasons: Vec<Text>,
    pub question: Option<super::ending::Question>,
}

impl Outcome {
    pub fn new(status: Status) -> Outcome {
        Outcome {
            status,
            steps: 0,
            factors: Vec::new(),
            value: None,
            next: Vec::new(),
            reasons: Vec::new(),
            question: None,
        }
    }

    pub fn composite_parts(&self) -> impl Iterator<Item = &Factor> {
        self.factors.iter().filter(|factor| factor.kind == Primality::Composite)
    }

    /// The `next` lines, as sentences.
    pub fn advice(&self) -> impl Iterator<Item = Text> {
        self.next.iter().enumerate().map(|(index, line)| {
            super::text!("{} {}", if index == 0 { "Try next:" } else { "Or:" }, Text::code(line))
        })
    }

    /// Whether the factors are more than n itself.
    pub fn is_split(&self) -> bool {
        self.factors.iter().map(|factor| factor.power).sum::<u32>() > 1
    }
}
