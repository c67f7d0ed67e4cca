//! The values that a method is called with, and the lines that it suggests.

use std::fmt;

use super::{Method, Task};
use crate::arith::{Int, Polynomial, Random, int};
use crate::trace::join;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Int(Int),
    Word(&'static str),
    List(Vec<Int>),
    Fraction(Int, Int),
    Polynomial(Polynomial),
    Names(Vec<String>),
    Range(Int, Int),
    Root(Int),
    Sum(Vec<Int>),
    Text(String),
}

/// As it would be typed.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Int(value) => value.fmt(f),
            Value::Word(word) => word.fmt(f),
            Value::List(values) => {
                let piece = |run: &[Int]| match run {
                    [first, _, _, .., last] => format!("{first}..{last}"),
                    _ => join(run, ","),
                };
                join(values.chunk_by(|a, b| a + 1 == *b).map(piece), ",").fmt(f)
            }
            Value::Fraction(top, bottom) => write!(f, "{top}/{bottom}"),
            Value::Polynomial(polynomial) => polynomial.to_string().replace(' ', "").fmt(f),
            Value::Names(names) => names.join(",").fmt(f),
            Value::Range(low, high) => write!(f, "{low}..{high}"),
            Value::Root(radicand) => write!(f, "sqrt({radicand})"),
            Value::Sum(terms) => join(terms, "+").replace("+-", "-").fmt(f),
            Value::Text(text) if text.contains('"') => write!(f, "«{text}»"),
            Value::Text(text) => write!(f, "\"{text}\""),
        }
    }
}

/// Operands and options, checked against their descriptions.
#[derive(Clone, Default)]
pub struct Values {
    /// What the line gave, or `set` supplied.
    pub given: Vec<(&'static str, Value)>,
    pub defaults: Vec<(&'static str, Value)>,
}

impl Values {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.given.iter().chain(&self.defaults).find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    pub fn has(&self, key: &str) -> bool {
        self.given.iter().any(|(own, _)| *own == key)
    }

    pub fn maybe(&self, key: &str) -> Option<Int> {
        match self.get(key)? {
            Value::Int(value) => Some(value.clone()),
            Value::Sum(terms) => Some(terms.iter().cloned().sum()),
            _ => None,
        }
    }

    /// An integer that is required or has a default.
    pub fn int(&self, key: &str) -> Int {
        debug_assert!(self.maybe(key).is_some(), "{key} has no value");
        self.maybe(key).unwrap_or(int(0))
    }

    pub fn n(&self) -> Int {
        self.int("N")
    }

    pub fn count(&self, key: &str) -> Option<u64> {
        self.maybe(key).map(|value| value.saturate())
    }

    /// A count, for an option whose word (`all`, `unlimited`) means that there is no limit.
    pub fn limit(&self, key: &str) -> Option<u64> {
        self.get(key).map(|_| self.count(key).unwrap_or(u64::MAX))
    }

    /// The word chosen, or "" if there is none.
    pub fn word(&self, key: &str) -> &'static str {
        match self.get(key) {
            Some(Value::Word(word)) => word,
            _ => "",
        }
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        match self.get(key)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn yes(&self, key: &str) -> bool {
        self.word(key) == "yes"
    }

    pub fn lists(&self, key: &'static str) -> impl Iterator<Item = &[Int]> {
        self.given.iter().filter_map(move |(own, value)| match value {
            Value::List(values) if *own == key => Some(&values[..]),
            _ => None,
        })
    }

    pub fn list(&self, key: &'static str) -> Option<&[Int]> {
        self.lists(key).next()
    }

    pub fn random(&self) -> Random {
        Random::new(self.count("seed").unwrap_or_default())
    }
}

/// What a method is called with.
#[derive(Clone)]
pub struct Args {
    pub method: &'static Method,
    pub values: Values,
}

impl std::ops::Deref for Args {
    type Target = Values;

    fn deref(&self) -> &Values {
        &self.values
    }
}

impl Args {
    /// The number to be factored or tested, if the method has one.
    pub fn subject(&self) -> Option<Int> {
        self.maybe("N").filter(|_| self.method.task != Task::Calculate)
    }

    /// The length in binary of what it works on.
    pub fn bits(&self) -> u64 {
        self.subject().map_or(0, |n| n.bits())
    }

    /// This call as a line, to be altered into a remedy.
    pub fn line(&self) -> Line {
        let is_operand = |key: &str| self.method.operands.iter().any(|operand| operand.key == key);
        let words = self.given.iter().map(|(key, value)| Word {
            key,
            value: value.to_string(),
            bare: is_operand(key),
        });
        let mut words: Vec<Word> = words.collect();
        words.sort_by_key(|word| {
            self.method.operands.iter().position(|operand| operand.key == word.key).unwrap_or(usize::MAX)
        });
        Line { command: self.method.name, words }
    }
}

#[derive(Clone)]
struct Word {
    key: &'static str,
    value: String,
    bare: bool,
}

#[derive(Clone)]
pub struct Line {
    command: &'static str,
    words: Vec<Word>,
}

impl Line {
    pub fn with(mut self, key: &'static str, value: impl fmt::Display) -> Line {
        match self.words.iter_mut().find(|word| word.key == key) {
            Some(word) => word.value = value.to_string(),
            None => self.words.push(Word { key, value: value.to_string(), bare: false }),
        }
        self
    }

    pub fn without(mut self, keys: &[&str]) -> Line {
        self.words.retain(|word| !keys.contains(&word.key));
        self
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.command)?;
        self.words.iter().try_for_each(|Word { key, value, bare }| match bare {
            true => write!(f, " {value}"),
            false => write!(f, " {key}={value}"),
        })
    }
}
