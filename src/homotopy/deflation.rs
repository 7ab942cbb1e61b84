//! Deflation (Leykin, Verschelde and Zhao), which makes a singular solution regular.
//!
//! Where the Jacobian has rank `r`, it has a null vector with prescribed entries outside `r` pivot
//! columns. Each stage adds that vector's other entries as unknowns, and the equations that say it
//! is one. This lowers the multiplicity, so finitely many stages suffice.

use super::dense::{Reduced, dot};
use super::equation::Equation;
use super::error::Error;
use super::newton::converge;
use super::points::{Precise, distance};
use super::rounded::Rounded;
use super::scaling::{Scaling, log_height, normalized};
use super::system::System;
use crate::control::Random;
use crate::number::float::{ComplexExt, DoubleDouble, Gaussian};
use crate::number::{Integer, Rational};
use num_complex::Complex;
use num_traits::Zero;

/// Deflation is abandoned beyond these sizes, as it must be at a point that is not isolated.
const MOST_UNKNOWNS: usize = 100;
const MOST_TERMS: usize = 30_000;
const MOST_STAGES: usize = 100;

struct Stage {
    /// The system before this stage.
    rounded: Rounded<Complex<DoubleDouble>>,
    pivots: Vec<usize>,
    /// The places among them of the entries that become unknowns.
    unknown: Vec<usize>,
}

pub struct Deflation {
    /// In the old unknowns followed by new ones.
    pub system: System,
    pub point: Precise,
    stages: Vec<Stage>,
    threshold: f64,
}

/// The prescribed entry of null vectors in a column: real, short, and the same at every stage, so
/// that repeated equations can be dropped.
fn direction(column: usize) -> Gaussian {
    let numerator = Random::new(column as u64).between(1 << 11, 1 << 12);
    Rational::new(numerator.into(), Integer::ONE << 12).into()
}

/// The entries of a null vector of the Jacobian, and the places of the pivots whose entries are new
/// unknowns. An entry is not one if some row gives it as a polynomial in those already known, as
/// the row of `y - x^2` does. Otherwise every stage would double the unknowns.
fn null_vector(system: &System, pivots: &[usize]) -> (Vec<Equation>, Vec<usize>) {
    let columns = 0..system.unknowns;
    let prescribed =
        |column| (!pivots.contains(&column)).then(|| Equation::constant(direction(column)));
    let mut entries: Vec<Option<Equation>> = columns.clone().map(prescribed).collect();
    let gradient =
        |equation: &Equation| columns.clone().map(|column| equation.derivative(column)).collect();
    let rows: Vec<Vec<Equation>> = system.equations.iter().map(gradient).collect();
    let determined = |row: &[Equation], entries: &[Option<Equation>]| {
        let mut open =
            columns.clone().filter(|&column| entries[column].is_none() && !row[column].is_zero());
        let column =
            open.next().filter(|&column| row[column].degree() == 0 && open.next().is_none())?;
        let known = row
            .iter()
            .zip(entries)
            .filter_map(|(derivative, entry)| Some(derivative * entry.as_ref()?));
        Some((column, known.sum::<Equation>().scaled(&-row[column].terms()[0].1.inv())))
    };
    // A small coefficient may be one that the point's own error outweighs, or a rounding error.
    let trusted = |(_, entry): &(usize, Equation)| log_height(entry) <= 10;
    while let Some((column, entry)) =
        rows.iter().find_map(|row| determined(row, &entries).filter(trusted))
    {
        entries[column] = Some(entry);
    }
    let unknown: Vec<usize> =
        (0..pivots.len()).filter(|&place| entries[pivots[place]].is_none()).collect();
    for (variable, &place) in (system.unknowns..).zip(&unknown) {
        entries[pivots[place]] = Some(Equation::variable(variable));
    }
    (entries.into_iter().flatten().collect(), unknown)
}

impl Deflation {
    /// Deflates at a point until the Jacobian's corank is `dimension`. Scaled entries up to
    /// `threshold` count as zero.
    pub fn new(
        system: &System,
        point: &Precise,
        dimension: usize,
        threshold: f64,
    ) -> Option<Deflation> {
        Deflation::begin(system, point, threshold).finish(dimension)
    }

    pub fn finish(mut self, dimension: usize) -> Option<Deflation> {
        while self.deepen(dimension) {
            let terms: usize =
                self.system.equations.iter().map(|equation| equation.terms().len()).sum();
            if terms > MOST_TERMS
                || self.point.len() > MOST_UNKNOWNS
                || self.stages.len() > MOST_STAGES
            {
                return None;
            }
        }
        Some(self)
    }

