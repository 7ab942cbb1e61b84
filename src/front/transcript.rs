//! The text of a session at the prompt: `i1 :`, `o1 =` and the type.

use std::io::{BufRead, BufReader, Read};
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;

use console::style;

use super::prompt::Prompt;
use super::{Misuse, Status, report};
use crate::control::Budget;
use crate::interp::{Cause, Diagnostic, Interpreter, Outcome, Script, Value, class};
use crate::syntax::{self, Statement, TokenKind};

/// A person at the prompt sees this much of a value.
const MOST_LINES: usize = 100;
const MOST_CHARACTERS: usize = 8_000;

/// Where the statements come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// A person has typed them. An error drops the rest of the entry, and huge values are cut.
    Keyboard,
    /// A whole text, which is echoed.
    File,
    /// As `File`, but an unfinished statement waits for more.
    Stream,
}

pub struct Transcript<'a> {
    pub prompt: Prompt<'a>,
    /// The limits on each statement.
    pub budget: Budget,
    status: Status,
    /// How much of the current input has been echoed.
    echoed: usize,
}

impl<'a> Transcript<'a> {
    pub fn new(interpreter: &'a Interpreter, budget: Budget) -> Transcript<'a> {
        Transcript { prompt: Prompt::new(interpreter), budget, status: Status::SUCCESS, echoed: 0 }
    }

    /// Runs a script as if it were typed.
    pub fn replay(&mut self, script: Script) -> Status {
        self.prompt.script = script;
        self.run(Origin::File).break_value().unwrap_or(self.status)
    }

    /// Runs each statement of a stream as soon as it has arrived.
    pub fn follow(mut self, input: impl Read) -> Result<Status, Misuse> {
        let mut input = BufReader::with_capacity(1 << 20, input);
        let (mut waiting, mut lines_before) = (String::new(), 0);
        loop {
            let (lines, origin) = next_lines(&mut input)
                .map_err(|error| Misuse::file("read", Path::new("standard input"), &error))?;
            // The padding makes diagnostics count lines from the start of the stream.
            let text = "\n".repeat(lines_before) + &waiting + &lines;
            self.prompt.enter("stdin", &text);
            self.prompt.script.next = lines_before;
            match self.run(origin) {
                Break(status) => return Ok(status),
                Continue(()) if origin == Origin::File => return Ok(self.status),
                Continue(()) => {}
            }
            let (done, rest) = text.split_at(self.prompt.script.next);
            (waiting, lines_before) = (rest.into(), done.matches('\n').count());
        }
    }

    /// Runs the statements of the prompt's current input. Breaks when the session is over.
    pub fn run(&mut self, origin: Origin) -> ControlFlow<Status> {
        let interpreter = self.prompt.interpreter;
        let source = interpreter.source(self.prompt.script.source());
        self.echoed =
            if origin == Origin::Keyboard { source.text.len() } else { self.prompt.script.next };
        loop {
            let start = self.prompt.script.next;
            let outcome = match interpreter.read(&mut self.prompt.script) {
                None => return self.finish(&source.text, start, origin),
                Some(Err(error))
                    if origin == Origin::Stream
                        && error.cause == (Cause::Syntax { incomplete: true }) =>
                {
                    self.prompt.script.next = start;
                    return Continue(());
                }
                Some(statement) => self.step(&source.text, start, statement, origin),
            };
            let Err(error) = outcome else { continue };
            self.status = report::fail(interpreter, &error);
            match (error.cause, origin) {
                (Cause::Exit(_), _) => return Break(self.status),
                (_, Origin::Keyboard) => return Continue(()),
                (Cause::Interrupt, _) => return Break(self.status),
                _ if interpreter.flush().is_err() => return Break(self.status),
                _ => {}
            }
        }
    }

    /// Deals with what follows the last statement: comments, or the word `end`.
    fn finish(&mut self, text: &str, start: usize, origin: Origin) -> ControlFlow<Status> {
        let ends = syntax::tokens(text, start).any(|token| token.kind == TokenKind::Name);
        match origin {
            Origin::Keyboard if text.trim() == "end" => Break(Status::SUCCESS),
            Origin::File | Origin::Stream if ends => Break(self.status),
            _ => Continue(()),
        }
    }

    fn step(
        &mut self,
        text: &str,
        start: usize,
        statement: Result<Statement, Box<Diagnostic>>,
        origin: Origin,
    ) -> Result<(), Box<Diagnostic>> {
        let (interpreter, number) = (self.prompt.interpreter, self.prompt.number);
        let echo = self.echo(text, start);
        interpreter.attempt(|| interpreter.write(&echo))?;
        let statement = statement.inspect_err(|_| self.prompt.number += 1)?;

        report::guarded(interpreter, self.budget, || {
            let outcome = self.prompt.evaluate(&statement);
            report::show_messages(interpreter, true);
            let value = outcome?;
            interpreter.attempt(|| {
                if let Some(value) = value {
                    interpreter.write(&result(interpreter, number, &value, origin)?)?;
                }
                interpreter.flush()
            })
        })
    }

    /// The lines of the statement that was read from `start`, unless they have been echoed.
    fn echo(&mut self, text: &str, start: usize) -> String {
        let is_code = |kind| !matches!(kind, TokenKind::Comment | TokenKind::Separator);
        let first = syntax::tokens(text, start).find(|token| is_code(token.kind));
        let first = first.map_or(start, |token| token.range.start);
        let line_start = text[..first].rfind('\n').map_or(0, |index| index + 1).max(self.echoed);
        let last = text.floor_char_boundary(self.prompt.script.next.saturating_sub(1));
        let end = text[last..].find('\n').map_or(text.len(), |index| last + index + 1);
        if end <= line_start {
            return String::new();
        }
        let comments = text[self.echoed..line_start].lines().filter(|line| !line.trim().is_empty());
        self.echoed = end;
        let number = self.prompt.number;
        let mut echo = String::from(if number == 1 { "" } else { "\n" });
        echo.extend(comments.flat_map(|comment| [comment, "\n"]));
        echo + &hanging(&format!("i{number} : "), text[line_start..end].trim_end())
    }
}

/// The whole lines that have arrived, and whether they are the last.
fn next_lines(input: &mut BufReader<impl Read>) -> std::io::Result<(String, Origin)> {
    let mut bytes = input.fill_buf()?.to_vec();
    input.consume(bytes.len());
    // UTF-16 cannot be cut at the byte of a line feed.
    let is_wide = bytes.contains(&0);
    if is_wide {
        input.read_to_end(&mut bytes)?;
    } else if bytes.last().is_some_and(|&last| last != b'\n') {
        input.read_until(b'\n', &mut bytes)?;
    }
    let is_last = is_wide || bytes.last() != Some(&b'\n');
    Ok((syntax::decode(&bytes), if is_last { Origin::File } else { Origin::Stream }))
}

/// `text` after `label`, with its other lines indented to match.
fn hanging(label: &str, text: &str) -> String {
    let indent = " ".repeat(label.len());
    let mut lines = text.split('\n');
    let first = format!("{}{}\n", style(label).dim(), lines.next().unwrap_or_default());
    lines.fold(first, |all, line| all + if line.is_empty() { "" } else { &indent } + line + "\n")
}

fn result(
    interpreter: &Interpreter,
    number: usize,
    value: &Value,
    origin: Origin,
) -> Outcome<String> {
    let mut text = interpreter.show(value)?;
    if origin == Origin::Keyboard {
        shorten(&mut text, number);
    }
    let mut lines = hanging(&format!("o{number} = "), &text);
    if ![&class::ZZ, &class::BOOLEAN, &class::STRING].into_iter().any(|class| value.is(class)) {
        let kind = format!("o{number} : {}", type_of(interpreter, value)?);
        lines += &format!("{}\n", style(kind).dim());
    }
    Ok(lines)
}

/// Cuts the text of result `number` if it is huge, and says how to see it all.
pub fn shorten(text: &mut String, number: usize) {
    let by_lines = text.match_indices('\n').nth(MOST_LINES).map(|(index, _)| index);
    let by_length = text.char_indices().nth(MOST_CHARACTERS).map(|(index, _)| index);
    if let Some(cut) = by_lines.into_iter().chain(by_length).min() {
        let rest = text.split_off(text.floor_char_boundary(cut / 4)).chars().count();
        *text += &format!(" ...\n-- {rest} more characters; `print o{number}` shows them all");
    }
}

/// The class of a value, with the ring that an ideal or a matrix belongs to.
fn type_of(interpreter: &Interpreter, value: &Value) -> Outcome<String> {
    let class = interpreter.display(&value.class().into())?;
    let link = match class.as_str() {
        "Ideal" | "MonomialIdeal" => "of",
        "Matrix" | "Module" => "over",
        _ => return Ok(class),
    };
    let ring = interpreter.call("ring", std::slice::from_ref(value))?;
    Ok(format!("{class} {link} {}", interpreter.text(&ring)?))
}
