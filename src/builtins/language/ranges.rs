//! Ranges of integers, names and lists, and repetition.

use super::lists::like;
use crate::builtins::prelude::*;
use crate::control;
use crate::interp::{Indexed, check_length, guard_stack};
use crate::number::Integer;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const NAMES: &str = "Symbol|IndexedVariable|RingElement, Symbol|IndexedVariable|RingElement";

pub static BUILTINS: &[Builtin] = &[
    method("..", "ZZ, ZZ", |call| range(call, true))
        .doc("m..n", "The sequence of the integers from m to n.")
        .example("2..5", "(2,3,4,5)"),
    method("..", NAMES, |call| names(call, true))
        .doc("a..d, x_1..x_n", "The names or ring variables from one to the other.")
        .example("x_(1,1)..x_(2,2)", "(x_(1,1),x_(1,2),x_(2,1),x_(2,2))"),
    method("..", "VisibleList, VisibleList", |call| range(call, true)).doc(
        "{0,0}..{1,2}",
        "All the lists in the box between the two, the last item changing fastest.",
    ),
    method("..", "String, String", |call| range(call, true))
        .doc("\"a\"..\"e\"", "The strings in the box between the two."),
    method("..<", "ZZ, ZZ", |call| range(call, false))
        .doc("m..<n", "As m..n, without n.")
        .example("0..<3", "(0,1,2)"),
    method("..<", NAMES, |call| names(call, false)).doc("a..<d", "As a..d, without d."),
    method("..<", "VisibleList|String, VisibleList|String", |call| range(call, false))
        .doc("{0,0}..<{2,2}", "As with .., without the upper end in any position."),
    method(":", "ZZ, Thing", repeat)
        .doc("n:x", "The sequence of n copies of x.")
        .example("3:0", "(0,0,0)"),
    method("vars", "ZZ", |call| Ok(letter(call, call.argument()?.small()?)))
        .doc("vars i", "The symbol a, b, ..., z, A, ..., Z, x0, x1, ... of this number.")
        .example("vars(0..3)", "(a,b,c,d)"),
    method("vars", "VisibleList", letters).doc("vars(0..3)", "The symbols of these numbers."),
];

fn repeat(call: &Call) -> Outcome {
    let [count, item] = call.arguments()?;
    let count = count.small()?.max(0) as usize;
    check_length(count as u128);
    Ok(Value::sequence(std::iter::repeat_n(item.value, count)))
}

fn letter(call: &Call, number: i64) -> Value {
    let name = match usize::try_from(number) {
        Ok(index) => LETTERS
            .get(index..=index)
            .map_or_else(|| format!("x{}", index - LETTERS.len()), String::from),
        Err(_) => format!("X{}", number.unsigned_abs()),
    };
    call.global(&name).into()
}

fn letters(call: &Call) -> Outcome {
    let list = call.argument()?;
    let numbers = super::rearranging::spliced(list.list()?, false);
    Ok(like(
        &list,
        numbers
            .iter()
            .map(|number| Ok(letter(call, list.with(number).small()?)))
            .collect::<Outcome<_>>()?,
    ))
}

fn range(call: &Call, inclusive: bool) -> Outcome {
    Ranger { call, inclusive }.between(&call.values[0], &call.values[1]).map(Value::sequence)
}

/// Between two variables of one ring lie variables of that ring, if it has them all; otherwise names.
fn names(call: &Call, inclusive: bool) -> Outcome {
    let name = |value: &Value| call.call("baseName", std::slice::from_ref(value));
    let [first, last] = call.arguments()?;
    let end = |end: Argument| name(&end).map_err(|failure| failure.at(end.span));
    let names = Ranger { call, inclusive }.between(&end(first)?, &end(last)?)?;
    if !matches!(first.value, Value::Element(_)) || first.class() != last.class() {
        return Ok(Value::sequence(names));
    }
    let variables = call.call("gens", &[first.class().into()])?;
    let named = first
        .with(&variables)
        .list()?
        .iter()
        .map(|variable| Ok((name(variable)?, variable.clone())));
    let named = named.collect::<Outcome<crate::interp::Entries>>()?;
    let variables: Option<Vec<&Value>> = names.iter().map(|name| named.get(name)).collect();
    Ok(variables.map_or_else(|| Value::sequence(&names), Value::sequence))
}

#[derive(Clone, Copy)]
struct Ranger<'a> {
    call: &'a Call<'a>,
    inclusive: bool,
}

