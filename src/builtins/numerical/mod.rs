//! Numerical solving.

use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "Numerical solving", tables: &[] };
