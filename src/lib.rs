//! Computational algebra in a Macaulay2-like language.
//!
//! A [`Session`] runs programs of the language from Rust, and [`command_line`] is the `alg` command.
//!
//! ```
//! let mut session = alg::Session::new();
//! session.run("R = QQ[t, x, y]; I = ideal(x - t^2, y - t^3);")?;
//! let output = session.run("eliminate({t}, I)")?;
//! assert_eq!(output.value.as_deref(), Some("ideal(x^3-y^2)"));
//! # Ok::<(), alg::Error>(())
//! ```

mod builtins;
mod control;
mod exact;
mod front;
mod groebner;
mod homotopy;
mod ideal;
mod interp;
mod linear;
mod module;
mod number;
mod plot;
mod poly;
mod syntax;
mod triangular;

pub use front::{Error, Output, Session, command_line};
