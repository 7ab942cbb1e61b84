//! Decompositions against their defining properties, and against planted components.

use super::*;
use crate::control::Random;
use crate::poly::lifting::testing::extension;
use crate::poly::testing::{parse_list, random_polynomial, ring};
use crate::poly::{Exponent, Ring};

fn ideal(ring: &PolynomialRing, text: &str) -> Ideal {
    Ideal::new(ring, parse_list(ring, text))
}

/// Checks all that can be checked without a second method, and returns the numbers of minimal and
/// of associated primes.
fn check(ideal: &Ideal) -> (usize, usize) {
    let ring = ideal.ring();
    let (primes, components, radical) =
        (ideal.minimal_primes(), ideal.primary_decomposition(), ideal.radical());
    assert!(Ideal::intersect_all(ring, primes.clone()).equals(&radical), "{ideal:?}");
    assert!(radical.generators().iter().all(|member| ideal.radical_contains(member)), "{ideal:?}");
    let without = |skipped: usize| {
        let kept = components.iter().enumerate().filter(|part| part.0 != skipped);
        Ideal::intersect_all(ring, kept.map(|part| part.1.primary.clone()))
    };
    assert!(without(components.len()).equals(ideal), "{ideal:?}");
    for (index, Component { primary, prime }) in components.iter().enumerate() {
        assert!(!without(index).is_subset(ideal), "{ideal:?}");
        assert!(
            prime.is_prime() && primary.is_primary() && primary.radical().equals(prime),
            "{ideal:?}"
        );
        for variable in ring.variables().iter().filter(|variable| !prime.contains(variable)) {
            assert!(primary.quotient_by(variable).is_subset(primary), "{ideal:?}");
        }
        assert_eq!(
            primes.iter().filter(|minimal| prime.is_subset(minimal)).count(),
            usize::from(primes.iter().any(|minimal| minimal.equals(prime)))
        );
    }
    assert_eq!(ideal.is_primary(), components.len() == 1);
    (primes.len(), components.len())
}

#[test]
fn random_ideals_are_the_irredundant_intersections_of_their_components() {
    let mut random = Random::new(1);
    for characteristic in [0, 2, 3, 32003] {
        let ring = ring(characteristic, "x,y,z");
        for round in 0..12 {
            let [a, b, c, d] =
                [2, 2, 1, 2].map(|degree| random_polynomial(&ring, 2, degree, &mut random));
            let generators = match round % 3 {
                0 => vec![&a * &b, &a * &a * &c],
                1 => vec![&a * &b + &d * &d, &c * &d, &b * &b],
                _ => vec![&a * &c, &b * &d, &a * &d + &c],
            };
            check(&Ideal::new(&ring, generators));
        }
    }
}

#[test]
fn planted_components_are_found_when_no_generator_factors() {
    for characteristic in [0, 101] {
        let ring = ring(characteristic, "x,y,z");
        let planted = ["x^2+y^2-z-2, y^2+x*z+z^2+1", "x^2-2*z^2-z, y-x-z", "x-3, y^2-2, z-y"]
            .map(|text| ideal(&ring, text));
        let whole = Ideal::intersect_all(&ring, planted.clone());
        let primes = whole.minimal_primes();
        assert!(
            primes.len() == 3
                && planted.iter().all(|prime| primes.iter().any(|found| found.equals(prime)))
        );
    }
}

#[test]
fn known_ideals_have_their_numbers_of_primes() {
    for (characteristic, names, text, counts) in [
        (0, "x,y", "x^2+1, y^2+1", (2, 2)),
        (0, "x,y", "x^2-2, y^2-3", (1, 1)),
        (2, "x,y", "x^2+x+1, y^2+y+1", (2, 2)),
        (2, "x,y", "x^2+x+1, y^3+y+1", (1, 1)),
        (0, "x,y,t", "x^2-t^3-t, y^2-t^3-t", (2, 2)),
        (3, "x,y,t", "x^3-t, y^3-t", (1, 1)),
        (2, "x,y,s,t", "x^2+s^3+s*t+t, y^2+s^3+s*t+t", (1, 1)),
        (0, "x,y,z", "x^2+y+z-1, x+y^2+z-1, x+y+z^2-1", (4, 4)),
        (0, "a,b,c,d", "a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1", (2, 8)),
        (0, "a,b,c,d,e,f,g,h,i", "a*e-b*d, b*f-c*e, d*h-e*g, e*i-f*h", (3, 4)),
        (0, "x,y", "x*y-1, x^2", (0, 0)),
    ] {
        assert_eq!(check(&ideal(&ring(characteristic, names), text)), counts, "{text}");
    }
}

#[test]
fn many_points_split_into_primes_whose_degrees_add_up() {
    let cyclic = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b, \
                  a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1";
    for characteristic in [0, 32003] {
        let ideal = ideal(&ring(characteristic, "a,b,c,d,e"), cyclic);
        let primes = ideal.minimal_primes();
        assert!(primes.len() == 20 && primes.iter().all(|prime| ideal.is_subset(prime)));
        assert_eq!(primes.iter().map(degree).sum::<Integer>(), Integer::new(70));
    }
}

#[test]
fn other_fields_and_quotient_rings_descend() {
    let over = |field: Ring| ring(0, "x,y").with_coefficients(field);
    assert_eq!(check(&ideal(&over(extension(0, "i", "i^2+1")), "x^2+1, y^4+2*y^2+1")), (4, 4));
    assert_eq!(check(&ideal(&over(extension(2, "a", "a^2+a+1")), "x^3+y^3")), (3, 3));
    for (domain, degree) in [(ring(3, "s"), 3), (ring(0, "s").with_coefficients(Ring::Integers), 9)]
    {
        let ring = over(Ring::Fractions(domain.clone()));
        let s = ring.promote(&domain.variable(0).into()).unwrap();
        let roots =
            Ideal::new(&ring, ring.variables().iter().map(|x| (x.pow(3) - &s) * &s).collect());
        check(&roots);
        assert_eq!(roots.radical().degree(&[1, 1]), Integer::new(degree));
    }
    let cone = ideal(&ring(0, "x,y,z"), "x*y-z^2").quotient_ring();
    assert_eq!(check(&ideal(&cone, "x^2, x*z, z^2")), (1, 2));
}

#[test]
fn monomial_ideals_decompose_and_dualise_back() {
    let (ring, mut random) = (ring(0, "a,b,c,d"), Random::new(2));
    for round in 0..60 {
        let generator = |_| (0..4).map(|_| random.between(-2, 3).max(0) as Exponent).collect();
        let monomials = Staircase::new(4, (0..round % 7).map(generator).collect());
        let parts = monomials.irreducible_components();
        assert_eq!(
            parts.iter().fold(monomials.power(0), |common, part| common.intersect(part)),
            monomials
        );
        assert_eq!(monomials.dual(&[3; 4]).dual(&[3; 4]), monomials);
        if round < 10 {
            check(&Ideal::of_monomials(&ring, &monomials));
        }
    }
}
