//! The polyhedral start system of Huber and Sturmfels, with one solution per unit of mixed volume.
//!
//! It has the target's monomials, constant terms, and random coefficients. The constants keep its
//! solutions away from zero coordinates, while those of the target are all reached (Li and Wang).
//! Each mixed cell gives a binomial system, whose solutions are followed as the other terms fade in.

use super::mixed_cells::{Cell, Effort, Subdivision};
use super::{Start, regular_ends};
use crate::control::{self, Random};
use crate::homotopy::equation::{Equation, Powers, generic};
use crate::homotopy::paths::{Homotopy, Starts};
use crate::homotopy::program::Clock;
use crate::homotopy::system::System;
use crate::homotopy::tracker::Leg;
use crate::number::float::ComplexExt;
use indexmap::IndexSet;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// A path starts where the terms outside its cell have shrunk by `e` to at least this power.
const FADED: f64 = 9.0;

fn support(equation: &Equation) -> Vec<Powers> {
    equation.terms().iter().map(|(powers, _)| powers.clone()).collect()
}

/// Bernstein's bound on the isolated solutions without zero coordinates of a square system.
pub fn mixed_volume(system: &System) -> u64 {
    let supports: Vec<_> = system.equations.iter().map(support).collect();
    let cells = Subdivision::new(&supports, &mut system.random()).cells(Effort::UNLIMITED);
    cells.iter().flatten().map(Cell::volume).sum()
}

/// Whether the mixed volume, with constant terms added, is plainly the product of the degrees:
/// every `k` unknowns carry, on their own, a term of top degree in at least `k` equations.
pub fn fills_simplices(target: &[Equation]) -> bool {
    const MOST_UNKNOWNS: usize = 20;
    if target.len() > MOST_UNKNOWNS {
        return false;
    }
    // For each set of unknowns, the set of such equations.
    let mut touching = vec![0u32; 1 << target.len()];
    for (index, equation) in target.iter().enumerate() {
        let degree = equation.degree();
        for (powers, _) in equation.terms().iter().filter(|(powers, _)| powers.degree() == degree) {
            touching[powers.iter().map(|(variable, _)| 1 << variable).sum::<usize>()] |= 1 << index;
        }
    }
    (0..touching.len()).all(|set| {
        let subsets = (0..target.len()).map(|variable| touching[set & !(1 << variable)]);
        touching[set] = subsets.fold(touching[set], |union, equations| union | equations);
        touching[set].count_ones() >= set.count_ones()
    })
}

/// `None` if finding the mixed cells takes more effort.
pub fn start(target: &[Equation], effort: Effort, random: &mut Random) -> Option<Start> {
    let randomize = |equation: &Equation| -> Equation {
        let monomials = support(equation).into_iter().filter(|powers| powers.degree() > 0);
        monomials.chain([Powers::default()]).map(|powers| (powers, generic(random))).collect()
    };
    let equations: Vec<Equation> = target.iter().map(randomize).collect();
    let subdivision = Subdivision::new(&equations.iter().map(support).collect::<Vec<_>>(), random);
    let cells = subdivision.cells(effort)?;
    let volume: u64 = cells.iter().map(Cell::volume).sum();
    control::reserve(u128::from(volume) * 64 * target.len() as u128);
    let points = cells.iter().enumerate().flat_map(|(index, cell)| {
        binomial_solutions(cell, &equations).into_iter().map(move |point| (index, point))
    });
    let starts = CellStarts { subdivision: &subdivision, cells: &cells, points: points.collect() };
    let points = regular_ends(&fading(&equations), &starts);
    let lost = starts.count() - points.len();
    let description = format!(
        "G has the same monomials, constant terms and random coefficients; its {} mixed cells have volume {volume}",
        cells.len()
    );
    Some(Start { equations, points: Box::new(points), lost, diverged: 0, description })
}

/// The homotopy in which each term has a factor of its own that reaches 1 at time 0.
fn fading(equations: &[Equation]) -> Homotopy {
    let mut next_input = equations.len();
    let mut fade = |(powers, value): &(Powers, _)| {
        next_input += 1;
        (powers.iter().chain([(next_input - 1, 1)]).collect::<Powers>(), Clone::clone(value))
    };
    let faded: Vec<Equation> =
        equations.iter().map(|equation| equation.terms().iter().map(&mut fade).collect()).collect();
    Homotopy {
        watched: 0,
        ..Homotopy::new(&faded, Clock::Exponential(next_input - equations.len()))
    }
}

struct CellStarts<'a> {
    subdivision: &'a Subdivision,
    cells: &'a [Cell],
    points: Vec<(usize, Vec<Complex64>)>,
}

impl Starts for CellStarts<'_> {
    fn count(&self) -> usize {
        self.points.len()
    }

    fn leg(&self, path: usize) -> Leg<f64> {
        let (cell, point) = &self.points[path];
        let rates = self.subdivision.slacks(&self.cells[*cell]);
        let positive = || rates.iter().copied().filter(|&rate| rate > 0.0);
        let (slowest, fastest) = (positive().fold(1.0, f64::min), positive().fold(1.0, f64::max));
        let leg = Leg::new(point.clone(), (FADED / slowest).into(), Complex64::ZERO);
        Leg { clearance: 2.0 / fastest, rates, ..leg }
    }
}

/// The solutions of the two terms of each equation that a cell selects. The coefficients have
/// modulus 1, so only angles are unknown, and the cell's adjugate gives them.
fn binomial_solutions(cell: &Cell, equations: &[Equation]) -> Vec<Vec<Complex64>> {
    let mut angles = vec![0.0; equations.len()];
    for ((equation, pair), column) in equations.iter().zip(&cell.pairs).zip(&cell.adjugate) {
        let [first, second] =
            pair.map(|term| Complex64::from_gaussian(&equation.terms()[term].1, 0));
        let angle = (-first / second).arg() / cell.determinant;
        angles.iter_mut().zip(column).for_each(|(total, entry)| *total += entry * angle);
    }
    // Solutions differ by the roots of unity in the group that the adjugate's columns generate.
    let order = cell.volume() as i64;
    let mut group = IndexSet::from([vec![0; equations.len()]]);
    let mut visited = 0;
    while group.len() < order as usize {
        control::poll();
        for column in &cell.adjugate {
            let sum = group[visited]
                .iter()
                .zip(column)
                .map(|(turns, &step)| (turns + step as i64).rem_euclid(order));
            group.insert(sum.collect());
        }
        visited += 1;
    }
    let point = |turns: &Vec<i64>| {
        let coordinate = |(&turns, angle): (&i64, &f64)| {
            Complex64::cis(angle + TAU * turns as f64 / order as f64)
        };
        turns.iter().zip(&angles).map(coordinate).collect()
    };
    group.iter().map(point).collect()
}
