//! Tracking with a proof that the path has not been left.
//!
//! Each step proves by Krawczyk's test that one box holds exactly one solution for all its times.
//! That box contains the small boxes at the step's two ends, which links it to its neighbours.

use super::balls;
use super::krawczyk::{covering, enclose};
use crate::control;
use crate::homotopy::dense::Reduced;
use crate::homotopy::points::{Precise, converted, precise};
use crate::homotopy::rounded::Rounded;
use crate::homotopy::system::System;
use crate::number::float::{Ball, DoubleDouble, Real};
use num_complex::Complex;

const MOST_STEPS: usize = 400_000;

/// The end at time 0 of the path from `start` at time 1, if it can be proved. The last unknown of
/// the homotopy is the time.
pub fn certified_end(homotopy: &System, start: &Precise) -> Option<Precise> {
    Path::<f64>::new(homotopy)
        .follow(start)
        .or_else(|| Path::<DoubleDouble>::new(homotopy).follow(start))
}

struct Path<T> {
    rounded: Rounded<Complex<T>>,
    enclosing: Rounded<Ball<T>>,
}

impl<T: Real> Path<T> {
    fn new(homotopy: &System) -> Self {
        Path { rounded: Rounded::new(homotopy, 0), enclosing: Rounded::enclosing(homotopy, 0) }
    }

    /// A small box around the solution at this time that Newton's method finds from `guess`.
    fn locate(
        &self,
        mut guess: Vec<Complex<T>>,
        time: f64,
        iterations: usize,
    ) -> Option<Vec<Ball<T>>> {
        let unknowns = guess.len() - 1;
        guess[unknowns] = T::from_f64(time, 0).into();
        for _ in 0..iterations {
            let mut jacobian = self.rounded.jacobian(&guess);
            jacobian.iter_mut().for_each(|row| row.truncate(unknowns));
            let update = Reduced::new(jacobian, unknowns, 0.0).solve(&self.rounded.values(&guess));
            guess.iter_mut().zip(update).for_each(|(value, update)| *value = &*value - update);
        }
        enclose(&self.enclosing, balls(&guess))
    }

    fn follow(&self, start: &Precise) -> Option<Precise> {
        let centre = |region: &[Ball<T>]| -> Vec<Complex<T>> {
            region.iter().map(|ball| ball.centre.clone()).collect()
        };
        let mut here =
            self.locate([converted(start, 0), vec![T::one().into()]].concat(), 1.0, 8)?;
        let (mut time, mut step) = (1.0f64, 0.01);
        for _ in 0..MOST_STEPS {
            control::poll();
            let next = (time - step).max(0.0);
            let linked = self.locate(centre(&here), next, 3).filter(|there| {
                let halfway = |(left, right): (&Ball<T>, &Ball<T>)| {
                    (&left.centre + &right.centre) / T::from_f64(2.0, 0)
                };
                let middle: Vec<_> = here.iter().zip(there).map(halfway).collect();
                enclose(&self.enclosing, covering(&middle, &[&here, there])).is_some()
            });
            match linked {
                Some(end) if next == 0.0 => return Some(precise(&centre(&end[..start.len()]))),
                Some(there) => (here, time, step) = (there, next, 1.1 * step),
                None if step < 1e-6 * time.min(1e-3) => return None,
                None => step = 0.5 * step.min(time),
            }
        }
        None
    }
}
