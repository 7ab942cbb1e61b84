//! Radicals, minimal and associated primes, and primary decomposition.

use super::monomial_ideals::{MONOMIAL_IDEAL, monomial_ideal};
use crate::builtins::prelude::*;
use crate::ideal::{Component, Ideal};
use crate::number::{Integer, theory};
use crate::poly::{Element, Polynomial, Ring};

static LIBRARY: Library =
    Library { name: "decomposition.alg", text: include_str!("../../../stdlib/decomposition.alg") };

const PRIME_OPTIONS: &[&str] = &["Strategy", "MinimalGenerators", "CodimensionLimit", "Verbosity"];

pub static BUILTINS: &[Builtin] = &[
    method("radical", "Ideal|List", radical)
        .options(&["Strategy", "Unmixed", "CompleteIntersection"])
        .doc("radical I", "The ideal of the polynomials of which some power lies in I.")
        .example("QQ[x,y]; radical ideal(x^2 - y^3, y^2)", "ideal(y,x)"),
    method("minimalPrimes", "Ideal|List", |call| primes(call, Ideal::minimal_primes))
        .options(PRIME_OPTIONS)
        .doc("minimalPrimes I", "The smallest prime ideals that contain I: those of the irreducible components of its variety.")
        .example("QQ[x,y,z]; minimalPrimes ideal(x*y, x*z)", "{ideal x, ideal(z,y)}"),
    alias("decompose", "minimalPrimes"),
    alias("minprimes", "minimalPrimes"),
    method("primaryDecomposition", "Ideal|List", primary_decomposition)
        .options(&["Strategy", "MinimalGenerators"])
        .doc("primaryDecomposition I", "Primary ideals that intersect to I, one for each associated prime and in the same order.")
        .example("QQ[x,y]; primaryDecomposition ideal(x^2, x*y)", "{ideal x, ideal(y,x^2)}"),
    method("associatedPrimes", "Ideal|List", |call| {
        primes(call, |ideal| ideal.primary_decomposition().into_iter().map(|part| part.prime).collect())
    })
    .options(PRIME_OPTIONS)
    .doc("associatedPrimes I", "The radicals of the primary components: the minimal primes and the embedded ones.")
    .example("QQ[x,y]; associatedPrimes ideal(x^2, x*y)", "{ideal x, ideal(y,x)}"),
    library("associatedPrimes", "Module|Ring", &LIBRARY)
        .doc("associatedPrimes M", "The primes that annihilate exactly some element of a module, or of a quotient ring."),
    alias("ass", "associatedPrimes"),
    method("isPrime", "Ideal", |call| {
        Ok(Value::from(match Input::read(call)? {
            Input::Polynomials(ideal) => ideal.is_prime(),
            Input::Constants(_, powers) => matches!(powers[..], [(_, 1)]),
        }))
    })
    .doc("isPrime I", "Whether I is a prime ideal.")
    .example("QQ[x,y]; isPrime ideal(x^2 + 1, y^2 + 1)", "false"),
    method("isPrimary", "Ideal|List", |call| {
        Ok(Value::from(match Input::read(call)? {
            Input::Polynomials(ideal) => ideal.is_primary(),
            Input::Constants(_, powers) => powers.len() == 1,
        }))
    })
    .options(&["Strategy"])
    .doc("isPrimary I", "Whether I is a primary ideal.")
    .example("QQ[x,y]; isPrimary ideal(x, y^2)", "true"),
    library("isPrimary", "Ideal, Ideal", &LIBRARY).doc("isPrimary(I, P)", "Whether I is primary with the radical P."),
    library("topComponents", "Ideal", &LIBRARY)
        .doc("topComponents I", "The intersection of the primary components of the highest dimension.")
        .example("QQ[x,y]; topComponents ideal(x^2, x*y)", "ideal x"),
    library("localize", "Ideal, Ideal", &LIBRARY)
        .doc("localize(I, P)", "The intersection of the primary components of I that lie in the prime P.")
        .example("QQ[x]; localize(ideal(x^3 - x^2), ideal x)", "ideal x^2"),
    symbol("CodimensionLimit").help("An option of minimalPrimes and associatedPrimes: primes of higher codimension are left out."),
];

