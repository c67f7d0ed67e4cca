//! Fermat's test: a prime n has aⁿ⁻¹ ≡ 1 for every base a that it does not divide.

use super::bases::{self, BASES, Bases};
use crate::arith::pow_mod;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "fermat-test",
    aliases: &[],
    family: Family::Primes,
    task: Task::Test,
    summary: "Fermat's test for compositeness",
    idea: "If $n$ is prime, then $a^(n-1) ≡ 1 (mod n)$. A base with another result is a witness that $n$ is composite.",
    works: "On most composites. A Carmichael number, such as 561, passes to every base that is coprime to it.",
    cost: "One modular power for each base.",
    operands: Method::N,
    options: &[BASES],
    examples: &["fermat-test 1357", "fermat-test 561 bases=2,5,7"],
    sample: sample::prime_or_not,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let bases = Bases::new(args, &n)?;
    run.note(text!("Fermat's test on $n = {n}$, with {}", bases.named()))?;
    run.table(
        Table::new("test").given("a", "$a$").worked("power", "$a^(n-1) mod n$").given("verdict", "verdict"),
    )?;
    let mut witness = None;
    for a in bases.values {
        let power = pow_mod(&a, &(&n - 1), &n, &run.watch)?;
        run.step(Power { n: n.clone(), a: a.clone(), power: power.clone() })?;
        if power != 1 {
            witness.get_or_insert(text!("${}^{} ≡ {power}$, not 1", a.paren(), &n - 1));
            if !bases.exhaustive {
                break;
            }
        }
    }
    let ending = match witness {
        Some(evidence) => bases::witness(&n, evidence),
        None => bases::no_witness(&n).next([format!("miller-rabin {n}")]),
    };
    Ok(ending.because(
        "Fermat's little theorem holds for every prime, but it also holds by chance for some composites.",
    ))
}

struct Power {
    n: Int,
    a: Int,
    power: Int,
}

impl Step for Power {
    fn fill(&self, row: &mut Sheet) {
        let Power { n, a, power } = self;
        row.set("a", a);
        row.set("power", power)
            .working(|| working::power(a, &(n - 1), n))
            .slip("That is $a^n$. The exponent is $n - 1$.", || power * a % n);
        row.set("verdict", if *power == 1 { "passes" } else { "witness" });
        row.decides(*power != 1);
    }
}
