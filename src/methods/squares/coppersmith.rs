//! Coppersmith's method: a lattice turns "p is near this" into a polynomial with p − near as a root.

use crate::arith::{Polynomial, lattice};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "coppersmith",
    aliases: &[],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Coppersmith's lattice, for a factor that is roughly known",
    idea: "If $p$ is the estimate $e$ plus a small $x_0$, then $x_0$ is a root of $f(x) = x + e$ modulo $p$, and of each \
           $n^(m-i) f^i$ and $x^j f^m$ modulo $p^m$. LLL finds a combination of these whose values are smaller than \
           $p^m$. So $x_0$ is a root of it in the integers, where roots are easy to find.",
    works: "When the estimate is within about $n^(1/4)$ of $p$; small lattices reach $n^(1/6)$ to $n^(0.22)$. For close \
            primes, Erra and Grenier (ePrint 2009/318) prove no more than $n^(1/4)$; their $n^(1/3)$ is empirical.",
    cost: "A power of the number of digits, and a high power of the size of the lattice.",
    operands: Method::N,
    options: &[
        Opt::new("near", Kind::AtLeast(2), "an estimate of a factor; by default $⌊√n⌋$"),
        Opt::new(
            "m",
            Kind::Between(1, 8),
            "the power of $p$ to work modulo; by default 1, 2, … until one succeeds",
        ),
    ],
    examples: &["coppersmith 10403", "coppersmith 1112470797641561909 near=1052789000"],
    sample: |sampler| {
        let (p, q) = sampler.pair()?;
        let n = p * &q;
        Ok(format!("{n} near={}", q - sampler.random.between(&int(0), &n.root(6))))
    },
    run,
};

const MOST_DIGITS: u64 = 1250;
/// A larger lattice is only summarised.
const LARGEST_SHOWN: usize = 7;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    if n.digits() > MOST_DIGITS {
        return Stop::refuse("N", "this is past the limit of 1,250 digits for coppersmith");
    }
    let near = args.maybe("near").unwrap_or_else(|| n.sqrt());
    if near >= n {
        return Stop::refuse("near", "the estimate of a factor must be below n");
    }
    run.note(text!("Coppersmith's method on $n = {n}$, with $f(x) = x + {near}$"))?;
    let table =
        Table::new("attempts").given("m", "$m$").given("dimension", "rows").given("reach", "reach $X$");
    run.table(table.given("exchanges", "LLL exchanges").worked("root", "root"))?;
    let largest = if n.bits() > 1100 { 3 } else { (n.bits() / 12).clamp(1, 5) };
    let mut tried = Vec::new();
    for m in args.count("m").map_or(1..=largest, |m| m..=m) {
        let attempt = Attempt::new(&n, &near, m, run)?;
        run.step(attempt.clone())?;
        tried.push(attempt);
        if tried.iter().any(|attempt| attempt.root.is_some()) {
            break;
        }
    }
    if let Some(shown) = tried
        .iter()
        .rfind(|attempt| attempt.root.is_some() && attempt.before.len() <= LARGEST_SHOWN)
        .or(tried.first().filter(|first| first.before.len() <= LARGEST_SHOWN))
    {
        shown.show(run)?;
    }
    let reach = tried.iter().map(|attempt| &attempt.reach).max().cloned().unwrap_or(int(0));
    Ok(match tried.pop().and_then(|attempt| attempt.root) {
        Some((root, h)) => {
            let (guess, named) = (
                &near + &root,
                if h.degree() <= 3 { format!("${h}$") } else { format!("of degree {}", h.degree()) },
            );
            let evidence = text!(
                "A short row is the polynomial {named}, with the root ${root}$. Then $gcd({near} + {}, {n}) = {}$",
                root.paren(),
                gcd(&guess, &n)
            );
            Ending::found(&n, &gcd(&guess, &n), evidence).because(METHOD.idea)
        }
        None => Ending::failed(text!(
            "No short row has a root that gives a factor: none lies within about {reach} of the estimate."
        ))
        .because(METHOD.works)
        .next([format!("fermat {n}")]),
    })
}

#[derive(Clone)]
struct Attempt {
    m: u64,
    reach: Int,
    names: Vec<String>,
    before: Vec<Vec<Int>>,
    after: Vec<Vec<Int>>,
    exchanges: u64,
    /// The root, and the polynomial that has it.
    root: Option<(Int, Polynomial)>,
}

