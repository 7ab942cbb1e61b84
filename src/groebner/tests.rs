//! Every route against Buchberger's algorithm.

use super::buchberger::buchberger;
use super::*;
use crate::control::Random;
use crate::poly::testing::{parse_list, random_polynomial, ring};
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing};

const CHARACTERISTICS: [u64; 6] = [0, 2, 3, 32003, 2147483647, 4294967291];
const STRATEGIES: [Strategy; 5] =
    [Strategy::F4, Strategy::Signature, Strategy::Fglm, Strategy::Walk, Strategy::HilbertDriven];

fn solve(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    strategy: Strategy,
    certify: bool,
) -> Result<Vec<Polynomial>, Inapplicable> {
    Problem::new(ring, generators).solve_with(Options { strategy: Some(strategy), certify })
}

#[test]
fn every_strategy_agrees_with_buchberger_in_every_order() {
    let mut random = Random::new(23);
    let grevlex = MonomialOrder::grevlex(3);
    let orders = [
        grevlex.clone(),
        MonomialOrder::lex(3),
        MonomialOrder::graded_lex(3),
        grevlex.clone().refining(&[1]),
        grevlex.refining(&[2, 5, 3]),
    ];
    let mut applied = [0; STRATEGIES.len()];
    for characteristic in CHARACTERISTICS {
        for round in 0..30 {
            let ring = ring(characteristic, "x,y,z").with_order(orders[round % 5].clone());
            let generator = |_| {
                let polynomial = random_polynomial(
                    &ring,
                    4,
                    if characteristic == 0 { 2 } else { 3 },
                    &mut random,
                );
                if round % 3 == 0 { polynomial.homogenize(&ring, 2, &[1; 3]) } else { polynomial }
            };
            let generators: Vec<Polynomial> = (0..[3, 2, 3, 4][round % 4]).map(generator).collect();
            let expected = buchberger(&ring, &generators);
            for (strategy, count) in STRATEGIES.into_iter().zip(&mut applied) {
                if let Ok(basis) = solve(&ring, &generators, strategy, round % 7 == 0) {
                    assert_eq!(
                        basis,
                        expected,
                        "{strategy:?} on {generators:?} in {:?}",
                        ring.order()
                    );
                    *count += 1;
                }
            }
        }
    }
    assert!(applied.iter().all(|&count| count > 40), "{applied:?}");
}

#[test]
fn larger_matrices_agree_with_buchberger_for_any_number_of_threads() {
    let mut random = Random::new(24);
    let pools =
        [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for characteristic in CHARACTERISTICS {
        let shapes: &[_] = if characteristic == 0 {
            &[("a,b,c,d", 4, 30, 2)]
        } else {
            &[("a,b,c,d,e,f", 6, 60, 2), ("a,b,c,d,e,f,g", 5, 2, 5), ("a,b,c,d,e", 4, 6, 3)]
        };
        for &(names, count, terms, degree) in shapes {
            let ring = ring(characteristic, names);
            let generators: Vec<Polynomial> =
                (0..count).map(|_| random_polynomial(&ring, terms, degree, &mut random)).collect();
            let expected = buchberger(&ring, &generators);
            for pool in &pools {
                assert_eq!(
                    pool.install(|| solve(&ring, &generators, Strategy::F4, false)).unwrap(),
                    expected
                );
            }
        }
    }
}

#[test]
fn only_the_members_free_of_the_eliminated_variables_are_returned() {
    let mut random = Random::new(25);
    for characteristic in CHARACTERISTICS {
        for count in [2, 3, 4, 4] {
            let ring = ring(characteristic, "t,x,y,z")
                .with_order(MonomialOrder::grevlex(4).refining(&[1]));
            let generators: Vec<Polynomial> =
                (0..count).map(|_| random_polynomial(&ring, 5, 2, &mut random)).collect();
            let mut expected = buchberger(&ring, &generators);
            expected.retain(|member| member.degree_in(0) == 0);
            let options = Options { strategy: Some(Strategy::F4), certify: false };
            assert_eq!(
                Problem { ring: &ring, generators: &generators, eliminated: &[0] }
                    .solve_with(options),
                Ok(expected)
            );
        }
    }
}

#[test]
fn degenerate_inputs_and_large_exponents_agree_with_buchberger() {
    for characteristic in [0, 7] {
        let ring = ring(characteristic, "x,y");
        for text in
            ["0", "5", "x, 0, x", "x*y - 1, x", "x^1048576 - y^1048576, x^1048576*y^1048576 - 1"]
        {
            let generators = parse_list(&ring, text);
            assert_eq!(
                solve(&ring, &generators, Strategy::F4, false),
                Ok(buchberger(&ring, &generators))
            );
        }
    }
}

#[test]
fn the_fan_has_the_basis_of_every_positive_weight() {
    let (ring, mut random) = (ring(101, "x,y,z"), Random::new(26));
    for _ in 0..6 {
        let generators = [0; 2].map(|_| random_polynomial(&ring, 3, 2, &mut random));
        let leads = |weights: &[i64]| {
            let weighted = ring.with_order(MonomialOrder::lex(3).refining(weights));
            Staircase::of_leads(
                3,
                &buchberger(&weighted, &generators.each_ref().map(|it| it.reorder(&weighted))),
            )
        };
        let cones: Vec<Staircase> =
            fan(&ring, &generators).iter().map(|cone| leads(&cone.0)).collect();
        assert!((0..cones.len()).all(|index| !cones[..index].contains(&cones[index])));
        assert!((0..20).all(|_| cones.contains(&leads(&[0; 3].map(|_| random.between(1, 40))))));
    }
}
