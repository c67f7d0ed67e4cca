//! The continued fraction of a square root, in integers only.
//!
//! Each complete quotient is (√d + P)/Q. P and Q stay below 2√d, and they repeat with a period.

use super::{Int, int};

/// One step: the partial quotient of (√d + P)/Q, and the P and Q that follow.
#[derive(Clone)]
pub struct Term {
    /// ⌊√d⌋.
    pub root: Int,
    pub d: Int,
    pub p_before: Int,
    pub q_before: Int,
    pub quotient: Int,
    pub p: Int,
    pub q: Int,
}

/// The terms of (√d + p)/q, where d is no square and q divides d − p².
pub fn terms_from(d: &Int, p: Int, q: Int) -> impl Iterator<Item = Term> + use<> {
    let (d, root) = (d.clone(), d.sqrt());
    let step = move |p_before: Int, q_before: Int| {
        let quotient = (&root + &p_before) / &q_before;
        let p = &quotient * &q_before - &p_before;
        let q = (&d - p.square()) / &q_before;
        Term { root: root.clone(), d: d.clone(), p_before, q_before, quotient, p, q }
    };
    std::iter::successors(Some(step(p, q)), move |last| Some(step(last.p.clone(), last.q.clone())))
}

/// The terms of √d, where d is no square.
pub fn terms(d: &Int) -> impl Iterator<Item = Term> + use<> {
    terms_from(d, int(0), int(1))
}

/// The last two numerators, or denominators, of the convergents.
#[derive(Clone)]
pub struct Recurrence {
    pub older: Int,
    pub newer: Int,
}

impl Recurrence {
    pub fn numerators() -> Recurrence {
        Recurrence { older: int(0), newer: int(1) }
    }

    pub fn denominators() -> Recurrence {
        Recurrence { older: int(1), newer: int(0) }
    }

    pub fn after(&self, quotient: &Int) -> Int {
        quotient * &self.newer + &self.older
    }

    pub fn push(&mut self, next: Int) {
        self.older = std::mem::replace(&mut self.newer, next);
    }

    /// The sum that gives the next one.
    pub fn written(&self, quotient: &Int) -> String {
        format!("{quotient} * {} + {}", self.newer.paren(), self.older.paren())
    }
}
