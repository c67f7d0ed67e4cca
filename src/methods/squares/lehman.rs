//! Lehman's method: Fermat's method on 4kn for every small k, with only a few rows for each.

use crate::methods::division::trial::Division;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "lehman",
    aliases: &[],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Lehman's method",
    idea: "Divide by the primes up to $∛n$. If none divides, then $n = pq$ with $p/q$ near a fraction $u/v$, and for \
           $k = uv ≤ ∛n$ some $a$ just above $√(4kn)$ makes $a^2 - 4kn$ a square $b^2$. Then $gcd(a + b, n)$ is a factor.",
    works: "Always. If it finds nothing, that proves $n$ prime.",
    cost: "About $∛n$ steps at worst, where trial division may need $√n$.",
    operands: Method::N,
    options: &[],
    examples: &["lehman 2581", "lehman 123456789123 all=yes"],
    sample: sample::semiprime,
    run,
};

/// Lehman's theorem holds above this.
const SMALLEST: u64 = 21;
/// The ends of a range are irrational. They are compared as multiples of 1 / this.
const SCALE: u64 = 1 << 40;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let (bound, named) = if n > SMALLEST { (n.root(3), "∛n") } else { (n.sqrt(), "√n") };
    run.note(text!(
        "Lehman's method on $n = {n}$: trial division up to $⌊{named}⌋ = {bound}$, then $a^2 - 4kn$"
    ))?;
    run.table(Division::table())?;
    if let Some(d) = Division::first_factor(run, &n, &bound)? {
        return Ok(Ending::found(&n, &d, text!("{d} leaves no remainder")));
    }

    let caption = "For each $k$, try every $a$ from $√(4kn)$ to $√(4kn) + n^(1/6)/(4√k)$.";
    let table =
        Table::new("lehman").caption(caption).given("k", "$k$").worked("4kn", "$4kn$").worked("a", "$a$");
    run.table(table.worked("difference", "$a^2 - 4kn$").worked("gcd", "$gcd(a+b, n)$"))?;
    let scaled_root = |value: Int| (value * int(SCALE).pow(3)).root(3);
    let (third, two_thirds) = (scaled_root(n.clone()), scaled_root(n.square()));
    let last = if n > SMALLEST { bound.saturate().saturating_add(1) } else { 0 };
    for k in 1..=last {
        run.watch.check()?;
        // Squaring the upper end of the range gives a² − 4kn ≤ n^(2/3) + n^(1/3)/(16k).
        let (product, most) = (&n * k * 4, (&two_thirds + &third / k / 16) / SCALE);
        let mut a = product.ceil_sqrt();
        while a.square() - &product <= most {
            let sum = (a.square() - &product).exact_sqrt().map(|b| &a + b);
            run.step(Try { n: n.clone(), k, a: a.clone() })?;
            if let Some((divisor, sum)) = sum.and_then(|sum| Some((proper_gcd(&sum, &n)?, sum))) {
                return Ok(Ending::by_gcd(&n, &sum, &divisor).because(text!(
                    "$(a - b)(a + b) = 4kn$, and the factors of $n$ have gone into different brackets."
                )));
            }
            a = a + 1;
        }
    }
    Ok(Ending::new(
        Verdict::Prime,
        text!("Nothing was found, and for a composite number something must be, so {n} is prime."),
    ))
}

struct Try {
    n: Int,
    k: u64,
    a: Int,
}

impl Step for Try {
    fn fill(&self, row: &mut Sheet) {
        let Try { n, k, a } = self;
        let product = n * *k * 4;
        let difference = a.square() - &product;
        row.set("k", *k);
        row.set("4kn", &product).why(|| text!("$4 * {k} * {n} = {product}$"));
        match *a == product.ceil_sqrt() {
            true => row.ceiling_root("a", &product),
            false => row.set("a", a).why(|| text!("One more than {}, and still in range.", a - 1)),
        };
        row.tested("difference", &difference, || format!("{a}^2 - {product}"))
            .follows(|seen| Some(seen.here("a")?.square() - seen.here("4kn")?));
        if let Some(b) = difference.exact_sqrt() {
            row.gcd("gcd", &(a + &b), n, &gcd(&(a + &b), n));
            row.decides(proper_gcd(&(a + b), n).is_some());
        }
    }
}
