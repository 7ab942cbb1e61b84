//! Cauchy's endgame, which finds a singular end from points well away from it.
//!
//! Near time 0 a path is a power series in `t^(1/m)`. Going round a small circle closes it after
//! `m` turns, and the mean of equally spaced samples is then its end. The samples also give the
//! coefficients of negative powers, which vanish only if the circle encloses no other branch point
//! and the end is finite. So close simple solutions are not taken for a multiple one.

use super::kernel::Precision;
use super::points::{are_close, largest};
use super::tracker::{Leg, Outcome, Tracker};
use crate::number::float::{ComplexExt, Real};
use num_complex::{Complex, Complex64};
use num_traits::{One, Zero};
use std::iter::successors;

/// Two floats whose ratio is the square root of 2 to 31 digits (a solution of Pell's equation), so
/// that the corners of an octagon are accurate in double-double precision.
const AXIS: f64 = 2470433131948081.0;
const DIAGONAL: f64 = 1746860020068409.0;
const CORNERS: usize = 8;
/// The relative accuracy of those corners, and of stored ends.
const FINEST: f64 = 1e-29;
/// A cycle is followed through at most this many sheets in a row that are not among the paths.
const MOST_MISSING_SHEETS: usize = 32;

/// A corner of an octagon around 0 whose radius is within a factor of 2 of the one given.
pub fn corner(radius: f64, index: usize) -> Complex64 {
    let first = if index.is_multiple_of(2) {
        Complex::new(AXIS, 0.0)
    } else {
        Complex::new(DIAGONAL, DIAGONAL)
    };
    first
        * Complex64::I.powu((index % CORNERS / 2) as u32)
        * 2f64.powi((radius / AXIS).log2().round() as i32)
}

#[derive(Clone)]
pub struct Limit<T> {
    pub point: Vec<Complex<T>>,
    /// An estimate of the error, relative to coordinates larger than 1.
    pub error: f64,
}

pub struct Endgame<'a> {
    pub tracker: Tracker<'a>,
    /// The relative uncertainty of the homotopy's values.
    pub noise: f64,
    /// A sample with a worse condition number is useless.
    pub worst_condition: f64,
}

/// One turn of one sheet round the octagon.
struct Turn<T> {
    /// The points at the corners, and once more at the first.
    samples: Vec<Vec<Complex<T>>>,
    error: f64,
}

impl Endgame<'_> {
    /// The ends of the paths that pass through `points` at `corner(radius, 0)`, where that radius
    /// is small enough to tell. Paths of one cycle share their turns.
    pub fn limits<T: Precision>(
        &self,
        points: &[Vec<Complex<T>>],
        radius: f64,
    ) -> Vec<Option<Limit<T>>> {
        let mut sheets = points.to_vec();
        // Each sheet's turn, and the sheet that it leads to.
        let mut turns: Vec<Option<(Turn<T>, usize)>> = Vec::new();
        for _ in 0..MOST_MISSING_SHEETS {
            for turn in self.turns(&sheets[turns.len()..], radius) {
                turns.push(turn.map(|turn| {
                    let end = &turn.samples[CORNERS];
                    let next =
                        sheets.iter().position(|sheet| are_close(sheet, end, 10.0 * turn.error));
                    let next = next.unwrap_or_else(|| {
                        sheets.push(end.clone());
                        sheets.len() - 1
                    });
                    (turn, next)
                }));
            }
        }
        let mut limits = vec![None; sheets.len()];
        for first in 0..points.len() {
            let turn = |sheet: usize| turns.get(sheet)?.as_ref();
            let onward = |&sheet: &usize| Some(turn(sheet)?.1).filter(|&next| next > first);
            let cycle: Vec<usize> = successors(Some(first), onward).take(sheets.len()).collect();
            if turn(cycle[cycle.len() - 1]).is_some_and(|&(_, next)| next == first) {
                let turns = || cycle.iter().filter_map(|&sheet| Some(&turn(sheet)?.0));
                let samples: Vec<_> = turns().flat_map(|turn| &turn.samples[..CORNERS]).collect();
                let limit = self.limit(&samples, largest(turns().map(|turn| turn.error)));
                cycle.iter().for_each(|&sheet| limits[sheet].clone_from(&limit));
            }
        }
        limits.truncate(points.len());
        limits
    }

    fn turns<T: Precision>(&self, sheets: &[Vec<Complex<T>>], radius: f64) -> Vec<Option<Turn<T>>> {
        let begin = |sheet: &Vec<_>| Some(Turn { samples: vec![sheet.clone()], error: FINEST });
        let mut turns: Vec<Option<Turn<T>>> = sheets.iter().map(begin).collect();
        for edge in 0..CORNERS {
            let (from, to) = (corner(radius, edge), corner(radius, edge + 1));
            let points: Vec<_> = turns.iter().flatten().map(|turn| &turn.samples[edge]).collect();
            let arrivals = self
                .tracker
                .collect(points.len(), &|index| Leg::new(points[index].clone(), from, to));
            for (slot, arrival) in turns.iter_mut().filter(|slot| slot.is_some()).zip(arrivals) {
                match (slot.as_mut(), arrival.outcome) {
                    (Some(turn), Outcome::Arrived { condition })
                        if condition <= self.worst_condition =>
                    {
                        turn.error = turn.error.max(10.0 * self.noise * condition);
                        turn.samples.push(arrival.point);
                    }
                    _ => *slot = None,
                }
            }
        }
        turns
    }

    fn limit<T: Real>(&self, samples: &[&Vec<Complex<T>>], error: f64) -> Option<Limit<T>> {
        let (count, bits) = (samples.len(), self.tracker.bits);
        let root = root_of_unity::<T>(count, bits);
        let twiddles: Vec<Complex<T>> =
            successors(Some(Complex::one()), |power| Some(power * &root)).take(count).collect();
        // The coefficient of the power `-order` in one coordinate's series, times that power.
        let coefficient = |order: usize, coordinate: usize| {
            let terms = samples
                .iter()
                .enumerate()
                .map(|(index, sample)| &sample[coordinate] * &twiddles[index * order % count]);
            terms.fold(Complex::zero(), |sum: Complex<T>, term| sum + term)
                / T::from_f64(count as f64, bits)
        };
        let point: Vec<_> =
            (0..samples[0].len()).map(|coordinate| coefficient(0, coordinate)).collect();
        let is_analytic =
            point[..self.tracker.watched].iter().enumerate().all(|(coordinate, value)| {
                let bound = error * value.size().max(1.0);
                (1..=2 * count / CORNERS)
                    .all(|order| coefficient(order, coordinate).size() <= bound)
            });
        is_analytic.then_some(Limit { point, error })
    }
}

/// `exp(2 pi i / order)`, by Newton's method from machine precision.
fn root_of_unity<T: Real>(order: usize, bits: usize) -> Complex<T> {
    let rough =
        Complex::<T>::from_rough(Complex64::cis(std::f64::consts::TAU / order as f64), bits);
    (0..2).fold(rough, |root, _| {
        let excess = root.powu(order as u32) - T::one();
        &root - &root * excess / T::from_f64(order as f64, bits)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_corners_solve_pells_equation() {
        assert_eq!((AXIS as i128).pow(2) - 2 * (DIAGONAL as i128).pow(2), -1);
    }
}
