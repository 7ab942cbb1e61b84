//! What programs store in rings and in the caches of other values, which are hash tables in Macaulay2.

use std::cell::RefCell;

use crate::builtins::prelude::*;
use crate::interp::Entries;

/// Parts that Macaulay2 programs read as fields, and that are functions here.
const FIELDS: [&str; 4] = ["ring", "generators", "source", "target"];

pub static BUILTINS: &[Builtin] = &[
    symbol("cache")
        .help("X.cache is a mutable table for whatever a program wants to keep about X."),
    method(".", "Thing, Symbol", field)
        .doc("X.cache", "A mutable table that belongs to a ring, an ideal, a matrix or a module.")
        .example("I = ideal 6; I.cache.size = 6; I.cache.size", "6"),
    method("#", "Ring, Thing", stored)
        .doc("R#key, R.key", "What the program has stored in a ring."),
    method("#?", "Ring, Thing", is_stored)
        .doc("R#?key", "Whether the program has stored that in the ring."),
    method(".?", "Ring, Symbol", is_stored)
        .doc("R.?key", "The same as R#?(symbol key).")
        .example("R = QQ[x]; R.?note", "false"),
    method("#=", "Ring, Thing, Thing", store)
        .doc("R#key = x", "Stores a value in a ring.")
        .example("R = QQ[x]; R#1 = 2; R#1", "2"),
    method(".=", "Ring, Symbol, Thing", store)
        .doc("R.key = x", "The same as R#(symbol key) = x.")
        .example("R = QQ[x]; R.note = 2; R.note", "2"),
];

/// The values, by the pair of their owner and their key.
#[derive(Default)]
struct Attributes(RefCell<Entries>);

fn key(call: &Call) -> Value {
    Value::sequence(&call.values[..2])
}

fn stored(call: &Call) -> Outcome {
    let found = call.state::<Attributes>().0.borrow().get(&key(call)).cloned();
    found.ok_or_else(|| call.decline())
}

fn is_stored(call: &Call) -> Outcome {
    Ok(call.state::<Attributes>().0.borrow().contains_key(&key(call)).into())
}

fn store(call: &Call) -> Outcome {
    call.state::<Attributes>().0.borrow_mut().insert(key(call), call.values[2].clone());
    Ok(Value::Null)
}

fn field(call: &Call) -> Outcome {
    let [owner, name] = call.arguments()?;
    if !matches!(owner.value, Value::Ring(_) | Value::Object(_)) {
        return Err(call.decline());
    }
    match &**name.symbol()?.name() {
        "cache" => {
            let empty = || Value::table_of(&class::CACHE_TABLE, []);
            let attributes = call.state::<Attributes>();
            Ok(attributes.0.borrow_mut().entry(key(call)).or_insert_with(empty).clone())
        }
        name if FIELDS.contains(&name) => call.call(name, &call.values[..1]),
        _ => stored(call),
    }
}
