//! A modular inverse, from the extended Euclidean algorithm.

use super::powmod::MODULUS;
use super::xgcd::extended;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "inverse",
    aliases: &[],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "the inverse of A modulo N",
    idea: "If $sN + tA = 1$, then $tA ≡ 1 (mod N)$. The extended Euclidean algorithm finds $t$.",
    works: "When $gcd(A, N) = 1$. When it fails, the gcd may be a factor of $N$: the elliptic curve method lives on that.",
    cost: "As Euclid's algorithm.",
    operands: &[Opt::new("A", Kind::Integer, "the number").required(), MODULUS],
    options: &[],
    examples: &["inverse 17 3120", "inverse 1770 2773"],
    sample: sample::residue_and_prime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (a, n) = (args.int("A"), args.n());
    let b = &a % &n;
    run.note(text!("The inverse of ${a}$ modulo {n}, from $r = sA + tB$ with $A = {n}$ and $B = {b}$"))?;
    let [r, s, t] = extended(run, &n, &b)?;
    Ok(match r == 1 {
        true => Ending::value(&t % &n, text!("$1 = {s} * {n} + {} * {b}$, so the inverse is ${t} mod {n} = {}$.", t.paren(), &t % &n)),
        false => Ending::failed(text!("There is no inverse: $gcd({a}, {n}) = {r}$, so every multiple of ${a}$ is a multiple of {r} modulo {n}.")),
    }
    .because(METHOD.works))
}
