//! Sets and tallies, which are tables from their members to counts.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::classes::items_of;
use super::lists::contents;
use crate::builtins::prelude::*;
use crate::interp::check_length;

type Counts = IndexMap<Value, i64, FxBuildHasher>;

pub static BUILTINS: &[Builtin] = &[
    method("set", "VisibleList|Set", |call| Ok(set_of(items_of(call.argument()?)?)))
        .doc("set L", "The set of the items.")
        .example("#set {1, 2, 2}", "2"),
    method("member", "Thing, Set", |call| {
        call.binary(Operator::HasIndex, &call.values[1], &call.values[0])
    })
    .doc("member(x, S)", "Whether x is in the set."),
    method("isSubset", "VisibleList|Set, VisibleList|Set", |call| {
        Ok(sift(call, false)?.is_empty().into())
    })
    .doc("isSubset(A, B)", "Whether every member of one set or list is in the other.")
    .example("isSubset({1, 5}, set {5, 3, 1})", "true"),
    method("+", "Set, Set", union).doc("A + B", "The union."),
    method("union", "Set...", union)
        .doc("union(A, B)", "The union of sets.")
        .example("#union(set {1}, set {2})", "2"),
    method("*", "Set, Set", |call| Ok(set_of(sift(call, true)?))).doc("A * B", "The intersection."),
    method("intersect", "Set, Set...", intersection)
        .doc("intersect(A, B)", "The intersection of sets.")
        .example("intersect(set {1, 2}, set {2, 3})", "set {2}"),
    method("intersect", "List", intersection_of_list)
        .doc("intersect {A, B}", "The intersection of a list of sets."),
    method("-", "Set, Set|List", |call| Ok(set_of(sift(call, false)?)))
        .doc("A - B", "The members of A that are not in B."),
    method("-", "List, Set", |call| Ok(sift(call, false)?.into()))
        .doc("L - S", "The items of the list that are not in the set."),
    method("**", "Set, Set", |call| Ok(set_of(super::combinatorics::cartesian(call)?)))
        .doc("A ** B", "The set of all pairs."),
    method("tally", "VisibleList|String", |call| Ok(tally_of(count(contents(call.argument()?)?))))
        .doc("tally L", "The table from each item to the number of times that it occurs.")
        .example("(tally {a, b, a})#a", "2"),
    method("_", "Tally, Thing", |call| {
        Ok(call.argument()?.table()?.get(&call.values[1]).unwrap_or(0.into()))
    })
    .doc("T_x", "How often x occurs, which may be 0."),
    method("+", "Tally, Tally", |call| add(call, 1)).doc("T + U", "The tally of both."),
    method("-", "Tally, Tally", |call| add(call, -1))
        .doc("T - U", "The counts of T less those of U, where that is positive."),
    method("elements", "Tally", |call| Ok(elements(call.argument()?)?.into()))
        .doc("elements T", "The list of the members of a set or tally, each as often as it occurs.")
        .example("elements tally {2, 1, 2}", "{2, 2, 1}"),
    method("commonest", "VisibleList|Tally", commonest)
        .doc("commonest L", "The items that occur most often.")
        .example("commonest {1, 2, 2}", "{2}"),
    method("/", "Tally, Function", |call| {
        call.arguments().and_then(|[members, function]| image(call, members, function))
    })
    .doc("S / f", "The set or tally of the values of f."),
    method("\\", "Function, Tally", |call| {
        call.arguments().and_then(|[function, members]| image(call, members, function))
    })
    .doc("f \\ S", "The same as S / f."),
    method("**", "Tally, Tally", tally_product).doc("T ** U", "The tally of all pairs."),
    method("?", "Tally, Tally", compare)
        .doc("A ? B", "One set or tally is less than another if it is a part of it."),
    method("==", "Tally, ZZ", |call| {
        Ok((call.values[0].length() == Some(0) && call.values[1] == 0.into()).into())
    })
    .doc("T == 0", "Whether the tally is empty."),
    method("^**", "Tally, ZZ", tensor_power)
        .doc("S ^** n", "The product S ** S ** ... of n factors.")
        .example("#(set {0, 1})^**3", "8"),
];

pub fn set_of(members: impl IntoIterator<Item = Value>) -> Value {
    Value::table_of(&class::SET, members.into_iter().map(|member| (member, Value::Small(1))))
}

