//! Monomial ideals. Operations among them need no Gröbner basis, and give monomial ideals again.

use crate::builtins::algebra::{IDEAL, IdealValue};
use crate::builtins::prelude::*;
use crate::groebner::Staircase;
use crate::ideal::Ideal;
use crate::poly::{Exponent, Polynomial, PolynomialRing, monomial};

pub static MONOMIAL_IDEAL: Class = Class::new("MonomialIdeal", "a monomial ideal", &IDEAL);

const PAIR: &str = "MonomialIdeal, MonomialIdeal";
const DIVISION: &str = "MonomialIdeal, Ideal|RingElement";
const IGNORED: &[&str] = &["Strategy", "MinimalGenerators"];

pub static BUILTINS: &[Builtin] = &[
    class(&MONOMIAL_IDEAL).help("The class of ideals that are kept as their minimal monomial generators."),
    method("monomialIdeal", "Thing...", |call| of_leads(call, false))
        .doc("monomialIdeal(m, n, ...)", "The ideal of the leading monomials of the arguments, which may also come in a list or a matrix.")
        .example("QQ[x,y]; monomialIdeal(x^2, x^3*y, y^2 + x)", "monomialIdeal(x^2,y^2)"),
    method("monomialIdeal", "Ideal", |call| of_leads(call, true))
        .doc("monomialIdeal I", "The initial ideal: that of the leading monomials of all members of I."),
    method("isMonomialIdeal", "Thing", |call| {
        let ideal = call.values[0].downcast().and_then(IdealValue::polynomial);
        let is_monomial = |f: &Polynomial| f.len() == 1 && f.lead_coefficient().is_one();
        let is_plain = ideal.filter(|ideal| !ideal.ring().is_quotient());
        Ok(is_plain.is_some_and(|ideal| ideal.generators().iter().all(is_monomial)).into())
    })
    .doc("isMonomialIdeal I", "Whether the given generators of I are monomials.")
    .example("QQ[x,y]; isMonomialIdeal ideal(x*y, y^2)", "true"),
    method("isSquareFree", "Ideal", |call| {
        let (_, monomials) = read(call, call.argument()?)?;
        Ok((monomials == monomials.radical()).into())
    })
    .doc("isSquareFree I", "Whether no generator of a monomial ideal is divisible by a square.")
    .example("QQ[x,y]; isSquareFree monomialIdeal(x*y)", "true"),
    method("+", PAIR, |call| combine(call, Staircase::sum)).doc("I + J", "The sum of monomial ideals."),
    method("*", PAIR, |call| combine(call, Staircase::product)).doc("I * J", "The product of monomial ideals."),
    method("*", "RingElement, MonomialIdeal", |call| combine(call, Staircase::product))
        .doc("m * I", "The multiples of a monomial ideal by a monomial."),
    method("-", PAIR, |call| combine(call, Staircase::difference))
        .doc("I - J", "The ideal of the generators of the monomial ideal I that are not in J."),
    method("^", "MonomialIdeal, ZZ", |call| {
        let [ideal, exponent] = call.arguments()?;
        let (ring, monomials) = read(call, ideal)?;
        Ok(monomial_ideal(&ring, &monomials.power(exponent.count()? as u64)))
    })
    .doc("I^n", "A power of a monomial ideal."),
    method("^", "MonomialIdeal, Array", |call| {
        let [ideal, exponent] = call.arguments()?;
        let powers = call.binary(Operator::Power, &call.ideal(ideal)?.into(), &exponent)?;
        call.call("monomialIdeal", &[powers])
    })
    .doc("I^[n]", "The monomial ideal of the n-th powers of the generators."),
    method("trim", "MonomialIdeal", |call| Ok(call.values[0].clone())).doc("trim I", "A monomial ideal is already trimmed."),
    method("intersect", "MonomialIdeal, Ideal...", |call| combine(call, Staircase::intersect))
        .options(IGNORED)
        .doc("intersect(I, J, ...)", "The intersection of monomial ideals."),
    method(":", DIVISION, |call| combine(call, Staircase::quotient)).doc("I : J", "The quotient of monomial ideals."),
    method("quotient", DIVISION, |call| combine(call, Staircase::quotient))
        .options(IGNORED)
        .doc("quotient(I, J)", "The quotient of monomial ideals."),
    method("saturate", DIVISION, |call| combine(call, Staircase::saturate))
        .options(IGNORED)
        .doc("saturate(I, J)", "The saturation of a monomial ideal by another."),
    method("saturate", "MonomialIdeal", |call| {
        let (ring, monomials) = read(call, call.argument()?)?;
        let variables = Staircase::of_leads(ring.flat().variable_count(), &ring.flat().variables());
        Ok(monomial_ideal(&ring, &monomials.saturate(&variables)))
    })
    .options(IGNORED)
    .doc("saturate I", "The saturation of a monomial ideal by the ideal of the variables."),
    method("lcm", "MonomialIdeal", |call| {
        let (ring, monomials) = read(call, call.argument()?)?;
        Ok(ring.unflatten(&ring.flat().monomial(&monomials.lcm())).into())
    })
    .doc("lcm I", "The least common multiple of the generators of a monomial ideal."),
    method("dual", "MonomialIdeal, List|RingElement?", dual)
        .options(&["Strategy"])
        .doc("dual(I, a)", "The Alexander dual with respect to a monomial or its exponents; by default, to lcm I.")
        .example("QQ[x,y,z]; dual monomialIdeal(x*y, y*z)", "monomialIdeal(y,x*z)"),
    method("irreducibleDecomposition", "Ideal", |call| {
        let (ring, monomials) = read(call, call.argument()?)?;
        Ok(Value::list(monomials.irreducible_components().iter().map(|part| monomial_ideal(&ring, part))))
    })
    .doc("irreducibleDecomposition I", "The ideals generated by powers of variables of which a monomial ideal is the irredundant intersection.")
    .example("QQ[x,y]; irreducibleDecomposition monomialIdeal(x^2, x*y)", "{monomialIdeal x, monomialIdeal(x^2,y)}"),
];

