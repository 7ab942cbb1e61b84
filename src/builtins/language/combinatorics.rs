//! Subsets, permutations, partitions and compositions, each in Macaulay2's order.

use super::classes::items_of;
use crate::builtins::prelude::*;
use crate::control;
use crate::interp::check_length;

static PARTITION: Class = Class::new("Partition", "a partition", &class::BASIC_LIST);

pub static BUILTINS: &[Builtin] = &[
    method("subsets", "VisibleList|Set|ZZ", all_subsets)
        .doc("subsets L", "All the subsets, in the order of binary counting. An integer n stands for 0, ..., n - 1.")
        .example("subsets 2", "{{}, {0}, {1}, {0, 1}}"),
    method("subsets", "VisibleList|Set|ZZ, ZZ", subsets_of_size)
        .doc("subsets(L, k)", "The subsets with k members.")
        .example("subsets({a, b, c}, 2)", "{{a, b}, {a, c}, {b, c}}"),
    method("permutations", "VisibleList|ZZ", |call| permutations(call, false))
        .doc("permutations L", "All the orderings of the items, in lexicographic order of their positions.")
        .example("permutations 2", "{{0, 1}, {1, 0}}"),
    method("uniquePermutations", "VisibleList|ZZ", |call| permutations(call, true))
        .doc("uniquePermutations L", "The different orderings of a list with repeated items.")
        .example("uniquePermutations {1, 1, 2}", "{{1, 1, 2}, {1, 2, 1}, {2, 1, 1}}"),
    method("inversePermutation", "VisibleList", inverse_permutation)
        .doc("inversePermutation p", "The inverse of a permutation of 0, ..., n - 1.")
        .example("inversePermutation {2, 0, 1}", "{1, 2, 0}"),
    class(&PARTITION).help("The class of partitions: lists of positive integers that do not increase."),
    method("partitions", "ZZ, ZZ?", partitions)
        .doc("partitions n, partitions(n, k)", "The partitions of n, or those with no part above k.")
        .example("toList \\ partitions 3", "{{3}, {2, 1}, {1, 1, 1}}"),
    method("conjugate", "Partition", conjugate).doc("conjugate p", "The partition whose diagram is the transpose of p's."),
    method("compositions", "ZZ, ZZ?", compositions)
        .doc("compositions(k, n)", "The lists of k integers, none negative, that add up to n.")
        .example("compositions(2, 2)", "{{2, 0}, {1, 1}, {0, 2}}"),
    method("**", "List, List", |call| Ok(Value::list(cartesian(call)?)))
        .doc("L ** M", "All the pairs of an item of L and an item of M.")
        .example("{1, 2} ** {a}", "{(1,a), (2,a)}"),
];

pub fn cartesian(call: &Call) -> Outcome<Vec<Value>> {
    let sides = call.all().map(items_of).collect::<Outcome<Vec<_>>>()?;
    Ok(super::ranges::product(&sides).map(Value::sequence).collect())
}

/// Refuses `count` lists of `length` items if that is too many. The count need not be exact.
fn check_lists(count: f64, length: usize) {
    check_length((count * (length as f64 + 4.0)) as u128);
}

/// The binomial coefficient, roughly; infinite if it is huge.
fn choices(total: usize, chosen: usize) -> f64 {
    let steps = (0..chosen.min(total - chosen)).take(f64::MAX_EXP as usize);
    steps.fold(1.0, |count, step| count * (total - step) as f64 / (step + 1) as f64)
}

fn size(collection: Argument) -> Outcome<usize> {
    collection.length().map_or_else(|| collection.count(), Ok)
}

fn members(collection: Argument) -> Outcome<Vec<Value>> {
    check_length(size(collection)? as u128);
    if collection.is(&class::ZZ) {
        Ok((0..collection.count()?).map(Value::from).collect())
    } else {
        items_of(collection)
    }
}

fn subset(collection: &Value, members: impl Iterator<Item = Value>) -> Value {
    control::poll();
    if let Value::Table(_) = collection {
        super::sets::set_of(members)
    } else {
        Value::list(members)
    }
}

fn all_subsets(call: &Call) -> Outcome {
    let collection = call.argument()?;
    let size = size(collection)?;
    check_lists((size as f64).exp2(), size / 2);
    let members = members(collection)?;
    let chosen = |mask: usize| {
        members
            .iter()
            .enumerate()
            .filter(move |(bit, _)| mask >> bit & 1 == 1)
            .map(|pair| pair.1.clone())
    };
    Ok(Value::list((0..1 << size).map(|mask| subset(&collection, chosen(mask)))))
}

