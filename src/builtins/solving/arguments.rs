//! The rings that exact solving accepts, and arguments that must share one.

use crate::builtins::language::Precise;
use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::number::{Rational, RationalExt};
use crate::poly::{Element, Polynomial, PolynomialRing};

/// Fails unless the variables of the ring range over an exact field.
pub fn require_field(call: &Call, argument: Argument, ring: &PolynomialRing) -> Outcome<()> {
    let coefficients = ring.flat().coefficients();
    if coefficients.is_field() && coefficients.is_exact() {
        return Ok(());
    }
    let name = call.ring_name(coefficients);
    let hint = match coefficients.is_exact() {
        true => "declare the ring over QQ, as in `R = QQ[x,y]`",
        false => "over QQ decimals are read exactly; `solveSystem` works with rounded numbers",
    };
    Err(argument
        .error(format!("expected coefficients in an exact field, found them in {name}"))
        .hint(hint))
}

/// As [`require_field`], for a ring that must have no relations either.
pub fn require_free(call: &Call, argument: Argument, ring: &PolynomialRing) -> Outcome<()> {
    require_field(call, argument, ring)?;
    if ring.relations().is_empty() {
        return Ok(());
    }
    Err(argument
        .error("expected a polynomial ring without relations, found a quotient ring")
        .hint("work in the ring that was divided, and add the relations to the equations"))
}

/// An ideal of a ring over an exact field that has no relations.
pub fn free_ideal(call: &Call, argument: Argument) -> Outcome<Ideal> {
    let ideal = call.ideal(argument)?;
    require_free(call, argument, ideal.ring())?;
    Ok(ideal)
}

/// The indices in the flat ring of a variable or a list of them.
pub fn flat_variables(
    call: &Call,
    argument: Argument,
    ring: &PolynomialRing,
) -> Outcome<Vec<usize>> {
    let index = |item: Argument| match call.polynomial_in(item, ring)?.flatten().as_variable() {
        Some(index) => Ok(index),
        None => call.variable(item, ring),
    };
    argument.spliced().into_iter().map(index).collect()
}

/// Fails unless two arguments belong to the same ring.
pub fn require_same(
    call: &Call,
    left: (&PolynomialRing, Argument),
    right: (&PolynomialRing, Argument),
) -> Outcome<()> {
    call.check_same_ring((&left.0.clone().into(), left.1), (&right.0.clone().into(), right.1))
}

/// An ideal of the flat ring, as one of `ring` with its reduced basis for generators.
pub fn ideal_value(ring: &PolynomialRing, ideal: &Ideal) -> Value {
    let basis = ideal.basis().iter().map(|member| ring.unflatten(&member.flatten())).collect();
    Ideal::new(ring, basis).into()
}

/// The polynomials of the flat ring as a list in `ring`.
pub fn list_in(ring: &PolynomialRing, flat: &[Polynomial]) -> Value {
    Value::list(flat.iter().map(|polynomial| ring.unflatten(polynomial)))
}

/// Writes polynomials with commas between them.
pub fn write_polynomials(
    out: &mut Printer,
    polynomials: impl IntoIterator<Item = Polynomial>,
) -> Outcome<()> {
    let elements: Vec<Element> = polynomials.into_iter().map(Element::from).collect();
    out.elements(&elements, ", ")
}

/// The exact value of a finite real number of any kind.
pub fn exact_real(argument: Argument) -> Outcome<Rational> {
    let float = || match argument.downcast::<Precise>() {
        Some(precise) if argument.is(&class::RR) => Some(precise.number.re.to_rational()),
        _ => Rational::from_real(argument.as_real()?),
    };
    argument.as_rational().or_else(float).ok_or_else(|| argument.expected("a finite real number"))
}
