//! Chains against Gröbner bases and minimal primes, and constructible sets against their points.

use super::*;
use crate::control::Random;
use crate::groebner::is_groebner_basis;
use crate::ideal::Ideal;
use crate::poly::testing::{parse, parse_list, random_polynomial, ring};
use crate::poly::{Element, Polynomial, PolynomialRing};

/// Products of short factors, so that components of several dimensions and multiplicities occur.
fn random_ideal(ring: &PolynomialRing, random: &mut Random) -> Ideal {
    let count = random.between(1, 3);
    let shared = random_polynomial(ring, 2, 1, random);
    let generator = |_| {
        let own = random_polynomial(ring, 3, 2, random);
        match random.below(4) {
            0 => own * &shared,
            1 => own * random_polynomial(ring, 2, 1, random),
            2 => &own * &shared + shared.pow(2),
            _ => own,
        }
    };
    Ideal::new(ring, (0..count).map(generator).collect())
}

/// Seeded ideals in three variables, over the rationals and over small fields.
fn samples(count: u64) -> impl Iterator<Item = (Ideal, Random)> {
    let scale = std::env::var("ALG_TEST_SCALE").map_or(1, |text| text.parse().unwrap());
    (0..count * scale).map(|seed| {
        let mut random = Random::new(seed);
        let ring = ring([0, 0, 2, 0, 3, 101][seed as usize % 6], "z,y,x");
        (random_ideal(&ring, &mut random), random)
    })
}

fn zeros(chain: &Chain) -> ConstructibleSet {
    let holes = chain.initials().iter().map(Ideal::principal).collect();
    ConstructibleSet::new(&Ideal::new(chain.ring(), chain.members()), holes)
}

fn meet(ring: &PolynomialRing, chains: &[Chain]) -> Ideal {
    Ideal::intersect_all(ring, chains.iter().map(|chain| chain.saturated_ideal().clone()))
}

/// The points with coordinates from -1 to 1.
fn grid(ring: &PolynomialRing) -> impl Iterator<Item = Vec<Element>> {
    (0..27).map(|index| {
        [1, 3, 9].map(|step| ring.coefficients().integer(index / step % 3 - 1)).to_vec()
    })
}

/// Fixes the variables from `first` on.
fn specialised(polynomial: &Polynomial, first: usize, point: &[Element]) -> Polynomial {
    let value = |variable: usize| polynomial.ring().constant(point[variable].clone());
    (first..point.len())
        .fold(polynomial.clone(), |f, variable| f.substitute(variable, &value(variable)))
}

#[test]
fn a_characteristic_set_lies_in_the_ideal_and_reduces_its_generators() {
    for (ideal, _) in samples(40) {
        let chain = characteristic_set(ideal.ring(), ideal.generators());
        assert!(chain.members().iter().all(|member| ideal.contains(member)), "{ideal:?}");
        assert!(ideal.generators().iter().all(|f| chain.remainder(f).is_zero()), "{ideal:?}");
    }
}

#[test]
fn the_chains_of_a_decomposition_are_regular_and_cover_exactly_the_zeros() {
    for (ideal, _) in samples(36) {
        let chains = triangularize(&ideal);
        let mut rest = ConstructibleSet::new(&ideal, Vec::new());
        for chain in &chains {
            let saturated = chain.saturated_ideal();
            assert!(chain.is_regular() && saturated.dimension() == chain.dimension(), "{ideal:?}");
            assert!(ideal.generators().iter().all(|f| saturated.radical_contains(f)), "{ideal:?}");
            rest = rest.difference(&zeros(chain));
        }
        assert!(rest.is_empty(), "{ideal:?}");
    }
}

