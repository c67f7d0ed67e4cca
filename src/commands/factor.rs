//! `factor`: the prime factorisation, by the engine.

use std::time::Duration;

use super::summary;
use crate::arith::{Halt, Primality};
use crate::engine::{self, Options};
use crate::methods::{Args, Family, Kind, Method, Opt, Task, sample};
use crate::trace::{Effort, Ending, Factor, Run, Status, Stop, Verdict, text};

pub const METHOD: Method = Method {
    name: "factor",
    aliases: &["factorise", "factorize"],
    family: Family::Answers,
    task: Task::Factor,
    summary: "the prime factorisation, fast",
    idea: "Try the cheap methods first: algebra, trial division, roots, Fermat's method and rho. Then $p - 1$ and \
           elliptic curves look for factors of moderate size, and the self-initialising quadratic sieve splits what \
           is left. With no number, it reads numbers from standard input.",
    works: "On any number whose hard part has up to 100 digits, and on larger ones if all factors but one are small.",
    cost: "Under a second for 60 digits, and about ten times as long for each ten digits more.",
    operands: Method::N,
    options: &[
        Opt::new(
            "effort",
            Kind::Choice(&["full", "easy"]),
            "go on to the end, or take only the cheap factors",
        ),
        Opt::new("time", Kind::AtLeast(1), "stop after this many seconds"),
        Opt::new("threads", Kind::Between(1, 256), "how many cores to use; by default all"),
        Opt::new(
            "bound",
            Kind::Between(20, 1_000_000),
            "after trial division, run only elliptic curves, with this bound",
        )
        .alias("B1"),
        Opt::new("curves", Kind::Between(1, 1_000_000), "how many such curves").default("80"),
    ],
    examples: &["factor 10^22+1", "factor 2^128+1", "factor 10^53-1 effort=easy"],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, is_easy) = (args.n(), args.word("effort") == "easy");
    if args.has("curves") && !args.has("bound") {
        return Stop::refuse("curves", "curves= goes with bound=");
    }
    let mut options = Options::new(if is_easy { Effort::Easy } else { Effort::Full });
    options.threads = args.count("threads").map(|count| count as usize).or(options.threads);
    options.persistent = args.has("time");
    options.curves = args.count("bound").zip(args.count("curves"));
    run.note(text!("Factoring $n = {n}$"))?;
    let watch = args
        .count("time")
        .map_or(run.watch.clone(), |seconds| run.watch.within(Duration::from_secs(seconds)));
    let outer = std::mem::replace(&mut run.watch, watch);
    let factored = engine::factor(&n, &options, run);
    run.watch = outer;
    let (factors, halt) = factored?;

    let left: Vec<&Factor> = factors.iter().filter(|factor| factor.kind == Primality::Composite).collect();
    let (status, cause) = match (&factors[..], halt) {
        (_, Some(Halt::Interrupted)) => (Status::Interrupted, "Interrupted."),
        (_, Some(Halt::Spent)) if !left.is_empty() => (Status::Stopped, "The time is up."),
        ([Factor { power: 1, kind: Primality::Prime, .. }], _) => (Status::Prime, ""),
        ([Factor { power: 1, kind: Primality::Probable, .. }], _) => (Status::ProbablePrime, ""),
        ([Factor { power: 1, .. }], _) => (Status::Stopped, "No factor was found."),
        _ => (Status::Split, ""),
    };
    let product = if matches!(factors[..], [Factor { power: 1, .. }]) {
        Default::default()
    } else {
        text!("${n} = {}$.", Factor::product(&factors))
    };
    let further = if is_easy || halt.is_some() || options.curves.is_some() { "" } else { " time=600" };
    let next: Vec<String> = left.iter().map(|part| format!("factor {}{further}", part.value)).collect();
    let closing = text!("{cause}").then(product).then(summary::kinds(&factors));
    Ok(Ending::new(Verdict::Settled(status, factors), closing).because(METHOD.idea).next(next))
}
