//! Continued fractions, of a fraction or of a square root, with their convergents.

use crate::arith::MAX_ENTRIES;
use crate::arith::surd::{self, Recurrence, Term};
use crate::methods::Value;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "cf",
    aliases: &[],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "the continued fraction of a/b or sqrt(n)",
    idea: "Take the whole part $a_k$, turn the rest upside down, and repeat. The convergents $A_k/B_k$, with \
           $A_k = a_k A_(k-1) + A_(k-2)$ and the same for $B$, are the best approximations for their size.",
    works: "Always. That of a fraction ends, and its value is the number of terms. That of a square root repeats, and \
            its value is the length of the period.",
    cost: "As Euclid's algorithm for a fraction. The period of $√n$ can be about $√n$ long.",
    operands: &[Opt::new("X", Kind::FractionOrRoot, "`a/b` or `sqrt(n)`").required()],
    options: &[Opt::new(
        "terms",
        Kind::Between(1, MAX_ENTRIES),
        "take this many terms, or all if there are fewer",
    )],
    examples: &["cf 17993/90581", "cf sqrt(61)"],
    sample: |sampler| sample::two_numbers(sampler).map(|pair| pair.replace(' ', "/")),
    run,
};

/// Convergents longer than this are left blank.
const MOST_BITS: u64 = 33_000;

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let most = args.count("terms").unwrap_or(u64::MAX);
    let (top, bottom) = match args.get("X") {
        Some(Value::Root(d)) if d.is_negative() => {
            return Stop::refuse("X", "a negative number has no real square root");
        }
        Some(Value::Root(d)) if d.exact_sqrt().is_none() => return of_root(run, d, args.count("terms")),
        Some(Value::Root(d)) => (d.sqrt(), int(1)),
        Some(Value::Fraction(top, bottom)) => (top * bottom / bottom.abs(), bottom.abs()),
        _ => return Stop::refuse("X", "write a fraction or sqrt(n)"),
    };
    run.note(text!("The continued fraction of ${top}/{bottom}$"))?;
    run.table(Convergent::columns(Table::new("cf").given("k", "$k$").hint("rest", "left")))?;
    let (mut quotients, mut whole) = (Vec::new(), true);
    for row in divisions(&top, &bottom) {
        whole = row.k < most;
        if !whole {
            break;
        }
        quotients.push(&row.top / &row.bottom);
        run.step(row)?;
    }
    let closing = text!("${top}/{bottom} = [{}{}]$.", bracketed(&quotients), if whole { "" } else { ", …" });
    Ok(Ending::value(int(quotients.len()), closing)
        .asking("How many partial quotients has it, the whole part included?", [int(quotients.len())])
        .because(METHOD.idea))
}

fn bracketed(quotients: &[Int]) -> String {
    let cut = if quotients.len() > 60 { ", …" } else { "" };
    join(quotients.iter().take(60), ", ").replacen(',', ";", 1) + cut
}

fn of_root(run: &mut Run, d: &Int, terms: Option<u64>) -> Result<Ending, Stop> {
    run.note(text!("The continued fraction of $√{d}$. What is left to expand is always $(√{d} + P)/Q$."))?;
    run.table(
        Convergent::columns(Table::new("cf").given("k", "$k$"))
            .worked("P", "$P_(k+1)$")
            .worked("Q", "$Q_(k+1)$"),
    )?;
    let (mut convergent, mut quotients, mut period) = (Some(Convergent::start()), Vec::new(), None);
    for (k, term) in (0..terms.unwrap_or(u64::MAX)).zip(surd::terms(d)) {
        let next = convergent.as_ref().and_then(|convergent| convergent.next(&term.quotient, MOST_BITS));
        period = period.or((k > 0 && term.q_before == 1).then_some(k));
        quotients.extend((k <= 60).then(|| term.quotient.clone()));
        run.step(Surd { k, term, convergent: std::mem::replace(&mut convergent, next) })?;
        if terms.is_none() && period.is_some() {
            break;
        }
    }
    Ok(match period {
        Some(period) => Ending::value(
            int(period),
            text!(
                "$√{d} = [{}, …]$. After the first, the terms repeat with period {period}.",
                bracketed(&quotients).trim_end_matches(", …")
            ),
        )
        .asking("Give the length of its period.", [int(period)]),
        None => Ending::value(
            int(terms.unwrap_or(0)),
            text!(
                "$√{d} = [{}, …]$. The period is longer than this.",
                bracketed(&quotients).trim_end_matches(", …")
            ),
        )
        .asking("Give the last partial quotient of the table.", Vec::from_iter(quotients.last().cloned())),
    }
    .because(METHOD.idea))
}

