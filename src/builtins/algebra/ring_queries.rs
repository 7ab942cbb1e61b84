//! What a ring is made of, and moving values up and down its tower.

use super::arguments::variable_index;
use super::containers::{ring_of, transform};
use super::rings::unwrap_quotients;
use crate::builtins::prelude::*;
use crate::poly::{Element, Matrix, PolynomialRing, Ring, monomial};

const MOVABLE: &str = "Number|RingElement|Matrix|MutableMatrix|Vector|Ideal|Module, Ring";

pub static BUILTINS: &[Builtin] = &[
    method(
        "ring",
        "Number|RingElement|Ideal|Matrix|MutableMatrix|Vector|Module|GroebnerBasis|ChainComplex",
        |call| ring_of(call.argument()?).map(Value::from),
    )
    .doc("ring f", "The ring of an element, ideal, matrix or module.")
    .example("R = QQ[x]; ring(x + 1)", "R"),
    method("generators", "Ring", generators)
        .options(&["CoefficientRing"])
        .doc(
            "gens R",
            "The list of variables; with CoefficientRing => k, all those of the tower above k.",
        )
        .example("gens(QQ[x,y])", "{x, y}"),
    alias("gens", "generators"),
    method("_*", "Ring", generators)
        .doc("R_*", "The list of variables.")
        .example("(QQ[x,y])_*", "{x, y}"),
    method("vars", "Ring", |call| {
        let ring = call.argument()?.ring()?;
        Ok(Matrix::from_row(ring, ring.generators()).into())
    })
    .doc("vars R", "The variables, as a matrix of one row.")
    .example("vars(QQ[x,y])", "matrix {{x, y}}"),
    method("numgens", "Ring", |call| {
        Ok(call
            .argument()?
            .ring()?
            .variable_ring()
            .map_or(0, PolynomialRing::variable_count)
            .into())
    })
    .doc("numgens R", "The number of variables.")
    .example("numgens(QQ[x,y])", "2"),
    method("degrees", "Ring", |call| {
        let Some(ring) = call.argument()?.ring()?.variable_ring() else {
            return Ok(Value::list([(); 0]));
        };
        Ok(ring.grading().degrees[..ring.variable_count()].to_vec().into())
    })
    .doc("degrees R", "The degree of each variable.")
    .example("degrees(QQ[x,y, Degrees => {2, 3}])", "{{2}, {3}}"),
    method("degreeLength", "Ring", |call| Ok(call.argument()?.ring()?.zero_degree().len().into()))
        .doc("degreeLength R", "The number of components of a degree.")
        .example("degreeLength(QQ[a][x])", "2"),
    method("coefficientRing", "Ring", |call| {
        let ring = call.argument()?;
        let coefficients =
            ring.ring()?.variable_ring().map(|ring| ring.coefficients().clone().into());
        coefficients.ok_or_else(|| ring.error("this ring has no coefficient ring"))
    })
    .doc("coefficientRing R", "The ring k of R = k[...].")
    .example("coefficientRing(ZZ/7[x])", "ZZ/7"),
    method("ambient", "Ring", |call| {
        Ok(match call.argument()?.ring()? {
            Ring::Polynomials(ring) => {
                ring.presentation().map_or(ring, |parts| parts.0).clone().into()
            }
            Ring::Prime(_) | Ring::BigPrime(_) => Ring::Integers.into(),
            other => other.clone().into(),
        })
    })
    .doc("ambient Q", "The ring R of Q = R/I.")
    .example("R = QQ[x]; ambient(R/x^2)", "R"),
    method("presentation", "Ring", |call| {
        let (free, relations) = unwrap_quotients(call.argument()?.polynomial_ring()?);
        Ok(Matrix::from_row(&free.into(), relations).into())
    })
    .doc("presentation Q", "The relations of a quotient ring, as a row over the polynomial ring.")
    .example("presentation(QQ[x]/x^2)", "matrix {{x^2}}"),
    method("char", "Ring", |call| Ok(call.argument()?.ring()?.characteristic().into()))
        .doc("char R", "The characteristic.")
        .example("char(ZZ/7[x])", "7"),
    method("isField", "Ring", |call| Ok(call.argument()?.ring()?.is_field().into()))
        .doc("isField R", "Whether R was made as a field, or declared one by toField.")
        .example("isField QQ, isField ZZ", "(true,false)"),
    method("isPolynomialRing", "Thing", |call| {
        Ok(call.argument()?.is(Class::POLYNOMIAL_RING).into())
    })
    .doc("isPolynomialRing R", "Whether R was made as k[...].")
    .example("isPolynomialRing(QQ[x])", "true"),
    method("isQuotientRing", "Thing", |call| Ok(call.argument()?.is(Class::QUOTIENT_RING).into()))
        .doc("isQuotientRing R", "Whether R was made as a quotient.")
        .example("isQuotientRing(QQ[x]/x)", "true"),
    method("describe", "Ring", |call| {
        let ring = call.argument()?.ring()?;
        Printer::new(call, Style::Plain)
            .finish(|out| out.ring_definition(ring, true))
            .map(Value::from)
    })
    .doc("describe R", "How a ring was made, with its options.")
    .example("R = QQ[x,y]; describe R", "QQ[x..y, Degrees => {2:1}, Heft => {1}]"),
    method("index", "RingElement", |call| {
        let element = call.argument()?.element()?;
        Ok(match element.as_polynomial() {
            Some(polynomial) => variable_index(polynomial).into(),
            None => element.ring().generators().iter().position(|other| *other == element).into(),
        })
    })
    .doc("index x", "The position of a variable in its ring, from 0; null for other elements.")
    .example("QQ[x,y]; index y", "1"),
    method("baseName", "RingElement", |call| {
        let variable = call.argument()?;
        call.symbol_behind(&variable).ok_or_else(|| variable.error("expected a variable of a ring"))
    })
    .doc("baseName x", "The symbol behind a variable.")
    .example("QQ[x]; class baseName x", "Symbol"),
    method("_", "Ring, ZZ", variable_at)
        .doc("R_i", "The variable at position i, from 0.")
        .example("(QQ[x,y])_1", "y"),
    method("_", "Ring, List", monomial_of).doc("R_{2,0,1}", "The monomial with these exponents."),
    method("_", "Ring, String|Symbol|IndexedVariable", |call| {
        let [ring, name] = call.arguments()?;
        variable_named(call, name, ring.ring()?)
    })
    .doc("R_\"x\"", "The variable of this name."),
    method("_", "Symbol|IndexedVariable, Ring", |call| {
        let [name, ring] = call.arguments()?;
        variable_named(call, name, ring.ring()?)
    })
    .doc("x_R", "The variable of this name in R."),
    method("_", "Number|RingElement, Ring", |call| {
        let [element, ring] = call.arguments()?;
        let symbol = call.symbol_behind(&element).filter(|_| promote(call).is_err());
        symbol.map_or_else(
            || promote(call),
            |name| variable_named(call, element.with(&name), ring.ring()?),
        )
    })
    .doc("3_R", "The number or element as an element of R."),
    method("promote", MOVABLE, promote)
        .doc("promote(f, R)", "The image of f in a ring R that is built on its own.")
        .example("R = QQ[x]; promote(x^3, R/(x^2 - 1))", "x"),
    method("lift", MOVABLE, |call| {
        let [value, ring] = call.arguments()?;
        let may_fail = !call.flag("Verify", true)?;
        if may_fail && call.call("liftable", call.values)? == false.into() {
            Ok(Value::Null)
        } else {
            lift(call, value, ring.ring()?)
        }
    })
    .options(&["Verify"])
    .doc(
        "lift(f, R)",
        "An element of R that promotes to f. If there is none, Verify => false gives null.",
    )
    .example("R = QQ[x]; class lift(x^2/x, R)", "R"),
    method("liftable", MOVABLE, |call| {
        let [value, ring] = call.arguments()?;
        let (ring, entries) = (ring.ring()?, super::containers::entries_of(value)?);
        Ok(entries.iter().all(|entry| ring.lift(entry).is_some()).into())
    })
    .doc("liftable(f, R)", "Whether lift(f, R) succeeds.")
    .example("liftable(4/2, ZZ), liftable(1/2, ZZ)", "(true,false)"),
    method("isRing", "Thing", |call| Ok(call.values[0].as_ring().is_some().into()))
        .doc("isRing R", "Whether the value is a ring.")
        .example("isRing QQ", "true"),
    method("isCommutative", "Ring", |_| Ok(true.into()))
        .doc("isCommutative R", "True, since alg has no other rings.")
        .example("isCommutative QQ", "true"),
    method("==", "Ring, ZZ", |call| is_zero_ring(call, 0, 1))
        .doc("R == 0", "Whether 1 is 0 in the ring."),
    method("==", "ZZ, Ring", |call| is_zero_ring(call, 1, 0))
        .doc("0 == R", "Whether 1 is 0 in the ring."),
    method("^", "Number|RingElement, Ring", |call| call.call("lift", call.values))
        .doc("f^R", "The same as lift(f, R)."),
    method("presentation", "Ring, Ring", |call| {
        let [lower, upper] = call.arguments()?;
        let zero = Value::from(call.ideal_of(upper.ring()?, Vec::new()));
        call.call("generators", &[lift(call, upper.with(&zero), lower.ring()?)?])
    })
    .doc("presentation(R, Q)", "The relations that make Q of R."),
    method("describe", "Ideal", |call| call.text(&call.values[0]).map(Value::from))
        .doc("describe I", "The generators of an ideal."),
    method("describe", "Matrix|Module|RingMap", |call| {
        call.text_in(Style::External, &call.values[0]).map(Value::from)
    })
    .doc("describe M", "A matrix or a module with its degrees."),
];

