//! Tests of precedence, line breaks, errors and decoding.

use super::*;

fn parse(text: &str) -> Parsed<Statement> {
    parse_statement(SourceId::default(), text, 0, &|name| name == "explain")
}

/// The first statement with every operation in parentheses.
fn grouping(text: &str) -> String {
    fn show(expression: &Expr, text: &str) -> String {
        match &expression.kind {
            ExprKind::Binary(Operator::Apply, left, right) => {
                format!("({} {})", show(left, text), show(right, text))
            }
            ExprKind::Binary(operator, left, right) => {
                format!("({} {} {})", show(left, text), operator.text(), show(right, text))
            }
            ExprKind::Unary(operator, operand) => {
                format!("({} {})", operator.text(), show(operand, text))
            }
            ExprKind::Group(inner) => show(inner, text),
            ExprKind::Integer(number) => number.to_string(),
            _ => text[expression.span.range()].to_string(),
        }
    }
    show(&parse(text).unwrap().body, text)
}

#[test]
fn operators_group_by_precedence() {
    for (text, grouped) in [
        ("f(x)^2", "(f (x ^ 2))"),
        ("f x * y", "((f x) * y)"),
        ("gens gb I", "(gens (gb I))"),
        ("ZZ/7[x]", "((ZZ / 7) [x])"),
        ("QQ[x]/I", "((QQ [x]) / I)"),
        ("2^3^2", "((2 ^ 3) ^ 2)"),
        ("2^3!", "(2 ^ (! 3))"),
        ("#L#0 - 1", "((# (L # 0)) - 1)"),
        ("-7//2", "(- (7 // 2))"),
        ("2^-1*4", "((2 ^ (- 1)) * 4)"),
        ("not a == b and c", "((not (a == b)) and c)"),
        ("1..2", "(1 .. 2)"),
        ("explain f % I == 0", "(explain ((f % I) == 0))"),
        ("x² − 3·y⁻¹", "((x ^ 2) - (3 * (y ^ -1)))"),
    ] {
        assert_eq!(grouping(text), grouped);
    }
}

#[test]
fn a_line_break_ends_only_a_complete_statement() {
    assert_eq!(grouping("a\n+ b"), "a");
    assert_eq!(grouping("a +\nb"), "(a + b)");
    assert_eq!(grouping("(a\n+ b)"), "(a + b)");
    for text in
        ["f(1,", "if a", "if a then", "for i to 3", "x = ", "\"abc", "-* abc", "///abc", "1\n{2"]
    {
        assert!(!is_complete(text), "{text}");
    }
    for text in ["", "1, ", "if a then b", "1 + )", "-- (", "return"] {
        assert!(is_complete(text), "{text}");
    }
}

#[test]
fn errors_point_at_their_cause() {
    for (text, place, message) in [
        ("f(1, (2)", "(", "never closed"),
        ("f(1\ng = 2", "(", "never closed"),
        ("{1, 2)", ")", "expected `}`"),
        ("(a\nb)", "b", "expected `;`"),
        ("else 1", "else", "belongs to no"),
        ("(if a; b)", ";", "expected `then`"),
        ("x += 1", "=", "after `+`"),
        ("a – b", "–", "en dash"),
        ("1 + x -> x", "1 + x", "parameter"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!(&text[error.span.range()], place, "{text}");
        assert!(error.message.contains(message), "{text}: {}", error.message);
    }
}

#[test]
fn unfinished_nests_are_not_read_twice() {
    for opening in
        ["(if a then b + ", "if a then if b then c else (", "(return ", "try try a then {"]
    {
        assert!(parse(&opening.repeat(60)).unwrap_err().incomplete);
    }
}

#[test]
fn the_list_of_keywords_matches_the_grammar() {
    assert!(KEYWORDS.iter().all(|word| !is_name(word) && is_name(&format!("{word}s"))));
}

#[test]
fn every_encoding_gives_the_same_text() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        "\u{FEFF}a “é”\r\nb".into(),
        b"a \x93\xE9\x94\rb".to_vec(),
        utf16(u16::to_le_bytes, "\u{FEFF}a “é”\r\nb"),
        utf16(u16::to_be_bytes, "a “é”\nb"),
    ] {
        assert_eq!(decode(&bytes), "a “é”\nb");
    }
}
