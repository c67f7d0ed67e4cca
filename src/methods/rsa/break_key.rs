//! Breaking RSA by factoring the modulus, or from φ(n).

use super::cipher::{self, C, E};
use super::message::CODING;
use crate::arith::{Primality, inverse};
use crate::methods::prelude::*;
use crate::methods::toolbox::quantity::Quantity;
use crate::trace::Factor;

pub const METHOD: Method = Method {
    name: "rsa break",
    aliases: &[],
    family: Family::Rsa,
    task: Task::Unlock,
    summary: "find d by factoring n, and decrypt",
    idea: "Whoever can factor $n$ can compute $φ(n)$, and then $d$ exactly as the key's owner did.",
    works: "When `factor` can split $n$: it is short, or its primes are close, or one has a smooth $p - 1$.",
    cost: "That of factoring $n$.",
    operands: Method::N,
    options: &[
        E,
        C,
        Opt::new("phi", Kind::AtLeast(1), "$φ(n)$, if it has leaked; then nothing is factored by force"),
        CODING,
    ],
    examples: &["rsa break 3233 e=17 c=2790", "rsa break 2325157 e=5 phi=2322016"],
    sample: |sampler| {
        cipher::sample_key(sampler).map(|[n, e, _]| format!("{n} e={e} c={}", sampler.below(&n)))
    },
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, e, blocks) = (args.n(), args.int("e"), cipher::blocks(args, "c")?);
    let leak = args.maybe("phi").map(|phi| format!(" from $φ(n) = {phi}$")).unwrap_or_default();
    let aim =
        if blocks.is_empty() { String::new() } else { format!(", to read {}", cipher::named("c", &blocks)) };
    run.note(text!("Breaking the RSA key $n = {n}$, $e = {e}${leak}{aim}"))?;
    let factors = match args.maybe("phi").map(|phi| super::phi::solve(run, &n, &phi)).transpose()? {
        Some(Ending { verdict: Verdict::Split(parts), .. }) => {
            parts.0.iter().map(|(part, _)| run.factors_fully(part)).collect::<Result<Vec<_>, _>>()?.concat()
        }
        Some(failed) => return Ok(failed),
        None => run.factors_fully(&n)?,
    };
    let primes = Factor::product(&factors);
    if factors.iter().any(|factor| factor.kind == Primality::Composite) {
        return Ok(Ending::failed("The modulus is beyond the reach of `factor`, so the key stands.")
            .next([format!("rsa wiener {n} e={e}")]));
    }
    if primes.0 == [(n.clone(), 1)] {
        return Ok(Ending::new(
            Verdict::ProbablePrime,
            text!("{n} is prime, so it is no RSA modulus: anyone knows that $φ(n) = n - 1$."),
        ));
    }
    let phi = primes.totient();
    let verdict = Verdict::Split(primes.clone());
    run.table(Quantity::table("key").caption(text!("With $n = {primes}$:")))?;
    let terms = primes.0.iter().map(|(p, power)| {
        if *power == 1 { format!("({p} - 1)") } else { format!("{p}^{}({p} - 1)", power - 1) }
    });
    Quantity::step(run, 1, "$φ(n)$", join(terms, ""), &phi)?;
    let Ok(d) = inverse(&e, &phi) else {
        return Ok(Ending::new(
            verdict,
            text!(
                "$e$ shares the factor {} with $φ(n)$, so this is no valid key and there is no $d$. ${n} = {primes}$.",
                gcd(&e, &phi)
            ),
        ));
    };
    Quantity::step(run, 2, "$d$", format!("{e}^(-1) mod {phi}"), &d)?;
    let (answer, message) = if blocks.is_empty() {
        (d.clone(), Text::default())
    } else {
        cipher::decrypt(args, run, &blocks, &d)?
    };
    if !message.is_empty() {
        run.note(message)?;
    }
    Ok(Ending::new(verdict, text!("The private key is $d = {d}$, since ${n} = {primes}$."))
        .answering(if blocks.is_empty() { "Give $d$." } else { cipher::ask_for_message(&blocks) }, answer)
        .because(METHOD.idea))
}
