//! Factoring in several variables over the integers and finite fields.
//!
//! The factors of an image in the main variable are lifted by sparse interpolation, with Hensel's
//! lemma supplying the images in two variables. Each factor is scaled to the leading coefficient of
//! the whole polynomial, which is known, and made primitive at the end.

use super::finite::DistinctDegrees;
use super::integers;
use crate::control::Random;
use crate::number::Integer;
use crate::poly::lifting::{
    Attempt, Bivariate, Images, Samples, Source, Sparse, Task, coefficient_bits, lift,
};
use crate::poly::univariate::{Field, Integers, Univariate};
use crate::poly::{Element, Polynomial, monomial};

/// The irreducible factors of a polynomial with coprime integer coefficients that is primitive and
/// separable in `main`. By Hilbert's theorem, most images have no more factors than it has.
pub(super) fn over_integers(polynomial: &Polynomial, main: usize) -> Vec<Polynomial> {
    let variables = main_first(polynomial, main);
    if variables.len() == 1 {
        let factors = integers::factors(&polynomial.to_integral(main));
        return factors.iter().map(|factor| factor.in_ring(polynomial.ring(), main)).collect();
    }
    let integer = |value: &Element| value.to_rational().unwrap_or_default().into_raw().0;
    let sparse = Sparse::of(polynomial, &variables, &Integers, integer).sorted();
    let source = Source { polynomials: &[polynomial], variables: &variables };
    // Mahler's bound: a scaled factor has no greater measure than the polynomial.
    let bits = coefficient_bits(polynomial) + monomial::degree(&polynomial.degrees()) + 32;
    Attempt::repeat(Random::for_input(polynomial), |attempt| {
        let range = Integer::ONE << attempt.bits().into();
        let draw = |_| Integer::random_below(&range, &mut attempt.random) + Integer::new(2);
        let base: Vec<Integer> = (1..variables.len()).map(draw).collect();
        let fewer = base.iter().rev().fold(None, |fewer: Option<Sparse<_>>, coordinate| {
            Some(fewer.as_ref().unwrap_or(&sparse).without_last(coordinate))
        });
        let image = fewer?.at(&[]).primitive();
        if image.squarefree_part().degree() < sparse.degree_in(0) {
            return None;
        }
        let factors = integers::factors(&image);
        if factors.len() == 1 {
            return Some(vec![polynomial.clone()]);
        }
        attempt.over_integers(source, bits, &FromIntegers { base, factors }, |scaled| {
            confirm(polynomial, main, scaled)
        })
    })
}

/// The same over a finite field. By Bertini's theorem, the image over most lines has no more
/// factors than the polynomial.
pub(super) fn over_finite_field(polynomial: &Polynomial, main: usize) -> Vec<Polynomial> {
    let variables = main_first(polynomial, main);
    let source = Source { polynomials: &[polynomial], variables: &variables };
    Attempt::repeat(Random::for_input(polynomial), |attempt| {
        if variables.len() == 1 {
            return attempt.in_field(source, &InOneVariable);
        }
        let scaled =
            attempt.in_large_field(source, polynomial.total_degree() as usize / 4, &AlongLine)?;
        confirm(polynomial, main, &scaled)
    })
}

fn main_first(polynomial: &Polynomial, main: usize) -> Vec<usize> {
    let mut variables = polynomial.variables();
    variables.sort_by_key(|&variable| variable != main);
    variables
}

/// The primitive parts of the candidates, if they multiply to the polynomial.
fn confirm(polynomial: &Polynomial, main: usize, scaled: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let factors: Vec<Polynomial> = scaled.iter().map(|factor| factor.primitive_in(main)).collect();
    (Polynomial::product(polynomial.ring(), &factors) == polynomial.normalized()).then_some(factors)
}

struct InOneVariable;

impl Task for InOneVariable {
    type Output = Option<Vec<Polynomial>>;

    fn run<F: Field>(&self, images: &Images<F>, attempt: &mut Attempt) -> Self::Output {
        let factors = DistinctDegrees::of(&images.inputs[0].at(&[])).factors(&mut attempt.random);
        factors.iter().map(|factor| images.export(&Sparse::from_univariate(factor))).collect()
    }
}

/// Lifts, modulo a prime, the factors over the integers of the image at `base`.
struct FromIntegers {
    base: Vec<Integer>,
    factors: Vec<Univariate<Integers>>,
}

impl Task for FromIntegers {
    type Output = Option<Vec<Polynomial>>;

    fn run<F: Field>(&self, images: &Images<F>, attempt: &mut Attempt) -> Self::Output {
        let field = images.field;
        let prime = field.characteristic().small()?.unsigned_abs();
        let reduce = |value: &Integer| field.of(value.residue(prime));
        let base: Vec<_> = self.base.iter().map(reduce).collect();
        let factors: Vec<_> =
            self.factors.iter().map(|f| f.map(field.clone(), reduce).monic()).collect();
        let lifted = lift_factors(&images.inputs[0], &base, &factors, attempt)?;
        lifted.iter().map(|factor| images.export(factor)).collect()
    }
}

