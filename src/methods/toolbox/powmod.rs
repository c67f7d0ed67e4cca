//! Modular powers by squaring and multiplying, from the top bit of the exponent down.

use crate::arith::inverse;
use crate::methods::prelude::*;

pub const METHOD: Method = Method {
    name: "powmod",
    aliases: &[],
    family: Family::Toolbox,
    task: Task::Calculate,
    summary: "a modular power, by squaring",
    idea: "Read the exponent in binary from the left. At each bit square what you have, and if the bit is 1, \
           multiply by the base. Reduce modulo $N$ every time.",
    works: "Always. A negative exponent needs a base that is coprime to the modulus.",
    cost: "At most two modular products for each bit of the exponent.",
    operands: &[
        Opt::new("A", Kind::Integer, "the base").required(),
        Opt::new("E", Kind::Integer, "the exponent").required(),
        MODULUS,
    ],
    options: &[],
    examples: &["powmod 7 560 561", "powmod 2 10! 1357"],
    sample: |sampler| {
        let n = sampler.number();
        Ok(format!("{} {} {n}", sampler.below(&n), sampler.below(&n)))
    },
    run,
};

pub const MODULUS: Opt = Opt::new("N", Kind::AtLeast(1), "the modulus").required();

fn run(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (a, exponent, n) = (args.int("A"), args.int("E"), args.n());
    run.note(text!("${}^({exponent})$ modulo {n}, by squaring and multiplying", a.paren()))?;
    let mut base = &a % &n;
    if exponent.is_negative() {
        base = match inverse(&a, &n) {
            Ok(inverse) => inverse,
            Err(common) => {
                return Ok(Ending::failed(text!(
                    "A negative power needs an inverse, but $gcd({a}, {n}) = {common}$."
                )));
            }
        };
        run.note(text!("The inverse of ${a}$ is {base}, so raise that to the power {}.", exponent.abs()))?;
    }
    let power = ladder(run, Bit::table(), &base, &exponent.abs(), &n)?;
    Ok(Ending::value(power.clone(), text!("${}^({exponent}) ≡ {power} (mod {n})$.", a.paren()))
        .because("Squaring doubles the exponent and multiplying adds 1, which builds it up one binary digit at a time."))
}

/// Emits a row for each bit, and gives the power.
pub fn ladder(run: &mut Run, table: Table, base: &Int, exponent: &Int, n: &Int) -> Result<Int, Stop> {
    run.table(table)?;
    let (mut power, mut reached) = (int(1) % n, int(0));
    for (k, index) in (1..).zip((0..exponent.bits()).rev()) {
        let bit = exponent.bit(index);
        reached = reached * 2 + u64::from(bit);
        run.step(Bit {
            k,
            bit,
            reached: reached.clone(),
            before: power.clone(),
            base: base.clone(),
            n: n.clone(),
        })?;
        power = power.mul_mod(&power, n);
        if bit {
            power = power.mul_mod(base, n);
        }
    }
    Ok(power)
}

pub struct Bit {
    k: u64,
    bit: bool,
    reached: Int,
    before: Int,
    base: Int,
    n: Int,
}

impl Bit {
    pub fn table() -> Table {
        let table = Table::new("powmod").given("k", "$k$").given("bit", "bit").given("exponent", "exponent");
        table.worked("square", "square").worked("power", "power")
    }
}

impl Step for Bit {
    fn fill(&self, row: &mut Sheet) {
        let Bit { k, bit, reached, before, base, n } = self;
        let square = before.square() % n;
        row.set("k", *k).set("bit", u32::from(*bit));
        row.set("exponent", reached).why(|| text!("$2 * {} + {} = {reached}$", reached / 2, u32::from(*bit)));
        row.reduced("square", &before.square(), n, || format!("{before}^2"))
            .follows(|seen| Some(seen.above(1, "power")?.square() % n));
        match bit {
            true => row
                .reduced("power", &(&square * base), n, || format!("{square} * {base}"))
                .slip("The bit is 1, so multiply the square by the base.", || square.clone())
                .follows(|seen| Some(seen.here("square")? * base % n)),
            false => row
                .set("power", &square)
                .why(|| text!("The bit is 0, so keep the square."))
                .slip("The bit is 0, so do not multiply by the base.", || &square * base % n)
                .follows(|seen| seen.here("square")),
        };
    }
}
