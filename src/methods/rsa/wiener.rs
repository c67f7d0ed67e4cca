//! Wiener's method: a small d is the denominator of a convergent of e/n.

use super::cipher::E;
use crate::arith::inverse;
use crate::methods::prelude::*;
use crate::methods::toolbox::cf::{self, Division};

pub const METHOD: Method = Method {
    name: "rsa wiener",
    aliases: &["wiener"],
    family: Family::Rsa,
    task: Task::Unlock,
    summary: "find a small d from the public key",
    idea: "$ed = 1 + kφ(n)$ and $φ(n)$ is close to $n$, so $k/d$ is very close to $e/n$. Try each convergent of $e/n$: it \
           gives a guess $(ed - 1)/k$ for $φ(n)$, and the right one yields $p$ and $q$.",
    works: "When $d < n^(1/4)/3$, $e < φ(n)$, and the primes are within a factor of 2.",
    cost: "As Euclid's algorithm.",
    operands: Method::N,
    options: &[E],
    examples: &["rsa wiener 90581 e=17993"],
    sample: |sampler| loop {
        let (p, q) = sampler.pair()?;
        if let Ok(e) = inverse(&sampler.below(&((&p * &q).root(4) / 3).max(int(6))), &((&p - 1) * (&q - 1))) {
            return Ok(format!("{} e={e}", p * q));
        }
    },
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, e) = (args.n(), args.int("e"));
    run.note(text!("Wiener's method on $n = {n}$ and $e = {e}$, through the convergents $k/d$ of $e/n$"))?;
    let table = Table::new("wiener")
        .given("k", "$i$")
        .worked("quotient", "$a_i$")
        .worked("numerator", "$k$")
        .worked("denominator", "$d$");
    run.table(table.worked("phi", "$(ed - 1)/k$").given("verdict", "is it $φ(n)$?"))?;
    for division in cf::divisions(&e, &n) {
        let guess = Guess { n: n.clone(), e: e.clone(), division };
        let (found, d) = (guess.phi().filter(|phi| super::phi::gap(&n, phi).is_some()), guess.convergent().1);
        run.step(guess)?;
        if let Some(phi) = found {
            run.note(text!("So $d = {d}$ and $φ(n) = {phi}$."))?;
            return Ok(super::phi::solve(run, &n, &phi)?
                .answering("Give the private exponent $d$.", d)
                .because(METHOD.idea));
        }
    }
    Ok(Ending::failed(text!(
        "No convergent gives $φ(n)$, so $d$ is not small. The method is sure only for $d < n^(1/4)/3 ≈ {}$.",
        n.root(4) / 3
    ))
    .because(METHOD.works)
    .next([format!("rsa break {n} e={e}")]))
}

struct Guess {
    n: Int,
    e: Int,
    division: Division,
}

impl Guess {
    fn convergent(&self) -> (Int, Int) {
        let Division { top, bottom, before, .. } = &self.division;
        (before.numerators.after(&(top / bottom)), before.denominators.after(&(top / bottom)))
    }

    fn phi(&self) -> Option<Int> {
        let (k, d) = self.convergent();
        let multiple = &self.e * d - 1;
        (k != 0 && &multiple % &k == 0).then(|| multiple / k)
    }
}

impl Step for Guess {
    fn fill(&self, row: &mut Sheet) {
        let ((k, d), Guess { n, e, division }) = (self.convergent(), self);
        division.fill(row);
        let Some(phi) = self.phi() else {
            row.set("verdict", "no").why(|| text!("$k = {k}$ does not divide $ed - 1 = {}$.", e * &d - 1));
            return;
        };
        let (sum, right) = (n - &phi + 1, super::phi::gap(n, &phi).is_some());
        row.set("phi", &phi).why(|| text!("$({e} * {d} - 1)/{k} = {phi}$"));
        row.set("verdict", if right { "yes" } else { "no" }).why(|| {
            text!(
                "It makes $p + q = {sum}$, and $t^2 - {}t + {n}$ has {} roots above 1.",
                sum.paren(),
                if right { "whole" } else { "no whole" }
            )
        });
        row.decides(right);
    }
}