pub fn monomial_ideal(ring: &PolynomialRing, monomials: &Staircase) -> Value {
    IdealValue::from(Ideal::of_monomials(ring, monomials)).with_class(&MONOMIAL_IDEAL).into()
}

/// The monomial ideal of the leads of the generators, or with `is_initial` of all members.
fn of_leads(call: &Call, is_initial: bool) -> Outcome {
    let (place, whole) = (call.argument()?, call.call("ideal", call.values)?);
    let ideal = call.ideal(place.with(&whole))?;
    let ring = ideal.ring();
    if !ring.relations().is_empty() {
        return Err(place.error("monomial ideals need a polynomial ring, not a quotient of one"));
    }
    let leads = || Staircase::of_leads(ring.flat().variable_count(), &ideal.flat_generators());
    let is_basis = !is_initial || ideal.as_monomials().is_some();
    Ok(monomial_ideal(ring, &if is_basis { leads() } else { ideal.staircase() }))
}

fn read(call: &Call, argument: Argument) -> Outcome<(PolynomialRing, Staircase)> {
    let ideal = call.ideal(argument)?;
    let monomials = ideal.as_monomials().filter(|_| ideal.ring().relations().is_empty());
    let monomials =
        monomials.ok_or_else(|| argument.expected("an ideal generated by monomials"))?;
    Ok((ideal.ring().clone(), monomials))
}

/// Folds the arguments, or leaves them to the general method unless all are monomial in one ring.
fn combine(call: &Call, operation: fn(&Staircase, &Staircase) -> Staircase) -> Outcome {
    let mut operands = call.all().map(|operand| read(call, operand).ok());
    let first = operands.next().flatten();
    let result = first.and_then(|first| {
        operands.try_fold(first, |(ring, so_far), next| {
            let (_, next) = next.filter(|next| next.0 == ring)?;
            Some((ring, operation(&so_far, &next)))
        })
    });
    result.map(|(ring, result)| monomial_ideal(&ring, &result)).ok_or_else(|| call.decline())
}

fn dual(call: &Call) -> Outcome {
    let (ring, monomials) = read(call, call.argument()?)?;
    let Some(given) = call.get(1) else {
        return Ok(monomial_ideal(&ring, &monomials.dual(&monomials.lcm())));
    };
    let top: Vec<Exponent> = if given.as_list().is_some() {
        let exponent = |item: Argument| Ok(monomial::checked(item.count()? as u64));
        given.items()?.map(exponent).collect::<Outcome<_>>()?
    } else {
        let top = Some(call.polynomial_in(given, &ring)?.flatten()).filter(|top| top.len() == 1);
        top.ok_or_else(|| given.expected("a monomial"))?.lead_monomial().to_vec()
    };
    let least = monomials.lcm();
    if top.len() != least.len() || !monomial::divides(&least, &top) {
        let least = ring.flat().monomial(&least);
        return Err(given.error(format!("expected a multiple of {least}, or its exponents")));
    }
    Ok(monomial_ideal(&ring, &monomials.dual(&top)))
}
