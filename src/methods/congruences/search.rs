//! The search for relations by dividing one residue after another.

use std::rc::Rc;

use super::base::{Division, FactorBase};
use super::relations::{Relation, Relations};
use crate::methods::Value;
use crate::methods::prelude::*;

pub const X: Opt = Opt::new("x", Kind::List, "the values to try, as a list or a range; each gets a row");

pub const fn residue(default: &'static str) -> Opt {
    let about = "$x^2 - n$; $x^2 mod n$; or the residue of $x^2$ nearest to 0";
    Opt::new("residue", Kind::Choice(&["difference", "mod", "least"]), about).default(default)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Residue {
    Difference,
    Mod,
    Least,
}

impl Residue {
    pub fn chosen(args: &Args) -> Residue {
        match args.word("residue") {
            "mod" => Residue::Mod,
            "least" => Residue::Least,
            _ => Residue::Difference,
        }
    }

    pub fn of(self, x: &Int, n: &Int) -> Int {
        match self {
            Residue::Difference => x.square() - n,
            Residue::Mod => x.square() % n,
            Residue::Least => (x.square() + n / 2) % n - n / 2,
        }
    }
}

/// The x that the line names: those of `x=`, or failing that, those of `use=`.
pub fn given_values(args: &Args) -> Option<Vec<Int>> {
    let mut seen = std::collections::HashSet::new();
    let used = || args.lists("use").flatten().cloned().collect::<Vec<_>>();
    let values = args.list("x").map_or_else(used, <[Int]>::to_vec);
    Some(values.into_iter().filter(|x| seen.insert(x.clone())).collect::<Vec<_>>())
        .filter(|values| !values.is_empty())
}

/// The bound that suits n, raised so far as to make the rows of `use=` smooth.
pub fn bound_for_use(args: &Args, run: &Run, residue: Residue, mut bound: u64) -> Result<u64, Stop> {
    for x in args.lists("use").flatten().filter(|_| !args.has("primes") && !args.has("bound")) {
        let factors = run.factors(&residue.of(x, &args.n()).abs().max(int(1)))?;
        let primes = factors.iter().map(|factor| factor.value.saturate());
        bound = primes.filter(|&p| p <= super::base::MAX_BOUND).fold(bound, u64::max);
    }
    Ok(bound)
}

/// `x = 40..53`, or a count if that would be long.
pub fn described(values: &[Int]) -> Text {
    match Value::List(values.to_vec()).to_string() {
        written if written.len() <= 60 => {
            text!("for $x = {}$", written.replace(',', ", ").replace("..", ", …, "))
        }
        _ => text!("for {} of $x$", plural(values.len(), "value")),
    }
}

pub struct Search {
    residue: Residue,
    given: Option<Vec<Int>>,
    base: Rc<FactorBase>,
}

impl Search {
    pub fn new(args: &Args, run: &Run, residue: Residue, bound: u64) -> Result<Search, Stop> {
        let (n, given) = (args.n(), given_values(args));
        let signed = match &given {
            Some(values) => values.iter().any(|x| residue.of(x, &n).is_negative()),
            None => residue == Residue::Least,
        };
        let base = FactorBase::new(args, run, bound_for_use(args, run, residue, bound)?, signed, |_| true)?;
        Ok(Search { residue, given, base: Rc::new(base) })
    }

    /// Tries the given x, or else `usual` ones until there are relations enough; then ends the run.
    pub fn run(
        self,
        args: &Args,
        run: &mut Run,
        title: &str,
        whence: Text,
        usual: impl Iterator<Item = Int>,
    ) -> Result<Ending, Stop> {
        let (n, Search { residue, given, base }) = (args.n(), self);
        let mut relations = Relations::new(args, run, &base, "x", given.as_deref())?;
        let whence = given.as_deref().map_or(whence, described);
        run.note(text!("{title} on $n = {n}$, {whence}, over the factor base {base}"))?;
        run.table(Candidate::table(residue))?;
        let all_rows = given.is_some();
        let values: Box<dyn Iterator<Item = Int>> = match given {
            Some(values) => Box::new(values.into_iter()),
            None => Box::new(usual),
        };
        for x in values {
            let candidate = Candidate::new(&n, residue, x, &base);
            relations.offer(run, candidate.relation(), candidate, all_rows)?;
            if !all_rows && relations.is_over() {
                break;
            }
        }
        relations.finish(args, run)
    }
}

/// One x, and what became of its residue.
pub struct Candidate {
    n: Int,
    residue: Residue,
    x: Int,
    value: Int,
    division: Division,
    base: Rc<FactorBase>,
}

impl Candidate {
    pub fn new(n: &Int, residue: Residue, x: Int, base: &Rc<FactorBase>) -> Candidate {
        let value = residue.of(&x, n);
        Candidate { n: n.clone(), residue, x, division: base.divide(&value), value, base: base.clone() }
    }

    pub fn relation(&self) -> Option<Relation> {
        Relation::smooth(&self.x, &self.x, &self.value, &self.division)
    }

    pub fn table(residue: Residue) -> Table {
        let title = if residue == Residue::Difference { "$x^2 - n$" } else { "$x^2 mod n$" };
        smoothness_columns(Table::new("relations").given("x", "$x$").worked("residue", title))
    }
}

impl Step for Candidate {
    fn fill(&self, row: &mut Sheet) {
        let Candidate { n, residue, x, value, division, base } = self;
        let (square, x_shown) = (x.square(), x.paren());
        row.set("x", x);
        row.set("residue", value).why(|| match residue {
            Residue::Difference => text!("${x_shown}^2 - {n} = {square} - {n} = {value}$"),
            _ if value.is_negative() => {
                text!("${x_shown}^2 = {square} = {} * {n} - {}$", (&square - value) / n, value.abs())
            }
            _ => working::reduction(format!("{x_shown}^2"), &square, n),
        });
        fill_smoothness(row, base, value, division);
    }
}

pub fn smoothness_columns(table: Table) -> Table {
    table.worked("factors", "factorisation").given("smooth", "smooth?")
}

pub fn fill_smoothness(row: &mut Sheet, base: &FactorBase, value: &Int, division: &Division) {
    row.set("factors", &base.written(division)).working(|| {
        let mut rest = value.clone();
        let mut lines = Vec::from_iter(
            division.exponents.is_empty().then(|| text!("Nothing in the base divides {value}.")),
        );
        for &(column, power) in &division.exponents {
            let divisor = Factored(vec![(base.entry(column), power)]);
            let quotient = &rest / divisor.value();
            lines.push(text!("${rest} = {divisor} * {}$", quotient.paren()));
            rest = quotient;
        }
        lines
    });
    let smooth = division.is_smooth();
    // What is left may well be composite, so it must not pass for a prime of the factorisation.
    let verdict = if smooth {
        "yes".into()
    } else if division.rest.bits() < 30 {
        text!("no: ${}$ left", division.rest)
    } else {
        "no".into()
    };
    row.set("smooth", verdict).why(|| match smooth {
        true => text!("Nothing is left over, so this row is a relation."),
        false => text!("${}$ is left over, and it is not in the base.", division.rest),
    });
}
