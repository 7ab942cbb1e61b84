//! What a statement means at a prompt, in a terminal or a notebook: numbered results and `oo`.

use crate::interp::{Diagnostic, Interpreter, Script, Value};
use crate::syntax::Statement;

/// The names of the latest results, newest first.
const RECENT: [&str; 3] = ["oo", "ooo", "oooo"];
/// The functions that a prompt calls when their name is all that is typed.
const COMMANDS: [&str; 2] = ["exit", "clearAll"];

pub struct Prompt<'a> {
    pub interpreter: &'a Interpreter,
    /// The latest input, with the variables that all inputs have declared by `:=`.
    pub script: Script,
    /// The number of the next statement.
    pub number: usize,
}

impl<'a> Prompt<'a> {
    pub fn new(interpreter: &'a Interpreter) -> Prompt<'a> {
        Prompt { interpreter, script: interpreter.open("", ""), number: 1 }
    }

    /// Starts on a new input, which diagnostics call `name`.
    pub fn enter(&mut self, name: &str, text: &str) {
        self.interpreter.reopen(&mut self.script, name, text);
    }

    /// Runs a statement of the input, and gives its value if that is to be shown.
    pub fn evaluate(&mut self, statement: &Statement) -> Result<Option<Value>, Box<Diagnostic>> {
        let (interpreter, number) = (self.interpreter, self.number);
        self.number += 1;
        let mut value = interpreter.execute(&mut self.script, statement)?;
        if statement.body.as_name().is_some() {
            value = self.obey(value)?;
        }
        if value.is_null() {
            return Ok(None);
        }
        for pair in RECENT.windows(2).rev() {
            let newer = interpreter.global(pair[0]);
            if newer.is_assigned() {
                interpreter.global(pair[1]).set(newer.value());
            }
        }
        interpreter.global(RECENT[0]).set(value.clone());
        interpreter.global(&format!("o{number}")).set(value.clone());
        Ok((!statement.silent).then_some(value))
    }

    /// Carries out the command that a bare name stands for, if it stands for one.
    fn obey(&mut self, value: Value) -> Result<Value, Box<Diagnostic>> {
        let interpreter = self.interpreter;
        let is = |name: &str| interpreter.builtin(name).value() == value;
        if !matches!(value, Value::Function(_)) {
            return Ok(value);
        }
        if is("clearAll") {
            self.script.variables().iter().for_each(|variable| variable.clear());
        }
        match COMMANDS.into_iter().find(|name| is(name)) {
            Some(command) => interpreter.attempt(|| interpreter.call(command, &[])),
            None => Ok(value),
        }
    }
}
