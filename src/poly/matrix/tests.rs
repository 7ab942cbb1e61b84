//! The matrix algorithms against one another and against their defining identities.

use super::Matrix;
use crate::control::Random;
use crate::poly::testing::{random_polynomial, ring};
use crate::poly::{Fraction, Ring};

fn rings() -> Vec<Ring> {
    let small = ring(3, "x").coefficients().clone();
    let fractions = Ring::Fractions(ring(5, "t"));
    vec![
        Ring::Integers,
        Ring::Rationals,
        small,
        ring(0, "x").into(),
        ring(7, "x,y").into(),
        fractions,
    ]
}

fn random_matrix(ring: &Ring, rows: usize, columns: usize, random: &mut Random) -> Matrix {
    Matrix::from_fn(ring, rows, columns, |_, _| match ring {
        Ring::Polynomials(ring) => random_polynomial(ring, 2, 1, random).into(),
        Ring::Fractions(ring) => {
            let [above, below] = [0; 2].map(|_| random_polynomial(ring, 2, 1, random));
            Fraction::new(&above, &below).unwrap_or_else(|| above.into()).into()
        }
        _ => {
            let denominator = ring.integer(random.between(1, 2)).inverse();
            ring.integer(random.between(-4, 4)) * denominator.unwrap_or(ring.one())
        }
    })
}

#[test]
fn determinants_agree_with_elimination_and_multiply() {
    let mut random = Random::new(1);
    for (ring, size) in rings().iter().flat_map(|ring| (0..6).map(move |size| (ring, size))) {
        let [a, b] = [0; 2].map(|_| random_matrix(ring, size, size, &mut random));
        assert_eq!(a.determinant(), a.clone().determinant_by_elimination());
        assert_eq!((&a * &b).determinant(), a.determinant() * b.determinant());
    }
}

#[test]
fn exterior_powers_obey_cauchy_binet() {
    let mut random = Random::new(2);
    for ring in &rings()[..5] {
        let (a, b) =
            (random_matrix(ring, 4, 5, &mut random), random_matrix(ring, 5, 4, &mut random));
        for size in 0..6 {
            let product = &a.exterior_power(size) * &b.exterior_power(size);
            assert_eq!((&a * &b).exterior_power(size), product);
        }
    }
}

#[test]
fn rank_is_the_size_of_the_largest_minor_and_complements_the_kernel() {
    let mut random = Random::new(3);
    for (ring, inner) in rings().iter().flat_map(|ring| (0..4).map(move |size| (ring, size))) {
        let a = &random_matrix(ring, 3, inner, &mut random)
            * &random_matrix(ring, inner, 4, &mut random);
        let rank = a.rank();
        assert!(!a.minors(rank).is_empty() && a.minors(rank + 1).is_empty());
        if ring.is_field() {
            let kernel = a.null_space();
            assert!((&a * &kernel).is_zero() && kernel.rank() == 4 - rank);
        }
    }
}

#[test]
fn exactly_the_matrices_with_a_unit_determinant_are_inverted() {
    let mut random = Random::new(4);
    for ring in &rings() {
        let (a, identity) = (random_matrix(ring, 4, 4, &mut random), Matrix::identity(ring, 4));
        assert_eq!(a.inverse().is_some(), a.determinant().inverse().is_some());
        let mut unit = identity.clone();
        (0..4).for_each(|row| unit.add_to_row(row, &a[(row, 0)], (row + 1) % 4));
        assert_eq!(&unit * &unit.inverse().unwrap(), identity);
    }
}
