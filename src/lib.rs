//! Computational algebra in a Macaulay2-like language.

pub mod builtins;
pub mod control;
mod front;
pub mod groebner;
pub mod homotopy;
pub mod ideal;
pub mod interp;
pub mod module;
pub mod number;
pub mod poly;
pub mod syntax;

pub use front::command_line;
