//! Resultants of dense polynomials over the integers, the rationals and word-size prime fields, by
//! evaluation and interpolation. Bounds on degrees and coefficients make the result certain.

use crate::control::{self, Random};
use crate::number::{Garner, Integer, PrimeField, RandomPrimes};
use crate::poly::lifting::{Grid, Sparse, residue};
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
const INVERSION_DEGREE: usize = 64;

/// The resultant in a flat ring, or `None` if this method does not apply or does not pay.
pub(super) fn resultant(left: &Polynomial, right: &Polynomial, main: usize) -> Option<Polynomial> {
    let numbers = left.ring().coefficients();
    matches!(numbers, Ring::Prime(_) | Ring::Integers | Ring::Rationals).then_some(())?;
    let plan = Plan::new(left, right, main)?;
    if let Ring::Prime(field) = *numbers {
        let values = plan.modulo(field, [left, right])?.into_iter();
        return Some(plan.assemble(left, values.map(|value| Element::Residue(value, field))));
    }
    let scale =
        left.content().pow(plan.degrees[1] as u64) * right.content().pow(plan.degrees[0] as u64);
    let values = plan.over_integers([&left.normalized(), &right.normalized()])?.into_iter();
    Some(plan.assemble(left, values.map(|value| numbers.integer(value) * &scale)))
}

struct Plan {
    /// The eliminated variable, then the others.
    variables: Vec<usize>,
    /// The degrees of the two polynomials in the eliminated variable.
    degrees: [usize; 2],
    /// The exponents that the resultant may have in the others.
    grid: Grid,
}

impl Plan {
    fn new(left: &Polynomial, right: &Polynomial, main: usize) -> Option<Plan> {
        let degrees = [left, right].map(|polynomial| polynomial.degree_in(main) as usize);
        let least = Some(degrees[0].min(degrees[1])).filter(|&least| least >= LEAST_DEGREE)?;
        let mut variables: Vec<_> =
            monomial::variables(&monomial::lcm(&left.degrees(), &right.degrees())).collect();
        variables.sort_by_key(|&variable| variable != main);
        // If the eliminated variable has weight `w`, the resultant has at most this weight.
        let bound = |counted: &[usize], w: u128| {
            let weight = |m: &[Exponent]| {
                counted.iter().map(|&v| u128::from(m[v])).sum::<u128>() + w * u128::from(m[main])
            };
            let [a, b] = [left, right].map(|f| f.monomials().map(weight).max().unwrap_or(0));
            let [n, m] = degrees.map(|degree| degree as u128);
            (m * a + n * b - w * m * n).min(MOST_POINTS as u128) as usize
        };
        let degree = |counted: &[usize]| bound(counted, 0).min(bound(counted, 1));
        let lengths = variables[1..].iter().map(|&variable| degree(&[variable]) + 1).collect();
        let affordable = (POINTS_PER_PRODUCT * left.len() * right.len()).saturating_mul(least);
        let most = MOST_POINTS.min(affordable) / (degrees[0].max(degrees[1]) / least);
        let grid = Grid::new(lengths, degree(&variables[1..]), most).filter(|_| most > 0)?;
        Some(Plan { variables, degrees, grid })
    }

    fn assemble(&self, like: &Polynomial, values: impl Iterator<Item = Element>) -> Polynomial {
        let mut builder = Builder::new(like.ring());
        let mut exponents = vec![0; like.ring().variable_count()];
        for (number, value) in values.enumerate().filter(|cell| !cell.1.is_zero()) {
            self.variables[1..]
                .iter()
                .zip(self.grid.point(number))
                .for_each(|(&v, e)| exponents[v] = e);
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
        let points = self.grid.size();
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
        self.grid.lengths.iter().all(|&length| length as u64 <= field.prime()).then_some(())?;
        let inputs =
            inputs.map(|f| Sparse::of(f, &self.variables, &field, |c| residue(field, c)).sorted());
        let mut fractions = Vec::with_capacity(self.grid.size());
        self.evaluate(&inputs, self.grid.total, &mut fractions);
        // Montgomery's trick: one inversion serves all the denominators.
        let mut product = 1;
        let scaled = |&[above, below]: &[u64; 2]| {
            let earlier = product;
            product = field.multiply(earlier, below);
            field.multiply(above, earlier)
        };
        let mut values: Vec<u64> = fractions.iter().map(scaled).collect();
        let mut inverse = field.inverse(product);
        for (value, &[_, below]) in values.iter_mut().zip(&fractions).rev() {
            (*value, inverse) = (field.multiply(*value, inverse), field.multiply(inverse, below));
        }
        self.grid.interpolate(field, &vec![0; self.grid.lengths.len()], &mut values);
        Some(values)
    }

    /// Appends the resultants at the points whose entries for the variables that are left add up to
    /// at most `total`.
    fn evaluate(&self, inputs: &[Sparse<PrimeField>; 2], total: usize, values: &mut Vec<[u64; 2]>) {
        let (field, count) = (*inputs[0].domain(), inputs[0].width() - 1);
        let Some(&length) = self.grid.lengths[..count].last() else {
            return values.push(self.scalar(field, inputs.each_ref().map(|input| input.at(&[]))));
        };
        let entries = 0..length.min(total + 1) as u64;
        if count == 1 {
            let planes = inputs.each_ref().map(Sparse::to_bivariate);
            return values
                .extend(entries.map(|y| self.scalar(field, planes.each_ref().map(|f| f.at(&y)))));
        }
        for entry in entries {
            let fewer = inputs.each_ref().map(|input| input.without_last(&entry));
            self.evaluate(&fewer, total - entry as usize, values);
        }
    }

    /// Sylvester's determinant for the original degrees, even where a leading coefficient vanishes,
    /// as a numerator and a denominator.
    fn scalar(&self, field: PrimeField, pair: [Univariate<PrimeField>; 2]) -> [u64; 2] {
        let [mut first, mut second] = pair.map(Univariate::into_coefficients);
        first.resize(self.degrees[0] + 1, 0);
        second.resize(self.degrees[1] + 1, 0);
        let (mut above, mut below, mut is_negated) = (1, 1, false);
        // The product of the scales of rows, whose power `m - 1` is still owed to the denominator.
        let mut scales = 1;
        while first.len() > 1 && second.len() > 1 {
            control::poll();
            let (n, m) = (first.len() - 1, second.len() - 1);
            let (top, lead) = (first[n], second[m]);
            if n < m {
                (n..m).for_each(|_| below = field.multiply(below, scales));
                std::mem::swap(&mut first, &mut second);
                is_negated ^= n & m & 1 == 1;
                continue;
            }
            // Each step clears all of the first column but one entry, and expands along it.
            if lead == 0 {
                second.pop();
                below = if m > 1 { field.multiply(below, scales) } else { below };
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
                scales = field.multiply(scales, lead);
            }
        }
        let (constant, other) =
            if second.len() == 1 { (&second, &first) } else { (&first, &second) };
        let value = field.multiply(above, field.power(constant[0], other.len() as u64 - 1));
        [if is_negated { field.negate(value) } else { value }, below]
    }
}
