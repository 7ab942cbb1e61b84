//! The open end of [`Value`](super::Value): any topic can add a kind of value by implementing [`Object`].

use std::any::Any;
use std::hash::Hasher;

use num_complex::Complex64;

use super::class::{self, Class};
use super::{Interpreter, Outcome, Printer, Symbol};

pub trait Object: Any {
    fn class(&self) -> &'static Class;

    /// The text of `toString`.
    fn write(&self, out: &mut Printer) -> Outcome<()>;

    /// The text of `print` and of the prompt. It may have several lines unless `out.is_nested()`.
    fn display(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }

    /// Text that evaluates to an equal value.
    fn external(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }

    /// LaTeX for math mode.
    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.verbatim(|out| self.display(out))
    }

    /// Whether `===` holds for two objects made separately. Use `other.downcast::<Self>()`.
    fn same(&self, _other: &dyn Object) -> bool {
        false
    }

    /// Hashes something on which `same` objects agree.
    fn hash_into(&self, _state: &mut dyn Hasher) {}

    /// The nearest machine number, if the object is a number.
    fn approximate(&self) -> Option<Complex64> {
        None
    }

    /// Runs after `=` has put the object in a global variable.
    fn assigned(&self, _interpreter: &Interpreter, _global: &Symbol) -> Outcome<()> {
        Ok(())
    }
}

impl dyn Object {
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

/// `infinity` and `-infinity`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Infinity {
    Positive,
    Negative,
}

impl Object for Infinity {
    fn class(&self) -> &'static Class {
        &class::INFINITE_NUMBER
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(if *self == Infinity::Positive { "infinity" } else { "-infinity" })
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.push(if *self == Infinity::Positive { "\\infty" } else { "-\\infty" })
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn approximate(&self) -> Option<Complex64> {
        Some(if *self == Infinity::Positive { f64::INFINITY } else { f64::NEG_INFINITY }.into())
    }
}

impl From<Infinity> for super::Value {
    fn from(infinity: Infinity) -> Self {
        Self::object(infinity)
    }
}
