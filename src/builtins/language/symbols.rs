//! Symbols, indexed variables and `value`.

use std::collections::BTreeSet;

use crate::builtins::prelude::*;
use crate::interp::{Indexed, Symbol};

pub static BUILTINS: &[Builtin] = &[
    method("_", "Symbol, Thing", |call| Ok(call.argument()?.symbol()?.indexed(&call.values[1])))
        .doc("x_i", "The value of an indexed variable, or that variable itself if it has none."),
    method("_", "RingElement, ZZ|Sequence", |call| {
        Ok(name_of_variable(call)?.indexed(&call.values[1]))
    })
    .doc("x_i", "The same while x is a variable of a ring."),
    method("_=", "Symbol, Thing, Thing", assign_indexed)
        .doc("x_i = value", "Assigns to an indexed variable.")
        .example("for i to 2 do a_i = i^2; a_2", "4"),
    method("getSymbol", "String", |call| Ok(call.global(call.argument()?.string()?).into()))
        .doc("getSymbol s", "The global symbol with this name.")
        .example("getSymbol(\"v\" | 1)", "v1"),
    alias("getGlobalSymbol", "getSymbol"),
    method("baseName", "Symbol|IndexedVariable", |call| Ok(call.argument()?.into()))
        .doc("baseName x", "The symbol or indexed variable that names x.")
        .example("baseName x_1", "x_1"),
    method("value", "String", |call| {
        call.run_nested(&mut call.open("string", call.argument()?.string()?))
    })
    .doc("value s", "The result of running the string as a program.")
    .example("value \"6*7\"", "42"),
    method("value", "Thing", value)
        .doc("value x", "The value of a symbol or an indexed variable; any other x is its own."),
    method("value", "Product|Power|Divide", multiply_out)
        .doc("value factor n", "A factorization multiplied out."),
    method("numerator", "Divide", |call| call.call("first", call.values))
        .doc("numerator factor x", "The factorization of the numerator."),
    method("denominator", "Divide", |call| call.call("last", call.values))
        .doc("denominator factor x", "The factorization of the denominator."),
    method("*", "Product, Product", |call| call.call("join", call.values))
        .doc("factor m * factor n", "The factors of both."),
    method("erase", "Symbol", erase)
        .doc("erase symbol x", "Takes away the value of x.")
        .example("x = 1; erase symbol x; x", "x"),
    method("protect", "Symbol", |_| Ok(Value::Null))
        .doc("protect symbol x", "Accepted for Macaulay2's sake; x can still be assigned.")
        .example("protect symbol Colour", ""),
    method("userSymbols", "", |call| Ok(call.variables().into()))
        .doc("userSymbols()", "The global symbols that have been assigned.")
        .example("a = 1; b = 2; userSymbols()", "{a, b}"),
    method("#", "IndexedVariable, ZZ", |call| {
        call.binary(Operator::Index, &parts(call)?, &call.values[1])
    })
    .doc("v#0, v#1", "The symbol and the index of an indexed variable.")
    .example("(x_5)#1", "5"),
    method("first", "IndexedVariable", |call| call.call("first", &[parts(call)?]))
        .doc("first v", "The symbol of an indexed variable."),
    method("last", "IndexedVariable", |call| call.call("last", &[parts(call)?]))
        .doc("last v", "The index of an indexed variable."),
    method("toList", "IndexedVariable", parts)
        .doc("toList v", "The symbol and the index of an indexed variable."),
    method("apropos", "String", apropos)
        .doc("apropos pattern", "The built-in names that match a regular expression.")
        .example("apropos \"^scan[KP]\"", "{scanKeys, scanPairs}"),
];

fn name_of_variable(call: &Call) -> Outcome<Symbol> {
    match call.call("baseName", &call.values[..1]) {
        Ok(Value::Symbol(symbol)) => Ok(symbol),
        Err(failure) if !failure.is_catchable() => Err(failure),
        _ => Err(call.decline()),
    }
}

fn assign_indexed(call: &Call) -> Outcome {
    let variable =
        Indexed { base: call.argument()?.symbol()?.clone(), index: call.values[1].clone() };
    call.store(&variable.into(), &call.values[2]).map(Value::from)
}

fn value(call: &Call) -> Outcome {
    let name = &call.values[0];
    Ok(match (name, name.downcast::<Indexed>()) {
        (Value::Symbol(symbol), _) => symbol.value(),
        (_, Some(variable)) => variable.base.indexed(&variable.index),
        _ => name.clone(),
    })
}

fn multiply_out(call: &Call) -> Outcome {
    let expression = call.argument()?;
    let parts = &expression.basic_list()?.items;
    let values = parts.iter().map(|part| call.call("value", std::slice::from_ref(part)));
    if expression.is(&class::PRODUCT) {
        return super::folding::product(call, values);
    }
    let operator = if expression.is(&class::POWER) { Operator::Power } else { Operator::Divide };
    match values.collect::<Outcome<Vec<_>>>()?.as_slice() {
        [left, right] => call.binary(operator, left, right),
        _ => Err(expression.error("expected two parts")),
    }
}

fn erase(call: &Call) -> Outcome {
    let symbol = &call.values[0];
    call.store(symbol, symbol).map(|()| symbol.clone())
}

fn parts(call: &Call) -> Outcome {
    super::classes::items_of(call.argument()?).map(Value::from)
}

fn apropos(call: &Call) -> Outcome {
    let pattern = super::patterns::compile(call, call.argument()?)?;
    let names = call.builtins().map(|builtin| builtin.name).filter(|name| pattern.is_match(name));
    let names: BTreeSet<&str> = names.filter(|name| crate::syntax::is_name(name)).collect();
    Ok(Value::list(names))
}