fn subsets_of_size(call: &Call) -> Outcome {
    let [collection, wanted] = call.arguments()?;
    let total = size(collection)?;
    let mut subsets: Vec<Value> = Vec::new();
    let Some(wanted) = usize::try_from(wanted.small()?).ok().filter(|&wanted| wanted <= total)
    else {
        return Ok(subsets.into());
    };
    check_lists(choices(total, wanted), wanted);
    let members = members(collection)?;
    let mut chosen: Vec<usize> = (0..wanted).collect();
    loop {
        subsets.push(subset(&collection, chosen.iter().map(|&index| members[index].clone())));
        // Advance the lowest position that has room, and put those below it back at the start.
        let has_room =
            |&place: &usize| chosen[place] + 1 < chosen.get(place + 1).copied().unwrap_or(total);
        let Some(place) = (0..wanted).find(has_room) else {
            return Ok(Value::list_of(&class::LIST, subsets));
        };
        chosen[place] += 1;
        chosen.iter_mut().zip(0..place).for_each(|(position, start)| *position = start);
    }
}

fn permutations(call: &Call, merges_equals: bool) -> Outcome {
    let members = members(call.argument()?)?;
    let mut firsts = rustc_hash::FxHashMap::default();
    let label = |(index, member)| {
        if merges_equals { *firsts.entry(member).or_insert(index) } else { index }
    };
    let mut order: Vec<usize> = members.iter().enumerate().map(label).collect();
    order.sort_unstable();
    let runs = order.chunk_by(|a, b| a == b).map(<[usize]>::len);
    check_lists(
        runs.fold((0, 1.0), |(placed, count), run| {
            (placed + run, count * choices(placed + run, run))
        })
        .1,
        order.len(),
    );
    let mut permutations = Vec::new();
    loop {
        control::poll();
        permutations.push(Value::list(order.iter().map(|&index| &members[index])));
        let Some(pivot) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else {
            return Ok(permutations.into());
        };
        let successor = order.iter().rposition(|&index| index > order[pivot]).unwrap_or(pivot);
        order.swap(pivot, successor);
        order[pivot + 1..].reverse();
    }
}

fn inverse_permutation(call: &Call) -> Outcome {
    let permutation = call.argument()?;
    let mut inverse = vec![None; permutation.list()?.len()];
    for (index, image) in permutation.items()?.enumerate() {
        match inverse.get_mut(image.count()?) {
            Some(free @ None) => *free = Some(index),
            _ => return Err(permutation.error("expected a permutation of 0, ..., n - 1")),
        }
    }
    Ok(inverse.into())
}

/// Refuses at once what is sure to be too many partitions, by counting those of a number that is no larger.
fn check_partitions(total: usize, largest: usize) {
    const COUNTED: usize = 30_000;
    let total = total.min(COUNTED);
    let mut counts = vec![1.0; total + 1];
    for part in 2..=largest.min(total) {
        (part..=total).for_each(|sum| counts[sum] += counts[sum - part]);
        check_lists(counts[total], total / largest);
    }
}

fn partitions(call: &Call) -> Outcome {
    let (mut partitions, mut parts) = (Vec::new(), Vec::new());
    let total = call.argument()?.small()?;
    let mut largest = call.get(1).map_or(Ok(total), Argument::small)?.min(total);
    let (mut rest, mut stored) = (total, 0);
    check_partitions(total.max(0) as usize, largest.max(0) as usize);
    while rest == 0 || rest > 0 && largest > 0 {
        control::poll();
        let added = if rest > 0 { (rest - 1) / largest + 1 } else { 0 };
        stored += parts.len() as u128 + added as u128 + 4;
        check_length(stored);
        parts.extend((0..added).map(|step| largest.min(rest - step * largest)));
        partitions
            .push(Value::list_of(&PARTITION, parts.iter().map(|&part| part.into()).collect()));
        // Lower the last part above 1, and share out again all from there on.
        let Some(place) = parts.iter().rposition(|&part| part > 1) else { break };
        largest = parts[place] - 1;
        rest = parts.drain(place..).sum();
    }
    Ok(Value::list_of(&class::LIST, partitions))
}

fn conjugate(call: &Call) -> Outcome {
    let partition = call.argument()?;
    let parts = items_of(partition)?
        .iter()
        .map(|part| partition.with(part).count())
        .collect::<Outcome<Vec<_>>>()?;
    let largest = parts.iter().copied().max().unwrap_or(0);
    check_length(largest as u128);
    let column = |height: usize| parts.iter().filter(|&&part| part > height).count().into();
    Ok(Value::list_of(&PARTITION, (0..largest).map(column).collect()))
}

fn compositions(call: &Call) -> Outcome {
    let length = call.argument()?.count()?;
    let total = call.get(1).map_or(Ok(length), Argument::count)?;
    if length == 0 {
        return Ok(Value::list((total == 0).then(Vec::<Value>::new)));
    }
    check_lists(choices(total + length - 1, total), length);
    let mut parts = vec![0; length];
    parts[0] = total;
    let mut compositions = Vec::new();
    loop {
        control::poll();
        compositions.push(Value::list(parts.iter().copied()));
        // Move one unit on from the first part that has any, and the rest of that part back to the start.
        let Some(place) = parts[..length - 1].iter().position(|&part| part > 0) else {
            return Ok(compositions.into());
        };
        parts[place + 1] += 1;
        parts[0] = std::mem::take(&mut parts[place]) - 1;
    }
}
