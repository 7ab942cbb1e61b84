//! Rings and their elements, polynomials above all.
//!
//! There is one dynamic tower: a [`Ring`] may be built on any other, and an [`Element`] knows its
//! ring, so the operators need no context. Both operands must lie in the same ring; see
//! [`Ring::promote`]. Heavy algorithms convert to packed forms of their own.

mod accumulator;
mod arithmetic;
mod builder;
mod conversion;
mod division;
mod element;
pub mod factor;
mod fraction;
pub mod galois;
pub mod gcd;
pub mod grading;
pub mod lifting;
pub mod matrix;
pub mod monomial;
pub mod multiply;
mod order;
mod polynomial;
mod polynomial_ring;
pub mod resultant;
mod ring;
mod ring_map;
mod substitution;
#[cfg(test)]
pub mod testing;
mod text;
mod units;
pub mod univariate;

pub use accumulator::Accumulator;
pub use builder::Builder;
pub use division::{Divisors, combination};
pub use element::Element;
pub use fraction::Fraction;
pub use matrix::Matrix;
pub use monomial::Exponent;
pub use order::{Comparison, MonomialOrder, Position};
pub use polynomial::{Coefficients, Polynomial, Support};
pub use polynomial_ring::PolynomialRing;
pub use ring::Ring;
pub use ring_map::{NoImage, RingMap};
pub use text::{Notation, write_decimal};
pub use units::inverse_modulo;
