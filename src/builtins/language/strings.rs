//! Joining and cutting strings. Positions count characters.

use crate::builtins::prelude::*;
use crate::interp::{check_text_length, guard_stack};

pub static BUILTINS: &[Builtin] = &[
    method("|", "String, String|ZZ", join).doc("s | t", "Two strings, or a string and an integer, joined."),
    method("|", "ZZ, String", join).doc("n | s", "The digits of n, then s."),
    method("concatenate", "Thing...", |call| concatenate(call.all()))
        .doc("concatenate(s, t, ...)", "The strings and symbols joined, from nested lists too. An integer gives that many spaces.")
        .example("concatenate {\"a\", {\"b\", 1}, \"c\"}", "ab c"),
    method("demark", "String, VisibleList", demark)
        .doc("demark(s, L)", "The strings of L joined with s between them.")
        .example("demark(\", \", {\"a\", \"b\"})", "a, b"),
    method("substring", "ZZ, String", substring)
        .doc("substring(i, s)", "The characters from position i on; a negative i counts from the end.")
        .example("substring(2, \"ideal\")", "eal"),
    method("substring", "ZZ, ZZ, String", substring).doc("substring(i, n, s)", "At most n characters from position i on."),
    method("substring", "String, ZZ, ZZ?", substring).doc("substring(s, i, n)", "The same."),
    method("substring", "Sequence, String", substring).doc("substring((i, n), s)", "The same."),
    method("_", "String, Sequence", substring).doc("s_(i, n)", "The same as substring(i, n, s)."),
    method("characters", "String", |call| Ok(super::lists::contents(call.argument()?)?.into()))
        .doc("characters s", "The list of the characters, each a string.")
        .example("characters \"gcd\"", "{g, c, d}"),
    method("ascii", "String", |call| Ok(Value::list(call.argument()?.string()?.bytes().map(u32::from))))
        .doc("ascii s", "The list of the bytes of s in UTF-8.")
        .example("ascii \"Az\"", "{65, 122}"),
    method("ascii", "VisibleList|ZZ", from_bytes).doc("ascii L", "The string with these bytes."),
    method("utf8", "String", |call| Ok(Value::list(call.argument()?.string()?.chars().map(u32::from))))
        .doc("utf8 s", "The list of the code points of s.")
        .example("utf8 \"α\"", "{945}"),
    method("utf8", "VisibleList|ZZ", from_code_points).doc("utf8 L", "The string with these code points."),
    method("toUpper", "String", |call| Ok(call.argument()?.string()?.to_uppercase().into()))
        .doc("toUpper s", "The string in capitals.")
        .example("toUpper \"lex\"", "LEX"),
    method("toLower", "String", |call| Ok(call.argument()?.string()?.to_lowercase().into()))
        .doc("toLower s", "The string in small letters.")
        .example("toLower \"LEX\"", "lex"),
    method("format", "String", |call| Ok(crate::interp::quoted(call.argument()?.string()?).into()))
        .doc("format s", "The string as it is written in a program.")
        .example("format \"a\"", "\"a\""),
    method("format", "RR|CC", |call| Ok(call.text(&call.values[0])?.into())).doc("format x", "The text of a number."),
    method("format", "ZZ, RR|CC", format_number).doc("format(n, x)", "The text of a number, to n significant digits."),
    method("format", "ZZ, ZZ, RR|CC", format_number).doc("format(n, m, x)", "The same, to at most m decimal places. With n = 0 only m counts."),
    constant("newline", || "\n".into()).help("The string that ends a line."),
];

fn join(call: &Call) -> Outcome {
    Ok(Printer::new(call, Style::Plain).finish(|out| out.joined("", call.values, "", ""))?.into())
}

fn concatenate<'a>(parts: impl Iterator<Item = Argument<'a>>) -> Outcome {
    let mut text = String::new();
    for part in parts {
        append(&mut text, part)?;
    }
    Ok(text.into())
}

fn append(text: &mut String, part: Argument) -> Outcome<()> {
    guard_stack();
    let piece = match part.value {
        Value::Null => "",
        Value::String(piece) => piece,
        Value::Symbol(symbol) => symbol.name(),
        Value::Small(spaces) => {
            check_text_length((*spaces).max(0) as u128);
            &" ".repeat((*spaces).max(0) as usize)
        }
        Value::List(_) | Value::MutableList(_) => {
            return super::classes::items_of(part)?
                .iter()
                .try_for_each(|item| append(text, part.with(item)));
        }
        _ => return Err(part.expected("a string").hint("convert it first with `toString`")),
    };
    if text.len() + piece.len() > text.capacity() {
        check_text_length((text.len() + piece.len()) as u128);
    }
    text.push_str(piece);
    Ok(())
}

fn demark(call: &Call) -> Outcome {
    let [separator, list] = call.arguments()?;
    concatenate(list.items()?.flat_map(|item| [separator, item]).skip(1))
}

fn substring(call: &Call) -> Outcome {
    let text = call.values.iter().find_map(Value::as_str).unwrap_or_default();
    let mut numbers = Vec::new();
    for argument in call.all().filter(|argument| argument.as_str().is_none()) {
        for number in argument.as_sequence().unwrap_or(std::slice::from_ref(argument.value)) {
            numbers.push(argument.with(number).small()?);
        }
    }
    let (start, count) = match numbers[..] {
        [start] => (start, i64::MAX),
        [start, count] => (start, count),
        _ => return Err(call.error("expected a position and a length")),
    };
    let start = if start < 0 { start + text.chars().count() as i64 } else { start };
    let count = count.saturating_add(start.min(0)).max(0);
    Ok(text.chars().skip(start.max(0) as usize).take(count as usize).collect::<String>().into())
}

fn codes<T: TryFrom<u32>>(call: &Call, what: &str) -> Outcome<Vec<T>> {
    let codes = call.argument()?;
    let code = |code: &Value| {
        let number = u32::try_from(codes.with(code).small()?).ok();
        number
            .and_then(|number| number.try_into().ok())
            .ok_or_else(|| codes.error(format!("{} is not {what}", call.brief(code))))
    };
    codes.as_list().unwrap_or(call.values).iter().map(code).collect()
}

fn from_bytes(call: &Call) -> Outcome {
    String::from_utf8(codes(call, "a byte")?)
        .map(Value::from)
        .map_err(|_| call.error("these bytes are not text in UTF-8"))
}

fn from_code_points(call: &Call) -> Outcome {
    Ok(String::from_iter(codes::<char>(call, "a code point")?).into())
}

fn format_number(call: &Call) -> Outcome {
    let [digits, second] = call.arguments()?;
    let number = match call.get(2) {
        Some(number) if second.small()? >= 0 && number.is(&class::RR) => {
            call.call("round", &call.values[1..])?
        }
        number => number.unwrap_or(second).into(),
    };
    Ok(Printer::new(call, Style::Plain)
        .with_precision(digits.count()?)
        .finish(|out| out.value(&number))?
        .into())
}