    /// Adds up to `depth` stages for some of the original equations alone, while their corank
    /// exceeds `dimension`.
    pub fn deepen_part(&mut self, part: &System, dimension: usize, depth: usize) {
        let unused = self.system.unknowns - part.unknowns;
        let mut others = std::mem::replace(&mut self.system.equations, part.equations.clone());
        for _ in 0..depth {
            self.deepen(dimension + unused);
        }
        others.retain(|equation| !part.equations.contains(equation));
        self.system.equations.extend(others);
    }

    pub fn begin(system: &System, point: &Precise, threshold: f64) -> Deflation {
        Deflation { system: system.clone(), point: point.clone(), stages: Vec::new(), threshold }
    }

    /// Adds one stage if the corank exceeds `dimension`.
    fn deepen(&mut self, dimension: usize) -> bool {
        let (rounded, unknowns) = (Rounded::new(&self.system, 0), self.system.unknowns);
        let pivots =
            rounded.linearized(&self.point, self.threshold).jacobian.pivot_columns().to_vec();
        if unknowns - pivots.len() <= dimension {
            return false;
        }
        let (null_vector, unknown) = null_vector(&self.system, &pivots);
        for index in 0..self.system.equations.len() {
            let equation = &self.system.equations[index];
            let terms = null_vector
                .iter()
                .enumerate()
                .map(|(column, entry)| &equation.derivative(column) * entry);
            let derived = normalized(&terms.sum());
            if !derived.is_zero() && !self.system.equations.contains(&derived) {
                self.system.equations.push(derived);
            }
        }
        self.system.unknowns += unknown.len();
        let stage = Stage { rounded, pivots, unknown };
        self.point.extend(stage.multipliers(&self.point));
        self.stages.push(stage);
        true
    }

    pub fn is_trivial(&self) -> bool {
        self.stages.is_empty()
    }

    /// Another point of the original system with its new coordinates, if the same stages suit it,
    /// as they suit all generic points of one component.
    pub fn lift(&self, point: &Precise) -> Option<Precise> {
        let mut point = point.clone();
        for stage in &self.stages {
            let rank = stage.rounded.linearized(&point, self.threshold).jacobian.rank();
            (rank == stage.pivots.len()).then(|| point.extend(stage.multipliers(&point)))?;
        }
        let rounded = Rounded::new(&self.system, 0);
        let [own, other] =
            [&self.point, &point].map(|point| rounded.linearized(point, self.threshold));
        (own.jacobian.rank() == other.jacobian.rank() && other.residual() <= self.threshold)
            .then_some(point)
    }
}

impl Stage {
    /// The values of the new unknowns.
    fn multipliers(&self, point: &Precise) -> Precise {
        let prescribed = |column| match self.pivots.contains(&column) {
            true => Complex::zero(),
            false => -Complex::from_gaussian(&direction(column), 0),
        };
        let prescribed: Precise = (0..point.len()).map(prescribed).collect();
        let jacobian = self.rounded.jacobian(point);
        let values: Precise = jacobian.iter().map(|row| dot(row, &prescribed)).collect();
        let block =
            jacobian.iter().map(|row| self.pivots.iter().map(|&column| row[column]).collect());
        let entries = Reduced::new(block.collect(), self.pivots.len(), 0.0).solve(&values);
        self.unknown.iter().map(|&place| entries[place]).collect()
    }
}

/// Deflates a scaled system near an isolated solution, and refines the point.
///
/// How rough the point is, and so which entries are zero, is unknown. Thresholds are tried in turn
/// until Newton's method converges to a regular solution nearby.
pub fn deflate_near(system: &System, point: &Precise) -> Option<Deflation> {
    let noise = (100.0 * system.uncertainty).max(1e-29);
    [1e-13, 1e-9, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1].into_iter().find_map(|threshold| {
        let mut deflation = Deflation::new(system, point, 0, threshold)?;
        let rounded = Rounded::new(&deflation.system, 0);
        deflation.point = converge(&rounded, deflation.point, 10);
        let limit = rounded.linearized(&deflation.point, 10.0 * noise.sqrt());
        let is_regular =
            limit.jacobian.rank() == deflation.point.len() && limit.residual() <= noise;
        (is_regular && distance(point, &deflation.point) < 0.2).then_some(deflation)
    })
}

/// A deflated system and its solution, in the original scale.
pub fn deflate(system: &System, point: &Precise) -> Result<(System, Precise), Error> {
    let scaling = Scaling::balancing(system);
    let scaled = scaling.apply(system);
    let deflation =
        deflate_near(&scaled, &scaling.inverse().restore(point)).ok_or(Error::NoSolutionNearby)?;
    let added = deflation.system.equations[scaled.equations.len()..].iter();
    let added: Vec<Equation> =
        added.map(|equation| normalized(&scaling.inverse().substitute(equation))).collect();
    Ok((
        System { unknowns: deflation.system.unknowns, ..system.extended(&added) },
        scaling.restore(&deflation.point),
    ))
}
