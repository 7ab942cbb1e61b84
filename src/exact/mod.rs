//! Systems over the rationals with finitely many solutions, and real roots.
//!
//! Unless a function says otherwise, an ideal lies in a flat ring over the rationals in grevlex.

mod bernstein;
mod boxes;
mod continuation;
mod counting;
mod evaluation;
mod interval;
mod isolation;
mod modular;
mod multiplication;
mod parametrization;
mod representation;
mod root;
#[cfg(test)]
mod tests;

pub use counting::{bisect, count_real_roots};
pub use interval::Interval;
pub use multiplication::multiplication_matrix;
pub use parametrization::Parametrization;

use crate::control;
use crate::ideal::Ideal;
use representation::Representation;

/// The system has a component of positive dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct InfinitelyMany;

/// A box around each real solution, in lexicographic order, with relative widths below `2^-bits`.
/// Equal values of a coordinate have the same interval, unequal ones have disjoint intervals, and
/// an interval holds zero only if it is that point.
pub fn real_solutions(ideal: &Ideal, bits: u64) -> Result<Vec<Vec<Interval>>, InfinitelyMany> {
    control::unexplained(|| {
        let system = modular::System::new(ideal);
        if let Some(representation) = Representation::in_one_variable(&system) {
            return Ok(representation.real_solutions(bits));
        }
        let count = system.count_at(0);
        match count.ok().and_then(|count| continuation::real_solutions(&system, count, bits)) {
            Some(boxes) => Ok(boxes),
            None => {
                Ok(Representation::lifted(&system, system.confirmed(count)?).real_solutions(bits))
            }
        }
    })
}