fn generators(call: &Call) -> Outcome {
    let ring = call.argument()?.ring()?;
    let Some(floor) = call.option("CoefficientRing") else { return Ok(ring.generators().into()) };
    let mut generators = ring.tower_generators();
    generators.truncate(generators.len().saturating_sub(floor.ring()?.tower_names().len()));
    Ok(generators.into())
}

fn variable_at(call: &Call) -> Outcome {
    let [ring, index] = call.arguments()?;
    let (whole, position) = (ring.ring()?, index.small()?);
    match whole {
        // The index is a precision, and coefficients have the machine's.
        Ring::Reals | Ring::Complexes => {
            if position > i64::from(f64::MANTISSA_DIGITS) {
                crate::control::warn(format!(
                    "coefficients and matrix entries have 53 bits in alg, not {position}"
                ));
            }
            Ok(ring.into())
        }
        Ring::Polynomials(ring) if (0..ring.variable_count() as i64).contains(&position) => {
            Ok(ring.variable(position as usize).into())
        }
        _ => {
            let variables =
                if position < 0 { whole.generators() } else { whole.tower_generators() };
            Ok(variables[crate::interp::position(position, variables.len())?].clone().into())
        }
    }
}

fn monomial_of(call: &Call) -> Outcome {
    let [ring, list] = call.arguments()?;
    let (ring, items) = (ring.polynomial_ring()?, list.spliced());
    if items.len() > ring.variable_count() {
        return Err(list.error(format!("expected at most {} exponents", ring.variable_count())));
    }
    let mut exponents = vec![0; ring.variable_count()];
    for (exponent, item) in exponents.iter_mut().zip(items) {
        *exponent = monomial::checked(item.count()? as u64);
    }
    Ok(ring.monomial(&exponents).into())
}

