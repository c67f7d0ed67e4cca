//! The factors that algebra gives: the cyclotomic parts of aᵏ ± bᵏ, and Sophie Germain's identity.

use num_integer::Integer;

use super::{Halt, Int, Watch, int, perfect_power};

#[derive(Clone, Debug, PartialEq)]
pub enum Identity {
    /// aᵏ + bᵏ, or aᵏ − bᵏ.
    Powers { a: Int, b: Int, k: u32, plus: bool },
    /// a⁴ + 4b⁴.
    Germain { a: Int, b: Int },
}

impl Identity {
    /// The identities that fit `first` + `second`, where `first` > 0.
    pub fn of_terms(first: &Int, second: &Int, watch: &Watch) -> Result<Vec<Identity>, Halt> {
        let germain = |fourth: &Int, other: &Int| {
            let b = Some(other)
                .filter(|other| *other > &int(0) && other.residue(4) == 0)
                .and_then(|other| (other / 4).exact_root(4))?;
            Some(Identity::Germain { a: fourth.exact_root(4).filter(|_| *fourth > 0)?, b })
        };
        // 1 is a power with every exponent, which 0 stands for in a gcd.
        let exponent = |term: &Int| {
            Ok::<_, Halt>(if term.abs() == 1 {
                0
            } else {
                perfect_power(&term.abs(), watch)?.map_or(1, |(_, k)| k)
            })
        };
        let k = exponent(second)?;
        let k = if k == 1 { 1 } else { k.gcd(&exponent(first)?) };
        let powers =
            (k > 1).then(|| Identity::Powers { a: first.root(k), b: second.root(k), k, plus: *second > 0 });
        Ok(germain(first, second).or_else(|| germain(second, first)).into_iter().chain(powers).collect())
    }

    /// The parts, which multiply to the whole. For powers, each comes with the index of its cyclotomic polynomial.
    pub fn parts(&self) -> Vec<(u32, Int)> {
        match self {
            Identity::Germain { a, b } => {
                vec![(0, (a - b).square() + b.square()), (0, (a + b).square() + b.square())]
            }
            Identity::Powers { k, plus, .. } => {
                let whole = if *plus { 2 * k } else { *k };
                let mut parts: Vec<(u32, Int)> = Vec::new();
                for d in (1..=whole).filter(|d| whole % d == 0 && !(*plus && k % d == 0)) {
                    let earlier: Int =
                        parts.iter().filter(|(e, _)| d % e == 0).map(|(_, part)| part.clone()).product();
                    parts.push((d, self.binomial(d).0 / earlier));
                }
                parts
            }
        }
    }

    /// The value and the exponent of the binomial in which part d first appears.
    pub fn binomial(&self, d: u32) -> (Int, u32) {
        match self {
            Identity::Powers { a, b, plus: true, .. } => {
                (a.pow((d / 2).into()) + b.pow((d / 2).into()), d / 2)
            }
            Identity::Powers { a, b, .. } => (a.pow(d.into()) - b.pow(d.into()), d),
            Identity::Germain { a, b } => (a.pow(4) + b.pow(4) * 4, 4),
        }
    }

    pub fn splits(&self) -> bool {
        self.parts().iter().filter(|(_, part)| *part > 1).count() > 1
    }
}
