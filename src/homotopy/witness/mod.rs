//! Varieties of any dimension, as witness sets: the points where each irreducible component meets
//! as many random hyperplanes as its dimension.

mod interpolation;
mod intersection;
mod section;

use super::deflation::Deflation;
use super::equation::Equation;
use super::error::Error;
use super::points::{Precise, distance, rough};
use super::rounded::Rounded;
use super::scaling::Scaling;
use super::solve::{Solution, Strategy, solve_scaled};
use super::system::System;
use crate::control::{self, Random};
use num_complex::Complex64;
pub use section::Section;
use std::sync::Arc;

/// A computed generic point lies on a component if it is this close to it.
const ON_COMPONENT: f64 = 1e-8;

/// One irreducible component.
#[derive(Debug)]
pub struct WitnessSet {
    scaling: Scaling,
    /// Scaled equations that hold on the component, in the ambient unknowns.
    equations: System,
    section: Section,
}

/// Irreducible components, none inside another.
#[derive(Clone, Debug, Default)]
pub struct Variety {
    pub components: Vec<Arc<WitnessSet>>,
}

/// The size below which a scaled derivative vanishes at a point with this error.
fn rank_threshold(system: &System, error: f64) -> f64 {
    error.max(100.0 * system.uncertainty).max(1e-26).powf(0.55)
}

impl WitnessSet {
    pub fn dimension(&self) -> usize {
        self.section.slice.len()
    }

    pub fn degree(&self) -> usize {
        self.section.points.len()
    }

    pub fn points(&self) -> Vec<Vec<Complex64>> {
        self.section
            .points
            .iter()
            .map(|point| rough(&self.scaling.restore(&point[..self.section.ambient])))
            .collect()
    }

    pub fn slice(&self) -> Vec<Equation> {
        self.section
            .slice
            .iter()
            .map(|hyperplane| self.scaling.inverse().substitute(hyperplane))
            .collect()
    }

    fn generic_point(&self) -> Precise {
        self.scaling.restore(&self.section.points[0][..self.section.ambient])
    }

    /// A random point in the scaled unknowns.
    fn scaled_sample(&self, random: &mut Random) -> Result<Precise, Error> {
        let single = self.section.with_points(self.section.points[..1].to_vec());
        let end = (0..5).find_map(|_| single.moved(&single.random_slice(random), random).pop());
        Ok(end.ok_or(Error::Diverged("sampling"))?.point[..single.ambient].to_vec())
    }

    pub fn sample(&self, random: &mut Random) -> Result<Vec<Complex64>, Error> {
        Ok(rough(&self.scaling.restore(&self.scaled_sample(random)?)))
    }

    /// Whether a witness point comes to this point when the slice is moved through it.
    pub fn contains(&self, point: &Precise, tolerance: f64) -> bool {
        let point = self.scaling.inverse().restore(point);
        if !Rounded::enclosing(&self.equations, 0).may_vanish(&point, tolerance) {
            return false;
        }
        let mut random = self.section.system.random();
        let slice = section::slice_through(&point, self.dimension(), &mut random);
        self.section
            .ends_on(&slice, &mut random)
            .iter()
            .any(|end| distance(&point, &end.point) <= tolerance)
    }

    fn includes(&self, other: &WitnessSet) -> bool {
        other.dimension() <= self.dimension() && self.contains(&other.generic_point(), ON_COMPONENT)
    }
}

/// Sorts the points where components of one dimension meet a slice into witness sets. At each
/// point, `deflate` must find a system of which the component is a reduced one.
fn witness_sets(
    (scaling, equations): (&Scaling, &System),
    slice: &[Equation],
    mut points: Vec<Solution>,
    deflate: impl Fn(&Solution) -> Option<Deflation>,
    random: &mut Random,
) -> Result<Vec<Arc<WitnessSet>>, Error> {
    let mut sets = Vec::new();
    while let Some(first) = points.pop() {
        let deflation =
            deflate(&first).ok_or(Error::Diverged("the deflation of a multiple component"))?;
        let mut lifted = vec![deflation.point.clone()];
        points
            .retain(|other| deflation.lift(&other.point).map(|point| lifted.push(point)).is_none());
        let section =
            Section::new(&deflation.system, equations.unknowns, slice.to_vec(), lifted, random);
        sets.extend(split((scaling, equations), &section, random));
    }
    Ok(sets)
}

