//! Roots against known ones and Sturm's theorem, and the two routes to real solutions against
//! each other and against radicals.

use super::counting::{by_isolation, by_sturm};
use super::modular::System;
use super::root::Dense;
use super::*;
use crate::control::Random;
use crate::number::{Integer, Rational};
use crate::poly::testing::{parse_list, random_polynomial, ring};
use crate::poly::univariate::Integers;
use crate::poly::{Polynomial, PolynomialRing};

fn fraction(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

fn holds(interval: &Interval, value: &Rational) -> bool {
    let [low, high] = interval.ends();
    low <= *value && *value <= high
}

fn solve(ring: &PolynomialRing, generators: Vec<Polynomial>, bits: u64) -> Vec<Vec<Interval>> {
    real_solutions(&Ideal::new(ring, generators), bits).unwrap()
}

#[test]
fn isolation_counts_as_sturm_does() {
    let mut random = Random::new(1);
    for round in 0..150 {
        let factor = |_| {
            let length = random.between(2, 6);
            Dense::new(
                Integers,
                (0..length)
                    .map(|_| Integer::new(random.between(-9, 9)) << random.below(1 + round % 40))
                    .collect(),
            )
        };
        let factors: Vec<Dense> = (0..1 + round % 7).map(factor).filter(|f| !f.is_zero()).collect();
        let polynomial = Dense::product(&Integers, &factors).squarefree_part();
        let start = fraction(random.between(-6, 2), 2);
        let end = &start + fraction(random.between(0, 9), 3);
        for (start, end) in [(None, None), (Some(&start), Some(&end))]
            .into_iter()
            .filter(|_| polynomial.degree() > 0)
        {
            assert_eq!(
                by_isolation(&polynomial, start, end),
                by_sturm(&polynomial, start, end),
                "{polynomial:?}"
            );
        }
    }
}

#[test]
fn known_roots_are_enclosed_however_close_or_far_apart() {
    let (ring, tiny) = (ring(0, "t"), Rational::new(Integer::ONE, Integer::new(10).pow(80)));
    let mut roots: Vec<Rational> = (-20..=20).map(|k| fraction(k, 3)).collect();
    roots.extend([
        tiny.clone(),
        tiny.recip(),
        fraction(1, 3) + &tiny,
        fraction(1, 3) - &tiny,
        -tiny,
    ]);
    roots.sort();
    let linear = |root: &Rational| {
        ring.variable(0) * ring.integer(root.denom().clone()) - ring.integer(root.numer().clone())
    };
    let product = Polynomial::product(&ring, &roots.iter().map(linear).collect::<Vec<_>>());
    for bits in [50, 700] {
        let found = solve(&ring, vec![product.clone()], bits);
        assert_eq!(found.len(), roots.len());
        assert!(
            found
                .iter()
                .zip(&roots)
                .all(|(sides, root)| holds(&sides[0], root) && sides[0].is_accurate(bits))
        );
        assert!(found.windows(2).all(|pair| !pair[0][0].meets(&pair[1][0])));
    }
}

#[test]
fn points_on_a_grid_share_their_intervals() {
    let ring = ring(0, "x,y,z");
    let found = solve(&ring, parse_list(&ring, "9*x^4-x^2, y^3-y, 3*z-3*x*y-1"), 60);
    let points = (-1..=1).flat_map(|x| {
        (-1..=1).map(move |y| [fraction(x, 3), fraction(y, 1), fraction(x * y + 1, 3)])
    });
    assert_eq!(found.len(), 9);
    assert!(
        found
            .iter()
            .zip(points)
            .all(|(sides, point)| sides.iter().zip(&point).all(|(side, value)| holds(side, value)))
    );
    assert!(found[0][0] == found[2][0] && found[0][2] == found[8][2] && found[2][2].is_point());
}

/// The ideal that a representation describes.
fn described(ring: &PolynomialRing, found: &Parametrization) -> Ideal {
    let at_form = |polynomial: &Polynomial| polynomial.reorder(ring).substitute(0, &found.form);
    let fractions = found.numerators.iter().zip(ring.variables());
    let coordinates = fractions
        .map(|(numerator, variable)| at_form(&found.denominator) * variable - at_form(numerator));
    Ideal::new(ring, coordinates.chain([at_form(&found.polynomial)]).collect())
}

#[test]
fn a_representation_describes_the_radical() {
    [0, 101].into_iter().for_each(check_representations);
}

#[test]
fn a_small_field_may_have_no_separating_form() {
    let ring = ring(2, "x,y");
    assert!(
        Parametrization::new(&Ideal::new(&ring, parse_list(&ring, "x^2+x, y^2+y")))
            .unwrap()
            .is_none()
    );
}

fn check_representations(characteristic: u64) {
    let (ring, mut random) = (ring(characteristic, "x,y"), Random::new(2));
    let special = [
        "x^2, y",
        "x^2, x*y, y^2",
        "x^3-x^2, y^3-y^2",
        "x^2+y^2, x*y",
        "x-1, x",
        "x*y",
        "x^2-2*x*y+y^2, y^4-4*y^2+4",
    ];
    let mut systems = special.map(|text| parse_list(&ring, text)).to_vec();
    for round in 0..16 {
        let mut factor = |degree| random_polynomial(&ring, 3, degree, &mut random);
        systems.push(vec![factor(1).pow(1 + round % 2) * factor(1), factor(2).pow(1 + round / 8)]);
    }
    for system in systems {
        let ideal = Ideal::new(&ring, system);
        match Parametrization::new(&ideal) {
            Ok(found) => {
                assert!(described(&ring, &found.unwrap()).equals(&ideal.radical()), "{ideal:?}")
            }
            Err(InfinitelyMany) => assert!(ideal.dimension() > 0, "{ideal:?}"),
        }
    }
}

#[test]
fn continuation_and_lifting_find_the_same_boxes() {
    let ring = ring(0, "x,y,z");
    for text in [
        "10*x*y^2+10*x*z^2-31*x+10, 10*y*x^2+10*y*z^2-31*y+10, 10*z*x^2+10*z*y^2-31*z+10",
        "x^3-3*x+y*z, y^3-3*y+x*z, z^3-3*z+x*y",
        "x^3+2*y*z-5*x+1, y^3-x*z-4*y+x, 2*z^3+x*y*z-7*z+y-1",
        "x^4-3*x^2+y, y^3-2*y, z^3-x*y-2*z",
    ] {
        let system = System::new(&Ideal::new(&ring, parse_list(&ring, text)));
        let count = system.count_at(0).unwrap();
        let exact = Representation::lifted(&system, count).real_solutions(50);
        let Some(numerical) = continuation::real_solutions(&system, count, 50) else {
            assert!(
                text.starts_with("10") || text.starts_with("x^4"),
                "{text} has enough simple solutions"
            );
            continue;
        };
        assert_eq!(exact.len(), numerical.len());
        assert!(
            exact.iter().flatten().zip(numerical.iter().flatten()).all(|(a, b)| a.meets(b)),
            "{text}"
        );
    }
}

#[test]
fn values_that_floats_cannot_tell_apart_are_not_taken_for_equal() {
    let ring = ring(0, "x,y");
    let text = format!("x^6-14*x^4+49*x^2-36, y^5-5*y^3+4*y-1/1{}*x", "0".repeat(60));
    let found = solve(&ring, parse_list(&ring, &text), 50);
    assert_eq!(found.len(), 30);
    for (index, sides) in found.iter().enumerate() {
        assert!(
            !sides[1].contains_zero()
                && found[..index].iter().all(|other| !other[1].meets(&sides[1]))
        );
    }
}
