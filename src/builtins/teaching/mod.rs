//! Help, worked steps, exercises and plots.

mod checks;
mod exercises;
mod explain;
mod help;
mod plots;
mod scene;

pub use exercises::{Binding, Exercise, Variables, Verdict, exercises, find_exercise};
pub use help::{help_entry, overview, reference, wrap};
pub use plots::set_viewer;

use crate::interp::Topic;

pub static TOPIC: Topic = Topic {
    title: "Teaching",
    tables: &[
        help::BUILTINS,
        explain::BUILTINS,
        exercises::BUILTINS,
        checks::BUILTINS,
        plots::BUILTINS,
    ],
};
