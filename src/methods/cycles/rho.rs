//! Pollard's rho: a sequence modulo n repeats modulo a hidden prime p long before it repeats
//! modulo n, and a gcd shows when it has.

use std::rc::Rc;

use super::rho_row::Comparison;
use super::walk::{Rule, Schedule, Walk, tail_and_cycle};
use crate::arith::watch::if_in_time;
use crate::arith::{MAX_ENTRIES, Polynomial};
use crate::methods::Value;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "rho",
    aliases: &["pollard"],
    family: Family::Cycles,
    task: Task::Factor,
    summary: "Pollard's rho",
    idea: "Iterate $f(x) = x^2 + c$ modulo $n$. Modulo an unknown prime factor $p$ the terms soon run round a \
           cycle. When two terms agree modulo $p$, then $p$ divides their difference, and a gcd with $n$ finds it.",
    works: "When $n$ has a factor that is not too large, whatever the size of the rest. It fails when the cycles \
            of all the primes close in the same row; then change $c$.",
    cost: "A small multiple of $√p$ steps, for the least prime factor $p$.",
    operands: Method::N,
    options: &[
        Opt::new("x0", Kind::Integer, "the first term").default("0"),
        Opt::new("c", Kind::Integer, "the constant in $f(x) = x^2 + c$").default("1"),
        Opt::new("f", Kind::Polynomial, "another polynomial, such as `x^2+x+1`"),
        Opt::new(
            "cycle",
            Kind::Choice(&["floyd", "doubling", "blocks", "brent", "adjacent"]),
            "what $x_k$ is compared with: $x_(k/2)$; the term kept at index 1, 2, 4, … (the start is $x_1$); the \
             term kept at 0, 2, 6, 14, …; the same, in the second half of each block only; or $x_(k-1)$",
        ),
        Opt::new(
            "layout",
            Kind::Choice(&["sequence", "pairs"]),
            "a row for each term, or for each of Floyd's pairs",
        ),
        Opt::new("batch", Kind::Between(1, MAX_ENTRIES), "multiply this many differences for each gcd")
            .default("1"),
        Opt::new("extra", Kind::Between(0, MAX_ENTRIES), "rows to show after the factor is found")
            .default("0"),
    ],
    examples: &[
        "rho 1357",
        "rho 8051 x0=2 layout=pairs",
        "rho 1357 reveal=yes",
        "rho 10403 x0=2 cycle=brent batch=4",
    ],
    sample: sample::semiprime,
    run,
};

/// The operations that `reveal` may spend on measuring one cycle.
const REVEAL_ALLOWANCE: u64 = 30_000_000;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, start, batch) = (args.n(), args.int("x0"), args.int("batch").saturate());
    let (schedule, scheduled) = schedule(args)?;
    let first = Walk::new(Rule { n: n.clone(), f: polynomial(args)?, schedule }, &start);
    let (f, index) = (&first.rule.f, first.newest.index);
    let batched =
        if batch > 1 { format!(", with one gcd for every {batch} differences") } else { String::new() };
    run.note(text!(
        "Pollard's rho on $n = {n}$, with $f(x) = {f}$ and $x_{index} = {start}${scheduled}{batched}"
    ))?;
    let hidden: Rc<[Int]> = run.hidden_primes(&n)?.into();

    run.table(Comparison::table("rho", schedule, batch > 1, &hidden))?;
    let mut search = Search::new(&first, batch, &hidden);
    let mut found = search.until_gcd(run)?;
    if found.is_some() {
        let mut beyond = search.clone();
        for _ in 0..args.int("extra").saturate() {
            run.show(Comparison { decides: false, ..beyond.row() })?;
        }
    }
    if batch > 1 && found.as_ref().is_some_and(|(_, divisor)| *divisor == n) {
        let caption =
            "The gcd is $n$ itself: this batch caught every prime. Go through it again, a gcd at a time.";
        run.table(Comparison::table("again", schedule, false, &hidden).caption(caption))?;
        search = Search::new(&search.batch_start, 1, &hidden);
        found = search.until_gcd(run)?;
    }
    for p in hidden.iter() {
        reveal(run, &first, p)?;
    }

    let (k, j) = (search.walk.newest.index, search.walk.earlier.index);
    Ok(match found {
        Some((multiple, divisor)) if divisor != n => Ending::by_gcd(&n, &multiple, &divisor).because(match batch {
            1 => text!(
                "$x_{k} ≡ x_{j}$ modulo {divisor}, but not modulo {n}. The cycle is in the sequence modulo \
                 {divisor}, which nobody could see; the gcd shows it. `reveal=yes` prints that sequence."
            ),
            _ => text!("One of the differences is a multiple of a factor of {n}, so their product is too."),
        }),
        Some(_) => Ending::failed(text!(
            "$x_{k} = x_{j}$, so the gcd is {n} itself: the cycle closed modulo every factor at once. Going on \
             would repeat the same rows."
        ))
        .because("This is bad luck, not a bug. Another start often runs into the same cycle; another $c$ makes a new one.")
        .next(other_constants(args)),
        None => Ending::failed("The sequence is going round a cycle modulo $n$, and no two neighbours in it agree modulo a factor.")
            .because("Comparing neighbours finds only a cycle of length 1. Floyd's comparison finds any cycle.")
            .next([args.line().with("cycle", "floyd")])
            .next(other_constants(args).map(|line| line.with("cycle", "floyd"))),
    })
}

