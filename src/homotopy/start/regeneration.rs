//! A start system solved one equation at a time, so that paths that diverge are dropped early.
//!
//! The system is the target with random constants added. By Sard's theorem every set of its leading
//! equations is then smooth, so no step meets a multiple point. Each step holds the points where the
//! equations so far meet enough random hyperplanes. It moves one hyperplane to `d` parallel ones and
//! deforms their union into the next equation, of degree `d`.

use super::{Start, regular_ends};
use crate::control::Random;
use crate::homotopy::dense::Reduced;
use crate::homotopy::equation::{Equation, exactly, generic};
use crate::homotopy::paths::{DOUBLE_BITS, Fate, Homotopy};
use crate::homotopy::points::rough;
use crate::homotopy::rounded::Rounded;
use crate::homotopy::system::System;
use num_complex::Complex64;
use std::f64::consts::TAU;

pub fn start(target: &[Equation], random: &mut Random) -> Start {
    let unknowns = target.len();
    let equations: Vec<Equation> =
        target.iter().map(|equation| equation + &Equation::constant(generic(random))).collect();
    let mut current: Vec<Equation> =
        target.iter().map(|_| Equation::random_hyperplane(unknowns, random)).collect();
    let mut points = vec![intersection(&current)];
    let mut order: Vec<usize> = (0..unknowns).collect();
    order.sort_by_key(|&index| equations[index].degree());
    let (mut lost, mut diverged) = (0, 0);
    for index in order {
        let step = Step { current: &current, index, equation: &equations[index] };
        let spread = step.spread(&points, random);
        lost += points.len() * equations[index].degree() as usize - spread.len();
        let paths = spread.len();
        let (found, failed) = step.deform(spread, random);
        diverged += paths - found.len() - failed;
        (points, lost) = (found, lost + failed);
        current[index] = equations[index].clone();
    }
    let description = "G is F plus random constants, solved one equation at a time".into();
    Start { equations, points: Box::new(points), lost, diverged, description }
}

fn intersection(hyperplanes: &[Equation]) -> Vec<Complex64> {
    let unknowns = hyperplanes.len();
    let system = Rounded::<Complex64>::new(
        &System { unknowns, equations: hyperplanes.to_vec(), uncertainty: 0.0 },
        0,
    );
    let origin = vec![Complex64::ZERO; unknowns];
    let solution =
        Reduced::new(system.jacobian(&origin), unknowns, 0.0).solve(&system.values(&origin));
    solution.iter().map(|value| -value).collect()
}

/// The replacement of the hyperplane at `index` by an equation.
struct Step<'a> {
    current: &'a [Equation],
    index: usize,
    equation: &'a Equation,
}

impl Step<'_> {
    fn with(&self, equation: Equation) -> Vec<Equation> {
        let mut equations = self.current.to_vec();
        equations[self.index] = equation;
        equations
    }

    /// The points at which the hyperplane's value is a `d`-th root of unity, each with that value
    /// as a further coordinate.
    fn spread(&self, points: &Vec<Vec<Complex64>>, random: &mut Random) -> Vec<Vec<Complex64>> {
        let degree = self.equation.degree();
        let moved = (0..degree).flat_map(|turn| {
            let value = Complex64::cis(TAU * f64::from(turn) / f64::from(degree));
            let parallel =
                self.with(&self.current[self.index] - &Equation::constant(exactly(value)));
            let ends = regular_ends(&Homotopy::between(self.current, &parallel, random), points);
            ends.into_iter().map(move |point| [point, vec![value]].concat())
        });
        moved.collect()
    }

    /// The finite ends, and how many paths failed. With the hyperplane's value as an unknown `z`,
    /// the union of the parallel hyperplanes is `z^d = 1` and need not be expanded.
    fn deform(
        &self,
        points: Vec<Vec<Complex64>>,
        random: &mut Random,
    ) -> (Vec<Vec<Complex64>>, usize) {
        let unknowns = self.current.len();
        let link = &self.current[self.index] - &Equation::variable(unknowns);
        let union = &Equation::power(unknowns, self.equation.degree()) - &Equation::one();
        let [start, target] = [union, self.equation.clone()]
            .map(|equation| [self.with(equation), vec![link.clone()]].concat());
        let system = System { unknowns: unknowns + 1, equations: target, uncertainty: 0.0 };
        let homotopy = Homotopy::between(&start, &system.equations, random).toward(&system);
        let homotopy = Homotopy { divergence_bits: DOUBLE_BITS, ..homotopy };
        let (regular, failed): (Vec<_>, Vec<_>) =
            homotopy.follow(&points).into_iter().partition(|end| end.fate == Fate::Regular);
        (regular.iter().map(|end| rough(&end.point[..unknowns])).collect(), failed.len())
    }
}