/// The irreducible components of a section.
fn split(
    (scaling, equations): (&Scaling, &System),
    section: &Section,
    random: &mut Random,
) -> Vec<Arc<WitnessSet>> {
    let (mut groups, doubtful) = section.components(random);
    if !doubtful.is_empty() {
        let (count, dimension) = (doubtful.len(), section.slice.len());
        control::warn(format!(
            "{count} witness points in dimension {dimension} fail the trace test, and are kept as one component"
        ));
        groups.push(doubtful);
    }
    let set = |points| WitnessSet {
        scaling: scaling.clone(),
        equations: equations.clone(),
        section: section.with_points(points),
    };
    groups.into_iter().map(set).map(Arc::new).collect()
}

impl Variety {
    /// The numerical irreducible decomposition. The witness points in each dimension are exactly
    /// the isolated solutions of the system with that many hyperplanes added.
    pub fn new(system: &System) -> Result<Variety, Error> {
        let scaling = Scaling::balancing(system);
        let (system, mut random) = (scaling.apply(system), system.random());
        let (unknowns, mut components) = (system.unknowns, Vec::new());
        let highest =
            if system.equations.is_empty() { unknowns } else { unknowns.saturating_sub(1) };
        for dimension in (unknowns.saturating_sub(system.equations.len())..=highest).rev() {
            let slice: Vec<_> = (0..dimension)
                .map(|_| Equation::random_hyperplane(unknowns, &mut random))
                .collect();
            let (points, account) = control::unexplained(|| {
                solve_scaled((&scaling, &system.extended(&slice)), Strategy::Cheapest, true)
            })?;
            account.warn_if_incomplete();
            control::explain(|| format!("dimension {dimension}: {} witness points", points.len()));
            let (simple, multiple): (Vec<_>, _) =
                points.into_iter().partition(|point| point.multiplicity == 1);
            if !simple.is_empty() {
                let points = simple.into_iter().map(|solution| solution.point).collect();
                let section = Section::new(&system, unknowns, slice.clone(), points, &mut random);
                components.extend(split((&scaling, &system), &section, &mut random));
            }
            let deflate = |solution: &Solution| {
                Deflation::new(
                    &system,
                    &solution.point,
                    dimension,
                    rank_threshold(&system, solution.error),
                )
            };
            components.extend(witness_sets(
                (&scaling, &system),
                &slice,
                multiple,
                deflate,
                &mut random,
            )?);
        }
        Ok(Variety { components })
    }

    /// The top dimension, unless the variety is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.components.iter().map(|component| component.dimension()).max()
    }

    /// The sum of the degrees in the top dimension.
    pub fn degree(&self) -> usize {
        let top = self
            .components
            .iter()
            .filter(|component| Some(component.dimension()) == self.dimension());
        top.map(|component| component.degree()).sum()
    }

    pub fn contains(&self, point: &Precise, tolerance: f64) -> bool {
        self.components.iter().any(|component| component.contains(point, tolerance))
    }

    fn includes(&self, other: &WitnessSet) -> bool {
        self.components.iter().any(|component| component.includes(other))
    }

    /// The variety of the given components, less those that lie inside others.
    fn irredundant(mut components: Vec<Arc<WitnessSet>>) -> Variety {
        components.sort_by_key(|component| std::cmp::Reverse(component.dimension()));
        let mut variety = Variety::default();
        for component in components {
            if !variety.includes(&component) {
                variety.components.push(component);
            }
        }
        variety
    }

    pub fn union(&self, other: &Variety) -> Variety {
        Variety::irredundant([&self.components[..], &other.components].concat())
    }

    /// The closure of the difference.
    pub fn without(&self, other: &Variety) -> Variety {
        let outside = self.components.iter().filter(|component| !other.includes(component));
        Variety { components: outside.cloned().collect() }
    }

    pub fn is_subset(&self, other: &Variety) -> bool {
        self.components.iter().all(|component| other.includes(component))
    }
}