fn count(items: Vec<Value>) -> Counts {
    let mut counts = Counts::default();
    items.into_iter().for_each(|item| *counts.entry(item).or_default() += 1);
    counts
}

fn counts_of(tally: Argument) -> Outcome<Counts> {
    tally
        .table()?
        .pairs()
        .into_iter()
        .map(|(member, count)| Ok((member, tally.with(&count).small()?)))
        .collect()
}

fn tally_of(counts: Counts) -> Value {
    Value::table_of(
        &class::TALLY,
        counts
            .into_iter()
            .filter(|entry| entry.1 > 0)
            .map(|(member, count)| (member, count.into())),
    )
}

/// The members of the first argument that are in the second, or those that are not.
fn sift(call: &Call, inside: bool) -> Outcome<Vec<Value>> {
    let [first, second] = call.arguments()?;
    let mut members = items_of(first)?;
    if let Value::Table(table) = second.value {
        members.retain(|member| table.entries().contains_key(member) == inside);
    } else {
        let others: FxHashSet<&Value> = second.list()?.iter().collect();
        members.retain(|member| others.contains(member) == inside);
    }
    Ok(members)
}

fn union(call: &Call) -> Outcome {
    Ok(set_of(call.all().map(items_of).collect::<Outcome<Vec<_>>>()?.into_iter().flatten()))
}

fn intersection(call: &Call) -> Outcome {
    call.values[1..]
        .iter()
        .try_fold(call.values[0].clone(), |common, set| call.binary(Operator::Times, &common, set))
}

fn intersection_of_list(call: &Call) -> Outcome {
    let sets = call.argument()?.list()?;
    if sets.first().is_some_and(|first| first.is(&class::SET)) {
        call.call("intersect", sets)
    } else {
        Err(call.decline())
    }
}

fn add(call: &Call, sign: i64) -> Outcome {
    let [left, right] = call.arguments()?;
    let mut counts = counts_of(left)?;
    for (member, count) in counts_of(right)? {
        let total = counts.entry(member).or_default();
        *total = count
            .checked_mul(sign)
            .and_then(|count| total.checked_add(count))
            .ok_or_else(too_often)?;
    }
    Ok(tally_of(counts))
}

fn too_often() -> Failure {
    Failure::new("a count in a tally is limited to 2^63 - 1")
}

pub fn elements(tally: Argument) -> Outcome<Vec<Value>> {
    let counts = counts_of(tally)?;
    check_length(counts.values().map(|&count| count.max(0) as u128).sum());
    Ok(counts
        .into_iter()
        .flat_map(|(member, count)| std::iter::repeat_n(member, count.max(0) as usize))
        .collect())
}

fn commonest(call: &Call) -> Outcome {
    let collection = call.argument()?;
    let counts = collection
        .as_list()
        .map_or_else(|| counts_of(collection), |items| Ok(count(items.to_vec())))?;
    let most = counts.values().copied().max();
    Ok(Value::list(counts.into_iter().filter(|entry| Some(entry.1) == most).map(|entry| entry.0)))
}

fn image(call: &Call, members: Argument, function: Argument) -> Outcome {
    let mut counts = Counts::default();
    for (member, count) in counts_of(members)? {
        let total = counts.entry(call.apply(&function, &member)?).or_default();
        *total = total.checked_add(count).ok_or_else(too_often)?;
    }
    Ok(if members.is(&class::SET) { set_of(counts.into_keys()) } else { tally_of(counts) })
}

fn tally_product(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let sides = [elements(left)?, elements(right)?];
    Ok(tally_of(count(super::ranges::product(&sides).map(Value::sequence).collect())))
}

fn compare(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let (left, right) = (counts_of(left)?, counts_of(right)?);
    let within = |part: &Counts, whole: &Counts| {
        part.iter().all(|(member, count)| whole.get(member).unwrap_or(&0) >= count)
    };
    let (below, above) = (within(&left, &right), within(&right, &left));
    Ok(call.comparison((below || above).then(|| above.cmp(&below))))
}

fn tensor_power(call: &Call) -> Outcome {
    let [base, exponent] = call.arguments()?;
    if exponent.count()? == 0 {
        return Ok(Value::table_of(base.class(), [(Value::sequence(&call.values[..0]), 1.into())]));
    }
    (1..exponent.count()?)
        .try_fold(base.into(), |power, _| call.binary(Operator::Tensor, &power, &base))
}
