//! Why these primes: p can divide x² − n only if n is a square modulo p, and then only at its roots.

use super::base::FactorBase;
use crate::arith::primes::primes_to;
use crate::arith::words;
use crate::methods::prelude::*;

const MOST_ROWS: usize = 30;

/// A sieve's factor base, with the square roots of n modulo each of its primes.
pub struct Roots {
    pub base: std::rc::Rc<FactorBase>,
    pub of: Vec<Vec<u64>>,
}

impl Roots {
    pub fn new(args: &Args, run: &Run, bound: u64, signed: bool) -> Result<Roots, Stop> {
        let n = args.n();
        let base = FactorBase::new(args, run, bound, signed, |p| words::sqrt_mod(n.residue(p), p).is_some())?;
        let of = base.primes.iter().map(|&p| words::roots_mod(n.residue(p), p)).collect();
        Ok(Roots { base: base.into(), of })
    }

    pub fn each(&self) -> impl Iterator<Item = (u64, &[u64])> {
        self.base.primes.iter().copied().zip(self.of.iter().map(Vec::as_slice))
    }

    /// Shows the table. Unless the base or the rows were given, a prime that divides n ends the run.
    pub fn show(&self, args: &Args, run: &mut Run) -> Result<Option<Ending>, Stop> {
        let n = args.n();
        let caption = "A prime $p$ can divide $x^2 - n$ only if $n$ is a square modulo $p$, and then just where $x$ is one of its roots.";
        let table = Table::new("base").caption(caption).given("p", "$p$").worked("residue", "$n mod p$");
        run.table(table.worked("symbol", "$(n/p)$").worked("roots", "roots").given("kept", "in the base?"))?;
        let considered: Vec<u64> = if args.has("primes") {
            self.base.primes.clone()
        } else {
            primes_to(self.base.largest()).collect()
        };
        let is_open = ["x", "primes", "use"].iter().all(|key| !args.has(key));
        let divisor = considered.iter().copied().find(|&p| is_open && n > p && n.residue(p) == 0);
        for (index, &p) in
            considered.iter().enumerate().take_while(|(_, p)| divisor.is_none_or(|divisor| **p <= divisor))
        {
            if index < MOST_ROWS || Some(p) == divisor {
                run.show(Prime {
                    n: n.clone(),
                    p,
                    kept: self.base.primes.binary_search(&p).is_ok(),
                    decides: Some(p) == divisor,
                })?;
            }
        }
        if considered.len() > MOST_ROWS && divisor.is_none() {
            run.note(text!(
                "And so on up to {}: {} of the {} primes are kept.",
                self.base.largest(),
                self.of.len(),
                considered.len()
            ))?;
        }
        Ok(divisor.map(|p| Ending::found(&n, &int(p), text!("Building the base has found $n mod {p} = 0$"))))
    }
}

struct Prime {
    n: Int,
    p: u64,
    kept: bool,
    decides: bool,
}

impl Step for Prime {
    fn fill(&self, row: &mut Sheet) {
        let Prime { n, p, kept, decides } = self;
        let residue = n.residue(*p);
        let roots = words::roots_mod(residue, *p);
        row.set("p", *p).set("residue", residue).why(|| text!("${n} = {} * {p} + {residue}$", n / *p));
        if *p > 2 {
            let (power, symbol) = (words::pow_mod(residue, p / 2, *p), roots.len() as i32 - 1);
            row.set("symbol", if residue == 0 { 0 } else { symbol }).why(|| match residue {
                0 => text!("{p} divides $n$."),
                _ => text!(
                    "By Euler's criterion it is ${residue}^{} ≡ {} (mod {p})$.",
                    p / 2,
                    if power == 1 { 1 } else { -1 }
                ),
            });
        }
        if !roots.is_empty() {
            row.set("roots", Cell::List(roots.iter().copied().map(int).collect())).working(|| {
                roots
                    .iter()
                    .map(|&root| working::reduction(format!("{root}^2"), &int(root * root), &int(*p)))
                    .collect()
            });
        }
        row.set("kept", if *kept { "yes" } else { "no" });
        row.decides(*decides);
    }
}
