//! Passing between sparse polynomials in which one variable occurs and dense ones.

use super::{Domain, Integers, Univariate};
use crate::control;
use crate::poly::{Builder, Element, Polynomial, PolynomialRing, monomial};

impl<D: Domain> Univariate<D> {
    /// The list of zeros for a polynomial of this degree, which is refused if it is too long.
    pub fn blank(domain: &D, degree: usize) -> Vec<D::Element> {
        // Products and gcds need several times the room of their operands.
        control::reserve(32 * (degree * size_of::<D::Element>()) as u128);
        vec![domain.zero(); degree + 1]
    }

    /// The polynomial in `variable` whose coefficients are the images of these.
    pub fn to_polynomial(
        &self,
        ring: &PolynomialRing,
        variable: usize,
        image: impl Fn(&D::Element) -> Element,
    ) -> Polynomial {
        let mut builder = Builder::new(ring);
        let mut exponents = vec![0; ring.variable_count()];
        for (exponent, value) in self.coefficients.iter().enumerate().rev() {
            exponents[variable] = monomial::checked(exponent as u64);
            builder.push(&exponents, image(value));
        }
        builder.finish()
    }
}

impl Univariate<Integers> {
    pub fn in_ring(&self, ring: &PolynomialRing, variable: usize) -> Polynomial {
        self.to_polynomial(ring, variable, |value| ring.coefficients().integer(value.clone()))
    }
}

impl Polynomial {
    /// The dense form of a polynomial in `variable` alone, with the images of its coefficients.
    pub fn to_univariate<D: Domain>(
        &self,
        domain: D,
        variable: usize,
        image: impl Fn(&Element) -> D::Element,
    ) -> Univariate<D> {
        let mut coefficients = Univariate::blank(&domain, self.degree_in(variable) as usize);
        for (exponents, value) in self.terms() {
            coefficients[exponents[variable] as usize] = image(&value);
        }
        Univariate::new(domain, coefficients)
    }

    /// The primitive integer multiple of a polynomial in `variable` alone over the integers or
    /// the rationals.
    pub fn to_integral(&self, variable: usize) -> Univariate<Integers> {
        let integer = |value: &Element| value.to_rational().unwrap_or_default().into_raw().0;
        self.normalized().to_univariate(Integers, variable, integer)
    }
}
