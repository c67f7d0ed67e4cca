//! The additions that take a point to a multiple of itself, on one curve.

use super::ecm_row::{Addition, Leg};
use super::exponent::{self, Stage};
use crate::arith::curve::{Curve, Point};
use crate::methods::congruences::base::by_size;
use crate::methods::prelude::*;

/// How far a curve got.
pub enum Reached {
    Factor { denominator: Int, divisor: Int },
    Discriminant(Int),
    Singular,
    Infinity,
    Point,
}

impl Reached {
    pub fn summary(&self) -> Text {
        match self {
            Reached::Factor { divisor, .. } => text!("an inverse fails: factor {divisor}"),
            Reached::Discriminant(_) => "singular modulo a factor: left out".into(),
            Reached::Singular => "singular".into(),
            Reached::Infinity => "infinity modulo $n$".into(),
            Reached::Point => "every inverse exists".into(),
        }
    }
}

#[derive(Clone, PartialEq)]
enum Multiple {
    Factorial,
    Successive,
    PrimePowers,
    One(Int),
}

pub struct Plan {
    multiple: Multiple,
    pub bound: u64,
    from_low_bit: bool,
    every_addition: bool,
    pub described: Text,
}

impl Plan {
    pub fn new(args: &Args) -> Result<Plan, Stop> {
        let (n, is_given) = (args.n(), args.has("curve"));
        let suited = by_size(&n, &[(12, 10), (20, 20), (30, 50), (40, 120), (64, 800), (100, 1500)]);
        let word = if args.has("multiple") {
            args.word("multiple")
        } else if n.digits() > 12 && !is_given {
            "prime-powers"
        } else {
            "factorial"
        };
        let usual = match word {
            "successive" => (n.sqrt().saturate().min(100_000) * 2 + 10).max(suited),
            "factorial" if is_given => suited.max(100),
            _ => suited,
        };
        let bound = args.count("bound").unwrap_or(usual);
        let (multiple, described) = match word {
            "factorial" => (Multiple::Factorial, text!("the multiples $k!P$ up to $k = {bound}$")),
            "successive" => (Multiple::Successive, text!("the multiples $kP$ up to $k = {bound}$")),
            "prime-powers" => {
                (Multiple::PrimePowers, text!("$P$ multiplied by each prime power up to {bound}"))
            }
            "lcm" => exponent::lcm(bound)
                .map(|m| (Multiple::One(m.clone()), text!("the multiple $lcm(1, …, {bound}) = {m}$")))?,
            _ => (Multiple::One(args.int("multiple")), text!("the multiple {}", args.int("multiple"))),
        };
        Ok(Plan {
            multiple,
            bound,
            from_low_bit: args.word("chain") == "low",
            every_addition: args.word("detail") == "additions",
            described,
        })
    }

    pub fn table(&self) -> Table {
        let table = Table::new("ecm")
            .given("k", if self.multiple == Multiple::PrimePowers { "times" } else { "$k$" });
        let table = if self.every_addition {
            table.given("sum", "sum").worked("denominator", "denominator").worked("slope", "slope")
        } else {
            table
        };
        table.worked("x", "$x$").worked("y", "$y$").given("outcome", "outcome")
    }

    fn stages(&self) -> Box<dyn Iterator<Item = Stage>> {
        match &self.multiple {
            Multiple::Factorial | Multiple::Successive => Box::new(exponent::factorial(self.bound)),
            Multiple::PrimePowers => Box::new(
                exponent::prime_powers(self.bound, int(self.bound))
                    .map(|stage| Stage { label: stage.factor.clone(), ..stage }),
            ),
            Multiple::One(m) => Box::new([Stage { label: m.clone(), factor: m.clone() }].into_iter()),
        }
    }

    /// Multiplies the point, and hands each row to `emit`.
    pub fn follow(
        &self,
        curve: &Curve,
        start: &Point,
        run: &mut Run,
        emit: impl Fn(&mut Run, Leg) -> Result<(), Stop>,
    ) -> Result<Reached, Stop> {
        match gcd(&curve.discriminant(), &curve.n) {
            divisor if divisor == curve.n => return Ok(Reached::Singular),
            divisor if divisor != 1 => return Ok(Reached::Discriminant(divisor)),
            _ => {}
        }
        let mut point = start.clone();
        for Stage { label, factor } in self.stages() {
            // Q is the point that this stage multiplies: the result of the stage before.
            let letter = if point == *start || self.multiple == Multiple::Successive { 'P' } else { 'Q' };
            let mut leg = Leg {
                curve: curve.clone(),
                k: label,
                letter,
                from: point.clone(),
                additions: Vec::new(),
                alone: self.every_addition,
            };
            let mut add = |first: &(Int, Point),
                           second: &(Int, Point)|
             -> Result<Result<(Int, Point), Reached>, Stop> {
                run.watch.check()?;
                let sum = curve.add(&first.1, &second.1);
                let denominator = sum.fraction.as_ref().map_or(int(0), |(_, bottom)| bottom.clone());
                let result = sum.result.clone().map_err(|divisor| Reached::Factor { denominator, divisor });
                leg.record(Addition { multiples: (first.0.clone(), second.0.clone()), sum });
                if self.every_addition {
                    emit(run, leg.clone())?;
                }
                Ok(result.map(|point| (&first.0 + &second.0, point)))
            };
            let ended = match self.multiple {
                Multiple::Successive => add(&(int(1), start.clone()), &(&factor - 1, point))?,
                _ => multiply((int(1), point), &factor, self.from_low_bit, &mut add)?,
            };
            if !self.every_addition {
                emit(run, leg)?;
            }
            point = match ended {
                Ok((_, None)) => return Ok(Reached::Infinity),
                Ok((_, point)) => point,
                Err(reached) => return Ok(reached),
            };
        }
        Ok(Reached::Point)
    }
}

/// A point, with the multiple that it is.
type Marked = (Int, Point);
type Added = Result<Result<Marked, Reached>, Stop>;

/// Double and add. It ends early if an inverse fails.
fn multiply(
    point: Marked,
    factor: &Int,
    from_low_bit: bool,
    add: &mut impl FnMut(&Marked, &Marked) -> Added,
) -> Added {
    macro_rules! sum {
        ($first:expr, $second:expr) => {
            match add($first, $second)? {
                Ok(sum) => sum,
                failed => return Ok(failed),
            }
        };
    }
    if !from_low_bit {
        let mut total = point.clone();
        for bit in (0..factor.bits() - 1).rev() {
            total = sum!(&total, &total);
            if factor.bit(bit) {
                total = sum!(&total, &point);
            }
        }
        return Ok(Ok(total));
    }
    let (mut double, mut total) = (point, None);
    for bit in 0..factor.bits() {
        if bit > 0 {
            double = sum!(&double, &double);
        }
        if factor.bit(bit) {
            total = Some(match total {
                Some(total) => sum!(&total, &double),
                None => double.clone(),
            });
        }
    }
    Ok(Ok(total.unwrap_or(double)))
}
