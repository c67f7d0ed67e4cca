//! Kraitchik's method: if no x² − n is a square, multiply several of them into one.

use super::base::{self, by_size};
use super::relations::USE;
use super::search::{self, Residue, Search};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "kraitchik",
    aliases: &[],
    family: Family::Congruences,
    task: Task::Factor,
    summary: "Kraitchik's congruence of squares",
    idea: "Factor $x^2 - n$ for many $x$ near $√n$. Choose some whose product is a square $Y^2$, by making every \
           exponent even. With $X$ the product of those $x$, $X^2 ≡ Y^2 (mod n)$, and $gcd(X - Y, n)$ may be a factor.",
    works: "When $n$ has two different prime factors, at least half of all such congruences split it. The others \
            are trivial, $X ≡ ±Y$: try the next.",
    cost: "It grows more slowly than any power of $n$, and does not depend on the size of the factors.",
    operands: Method::N,
    options: &[search::X, base::PRIMES, base::BOUND, search::residue("difference"), USE],
    examples: &[
        "kraitchik 2041",
        "kraitchik 2041 x=40..53",
        "kraitchik 2041 x=40..53 use=41,45,49 use=43,45,46",
        "kraitchik 4633 residue=least x=67..96 primes=-1,2,3,5",
    ],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let bound = by_size(&n, &[(12, 7), (20, 50), (32, 500), (48, 3000), (64, 10_000), (100, 20_000)]);
    let start = n.ceil_sqrt();
    let search = Search::new(args, run, Residue::chosen(args), bound)?;
    search.run(args, run, "Kraitchik's method", text!("from $x = {start}$"), (0..).map(|k| &start + k))
}
