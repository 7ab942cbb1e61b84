//! How a polynomial is stored and read.

use super::monomial::{self, Exponent};
use super::{Builder, Element, PolynomialRing, Ring};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// An immutable polynomial: nonzero terms in decreasing order, in normal form if its ring is a
/// quotient. Cloning is cheap.
#[derive(Clone)]
pub struct Polynomial {
    ring: PolynomialRing,
    terms: Arc<Terms>,
}

struct Terms {
    support: Support,
    coefficients: Coefficients,
}

/// The monomials of a polynomial.
#[derive(Clone)]
pub enum Support {
    /// The exponents of each term in turn.
    Own(Vec<Exponent>),
    /// Where the exponents of each term start in a table that serves many polynomials. This keeps
    /// a Gröbner basis with millions of terms at a few bytes a term.
    Shared { table: Arc<[Exponent]>, starts: Vec<u32> },
}

/// The coefficients of a polynomial.
pub enum Coefficients {
    Elements(Vec<Element>),
    /// Residues modulo the prime of the coefficient ring.
    Residues(Vec<u32>),
}

impl Polynomial {
    /// The caller vouches for the order of the terms, and that none is zero. See also [`Builder`].
    pub fn from_parts(
        ring: PolynomialRing,
        support: Support,
        coefficients: Coefficients,
    ) -> Polynomial {
        Polynomial { ring, terms: Arc::new(Terms { support, coefficients }) }
    }

    pub(super) fn retagged(&self, ring: &PolynomialRing) -> Polynomial {
        Polynomial { ring: ring.clone(), terms: self.terms.clone() }
    }

