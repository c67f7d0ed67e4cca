//! How a method describes itself. Parsing, help, completion and the reference all read this.

use super::Args;
use super::sample::Sample;
use crate::trace::{Ending, Run, Stop};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Division,
    Squares,
    Cycles,
    Groups,
    Congruences,
    Primes,
    Rsa,
    Toolbox,
    Answers,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Family::Division => "Division",
            Family::Squares => "Differences of squares",
            Family::Cycles => "Cycles",
            Family::Groups => "Groups",
            Family::Congruences => "Congruences of squares",
            Family::Primes => "Primes",
            Family::Rsa => "RSA",
            Family::Toolbox => "Toolbox",
            Family::Answers => "Any method",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    /// Splits `N`, and needs nothing else. It is only called with N ≥ 2.
    Factor,
    /// Splits `N` with the help of other inputs. It is only called with N ≥ 2.
    Unlock,
    /// Tests whether `N` is prime. It is only called with N ≥ 2.
    Test,
    Calculate,
}

/// What may be written for an operand or an option.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Integer,
    AtLeast(u64),
    Between(u64, u64),
    /// One of these words; the first is the default.
    Choice(&'static [&'static str]),
    /// One of these words, or a positive integer.
    ChoiceOrNumber(&'static [&'static str]),
    YesNo,
    List,
    /// A list, and the option may be given again.
    Lists,
    /// `a..b`, or one number.
    Range,
    Fraction,
    /// A fraction, or `sqrt(n)`.
    FractionOrRoot,
    /// An integer, with the terms that it was written as.
    Sum,
    Polynomial,
    Names,
    Text,
}

impl Kind {
    /// The words that may be chosen.
    pub fn words(self) -> &'static [&'static str] {
        match self {
            Kind::Choice(words) | Kind::ChoiceOrNumber(words) => words,
            Kind::YesNo => &["yes", "no"],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Opt {
    pub key: &'static str,
    pub alias: Option<&'static str>,
    pub kind: Kind,
    /// The default, as it would be typed.
    pub default: Option<&'static str>,
    pub required: bool,
    pub about: &'static str,
}

impl Opt {
    pub const fn new(key: &'static str, kind: Kind, about: &'static str) -> Opt {
        let default = match kind {
            Kind::Choice(words) => Some(words[0]),
            Kind::YesNo => Some("no"),
            _ => None,
        };
        Opt { key, alias: None, kind, default, required: false, about }
    }

    pub const fn default(self, default: &'static str) -> Opt {
        Opt { default: Some(default), ..self }
    }

    pub const fn alias(self, alias: &'static str) -> Opt {
        Opt { alias: Some(alias), ..self }
    }

    pub const fn required(self) -> Opt {
        Opt { required: true, ..self }
    }

    pub fn is_called(&self, name: &str) -> bool {
        [Some(self.key), self.alias].into_iter().flatten().any(|own| own.eq_ignore_ascii_case(name))
    }
}

pub struct Method {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub family: Family,
    pub task: Task,
    pub summary: &'static str,
    pub idea: &'static str,
    pub works: &'static str,
    pub cost: &'static str,
    pub operands: &'static [Opt],
    pub options: &'static [Opt],
    pub examples: &'static [&'static str],
    pub sample: Sample,
    pub run: fn(&Args, &mut Run) -> Result<Ending, Stop>,
}

impl Method {
    /// The operand of a method that takes one number.
    pub const N: &'static [Opt] = &[Opt::new("N", Kind::Integer, "the number").required()];
}
