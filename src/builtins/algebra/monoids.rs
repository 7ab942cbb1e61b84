//! Variables with their degrees and order, apart from any coefficients.

use super::rings::{declared_ring, unwrap_quotients};
use crate::builtins::prelude::*;
use crate::poly::{PolynomialRing, Ring, grading};

static MONOID: Class = Class::new("Monoid", "a monoid", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&MONOID).help("The class of lists of variables with their degrees and order."),
    method("monoid", "Array", |call| {
        Ok(Value::object(Monoid(declared_ring(call, &Ring::Integers, call.argument()?)?)))
    })
    .doc(
        "monoid[x, y, options]",
        "What stands between a ring's brackets. `k M` is a ring whose variables are not assigned.",
    )
    .example("R = QQ[x]; QQ(monoid[x]); ring x", "R"),
    method("monoid", "Ring", |call| {
        Ok(Value::object(Monoid(with_coefficients(call, call.argument()?, &Ring::Integers)?)))
    })
    .doc("monoid R", "The variables, degrees and order of R."),
    method("SPACE", "Ring, Monoid", |call| {
        let [coefficients, monoid] = call.arguments()?;
        with_coefficients(call, monoid, coefficients.ring()?).map(Value::from)
    })
    .doc("k M", "The polynomial ring over k on a monoid."),
    method("numgens", "Monoid", |call| Ok(free_ring(call.argument()?)?.variable_count().into()))
        .doc("numgens M", "The number of a monoid's variables."),
    method("generators", "Monoid", |call| {
        Ok(call.variable_symbols(&free_ring(call.argument()?)?).to_vec().into())
    })
    .doc("gens M", "The names of a monoid's variables."),
    method("options", "PolynomialRing|QuotientRing|Monoid", options)
        .doc(
            "options R",
            "The table of a ring's Variables, Degrees, DegreeRank, Heft and MonomialOrder.",
        )
        .example("(options(QQ[x,y])).Degrees", "{{1}, {1}}"),
    method("heft", "Ring", |call| {
        let heft = call.argument()?.ring()?.variable_ring().and_then(|ring| ring.grading().heft());
        Ok(heft.map(|(heft, _)| heft).into())
    })
    .doc("heft R", "A vector whose product with each variable's degree is positive, or null.")
    .example("heft(QQ[x])", "{1}"),
];

/// Held as the polynomial ring over the integers.
struct Monoid(PolynomialRing);

fn free_ring(argument: Argument) -> Outcome<PolynomialRing> {
    match argument.downcast() {
        Some(Monoid(ring)) => Ok(ring.clone()),
        None => Ok(unwrap_quotients(argument.polynomial_ring()?).0),
    }
}

fn with_coefficients(call: &Call, model: Argument, coefficients: &Ring) -> Outcome<PolynomialRing> {
    let model = free_ring(model)?;
    let symbols = call.variable_symbols(&model).to_vec();
    call.declare_ring(coefficients, symbols, model.order().clone(), model.degrees().to_vec())
}

fn options(call: &Call) -> Outcome {
    let ring = free_ring(call.argument()?)?;
    let settings = [
        ("Variables", call.variable_symbols(&ring).to_vec().into()),
        ("Degrees", ring.degrees().to_vec().into()),
        ("DegreeRank", ring.degrees().first().map_or(1, Vec::len).into()),
        ("Heft", grading::heft(ring.degrees()).into()),
        ("MonomialOrder", Value::list_of(&class::VERTICAL_LIST, call.order_blocks(ring.order()))),
    ];
    Ok(Value::table_of(
        &class::OPTION_TABLE,
        settings.map(|(key, setting)| (call.global(key).into(), setting)),
    ))
}

impl Object for Monoid {
    fn class(&self) -> &'static Class {
        &MONOID
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push("monoid")?;
        out.ring_brackets(&self.0, true)
    }
}
