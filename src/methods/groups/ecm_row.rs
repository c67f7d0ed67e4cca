//! A row of the elliptic curve method: one addition, or all those of one multiple.

use crate::arith::curve::{Curve, Point, Sum};
use crate::methods::prelude::*;

/// The working of a multiple lists no more additions than this.
const MOST_LISTED: usize = 24;

#[derive(Clone)]
pub struct Addition {
    pub multiples: (Int, Int),
    pub sum: Sum,
}

#[derive(Clone)]
pub struct Leg {
    pub curve: Curve,
    pub k: Int,
    /// What the point `from` is called.
    pub letter: char,
    pub from: Point,
    /// The last additions.
    pub additions: Vec<Addition>,
    /// Whether each addition is a row.
    pub alone: bool,
}

fn written(point: &Point) -> String {
    point.as_ref().map_or("∞".into(), |(x, y)| format!("({x}, {y})"))
}

impl Leg {
    pub fn record(&mut self, addition: Addition) {
        if self.additions.len() >= if self.alone { 1 } else { MOST_LISTED } {
            self.additions.remove(0);
        }
        self.additions.push(addition);
    }

    fn named(&self, Addition { multiples: (first, second), .. }: &Addition) -> String {
        let name = |times: &Int| {
            if *times == 1 { self.letter.to_string() } else { format!("{times}{}", self.letter) }
        };
        format!("{} + {}", name(first), name(second))
    }

    /// The lines for the denominator, the slope, x and y of one addition.
    fn working(&self, sum: &Sum) -> [Vec<Text>; 4] {
        let (Some((x1, y1)), Some((x2, y2)), Some((top, bottom))) = (&sum.first, &sum.second, &sum.fraction)
        else {
            return [(); 4].map(|()| vec![text!("Adding the point at infinity changes nothing.")]);
        };
        let Curve { a, n, .. } = &self.curve;
        let (numerator, denominator) = match x1 == x2 {
            true => (format!("3 * {x1}^2 + {}", a.paren()), format!("{y1} + {y2}")),
            false => (format!("{y2} - {y1}"), format!("{x2} - {x1}")),
        };
        let mut first = vec![text!(
            "For ${} + {}$ the denominator is ${denominator} ≡ {bottom}$.",
            written(&sum.first),
            written(&sum.second)
        )];
        let (Some(slope), Ok(Some((x, y)))) = (&sum.slope, &sum.result) else {
            first.extend(if *bottom == 0 {
                vec![text!("The line is vertical, so the sum is the point at infinity.")]
            } else {
                working::euclid(bottom, n)
            });
            return [first.clone(), Vec::new(), first.clone(), first];
        };
        let reciprocal = crate::arith::inverse(bottom, n).unwrap_or_else(|divisor| divisor);
        [
            first,
            vec![
                text!("The numerator is ${numerator} ≡ {top}$, and the inverse of {bottom} is {reciprocal}."),
                text!("$λ = {top} * {reciprocal} ≡ {slope}$"),
            ],
            vec![text!("$x = {slope}^2 - {x1} - {x2} ≡ {x}$")],
            vec![text!("$y = {slope} * ({x1} - {x}) - {y1} ≡ {y}$")],
        ]
    }

    /// Every addition of the multiple in brief, then the last in full as far as `part` of its working.
    fn story(&self, last: &Addition, part: usize) -> Vec<Text> {
        let parts = self.working(&last.sum);
        if self.alone || part == 3 || last.sum.slope.is_none() && self.additions.len() == 1 {
            return parts[part].clone();
        }
        let result = |addition: &Addition| {
            addition.sum.result.as_ref().map_or(String::new(), |point| format!(" = {}", written(point)))
        };
        let brief = self.additions[..self.additions.len() - 1]
            .iter()
            .map(|addition| text!("${}{}$", self.named(addition), result(addition)));
        let start =
            (self.letter == 'Q').then(|| text!("Multiply $Q = {}$ by {}:", written(&self.from), self.k));
        let last_in_full = parts[..if last.sum.slope.is_some() { 3 } else { 1 }].concat();
        start
            .into_iter()
            .chain(brief)
            .chain([text!("Last, ${}$.", self.named(last))])
            .chain(last_in_full)
            .collect()
    }
}

impl Step for Leg {
    fn fill(&self, row: &mut Sheet) {
        row.set("k", &self.k);
        let Some(last @ Addition { sum, .. }) = self.additions.last() else {
            if let Some((x, y)) = &self.from {
                row.set("x", x)
                    .why(|| text!("It is $P$ itself."))
                    .set("y", y)
                    .why(|| text!("It is $P$ itself."));
            }
            return;
        };
        row.set("sum", text!("${}$", self.named(last)));
        if let Some((_, bottom)) = &sum.fraction {
            row.set("denominator", bottom).working(|| self.working(sum)[0].clone());
        }
        if let Some(slope) = &sum.slope {
            row.set("slope", slope).working(|| self.working(sum)[1].clone());
        }
        let outcome = match &sum.result {
            Ok(Some((x, y))) => {
                row.set("x", x).working(|| self.story(last, 2));
                row.set("y", y)
                    .working(|| self.story(last, 3))
                    .slip("That is the third point on the line. The sum is its mirror image.", || {
                        -y % &self.curve.n
                    });
                return;
            }
            Ok(None) => text!("infinity"),
            Err(divisor) => text!("no inverse: gcd {divisor}"),
        };
        row.set("outcome", outcome).working(|| if self.alone { Vec::new() } else { self.story(last, 2) });
        row.decides(true);
    }
}
