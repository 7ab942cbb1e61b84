//! Dense polynomials in one variable over any [`Domain`].
//!
//! Products are subquadratic over word-size prime fields and the integers, and division and gcds
//! are built on products.

mod conversion;
mod division;
mod domain;
mod euclid;
mod integers;
mod interpolation;
mod kronecker;
mod prime_field;
mod rows;
#[cfg(test)]
mod tests;
mod transform;

pub use division::Modulus;
pub use domain::{Domain, Field};
pub use integers::Integers;
pub use interpolation::Nodes;

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// A polynomial, as its coefficients from the constant up to the last that is not zero.
#[derive(Clone)]
pub struct Univariate<D: Domain> {
    domain: D,
    coefficients: Vec<D::Element>,
}

impl<D: Domain> Univariate<D> {
    /// The polynomial with these coefficients, the constant first.
    pub fn new(domain: D, mut coefficients: Vec<D::Element>) -> Self {
        while coefficients.last().is_some_and(|last| domain.is_zero(last)) {
            coefficients.pop();
        }
        Univariate { domain, coefficients }
    }

    pub fn zero(domain: D) -> Self {
        Univariate { domain, coefficients: Vec::new() }
    }

    pub fn one(domain: D) -> Self {
        Univariate::power_of_variable(domain, 0)
    }

    pub fn power_of_variable(domain: D, exponent: usize) -> Self {
        Univariate { coefficients: vec![domain.one()], domain }.shifted(exponent)
    }

    /// The polynomial with these coefficients over the same domain.
    pub fn with(&self, coefficients: Vec<D::Element>) -> Self {
        Univariate::new(self.domain.clone(), coefficients)
    }

    pub fn domain(&self) -> &D {
        &self.domain
    }

    pub fn coefficients(&self) -> &[D::Element] {
        &self.coefficients
    }

    pub fn into_coefficients(self) -> Vec<D::Element> {
        self.coefficients
    }

    /// Zero beyond the degree.
    pub fn coefficient(&self, exponent: usize) -> D::Element {
        self.coefficients.get(exponent).cloned().unwrap_or_else(|| self.domain.zero())
    }

    pub fn lead(&self) -> D::Element {
        self.coefficient(self.degree())
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// 0 for zero.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// Replaces each coefficient by its image in another domain.
    pub fn map<E: Domain>(
        &self,
        domain: E,
        image: impl FnMut(&D::Element) -> E::Element,
    ) -> Univariate<E> {
        Univariate::new(domain, self.coefficients.iter().map(image).collect())
    }

    pub fn scale(&self, factor: &D::Element) -> Self {
        self.map(self.domain.clone(), |value| self.domain.product(value, factor))
    }

    /// The multiple by `x^places`.
    pub fn shifted(&self, places: usize) -> Self {
        let zeros = std::iter::repeat_n(self.domain.zero(), places);
        self.with(zeros.chain(self.coefficients.iter().cloned()).collect())
    }

    /// The remainder by `x^length`.
    pub fn truncated(&self, length: usize) -> Self {
        self.with(self.coefficients.iter().take(length).cloned().collect())
    }

    /// The quotient by `x^places`.
    pub fn lowered(&self, places: usize) -> Self {
        self.with(self.coefficients.iter().skip(places).cloned().collect())
    }

    /// The first `length` coefficients in the opposite order.
    pub fn reversed(&self, length: usize) -> Self {
        self.with((0..length).rev().map(|exponent| self.coefficient(exponent)).collect())
    }

    pub fn derivative(&self) -> Self {
        let terms = (0..).zip(&self.coefficients).skip(1);
        self.with(terms.map(|(n, value)| self.domain.product(value, &self.domain.of(n))).collect())
    }

    pub fn evaluate(&self, point: &D::Element) -> D::Element {
        let domain = &self.domain;
        let step = |sum, value| domain.sum(&domain.product(&sum, point), value);
        self.coefficients.iter().rev().fold(domain.zero(), step)
    }

    /// Adds `factor * other`.
    pub fn add_multiple(&mut self, factor: &D::Element, other: &Self) {
        let mut sum = std::mem::take(&mut self.coefficients);
        sum.resize(sum.len().max(other.coefficients.len()), self.domain.zero());
        self.domain.add_multiple(&mut sum, factor, &other.coefficients);
        *self = self.with(sum);
    }

    /// The product of many polynomials, by a balanced tree.
    pub fn product(domain: &D, factors: &[Self]) -> Self {
        match factors {
            [] => Univariate::one(domain.clone()),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                &Univariate::product(domain, left) * &Univariate::product(domain, right)
            }
        }
    }

    fn combine(&self, other: &Self, rule: impl Fn(&D::Element, &D::Element) -> D::Element) -> Self {
        let mut result = self.coefficients.clone();
        result.resize(result.len().max(other.coefficients.len()), self.domain.zero());
        result.iter_mut().zip(&other.coefficients).for_each(|(a, b)| *a = rule(a, b));
        self.with(result)
    }
}

impl<D: Domain> Add for &Univariate<D> {
    type Output = Univariate<D>;
    fn add(self, other: Self) -> Univariate<D> {
        self.combine(other, |a, b| self.domain.sum(a, b))
    }
}

impl<D: Domain> Sub for &Univariate<D> {
    type Output = Univariate<D>;
    fn sub(self, other: Self) -> Univariate<D> {
        self.combine(other, |a, b| self.domain.difference(a, b))
    }
}

impl<D: Domain> Mul for &Univariate<D> {
    type Output = Univariate<D>;
    fn mul(self, other: Self) -> Univariate<D> {
        if self.is_zero() || other.is_zero() {
            return self.with(Vec::new());
        }
        self.with(self.domain.convolve(&self.coefficients, &other.coefficients))
    }
}

impl<D: Domain> Neg for &Univariate<D> {
    type Output = Univariate<D>;
    fn neg(self) -> Univariate<D> {
        self.map(self.domain.clone(), |value| self.domain.negative(value))
    }
}

impl<D: Domain> PartialEq for Univariate<D> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}

impl<D: Domain> fmt::Debug for Univariate<D> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.coefficients.fmt(formatter)
    }
}
