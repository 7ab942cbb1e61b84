//! Distances between points, and finding the points that coincide.

use crate::number::float::{ComplexExt, DoubleDouble, Real};
use num_complex::{Complex, Complex64};
use std::cmp::Ordering;

/// A point in the precision in which the engine keeps its results.
pub type Precise = Vec<Complex<DoubleDouble>>;

pub fn rough<T: Real>(point: &[Complex<T>]) -> Vec<Complex64> {
    point.iter().map(ComplexExt::rough).collect()
}

pub fn precise<T: Real>(point: &[Complex<T>]) -> Precise {
    converted(point, 0)
}

pub fn converted<T: Real, U: Real>(point: &[Complex<T>], bits: usize) -> Vec<Complex<U>> {
    point.iter().map(|value| value.convert(bits)).collect()
}

/// The largest of some sizes, and infinity if one is NaN.
pub fn largest(sizes: impl Iterator<Item = f64>) -> f64 {
    sizes.fold(0.0, |most, size| if size.is_nan() { f64::INFINITY } else { most.max(size) })
}

/// The largest difference in a coordinate that both have, relative to those larger than 1.
pub fn distance<T: Real>(left: &[Complex<T>], right: &[Complex<T>]) -> f64 {
    largest(
        left.iter().zip(right).map(|(left, right)| (left - right).size() / left.size().max(1.0)),
    )
}

/// Whether the [`distance`] is within a tolerance; quick when it is not.
pub fn are_close<T: Real>(left: &[Complex<T>], right: &[Complex<T>], tolerance: f64) -> bool {
    left.chunks(1).zip(right.chunks(1)).all(|(left, right)| distance(left, right) <= tolerance)
}

/// The lexicographic order of real and imaginary parts. Parts that are equal but were computed
/// apart agree only up to rounding, so their leading digits are compared first.
pub fn by_parts(left: &[Complex64], right: &[Complex64]) -> Ordering {
    let compare = |round: fn(f64) -> f64| {
        let parts = left
            .iter()
            .zip(right)
            .flat_map(|(left, right)| [(left.re, right.re), (left.im, right.im)]);
        parts.map(|(left, right)| round(left).total_cmp(&round(right))).find(|order| order.is_ne())
    };
    compare(|part| f64::from(part as f32) + 0.0)
        .or_else(|| compare(|part| part))
        .unwrap_or(Ordering::Equal)
}

/// A partition of `0..count` whose classes can be merged.
pub struct Partition(Vec<usize>);

impl Partition {
    pub fn new(count: usize) -> Partition {
        Partition((0..count).collect())
    }

    fn least(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn merge(&mut self, left: usize, right: usize) {
        let (left, right) = (self.least(left), self.least(right));
        self.0[left.max(right)] = left.min(right);
    }

    /// The classes, each in increasing order, by their least members.
    pub fn classes(&mut self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.0.len()];
        for member in 0..self.0.len() {
            classes[self.least(member)].push(member);
        }
        classes.retain(|class| !class.is_empty());
        classes
    }
}

/// A number that two points share to within twice their [`distance`], and others seldom do.
fn fingerprint<T: Real>(point: &[Complex<T>]) -> f64 {
    let mut direction = Complex64::new(0.6, 0.8);
    let terms = point.iter().map(|value| {
        direction *= Complex64::new(-0.28, 0.96);
        (value.rough() * direction).re / (1.0 + value.size())
    });
    terms.sum::<f64>() / point.len().max(1) as f64
}

/// Groups points, each given with a radius, by whether their [`distance`] is within their radii.
pub fn clusters<T: Real>(points: &[(&[Complex<T>], f64)]) -> Vec<Vec<usize>> {
    clusters_by(points, |left, right| {
        distance(points[left].0, points[right].0) <= points[left].1 + points[right].1
    })
}

/// Groups points by a relation that can hold only between those within their radii of each other.
pub fn clusters_by<T: Real>(
    points: &[(&[Complex<T>], f64)],
    related: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let span = |(index, &(point, radius)): (usize, &(&[Complex<T>], f64))| {
        let (centre, slack) = (fingerprint(point), 4.0 * radius + 1e-14);
        (centre - slack, centre + slack, index)
    };
    let mut spans: Vec<_> = points.iter().enumerate().map(span).collect();
    spans.sort_by(|left, right| left.0.total_cmp(&right.0));
    let mut partition = Partition::new(points.len());
    for (place, &(_, end, index)) in spans.iter().enumerate() {
        crate::control::poll();
        for &(_, _, other) in spans[place + 1..].iter().take_while(|span| span.0 <= end) {
            if related(index, other) {
                partition.merge(index, other);
            }
        }
    }
    partition.classes()
}
