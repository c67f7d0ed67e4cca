//! The extended Euclidean algorithm: every remainder is kept as a combination of the two numbers.

use super::gcd::PAIR;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "xgcd",
    aliases: &["bezout"],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "the gcd as sA + tB",
    idea: "Run Euclid's algorithm, and write each remainder as $r = sA + tB$. Each row is the row two above, less \
           the quotient times the row above.",
    works: "Always.",
    cost: "As Euclid's algorithm.",
    operands: PAIR,
    options: &[],
    examples: &["xgcd 240 46"],
    sample: sample::two_numbers,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (a, b) = (args.int("A"), args.int("B"));
    run.note(text!("The extended Euclidean algorithm on $A = {a}$ and $B = {b}$, with $r = sA + tB$"))?;
    let [r, s, t] = extended(run, &a, &b)?;
    Ok(Ending::value(
        r.clone(),
        text!("$gcd({a}, {b}) = {r} = {s} * {} + {} * {}$.", a.paren(), t.paren(), b.paren()),
    )
    .asking("Give the $s$ of the row in which $r$ is the gcd.", [s])
    .because(METHOD.idea))
}

/// Emits the table, and gives the gcd with its s and t.
pub fn extended(run: &mut Run, a: &Int, b: &Int) -> Result<[Int; 3], Stop> {
    run.table(
        Table::new("xgcd")
            .given("k", "$k$")
            .worked("quotient", "quotient")
            .worked("r", "$r$")
            .worked("s", "$s$")
            .worked("t", "$t$"),
    )?;
    let sign = |value: &Int| int(if value.is_negative() { -1 } else { 1 });
    let (mut older, mut newer) = ([a.abs(), sign(a), int(0)], [b.abs(), int(0), sign(b)]);
    run.show(Start(0, older.clone()))?;
    run.show(Start(1, newer.clone()))?;
    for k in 2.. {
        if newer[0] == 0 {
            break;
        }
        let row = Combination { k, older, newer: newer.clone() };
        (older, newer) = (newer, row.values());
        run.step(row)?;
    }
    Ok(older)
}

const KEYS: [&str; 3] = ["r", "s", "t"];

struct Start(u64, [Int; 3]);

impl Step for Start {
    fn fill(&self, row: &mut Sheet) {
        let Start(k, values @ [r, s, t]) = self;
        row.set("k", *k);
        for (key, value) in KEYS.iter().zip(values) {
            row.set(key, value).why(|| text!("To begin with, ${r} = {s} * A + {} * B$.", t.paren()));
        }
    }
}

struct Combination {
    k: u64,
    older: [Int; 3],
    newer: [Int; 3],
}

impl Combination {
    fn values(&self) -> [Int; 3] {
        let quotient = &self.older[0] / &self.newer[0];
        [0, 1, 2].map(|index| &self.older[index] - &quotient * &self.newer[index])
    }
}

impl Step for Combination {
    fn fill(&self, row: &mut Sheet) {
        let Combination { k, older, newer } = self;
        let (quotient, values) = (&older[0] / &newer[0], self.values());
        row.set("k", *k)
            .set("quotient", &quotient)
            .why(|| text!("$⌊{}/{}⌋ = {quotient}$", older[0], newer[0]));
        for (index, key) in KEYS.into_iter().enumerate() {
            row.set(key, &values[index])
                .why(|| {
                    text!("${} - {quotient} * {} = {}$", older[index], newer[index].paren(), values[index])
                })
                .slip("That adds the product. Take it away.", || &older[index] + &quotient * &newer[index])
                .follows(|seen| Some(seen.above(2, key)? - seen.here("quotient")? * seen.above(1, key)?));
        }
        row.decides(values[0] != 0 && &newer[0] % &values[0] == 0);
    }
}
