//! Monomial ideals: dimension, Hilbert series and standard monomials.

use crate::control;
use crate::number::Integer;
use crate::poly::{Exponent, Polynomial, monomial};
use std::collections::BTreeMap;

/// A polynomial in one variable, as the nonzero coefficient of each exponent.
pub type HilbertNumerator = BTreeMap<i128, Integer>;

/// A monomial ideal, by its minimal generators.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Staircase {
    variables: usize,
    corners: Vec<Vec<Exponent>>,
}

impl Staircase {
    pub fn new(variables: usize, mut generators: Vec<Vec<Exponent>>) -> Staircase {
        generators.sort_by_cached_key(|exponents| monomial::degree(exponents));
        let (mut corners, mut masks): (Vec<Vec<Exponent>>, Vec<u64>) = (Vec::new(), Vec::new());
        for generator in generators {
            control::poll();
            let mask = monomial::mask(&generator);
            let divides = |index: usize| {
                masks[index] & !mask == 0 && monomial::divides(&corners[index], &generator)
            };
            if !(0..masks.len()).any(divides) {
                corners.push(generator);
                masks.push(mask);
            }
        }
        corners.sort();
        Staircase { variables, corners }
    }

    /// The ideal of the leading monomials of nonzero polynomials.
    pub fn of_leads(variables: usize, basis: &[Polynomial]) -> Staircase {
        Staircase::new(
            variables,
            basis.iter().map(|member| member.lead_monomial().to_vec()).collect(),
        )
    }

    /// The minimal generators, in increasing lexicographic order.
    pub fn corners(&self) -> &[Vec<Exponent>] {
        &self.corners
    }

    pub fn contains(&self, exponents: &[Exponent]) -> bool {
        self.corners.iter().any(|corner| monomial::divides(corner, exponents))
    }

    pub fn is_unit(&self) -> bool {
        self.corners.first().is_some_and(|corner| monomial::is_one(corner))
    }

    /// Whether only finitely many monomials lie outside.
    pub fn is_finite(&self) -> bool {
        let pure_powers =
            self.corners.iter().filter(|corner| monomial::variables(corner).count() == 1);
        self.is_unit() || pure_powers.count() == self.variables
    }

    /// A largest set of variables no monomial in which lies in the ideal; `None` for the unit ideal.
    pub fn independent_set(&self) -> Option<Vec<usize>> {
        if self.is_unit() {
            return None;
        }
        let radical = self
            .corners
            .iter()
            .map(|corner| corner.iter().map(|&exponent| exponent.min(1)).collect());
        let radical = Staircase::new(self.variables, radical.collect());
        let supports = radical.corners.iter().map(|corner| monomial::variables(corner).collect());
        let mut is_free = vec![true; self.variables];
        for variable in smallest_cover(supports.collect(), self.variables + 1)? {
            is_free[variable] = false;
        }
        Some((0..self.variables).filter(|&variable| is_free[variable]).collect())
    }

    /// The Krull dimension of the quotient; -1 for the unit ideal.
    pub fn dimension(&self) -> i64 {
        self.independent_set().map_or(-1, |variables| variables.len() as i64)
    }

    /// The value at 1 of the Hilbert numerator, once all factors `1 - t` are taken out.
    pub fn degree(&self, weights: &[i64]) -> Integer {
        let codimension = self.variables as i128 - i128::from(self.dimension());
        // Up to sign, this is the numerator's Taylor coefficient at 1 of that order.
        let falling = |from: i128| {
            (0..codimension).map(|step| Integer::from(from - step)).product::<Integer>()
        };
        let terms = self.hilbert_numerator(weights).into_iter();
        let derivative: Integer =
            terms.map(|(exponent, coefficient)| coefficient * falling(exponent)).sum();
        (derivative / falling(codimension)).abs()
    }

    /// The Hilbert series of the quotient times the product of the `1 - t^weight`, by Bigatti's
    /// pivot recursion.
    pub fn hilbert_numerator(&self, weights: &[i64]) -> HilbertNumerator {
        let mut total = HilbertNumerator::new();
        let mut pending = vec![(0, self.clone())];
        while let Some((shift, ideal)) = pending.pop() {
            let Some((variable, exponent)) = ideal.pivot() else {
                let degrees = ideal.corners.iter().map(|corner| monomial::weight(corner, weights));
                for (power, value) in degrees.fold(vec![(shift, Integer::ONE)], times_binomial) {
                    *total.entry(power).or_default() += value;
                }
                continue;
            };
            let pivot = monomial::power(self.variables, variable, exponent);
            let quotient = ideal.corners.iter().map(|corner| monomial::quotient(corner, &pivot));
            pending.push((
                shift + monomial::weight(&pivot, weights),
                Staircase::new(self.variables, quotient.collect()),
            ));
            let mut corners = ideal.corners;
            corners.retain(|corner| corner[variable] < exponent);
            corners.push(pivot);
            pending.push((shift, Staircase { variables: self.variables, corners }));
        }
        total.retain(|_, value| !value.is_zero());
        total
    }

