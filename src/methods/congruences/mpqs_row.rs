//! The rows of the sieve with many polynomials: polynomials, relations and merged pairs.

use super::relations::Relation;
use crate::methods::prelude::*;

const MOST_RELATIONS_SHOWN: usize = 40;

/// g(x) = Ax² + 2Bx + C, with A = q² and B² − AC = n.
#[derive(Clone)]
pub struct Quadratic {
    pub q: Int,
    pub a: Int,
    pub b: Int,
    pub c: Int,
}

impl Quadratic {
    /// `root` is a square root of n modulo q².
    pub fn new(n: &Int, q: &Int, root: Int) -> Quadratic {
        let a = q.square();
        let b = (&a - &root).min(root);
        Quadratic { q: q.clone(), c: (b.square() - n) / &a, a, b }
    }

    pub fn at(&self, x: &Int) -> Int {
        (&self.a * x + &self.b * 2) * x + &self.c
    }
}

pub struct Sieved {
    pub g: Quadratic,
    pub full: u64,
    pub partial: u64,
    pub merged: u64,
}

impl Sieved {
    pub fn table() -> Table {
        let caption = "Each polynomial is $g(x) = Ax^2 + 2Bx + C$. A full value is smooth; a partial one leaves a large \
                       prime, and is merged when that prime comes again.";
        let table = Table::new("polynomials")
            .caption(caption)
            .given("q", "$q$")
            .worked("A", "$A$")
            .worked("B", "$B$")
            .worked("C", "$C$");
        table.given("full", "full").given("partial", "partial").given("merged", "merged")
    }
}

impl Step for Sieved {
    fn fill(&self, row: &mut Sheet) {
        let Quadratic { q, a, b, c } = &self.g;
        let n = b.square() - a * c;
        row.set("q", q).why(|| text!("The next prime modulo which $n$ is a square. The first is near $√(√(2n)/M)$, which keeps $g$ smallest."));
        row.set("A", a).why(|| text!("${q}^2 = {a}$"));
        row.set("B", b)
            .why(|| text!("The lesser square root of $n$ modulo $A$: ${b}^2 ≡ {} ≡ n (mod {a})$.", &n % a));
        row.set("C", c).why(|| text!("$({b}^2 - {n})/{a} = {c}$"));
        row.set("full", self.full).set("partial", self.partial).set("merged", self.merged);
    }
}

pub struct Found {
    pub label: Int,
    pub g: Quadratic,
    pub x: Int,
    pub factors: Factored,
}

impl Found {
    pub fn show(run: &mut Run, rows: Vec<Found>) -> Result<(), Stop> {
        let caption = text!("The full relations, $(Ax + B)^2 ≡ q^2 g(x) (mod n)$.")
            .then(first_of(MOST_RELATIONS_SHOWN, rows.len()));
        let table =
            Table::new("relations").caption(caption).given("k", "$k$").given("q", "$q$").given("at", "$x$");
        run.table(
            table.worked("x", "$|Ax + B|$").worked("residue", "$g(x)$").worked("factors", "factorisation"),
        )?;
        rows.into_iter().take(MOST_RELATIONS_SHOWN).try_for_each(|row| run.show(row))
    }
}

fn first_of(shown: usize, all: usize) -> String {
    if all > shown { format!("These are the first {shown} of {all}.") } else { String::new() }
}

impl Step for Found {
    fn fill(&self, row: &mut Sheet) {
        let Found { label, g: g @ Quadratic { q, a, b, c }, x, factors } = self;
        let (value, shown) = (g.at(x), x.paren());
        row.set("k", label).set("q", q).set("at", x);
        row.set("x", (a * x + b).abs()).why(|| text!("${a} * {shown} + {b} = {}$", a * x + b));
        row.set("residue", &value)
            .why(|| text!("${a} * {shown}^2 + 2 * {b} * {shown} + {} = {value}$", c.paren()));
        row.set("factors", factors)
            .why(|| text!("Dividing by the primes of the base gives ${value} = {factors}$."));
    }
}

pub struct Merged {
    pub prime: Int,
    pub first: Relation,
    pub second: Relation,
}

impl Merged {
    pub fn show(run: &mut Run, rows: Vec<Merged>, most: usize) -> Result<(), Stop> {
        let caption =
            text!("Merged pairs: the product of two values with the same large prime holds its square.")
                .then(first_of(most, rows.len()));
        let table = Table::new("merged").caption(caption).given("k", "$k$").given("prime", "large prime");
        run.table(table.given("pair", "the two $|Ax + B|$").given("values", "their $g(x)$"))?;
        rows.into_iter().take(most).try_for_each(|row| run.show(row))
    }
}

impl Step for Merged {
    fn fill(&self, row: &mut Sheet) {
        let Merged { prime, first, second } = self;
        let values = [first, second].map(|relation| &relation.residue / relation.root.square());
        row.set("k", &second.label)
            .set("prime", prime)
            .set("pair", Cell::List(vec![first.x.clone(), second.x.clone()]));
        row.set("values", Cell::List(values.to_vec())).working(|| {
            values
                .iter()
                .map(|value| {
                    text!("${value} = {} * {prime}$, and the first factor is smooth.", value / prime)
                })
                .collect()
        });
    }
}
