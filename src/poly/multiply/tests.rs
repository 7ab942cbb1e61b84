//! Packed products and quotients against the general ones.

use super::*;
use crate::control::Random;
use crate::number::Rational;
use crate::poly::testing::{parse, random_polynomial, ring};
use crate::poly::{MonomialOrder, PolynomialRing, Ring};

fn with_long_coefficients(polynomial: &Polynomial, bits: u64, random: &mut Random) -> Polynomial {
    let numbers = polynomial.ring().coefficients();
    polynomial.map_coefficients(polynomial.ring(), |value| {
        let above = Integer::random_below(&(Integer::ONE << bits), random) + Integer::ONE;
        let fraction = Rational::new(above.clone(), (random.below(2) * 6 + 1).into());
        value * numbers.rational(&fraction).unwrap_or_else(|| numbers.integer(above))
    })
}

fn rings() -> Vec<PolynomialRing> {
    let plain =
        [(0, "x"), (0, "x,y,z"), (2, "x,y"), (32003, "a,b,c,d,e,f,g,h"), ((1 << 62) - 57, "x,y")];
    let lex = ring(0, "x,y,z").with_order(MonomialOrder::lex(3).refining(&[0, 5, 1]));
    let others = [lex.with_coefficients(Ring::Integers), lex];
    plain.iter().map(|&(characteristic, names)| ring(characteristic, names)).chain(others).collect()
}

#[test]
fn packed_products_agree_with_general_ones_and_divide_back() {
    let mut random = Random::new(1);
    for ring in rings() {
        for (terms, degree, bits) in [(40, 9, 0), (30, 40, 58), (30, 9, 61), (60, 12, 300)] {
            let [f, g] = [bits, bits / 2 * random.below(3)].map(|bits| {
                let short = random_polynomial(&ring, terms, degree, &mut random);
                with_long_coefficients(&short, bits, &mut random)
            });
            let product = general_product(&f, &g);
            assert_eq!(packed_product(&f, &g), Some(product.clone()));
            assert_eq!(packed_quotient(&(&product + ring.variable(0)), &g), Some(None));
            assert_eq!(packed_quotient(&product, &g), Some(Some(f)));
        }
    }
}

#[test]
fn threaded_and_dense_products_take_the_right_values() {
    for (names, base, exponent) in [("x,y,z,t", "1+x-y+z+t", 11), ("x", "3*x-2", 400)] {
        let ring = ring(0, names);
        let power = parse(&ring, base).pow(exponent);
        let point = [2, 3, 5, 7].map(|value| Ring::Rationals.integer(value));
        let at = |polynomial: &Polynomial| polynomial.evaluate(&Ring::Rationals, &point).unwrap();
        assert_eq!(at(&(&power * &power)), at(&parse(&ring, base)).pow(2 * exponent));
    }
}
