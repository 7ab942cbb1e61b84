//! Making lists, taking them apart, and adding them as vectors.

use super::classes::items_of;
use crate::builtins::prelude::*;
use crate::interp::{check_length, position};

pub static BUILTINS: &[Builtin] = &[
    method("#", "BasicList|HashTable|String", |call| Ok(call.values[0].length().into()))
        .doc("#x", "The number of items, entries or characters.")
        .example("#{5, 6, 7}", "3"),
    method("#", "BasicList|String, Thing", |call| call.arguments().and_then(|[x, i]| item(call, x, i)))
        .doc("L#i, H#key", "The item at position i, counted from 0 or, if negative, from the end; the value of a key."),
    method("#?", "BasicList|HashTable|String, Thing", |call| call.binary(Operator::HasIndex, &call.values[0], &call.values[1]))
        .doc("L#?i, H#?key", "Whether there is such an item or key. H.?key is H#?(symbol key).")
        .example("{7}#?1", "false"),
    method("length", "BasicList|String", |call| Ok(call.values[0].length().into()))
        .doc("length L", "The number of items or characters.")
        .example("length {5, 6, 7}", "3"),
    method("_", "BasicList|String, ZZ", |call| call.arguments().and_then(|[x, i]| item(call, x, i)))
        .doc("L_i", "The same as L#i.")
        .example("{5, 6, 7}_1", "6"),
    method("_", "VisibleList, List", pick).doc("L_{i, j}", "The items at these positions."),
    method("first", "BasicList|String", |call| end(call, 0)).doc("first L", "The first item.").example("first {5, 6}", "5"),
    method("last", "BasicList|String", |call| end(call, -1)).doc("last L", "The last item.").example("last {5, 6}", "6"),
    method("toList", "BasicList|Set|String", |call| Ok(contents(call.argument()?)?.into()))
        .doc("toList x", "The items of any kind of list, the members of a set or the characters of a string, as a list.")
        .example("toList(1..3)", "{1, 2, 3}"),
    method("toSequence", "BasicList|Set|String", |call| Ok(Value::sequence(contents(call.argument()?)?)))
        .doc("toSequence x", "As toList, but a sequence.")
        .example("toSequence {1, 2}", "(1,2)"),
    method("sequence", "Thing...", |call| Ok(Value::sequence(call.values)))
        .doc("sequence x", "A sequence of one, unless x is a sequence already.")
        .example("#sequence 5", "1"),
    method("append", "BasicList, Thing", |call| call.arguments().and_then(|[list, item]| extend(list, &[], &[item.into()])))
        .doc("append(L, x)", "The list with x added at the end.")
        .example("append({1, 2}, 3)", "{1, 2, 3}"),
    method("prepend", "Thing, BasicList", |call| call.arguments().and_then(|[item, list]| extend(list, &[item.into()], &[])))
        .doc("prepend(x, L)", "The list with x added at the start.")
        .example("prepend(0, {1, 2})", "{0, 1, 2}"),
    method("join", "BasicList...", join)
        .doc("join(L, M, ...)", "The lists one after another, in the class of the first.")
        .example("join({1}, {2, 3}, {4})", "{1, 2, 3, 4}"),
    method("|", "VisibleList, VisibleList", join).doc("L | M", "The two lists one after the other."),
    method("take", "BasicList, ZZ|List", |call| cut(call, true))
        .doc("take(L, n), take(L, {i, j})", "The first n items, the last -n, or those from position i to position j.")
        .example("take({5, 6, 7, 8}, {1, 2})", "{6, 7}"),
    method("take", "String, ZZ", |call| cut(call, true)).doc("take(s, n)", "The list of the first n characters."),
    method("drop", "BasicList, ZZ|List", |call| cut(call, false))
        .doc("drop(L, n), drop(L, {i, j})", "The list without the items that take gives.")
        .example("drop({5, 6, 7, 8}, -1)", "{5, 6, 7}"),
    method("delete", "Thing, BasicList", delete)
        .doc("delete(x, L)", "The list without the items that are === x.")
        .example("delete(3, {3, 5, 3})", "{5}"),
    method("insert", "ZZ, Thing, VisibleList", insert)
        .doc("insert(i, x, L)", "The list with x put in at position i.")
        .example("insert(1, 0, {5, 6})", "{5, 0, 6}"),
    method("replace", "ZZ, Thing, VisibleList", replace)
        .doc("replace(i, x, L)", "The list with x in place of the item at position i.")
        .example("replace(1, 0, {5, 6})", "{5, 0}"),
    method("member", "Thing, BasicList", member)
        .doc("member(x, L)", "Whether some item is === x.")
        .example("member(2, {1, 2})", "true"),
    alias("isMember", "member"),
    method("same", "VisibleList", |call| Ok(call.argument()?.list()?.windows(2).all(|pair| pair[0] == pair[1]).into()))
        .doc("same L", "Whether all the items are ===.")
        .example("same {1, 1, 1}", "true"),
    method("+", "List, List", |call| pairwise(call, Operator::Plus)).doc("L + M", "The sum of two lists as vectors."),
    method("-", "List, List", |call| pairwise(call, Operator::Minus)).doc("L - M", "The difference of two lists as vectors."),
    method("-", "List", |call| each(call, 0, |item| call.operate(Operator::Minus, std::slice::from_ref(item))))
        .doc("-L", "The negatives of the items."),
    method("*", "Thing, List", scale).doc("c * L", "Each item multiplied by c."),
    method("*", "List, Number|RingElement", |call| by_scalar(call, Operator::Times)).doc("L * c", "The same."),
    method("/", "List, Number|RingElement", |call| by_scalar(call, Operator::Divide)).doc("L / c", "Each item divided by c."),
    method("//", "List, Number|RingElement", |call| by_scalar(call, Operator::Quotient)).doc("L // c", "Each item's quotient."),
    method("%", "List, Number|RingElement", |call| by_scalar(call, Operator::Remainder)).doc("L % c", "Each item's remainder."),
];

