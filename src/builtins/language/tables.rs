//! Hash tables.

use super::classes::{entries_of, items_of};
use crate::builtins::prelude::*;
use crate::interp::{Entries, position};

pub static BUILTINS: &[Builtin] = &[
    method("hashTable", "VisibleList", |call| Ok(Value::table(entries_of(call.argument()?)?)))
        .doc("hashTable {key => value, ...}", "The immutable table with these entries.")
        .example("H = hashTable {a => 1, b => 2}; H#b", "2"),
    method("hashTable", "Function, VisibleList", table_with_collisions)
        .doc("hashTable(f, L)", "The same, with f combining the values of a repeated key."),
    method("keys", "HashTable", |call| Ok(call.argument()?.table()?.keys().into()))
        .doc("keys H", "The list of the keys, in the order in which they were put in.")
        .example("keys hashTable {1 => 10, 2 => 20}", "{1, 2}"),
    method("values", "HashTable", |call| Ok(Value::list(call.argument()?.table()?.entries().values())))
        .doc("values H", "The list of the values, in the order of keys.")
        .example("values hashTable {1 => 10, 2 => 20}", "{10, 20}"),
    method("pairs", "HashTable", |call| Ok(Value::list(pairs(call)?.map(Value::sequence))))
        .doc("pairs H", "The list of the sequences (key, value).")
        .example("pairs hashTable {1 => 10}", "{(1,10)}"),
    method("pairs", "BasicList", numbered).doc("pairs L", "The sequences (position, item)."),
    method("remove", "HashTable, Thing", remove_key)
        .doc("remove(H, key)", "Takes a key out of a mutable table.")
        .example("H = new MutableHashTable from {1 => 2}; remove(H, 1); #H", "0"),
    method("remove", "MutableList, ZZ", remove_item).doc("remove(L, i)", "Takes an item out of a mutable list."),
    method("isMutable", "Thing", |call| Ok((call.values[0].is(&class::MUTABLE_LIST) || call.values[0].is(&class::MUTABLE_HASH_TABLE)).into()))
        .doc("isMutable x", "Whether x is a mutable list or table.")
        .example("isMutable {1}", "false"),
    alias("mutable", "isMutable"),
    method("applyKeys", "HashTable, Function, Function?", apply_keys)
        .doc("applyKeys(H, f)", "The table with each key k replaced by f k. A third argument combines values that collide.")
        .example("keys applyKeys(hashTable {1 => 10}, k -> -k)", "{-1}"),
    method("applyValues", "HashTable, Function", apply_values)
        .doc("applyValues(H, f)", "The table with each value v replaced by f v.")
        .example("values applyValues(hashTable {1 => 10}, v -> v + 1)", "{11}"),
    method("applyPairs", "HashTable, Function", apply_pairs)
        .doc("applyPairs(H, f)", "The table of the pairs f(key, value), leaving out those that are null.")
        .example("pairs applyPairs(hashTable {1 => 10}, (k, v) -> (v, k))", "{(10,1)}"),
    method("scanPairs", "HashTable, Function", |call| scan(call, 0..2))
        .doc("scanPairs(H, f)", "Runs f(key, value) for each entry.")
        .example("scanPairs(hashTable {1 => 10}, (k, v) -> print(k + v))", "11"),
    method("scanKeys", "HashTable, Function", |call| scan(call, 0..1))
        .doc("scanKeys(H, f)", "Runs f on each key.")
        .example("scanKeys(hashTable {1 => 10}, print)", "1"),
    method("scanValues", "HashTable, Function", |call| scan(call, 1..2))
        .doc("scanValues(H, f)", "Runs f on each value.")
        .example("scanValues(hashTable {1 => 10}, print)", "10"),
    method("select", "HashTable, Function", |call| call.arguments().and_then(|[table, test]| select(call, table, test, usize::MAX)))
        .doc("select(H, f)", "The entries for whose values f is true."),
    method("select", "ZZ, HashTable, Function", |call| call.arguments().and_then(|[n, table, test]| select(call, table, test, n.count()?)))
        .doc("select(n, H, f)", "At most n such entries."),
    method("any", "HashTable, Function", |call| Ok(some_pair_gives(call, true)?.into()))
        .doc("any(H, f)", "Whether f(key, value) is true for some entry."),
    method("all", "HashTable, Function", |call| Ok((!some_pair_gives(call, false)?).into()))
        .doc("all(H, f)", "Whether f(key, value) is true for every entry."),
    method("merge", "HashTable, HashTable, Function", merge)
        .doc("merge(H, K, f)", "The entries of both tables, with f combining the values of a key that is in both.")
        .example("values merge(hashTable {1 => 10}, hashTable {1 => 5, 2 => 7}, plus)", "{15, 7}"),
    method("++", "OptionTable, OptionTable|List", override_options)
        .doc("options ++ {key => value}", "The table of options with further settings.")
        .example("pairs((new OptionTable from {a => 1}) ++ {a => 2})", "{(a,2)}"),
    method("partition", "Function, VisibleList|Tally, VisibleList?", partition)
        .doc("partition(f, L)", "The table from each value of f to the items that give it. A third argument lists keys to include anyway.")
        .example("(partition(odd, {1, 2, 3}))#true", "{1, 3}"),
];

fn pairs(call: &Call) -> Outcome<impl Iterator<Item = [Value; 2]>> {
    Ok(call.argument()?.table()?.pairs().into_iter().map(<[Value; 2]>::from))
}

