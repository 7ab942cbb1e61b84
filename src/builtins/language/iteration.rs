//! Functions that run a function over the items of a list. An integer n stands for 0, ..., n - 1.

use std::borrow::Cow;

use super::lists::{contents, like};
use crate::builtins::prelude::*;
use crate::interp::check_length;

const ONE_LIST: &str = "BasicList|String|ZZ, Function";
const TWO_LISTS: &str = "BasicList|String, BasicList|String, Function";

pub static BUILTINS: &[Builtin] = &[
    method("apply", ONE_LIST, apply)
        .doc("apply(L, f)", "The values of f on the items, in a list of the same class. An integer n stands for 0, ..., n - 1.")
        .example("apply(4, i -> i^2)", "{0, 1, 4, 9}"),
    method("apply", TWO_LISTS, apply).doc("apply(L, M, f)", "The values of f on corresponding items."),
    method("apply", "Set, Function", apply).doc("apply(S, f)", "The list of the values of f on the members of a set."),
    method("/", "VisibleList|String, Function", apply).doc("L / f", "The same as apply(L, f)."),
    method("\\", "Function, VisibleList|String", |call| call.call("apply", &[call.values[1].clone(), call.values[0].clone()]))
        .doc("f \\ L", "The same as apply(L, f).")
        .example("odd \\ {1, 2}", "{true, false}"),
    method("scan", ONE_LIST, scan).doc("scan(L, f)", "Runs f on each item.").example("scan(2, print)", "0\n1"),
    method("scan", TWO_LISTS, scan).doc("scan(L, M, f)", "Runs f on corresponding items."),
    method("scan", "Set, Function", scan).doc("scan(S, f)", "Runs f on each member of a set."),
    method("select", "BasicList|ZZ, Function", |call| call.arguments().and_then(|[list, test]| select(call, list, test, usize::MAX)))
        .doc("select(L, f)", "The items for which f is true.")
        .example("select(10, isPrime)", "{2, 3, 5, 7}"),
    method("select", "ZZ, BasicList, Function", |call| call.arguments().and_then(|[n, list, test]| select(call, list, test, n.count()?)))
        .doc("select(n, L, f)", "The first n such items."),
    method("select", "BasicList, Type", select_instances).doc("select(L, T)", "The items that are instances of T."),
    method("number", "BasicList|ZZ|Set, Function", |call| Ok(matching(call)?.len().into()))
        .doc("number(L, f)", "For how many items f is true.")
        .example("number(1..100, isPrime)", "25"),
    method("positions", ONE_LIST, |call| Ok(matching(call)?.into()))
        .doc("positions(L, f)", "The positions of the items for which f is true.")
        .example("positions({4, 7, 9}, odd)", "{1, 2}"),
    method("position", ONE_LIST, position)
        .options(&["Reverse"])
        .doc("position(L, f)", "The first position at which f is true, or null. With Reverse => true, the last.")
        .example("position({4, 7, 9}, odd)", "1"),
    method("position", TWO_LISTS, position).options(&["Reverse"]).doc("position(L, M, f)", "The same for corresponding items."),
    symbol("Reverse").help("An option of position."),
    method("any", ONE_LIST, |call| Ok(find(call, true, false)?.is_some().into()))
        .doc("any(L, f)", "Whether f is true for some item.")
        .example("any({4, 7}, odd)", "true"),
    method("any", TWO_LISTS, |call| Ok(find(call, true, false)?.is_some().into()))
        .doc("any(L, M, f)", "The same for corresponding items."),
    method("all", ONE_LIST, |call| Ok(find(call, false, false)?.is_none().into()))
        .doc("all(L, f)", "Whether f is true for every item.")
        .example("all({4, 7}, odd)", "false"),
    method("all", TWO_LISTS, |call| Ok(find(call, false, false)?.is_none().into()))
        .doc("all(L, M, f)", "The same for corresponding items."),
    method("table", "BasicList|ZZ, BasicList|ZZ, Function", table)
        .doc("table(L, M, f)", "The list of rows, one for each x in L, of f(x, y) for y in M.")
        .example("table(2, 3, (i, j) -> 10*i + j)", "{{0, 1, 2}, {10, 11, 12}}"),
    method("applyTable", "VisibleList, Function", apply_table)
        .doc("applyTable(T, f)", "The values of f on the entries of a list of rows.")
        .example("applyTable({{1, 2}, {3, 4}}, n -> -n)", "{{-1, -2}, {-3, -4}}"),
];

/// What a function is run over.
pub enum Items<'a> {
    Below(usize),
    Listed(Cow<'a, [Value]>),
    Pairs(Vec<[Value; 2]>),
}

