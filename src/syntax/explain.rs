//! Says why a statement does not parse, from the tokens up to the place where the grammar gave up.

use super::{NESTING_LIMIT, SourceId, Span, SyntaxError, Token, TokenKind, tokens};

/// What was read before the offending token.
struct Context<'a> {
    source: SourceId,
    text: &'a str,
    /// Brackets not yet closed and keywords still lacking their `then` or `do`, innermost last.
    open: Vec<Token<'a>>,
    previous: Option<Token<'a>>,
}

/// Explains the failure at byte `position` of the statement that starts at `start`.
pub(super) fn failure(
    source: SourceId,
    text: &str,
    start: usize,
    position: usize,
) -> Box<SyntaxError> {
    let mut context = Context { source, text, open: Vec::new(), previous: None };
    for token in tokens(text, start).filter(|token| token.kind != TokenKind::Comment) {
        if token.range.end > position {
            return context.offended_by(&token);
        }
        context.read(token);
        if let Some(open) = context.open.get(NESTING_LIMIT - 1) {
            return SyntaxError::too_deep(context.span(open));
        }
    }
    let mut error = context.at_end(start);
    error.incomplete = true;
    error
}

/// What completes an open bracket or keyword.
fn partner(open: &str) -> &'static [&'static str] {
    match open {
        "(" => &[")"],
        "{" => &["}"],
        "[" => &["]"],
        "if" => &["then"],
        "for" | "while" => &["do", "list"],
        _ => &[],
    }
}

fn wanted(open: &Token) -> String {
    format!("`{}`", partner(open.text).join("` or `"))
}

impl<'a> Context<'a> {
    fn span(&self, token: &Token) -> Span {
        Span::new(self.source, token.range.clone())
    }

    fn error(&self, token: &Token, message: impl Into<String>) -> Box<SyntaxError> {
        SyntaxError::new(self.span(token), message)
    }

    fn read(&mut self, token: Token<'a>) {
        if !partner(token.text).is_empty() {
            self.open.push(token.clone());
        } else {
            self.open.pop_if(|open| partner(open.text).contains(&token.text));
        }
        self.previous = Some(token);
    }

