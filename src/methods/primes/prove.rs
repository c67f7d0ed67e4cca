//! A certificate of primality: a tree of primes, each proved from the factors of its p − 1.

use std::collections::HashSet;

use crate::arith::primality::{is_prime, passes_strong};
use crate::arith::{Halt, Primality, Watch, pow_mod};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "prove",
    aliases: &["pratt", "pocklington"],
    family: Family::Primes,
    task: Task::Test,
    summary: "prove it prime, with a certificate",
    idea: "Write $p - 1 = FR$ with $F$ factored and $F^2 > p$. If $a^(p-1) ≡ 1 (mod p)$, and $gcd(a^((p-1)/q) - 1, p) = 1$ \
           for each prime $q$ of $F$, then every prime factor of $p$ is $1 mod F$, so $p$ is prime. That is \
           Pocklington's theorem; with $R = 1$ it is Pratt's certificate. Each $q$ is proved in the same way.",
    works: "When enough of $p - 1$ can be factored, at every level of the tree.",
    cost: "That of factoring $p - 1$. Checking the certificate takes only a few modular powers.",
    operands: Method::N,
    options: &[],
    examples: &["prove 1234567891", "prove 1325815267337711173", "prove 2^127-1"],
    sample: sample::prime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    run.note(text!("A certificate for $n = {n}$"))?;
    if !is_prime(&n, &run.watch)? {
        let witness =
            (2..200u64).map(int).filter(|a| *a < n).find(|a| passes_strong(&n, a, &run.watch) == Ok(false));
        return Ok(match witness.filter(|_| !n.is_even()) {
            Some(a) => super::bases::witness(&n, text!("There is none: {a} is a Miller-Rabin witness")),
            None if n.is_even() => Ending::found(&n, &int(2), text!("There is none: {n} is even")),
            None => super::bases::witness(&n, text!("There is none: it fails the Lucas test")),
        });
    }
    if n == 2 {
        return Ok(Ending::new(
            Verdict::Prime,
            "2 is prime, as no number lies between 1 and 2. Every certificate ends here.",
        ));
    }
    let Some(nodes) = certify(&n, 0, &HashSet::new(), run)? else {
        return Ok(Ending::new(Verdict::ProbablePrime, text!("Too little of $n - 1$ can be factored and proved quickly, so there is no proof. {n} remains a probable prime."))
            .because(METHOD.idea));
    };
    let caption = "Each $p$ rests on the odd primes of its $F$, which stand indented below it unless they are proved higher up.";
    let table = Table::new("certificate")
        .caption(caption)
        .given("k", "$k$")
        .given("tree", "$p$")
        .given("p", "$p$")
        .optional();
    let table = table
        .worked("factors", "$F$, from $p - 1$")
        .given("rest", "$R$")
        .shown_if(nodes.iter().any(|node| node.rest() != 1));
    run.table(table.worked("witness", "$a$"))?;
    for (k, node) in (1..).zip(nodes) {
        run.step(Node { k, ..node })?;
    }
    Ok(Ending::new(
        Verdict::Prime,
        text!("Every row checks, and 2 is prime, so {n} is prime. This is a proof."),
    )
    .because(METHOD.idea))
}

/// The node of a probable prime and those below it, but for any that are `known`.
fn certify(p: &Int, depth: usize, known: &HashSet<Int>, run: &Run) -> Result<Option<Vec<Node>>, Halt> {
    let (mut known, mut below, mut factors) = (known.clone(), Vec::new(), Vec::new());
    for factor in run.factors(&(p - 1))?.into_iter().filter(|factor| factor.kind != Primality::Composite) {
        let nodes = if factor.value == 2 || known.contains(&factor.value) {
            Some(Vec::new())
        } else {
            certify(&factor.value, depth + 1, &known, run)?
        };
        if let Some(nodes) = nodes {
            known.extend(nodes.iter().map(|node| node.p.clone()));
            below.extend(nodes);
            factors.push((factor.value, factor.power));
        }
    }
    let mut node = Node { k: 0, depth, p: p.clone(), factors: Factored::of(factors), witness: int(1) };
    while node.factors.value().square() > *p && node.witness < 10_000 {
        node.witness = &node.witness + 1;
        if node.holds(&run.watch)? {
            return Ok(Some([node].into_iter().chain(below).collect()));
        }
    }
    Ok(None)
}

struct Node {
    k: u64,
    depth: usize,
    p: Int,
    factors: Factored,
    witness: Int,
}

impl Node {
    fn rest(&self) -> Int {
        (&self.p - 1) / self.factors.value()
    }

    /// a^((p − 1)/q) mod p.
    fn power(&self, q: &Int, watch: &Watch) -> Result<Int, Halt> {
        pow_mod(&self.witness, &((&self.p - 1) / q), &self.p, watch)
    }

    fn holds(&self, watch: &Watch) -> Result<bool, Halt> {
        for q in self.factors.bases() {
            if gcd(&(self.power(q, watch)? - 1), &self.p) != 1 {
                return Ok(false);
            }
        }
        Ok(self.power(&int(1), watch)? == 1)
    }
}

impl Step for Node {
    fn fill(&self, row: &mut Sheet) {
        let Node { k, depth, p, factors, witness } = self;
        row.set("k", *k)
            .set("tree", text!("{}{p}", "· ".repeat(*depth)))
            .set("p", p)
            .set("rest", self.rest());
        row.set("factors", factors).why(|| match self.rest() {
            rest if rest == 1 => text!("${p} - 1 = {factors}$"),
            rest => text!("${p} - 1 = {factors} * {rest}$, and the factored part exceeds $√p$."),
        });
        row.set("witness", witness)
            .why(|| text!("It is the least $a$ that passes. ${witness}^{} ≡ 1 (mod {p})$, and", p - 1))
            .working(|| {
                let line = |q: &Int| {
                    Some(text!(
                        "for $q = {q}$: ${witness}^{} ≡ {power}$, with $gcd({power} - 1, p) = 1$",
                        (p - 1) / q,
                        power = self.power(q, &Watch::default()).ok()?
                    ))
                };
                factors.bases().take(30).filter_map(line).collect()
            });
    }
}
