//! The process that runs one submission. Its standard output, which the submission cannot reach,
//! carries one event to a line, so that a verdict outlives whatever happens next.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::rc::Rc;

use serde_json::{Value as Json, json};

use crate::builtins;
use crate::builtins::teaching::{Verdict, find_exercise};
use crate::control::Budget;
use crate::front::sheet::{self, Sheet};
use crate::front::{Misuse, Status, report, terminal};
use crate::interp::{Argument, Cause, Failure, Input, Interpreter, Outcome, Value};

/// Feedback and notes are cut to this many characters.
const LONGEST_TEXT: usize = 400;

pub enum Event {
    Verdict(usize, Verdict),
    Note(String),
}

impl Event {
    fn send(self) {
        let cut = |text: String| match text.char_indices().nth(LONGEST_TEXT) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text,
        };
        let line = match self {
            Event::Verdict(index, Verdict::Right) => json!({ "exercise": index }),
            Event::Verdict(index, Verdict::Wrong(text)) => {
                json!({ "exercise": index, "wrong": cut(text) })
            }
            Event::Note(text) => json!({ "note": cut(text) }),
        };
        if writeln!(io::stdout(), "{line}").is_err() {
            // The grader is gone.
            std::process::exit(Status::ERROR.0.into());
        }
    }

    pub fn read(line: &str) -> Option<Event> {
        let event: Json = serde_json::from_str(line).ok()?;
        if let Some(note) = event["note"].as_str() {
            return Some(Event::Note(note.into()));
        }
        let verdict =
            event["wrong"].as_str().map_or(Verdict::Right, |text| Verdict::Wrong(text.into()));
        Some(Event::Verdict(event["exercise"].as_u64()? as usize, verdict))
    }
}

pub fn run(sheet_path: &Path, submission: &Path, budget: Budget) -> Result<Status, Misuse> {
    let sheet = Rc::new(Sheet::load(Some(sheet_path))?);
    terminal::exit_if_unresponsive(budget.seconds);
    let student: &Interpreter = Box::leak(Box::new(builtins::interpreter(io::sink())));
    student.set_error_output(Box::new(io::sink()));
    let mut script =
        student.open_file(submission).map_err(|error| Misuse::file("read", submission, &error))?;
    student.confine();
    let outcome = report::guarded(student, budget, || {
        student.attempt(|| sheet.share(student, None))?;
        skip_loading(student, sheet_path.file_name().unwrap_or_default().into());
        student
            .global("answer")
            .set(sheet::function("answer", move |input| answer(&sheet, student, input)));
        student.run(&mut script)
    });
    if let Err(error) = outcome
        && !matches!(error.cause, Cause::Exit(_))
    {
        let line =
            |span: crate::syntax::Span| student.source(span.source).position(span.range().start).0;
        let place = error.span.filter(|span| span.source == script.source());
        let place = place.map(|span| format!("line {}: ", line(span))).unwrap_or_default();
        Event::Note(place + &error.message).send();
    }
    Ok(Status::SUCCESS)
}

/// Students load the sheet to try their answers, so that one request is granted by doing nothing.
fn skip_loading(student: &'static Interpreter, sheet: OsString) {
    for name in ["load", "needs", "input"] {
        let sheet = sheet.clone();
        student.global(name).set(sheet::function(name, move |input| match input.spread() {
            [Value::String(path)] if path.rsplit(['/', '\\']).next() == sheet.to_str() => {
                Ok(Value::Null)
            }
            arguments => student.call(name, arguments),
        }));
    }
}

fn answer(sheet: &Sheet, student: &'static Interpreter, input: Input) -> Outcome {
    let [name, value] = input.spread() else {
        return Err(Failure::new("expected answer(\"name\", value)"));
    };
    match find_exercise(&sheet.exercises, Argument { value: name, span: None }) {
        Ok(index) => {
            Event::Verdict(index, Verdict::Wrong("the check did not finish".into())).send();
            Event::Verdict(index, sheet.judge(student, &sheet.exercises[index], value)?).send();
        }
        Err(failure) => Event::Note(student.report(failure, None).message).send(),
    }
    Ok(Value::Null)
}
