//! The order of a residue: start from φ(n), and take out every prime that can be spared.

use super::powmod::MODULUS;
use crate::arith::pow_mod;
use crate::methods::groups::orders::with_factors;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "order",
    aliases: &[],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "the least k with A^k = 1 modulo N",
    idea: "The order divides $φ(N)$. Start from there, and divide by each prime for as long as the power stays 1.",
    works: "When $gcd(A, N) = 1$, and $N$ and $φ(N)$ can be factored.",
    cost: "One modular power for each prime factor of $φ(N)$, after the factoring.",
    operands: &[Opt::new("A", Kind::Integer, "the number").required(), MODULUS],
    options: &[],
    examples: &["order 2 89", "order 10 1357"],
    sample: sample::residue_and_prime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (a, n) = (args.int("A"), args.n());
    run.note(text!("The order of ${a}$ modulo {n}"))?;
    if gcd(&a, &n) != 1 {
        return Ok(Ending::failed(text!(
            "There is none: $gcd({a}, {n}) = {}$, so no power of ${a}$ is 1.",
            gcd(&a, &n)
        )));
    }
    let phi = run.factored(&n)?.map(|factors| factors.totient());
    let Some(phi) = phi.map(|phi| run.factored(&phi)).transpose()?.flatten() else {
        return Ok(Ending::failed(
            "That needs the factors of $N$ and of $φ(N)$, and they do not come quickly.",
        )
        .next([format!("factor {n}")]));
    };
    let table = Table::new("order")
        .caption(text!("It divides $φ({n}) = {}$.", with_factors(&phi)))
        .given("k", "$k$")
        .given("q", "take out");
    run.table(
        table.worked("exponent", "exponent").worked("power", "power mod $N$").given("kept", "still 1?"),
    )?;
    let (mut order, mut k) = (phi.value(), 0);
    for (q, count) in &phi.0 {
        for _ in 0..*count {
            let (exponent, power) = (&order / q, pow_mod(&a, &(&order / q), &n, &run.watch)?);
            k += 1;
            run.step(Try {
                k,
                a: &a % &n,
                n: n.clone(),
                q: q.clone(),
                exponent: exponent.clone(),
                power: power.clone(),
            })?;
            if power != 1 {
                break;
            }
            order = exponent;
        }
    }
    let generates = if order == phi.value() && n > 2 {
        text!("That is $φ({n})$, so ${a}$ is a primitive root.")
    } else {
        Text::default()
    };
    Ok(Ending::value(
        order.clone(),
        text!("No more primes can be spared, so the order is {order}.").then(generates),
    )
    .because(METHOD.idea))
}

struct Try {
    k: u64,
    a: Int,
    n: Int,
    q: Int,
    exponent: Int,
    power: Int,
}

impl Step for Try {
    fn fill(&self, row: &mut Sheet) {
        let Try { k, a, n, q, exponent, power } = self;
        row.set("k", *k)
            .set("q", q)
            .set("exponent", exponent)
            .why(|| text!("${}/{q} = {exponent}$", exponent * q));
        row.set("power", power).working(|| working::power(a, exponent, n));
        row.set("kept", if *power == 1 { "yes" } else { "no" });
    }
}
