//! Dense polynomials in a main variable `x` and a second variable `y`.

use super::{Attempt, Sparse};
use crate::poly::univariate::{Field, Nodes, Univariate};

/// The coefficient of each power of `y`, of which there is at least one. The last may be zero.
#[derive(Clone)]
pub struct Bivariate<F: Field>(pub Vec<Univariate<F>>);

impl<F: Field> Bivariate<F> {
    pub fn field(&self) -> &F {
        self.0[0].domain()
    }

    /// The polynomial in `x` at one value of `y`.
    pub fn at(&self, y: &F::Element) -> Univariate<F> {
        let mut sum = Univariate::zero(self.field().clone());
        let powers = self.field().powers(y, self.0.len());
        self.0.iter().zip(&powers).for_each(|(row, power)| sum.add_multiple(power, row));
        sum
    }

    /// The coefficient of a power of `x`, as a polynomial in `y`.
    pub fn column(&self, exponent: usize) -> Univariate<F> {
        self.0[0].with(self.0.iter().map(|row| row.coefficient(exponent)).collect())
    }
}

impl<F: Field> Sparse<F> {
    /// The dense form of a polynomial in two variables.
    pub fn to_bivariate(&self) -> Bivariate<F> {
        self.spread(
            self.terms().map(|term| term.1),
            Some(1),
            [self.degree_in(0), self.degree_in(1)],
        )
    }

    /// The polynomial in the main variable and perhaps a `second`, of at most these degrees, with
    /// one of `values` in place of the rest of each term.
    pub fn spread<'a>(
        &self,
        values: impl Iterator<Item = &'a F::Element>,
        second: Option<usize>,
        degrees: [usize; 2],
    ) -> Bivariate<F>
    where
        F: 'a,
    {
        let (field, length) = (self.domain(), degrees[0] + 1);
        let mut cells = Univariate::blank(field, length * second.map_or(1, |_| degrees[1] + 1) - 1);
        for ((exponents, _), value) in self.terms().zip(values) {
            let row = second.map_or(0, |variable| exponents[variable] as usize);
            let cell = &mut cells[row * length + exponents[0] as usize];
            *cell = field.sum(cell, value);
        }
        Bivariate(
            cells.chunks(length).map(|row| Univariate::new(field.clone(), row.to_vec())).collect(),
        )
    }
}

/// Random values of `y`, prepared for interpolating many polynomials.
pub struct Samples<F: Field> {
    points: Vec<F::Element>,
    basis: Vec<Vec<F::Element>>,
}

impl<F: Field> Samples<F> {
    /// Enough for this degree in `y`. `None` if the field seems to be too small.
    pub fn new(field: &F, degree: usize, attempt: &mut Attempt) -> Option<Self> {
        crate::control::reserve((degree as u128).pow(2) * size_of::<F::Element>() as u128);
        let mut points = Vec::new();
        for point in attempt.point(field, 2 * degree + 2) {
            if points.len() <= degree && !points.contains(&point) {
                points.push(point);
            }
        }
        let basis = Nodes::new(field, points.clone())?.lagrange_basis().collect();
        (points.len() > degree).then_some(Samples { points, basis })
    }

    /// The polynomial that takes these values, unless one is missing.
    pub fn interpolate(
        &self,
        field: &F,
        mut value_at: impl FnMut(&F::Element) -> Option<Univariate<F>>,
    ) -> Option<Bivariate<F>> {
        let mut rows = vec![Univariate::zero(field.clone()); self.points.len()];
        for (point, weights) in self.points.iter().zip(&self.basis) {
            let value = value_at(point)?;
            rows.iter_mut().zip(weights).for_each(|(row, weight)| row.add_multiple(weight, &value));
        }
        Some(Bivariate(rows))
    }
}
