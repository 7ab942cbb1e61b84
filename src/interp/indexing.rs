//! `#`, `#?` and assignment through `#` on the containers that the interpreter itself defines.
//!
//! Each function gives `None` for other operands, which are left to the operator's methods.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::{Failure, Interpreter, Outcome, Value, check_length};

impl Value {
    /// The number of items, entries or characters: `#value`.
    #[inline]
    pub fn length(&self) -> Option<usize> {
        match self {
            Value::List(list) => Some(list.items.len()),
            Value::MutableList(list) => Some(list.items.borrow().len()),
            Value::Table(table) => Some(table.entries().len()),
            Value::String(text) if is_ascii(text) => Some(text.len()),
            Value::String(text) => Some(text.chars().count()),
            _ => None,
        }
    }
}

/// The position that an index names; negative ones count from the end.
#[inline]
pub fn position(index: i64, length: usize) -> Outcome<usize> {
    let position = if index < 0 { index + length as i64 } else { index };
    usize::try_from(position)
        .ok()
        .filter(|&position| position < length)
        .ok_or_else(|| out_of_range(index, length))
}

#[cold]
fn out_of_range(index: i64, length: usize) -> Failure {
    let failure = Failure::new(format!("index {index} is out of range for a length of {length}"));
    if length > 0 && index == length as i64 {
        return failure.hint(format!("indices start at 0, so the last one is {}", length - 1));
    }
    failure
}

impl Interpreter {
    #[inline]
    pub(super) fn item(&self, container: &Value, key: &Value) -> Option<Outcome> {
        Some(match (container, key) {
            (Value::List(list), &Value::Small(index)) => {
                position(index, list.items.len()).map(|at| list.items[at].clone())
            }
            (Value::MutableList(list), &Value::Small(index)) => {
                let items = list.items.borrow();
                position(index, items.len()).map(|at| items[at].clone())
            }
            (Value::Table(table), _) => table.get(key).ok_or_else(|| self.missing_key(key)),
            (Value::UserClass(class), _) => {
                let found = class.entries.borrow().get(key).cloned();
                found.ok_or_else(|| self.missing_key(key))
            }
            (Value::String(text), &Value::Small(index)) => character(text, index),
            _ => return None,
        })
    }

    #[cold]
    fn missing_key(&self, key: &Value) -> Failure {
        Failure::new(format!("the table has no key {}", self.brief(key)))
            .hint("`H#?key` tells whether a key is there")
    }
}

/// Whether each character is a byte. The answer for a long string is kept, so that a loop over it takes linear time.
fn is_ascii(text: &Rc<String>) -> bool {
    const LONG: usize = 256;
    thread_local! {
        static LATEST: RefCell<(Weak<String>, bool)> = const { RefCell::new((Weak::new(), false)) };
    }
    if text.len() < LONG {
        return text.is_ascii();
    }
    LATEST.with_borrow_mut(|latest| {
        if latest.0.as_ptr() != Rc::as_ptr(text) {
            *latest = (Rc::downgrade(text), text.is_ascii());
        }
        latest.1
    })
}

fn character(text: &Rc<String>, index: i64) -> Outcome {
    if is_ascii(text) {
        return position(index, text.len()).map(|at| text[at..=at].into());
    }
    let found = match usize::try_from(index) {
        Ok(index) => text.chars().nth(index),
        Err(_) => text.chars().nth_back(!index as usize),
    };
    found
        .map(|character| character.to_string().into())
        .ok_or_else(|| out_of_range(index, text.chars().count()))
}

/// The key that `{divide => 1}` has made, if `H.divide` is to find it. In Macaulay2 our own names are plain symbols.
#[inline]
pub(super) fn builtin_key(container: &Value, field: &Value) -> Option<Value> {
    let (Value::Table(table), Value::Symbol(symbol)) = (container, field) else { return None };
    let key = symbol.is_assigned().then(|| symbol.value())?;
    let is_namesake = key.own_name() == Some(symbol.name());
    (is_namesake && table.get(field).is_none() && table.get(&key).is_some()).then_some(key)
}

#[inline]
pub(super) fn has_item(container: &Value, key: &Value) -> Option<bool> {
    match (container, key) {
        (Value::Table(table), _) => Some(table.entries().contains_key(key)),
        (Value::UserClass(class), _) => Some(class.entries.borrow().contains_key(key)),
        (Value::Null, _) => Some(false),
        (_, Value::Small(index)) => {
            container.length().map(|length| (-(length as i64)..length as i64).contains(index))
        }
        _ => container.length().map(|_| false),
    }
}

#[inline]
pub(super) fn set_item(container: &Value, key: &Value, value: &Value) -> Option<Outcome<()>> {
    match (container, key) {
        (Value::MutableList(list), &Value::Small(index)) => {
            let mut items = list.items.borrow_mut();
            if index >= items.len() as i64 {
                if index as usize >= items.capacity() {
                    check_length(index as u128 + 1);
                }
                items.resize(index as usize + 1, Value::Null);
            }
            return Some(position(index, items.len()).map(|at| items[at] = value.clone()));
        }
        (Value::Table(table), _) if table.is_mutable() => {
            table.entries_mut()?.insert(key.clone(), value.clone())
        }
        (Value::UserClass(class), _) => {
            class.entries.borrow_mut().insert(key.clone(), value.clone())
        }
        (Value::List(_), _) => {
            return Some(Err(immutable(
                container,
                "`new MutableList from L`, or `replace(i, x, L)`",
            )));
        }
        (Value::Table(_), _) => {
            return Some(Err(immutable(container, "`new MutableHashTable from H`")));
        }
        _ => return None,
    };
    Some(Ok(()))
}

#[cold]
fn immutable(container: &Value, instead: &str) -> Failure {
    Failure::new(format!("{} cannot be changed in place", container.noun()))
        .hint(format!("use {instead}"))
}
