//! Factorizations against planted irreducible factors, exhaustive search and known patterns.

use super::*;
use crate::control::Random;
use crate::poly::PolynomialRing;
use crate::poly::lifting::testing::{extension, number_rings, sample, tower_fields};
use crate::poly::resultant::resultant;
use crate::poly::testing::{parse, ring};

/// The degrees and multiplicities of the factors, which are checked to multiply back.
fn shape(polynomial: &Polynomial) -> Vec<(u64, u32)> {
    let Factorization { unit, factors } = factor(polynomial).unwrap();
    let powers: Vec<_> = factors.iter().map(|(f, power)| f.pow((*power).into())).collect();
    assert_eq!(Polynomial::product(polynomial.ring(), &powers).scale(&unit), *polynomial);
    factors.iter().map(|(f, power)| (f.total_degree(), *power)).collect()
}

/// The factors of a product must be those of its parts, taken together.
fn check_product(ring: &PolynomialRing, terms: usize, degree: u64, random: &mut Random) {
    let [f, g, h] = [degree, degree, 2].map(|degree| sample(ring, terms, degree, random));
    let whole = &f * &g * h.pow(2);
    let mut expected: Factors = Vec::new();
    for (part, power) in [&f, &g, &h, &h].iter().flat_map(|part| factor(part).unwrap().factors) {
        match expected.iter_mut().find(|known| known.0 == part) {
            Some(known) => known.1 += power,
            None => expected.push((part, power)),
        }
    }
    expected.sort_by(|a, b| a.0.compare(&b.0));
    assert_eq!(factor(&whole).unwrap().factors, expected, "{ring:?}: {whole}");
    let distinct = Polynomial::product(ring, expected.iter().map(|known| &known.0));
    assert_eq!(squarefree_part(&whole), Ok(distinct.normalized()));
    shape(&whole);
}

#[test]
fn products_over_numbers_have_the_factors_of_their_parts() {
    let mut random = Random::new(1);
    for numbers in number_rings() {
        for names in ["x", "x,y", "x,y,z", "a,b,c,d,e,f"] {
            for terms in [2, 3, 5] {
                check_product(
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
fn products_over_towers_have_the_factors_of_their_parts() {
    let mut random = Random::new(2);
    for field in tower_fields() {
        for names in ["x", "x,y"] {
            check_product(&ring(0, names).with_coefficients(field.clone()), 3, 2, &mut random);
        }
    }
}

#[test]
fn no_product_of_two_polynomials_over_two_elements_is_called_irreducible() {
    let ring = ring(2, "x,y");
    let monomials = ["1", "x", "y", "x^2", "x*y", "y^2"].map(|text| parse(&ring, text));
    let chosen =
        |mask: usize| (0..6).filter(move |bit| mask >> bit & 1 == 1).map(|bit| &monomials[bit]);
    let all: Vec<_> = (2..64).map(|mask| Polynomial::sum(&ring, chosen(mask))).collect();
    for (index, f) in all.iter().enumerate() {
        let is_reducible =
            all[..6].iter().any(|line| line != f && f.divide_exactly(line).is_some());
        let count = |f: &Polynomial| shape(f).iter().map(|part| part.1).sum::<u32>();
        assert_eq!(count(f), 1 + u32::from(is_reducible));
        all[..index]
            .iter()
            .step_by(7)
            .for_each(|g| assert_eq!(count(&(f * g)), count(f) + count(g)));
    }
}

#[test]
fn all_irreducibles_of_a_finite_field_divide_the_field_polynomial() {
    for (field, size, counts) in [
        (ring(2, "x").coefficients().clone(), 256, &[(1, 2), (2, 1), (4, 3), (8, 30)][..]),
        (ring(3, "x").coefficients().clone(), 243, &[(1, 3), (5, 48)]),
        (extension(2, "a", "a^2+a+1"), 64, &[(1, 4), (3, 20)]),
    ] {
        let x = ring(0, "x").with_coefficients(field).variable(0);
        let expected = counts.iter().flat_map(|&(degree, count)| vec![(degree, 1); count]);
        assert_eq!(shape(&(x.pow(size) - x)), expected.collect::<Vec<_>>());
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recombined() {
    let ring = ring(0, "x,t");
    let adjoin = |f: Polynomial, prime: &u32| {
        resultant(&f.substitute(0, &parse(&ring, "x+t")), &parse(&ring, &format!("t^2-{prime}")), 1)
    };
    let f = [2, 3, 5, 7, 11, 13].iter().fold(ring.variable(0), adjoin);
    assert_eq!(shape(&f), [(64, 1)]);
    assert_eq!(shape(&(f.substitute(0, &parse(&ring, "2*x+1")) * f)), [(64, 1); 2]);
    assert_eq!(shape(&parse(&ring, "x^120-1")).len(), 16);
}

#[test]
fn the_field_decides_which_forms_split() {
    let shape_over =
        |field: Ring, text| shape(&parse(&ring(0, "x,y,z,w").with_coefficients(field), text));
    let prime = |p: i64| Ring::modulo(&p.into());
    assert_eq!(shape_over(extension(0, "i", "i^2+1"), "x^4-y^4"), [(1, 1); 4]);
    assert_eq!(shape_over(extension(0, "a,b", "a^2-2, b^2-3"), "x^4-10*x^2+1"), [(1, 1); 4]);
    assert_eq!(shape_over(prime(3), "x^4-y^4"), [(1, 1), (1, 1), (2, 1)]);
    assert_eq!(shape_over(prime(2), "x^2+x*y+y^2"), [(2, 1)]);
    assert_eq!(shape_over(prime(3), "x^9-y^3*z^6"), [(3, 3)]);
    // This splits whenever `z` and `w` take values in a finite field.
    let biquadratic = "x^4 - 2*x^2*y^2*z - 2*x^2*y^2*w + y^4*z^2 - 2*y^4*z*w + y^4*w^2";
    assert_eq!(shape_over(prime(32003), biquadratic), [(6, 1)]);
}

#[test]
fn rings_out_of_reach_are_refused() {
    let free = ring(0, "x,y");
    let relation = vec![parse(&free, "x*y-1")];
    let quotient = free.quotient(relation.clone(), relation);
    assert_eq!(factor(&parse(&quotient, "x^2-1")), Err(FactorError::Quotient));
    let over = |field| factor(&parse(&free.with_coefficients(field), "x^2-1"));
    assert_eq!(over(Ring::Reals), Err(FactorError::Inexact));
    assert_eq!(over(Ring::Fractions(quotient)), Err(FactorError::UnknownField));
}