enum Input {
    Polynomials(Ideal),
    /// An ideal of the integers or of a field, by the generators of its primes and their exponents.
    Constants(Ring, Vec<(Element, u64)>),
}

impl Input {
    fn read(call: &Call) -> Outcome<Input> {
        let argument = call.argument()?;
        let Some(constants) =
            argument.ideal_value().ok().filter(|ideal| ideal.polynomial().is_none())
        else {
            return call.ideal(argument).map(Input::Polynomials);
        };
        let (ring, generators) = (constants.ring().clone(), constants.generators());
        let powers = match ring {
            _ if generators.iter().all(Element::is_zero) => vec![(ring.zero(), 1)],
            Ring::Integers => {
                let integers = generators.iter().filter_map(Element::to_rational);
                let common = integers.fold(Integer::ZERO, |common, next| common.gcd(next.numer()));
                let powers = theory::factor(&common).into_iter();
                powers.map(|(prime, exponent)| (Element::Integer(prime), exponent)).collect()
            }
            _ => Vec::new(),
        };
        Ok(Input::Constants(ring, powers))
    }
}

fn radical(call: &Call) -> Outcome {
    match Input::read(call)? {
        Input::Polynomials(ideal) => present(call, ideal.radical()),
        Input::Constants(ring, powers) => {
            let product = powers.iter().fold(ring.one(), |product, power| product * &power.0);
            Ok(call.ideal_of(&ring, vec![product]).into())
        }
    }
}

fn primes(call: &Call, find: fn(&Ideal) -> Vec<Ideal>) -> Outcome {
    match Input::read(call)? {
        Input::Polynomials(ideal) => {
            let mut primes = find(&ideal);
            let limit = call.option("CodimensionLimit");
            if let Some(limit) = limit.filter(|limit| !limit.is(&class::INFINITE_NUMBER)) {
                let whole = Ideal::new(ideal.ring(), Vec::new()).dimension();
                let least = whole.saturating_sub(limit.small()?);
                primes.retain(|prime| prime.dimension() >= least);
            }
            present_all(call, primes)
        }
        Input::Constants(ring, powers) => {
            Ok(Value::list(powers.into_iter().map(|power| call.ideal_of(&ring, vec![power.0]))))
        }
    }
}

fn primary_decomposition(call: &Call) -> Outcome {
    match Input::read(call)? {
        Input::Polynomials(ideal) => {
            let components = ideal.primary_decomposition().into_iter();
            present_all(call, components.map(|Component { primary, .. }| primary).collect())
        }
        Input::Constants(ring, powers) => Ok(Value::list(
            powers.iter().map(|(prime, exponent)| call.ideal_of(&ring, vec![prime.pow(*exponent)])),
        )),
    }
}

fn present_all(call: &Call, ideals: Vec<Ideal>) -> Outcome {
    let values = ideals.into_iter().map(|ideal| present(call, ideal));
    values.collect::<Outcome<Vec<_>>>().map(Value::from)
}

/// A result in the class of the argument, and with minimal generators if it is homogeneous.
fn present(call: &Call, ideal: Ideal) -> Outcome {
    match ideal.as_monomials() {
        Some(monomials) if call.argument()?.is(&MONOMIAL_IDEAL) => {
            Ok(monomial_ideal(ideal.ring(), &monomials))
        }
        None if may_be_redundant(ideal.generators()) && call.flag("MinimalGenerators", true)? => {
            call.call("trim", &[ideal.into()])
        }
        _ => Ok(ideal.into()),
    }
}

/// A reduced homogeneous basis is minimal unless its members that are not linear differ in degree.
fn may_be_redundant(basis: &[Polynomial]) -> bool {
    let mut degrees = basis.iter().map(Polynomial::total_degree).filter(|&degree| degree > 1);
    let is_homogeneous = |f: &Polynomial| f.is_homogeneous(&vec![1; f.ring().variable_count()]);
    degrees.next().is_some_and(|first| degrees.any(|degree| degree != first))
        && basis.iter().all(is_homogeneous)
}
