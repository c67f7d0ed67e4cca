//! A row of rho's table, in either layout.

use std::rc::Rc;

use super::walk::{Rule, Schedule, Term, Walk};
use crate::methods::prelude::*;
use crate::trace::Role;

pub struct Comparison {
    pub walk: Walk,
    /// The product of the batch's differences above this row, if gcds are batched.
    pub product_before: Option<Int>,
    pub divisor: Option<Int>,
    pub decides: bool,
    pub hidden: Rc<[Int]>,
}

/// The keys of the newest term and of the one that it is compared with.
fn keys(schedule: Schedule) -> (&'static str, &'static str) {
    match schedule {
        Schedule::Floyd => ("x", "half"),
        Schedule::Pairs => ("double", "x"),
        Schedule::Adjacent => ("x", "previous"),
        _ => ("x", "kept"),
    }
}

impl Comparison {
    pub fn table(name: &str, schedule: Schedule, batched: bool, hidden: &[Int]) -> Table {
        let sequence = Table::new(name).given("k", "$k$").worked("x", "$x_k$");
        let mut table = match schedule {
            Schedule::Pairs => {
                Table::new(name).given("i", "$i$").worked("x", "$x_i$").worked("double", "$x_(2i)$")
            }
            Schedule::Floyd => sequence.worked("half", "$x_(k/2)$"),
            Schedule::Adjacent => sequence.worked("previous", "$x_(k-1)$"),
            _ => sequence.worked("kept", "kept"),
        };
        table = table.column(Role::Difference, "difference", "difference");
        if batched {
            table = table.column(Role::Difference, "product", "product");
        }
        table = table.worked("gcd", "gcd");
        for p in hidden {
            table = match schedule {
                Schedule::Pairs => table
                    .worked(&format!("mod{p}"), text!("$x_i mod {p}$"))
                    .worked(&format!("double_mod{p}"), text!("$x_(2i) mod {p}$")),
                _ => table.worked(&format!("mod{p}"), text!("$x_k mod {p}$")),
            };
        }
        table
    }

    fn fill_terms(&self, row: &mut Sheet) {
        let Walk { rule, newest, earlier } = &self.walk;
        if rule.schedule == Schedule::Pairs {
            row.set("i", earlier.index);
            term(row, "x", rule, earlier).follows(|seen| Some(rule.apply(&seen.above(1, "x")?)));
            row.set("double", &newest.value)
                .why(|| {
                    text!(
                        "Apply $f$ twice to $x_{}$. Once gives {}, and then",
                        newest.index - 2,
                        newest.before
                    )
                })
                .why(|| application(rule, &newest.before))
                .slip("That applies $f$ once. This column applies it twice in each row.", || {
                    newest.before.clone()
                })
                .follows(|seen| Some(rule.apply(&rule.apply(&seen.above(1, "double")?))));
            return;
        }
        row.set("k", newest.index);
        term(row, "x", rule, newest).follows(|seen| Some(rule.apply(&seen.above(1, "x")?)));
        if rule.schedule != Schedule::Floyd || newest.index % 2 == 0 {
            row.set(keys(rule.schedule).1, &earlier.value)
                .why(|| text!("Copy $x_{} = {}$.", earlier.index, earlier.value))
                .follows(|seen| seen.above(newest.index - earlier.index, "x"));
        }
    }
}

fn application(rule: &Rule, x: &Int) -> Text {
    let written = rule.f.written(&x.paren(), " * ");
    match rule.f.degree() <= 8 {
        true => working::reduction(written, &rule.f.at(x), &rule.n),
        false => text!("${written} ≡ {} (mod {})$", rule.apply(x), rule.n),
    }
}

fn term<'r, 't>(row: &'r mut Sheet<'t>, key: &str, rule: &Rule, term: &Term) -> &'r mut Sheet<'t> {
    let constant = || rule.f.at(&int(0));
    row.set(key, &term.value)
        .why(|| application(rule, &term.before))
        .slip("That leaves out the constant of $f$.", || (&term.value - constant()) % &rule.n)
}

impl Step for Comparison {
    fn fill(&self, row: &mut Sheet) {
        let Walk { rule, newest, earlier } = &self.walk;
        let (n, (newest_key, earlier_key)) = (&rule.n, keys(rule.schedule));
        self.fill_terms(row);
        if let Some(difference) = self.walk.difference() {
            row.set("difference", &difference)
                .why(|| text!("${} - {} = {difference}$", newest.value, earlier.value))
                .follows(|seen| Some(seen.here(newest_key)? - seen.here(earlier_key)?));
            let (mut argument, mut argument_key) = (difference.clone(), "difference");
            if let Some(before) = &self.product_before {
                let product = before * &difference;
                row.reduced("product", &product, n, || format!("{before} * {}", difference.paren()))
                    .follows(|seen| Some(before * seen.here("difference")? % n));
                (argument, argument_key) = (product % n, "product");
            }
            if let Some(divisor) = &self.divisor {
                row.gcd("gcd", &argument, n, divisor).follows(|seen| Some(gcd(&seen.here(argument_key)?, n)));
            }
        }
        for p in self.hidden.iter() {
            let x = if rule.schedule == Schedule::Pairs { &earlier.value } else { &newest.value };
            for (key, x) in [(format!("mod{p}"), x), (format!("double_mod{p}"), &newest.value)] {
                row.set(&key, x % p).why(|| text!("${x} = {} * {p} + {}$", x / p, x % p));
            }
        }
        row.decides(self.decides);
    }
}
