//! A square root modulo a prime, by the method of Tonelli and Shanks.

use super::quantity::Quantity;
use crate::arith::primality::is_prime;
use crate::arith::{Tonelli, pow_mod};
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "sqrtmod",
    aliases: &["tonelli"],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "a square root of A modulo the prime P",
    idea: "Write $p - 1 = 2^s q$ with $q$ odd. Then $R = a^((q+1)/2)$ has $R^2 ≡ at$, with $t = a^q$. The order of $t$ is \
           a power of 2, and each round multiplies $R$ by a power of a non-square to lower it, until $t = 1$.",
    works: "When $P$ is prime and $A$ is a square modulo $P$. Modulo a composite, finding roots is as hard as factoring.",
    cost: "A few modular powers, and at most $s$ rounds. For $p ≡ 3 (mod 4)$ there are none.",
    operands: &[
        Opt::new("A", Kind::Integer, "the number").required(),
        Opt::new("P", Kind::AtLeast(2), "the prime").required(),
    ],
    options: &[],
    examples: &["sqrtmod 15347 17", "sqrtmod 5 41"],
    sample: |sampler| {
        let p = sampler.prime()?;
        Ok(format!("{} {p}", sampler.below(&p).square() % &p))
    },
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (given, p) = (args.int("A"), args.int("P"));
    if !is_prime(&p, &run.watch)? {
        return Stop::refuse(
            "P",
            format!("{p} is not prime; factor it, take a root modulo each prime, and join them with crt"),
        );
    }
    let a = &given % &p;
    run.note(text!("A square root of ${given}$ modulo {p}"))?;
    if a == 0 || p == 2 {
        return Ok(Ending::value(
            a.clone(),
            text!("${a}^2 ≡ {given} (mod {p})$, and there is no other root."),
        ));
    }
    run.table(Quantity::table("start"))?;
    let criterion = pow_mod(&a, &(&p / 2), &p, &run.watch)?;
    Quantity::step(run, 1, "Euler's criterion", format!("{a}^{} mod {p}", &p / 2), &criterion)?;
    if criterion != 1 {
        return Ok(Ending::failed(text!("That is $-1$, so ${given}$ is not a square modulo {p}.")));
    }
    let (mut state, (s, q)) = (Tonelli::start(&a, &p, &run.watch)?, (&p - 1).split_twos());
    Quantity::step(run, 2, "$q$", format!("({p} - 1)/2^{s}"), &q)?;
    Quantity::step(run, 3, "$R$", format!("{a}^{} mod {p}", (&q + 1) / 2), &state.root)?;
    Quantity::step(run, 4, "$t$", format!("{a}^{q} mod {p}"), &state.error)?;
    if state.error != 1 {
        Quantity::step(
            run,
            5,
            text!("$c$, from the non-square {}", state.non_square),
            format!("{}^{q} mod {p}", state.non_square),
            &state.unit,
        )?;
        let table = Table::new("rounds").given("k", "round").worked("i", "$i$").worked("b", "$b$");
        run.table(table.worked("R", "$R$").worked("t", "$t$").worked("c", "$c$"))?;
    }
    for k in 1.. {
        let Some((b, after)) = state.round(&p, &run.watch)? else { break };
        run.step(Round { k, p: p.clone(), b, before: std::mem::replace(&mut state, after.clone()), after })?;
    }
    let root = (&p - &state.root).min(state.root);
    Ok(Ending::value(root.clone(), text!("$t = 1$, so the roots are $±R$: {root} and {}.", &p - &root))
        .asking("Give either root, as a least positive residue.", [&p - &root, root])
        .because(METHOD.idea))
}

struct Round {
    k: u64,
    p: Int,
    b: Int,
    before: Tonelli,
    after: Tonelli,
}

impl Step for Round {
    fn fill(&self, row: &mut Sheet) {
        let Round { k, p, b, before, after } = self;
        row.set("k", *k).set("i", after.twos).why(|| {
            text!("$t = {}$ must be squared {} to reach 1.", before.error, plural(after.twos, "time"))
        });
        row.set("b", b)
            .why(|| text!("Square $c = {}$ ${} - {} - 1$ times.", before.unit, before.twos, after.twos));
        row.reduced("R", &(&before.root * b), p, || format!("{} * {b}", before.root));
        row.reduced("t", &(&before.error * b.square()), p, || format!("{} * {b}^2", before.error));
        row.reduced("c", &b.square(), p, || format!("{b}^2"));
        row.decides(after.error == 1);
    }
}
