//! Exact solving and proving.

mod algebraic_sets;
mod arguments;
mod chains;
mod constructible_sets;
mod intervals;
mod points;
mod proving;
#[cfg(test)]
mod tests;

pub use intervals::INTERVAL;

use crate::interp::Topic;

pub static TOPIC: Topic = Topic {
    title: "Exact solving and proving",
    tables: &[
        points::BUILTINS,
        intervals::BUILTINS,
        chains::BUILTINS,
        algebraic_sets::BUILTINS,
        constructible_sets::BUILTINS,
        proving::BUILTINS,
    ],
};
