//! The array of the quadratic sieve, and its table: one column for each prime that passes over it.

use std::rc::Rc;

use super::roots::Roots;
use super::search::Residue;
use crate::arith::watch::tally;
use crate::methods::prelude::*;

/// With more primes than this, only the array at the end is shown.
const MOST_COLUMNS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    /// Divide by the prime as often as it goes.
    Powers,
    Once,
    /// Add its rounded natural logarithm.
    Logs,
}

pub struct Sieve {
    pub n: Int,
    pub roots: Roots,
    pub pass: Pass,
    pub residue: Residue,
}

fn rounded_log(value: &Int) -> u64 {
    let shift = value.bits().saturating_sub(53);
    let top = (value.abs() / int(2).pow(shift)).saturate().max(1);
    ((top as f64).ln() + shift as f64 * std::f64::consts::LN_2).round() as u64
}

impl Sieve {
    fn start(&self, x: &Int) -> Int {
        if self.pass == Pass::Logs { int(0) } else { self.residue.of(x, &self.n) }
    }

    /// An entry after a prime has hit it.
    fn hit(&self, entry: &mut Int, p: u64, log: u64) {
        match self.pass {
            Pass::Powers => drop(entry.remove(&int(p))),
            Pass::Once => *entry = &*entry / p,
            Pass::Logs => *entry = &*entry + log,
        }
    }

    /// The sum of logarithms that makes x a candidate. It allows for powers, which are not sieved.
    fn threshold(&self, x: &Int) -> u64 {
        rounded_log(&self.residue.of(x, &self.n))
            .saturating_sub(rounded_log(&int(self.roots.base.largest())).max(3))
    }

    pub fn survives(&self, x: &Int, entry: &Int) -> bool {
        match self.pass {
            Pass::Logs => *entry >= self.threshold(x),
            _ => *entry == 1 || *entry == 0 || self.roots.base.signed && *entry == int(-1),
        }
    }

    /// The array after every prime has passed over it. Each stretch of consecutive x is sieved in strides of p.
    pub fn run(&self, xs: &[Int], run: &Run) -> Result<Vec<Int>, Stop> {
        let mut array =
            xs.iter().map(|x| run.watch.check().map(|()| self.start(x))).collect::<Result<Vec<_>, _>>()?;
        let mut order: Vec<usize> = (0..xs.len()).collect();
        order.sort_by_key(|&index| &xs[index]);
        for stretch in order.chunk_by(|&a, &b| &xs[a] + 1 == xs[b]) {
            for (p, roots) in self.roots.each() {
                let (first, log) = (xs[stretch[0]].residue(p), rounded_log(&int(p)));
                for &index in roots.iter().flat_map(|root| {
                    stretch.iter().skip(((root + p - first) % p) as usize).step_by(p as usize)
                }) {
                    run.watch.check()?;
                    self.hit(&mut array[index], p, log);
                }
                tally(1);
            }
        }
        Ok(array)
    }

    pub fn table(&self) -> Table {
        let caption = match self.pass {
            Pass::Powers => {
                "The sieve: each prime visits only the $x$ at its roots, and is divided out. An entry that ends at $±1$ is smooth."
            }
            Pass::Once => {
                "The sieve: each prime visits only the $x$ at its roots, and is divided out once. An entry that ends at $±1$ is smooth."
            }
            Pass::Logs => {
                "The sieve: each prime adds its rounded $ln p$ to the $x$ at its roots. A sum near $ln |x^2 - n|$ marks a candidate."
            }
        };
        let mut table = Table::new("sieve").caption(caption).given("x", "$x$").worked("residue", "$x^2 - n$");
        let primes = &self.roots.base.primes;
        let sign = if self.pass == Pass::Logs { "+" } else { "÷" };
        table = match primes.len() {
            1..=MOST_COLUMNS => primes.iter().fold(table, |table, p| {
                table.worked(&format!("p{p}"), text!("${sign}{}{p}$", if sign == "+" { "ln " } else { "" }))
            }),
            _ => table.worked("last", if self.pass == Pass::Logs { "sum" } else { "left" }),
        };
        if self.pass == Pass::Logs { table.worked("threshold", "needs") } else { table }
    }
}

pub struct Entry {
    pub sieve: Rc<Sieve>,
    pub x: Int,
    pub survives: bool,
}

impl Step for Entry {
    fn fill(&self, row: &mut Sheet) {
        let Entry { sieve, x, survives } = self;
        let (value, mut entry, mut hits) = (sieve.residue.of(x, &sieve.n), sieve.start(x), Vec::new());
        row.set("x", x)
            .set("residue", &value)
            .why(|| text!("${}^2 - {} = {value}$", x.paren(), x.square() - &value));
        for (p, roots) in sieve.roots.each() {
            let (before, place, log) = (entry.clone(), x.residue(p), rounded_log(&int(p)));
            if roots.contains(&place) {
                sieve.hit(&mut entry, p, log);
                hits.push(p);
            }
            if sieve.roots.of.len() <= MOST_COLUMNS {
                row.set(&format!("p{p}"), &entry).why(|| match (roots.contains(&place), sieve.pass) {
                    (false, _) => text!("$x ≡ {place} (mod {p})$ is not a root, so {p} passes it by."),
                    (true, Pass::Logs) => {
                        text!("$x ≡ {place} (mod {p})$ is a root: ${before} + {log} = {entry}$.")
                    }
                    _ if entry == 0 => text!("0 stays 0."),
                    _ => text!(
                        "$x ≡ {place} (mod {p})$ is a root: ${before} / {} = {entry}$.",
                        &before / &entry
                    ),
                });
            }
        }
        row.set("last", &entry).why(|| {
            if hits.is_empty() {
                text!("No prime has a root here.")
            } else {
                text!("It is hit by {}.", listed(&hits))
            }
        });
        row.set("threshold", sieve.threshold(x)).why(|| {
            text!(
                "$ln {}$ rounds to {}. A little less is asked for, as powers are not sieved.",
                value.abs(),
                rounded_log(&value)
            )
        });
        row.decides(*survives);
    }

    fn is_notable(&self) -> bool {
        self.survives
    }
}
