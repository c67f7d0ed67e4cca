//! Guessing: pick numbers at random until one shares a factor with n. The example of `architecture.md`.

use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "guess",
    aliases: &[],
    family: Family::Division,
    task: Task::Factor,
    summary: "take gcds with random numbers",
    idea: "One number in $p$ is a multiple of $p$, and its gcd with $n$ shows that.",
    works: "When a factor is small.",
    cost: "About $p$ steps for the least factor $p$.",
    operands: Method::N,
    options: &[Opt::new("tries", Kind::AtLeast(1), "how many numbers to pick").default("1000")],
    examples: &["guess 1357"],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, mut random) = (args.n(), args.random());
    run.note(text!("Guessing at $n = {n}$"))?;
    run.table(Table::new("guess").given("k", "$k$").given("a", "$a$").worked("gcd", "$gcd(a, n)$"))?;
    for k in 1..=args.int("tries").saturate() {
        let a = random.between(&int(1), &(&n - 1));
        run.step(Guess { n: n.clone(), k, a: a.clone() })?;
        if let Some(divisor) = proper_gcd(&a, &n) {
            return Ok(Ending::by_gcd(&n, &a, &divisor));
        }
    }
    Ok(Ending::failed("No guess shared a factor with $n$.").next([format!("rho {n}")]))
}

struct Guess {
    n: Int,
    k: u64,
    a: Int,
}

impl Step for Guess {
    fn fill(&self, row: &mut Sheet) {
        let divisor = gcd(&self.a, &self.n);
        row.set("k", self.k).set("a", &self.a).gcd("gcd", &self.a, &self.n, &divisor);
        row.decides(divisor > 1);
    }
}
