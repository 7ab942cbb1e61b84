//! The built-ins that involve no algebra.

mod basics;
mod classes;

use crate::interp::Topic;

pub static TOPIC: Topic =
    Topic { title: "The language", tables: &[classes::BUILTINS, basics::BUILTINS] };
