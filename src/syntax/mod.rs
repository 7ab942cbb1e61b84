//! From text to syntax trees with spans, one statement at a time.

mod ast;
mod explain;
mod literal;
mod operator;
mod pratt;
mod source;
mod token;

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

pub use ast::{Command, Expr, ExprKind, Jump, Lambda, Loop, Name, Quote, Range, RealLiteral};
pub use operator::Operator;
pub use source::{Source, SourceId, Span, decode, read_file};
pub use token::{KEYWORDS, Token, TokenKind, tokens};

/// How deeply brackets, forms and operators may nest. The grammar states it too.
pub const NESTING_LIMIT: usize = 5_000;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/alg.pest"]
struct Grammar;

/// One statement and where the next one starts.
#[derive(Debug)]
pub struct Statement {
    /// `Empty` for a statement with nothing in it.
    pub body: Expr,
    /// Whether it ends in `;`.
    pub silent: bool,
    pub next: usize,
}

/// Why a text is not a statement.
#[derive(Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    /// A second place that explains the first, such as an opening bracket.
    pub related: Option<(Span, String)>,
    pub hint: Option<String>,
    /// Whether more text could still complete the statement.
    pub incomplete: bool,
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>) -> Box<Self> {
        Box::new(Self {
            message: message.into(),
            span,
            related: None,
            hint: None,
            incomplete: false,
        })
    }

    fn too_deep(span: Span) -> Box<Self> {
        Self::new(span, format!("this is nested too deeply: the limit is {NESTING_LIMIT} levels"))
    }

    fn hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.hint = Some(hint.into());
        self
    }

    fn related(mut self: Box<Self>, span: Span, label: impl Into<String>) -> Box<Self> {
        self.related = Some((span, label.into()));
        self
    }
}

type Parsed<T> = Result<T, Box<SyntaxError>>;

/// Parses the statement that starts at byte `start`, in time linear in that statement's length.
///
/// A name for which `is_form` holds takes all that follows it as its operand, as `time` does.
pub fn parse_statement(
    source: SourceId,
    text: &str,
    start: usize,
    is_form: &dyn Fn(&str) -> bool,
) -> Parsed<Statement> {
    match Grammar::parse(Rule::statement, &text[start..]) {
        Ok(mut pairs) => {
            let statement = pairs.next().expect("the rule yields one pair");
            pratt::Builder::new(source, start, is_form).statement(statement)
        }
        Err(error) => {
            let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
            Err(match error.variant {
                ErrorVariant::ParsingError { .. } => {
                    explain::failure(source, text, start, start + offset)
                }
                // The parser ran out of stack.
                ErrorVariant::CustomError { .. } => {
                    let first =
                        tokens(text, start).next().map_or(start..start, |token| token.range);
                    SyntaxError::too_deep(Span::new(source, first))
                }
            })
        }
    }
}

/// Whether a prompt should run this text now, rather than wait for another line.
pub fn is_complete(text: &str) -> bool {
    let mut start = 0;
    while start < text.len() {
        match parse_statement(SourceId::default(), text, start, &|_| false) {
            Ok(statement) => start = statement.next,
            Err(error) => return !error.incomplete,
        }
    }
    true
}

/// Whether the text can be written as a name.
pub fn is_name(text: &str) -> bool {
    tokens(text, 0)
        .next()
        .is_some_and(|token| token.kind == TokenKind::Name && token.range == (0..text.len()))
}

#[cfg(test)]
mod tests;
