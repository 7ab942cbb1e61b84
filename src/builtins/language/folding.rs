//! Sums, products and other ways of combining all the items of a list.

use super::iteration::Items;
use super::lists::like;
use crate::builtins::prelude::*;

pub static BUILTINS: &[Builtin] = &[
    method("sum", "VisibleList", |call| call.sum(call.argument()?.list()?.iter().cloned().map(Ok)))
        .doc("sum L", "The sum of the items; 0 if there are none.")
        .example("sum {1, 2, 3}", "6"),
    method("sum", "VisibleList|ZZ|Set, Function", sum_of_values)
        .doc("sum(L, f)", "The sum of the values of f. An integer n stands for 0, ..., n - 1.")
        .example("sum(1..3, i -> i^2)", "14"),
    method("sum", "VisibleList, VisibleList, Function", sum_of_values)
        .doc("sum(L, M, f)", "The same for corresponding items."),
    method("sum", "Tally|MutableList", |call| call.sum(members(call)?.into_iter().map(Ok)))
        .doc("sum S", "The sum of the members of a set or a tally."),
    method("product", "VisibleList|Tally|MutableList", |call| {
        product(call, members(call)?.into_iter().map(Ok))
    })
    .doc("product L", "The product of the items; 1 if there are none.")
    .example("product {2, 3, 4}", "24"),
    method("product", "VisibleList|ZZ|Set, Function", product_of_values).doc(
        "product(L, f)",
        "The product of the values of f. An integer n stands for 0, ..., n - 1.",
    ),
    method("product", "VisibleList, VisibleList, Function", product_of_values)
        .doc("product(L, M, f)", "The same for corresponding items."),
    method("plus", "Thing...", |call| call.sum(call.values.iter().cloned().map(Ok)))
        .doc("plus(x, y, ...)", "The sum, as a function.")
        .example("fold(plus, {1, 2, 3})", "6"),
    method("times", "Thing...", |call| product(call, call.values.iter().cloned().map(Ok)))
        .doc("times(x, y, ...)", "The product, as a function.")
        .example("times(2, 3, 4)", "24"),
    method("minus", "Thing, Thing?", |call| call.operate(Operator::Minus, call.values))
        .doc("minus x", "The negative, as a function.")
        .example("minus 7", "-7"),
    method("difference", "Thing, Thing", |call| call.operate(Operator::Minus, call.values))
        .doc("difference(x, y)", "The difference, as a function.")
        .example("difference(7, 2)", "5"),
    method("power", "Thing, Thing", |call| call.operate(Operator::Power, call.values))
        .doc("power(x, n)", "The power, as a function.")
        .example("power(2, 5)", "32"),
    method("fold", "Function, VisibleList", fold)
        .doc("fold(f, L)", "The items combined from the left: f(f(a, b), c).")
        .example("fold((a, b) -> 10*a + b, {1, 2, 3})", "123"),
    method("fold", "Function, Thing, VisibleList", fold)
        .doc("fold(f, x, L)", "The same, starting with x."),
    method("fold", "VisibleList, Function", fold)
        .doc("fold(L, f)", "The items combined from the right: f(a, f(b, c))."),
    method("fold", "VisibleList, Thing, Function", fold)
        .doc("fold(L, x, f)", "The same, starting with x."),
    method("accumulate", "Function, VisibleList", accumulate)
        .doc("accumulate(f, L)", "The list of all the values that f gives in fold(f, L).")
        .example("accumulate(plus, {1, 2, 3, 4})", "{3, 6, 10}"),
    method("accumulate", "Function, Thing, VisibleList", accumulate)
        .doc("accumulate(f, x, L)", "The same for fold(f, x, L)."),
    method("accumulate", "VisibleList, Function", accumulate)
        .doc("accumulate(L, f)", "The same for fold(L, f), last value first."),
    method("accumulate", "VisibleList, Thing, Function", accumulate)
        .doc("accumulate(L, x, f)", "The same for fold(L, x, f)."),
];

fn members(call: &Call) -> Outcome<Vec<Value>> {
    let list = call.argument()?;
    if let Value::Table(_) = list.value {
        super::sets::elements(list)
    } else {
        super::classes::items_of(list)
    }
}

fn sum_of_values(call: &Call) -> Outcome {
    let (items, function) = Items::with_function(call)?;
    call.breakable(call.sum(items.results(call, function)))
}

fn product_of_values(call: &Call) -> Outcome {
    let (items, function) = Items::with_function(call)?;
    call.breakable(product(call, items.results(call, function)))
}

pub fn product(call: &Call, mut factors: impl Iterator<Item = Outcome>) -> Outcome {
    let first = factors.next().unwrap_or(Ok(1.into()))?;
    factors.try_fold(first, |product, factor| call.binary(Operator::Times, &product, &factor?))
}

/// Folds in the direction that the order of the arguments shows, reporting each step.
fn steps(call: &Call, mut report: impl FnMut(&Value)) -> Outcome<Option<Value>> {
    let [first, middle] = call.arguments()?;
    let (last, seed) = call.get(2).map_or((middle, None), |last| (last, Some(middle.value)));
    let from_left = first.is(&class::FUNCTION);
    let (function, items) = if from_left { (first, last.list()?) } else { (last, first.list()?) };
    let ordered =
        (0..items.len()).map(|step| &items[if from_left { step } else { items.len() - 1 - step }]);
    let mut ordered = seed.into_iter().chain(ordered).cloned();
    let Some(mut so_far) = ordered.next() else { return Ok(None) };
    for item in ordered {
        so_far =
            call.apply_to(&function, &if from_left { [so_far, item] } else { [item, so_far] })?;
        report(&so_far);
    }
    Ok(Some(so_far))
}

fn fold(call: &Call) -> Outcome {
    steps(call, |_| {})?
        .ok_or_else(|| call.error("cannot fold an empty list without a first value"))
}

fn accumulate(call: &Call) -> Outcome {
    let mut values = Vec::new();
    steps(call, |value| values.push(value.clone()))?;
    if call.values[0].is(&class::FUNCTION) {
        return Ok(like(&call.values[call.values.len() - 1], values));
    }
    values.reverse();
    Ok(like(&call.values[0], values))
}
