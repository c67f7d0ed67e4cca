//! The rows of the two stages of p − 1.

use super::exponent::Stage;
use crate::arith::{Watch, pow_mod};
use crate::methods::prelude::*;

pub struct Power {
    pub n: Int,
    pub stage: Stage,
    pub before: Int,
    pub power: Int,
    pub divisor: Option<Int>,
}

impl Power {
    pub fn columns(table: Table) -> Table {
        table
            .worked("power", "$a^m mod n$")
            .worked("minus1", "$a^m - 1$")
            .optional()
            .worked("gcd", "$gcd(a^m - 1, n)$")
    }
}

/// The cells that follow from a power: one less, and its gcd with n.
fn fill_gcd(row: &mut Sheet, n: &Int, power: &Int, divisor: Option<&Int>) {
    let less = power - 1;
    row.set("minus1", &less)
        .why(|| text!("${power} - 1 = {less}$"))
        .follows(|seen| Some(seen.here("power")? - 1));
    if let Some(divisor) = divisor {
        row.gcd("gcd", &less, n, divisor)
            .slip("That is the gcd of the power itself. Subtract 1 first.", || gcd(power, n))
            .follows(|seen| Some(gcd(&(seen.here("power")? - 1), n)));
        row.decides(*divisor != 1);
    }
}

impl Step for Power {
    fn fill(&self, row: &mut Sheet) {
        let Power { n, stage: Stage { label, factor }, before, power, divisor } = self;
        row.set("k", label).set("p", label).set("m", label);
        row.set("factor", factor).why(|| {
            text!(
                "${label}^{} = {factor}$ is allowed, and {} is too large.",
                factor.clone().remove(label),
                factor * label
            )
        });
        row.set("power", power)
            .working(|| working::power(before, factor, n))
            .slip("That multiplies the row above by the new factor. Raise it to that power instead.", || {
                before * factor % n
            })
            .follows(|seen| pow_mod(&seen.above(1, "power")?, factor, n, &Watch::default()).ok());
        fill_gcd(row, n, power, divisor.as_ref());
    }
}

pub struct SecondStage {
    pub n: Int,
    pub b: Int,
    pub q: u64,
    /// The prime of the row above, or 0 in the first row.
    pub previous: u64,
    pub before: Int,
    /// b to the power q − previous.
    pub jump: Int,
    pub divisor: Int,
}

impl SecondStage {
    pub fn table() -> Table {
        let table = Table::new("stage2").given("q", "$q$").worked("power", "$b^q mod n$");
        table.worked("minus1", "$b^q - 1$").optional().worked("gcd", "$gcd(b^q - 1, n)$")
    }
}

impl Step for SecondStage {
    fn fill(&self, row: &mut Sheet) {
        let SecondStage { n, b, q, previous, before, jump, divisor } = self;
        let product = before * jump;
        row.set("q", *q);
        row.set("power", &product % n)
            .working(|| match previous {
                0 => working::power(b, &int(*q), n),
                _ => vec![
                    text!(
                        "The gap from {previous} is {0}, and $b^{0} ≡ {jump}$, so one product is enough:",
                        q - previous
                    ),
                    working::reduction(format!("{before} * {jump}"), &product, n),
                ],
            })
            .follows(|seen| Some(seen.above(1, "power")? * jump % n));
        fill_gcd(row, n, &(&product % n), Some(divisor));
    }
}
