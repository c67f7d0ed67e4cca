//! McKee's speeding of Fermat's method: look only where Q(x, y) is divisible by a large square.

use crate::arith::primes::primes_from;
use crate::arith::{lift_root, words};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "mckee",
    aliases: &[],
    family: Family::Squares,
    task: Task::Factor,
    summary: "McKee's speeded Fermat method",
    idea: "With $b = ⌈√n⌉$, look for a square $Q(x, y) = (x + by)^2 - ny^2$. For each prime $m > 2n^(1/4)$, solve \
           $Q(x, 1) ≡ 0 (mod m^2)$. From each root, replace $x$ by $rx mod m^2$ and $y$ by $ry$, where \
           $r = ⌈m^2/x⌉$, until $Q$ is a square $z^2$ or $y$ passes $n^(1/4)$. A square gives $gcd(x + by - z, n)$.",
    works: "When $n$ has no factor below $2n^(1/4)$, however far apart the factors are.",
    cost: "About $n^(1/4)$ steps, by a heuristic argument.",
    operands: Method::N,
    options: &[],
    examples: &["mckee 84009841", "mckee 263297747"],
    sample: sample::semiprime,
    run,
};

/// The sieve that lists the primes m is slow far above this.
const MOST_DIGITS: u64 = 48;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    if n.digits() > MOST_DIGITS {
        return Stop::refuse("N", format!("this is past the limit of {MOST_DIGITS} digits for mckee"));
    }
    let (b, last_y, floor) = (n.ceil_sqrt(), n.root(4), (&n * 16).root(4));
    run.note(text!("McKee's method on $n = {n}$, with $b = {b}$, primes $m > {floor}$ and $y ≤ {last_y}$"))?;
    if b.square() == n {
        return Ok(Ending::found(&n, &b, text!("$Q(0, 1) = b^2 - n = 0$")));
    }
    let table = Table::new("mckee")
        .given("k", "$k$")
        .given("m", "$m$")
        .worked("r", "$r$")
        .worked("x", "$x$")
        .worked("y", "$y$");
    run.table(table.worked("Q", "$Q(x, y)$").worked("gcd", "gcd"))?;
    let mut k = 0;
    for m in primes_from(floor.saturate() + 1).take_while(|&m| n > m) {
        if n.residue(m) == 0 {
            return Ok(Ending::found(&n, &int(m), text!("The prime $m = {m}$ itself divides $n$")));
        }
        let square = int(m).square();
        let mut starts: Vec<Int> = words::roots_mod(n.residue(m), m)
            .into_iter()
            .map(|root| (lift_root(&int(root), &n, &int(m)) - &b) % &square)
            .collect();
        starts.sort();
        for x in starts {
            let mut row = Try { n: n.clone(), b: b.clone(), k, m, x, y: int(1), from: None };
            loop {
                k += 1;
                run.step(Try { k, ..row.clone() })?;
                let bracket = row.bracket();
                if let Some((bracket, divisor)) =
                    bracket.as_ref().and_then(|bracket| Some((bracket, proper_gcd(bracket, &n)?)))
                {
                    return Ok(Ending::by_gcd(&n, bracket, &divisor)
                        .because("$Q = z^2$ means $(x + by)^2 ≡ z^2 (mod n)$. Every $Q$ here is $m^2$ times something small, which makes a square likely."));
                }
                if bracket.is_some() || row.y > last_y || row.x == 0 {
                    break;
                }
                let r = (&square + &row.x - 1) / &row.x;
                row = Try { x: &r * &row.x % &square, y: &r * &row.y, from: Some((r, row.x, row.y)), ..row };
            }
        }
    }
    Ok(Ending::failed(text!(
        "No prime $m$ below $n$ led to a useful square. The method needs all factors above {floor}."
    ))
    .next([format!("trial {n}")]))
}

#[derive(Clone)]
struct Try {
    n: Int,
    b: Int,
    k: u64,
    m: u64,
    x: Int,
    y: Int,
    /// r, and the x and y of the row above, unless this row is a root.
    from: Option<(Int, Int, Int)>,
}

impl Try {
    fn value(&self) -> Int {
        (&self.x + &self.b * &self.y).square() - &self.n * self.y.square()
    }

    /// x + by − z, if Q = z².
    fn bracket(&self) -> Option<Int> {
        Some(&self.x + &self.b * &self.y - self.value().exact_sqrt()?)
    }
}

impl Step for Try {
    fn fill(&self, row: &mut Sheet) {
        let Try { n, b, k, m, x, y, from } = self;
        let square = int(*m).square();
        row.set("k", *k).set("m", *m);
        match from {
            None => {
                row.set("x", x).why(|| {
                    text!(
                        "A root of $(x + {b})^2 ≡ {n} (mod {m}^2)$: ${}^2 - {n} = {} * {square}$.",
                        x + b,
                        self.value() / &square
                    )
                });
                row.set("y", y).why(|| text!("Each root starts with $y = 1$."));
            }
            Some((r, last_x, last_y)) => {
                row.set("r", r)
                    .why(|| text!("$⌈{square}/{last_x}⌉ = {r}$"))
                    .slip("That is the floor. Round up.", || r - 1);
                row.reduced("x", &(r * last_x), &square, || format!("{r} * {last_x}"));
                row.set("y", y)
                    .why(|| text!("${r} * {last_y} = {y}$"))
                    .follows(|seen| Some(seen.here("r")? * seen.above(1, "y")?));
            }
        }
        row.tested("Q", &self.value(), || format!("({x} + {b} * {y})^2 - {n} * {y}^2")).follows(|seen| {
            Some((seen.here("x")? + b * seen.here("y")?).square() - n * seen.here("y")?.square())
        });
        if let Some(bracket) = self.bracket() {
            row.set("gcd", gcd(&bracket, n))
                .why(|| text!("$x + by - z = {bracket}$"))
                .working(|| working::euclid(&bracket, n));
            row.decides(proper_gcd(&bracket, n).is_some());
        }
    }
}
