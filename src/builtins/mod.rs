//! The built-in names of the language, one folder for each topic.

pub mod algebra;
pub mod factoring;
pub mod groebner;
pub mod language;
pub mod numerical;
pub mod solving;
pub mod teaching;

use std::io::Write;

use crate::interp::{Interpreter, Topic};

/// Of two methods that fit equally well, the one from the earlier topic is tried first.
pub static TOPICS: &[&Topic] = &[
    &language::TOPIC,
    &algebra::TOPIC,
    &groebner::TOPIC,
    &factoring::TOPIC,
    &numerical::TOPIC,
    &solving::TOPIC,
    &teaching::TOPIC,
];

/// An interpreter with every built-in, which prints to `output`.
pub fn interpreter(output: impl Write + 'static) -> Interpreter {
    Interpreter::new(TOPICS, Box::new(output))
}

/// What a file of built-ins needs.
pub mod prelude {
    pub use crate::interp::registry::{
        Library, alias, class, constant, form, library, method, symbol,
    };
    pub use crate::interp::{
        Argument, Builtin, Call, Class, Failure, Infinity, Interpreter, Object, Outcome, Printer,
        Style, Type, Value,
        class::{self},
    };
    pub use crate::syntax::Operator;
}

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
