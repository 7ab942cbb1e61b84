//! The meaning of names, numbers and strings as written.

use std::str::Chars;

use super::{Name, Parsed, RealLiteral, Span, SyntaxError};
use crate::number::Integer;

/// The name with typeset primes and ligatures spelt out.
pub(super) fn name(text: &str) -> Name {
    const TYPESET: [(char, &str); 7] =
        [('’', "'"), ('′', "'"), ('ﬀ', "ff"), ('ﬁ', "fi"), ('ﬂ', "fl"), ('ﬃ', "ffi"), ('ﬄ', "ffl")];
    if text.is_ascii() {
        return text.into();
    }
    TYPESET
        .iter()
        .fold(text.to_string(), |text, &(typeset, plain)| text.replace(typeset, plain))
        .into()
}

pub(super) fn integer(text: &str) -> Integer {
    let radix: u32 = match text.as_bytes().get(1) {
        Some(b'x' | b'X') => 16,
        Some(b'o' | b'O') => 8,
        Some(b'b' | b'B') => 2,
        _ => return text.parse().expect("the grammar admits only digits"),
    };
    let digits = text[2..].chars().filter_map(|digit| digit.to_digit(radix));
    digits.fold(Integer::from(0), |number, digit| {
        number * Integer::from(radix) + Integer::from(digit)
    })
}

pub(super) fn superscript(text: &str) -> Integer {
    let plain = |raised| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == raised).map_or('-', |pair| pair.1)
    };
    text.chars()
        .map(plain)
        .collect::<String>()
        .parse()
        .expect("the grammar admits only a sign and digits")
}

pub(super) fn real(text: &str, span: Span) -> Parsed<RealLiteral> {
    let text = text.replace('−', "-");
    let Some((mantissa, rest)) = text.split_once('p') else {
        return Ok(RealLiteral { decimal: text.into(), precision: None });
    };
    let (bits, exponent) = rest.split_at(rest.find(['e', 'E']).unwrap_or(rest.len()));
    let bits = bits.parse().map_err(|_| SyntaxError::new(span, "this precision is too large"))?;
    Ok(RealLiteral { decimal: format!("{mantissa}{exponent}").into(), precision: Some(bits) })
}

/// The contents of a quoted string, with its escapes replaced.
pub(super) fn string(text: &str, span: Span) -> Parsed<String> {
    let mut rest = text.chars();
    rest.next();
    rest.next_back();
    let mut contents = String::with_capacity(text.len());
    while let Some(character) = rest.next() {
        if character != '\\' {
            contents.push(character);
            continue;
        }
        let shown: String = rest.clone().take(1).collect();
        contents.push(escape(&mut rest).ok_or_else(|| {
            SyntaxError::new(span, format!("this string has the unknown escape `\\{shown}`"))
                .hint("write `\\\\` for a backslash, or put the text between `///` and `///`")
        })?);
    }
    Ok(contents)
}

fn escape(rest: &mut Chars) -> Option<char> {
    match rest.next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        'b' => Some('\u{8}'),
        'f' => Some('\u{C}'),
        'e' => Some('\u{1B}'),
        literal @ ('\\' | '"') => Some(literal),
        'u' => char::from_u32(
            (0..4).try_fold(0, |code, _| Some(code * 16 + rest.next()?.to_digit(16)?))?,
        ),
        first => {
            let mut code = first.to_digit(8)?;
            for _ in 0..2 {
                let Some(digit) = rest.clone().next().and_then(|digit| digit.to_digit(8)) else {
                    break;
                };
                rest.next();
                code = code * 8 + digit;
            }
            char::from_u32(code)
        }
    }
}