    /// The previous token, if an expression has to follow it.
    fn dangling(&self) -> Option<&Token<'a>> {
        self.previous.as_ref().filter(|previous| match previous.kind {
            TokenKind::Operator => !matches!(previous.text, "!" | "_*"),
            TokenKind::Keyword => !matches!(previous.text, "return" | "break" | "continue"),
            _ => false,
        })
    }

    fn at_end(&self, start: usize) -> Box<SyntaxError> {
        match (self.open.last(), &self.previous) {
            (Some(open), _) if open.kind == TokenKind::Opener => self.never_closed(open),
            (Some(open), _) => {
                self.error(open, format!("this `{}` has no {}", open.text, wanted(open)))
            }
            (None, Some(last)) => {
                self.error(last, format!("expected an expression after `{}`", last.text))
            }
            (None, None) => {
                SyntaxError::new(Span::new(self.source, start..start), "expected an expression")
            }
        }
    }

    fn never_closed(&self, open: &Token) -> Box<SyntaxError> {
        self.error(open, format!("this `{}` is never closed", open.text))
            .hint(format!("add a {}", wanted(open)))
    }

    fn offended_by(&self, token: &Token) -> Box<SyntaxError> {
        match token.kind {
            TokenKind::Unclosed => return self.unclosed(token),
            TokenKind::Stray => return self.stray(token),
            _ => {}
        }
        if let Some(previous) = self.dangling() {
            return self.missing_operand(previous, token);
        }
        let Some(open) = self.open.last() else { return self.unexpected(token) };
        let starts_line = self
            .previous
            .as_ref()
            .is_some_and(|p| self.text[p.range.end..token.range.start].contains('\n'));
        if open.kind == TokenKind::Opener && starts_line && starts_operand(token) {
            return self.missing_separator(open, token);
        }
        if open.kind == TokenKind::Opener && token.kind != TokenKind::Closer {
            return self.unexpected(token);
        }
        self.error(token, format!("expected {}, found `{}`", wanted(open), token.text))
            .related(self.span(open), format!("to go with this `{}`", open.text))
    }

    fn unclosed(&self, token: &Token) -> Box<SyntaxError> {
        let (what, length) = match token.text.chars().next() {
            Some('-') => ("comment", 2),
            Some('/') => ("string", 3),
            quote => ("string", quote.map_or(0, char::len_utf8)),
        };
        let opening = Span::new(self.source, token.range.start..token.range.start + length);
        let mut error = SyntaxError::new(opening, format!("this {what} is never closed"));
        error.incomplete = true;
        error
    }

    fn stray(&self, token: &Token) -> Box<SyntaxError> {
        let character = token.text.chars().next().unwrap_or_default();
        let (name, hint) = match character {
            '–' => ("an en dash", "write `-` to subtract, or `--` to start a comment"),
            '—' => ("an em dash", "write `-` to subtract, or `--` to start a comment"),
            '‐' | '‑' | '‒' | '\u{AD}' => ("a typeset hyphen", "write `-` to subtract"),
            '\'' | '‘' | '’' | '`' => {
                ("a single quote", "strings go between double quotes: \"text\"")
            }
            '…' => ("an ellipsis", "a range is written with two dots: `1..5`"),
            '÷' => ("a division sign", "write `/` for a fraction, or `//` for a whole quotient"),
            '₀'..='₉' => (
                "a subscript digit",
                "write `x_1` for an indexed variable, or `x1` for a plain name",
            ),
            '√' => ("a root sign", "write `sqrt(2)`"),
            '⟨' | '⟩' => ("an angle bracket", "write `ideal(f, g)` for an ideal"),
            '∞' => ("an infinity sign", "write `infinity`"),
            '\u{FFFD}' => ("the mark of a character lost in decoding", "type the character again"),
            _ => ("a character", "it has a meaning only in a string or a comment"),
        };
        let code = u32::from(character);
        self.error(
            token,
            format!(
                "found {name} that is not part of the language: `{}` (U+{code:04X})",
                shown(character)
            ),
        )
        .hint(hint)
    }

    fn missing_operand(&self, previous: &Token, token: &Token) -> Box<SyntaxError> {
        let what = if matches!(previous.text, "for" | "symbol" | "local" | "global") {
            "a name"
        } else {
            "an expression"
        };
        let error = self.error(
            token,
            format!("expected {what} after `{}`, found `{}`", previous.text, token.text),
        );
        match (previous.text, token.text) {
            ("+" | "-" | "*" | "/" | "|", "=") => {
                error.hint(format!("write `x = x {} y`", previous.text))
            }
            ("_", _) if token.kind == TokenKind::Keyword => {
                error.hint("a name cannot contain `_`, which makes a subscript")
            }
            ("+", "+") | ("++", _) => error.hint("to add one, write `i = i + 1`"),
            ("&", "&") => error.hint("write `and`"),
            ("=", "<") => error.hint("write `<=`"),
            ("<", ">") => error.hint("write `!=`"),
            (_, "=") if previous.kind == TokenKind::Keyword => error.hint(keyword_hint(previous)),
            ("for", "(") => error.hint("a loop is written `for i from 0 to n do ...`"),
            (_, "!") => error.hint("write `not`"),
            ("=", _) if token.kind == TokenKind::Keyword => error.hint(keyword_hint(token)),
            _ => error,
        }
    }

    fn missing_separator(&self, open: &Token, token: &Token) -> Box<SyntaxError> {
        if !self.closes_later(token) {
            return self
                .never_closed(open)
                .related(self.span(token), "it is still open when this line starts");
        }
        self.error(token, "expected `;`, `,` or an operator before this line")
            .related(self.span(open), "line breaks do not end a statement inside this bracket")
            .hint("end the previous line with `;`")
    }

    /// Whether the innermost open bracket has a partner after this token.
    fn closes_later(&self, token: &Token) -> bool {
        let mut depth = 1;
        tokens(self.text, token.range.start).any(|later| {
            depth += i64::from(later.kind == TokenKind::Opener)
                - i64::from(later.kind == TokenKind::Closer);
            depth == 0
        })
    }

    fn unexpected(&self, token: &Token) -> Box<SyntaxError> {
        let follows_semicolon = self.previous.as_ref().is_some_and(|previous| previous.text == ";");
        match token.text {
            "else" if follows_semicolon => {
                self.error(token, "this `else` belongs to no `if`").hint("remove the `;` before it, which ends the `if`")
            }
            "else" => self
                .error(token, "this `else` belongs to no `if`")
                .hint("a line break ends an `if`: put `else` on the line before, or the whole `if` in parentheses"),
            _ if token.kind == TokenKind::Closer => self.error(token, format!("this `{}` closes nothing", token.text)),
            _ if token.kind == TokenKind::Keyword => {
                self.error(token, format!("`{}` is out of place here", token.text)).hint(keyword_hint(token))
            }
            _ if token.kind == TokenKind::Operator && self.previous.is_none() => {
                self.error(token, format!("a statement cannot start with `{}`", token.text)).hint(match token.text {
                    "!" => "write `not`",
                    "//" | "/" | "%" => "a comment starts with `--`; to continue a line, put the operator at its end",
                    _ => "to continue a line, put the operator at its end, or the whole expression in parentheses",
                })
            }
            _ => self.error(token, format!("expected an expression, found `{}`", token.text)),
        }
    }
}

fn starts_operand(token: &Token) -> bool {
    match token.kind {
        TokenKind::Keyword => !matches!(
            token.text,
            "then" | "else" | "do" | "list" | "from" | "to" | "in" | "when" | "of"
        ),
        kind => matches!(
            kind,
            TokenKind::Name | TokenKind::Number | TokenKind::String | TokenKind::Opener
        ),
    }
}

fn keyword_hint(token: &Token) -> String {
    format!("`{}` is a keyword, so it cannot be used as a name", token.text)
}

fn shown(character: char) -> String {
    if character.is_control() {
        character.escape_default().to_string()
    } else {
        character.to_string()
    }
}
