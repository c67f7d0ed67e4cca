//! `compare`: every factoring method on one number, under one budget.

use std::time::{Duration, Instant};

use super::catalogue::METHODS;
use super::{Call, Context, driver};
use crate::arith::watch::operations;
use crate::arith::{Halt, Int, int};
use crate::methods::{Args, Family, Kind, Method, Opt, Task, sample};
use crate::trace::{
    Cell, Discard, Ending, Factored, Run, Sheet, Step, Stop, Table, Text, Verdict, grouped, text,
};

pub const METHOD: Method = Method {
    name: "compare",
    aliases: &[],
    family: Family::Answers,
    task: Task::Unlock,
    summary: "race every method on one number",
    idea: "Run each factoring method with its usual options, and count its arithmetic. The one with the fewest operations wins.",
    works: "On any $n$. `steps=` is the budget of each method, and each also stops after `operations=` or a second.",
    cost: "At most a second for each method.",
    operands: Method::N,
    options: &[Opt::new(
        "operations",
        Kind::AtLeast(1),
        "the additions, products and divisions that each method may use",
    )
    .default("3000000")],
    examples: &["compare 426749", "compare 263297747"],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, context, allowed) =
        (args.n(), Context::new(run.watch.clone()), args.int("operations").saturate());
    run.note(text!("Every method on $n = {n}$, with up to {} operations each", grouped(allowed)))?;
    let table =
        Table::new("compare").given("method", "method").given("found", "found").given("steps", "steps");
    run.table(table.given("operations", "operations").given("time", "ms"))?;
    let mut entries = Vec::new();
    for method in
        METHODS.iter().filter(|method| method.task == Task::Factor && method.family != Family::Answers)
    {
        let steps = args.limit("steps").unwrap_or(u64::MAX);
        let Ok(call) = Call::of_line(&context, &format!("{} {n} steps={steps}", method.name)) else {
            continue;
        };
        let (start, before) = (Instant::now(), operations());
        let (ended, steps) = driver::rehearse(
            &call.args,
            run.watch.allowing(allowed).within(Duration::from_secs(1)),
            &mut Discard,
        );
        let found = match ended {
            Ok(ending) => Ok(ending.verdict),
            Err(Stop::Budget | Stop::Halted(Halt::Spent)) => Err("stopped"),
            Err(Stop::Refused { .. }) => continue,
            Err(other) => return Err(other),
        };
        entries.push(Entry {
            method,
            found,
            steps,
            operations: operations() - before,
            time: start.elapsed(),
            wins: false,
        });
    }
    let settled =
        entries.iter_mut().filter(|entry| matches!(entry.found, Ok(Verdict::Split(_) | Verdict::Prime)));
    let winner = settled.min_by_key(|entry| entry.operations).map(|entry| {
        entry.wins = true;
        entry.clone()
    });
    for entry in entries {
        run.steps += 1;
        run.show(entry)?;
    }
    Ok(match winner {
        Some(Entry { method, found: Ok(Verdict::Split(parts)), .. }) => {
            run.note(text!("`{}` wins: {}", method.name, reason(method, &n, &parts, run)?))?;
            Ending::new(Verdict::Split(parts.clone()), text!("${n} = {parts}$."))
                .because(method.works)
                .next([format!("{} {n}", method.name)])
        }
        Some(Entry { method, .. }) => Ending::new(
            Verdict::Prime,
            text!("`{}` wins: {n} is prime, and it is the quickest of those that can show it.", method.name),
        ),
        None => Ending::failed("No method split it within the budget.").next([format!("factor {n}")]),
    })
}

/// What it is about n that suits the winner.
fn reason(method: &Method, n: &Int, parts: &Factored, run: &Run) -> Result<Text, Stop> {
    let p = parts.bases().next().unwrap_or(n);
    let q = n / p;
    let largest_prime = |m: Int| {
        run.factored(&m).map(|factors| factors.and_then(|factors| factors.bases().next_back().cloned()))
    };
    let mut smoothest = None;
    for (part, shift) in
        parts.bases().flat_map(|part| [(part, -1), (part, 1)]).filter(|_| method.family == Family::Groups)
    {
        let named = |largest: Int| (largest, format!("{part} {} 1", if shift < 0 { '-' } else { '+' }));
        smoothest = smoothest.into_iter().chain(largest_prime(part + int(shift))?.map(named)).min();
    }
    Ok(match (method.family, smoothest) {
        (Family::Division, _) => {
            text!("the factor {p} is so small that dividing up to it is the cheapest way.")
        }
        (Family::Squares, _) if &q * 2 < p * 3 => {
            text!("{p} and {q} are close together, so a difference of squares comes early.")
        }
        (Family::Squares, _) => {
            text!("the factors are far apart, but their ratio suits it, so a square comes early.")
        }
        (Family::Cycles, _) => text!(
            "the factor {p} is modest, and a cycle modulo it closes in about $√{p} ≈ {}$ steps.",
            p.sqrt()
        ),
        (Family::Groups, Some((largest, which))) if method.name != "ecm" => {
            text!("${which}$ has no prime factor above {largest}, so a small exponent catches it.")
        }
        (Family::Groups, _) => {
            text!("one of its curves has a smooth order modulo a factor, though $p ± 1$ may not.")
        }
        _ => text!("the factors are large and of no special form, and its cost does not depend on them."),
    })
}

#[derive(Clone)]
struct Entry {
    method: &'static Method,
    found: Result<Verdict, &'static str>,
    steps: u64,
    operations: u64,
    time: Duration,
    wins: bool,
}

impl Step for Entry {
    fn fill(&self, row: &mut Sheet) {
        let found: Cell = match &self.found {
            Ok(Verdict::Split(parts)) => parts.into(),
            Ok(other) => other.status().name().into(),
            Err(word) => (*word).into(),
        };
        row.set("method", self.method.name).why(|| self.method.summary.into());
        row.set("found", found).why(|| text!("It works: {}", self.method.works));
        row.set("steps", self.steps)
            .set("operations", self.operations)
            .why(|| text!("Its cost: {}", self.method.cost));
        row.set("time", Cell::Hundredths(int(self.time.as_micros() / 10)));
        row.decides(self.wins);
    }
}
