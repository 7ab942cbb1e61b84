//! Factoring, resultants, decomposition and monomial ideals.

mod decomposition;
mod divisors;
mod monomial_ideals;
mod resultants;

use crate::interp::Topic;

pub static TOPIC: Topic = Topic {
    title: "Factoring and decomposition",
    tables: &[
        divisors::BUILTINS,
        resultants::BUILTINS,
        decomposition::BUILTINS,
        monomial_ideals::BUILTINS,
    ],
};
