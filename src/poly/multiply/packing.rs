//! Polynomials as lists of word-size keys and integers.

use crate::control;
use crate::number::{Integer, Rational, common_denominator};
use crate::poly::{Builder, Element, Exponent, MonomialOrder, Polynomial, PolynomialRing, Ring};
use rayon::prelude::*;

/// The number of terms from which sorting is shared among threads.
const THREADED_TERMS: usize = 1 << 15;

/// A numbering of the monomials within bounds on each exponent. Keys add as monomials multiply,
/// and compare lexicographically.
pub(super) struct Packing {
    degrees: Vec<Exponent>,
    /// The number of keys, then the key of each variable.
    strides: Vec<u64>,
}

/// Terms by increasing key, over a common denominator.
pub(super) struct Packed {
    pub terms: Vec<(u64, Integer)>,
    pub denominator: Integer,
}

impl Packed {
    /// The length in binary of the largest numerator.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|term| term.1.bits()).max().unwrap_or(0)
    }
}

impl Packing {
    /// `None` if the keys would not fit a word.
    pub fn new(degrees: &[Exponent]) -> Option<Packing> {
        let mut strides = vec![1u64; degrees.len() + 1];
        for (variable, &degree) in degrees.iter().enumerate().rev() {
            strides[variable] = strides[variable + 1].checked_mul(u64::from(degree) + 1)?;
        }
        Some(Packing { degrees: degrees.to_vec(), strides })
    }

    /// The number of keys.
    pub fn cells(&self) -> u64 {
        self.strides[0]
    }

    /// The places where a key can be cut in two without a carry between the parts, largest first.
    pub fn strides(&self) -> &[u64] {
        &self.strides
    }

    pub fn exponents(&self, mut key: u64) -> impl Iterator<Item = Exponent> {
        self.strides[1..].iter().map(move |&stride| {
            let exponent = if key < stride { 0 } else { key / stride };
            key -= exponent * stride;
            exponent as Exponent
        })
    }

    /// `None` unless the coefficients are exact numbers. Residues become symmetric representatives.
    pub fn pack(&self, polynomial: &Polynomial) -> Option<Packed> {
        let values: Vec<Rational> =
            polynomial.coefficients().map(|value| value.to_rational()).collect::<Option<_>>()?;
        let denominator = common_denominator(&values);
        let term = |(exponents, value): (&[Exponent], Rational)| {
            let key =
                exponents.iter().zip(&self.strides[1..]).map(|(&e, s)| u64::from(e) * s).sum();
            let (above, below) = value.into_raw();
            (key, if below == denominator { above } else { above * (&denominator / below) })
        };
        let mut terms: Vec<(u64, Integer)> = polynomial.monomials().zip(values).map(term).collect();
        terms.sort_unstable_by_key(|term| term.0);
        Some(Packed { terms, denominator })
    }

    /// The polynomial with these terms, which may come in any order.
    pub fn unpack(&self, ring: &PolynomialRing, packed: Packed) -> Polynomial {
        let Packed { mut terms, denominator } = packed;
        control::reserve(terms.len() as u128 * (48 + 4 * self.degrees.len() as u128));
        if let Some(weights) = self.order_weights(ring.order()) {
            let rank = |(key, _): &(u64, Integer)| {
                -self.exponents(*key).zip(&weights).map(|(e, w)| i128::from(e) * w).sum::<i128>()
            };
            match terms.len() {
                ..THREADED_TERMS => terms.sort_by_cached_key(rank),
                _ => {
                    let mut ranked: Vec<_> =
                        terms.into_par_iter().map(|term| (rank(&term), term)).collect();
                    ranked.par_sort_unstable_by_key(|pair| pair.0);
                    terms = ranked.into_iter().map(|pair| pair.1).collect();
                }
            }
        }
        let mut builder = Builder::with_capacity(ring, terms.len());
        let mut exponents = Vec::with_capacity(self.degrees.len());
        for (key, value) in terms {
            control::poll();
            exponents.clear();
            exponents.extend(self.exponents(key));
            let coefficient = match ring.coefficients() {
                Ring::Rationals if !denominator.is_one() => {
                    let common = value.gcd(&denominator);
                    Element::Rational(Rational::new_raw(value / &common, &denominator / common))
                }
                numbers => numbers.integer(value),
            };
            builder.push(&exponents, coefficient);
        }
        builder.finish()
    }

    /// Weights that rank the monomials within the bounds as `order` does, if they fit.
    fn order_weights(&self, order: &MonomialOrder) -> Option<Vec<i128>> {
        let mut weights = vec![0; self.degrees.len()];
        let mut place = 1i128;
        for row in order.rows().iter().rev() {
            let mut span = 1;
            for &(variable, weight) in row.iter().filter(|entry| self.degrees[entry.0] > 0) {
                weights[variable] =
                    place.checked_mul(weight.into())?.checked_add(weights[variable])?;
                span += i128::from(weight).abs() * i128::from(self.degrees[variable]);
            }
            place = place.checked_mul(span)?;
        }
        Some(weights)
    }
}
