//! Gcds of products with a planted factor, over every kind of coefficient.

use super::*;
use crate::poly::lifting::testing::{extension, number_rings, sample, tower_fields};
use crate::poly::testing::{parse, ring};
use crate::poly::{PolynomialRing, Ring};

/// `f` and `f*g + 1` are coprime whatever `f` and `g` are.
fn check_planted(ring: &PolynomialRing, terms: usize, degree: u64, random: &mut Random) {
    let [f, g, shared] = [degree, 2, degree].map(|degree| sample(ring, terms, degree, random));
    let coprime = &f * g + ring.one();
    assert!(gcd(&f, &coprime).is_one());
    assert_eq!(
        gcd(&(f * &shared), &(coprime * &shared)).normalized(),
        shared.normalized(),
        "{ring:?}"
    );
}

#[test]
fn a_planted_factor_is_found_over_numbers() {
    let mut random = Random::new(1);
    for numbers in number_rings() {
        for names in ["x", "x,y", "x,y,z", "a,b,c,d,e,f,g,h,i,j"] {
            for terms in [1, 2, 3, 4, 6, 12] {
                check_planted(
                    &ring(0, names).with_coefficients(numbers.clone()),
                    terms,
                    5,
                    &mut random,
                );
            }
        }
    }
}

#[test]
fn a_planted_factor_is_found_over_towers() {
    let mut random = Random::new(2);
    for field in tower_fields() {
        for names in ["x", "x,y", "x,y,z"] {
            check_planted(&ring(0, names).with_coefficients(field.clone()), 3, 2, &mut random);
        }
    }
}

#[test]
fn long_fractions_in_a_number_field_return_from_their_residues() {
    let ring = ring(0, "x,y").with_coefficients(extension(0, "a", "3*a^3-a-5"));
    let generator = ring.promote(&ring.coefficients().generators()[0]).unwrap();
    let shared =
        parse(&ring, "123456789123456789*x^2+y") * (&generator + ring.one()).pow(20) + generator;
    let [left, right] = ["x*y+1", "x^2-y"].map(|text| parse(&ring, text) * &shared);
    assert_eq!(gcd(&left, &right), shared.monic());
}

#[test]
fn contents_high_powers_and_the_first_prime_do_not_mislead() {
    let ring = ring(0, "x,y").with_coefficients(Ring::Integers);
    for (left, right, expected) in [
        ("6*x^2*y+6*x*y", "-4*x^2+4", "2*x+2"),
        ("0", "-3*x+y", "3*x-y"),
        ("x^2000000000-y^2", "x^2000000000-2*x^1000000000*y+y^2", "x^1000000000-y"),
        ("x^2+y^3+1", "x^2+y^3+2147483630", "1"),
        (
            "2147483629*x^2*y^2+2147483630*x*y+1",
            "2147483629*x^2*y^2-2147483628*x*y-1",
            "2147483629*x*y+1",
        ),
    ] {
        assert_eq!(gcd(&parse(&ring, left), &parse(&ring, right)), parse(&ring, expected));
    }
}
