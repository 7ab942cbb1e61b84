//! The steps of a gcd that run in a packed field.

use crate::poly::lifting::{Attempt, Bivariate, Images, Samples, Sparse, Task, lift};
use crate::poly::univariate::{Field, Univariate};
use crate::poly::{Exponent, Polynomial};

/// The gcd of two polynomials in one variable.
pub(super) struct Euclid;

impl Task for Euclid {
    type Output = Option<Polynomial>;

    fn run<F: Field>(&self, images: &Images<F>, _: &mut Attempt) -> Option<Polynomial> {
        let [left, right] = [0, 1].map(|index| images.inputs[index].at(&[]));
        images.export(&Sparse::from_univariate(&left.gcd(&right)))
    }
}

/// Upper bounds on the degrees of the gcd of two polynomials, which are very likely sharp.
pub(super) struct DegreeBounds;

impl Task for DegreeBounds {
    type Output = Vec<Exponent>;

    fn run<F: Field>(&self, images: &Images<F>, attempt: &mut Attempt) -> Vec<Exponent> {
        let inputs = [&images.inputs[0], &images.inputs[1]];
        let point = attempt.point(images.field, inputs[0].width());
        // Scaling the free variable changes no degree, so one evaluation serves all variables.
        let values = inputs.map(|input| input.term_values(0, &point));
        let bound = |variable: usize| {
            let degrees = [0, 1].map(|index| images.true_degree(index, variable));
            let least = degrees[0].min(degrees[1]);
            if least == 0 {
                return 0;
            }
            let [left, right] = [0, 1].map(|index| inputs[index].gather(variable, &values[index]));
            let keeps_degree = left.degree() == degrees[0] || right.degree() == degrees[1];
            (if keeps_degree { left.gcd(&right).degree().min(least) } else { least }) as Exponent
        };
        (0..point.len()).map(bound).collect()
    }
}

/// The multiple of the gcd of two polynomials that has a third as its leading coefficient in the
/// main variable.
pub(super) struct ScaledGcd {
    /// The degrees of the gcd.
    pub bounds: Vec<usize>,
}

impl Task for ScaledGcd {
    type Output = Option<Vec<Polynomial>>;

    fn run<F: Field>(&self, images: &Images<F>, attempt: &mut Attempt) -> Self::Output {
        let (field, inputs) = (images.field, &images.inputs);
        let scaled_gcd = |[left, right, lead]: [Univariate<F>; 3]| {
            let common = left.gcd(&right).scale(&lead.lead());
            (common.degree() == self.bounds[0]).then_some(common)
        };
        let samples_for = |variable: usize| {
            let [left, right, lead] = [0, 1, 2].map(|index| inputs[index].degree_in(variable));
            Samples::new(field, left.min(right).min(lead + self.bounds[variable]), attempt)
        };
        let samples: Vec<_> = (1..self.bounds.len()).map(samples_for).collect::<Option<_>>()?;
        let base = attempt.point(field, samples.len());
        let known = scaled_gcd([0, 1, 2].map(|index| inputs[index].at(&base)))?;
        let extend = |variable: usize, planes: &[Bivariate<F>], _: &[Univariate<F>]| {
            let at = |y: &F::Element| scaled_gcd([0, 1, 2].map(|index| planes[index].at(y)));
            Some(vec![samples[variable - 1].interpolate(field, at)?])
        };
        lift(inputs, &base, &[known], attempt, extend)?.iter().map(|f| images.export(f)).collect()
    }
}
