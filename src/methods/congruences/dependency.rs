//! A set of relations whose residues multiply to a square: X, Y and the two gcds.

use std::collections::BTreeMap;

use super::base::FactorBase;
use super::relations::Relation;
use crate::methods::prelude::*;

/// Longer products are described, not written out.
const MOST_WRITTEN: usize = 10;

#[derive(Clone)]
pub struct Dependency {
    n: Int,
    labels: Vec<Int>,
    factors_of_x: Vec<Int>,
    residues: Vec<Int>,
    /// The square root of the residues' product.
    root: Factored,
    x: Int,
    y: Int,
}

impl Dependency {
    pub const PRINCIPLE: &str = "$X^2 ≡ Y^2$ means that $n$ divides $(X - Y)(X + Y)$. If some primes of $n$ divide \
        one bracket and some the other, a gcd parts them. If all divide the same bracket, then $X ≡ ±Y$ and the \
        dependency is trivial. `reveal=yes` shows which went where.";

    /// Fails with the residues' product if it is no square.
    pub fn of(n: &Int, base: &FactorBase, rows: &[&Relation]) -> Result<Dependency, Factored> {
        let mut sums = BTreeMap::new();
        for &(column, power) in rows.iter().flat_map(|relation| &relation.exponents) {
            *sums.entry(column).or_insert(0u32) += power;
        }
        let powers = sums.iter().map(|(&column, &power)| (base.entry(column), power));
        if sums.values().any(|power| power % 2 == 1) {
            return Err(Factored::of(powers));
        }
        let halves = powers.filter(|(p, _)| *p > 0).map(|(p, power)| (p, power / 2));
        let root = Factored::of(halves.chain(rows.iter().map(|relation| (relation.root.clone(), 1))));
        let column = |part: fn(&Relation) -> &Int| {
            rows.iter().map(|relation| part(relation).clone()).collect::<Vec<_>>()
        };
        let product = |factors: &mut dyn Iterator<Item = Int>| {
            factors.fold(int(1), |product, factor| product * factor % n)
        };
        let x = product(&mut rows.iter().map(|relation| relation.x.clone()));
        let y = product(&mut root.0.iter().map(|(p, power)| p.pow((*power).into())));
        let (labels, factors_of_x, residues) =
            (column(|r| &r.label), column(|r| &r.x), column(|r| &r.residue));
        Ok(Dependency { n: n.clone(), labels, factors_of_x, residues, root, x, y })
    }

    /// X − Y and X + Y, each with its gcd.
    fn brackets(&self) -> [(Int, Int); 2] {
        [&self.x - &self.y, &self.x + &self.y].map(|bracket| (bracket.clone(), gcd(&bracket, &self.n)))
    }

    pub fn divisor(&self) -> Option<(Int, Int)> {
        self.brackets().into_iter().find(|(_, divisor)| *divisor != 1 && *divisor != self.n)
    }

    pub fn ending(&self) -> Option<Ending> {
        let (Dependency { n, x, y, .. }, (bracket, divisor)) = (self, self.divisor()?);
        let sign = if bracket == x - y { '-' } else { '+' };
        let evidence = text!("${x}^2 ≡ {y}^2 (mod {n})$, and $gcd({x} {sign} {y}, {n}) = {divisor}$");
        Some(Ending::found(n, &divisor, evidence).because(Dependency::PRINCIPLE))
    }

    pub fn triviality(&self, count: usize) -> Text {
        let Dependency { n, x, y, .. } = self;
        let which = if count == 1 {
            "The dependency is trivial:".into()
        } else {
            format!("All {count} dependencies are trivial. In the last,")
        };
        let sign = if x == y { "" } else { "-" };
        text!(
            "{which} ${x} ≡ {sign}{y} (mod {n})$, so no gcd is a proper factor. It takes another dependency."
        )
    }

    pub fn show(run: &mut Run, n: &Int, dependencies: &[Dependency], label: &str) -> Result<(), Stop> {
        if dependencies.is_empty() {
            return Ok(());
        }
        let caption = "For each dependency, $X$ is the product of the numbers that were squared, and $Y$ is the root \
                       of the product of their residues, both modulo $n$.";
        let table = Table::new("dependencies")
            .caption(caption)
            .given("number", "no.")
            .hint("rows", text!("rows ${label}$"));
        let table = table.worked("X", "$X$").worked("Y", "$Y$");
        run.table(
            table
                .worked("minus", "$gcd(X-Y, n)$")
                .worked("plus", "$gcd(X+Y, n)$")
                .given("verdict", "verdict"),
        )?;
        for (index, dependency) in dependencies.iter().enumerate() {
            run.show(Numbered(index + 1, dependency.clone()))?;
        }
        let primes = run.hidden_primes(n)?;
        for (index, Dependency { x, y, .. }) in dependencies.iter().enumerate().filter(|_| !primes.is_empty())
        {
            let side = |p: &Int| match ((x - y) % p == 0, (x + y) % p == 0) {
                (true, true) => format!("{p} divides both brackets"),
                (true, false) => format!("$X ≡ Y (mod {p})$"),
                _ => format!("$X ≡ -Y (mod {p})$"),
            };
            run.note(text!("In dependency {}, {}.", index + 1, listed(primes.iter().map(side))))?;
        }
        Ok(())
    }
}

struct Numbered(usize, Dependency);

impl Step for Numbered {
    fn fill(&self, row: &mut Sheet) {
        let Numbered(number, dependency @ Dependency { n, labels, factors_of_x, residues, root, x, y }) =
            self;
        let short = labels.len() <= MOST_WRITTEN;
        let product = |factors: &[Int]| join(factors.iter().map(Int::paren), " * ");
        row.set("number", *number);
        row.set(
            "rows",
            if short { Cell::List(labels.clone()) } else { Text::new(plural(labels.len(), "row")).into() },
        )
        .why(|| text!("The relations {}.", listed(labels)));
        row.set("X", x).why(|| match short {
            true => working::reduction(product(factors_of_x), &factors_of_x.iter().cloned().product(), n),
            false => text!("Multiply the {} numbers modulo $n$.", labels.len()),
        });
        row.set("Y", y)
            .working(|| match short {
                true => vec![
                    text!(
                        "${} = {}$",
                        product(residues),
                        Factored::of(root.0.iter().map(|(p, power)| (p.clone(), power * 2)))
                    ),
                    text!("Halve each exponent: {}", working::reduction(root, &root.value(), n)),
                ],
                false => {
                    vec![text!("Add up each prime's exponents, halve the sums, and multiply out modulo $n$.")]
                }
            })
            .slip("That is the product of the residues. $Y$ is its square root.", || y.square() % n);
        for ((key, sign), (bracket, divisor)) in
            [("minus", -1), ("plus", 1)].into_iter().zip(dependency.brackets())
        {
            row.set(key, &divisor)
                .why(|| text!("${x} {} {y} = {bracket}$", if sign < 0 { '-' } else { '+' }))
                .working(|| working::euclid(&bracket, n))
                .follows(|seen| Some(gcd(&(seen.here("X")? + seen.here("Y")? * int(sign)), n)));
        }
        let splits = dependency.divisor().is_some();
        row.set("verdict", if splits { "splits" } else { "trivial" });
        row.decides(splits);
    }
}
