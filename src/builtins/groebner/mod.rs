//! Ideals and Gröbner bases.

use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "Ideals and Gröbner bases", tables: &[] };
