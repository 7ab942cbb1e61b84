//! Making fields: prime fields, finite fields, number fields and fractions.

use super::rings::variable_symbol;
use crate::builtins::prelude::*;
use crate::number::{Integer, PrimeField};
use crate::poly::univariate::Univariate;
use crate::poly::{Builder, Element, MonomialOrder, PolynomialRing, Ring, galois};

/// The largest degree of a finite field over its prime field.
const MAX_DEGREE: usize = 4096;

pub static BUILTINS: &[Builtin] = &[
    class(Class::FRACTION_FIELD).help("The class of fields such as frac(QQ[t])."),
    class(Class::GALOIS_FIELD).help("The class of the finite fields that GF makes."),
    symbol("Variable").help("The name of the generator of a finite field."),
    method("GF", "ZZ, ZZ?", field_of_order)
        .options(&["Variable", "Strategy", "SizeLimit"])
        .doc(
            "GF q, GF(p, n)",
            "The field with q = p^n elements. Its generator is `a`, or the Variable given.",
        )
        .example("k = GF(8, Variable => b); b^3", "b+1"),
    method("GF", "Ring", field_of_quotient)
        .options(&["Strategy", "SizeLimit", "PrimitiveElement"])
        .doc("GF(ZZ/p[a]/f)", "The finite field that the irreducible polynomial f defines."),
    method(".", "Ring, Symbol", |call| {
        let [ring, key] = call.arguments()?;
        match (ring.ring()?, key.as_name()) {
            (Ring::Polynomials(field), Some("order")) if let Some(order) = field.galois_order() => {
                Ok(order.into())
            }
            (field @ (Ring::Prime(_) | Ring::BigPrime(_)), Some("order")) => {
                Ok(field.characteristic().into())
            }
            (Ring::Polynomials(field), Some("PrimitiveElement"))
                if field.galois_order().is_some() =>
            {
                primitive_element(call, field)
            }
            _ => Err(call.decline()),
        }
    })
    .doc(
        "k.order, k.PrimitiveElement",
        "The number of elements of a finite field, and a generator of its units.",
    )
    .example("(GF 9).order", "9"),
    method("toField", "Ring", to_field)
        .doc(
            "toField R",
            "R, declared to be a field. A failed inversion later shows that it was none.",
        )
        .example("K = toField(QQ[r]/(r^2 - 2)); 1/(1 + r)", "r-1"),
    method("frac", "Ring", |call| fraction_field(call, call.argument()?.ring()?).map(Value::from))
        .doc("frac R", "The field of fractions of a domain.")
        .example("K = frac(QQ[t]); 1/t + 1/(t + 1)", "(2*t+1)/(t^2+t)"),
    method("mod", "ZZ, ZZ", |call| {
        let [value, modulus] = call.arguments()?;
        Ok(integers_modulo(call, &modulus.integer()?)?.integer(value.integer()?).into())
    })
    .doc("mod(n, p)", "The class of n in ZZ/p.")
    .example("(mod(10, 7))^-1", "-2"),
];

fn is_prime(call: &Call, number: &Integer) -> Outcome<bool> {
    match number.small() {
        Some(word) => Ok(word > 0 && crate::number::is_word_prime(word as u64)),
        None => Ok(call.call("isPrime", &[number.clone().into()])? == true.into()),
    }
}

pub(super) fn integers_modulo(call: &Call, modulus: &Integer) -> Outcome<Ring> {
    match modulus {
        _ if modulus.is_zero() => Ok(Ring::Integers),
        _ if is_prime(call, modulus)? => Ok(Ring::modulo(modulus)),
        _ => Err(call
            .error(format!(
                "ZZ/n needs a prime n, and {} is not one",
                call.brief(&modulus.clone().into())
            ))
            .hint("`GF q` is the field with q elements, and `a % n` computes modulo any n")),
    }
}

pub(super) fn fraction_field(call: &Call, ring: &Ring) -> Outcome<Ring> {
    match ring {
        _ if ring.is_field() => Ok(ring.clone()),
        _ if !ring.is_exact() => {
            Err(call.error("polynomials over RR or CC have no fraction field in alg"))
        }
        Ring::Polynomials(domain) => Ok(Ring::Fractions(domain.clone())),
        _ => Ok(Ring::Rationals),
    }
}

