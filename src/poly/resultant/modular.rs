//! Resultants of dense polynomials over the integers, the rationals and word-size prime fields, by
//! evaluation and interpolation. Bounds on degrees and coefficients make the result certain.

use crate::control::{self, Random};
use crate::number::{Garner, Integer, PrimeField, RandomPrimes};
use crate::poly::lifting::{Attempt, Samples, Sparse, residue};
use crate::poly::univariate::{Domain, Univariate};
use crate::poly::{Builder, Element, Exponent, Polynomial, Ring, monomial};
use rayon::prelude::*;

/// Below this degree in the eliminated variable, subresultants are quicker.
const LEAST_DEGREE: usize = 3;
/// Interpolation is chosen if it has at most so many points for each product of two terms.
const POINTS_PER_PRODUCT: usize = 16;
const MOST_POINTS: usize = 1 << 24;
/// The number of points from which the primes are shared among threads.
const THREADED_POINTS: usize = 500;
/// From this degree on, an inversion at each step is cheaper than scaling a row.
const INVERSION_DEGREE: usize = 24;

/// The resultant in a flat ring, or `None` if this method does not apply or does not pay.
pub(super) fn resultant(left: &Polynomial, right: &Polynomial, main: usize) -> Option<Polynomial> {
    let grid = Grid::new(left, right, main)?;
    let numbers = left.ring().coefficients();
    match numbers {
        Ring::Prime(field) => {
            let values = grid.modulo(*field, [left, right])?;
            Some(
                grid.assemble(
                    left,
                    values.into_iter().map(|value| Element::Residue(value, *field)),
                ),
            )
        }
        Ring::Integers | Ring::Rationals => {
            let scale = left.content().pow(grid.degrees[1] as u64)
                * right.content().pow(grid.degrees[0] as u64);
            let values = grid.over_integers([&left.normalized(), &right.normalized()])?;
            Some(
                grid.assemble(
                    left,
                    values.into_iter().map(|value| numbers.integer(value) * &scale),
                ),
            )
        }
        _ => None,
    }
}

/// The monomials that a resultant may have, numbered with the last variable most significant.
struct Grid {
    /// The eliminated variable, then the others.
    variables: Vec<usize>,
    /// The degrees of the two polynomials in the eliminated variable.
    degrees: [usize; 2],
    /// One more than the resultant's degree can be in each of the others.
    lengths: Vec<usize>,
}

impl Grid {
    fn new(left: &Polynomial, right: &Polynomial, main: usize) -> Option<Grid> {
        let degrees = [left, right].map(|polynomial| polynomial.degree_in(main) as usize);
        let mut variables: Vec<_> =
            monomial::variables(&monomial::lcm(&left.degrees(), &right.degrees())).collect();
        variables.sort_by_key(|&variable| variable != main);
        // If the eliminated variable has weight `w`, the resultant has at most this weight.
        let bound = |variable: usize, w: u128| {
            let weight = |m: &[Exponent]| u128::from(m[variable]) + w * u128::from(m[main]);
            let [a, b] = [left, right].map(|f| f.monomials().map(weight).max().unwrap_or(0));
            let [n, m] = degrees.map(|degree| degree as u128);
            usize::try_from(m * a + n * b - w * m * n + 1).unwrap_or(usize::MAX)
        };
        let lengths: Vec<_> =
            variables[1..].iter().map(|&v| bound(v, 0).min(bound(v, 1))).collect();
        let points =
            lengths.iter().try_fold(1usize, |points, &length| points.checked_mul(length))?;
        let least = degrees[0].min(degrees[1]);
        let affordable = (POINTS_PER_PRODUCT * left.len() * right.len()).saturating_mul(least);
        let is_dense = points.saturating_mul(degrees[0].max(degrees[1]) / least)
            <= MOST_POINTS.min(affordable);
        (least >= LEAST_DEGREE && is_dense).then_some(Grid { variables, degrees, lengths })
    }

    fn assemble(&self, like: &Polynomial, values: impl Iterator<Item = Element>) -> Polynomial {
        let mut builder = Builder::new(like.ring());
        let mut exponents = vec![0; like.ring().variable_count()];
        for (mut number, value) in values.enumerate().filter(|cell| !cell.1.is_zero()) {
            for (&variable, length) in self.variables[1..].iter().zip(&self.lengths) {
                (exponents[variable], number) = ((number % length) as Exponent, number / length);
            }
            builder.push(&exponents, value);
        }
        builder.finish()
    }

