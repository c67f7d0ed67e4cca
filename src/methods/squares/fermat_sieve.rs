//! The modular sieve for Fermat's method: a square is a square modulo anything.

use super::fermat_row::{Form, Trial};
use crate::arith::MAX_ENTRIES;
use crate::methods::prelude::*;
use crate::trace::grouped;

pub struct Sieve(Vec<Modulus>);

struct Modulus {
    m: u64,
    is_square: Vec<bool>,
    survives: Vec<bool>,
}

impl Sieve {
    pub fn new(moduli: &[Int], form: Form, target: &Int) -> Result<Sieve, Stop> {
        if moduli.iter().any(|m| *m < 2) || moduli.iter().cloned().sum::<Int>() > MAX_ENTRIES {
            return Stop::refuse("sieve", "each modulus must be at least 2, and their sum at most 1,000,000");
        }
        let modulus = |m: u64| {
            let mut is_square = vec![false; m as usize];
            (0..m).for_each(|x| is_square[(x * x % m) as usize] = true);
            let target = target % m;
            let survives =
                (0..m).map(|x| is_square[form.value(&int(x), &target).residue(m) as usize]).collect();
            Modulus { m, is_square, survives }
        };
        Ok(Sieve(moduli.iter().map(|m| modulus(m.saturate())).collect()))
    }

    pub fn passes(&self, x: &Int) -> bool {
        self.0.iter().all(|modulus| modulus.survives[x.residue(modulus.m) as usize])
    }

    pub fn show(&self, run: &mut Run, first: &Trial) -> Result<(), Stop> {
        let (form, x) = (first.form, first.form.letter());
        let value = form.written(x, first.target_name());
        let marked = |flags: &[bool]| listed((0..flags.len()).filter(|&r| flags[r]));
        for Modulus { m, is_square, survives } in &self.0 {
            let target = &first.target % *m;
            let caption = text!(
                "Modulo {m} the squares are {}, and ${} ≡ {target}$.",
                marked(is_square),
                first.target_name()
            );
            let table = Table::new("sieve").caption(caption).given("residue", text!("${x} mod {m}$"));
            let table =
                table.worked("square", text!("${x}^2 mod {m}$")).worked("value", text!("${value} mod {m}$"));
            run.table(table.given("survives", "can be a square?"))?;
            for residue in 0..*m {
                run.show(Residue {
                    form,
                    m: int(*m),
                    target: target.clone(),
                    x: int(residue),
                    survives: survives[residue as usize],
                })?;
            }
            let count = survives.iter().filter(|&&survives| survives).count();
            run.note(text!(
                "So ${x}$ must be one of {} modulo {m}: {count} values in every {m}.",
                marked(survives)
            ))?;
        }
        Ok(())
    }

    pub fn report(&self, run: &mut Run, tried: u64, passed_over: u64) -> Result<(), Stop> {
        if !self.0.is_empty() {
            let saved = passed_over - tried;
            run.note(text!("The sieve saved {} of {}.", grouped(saved), plural(passed_over, "row")))?;
        }
        Ok(())
    }
}

struct Residue {
    form: Form,
    m: Int,
    target: Int,
    x: Int,
    survives: bool,
}

impl Step for Residue {
    fn fill(&self, row: &mut Sheet) {
        let Residue { form, m, target, x, survives } = self;
        let value = form.value(x, target);
        row.set("residue", x);
        row.reduced("square", &x.square(), m, || format!("{x}^2"));
        row.reduced("value", &value, m, || form.written(x, target));
        row.set("survives", if *survives { "yes" } else { "no" }).why(|| {
            text!(
                "{} is {} the squares modulo {m}.",
                &value % m,
                if *survives { "among" } else { "not among" }
            )
        });
    }
}
