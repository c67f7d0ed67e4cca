//! The quadratic sieve: p divides x² − n at every p-th x, so smooth values are found without trying each.

use std::rc::Rc;

use super::array::{Entry, Pass, Sieve};
use super::base::{self, by_size};
use super::relations::{Relations, USE};
use super::roots::Roots;
use super::search::{self, Candidate, Residue};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "qs",
    aliases: &[],
    family: Family::Congruences,
    task: Task::Factor,
    summary: "the quadratic sieve",
    idea: "If $p$ divides $x^2 - n$, it divides $(x + p)^2 - n$ too. So write the values in an array, let each prime \
           stride along it from its two roots, and see which entries end at 1. Combine those as in Kraitchik's method.",
    works: "When $n$ has two different odd prime factors, whatever their size.",
    cost: "About $e^(√(ln n ln ln n))$. A step is a row of a table, or 32 entries of a later stretch of the array.",
    operands: Method::N,
    options: &[
        search::X,
        base::PRIMES,
        base::BOUND,
        Opt::new(
            "sieve",
            Kind::Choice(&["powers", "once", "logs", "none"]),
            "divide out every power; divide once; add rounded natural logarithms; or try each $x$ in turn",
        ),
        Opt::new("order", Kind::Choice(&["up", "outward"]), "from $⌈√n⌉$ up, or $0, -1, +1, …$ from $⌊√n⌋$"),
        search::residue("difference"),
        USE,
    ],
    examples: &[
        "qs 2041 bound=7",
        "qs 15347 x=124..223 primes=2,17,23,29 sieve=once",
        "qs 87463 x=264..328 primes=-1,2,3,13,17,19,29 sieve=logs",
        "qs 24961 order=outward bound=23",
    ],
    sample: sample::semiprime,
    run,
};

const FIRST_STRETCH: usize = 30;
const LONGEST_STRETCH: usize = 1 << 16;
const ENTRIES_A_STEP: usize = 32;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, residue, outward) = (args.n(), Residue::chosen(args), args.word("order") == "outward");
    let (root, mut given) = (n.sqrt(), search::given_values(args));
    let is_sieved = |x: &Int| residue.of(x, &n) == x.square() - &n;
    if args.word("sieve") != "none"
        && residue != Residue::Difference
        && !given.as_ref().is_some_and(|xs| xs.iter().all(is_sieved))
    {
        return Stop::refuse("residue", "only x^2 - n itself can be sieved; add sieve=none to reduce it");
    }
    if outward {
        given.iter_mut().for_each(|xs| xs.sort_by_key(|x| ((x - &root).abs(), x.clone())));
    }
    let signed = given.as_ref().map_or(outward || residue == Residue::Least, |xs| {
        xs.iter().any(|x| residue.of(x, &n).is_negative())
    });
    let roots = roots(args, run, signed)?;
    let base = roots.base.clone();
    let mut relations = Relations::new(args, run, &base, "x", given.as_deref())?;
    let usual =
        if outward { text!("outward from $x = {root}$") } else { text!("from $x = {}$", n.ceil_sqrt()) };
    run.note(text!(
        "The quadratic sieve on $n = {n}$, {}, over the factor base {base}",
        given.as_deref().map_or(usual, search::described)
    ))?;
    if let Some(ending) = roots.show(args, run)? {
        return Ok(ending);
    }

    let (all_rows, start) = (given.is_some(), n.ceil_sqrt());
    let mut length = given.as_ref().map_or(FIRST_STRETCH, Vec::len);
    let mut xs: Box<dyn Iterator<Item = Int>> = match given {
        Some(xs) => Box::new(xs.into_iter()),
        None if outward => Box::new(
            (0u64..)
                .map(|i| if i % 2 == 1 { &root - i.div_ceil(2) } else { &root + i / 2 })
                .filter(|x| *x > 0),
        ),
        None => Box::new((0u64..).map(|i| &start + i)),
    };
    let pass = [("powers", Pass::Powers), ("once", Pass::Once), ("logs", Pass::Logs)]
        .into_iter()
        .find(|(word, _)| *word == args.word("sieve"));
    let sieve = pass.map(|(_, pass)| Rc::new(Sieve { n: n.clone(), roots, pass, residue }));
    let longest = LONGEST_STRETCH / (n.bits() as usize / 256 + 1);
    let mut sieved = 0;
    while (sieved == 0 || !all_rows) && !relations.is_over() {
        let stretch: Vec<Int> = xs.by_ref().take(length).collect();
        let survivors = match &sieve {
            Some(sieve) => survivors(run, sieve, &stretch, sieved == 0)?,
            None => stretch,
        };
        if sieved == 0 {
            run.table(Candidate::table(residue).caption(if sieve.is_some() {
                "The entries that the sieve picked out."
            } else {
                ""
            }))?;
        }
        relations.pass_over((length - survivors.len()) as u64 / ENTRIES_A_STEP as u64);
        for x in survivors {
            if all_rows || !relations.is_over() {
                let candidate = Candidate::new(&n, residue, x, &base);
                relations.offer(run, candidate.relation(), candidate, all_rows)?;
            }
        }
        sieved += length;
        length = sieved.clamp(ENTRIES_A_STEP, longest);
    }
    if sieve.is_some() && !all_rows && sieved > FIRST_STRETCH {
        run.note(text!(
            "The first stretch was not enough. The sieve went on in the same way over {}.",
            plural(sieved, "value")
        ))?;
    }
    relations.finish(args, run)
}

pub fn roots(args: &Args, run: &Run, signed: bool) -> Result<Roots, Stop> {
    let bound = by_size(
        &args.n(),
        &[(12, 13), (13, 30), (20, 40), (32, 250), (48, 1200), (64, 4000), (83, 12_000), (120, 50_000)],
    );
    Roots::new(args, run, search::bound_for_use(args, run, Residue::chosen(args), bound)?, signed)
}

/// Sieves one stretch. The first is shown.
fn survivors(run: &mut Run, sieve: &Rc<Sieve>, stretch: &[Int], shown: bool) -> Result<Vec<Int>, Stop> {
    let array = sieve.run(stretch, run)?;
    let survives: Vec<bool> = stretch.iter().zip(&array).map(|(x, entry)| sieve.survives(x, entry)).collect();
    if shown {
        run.table(sieve.table())?;
        for (x, &survives) in stretch.iter().zip(&survives) {
            run.step(Entry { sieve: sieve.clone(), x: x.clone(), survives })?;
        }
    } else {
        (0..stretch.len() / ENTRIES_A_STEP).try_for_each(|_| run.spend())?;
    }
    Ok(stretch.iter().zip(survives).filter(|(_, survives)| *survives).map(|(x, _)| x.clone()).collect())
}
