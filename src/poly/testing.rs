//! Short ways to write rings and polynomials in the engine's tests.

use super::{Builder, MonomialOrder, Polynomial, PolynomialRing, Ring};
use crate::control::Random;
use crate::number::Integer;

/// The ring in grevlex order in comma-separated variables; over the rationals in characteristic 0.
pub fn ring(characteristic: u64, names: &str) -> PolynomialRing {
    let names: Vec<String> = names.split(',').map(String::from).collect();
    let field =
        if characteristic == 0 { Ring::Rationals } else { Ring::modulo(&characteristic.into()) };
    let order = MonomialOrder::grevlex(names.len());
    PolynomialRing::new(field, names, order)
}

/// Reads an expanded polynomial such as `3/2*x^2*y - z + 1`.
pub fn parse(ring: &PolynomialRing, text: &str) -> Polynomial {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let base = match ring.names().iter().position(|name| name == base) {
            Some(variable) => ring.variable(variable),
            None => ring.constant(ring.coefficients().rational(&base.parse().unwrap()).unwrap()),
        };
        base.pow(exponent.parse().unwrap())
    };
    let text = text.replace(' ', "").replace('-', "+-1*");
    let terms = text.split('+').filter(|term| !term.is_empty());
    terms.fold(ring.zero(), |sum, term| {
        sum + term.split('*').fold(ring.one(), |product, text| product * factor(text))
    })
}

/// Reads comma-separated expanded polynomials.
pub fn parse_list(ring: &PolynomialRing, text: &str) -> Vec<Polynomial> {
    text.split(',').map(|item| parse(ring, item)).collect()
}

/// A sum of at most `terms` terms of degree at most `degree`, with one-digit coefficients.
pub fn random_polynomial(
    ring: &PolynomialRing,
    terms: usize,
    degree: u64,
    random: &mut Random,
) -> Polynomial {
    let mut builder = Builder::new(ring);
    for _ in 0..terms {
        let mut exponents = vec![0; ring.variable_count()];
        for _ in 0..random.below(degree + 1).max(random.below(degree + 1)) {
            exponents[random.below(ring.variable_count() as u64) as usize] += 1;
        }
        builder.push(&exponents, ring.coefficients().integer(Integer::new(random.between(-9, 9))));
    }
    builder.finish()
}
