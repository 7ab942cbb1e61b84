//! Factoring and decomposition.

use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "Factoring and decomposition", tables: &[] };
