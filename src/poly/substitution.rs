//! Moving polynomials between rings: evaluation, renaming, and views in one variable.

use super::monomial::{self, Exponent};
use super::{Builder, Element, Polynomial, PolynomialRing, Ring};
use crate::control;
use rustc_hash::FxHashMap;

impl Polynomial {
    /// Rewrites each monomial for a ring with the same coefficients. `image` gets the old exponents
    /// and fills in the new ones, which start as zeros.
    pub fn map_monomials(
        &self,
        ring: &PolynomialRing,
        mut image: impl FnMut(&[Exponent], &mut [Exponent]),
    ) -> Polynomial {
        let mut builder = Builder::with_capacity(ring, self.len());
        let mut exponents = vec![0; ring.variable_count()];
        for (old, coefficient) in self.terms() {
            exponents.fill(0);
            image(old, &mut exponents);
            builder.push(&exponents, coefficient.into_owned());
        }
        builder.finish()
    }

    /// Sends variable `i` to variable `position(i)` of a ring with the same coefficients.
    /// `position` is asked only about the variables that occur.
    pub fn renumber(&self, ring: &PolynomialRing, position: impl Fn(usize) -> usize) -> Polynomial {
        self.map_monomials(ring, |old, new| {
            for variable in monomial::variables(old) {
                let slot = &mut new[position(variable)];
                *slot = monomial::checked(u64::from(*slot + old[variable]));
            }
        })
    }

    /// The same polynomial in a ring with the same coefficients and any order, whose first
    /// variables stand for those that occur here.
    pub fn reorder(&self, ring: &PolynomialRing) -> Polynomial {
        if self.ring() == ring { self.clone() } else { self.renumber(ring, |variable| variable) }
    }

    /// The value at a point of `target`, or `None` if a coefficient does not promote to that ring.
    pub fn evaluate(&self, target: &Ring, point: &[Element]) -> Option<Element> {
        self.evaluate_with(target, point, &mut |coefficient| target.promote(coefficient))
    }

    /// The value at a point of `target`, to which `image` takes the coefficients or fails.
    pub fn evaluate_with(
        &self,
        target: &Ring,
        point: &[Element],
        image: &mut dyn FnMut(&Element) -> Option<Element>,
    ) -> Option<Element> {
        let mut powers: FxHashMap<(usize, Exponent), Element> = FxHashMap::default();
        // Partial sums of 1, 2, 4, ... terms, so that long polynomials are merged few times.
        let mut sums: Vec<Element> = Vec::new();
        for (index, (exponents, coefficient)) in self.terms().rev().enumerate() {
            control::poll();
            let mut value = image(&coefficient)?;
            for variable in monomial::variables(exponents) {
                let exponent = exponents[variable];
                if !powers.contains_key(&(variable, exponent)) {
                    let below =
                        powers.get(&(variable, exponent - 1)).map(|power| power * &point[variable]);
                    powers.insert(
                        (variable, exponent),
                        below.unwrap_or_else(|| point[variable].pow(exponent.into())),
                    );
                }
                value *= &powers[&(variable, exponent)];
            }
            let merged = sums.len() - index.trailing_ones() as usize;
            let sum = sums.drain(merged..).rev().fold(value, |sum, earlier| sum + earlier);
            sums.push(sum);
        }
        Some(
            sums.into_iter()
                .rev()
                .reduce(|sum, earlier| sum + earlier)
                .unwrap_or_else(|| target.zero()),
        )
    }

    /// Replaces one variable by a polynomial of the same ring.
    pub fn substitute(&self, variable: usize, value: &Polynomial) -> Polynomial {
        let (mut result, mut degree) = (self.ring().zero(), self.degree_in(variable));
        for (exponent, coefficient) in self.collect_in(variable) {
            result = result * value.pow((degree - exponent).into()) + coefficient;
            degree = exponent;
        }
        result * value.pow(degree.into())
    }

    /// The powers of one variable that occur, highest first, each with its coefficient.
    pub fn collect_in(&self, variable: usize) -> Vec<(Exponent, Polynomial)> {
        let mut groups = std::collections::BTreeMap::new();
        let mut rest = Vec::new();
        for (exponents, coefficient) in self.terms() {
            exponents.clone_into(&mut rest);
            let exponent = std::mem::take(&mut rest[variable]);
            groups
                .entry(exponent)
                .or_insert_with(|| Builder::new(self.ring()))
                .push(&rest, coefficient.into_owned());
        }
        groups
            .into_iter()
            .rev()
            .map(|(exponent, group)| (exponent, group.finish_sorted()))
            .collect()
    }

    /// The coefficient of `variable^exponent`, as a polynomial in the other variables.
    pub fn coefficient_in(&self, variable: usize, exponent: Exponent) -> Polynomial {
        self.select_terms(|_, exponents| exponents[variable] == exponent).map_monomials(
            self.ring(),
            |old, new| {
                new.copy_from_slice(old);
                new[variable] = 0;
            },
        )
    }

    /// The multiple by `variable^exponent`.
    pub fn shift(&self, variable: usize, exponent: Exponent) -> Polynomial {
        let shift = monomial::power(self.ring().variable_count(), variable, exponent);
        self.times_term(&shift, &self.ring().coefficients().one())
    }

    /// Pads each term with a power of `variable`, in `ring`, up to the largest weight of a term.
    /// The first variables of `ring` stand for those here, and `variable` counts with weight 1.
    pub fn homogenize(
        &self,
        ring: &PolynomialRing,
        variable: usize,
        weights: &[i64],
    ) -> Polynomial {
        let top = self
            .monomials()
            .map(|exponents| monomial::weight(exponents, weights))
            .max()
            .unwrap_or(0);
        self.map_monomials(ring, |old, new| {
            new[..old.len()].copy_from_slice(old);
            let padded = top - monomial::weight(old, weights) + i128::from(new[variable]);
            new[variable] = monomial::checked(u64::try_from(padded).unwrap_or(u64::MAX));
        })
    }
}
