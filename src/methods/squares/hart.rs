//! Hart's one-line method: the first row of Fermat's method on n, 2n, 3n, ….

use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "hart",
    aliases: &["olf"],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Hart's one-line method",
    idea: "For $i = 1, 2, 3, …$ take $s = ⌈√(ni)⌉$ and $m = s^2 mod n$. As $m$ is small, it is often a square $t^2$, \
           and then $gcd(s - t, n)$ may be a factor.",
    works: "When no factor is below $∛n$. It is instant if the ratio of the factors is near a simple fraction.",
    cost: "About $∛n$ steps, by a heuristic argument.",
    operands: Method::N,
    options: &[Opt::new(
        "multiplier",
        Kind::AtLeast(1),
        "use this multiple of $n$ under the root; Hart suggests 480",
    )
    .default("1")],
    examples: &["hart 13290059", "hart 2581 multiplier=480"],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, multiplier) = (args.n(), args.int("multiplier"));
    let under = if multiplier == 1 { "ni".into() } else { format!("{multiplier}ni") };
    run.note(text!(
        "Hart's one-line method on $n = {n}$, with $s = ⌈√({under})⌉$, until $s^2 mod n$ is a square $t^2$"
    ))?;
    let table = Table::new("hart").given("i", "$i$").worked("s", "$s$");
    run.table(table.worked("m", "$s^2 mod n$").worked("gcd", "$gcd(s-t, n)$"))?;
    for i in 1..n.saturate() {
        let product = &n * &multiplier * i;
        let s = product.ceil_sqrt();
        let root = (s.square() % &n).exact_sqrt();
        run.step(Try { n: n.clone(), i, product, s: s.clone() })?;
        if let Some((divisor, t)) = root.and_then(|t| Some((proper_gcd(&(&s - &t), &n)?, t))) {
            let evidence = text!("${s}^2 ≡ {t}^2 (mod {n})$, and $gcd({s} - {t}, {n}) = {divisor}$");
            return Ok(Ending::found(&n, &divisor, evidence)
                .because("$n$ divides $(s - t)(s + t)$, but neither bracket alone."));
        }
    }
    Ok(Ending::failed("No $i$ below $n$ gave a square with a proper gcd. The method expects small factors to be divided out first.")
        .next([format!("trial {n}")]))
}

struct Try {
    n: Int,
    i: u64,
    product: Int,
    s: Int,
}

impl Step for Try {
    fn fill(&self, row: &mut Sheet) {
        let Try { n, i, product, s } = self;
        let m = s.square() % n;
        let root = m.exact_sqrt();
        row.set("i", *i).ceiling_root("s", product);
        row.set("m", Cell::maybe_square(&m, root.as_ref()))
            .why(|| working::reduction(format!("{s}^2"), &s.square(), n))
            .why(|| working::squareness(&m))
            .follows(|seen| Some(seen.here("s")?.square() % n));
        if let Some(t) = root {
            row.gcd("gcd", &(s - &t), n, &gcd(&(s - &t), n));
            row.decides(proper_gcd(&(s - t), n).is_some());
        }
    }
}
