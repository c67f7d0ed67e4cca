//! The Jacobi symbol, by quadratic reciprocity.

use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "jacobi",
    aliases: &["legendre"],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "the Jacobi symbol (A/N)",
    idea: "Reduce the top modulo the bottom. Take out twos: $(2/n) = -1$ when $n ≡ 3$ or $5 (mod 8)$. Then swap top and \
           bottom, which changes the sign when both are $3 mod 4$.",
    works: "For odd $N$. For a prime it says whether $A$ is a square. For a composite, $-1$ means no, but 1 does not mean yes.",
    cost: "As Euclid's algorithm; nothing is factored.",
    operands: &[
        Opt::new("A", Kind::Integer, "the top").required(),
        Opt::new("N", Kind::AtLeast(1), "the bottom, which is odd").required(),
    ],
    options: &[],
    examples: &["jacobi 1001 9907"],
    sample: sample::residue_and_prime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (top, bottom) = (args.int("A"), args.n());
    if bottom.is_even() {
        return Stop::refuse("N", "the Jacobi symbol needs an odd N");
    }
    run.note(text!("The Jacobi symbol $({top}/{bottom})$. In each row it is the sign times $(a/n)$."))?;
    run.table(
        Table::new("jacobi")
            .given("k", "$k$")
            .given("rule", "rule")
            .worked("a", "$a$")
            .worked("n", "$n$")
            .worked("sign", "sign"),
    )?;
    let mut state = State { a: top.clone(), n: bottom.clone(), sign: 1 };
    for k in 1.. {
        let row = Move { k, before: state.clone() };
        state = row.after().0;
        run.step(row)?;
        if state.a == 0 || state.a == 1 || state.n == 1 {
            break;
        }
    }
    let value = if state.a == 0 && state.n != 1 { 0 } else { state.sign };
    let reason = if value == 0 {
        format!("The two numbers share the factor {}", state.n)
    } else {
        format!("$({}/{}) = 1$", state.a, state.n)
    };
    Ok(Ending::value(int(value), text!("{reason}, so $({top}/{bottom}) = {value}$.")).because(METHOD.works))
}

#[derive(Clone)]
struct State {
    a: Int,
    n: Int,
    sign: i32,
}

struct Move {
    k: u64,
    before: State,
}

impl Move {
    /// The state after the move, the rule's name, and what the rule says of the sign.
    fn after(&self) -> (State, &'static str, Text) {
        let State { a, n, sign } = self.before.clone();
        if a >= n || a <= 1 {
            (State { a: a % &n, n, sign }, "reduce", text!("Reducing does not change the sign."))
        } else if a.is_even() {
            let (twos, odd) = a.split_twos();
            let two = if matches!(n.residue(8), 3 | 5) { -1 } else { 1 };
            let reason = text!(
                "$n ≡ {} (mod 8)$, so $(2/n) = {two}$, and it is taken {}.",
                n.residue(8),
                plural(twos, "time")
            );
            (
                State { a: odd, n, sign: if twos % 2 == 1 { sign * two } else { sign } },
                "take out twos",
                reason,
            )
        } else {
            let flips = a.residue(4) == 3 && n.residue(4) == 3;
            let reason = text!(
                "{a} and {n} are {}both $3 mod 4$, so the sign {}.",
                if flips { "" } else { "not " },
                if flips { "changes" } else { "stays" }
            );
            (State { a: n, n: a, sign: if flips { -sign } else { sign } }, "swap", reason)
        }
    }
}

impl Step for Move {
    fn fill(&self, row: &mut Sheet) {
        let (before, (State { a, n, sign }, rule, reason)) = (&self.before, self.after());
        row.set("k", self.k).set("rule", rule);
        row.set("a", &a).why(|| match rule {
            "reduce" => text!("${} = {} * {n} + {a}$", before.a, &before.a / &n),
            "swap" => text!("The old bottom."),
            _ => text!("${} = 2^{} * {a}$", before.a, before.a.split_twos().0),
        });
        row.set("n", &n).why(|| if rule == "swap" { text!("The old top.") } else { text!("It stays.") });
        row.set("sign", sign).why(|| reason);
    }
}
