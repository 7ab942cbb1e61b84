//! Lists with their items in another order or grouping.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::classes::items_of;
use super::lists::{contents, like};
use crate::builtins::prelude::*;
use crate::interp::{check_length, guard_stack, position};

pub static BUILTINS: &[Builtin] = &[
    method("reverse", "BasicList|String", reverse)
        .doc("reverse L", "The items or characters in the opposite order.")
        .example("reverse {1, 2, 3}", "{3, 2, 1}"),
    method("unique", "VisibleList", unique)
        .doc("unique L", "The list with each item only where it first occurs.")
        .example("unique {3, 1, 3, 2}", "{3, 1, 2}"),
    method("flatten", "VisibleList", flatten)
        .doc("flatten L", "The list with each list in it replaced by its items.")
        .example("flatten {{1, 2}, {3, {4}}, 5}", "{1, 2, 3, {4}, 5}"),
    method("splice", "BasicList", |call| splice(call, false))
        .doc("splice L", "The list with each sequence in it replaced by its items.")
        .example("splice {1..3, 2:0}", "{1, 2, 3, 0, 0}"),
    method("deepSplice", "BasicList", |call| splice(call, true))
        .doc("deepSplice L", "As splice, for sequences within sequences too.")
        .example("deepSplice {(1, (2, 3)), 4}", "{1, 2, 3, 4}"),
    method("pack", "ZZ, BasicList|String", |call| {
        call.arguments().and_then(|[size, list]| pack(size, list))
    })
    .doc("pack(n, L)", "The items in groups of n.")
    .example("pack(2, {1, 2, 3, 4, 5})", "{{1, 2}, {3, 4}, {5}}"),
    method("pack", "BasicList|String, ZZ", |call| {
        call.arguments().and_then(|[list, size]| pack(size, list))
    })
    .doc("pack(L, n)", "The same."),
    method("mingle", "BasicList", mingle)
        .doc(
            "mingle {L, M, ...}",
            "The first items of the lists, then the second items, and so on.",
        )
        .example("mingle {{1, 3, 5}, {2, 4}}", "{1, 2, 3, 4, 5}"),
    method("between", "Thing, VisibleList", between)
        .doc("between(x, L)", "The list with x between each two items.")
        .example("between(0, {1, 2, 3})", "{1, 0, 2, 0, 3}"),
    method("switch", "ZZ, ZZ, VisibleList", switch)
        .doc("switch(i, j, L)", "The list with the items at two positions exchanged.")
        .example("switch(0, 2, {5, 6, 7})", "{7, 6, 5}"),
    method("rotate", "ZZ, VisibleList", rotate)
        .doc("rotate(n, L)", "The list with its first n items moved to the end.")
        .example("rotate(1, {5, 6, 7})", "{6, 7, 5}"),
    method("transpose", "List", transpose)
        .doc("transpose L", "The columns of a list of rows.")
        .example("transpose {{1, 2}, {3, 4}}", "{{1, 3}, {2, 4}}"),
    method("isTable", "Thing", |call| {
        Ok(rows(&call.values[0]).is_some_and(|rows| !rows.is_empty()).into())
    })
    .doc("isTable L", "Whether L is a list of lists of one length.")
    .example("isTable {{1, 2}, {3}}", "false"),
    method("copy", "Thing", copy)
        .doc(
            "copy x",
            "A mutable list or table with the same contents; any other value is its own copy.",
        )
        .example("A = new MutableList from {1}; B = copy A; B#0 = 2; A#0", "1"),
];

fn reverse(call: &Call) -> Outcome {
    let list = call.argument()?;
    match list.as_str() {
        Some(text) => Ok(text.chars().rev().collect::<String>().into()),
        None => Ok(like(&list, items_of(list)?.into_iter().rev().collect())),
    }
}

fn unique(call: &Call) -> Outcome {
    let list = call.argument()?;
    let items: IndexSet<_, FxBuildHasher> = list.list()?.iter().collect();
    let items: Vec<Value> = items.into_iter().cloned().collect();
    Ok(if list.as_sequence().is_some() { Value::from(items) } else { like(&list, items) })
}

