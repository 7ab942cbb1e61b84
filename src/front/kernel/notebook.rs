//! The requests that need the interpreter: running cells, completing names and showing help.

use serde_json::{Value as Json, json};

use super::message::Request;
use super::outlet::Outlet;
use crate::builtins::language::Net;
use crate::builtins::{self, teaching};
use crate::control::{self, Budget};
use crate::front::prompt::Prompt;
use crate::front::{completion, report, transcript};
use crate::interp::{Cause, Diagnostic, Interpreter, Outcome, Value, class};

use crate::plot::Terminal;
use crate::syntax;

/// Longer results are shown as text, since typesetting them takes a browser too long.
const LONGEST_TYPESET: usize = 2_000;

pub struct Notebook {
    prompt: Prompt<'static>,
    outlet: Outlet,
    budget: Budget,
    cells_run: usize,
}

impl Notebook {
    pub fn new(outlet: Outlet, budget: Budget) -> Notebook {
        let interpreter: &Interpreter =
            Box::leak(Box::new(builtins::interpreter(outlet.stream("stdout"))));
        interpreter.set_error_output(Box::new(outlet.stream("stderr")));
        let viewer = outlet.clone();
        teaching::set_viewer(interpreter, move |_, figure| {
            let data = json!({ "image/svg+xml": figure.svg(), "text/plain": figure.braille(Terminal::default()) });
            viewer.publish("display_data", json!({ "data": data, "metadata": {} }));
            Ok(())
        });
        Notebook { prompt: Prompt::new(interpreter), outlet, budget, cells_run: 0 }
    }

    /// The content of the reply to a request.
    pub fn handle(&mut self, request: &Request) -> Json {
        let code = request.content["code"].as_str().unwrap_or_default();
        // Clients count in characters.
        let position = request.content["cursor_pos"].as_u64().unwrap_or(u64::MAX) as usize;
        let cursor = code.char_indices().nth(position).map_or(code.len(), |(index, _)| index);
        control::clear();
        match request.kind() {
            "execute_request" => self.execute(request, code),
            "complete_request" => self.complete(code, cursor),
            "inspect_request" => self.inspect(code, cursor),
            "is_complete_request" if syntax::is_complete(code) => json!({ "status": "complete" }),
            "is_complete_request" => json!({ "status": "incomplete", "indent": "" }),
            "history_request" => json!({ "history": [] }),
            "comm_info_request" => json!({ "comms": {} }),
            kind => {
                json!({ "status": "error", "ename": "Unsupported", "evalue": kind, "traceback": [] })
            }
        }
    }

    fn execute(&mut self, request: &Request, code: &str) -> Json {
        let is_silent = request.content["silent"] == true;
        self.cells_run += usize::from(!is_silent && request.content["store_history"] != false);
        let (interpreter, count) = (self.prompt.interpreter, self.cells_run);
        self.outlet.switch_to((!is_silent).then(|| request.header.clone()));
        self.outlet.publish("execute_input", json!({ "code": code, "execution_count": count }));
        self.prompt.enter(&format!("In[{count}]"), &syntax::decode(code.as_bytes()));
        let mut reply = match report::guarded(interpreter, self.budget, || self.run_cell()) {
            Ok(()) => json!({ "user_expressions": {}, "payload": [] }),
            Err(error) if matches!(error.cause, Cause::Exit(_)) => {
                json!({ "user_expressions": {}, "payload": [{ "source": "ask_exit", "keepkernel": false }] })
            }
            Err(error) => {
                let mut content = json!({
                    "ename": if error.cause == Cause::Interrupt { "Interrupted" } else { "Error" },
                    "evalue": error.message,
                    "traceback": Json::from_iter(report::render(interpreter, &error).lines()),
                });
                self.outlet.publish("error", content.clone());
                content["status"] = "error".into();
                content
            }
        };
        self.outlet.switch_to(None);
        reply["execution_count"] = count.into();
        reply
    }

    /// Shows the value of each statement, as the prompt does. The last is the cell's result.
    fn run_cell(&mut self) -> Result<(), Box<Diagnostic>> {
        let interpreter = self.prompt.interpreter;
        while let Some(statement) = interpreter.read(&mut self.prompt.script) {
            let number = self.prompt.number;
            let outcome = self.prompt.evaluate(&statement?);
            report::show_messages(interpreter, true);
            let Some(value) = outcome? else { continue };
            let data = interpreter.attempt(|| representations(interpreter, &value, number))?;
            match interpreter.read(&mut self.prompt.script.clone()) {
                Some(_) => {
                    self.outlet.publish("display_data", json!({ "data": data, "metadata": {} }))
                }
                None => self.outlet.publish(
                    "execute_result",
                    json!({ "data": data, "metadata": {}, "execution_count": self.cells_run }),
                ),
            }
        }
        Ok(())
    }

    fn complete(&self, code: &str, cursor: usize) -> Json {
        let names = completion::names(self.prompt.interpreter, &self.prompt.script);
        let (start, matches) = completion::complete(&names, code, cursor);
        let [start, end] = [start, cursor].map(|index| code[..index].chars().count());
        json!({ "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {} })
    }

    fn inspect(&self, code: &str, cursor: usize) -> Json {
        let interpreter = self.prompt.interpreter;
        let before = code[..cursor].trim_end_matches(['(', ' ']).len();
        let words = [cursor, before].map(|cursor| &code[completion::word_at(code, cursor)]);
        let describe = |name: &str| {
            let variable =
                interpreter.variables().into_iter().find(|variable| &**variable.name() == name);
            let value = variable.map(|variable| variable.value());
            let text = value
                .map(|value| format!("{name} is {}: {}", value.noun(), interpreter.brief(&value)));
            text.or_else(|| teaching::help_entry(interpreter, name))
        };
        match words.into_iter().find_map(describe) {
            Some(text) => {
                json!({ "found": true, "data": { "text/plain": text }, "metadata": {} })
            }
            None => json!({ "found": false, "data": {}, "metadata": {} }),
        }
    }
}

/// A value as text, and as LaTeX if that suits it.
fn representations(interpreter: &Interpreter, value: &Value, number: usize) -> Outcome<Json> {
    let mut text = interpreter.show(value)?;
    let is_text = value.is(&class::STRING)
        || value.downcast::<Net>().is_some()
        || matches!(value, Value::Function(_));
    let mut data = json!({});
    if !is_text && text.len() <= LONGEST_TYPESET {
        let latex = interpreter.text(&interpreter.call("texMath", std::slice::from_ref(value))?)?;
        data["text/latex"] = format!("$\\displaystyle {latex}$").into();
    }
    transcript::shorten(&mut text, number);
    data["text/plain"] = text.into();
    Ok(data)
}
