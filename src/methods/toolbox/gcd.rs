//! Euclid's algorithm.

use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "gcd",
    aliases: &["euclid"],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "Euclid's greatest common divisor",
    idea: "Whatever divides $a$ and $b$ divides the remainder of $a$ by $b$. Replace the pair by $b$ and that \
           remainder until the remainder is 0.",
    works: "Always, and without factoring either number.",
    cost: "At most five divisions for each digit of the smaller number.",
    operands: PAIR,
    options: &[],
    examples: &["gcd 767 2041"],
    sample: sample::two_numbers,
    run,
};

pub const PAIR: &[Opt] = &[
    Opt::new("A", Kind::Integer, "one number").required(),
    Opt::new("B", Kind::Integer, "the other").required(),
];

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (first, second) = (args.int("A"), args.int("B"));
    run.note(text!("Euclid's algorithm on ${first}$ and ${second}$"))?;
    let table = Table::new("euclid").given("k", "$k$").hint("a", "$a$").hint("b", "$b$");
    run.table(table.worked("quotient", "quotient").worked("remainder", "remainder"))?;
    let (mut a, mut b) = (first.abs().max(second.abs()), first.abs().min(second.abs()));
    let reason = if b == 0 { "Every number divides 0" } else { "The last divisor leaves no remainder" };
    for k in 1.. {
        if b == 0 {
            break;
        }
        run.step(Division { k, a: a.clone(), b: b.clone() })?;
        (b, a) = (a % &b, b);
    }
    Ok(Ending::value(a.clone(), text!("{reason}, so $gcd({first}, {second}) = {a}$."))
        .because("The pair in each row has the same common divisors as the pair above it."))
}

struct Division {
    k: u64,
    a: Int,
    b: Int,
}

impl Step for Division {
    fn fill(&self, row: &mut Sheet) {
        let Division { k, a, b } = self;
        let (quotient, remainder) = (a / b, a % b);
        row.set("k", *k);
        row.set("a", a).follows(|seen| seen.above(1, "b"));
        row.set("b", b).follows(|seen| seen.above(1, "remainder"));
        let pair = |seen: crate::trace::Seen| seen.here("a").zip(seen.here("b").filter(|b| *b != 0));
        row.set("quotient", &quotient)
            .why(|| text!("$⌊{a}/{b}⌋ = {quotient}$, and ${quotient} * {b} = {}$.", &quotient * b))
            .slip("That is rounded up. The quotient is rounded down.", || &quotient + 1)
            .follows(|seen| pair(seen).map(|(a, b)| a / b));
        row.set("remainder", &remainder)
            .why(|| text!("${a} - {} = {remainder}$", &quotient * b))
            .follows(|seen| pair(seen).map(|(a, b)| a % b));
        row.decides(remainder == 0);
    }
}
