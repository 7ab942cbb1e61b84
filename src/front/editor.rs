//! The prompt in a terminal: line editing, history, completion and continued input.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::PathBuf;

use console::style;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Context, Helper};

use super::transcript::{Origin, Transcript};
use super::{Misuse, Status, completion, highlight, storage, terminal};
use crate::control;
use crate::interp::quoted;
use crate::syntax::{self, TokenKind};

const HISTORY_LENGTH: usize = 10_000;
/// Longer input is not coloured, since that is done again at each key.
const LONGEST_COLORED: usize = 4_000;

/// Holds a session at the prompt until its user ends it.
pub fn converse(transcript: Transcript) -> Result<Status, Misuse> {
    let mut editor = Editor::new(transcript)?;

    while let Some(entry) = editor.read()? {
        if let Break(status) = editor.run(&entry) {
            return Ok(status);
        }
    }
    Ok(Status::SUCCESS)
}

struct Editor<'a> {
    transcript: Transcript<'a>,
    lines: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

impl From<ReadlineError> for Misuse {
    fn from(error: ReadlineError) -> Misuse {
        Misuse(format!("cannot use the terminal: {error}"))
    }
}

impl<'a> Editor<'a> {
    fn new(transcript: Transcript<'a>) -> Result<Editor<'a>, Misuse> {
        let config = Config::builder()
            .max_history_size(HISTORY_LENGTH)?
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .color_mode(match console::colors_enabled() {
                true => ColorMode::Forced,
                false => ColorMode::Disabled,
            });
        let mut lines = rustyline::Editor::with_config(config.build())?;
        let builtins = transcript.prompt.interpreter.builtins().map(|builtin| builtin.name);
        lines.set_helper(Some(Assistant { builtins: builtins.collect(), ..Assistant::default() }));
        let history = storage::file("history");
        if let Some(path) = &history {
            // There is none at the first run.
            _ = lines.load_history(path);
        }
        Ok(Editor { transcript, lines, history })
    }

    /// The next complete entry, or `None` at Ctrl-D.
    fn read(&mut self) -> Result<Option<String>, Misuse> {
        let prompt = &self.transcript.prompt;
        control::clear();
        if let Some(assistant) = self.lines.helper_mut()
            && let Ok(names) =
                control::catch(|| completion::names(prompt.interpreter, &prompt.script))
        {
            assistant.names = names;
        }
        terminal::say("");
        let label = format!("i{} : ", prompt.number);
        let entry = loop {
            match self.lines.readline(&(&label, style(&label).bold().to_string())) {
                Ok(entry) if entry.trim().is_empty() => {}
                Ok(entry) => break entry,
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Io(error))
                    if error.kind() == std::io::ErrorKind::InvalidData =>
                {
                    terminal::complain("that was not UTF-8 text, so it was dropped");
                }
                Err(error) => return Err(error.into()),
            }
        };
        self.remember(entry.trim_end());
        Ok(Some(quote_help(syntax::decode(entry.as_bytes()))))
    }

    fn remember(&mut self, entry: &str) {
        if self.lines.add_history_entry(entry).is_ok()
            && let Some(path) = &self.history
            && let Err(error) = self.lines.append_history(path)
        {
            terminal::complain(&format!("cannot keep the history in {}: {error}", path.display()));
            self.history = None;
        }
    }

    /// Runs an entry. Breaks when the session is over.
    fn run(&mut self, entry: &str) -> ControlFlow<Status> {
        let prompt = &mut self.transcript.prompt;
        prompt.enter(&format!("i{}", prompt.number), entry);
        control::clear();
        control::catch(|| self.transcript.run(Origin::Keyboard)).unwrap_or(Continue(()))
    }
}

/// Lets `help if` and `help +` stand for `help "if"` and `help "+"`.
fn quote_help(entry: String) -> String {
    let first: Vec<_> = syntax::tokens(&entry, 0).take(3).collect();
    match &first[..] {
        [help, subject]
            if help.text == "help"
                && matches!(subject.kind, TokenKind::Keyword | TokenKind::Operator) =>
        {
            format!("help {}", quoted(subject.text))
        }
        _ => entry,
    }
}

#[derive(Default)]
struct Assistant {
    builtins: HashSet<&'static str>,
    names: BTreeSet<String>,
    /// Whether the line is being drawn for the last time, when no bracket should stay marked.
    is_final: Cell<bool>,
}

impl Helper for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let last = syntax::tokens(&line[..cursor], 0).last();
        if last.is_some_and(|token| token.kind == TokenKind::Unclosed) {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let (start, mut names) = completion::complete(&self.names, line, cursor);
        if line[..cursor].rsplit('\n').next().is_some_and(|indent| indent.trim().is_empty()) {
            names = vec!["    ".into()];
        }
        let pair = |name: String| Pair { display: name.clone(), replacement: name };
        Ok((start, names.into_iter().map(pair).collect()))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_COLORED {
            return line.into();
        }
        let cursor = (!self.is_final.get()).then_some(cursor);
        highlight::highlight(line, cursor, |name| self.builtins.contains(name)).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_COLORED
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        // Two empty lines give up on a statement, and so show what it lacks.
        let input = context.input();
        Ok(match input.ends_with("\n\n") || syntax::is_complete(&quote_help(input.into())) {
            true => ValidationResult::Valid(None),
            false => ValidationResult::Incomplete,
        })
    }
}
