//! The evaluator: values, classes, method dispatch, printing and diagnostics.
//!
//! A statement is compiled to nested closures with every name resolved, then run. The functions of the
//! language are not defined here: an [`Interpreter`] is given their declarations as [`Topic`]s.

mod algebra;
mod argument;
mod call;
mod captured;
pub mod class;
mod compile;
mod diagnostic;
mod dispatch;
mod function;
mod hints;
mod indexing;
mod list;
mod mismatch;
mod object;
mod print;
pub mod registry;
mod script;
mod session;
mod stack;
mod symbol;
mod table;
mod value;

pub use argument::Argument;
pub use call::{Call, Input};
pub use captured::Captured;
pub use class::{Class, Type};
pub use compile::{Form, RECURSION_LIMIT};
pub use diagnostic::{Cause, Diagnostic, Failure, Outcome};
pub use dispatch::Generic;
pub use function::Function;
pub use indexing::position;
pub use list::{List, MutableList, check_length, check_text_length, push_checked};
pub use object::{Infinity, Object};
pub use print::{Printer, Style, quoted};
pub use registry::{Builtin, Topic};
pub use script::Script;
pub use session::Interpreter;
pub use stack::{guard_stack, with_stack};
pub use symbol::{Indexed, Symbol};
pub use table::{Entries, Table};
pub use value::Value;
