//! Equality, order, sorting and extremes.

use std::cmp::Ordering;

use super::numbers::{Pair, exact};
use crate::builtins::prelude::*;
use crate::control;
use crate::interp::Indexed;
use crate::number::RationalExt;

pub static BUILTINS: &[Builtin] = &[
    method("==", "Number, Number", |call| Ok((compare_numbers(call)? == Some(Ordering::Equal)).into()))
        .doc("x == y", "Whether the two are equal after promotion; != is the opposite.")
        .example("2 == 4/2", "true"),
    method("==", "VisibleList, VisibleList", equal_lists).doc("L == M", "Whether the items are equal one by one."),
    method("==", "Boolean, Boolean", same).doc("p == q", "Whether both are true or both false."),
    method("==", "String, String", same).doc("s == t", "Whether the strings are the same."),
    method("==", "Symbol|IndexedVariable, Symbol|IndexedVariable", same).doc("a == b", "Whether the names are the same."),
    method("==", "Option, Option", same).doc("(a => b) == (c => d)", "Whether the keys and the values are the same."),
    method("==", "Nothing, Nothing", same).doc("null == null", "True."),
    method("==", "Tally, Tally", same).doc("A == B", "Whether two sets or two tallies are the same."),
    method("?", "Number, Number", |call| Ok(call.comparison(compare_numbers(call)?)))
        .doc("x ? y", "One of the symbols <, ==, > and incomparable. The inequalities and sort rely on its methods.")
        .example("1/3 ? 1/2", "<"),
    method("?", "BasicList, BasicList", compare_lists).doc("L ? M", "Lists are compared by their first unequal items."),
    method("?", "String, String", |call| Ok(call.comparison(compare_words(call.arguments()?.map(|word| word.value.as_str())))))
        .doc("s ? t", "Strings are compared without regard to case at first, and runs of digits as numbers."),
    method("?", "Symbol|IndexedVariable, Symbol|IndexedVariable", compare_names)
        .doc("a ? b", "Names are compared as strings, then by their indices."),
    method("?", "Nothing, Nothing", |call| Ok(call.comparison(Ordering::Equal))).doc("null ? null", "The symbol ==."),
    method("?", "Boolean, Boolean", |call| call.arguments().and_then(|[p, q]| Ok(call.comparison(p.boolean()?.cmp(&q.boolean()?)))))
        .doc("p ? q", "false comes before true."),
    symbol("incomparable").help("The result of ? for two values of which neither is the greater."),
    method("sort", "VisibleList, Function?", |call| sort(call, Ordering::Greater))
        .options(&["MonomialOrder", "DegreeOrder"])
        .doc("sort L, sort(L, f)", "The items in increasing order, or in the order of their values under f.")
        .example("sort {3, 1, 2}", "{1, 2, 3}"),
    method("rsort", "VisibleList, Function?", |call| sort(call, Ordering::Less))
        .options(&["MonomialOrder", "DegreeOrder"])
        .doc("rsort L", "The items in decreasing order.")
        .example("rsort {3, 1, 2}", "{3, 2, 1}"),
    method("max", "BasicList|Set", |call| extreme(call, Ordering::Less, Infinity::Negative))
        .doc("max L, max(x, y)", "The greatest item; -infinity if there is none.")
        .example("max(3, 7/2)", "7/2"),
    method("min", "BasicList|Set", |call| extreme(call, Ordering::Greater, Infinity::Positive))
        .doc("min L, min(x, y)", "The least item; infinity if there is none.")
        .example("min {4, -1, 9}", "-1"),
    method("maxPosition", "BasicList", |call| extreme_position(call, Ordering::Greater))
        .doc("maxPosition L", "The position of the first greatest item.")
        .example("maxPosition {6, 9, 9}", "1"),
    method("minPosition", "BasicList", |call| extreme_position(call, Ordering::Less))
        .doc("minPosition L", "The position of the first least item.")
        .example("minPosition {6, 2, 9}", "1"),
];

fn same(call: &Call) -> Outcome {
    Ok((call.values[0] == call.values[1]).into())
}

/// Complex numbers are ordered by real part, then imaginary part. An exact number is never rounded to compare it.
fn compare_numbers(call: &Call) -> Outcome<Option<Ordering>> {
    let [left, right] = call.arguments()?;
    if let (Value::Small(small), Value::Real(real)) | (Value::Real(real), Value::Small(small)) =
        (left.value, right.value)
        && small.unsigned_abs() >> f64::MANTISSA_DIGITS == 0
    {
        let order = (*small as f64).partial_cmp(real);
        return Ok(if matches!(left.value, Value::Small(_)) {
            order
        } else {
            order.map(Ordering::reverse)
        });
    }
    if left.as_rational().is_some() != right.as_rational().is_some() {
        match (exact(&left), exact(&right)) {
            (Some(a), Some(b)) => return Ok(Some(a.compare(&b))),
            (Some(_), None) if !right.complex()?.is_finite() => {
                return Ok(0.0.partial_cmp(&right.complex()?.re));
            }
            (None, Some(_)) if !left.complex()?.is_finite() => {
                return Ok(left.complex()?.re.partial_cmp(&0.0));
            }
            _ => {}
        }
    }
    Ok(match Pair::of(left, right)? {
        Pair::Integers(a, b) => Some(a.cmp(&b)),
        Pair::Rationals(a, b) => Some(a.compare(&b)),
        Pair::Reals(a, b) => a.partial_cmp(&b),
        Pair::Complexes(a, b) => (a.re, a.im).partial_cmp(&(b.re, b.im)),
        Pair::Precise(a, b) => (a.re, a.im).partial_cmp(&(b.re, b.im)),
    })
}

