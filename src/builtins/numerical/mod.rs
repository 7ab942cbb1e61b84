//! Numerical solving.

mod arguments;
mod local;
mod points;
mod solving;
mod spectra;
mod systems;
mod tracking;
mod varieties;

pub use points::PointValue;
pub use tracking::PathValue;

use crate::interp::Topic;

pub static TOPIC: Topic = Topic {
    title: "Numerical solving",
    tables: &[
        solving::BUILTINS,
        points::BUILTINS,
        systems::BUILTINS,
        local::BUILTINS,
        tracking::BUILTINS,
        varieties::BUILTINS,
        spectra::BUILTINS,
    ],
};

#[cfg(test)]
mod tests;