impl Attempt {
    fn new(n: &Int, near: &Int, m: u64, run: &Run) -> Result<Attempt, Stop> {
        // A short row is about the d-th root of the determinant, and must stay below p^m.
        let reach_of = |d: u64| (near.pow(2 * m * d) / n.pow(m * (m + 1))).root((d * (d - 1)) as u32);
        let (reach, d) = (m + 1..=2 * m + 2)
            .map(|d| (reach_of(d), std::cmp::Reverse(d)))
            .max()
            .map_or((int(1), 2), |(reach, d)| (reach, d.0));
        let (reach, d) = ((reach * 3 / 4).max(int(1)), d.max(3));
        let f = Polynomial::term(int(1), 1).plus_term(near, 0);
        let (mut names, mut before, mut power) = (Vec::new(), Vec::new(), Polynomial::term(int(1), 0));
        let raised = |name: &str, exponent: u64| {
            ["".into(), name.into(), format!("{name}^{exponent}")][exponent.min(2) as usize].clone()
        };
        for i in 0..d {
            let (shift, of_n) = (i.saturating_sub(m), m.saturating_sub(i));
            let row = power.times(&Polynomial::term(n.pow(of_n), shift));
            names.push(
                format!("{} {} {}", raised("n", of_n), raised("x", shift), raised("f", i.min(m)))
                    .split_whitespace()
                    .collect::<Vec<_>>()
                    .join(" "),
            );
            before.push((0..d).map(|j| row.coefficient(j) * reach.pow(j)).collect());
            power = if i < m { power.times(&f) } else { power };
        }
        let (after, exchanges) = lattice::reduce(&before, &run.watch)?;
        let root = after.iter().take(3).find_map(|row| {
            let h = (0..)
                .zip(row)
                .fold(Polynomial::default(), |h, (j, entry)| h.plus_term(&(entry / reach.pow(j)), j));
            let root = h
                .integer_roots(&(&reach * 8))
                .into_iter()
                .find(|root| proper_gcd(&(near + root), n).is_some())?;
            Some((root, h))
        });
        Ok(Attempt { m, reach, names, before, after, exchanges, root })
    }

    fn show(&self, run: &mut Run) -> Result<(), Stop> {
        let Attempt { m, reach, names, before, after, .. } = self;
        let captions = [
            text!(
                "The lattice for $m = {m}$: each row holds the coefficients of a polynomial, with $x$ replaced by ${reach}x$."
            ),
            text!("After LLL: short whole-number combinations of those rows."),
        ];
        for ((name, rows), caption) in [("lattice", before), ("reduced", after)].into_iter().zip(captions) {
            let table = Table::new(name)
                .caption(caption)
                .given("k", "row")
                .given("name", "of")
                .shown_if(name == "lattice");
            let title = |j: usize| ["$1$".into(), "$x$".into(), text!("$x^{j}$")][j.min(2)].clone();
            run.table((0..rows.len()).fold(table, |table, j| table.given(&format!("x{j}"), title(j))))?;
            for (index, entries) in rows.iter().enumerate() {
                let name = (name == "lattice").then(|| names[index].clone());
                run.show(Vector { k: index + 1, name, entries: entries.clone(), reach: reach.clone() })?;
            }
        }
        Ok(())
    }
}

impl Step for Attempt {
    fn fill(&self, row: &mut Sheet) {
        row.set("m", self.m).set("dimension", self.before.len()).set("exchanges", self.exchanges);
        row.set("reach", &self.reach).why(|| {
            text!("About the largest $X$ for which the shortest row is sure to stay below $p^{}$.", self.m)
        });
        match &self.root {
            Some((root, h)) => row.set("root", root).why(|| {
                text!("Divide column $j$ of a short row by $X^j$, to get ${h}$. This is 0 at $x = {root}$.")
            }),
            None => {
                row.set("root", "none").why(|| text!("No whole root of the shortest rows gives a factor."))
            }
        };
        row.decides(self.root.is_some());
    }
}

struct Vector {
    k: usize,
    name: Option<String>,
    entries: Vec<Int>,
    reach: Int,
}

impl Step for Vector {
    fn fill(&self, row: &mut Sheet) {
        row.set("k", self.k)
            .set("name", self.name.as_ref().map_or(Cell::Blank, |name| text!("${name}$").into()));
        for (j, entry) in (0..).zip(&self.entries) {
            row.set(&format!("x{j}"), entry).why(|| {
                text!(
                    "The coefficient of $x^{j}$ is ${}$, and it is multiplied by ${}^{j}$.",
                    entry / self.reach.pow(j),
                    self.reach
                )
            });
        }
    }
}
