//! A row of Fermat's table, which `fermat` and `hybrid` share.

use crate::methods::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// x² − n, from x = ⌈√n⌉.
    Minus,
    /// n + b², from b = 1.
    Plus,
}

impl Form {
    pub fn value(self, x: &Int, target: &Int) -> Int {
        match self {
            Form::Minus => x.square() - target,
            Form::Plus => x.square() + target,
        }
    }

    pub fn letter(self) -> &'static str {
        if self == Form::Minus { "x" } else { "b" }
    }

    pub fn written(self, x: impl std::fmt::Display, target: impl std::fmt::Display) -> String {
        if self == Form::Minus { format!("{x}^2 - {target}") } else { format!("{target} + {x}^2") }
    }
}

#[derive(Clone)]
pub struct Trial {
    pub form: Form,
    n: Int,
    /// n times the multiplier.
    pub target: Int,
    pub k: u64,
    pub x: Int,
    pub value: Int,
}

impl Trial {
    pub fn first(form: Form, n: &Int, multiplier: &Int) -> Trial {
        let target = n * multiplier;
        let x = if form == Form::Minus { target.ceil_sqrt() } else { int(1) };
        Trial { form, n: n.clone(), value: form.value(&x, &target), target, k: 0, x }
    }

    pub fn advance(&mut self) {
        self.value = &self.value + &self.x * 2 + 1;
        self.x = &self.x + 1;
        self.k += 1;
    }

    pub fn target_name(&self) -> String {
        if self.target == self.n { "n".into() } else { format!("{}n", &self.target / &self.n) }
    }

    pub fn table(&self) -> Table {
        let x = self.form.letter();
        let table = match self.form {
            Form::Minus => Table::new("fermat").given("k", "$k$").worked("x", "$x$"),
            Form::Plus => Table::new("fermat").given("b", "$b$"),
        };
        let table =
            table.worked("increment", text!("$2{x}+1$")).worked("square", text!("${x}^2$")).optional();
        let value = text!("${}$", self.form.written(x, self.target_name()));
        table.worked("value", value).worked("root", "root").optional()
    }

    /// How the run ends, if this row ends it.
    pub fn ending(&self) -> Option<Ending> {
        let (n, target, root) = (&self.n, &self.target, self.value.exact_sqrt()?);
        let (x, y) = if self.form == Form::Minus { (&self.x, &root) } else { (&root, &self.x) };
        let (low, high) = (x - y, x + y);
        let algebra = format!("{target} = {x}^2 - {y}^2 = ({x} - {y})({x} + {y}) = {low} * {high}");
        let reason = "A difference of squares factors as $(x - y)(x + y)$. The first one that turns up gives the \
                      pair of factors that lie closest together.";
        if target == n && low > 1 {
            return Some(Ending::split(n, &low, text!("${algebra}$.")).because(reason));
        }
        if target == n && n.exact_sqrt().is_none() {
            let closing =
                text!("${algebra}$. The first square gives only this trivial split, so {n} is prime.");
            return Some(Ending::new(Verdict::Prime, closing).because(reason));
        }
        let (side, divisor) = [low, high]
            .map(|side| (side.clone(), gcd(&side, n)))
            .into_iter()
            .find(|(_, d)| *d > 1 && d < n)?;
        let evidence = text!("${algebra}$, and $gcd({side}, {n}) = {divisor}$");
        Some(
            Ending::found(n, &divisor, evidence)
                .because("The gcd strips the multiplier from a factor of the multiple."),
        )
    }
}

impl Step for Trial {
    fn fill(&self, row: &mut Sheet) {
        let Trial { form, target, k, x, value, .. } = self;
        let letter = form.letter();
        let own_x = |seen: crate::trace::Seen| seen.here(letter);
        row.set("k", *k).set("b", x);
        row.set("x", x)
            .why(|| match k {
                0 => {
                    text!("${}^2 < {target} ≤ {x}^2 = {}$, so the root rounded up is {x}.", x - 1, x.square())
                }
                _ => text!("The start plus $k$: ${} + {k} = {x}$", x - *k),
            })
            .slip(
                "That starts from the floor of the root. Start from the ceiling, the root rounded up.",
                || x - 1,
            )
            .follows(|seen| Some(seen.above(1, "x")? + (seen.here("k")? - seen.above(1, "k")?)));
        row.set("increment", x * 2 + 1)
            .why(|| {
                text!(
                    "$2 * {x} + 1 = {}$, which is what ${letter}^2$ gains when ${letter}$ grows by 1.",
                    x * 2 + 1
                )
            })
            .slip("That is the increment of the row above.", || x * 2 - 1)
            .follows(|seen| Some(own_x(seen)? * 2 + 1));
        row.set("square", x.square())
            .why(|| text!("${x}^2 = {}$", x.square()))
            .follows(|seen| Some(own_x(seen)?.square()));
        row.tested("value", value, || form.written(x, target))
            .working(|| {
                let (above, gain) = (value - x * 2 + 1, x * 2 - 1);
                Vec::from_iter((*k > 0).then(|| {
                    text!("By adding instead, from ${letter} = {}$: ${above} + {gain} = {value}$.", x - 1)
                }))
            })
            .slip("That adds this row's increment. Add the one in the row above.", || value + 2)
            .follows(|seen| Some(form.value(&own_x(seen)?, target)))
            .follows(|seen| Some(seen.above(1, "value")? + seen.above(1, "increment")?));
        let root = ((value * 40_000).sqrt() + 1) / 2;
        row.set("root", Cell::Hundredths(root)).why(|| text!("$√{value}$, rounded to two decimals."));
        row.decides(value.exact_sqrt().is_some());
    }
}