fn equal_lists(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    if left.class() != right.class() || left.length() != right.length() {
        return Ok(false.into());
    }
    for (a, b) in left.list()?.iter().zip(right.list()?) {
        if !call.equal(a, b)? {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

fn compare_lists(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let (left, right) = (&left.basic_list()?.items, &right.basic_list()?.items);
    for (a, b) in left.iter().zip(right) {
        let order = call.compare(a, b)?;
        if order != Some(Ordering::Equal) {
            return Ok(call.comparison(order));
        }
    }
    Ok(call.comparison(left.len().cmp(&right.len())))
}

/// Other characters, then numbers by their size, then letters; upper case first only if all else is equal.
fn compare_words(words: [Option<&str>; 2]) -> Ordering {
    fn pieces(mut rest: &str) -> impl Iterator<Item = (u8, usize, &str, char)> {
        std::iter::from_fn(move || {
            let first = rest.chars().next()?;
            let digits =
                rest.len() - rest.trim_start_matches(|digit: char| digit.is_ascii_digit()).len();
            let (piece, after) = rest.split_at(digits.max(first.len_utf8()));
            rest = after;
            let number = piece.trim_start_matches('0');
            Some(match first {
                '0'..='9' => (1, number.len(), number, '0'),
                _ => (
                    2 * u8::from(first.is_alphabetic()),
                    0,
                    "",
                    first.to_lowercase().next().unwrap_or(first),
                ),
            })
        })
    }
    let [left, right] = words.map(Option::unwrap_or_default);
    pieces(left).cmp(pieces(right)).then_with(|| left.cmp(right))
}

fn compare_names(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?.map(|name| match name.value.downcast::<Indexed>() {
        Some(variable) => (Some(&**variable.base.name()), Some(&variable.index)),
        None => (name.value.as_name(), None),
    });
    Ok(call.comparison(match (compare_words([left.0, right.0]), left.1, right.1) {
        (Ordering::Equal, Some(a), Some(b)) => call.compare(a, b)?,
        (order, a, b) => Some(order.then(a.is_some().cmp(&b.is_some()))),
    }))
}

/// Sorts so that no item compares as `wrong` with its successor.
fn sort(call: &Call, wrong: Ordering) -> Outcome {
    let list = call.argument()?.basic_list()?;
    let keys = match call.get(1) {
        Some(key) => {
            &list.items.iter().map(|item| call.apply(&key, item)).collect::<Outcome<_>>()?
        }
        None => &list.items,
    };
    let mut order: Vec<usize> = (0..keys.len()).collect();
    merge_sort(&mut order, &mut Vec::new(), &|a, b| {
        Ok(call.compare(&keys[a], &keys[b])? == Some(wrong))
    })?;
    Ok(list.with(order.into_iter().map(|index| list.items[index].clone()).collect()))
}

/// Stable. Unlike the standard library's, it lets a comparison fail or be inconsistent.
fn merge_sort(
    items: &mut [usize],
    spare: &mut Vec<usize>,
    misplaced: &impl Fn(usize, usize) -> Outcome<bool>,
) -> Outcome<()> {
    let middle = items.len() / 2;
    if middle == 0 {
        return Ok(());
    }
    control::poll();
    merge_sort(&mut items[..middle], spare, misplaced)?;
    merge_sort(&mut items[middle..], spare, misplaced)?;
    items[..middle].clone_into(spare);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let takes_right = right < items.len() && misplaced(spare[left], items[right])?;
        items[left + right - middle] = if takes_right { items[right] } else { spare[left] };
        (left, right) = (left + usize::from(!takes_right), right + usize::from(takes_right));
    }
    Ok(())
}

/// The last item that does not compare as `worse` with any other.
fn extreme(call: &Call, worse: Ordering, if_empty: Infinity) -> Outcome {
    let mut items = super::classes::items_of(call.argument()?)?.into_iter();
    let first = items.next().unwrap_or_else(|| if_empty.into());
    items.try_fold(first, |best, item| {
        Ok(if call.compare(&item, &best)? == Some(worse) { best } else { item })
    })
}

fn extreme_position(call: &Call, better: Ordering) -> Outcome {
    let items = super::classes::items_of(call.argument()?)?;
    if items.is_empty() {
        return Err(call.argument()?.error("the list is empty"));
    }
    let keep = |best: usize, index: usize| {
        Ok(if call.compare(&items[index], &items[best])? == Some(better) { index } else { best })
    };
    (1..items.len()).try_fold(0, keep).map(Value::from)
}
