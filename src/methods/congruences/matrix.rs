//! The parity matrix and its elimination, shown in full when they are small enough to follow.

use std::rc::Rc;

use super::base::FactorBase;
use super::relations::Relation;
use crate::arith::gf2::{Bits, Elimination};
use crate::methods::prelude::*;

pub const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 24;
/// Up to this size the base has all its columns, as in a book; above it, only those with a 1.
const WHOLE_BASE: usize = 12;

/// The columns on show: their places in the base, and their primes.
type Columns = Rc<[(usize, Int)]>;

pub fn show(
    run: &mut Run,
    base: &FactorBase,
    relations: &[Relation],
    label: &str,
    eliminate: bool,
) -> Result<(), Stop> {
    if relations.is_empty() {
        return Ok(());
    }
    let mut used = vec![base.columns() <= WHOLE_BASE; base.columns()];
    relations.iter().for_each(|relation| relation.parity().ones().for_each(|column| used[column] = true));
    let columns: Columns =
        (0..used.len()).filter(|&column| used[column]).map(|column| (column, base.entry(column))).collect();
    if relations.len() > MOST_ROWS || columns.len() > MOST_COLUMNS {
        let (rows, columns) = (plural(relations.len(), "row"), plural(columns.len(), "column"));
        return Ok(run.note(text!(
            "The parity matrix has {rows} and {columns}, too many to print. Elimination modulo 2 finds the sets \
             of rows in which every exponent adds up to an even number."
        ))?);
    }

    let caption = "The parity matrix: 1 where a relation has an odd exponent. Rows that add up to zero multiply to a square.";
    let table = Table::new("parity").caption(caption).given(label, text!("${label}$"));
    run.table(columns.iter().fold(table, |table, (_, p)| table.worked(&key(p), text!("${p}$"))))?;
    for relation in relations {
        run.show(Parity { relation: relation.clone(), columns: columns.clone() })?;
    }
    if eliminate { show_elimination(run, &columns, relations, label) } else { Ok(()) }
}

fn key(p: &Int) -> String {
    if p.is_negative() { "sign".into() } else { format!("p{p}") }
}

fn show_elimination(
    run: &mut Run,
    columns: &Columns,
    relations: &[Relation],
    label: &str,
) -> Result<(), Stop> {
    let caption = "Elimination: while a row's first 1 is where a kept row has its first 1, add that row modulo 2. \
                   The history lists the relations in the sum.";
    let table =
        Table::new("elimination").caption(caption).given(label, text!("${label}$")).given("add", "add row");
    run.table(table.worked("vector", "vector").worked("history", "history").given("outcome", "then"))?;
    let state = |vector: &Bits, history: &Bits| State {
        vector: columns.iter().map(|(column, _)| vector.get(*column)).collect(),
        history: history.ones().map(|row| relations[row].label.clone()).collect(),
    };
    let mut elimination = Elimination::default();
    for relation in relations {
        let mut rows: Vec<Addition> = Vec::new();
        elimination.insert(relation.parity(), |row, pivot| {
            let added = pivot.zip(rows.last()).map(|(pivot, above)| Added {
                label: relations[pivot.origin].label.clone(),
                pivot: state(&pivot.vector, &pivot.history),
                to: above.state.clone(),
            });
            let (label, state) = (relation.label.clone(), state(&row.vector, &row.history));
            rows.push(Addition { label, state, added, last: false, columns: columns.clone() });
        });
        let count = rows.len();
        for (index, row) in rows.into_iter().enumerate() {
            run.show(Addition { last: index + 1 == count, ..row })?;
        }
    }
    Ok(())
}

struct Parity {
    relation: Relation,
    columns: Columns,
}

impl Step for Parity {
    fn fill(&self, row: &mut Sheet) {
        let Relation { label, residue, exponents, .. } = &self.relation;
        row.set("x", label).set("k", label);
        for (column, p) in self.columns.iter() {
            let power = exponents.iter().find(|(own, _)| own == column).map_or(0, |&(_, power)| power);
            row.set(&key(p), power % 2)
                .why(|| {
                    text!(
                        "The exponent of ${p}$ in ${residue}$ is {power}, which is {}.",
                        if power % 2 == 1 { "odd" } else { "even" }
                    )
                })
                .slip("That is the exponent itself. Write 0 if it is even and 1 if it is odd.", || {
                    int(power)
                });
        }
    }
}

#[derive(Clone)]
struct State {
    vector: Vec<bool>,
    history: Vec<Int>,
}

struct Added {
    label: Int,
    pivot: State,
    to: State,
}

/// A relation's row as it starts, or after a kept row is added to it.
struct Addition {
    label: Int,
    state: State,
    added: Option<Added>,
    last: bool,
    columns: Columns,
}

impl Step for Addition {
    fn fill(&self, row: &mut Sheet) {
        let Addition { label, state, added, last, columns } = self;
        let lead = |state: &State| state.vector.iter().position(|&bit| bit).map(|index| &columns[index].1);
        let written = |state: &State| Cell::Parity(state.vector.clone()).text();
        row.set("x", label).set("k", label);
        if let Some(Added { label: other, to, .. }) = added {
            row.set("add", other).why(|| {
                text!(
                    "The first 1 is in the column of ${}$, and so is that of the kept row {other}.",
                    join(lead(to), "")
                )
            });
        }
        row.set("vector", Cell::Parity(state.vector.clone())).why(|| match added {
            None => text!("Copy row {label} of the parity matrix."),
            Some(Added { pivot, to, .. }) => {
                text!("({}) + ({}) = ({}), as $1 + 1 = 0$.", written(to), written(pivot), written(state))
            }
        });
        row.set("history", Cell::List(state.history.clone())).why(|| match added {
            None => text!("So far the row is relation {label} alone."),
            Some(Added { pivot, to, .. }) => {
                text!(
                    "Join ({}) and ({}). A relation in both cancels.",
                    join(&to.history, ", "),
                    join(&pivot.history, ", ")
                )
            }
        });
        match lead(state) {
            Some(p) if *last => {
                row.set("outcome", text!("keep for ${p}$"))
                    .why(|| text!("No kept row has its first 1 in the column of ${p}$."));
            }
            Some(_) => {}
            None => {
                row.set("outcome", "dependency")
                    .why(|| text!("All zero: the residues in the history multiply to a square."));
                row.decides(true);
            }
        }
    }
}
