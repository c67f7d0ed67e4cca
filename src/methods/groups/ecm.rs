//! Lenstra's elliptic curve method: multiply a point until an addition is impossible modulo n.

use super::ecm_chain::{Plan, Reached};
use super::orders;
use super::pm1::MAX_BOUND;
use crate::arith::curve::{Curve, Point};
use crate::arith::primality::is_prime;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "ecm",
    aliases: &["lenstra"],
    family: Family::Groups,
    task: Task::Factor,
    summary: "Lenstra's elliptic curve method",
    idea: "Add points on $y^2 = x^3 + ax + b$ modulo $n$, as if $n$ were prime. When a multiple of the point reaches \
           infinity modulo a hidden $p$, a slope's denominator is divisible by $p$. It has no inverse modulo $n$, and \
           that failure is the success: its gcd with $n$ is a factor.",
    works: "When the order of the point modulo some factor $p$ is smooth. Each curve has another order near $p$, so \
            unlike $p - 1$ it can simply try again.",
    cost: "It grows with the least factor $p$, more slowly than any power of it, and hardly with $n$.",
    operands: Method::N,
    options: &[
        Opt::new(
            "curve",
            Kind::List,
            "$a, b$; or just $a$, and $b$ puts the point on it; by default $a = 1, 2, 3, …$",
        ),
        Opt::new("point", Kind::List, "$x, y$; by default $0, 1$"),
        Opt::new(
            "multiple",
            Kind::ChoiceOrNumber(&["factorial", "lcm", "successive", "prime-powers"]),
            "$k!P$; $lcm(1, …, B)P$ in one row; $2P, 3P, 4P, …$; a row for each prime power; or one multiple of your \
             own. By default `factorial`, but `prime-powers` when curves are tried on more than 12 digits",
        ),
        Opt::new(
            "bound",
            Kind::Between(2, MAX_BOUND),
            "the last $k$, or the largest prime; by default it suits $n$",
        )
        .alias("B"),
        Opt::new(
            "chain",
            Kind::Choice(&["high", "low"]),
            "double and add from the highest bit, or from the lowest; they pass through different multiples, and any of those may give the factor",
        ),
        Opt::new(
            "detail",
            Kind::Choice(&["multiples", "additions"]),
            "a row for each multiple, or for each addition",
        ),
        Opt::new("curves", Kind::AtLeast(1), "how many curves to try: 200, or 1 if a curve is given"),
    ],
    examples: &[
        "ecm 1357",
        "ecm 455839 curve=5,-5 point=1,1 detail=additions",
        "ecm 2773 curve=4,4 point=1,3 multiple=successive reveal=yes",
        "ecm 5959 curve=389,1 point=0,1 multiple=lcm bound=20 chain=low detail=additions",
    ],
    sample: sample::semiprime,
    run,
};

const CURVES: u64 = 200;
const WHY_IT_WORKS: &str = "Modulo one prime of $n$ the sum is the point at infinity, so the denominator is 0 there; modulo \
    another it is an ordinary point. The inverse that fails is the success. `reveal=yes` shows the orders.";

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let (first, (x, y)) = first_curve(args, &n)?;
    let plan = Plan::new(args)?;
    let usual = if args.has("curve") {
        1
    } else if is_prime(&n, &run.watch)? {
        3
    } else {
        CURVES
    };
    let count = args.count("curves").unwrap_or(usual);
    let on = if count == 1 {
        equation(&first)
    } else {
        text!("up to {} from $a = {}$", plural(count, "curve"), first.a)
    };
    run.note(text!(
        "The elliptic curve method on $n = {n}$, with $P = ({x}, {y})$ on {on}, and {}",
        plan.described
    ))?;

    let (mut curve, point) = (first.clone(), Some((&x % &n, &y % &n)));
    if count > 1 {
        run.table(
            Table::new("curves")
                .given("number", "curve")
                .given("a", "$a$")
                .worked("b", "$b$")
                .given("outcome", "outcome"),
        )?;
        for number in 1..=count {
            curve = later_curve(&first, &(x.clone(), y.clone()), number - 1);
            let reached = plan.follow(&curve, &point, run, |run, _| run.spend())?;
            let decides = matches!(reached, Reached::Factor { .. });
            run.show(Tried {
                number,
                curve: curve.clone(),
                point: (x.clone(), y.clone()),
                outcome: reached.summary(),
                decides,
            })?;
            if decides {
                break;
            }
        }
    }
    run.table(plan.table().caption(if count > 1 {
        text!("On {}:", equation(&curve))
    } else {
        Text::default()
    }))?;
    let reached =
        plan.follow(&curve, &point, run, |run, row| if count > 1 { run.show(row) } else { run.step(row) })?;
    for p in run.hidden_primes(&n)? {
        reveal(run, &curve, &(x.clone(), y.clone()), &p)?;
    }

    let open = args.line().without(&["curves"]);
    let others =
        (1..=20u64).map(|step| open.clone().with("curve", &curve.a + step).with("point", format!("{x},{y}")));
    let wider = [2, 5, 25].map(|times| open.clone().with("bound", plan.bound * times));
    Ok(match reached {
        Reached::Factor { denominator, divisor } => {
            Ending::found(&n, &divisor, text!("The denominator {denominator} has no inverse, which is what we wanted: $gcd({denominator}, {n}) = {divisor}$"))
                .because(WHY_IT_WORKS)
        }
        Reached::Discriminant(divisor) => Ending::found(&n, &divisor, text!("$4a^3 + 27b^2 = {}$ shares the factor {divisor} with $n$", curve.discriminant())),
        Reached::Singular => Ending::failed("$4a^3 + 27b^2 ≡ 0 (mod n)$, so this is no elliptic curve.").next(others),
        Reached::Infinity => Ending::failed("The multiple reached infinity modulo every factor at once, so the gcd is $n$. Another curve has other orders.")
            .because(WHY_IT_WORKS)
            .next(others),
        Reached::Point => Ending::failed("Every inverse existed: for no factor does the order of the point divide this multiple. Try another curve, or a higher bound.")
            .because(WHY_IT_WORKS)
            .next(others.take(if count == 1 { 20 } else { 0 }))
            .next(wider),
    })
}