fn field_of_order(call: &Call) -> Outcome {
    let first = call.argument()?;
    let (prime, degree) = match call.get(1) {
        Some(degree) => (first.integer()?, degree.count()?),
        None => as_power(&first.integer()?.max(Integer::ZERO)),
    };
    if !is_prime(call, &prime)? || degree == 0 {
        return Err(call.error("the order of a finite field is a positive power of a prime"));
    }
    let field = Ring::modulo(&prime);
    let (Ring::Prime(word), ..=MAX_DEGREE) = (&field, degree) else {
        return Err(
            call.error(format!("GF takes a prime below 2^62 and a degree of at most {MAX_DEGREE}"))
        );
    };
    let symbol = call.option("Variable").map(|name| variable_symbol(call, name)).transpose()?;
    let symbols = vec![symbol.unwrap_or_else(|| call.global("a").into())];
    let free = call.declare_ring(&field, symbols, MonomialOrder::grevlex(1), vec![vec![1]])?;
    let mut modulus = Builder::new(&free);
    for (exponent, &coefficient) in
        (0..).zip(galois::defining_polynomial(*word, degree as u32).coefficients())
    {
        modulus.push(&[exponent], field.integer(coefficient));
    }
    let relations = vec![modulus.finish()];
    used(call, free.quotient(relations.clone(), relations).declared_field())
}

/// The least base of which a number is a power, with the exponent.
fn as_power(number: &Integer) -> (Integer, usize) {
    let exact_root =
        |degree: u32| Some(number.root(degree)).filter(|root| root.pow(degree.into()) == *number);
    let mut degrees = (2..=number.bits().min(MAX_DEGREE as u64) as u32).rev();
    degrees
        .find_map(|degree| Some((exact_root(degree)?, degree as usize)))
        .unwrap_or((number.clone(), 1))
}

fn field_of_quotient(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let ring = argument.ring()?;
    if ring.is_field() && !ring.characteristic().is_zero() && !matches!(ring, Ring::Fractions(_)) {
        return Ok(argument.into());
    }
    let fault = || argument.error("expected a ring ZZ/p[a]/f with f irreducible");
    let ring = ring.as_polynomials().ok_or_else(fault)?;
    match modulus_of(ring) {
        Some(modulus) if galois::is_irreducible(&modulus) => used(call, ring.declared_field()),
        _ => Err(fault()),
    }
}

/// The polynomial `f` of a ring `ZZ/p[a]/f`.
fn modulus_of(ring: &PolynomialRing) -> Option<Univariate<PrimeField>> {
    let (&Ring::Prime(field), [modulus], 1) =
        (ring.coefficients(), ring.relations(), ring.variable_count())
    else {
        return None;
    };
    let coefficient = |exponent| match modulus.coefficient_of(&[exponent]) {
        Element::Residue(residue, _) => residue,
        _ => 0,
    };
    let degree = Some(modulus.degree_in(0)).filter(|&degree| degree as usize <= MAX_DEGREE)?;
    Some(Univariate::new(field, (0..=degree).map(coefficient).collect()))
}

fn to_field(call: &Call) -> Outcome {
    let argument = call.argument()?;
    match argument.ring()? {
        ring if ring.is_field() => Ok(argument.into()),
        Ring::Polynomials(ring)
            if ring.flat().coefficients().is_field()
                && ring.is_finite_dimensional()
                && !ring.one().is_zero() =>
        {
            Ok(ring.declared_field().into())
        }
        _ => Err(argument
            .error("this ring is not a field")
            .note("a polynomial ring over a field gives one only modulo a maximal ideal")
            .hint("`frac R` is the field of fractions")),
    }
}

fn used(call: &Call, field: PolynomialRing) -> Outcome {
    let field = field.into();
    call.use_ring(&field)?;
    Ok(field.into())
}

/// The first element, counting by coefficients from the variable on, that generates the units.
fn primitive_element(call: &Call, field: &PolynomialRing) -> Outcome {
    let (prime, units) = (
        field.coefficients().characteristic(),
        field.galois_order().unwrap_or_default() - Integer::ONE,
    );
    let factors = call.call("toList", &[call.call("factor", &[units.clone().into()])?])?;
    let base = |power| -> Outcome<Integer> {
        Ok(call.binary(Operator::Index, power, &0.into())?.as_integer().unwrap_or(Integer::ONE))
    };
    let cofactors = factors
        .as_list()
        .unwrap_or_default()
        .iter()
        .map(|power| Ok(&units / &base(power)?))
        .collect::<Outcome<Vec<_>>>()?;
    let mut number = prime.clone();
    loop {
        let (mut rest, mut power, mut candidate) = (number.clone(), field.one(), field.zero());
        while !rest.is_zero() {
            candidate += &power * field.integer(&rest % &prime);
            (rest, power) = (rest / &prime, power * field.variable(0));
        }
        let candidate = Element::from(candidate);
        if !candidate.is_zero()
            && cofactors.iter().all(|exponent| !candidate.pow_by_squaring(exponent).is_one())
        {
            return Ok(candidate.into());
        }
        number += Integer::ONE;
    }
}
