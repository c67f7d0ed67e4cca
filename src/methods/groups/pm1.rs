//! Pollard's p − 1: if p − 1 divides m, then aᵐ ≡ 1 modulo p, and gcd(aᵐ − 1, n) shows p.

use super::exponent::{self, Stage};
use super::orders;
use super::pm1_row::{Power, SecondStage};
use crate::arith::pow_mod;
use crate::arith::primes::primes_from;
use crate::methods::Line;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "pm1",
    aliases: &["p-1", "p−1"],
    family: Family::Groups,
    task: Task::Factor,
    summary: "Pollard's p − 1",
    idea: "By Fermat's little theorem $a^m ≡ 1 (mod p)$ whenever $p - 1$ divides $m$. Raise $a$ to an exponent \
           made of many small factors, and $gcd(a^m - 1, n)$ may give $p$.",
    works: "When $p - 1$ is power-smooth for some prime factor $p$, however large: every prime power in it is \
            within the bound. It fails if the bound is too low, or if all the primes are caught in the same row.",
    cost: "About $1.44B$ modular squarings for a bound $B$ with prime powers; $k!$ needs about $ln B$ times as many.",
    operands: Method::N,
    options: &[
        Opt::new("base", Kind::Integer, "the number $a$ to raise").default("2").alias("a"),
        Opt::new(
            "exponent",
            Kind::ChoiceOrNumber(&["factorial", "lcm", "prime-powers", "prime-powers-n"]),
            "$k!$ from $k = 2$; $lcm(1, …, B)$ in one row; a row for each prime, with its largest power up to $B$, \
             or up to $n$; or a number of your own",
        )
        .default("factorial"),
        Opt::new("bound", Kind::Between(2, MAX_BOUND), "the last $k$, or the largest prime").alias("B"),
        Opt::new("bound2", Kind::Between(2, MAX_BOUND), "stage 2: allow one more prime, up to this").alias("B2"),
        Opt::new("gcd", Kind::Choice(&["each", "end"]), "take a gcd in each row, or only in the last"),
    ],
    examples: &[
        "pm1 3811",
        "pm1 973 exponent=2^5*3^3*5*7",
        "pm1 1403 exponent=prime-powers bound=5",
        "pm1 15770708441 exponent=lcm bound=150 bound2=180",
    ],
    sample: sample::semiprime,
    run,
};

pub(super) const MAX_BOUND: u64 = 1_000_000_000_000;

/// The factors of the exponent, and how to speak of them.
struct Plan {
    stages: Box<dyn Iterator<Item = Stage>>,
    bound: Option<u64>,
    table: Table,
    described: String,
}

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, base) = (args.n(), args.int("base"));
    let Plan { stages, bound, table, described } = plan(args, &n)?;
    run.note(text!("Pollard's $p - 1$ on $n = {n}$, with base $a = {base}$ and exponent {described}"))?;
    for p in run.hidden_primes(&n)? {
        reveal(run, &base, &p)?;
    }
    let shared = gcd(&base, &n);
    if shared == n {
        return Ok(Ending::failed(text!("The base is a multiple of {n}, so all its powers are 0."))
            .next(other_bases(args)));
    }
    if shared != 1 {
        return Ok(Ending::found(
            &n,
            &shared,
            text!("The base itself shares a factor with $n$: $gcd({base}, {n}) = {shared}$"),
        ));
    }

    run.table(table)?;
    let (mut power, mut divisor, mut stages) = (&base % &n, int(1), stages.peekable());
    while divisor == 1
        && let Some(stage) = stages.next()
    {
        let before = power;
        power = pow_mod(&before, &stage.factor, &n, &run.watch)?;
        let checked = args.word("gcd") == "each" || stages.peek().is_none();
        if checked {
            divisor = gcd(&(&power - 1), &n);
        }
        run.step(Power {
            n: n.clone(),
            stage,
            before,
            power: power.clone(),
            divisor: checked.then(|| divisor.clone()),
        })?;
    }
    if let (true, Some(bound2)) = (divisor == 1, args.count("bound2")) {
        (power, divisor) = second_stage(run, &n, &power, bound.unwrap_or(1), bound2)?;
    }

    Ok(if divisor == 1 {
        too_small(args, bound.max(args.count("bound2")))
    } else if divisor == n {
        too_large(args, &n, bound)
    } else {
        Ending::by_gcd(&n, &(power - 1), &divisor).because(text!(
            "The order of {base} modulo {divisor} divides the exponent, so {divisor} divides $a^m - 1$. Modulo {n} \
             it does not yet. `reveal=yes` shows the orders."
        ))
    })
}

