//! Polynomial rings and their quotients.
//!
//! Every such ring is a quotient of its *flat* ring: the free ring in all the variables of its
//! tower, outer ones first, over the first coefficient ring that is a field or has no variables.
//! Gröbner bases are computed there.

use super::monomial::{self, Exponent};
use super::{Builder, Coefficients, Divisors, Element, MonomialOrder, Polynomial, Ring, Support};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A handle to a polynomial ring or a quotient of one. Each construction makes a new ring.
#[derive(Clone)]
pub struct PolynomialRing(Arc<Definition>);

#[derive(Clone)]
struct Definition {
    coefficients: Ring,
    names: Arc<[String]>,
    order: MonomialOrder,
    degrees: Arc<[Vec<i64>]>,
    /// A single 1 amid zeros, whose windows are the exponents of all the variables.
    unit_exponents: Arc<[Exponent]>,
    /// `None` where the ring is its own flat ring.
    flat: Option<PolynomialRing>,
    /// A Gröbner basis of the kernel of the map from the flat ring.
    relations: Divisors,
    /// The ring that this one is a quotient of, and the generators as they were given.
    presentation: Option<(PolynomialRing, Vec<Polynomial>)>,
    is_declared_field: bool,
    is_written_rising: bool,
}

impl PolynomialRing {
    pub const MAX_VARIABLES: usize = 1_000_000;

    /// The ring in these variables, each of degree 1. The order must be global.
    pub fn new(coefficients: Ring, names: Vec<String>, order: MonomialOrder) -> PolynomialRing {
        let degrees = vec![vec![1]; names.len()];
        PolynomialRing::graded(coefficients, names, order, degrees)
    }

    /// The ring with a multidegree for each variable.
    pub fn graded(
        coefficients: Ring,
        names: Vec<String>,
        order: MonomialOrder,
        degrees: Vec<Vec<i64>>,
    ) -> PolynomialRing {
        debug_assert_eq!(names.len(), order.variable_count());
        let count = names.len();
        let inner = coefficients.as_polynomials().filter(|inner| !inner.is_declared_field());
        let flat = inner.map(PolynomialRing::flat).map(|inner| {
            let names = names.iter().chain(inner.names()).cloned().collect();
            PolynomialRing::new(
                inner.coefficients().clone(),
                names,
                order.clone().then(inner.order()),
            )
        });
        let relations = inner.zip(flat.as_ref()).map_or_else(Vec::new, |(inner, flat)| {
            inner
                .relations()
                .iter()
                .map(|relation| relation.renumber(flat, |index| index + count))
                .collect()
        });
        PolynomialRing(Arc::new(Definition {
            coefficients,
            names: names.into(),
            order,
            degrees: degrees.into(),
            unit_exponents: monomial::power(2 * count + 1, count, 1).into(),
            flat,
            relations: Divisors::new(relations),
            presentation: None,
            is_declared_field: false,
            is_written_rising: false,
        }))
    }

    /// The free ring with the same variables and coefficients in another order.
    pub fn with_order(&self, order: MonomialOrder) -> PolynomialRing {
        PolynomialRing::graded(
            self.coefficients().clone(),
            self.names().to_vec(),
            order,
            self.degrees().to_vec(),
        )
    }

    /// The free ring with the same variables and order over other coefficients.
    pub fn with_coefficients(&self, coefficients: Ring) -> PolynomialRing {
        PolynomialRing::graded(
            coefficients,
            self.names().to_vec(),
            self.order().clone(),
            self.degrees().to_vec(),
        )
    }

    /// The quotient by `generators`. `relations` is a Gröbner basis, in the flat ring, of these
    /// together with this ring's own relations.
    pub fn quotient(
        &self,
        generators: Vec<Polynomial>,
        relations: Vec<Polynomial>,
    ) -> PolynomialRing {
        PolynomialRing(Arc::new(Definition {
            flat: Some(self.flat().clone()),
            relations: Divisors::new(relations),
            presentation: Some((self.clone(), generators)),
            is_declared_field: false,
            ..Definition::clone(&self.0)
        }))
    }

    /// A copy of this ring that counts as a field, and into which this ring promotes.
    pub fn declared_field(&self) -> PolynomialRing {
        let copy = self.quotient(Vec::new(), self.relations().to_vec());
        PolynomialRing(Arc::new(Definition {
            is_declared_field: true,
            ..Arc::unwrap_or_clone(copy.0)
        }))
    }

    /// A ring like this one whose elements are written from the smallest term up, as series are.
    pub fn written_rising(self) -> PolynomialRing {
        PolynomialRing(Arc::new(Definition {
            is_written_rising: true,
            ..Arc::unwrap_or_clone(self.0)
        }))
    }

    pub fn is_written_rising(&self) -> bool {
        self.0.is_written_rising
    }

    pub fn coefficients(&self) -> &Ring {
        &self.0.coefficients
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The list of names, whose address this ring shares with its quotients and with no other.
    pub fn shared_names(&self) -> &Arc<[String]> {
        &self.0.names
    }

    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.names.len()
    }

    pub fn order(&self) -> &MonomialOrder {
        &self.0.order
    }

