//! The points of an elliptic curve modulo each hidden prime, with the multiples of P.

use crate::arith::curve::Curve;
use crate::arith::words::roots_mod;
use crate::methods::groups::ecm;
use crate::methods::prelude::*;
use crate::trace::{Chart, Figure, Picture, Series};

const MOST_LABELS: usize = 9;

pub fn draw(args: &Args, run: &Run) -> Result<Vec<Picture>, Stop> {
    let (whole, (x, y)) = ecm::last_curve(args, run)?;
    let picture = |p: Int| {
        let (curve, point, modulus) =
            (Curve { n: p.clone(), ..whole.clone() }, Some((&x % &p, &y % &p)), p.saturate());
        let above = |x: u64| {
            roots_mod(curve.right_side(&int(x)).saturate(), modulus)
                .into_iter()
                .map(move |y| (x as f64, y as f64))
        };
        let all: Vec<(f64, f64)> = (0..modulus).flat_map(above).collect();
        let multiples = std::iter::successors(point.clone(), |last| {
            curve.add(&Some(last.clone()), &point).result.ok()?
        });
        let multiples: Vec<(f64, f64)> =
            multiples.take(MOST_LABELS).map(|(x, y)| (x.saturate() as f64, y.saturate() as f64)).collect();
        let labels =
            (1..=multiples.len()).map(|k| if k == 1 { "P".into() } else { format!("{k}P") }).collect();
        let title = text!(
            "{} modulo {p}: {}, with the one at infinity",
            ecm::equation(&curve),
            plural(all.len() + 1, "point")
        );
        let series = vec![
            Series { name: "points".into(), points: all, labels: Vec::new(), guide: None },
            Series { name: "multiples of P".into(), points: multiples, labels, guide: None },
        ];
        Picture {
            title,
            figure: Figure::Chart(Chart {
                x_label: "x".into(),
                y_label: "y".into(),
                logarithmic: false,
                series,
            }),
        }
    };
    Ok(super::small_primes(run, &args.n(), 3, 5000)?.into_iter().map(picture).collect())
}