fn variable_named(call: &Call, name: Argument, ring: &Ring) -> Outcome {
    let text = call.text(&name)?;
    let position = ring.tower_names().iter().position(|own| *own == text);
    let fault = || {
        name.error(format!("{} has no variable {text}", call.ring_name(ring)))
            .blame(name.value, None)
    };
    Ok(ring.tower_generators().swap_remove(position.ok_or_else(fault)?).into())
}

fn promote(call: &Call) -> Outcome {
    let [value, ring] = call.arguments()?;
    let ring = ring.ring()?;
    transform(call, value, ring, &mut |entry| call.promote(entry.clone(), ring, value))
}

fn lift(call: &Call, value: Argument, ring: &Ring) -> Outcome {
    let lower = |entry: &Element| {
        ring.lift(entry).ok_or_else(|| {
            let text = call.brief(&entry.clone().into());
            value.error(format!("{text} does not come from {}", call.ring_name(ring)))
        })
    };
    let lifted = transform(call, value, ring, &mut |entry| lower(entry))?;
    // An ideal lifts to its whole preimage.
    let own = ring_of(value)?;
    let mut upper = own.as_polynomials().filter(|_| value.is(&super::IDEAL));
    let mut generators = super::containers::entries_of(value.with(&lifted))?;
    while let Some((ambient, relations)) = upper
        .filter(|&upper| ring.as_polynomials() != Some(upper))
        .and_then(PolynomialRing::presentation)
    {
        generators
            .extend(relations.iter().filter_map(|relation| ring.lift(&relation.clone().into())));
        upper = Some(ambient);
    }
    Ok(if value.is(&super::IDEAL) { call.ideal_of(ring, generators).into() } else { lifted })
}

fn is_zero_ring(call: &Call, ring: usize, zero: usize) -> Outcome {
    let arguments = call.arguments::<2>()?;
    match arguments[zero].small()? {
        0 => Ok(arguments[ring].ring()?.one().is_zero().into()),
        _ => Err(arguments[zero].error("a ring is compared only with 0")),
    }
}
