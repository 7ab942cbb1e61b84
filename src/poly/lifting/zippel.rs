//! Zippel's sparse interpolation, one variable at a time, from images in two variables.
//!
//! Suppose that the results are known where the variables from the `j`-th on take their values at a
//! random base point. Then very likely they show all the monomials in the earlier variables that
//! the results have once the `j`-th is set free. The new coefficients follow from images in the
//! main variable and the `j`-th, with the variables between at the powers of a random point, which
//! makes the equations transposed Vandermonde systems.

use super::{Attempt, Bivariate, Sparse};
use crate::control;
use crate::poly::Exponent;
use crate::poly::univariate::{Field, Nodes, Univariate};
use rayon::prelude::*;

/// The number of terms from which images are shared among threads, and the images in one share.
const THREADED_TERMS: usize = 2000;
const BATCH: usize = 16;
/// So many points are tried for one at which the monomials differ.
const POINTS_TRIED: usize = 6;

/// Finds polynomials that depend on `inputs`, from their values `known` where all variables but
/// the main one are at `base`. `None` means bad luck, and the result is only a candidate.
///
/// `extend(j, inputs, known)` gets the inputs in the main and the `j`-th variable, and the results
/// with the `j`-th at its base value; it returns the results in both variables.
pub fn lift<F: Field>(
    inputs: &[Sparse<F>],
    base: &[F::Element],
    known: &[Univariate<F>],
    attempt: &mut Attempt,
    extend: impl Fn(usize, &[Bivariate<F>], &[Univariate<F>]) -> Option<Vec<Bivariate<F>>> + Sync,
) -> Option<Vec<Sparse<F>>> {
    let field = known[0].domain();
    let mut stages: Vec<Vec<Sparse<F>>> = vec![inputs.iter().map(Sparse::sorted).collect()];
    for coordinate in base[1..].iter().rev() {
        let fewer = stages[stages.len() - 1].iter().map(|input| input.without_last(coordinate));
        stages.push(fewer.collect());
    }
    let mut results: Vec<Sparse<F>> = known.iter().map(Sparse::from_univariate).collect();
    for (variable, inputs) in (1..).zip(stages.iter().rev()) {
        let (point, skeletons) = (0..POINTS_TRIED).find_map(|round| {
            let mut point = attempt.point(field, variable - 1);
            if round % 2 == 1 {
                // Kronecker's substitution keeps monomials apart even where they crowd the field.
                for next in 1..point.len() {
                    let radix = results.iter().map(|result| result.degree_in(next)).max()? + 1;
                    point[next] = field.raised(&point[next - 1], &radix.into());
                }
            }
            let skeletons = results.iter().map(|result| Skeleton::new(field, result, &point));
            skeletons.collect::<Option<Vec<_>>>().map(|skeletons| (point, skeletons))
        })?;
        // One image more than the unknowns exposes a missing monomial.
        let count = skeletons.iter().map(Skeleton::unknowns).max()? + usize::from(variable > 1);
        let sequences = |polynomials| Sequence::all(field, polynomials, &point);
        let (mut given, mut partial) = (sequences(inputs), sequences(&results));
        let is_large = inputs[0].terms().len() >= THREADED_TERMS;
        let mut images = Vec::with_capacity(count);
        while images.len() < count {
            let next = |_| -> (Vec<_>, Vec<_>) {
                let given = given.iter_mut().map(|sequence| sequence.next(Some(variable)));
                (given.collect(), partial.iter_mut().flat_map(|rest| rest.next(None).0).collect())
            };
            let batch: Vec<_> = (0..BATCH.min(count - images.len())).map(next).collect();
            let solve = |(given, partial): &(Vec<_>, Vec<_>)| extend(variable, given, partial);
            images.extend(match is_large {
                true => batch.par_iter().map(solve).collect::<Option<Vec<_>>>()?,
                false => batch.iter().map(solve).collect::<Option<_>>()?,
            });
        }
        let solve = |(index, skeleton): (usize, &Skeleton<F>)| {
            skeleton.solve(&images.iter().map(|image| &image[index]).collect::<Vec<_>>(), variable)
        };
        results = skeletons.iter().enumerate().map(solve).collect::<Option<_>>()?;
    }
    Some(results)
}

