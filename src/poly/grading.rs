//! Multidegrees. In a tower, a degree is that in the outer variables followed by that in the inner.

use super::monomial::{self, Exponent};
use super::{Element, Polynomial, PolynomialRing, Ring};
use std::borrow::Cow;

pub type Degree = Vec<i64>;

/// The largest size of a component of a variable's degree, which keeps sums within a word.
pub const MAX_DEGREE: i64 = 1 << 24;
/// The search for a heft vector gives up after this many corrections.
const HEFT_CORRECTIONS: usize = 10_000;

pub fn sum(left: &[i64], right: &[i64]) -> Degree {
    left.iter().zip(right).map(|(a, b)| a.saturating_add(*b)).collect()
}

pub fn difference(left: &[i64], right: &[i64]) -> Degree {
    left.iter().zip(right).map(|(a, b)| a.saturating_sub(*b)).collect()
}

pub fn negated(degree: &[i64]) -> Degree {
    degree.iter().map(|part| part.saturating_neg()).collect()
}

/// The largest value of each component.
pub fn maximum(left: Degree, right: Degree) -> Degree {
    left.into_iter().zip(right).map(|(a, b)| a.max(b)).collect()
}

pub fn dot(left: &[i64], right: &[i64]) -> i64 {
    left.iter().zip(right).fold(0, |sum, (a, b)| sum.saturating_add(a.saturating_mul(*b)))
}

/// A vector whose product with each of the degrees is positive, found by the perceptron rule.
pub fn heft(degrees: &[Degree]) -> Option<Degree> {
    let mut heft = vec![1; degrees.first().map_or(1, Vec::len)];
    for _ in 0..HEFT_CORRECTIONS {
        match degrees.iter().find(|degree| dot(degree, &heft) <= 0) {
            Some(degree) => heft = sum(&heft, degree),
            None => return Some(heft),
        }
    }
    None
}

/// The positive weights by which the default order grades variables of these degrees.
pub fn order_weights(degrees: &[Degree]) -> Vec<i64> {
    let heft = heft(degrees).unwrap_or(vec![1]);
    degrees.iter().map(|degree| dot(degree, &heft).max(1)).collect()
}

/// The degrees of all variables of a tower.
pub struct Grading<'a> {
    /// One for each variable of the flat ring.
    pub degrees: Cow<'a, [Degree]>,
    /// The number of components of a degree.
    pub length: usize,
}

impl Grading<'_> {
    pub fn into_owned(self) -> Grading<'static> {
        Grading { degrees: self.degrees.into_owned().into(), length: self.length }
    }

    /// The degree of a monomial of the flat ring.
    pub fn of(&self, exponents: &[Exponent]) -> Degree {
        let mut degree = vec![0_i64; self.length];
        for variable in monomial::variables(exponents) {
            for (total, part) in degree.iter_mut().zip(&self.degrees[variable]) {
                *total = total.saturating_add(part * i64::from(exponents[variable]));
            }
        }
        degree
    }

    /// The weights of the [`Grading::heft`], or else 1 for each variable.
    pub fn weights(&self) -> Vec<i64> {
        self.heft().map_or_else(|| vec![1; self.degrees.len()], |(_, weights)| weights)
    }

    /// The [`heft`] of these degrees, with the weight that it gives each variable.
    pub fn heft(&self) -> Option<(Degree, Vec<i64>)> {
        let heft =
            if self.degrees.is_empty() { vec![1; self.length] } else { heft(&self.degrees)? };
        let weights = self.degrees.iter().map(|degree| dot(degree, &heft)).collect();
        Some((heft, weights))
    }
}

impl PolynomialRing {
    pub fn grading(&self) -> Grading<'_> {
        let length = self.degrees().first().map_or(1, Vec::len);
        let Some(inner) = self.inner().map(PolynomialRing::grading) else {
            return Grading { degrees: self.degrees().into(), length };
        };
        let outer = self.degrees().iter().map(|own| [&own[..], &vec![0; inner.length]].concat());
        let lower = inner.degrees.iter().map(|own| [&vec![0; length], &own[..]].concat());
        Grading { degrees: outer.chain(lower).collect(), length: length + inner.length }
    }

    /// Whether the relations are homogeneous.
    pub fn is_graded(&self) -> bool {
        let grading = self.grading();
        self.relations().iter().all(|relation| has_one_degree(relation, &grading))
    }
}

fn has_one_degree(flat: &Polynomial, grading: &Grading) -> bool {
    let mut degrees = flat.monomials().map(|exponents| grading.of(exponents));
    degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
}

impl Ring {
    /// The degree of a constant. Numbers have a degree with no components.
    pub fn zero_degree(&self) -> Degree {
        vec![0; self.variable_ring().map_or(0, |ring| ring.grading().length)]
    }
}

impl Polynomial {
    /// The largest value over the terms of each component of the degree. Zero has none.
    pub fn multidegree(&self) -> Option<Degree> {
        let grading = self.ring().grading();
        self.flatten().monomials().map(|exponents| grading.of(exponents)).reduce(maximum)
    }

    /// Whether all terms have the same multidegree.
    pub fn is_graded(&self) -> bool {
        has_one_degree(&self.flatten(), &self.ring().grading())
    }
}

impl Element {
    /// As [`Polynomial::multidegree`]; that of a fraction is a difference.
    pub fn multidegree(&self) -> Option<Degree> {
        match self {
            Element::Polynomial(polynomial) => polynomial.multidegree(),
            Element::Fraction(fraction) => Some(difference(
                &fraction.numerator().multidegree()?,
                &fraction.denominator().multidegree()?,
            )),
            _ => (!self.is_zero()).then(Vec::new),
        }
    }

    /// As [`Polynomial::is_graded`].
    pub fn is_graded(&self) -> bool {
        match self {
            Element::Polynomial(polynomial) => polynomial.is_graded(),
            Element::Fraction(fraction) => {
                fraction.numerator().is_graded() && fraction.denominator().is_graded()
            }
            _ => true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heft_is_found_exactly_when_the_degrees_lie_in_a_half_space() {
        let degrees = [vec![1, -3], vec![0, 1], vec![2, -7]];
        let found = heft(&degrees).unwrap();
        assert!(degrees.iter().all(|degree| dot(degree, &found) > 0));
        assert_eq!(heft(&[vec![1], vec![-1]]), None);
    }
}
