//! Whether what someone wrote is a cell's value, and if not, what went wrong.

use crate::arith::{Int, int};
use crate::language::{Piece, Scope};
use crate::render::plain;
use crate::trace::{Cell, Factored, Role, Row, Seen, Sheet, Text, text};

pub struct Marker<'a> {
    pub scope: &'a Scope,
    /// The modulus, where the run has one.
    pub n: Option<Int>,
}

impl Marker<'_> {
    /// The integer that a written cell ends on.
    pub fn integer(&self, written: &str) -> Option<Int> {
        self.chain(written).pop()
    }

    /// The sides of a cell such as `784 = 28²` that are numbers. `1021.0` and `1.021` count.
    fn chain(&self, written: &str) -> Vec<Int> {
        let value = |side: &str| {
            let side = side.trim().trim_start_matches('\'');
            let side = [".0", ".00", ",00"].iter().find_map(|zeros| side.strip_suffix(zeros)).unwrap_or(side);
            // The cell holds an integer, so points before groups of three can only be marks of thousands.
            let is_grouped =
                side.split('.').skip(1).all(|group| group.len() == 3 && group.parse::<u16>().is_ok());
            self.scope.integer(Piece::new(&if is_grouped { side.replace('.', "") } else { side.into() })).ok()
        };
        written.split(['=', '≡']).filter_map(value).collect()
    }

    fn is_congruent(&self, a: &Int, b: &Int) -> bool {
        self.n.as_ref().is_some_and(|n| *n > 1 && (a - b) % n == 0)
    }

    pub fn is_equal(&self, value: &Int, truth: &Int, role: Role) -> bool {
        let is_like = |value: &Int| value == truth || self.is_congruent(value, truth);
        value == truth || role == Role::Difference && (is_like(value) || is_like(&-value))
    }

    pub fn is_right(&self, written: &str, cell: &Cell, role: Role) -> bool {
        let written = written.trim().trim_start_matches('\'');
        let entries = || {
            written
                .split([',', ';', ' ', '(', ')', '{', '}', '[', ']'])
                .filter(|entry| !entry.is_empty() && *entry != "and")
        };
        match cell {
            Cell::Blank | Cell::ToFill => is_blank(written),
            Cell::Int(_) | Cell::Square(_) => {
                let (mut sides, Some(truth)) = (self.chain(written), cell.integer()) else { return false };
                // Working may come before the answer, and need not be reduced yet.
                let leads = |side: &Int| self.is_equal(side, &truth, role) || self.is_congruent(side, &truth);
                sides.pop().is_some_and(|last| self.is_equal(&last, &truth, role)) && sides.iter().all(leads)
            }
            Cell::Hundredths(truth) => written
                .replace(',', ".")
                .parse::<f64>()
                .is_ok_and(|value| (int((value * 100.0).round() as i128) - truth).abs() <= 1),
            Cell::Factors(truth) => self.factors(written).is_some_and(|factors| factors == *truth),
            Cell::List(truth) => {
                let sorted = |mut values: Vec<Int>| {
                    values.sort();
                    values
                };
                entries().map(|entry| self.integer(entry)).collect::<Option<_>>().map(sorted)
                    == Some(sorted(truth.clone()))
            }
            Cell::Parity(truth) => {
                entries().flat_map(str::chars).eq(truth.iter().map(|&bit| if bit { '1' } else { '0' }))
            }
            Cell::Words(truth) => [false, true].into_iter().any(|ascii| {
                let (truth, written) = (plain::text(truth, ascii).to_lowercase(), written.to_lowercase());
                truth == written || matches!((&*truth, &*written), ("yes", "y") | ("no", "n"))
            }),
        }
    }

    /// `-2^3 * 5`, with the factors in any order, and repeated or raised.
    fn factors(&self, written: &str) -> Option<Factored> {
        let (sign, rest) =
            written.strip_prefix(['-', '−']).map_or((None, written), |rest| (Some((int(-1), 1)), rest));
        let power = |part: &str| {
            let end = part.find(|c: char| "^⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)).unwrap_or(part.len());
            let (base, mut whole) = (self.integer(&part[..end])?, self.integer(part)?);
            Some(if base > 1 { (base.clone(), whole.remove(&base)) } else { (whole, 1) })
        };
        let powers = rest
            .replace("**", "^")
            .split(['*', '×', '·', '⋅', 'x', '.'])
            .map(power)
            .collect::<Option<Vec<_>>>()?;
        Some(Factored::of(powers.into_iter().chain(sign)))
    }

    /// What the cell would be if the cells that `seen` gives were right. It is asked for a row and a column.
    pub fn following(
        &self,
        rows: &[Row],
        index: usize,
        column: usize,
        seen: impl Fn(usize, usize) -> Option<Int>,
    ) -> Vec<Int> {
        let Row { table, step } = &rows[index];
        let look = |up: u64, key: &str| seen(index.checked_sub(up as usize)?, table.index_of(key)?);
        std::mem::take(&mut Sheet::following(table, &**step, Seen(&look)).notes[column].follows)
    }

    /// Names the slip that gives `value` in place of the right cell, if it is a known one.
    pub fn diagnose(&self, rows: &[Row], index: usize, column: usize, value: &Int) -> Option<Text> {
        let (sheet, own) = (rows[index].explained(), &rows[index].table.columns[column]);
        let (truth, cell) = (sheet.cells[column].integer()?, |row: usize, column: usize| {
            rows.get(row)?.values().cells[column].integer()
        });
        if matches!(sheet.cells[column], Cell::Factors(_)) && *value == truth {
            return Some("That is the right number. Write it as a product of the base's primes and what is left, as in `2^3 * 7`.".into());
        }
        if let Some((_, diagnosis)) = sheet.notes[column].slips.iter().find(|(slip, _)| slip == value) {
            return Some(diagnosis.clone());
        }
        if let Some(n) = self.n.as_ref().filter(|n| truth < **n && self.is_congruent(value, &truth)) {
            return Some(text!("That is not reduced modulo {n}. Take the remainder, from 0 to {}.", n - 1));
        }
        let is_shifted = |shift: isize| {
            let seen = |row: usize, column| {
                if row == index {
                    cell(row, column)
                } else {
                    cell(row.checked_add_signed(shift).filter(|&other| other <= index)?, column)
                }
            };
            self.following(rows, index, column, seen)
                .iter()
                .any(|other| self.is_equal(value, other, own.role))
        };
        if [-1, 1, -2, 2, -3, 3].into_iter().any(is_shifted) {
            return Some(
                "That is what the wrong earlier row would give. Check which row this one is made from."
                    .into(),
            );
        }
        (-value == truth).then(|| "The size is right, but not the sign.".into())
    }
}

/// Whether a written cell is empty, or a mark that stands for nothing.
pub fn is_blank(written: &str) -> bool {
    written.trim().chars().all(|character| "-–—−_.·/?".contains(character))
}
