//! Euler's method: two ways to write n as a sum of two squares give two factors.

use crate::methods::prelude::*;
use crate::methods::toolbox::quantity::Quantity;

pub const METHOD: Method = Method {
    name: "euler",
    aliases: &[],
    family: Family::Squares,
    task: Task::Factor,
    summary: "Euler's two sums of two squares",
    idea: "If $n = a^2 + b^2 = c^2 + d^2$, then $(a - c)(a + c) = (d - b)(d + b)$. The gcds of these four brackets \
           build two factors, each again a sum of two squares.",
    works: "When $n$ has two prime factors that are $1 mod 4$, and each that is $3 mod 4$ has an even exponent.",
    cost: "Up to $0.3√n$ steps to find the squares, and then four gcds.",
    operands: Method::N,
    options: &[Opt::new("squares", Kind::List, "$a, b, c, d$; by default they are searched for")],
    examples: &["euler 1000009 squares=1000,3,972,235", "euler 2501"],
    sample: |sampler| loop {
        let (p, q) = sampler.pair()?;
        if p.residue(4) == 1 && q.residue(4) == 1 {
            return Ok((p * q).to_string());
        }
    },
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let n = args.n();
    let given = args.list("squares").map(|squares| checked(&n, squares)).transpose()?;
    run.note(text!("Euler's method on $n = {n}$"))?;
    if n.residue(4) == 3 {
        return Ok(Ending::failed(text!(
            "Squares are 0 or 1 modulo 4, and ${n} ≡ 3$, so it is not a sum of two squares."
        )));
    }
    let ways = given.map_or_else(|| search(run, &n), Ok)?;
    let [(a, b), (c, d)] = &ways[..] else {
        let count =
            if ways.is_empty() { "not a sum of two squares" } else { "a sum of two squares in only one way" };
        return Ok(
            Ending::failed(text!("{n} is {count}, and the method needs two ways.")).because(METHOD.works)
        );
    };
    let (c, d) = if a.is_even() == c.is_even() { (c, d) } else { (d, c) };
    run.table(
        Quantity::table("euler")
            .caption(text!("$n = {a}^2 + {b}^2 = {c}^2 + {d}^2$, with $a$ and $c$ of the same parity.")),
    )?;
    let brackets = [("a - c", a, -c), ("a + c", a, c.clone()), ("d - b", d, -b), ("d + b", d, b.clone())];
    let values = brackets.clone().map(|(_, left, right)| left + right);
    for (k, ((name, left, right), value)) in (1..).zip(brackets.iter().zip(&values)) {
        Quantity::step(run, k, text!("${name}$"), format!("{left} {} {}", &name[2..3], right.abs()), value)?;
    }
    let pairs = [("k", 0, 2), ("h", 1, 3), ("l", 0, 3), ("m", 1, 2)];
    for (step, (name, i, j)) in (5..).zip(pairs) {
        let title = text!("${name} = gcd({}, {})$", brackets[i].0, brackets[j].0);
        Quantity::step(
            run,
            step,
            title,
            format!("gcd({}, {})", values[i], values[j]),
            &gcd(&values[i], &values[j]),
        )?;
    }
    let (k, h) = (gcd(&values[0], &values[2]), gcd(&values[1], &values[3]));
    let (u, v, s, t) = (&k / 2, &h / 2, (&values[0] / &k).abs(), (&values[2] / &k).abs());
    let (first, second) = (u.square() + v.square(), s.square() + t.square());
    Quantity::step(run, 9, "$(k/2)^2 + (h/2)^2$", format!("{u}^2 + {v}^2"), &first)?;
    Ok(Ending::split(&n, &first, text!("${n} = ({u}^2 + {v}^2)({s}^2 + {t}^2) = {first} * {second}$."))
        .because("The second factor is made of $(a - c)/k$ and $(d - b)/k$. If $a$, $b$, $c$, $d$ share no factor and $n$ is odd, these are $l/2$ and $m/2$."))
}

fn checked(n: &Int, squares: &[Int]) -> Result<Vec<(Int, Int)>, Stop> {
    let [a, b, c, d] = squares else {
        return Stop::refuse("squares", "squares= takes four numbers, a,b,c,d");
    };
    let ways = vec![(a.abs(), b.abs()), (c.abs(), d.abs())];
    match ways.iter().find(|(x, y)| x.square() + y.square() != *n) {
        Some((x, y)) => {
            Stop::refuse("squares", format!("{x}^2 + {y}^2 is {}, not {n}", x.square() + y.square()))
        }
        None if a.abs() == c.abs() || a.abs() == d.abs() => {
            Stop::refuse("squares", "these are the same two squares; it takes two different ways")
        }
        None => Ok(ways),
    }
}

fn search(run: &mut Run, n: &Int) -> Result<Vec<(Int, Int)>, Stop> {
    run.table(Table::new("search").given("a", "$a$").worked("rest", "$n - a^2$"))?;
    let (mut a, mut ways) = (n.sqrt(), Vec::new());
    while ways.len() < 2 && a.square() * 2 >= *n {
        run.step(Try { n: n.clone(), a: a.clone() })?;
        ways.extend((n - a.square()).exact_sqrt().map(|b| (a.clone(), b)));
        a = a - 1;
    }
    Ok(ways)
}

struct Try {
    n: Int,
    a: Int,
}

impl Step for Try {
    fn fill(&self, row: &mut Sheet) {
        let Try { n, a } = self;
        row.set("a", a).tested("rest", &(n - a.square()), || format!("{n} - {a}^2"));
        row.decides(self.is_notable());
    }

    fn is_notable(&self) -> bool {
        (&self.n - self.a.square()).exact_sqrt().is_some()
    }
}
