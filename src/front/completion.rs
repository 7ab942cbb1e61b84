//! The names that could finish a word.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::interp::{Interpreter, Script};
use crate::syntax::{self, KEYWORDS};

/// The built-in names and keywords, with the variables of the program and of `script`.
pub fn names(interpreter: &Interpreter, script: &Script) -> BTreeSet<String> {
    let builtins = interpreter.builtins().map(|builtin| builtin.name);
    let builtins = builtins.filter(|name| name.starts_with(char::is_alphabetic));
    let builtins = builtins.filter(|name| *name != "SPACE" && syntax::is_name(name));
    let variables = interpreter.variables().into_iter().chain(script.variables());
    let fixed = builtins.chain(KEYWORDS.iter().copied()).map(String::from);
    fixed.chain(variables.map(|variable| variable.name().to_string())).collect()
}

/// The bytes of the name that touches `cursor`, which may be none.
pub fn word_at(text: &str, cursor: usize) -> Range<usize> {
    let in_name = |character: char| character.is_alphanumeric() || character == '\'';
    let start = text[..cursor].trim_end_matches(in_name).len();
    let end = text.len() - text[cursor..].trim_start_matches(in_name).len();
    let digits = text[start..cursor].find(char::is_alphabetic).unwrap_or(cursor - start);
    start + digits..end
}

/// Where the word before `cursor` starts, and the names that begin with it.
pub fn complete(names: &BTreeSet<String>, text: &str, cursor: usize) -> (usize, Vec<String>) {
    let start = word_at(text, cursor).start;
    let prefix = &text[start..cursor];
    let fitting = names.iter().filter(|name| !prefix.is_empty() && name.starts_with(prefix));
    (start, fitting.cloned().collect())
}
