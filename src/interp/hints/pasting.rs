//! Advice on text that was never meant as a program.

use crate::interp::{Cause, Diagnostic, Interpreter};
use crate::syntax::Span;

/// A banner may come this many lines before the first prompt.
const BANNER_LINES: usize = 6;

/// The `i1 :` or `o1 :` with which a line starts.
fn prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let number = line.strip_prefix(['i', 'o'])?;
    let rest = number.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let is_prompt =
        rest.len() < number.len() && (rest.starts_with(" : ") || rest.trim_end() == " :");
    is_prompt.then(|| &line[..line.len() - rest.len() + " :".len()])
}

impl Interpreter {
    /// Recognises a pasted transcript, and a comment in another language's style.
    pub(super) fn explain_pasted_text(&self, diagnostic: &mut Diagnostic) {
        let is_error = matches!(diagnostic.cause, Cause::Error | Cause::Syntax { .. });
        let Some(span) = diagnostic.span.filter(|_| is_error) else { return };
        let source = self.source(span.source);
        let start = source.text[..span.range().start].rfind('\n').map_or(0, |end| end + 1);
        let rest = &source.text[start..];
        if let Some(prompt) = rest.lines().take(BANNER_LINES).find_map(prompt) {
            let start = prompt.as_ptr().addr() - source.text.as_ptr().addr();
            *diagnostic = Diagnostic {
                cause: Cause::Syntax { incomplete: false },
                message: format!("`{prompt}` is a prompt: this looks like a pasted transcript"),
                span: Some(Span::new(span.source, start..start + prompt.len())),
                hints: vec!["keep only what follows each `i1 :`, and delete the output lines such as `o1 = ...`".into()],
                ..Diagnostic::default()
            };
        } else if rest.trim_start().starts_with("# ") {
            diagnostic.hints = vec!["a comment starts with `--`".into()];
        }
    }
}
