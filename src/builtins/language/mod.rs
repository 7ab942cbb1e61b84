//! The built-ins that involve no algebra.

mod attributes;
mod classes;
mod combinatorics;
mod files;
mod folding;
mod functions;
mod iteration;
mod keywords;
mod library;
mod lists;
mod nets;
mod numbers;
mod ordering;
mod patterns;
mod programs;
mod ranges;
mod rearranging;
mod sets;
mod strings;
mod symbols;
mod tables;
mod text;
mod workspace;

pub use files::{FILE, cannot};
pub use nets::Net;
pub use numbers::Precise;

use crate::interp::Topic;

pub static TOPIC: Topic = Topic {
    title: "The language",
    tables: &[
        keywords::BUILTINS,
        classes::BUILTINS,
        numbers::arithmetic::BUILTINS,
        numbers::integers::BUILTINS,
        numbers::reals::BUILTINS,
        numbers::elementary::BUILTINS,
        numbers::random::BUILTINS,
        ordering::BUILTINS,
        lists::BUILTINS,
        rearranging::BUILTINS,
        ranges::BUILTINS,
        iteration::BUILTINS,
        folding::BUILTINS,
        combinatorics::BUILTINS,
        library::BUILTINS,
        tables::BUILTINS,
        attributes::BUILTINS,
        sets::BUILTINS,
        strings::BUILTINS,
        patterns::BUILTINS,
        nets::BUILTINS,
        functions::BUILTINS,
        symbols::BUILTINS,
        text::BUILTINS,
        files::BUILTINS,
        programs::BUILTINS,
        workspace::BUILTINS,
    ],
};

#[cfg(test)]
mod tests;
