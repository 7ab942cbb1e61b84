//! What a statement means at a prompt, in a terminal or a notebook: numbered results and `oo`.

use crate::builtins::teaching;
use crate::interp::{Diagnostic, Failure, Function, Interpreter, Outcome, Script, Symbol, Value};
use crate::syntax::Statement;

/// The names of the latest results, newest first.
const RECENT: [&str; 3] = ["oo", "ooo", "oooo"];

pub struct Prompt<'a> {
    pub interpreter: &'a Interpreter,
    /// The latest input, with the variables that all inputs have declared by `:=`.
    pub script: Script,
    /// The number of the next statement.
    pub number: usize,
    provided: Vec<(&'static str, Value)>,
}

impl<'a> Prompt<'a> {
    pub fn new(interpreter: &'a Interpreter) -> Prompt<'a> {
        Prompt { interpreter, script: interpreter.open("", ""), number: 1, provided: Vec::new() }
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
            value = interpreter.attempt(|| self.obey(value))?;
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

    /// Gives a global a function that outlasts `restart`. Unless it is a form, its bare name calls it.
    pub fn provide(&mut self, name: &'static str, function: Value) {
        self.interpreter.global(name).set(function.clone());
        self.provided.push((name, function));
    }

    /// Carries out the command that a bare name stands for, if it stands for one.
    fn obey(&mut self, value: Value) -> Outcome {
        let interpreter = self.interpreter;
        let is = |name: &str| interpreter.builtin(name).value() == value;
        if is("help") {
            return interpreter.write(&teaching::overview(interpreter)).map(Value::from);
        }
        if is("clearAll") {
            interpreter.apply_to(&value, &[])?;
            self.script.variables().iter().for_each(Symbol::clear);
            self.provided.iter().for_each(|own| interpreter.global(own.0).set(own.1.clone()));
            return Ok(Value::Null);
        }
        if let Value::Function(function) = &value
            && let Function::Form { name, .. } = **function
        {
            return Err(Failure::new(format!("`{name}` must be followed by an expression")));
        }
        if is("exit") || self.provided.iter().any(|own| own.1 == value) {
            return interpreter.apply_to(&value, &[]);
        }
        Ok(value)
    }
}
