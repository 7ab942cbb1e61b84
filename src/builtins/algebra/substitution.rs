//! Substituting values for variables.

use super::arguments::{common_ring, variable_index};
use super::containers::{entries_of, ring_of};
use crate::builtins::prelude::*;
use crate::poly::{Element, Ring, RingMap};

pub static BUILTINS: &[Builtin] = &[
    method(
        "substitute",
        "RingElement|Number|Ideal|Matrix|Vector|Module, Option|VisibleList",
        by_rules,
    )
    .doc(
        "sub(f, {x => a, ...})",
        "Replaces the variables listed, all at once. If all get numbers, so does f.",
    )
    .example("QQ[x,y]; sub(x^2 + y, {x => y, y => 1})", "y^2+1"),
    method("substitute", "RingElement|Ideal|Matrix|Vector|Module, Matrix", |call| {
        let [value, point] = call.arguments()?;
        let (source, images) = (ring_of(value)?, entries_of(point)?);
        let target = with_coefficients_of(&source, images.len(), ring_of(point)?);
        call.apply_map(&call.ring_map(source, target, images, point)?, value)
    })
    .doc("sub(f, matrix {{a, b}})", "Replaces the variables, in order, by the entries of a row."),
    method("substitute", "RingElement|Number|Ideal|Matrix|Vector|Module, Ring", |call| {
        let [value, ring] = call.arguments()?;
        call.apply_map(&RingMap::by_name(ring_of(value)?, ring.ring()?.clone()), value)
    })
    .doc(
        "sub(f, S)",
        "Moves f to the ring S, matching variables by name. Those that S lacks become 0.",
    ),
    method("substitute", "Matrix, ZZ", |call| {
        let [value, _] = call.arguments()?;
        let ring = ring_of(value)?;
        let zeros = vec![ring.zero(); ring.generators().len()];
        call.apply_map(&RingMap::new(ring.clone(), ring, zeros), value)
    })
    .doc("sub(M, 0)", "Sets all variables to zero."),
    alias("sub", "substitute"),
    method("SPACE", "RingElement, Array", |call| {
        let [value, point] = call.arguments()?;
        let (source, (target, images)) = (ring_of(value)?, call.elements(point.spliced())?);
        let target = with_coefficients_of(&source, images.len(), target);
        call.apply_map(&call.ring_map(source, target, images, point)?, value)
    })
    .doc("f[a, b]", "The value of f when its variables are a, b and so on."),
];

/// The ring of the values of the first `count` variables, enlarged to hold the coefficients if it can be.
fn with_coefficients_of(source: &Ring, count: usize, values: Ring) -> Ring {
    let mut levels = source.tower().filter(|level| {
        level.base().is_none_or(|_| level.tower_names().len() + count <= source.tower_names().len())
    });
    levels.next().and_then(|coefficients| common_ring(&values, &coefficients)).unwrap_or(values)
}

fn by_rules(call: &Call) -> Outcome {
    let [value, rules] = call.arguments()?;
    let source = ring_of(value)?;
    if source.base().is_none() {
        return Ok(value.into());
    }
    let variables = source.tower_generators();
    let mut given: Vec<Option<Argument>> = vec![None; variables.len()];
    for rule in rules.spliced() {
        let (variable, image) =
            rule.value.as_option().ok_or_else(|| rule.expected("a rule such as x => 1"))?;
        let position = position_of(call, rule.with(variable), &source, &variables)?;
        if given[position].replace(rule.with(image)).is_some() {
            return Err(rule.error(format!("{} is given two values", call.brief(variable))));
        }
    }
    let count = given
        .iter()
        .rposition(Option::is_some)
        .map_or(0, |last| last + 1)
        .max(source.generators().len());
    let variables: Vec<Value> = variables.into_iter().map(Value::from).collect();
    let images =
        given.iter().zip(&variables).map(|(given, variable)| given.unwrap_or(value.with(variable)));
    let (target, images) = call.elements(images.take(count))?;
    let target = with_coefficients_of(&source, count, target);
    call.apply_map(&call.ring_map(source, target, images, rules)?, value)
}

/// The position of the left side of a rule among the variables of a tower.
pub(super) fn position_of(
    call: &Call,
    key: Argument,
    ring: &Ring,
    variables: &[Element],
) -> Outcome<usize> {
    let element = key.as_element().ok_or_else(|| key.expected("a variable before `=>`"))?;
    let element = call.promote(element, ring, key)?;
    let outer = element.as_polynomial().and_then(variable_index);
    outer.or_else(|| variables.iter().position(|variable| *variable == element)).ok_or_else(|| {
        key.error(format!("only a variable can be replaced, and {} is not one", call.brief(&key)))
    })
}
