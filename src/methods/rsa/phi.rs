//! Factoring n = pq from φ(n): it gives p + q, and a quadratic does the rest.

use crate::methods::prelude::*;
use crate::methods::toolbox::quantity::Quantity;

pub const METHOD: Method = Method {
    name: "phi",
    aliases: &[],
    family: Family::Rsa,
    task: Task::Unlock,
    summary: "factor n = pq when φ(n) is known",
    idea: "$φ(n) = (p - 1)(q - 1) = n - (p + q) + 1$ gives the sum of $p$ and $q$, and $n$ is their product. So they \
           are the roots of $t^2 - (p + q)t + n$.",
    works: "When $n$ is a product of two different primes. So $φ(n)$ is as secret as the factors.",
    cost: "One square root.",
    operands: &[Method::N[0], Opt::new("PHI", Kind::AtLeast(1), "$φ(N)$").required()],
    options: &[],
    examples: &["phi 2325157 2322016"],
    sample: |sampler| sampler.pair().map(|(p, q)| format!("{} {}", &p * &q, (p - 1) * (q - 1))),
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, phi) = (args.n(), args.int("PHI"));
    run.note(text!("Factoring $n = {n}$ from $φ(n) = {phi}$, if $n = pq$"))?;
    solve(run, &n, &phi)
}

/// p − q, if n = pq has this φ.
pub fn gap(n: &Int, phi: &Int) -> Option<Int> {
    let sum = n - phi + 1;
    (sum.square() - n * 4).exact_sqrt().filter(|gap| &sum - gap > 2)
}

pub fn solve(run: &mut Run, n: &Int, phi: &Int) -> Result<Ending, Stop> {
    run.table(Quantity::table("phi"))?;
    let sum = n - phi + 1;
    Quantity::step(run, 1, "$p + q$", format!("{n} - {phi} + 1"), &sum)?;
    let square = sum.square() - n * 4;
    Quantity::step(run, 2, "$(p - q)^2$", format!("{}^2 - 4 * {n}", sum.paren()), &square)?;
    let Some(gap) = gap(n, phi) else {
        let common = gcd(n, phi);
        let cause = match common > 1 && common < *n {
            true => text!("$n$ and $φ(n)$ share the factor {common}, as they do when a prime is repeated."),
            false => text!("Either {phi} is not $φ({n})$, or {n} is not a product of two different primes."),
        };
        return Ok(
            Ending::failed(text!("This leads to no pair of factors. {cause}")).next([format!("factor {n}")])
        );
    };
    Quantity::step(run, 3, "$p - q$", format!("√{square}"), &gap)?;
    let (p, q) = ((&sum + &gap) / 2, (&sum - &gap) / 2);
    Quantity::step(run, 4, "$p$", format!("({sum} + {gap})/2"), &p)?;
    Quantity::step(run, 5, "$q$", format!("({sum} - {gap})/2"), &q)?;
    Ok(Ending::found(n, &q, text!("The roots of $t^2 - {sum}t + {n}$ are {q} and {p}")).because(
        "$(p - q)^2 = (p + q)^2 - 4pq$, so the sum and the product of two numbers give their difference.",
    ))
}
