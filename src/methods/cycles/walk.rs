//! The sequence x, f(x), f(f(x)), … modulo n, and the schedules that say which terms to compare.

use std::rc::Rc;

use crate::arith::{Halt, Int, Polynomial, Watch};

#[derive(Clone, Copy, PartialEq)]
pub enum Schedule {
    /// x_k against x_(k/2), for even k.
    Floyd,
    /// Floyd's comparisons, one to a row: x_2i against x_i.
    Pairs,
    /// Against the term kept at index 1, 2, 4, 8, …; the start is x₁.
    Doubling,
    /// Against the term kept at index 0, 2, 6, 14, ….
    Blocks,
    /// As `Blocks`, leaving out the first half of each block.
    Brent,
    /// x_k against x_(k−1).
    Adjacent,
}

pub struct Rule {
    pub n: Int,
    pub f: Polynomial,
    pub schedule: Schedule,
}

impl Rule {
    pub fn apply(&self, x: &Int) -> Int {
        self.f.at_mod(x, &self.n)
    }
}

/// A term, with the one it came from.
#[derive(Clone)]
pub struct Term {
    pub index: u64,
    pub value: Int,
    pub before: Int,
}

impl Term {
    fn advance(&mut self, rule: &Rule) {
        self.index += 1;
        let next = rule.apply(&self.value);
        self.before = std::mem::replace(&mut self.value, next);
    }
}

/// Two terms are all that the walk remembers, however long it is.
#[derive(Clone)]
pub struct Walk {
    pub rule: Rc<Rule>,
    pub newest: Term,
    pub earlier: Term,
}

impl Walk {
    pub fn new(rule: Rule, start: &Int) -> Walk {
        let index = u64::from(rule.schedule == Schedule::Doubling);
        let start = Term { index, value: start % &rule.n, before: start.clone() };
        Walk { rule: Rc::new(rule), newest: start.clone(), earlier: start }
    }

    /// Moves on by one row.
    pub fn advance(&mut self) {
        let k = self.newest.index;
        match self.rule.schedule {
            Schedule::Floyd if k % 2 == 1 => self.earlier.advance(&self.rule),
            Schedule::Pairs => {
                self.earlier.advance(&self.rule);
                self.newest.advance(&self.rule);
            }
            Schedule::Doubling if k.is_power_of_two() => self.earlier = self.newest.clone(),
            Schedule::Blocks | Schedule::Brent if (k + 2).is_power_of_two() => {
                self.earlier = self.newest.clone()
            }
            Schedule::Adjacent => self.earlier = self.newest.clone(),
            _ => {}
        }
        self.newest.advance(&self.rule);
    }

    /// The newest term minus the earlier one, if the schedule compares them in this row.
    pub fn difference(&self) -> Option<Int> {
        let (k, kept) = (self.newest.index, self.earlier.index);
        let compared = match self.rule.schedule {
            Schedule::Floyd => k % 2 == 0,
            Schedule::Brent => k - kept > (kept + 2) / 2,
            _ => true,
        };
        compared.then(|| &self.newest.value - &self.earlier.value)
    }
}

/// The lengths of the tail and of the cycle of x, f(x), … modulo m, by Brent's method.
pub fn tail_and_cycle(f: &Polynomial, start: &Int, m: &Int, watch: &Watch) -> Result<(u64, u64), Halt> {
    let next = |x: &Int| watch.check().map(|()| f.at_mod(x, m));
    let start = start % m;
    let (mut kept, mut x, mut cycle, mut limit) = (start.clone(), next(&start)?, 1, 1);
    while x != kept {
        if cycle == limit {
            (kept, cycle, limit) = (x.clone(), 0, limit * 2);
        }
        (x, cycle) = (next(&x)?, cycle + 1);
    }
    let mut ahead = (0..cycle).try_fold(start.clone(), |x, _| next(&x))?;
    let (mut behind, mut tail) = (start, 0);
    while ahead != behind {
        (ahead, behind, tail) = (next(&ahead)?, next(&behind)?, tail + 1);
    }
    Ok((tail, cycle))
}
