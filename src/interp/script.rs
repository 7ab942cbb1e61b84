//! Running texts, one statement at a time.

use std::io;
use std::path::Path;
use std::rc::Rc;

use super::compile::{self, FileScope};
use super::diagnostic::{Jump, stoppable};
use super::registry::Library;
use super::stack::Depth;
use super::{Diagnostic, Failure, Function, Input, Interpreter, Outcome, Symbol, Value};
use crate::syntax::{self, ExprKind, Source, SourceId, Span, Statement};

/// How many texts may be running one another at once.
const SCRIPT_LIMIT: usize = 1_000;

/// A text being read, with the variables that it has declared by `:=`.
#[derive(Clone)]
pub struct Script {
    source: SourceId,
    /// The byte at which the next statement starts.
    pub next: usize,
    scope: FileScope,
}

impl Script {
    pub fn source(&self) -> SourceId {
        self.source
    }

    /// The variables declared by `:=` outside any function or loop.
    pub fn variables(&self) -> Vec<Symbol> {
        self.scope.variables.values().cloned().collect()
    }
}

impl Interpreter {
    /// Prepares to run a text, which diagnostics call `name`.
    pub fn open(&self, name: &str, text: &str) -> Script {
        self.open_source(Source { name: name.into(), text: text.into(), path: None })
    }

    /// Prepares to run a file in any encoding that [`syntax::decode`] reads.
    pub fn open_file(&self, path: &Path) -> io::Result<Script> {
        let text = syntax::read_file(path)?;
        Ok(self.open_source(Source {
            name: path.display().to_string(),
            text,
            path: Some(path.into()),
        }))
    }

    fn open_source(&self, source: Source) -> Script {
        let mut sources = self.sources.borrow_mut();
        sources.push(Rc::new(source));
        Script { source: SourceId(sources.len() as u32 - 1), next: 0, scope: FileScope::default() }
    }

    /// Goes on to a new text with the same `:=` variables, as a prompt does.
    pub fn reopen(&self, script: &mut Script, name: &str, text: &str) {
        *script = Script { scope: std::mem::take(&mut script.scope), ..self.open(name, text) };
    }

    /// The next statement, or `None` at the end of the text or at `end`.
    /// After a syntax error, reading goes on at the line after it.
    pub fn read(&self, script: &mut Script) -> Option<Result<Statement, Box<Diagnostic>>> {
        let text = &self.source(script.source).text;
        let is_form = |name: &str| matches!(self.global(name).value(), Value::Function(function) if matches!(*function, Function::Form { .. }));
        while script.next < text.len() {
            match syntax::parse_statement(script.source, text, script.next, &is_form) {
                Ok(statement) if statement.body.as_name().is_some_and(|name| &**name == "end") => {
                    break;
                }
                Ok(statement) => {
                    script.next = statement.next;
                    if !matches!(statement.body.kind, ExprKind::Empty) {
                        return Some(Ok(statement));
                    }
                }
                Err(error) => {
                    let reached = error
                        .related
                        .iter()
                        .fold(error.span.range().end, |end, r| end.max(r.0.range().end));
                    let line_end = text[reached..].find('\n').filter(|_| !error.incomplete);
                    script.next = line_end.map_or(text.len(), |length| reached + length + 1);
                    return Some(Err(self.report(Box::<Diagnostic>::from(*error).into(), None)));
                }
            }
        }
        script.next = text.len();
        None
    }

    /// Runs one statement that `read` gave.
    pub fn execute(
        &self,
        script: &mut Script,
        statement: &Statement,
    ) -> Result<Value, Box<Diagnostic>> {
        self.evaluate(script, statement)
            .map_err(|failure| self.report(failure, Some(statement.body.span)))
    }

    /// Runs the rest of a script up to its first error, and gives the last statement's value unless `;` hides it.
    pub fn run(&self, script: &mut Script) -> Result<Value, Box<Diagnostic>> {
        let mut last = Value::Null;
        while let Some(statement) = self.read(script).transpose()? {
            let value = self.execute(script, &statement)?;
            last = if statement.silent { Value::Null } else { value };
        }
        Ok(last)
    }

    /// Runs the rest of a script for a built-in such as `load`, and gives the last statement's value.
    pub fn run_nested(&self, script: &mut Script) -> Outcome {
        if self.open_scripts.get() == SCRIPT_LIMIT {
            return Err(Failure::new(format!(
                "`load` and `value` are nested too deeply: the limit is {SCRIPT_LIMIT}"
            )));
        }
        let _depth = Depth::enter(&self.open_scripts);
        let mut last = Value::Null;
        while let Some(statement) = self.read(script).transpose()? {
            last = self.evaluate(script, &statement)?;
        }
        Ok(last)
    }

    fn evaluate(&self, script: &mut Script, statement: &Statement) -> Outcome {
        let outcome =
            stoppable(|| compile::run_statement(self, &mut script.scope, &statement.body));
        outcome.map_err(|failure| failure.at(statement.body.span))
    }

    /// Runs `work` from outside any statement, as a front end does to show a value or call a function.
    pub fn attempt<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Result<T, Box<Diagnostic>> {
        stoppable(work).map_err(|failure| self.report(failure, None))
    }

    /// The finished diagnostic for a failure that nothing has caught.
    pub fn report(&self, failure: Failure, span: Option<Span>) -> Box<Diagnostic> {
        let mut diagnostic = failure.into_diagnostic().unwrap_or_else(|| {
            let message = match self.jump.take() {
                Some(Jump::Return(_)) => "`return` was used outside a function",
                Some(Jump::Break(_)) => "`break` was used outside a loop",
                Some(Jump::Continue(_)) => "`continue` was used outside a loop",
                _ => "`throw` was used without a `catch`",
            };
            Box::new(Diagnostic { message: message.into(), span, ..Diagnostic::default() })
        });
        // An interrupt that is still pending only cuts the hints short.
        _ = crate::control::catch(|| self.add_hints(&mut diagnostic));
        diagnostic
    }

    /// Calls a function of a library file. Its errors point at the user's call, not into the file.
    pub(super) fn call_library(
        &self,
        library: &Library,
        name: &str,
        arguments: &[Value],
    ) -> Outcome {
        if !self.libraries.borrow().contains_key(library.name) {
            let mut script = self.open(library.name, library.text);
            script.scope.is_library = true;
            self.run_nested(&mut script)?;
            self.libraries.borrow_mut().insert(library.name, script);
        }
        let (source, function) = {
            let script = &self.libraries.borrow()[library.name];
            (script.source, script.scope.variables.get(name).map(Symbol::value))
        };
        let function = function
            .ok_or_else(|| Failure::new(format!("{} does not declare `{name}`", library.name)))?;
        let input = if let [only] = arguments { Input::One(only) } else { Input::Many(arguments) };
        self.forward(&function, input)
            .map_err(|failure| failure.without_places(|span| span.source == source))
    }
}
