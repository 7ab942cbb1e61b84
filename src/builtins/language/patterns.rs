//! Regular expressions.

use std::cell::RefCell;

use regex_lite::{Captures, Regex, RegexBuilder};

use crate::builtins::prelude::*;
use crate::control;
use crate::interp::check_text_length;

pub static BUILTINS: &[Builtin] = &[
    method("match", "String|List, String", matches)
        .doc("match(pattern, s)", "Whether the regular expression, or one of a list of them, matches somewhere in s.")
        .example("match(\"[0-9]+\", \"x12\")", "true"),
    method("regex", "String, String", regex)
        .doc("regex(pattern, s)", "The (position, length) of the first match and of each group in it, or null.")
        .example("regex(\"b(c)\", \"abc\")", "{(1,2), (2,1)}"),
    method("regex", "String, ZZ, String", regex).doc("regex(pattern, i, s)", "The same from position i on."),
    method("replace", "String, String, String", replace)
        .doc("replace(pattern, t, s)", "The string s with each match replaced by t, in which \\\\1 or $1 is the first group."),
    method("select", "String, String, String?", select)
        .doc("select(pattern, s), select(pattern, t, s)", "The list of all the matches, or of t filled in for each."),
    method("separate", "String, String?", |call| Ok(Value::list(separate(call)?)))
        .doc("separate(pattern, s)", "The pieces of s between the matches. One character stands for itself, and the default is a line break.")
        .example("separate(\", *\", \"a, b,c\")", "{a, b, c}"),
    method("separate", "String, ZZ, String", separate_at_group).doc("separate(pattern, n, s)", "The pieces between the nth groups of the matches."),
    alias("separateRegexp", "separate"),
    method("lines", "String, String?", lines)
        .doc("lines s", "The lines of s, without their endings.")
        .example("lines \"one\\ntwo\\n\"", "{one, two}"),
];

/// The pattern used last, since a loop tends to use it again.
#[derive(Default)]
struct LastPattern(RefCell<Option<Regex>>);

/// Escapes the brackets that Perl reads as themselves: a `{` that starts no count, and `[` or a first `]` in a class.
fn escape_literals(pattern: &str) -> String {
    let mut escaped = String::new();
    // Where the members of the open class start.
    let mut class = None;
    let mut rest = pattern;
    while let Some(character) = rest.chars().next() {
        let after = &rest[character.len_utf8()..];
        let mut length = character.len_utf8();
        match (character, class) {
            ('\\', _) => length += after.chars().next().map_or(0, char::len_utf8),
            ('{', None)
                if !after.starts_with(|digit: char| digit.is_ascii_digit())
                    || escaped.is_empty() =>
            {
                escaped.push('\\');
            }
            ('[', None) => class = Some(after.strip_prefix('^').unwrap_or(after).len()),
            ('[', Some(_))
                if after.starts_with(':')
                    && let Some(end) = rest.find(":]") =>
            {
                length = end + 2
            }
            (']', Some(start)) if start != rest.len() => class = None,
            ('[' | ']', Some(_)) => escaped.push('\\'),
            _ => {}
        }
        escaped.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    escaped
}

pub fn compile(call: &Call, pattern: Argument) -> Outcome<Regex> {
    let (text, last) = (&escape_literals(pattern.string()?), call.state::<LastPattern>());
    let mut last = last.0.borrow_mut();
    if let Some(known) = last.as_ref().filter(|known| known.as_str() == text) {
        return Ok(known.clone());
    }
    let built = RegexBuilder::new(text).multi_line(true).build();
    Ok(last
        .insert(
            built.map_err(|error| {
                pattern.error(format!("this is not a regular expression: {error}"))
            })?,
        )
        .clone())
}

fn matches(call: &Call) -> Outcome {
    let [patterns, text] = call.arguments()?;
    for pattern in patterns.as_list().unwrap_or(&call.values[..1]) {
        if compile(call, patterns.with(pattern))?.is_match(text.string()?) {
            return Ok(true.into());
        }
    }
    Ok(false.into())
}

fn regex(call: &Call) -> Outcome {
    let [pattern, second] = call.arguments()?;
    let (skipped, text) = match call.get(2) {
        Some(text) => (second.count()?, text.string()?),
        None => (0, second.string()?),
    };
    let start = text.char_indices().nth(skipped).map_or(text.len(), |(start, _)| start);
    let place = |range: std::ops::Range<usize>| {
        Value::pair(text[..range.start].chars().count(), text[range].chars().count())
    };
    let groups = |groups: Captures| {
        Value::list(groups.iter().map(|group| place(group.map_or(0..0, |group| group.range()))))
    };
    Ok(compile(call, pattern)?.captures_at(text, start).map(groups).into())
}

/// Adds the template to `text`, with the groups in place of `\1`, `$1` and `$&`.
fn fill(text: &mut String, template: &str, groups: &Captures) {
    control::poll();
    let mut rest = template.chars().peekable();
    while let Some(character) = rest.next() {
        let is_mark = matches!(character, '\\' | '$');
        match rest
            .next_if(|&next| is_mark && (next.is_ascii_digit() || next == character || next == '&'))
        {
            Some(next) if next != character => {
                text.push_str(
                    groups
                        .get(next.to_digit(10).unwrap_or(0) as usize)
                        .map_or("", |group| group.as_str()),
                );
                check_text_length(text.len() as u128);
            }
            _ => text.push(character),
        }
    }
    check_text_length(text.len() as u128);
}

fn replace(call: &Call) -> Outcome {
    let [pattern, template, text] = call.arguments()?;
    let (template, text) = (template.string()?, text.string()?);
    let (mut replaced, mut done) = (String::new(), 0);
    for groups in compile(call, pattern)?.captures_iter(text) {
        let whole = groups.get(0).map_or(done..done, |whole| whole.range());
        replaced.push_str(&text[done..whole.start]);
        fill(&mut replaced, template, &groups);
        done = whole.end;
    }
    Ok((replaced + &text[done..]).into())
}

fn select(call: &Call) -> Outcome {
    let [pattern, second] = call.arguments()?;
    let (template, text) = call
        .get(2)
        .map_or(Ok(("$&", second)), |text| second.string().map(|template| (template, text)))?;
    let filled = |groups: Captures| {
        let mut text = String::new();
        fill(&mut text, template, &groups);
        text
    };
    Ok(Value::list(compile(call, pattern)?.captures_iter(text.string()?).map(filled)))
}

fn separate<'a>(call: &Call<'a>) -> Outcome<Vec<&'a str>> {
    let first = call.argument()?;
    let Some(text) = call.get(1) else {
        return Ok(first
            .string()?
            .split('\n')
            .map(|line| line.strip_suffix('\r').unwrap_or(line))
            .collect());
    };
    let (pattern, text) = (first.string()?, text.string()?);
    Ok(match pattern.chars().count() {
        0 => text.split_inclusive(|_| true).collect(),
        1 => text.split(pattern).collect(),
        _ => compile(call, first)?.split(text).collect(),
    })
}

fn lines(call: &Call) -> Outcome {
    let mut lines = separate(call)?;
    lines.pop_if(|last| last.is_empty());
    Ok(lines.into())
}

fn separate_at_group(call: &Call) -> Outcome {
    let [pattern, group, text] = call.arguments()?;
    let (group, text) = (group.count()?, text.string()?);
    let (mut pieces, mut done) = (Vec::new(), 0);
    for found in compile(call, pattern)?.captures_iter(text).filter_map(|groups| groups.get(group))
    {
        pieces.push(&text[done..found.start()]);
        done = found.end();
    }
    pieces.push(&text[done..]);
    Ok(pieces.into())
}
