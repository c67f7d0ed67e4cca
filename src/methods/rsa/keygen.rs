//! Making an RSA key: a sound one, or one that is weak in a chosen way.

use crate::arith::primality::{is_prime, prime_from};
use crate::arith::{Halt, Random, Watch, inverse};
use crate::methods::prelude::*;
use crate::methods::toolbox::quantity::Quantity;

pub const METHOD: Method = Method {
    name: "rsa keygen",
    aliases: &[],
    family: Family::Rsa,
    task: Task::Calculate,
    summary: "make a key, sound or weak",
    idea: "Multiply two primes into $n$. Choose $e$ coprime to $φ(n) = (p - 1)(q - 1)$, and let $d$ be its inverse \
           modulo $φ(n)$. Publish $n$ and $e$.",
    works: "For teaching. A sound key has primes far apart, each with a large prime in $p - 1$, and a large $d$.",
    cost: "A few hundred primality tests.",
    operands: &[],
    options: &[
        Opt::new("p", Kind::AtLeast(2), "one prime"),
        Opt::new("q", Kind::AtLeast(2), "the other"),
        Opt::new(
            "e",
            Kind::AtLeast(3),
            "the public exponent; by default 65537, or the least that fits a small key",
        ),
        Opt::new(
            "digits",
            Kind::Between(3, 1250),
            "the length of $n$, if the primes are not given; by default 12",
        ),
        Opt::new(
            "weak",
            Kind::Choice(&["no", "close", "smooth", "small-d"]),
            "sound; or open to `fermat`, to `pm1`, or to `rsa wiener`",
        ),
    ],
    examples: &[
        "rsa keygen p=61 q=53 e=17",
        "rsa keygen digits=30 seed=7",
        "rsa keygen digits=40 weak=smooth",
    ],
    sample: |sampler| sampler.pair().map(|(p, q)| format!("p={p} q={q}")),
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (weak, mut random, digits) = (args.word("weak"), args.random(), args.count("digits").unwrap_or(12));
    if weak == "small-d" && args.has("e") {
        return Stop::refuse("e", "weak=small-d chooses d, and e follows from it");
    }
    let (p, q) = match (args.maybe("p"), args.maybe("q")) {
        (Some(p), Some(q)) => checked(args, p, q, &run.watch)?,
        (None, None) if weak != "no" && digits < 6 => {
            return Stop::refuse("digits", "a key that is weak in one chosen way needs at least 6 digits");
        }
        (None, None) => {
            let suits = |p: &Int| args.maybe("e").is_none_or(|e| gcd(&e, &(p - 1)) == 1);
            let mut draws = (0..200).map(|_| draw_primes(digits, weak, &mut random, &run.watch));
            let pair = draws.find(|pair| {
                pair.as_ref()
                    .map_or(true, |(p, q)| p != q && (p * q).digits() == digits && suits(p) && suits(q))
            });
            pair.transpose()?.map_or_else(
                || Stop::refuse("e", "no primes were found that suit this e; it must be odd"),
                Ok,
            )?
        }
        _ => return Stop::refuse("p", "give both p= and q=, or neither"),
    };
    let (n, phi) = (&p * &q, (&p - 1) * (&q - 1));
    let coprime_from =
        |start: Int| (0u64..).map(|k| &start + k).find(|e| gcd(e, &phi) == 1).unwrap_or(int(1));
    let e = match args.maybe("e") {
        Some(e) => e,
        None if weak == "small-d" => inverse(
            &coprime_from(random.between(&(n.root(4) / 8).max(int(3)), &(n.root(4) / 5).max(int(3)))),
            &phi,
        )
        .unwrap_or(int(1)),
        None => coprime_from(int(if phi > 1_000_000 { 65_537 } else { 3 })),
    };
    let d = match inverse(&e, &phi) {
        Ok(d) => d,
        Err(shared) => {
            return Stop::refuse(
                "e",
                format!("e must be coprime to (p - 1)(q - 1) = {phi}, but they share the factor {shared}"),
            );
        }
    };
    run.note(text!("An RSA key from $p = {p}$ and $q = {q}$, with $e = {e}$. It is for teaching: never keep a secret with it."))?;
    run.table(Quantity::table("key"))?;
    Quantity::step(run, 1, "$n$", format!("{p} * {q}"), &n)?;
    Quantity::step(run, 2, "$φ(n)$", format!("{} * {}", &p - 1, &q - 1), &phi)?;
    Quantity::step(run, 3, "$d$", format!("{e}^(-1) mod {phi}"), &d)?;
    let next = match weak {
        "close" => format!("fermat {n}"),
        "smooth" => format!("pm1 {n}"),
        "small-d" => format!("rsa wiener {n} e={e}"),
        _ => format!("rsa encrypt {n} e={e} m={}", int(42) % &n),
    };
    Ok(Ending::value(
        n.clone(),
        text!("The public key is $n = {n}$, $e = {e}$. The private key is $d = {d}$."),
    )
    .because(text!("$ed = 1 + {}φ(n)$, so $m^(ed) ≡ m (mod n)$ by Euler's theorem.", (&e * &d - 1) / &phi))
    .asking("Give the private exponent $d$.", [d])
    .next([next]))
}

fn checked(args: &Args, p: Int, q: Int, watch: &Watch) -> Result<(Int, Int), Stop> {
    for (key, value) in [("p", &p), ("q", &q)] {
        if !is_prime(value, watch)? {
            return Stop::refuse(key, format!("{value} is not prime"));
        }
    }
    match args.word("weak") {
        _ if p == q => Stop::refuse("q", "p and q must differ"),
        _ if args.has("digits") => {
            Stop::refuse("digits", "digits= chooses the primes, so give either it or p= and q=")
        }
        "no" => Ok((p, q)),
        _ => Stop::refuse("weak", "weak= chooses the primes, so give either it or p= and q="),
    }
}

fn draw_primes(digits: u64, weak: &str, random: &mut Random, watch: &Watch) -> Result<(Int, Int), Halt> {
    // In twentieths of √(10^digits). The two ranges are far apart, but within a factor of 2.
    let part = |twentieths: u64| int(10).pow(digits).sqrt() * twentieths / 20;
    let (low, high) = ((part(10), part(13)), (part(16), part(19)));
    let p = if weak == "smooth" {
        smooth_prime(&low, random, watch)?
    } else {
        strong_prime(&low, random, watch)?
    };
    let q = match weak {
        "close" => prime_from(&(&p + random.between(&int(1), &(p.sqrt() * 4).min(&p / 8))), watch)?,
        _ => strong_prime(&high, random, watch)?,
    };
    Ok((p, q))
}

/// A prime p near the range, where p − 1 has a prime factor nearly as long as p.
fn strong_prime((low, high): &(Int, Int), random: &mut Random, watch: &Watch) -> Result<Int, Halt> {
    let slack = low.root(3).min(int(1_000_000));
    let stride = prime_from(&(random.between(low, high) / slack / 8), watch)? * 2;
    let mut p = random.between(low, high) / &stride * &stride + 1;
    while !is_prime(&p, watch)? {
        p = p + &stride;
    }
    Ok(p)
}

/// A prime p near the range, where p − 1 divides the factorial of a small number.
fn smooth_prime((low, high): &(Int, Int), random: &mut Random, watch: &Watch) -> Result<Int, Halt> {
    let largest = int((low.bits() * 2).max(12));
    loop {
        watch.check()?;
        let mut product = int(2);
        while product < *low {
            product = product * random.between(&int(2), &largest);
        }
        if product < *high && is_prime(&(&product + 1), watch)? {
            return Ok(product + 1);
        }
    }
}