/// The walk, and the product of the differences since the last gcd.
#[derive(Clone)]
struct Search {
    walk: Walk,
    batch_start: Walk,
    batch: u64,
    count: u64,
    product: Int,
    hidden: Rc<[Int]>,
}

impl Search {
    fn new(walk: &Walk, batch: u64, hidden: &Rc<[Int]>) -> Search {
        Search {
            walk: walk.clone(),
            batch_start: walk.clone(),
            batch,
            count: 0,
            product: int(1),
            hidden: hidden.clone(),
        }
    }

    fn row(&mut self) -> Comparison {
        if self.count == self.batch {
            (self.count, self.product) = (0, int(1));
            self.batch_start = self.walk.clone();
        }
        self.walk.advance();
        let (n, product_before) = (&self.walk.rule.n, (self.batch > 1).then(|| self.product.clone()));
        let mut divisor = None;
        if let Some(difference) = self.walk.difference() {
            self.count += 1;
            self.product = if self.batch > 1 { self.product.mul_mod(&difference, n) } else { difference };
            divisor = (self.count == self.batch).then(|| gcd(&self.product, n));
        }
        let decides = divisor.as_ref().is_some_and(|divisor| *divisor != 1);
        Comparison { walk: self.walk.clone(), product_before, divisor, decides, hidden: self.hidden.clone() }
    }

    /// Emits rows until a gcd is not 1, and gives its argument and value; or `None` if none ever will be.
    fn until_gcd(&mut self, run: &mut Run) -> Result<Option<(Int, Int)>, Stop> {
        let (mut landmark, mut last_row) = (self.walk.newest.value.clone(), u64::MAX);
        loop {
            let row = self.row();
            let found = row.divisor.clone().filter(|_| row.decides);
            run.step(row)?;
            if let Some(divisor) = found {
                return Ok(Some((self.product.clone(), divisor)));
            }
            // Every other schedule ends with gcd = n. Neighbours can differ for ever, so watch for a lap.
            if self.walk.rule.schedule == Schedule::Adjacent {
                let newest = &self.walk.newest;
                if newest.value == landmark {
                    last_row = last_row.min(newest.index.next_multiple_of(self.batch));
                } else if newest.index.is_power_of_two() {
                    landmark = newest.value.clone();
                }
                if newest.index == last_row {
                    return Ok(None);
                }
            }
        }
    }
}

pub fn polynomial(args: &Args) -> Result<Polynomial, Stop> {
    match args.get("f") {
        Some(_) if args.has("c") => Stop::refuse("f", "f= is the whole polynomial, so give either f= or c="),
        Some(Value::Polynomial(f)) => Ok(f.clone()),
        _ => Ok(Polynomial::term(int(1), 2).plus_term(&args.int("c"), 0)),
    }
}

fn schedule(args: &Args) -> Result<(Schedule, &'static str), Stop> {
    Ok(match (args.word("cycle"), args.word("layout")) {
        ("floyd", "pairs") => (Schedule::Pairs, ""),
        (_, "pairs") => {
            return Stop::refuse("layout", "only cycle=floyd compares pairs; use layout=sequence");
        }
        ("doubling", _) => (Schedule::Doubling, ", keeping the term at index 1, 2, 4, 8, …"),
        ("blocks", _) => (Schedule::Blocks, ", keeping the term at index 0, 2, 6, 14, …"),
        ("brent", _) => {
            (Schedule::Brent, ", keeping the term at index 0, 2, 6, 14, … for the second half of each block")
        }
        ("adjacent", _) => (Schedule::Adjacent, ", comparing each term with the one before"),
        _ => (Schedule::Floyd, ""),
    })
}

fn other_constants(args: &Args) -> impl Iterator<Item = crate::methods::Line> {
    let (line, c) = (args.line().without(&["f"]), args.int("c"));
    // x² and x² − 2 are too regular to pass for random.
    (1..=20)
        .map(move |step| &c + step)
        .filter(|c| *c != 0 && *c != int(-2))
        .map(move |c| line.clone().with("c", c))
}

fn reveal(run: &mut Run, first: &Walk, p: &Int) -> Result<(), Stop> {
    // Beyond a word, a step is far slower and only a degenerate cycle is short enough to find.
    let watch = run.watch.allowing_on(if p.bits() < 64 { REVEAL_ALLOWANCE } else { 100_000 }, p.bits());
    let lengths = tail_and_cycle(&first.rule.f, &first.newest.value, p, &watch);
    Ok(run.note(match if_in_time(lengths)? {
        Some((tail, cycle)) => {
            let (start, entry) = (first.newest.index, first.newest.index + tail);
            let (tail, again) = (plural(tail, "term"), entry + cycle);
            text!("Modulo {p} the sequence has a tail of {tail}, counting from $x_{start}$, then a cycle of length {cycle}: $x_{again} ≡ x_{entry}$.")
        }
        None => text!("Modulo {p} the cycle is too long to measure quickly."),
    })?)
}
