//! `factor`: the prime factorisation, by whatever means.

use std::time::Duration;

use super::summary;
use crate::arith::{Halt, Primality};
use crate::engine;
use crate::methods::{Args, Family, Kind, Method, Opt, Task};
use crate::trace::{Ending, Factor, Run, Status, Stop, Verdict, text};

pub const METHOD: Method = Method {
    name: "factor",
    aliases: &["factorise", "factorize"],
    family: Family::Answers,
    task: Task::Factor,
    summary: "the prime factorisation",
    idea: "Divide by the small primes, then split what is left with rho. With no number, it reads numbers from \
           standard input.",
    works: "When all the factors but the largest are small enough for rho.",
    cost: "About the square root of the second largest prime factor.",
    operands: Method::N,
    options: &[
        Opt::new(
            "effort",
            Kind::Choice(&["full", "easy"]),
            "go on to the end, or take only the cheap factors",
        ),
        Opt::new("time", Kind::AtLeast(1), "stop after this many seconds"),
    ],
    examples: &["factor 10^22+1"],
    sample: crate::methods::sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let watch = args
        .count("time")
        .map_or(run.watch.clone(), |seconds| run.watch.within(Duration::from_secs(seconds)));
    let (factors, ended) = if args.word("effort") == "easy" {
        (engine::quick(&n, &watch)?, Ok(()))
    } else {
        engine::factor(&n, &watch)
    };
    let status = match (&factors[..], ended) {
        (_, Err(Halt::Interrupted)) => Status::Interrupted,
        _ if factors.iter().any(|factor| factor.kind == Primality::Composite) => Status::Stopped,
        ([Factor { power: 1, kind: Primality::Prime, .. }], _) => Status::Prime,
        ([Factor { power: 1, .. }], _) => Status::ProbablePrime,
        _ => Status::Split,
    };
    let closing = text!("${n} = {}$.", Factor::product(&factors)).then(summary::kinds(&factors));
    Ok(Ending::new(Verdict::Settled(status, factors), closing))
}