    /// The variable in the most corners, with its median exponent; `None` if they are all coprime.
    fn pivot(&self) -> Option<(usize, Exponent)> {
        let mut counts = vec![0; self.variables];
        for corner in &self.corners {
            counts
                .iter_mut()
                .zip(corner)
                .for_each(|(count, &exponent)| *count += usize::from(exponent > 0));
        }
        let variable = (0..self.variables)
            .max_by_key(|&variable| counts[variable])
            .filter(|&best| counts[best] > 1)?;
        let mut exponents: Vec<Exponent> =
            self.corners.iter().map(|corner| corner[variable]).filter(|&e| e > 0).collect();
        // The lower median is never the exponent of a pure power, which would make no progress.
        let middle = (exponents.len() - 1) / 2;
        Some((variable, *exponents.select_nth_unstable(middle).1))
    }

    /// The monomials outside the ideal that pass `admit`, depth first: `1, u, u*v, u*v^2, v, v^2`.
    /// `admit` must hold for the divisors of what it holds for, and leave finitely many.
    pub fn standard_monomials(&self, admit: impl Fn(&[Exponent]) -> bool) -> Vec<Vec<Exponent>> {
        let mut found = Vec::new();
        let mut pending = vec![(0, vec![0; self.variables])];
        while let Some((first, exponents)) = pending.pop() {
            control::poll();
            if !admit(&exponents) || self.contains(&exponents) {
                continue;
            }
            for variable in (first..self.variables).rev() {
                let mut next = exponents.clone();
                next[variable] += 1;
                pending.push((variable, next));
            }
            found.push(exponents);
            if found.len().is_power_of_two() {
                control::reserve(found.len() as u128 * (16 * self.variables as u128 + 512));
            }
        }
        found
    }
}

/// The product with `1 - t^degree` of terms by increasing exponent.
fn times_binomial(mut terms: Vec<(i128, Integer)>, degree: i128) -> Vec<(i128, Integer)> {
    control::poll();
    let shifted: Vec<_> = terms.iter().map(|(power, value)| (power + degree, -value)).collect();
    terms.extend(shifted);
    terms.sort_by_key(|term| term.0);
    terms.dedup_by(|later, kept| {
        let are_alike = later.0 == kept.0;
        if are_alike {
            kept.1 += &later.1;
        }
        are_alike
    });
    terms
}

/// A smallest set of fewer than `bound` variables that meets every support, by branch and bound.
fn smallest_cover(mut supports: Vec<Vec<usize>>, mut bound: usize) -> Option<Vec<usize>> {
    let (mut forced, mut best) = (Vec::new(), None);
    loop {
        control::poll();
        supports.sort_by_key(Vec::len);
        if forced.len() + disjoint_count(&supports) >= bound {
            return best;
        }
        let Some(shortest) = supports.first() else { return Some(forced) };
        let frequency = |variable: &&usize| {
            supports.iter().filter(|support| support.contains(variable)).count()
        };
        let variable = *shortest.iter().rev().max_by_key(frequency)?;
        let shared = shortest.iter().filter(|variable| frequency(variable) > 1).count();
        if shortest.len() == 1 || shared <= 1 {
            // No other choice meets more supports.
            forced.push(variable);
            supports.retain(|support| !support.contains(&variable));
            continue;
        }
        let unmet =
            supports.iter().filter(|support| !support.contains(&variable)).cloned().collect();
        if let Some(rest) = smallest_cover(unmet, bound - forced.len() - 1) {
            bound = forced.len() + 1 + rest.len();
            best = Some([&forced[..], &[variable], &rest].concat());
        }
        supports.iter_mut().for_each(|support| support.retain(|&other| other != variable));
    }
}

/// The size of some family of disjoint supports, which bounds every cover from below.
fn disjoint_count(supports: &[Vec<usize>]) -> usize {
    let mut used = rustc_hash::FxHashSet::default();
    let mut count = 0;
    for support in supports {
        if !support.iter().any(|variable| used.contains(variable)) {
            used.extend(support.iter().copied());
            count += 1;
        }
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn series_and_dimension_agree_with_counting() {
        let mut random = Random::new(9);
        for _ in 0..200 {
            let count = random.below(8);
            let generators = (0..count)
                .map(|_| (0..5).map(|_| random.between(-3, 3).max(0) as Exponent).collect());
            let ideal = Staircase::new(5, generators.collect());
            let mut series = [0; 7];
            for (exponent, coefficient) in ideal.hilbert_numerator(&[1; 5]).range(..7) {
                series[*exponent as usize] = coefficient.small().unwrap();
            }
            (0..5).for_each(|_| (1..7).for_each(|degree| series[degree] += series[degree - 1]));
            for exponents in ideal.standard_monomials(|exponents| monomial::degree(exponents) < 7) {
                series[monomial::degree(&exponents) as usize] -= 1;
            }
            assert_eq!(series, [0; 7]);
            let is_free =
                |set: &u32| !ideal.contains(&[0, 1, 2, 3, 4].map(|bit| 9 * (set >> bit & 1)));
            let largest = (0..32u32).filter(is_free).map(|set| i64::from(set.count_ones())).max();
            assert_eq!(ideal.dimension(), largest.unwrap_or(-1));
        }
    }
}
