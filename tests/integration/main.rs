//! Tests of the `alg` binary as its users meet it. They form one program, which keeps the build short.

mod cases;
mod command_line;
mod embedding;
mod grading;
mod layering;
mod learning;
mod manual;
mod notebook;
mod properties;
mod support;
#[cfg(unix)]
mod terminal;
mod vectors;