/// Factors in a finite field, which may be an extension of that of the coefficients.
struct AlongLine;

impl Task for AlongLine {
    type Output = Option<Vec<Polynomial>>;

    fn run<F: Field>(&self, images: &Images<F>, attempt: &mut Attempt) -> Self::Output {
        let (field, polynomial) = (images.field, &images.inputs[0]);
        let base = attempt.point(field, polynomial.width() - 1);
        let image = polynomial.at(&base);
        if image.degree() < polynomial.degree_in(0) || !image.is_separable() {
            return None;
        }
        let local = DistinctDegrees::of(&image).factors(&mut attempt.random);
        if local.len() == 1 {
            return Some(vec![images.export(polynomial)?]);
        }
        let plane = over_line(polynomial, field, &base, attempt)?;
        let whole = (plane.0.len() + 1) * (1 + attempt.number as usize);
        // Where the total degree is reached in the main variable, short series already tell much.
        let short = local.len().isqrt() * 3 + 4;
        let is_telling = plane.total_degree() == image.degree() && 2 * short < whole;
        let (factors, mut lifted) =
            is_telling.then_some(short).into_iter().chain([whole]).find_map(|length| {
                let factors = merge(&local, &plane.group_factors(&local, length)?);
                lift_factors(polynomial, &base, &factors, attempt).map(|lifted| (factors, lifted))
            })?;
        let orbits = conjugates(&lifted, field, &images.origin().size()?)?;
        if orbits.len() < factors.len() {
            lifted = lift_factors(polynomial, &base, &merge(&factors, &orbits), attempt)?;
        }
        lifted.iter().map(|factor| images.export(factor)).collect()
    }
}

/// The polynomial with its minor variables on a random line through `base`.
fn over_line<F: Field>(
    polynomial: &Sparse<F>,
    field: &F,
    base: &[F::Element],
    attempt: &mut Attempt,
) -> Option<Bivariate<F>> {
    let direction = attempt.point(field, base.len());
    Samples::new(field, polynomial.minor_degree(), attempt)?.interpolate(field, |time| {
        let mut point = base.to_vec();
        field.add_multiple(&mut point, time, &direction);
        Some(polynomial.at(&point))
    })
}

fn merge<F: Field>(factors: &[Univariate<F>], groups: &[Vec<usize>]) -> Vec<Univariate<F>> {
    let one = Univariate::one(factors[0].domain().clone());
    groups
        .iter()
        .map(|group| group.iter().fold(one.clone(), |f, &index| &f * &factors[index]))
        .collect()
}

/// The orbits of the factors under the automorphisms that fix the subfield of this size.
fn conjugates<F: Field>(
    factors: &[Sparse<F>],
    field: &F,
    size: &Integer,
) -> Option<Vec<Vec<usize>>> {
    let is_whole = factors.len() == 1 || field.size().as_ref() == Some(size);
    let image = |index: usize| {
        let conjugate = factors[index].map(field, |value| field.raised(value, size));
        factors.iter().position(|factor| *factor == conjugate)
    };
    let mut orbits: Vec<Vec<usize>> = Vec::new();
    for first in 0..factors.len() {
        let (mut orbit, mut next) = (Vec::new(), first);
        while !orbit.contains(&next) && !orbits.iter().any(|earlier| earlier.contains(&next)) {
            orbit.push(next);
            next = if is_whole { next } else { image(next)? };
        }
        orbits.extend((!orbit.is_empty()).then_some(orbit));
    }
    Some(orbits)
}

/// The scaled factors whose images at `base` are proportional to the monic `factors`.
fn lift_factors<F: Field>(
    polynomial: &Sparse<F>,
    base: &[F::Element],
    factors: &[Univariate<F>],
    attempt: &mut Attempt,
) -> Option<Vec<Sparse<F>>> {
    if factors.len() == 1 {
        return Some(vec![polynomial.clone()]);
    }
    let image = polynomial.at(base);
    let (field, degree) = (image.domain(), polynomial.degree_in(0));
    let known: Vec<_> = factors.iter().map(|factor| factor.scale(&image.lead())).collect();
    let extend = |variable: usize, planes: &[Bivariate<F>], known: &[Univariate<F>]| {
        let (offset, length) = (&base[variable - 1], planes[0].0.len());
        let plane = planes[0].clone().translated(offset);
        if plane.0[0].degree() != degree {
            return None;
        }
        let monic: Vec<_> = known.iter().map(Univariate::monic).collect();
        let scale = |series: &Bivariate<F>| {
            let scaled = series.times_series(&plane.column(degree), length + 1);
            scaled.0[length].is_zero().then(|| scaled.translated(&field.negative(offset)))
        };
        plane.lift_factors(&monic, length + 1)?.iter().map(scale).collect()
    };
    lift(std::slice::from_ref(polynomial), base, &known, attempt, extend)
}