    /// The multidegree of each variable.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.0.degrees
    }

    pub fn is_declared_field(&self) -> bool {
        self.0.is_declared_field
    }

    pub fn is_quotient(&self) -> bool {
        self.0.presentation.is_some()
    }

    /// For a quotient, the ring that was divided and the generators that it was divided by.
    pub fn presentation(&self) -> Option<(&PolynomialRing, &[Polynomial])> {
        self.0.presentation.as_ref().map(|(ambient, generators)| (ambient, generators.as_slice()))
    }

    pub fn flat(&self) -> &PolynomialRing {
        self.0.flat.as_ref().unwrap_or(self)
    }

    /// A Gröbner basis of the polynomials of the flat ring that are zero here.
    pub fn relations(&self) -> &[Polynomial] {
        self.0.relations.polynomials()
    }

    pub fn zero(&self) -> Polynomial {
        Builder::new(self).finish_sorted()
    }

    pub fn one(&self) -> Polynomial {
        self.integer(1)
    }

    pub fn integer(&self, value: impl Into<crate::number::Integer>) -> Polynomial {
        self.constant(self.coefficients().integer(value))
    }

    /// The constant polynomial with this element of the coefficient ring.
    pub fn constant(&self, coefficient: Element) -> Polynomial {
        self.term(&self.0.unit_exponents[..self.variable_count()], coefficient)
    }

    pub fn monomial(&self, exponents: &[Exponent]) -> Polynomial {
        self.term(exponents, self.coefficients().one())
    }

    pub fn term(&self, exponents: &[Exponent], coefficient: Element) -> Polynomial {
        let mut builder = Builder::new(self);
        builder.push(exponents, coefficient);
        builder.finish_sorted().reduced()
    }

    pub fn variable(&self, index: usize) -> Polynomial {
        let table = self.0.unit_exponents.clone();
        let support =
            Support::Shared { table, starts: [(self.variable_count() - index) as u32].into() };
        let coefficients = Coefficients::Elements(vec![self.coefficients().one()]);
        Polynomial::from_parts(self.clone(), support, coefficients).reduced()
    }

    pub fn variables(&self) -> Vec<Polynomial> {
        (0..self.variable_count()).map(|index| self.variable(index)).collect()
    }

    /// The image of an element of this ring, of one that it is a quotient of, or of one that
    /// promotes to its coefficients.
    pub fn promote(&self, element: &Element) -> Option<Polynomial> {
        if let Element::Polynomial(polynomial) = element {
            let mut ambients =
                std::iter::successors(Some(self), |ring| Some(ring.presentation()?.0));
            if ambients.any(|ambient| ambient == polynomial.ring()) {
                return Some(polynomial.read_in(self));
            }
        }
        Some(self.constant(self.coefficients().promote(element)?))
    }

    /// The image here of a polynomial of the flat ring.
    pub fn unflatten(&self, flat: &Polynomial) -> Polynomial {
        self.nest(&self.0.relations.remainder(flat))
    }

    /// Regroups a flat polynomial, in normal form, by the outer variables.
    fn nest(&self, flat: &Polynomial) -> Polynomial {
        let Some(inner) = self.inner() else { return flat.retagged(self) };
        let count = self.variable_count();
        let (mut outer, mut coefficient) = (Builder::new(self), Builder::new(inner.flat()));
        for (index, (exponents, value)) in flat.terms().enumerate() {
            coefficient.push(&exponents[count..], value.into_owned());
            if index + 1 == flat.len() || flat.monomial(index + 1)[..count] != exponents[..count] {
                let complete = std::mem::replace(&mut coefficient, Builder::new(inner.flat()));
                outer.push(&exponents[..count], inner.nest(&complete.finish_sorted()).into());
            }
        }
        outer.finish_sorted()
    }

    /// The coefficient ring, if flattening opens it up.
    pub(super) fn inner(&self) -> Option<&PolynomialRing> {
        self.coefficients().as_polynomials().filter(|inner| !inner.is_declared_field())
    }
}

impl Polynomial {
    /// The representative of this polynomial in the flat ring.
    pub fn flatten(&self) -> Polynomial {
        let flat = self.ring().flat();
        if self.ring().inner().is_none() {
            return self.retagged(flat);
        }
        let mut builder = Builder::new(flat);
        for (outer, coefficient) in self.terms() {
            let coefficient = coefficient.as_polynomial().map(Polynomial::flatten);
            for (inner, value) in coefficient.iter().flat_map(Polynomial::terms) {
                builder.push(&[outer, inner].concat(), value.into_owned());
            }
        }
        builder.finish_sorted()
    }

    /// The same terms in a ring with the same variables, order and coefficients, such as a quotient
    /// of this polynomial's ring or the ring that it is a quotient of.
    pub fn read_in(&self, ring: &PolynomialRing) -> Polynomial {
        if self.ring() == ring { self.clone() } else { self.retagged(ring).reduced() }
    }

    /// The normal form modulo the ring's relations.
    #[inline]
    pub(super) fn reduced(self) -> Polynomial {
        if self.ring().is_quotient() { self.ring().unflatten(&self.flatten()) } else { self }
    }
}

impl PartialEq for PolynomialRing {
    fn eq(&self, other: &PolynomialRing) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for PolynomialRing {}

/// By content and not by address, so that hashes are the same on every run.
impl Hash for PolynomialRing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.variable_count().hash(state);
    }
}

impl fmt::Debug for PolynomialRing {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?}[{}]", self.coefficients(), self.names().join(","))
    }
}
