//! Tests of the `alg` binary as its users meet it. They form one program, which keeps the build short.

mod cases;
mod command_line;
mod manual;
mod properties;
mod support;
