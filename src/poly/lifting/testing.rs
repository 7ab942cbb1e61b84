//! Coefficient rings of every kind, for the tests of gcds and factoring.

use crate::control::Random;
use crate::number::Integer;
use crate::poly::testing::{parse_list, random_polynomial, ring};
use crate::poly::univariate::Field;
use crate::poly::{Polynomial, PolynomialRing, Ring};

/// The field with these generators, whose relations are a Gröbner basis.
pub fn extension(characteristic: u64, names: &str, relations: &str) -> Ring {
    let free = ring(characteristic, names);
    let relations = parse_list(&free, relations);
    free.quotient(relations.clone(), relations).declared_field().into()
}

/// The integers, the rationals, and prime fields from the least to the long.
pub fn number_rings() -> Vec<Ring> {
    let primes = [2, 3, 32003, (1 << 62) - 57].map(Integer::new);
    let long = (Integer::ONE << 89) - Integer::ONE;
    let fields = primes.iter().chain([&long]).map(Ring::modulo);
    [Ring::Integers, Ring::Rationals].into_iter().chain(fields).collect()
}

pub fn tower_fields() -> Vec<Ring> {
    vec![
        extension(2, "a", "a^2+a+1"),
        extension(3, "a", "a^3-a+1"),
        extension(0, "a", "a^2+1"),
        extension(0, "a,b", "a^2-2, b^2-3"),
        extension(101, "a,b", "a^2-2, b^2-a"),
        Ring::Fractions(ring(0, "s,t")),
        Ring::Fractions(ring(3, "s")),
    ]
}

/// A random polynomial of positive degree whose coefficients involve the field's generators.
pub fn sample(ring: &PolynomialRing, terms: usize, degree: u64, random: &mut Random) -> Polynomial {
    let field = ring.coefficients();
    let generator = match field {
        Ring::Polynomials(base) | Ring::Fractions(base) => field.promote(&base.variable(0).into()),
        _ => Some(field.random(40, random)),
    };
    loop {
        let [plain, twisted] =
            [terms, 2].map(|terms| random_polynomial(ring, terms, degree, random));
        let sum = plain + twisted.scale(generator.as_ref().unwrap());
        if !sum.is_constant() {
            return sum;
        }
    }
}