/// As `items_of`, with a string as its characters.
pub fn contents(list: Argument) -> Outcome<Vec<Value>> {
    list.as_str().map_or_else(
        || items_of(list),
        |text| Ok(text.chars().map(|letter| letter.to_string().into()).collect()),
    )
}

/// A list of the same class as `model`, mutable or not.
pub fn like(model: &Value, items: Vec<Value>) -> Value {
    match model {
        Value::List(list) => list.with(items),
        Value::MutableList(list) => Value::mutable_list(list.class.clone(), items),
        Value::String(_) => Value::sequence(items),
        _ => items.into(),
    }
}

fn item(call: &Call, list: Argument, index: Argument) -> Outcome {
    call.binary(Operator::Index, &list, &index.small()?.into())
}

fn pick(call: &Call) -> Outcome {
    let [list, indices] = call.arguments()?;
    let indices = super::rearranging::spliced(indices.list()?, false);
    let items = indices.iter().map(|index| item(call, list, list.with(index)));
    Ok(items.collect::<Outcome<Vec<_>>>()?.into())
}

fn end(call: &Call, index: i64) -> Outcome {
    let list = call.argument()?;
    if list.length() == Some(0) {
        Err(list.error("this is empty"))
    } else {
        call.binary(Operator::Index, &list, &index.into())
    }
}

fn extend(list: Argument, before: &[Value], after: &[Value]) -> Outcome {
    match list.value {
        Value::List(own) => Ok(own.with([before, &own.items, after].concat())),
        _ => Ok(like(&list, [before, &items_of(list)?, after].concat())),
    }
}

fn join(call: &Call) -> Outcome {
    let length: usize = call.values.iter().filter_map(Value::length).sum();
    check_length(length as u128);
    let mut items = Vec::with_capacity(length);
    for list in call.all() {
        items.extend(items_of(list)?);
    }
    Ok(call.values.first().map_or_else(|| Value::sequence(call.values), |first| like(first, items)))
}

fn cut(call: &Call, keeps: bool) -> Outcome {
    let [list, which] = call.arguments()?;
    let copy;
    let items = if let Value::List(own) = list.value {
        &own.items
    } else {
        copy = contents(list)?;
        &copy
    };
    let length = items.len() as i64;
    let (start, end) = match which.as_list() {
        Some([first, last]) => {
            (which.with(first).small()?, which.with(last).small()?.saturating_add(1))
        }
        Some(_) => return Err(which.error("expected a list of two positions")),
        None if which.small()? < 0 => (length + which.small()?, length),
        None => (0, which.small()?),
    };
    let start = start.clamp(0, length);
    let (start, end) = (start as usize, end.clamp(start, length) as usize);
    let items =
        if keeps { items[start..end].to_vec() } else { [&items[..start], &items[end..]].concat() };
    Ok(if list.as_str().is_some() { items.into() } else { like(&list, items) })
}

fn delete(call: &Call) -> Outcome {
    let [unwanted, list] = call.arguments()?;
    Ok(like(&list, items_of(list)?.into_iter().filter(|item| item != unwanted.value).collect()))
}

fn insert(call: &Call) -> Outcome {
    let [index, item, list] = call.arguments()?;
    let mut items = items_of(list)?;
    items.insert(
        position(index.small()?, items.len() + 1).map_err(|failure| failure.at(index.span))?,
        item.into(),
    );
    Ok(like(&list, items))
}

fn replace(call: &Call) -> Outcome {
    let [index, item, list] = call.arguments()?;
    let mut items = items_of(list)?;
    let at = position(index.small()?, items.len()).map_err(|failure| failure.at(index.span))?;
    items[at] = item.into();
    Ok(like(&list, items))
}

fn member(call: &Call) -> Outcome {
    let [item, list] = call.arguments()?;
    Ok(match list.value {
        Value::List(own) => own.items.contains(&item),
        _ => items_of(list)?.contains(&item),
    }
    .into())
}

fn pairwise(call: &Call, operator: Operator) -> Outcome {
    let [left, right] = call.arguments()?;
    let pairs = super::iteration::zipped(left, right)?;
    Ok(like(&left, pairs.iter().map(|[a, b]| call.binary(operator, a, b)).collect::<Outcome<_>>()?))
}

fn each(call: &Call, index: usize, change: impl Fn(&Value) -> Outcome) -> Outcome {
    let list = &call.values[index];
    Ok(like(list, list.as_list().unwrap_or_default().iter().map(change).collect::<Outcome<_>>()?))
}

fn scale(call: &Call) -> Outcome {
    each(call, 1, |item| call.binary(Operator::Times, &call.values[0], item))
}

fn by_scalar(call: &Call, operator: Operator) -> Outcome {
    each(call, 0, |item| call.binary(operator, item, &call.values[1]))
}