    #[inline]
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        match &self.terms.coefficients {
            Coefficients::Elements(elements) => elements.len(),
            Coefficients::Residues(residues) => residues.len(),
        }
    }

    /// The same as [`Polynomial::is_zero`], for readers of [`Polynomial::len`].
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &[Exponent] {
        let count = self.ring.variable_count();
        match &self.terms.support {
            Support::Own(exponents) => &exponents[index * count..][..count],
            Support::Shared { table, starts } => &table[starts[index] as usize..][..count],
        }
    }

    #[inline]
    pub fn coefficient(&self, index: usize) -> Cow<'_, Element> {
        match (&self.terms.coefficients, self.ring.coefficients()) {
            (Coefficients::Elements(elements), _) => Cow::Borrowed(&elements[index]),
            (Coefficients::Residues(residues), Ring::Prime(field)) => {
                Cow::Owned(Element::Residue(residues[index].into(), *field))
            }
            (Coefficients::Residues(residues), ring) => Cow::Owned(ring.integer(residues[index])),
        }
    }

    pub fn monomials(
        &self,
    ) -> impl DoubleEndedIterator<Item = &[Exponent]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn coefficients(
        &self,
    ) -> impl DoubleEndedIterator<Item = Cow<'_, Element>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.coefficient(index))
    }

    /// The terms, largest first.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[Exponent], Cow<'_, Element>)> + ExactSizeIterator + Clone
    {
        (0..self.len()).map(|index| (self.monomial(index), self.coefficient(index)))
    }

    /// The terms in the order in which they are written: in a ring of series, the smallest first.
    pub fn written_terms(&self) -> impl Iterator<Item = (&[Exponent], Cow<'_, Element>)> {
        (0..self.len()).map(|index| self.written_term(index))
    }

    #[inline]
    pub(super) fn written_term(&self, index: usize) -> (&[Exponent], Cow<'_, Element>) {
        let index = if self.ring.is_written_rising() { self.len() - 1 - index } else { index };
        (self.monomial(index), self.coefficient(index))
    }

    /// The largest monomial of a nonzero polynomial.
    #[inline]
    pub fn lead_monomial(&self) -> &[Exponent] {
        self.monomial(0)
    }

    /// Zero for the zero polynomial.
    pub fn lead_coefficient(&self) -> Element {
        self.coefficients().next().map_or_else(|| self.ring.coefficients().zero(), Cow::into_owned)
    }

    pub fn lead_term(&self) -> Polynomial {
        self.select_terms(|index, _| index == 0)
    }

    /// The sum of the terms whose position and monomial pass the test.
    pub fn select_terms(&self, mut keep: impl FnMut(usize, &[Exponent]) -> bool) -> Polynomial {
        let mut builder = Builder::new(&self.ring);
        for index in (0..self.len()).filter(|&index| keep(index, self.monomial(index))) {
            builder.push(self.monomial(index), self.coefficient(index).into_owned());
        }
        builder.finish_sorted()
    }

    /// The number of monomials that exceed this one, of which `known` are sure to. The search takes
    /// time logarithmic in the number of the others.
    pub(super) fn count_above(&self, monomial: &[Exponent], known: usize) -> usize {
        let exceeds = |index| {
            index < self.len() && self.ring.order().compare(self.monomial(index), monomial).is_gt()
        };
        let (mut count, mut step) = (known, 1);
        while exceeds(count + step - 1) {
            (count, step) = (count + step, 2 * step);
        }
        while step > 1 {
            step /= 2;
            count += if exceeds(count + step - 1) { step } else { 0 };
        }
        count
    }

    pub fn coefficient_of(&self, monomial: &[Exponent]) -> Element {
        match self.count_above(monomial, 0) {
            index if index < self.len() && self.monomial(index) == monomial => {
                self.coefficient(index).into_owned()
            }
            _ => self.ring.coefficients().zero(),
        }
    }

    /// True of zero as well.
    pub fn is_constant(&self) -> bool {
        self.is_zero() || monomial::is_one(self.lead_monomial())
    }

    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.is_constant() && self.coefficient(0).is_one()
    }

    /// The index of the variable that this polynomial is, if it is one.
    pub fn as_variable(&self) -> Option<usize> {
        let is_variable = self.len() == 1
            && monomial::degree(self.lead_monomial()) == 1
            && self.coefficient(0).is_one();
        is_variable.then(|| monomial::variables(self.lead_monomial()).next())?
    }

    /// The largest sum of exponents; 0 for zero.
    pub fn total_degree(&self) -> u64 {
        self.monomials().map(monomial::degree).max().unwrap_or(0)
    }

    /// The largest exponent of the variable; 0 for zero.
    pub fn degree_in(&self, variable: usize) -> Exponent {
        self.monomials().map(|exponents| exponents[variable]).max().unwrap_or(0)
    }

    /// The largest exponent of each variable.
    pub fn degrees(&self) -> Vec<Exponent> {
        let mut degrees = vec![0; self.ring.variable_count()];
        for exponents in self.monomials() {
            degrees
                .iter_mut()
                .zip(exponents)
                .for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        degrees
    }

    /// The indices of the variables that occur, in increasing order.
    pub fn variables(&self) -> Vec<usize> {
        monomial::variables(&self.degrees()).collect()
    }

    /// Whether all terms have the same weight.
    pub fn is_homogeneous(&self, weights: &[i64]) -> bool {
        let mut weights = self.monomials().map(|exponents| monomial::weight(exponents, weights));
        weights.next().is_none_or(|first| weights.all(|weight| weight == first))
    }

    /// Compares term by term from the top, monomial and then coefficient. A prefix is smaller.
    pub fn compare(&self, other: &Polynomial) -> Ordering {
        let mut verdicts = self.terms().zip(other.terms()).map(|(left, right)| {
            self.ring.order().compare(left.0, right.0).then_with(|| left.1.compare(&right.1))
        });
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(self.len().cmp(&other.len()))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Polynomial) -> bool {
        self.ring == other.ring && self.len() == other.len() && self.terms().eq(other.terms())
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.terms().for_each(|term| term.hash(state));
    }
}
