//! Sparse polynomials over a packed domain, made for evaluation.

use crate::poly::univariate::{Domain, Univariate};
use crate::poly::{Builder, Element, Exponent, Polynomial, PolynomialRing, monomial};

/// Nonzero terms with distinct monomials, in any order. Variable 0 is the main one.
#[derive(Clone)]
pub struct Sparse<F: Domain> {
    field: F,
    width: usize,
    exponents: Vec<Exponent>,
    values: Vec<F::Element>,
}

impl<F: Domain> Sparse<F> {
    /// Zero, in `width` variables.
    pub fn new(field: &F, width: usize) -> Self {
        Sparse { field: field.clone(), width, exponents: Vec::new(), values: Vec::new() }
    }

    /// The image of a polynomial in the listed variables.
    pub fn of(
        polynomial: &Polynomial,
        variables: &[usize],
        field: &F,
        image: impl Fn(&Element) -> F::Element,
    ) -> Self {
        let mut sparse = Sparse::new(field, variables.len());
        sparse.exponents.reserve(polynomial.len() * variables.len());
        sparse.values.reserve(polynomial.len());
        for (exponents, value) in polynomial.terms() {
            sparse.push(variables.iter().map(|&variable| exponents[variable]), image(&value));
        }
        sparse
    }

    pub fn from_univariate(polynomial: &Univariate<F>) -> Self {
        let mut sparse = Sparse::new(polynomial.domain(), 1);
        (0..).zip(polynomial.coefficients()).for_each(|(e, value)| sparse.push([e], value.clone()));
        sparse
    }

    pub fn to_polynomial(
        &self,
        ring: &PolynomialRing,
        variables: &[usize],
        image: impl Fn(&F::Element) -> Option<Element>,
    ) -> Option<Polynomial> {
        let mut builder = Builder::with_capacity(ring, self.values.len());
        let mut full = vec![0; ring.variable_count()];
        for (exponents, value) in self.terms() {
            variables.iter().zip(exponents).for_each(|(&variable, &e)| full[variable] = e);
            builder.push(&full, image(value)?);
        }
        Some(builder.finish())
    }

    /// Adds a term with a new monomial, unless it is zero.
    pub fn push(&mut self, exponents: impl IntoIterator<Item = Exponent>, value: F::Element) {
        if !self.field.is_zero(&value) {
            self.exponents.extend(exponents);
            self.values.push(value);
        }
    }

    pub fn domain(&self) -> &F {
        &self.field
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[Exponent], &F::Element)> {
        self.exponents.chunks_exact(self.width).zip(&self.values)
    }

    pub fn degree_in(&self, variable: usize) -> usize {
        self.terms().map(|term| term.0[variable]).max().unwrap_or(0) as usize
    }

    /// The total degree in all variables but the main one.
    pub fn minor_degree(&self) -> usize {
        self.terms().map(|term| monomial::degree(&term.0[1..])).max().unwrap_or(0) as usize
    }

    pub fn map<G: Domain>(
        &self,
        field: &G,
        image: impl Fn(&F::Element) -> G::Element,
    ) -> Sparse<G> {
        let mut mapped = Sparse::new(field, self.width);
        self.terms()
            .for_each(|(exponents, value)| mapped.push(exponents.iter().copied(), image(value)));
        mapped
    }

    /// The same terms in lexicographic order.
    pub fn sorted(&self) -> Self {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_unstable_by_key(|term| term.0);
        let mut sorted = Sparse::new(&self.field, self.width);
        terms.into_iter().for_each(|(key, value)| sorted.push(key.iter().copied(), value.clone()));
        sorted
    }

    /// The value of each monomial where the variables from `first` on take the values in `point`
    /// and all others are 1.
    pub fn monomial_values(&self, first: usize, point: &[F::Element]) -> Vec<F::Element> {
        self.scaled(vec![self.field.one(); self.values.len()], first, point)
    }

    /// The same for the whole terms.
    pub fn term_values(&self, first: usize, point: &[F::Element]) -> Vec<F::Element> {
        self.scaled(self.values.clone(), first, point)
    }

    fn scaled(
        &self,
        mut values: Vec<F::Element>,
        first: usize,
        point: &[F::Element],
    ) -> Vec<F::Element> {
        for (variable, coordinate) in (first..).zip(point) {
            let powers = self.field.powers(coordinate, self.degree_in(variable) + 1);
            for (value, (exponents, _)) in values.iter_mut().zip(self.terms()) {
                if exponents[variable] > 0 {
                    *value = self.field.product(value, &powers[exponents[variable] as usize]);
                }
            }
        }
        values
    }

    /// The polynomial in `variable` with one of `values` in place of the rest of each term.
    pub fn gather(&self, variable: usize, values: &[F::Element]) -> Univariate<F> {
        let mut sums = Univariate::blank(&self.field, self.degree_in(variable));
        for ((exponents, _), value) in self.terms().zip(values) {
            let sum = &mut sums[exponents[variable] as usize];
            *sum = self.field.sum(sum, value);
        }
        Univariate::new(self.field.clone(), sums)
    }

    /// The polynomial in the main variable, with `point` for the others.
    pub fn at(&self, point: &[F::Element]) -> Univariate<F> {
        self.gather(0, &self.term_values(1, point))
    }

    /// Substitutes for the last variable of a [sorted](Sparse::sorted) polynomial, which stays so.
    pub fn without_last(&self, coordinate: &F::Element) -> Self {
        let width = self.width - 1;
        let values = self.term_values(width, std::slice::from_ref(coordinate));
        let terms: Vec<_> = self.terms().map(|term| &term.0[..width]).zip(values).collect();
        let mut result = Sparse::new(&self.field, width);
        for like in terms.chunk_by(|a, b| a.0 == b.0) {
            let sum =
                like.iter().fold(self.field.zero(), |sum, term| self.field.sum(&sum, &term.1));
            result.push(like[0].0.iter().copied(), sum);
        }
        result
    }
}

/// Equal if the terms are equal and in the same order.
impl<F: Domain> PartialEq for Sparse<F> {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents && self.values == other.values
    }
}
