//! The Baillie-PSW test, one part to a row.

use crate::arith::primality::{SMALL_PRIMES, passes_lucas, passes_strong, selfridge};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "isprime",
    aliases: &[],
    family: Family::Primes,
    task: Task::Test,
    summary: "is it prime? (Baillie-PSW)",
    idea: "Divide by a few small primes, then run the Miller-Rabin test to base 2 and a strong Lucas test. The \
           composites that fool one seem never to fool the other.",
    works: "Below $2^64$ the answer is certain, as every composite there has been checked. Above it no mistake is known.",
    cost: "About four modular powers.",
    operands: Method::N,
    options: &[],
    examples: &["isprime 1234567891", "isprime 3825123056546413051", "isprime 2^127-1"],
    sample: sample::prime_or_not,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    run.note(text!("The Baillie-PSW test on $n = {n}$"))?;
    run.table(Table::new("test").given("k", "$k$").given("test", "test").worked("passes", "passes?"))?;

    let tried: Vec<u64> = SMALL_PRIMES.into_iter().take_while(|&p| n >= p * p).collect();
    let divisor = tried.iter().find(|&&p| n.residue(p) == 0).map(|&p| int(p));
    let working = match tried.is_empty() {
        true => text!("No prime is as small as $√{n}$."),
        false => {
            text!("The remainders by {} are {}.", listed(&tried), listed(tried.iter().map(|&p| n.residue(p))))
        }
    };
    run.step(Test { k: 1, name: "no small prime divides $n$", passes: divisor.is_none(), working })?;
    if let Some(divisor) = divisor {
        return Ok(Ending::found(&n, &divisor, text!("{n} is composite: {divisor} divides it")));
    }
    if n < 41 * 41 {
        return Ok(Ending::new(
            Verdict::Prime,
            text!("No prime up to its square root divides {n}, so it is prime."),
        ));
    }

    let composite = |test: &str| super::bases::witness(&n, text!("Every prime passes {test}"));
    let passes = passes_strong(&n, &int(2), &run.watch)?;
    let working = text!("`miller-rabin {n} bases=2` shows each term.");
    run.step(Test { k: 2, name: "Miller-Rabin to base 2", passes, working })?;
    if !passes {
        return Ok(composite("the Miller-Rabin test"));
    }

    let passes = passes_lucas(&n, &run.watch)?;
    let (s, d) = (&n + 1).split_twos();
    let working = match selfridge(&n) {
        None => text!("{n} is a square, or shares a factor with one of $5, -7, 9, -11, …$."),
        Some(discriminant) => text!(
            "$D = {discriminant}$ is the first of $5, -7, 9, -11, …$ with $(D/n) = -1$, and $n + 1 = 2^{s} * {d}$. In \
             the Lucas sequences for $P = 1$ and $Q = {}$, a prime divides $U_{d}$, or $V_m$ for one of the first {s} \
             of $m = {d}, 2 * {d}, …$.",
            (int(1) - &discriminant) / 4
        ),
    };
    run.step(Test { k: 3, name: "strong Lucas test", passes, working })?;
    Ok(match (passes, n.bits() <= 64) {
        (false, _) => composite("the Lucas test"),
        (true, true) => {
            Ending::new(Verdict::Prime, text!("No composite below $2^64$ passes all three, so {n} is prime."))
        }
        (true, false) => Ending::new(
            Verdict::ProbablePrime,
            text!(
                "{n} is a probable prime. No composite is known to pass all three, but that is not a proof."
            ),
        ),
    })
}

struct Test {
    k: u64,
    name: &'static str,
    passes: bool,
    working: Text,
}

impl Step for Test {
    fn fill(&self, row: &mut Sheet) {
        row.set("k", self.k).set("test", self.name);
        row.set("passes", if self.passes { "yes" } else { "no" }).why(|| self.working.clone());
        row.decides(!self.passes);
    }
}