fn plan(args: &Args, n: &Int) -> Result<Plan, Stop> {
    let scheme = args.word("exponent");
    let open_ended =
        scheme.is_empty() || scheme == "factorial" && args.word("gcd") == "each" && !args.has("bound2");
    let bound = args.count("bound").or((!open_ended).then(|| exponent::suited_bound(n)));
    if args.count("bound2").is_some_and(|bound2| bound.is_some_and(|bound| bound2 <= bound)) {
        return Stop::refuse(
            "bound2",
            format!("bound2 must be above the first bound, {}", bound.unwrap_or_default()),
        );
    }
    let (limit, table) = (bound.unwrap_or(u64::MAX), Table::new("pm1"));
    let (stages, table, described): (Box<dyn Iterator<Item = Stage>>, _, _) = match scheme {
        "factorial" => {
            let last = bound.map_or(String::new(), |bound| format!(", {bound}"));
            (
                Box::new(exponent::factorial(limit)),
                table.given("k", "$k$"),
                format!("$m = k!$ for $k = 2, 3, …{last}$"),
            )
        }
        "prime-powers" | "prime-powers-n" => {
            let ceiling = if scheme == "prime-powers" { int(limit) } else { n.clone() };
            let described =
                format!("$m$ made of the primes up to {limit}, each to its largest power up to {ceiling}");
            let table = table.given("p", "prime").worked("factor", "prime power");
            (Box::new(exponent::prime_powers(limit, ceiling)), table, described)
        }
        _ => {
            let (m, named) = match args.maybe("exponent") {
                Some(m) => (m, String::new()),
                None => (exponent::lcm(limit)?, format!("lcm(1, …, {limit}) = ")),
            };
            let described = format!("$m = {named}{m}$");
            (
                Box::new([Stage { label: m.clone(), factor: m }].into_iter()),
                table.given("m", "$m$"),
                described,
            )
        }
    };
    Ok(Plan { stages, bound, table: Power::columns(table), described })
}

/// Tries each prime q in the range as the one factor that the exponent lacks.
fn second_stage(run: &mut Run, n: &Int, b: &Int, bound: u64, bound2: u64) -> Result<(Int, Int), Stop> {
    let caption =
        text!("Stage 2: with $b = a^m = {b}$, try one more prime $q$ above {bound}, up to {bound2}.");
    run.table(SecondStage::table().caption(caption))?;
    let (mut power, mut previous) = (int(1), 0);
    for q in primes_from(bound + 1).take_while(|&q| q <= bound2) {
        let jump = pow_mod(b, &int(q - previous), n, &run.watch)?;
        let before = power;
        power = before.mul_mod(&jump, n);
        let divisor = gcd(&(&power - 1), n);
        run.step(SecondStage {
            n: n.clone(),
            b: b.clone(),
            q,
            previous,
            before,
            jump,
            divisor: divisor.clone(),
        })?;
        if divisor != 1 {
            return Ok((power, divisor));
        }
        previous = q;
    }
    Ok((power, int(1)))
}

fn open_factorial(args: &Args) -> Line {
    args.line().without(&["bound", "bound2"]).with("exponent", "factorial").with("gcd", "each")
}

fn other_bases(args: &Args) -> impl Iterator<Item = Line> {
    let (line, base) = (args.line(), args.int("base"));
    (2..=60).filter(move |&other| base != other).map(move |other| line.clone().with("base", other))
}

fn too_small(args: &Args, bound: Option<u64>) -> Ending {
    let line = args.line().without(&["bound2"]);
    let raised = bound.filter(|_| args.maybe("exponent").is_none()).into_iter();
    Ending::failed("The gcd is still 1: for no prime factor $p$ does the order of the base divide this exponent. It needs more factors.")
        .because("Small primes in $p - 1$ are not enough: the exponent must hold each to its full power. $p - 1$ must be power-smooth.")
        .next(raised.flat_map(|bound| [2, 4, 10, 100].map(|times| line.clone().with("bound", bound * times))))
        .next([open_factorial(args)])
}

fn too_large(args: &Args, n: &Int, bound: Option<u64>) -> Ending {
    let one_row = matches!(args.word("exponent"), "" | "lcm");
    let finer = match (one_row, args.word("gcd")) {
        (true, _) => bound.map(|_| args.line().with("exponent", "prime-powers").with("gcd", "each")),
        (false, "end") => Some(args.line().with("gcd", "each")),
        _ => None,
    };
    let coarse = one_row || args.word("gcd") == "end";
    let advice = match coarse {
        true => "A higher bound cannot help. Take smaller steps, with a gcd after each, or try another base.",
        false => "No other bound can help, but another base may have orders that part them.",
    };
    Ending::failed(text!("The gcd is {n} itself: $a^m ≡ 1$ modulo every factor at once. {advice}"))
        .because("The method needs a moment at which the exponent suits one prime but not yet another. `reveal=yes` shows why there was none.")
        .next(finer)
        .next(coarse.then(|| open_factorial(args)))
        .next(other_bases(args))
}

fn reveal(run: &mut Run, base: &Int, p: &Int) -> Result<(), Stop> {
    let note = match run.factored(&(p - 1))? {
        _ if base % p == 0 => text!("{p} divides the base."),
        None => text!("${p} - 1$ cannot be factored quickly, so it is not smooth."),
        Some(group) => {
            let order = orders::order(&group, |m| Ok(pow_mod(base, m, p, &run.watch)? == 1))?;
            let (group, written) = (orders::with_factors(&group), orders::with_factors(&order));
            text!("${p} - 1 = {group}$, and the order of {base} is ${written}$. {}", orders::needs(&order))
        }
    };
    Ok(run.note(note)?)
}
