//! Modular computations over the rationals: learn at one prime, replay at many, lift.

use super::{Image, Residues, Supports, Trace};
use crate::control::Random;
use crate::number::{Fractions, Lifting, PrimeField};
use crate::poly::{Polynomial, PolynomialRing};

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
    lift_images(&supports, residues, Random::for_input(generators), method)
}

pub fn lift_images(
    supports: &Supports,
    residues: impl Fn(PrimeField) -> Option<Residues> + Sync,
    mut random: Random,
    method: impl Fn(Image, &mut Trace) -> Image + Sync,
) -> (Supports, Vec<Fractions>) {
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
