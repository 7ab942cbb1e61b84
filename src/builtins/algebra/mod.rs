//! Rings, polynomials, matrices and modules.

use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "Rings, polynomials, matrices and modules", tables: &[] };
