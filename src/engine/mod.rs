//! The factoriser behind `factor`: small primes, perfect powers, then Brent's rho.

use crate::arith::primes::primes_to;
use crate::arith::watch::if_in_time;
use crate::arith::{Halt, Int, Primality, Watch, gcd, int, perfect_power, primality};
use crate::trace::{Effort, Factor};

pub fn factors(n: &Int, effort: Effort, watch: &Watch) -> Result<Vec<Factor>, Halt> {
    if effort == Effort::Quick {
        return quick(n, watch);
    }
    let (factors, ended) = factor(n, watch);
    ended.map(|()| factors)
}

/// The factors that come within a fixed amount of work. The rest is marked composite.
pub fn quick(n: &Int, watch: &Watch) -> Result<Vec<Factor>, Halt> {
    let (factors, ended) = factor(n, &watch.allowing(3_000_000));
    if_in_time(ended).map(|_| factors)
}

/// The factors of n ≥ 1, in order, and whether the work was cut short.
pub fn factor(n: &Int, watch: &Watch) -> (Vec<Factor>, Result<(), Halt>) {
    let (mut rest, mut factors) = (n.clone(), Vec::new());
    for p in primes_to(1000) {
        factors.push(Factor { value: int(p), power: rest.remove(&int(p)), kind: Primality::Prime });
    }
    let (mut parts, mut ended) = (Vec::from_iter((rest > 1).then_some((rest, 1))), Ok(()));
    while let Some((part, power)) = parts.pop() {
        let mut settle = || -> Result<Option<Primality>, Halt> {
            let kind = primality(&part, watch)?;
            if kind != Primality::Composite {
                return Ok(Some(kind));
            }
            match perfect_power(&part, watch)? {
                Some((root, exponent)) => parts.push((root, power * exponent)),
                None => {
                    let divisor = rho(&part, watch)?;
                    parts.extend([(&part / &divisor, power), (divisor, power)]);
                }
            }
            Ok(None)
        };
        let kind = settle().inspect_err(|halt| ended = Err(*halt)).unwrap_or(Some(Primality::Composite));
        factors.extend(kind.map(|kind| Factor { value: part, power, kind }));
    }
    (Factor::merged(factors), ended)
}

fn rho(n: &Int, watch: &Watch) -> Result<Int, Halt> {
    let mut c = 0;
    loop {
        c += 1;
        // A batch that catches every prime is not retraced: the next c takes smaller batches.
        let batch = 64 >> (c - 1).min(6);
        let (mut x, mut kept, mut product, mut divisor, mut k) = (int(2), int(2), int(1), int(1), 0u64);
        while divisor == 1 {
            k += 1;
            x = (x.square() + c) % n;
            product = product.mul_mod(&(&x - &kept).abs(), n);
            if k % batch == 0 {
                watch.check()?;
                divisor = gcd(&product, n);
            }
            if k.is_power_of_two() {
                kept = x.clone();
            }
        }
        if divisor != *n {
            return Ok(divisor);
        }
    }
}
