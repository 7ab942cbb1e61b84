//! Numbers: integers, rationals, prime fields, and the passage between them.

pub mod float;
mod integer;
mod integer_operators;
mod lifting;
mod prime_field;
mod primes;
mod rational;
mod reconstruction;
mod remaindering;
pub mod theory;

pub use integer::Integer;
pub(crate) use integer_operators::owned_operator;
pub use lifting::{Fractions, Lifting};
pub use prime_field::PrimeField;
pub use primes::{RandomPrimes, is_word_prime};
pub use rational::{Rational, RationalExt, common_denominator};
pub use reconstruction::{Garner, reconstruct, symmetric_residue};
