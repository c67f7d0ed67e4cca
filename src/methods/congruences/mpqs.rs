//! The quadratic sieve with many polynomials: change the polynomial before its values grow large.
//!
//! With A = q² and B² ≡ n (mod A), (Ax + B)² − n = A·g(x), where g(x) = Ax² + 2Bx + C stays small.

use std::collections::{HashMap, HashSet};

use super::base::{self, by_size};
use super::mpqs_row::{Found, Merged, Quadratic, Sieved};
use super::relations::{Relation, Relations};
use super::roots::Roots;
use crate::arith::primality::prime_from;
use crate::arith::watch::tally;
use crate::arith::{MAX_ENTRIES, lift_root, sqrt_mod, words};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "mpqs",
    aliases: &[],
    family: Family::Congruences,
    task: Task::Factor,
    summary: "the quadratic sieve with many polynomials",
    idea: "The values of $x^2 - n$ grow as the sieve goes on, and are smooth ever less often. Take $A = q^2$ and \
           $B^2 ≡ n (mod A)$. Then $(Ax + B)^2 - n = A g(x)$ with $g(x) = Ax^2 + 2Bx + C$, which stays small for \
           $|x| ≤ M$, and each prime $q$ gives a fresh $g$. Two values that leave the same large prime merge into a relation.",
    works: "When $n$ has two different odd prime factors, whatever their size.",
    cost: "As the quadratic sieve, but several times less. A step is a polynomial, or 512 entries of its array.",
    operands: Method::N,
    options: &[
        base::BOUND,
        Opt::new(
            "interval",
            Kind::Between(1, MAX_ENTRIES / 2 - 1),
            "sieve $x$ from $-M$ to $M$; by default it suits $n$",
        )
        .alias("M"),
        Opt::new(
            "large",
            Kind::ChoiceOrNumber(&["yes", "no"]),
            "keep a value that leaves one prime up to this; `yes` is 30 times the bound",
        )
        .default("yes"),
    ],
    examples: &["mpqs 87463", "mpqs 1112470797641561909", "mpqs 263297747 bound=100 interval=200 large=no"],
    sample: sample::semiprime,
    run,
};

const ENTRIES_A_STEP: u64 = 512;
const MOST_MERGES_SHOWN: usize = 20;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let bound = by_size(&n, &[(16, 30), (32, 200), (64, 1200), (100, 5000), (120, 12_000), (170, 60_000)]);
    let roots = Roots::new(args, run, bound, true)?;
    let (base, top) = (roots.base.clone(), roots.base.largest());
    let reach = args
        .count("interval")
        .unwrap_or_else(|| by_size(&n, &[(16, 20), (32, 150), (64, 3000), (100, 20_000), (170, 100_000)]));
    // Below the square of the bound, whatever is left must be prime.
    let large = args.count("large").unwrap_or(if args.yes("large") { 30 * top } else { 1 }).min(top * top);
    let mut relations = Relations::new(args, run, &base, "k", None)?;
    let partials = if large > top { format!(", with large primes up to {large}") } else { String::new() };
    run.note(text!("The sieve with many polynomials on $n = {n}$, for $|x| ≤ {reach}$, over the factor base {base}{partials}"))?;
    if let Some(ending) = roots.show(args, run)? {
        return Ok(ending);
    }

    run.table(Sieved::table())?;
    let ideal = ((&n * 2).sqrt() / reach).sqrt().max(int(2));
    let (mut q, mut waiting, mut found, mut merged) =
        (ideal.clone(), HashMap::<Int, Relation>::new(), Vec::new(), Vec::new());
    let mut seen = HashSet::new();
    // Far beyond the ideal q the values are too large to be worth sieving.
    while !relations.enough() && q < &ideal * 30 + 1000 {
        q = prime_from(&(q + 1), &run.watch)?;
        if let Some(divisor) = proper_gcd(&q, &n) {
            return Ok(Ending::found(&n, &divisor, text!("The prime $q = {q}$ itself divides $n$")));
        }
        let Some(root) = sqrt_mod(&n, &q, &run.watch)?.filter(|root| *root != 0) else { continue };
        let g = Quadratic::new(&n, &q, lift_root(&root, &n, &q));
        let mut row = Sieved { g: g.clone(), full: 0, partial: 0, merged: 0 };
        for x in candidates(run, &roots, &g, reach, large)? {
            run.watch.check()?;
            let (value, label) = (g.at(&x), int(relations.count() + 1));
            let division = base.divide(&value);
            let rest = division.rest.clone();
            let own = Relation {
                label,
                x: (&g.a * &x + &g.b).abs(),
                residue: &g.a * &value,
                exponents: division.exponents.clone(),
                root: q.clone(),
            };
            // Two polynomials can reach the same Ax + B, and a repeat is a useless dependency.
            if relations.enough() || rest > large.max(1) || !seen.insert(own.x.clone()) {
                continue;
            } else if division.is_smooth() {
                row.full += 1;
                found.push(Found {
                    label: own.label.clone(),
                    g: g.clone(),
                    x,
                    factors: base.written(&division),
                });
                relations.add(Relation { root: &q * rest, ..own });
            } else if let Some(first) = waiting.get(&rest) {
                row.merged += 1;
                merged.push(Merged { prime: rest.clone(), first: first.clone(), second: own.clone() });
                relations.add(first.merged_with(&own, &rest, &n));
            } else {
                row.partial += 1;
                waiting.insert(rest, own);
            }
        }
        run.step(row)?;
    }
    Found::show(run, found)?;
    Merged::show(run, merged, MOST_MERGES_SHOWN)?;
    relations.finish(args, run)
}

/// The x at which the rounded base-2 logarithms of the primes nearly add up to that of g(x).
fn candidates(run: &mut Run, roots: &Roots, g: &Quadratic, reach: u64, large: u64) -> Result<Vec<Int>, Stop> {
    let mut sums = vec![0u8; 2 * reach as usize + 1];
    for (p, roots) in roots.each() {
        let (a, b) = (g.a.residue(p), g.b.residue(p));
        let (inverse, log) = (words::inverse(a, p), (p + p / 2).ilog2() as u8);
        // Ax + B must be a root of n modulo p. The array begins at x = −reach.
        for first in roots.iter().filter(|_| a != 0).map(|root| ((root + p - b) * inverse + reach) % p) {
            sums.iter_mut()
                .skip(first as usize)
                .step_by(p as usize)
                .for_each(|sum| *sum = sum.saturating_add(log));
            tally(2 * reach / p + 1);
        }
    }
    (0..2 * reach / ENTRIES_A_STEP).try_for_each(|_| run.spend())?;
    let size = g.at(&int(reach)).bits().max(g.c.bits());
    // Powers of primes are not sieved, and most values are smaller than the largest.
    let threshold = size.saturating_sub(u64::from(large.ilog2()) + 8).min(255) as u8;
    Ok((0..)
        .zip(sums)
        .filter(|&(_, sum)| sum >= threshold)
        .map(|(index, _)| int(index as i64 - reach as i64))
        .collect())
}