/// The items, with those for which `inner` gives a list replaced by that list.
fn expanded(items: &[Value], inner: impl Fn(&Value) -> Option<&[Value]>) -> Vec<Value> {
    let parts = || items.iter().map(|item| inner(item).unwrap_or(std::slice::from_ref(item)));
    check_length(parts().map(|part| part.len() as u128).sum());
    parts().flatten().cloned().collect()
}

fn flatten(call: &Call) -> Outcome {
    let list = call.argument()?;
    Ok(like(&list, expanded(list.list()?, |item| item.as_list().filter(|_| item.is(&class::LIST)))))
}

pub fn spliced(items: &[Value], deeply: bool) -> Vec<Value> {
    let mut items = expanded(items, Value::as_sequence);
    while deeply && items.iter().any(|item| item.as_sequence().is_some()) {
        guard_stack();
        items = expanded(&items, Value::as_sequence);
    }
    items
}

fn splice(call: &Call, deeply: bool) -> Outcome {
    let list = call.argument()?;
    Ok(like(&list, spliced(&items_of(list)?, deeply)))
}

fn pack(size: Argument, list: Argument) -> Outcome {
    let items = contents(list)?;
    if size.count()? == 0 && !items.is_empty() {
        return Err(size.error("expected a positive integer, found 0"));
    }
    let group = |items: &[Value]| match list.as_str() {
        Some(_) => items.iter().filter_map(Value::as_str).collect::<String>().into(),
        None => Value::list(items),
    };
    Ok(Value::list(items.chunks(size.count()?.max(1)).map(group)))
}

fn mingle(call: &Call) -> Outcome {
    let lists = call.argument()?;
    let lists = items_of(lists)?
        .iter()
        .map(|list| items_of(lists.with(list)))
        .collect::<Outcome<Vec<_>>>()?;
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    Ok(Value::list(
        (0..longest).flat_map(|index| lists.iter().filter_map(move |list| list.get(index))),
    ))
}

fn between(call: &Call) -> Outcome {
    let [separator, list] = call.arguments()?;
    Ok(Value::list(list.list()?.iter().flat_map(|item| [separator.value, item]).skip(1)))
}

fn switch(call: &Call) -> Outcome {
    let [first, second, list] = call.arguments()?;
    let mut items = items_of(list)?;
    let at = |index: Argument| {
        position(index.small()?, items.len()).map_err(|failure| failure.at(index.span))
    };
    let (first, second) = (at(first)?, at(second)?);
    items.swap(first, second);
    Ok(like(&list, items))
}

fn rotate(call: &Call) -> Outcome {
    let [places, list] = call.arguments()?;
    let mut items = items_of(list)?;
    let places = places.integer()?.residue(items.len().max(1) as u64);
    items.rotate_left(places as usize);
    Ok(like(&list, items))
}

/// The rows of a list of lists of one length.
fn rows(table: &Value) -> Option<Vec<&[Value]>> {
    let rows: Vec<&[Value]> = table.as_list()?.iter().map(Value::as_list).collect::<Option<_>>()?;
    rows.iter().all(|row| row.len() == rows[0].len()).then_some(rows)
}

fn transpose(call: &Call) -> Outcome {
    let table = call.argument()?;
    let rows = rows(&table).ok_or_else(|| table.error("expected a list of lists of one length"))?;
    let width = rows.first().map_or(0, |row| row.len());
    check_length(width as u128 * rows.len() as u128);
    Ok(Value::list((0..width).map(|column| Value::list(rows.iter().map(|row| &row[column])))))
}

fn copy(call: &Call) -> Outcome {
    let original = call.argument()?;
    Ok(match original.value {
        Value::MutableList(_) => like(&original, items_of(original)?),
        Value::Table(table) => Value::table_of(table.class.clone(), table.pairs()),
        _ => original.into(),
    })
}