#[test]
fn an_unmixed_representation_has_each_minimal_prime_once() {
    for (ideal, _) in samples(36) {
        let set = AlgebraicSet::new(&ideal);
        assert!(set.ideal().equals(&ideal.radical()), "{ideal:?}");
        assert_eq!(set.dimension(), ideal.dimension());
        assert!(set.chains().iter().all(|chain| chain.is_regular() && chain.is_squarefree()));
        let primes =
            set.chains().iter().map(|chain| chain.saturated_ideal().minimal_primes().len());
        assert_eq!(primes.sum::<usize>(), ideal.minimal_primes().len(), "{ideal:?}");
    }
}

#[test]
fn the_initials_that_reduction_multiplies_by_add_no_zeros() {
    let ring = ring(0, "a,b,c");
    let square = parse(&ring, "a*b-2*b+c-2").pow(2);
    let ideal = Ideal::new(&ring, vec![parse(&ring, "4*b*c-b^2*c^2"), square]);
    assert!(AlgebraicSet::new(&ideal).ideal().equals(&ideal.radical()));
}

#[test]
fn inseparable_members_are_reduced_too() {
    let ring = ring(2, "z,y,u");
    let set = AlgebraicSet::new(&Ideal::new(&ring, parse_list(&ring, "y^2+u, z^2+u")));
    assert!(set.ideal().equals(&Ideal::new(&ring, parse_list(&ring, "y^2+u, z+y"))));
}

#[test]
fn operations_on_algebraic_sets_agree_with_those_on_ideals() {
    for (first, mut random) in samples(12) {
        let factor = random_polynomial(first.ring(), 2, 1, &mut random);
        let second = Ideal::new(first.ring(), vec![first.generators()[0].clone(), factor]);
        let [a, b] = [&first, &second].map(AlgebraicSet::new);
        assert!(a.union(&b).ideal().equals(&first.intersect(&second).radical()), "{first:?}");
        assert!(a.intersection(&b).ideal().equals(&first.sum(&second).radical()), "{first:?}");
        assert!(a.difference(&b).ideal().equals(&first.radical().saturate(&second)), "{first:?}");
        assert!(b.difference(&a).ideal().equals(&second.radical().saturate(&first)), "{first:?}");
    }
}

#[test]
fn splitting_shares_out_the_components_and_the_regular_side_inverts() {
    let ring = ring(0, "y,x,u");
    let product = |list: &str| Polynomial::product(&ring, &parse_list(&ring, list));
    let chain = Chain::new(&ring, &[product("x^2-u, u*x-1"), product("x*y^2-1, y-x-3")]).unwrap();
    for factors in
        ["u*y^2-x", "y-x-3, x^2-u", "y^2-u, y+1", "x*y^2-1, u*x-1, y", "u", "y-x-3, x*y^2-1"]
    {
        let (f, whole) = (product(factors), chain.saturated_ideal());
        let (vanishing, regular) = chain.split(&f);
        assert!(meet(&ring, &regular).equals(&whole.saturate_by(&f)), "{f}");
        assert!(meet(&ring, &vanishing).equals(&whole.quotient(&whole.saturate_by(&f))), "{f}");
        assert_eq!(chain.pseudo_inverse(&f).is_some(), vanishing.is_empty());
        for part in regular {
            let (inverse, rest) = part.pseudo_inverse(&f).unwrap();
            assert!(!rest.is_zero() && rest.degree_in(0) + rest.degree_in(1) == 0);
            assert!(part.remainder(&(inverse * &f - rest)).is_zero());
        }
    }
}

#[test]
fn boolean_operations_act_on_each_point() {
    for (ideal, mut random) in samples(12) {
        let mut short = || Ideal::principal(&random_polynomial(ideal.ring(), 2, 2, &mut random));
        let (a, b) = (
            ConstructibleSet::new(&ideal, vec![short()]),
            ConstructibleSet::new(&short(), vec![short()]),
        );
        let results = [a.union(&b), a.intersection(&b), a.difference(&b), a.complement()];
        let levels: Vec<_> = results[0]
            .levels()
            .iter()
            .map(|level| ConstructibleSet::new(level, Vec::new()))
            .collect();
        for point in grid(ideal.ring()) {
            let (p, q) = (a.contains(&point), b.contains(&point));
            assert_eq!(
                results.each_ref().map(|set| set.contains(&point)),
                [p || q, p && q, p && !q, !p]
            );
            assert_eq!(
                levels.iter().filter(|level| level.contains(&point)).count() % 2 == 1,
                p || q
            );
        }
    }
}

