//! Gcds over number fields, from their images modulo primes (Encarnación's method).
//!
//! Modulo a prime the field becomes a product of fields. It is treated as one, since a random prime
//! of 62 bits divides the norm of a leading coefficient with negligible probability.

use super::gcd;
use crate::control::Random;
use crate::number::{Integer, PrimeField, RandomPrimes, reconstruct};
use crate::poly::lifting::{SLACK_BITS, Unfolding, remainder_step};
use crate::poly::{Builder, Element, Polynomial, PolynomialRing, Ring};

/// The monic gcd, or `None` unless the coefficients lie in a finite extension of the rationals.
pub(super) fn over_number_field(left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
    let field = left.ring().coefficients().as_polynomials()?;
    (*field.flat().coefficients() == Ring::Rationals && field.is_finite_dimensional())
        .then_some(())?;
    let view = Unfolding::of(left.ring())?;
    let (joint, inputs) = (view.joint_ring(), [left, right].map(|input| view.unfold(input)));
    let mut primes = RandomPrimes::new(62, Random::for_input(&inputs));
    let (mut known, mut modulus, mut count) = (joint.zero(), Integer::ONE, 0usize);
    let mut next_try = 1;
    loop {
        let prime = primes.draw();
        let Some(image) = image(left.ring(), field, &inputs, prime) else { continue };
        let image = image.map_coefficients(joint, |value| {
            Element::Rational(value.to_rational().unwrap_or_default())
        });
        if known.is_zero() || known.lead_monomial() != image.lead_monomial() {
            (known, modulus, count, next_try) = (joint.zero(), Integer::ONE, 0, 1);
        }
        known = remainder_step(&known, &modulus, &image, prime);
        modulus *= Integer::from(prime.prime());
        count += 1;
        if count < next_try {
            continue;
        }
        next_try = count + 1 + count / 4;
        let candidate = fractions(&known, &modulus).map(|joint| view.fold(&joint));
        let divides = |common: &Polynomial| {
            common.is_one()
                || [left, right].iter().all(|whole| whole.divide_exactly(common).is_some())
        };
        if let Some(common) = candidate.filter(divides) {
            return Some(common);
        }
    }
}

/// The monic gcd of the unfolded inputs modulo a prime, unless that divides a denominator or a
/// leading coefficient.
fn image(
    ring: &PolynomialRing,
    field: &PolynomialRing,
    inputs: &[Polynomial; 2],
    prime: PrimeField,
) -> Option<Polynomial> {
    let reduce = |polynomial: &Polynomial, target: &PolynomialRing| {
        let mut builder = Builder::new(target);
        for (exponents, value) in polynomial.terms() {
            builder
                .push(exponents, Element::Residue(prime.of_rational(value.as_rational()?)?, prime));
        }
        Some(builder.finish()).filter(|_| {
            polynomial.coefficient(0).as_rational().and_then(|lead| prime.of_rational(lead))
                != Some(0)
        })
    };
    let free = field.flat().with_coefficients(Ring::Prime(prime));
    let relations = field.relations().iter().map(|relation| Some(reduce(relation, &free)?.monic()));
    let relations: Vec<_> = relations.collect::<Option<_>>()?;
    let residues = free.quotient(relations.clone(), relations).declared_field();
    let view = Unfolding::of(&ring.with_coefficients(residues.into()))?;
    let [left, right] =
        inputs.each_ref().map(|input| Some(view.fold(&reduce(input, view.joint_ring())?)));
    Some(view.unfold(&gcd(&left?, &right?)))
}

/// The polynomial with short fractions that has these residues, if there is one.
fn fractions(residues: &Polynomial, modulus: &Integer) -> Option<Polynomial> {
    let mut builder = Builder::new(residues.ring());
    for (exponents, value) in residues.terms() {
        let residue = value.as_rational()?.numer();
        let residue = if residue.is_negative() { residue + modulus } else { residue.clone() };
        let fraction = reconstruct(&residue, modulus)?;
        (fraction.numer().bits() + fraction.denom().bits() + SLACK_BITS < modulus.bits())
            .then_some(())?;
        builder.push(exponents, Element::Rational(fraction));
    }
    Some(builder.finish_sorted())
}
