//! Modular computations over the rationals: learn at one prime, replay at many, lift.

use super::{Image, Supports, Trace};
use crate::control::Random;
use crate::number::{Fractions, Lifting, PrimeField};
use crate::poly::{Coefficients, Polynomial, PolynomialRing, Ring};

/// Polynomials over the rationals, from a method that computes their images from those of
/// `generators`, which are not zero. The method must record all it does in the trace.
///
/// It runs in full at three random primes, which must agree in their supports; an error needs all
/// three to be unlucky. The other primes replay the first.
pub fn lift(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    method: impl Fn(Image, &mut Trace) -> Image + Sync,
) -> (Supports, Vec<Fractions>) {
    let supports =
        Supports::new(ring.variable_count(), generators.iter().map(Polynomial::monomials));
    let residues = |field| {
        Image::residues(generators, field).filter(|rows| rows.iter().all(|row| row[0] != 0))
    };
    let mut random = Random::for_input(generators);
    loop {
        let mut lifting = Lifting::new(random.split());
        let mut draw = || loop {
            let field = lifting.draw();
            if let Some(residues) = residues(field) {
                return Image { field, supports: supports.clone(), residues };
            }
        };
        let (first, others, mut trace) = (draw(), [draw(), draw()], Trace::recording());
        let (learned, checks) = rayon::join(
            || method(first, &mut trace),
            || others.map(|image| method(image, &mut Trace::off())),
        );
        if checks.iter().any(|check| check.supports != learned.supports) {
            continue;
        }
        lifting.add(learned.field, learned.residues);
        checks.into_iter().for_each(|check| lifting.add(check.field, check.residues));
        if let Some(rows) = lifting.finish(|field| trace.replay(field, residues(field)?)) {
            return (learned.supports, rows);
        }
    }
}

/// The basis from one prime, if each generator is a monomial or a difference of two.
///
/// Buchberger's algorithm then meets only such polynomials, and does the same over every field.
pub fn binomial_basis(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    method: impl Fn(Image) -> Image,
) -> Option<Vec<Polynomial>> {
    let is_pure = |it: &Polynomial| {
        it.len() == 1 || it.len() == 2 && (&*it.coefficient(0) + &*it.coefficient(1)).is_zero()
    };
    generators.iter().all(is_pure).then_some(())?;
    let field = PrimeField::new(1_000_000_007);
    let supports =
        Supports::new(ring.variable_count(), generators.iter().map(Polynomial::monomials));
    let residues =
        generators.iter().map(|it| [1, field.prime() as u32 - 1][..it.len()].to_vec()).collect();
    let Image { supports, residues, .. } = method(Image { field, supports, residues });
    let signs = |row: Vec<u32>| {
        Coefficients::Elements(
            row.iter()
                .map(|&value| Ring::Rationals.integer(field.symmetric(value.into())))
                .collect(),
        )
    };
    Some(supports.polynomials(ring, residues.into_iter().map(signs)))
}
