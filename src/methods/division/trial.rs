//! Trial division: divide by each candidate in turn, until its square passes what is left.

use crate::arith::primes::primes;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "trial",
    aliases: &[],
    family: Family::Division,
    task: Task::Factor,
    summary: "trial division",
    idea: "Divide by 2, 3, 5, … in turn. A composite number has a prime factor no larger than its square root, \
           so once $d^2$ passes what is left, what is left is prime.",
    works: "Always, given time. It is the quickest way to small factors.",
    cost: "One division for each candidate up to the second largest prime factor, or to the square root of the \
           largest if that is further.",
    operands: Method::N,
    options: &[
        Opt::new(
            "divisors",
            Kind::Choice(&["primes", "odd", "wheel", "all"]),
            "the candidates: primes; 2 and the odd numbers; 2, 3 and $6k ± 1$; or every number",
        ),
        Opt::new("bound", Kind::AtLeast(2), "the largest candidate to try").alias("B"),
    ],
    examples: &["trial 1247", "trial 25852 divisors=wheel", "trial 10^22+1 bound=1000"],
    sample: sample::semiprime,
    run,
};

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, bound) = (args.n(), args.count("bound").unwrap_or(u64::MAX));
    let (candidates, named): (Box<dyn Iterator<Item = u64>>, _) = match args.word("divisors") {
        "odd" => (Box::new([2].into_iter().chain((3..).step_by(2))), "2 and the odd numbers"),
        "wheel" => (
            Box::new([2, 3].into_iter().chain((1..).flat_map(|k| [6 * k - 1, 6 * k + 1]))),
            "2, 3 and the numbers $6k ± 1$",
        ),
        "all" => (Box::new(2..), "every number from 2"),
        _ => (Box::new(primes()), "the primes"),
    };
    let limit = if n.sqrt() > bound { bound.to_string() } else { format!("$⌊√n⌋ = {}$", n.sqrt()) };
    run.note(text!("Trial division of $n = {n}$ by {named} up to {limit}"))?;
    run.table(Division::table())?;

    let (mut rest, mut factors, mut untried) = (n.clone(), Vec::new(), 2);
    for d in candidates {
        untried = d;
        while d <= bound && int(d).square() <= rest && Division::divides(run, &rest, d)? {
            rest = rest / d;
            factors.push((int(d), 1));
            run.found = Some(Factored::of(factors.iter().cloned().chain([(rest.clone(), 1)])));
        }
        if d > bound || int(d).square() > rest {
            break;
        }
    }

    let complete = int(untried).square() > rest;
    let reason = match complete {
        true => text!(
            "Nothing below {untried} divides {rest}, and ${untried}^2 = {}$ exceeds it",
            int(untried).square()
        ),
        false => text!("No prime up to {bound} divides {rest}"),
    };
    let rule = "If $m = ab$ with $1 < a ≤ b$, then $a^2 ≤ m$. So a number with no factor up to its square root \
                is prime; one that was tried only up to a lower bound may not be.";
    let ending = match run.found.take() {
        Some(found) if complete => Ending::new(
            Verdict::Split(found.clone()),
            text!("{reason}, so it is prime, and ${n} = {found}$."),
        ),
        Some(found) => Ending::new(Verdict::Split(found.clone()), text!("{reason}, so ${n} = {found}$.")),
        None if complete => Ending::new(Verdict::Prime, text!("{reason}, so {n} is prime.")),
        None => {
            Ending::failed(text!("{reason}: the bound is too low.")).next([args.line().without(&["bound"])])
        }
    };
    Ok(ending.because(rule))
}

/// One division of what is left by a candidate.
pub struct Division {
    dividend: Int,
    d: u64,
}

impl Division {
    pub fn table() -> Table {
        let table = Table::new("trial").given("d", "$d$").given("dividend", "dividend").optional();
        table.worked("quotient", "quotient").worked("remainder", "remainder")
    }

    /// Takes the step, and says whether d divides.
    pub fn divides(run: &mut Run, dividend: &Int, d: u64) -> Result<bool, Stop> {
        run.step(Division { dividend: dividend.clone(), d })?;
        Ok(dividend.residue(d) == 0)
    }

    /// The first prime up to `bound` that divides n, with a row for each one tried.
    pub fn first_factor(run: &mut Run, n: &Int, bound: &Int) -> Result<Option<Int>, Stop> {
        for d in primes().take_while(|&d| *bound >= d) {
            if Division::divides(run, n, d)? {
                return Ok(Some(int(d)));
            }
        }
        Ok(None)
    }
}

impl Step for Division {
    fn fill(&self, row: &mut Sheet) {
        let Division { dividend, d } = self;
        let (quotient, remainder) = (dividend / *d, dividend % *d);
        row.set("d", *d).set("dividend", dividend);
        row.set("quotient", &quotient)
            .why(|| text!("$⌊{dividend}/{d}⌋ = {quotient}$, and ${quotient} * {d} = {}$.", &quotient * *d))
            .slip("That is rounded up. The quotient is rounded down.", || &quotient + 1);
        row.set("remainder", &remainder)
            .why(|| text!("${dividend} - {} = {remainder}$", &quotient * *d))
            .why(|| match remainder == 0 {
                true => text!("so {d} is a factor, and it leaves {quotient}."),
                false => text!("so {d} is not a factor."),
            })
            .follows(|seen| Some(dividend - seen.here("quotient")? * *d));
        row.decides(remainder == 0);
    }

    fn is_notable(&self) -> bool {
        self.dividend.residue(self.d) == 0
    }
}
