//! Working that many tables share: a reduction, a gcd, a power, a test for a square.

use super::{Cell, Sheet, Text, text};
use crate::arith::{Int, gcd, int};

/// Longer working is cut, with a line that says so.
const MAX_LINES: usize = 60;

/// `value = q × n + r`, to follow the expression that gave `value`.
pub fn reduced(value: &Int, n: &Int) -> String {
    match value / n {
        quotient if quotient == 0 => value.to_string(),
        quotient => format!("{value} = {quotient} * {n} + {}", value % n),
    }
}

/// `expression = value = q × n + r`.
pub fn reduction(expression: impl std::fmt::Display, value: &Int, n: &Int) -> Text {
    text!("${expression} = {}$", reduced(value, n))
}

/// Euclid's lines for gcd(a, b).
pub fn euclid(a: &Int, b: &Int) -> Vec<Text> {
    let (a, b) = (a.abs(), b.abs());
    let conclusion = text!("so $gcd({a}, {b}) = {}$.", gcd(&a, &b));
    let (mut large, mut small) = (a.clone().max(b.clone()), a.min(b));
    let mut lines = Vec::new();
    if small == 0 {
        lines.push(text!("Every number divides 0,"));
    }
    while small != 0 && lines.len() < MAX_LINES {
        let remainder = &large % &small;
        lines.push(text!("${large} = {} * {small} + {remainder}$", &large / &small));
        (large, small) = (small, remainder);
    }
    if small != 0 {
        lines.push(text!("and so on (`gcd` shows every line),"));
    }
    lines.push(conclusion);
    lines
}

/// Square-and-multiply for base^exponent mod n, from the top bit down.
pub fn power(base: &Int, exponent: &Int, n: &Int) -> Vec<Text> {
    let shown = base.paren();
    if *exponent <= 3 {
        return vec![reduction(format!("{shown}^{exponent}"), &base.pow(exponent.saturate()), n)];
    }
    if exponent.bits() > MAX_LINES as u64 {
        let squarings = exponent.bits() - 1;
        return vec![text!(
            "Raising {base} to this power modulo {n} takes {squarings} squarings; `powmod` shows them."
        )];
    }
    let mut lines = vec![text!("Raise {base} to the power {exponent} modulo {n}, by squaring:")];
    let (mut value, mut reached) = (base % n, int(1));
    for bit in (0..exponent.bits() - 1).rev() {
        let times = if exponent.bit(bit) { format!(" * {shown}") } else { String::new() };
        let whole = if exponent.bit(bit) { value.square() * base } else { value.square() };
        reached = reached * 2 + u64::from(exponent.bit(bit));
        let remainder = if &whole % n == whole { String::new() } else { format!(" ≡ {}", &whole % n) };
        let from =
            if reached == 2 && value == *base { String::new() } else { format!(" ≡ {value}^2{times}") };
        lines.push(text!("${shown}^{reached}{from} = {whole}{remainder}$"));
        value = whole % n;
    }
    lines
}

/// Why `value` is a square or is not.
pub fn squareness(value: &Int) -> Text {
    let root = value.sqrt();
    if value.is_negative() {
        text!("It is negative, so it is not a square.")
    } else if root.square() == *value {
        text!("This is a square: ${root}^2 = {value}$.")
    } else {
        let next = &root + 1;
        text!(
            "It lies between ${root}^2 = {}$ and ${next}^2 = {}$, so it is not a square.",
            root.square(),
            next.square()
        )
    }
}

impl Sheet<'_> {
    /// Sets a cell to `divisor` = gcd(a, n), with Euclid's lines.
    pub fn gcd(&mut self, key: &str, a: &Int, n: &Int, divisor: &Int) -> &mut Self {
        self.set(key, divisor).working(|| euclid(a, n))
    }

    /// Sets a cell to ⌈√value⌉.
    pub fn ceiling_root(&mut self, key: &str, value: &Int) -> &mut Self {
        let root = value.ceil_sqrt();
        self.set(key, &root)
            .why(|| text!("${}^2 < {value} ≤ {root}^2$, so $⌈√{value}⌉ = {root}$.", &root - 1))
            .slip("That is the floor of the root. Take the ceiling, the root rounded up.", || &root - 1)
    }

    /// Sets a cell that is `expression`, or `value`, and is tested for being a square.
    pub fn tested(&mut self, key: &str, value: &Int, expression: impl FnOnce() -> String) -> &mut Self {
        self.set(key, Cell::maybe_square(value, value.exact_sqrt().as_ref()))
            .why(|| text!("${} = {value}$", expression()))
            .why(|| squareness(value))
    }

    /// Sets a cell to `value` mod n, where `value` is `expression`.
    pub fn reduced(
        &mut self,
        key: &str,
        value: &Int,
        n: &Int,
        expression: impl FnOnce() -> String,
    ) -> &mut Self {
        self.set(key, value % n).why(|| reduction(expression(), value, n))
    }
}
