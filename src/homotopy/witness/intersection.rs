//! Intersection of components by a diagonal homotopy (Sommese, Verschelde and Wampler).
//!
//! The pairs of witness points of two components are a witness set of their product. Its slice is
//! moved to one made of combinations of `x - y` and of `d` hyperplanes. The ends with `x = y`
//! include the witness points of the intersection in dimension `d`.

use super::{ON_COMPONENT, Section, Variety, WitnessSet, rank_threshold, witness_sets};
use crate::control::{self, Random};
use crate::homotopy::deflation::Deflation;
use crate::homotopy::equation::Equation;
use crate::homotopy::error::Error;
use crate::homotopy::paths::{DOUBLE_BITS, Fate, Homotopy};
use crate::homotopy::points::{clusters, distance, rough};
use crate::homotopy::scaling::Scaling;
use crate::homotopy::solve::Solution;
use crate::homotopy::system::System;
use std::sync::Arc;

impl Variety {
    pub fn intersection(&self, other: &Variety) -> Result<Variety, Error> {
        let mut components = Vec::new();
        for left in &self.components {
            for right in &other.components {
                components.extend(intersection(left, right)?);
            }
        }
        Ok(Variety::irredundant(components))
    }
}

fn intersection(
    left: &Arc<WitnessSet>,
    right: &Arc<WitnessSet>,
) -> Result<Vec<Arc<WitnessSet>>, Error> {
    for (inner, outer) in [(left, right), (right, left)] {
        if outer.includes(inner) {
            return Ok(vec![inner.clone()]);
        }
    }
    let right = right.rescaled(&left.scaling);
    let uncertainty = left.equations.uncertainty.max(right.equations.uncertainty);
    let both = System { uncertainty, ..left.equations.extended(&right.equations.equations) };
    let (ambient, mut random, mut found) = (both.unknowns, both.random(), Variety::default());
    let lowest = (left.dimension() + right.dimension()).saturating_sub(ambient);
    for dimension in (lowest..left.dimension().min(right.dimension())).rev() {
        let slice: Vec<_> =
            (0..dimension).map(|_| Equation::random_hyperplane(ambient, &mut random)).collect();
        let mut points =
            diagonal_points([&left.section, &right.section], &slice, uncertainty, &mut random);
        points.retain(|solution| {
            !found.contains(&left.scaling.restore(&solution.point), ON_COMPONENT)
        });
        let deflate =
            |solution: &Solution| deflate_both(&both, [left, &right], solution, dimension);
        found.components.extend(witness_sets(
            (&left.scaling, &both),
            &slice,
            points,
            deflate,
            &mut random,
        )?);
    }
    Ok(found.components)
}

/// Deflates the joint equations at a point of the intersection.
///
/// They may have a larger component through the point, on which they are smooth, if it lies on
/// other components of one side. Then that side is singular there, and is deflated first.
fn deflate_both(
    both: &System,
    sides: [&WitnessSet; 2],
    solution: &Solution,
    dimension: usize,
) -> Option<Deflation> {
    let threshold = rank_threshold(both, solution.error);
    (1..=3).find_map(|depth| {
        let mut deflation = Deflation::begin(both, &solution.point, threshold);
        for side in sides {
            deflation.deepen_part(&side.equations, side.dimension(), depth);
        }
        deflation.finish(dimension)
    })
}

/// The distinct points of the intersection on a slice that the diagonal homotopy reaches.
fn diagonal_points(
    [left, right]: [&Section; 2],
    slice: &[Equation],
    uncertainty: f64,
    random: &mut Random,
) -> Vec<Solution> {
    // The unknowns are both ambient points, and then what deflation added to each.
    let (ambient, extra) = (left.ambient, left.system.unknowns - left.ambient);
    let in_left = |equation: &Equation| {
        equation.renamed(|old| if old < ambient { old } else { old + ambient })
    };
    let in_right = |equation: &Equation| {
        equation.renamed(|old| old + ambient + if old < ambient { 0 } else { extra })
    };
    let pair = |first: &[Equation], second: &[Equation]| -> Vec<_> {
        first.iter().map(in_left).chain(second.iter().map(in_right)).collect()
    };
    let product = pair(&left.system.equations, &right.system.equations);
    let start = pair(&left.slice, &right.slice);
    let forms = (slice.len()..start.len()).map(|_| Equation::random_form(ambient, random));
    let target: Vec<_> =
        forms.map(|form| &form - &in_right(&form)).chain(slice.iter().cloned()).collect();
    let [start, target] = [start, target].map(|linear| [product.clone(), linear].concat());
    let mut homotopy = Homotopy::between(&start, &target, random);
    (homotopy.watched, homotopy.uncertainty, homotopy.divergence_bits) =
        (2 * ambient, uncertainty, DOUBLE_BITS);

    let pairs = left.points.iter().flat_map(|x| {
        right.points.iter().map(move |y| {
            rough(&[&x[..ambient], &y[..ambient], &x[ambient..], &y[ambient..]].concat())
        })
    });
    let mut ends = homotopy.follow(&pairs.collect::<Vec<_>>());
    homotopy.polish(&mut ends);
    if ends.extract_if(.., |end| end.fate == Fate::Failed).count() > 0 {
        control::warn("some paths failed, so components of the intersection may be missing");
    }
    ends.retain(|end| {
        distance(&end.point[..ambient], &end.point[ambient..]) <= end.slack(uncertainty)
    });
    let points: Vec<_> =
        ends.iter().map(|end| (&end.point[..ambient], end.slack(uncertainty))).collect();
    let solution = |paths: &Vec<usize>| Solution {
        point: points[paths[0]].0.to_vec(),
        ..Solution::new(&ends[paths[0]], paths.len())
    };
    clusters(&points).iter().map(solution).collect()
}

impl WitnessSet {
    fn rescaled(&self, scaling: &Scaling) -> WitnessSet {
        let exponents =
            scaling.exponents.iter().zip(&self.scaling.exponents).map(|(new, old)| new - old);
        let (change, old) = (Scaling { exponents: exponents.collect() }, &self.section);
        let section = Section {
            system: change.apply(&old.system),
            ambient: old.ambient,
            slice: change.apply(&old.system.with_equations(old.slice.clone())).equations,
            points: old.points.iter().map(|point| change.inverse().restore(point)).collect(),
        };
        WitnessSet { scaling: scaling.clone(), equations: change.apply(&self.equations), section }
    }
}