impl<'a> Items<'a> {
    pub fn of(list: Argument<'a>) -> Outcome<Items<'a>> {
        Ok(match list.value {
            Value::List(list) => Items::Listed(Cow::Borrowed(&list.items)),
            Value::Small(_) | Value::Integer(_) => Items::Below(list.small()?.max(0) as usize),
            _ => Items::Listed(contents(list)?.into()),
        })
    }

    /// The items of the one or two lists before the last argument, and that argument.
    pub fn with_function(call: &Call<'a>) -> Outcome<(Items<'a>, &'a Value)> {
        let [first, second] = call.arguments()?;
        Ok(match call.get(2) {
            Some(function) => (Items::Pairs(zipped(first, second)?), function.value),
            None => (Items::of(first)?, second.value),
        })
    }

    pub fn len(&self) -> usize {
        match self {
            Items::Below(count) => *count,
            Items::Listed(items) => items.len(),
            Items::Pairs(pairs) => pairs.len(),
        }
    }

    fn get(&self, index: usize) -> Value {
        match self {
            Items::Below(_) => index.into(),
            Items::Listed(items) => items[index].clone(),
            Items::Pairs(pairs) => Value::sequence(&pairs[index]),
        }
    }

    /// The value of the function at one position.
    #[inline]
    fn apply(&self, call: &Call, function: &Value, index: usize) -> Outcome {
        match self {
            Items::Below(_) => call.apply(function, &Value::Small(index as i64)),
            Items::Listed(items) => call.apply(function, &items[index]),
            Items::Pairs(pairs) => call.apply_to(function, &pairs[index]),
        }
    }

    pub fn results(&self, call: &Call, function: &Value) -> impl Iterator<Item = Outcome> {
        (0..self.len()).map(move |index| self.apply(call, function, index))
    }

    fn test(&self, call: &Call, function: &Value, index: usize) -> Outcome<bool> {
        self.apply(call, function, index)?.verdict()
    }
}

pub fn zipped(left: Argument, right: Argument) -> Outcome<Vec<[Value; 2]>> {
    let (first, second) = (contents(left)?, contents(right)?);
    if first.len() != second.len() {
        let failure = Failure::new("expected lists of the same length");
        return Err(failure
            .label(left.span, format!("length {}", first.len()))
            .label(right.span, format!("length {}", second.len())));
    }
    Ok(first.into_iter().zip(second).map(<[Value; 2]>::from).collect())
}

fn apply(call: &Call) -> Outcome {
    let (items, function) = Items::with_function(call)?;
    check_length(items.len() as u128);
    let mut results = Vec::with_capacity(items.len());
    for result in items.results(call, function) {
        match result {
            Ok(value) => results.push(value),
            Err(failure) => return call.breakable(Err(failure)),
        }
    }
    // Of a sequence and another kind of list, the other kind wins.
    let lists = &call.values[..call.values.len() - 1];
    Ok(like(lists.iter().find(|list| list.as_sequence().is_none()).unwrap_or(&lists[0]), results))
}

fn scan(call: &Call) -> Outcome {
    let (items, function) = Items::with_function(call)?;
    let outcome = items.results(call, function).try_for_each(|result| result.map(drop));
    call.breakable(outcome.map(Value::from))
}

fn select(call: &Call, list: Argument, test: Argument, most: usize) -> Outcome {
    let (items, mut chosen) = (Items::of(list)?, Vec::new());
    for index in 0..items.len() {
        if chosen.len() == most {
            break;
        }
        if items.test(call, &test, index)? {
            crate::interp::push_checked(&mut chosen, items.get(index));
        }
    }
    Ok(like(&list, chosen))
}

fn select_instances(call: &Call) -> Outcome {
    let [list, class] = call.arguments()?;
    let class = class.type_()?;
    Ok(like(
        &list,
        contents(list)?.into_iter().filter(|item| item.class().inherits(&class)).collect(),
    ))
}

fn matching(call: &Call) -> Outcome<Vec<Value>> {
    let (items, function) = Items::with_function(call)?;
    let mut positions = Vec::new();
    for index in 0..items.len() {
        if items.test(call, function, index)? {
            crate::interp::push_checked(&mut positions, index.into());
        }
    }
    Ok(positions)
}

/// The first position, from either end, at which the function gives `wanted`.
fn find(call: &Call, wanted: bool, backwards: bool) -> Outcome<Option<usize>> {
    let (items, function) = Items::with_function(call)?;
    for step in 0..items.len() {
        let index = if backwards { items.len() - 1 - step } else { step };
        if items.test(call, function, index)? == wanted {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

fn position(call: &Call) -> Outcome {
    Ok(find(call, true, call.flag("Reverse", false)?)?.into())
}

fn table(call: &Call) -> Outcome {
    let [down, across, function] = call.arguments()?;
    let (rows, columns) = (Items::of(down)?, Items::of(across)?);
    check_length(rows.len() as u128 * (columns.len() as u128 + 1));
    let row = |row| {
        let entries = (0..columns.len())
            .map(|column| call.apply_to(&function, &[rows.get(row), columns.get(column)]));
        Ok(like(&across, entries.collect::<Outcome<_>>()?))
    };
    Ok(like(&down, (0..rows.len()).map(row).collect::<Outcome<_>>()?))
}

fn apply_table(call: &Call) -> Outcome {
    let [table, function] = call.arguments()?;
    let row = |row: Argument| {
        Ok(like(
            &row,
            row.list()?.iter().map(|entry| call.apply(&function, entry)).collect::<Outcome<_>>()?,
        ))
    };
    Ok(like(&table, table.items()?.map(row).collect::<Outcome<_>>()?))
}
