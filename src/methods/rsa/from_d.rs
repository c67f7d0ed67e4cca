//! Factoring n from both exponents: ed − 1 is a multiple of every order, so it leads to a root of 1.

use super::cipher::{self, D, E};
use crate::arith::pow_mod;
use crate::arith::primes::primes;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "rsa from-d",
    aliases: &[],
    family: Family::Rsa,
    task: Task::Unlock,
    summary: "factor n when d is known",
    idea: "$a^(ed-1) ≡ 1$ for every $a$ coprime to $n$. Halve the exponent while the power stays 1. A power other than \
           $±1$ is then a new square root of 1, and $gcd(power - 1, n)$ is a factor.",
    works: "For at least half of all bases. So a leaked $d$ spoils the modulus, not just the exponent.",
    cost: "A few modular powers.",
    operands: Method::N,
    options: &[E, D],
    examples: &["rsa from-d 3233 e=17 d=2753", "rsa from-d 32295194023343 e=29468811804857 d=11127763319273"],
    sample: |sampler| cipher::sample_key(sampler).map(|[n, e, d]| format!("{n} e={e} d={d}")),
    run,
};

const BASES: usize = 40;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, multiple) = (args.n(), args.int("e") * args.int("d") - 1);
    let (twos, odd) = multiple.split_twos();
    run.note(text!("Factoring $n = {n}$ from $ed - 1 = {multiple} = 2^{twos} * {odd}$"))?;
    run.table(
        Table::new("halving")
            .given("k", "$k$")
            .given("a", "$a$")
            .worked("exponent", "exponent")
            .worked("power", "power mod $n$"),
    )?;
    let mut k = 0;
    for a in primes().take(BASES).map(int).take_while(|a| *a < n && multiple > 0) {
        if let Some(divisor) = proper_gcd(&a, &n) {
            return Ok(Ending::found(&n, &divisor, text!("The base {a} itself divides $n$")));
        }
        for halvings in 0..=twos {
            let exponent = &multiple / int(2).pow(halvings);
            let power = pow_mod(&a, &exponent, &n, &run.watch)?;
            k += 1;
            run.step(Halving { k, n: n.clone(), a: a.clone(), halvings, exponent, power: power.clone() })?;
            match proper_gcd(&(&power - 1), &n) {
                _ if power == 1 => {}
                _ if halvings == 0 => {
                    return Ok(Ending::failed(text!(
                        "${a}^(ed-1)$ is not 1, so $e$ and $d$ are not a key for this $n$."
                    )));
                }
                Some(divisor) => return Ok(Ending::by_gcd(&n, &(power - 1), &divisor).because(METHOD.idea)),
                None => break,
            }
        }
    }
    Ok(Ending::failed(
        "No base gave a square root of 1 other than $±1$. Modulo a prime or a power of one there is none, and $ed = 1$ tells nothing.",
    ))
}

struct Halving {
    k: u64,
    n: Int,
    a: Int,
    halvings: u64,
    exponent: Int,
    power: Int,
}

impl Step for Halving {
    fn fill(&self, row: &mut Sheet) {
        let Halving { k, n, a, halvings, exponent, power } = self;
        row.set("k", *k).set("a", a);
        row.set("exponent", exponent).why(|| {
            if *halvings == 0 { text!("Start from $ed - 1$.") } else { text!("Half of {}.", exponent * 2) }
        });
        row.set("power", power).working(|| working::power(a, exponent, n));
        row.decides(*halvings > 0 && proper_gcd(&(power - 1), n).is_some());
    }
}
