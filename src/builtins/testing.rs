//! Runs programs for tests.

use crate::interp::{Captured, Diagnostic, with_stack};

/// What a program prints, followed by `toString` of its last value unless that is `null`;
/// or else its error, as the underlined text, the message, the notes and the hints.
pub fn try_run(program: &str) -> Result<String, String> {
    with_stack(|| {
        let output = Captured::default();
        let interpreter = super::interpreter(output.clone());
        let describe = |error: Box<Diagnostic>| {
            let place = error.span.map(|span| interpreter.source_text(span)).unwrap_or_default();
            [vec![format!("[{place}] {}", error.message)], error.notes, error.hints]
                .concat()
                .join("\n")
        };
        let value = interpreter.run(&mut interpreter.open("test", program)).map_err(describe)?;
        let last = if value.is_null() {
            Ok(String::new())
        } else {
            interpreter.attempt(|| interpreter.text(&value))
        };
        let printed = output.take();
        Ok((printed + &last.map_err(describe)?).trim_end_matches('\n').to_string())
    })
}

/// The output of a program that must succeed.
#[track_caller]
pub fn run(program: &str) -> String {
    try_run(program).unwrap_or_else(|error| panic!("`{program}` failed: {error}"))
}

/// The error of a program that must fail.
#[track_caller]
pub fn error(program: &str) -> String {
    try_run(program)
        .map_or_else(|error| error, |output| panic!("`{program}` succeeded with {output}"))
}
