//! Help, worked steps, exercises and plots.

mod checks;
mod exercises;
mod explain;
mod help;

pub use exercises::{Binding, Exercise, Variables, Verdict, exercises, find_exercise};
pub use help::{help_entry, overview, reference};

use crate::interp::Topic;

pub static TOPIC: Topic = Topic {
    title: "Teaching",
    tables: &[help::BUILTINS, explain::BUILTINS, exercises::BUILTINS, checks::BUILTINS],
};
