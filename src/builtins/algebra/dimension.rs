//! Dimension, codimension, degree and rank.

use super::{IDEAL, IdealValue, ring_of};
use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::module::{LeadingTerms, Module};
use crate::poly::Ring;

pub static BUILTINS: &[Builtin] = &[
    method("dim", "Ideal|Ring|Module", |call| dimension(call, call.argument()?).map(Value::from))
        .doc("dim I", "The Krull dimension of R/I, of a ring or of a module; -1 if that is zero.")
        .example("QQ[x,y,z]; dim ideal(x*y, x*z)", "2"),
    method("codim", "Ideal|Ring|Module", |call| {
        let argument = call.argument()?;
        let whole = match argument.as_ring() {
            Some(Ring::Polynomials(ring)) => super::rings::unwrap_quotients(ring).0.into(),
            _ => ring_of(argument)?,
        };
        Ok(match dimension(call, argument)? {
            -1 => Infinity::Positive.into(),
            own => (dimension(call, argument.with(&whole.into()))? - own).into(),
        })
    })
    .doc("codim I", "The dimension of the ring less that of R/I; infinity for the unit ideal.")
    .example("QQ[x,y,z]; codim ideal(x*y, x*z)", "1"),
    method("degree", "Ideal|Ring|Module", |call| {
        let argument = call.argument()?;
        Ok(match defining_ideal(argument) {
            Some(ideal) => ideal.degree(&ideal.ring().grading().weights()).into(),
            None => leading_terms(call, argument, false)?.degree().into(),
        })
    })
    .doc("degree I", "The degree of R modulo the leading terms of I. In dimension 0, the solutions counted with multiplicity."),
    method("rank", "Module", |call| {
        let module = call.module(call.argument()?)?;
        Ok(module.rank().into())
    })
    .doc("rank M", "The rank of a module over a domain."),
    method("length", "Module", |call| {
        let terms = leading_terms(call, call.argument()?, false)?;
        Ok(if terms.dimension() > 0 { Infinity::Positive.into() } else { terms.dimension_as_vector_space().into() })
    })
    .doc("length M", "The dimension of a module as a vector space, which is its length if it is graded."),
];

/// The ideal by which an argument divides a polynomial ring: itself, or zero for a ring.
fn defining_ideal(argument: Argument) -> Option<Ideal> {
    match argument.as_ring() {
        Some(ring) => ring
            .as_polynomials()
            .filter(|_| !ring.is_field())
            .map(|ring| Ideal::new(ring, Vec::new())),
        None => argument.downcast().and_then(IdealValue::polynomial).cloned(),
    }
}

/// Those of a ring, of a module, or of the quotient by an ideal.
pub(super) fn leading_terms(
    call: &Call,
    argument: Argument,
    in_own_order: bool,
) -> Outcome<LeadingTerms> {
    if let Some(ideal) = defining_ideal(argument) {
        return Ok(LeadingTerms::of_quotient(&ideal, in_own_order));
    }
    Ok(LeadingTerms::of_module(&quotient_module(call, argument)?))
}

/// A module itself, or the quotient of its ring by an ideal.
pub(super) fn quotient_module(call: &Call, argument: Argument) -> Outcome<Module> {
    let module = call.module(argument)?;
    Ok(if argument.is(&IDEAL) { module.ambient().modulo(&module.generators()) } else { module })
}

fn dimension(call: &Call, argument: Argument) -> Outcome<i64> {
    match (argument.as_ring(), defining_ideal(argument)) {
        (Some(Ring::Integers), _) => Ok(1),
        (Some(ring), _) if ring.is_field() => Ok(0),
        (Some(Ring::Polynomials(ring)), _) if ring.relations().is_empty() => {
            Ok(ring.flat().variable_count() as i64
                + i64::from(!ring.flat().coefficients().is_field()))
        }
        (_, Some(ideal)) => Ok(ideal.dimension()),
        _ if ring_of(argument)? == Ring::Integers => {
            let module = quotient_module(call, argument)?;
            Ok(if module.is_zero() { -1 } else { module.rank().min(1) as i64 })
        }
        _ => Ok(leading_terms(call, argument, false)?.dimension()),
    }
}
