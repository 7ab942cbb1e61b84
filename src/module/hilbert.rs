//! What the leading terms of a quotient tell: dimension, degree, bases and Hilbert series.

use super::Module;
use crate::control;
use crate::groebner::Staircase;
use crate::ideal::Ideal;
use crate::number::Integer;
use crate::poly::grading::{self, Degree, Grading};
use crate::poly::{Exponent, monomial};
use std::collections::BTreeMap;

/// A Laurent polynomial, as the coefficient of each degree.
pub type Series = BTreeMap<Degree, Integer>;

/// A direct sum of quotients by monomial ideals, with the Hilbert function of a given module.
pub struct LeadingTerms {
    /// The degrees of the flat ring's variables.
    pub grading: Grading<'static>,
    /// The degree of each generator, and the monomials that take it to zero.
    pub parts: Vec<(Degree, Staircase)>,
}

impl LeadingTerms {
    /// Those of the quotient by an ideal. The order matters only if that is not homogeneous.
    pub fn of_quotient(ideal: &Ideal, in_own_order: bool) -> LeadingTerms {
        let grading = ideal.ring().grading().into_owned();
        let is_graded =
            || ideal.ring().is_graded() && ideal.generators().iter().all(|f| f.is_graded());
        let staircase =
            if !in_own_order && is_graded() { ideal.any_staircase() } else { ideal.staircase() };
        LeadingTerms { parts: vec![(vec![0; grading.length], staircase)], grading }
    }

    /// Those of a module over a ring that contains a field.
    pub fn of_module(module: &Module) -> LeadingTerms {
        let ring = module.ring();
        if !ring.tower().any(|level| level.is_field()) {
            control::refuse("this needs a module over a field, or over a polynomial ring over one");
        }
        let constant = || Grading { degrees: Vec::new().into(), length: ring.zero_degree().len() };
        let grading = ring
            .as_polynomials()
            .filter(|_| !ring.is_field())
            .map_or_else(constant, |ring| ring.grading().into_owned());
        let leads = module.presentation().image().leading_monomials();
        let staircases =
            leads.into_iter().map(|leads| Staircase::new(grading.degrees.len(), leads));
        LeadingTerms { parts: module.degrees().iter().cloned().zip(staircases).collect(), grading }
    }

    /// The Krull dimension; -1 for zero.
    pub fn dimension(&self) -> i64 {
        self.parts.iter().map(|(_, staircase)| staircase.dimension()).max().unwrap_or(-1)
    }

    pub fn degree(&self) -> Integer {
        let (dimension, weights) = (self.dimension(), self.grading.weights());
        let largest = self.parts.iter().filter(|(_, staircase)| staircase.dimension() == dimension);
        largest.map(|(_, staircase)| staircase.degree(&weights)).sum()
    }

    /// The number of standard monomials, in dimension 0.
    pub fn dimension_as_vector_space(&self) -> Integer {
        let ones = vec![1; self.grading.degrees.len()];
        self.parts.iter().map(|(_, staircase)| staircase.degree(&ones)).sum()
    }

    /// The Hilbert series times the product of `1 - T^degree` over the variables.
    pub fn numerator(&self) -> Series {
        let mut numerator = Series::new();
        for (shift, staircase) in &self.parts {
            let packing = Packing::new(&self.grading, staircase);
            for (packed, coefficient) in staircase.hilbert_numerator(&packing.weights) {
                *numerator.entry(grading::sum(&packing.unpack(packed), shift)).or_default() +=
                    coefficient;
            }
        }
        numerator.retain(|_, coefficient| !coefficient.is_zero());
        numerator
    }

