//! Typed access to arguments. A mismatch underlines the argument: "expected an ideal, found a list".

use std::fmt::Display;
use std::ops::Deref;

use num_complex::Complex64;

use super::{Class, Failure, List, Object, Outcome, Symbol, Table, Type, Value, class};
use crate::number::{Integer, Rational};
use crate::syntax::Span;

/// A value and the place where it was written.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub value: &'a Value,
    pub span: Option<Span>,
}

impl Deref for Argument<'_> {
    type Target = Value;

    fn deref(&self) -> &Value {
        self.value
    }
}

impl<'a> Argument<'a> {
    /// Another value, such as a part of this one, to be blamed on the same place.
    pub fn with<'b>(self, value: &'b Value) -> Argument<'b> {
        Argument { value, span: self.span }
    }

    /// An error that underlines the argument.
    pub fn error(self, message: impl Display) -> Failure {
        Failure::new(message).at(self.span)
    }

    /// "expected `wanted`, found ...".
    pub fn expected(self, wanted: &str) -> Failure {
        Failure::expected(wanted, self.value, self.span)
    }

    pub fn boolean(self) -> Outcome<bool> {
        match self.value {
            Value::Boolean(truth) => Ok(*truth),
            _ => Err(self.expected("true or false")),
        }
    }

    pub fn integer(self) -> Outcome<Integer> {
        self.as_integer().ok_or_else(|| self.expected(class::ZZ.noun))
    }

    /// An integer that fits a machine word.
    pub fn small(self) -> Outcome<i64> {
        match self.value {
            Value::Small(small) => Ok(*small),
            Value::Integer(_) => {
                Err(self.error("this integer is too large: the limit here is 2^63 - 1"))
            }
            _ => Err(self.expected(class::ZZ.noun)),
        }
    }

    /// An integer that is not negative.
    pub fn count(self) -> Outcome<usize> {
        let small = self.small()?;
        usize::try_from(small).map_err(|_| {
            self.error(format!("expected an integer that is not negative, found {small}"))
        })
    }

    pub fn rational(self) -> Outcome<Rational> {
        self.as_rational().ok_or_else(|| self.expected(class::QQ.noun))
    }

    pub fn real(self) -> Outcome<f64> {
        self.as_real().ok_or_else(|| self.expected(class::RR.noun))
    }

    pub fn complex(self) -> Outcome<Complex64> {
        self.as_complex().ok_or_else(|| self.expected(class::NUMBER.noun))
    }

    pub fn string(self) -> Outcome<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected(class::STRING.noun))
    }

    pub fn symbol(self) -> Outcome<&'a Symbol> {
        match self.value {
            Value::Symbol(symbol) => Ok(symbol),
            _ => Err(self.expected(class::SYMBOL.noun)),
        }
    }

    /// What the table pairs with the argument, which is a symbol: the setting of `Strategy`, say.
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Outcome<T> {
        let chosen = choices.iter().find(|choice| Some(choice.0) == self.as_name());
        chosen.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|choice| choice.0.to_string()).collect();
            self.error(format!(
                "expected {}, found {}",
                super::mismatch::one_of(&names),
                self.noun()
            ))
        })
    }

    /// The items of a list, a sequence or an array.
    pub fn list(self) -> Outcome<&'a [Value]> {
        self.value.as_list().ok_or_else(|| self.expected(class::LIST.noun))
    }

    /// As `list`, with each item an argument in its turn.
    pub fn items(self) -> Outcome<impl ExactSizeIterator<Item = Argument<'a>> + Clone> {
        Ok(self.list()?.iter().map(move |item| self.with(item)))
    }

    /// An immutable list of any class.
    pub fn basic_list(self) -> Outcome<&'a List> {
        match self.value {
            Value::List(list) => Ok(list),
            _ => Err(self.expected(class::LIST.noun)),
        }
    }

    pub fn table(self) -> Outcome<&'a Table> {
        match self.value {
            Value::Table(table) => Ok(table),
            _ => Err(self.expected(class::HASH_TABLE.noun)),
        }
    }

    /// The argument as a class.
    pub fn type_(self) -> Outcome<Type> {
        self.as_type().ok_or_else(|| self.expected(class::TYPE.noun))
    }

    /// An object of the Rust type `T`, whose class is `class`.
    pub fn object<T: Object>(self, class: &Class) -> Outcome<&'a T> {
        self.value.downcast().ok_or_else(|| self.expected(class.noun))
    }
}

impl From<Argument<'_>> for Value {
    fn from(argument: Argument) -> Value {
        argument.value.clone()
    }
}
