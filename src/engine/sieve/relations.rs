//! The store of relations, and the square root that a dependency among them gives.
//!
//! A relation may leave one large prime. Each later one with the same prime is paired with the first,
//! and the pair counts as a full relation.

use std::collections::{HashMap, HashSet};

use super::base::Base;
use super::wide::Wide;
use crate::arith::{Int, int, proper_gcd};
use crate::engine::story::Remark;

/// The numbering of the factors in a relation: −1, 2, then the odd primes of the base.
pub const MINUS_ONE: u32 = 0;
pub const TWO: u32 = 1;
pub const FIRST_ODD: u32 = 2;
/// Each spare relation gives a dependency, and each dependency has an even chance.
const SPARE: usize = 16;

/// root² ≡ `large` × the product of the numbered factors (mod n).
pub struct Relation {
    pub root: Wide,
    pub columns: Box<[u32]>,
    pub large: u64,
}

pub struct Relations<'a> {
    base: &'a Base,
    all: Vec<Relation>,
    /// Each full relation alone, and each pair.
    usable: Vec<(usize, Option<usize>)>,
    first_with: HashMap<u64, usize>,
    /// Two polynomials can give the same root, and a repeat is a useless dependency.
    roots: HashSet<Wide>,
    full: usize,
    polynomials: u64,
}

impl<'a> Relations<'a> {
    pub fn new(base: &'a Base) -> Relations<'a> {
        let (all, usable, first_with, roots) = Default::default();
        Relations { base, all, usable, first_with, roots, full: 0, polynomials: 0 }
    }

    pub fn add(&mut self, found: impl Iterator<Item = Relation>, polynomials: u64) {
        self.polynomials += polynomials;
        for relation in found.filter(|relation| self.roots.insert(relation.root)) {
            let index = self.all.len();
            if relation.large == 1 {
                self.full += 1;
                self.usable.push((index, None));
            } else {
                let first = *self.first_with.entry(relation.large).or_insert(index);
                self.usable.extend((first != index).then_some((index, Some(first))));
            }
            self.all.push(relation);
        }
    }

    fn needed(&self) -> usize {
        self.base.logs.len() + FIRST_ODD as usize + SPARE
    }

    pub fn are_enough(&self) -> bool {
        self.usable.len() >= self.needed()
    }

    /// The share of the time that has passed. Full relations come at a steady rate, and pairs nearly as its square.
    pub fn fraction(&self) -> f64 {
        let (full, pairs, needed) =
            (self.full as f64, (self.usable.len() - self.full) as f64, self.needed() as f64);
        ((full + (full * full + 4.0 * pairs * needed).sqrt()) / (2.0 * needed)).min(1.0)
    }

    pub fn remark(&self) -> Remark {
        let Relations { base, full, polynomials, .. } = *self;
        Remark::Sieved {
            multiplier: base.multiplier,
            primes: base.logs.len(),
            polynomials,
            full,
            merged: self.usable.len() - full,
        }
    }

    fn members(&self, (one, other): (usize, Option<usize>)) -> impl Iterator<Item = &Relation> {
        [one].into_iter().chain(other).map(|index| &self.all[index])
    }

    /// For each usable relation, the factors that it has to an odd power.
    pub fn columns(&self) -> Vec<Vec<u32>> {
        let odd = |&usable: &(usize, Option<usize>)| {
            let mut factors: Vec<u32> =
                self.members(usable).flat_map(|relation| relation.columns.iter().copied()).collect();
            // Each relation is in order already, and this sort merges such runs.
            factors.sort();
            factors.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
        };
        self.usable.iter().map(odd).collect()
    }

    /// gcd(X − Y, n) for the relations that are `chosen`, if it is a proper divisor.
    pub fn divisor(&self, n: &Int, chosen: impl Fn(usize) -> bool) -> Option<Int> {
        let (mut x, mut y, mut counts) = (int(1), int(1), vec![0u32; self.needed()]);
        for (_, &usable) in self.usable.iter().enumerate().filter(|(index, _)| chosen(*index)) {
            for relation in self.members(usable) {
                x = x * relation.root.magnitude() % n;
                relation.columns.iter().for_each(|&column| counts[column as usize] += 1);
            }
            if usable.1.is_some() {
                y = y * self.all[usable.0].large % n;
            }
        }
        for (&p, &count) in [2]
            .iter()
            .chain(&self.base.primes.values)
            .zip(&counts[TWO as usize..])
            .filter(|(_, count)| **count > 0)
        {
            y = y * int(p).pow((count / 2).into()) % n;
        }
        proper_gcd(&(x - y), n)
    }
}
