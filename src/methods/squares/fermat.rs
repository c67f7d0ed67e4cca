//! Fermat's method: find x with x² − n = y², so that n = (x − y)(x + y).

use super::fermat_row::{Form, Trial};
use super::fermat_sieve::Sieve;
use crate::methods::Value;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "fermat",
    aliases: &[],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Fermat's difference of squares",
    idea: "Try $x = ⌈√n⌉$, then $x + 1$, and so on, until $x^2 - n$ is a square $y^2$. Then \
           $n = (x - y)(x + y)$. Each row is the one above plus $2x + 1$.",
    works: "On every odd composite number, and at once when two factors lie close together. A number of the \
            form $4m + 2$ is no difference of squares.",
    cost: "About $(√q - √p)^2/2$ rows for $n = pq$. For a prime it takes about $n/2$, far worse than trial division.",
    operands: Method::N,
    options: &[
        Opt::new(
            "form",
            Kind::Choice(&["minus", "plus"]),
            "look for a square among $x^2 - n$, or among $n + b^2$",
        ),
        Opt::new("multiplier", Kind::AtLeast(1), "work on this multiple of $n$").default("1"),
        Opt::new(
            "ratio",
            Kind::Fraction,
            "a guess l/m at the ratio of the factors, which chooses the multiplier",
        ),
        Opt::new("sieve", Kind::List, "skip the rows that cannot give a square modulo these numbers"),
    ],
    examples: &[
        "fermat 426749",
        "fermat 8314637 sieve=20",
        "fermat 3050207 ratio=1/3",
        "fermat 25217 form=plus",
    ],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let (multiplier, chosen) = multiplier(args, &n)?;
    let form = if args.word("form") == "plus" { Form::Plus } else { Form::Minus };
    let sieve = Sieve::new(args.list("sieve").unwrap_or_default(), form, &(&n * &multiplier))?;
    let mut trial = Trial::first(form, &n, &multiplier);
    let (name, kn, start) = (trial.target_name(), trial.target.clone(), trial.x.clone());
    let with = if multiplier == 1 { String::new() } else { format!(", with ${name} = {kn}${chosen}") };
    run.note(match form {
        Form::Minus => text!("Fermat's method on $n = {n}${with}, from $x = ⌈√({name})⌉ = {start}$"),
        Form::Plus => {
            text!("Fermat's method on $n = {n}${with}: adding $b^2$ from $b = 1$ until the sum is a square")
        }
    })?;
    if kn.residue(4) == 2 {
        return Ok(twice_an_odd_number(args, &n, &multiplier));
    }
    reveal(run, &n, &trial)?;
    sieve.show(run, &trial)?;

    run.table(trial.table())?;
    // No difference of squares has a larger x than kn = ((kn + 1)/2)² − ((kn − 1)/2)².
    let (last, before) = ((&kn + 1) / 2, run.steps);
    while trial.x <= last {
        if sieve.passes(&trial.x) {
            run.step(trial.clone())?;
            if let Some(ending) = trial.ending() {
                sieve.report(run, run.steps - before, trial.k + 1)?;
                return Ok(ending);
            }
        }
        run.watch.check()?;
        trial.advance();
    }
    Ok(match n.exact_sqrt() {
        Some(root) if form == Form::Plus => {
            Ending::failed(text!("${n} = {root}^2$ needs $b = 0$, and this form starts from $b = 1$."))
                .next([format!("fermat {n}")])
        }
        _ => Ending::failed(text!("No difference of squares for {kn} splits {n}."))
            .next([format!("fermat {n}")]),
    })
}

/// The multiplier, and words on how it was chosen.
fn multiplier(args: &Args, n: &Int) -> Result<(Int, String), Stop> {
    let Some(Value::Fraction(l, m)) = args.get("ratio") else {
        return Ok((args.int("multiplier"), String::new()));
    };
    if args.has("multiplier") {
        return Stop::refuse("ratio", "ratio= chooses the multiplier, so give only one of the two");
    }
    if *l < 1 {
        return Stop::refuse("ratio", "the ratio of two factors is positive");
    }
    // If p/q is near l/m then mp is near lq. They must both be odd or both be even.
    Ok(match (l * m).is_even() && !n.is_even() {
        true => (
            l * m * 4,
            format!(" (the multiplier for the ratio {l}/{m} is $4 * {l} * {m}$, as ${l} * {m}$ is even)"),
        ),
        false => (l * m, format!(" (the multiplier for the ratio {l}/{m} is ${l} * {m}$)")),
    })
}

pub(super) fn twice_an_odd_number(args: &Args, n: &Int, multiplier: &Int) -> Ending {
    let remedies = match n.is_even() {
        true => vec![format!("trial {n} bound=2")],
        false => vec![args.line().with("multiplier", multiplier * 4).to_string()],
    };
    let advice = if n.is_even() { "Take out the factor 2 first." } else { "Use 4 times the multiplier." };
    Ending::failed(text!(
        "{} is twice an odd number, so it is not a difference of squares. {advice}",
        n * multiplier
    ))
    .because("$x - y$ and $x + y$ are both odd or both even, so their product is odd or a multiple of 4.")
    .next(remedies)
}

/// Says which row will succeed, where two primes decide it.
fn reveal(run: &mut Run, n: &Int, first: &Trial) -> Result<(), Stop> {
    if let [p, q] = &run.hidden_primes(n)?[..]
        && p * q == first.target
    {
        let (x, y) = ((p + q) / 2, (q - p) / 2);
        let rows = if first.form == Form::Plus { y.clone() } else { &x - &first.x + 1 };
        run.note(text!(
            "The search must reach their mean, {x}, and half their gap, {y}. That is row {rows} from the top."
        ))?;
    }
    Ok(())
}
