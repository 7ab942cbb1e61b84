//! What elements, ideals, matrices, vectors and modules have in common: a ring, and entries in it.

use super::bases::GroebnerBasis;
use super::ideals::IdealValue;
use super::matrix_parts::like;
use crate::builtins::prelude::*;
use crate::module::{Complex, Module};
use crate::poly::{Element, Matrix, Ring};

/// The ring of any algebraic value. That of a ring is itself.
pub fn ring_of(argument: Argument) -> Outcome<Ring> {
    let value = argument.value;
    Ok(match value {
        Value::Ring(ring) => Ring::clone(ring),
        _ if let Some(element) = value.as_element() => element.ring(),
        _ if let Some(ideal) = value.downcast::<IdealValue>() => ideal.ring().clone(),
        _ if let Some(module) = value.downcast::<Module>() => module.ring().clone(),
        _ if let Some(basis) = value.downcast::<GroebnerBasis>() => basis.members.ring().clone(),
        _ if let Some(complex) = value.downcast::<Complex>() => complex.ring().clone(),
        _ => argument
            .map()
            .map_err(|_| argument.expected("a ring element, an ideal or a matrix"))?
            .ring()
            .clone(),
    })
}

/// An element itself, an ideal's generators, or a matrix's entries, column after column.
pub fn entries_of(argument: Argument) -> Outcome<Vec<Element>> {
    let value = argument.value;
    Ok(match value.as_element() {
        Some(element) => vec![element],
        None if let Some(ideal) = value.downcast::<IdealValue>() => ideal.generators(),
        None if let Some(module) = value.downcast::<Module>() => {
            module.generators().transpose().entries().to_vec()
        }
        None => argument.map()?.matrix().transpose().entries().to_vec(),
    })
}

/// A value of the same kind over `ring`, with each entry replaced by its image.
pub fn transform(
    call: &Call,
    argument: Argument,
    ring: &Ring,
    image: &mut dyn FnMut(&Element) -> Outcome<Element>,
) -> Outcome {
    let value = argument.value;
    if let Some(element) = value.as_element() {
        return image(&element).map(Value::from);
    }
    if let Some(ideal) = value.downcast::<IdealValue>() {
        let generators = ideal.generators().iter().map(image).collect::<Outcome<_>>()?;
        return Ok(call.ideal_of(ring, generators).into());
    }
    if let Some(module) = value.downcast::<Module>() {
        let mut moved = |matrix: Option<&Matrix>| {
            matrix.map(|matrix| matrix.try_map(ring, &mut *image)).transpose()
        };
        let (generators, relations) =
            (moved(module.given_generators())?, moved(module.given_relations())?);
        return Ok(module.ambient().over(ring).subquotient(generators, relations).into());
    }
    let map = argument.map()?;
    Ok(like(argument, map.with_columns(map.matrix().try_map(ring, image)?)))
}
