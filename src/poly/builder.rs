//! Making a polynomial from its terms.

use super::monomial::{self, Exponent};
use super::{Coefficients, Element, Polynomial, PolynomialRing, Support};

/// A list of terms on the way to a polynomial. Zero terms are dropped.
pub struct Builder<'a> {
    ring: &'a PolynomialRing,
    exponents: Vec<Exponent>,
    coefficients: Vec<Element>,
}

impl<'a> Builder<'a> {
    pub fn new(ring: &'a PolynomialRing) -> Builder<'a> {
        Builder::with_capacity(ring, 0)
    }

    pub fn with_capacity(ring: &'a PolynomialRing, terms: usize) -> Builder<'a> {
        let exponents = Vec::with_capacity(terms * ring.variable_count());
        Builder { ring, exponents, coefficients: Vec::with_capacity(terms) }
    }

    #[inline]
    pub fn push(&mut self, exponents: &[Exponent], coefficient: Element) {
        debug_assert_eq!(exponents.len(), self.ring.variable_count());
        if !coefficient.is_zero() {
            self.exponents.extend_from_slice(exponents);
            self.coefficients.push(coefficient);
        }
    }

    /// Adds a term whose monomial is the product of two.
    #[inline]
    pub fn push_product(&mut self, left: &[Exponent], right: &[Exponent], coefficient: Element) {
        if !coefficient.is_zero() {
            monomial::push_product(&mut self.exponents, left, right);
            self.coefficients.push(coefficient);
        }
    }

    /// Adds the terms of a polynomial, or their negatives, from `start` to the first that does not
    /// exceed `floor`, and gives its position. That at `start` must exceed it.
    pub(super) fn copy_above(
        &mut self,
        polynomial: &Polynomial,
        start: usize,
        floor: Option<&[Exponent]>,
        negates: bool,
    ) -> usize {
        let end = floor.map_or(polynomial.len(), |floor| polynomial.count_above(floor, start + 1));
        (start..end).for_each(|index| self.exponents.extend_from_slice(polynomial.monomial(index)));
        let coefficients = (start..end).map(|index| polynomial.coefficient(index));
        self.coefficients
            .extend(coefficients.map(|value| if negates { -&*value } else { value.into_owned() }));
        end
    }

    fn monomial(&self, index: usize) -> &[Exponent] {
        let count = self.ring.variable_count();
        &self.exponents[index * count..][..count]
    }

    fn is_sorted(&self) -> bool {
        (1..self.coefficients.len()).all(|index| {
            self.ring.order().compare(self.monomial(index - 1), self.monomial(index)).is_gt()
        })
    }

    /// The polynomial, for terms that came in strictly decreasing order and, in a quotient ring,
    /// in normal form.
    pub fn finish_sorted(self) -> Polynomial {
        debug_assert!(self.is_sorted());
        let coefficients = Coefficients::Elements(self.coefficients);
        Polynomial::from_parts(self.ring.clone(), Support::Own(self.exponents), coefficients)
    }

    /// The sum of the terms, which may come in any order and repeat.
    pub fn finish(self) -> Polynomial {
        if self.is_sorted() {
            return self.finish_sorted().reduced();
        }
        let mut positions: Vec<usize> = (0..self.coefficients.len()).collect();
        positions.sort_by(|&a, &b| {
            crate::control::poll();
            self.ring.order().compare(self.monomial(b), self.monomial(a))
        });
        let mut sorted = Builder::with_capacity(self.ring, positions.len());
        for like in positions.chunk_by(|&a, &b| self.monomial(a) == self.monomial(b)) {
            let first = self.coefficients[like[0]].clone();
            let sum = like[1..].iter().fold(first, |sum, &index| sum + &self.coefficients[index]);
            sorted.push(self.monomial(like[0]), sum);
        }
        sorted.finish_sorted().reduced()
    }
}
