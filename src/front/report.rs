//! Diagnostics as text, and the guard that turns every way of stopping into one.

use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

use ariadne::{Color, Config, Label, LabelAttach, Report, ReportKind};
use console::style;

use super::{Status, terminal};
use crate::control::{self, Budget, Message};
use crate::interp::{Cause, Diagnostic, Failure, Interpreter};
use crate::syntax::{Source, Span};

/// Longer lines are shown only around the fault.
const WIDEST_LINE: usize = 160;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// Keeps the message of a panic for [`guarded`], in place of printing it at once.
pub fn record_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = panic.to_string();
        if std::env::var_os("RUST_BACKTRACE").is_some() {
            usual(panic);
        }
    }));
}

/// Runs `work` within a budget. A fault of our own becomes an error, so that no variables are lost.
pub fn guarded<T>(
    interpreter: &Interpreter,
    budget: Budget,
    work: impl FnOnce() -> Result<T, Box<Diagnostic>>,
) -> Result<T, Box<Diagnostic>> {
    let limited = AssertUnwindSafe(|| control::catch(|| budget.enforce(work)));
    let failure = match terminal::with_progress(|| panic::catch_unwind(limited)) {
        Ok(Ok(outcome)) => return outcome,
        Ok(Err(stop)) => stop.into(),
        Err(_) => Failure::new("internal error: this is a fault in alg, not in your program")
            .note(LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner).replace('\n', " ")),
    };
    Err(interpreter.report(failure, None))
}

/// Shows the engine's warnings, and at a prompt its notes too.
pub fn show_messages(interpreter: &Interpreter, with_notes: bool) {
    for message in control::take_messages() {
        // A closed output is noticed at the next flush.
        _ = match message {
            Message::Warning(text) => interpreter.write_error(&format!(
                "{} {text}\n",
                style("warning:").yellow().bold().for_stderr()
            )),
            Message::Note(text) if with_notes => interpreter.write(&format!("-- {text}\n")),
            Message::Note(_) => Ok(()),
        };
    }
}

/// Shows an error on standard error, and gives the status that it calls for.
pub fn fail(interpreter: &Interpreter, error: &Diagnostic) -> Status {
    if !matches!(error.cause, Cause::Exit(_)) {
        terminal::complain(&render(interpreter, error));
    }
    Status::of(error)
}

/// The first line of a diagnostic.
pub fn headline(message: &str) -> String {
    format!("{} {message}", style("error:").red().bold().for_stderr())
}

/// `file:line:column`.
pub fn place(interpreter: &Interpreter, span: Span) -> String {
    let source = interpreter.source(span.source);
    let (line, column) = source.position(span.range().start);
    format!("{}:{line}:{column}", source.name)
}

/// The message, the place underlined, the calls that led there, and the notes and hints.
pub fn render(interpreter: &Interpreter, error: &Diagnostic) -> String {
    if error.cause == Cause::Interrupt {
        let place = error.span.map(|span| format!(" at {}", place(interpreter, span)));
        return format!("interrupted{}", place.unwrap_or_default());
    }
    let mut lines = vec![headline(&error.message)];
    let mut labels = error.labels.clone();
    if let Some(span) = error.span {
        lines.push(underline(&interpreter.source(span.source), span, &mut labels));
    }
    let tagged =
        |tag: &str, text: &str| format!("{} {text}", style(tag).cyan().bold().for_stderr());
    for (span, text) in labels {
        lines.push(tagged("note:", &format!("{text} ({})", place(interpreter, span))));
    }
    for calls in error.trace.chunk_by(|inner, outer| inner.span == outer.span) {
        let name =
            calls[0].function.as_ref().map_or("a function".into(), |name| format!("`{name}`"));
        let times = if calls.len() > 1 { format!(" ({} times)", calls.len()) } else { "".into() };
        lines.push(format!("  in {name}, called at {}{times}", place(interpreter, calls[0].span)));
    }
    if error.omitted_calls > 0 {
        lines.push(format!("  and in {} more calls", error.omitted_calls));
    }
    lines.extend(error.notes.iter().map(|note| tagged("note:", note)));
    lines.extend(error.hints.iter().map(|hint| tagged("hint:", hint)));
    lines.join("\n")
}

/// Draws the text at `span`, and takes from `labels` those that it can draw as well.
fn underline(source: &Source, span: Span, labels: &mut Vec<(Span, String)>) -> String {
    let window = window(&source.text, span.range());
    // ariadne would end a line at some control characters, and a terminal would obey others.
    let visible = |character: char| match character {
        '\n' | '\t' => character,
        _ if character.is_control() => ' ',
        _ => character,
    };
    let (first_line, first_column) = source.position(window.start);
    let mut text = "\n".repeat(first_line - 1);
    text.extend(source.text[window.clone()].chars().map(visible).chain([' ']));
    let offset = |byte: usize| {
        first_line - 1 + source.text[window.start..byte.min(window.end)].chars().count()
    };
    let characters = |span: Span| {
        let start = offset(span.range().start);
        (source.name.clone(), start..offset(span.range().end).max(start + 1))
    };

    let in_window = |label: &mut (Span, String)| {
        label.0.source == span.source && window.contains(&label.0.range().start)
    };
    let mut drawn: Vec<_> = labels.extract_if(.., in_window).collect();
    let is_inside = |place: Span| span.range().contains(&place.range().start);
    if !drawn.iter().any(|label| label.0 == span || is_inside(label.0)) {
        drawn.push((span, "here".into()));
    }
    drawn.sort_by_key(|label| label.0.range().end);
    let drawn = drawn.into_iter().map(|(place, text)| {
        let color = if place == span || is_inside(place) { Color::Red } else { Color::Cyan };
        Label::new(characters(place)).with_message(text).with_color(color)
    });
    let config = Config::new()
        .with_color(console::colors_enabled_stderr())
        .with_label_attach(LabelAttach::Middle);
    let report = Report::build(ReportKind::Error, characters(span)).with_config(config);

    let excerpt = ariadne::Source::from(text);
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    _ = report.with_labels(drawn).finish().write((source.name.clone(), excerpt), &mut bytes);
    let drawing = String::from_utf8_lossy(&bytes);
    let lines: Vec<&str> = drawing.lines().skip(1).map(str::trim_end).collect();
    // ariadne counts columns from the start of the window.
    let (line, column) = source.position(span.range().start);
    let counted = if line == first_line { column + 1 - first_column } else { column };
    lines.join("\n").replacen(&format!(":{line}:{counted} "), &format!(":{line}:{column} "), 1)
}

/// The part of a text that is worth drawing: the lines around `fault` up to any very long one.
fn window(text: &str, fault: Range<usize>) -> Range<usize> {
    let line_start = text[..fault.start].rfind('\n').map_or(0, |index| index + 1);
    let line_end = text[fault.start..].find('\n').map_or(text.len(), |index| fault.start + index);
    if line_end - line_start > WIDEST_LINE {
        let start = line_start.max(fault.start.saturating_sub(WIDEST_LINE / 4));
        let end = line_end.min(start + WIDEST_LINE / 2);
        return text.floor_char_boundary(start)..text.floor_char_boundary(end);
    }
    let is_short = |line: &&str| line.len() <= WIDEST_LINE;
    let before = text[..line_start].split_inclusive('\n').rev().take_while(is_short).take(200);
    let after = text[line_end..].split_inclusive('\n').take_while(is_short).take(200);
    line_start - before.map(str::len).sum::<usize>()..line_end + after.map(str::len).sum::<usize>()
}
