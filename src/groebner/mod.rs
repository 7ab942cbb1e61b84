//! Gröbner bases in free polynomial rings over fields.

mod buchberger;
mod fraction_free;
mod route;
mod staircase;

pub use buchberger::{interreduce, is_groebner_basis};
pub use route::{Inapplicable, Options, Problem, Strategy};
pub use staircase::{HilbertNumerator, Staircase};
