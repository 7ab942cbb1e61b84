//! Teaching.

use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "Teaching", tables: &[] };
