//! The continued fraction method: the convergents of √n have squares within 2√n of a multiple of n.

use std::rc::Rc;

use super::base::{self, Division, FactorBase, by_size};
use super::relations::{Relation, Relations, USE};
use super::search::{fill_smoothness, smoothness_columns};
use crate::arith::surd::{self, Recurrence, Term};
use crate::arith::{MAX_ENTRIES, words};
use crate::methods::prelude::*;
use crate::methods::toolbox::cf::{Convergent, fill_term};

pub const METHOD: Method = Method {
    name: "cfrac",
    aliases: &[],
    family: Family::Congruences,
    task: Task::Factor,
    summary: "the continued fraction method",
    idea: "If $A/B$ is a convergent of $√n$, then $A^2 - nB^2 = ±Q$ with $Q < 2√n$. So $A^2 ≡ ±Q (mod n)$, and residues \
           so small are often smooth. Combine them as in Kraitchik's method.",
    works: "When $n$ has two different odd prime factors, and the period of $√n$ is long enough. If it is not, use a multiplier.",
    cost: "It grows more slowly than any power of $n$, but each residue must be divided by the whole base.",
    operands: Method::N,
    options: &[
        Opt::new("multiplier", Kind::AtLeast(1), "expand the root of this multiple of $n$").default("1"),
        Opt::new("terms", Kind::Between(1, MAX_ENTRIES), "take just this many terms; each gets a row"),
        base::PRIMES,
        base::BOUND,
        USE,
    ],
    examples: &[
        "cfrac 197209 primes=-1,2,3,5",
        "cfrac 9073 terms=5 columns=k,quotient,numerator,denominator,residue",
        "cfrac 263297747",
    ],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, multiplier) = (args.n(), args.int("multiplier"));
    let d = &n * &multiplier;
    let others = || {
        [2u64, 3, 5, 6, 7, 10, 11, 13]
            .map(|k| args.line().without(&["use", "terms"]).with("multiplier", &multiplier * k))
    };
    let bound = by_size(&n, &[(12, 13), (20, 30), (32, 120), (64, 900), (83, 2500), (120, 15_000)]);
    let base =
        Rc::new(FactorBase::new(args, run, bound, true, |p| words::sqrt_mod(d.residue(p), p).is_some())?);
    let terms =
        args.count("terms").or(args.lists("use").flatten().map(|k| k.saturate().min(MAX_ENTRIES) + 1).max());
    let labels: Option<Vec<Int>> = terms.map(|terms| (0..terms).map(int).collect());
    let mut relations = Relations::new(args, run, &base, "k", labels.as_deref())?;
    run.note(text!("The continued fraction method on $n = {n}$, with $√{d}$, over the factor base {base}"))?;
    if let Some(root) = d.exact_sqrt() {
        return Ok(match proper_gcd(&root, &n) {
            Some(divisor) => Ending::found(
                &n,
                &divisor,
                text!("${d} = {root}^2$ has nothing to expand, but $gcd({root}, {n}) = {divisor}$"),
            ),
            None => {
                Ending::failed(text!("${d} = {root}^2$ has no continued fraction to expand.")).next(others())
            }
        });
    }

    let table = Table::new("relations").given("k", "$k$").worked("quotient", "$a_k$");
    let table = table
        .worked("numerator", "$A_k$")
        .optional()
        .worked("denominator", "$B_k$")
        .optional()
        .worked("x", "$A_k mod n$");
    run.table(smoothness_columns(
        table.worked("P", "$P_(k+1)$").optional().worked("Q", "$Q_(k+1)$").worked("residue", "residue"),
    ))?;
    let (mut numerators, mut convergent, mut periods) =
        (Recurrence::numerators(), Some(Convergent::start()), 0);
    for (k, term) in (0..terms.unwrap_or(u64::MAX)).zip(surd::terms(&d)) {
        let (before, x) = (numerators.clone(), numerators.after(&term.quotient) % &n);
        numerators.push(x.clone());
        let residue = if k % 2 == 0 { -&term.q } else { term.q.clone() };
        let division = base.divide(&residue);
        periods += u32::from(term.q == 1);
        let next = convergent.as_ref().and_then(|convergent| {
            convergent.next(&term.quotient, if terms.is_some() { 33_000 } else { 2000 })
        });
        let relation = Relation::smooth(&int(k), &x, &residue, &division);
        let row = Row {
            n: n.clone(),
            k,
            term,
            before,
            convergent: std::mem::replace(&mut convergent, next),
            residue,
            division,
            base: base.clone(),
        };
        relations.offer(run, relation, row, terms.is_some())?;
        if terms.is_none() && (relations.is_over() || periods == 2) {
            break;
        }
    }
    let mut ending = relations.finish(args, run)?;
    if ending.verdict == Verdict::Failed {
        if periods > 0 {
            ending.closing = ending
                .closing
                .then("The expansion has come to the end of its period, so more terms only repeat these.");
            ending.next.splice(0..0, others().map(|line| line.to_string()));
        } else {
            ending = ending.next(others());
        }
    }
    Ok(ending)
}

struct Row {
    n: Int,
    k: u64,
    term: Term,
    before: Recurrence,
    /// The whole convergent before this one, while it is short enough to keep.
    convergent: Option<Convergent>,
    residue: Int,
    division: Division,
    base: Rc<FactorBase>,
}

impl Step for Row {
    fn fill(&self, row: &mut Sheet) {
        let Row { n, k, term, before, convergent, residue, division, base } = self;
        let x = before.after(&term.quotient);
        row.set("k", *k);
        fill_term(row, term, false);
        if let Some(convergent) = convergent {
            convergent.fill(row, &term.quotient);
        }
        row.reduced("x", &x, n, || before.written(&term.quotient))
            .follows(|seen| Some((seen.here("quotient")? * seen.above(1, "x")? + seen.above(2, "x")?) % n));
        row.set("residue", residue)
            .why(|| text!("It is $-Q$ for even $k$ and $Q$ for odd: ${}^2 ≡ {residue} (mod {n})$.", &x % n))
            .slip("The sign alternates, and is minus in row 0.", || -residue);
        fill_smoothness(row, base, residue, division);
    }
}
