//! Symbols, which are also the cells of global and captured variables, and indexed variables.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::class::{self, Class};
use super::{Entries, Object, Outcome, Printer, Style, Value, stack};
use crate::syntax::Name;

/// A name with a place for a value. Global symbols are equal when their names are; local ones only to themselves.
#[derive(Clone)]
pub struct Symbol(Rc<Variable>);

struct Variable {
    name: Name,
    global: bool,
    value: RefCell<Option<Value>>,
    /// The values of `name_i`.
    indexed: RefCell<Option<Box<Entries>>>,
}

impl Symbol {
    pub(super) fn new(name: Name, global: bool, value: Option<Value>) -> Symbol {
        Symbol(Rc::new(Variable {
            name,
            global,
            value: RefCell::new(value),
            indexed: RefCell::new(None),
        }))
    }

    pub fn name(&self) -> &Name {
        &self.0.name
    }

    pub fn is_global(&self) -> bool {
        self.0.global
    }

    /// The value last assigned, or else the symbol itself.
    #[inline]
    pub fn value(&self) -> Value {
        match &*self.0.value.borrow() {
            Some(Value::Small(small)) => Value::Small(*small),
            Some(Value::Function(function)) => Value::Function(function.clone()),
            Some(value) => value.clone(),
            None => Value::Symbol(self.clone()),
        }
    }

    /// The value, if it is a machine integer.
    #[inline(always)]
    pub(super) fn small(&self) -> Option<i64> {
        if let Some(Value::Small(small)) = *self.0.value.borrow() { Some(small) } else { None }
    }

    /// As `set`, and quicker if the old value is a machine integer too.
    #[inline(always)]
    pub(super) fn set_small(&self, small: i64) {
        if let Some(Value::Small(old)) = &mut *self.0.value.borrow_mut() {
            return *old = small;
        }
        self.set(Value::Small(small));
    }

    pub fn is_assigned(&self) -> bool {
        self.0.value.borrow().is_some()
    }

    /// Stores a value. Storing the symbol itself clears it, and its indexed variables too.
    #[inline]
    pub fn set(&self, value: Value) {
        match value {
            Value::Symbol(itself) if Rc::ptr_eq(&itself.0, &self.0) => self.clear(),
            _ => drop(self.0.value.replace(Some(value))),
        }
    }

    pub fn clear(&self) {
        self.0.value.take();
        self.0.indexed.take();
    }

    /// The value of `name_index`, or else that indexed variable itself.
    pub fn indexed(&self, index: &Value) -> Value {
        let stored = self.0.indexed.borrow().as_ref().and_then(|values| values.get(index).cloned());
        stored.unwrap_or_else(|| Indexed { base: self.clone(), index: index.clone() }.into())
    }

    /// Assigns `name_index`. The name loses any value of its own, which would hide its indexed variables.
    pub fn set_indexed(&self, index: Value, value: Value) {
        self.0.value.take();
        self.0.indexed.borrow_mut().get_or_insert_default().insert(index, value);
    }

    /// The indices that have values, with those values.
    pub fn indexed_values(&self) -> Entries {
        self.0.indexed.borrow().as_deref().cloned().unwrap_or_default()
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.0.global && other.0.global && self.0.name == other.0.name
    }
}

impl Drop for Variable {
    fn drop(&mut self) {
        stack::leak_if_low(&mut self.value);
    }
}

/// A variable such as `x_1` or `p_(0,1)`.
#[derive(Clone, PartialEq)]
pub struct Indexed {
    pub base: Symbol,
    pub index: Value,
}

impl Object for Indexed {
    fn class(&self) -> &'static Class {
        &class::INDEXED_VARIABLE
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(self.base.name())?;
        out.push("_")?;
        let style = if out.style() == Style::External { Style::External } else { Style::Plain };
        let index = out.interpreter.text_in(style, &self.index)?;
        let bare =
            self.index.as_list().is_some() || !index.contains(['-', '+', '*', '/', '^', '_', ' ']);
        if bare { out.push(&index) } else { write!(out, "({index})") }
    }

    /// `x_1` would give the value of `x_1`, or of `x`, if there is one.
    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let own = Value::from(self.clone());
        if !out.is_saving() && !self.base.is_assigned() && self.base.indexed(&self.index) == own {
            return self.write(out);
        }
        let parts = [self.base.clone().into(), self.index.clone()];
        out.joined("(new IndexedVariable from {", &parts, ",", "})")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.value(&self.base.clone().into())?;
        out.joined(
            "_{",
            self.index.as_sequence().unwrap_or(std::slice::from_ref(&self.index)),
            ",",
            "}",
        )
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        (self.base.name(), &self.index).hash(&mut state);
    }
}

impl From<Indexed> for Value {
    fn from(variable: Indexed) -> Value {
        Value::object(variable)
    }
}