    /// The terms of the Hilbert series whose product with `heft` is below `bound`. The heft must
    /// give each variable a positive weight.
    pub fn series(&self, heft: &[i64], bound: i64) -> Series {
        let weighed =
            |(degree, value): (Degree, Integer)| ((grading::dot(&degree, heft), degree), value);
        let mut terms: BTreeMap<_, _> =
            self.numerator().into_iter().map(weighed).filter(|term| term.0.0 < bound).collect();
        for step in self.grading.degrees.iter() {
            let mut quotient = BTreeMap::new();
            while let Some((key, value)) = terms.pop_first() {
                control::poll();
                let (next, value) = weighed((grading::sum(&key.1, step), value));
                if next.0 < bound && !value.is_zero() {
                    *terms.entry(next).or_default() += &value;
                }
                quotient.insert(key, value);
            }
            terms = quotient;
        }
        terms.into_iter().map(|((_, degree), value)| (degree, value)).collect()
    }

    /// Whether every variable has degree 1.
    pub fn is_standard(&self) -> bool {
        self.grading.length == 1 && self.grading.degrees.iter().all(|degree| degree[0] == 1)
    }

    /// The dimension of the part of this degree, if the grading has a heft.
    pub fn hilbert_function(&self, degree: &[i64]) -> Option<Integer> {
        let count = self.grading.degrees.len();
        if self.is_standard() && count > 0 {
            let below = self.numerator().into_iter().filter(|(own, _)| own[0] <= degree[0]);
            let monomials = |gap: i128| binomial(gap + count as i128 - 1, count - 1);
            return Some(
                below
                    .map(|(own, value)| {
                        value * monomials(i128::from(degree[0]) - i128::from(own[0]))
                    })
                    .sum(),
            );
        }
        let (heft, _) = self.grading.heft()?;
        Some(
            self.series(&heft, grading::dot(degree, &heft).saturating_add(1))
                .remove(degree)
                .unwrap_or_default(),
        )
    }

    /// In the standard grading, the `e_j` that make the Hilbert polynomial in `i` the sum of
    /// `e_j * binomial(i + j, j)`.
    pub fn hilbert_coefficients(&self) -> Vec<Integer> {
        let numerator = self.numerator();
        // They are the coefficients of the numerator in powers of 1 - T.
        let coefficient = |place: usize| {
            let order = self.grading.degrees.len() - 1 - place;
            let total: Integer =
                numerator.iter().map(|(own, value)| value * binomial(own[0].into(), order)).sum();
            if order.is_multiple_of(2) { total } else { -total }
        };
        (0..self.dimension().max(0) as usize).map(coefficient).collect()
    }
}

/// For any integer `top`.
pub fn binomial(top: i128, count: usize) -> Integer {
    (0..count as i128).fold(Integer::ONE, |product, step| {
        control::poll();
        product * Integer::from(top - step) / Integer::from(step + 1)
    })
}

/// Multidegrees as single weights, each component a signed digit that the numerator cannot overflow.
struct Packing {
    radices: Vec<i128>,
    weights: Vec<i64>,
}

impl Packing {
    fn new(grading: &Grading, staircase: &Staircase) -> Packing {
        let zero: Vec<Exponent> = vec![0; grading.degrees.len()];
        let top = staircase.corners().iter().fold(zero, |top, corner| monomial::lcm(&top, corner));
        let radix = |component: usize| {
            let sizes: Vec<i64> =
                grading.degrees.iter().map(|degree| degree[component].abs()).collect();
            2 * monomial::weight(&top, &sizes) + 1
        };
        let radices: Vec<i128> = (0..grading.length).map(radix).collect();
        let pack = |degree: &Degree| {
            let mut digits = degree.iter().zip(&radices).rev();
            let packed = digits.try_fold(0_i128, |packed, (&digit, &radix)| {
                packed.checked_mul(radix)?.checked_add(digit.into())
            });
            packed.and_then(|packed| i64::try_from(packed).ok()).unwrap_or_else(|| {
                control::refuse("the degrees of this Hilbert series do not fit 63 bits together")
            })
        };
        Packing { weights: grading.degrees.iter().map(pack).collect(), radices }
    }

    fn unpack(&self, mut packed: i128) -> Degree {
        let digit = |&radix: &i128| {
            let digit = (packed + radix / 2).rem_euclid(radix) - radix / 2;
            packed = (packed - digit) / radix;
            digit as i64
        };
        self.radices.iter().map(digit).collect()
    }
}
