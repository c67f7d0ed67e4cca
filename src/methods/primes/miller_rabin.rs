//! The Miller-Rabin test: modulo a prime, the only square roots of 1 are 1 and −1.

use super::bases::{self, BASES, Bases};
use crate::arith::pow_mod;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "miller-rabin",
    aliases: &["mr"],
    family: Family::Primes,
    task: Task::Test,
    summary: "the Miller-Rabin test",
    idea: "Write $n - 1 = 2^s d$ with $d$ odd, and square $a^d$ until it is $a^(n-1)$. For a prime the chain starts \
           with 1, or reaches $-1$ before its end. Any other way to 1 is a new square root of 1, and gives a factor.",
    works: "For every odd composite number, at least three bases in four are witnesses.",
    cost: "One modular power for each base.",
    operands: Method::N,
    options: &[BASES],
    examples: &["miller-rabin 561 bases=7", "miller-rabin 221 bases=174,137"],
    sample: sample::prime_or_not,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let bases = Bases::new(args, &n)?;
    let (s, d) = (&n - 1).split_twos();
    run.note(text!(
        "The Miller-Rabin test on $n = {n}$, where $n - 1 = 2^{s} * {d}$, with {}",
        bases.named()
    ))?;
    run.table(Term::table())?;
    let (mut witness, mut root) = (None, None);
    for a in bases.values {
        match squarings(run, &n, &a, &(&n - 1))? {
            Chain::Passes => continue,
            Chain::NeverOne(last) => {
                witness = witness.or(Some(text!("${}^{} ≡ {last}$, not 1", a.paren(), &n - 1)))
            }
            Chain::RootOfOne(found) => root = root.or(Some(found)),
        }
        if !bases.exhaustive {
            break;
        }
    }
    let ending = match (root, witness) {
        (Some(root), _) => split_by_root(&n, &root),
        (None, Some(evidence)) => bases::witness(&n, evidence),
        (None, None) => bases::no_witness(&n).next([format!("isprime {n}")]),
    };
    Ok(ending.because(
        "A prime that divides $x^2 - 1$ divides $x - 1$ or $x + 1$. So modulo a prime only $±1$ square to 1.",
    ))
}

pub fn split_by_root(n: &Int, root: &Int) -> Ending {
    let divisor = gcd(&(root - 1), n);
    Ending::found(
        n,
        &divisor,
        text!("${root}^2 ≡ 1$, though {root} is not $±1$. Then $gcd({root} - 1, {n}) = {divisor}$"),
    )
}

pub enum Chain {
    Passes,
    NeverOne(Int),
    RootOfOne(Int),
}

/// Emits a^d, a^2d, …, a^exponent, where d is the odd part of the exponent.
pub fn squarings(run: &mut Run, n: &Int, a: &Int, exponent: &Int) -> Result<Chain, Stop> {
    let (s, d) = exponent.split_twos();
    let value = pow_mod(a, &d, n, &run.watch)?;
    let mut term = Term { n: n.clone(), a: a.clone(), j: 0, exponent: d, before: None, value, remark: "" };
    let mut outcome = None;
    loop {
        if outcome.is_none() {
            (outcome, term.remark) = match &term.before {
                None if term.value == 1 => (Some(Chain::Passes), "starts with 1: passes"),
                _ if term.value == n - 1 && term.j < s => (Some(Chain::Passes), "$-1$: passes"),
                Some(before) if term.value == 1 => {
                    (Some(Chain::RootOfOne(before.clone())), "1 without $-1$: witness")
                }
                _ if term.j == s => (Some(Chain::NeverOne(term.value.clone())), "not 1: witness"),
                _ => (None, ""),
            };
        }
        run.step(term.clone())?;
        if let Some(outcome) = outcome.take_if(|_| term.j == s) {
            return Ok(outcome);
        }
        let value = term.value.mul_mod(&term.value, n);
        term = Term {
            j: term.j + 1,
            exponent: &term.exponent * 2,
            before: Some(term.value),
            value,
            remark: "",
            ..term
        };
    }
}

#[derive(Clone)]
pub struct Term {
    n: Int,
    a: Int,
    j: u64,
    exponent: Int,
    before: Option<Int>,
    value: Int,
    remark: &'static str,
}

impl Term {
    pub fn table() -> Table {
        let table = Table::new("test").given("a", "$a$").given("j", "$j$").given("exponent", "exponent");
        table.worked("power", "power mod $n$").given("verdict", "verdict")
    }
}

impl Step for Term {
    fn fill(&self, row: &mut Sheet) {
        let Term { n, a, j, exponent, before, value, remark } = self;
        row.set("a", a).set("j", *j).set("exponent", exponent);
        match before {
            None => row.set("power", value).working(|| working::power(a, exponent, n)),
            Some(before) => row
                .reduced("power", &before.square(), n, || format!("{before}^2"))
                .slip("That doubles the term above. Doubling the exponent squares it.", || before * 2 % n)
                .follows(|seen| Some(seen.above(1, "power")?.square() % n)),
        };
        if !remark.is_empty() {
            row.set("verdict", *remark);
        }
        row.decides(remark.ends_with("witness"));
    }
}
