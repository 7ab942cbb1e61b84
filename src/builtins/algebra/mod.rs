//! Rings, polynomials, ideals, matrices and modules.
//!
//! Other topics read such arguments through the methods that [`arguments`], [`ideals`] and
//! [`matrix_value`] add to `Argument` and `Call`, and make values with `into`.

mod arguments;
mod arithmetic;
mod bases;
mod betti;
mod calculus;
mod coefficients;
mod complexes;
mod containers;
mod dimension;
mod division;
mod fields;
mod functors;
mod geometry;
mod graded_pieces;
mod hilbert;
mod hilbert_polynomials;
mod ideal_operations;
mod ideals;
mod invariants;
mod linear_algebra;
mod matrices;
mod matrix_parts;
mod matrix_value;
mod module_operations;
mod modules;
mod monoids;
mod mutable_matrices;
mod polynomials;
mod random;
mod ring_maps;
mod ring_options;
mod ring_queries;
mod rings;
mod short_notation;
mod substitution;

pub use arguments::variable_index;
pub use containers::{entries_of, ring_of};
pub use ideals::{IDEAL, IdealValue};
pub use matrix_value::{MATRIX, MutableMatrix};
use modules::MODULE;
pub use polynomials::in_flat_ring;

use crate::interp::Topic;
use crate::interp::registry::Library;

/// The methods for ideals of polynomial rings come before those for modules, which serve the rest.
pub static TOPIC: Topic = Topic {
    title: "Rings, polynomials, ideals, matrices and modules",
    tables: &[
        rings::BUILTINS,
        ring_options::BUILTINS,
        monoids::BUILTINS,
        fields::BUILTINS,
        ring_queries::BUILTINS,
        arithmetic::BUILTINS,
        polynomials::BUILTINS,
        coefficients::BUILTINS,
        calculus::BUILTINS,
        substitution::BUILTINS,
        ring_maps::BUILTINS,
        ideals::BUILTINS,
        ideal_operations::BUILTINS,
        bases::BUILTINS,
        division::BUILTINS,
        dimension::BUILTINS,
        geometry::BUILTINS,
        invariants::BUILTINS,
        graded_pieces::BUILTINS,
        hilbert::BUILTINS,
        hilbert_polynomials::BUILTINS,
        matrices::BUILTINS,
        matrix_parts::BUILTINS,
        linear_algebra::BUILTINS,
        mutable_matrices::BUILTINS,
        random::BUILTINS,
        modules::BUILTINS,
        module_operations::BUILTINS,
        complexes::BUILTINS,
        functors::BUILTINS,
        betti::BUILTINS,
    ],
};

static LIBRARY: Library =
    Library { name: "stdlib/algebra.alg", text: include_str!("../../../stdlib/algebra.alg") };
