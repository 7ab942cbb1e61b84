//! Reading systems and points from arguments, exactly.

use super::points::PointValue;
use super::systems::Equations;
use crate::builtins::algebra::entries_of;
use crate::builtins::language::Precise as BigNumber;
use crate::builtins::prelude::*;
use crate::homotopy::error::Error;
use crate::homotopy::paths::MACHINE_BITS;
use crate::homotopy::points::Precise;
use crate::homotopy::system::System;
use crate::number::float::{BigReal, ComplexExt, Gaussian};
use crate::poly::{PolynomialRing, Ring};
use num_complex::Complex;

/// Blames a failure of the engine on an argument.
pub fn blame(argument: Argument<'_>) -> impl Fn(Error) -> Failure {
    move |error| {
        let failure = argument.error(&error);
        match error {
            Error::PositiveCharacteristic => failure.hint("write the equations over QQ, or use `minimalPrimes`"),
            Error::NotNumbers => failure.hint("give the parameters values with `sub`, or make them variables and use `monodromySolve`"),
            Error::InfinitelyMany => failure.hint("`numericalVariety` finds components of every dimension"),
            _ => failure,
        }
    }
}

/// A list of polynomials, one polynomial, an ideal, a matrix or a system.
pub fn equations(call: &Call, argument: Argument) -> Outcome<Equations> {
    if let Some(equations) = argument.downcast::<Equations>() {
        return Ok(equations.clone());
    }
    if argument.ideal_value().is_ok() {
        let ideal = call.ideal(argument)?;
        return Ok(Equations {
            ring: ideal.ring().clone(),
            polynomials: ideal.generators().to_vec(),
        });
    }
    let entries: Vec<Value> = match argument.map() {
        Ok(map) => map.matrix().entries().iter().cloned().map(Value::from).collect(),
        Err(_) => argument.spliced().into_iter().map(Value::from).collect(),
    };
    if entries.iter().any(|entry| matches!(entry, Value::Boolean(_))) {
        let failure = argument.error("expected polynomials, found true or false");
        return Err(failure.hint("write the equation `f == g` as `f - g`"));
    }
    let items = entries.iter().map(|entry| argument.with(entry));
    if let Ok((Ring::Fractions(_), _)) = call.elements(items.clone()) {
        let failure = argument.error("expected polynomials, found a fraction");
        return Err(failure.hint("clear the denominators, or take the `numerator`"));
    }
    let (ring, polynomials) = call.polynomials(items)?;
    Ok(Equations { ring, polynomials })
}

/// The equations of an argument as the engine holds them, and their ring.
pub fn system(call: &Call, argument: Argument) -> Outcome<(PolynomialRing, System)> {
    let Equations { ring, polynomials } = equations(call, argument)?;
    let system = System::new(&ring, &polynomials).map_err(blame(argument))?;
    Ok((ring, system))
}

pub fn square_system(call: &Call, argument: Argument) -> Outcome<(PolynomialRing, System)> {
    let (ring, system) = system(call, argument)?;
    system.require_square().map_err(|error| {
        argument.error(error).note(format!("the unknowns are {}", ring.flat().names().join(", ")))
    })?;
    Ok((ring, system))
}

/// The exact value of a finite number.
pub fn exact(number: Argument) -> Outcome<Gaussian> {
    let value = match (number.as_rational(), number.downcast::<BigNumber>()) {
        (Some(rational), _) => Some(rational.into()),
        (_, Some(big)) => big.number.exact(),
        _ => number.complex()?.exact(),
    };
    value.ok_or_else(|| number.error(Error::NotFinite))
}

/// The coordinates of a point, a list of numbers, or a matrix with one row or column.
pub fn coordinates(point: Argument) -> Outcome<Vec<Value>> {
    if let Some(point) = point.downcast::<PointValue>() {
        return Ok(point.values());
    }
    let values = match (point.as_list(), point.map()) {
        (Some(items), _) => items.to_vec(),
        (_, Ok(map)) if map.matrix().row_count().min(map.matrix().column_count()) <= 1 => {
            entries_of(point)?.into_iter().map(Value::from).collect()
        }
        _ => return Err(point.expected("a point or a list of coordinates")),
    };
    values.iter().try_for_each(|value| point.with(value).complex().map(drop))?;
    Ok(values)
}

fn check_count(point: Argument, found: usize, count: usize) -> Outcome<()> {
    if found == count {
        return Ok(());
    }
    let noun = if count == 1 { "coordinate" } else { "coordinates" };
    Err(point.error(format!("expected a point with {count} {noun}, found one with {found}")))
}

pub fn exact_point(point: Argument, count: usize) -> Outcome<Vec<Gaussian>> {
    let values = coordinates(point)?;
    check_count(point, values.len(), count)?;
    values.iter().map(|value| exact(point.with(value))).collect()
}

pub fn precise_point(point: Argument, count: usize) -> Outcome<Precise> {
    let values = coordinates(point)?;
    check_count(point, values.len(), count)?;
    let round = |value: &Value| {
        let rounded = match value {
            Value::Complex(machine) => machine.convert(0),
            _ => Complex::from_gaussian(&exact(point.with(value))?, 0),
        };
        rounded.rough().is_finite().then_some(rounded).ok_or_else(|| point.error(Error::NotFinite))
    };
    values.iter().map(round).collect()
}

pub fn precise_points(list: Argument, count: usize) -> Outcome<Vec<Precise>> {
    list.items()?.map(|point| precise_point(point, count)).collect()
}

/// An optional argument that is a real number and not negative.
pub fn tolerance(call: &Call, key: &str, default: f64) -> Outcome<f64> {
    let Some(setting) = call.option(key) else { return Ok(default) };
    let value = setting.real()?;
    (value >= 0.0)
        .then_some(value)
        .ok_or_else(|| setting.error(format!("{key} must not be negative")))
}

/// An optional argument that is a precision in bits.
pub fn bits(call: &Call, key: &str) -> Outcome<usize> {
    match call.option(key) {
        None => Ok(MACHINE_BITS),
        Some(setting) => {
            match setting.count()? {
                bits @ 2..=BigReal::MAX_BITS => Ok(bits),
                _ => Err(setting
                    .error(format!("a precision lies between 2 and {} bits", BigReal::MAX_BITS))),
            }
        }
    }
}
