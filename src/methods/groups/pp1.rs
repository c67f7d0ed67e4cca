//! Williams's p + 1: Pollard's p − 1, with a Lucas sequence in place of powers.

use super::orders;
use super::pm1::MAX_BOUND;
use crate::arith::{Halt, Watch, jacobi};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "pp1",
    aliases: &["p+1"],
    family: Family::Groups,
    task: Task::Factor,
    summary: "Williams's p + 1",
    idea: "Let $V_0 = 2$, $V_1 = A$ and $V_(j+1) = A V_j - V_(j-1)$. If $A^2 - 4$ is not a square modulo $p$, then $p$ \
           divides $V_m - 2$ whenever $p + 1$ divides $m$. Take $m = k!$, and try $gcd(V_m - 2, n)$.",
    works: "When $p + 1$ is power-smooth for some factor $p$, and the start suits $p$, as about half do. With the \
            other half it is a slower $p - 1$.",
    cost: "Two modular products for each bit of $k!$.",
    operands: Method::N,
    options: &[
        Opt::new("start", Kind::Integer, "the number $A$").default("3").alias("A"),
        Opt::new("bound", Kind::Between(1, MAX_BOUND), "the last $k$").alias("B"),
    ],
    examples: &["pp1 112729 start=5", "pp1 451889 start=6 reveal=yes"],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, start, bound) = (args.n(), args.int("start"), args.count("bound"));
    run.note(text!("Williams's $p + 1$ on $n = {n}$, with $A = {start}$ and $m = k!$"))?;
    for p in run.hidden_primes(&n)? {
        reveal(run, &start, &p)?;
    }
    run.table(
        Table::new("pp1").given("k", "$k$").worked("V", "$V_(k!) mod n$").worked("gcd", "$gcd(V - 2, n)$"),
    )?;
    let starts = || (3..=30u64).map(|other| args.line().with("start", other));
    let mut value = &start % &n;
    for k in 1..=bound.unwrap_or(u64::MAX) {
        let before = value;
        value = lucas(&before, &int(k), &n, &run.watch, |_, _, _| {})?;
        let divisor = gcd(&(&value - 2), &n);
        run.step(Stage { n: n.clone(), k, before, value: value.clone(), divisor: divisor.clone() })?;
        if divisor == n {
            return Ok(Ending::failed(text!("The gcd is {n} itself: $V ≡ 2$ modulo every factor at once. No bound can help, but another start may."))
                .next(starts()));
        } else if divisor != 1 {
            return Ok(Ending::by_gcd(&n, &(value - 2), &divisor)
                .because(text!("Modulo {divisor}, the period of the sequence divides ${k}!$. `reveal=yes` shows whether it divides $p + 1$ or $p - 1$.")));
        }
    }
    Ok(Ending::failed("The gcd is still 1. Either the bound is too low, or this start works with a $p - 1$ that is not smooth.")
        .because(METHOD.works)
        .next(starts().take(4))
        .next([2, 10].map(|times| args.line().with("bound", bound.unwrap_or(1) * times)))
        .next([args.line().without(&["bound"])]))
}

/// V_m of the sequence with V₁ = a. `seen` is told each j on the way, with V_j and V_(j+1).
fn lucas(
    a: &Int,
    m: &Int,
    n: &Int,
    watch: &Watch,
    mut seen: impl FnMut(&Int, &Int, &Int),
) -> Result<Int, Halt> {
    let (mut low, mut high, mut j) = (int(2) % n, a % n, int(0));
    for bit in (0..m.bits()).rev() {
        watch.check()?;
        let middle = (&low * &high - a) % n;
        (low, high) =
            if m.bit(bit) { (middle, (high.square() - 2) % n) } else { ((low.square() - 2) % n, middle) };
        j = j * 2 + u64::from(m.bit(bit));
        seen(&j, &low, &high);
    }
    Ok(low)
}

fn reveal(run: &mut Run, start: &Int, p: &Int) -> Result<(), Stop> {
    let d = start.square() - 4;
    let (group, kind, sign) = match if *p == 2 { -(start.residue(2) as i32) } else { jacobi(&d, p) } {
        0 => return Ok(run.note(text!("{p} divides $A^2 - 4 = {d}$, so it shows by $k = 2$."))?),
        1 => (p - 1, "a square", '-'),
        _ => (p + 1, "not a square", '+'),
    };
    let rest = match run.factored(&group)? {
        None => text!("${p} {sign} 1$ counts, and it is not smooth."),
        Some(group) => {
            let order =
                orders::order(&group, |m| Ok(lucas(start, m, p, &run.watch, |_, _, _| {})? == int(2) % p))?;
            text!(
                "${p} {sign} 1 = {}$ counts. The period is ${}$. {}",
                orders::with_factors(&group),
                orders::with_factors(&order),
                orders::needs(&order)
            )
        }
    };
    Ok(run.note(text!("Modulo {p}, $A^2 - 4 = {d}$ is {kind}, so {rest}"))?)
}

struct Stage {
    n: Int,
    k: u64,
    before: Int,
    value: Int,
    divisor: Int,
}

impl Step for Stage {
    fn fill(&self, row: &mut Sheet) {
        let Stage { n, k, before, value, divisor } = self;
        let from = |a: &Int, seen: &mut dyn FnMut(&Int, &Int, &Int)| {
            lucas(a, &int(*k), n, &Watch::default(), seen).ok()
        };
        row.set("k", *k).set("V", value);
        row.working(|| {
            if *k == 1 {
                return vec![text!("$V_1$ is the start, modulo $n$.")];
            }
            let mut lines = vec![text!("It is term {k} of the sequence with $V_1 = {before}$. Use $V_(2j) = V_j^2 - 2$ and $V_(2j+1) = V_j V_(j+1) - {before}$:")];
            from(before, &mut |j, low, high| lines.push(text!("$V_{j} ≡ {low}$, $V_{} ≡ {high}$", j + 1)));
            lines
        })
        .follows(|seen| from(&seen.above(1, "V")?, &mut |_, _, _| {}));
        row.gcd("gcd", &(value - 2), n, divisor)
            .slip("That is the gcd with $V - 1$. This method takes 2 off.", || gcd(&(value - 1), n))
            .follows(|seen| Some(gcd(&(seen.here("V")? - 2), n)));
        row.decides(*divisor != 1);
    }
}