fn numbered(call: &Call) -> Outcome {
    Ok(Value::sequence(
        items_of(call.argument()?)?
            .into_iter()
            .enumerate()
            .map(|(index, item)| Value::pair(index, item)),
    ))
}

fn remove_key(call: &Call) -> Outcome {
    let [table, key] = call.arguments()?;
    let mut entries =
        table.table()?.entries_mut().ok_or_else(|| table.expected("a mutable hash table"))?;
    entries.swap_remove(key.value);
    Ok(Value::Null)
}

fn remove_item(call: &Call) -> Outcome {
    let [list, index] = call.arguments()?;
    let Value::MutableList(own) = list.value else { return Err(list.expected("a mutable list")) };
    let at = position(index.small()?, own.items.borrow().len())?;
    own.items.borrow_mut().remove(at);
    Ok(Value::Null)
}

/// Puts in an entry, with `combine` deciding the value of a key that is there already.
fn insert(
    call: &Call,
    entries: &mut Entries,
    [key, value]: [Value; 2],
    combine: Option<Argument>,
) -> Outcome<()> {
    let value = match (entries.get(&key), combine) {
        (None, _) => value,
        (Some(old), Some(combine)) => call.apply_to(&combine, &[old.clone(), value])?,
        (Some(_), None) => {
            return Err(call.error(format!("two entries would have the key {}", call.brief(&key))));
        }
    };
    entries.insert(key, value);
    Ok(())
}

fn table_with_collisions(call: &Call) -> Outcome {
    let [combine, list] = call.arguments()?;
    let mut entries = Entries::default();
    for item in list.list()? {
        for entry in entries_of(list.with(&Value::list([item])))? {
            insert(call, &mut entries, entry.into(), Some(combine))?;
        }
    }
    Ok(Value::table(entries))
}

fn apply_keys(call: &Call) -> Outcome {
    let mut entries = Entries::default();
    for [key, value] in pairs(call)? {
        insert(call, &mut entries, [call.apply(&call.values[1], &key)?, value], call.get(2))?;
    }
    Ok(Value::table_of(call.values[0].class(), entries))
}

fn apply_values(call: &Call) -> Outcome {
    let entries = pairs(call)?.map(|[key, value]| Ok((key, call.apply(&call.values[1], &value)?)));
    Ok(Value::table_of(call.values[0].class(), entries.collect::<Outcome<Vec<_>>>()?))
}

fn apply_pairs(call: &Call) -> Outcome {
    let [table, function] = call.arguments()?;
    let results =
        pairs(call)?.map(|pair| call.apply_to(&function, &pair)).collect::<Outcome<Vec<_>>>()?;
    Ok(Value::table_of(table.class(), entries_of(function.with(&results.into()))?))
}

/// Runs the function on these parts of each pair.
fn scan(call: &Call, parts: std::ops::Range<usize>) -> Outcome {
    let run = |pair: [Value; 2]| match &pair[parts.clone()] {
        [one] => call.apply(&call.values[1], one),
        both => call.apply_to(&call.values[1], both),
    };
    call.breakable(pairs(call)?.try_for_each(|pair| run(pair).map(drop)).map(Value::from))
}

fn select(call: &Call, table: Argument, test: Argument, most: usize) -> Outcome {
    let mut chosen = Vec::new();
    for (key, value) in table.table()?.pairs() {
        if chosen.len() < most && call.apply(&test, &value)?.verdict()? {
            chosen.push((key, value));
        }
    }
    Ok(Value::table_of(table.class(), chosen))
}

fn some_pair_gives(call: &Call, wanted: bool) -> Outcome<bool> {
    for pair in pairs(call)? {
        if call.apply_to(&call.values[1], &pair)?.verdict()? == wanted {
            return Ok(true);
        }
    }
    Ok(false)
}

fn merge(call: &Call) -> Outcome {
    let [left, right, combine] = call.arguments()?;
    let mut entries = entries_of(left)?;
    for entry in right.table()?.pairs() {
        let key = entry.0.clone();
        // A `continue` in the function drops the key.
        if call.continuable(insert(call, &mut entries, entry.into(), Some(combine)))?.is_none() {
            entries.shift_remove(&key);
        }
    }
    let class =
        if left.class() == right.class() { left.class() } else { Type::Native(&class::HASH_TABLE) };
    Ok(Value::table_of(class, entries))
}

fn override_options(call: &Call) -> Outcome {
    let [options, more] = call.arguments()?;
    Ok(Value::table_of(
        &class::OPTION_TABLE,
        entries_of(options)?.into_iter().chain(entries_of(more)?),
    ))
}

fn partition(call: &Call) -> Outcome {
    let [function, collection] = call.arguments()?;
    let expected = call.get(2).map_or(Ok(&[][..]), Argument::list)?;
    let mut groups: indexmap::IndexMap<Value, Vec<Value>, rustc_hash::FxBuildHasher> =
        expected.iter().map(|key| (key.clone(), Vec::new())).collect();
    let counts = collection.table().ok();
    for item in counts.map_or_else(|| items_of(collection), |counts| Ok(counts.keys()))? {
        groups.entry(call.apply(&function, &item)?).or_default().push(item);
    }
    let group = |items: Vec<Value>| match counts {
        Some(counts) => Value::table_of(
            collection.class(),
            items.iter().map(|item| (item.clone(), counts.get(item).into())),
        ),
        None => super::lists::like(&collection, items),
    };
    Ok(Value::table(groups.into_iter().map(|(key, items)| (key, group(items)))))
}
