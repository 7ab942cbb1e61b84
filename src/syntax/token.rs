//! Single tokens of any text, valid or not.

use std::ops::Range;

use pest::Parser;

use super::{Grammar, Rule};

/// The words that cannot be names.
#[rustfmt::skip]
pub const KEYWORDS: &[&str] = &[
    "and", "break", "catch", "continue", "do", "elapsedTime", "elapsedTiming", "else", "for", "from", "global", "if",
    "in", "list", "local", "new", "not", "of", "or", "return", "symbol", "then", "throw", "time", "timing", "to", "try",
    "when", "while", "xor",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Keyword,
    Number,
    String,
    Comment,
    Operator,
    /// A comma or a semicolon.
    Separator,
    Opener,
    Closer,
    /// A string or a comment that runs to the end of the text.
    Unclosed,
    /// A character that has no meaning.
    Stray,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub range: Range<usize>,
}

/// The tokens from byte `start` on, without the space between them.
pub fn tokens(text: &str, mut start: usize) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        let pair = Grammar::parse(Rule::token, &text[start..]).ok()?.next()?;
        let range = start + pair.as_span().start()..start + pair.as_span().end();
        start = range.end;
        Some(Token { kind: kind(pair.as_rule()), text: &text[range.clone()], range })
    })
}

fn kind(rule: Rule) -> TokenKind {
    match rule {
        Rule::name => TokenKind::Name,
        Rule::keyword => TokenKind::Keyword,
        Rule::real | Rule::integer | Rule::superscript => TokenKind::Number,
        Rule::string | Rule::raw_string => TokenKind::String,
        Rule::comment => TokenKind::Comment,
        Rule::operator => TokenKind::Operator,
        Rule::comma | Rule::semicolon => TokenKind::Separator,
        Rule::opener => TokenKind::Opener,
        Rule::closer => TokenKind::Closer,
        Rule::unclosed => TokenKind::Unclosed,
        _ => TokenKind::Stray,
    }
}