/// The last two convergents.
#[derive(Clone)]
pub struct Convergent {
    pub numerators: Recurrence,
    pub denominators: Recurrence,
}

impl Convergent {
    pub fn start() -> Convergent {
        Convergent { numerators: Recurrence::numerators(), denominators: Recurrence::denominators() }
    }

    pub fn columns(table: Table) -> Table {
        table.worked("quotient", "$a_k$").worked("numerator", "$A_k$").worked("denominator", "$B_k$")
    }

    /// With one more term, unless that makes it longer than `most_bits`.
    pub fn next(&self, quotient: &Int, most_bits: u64) -> Option<Convergent> {
        let mut next = self.clone();
        next.numerators.push(self.numerators.after(quotient));
        next.denominators.push(self.denominators.after(quotient));
        Some(next).filter(|next| next.numerators.newer.bits() <= most_bits)
    }

    /// Sets the cells of the convergent that follows this one.
    pub fn fill(&self, row: &mut Sheet, quotient: &Int) {
        for (key, last) in [("numerator", &self.numerators), ("denominator", &self.denominators)] {
            row.set(key, last.after(quotient))
                .why(|| text!("${} = {}$", last.written(quotient), last.after(quotient)))
                .follows(|seen| Some(seen.here("quotient")? * seen.above(1, key)? + seen.above(2, key)?));
        }
    }
}

/// One of Euclid's divisions, with the convergent before it.
pub struct Division {
    pub k: u64,
    pub top: Int,
    pub bottom: Int,
    pub before: Convergent,
}

pub fn divisions(top: &Int, bottom: &Int) -> impl Iterator<Item = Division> + use<> {
    let first = Division { k: 0, top: top.clone(), bottom: bottom.clone(), before: Convergent::start() };
    std::iter::successors(Some(first), |Division { k, top, bottom, before }| {
        let rest = Some(top % bottom).filter(|rest| *rest != 0)?;
        Some(Division {
            k: k + 1,
            top: bottom.clone(),
            bottom: rest,
            before: before.next(&(top / bottom), u64::MAX)?,
        })
    })
}

impl Step for Division {
    fn fill(&self, row: &mut Sheet) {
        let Division { k, top, bottom, before } = self;
        row.set("k", *k).set("rest", text!("${top}/{bottom}$"));
        row.set("quotient", top / bottom)
            .why(|| text!("${top} = {} * {bottom} + {}$", top / bottom, top % bottom));
        before.fill(row, &(top / bottom));
    }
}

struct Surd {
    k: u64,
    term: Term,
    convergent: Option<Convergent>,
}

impl Step for Surd {
    fn fill(&self, row: &mut Sheet) {
        row.set("k", self.k);
        fill_term(row, &self.term, false);
        self.convergent.iter().for_each(|convergent| convergent.fill(row, &self.term.quotient));
    }
}

/// Sets the cells `quotient`, `P` and `Q` of a square root's expansion.
pub fn fill_term(
    row: &mut Sheet,
    Term { root, d, p_before, q_before, quotient, p, q }: &Term,
    as_square: bool,
) {
    row.set("quotient", quotient)
        .why(|| text!("$⌊({root} + {})/{q_before}⌋ = {quotient}$", p_before.paren()))
        .slip("That is rounded up. A partial quotient is rounded down.", || quotient + 1)
        .follows(|seen| Some((root + seen.above(1, "P")?) / seen.above(1, "Q").filter(|q| *q != 0)?));
    row.set("P", p)
        .why(|| text!("${quotient} * {q_before} - {} = {p}$", p_before.paren()))
        .follows(|seen| Some(seen.here("quotient")? * seen.above(1, "Q")? - seen.above(1, "P")?));
    row.set("Q", Cell::maybe_square(q, q.exact_sqrt().filter(|_| as_square).as_ref())).why(|| {
        text!("$({d} - {p}^2)/{q_before} = {q}$, where $P = {quotient} * {q_before} - {}$", p_before.paren())
    });
}