#[test]
fn a_projection_holds_the_points_whose_fibre_is_not_empty() {
    for (ideal, mut random) in samples(24) {
        let hole = random_polynomial(ideal.ring(), 2, 2, &mut random);
        let image = ConstructibleSet::new(&ideal, vec![Ideal::principal(&hole)]).projection(&[0]);
        for point in grid(ideal.ring()).step_by(3) {
            let fibre = ideal.generators().iter().map(|f| specialised(f, 1, &point)).collect();
            let is_empty =
                Ideal::new(ideal.ring(), fibre).radical_contains(&specialised(&hole, 1, &point));
            assert_eq!(image.contains(&point), !is_empty, "{ideal:?} less {hole} at {point:?}");
        }
    }
}

#[test]
fn a_comprehensive_basis_specialises_in_exactly_one_segment() {
    for (index, (ideal, _)) in samples(24).enumerate() {
        let first = 1 + index % 2;
        let segments = comprehensive_basis(&ideal, &(first..3).collect::<Vec<_>>());
        for point in grid(ideal.ring()).step_by(3) {
            let here: Vec<_> =
                segments.iter().filter(|segment| segment.0.contains(&point)).collect();
            assert_eq!(here.len(), 1, "{ideal:?}");
            let at = |list: &[Polynomial]| -> Vec<_> {
                list.iter().map(|f| specialised(f, first, &point)).collect()
            };
            let basis = at(&here[0].1);
            assert!(is_groebner_basis(ideal.ring(), &basis, &[]), "{ideal:?}");
            assert!(
                Ideal::new(ideal.ring(), at(&here[0].1))
                    .equals(&Ideal::new(ideal.ring(), at(ideal.generators())))
            );
        }
    }
}

/// The verdict by its definition, without conditions.
fn by_minimal_primes(hypotheses: &Ideal, claim: &Polynomial) -> Result<Verdict, Unprovable> {
    let mut primes = hypotheses.minimal_primes();
    if primes.is_empty() {
        return Err(Unprovable::Contradictory);
    }
    let holds_everywhere = primes.iter().all(|prime| prime.contains(claim));
    primes.retain(|prime| prime.eliminate(&[0, 2]).is_zero());
    match primes.iter().filter(|prime| prime.contains(claim)).count() {
        _ if primes.is_empty() => Err(Unprovable::NoGenericComponent),
        _ if holds_everywhere => Ok(Verdict::True),
        0 => Ok(Verdict::False),
        count if count == primes.len() => Ok(Verdict::Generic(Vec::new())),
        _ => Ok(Verdict::SomeComponents),
    }
}

#[test]
fn both_methods_of_proof_give_the_verdict_of_the_minimal_primes() {
    for (ideal, _) in samples(30) {
        let mut claims = vec![parse(ideal.ring(), "z")];
        claims.extend(
            ideal.minimal_primes().iter().filter_map(|prime| prime.generators().last().cloned()),
        );
        for (claim, method) in
            claims.iter().flat_map(|claim| [(claim, Method::Groebner), (claim, Method::Wu)])
        {
            let mut verdict = Theorem::new(&ideal, std::slice::from_ref(claim), &[1]).prove(method);
            if let Ok(Verdict::Generic(conditions)) = &mut verdict {
                assert!(conditions.iter().all(|condition| condition.variables() == [1]));
                assert!(
                    ideal.radical_contains(&conditions.drain(..).fold(claim.clone(), |f, g| f * g))
                );
            }
            assert_eq!(
                verdict,
                by_minimal_primes(&ideal, claim),
                "{method:?}: {claim} on {ideal:?}"
            );
        }
    }
}
