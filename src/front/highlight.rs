//! Colours for the line being edited.

use console::Style;

use crate::syntax::{self, Token, TokenKind};

/// `text` in colour, with the bracket at `cursor` and its partner marked.
pub fn highlight(text: &str, cursor: Option<usize>, is_builtin: impl Fn(&str) -> bool) -> String {
    let tokens: Vec<Token> = syntax::tokens(text, 0).collect();
    let partners = partners(&tokens);
    let is_at_cursor = |index: usize| {
        cursor.is_some_and(|cursor| match tokens[index].kind {
            TokenKind::Closer => tokens[index].range.end == cursor,
            _ => tokens[index].range.start == cursor,
        })
    };
    let (mut colored, mut done) = (String::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let plain = Style::new().force_styling(true);
        let style = match (token.kind, partners[index]) {
            (_, Some(partner)) if is_at_cursor(index) || is_at_cursor(partner) => plain.reverse(),
            (TokenKind::Closer, None) | (TokenKind::Stray, _) => plain.red().bold(),
            (TokenKind::Keyword, _) => plain.magenta(),
            (TokenKind::Name, _) if is_builtin(token.text) => plain.cyan(),
            (TokenKind::String | TokenKind::Unclosed, _) => plain.green(),
            (TokenKind::Comment, _) => plain.dim(),
            _ => continue,
        };
        colored += &format!("{}{}", &text[done..token.range.start], style.apply_to(token.text));
        done = token.range.end;
    }
    colored + &text[done..]
}

/// For each bracket, the index of the one that it pairs with.
fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut partners = vec![None; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let closes = |opener: &mut usize| {
            matches!((tokens[*opener].text, token.text), ("(", ")") | ("[", "]") | ("{", "}"))
        };
        if token.kind == TokenKind::Opener {
            open.push(index);
        } else if let Some(opener) = open.pop_if(closes) {
            (partners[opener], partners[index]) = (Some(index), Some(opener));
        }
    }
    partners
}

#[cfg(test)]
mod tests {
    use super::highlight;

    #[test]
    fn brackets_pair_outside_strings_and_a_stray_one_is_red() {
        let colored = highlight("f(\")\", gb)]", Some(10), |name| name == "gb");
        assert_eq!(
            colored.replace("\x1b[0m", ">").replace("\x1b[", "<"),
            "f<7m(><32m\")\">, <36mgb><7m)><31m<1m]>"
        );
    }
}
