//! Runs programs for tests.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use crate::interp::{Diagnostic, with_stack};

#[derive(Clone, Default)]
struct Captured(Rc<RefCell<Vec<u8>>>);

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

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
        let printed = String::from_utf8_lossy(&output.0.borrow()).into_owned();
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
