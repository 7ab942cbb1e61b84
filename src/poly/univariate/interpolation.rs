//! Interpolation: Vandermonde systems and their transposes, in quadratic time.

use super::{Field, Univariate};
use crate::control;

/// Distinct points of a field, prepared for solving many systems.
pub struct Nodes<F: Field> {
    points: Vec<F::Element>,
    /// The monic polynomial with these roots.
    vanishing: Univariate<F>,
    /// The inverses of its derivative at the points.
    weights: Vec<F::Element>,
}

impl<F: Field> Nodes<F> {
    /// `None` if a point repeats.
    pub fn new(field: &F, points: Vec<F::Element>) -> Option<Self> {
        let linear = |root| Univariate::new(field.clone(), vec![field.negative(root), field.one()]);
        let vanishing = Univariate::product(field, &points.iter().map(linear).collect::<Vec<_>>());
        let derivative = vanishing.derivative();
        let weight = |point| {
            control::poll();
            let slope = derivative.evaluate(point);
            (!field.is_zero(&slope)).then(|| field.reciprocal(&slope))
        };
        let weights = points.iter().map(weight).collect::<Option<_>>()?;
        Some(Nodes { points, vanishing, weights })
    }

    pub fn points(&self) -> &[F::Element] {
        &self.points
    }

    /// For each point in turn, the coefficients of the polynomial of least degree that is 1 there
    /// and 0 at the others. They are the columns of the inverse of Vandermonde's matrix.
    pub fn lagrange_basis(&self) -> impl Iterator<Item = Vec<F::Element>> {
        let field = &self.vanishing.domain;
        self.points.iter().zip(&self.weights).map(move |(point, weight)| {
            control::poll();
            let mut quotient = self.vanishing.coefficients[1..].to_vec();
            for place in (1..quotient.len()).rev() {
                let carried = field.product(&quotient[place], point);
                quotient[place - 1] = field.sum(&quotient[place - 1], &carried);
            }
            quotient.iter().map(|value| field.product(value, weight)).collect()
        })
    }
}
