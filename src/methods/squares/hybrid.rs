//! Fermat's method for the factors near √n, then trial division for the rest.

use super::fermat::twice_an_odd_number;
use super::fermat_row::{Form, Trial};
use crate::arith::primes::primes_from;
use crate::methods::division::trial::Division;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "hybrid",
    aliases: &[],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Fermat's method, then trial division",
    idea: "Fermat's rows up to $x$ rule out every factor between $x - √(x^2 - n)$ and $√n$. The first few rows \
           rule out a great many, so do those, and leave the rest to trial division.",
    works: "Always. Like trial division it proves a prime to be prime.",
    cost: "A constant share less than trial division: it still grows like $√n$.",
    operands: Method::N,
    options: &[Opt::new(
        "fermat",
        Kind::Between(1, u64::MAX),
        "how many Fermat rows to do; by default, as many as each save more than one division",
    )],
    examples: &["hybrid 123456789123 fermat=4", "hybrid 352603"],
    sample: sample::semiprime,
    run,
};

/// Primes are counted one by one only in ranges that a sieve covers at once.
const COUNTABLE_RANGE: u64 = 5_000_000;
const COUNTABLE_SIZE: u64 = 10_000_000_000;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let rows = args.count("fermat").unwrap_or_else(|| cheapest_split(&n));
    let chosen = if args.has("fermat") { "" } else { " (the cheapest number of rows)" };
    run.note(text!(
        "Hybrid method on $n = {n}$: {} of Fermat's method{chosen}, then trial division",
        plural(rows, "row")
    ))?;
    if n.residue(4) == 2 {
        return Ok(twice_an_odd_number(args, &n, &int(1)));
    }
    let mut trial = Trial::first(Form::Minus, &n, &int(1));
    run.table(trial.table())?;
    loop {
        run.step(trial.clone())?;
        if let Some(ending) = trial.ending() {
            return Ok(ending);
        }
        if trial.k + 1 == rows {
            break;
        }
        trial.advance();
    }

    let (x, root) = (&trial.x, n.sqrt());
    let bound = x - trial.value.ceil_sqrt();
    run.note(text!(
        "No square up to $x = {x}$, so the smaller factor of any pair is at most $⌊{x} - √{}⌋ = {bound}$. \
         Stopping there, not at $⌊√n⌋ = {root}$, saves {}.",
        trial.value,
        primes_between(&bound, &root)
    ))?;
    run.table(Division::table())?;
    let reason = "A pair of factors $a ≤ b$ turns up in Fermat's table at $x = (a + b)/2$, where \
                  $a = x - √(x^2 - n)$. That falls as $x$ grows, so each row lowers the bound on $a$.";
    let ending = match Division::first_factor(run, &n, &bound)? {
        Some(d) => Ending::found(&n, &d, text!("{d} leaves no remainder")),
        None => Ending::new(
            Verdict::Prime,
            text!("There is no factor up to {bound} and none above it, so {n} is prime."),
        ),
    };
    Ok(ending.because(reason))
}

/// About ln x, in integers so that every platform agrees.
fn logarithm(x: &Int) -> u64 {
    (x.bits() * 693 / 1000).max(1)
}

/// A row at x lowers the bound by x/y − 1, where one number in ln √n is prime. It pays for itself
/// until x/y = 1 + ln √n.
fn cheapest_split(n: &Int) -> u64 {
    let ratio = int(1 + logarithm(&n.sqrt())).square();
    let last = (n * &ratio / (&ratio - 1)).sqrt();
    (last - n.ceil_sqrt() + 1).saturate().max(1)
}

fn primes_between(low: &Int, high: &Int) -> String {
    if high - low > COUNTABLE_RANGE || *high > COUNTABLE_SIZE {
        return format!("about {} primes", (high - low) / logarithm(high));
    }
    plural(primes_from(low.saturate() + 1).take_while(|&p| *high >= p).count(), "prime")
}