/// The curve that a run ends on, and its point. If that is slow to find, it is the first curve.
pub fn last_curve(args: &Args, run: &Run) -> Result<(Curve, (Int, Int)), Stop> {
    let ((first, point), plan, mut sink) =
        (first_curve(args, &args.n())?, Plan::new(args)?, crate::trace::Discard);
    let mut quiet = run.aside(&mut sink, 1_000_000);
    let splits = |curve: &Curve| {
        let start = Some((&point.0 % &curve.n, &point.1 % &curve.n));
        matches!(plan.follow(curve, &start, &mut quiet, |_, _| Ok(())), Ok(Reached::Factor { .. }))
    };
    let count = args.count("curves").unwrap_or(if args.has("curve") { 1 } else { CURVES }).min(CURVES);
    Ok(((0..count).map(|step| later_curve(&first, &point, step)).find(splits).unwrap_or(first), point))
}

/// The curve through the point whose a is `step` more than the first's.
fn later_curve(first: &Curve, (x, _): &(Int, Int), step: u64) -> Curve {
    Curve { a: &first.a + step, b: &first.b - x * step, n: first.n.clone() }
}

pub fn equation(curve: &Curve) -> Text {
    text!(
        "$y^2 = {}$",
        crate::arith::Polynomial::term(int(1), 3).plus_term(&curve.a, 1).plus_term(&curve.b, 0)
    )
}

fn first_curve(args: &Args, n: &Int) -> Result<(Curve, (Int, Int)), Stop> {
    let point = match args.list("point") {
        Some([x, y]) => Some((x.clone(), y.clone())),
        Some(_) => return Stop::refuse("point", "point= takes two numbers, x,y"),
        None => None,
    };
    let (a, b) = match args.list("curve").unwrap_or(&[int(1)]) {
        [a] => (a.clone(), None),
        [a, b] => (a.clone(), Some(b.clone())),
        _ => return Stop::refuse("curve", "curve= takes a,b or just a"),
    };
    let small_point = |b: &Int| {
        (0..100u64)
            .map(int)
            .find_map(|x| Some((x.clone(), (x.pow(3) + &a * &x + b).exact_sqrt().filter(|y| *y != 0)?)))
    };
    let Some((x, y)) = point.or_else(|| b.as_ref().map_or(Some((int(0), int(1))), small_point)) else {
        return Stop::refuse("curve", "this curve has no obvious point; give one with point=x,y");
    };
    let fitting = y.square() - x.pow(3) - &a * &x;
    match b {
        Some(b) if (&b - &fitting) % n != 0 => Stop::refuse(
            "point",
            format!("({x}, {y}) is not on this curve; it is on the one with b = {fitting}"),
        ),
        b => Ok((Curve { a, b: b.unwrap_or(fitting), n: n.clone() }, (x, y))),
    }
}

fn reveal(run: &mut Run, whole: &Curve, (x, y): &(Int, Int), p: &Int) -> Result<(), Stop> {
    let (curve, point): (Curve, Point) = (Curve { n: p.clone(), ..whole.clone() }, Some((x % p, y % p)));
    if *p == 2 || curve.discriminant() % p == 0 {
        return Ok(run.note(text!("Modulo {p} the curve is singular."))?);
    }
    let candidates = match p.bits() {
        ..=16 => vec![curve.count(&run.watch)?],
        17..=56 => curve.annihilators(&point, &run.watch)?,
        _ => Vec::new(),
    };
    let Some(multiple) = candidates.first().map(|first| run.factored(first)).transpose()?.flatten() else {
        return Ok(run.note(text!("Modulo {p} the points are too many to count quickly."))?);
    };
    let order = orders::order(&multiple, |m| Ok(curve.times(&point, m).is_none()))?;
    let size = if candidates.len() == 1 {
        format!("the curve has order ${}$, and ", orders::with_factors(&multiple))
    } else {
        String::new()
    };
    Ok(run.note(text!(
        "Modulo {p} {size}$P$ has order ${}$. {}",
        orders::with_factors(&order),
        orders::needs(&order)
    ))?)
}

struct Tried {
    number: u64,
    curve: Curve,
    point: (Int, Int),
    outcome: Text,
    decides: bool,
}

impl Step for Tried {
    fn fill(&self, row: &mut Sheet) {
        let Tried { number, curve: Curve { a, b, .. }, point: (x, y), outcome, decides } = self;
        row.set("number", *number).set("a", a);
        row.set("b", b).why(|| {
            text!(
                "$P$ must lie on the curve, so $b ≡ {}^2 - {x}^3 - {} * {x}$.",
                y.paren(),
                a.paren(),
                x = x.paren()
            )
        });
        row.set("outcome", outcome.clone())
            .why(|| text!("`curve={a},{b} point={x},{y}` shows this curve's table."));
        row.decides(*decides);
    }
}
