//! The real solutions of a rational univariate representation.

use rayon::prelude::*;

use super::boxes::{GUARD_BITS, boxes, is_ambiguous};
use super::interval::Interval;
use super::isolation::real_roots;
use super::representation::Representation;
use super::root::{RealRoot, enclose};
use crate::control;

/// One real solution, as a root of the representation's polynomial.
struct Solution<'a> {
    representation: &'a Representation,
    root: RealRoot<'a>,
    /// How many bits evaluation has been seen to lose.
    loss: u64,
    /// The denominator, and the accuracy of the root for which it was found.
    denominator: (Interval, u64),
}

impl<'a> Solution<'a> {
    fn new(representation: &'a Representation, root: RealRoot<'a>) -> Solution<'a> {
        Solution { representation, loss: root.guard(), root, denominator: (Interval::zero(), 0) }
    }

    /// An enclosure of a coordinate that is accurate to `bits` bits, or else is tiny and holds zero.
    fn coordinate(&mut self, variable: usize, bits: u64) -> Interval {
        let Representation { denominator, numerators, .. } = self.representation;
        if numerators[variable].is_zero() {
            return Interval::zero();
        }
        loop {
            let working = bits + self.loss;
            if self.denominator.1 != working {
                self.root.refine(working);
                self.denominator = (enclose(denominator, self.root.interval(), working), working);
            }
            let numerator = enclose(&numerators[variable], self.root.interval(), working);
            let is_tiny = |value: &Interval| {
                value.contains_zero() && value.exponent + (value.precision() + bits) as i64 <= 0
            };
            match numerator.divided(&self.denominator.0, bits + 4) {
                Some(value) if value.is_accurate(bits) || is_tiny(&value) => return value,
                _ => self.loss += self.loss / 2 + 32,
            }
        }
    }
}

impl Representation {
    /// See [`real_solutions`](super::real_solutions).
    pub(super) fn real_solutions(&self, bits: u64) -> Vec<Vec<Interval>> {
        let (accuracy, variables) = (bits + GUARD_BITS, self.numerators.len());
        let roots = real_roots(&self.polynomial);
        if variables == 1 {
            return boxes(&[separated(roots.clone(), accuracy)], roots.len(), bits);
        }
        let mut solutions: Vec<Solution> =
            roots.into_iter().map(|root| Solution::new(self, root)).collect();
        let column = |variable: usize| {
            control::progress(|| format!("evaluating coordinate {} of {variables}", variable + 1));
            let column: Vec<Interval> = solutions
                .par_iter_mut()
                .map(|solution| solution.coordinate(variable, accuracy))
                .collect();
            if is_ambiguous(&column) {
                self.identified(&mut solutions, variable, accuracy)
            } else {
                column
            }
        };
        let columns: Vec<Vec<Interval>> = (0..variables).map(column).collect();
        boxes(&columns, solutions.len(), bits)
    }

    /// Decides which values of a coordinate are equal, by finding each among the roots of its
    /// minimal polynomial.
    fn identified(&self, solutions: &mut [Solution], variable: usize, bits: u64) -> Vec<Interval> {
        let eliminant = self.eliminant(variable);
        let values = separated(real_roots(&eliminant), bits);
        let identify = |solution: &mut Solution| {
            let mut accuracy = bits;
            loop {
                let enclosure = solution.coordinate(variable, accuracy);
                if let [value] =
                    values.iter().filter(|value| value.meets(&enclosure)).collect::<Vec<_>>()[..]
                {
                    return value.clone();
                }
                accuracy *= 2;
            }
        };
        solutions.par_iter_mut().map(identify).collect()
    }
}

/// Disjoint intervals around increasing roots, each accurate to at least `bits` bits.
fn separated(mut roots: Vec<RealRoot>, bits: u64) -> Vec<Interval> {
    roots.par_iter_mut().for_each(|root| root.refine(bits));
    for next in 1..roots.len() {
        while roots[next - 1].interval().meets(roots[next].interval()) {
            for root in &mut roots[next - 1..=next] {
                root.refine(root.interval().precision() + 16);
            }
        }
    }
    roots.iter().map(|root| root.interval().clone()).collect()
}