/// A polynomial with the variables after the main one at successive powers of a point.
struct Sequence<'a, F: Field> {
    field: &'a F,
    polynomial: &'a Sparse<F>,
    values: Vec<F::Element>,
    ratios: Vec<F::Element>,
    /// The degrees in the main variable and in the last.
    degrees: [usize; 2],
}

impl<'a, F: Field> Sequence<'a, F> {
    fn all(field: &'a F, polynomials: &'a [Sparse<F>], point: &[F::Element]) -> Vec<Self> {
        let start = |polynomial: &'a Sparse<F>| Sequence {
            field,
            polynomial,
            values: polynomial.term_values(1, &[]),
            ratios: polynomial.monomial_values(1, point),
            degrees: [0, polynomial.width() - 1].map(|variable| polynomial.degree_in(variable)),
        };
        polynomials.iter().map(start).collect()
    }

    /// The next image, in which the last variable may stay free as `second`.
    fn next(&mut self, second: Option<usize>) -> Bivariate<F> {
        control::poll();
        for (value, ratio) in self.values.iter_mut().zip(&self.ratios) {
            *value = self.field.product(value, ratio);
        }
        self.polynomial.spread(self.values.iter(), second, self.degrees)
    }
}

/// The monomials of one result, grouped by the power of the main variable, with their values.
struct Skeleton<'a, F: Field> {
    field: &'a F,
    groups: Vec<(Vec<&'a [Exponent]>, Nodes<F>)>,
}

impl<'a, F: Field> Skeleton<'a, F> {
    /// `None` if two monomials of a group take the same value at the point.
    fn new(field: &'a F, result: &'a Sparse<F>, point: &[F::Element]) -> Option<Self> {
        let monomials = result.terms().map(|term| term.0);
        let terms: Vec<_> = monomials.zip(result.monomial_values(1, point)).collect();
        let group = |terms: &[(&'a [Exponent], F::Element)]| {
            let (monomials, values) = terms.iter().cloned().unzip();
            Some((monomials, Nodes::new(field, values)?))
        };
        let groups = terms.chunk_by(|a, b| a.0[0] == b.0[0]).map(group).collect::<Option<_>>()?;
        Some(Skeleton { field, groups })
    }

    fn unknowns(&self) -> usize {
        self.groups.iter().map(|group| group.0.len()).max().unwrap_or(0)
    }

    /// The result with one more variable, in lexicographic order.
    fn solve(&self, images: &[&Bivariate<F>], variable: usize) -> Option<Sparse<F>> {
        let (field, height) = (self.field, images.iter().map(|image| image.0.len()).max()?);
        let mut result = Sparse::new(field, variable + 1);
        for (monomials, nodes) in &self.groups {
            let (exponent, unknowns) = (monomials[0][0] as usize, monomials.len());
            let side = |power: usize| -> Vec<F::Element> {
                let used = images.iter().take(unknowns + 1);
                let entry = |row: &Univariate<F>| row.coefficient(exponent);
                used.map(|image| image.0.get(power).map_or_else(|| field.zero(), entry)).collect()
            };
            let mut sides: Vec<_> = (0..height).map(|power| (power, side(power))).collect();
            sides.retain(|(_, values)| !values.iter().all(|value| field.is_zero(value)));
            for ((monomial, node), basis) in
                monomials.iter().zip(nodes.points()).zip(nodes.lagrange_basis())
            {
                let (inverse, spare) =
                    (field.reciprocal(node), field.raised(node, &unknowns.into()));
                for (power, values) in &mut sides {
                    let first = field.dot(&basis, values);
                    if let Some(check) = values.get_mut(unknowns) {
                        *check = field.difference(check, &field.product(&first, &spare));
                    }
                    let exponents = monomial.iter().copied().chain([*power as Exponent]);
                    result.push(exponents, field.product(&first, &inverse));
                }
            }
            if !sides.iter().filter_map(|side| side.1.get(unknowns)).all(|rest| field.is_zero(rest))
            {
                return None;
            }
        }
        Some(result)
    }
}
