//! Scripts, which print only what they ask to print and stop at their first error.

use std::io::{self, IsTerminal, Read};

use super::arguments::Program;
use super::{Misuse, Status, report, terminal};
use crate::control::Budget;
use crate::interp::{Diagnostic, Interpreter, Script, Value};
use crate::syntax;

/// The text that the command line asks to run, if any.
pub fn open(interpreter: &Interpreter, program: &Program) -> Result<Option<Script>, Misuse> {
    let Some(path) = &program.file else {
        let code = syntax::decode(program.code.join("\n").as_bytes());
        return Ok((!program.code.is_empty()).then(|| interpreter.open("-e", &code)));
    };
    let script = if path.as_os_str() == "-" {
        let mut bytes = Vec::new();
        let reading = io::stdin().read_to_end(&mut bytes);
        reading.map(|_| interpreter.open("stdin", &syntax::decode(&bytes)))
    } else {
        interpreter.open_file(path)
    };
    script.map(Some).map_err(|error| Misuse::file("read", path, &error))
}

/// Runs the rest of a script, showing warnings as they arise, and gives its last value.
pub fn evaluate(interpreter: &Interpreter, script: &mut Script) -> Result<Value, Box<Diagnostic>> {
    let mut last = Value::Null;
    while let Some(statement) = interpreter.read(script) {
        let statement = statement?;
        let outcome = interpreter.execute(script, &statement);
        report::show_messages(interpreter, false);
        last = Some(outcome?).filter(|_| !statement.silent).unwrap_or_default();
    }
    Ok(last)
}

/// Runs a script within one budget, and reports how it ended.
pub fn run(
    interpreter: &Interpreter,
    script: &mut Script,
    budget: Budget,
    program: &Program,
) -> Status {
    let outcome = report::guarded(interpreter, budget, || {
        let last = evaluate(interpreter, script)?;
        if program.code.is_empty() || last.is_null() {
            return Ok(());
        }
        interpreter.attempt(|| interpreter.write(&(interpreter.show(&last)? + "\n")))
    });
    // Output that was lost is a worse end than any that the program chose.
    let flushed = interpreter.attempt(|| interpreter.flush());
    let failures = [outcome.err(), flushed.err()].into_iter().flatten();
    if let Some(error) = failures.min_by_key(|error| Status::of(error) == Status::SUCCESS) {
        return report::fail(interpreter, &error);
    }
    if let Some(file) = &program.file
        && !(program.interactive || terminal::has_printed())
        && io::stdout().is_terminal()
        && io::stderr().is_terminal()
    {
        let file = file.display();
        terminal::complain(&format!(
            "{file} printed nothing. To see the value of each line, run: alg --echo {file}"
        ));
    }
    Status::SUCCESS
}
