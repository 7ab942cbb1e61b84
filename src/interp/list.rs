//! Lists, immutable and mutable.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use super::{Type, Value, stack};
use crate::control;

/// The most items that one list may hold.
const LENGTH_LIMIT: u128 = 200_000_000;
const TEXT_LIMIT: u128 = 1_000_000_000;

/// Announces a list of `length` items, counting those of the lists inside it, and refuses one that is too long.
pub fn check_length(length: u128) {
    if length > LENGTH_LIMIT {
        control::refuse(format!(
            "the result would be too long: a list is limited to {LENGTH_LIMIT} items"
        ));
    }
    control::reserve(length * size_of::<Value>() as u128);
}

/// Adds to a list whose final length is not known in advance.
#[inline]
pub fn push_checked(items: &mut Vec<Value>, item: Value) {
    if items.len() == items.capacity() {
        check_length(items.len() as u128);
    }
    items.push(item);
}

/// Announces a string of `bytes` bytes, and refuses one that is too long.
pub fn check_text_length(bytes: u128) {
    if bytes > TEXT_LIMIT {
        control::refuse(format!(
            "the result would be too long: a string is limited to {TEXT_LIMIT} bytes"
        ));
    }
    control::reserve(bytes);
}

pub struct List {
    pub class: Type,
    pub items: Vec<Value>,
}

impl List {
    /// A list of the same class with other items.
    pub fn with(&self, items: Vec<Value>) -> Value {
        Value::list_of(self.class.clone(), items)
    }
}

impl PartialEq for List {
    fn eq(&self, other: &List) -> bool {
        stack::guard_stack();
        self.class == other.class && self.items == other.items
    }
}

impl Hash for List {
    fn hash<H: Hasher>(&self, state: &mut H) {
        stack::guard_stack();
        self.items.hash(state);
    }
}

impl Drop for List {
    fn drop(&mut self) {
        stack::leak_if_low(&mut self.items);
    }
}

pub struct MutableList {
    pub class: Type,
    pub items: RefCell<Vec<Value>>,
}

impl Drop for MutableList {
    fn drop(&mut self) {
        stack::leak_if_low(&mut self.items);
    }
}
