//! Printing, exact arithmetic and the commonest functions on lists.

use crate::builtins::prelude::*;
use crate::number::{Rational, RationalExt};

pub static BUILTINS: &[Builtin] =
    &[
        method("print", "Thing", |call| {
            Ok(call.write(&(call.display(&call.values[0])? + "\n"))?.into())
        })
        .doc("print x", "Shows x on a line of its own.")
        .example("print 1", "1"),
        method("toString", "Thing", |call| Ok(call.text(&call.values[0])?.into()))
            .doc("toString x", "The text of x.")
            .example("toString {1, 2}", "{1, 2}"),
        method("+", "ZZ|QQ, ZZ|QQ", |call| exact(call, Rational::plus))
            .doc("x + y", "The sum.")
            .example("1/2 + 1", "3/2"),
        method("-", "ZZ|QQ, ZZ|QQ", |call| exact(call, |a, b| a - b))
            .doc("x - y", "The difference.")
            .example("1/2 - 1", "-1/2"),
        method("*", "ZZ|QQ, ZZ|QQ", |call| exact(call, Rational::times))
            .doc("x * y", "The product.")
            .example("1/2 * 4", "2"),
        method("/", "ZZ|QQ, ZZ|QQ", divide).doc("x / y", "The quotient.").example("4/6", "2/3"),
        method("toList", "BasicList|Set", |call| {
            Ok(super::classes::items_of(call.argument()?)?.into())
        })
        .doc("toList L", "The items as a list.")
        .example("toList(1, 2)", "{1, 2}"),
        method("apply", "VisibleList, Function", apply)
            .doc("apply(L, f)", "The values of f on the items of L.")
            .example("apply({1, 2}, n -> n^2)", "{1, 4}"),
    ];

fn exact(call: &Call, operation: fn(&Rational, &Rational) -> Rational) -> Outcome {
    let [left, right] = call.arguments()?;
    let result = operation(&left.rational()?, &right.rational()?);
    Ok(if left.is(&class::ZZ) && right.is(&class::ZZ) {
        result.to_integer().into()
    } else {
        result.into()
    })
}

fn divide(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    if right.rational()?.numer().is_zero() {
        return Err(right.error("division by zero"));
    }
    Ok((left.rational()? / right.rational()?).into())
}

fn apply(call: &Call) -> Outcome {
    let [list, function] = call.arguments()?;
    let list = list.basic_list()?;
    Ok(list
        .with(list.items.iter().map(|item| call.apply(&function, item)).collect::<Outcome<_>>()?))
}
