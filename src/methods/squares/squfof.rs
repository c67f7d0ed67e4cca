//! Shanks's square forms factorisation: expand √n until a Q is a square, then walk back from its root.

use crate::arith::surd::{self, Term};
use crate::methods::prelude::*;
use crate::methods::toolbox::cf::fill_term;

pub const METHOD: Method = Method {
    name: "squfof",
    aliases: &["shanks"],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Shanks's square forms",
    idea: "Expand $√n$ as a continued fraction, with complete quotients $(√n + P)/Q$, until a $Q$ in an even place is \
           a square. Start again from its root and go on until $P$ repeats. Then $gcd(P, n)$ may be a factor.",
    works: "For most $n$, and all its numbers stay below $2√n$. If the expansion runs through its period first, \
            another multiplier gives a new one.",
    cost: "About $n^(1/4)$ steps.",
    operands: Method::N,
    options: &[
        Opt::new("multiplier", Kind::AtLeast(1), "expand the root of this multiple of $n$").default("1")
    ],
    examples: &["squfof 11111", "squfof 13290059 multiplier=3"],
    sample: sample::semiprime,
    run,
};

const MULTIPLIERS: [u64; 12] = [1, 3, 5, 7, 11, 15, 21, 33, 35, 2, 13, 17];

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, multiplier) = (args.n(), args.int("multiplier"));
    let d = &n * &multiplier;
    let failed = |cause: Text| {
        Ending::failed(cause).next(MULTIPLIERS.map(|other| args.line().with("multiplier", other)))
    };
    run.note(text!("SQUFOF on $n = {n}$, with multiplier {multiplier} and $⌊√{d}⌋ = {}$", d.sqrt()))?;
    if let Some(root) = d.exact_sqrt() {
        return Ok(match proper_gcd(&root, &n) {
            Some(divisor) => Ending::found(
                &n,
                &divisor,
                text!("${d} = {root}^2$ has nothing to expand, but $gcd({root}, {n}) = {divisor}$"),
            ),
            None => failed(text!("${d} = {root}^2$ has no continued fraction to expand.")),
        });
    }
    run.table(table("forward").caption("Forward, until a $Q$ with an even index is a square."))?;
    for (i, term) in (0u64..).zip(surd::terms(&d)) {
        let root = term.q.exact_sqrt().filter(|_| i % 2 == 1);
        run.step(Form { i, term: term.clone(), decides: root.is_some(), forward: true })?;
        let Some(root) = root else { continue };
        let p = reverse(run, &term, &root)?;
        if let Some(divisor) = proper_gcd(&p, &n) {
            return Ok(Ending::found(&n, &divisor, text!("$P$ repeats at {p}, and $gcd({p}, {n}) = {divisor}$"))
                .because(text!("Where $P$ repeats, $Q$ divides $2P$. As $Q$ also divides ${d} - P^2$, it shares a factor with {d}.")));
        }
        if root == 1 {
            break;
        }
        run.table(
            table("forward")
                .caption(text!("$gcd({p}, {n}) = {}$ is trivial, so go on forward.", gcd(&p, &n))),
        )?;
    }
    Ok(failed(
        "$Q$ is back at 1, so the expansion repeats from here, and no square in its period gave a factor."
            .into(),
    ))
}

/// Walks from the root of a square form until P repeats, and gives that P.
fn reverse(run: &mut Run, square: &Term, root: &Int) -> Result<Int, Stop> {
    run.table(table("reverse").caption(text!(
        "In reverse, from $P = {}$ and $Q = √{} = {root}$, until $P$ repeats.",
        -&square.p,
        square.q
    )))?;
    let mut last = None;
    for (i, term) in (0..).zip(surd::terms_from(&square.d, -&square.p, root.clone())) {
        let repeats = last.replace(term.p.clone()).as_ref() == Some(&term.p);
        run.step(Form { i, term, decides: repeats, forward: false })?;
        if repeats {
            break;
        }
    }
    Ok(last.unwrap_or(int(1)))
}

fn table(name: &str) -> Table {
    Table::new(name)
        .given("i", "$i$")
        .worked("quotient", "$b_i$")
        .worked("P", "$P_i$")
        .worked("Q", "$Q_(i+1)$")
}

struct Form {
    i: u64,
    term: Term,
    forward: bool,
    decides: bool,
}

impl Step for Form {
    fn fill(&self, row: &mut Sheet) {
        row.set("i", self.i);
        fill_term(row, &self.term, self.forward && self.decides);
        row.decides(self.decides);
    }
}
