//! Fast arithmetic against the schoolbook, and gcds against their defining properties.

use super::domain::schoolbook;
use super::*;
use crate::control::Random;
use crate::number::{Integer, PrimeField};

const PRIMES: [u64; 4] = [2, 32003, 2147483647, (1 << 62) - 57];

fn random_monic(field: PrimeField, degree: usize, random: &mut Random) -> Univariate<PrimeField> {
    Univariate::new(field, (0..degree).map(|_| field.random(0, random)).chain([1]).collect())
}

fn random_integral(length: usize, bits: u64, random: &mut Random) -> Univariate<Integers> {
    let bound = Integer::ONE << bits;
    let draw = |_| Integer::random_below(&bound, random) - Integer::random_below(&bound, random);
    Univariate::new(Integers, (0..length).map(draw).chain([Integer::new(-3)]).collect())
}

#[test]
fn fast_products_and_quotients_agree_with_the_schoolbook() {
    let mut random = Random::new(1);
    for field in PRIMES.map(PrimeField::new) {
        for (m, n) in [(1, 0), (30, 7), (256, 256), (700, 450)] {
            let [f, g, r] = [m, n, m - 1].map(|degree| random_monic(field, degree, &mut random));
            let product = &f * &g;
            assert_eq!(product.coefficients, schoolbook(&field, &f.coefficients, &g.coefficients));
            assert_eq!((&product + &r).div_rem(&f), (g, r.clone()));
            assert_eq!(Modulus::new(&f).multiply(&r, &r), (&r * &r).remainder(&f));
        }
        let largest = vec![field.prime() - 1; 600];
        assert_eq!(field.convolve(&largest, &largest), schoolbook(&field, &largest, &largest));
        assert_eq!(field.dot(&largest, &largest), field.of(600));
    }
    for bits in [1, 29, 64, 200] {
        let [f, g] = [40, 25].map(|length| random_integral(length, bits, &mut random));
        assert_eq!((&f * &g).coefficients, schoolbook(&Integers, &f.coefficients, &g.coefficients));
        assert_eq!((&f * &g).divide_exactly(&g), Some(f));
    }
}

#[test]
fn gcds_leave_cofactors_that_invert_one_another() {
    let mut random = Random::new(2);
    for field in PRIMES.map(PrimeField::new) {
        for degree in [3, 40, 900] {
            let [f, g, shared] =
                [degree, degree + 5, degree / 3].map(|n| random_monic(field, n, &mut random));
            let (f, g) = (&f * &shared, &g * &shared);
            assert_eq!(f.inverse_modulo(&g), None);
            let [(f, first), (g, second)] = [&f, &g].map(|whole| whole.div_rem(&f.gcd(&g)));
            assert!(first.is_zero() && second.is_zero());
            assert_eq!((&f * &f.inverse_modulo(&g).unwrap()).remainder(&g), Univariate::one(field));
        }
    }
}

#[test]
fn squarefree_decomposition_recovers_the_multiplicities() {
    let mut random = Random::new(3);
    for bits in [8, 150] {
        let [f, g] = [5, 4].map(|length| random_integral(length, bits, &mut random).primitive());
        let whole = (&(&f * &g) * &(&g * &g)).scale(&Integer::new(-6));
        assert_eq!(whole.squarefree_part(), &f * &g);
        assert_eq!(whole.squarefree_decomposition(), [(f, 1), (g, 3)]);
    }
}

#[test]
fn each_lagrange_polynomial_picks_out_its_point() {
    let field = PrimeField::new(101);
    assert!(Nodes::new(&field, vec![3, 5, 3]).is_none());
    let nodes = Nodes::new(&field, vec![3, 0, 17, 100]).unwrap();
    for (own, basis) in nodes.points().iter().zip(nodes.lagrange_basis()) {
        let basis = Univariate::new(field, basis);
        assert!(
            nodes.points().iter().all(|point| basis.evaluate(point) == u64::from(point == own))
        );
    }
}
