//! Exact solving and proving.

use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "Exact solving and proving", tables: &[] };
