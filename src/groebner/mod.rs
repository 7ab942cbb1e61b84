//! Gröbner bases in free polynomial rings over fields.

mod buchberger;
mod certify;
mod cone;
mod f4;
mod fglm;
mod fraction_free;
mod function;
mod homogenized;
mod image;
mod modular;
mod parameters;
mod quotient;
pub mod rational;
mod remainders;
mod route;
mod signature;
mod staircase;
#[cfg(test)]
mod tests;
mod towers;
mod walk;

pub use buchberger::{interreduce, is_groebner_basis};
pub use function::Function;
pub use image::{Image, Residues, Supports, Trace};
pub use modular::Goal;
pub use quotient::{Projection, Quotient, berlekamp_massey};
pub use remainders::remainders;
pub use route::{Inapplicable, Options, Problem, Strategy};
pub use staircase::{HilbertNumerator, Staircase};
pub use walk::fan;