impl Ranger<'_> {
    fn between(self, first: &Value, last: &Value) -> Outcome<Vec<Value>> {
        guard_stack();
        let unlike = || {
            Failure::new(format!(
                "there is no range from {} to {}",
                self.call.brief(first),
                self.call.brief(last)
            ))
        };
        match (first, last) {
            _ if let (Some(first), Some(last)) = (first.as_integer(), last.as_integer()) => {
                Ok(self.integers(first, last))
            }
            (Value::Symbol(a), Value::Symbol(b)) if a == b => {
                Ok(Vec::from_iter(self.inclusive.then(|| first.clone())))
            }
            (Value::Symbol(a), Value::Symbol(b)) => {
                self.symbols(a.name(), b.name()).ok_or_else(unlike)
            }
            (Value::String(a), Value::String(b)) if a.chars().count() == b.chars().count() => {
                Ok(self.strings(a, b))
            }
            (Value::List(a), Value::List(b)) if a.items.len() == b.items.len() => {
                let sides = a.items.iter().zip(&b.items).map(|(a, b)| self.between(a, b));
                Ok(product(&sides.collect::<Outcome<Vec<_>>>()?)
                    .map(|items| a.with(items))
                    .collect())
            }
            _ if let (Some(a), Some(b)) =
                (first.downcast::<Indexed>(), last.downcast::<Indexed>()) =>
            {
                self.indexed(a, b)
            }
            _ => Err(unlike()),
        }
    }

    fn integers(self, first: Integer, last: Integer) -> Vec<Value> {
        let count = (last - &first + Integer::from(u32::from(self.inclusive))).max(Integer::ZERO);
        let count = count.small().unwrap_or(i64::MAX);
        check_length(count as u128);
        match first.small().filter(|first| first.checked_add(count).is_some()) {
            Some(first) => (first..first + count).map(Value::Small).collect(),
            None => (0..count).map(|step| (&first + Integer::new(step)).into()).collect(),
        }
    }

    /// Single letters, or names such as `x1` and `x9` that differ in a final number.
    fn symbols(self, first: &str, last: &str) -> Option<Vec<Value>> {
        let letter_number =
            |name: &str| LETTERS.find(name).filter(|_| name.len() == 1).map(Integer::from);
        if let (Some(first), Some(last)) = (letter_number(first), letter_number(last)) {
            let small = |number: &Value| number.as_integer()?.small();
            return self
                .integers(first, last)
                .iter()
                .map(|number| Some(letter(self.call, small(number)?)))
                .collect();
        }
        let stem = first.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let numbers = self
            .integers(first[stem.len()..].parse().ok()?, last.strip_prefix(stem)?.parse().ok()?);
        numbers
            .iter()
            .map(|number| Some(self.call.global(&format!("{stem}{}", number.as_integer()?)).into()))
            .collect()
    }

    fn strings(self, first: &str, last: &str) -> Vec<Value> {
        let side = |(a, b): (char, char)| {
            (a..=b).filter(|&letter| self.inclusive || letter != b).collect()
        };
        let sides: Vec<Vec<char>> = first.chars().zip(last.chars()).map(side).collect();
        product(&sides).map(|letters| String::from_iter(letters).into()).collect()
    }

    fn indexed(self, first: &Indexed, last: &Indexed) -> Outcome<Vec<Value>> {
        let ranger = Ranger { inclusive: self.inclusive || first.base == last.base, ..self };
        let bases = ranger.between(&first.base.clone().into(), &last.base.clone().into())?;
        let variable = |parts: Vec<Value>| match <[Value; 2]>::try_from(parts) {
            Ok([Value::Symbol(base), index]) => Some(Indexed { base, index }.into()),
            _ => None,
        };
        Ok(product(&[bases, self.between(&first.index, &last.index)?])
            .filter_map(variable)
            .collect())
    }
}

/// Every choice of one item from each side, the last changing fastest.
pub fn product<T: Clone>(sides: &[Vec<T>]) -> impl Iterator<Item = Vec<T>> {
    let count = sides.iter().fold(1u128, |count, side| count.saturating_mul(side.len() as u128));
    check_length(count.saturating_mul(sides.len() as u128 + 1));
    (0..count as usize).map(move |mut number| {
        control::poll();
        let mut digit = |side: &Vec<T>| {
            let item = side[number % side.len()].clone();
            number /= side.len();
            item
        };
        let mut choice: Vec<T> = sides.iter().rev().map(&mut digit).collect();
        choice.reverse();
        choice
    })
}
