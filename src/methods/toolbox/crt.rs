//! The Chinese remainder theorem: one congruence from several.

use super::quantity::Quantity;
use crate::arith::{MAX_DIGITS, inverse};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "crt",
    aliases: &[],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "the Chinese remainder theorem",
    idea: "Let $M$ be the product of the moduli, $M_i = M/m_i$, and $y_i$ the inverse of $M_i$ modulo $m_i$. Then \
           $r_i M_i y_i$ is $r_i$ modulo $m_i$ and 0 modulo the others, so the sum of these terms is the solution.",
    works: "Always for coprime moduli. Others are joined one at a time, and must agree modulo their gcd.",
    cost: "One inverse for each modulus.",
    operands: &[],
    options: &[
        Opt::new("r", Kind::List, "the remainders").required(),
        Opt::new("m", Kind::List, "the moduli").required(),
    ],
    examples: &["crt r=2,3,2 m=3,5,7", "crt r=3,5 m=4,6"],
    sample: |sampler| {
        let (p, q) = sampler.pair()?;
        Ok(format!("r={},{} m={p},{q}", sampler.below(&p), sampler.below(&q)))
    },
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (remainders, moduli) = (args.list("r").unwrap_or_default(), args.list("m").unwrap_or_default());
    if remainders.len() != moduli.len() {
        return Stop::refuse(
            "m",
            format!(
                "there are {} but {} in m=",
                plural(remainders.len(), "remainder"),
                plural(moduli.len(), "number")
            ),
        );
    }
    if moduli.iter().any(|m| *m < 1) {
        return Stop::refuse("m", "a modulus must be at least 1");
    }
    if moduli.len() > 1000 || moduli.iter().map(Int::digits).sum::<u64>() > MAX_DIGITS {
        return Stop::refuse("m", "this is past the limit of 1,000 moduli, with 10,000 digits in all");
    }
    let pairs = || remainders.iter().zip(moduli);
    run.note(text!("Solving {}", listed(pairs().map(|(r, m)| format!("$x ≡ {r} (mod {m})$")))))?;
    let whole: Int = moduli.iter().cloned().product();
    let part = |(r, m): (&Int, &Int)| {
        Some(Part {
            i: 0,
            r: r.clone(),
            m: m.clone(),
            others: &whole / m,
            inverse: inverse(&(&whole / m), m).ok()?,
        })
    };
    let Some(parts) = pairs().map(part).collect::<Option<Vec<_>>>() else {
        return one_at_a_time(run, pairs());
    };
    let table =
        Table::new("crt").given("i", "$i$").given("r", "$r_i$").given("m", "$m_i$").worked("others", "$M_i$");
    run.table(table.worked("inverse", "$y_i$").worked("term", "$r_i M_i y_i$"))?;
    let sum: Int = parts.iter().map(Part::term).sum();
    (1..).zip(parts).try_for_each(|(i, part)| run.step(Part { i, ..part }))?;
    Ok(Ending::value(
        &sum % &whole,
        text!("The terms add up to {sum}, so $x ≡ {} (mod {whole})$.", &sum % &whole),
    )
    .because(METHOD.idea))
}

fn one_at_a_time<'a>(run: &mut Run, pairs: impl Iterator<Item = (&'a Int, &'a Int)>) -> Result<Ending, Stop> {
    run.table(Quantity::table("crt").caption(
        "The moduli share factors, so add multiples of the modulus so far until the next congruence holds.",
    ))?;
    let (mut x, mut whole) = (int(0), int(1));
    for (k, (r, m)) in (1..).zip(pairs) {
        let shared = gcd(&whole, m);
        if (r - &x) % &shared != 0 {
            return Ok(Ending::failed(text!(
                "There is no solution: $x ≡ {x} (mod {whole})$ and $x ≡ {r} (mod {m})$ disagree modulo {shared}."
            )));
        }
        let new = m / &shared;
        let times = (r - &x) / &shared * inverse(&(&whole / &shared), &new).unwrap_or(int(0)) % &new;
        let formula = format!("{x} + {times} * {whole}");
        (x, whole) = (x + times * &whole, whole * new);
        Quantity::step(run, k, text!("$x mod {whole}$"), formula, &x)?;
    }
    Ok(Ending::value(x.clone(), text!("$x ≡ {x} (mod {whole})$.")))
}

struct Part {
    i: u64,
    r: Int,
    m: Int,
    others: Int,
    inverse: Int,
}

impl Part {
    fn term(&self) -> Int {
        &self.r * &self.others * &self.inverse
    }
}

impl Step for Part {
    fn fill(&self, row: &mut Sheet) {
        let Part { i, r, m, others, inverse } = self;
        row.set("i", *i).set("r", r).set("m", m);
        row.set("others", others).why(|| text!("${}/{m} = {others}$", others * m));
        row.set("inverse", inverse)
            .why(|| working::reduction(format!("{others} * {inverse}"), &(others * inverse), m));
        row.set("term", self.term())
            .why(|| text!("${r} * {others} * {inverse} = {}$", self.term()))
            .follows(|seen| Some(r * seen.here("others")? * seen.here("inverse")?));
    }
}