    fn over_integers(&self, inputs: [&Polynomial; 2]) -> Option<Vec<Integer>> {
        // A determinant's coefficients are bounded by the product of the norms of its rows.
        let norm = |f: &Polynomial| -> Integer {
            f.coefficients().filter_map(|value| value.to_rational()).map(|c| c.numer().abs()).sum()
        };
        let bound = norm(inputs[0]).pow(self.degrees[1] as u64)
            * norm(inputs[1]).pow(self.degrees[0] as u64);
        let mut primes = RandomPrimes::new(62, Random::new(0));
        let fields: Vec<PrimeField> =
            (0..(bound.bits() + 1).div_ceil(61)).map(|_| primes.draw()).collect();
        let points: usize = self.lengths.iter().product();
        control::reserve(24 * points as u128 * fields.len() as u128);
        let image = |&field: &PrimeField| self.modulo(field, inputs);
        let images: Vec<Vec<u64>> = match points {
            ..THREADED_POINTS => fields.iter().map(image).collect::<Option<_>>()?,
            _ => fields.par_iter().map(image).collect::<Option<_>>()?,
        };
        let (mut values, mut modulus) = (vec![Integer::ZERO; points], Integer::ONE);
        for (field, image) in fields.into_iter().zip(images) {
            control::poll();
            let garner = Garner::new(&modulus, field);
            values.iter_mut().zip(image).for_each(|(old, new)| *old = garner.combine(old, new));
            modulus *= Integer::from(field.prime());
        }
        Some(values)
    }

    /// All the coefficients, unless the field has too few points.
    fn modulo(&self, field: PrimeField, inputs: [&Polynomial; 2]) -> Option<Vec<u64>> {
        let mut attempt = Attempt { number: 0, random: Random::new(0) };
        let samples =
            self.lengths.iter().map(|length| Samples::new(&field, length - 1, &mut attempt));
        let samples: Vec<_> = samples.collect::<Option<_>>()?;
        let inputs =
            inputs.map(|f| Sparse::of(f, &self.variables, &field, |c| residue(field, c)).sorted());
        let mut values = self.interpolate(field, &inputs, &samples)?;
        values.resize(self.lengths.iter().product(), 0);
        Some(values)
    }

    fn interpolate(
        &self,
        field: PrimeField,
        inputs: &[Sparse<PrimeField>; 2],
        samples: &[Samples<PrimeField>],
    ) -> Option<Vec<u64>> {
        match samples {
            [] => Some(vec![self.scalar(field, inputs.each_ref().map(|input| input.at(&[])))]),
            [only] => {
                let planes = inputs.each_ref().map(Sparse::to_bivariate);
                Some(only.interpolate_scalars(&field, |y| {
                    self.scalar(field, planes.each_ref().map(|f| f.at(y)))
                }))
            }
            [earlier @ .., last] => {
                let rows = last.interpolate(&field, |value| {
                    let fewer = inputs.each_ref().map(|input| input.without_last(value));
                    Some(Univariate::new(field, self.interpolate(field, &fewer, earlier)?))
                })?;
                let length: usize = self.lengths[..earlier.len()].iter().product();
                Some(
                    rows.0.iter().flat_map(|row| (0..length).map(|k| row.coefficient(k))).collect(),
                )
            }
        }
    }

    /// Sylvester's determinant for the original degrees, even where a leading coefficient vanishes.
    fn scalar(&self, field: PrimeField, pair: [Univariate<PrimeField>; 2]) -> u64 {
        let [mut first, mut second] = pair.map(Univariate::into_coefficients);
        first.resize(self.degrees[0] + 1, 0);
        second.resize(self.degrees[1] + 1, 0);
        let (mut above, mut below, mut is_negated) = (1, 1, false);
        while first.len() > 1 && second.len() > 1 {
            control::poll();
            let (n, m) = (first.len() - 1, second.len() - 1);
            let (top, lead) = (first[n], second[m]);
            if n < m {
                std::mem::swap(&mut first, &mut second);
                is_negated ^= n & m & 1 == 1;
                continue;
            }
            // Each step clears all of the first column but one entry, and expands along it.
            if lead == 0 {
                second.pop();
                above = field.multiply(above, top);
                continue;
            }
            first.pop();
            is_negated ^= m & 1 == 1;
            if n >= INVERSION_DEGREE {
                let ratio = field.multiply(top, field.inverse(lead));
                field.add_multiple(&mut first[n - m..], &field.negate(ratio), &second);
                above = field.multiply(above, lead);
            } else {
                first.iter_mut().for_each(|value| *value = field.multiply(*value, lead));
                field.add_multiple(&mut first[n - m..], &field.negate(top), &second);
                below = field.multiply(below, field.power(lead, m as u64 - 1));
            }
        }
        let (constant, other) =
            if second.len() == 1 { (&second, &first) } else { (&first, &second) };
        let value = field.multiply(above, field.power(constant[0], other.len() as u64 - 1));
        field.multiply(if is_negated { field.negate(value) } else { value }, field.inverse(below))
    }
}
