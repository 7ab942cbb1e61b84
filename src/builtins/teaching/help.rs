//! `help`, and the reference that is written from the same declarations.

use std::fmt::Write;

use indexmap::{IndexMap, IndexSet};

use crate::builtins::prelude::*;
use crate::interp::registry::Kind;
use crate::interp::{Form, Topic};

const WIDTH: usize = 80;
const MOST_MATCHES: usize = 40;

const OVERVIEW: &str = "\
Type a statement to see its value; end it with ; to hide the value. For example:

    R = QQ[x,y]
    I = ideal(x^2 + y^2 - 1, x - y)
    gens gb I
    explain eliminate({x}, I)

    oo, o3            the last value; the value of input 3
    help saturate     what a name means, with an example
    help \"resultant\"  the same for an operator; or search the help for words
    Tab, Up, Ctrl-R   complete a name, recall an input, search the inputs
    Ctrl-C            stop a computation, keeping all variables
    restart, exit     forget all variables; leave

`alg learn` is a course of exercises. These list the names of each topic:
";

pub static BUILTINS: &[Builtin] = &[
    form("help", help)
        .doc(
            "help name, help \"words\"",
            "Shows what a name or an operator means. For a topic it lists the names, and for other words \
             those whose help mentions them.",
        )
        .example("help infinity", "infinity\n    A value greater than every number."),
    alias("viewHelp", "help"),
    constant("scriptCommandLine", || Value::list([""; 0]))
        .help("The list of the script's file name and the words that follow it on the command line."),
];

fn help(form: &mut Form) -> Outcome {
    let interpreter = form.interpreter;
    let text = match form.name().and_then(|name| help_entry(interpreter, name)) {
        Some(text) => text,
        None => about(interpreter, &form.evaluate()?)?,
    };
    interpreter.write(&text).map(Value::from)
}

fn about(interpreter: &Interpreter, subject: &Value) -> Outcome<String> {
    if subject.as_sequence().is_some_and(<[Value]>::is_empty) {
        return Ok(overview(interpreter));
    }
    if let Some(words) = subject.as_str().or(subject.as_name()) {
        return Ok(help_entry(interpreter, words).unwrap_or_else(|| search(interpreter, words)));
    }
    if let Value::Function(function) = subject
        && let Some(text) = function.name().and_then(|name| help_entry(interpreter, name))
    {
        return Ok(text);
    }
    let class = interpreter.text(&subject.class().into())?;
    let more = help_entry(interpreter, &class).unwrap_or_default();
    Ok(format!("{} is {}.\n{more}", interpreter.brief(subject), subject.noun()))
}

/// What `help` alone shows.
pub fn overview(interpreter: &Interpreter) -> String {
    let topics = interpreter.topics().iter().map(|topic| format!("    help \"{}\"\n", topic.title));
    format!("{OVERVIEW}\n{}", topics.collect::<String>())
}

/// The help of a built-in name or operator.
pub fn help_entry(interpreter: &Interpreter, name: &str) -> Option<String> {
    if let Kind::Alias(original) = interpreter.declarations(name).next()?.kind {
        let text = help_entry(interpreter, original)?;
        return Some(format!("{name} is another name for {original}.\n{text}"));
    }
    let mut text = String::new();
    for builtin in interpreter.declarations(name) {
        text += &format!("{}\n{}", builtin.usage, paragraph(&description(builtin)));
    }
    for (input, output) in
        interpreter.declarations(name).filter_map(|builtin| builtin.example).take(3)
    {
        text += "Example:\n";
        text.extend(example(input, output).lines().map(|line| format!("    {line}\n")));
    }
    Some(text)
}

fn description(builtin: &Builtin) -> String {
    match builtin.options {
        [] => builtin.help.into(),
        options => format!("{} Options: {}.", builtin.help, options.join(", ")),
    }
}

/// A program, followed by its result as a comment.
fn example(input: &str, output: &str) -> String {
    output.lines().fold(format!("{input}\n"), |text, line| text + "-- " + line + "\n")
}

/// Text with its long lines broken at spaces, and each line indented.
pub fn wrap(text: &str, indent: &str) -> String {
    let mut wrapped = String::new();
    for mut line in text.lines() {
        while let Some((limit, _)) = line.char_indices().nth(WIDTH - indent.len())
            && let Some(cut) = line[..limit].rfind(' ').filter(|&cut| cut > 0)
        {
            wrapped.extend([indent, &line[..cut], "\n"]);
            line = &line[cut + 1..];
        }
        wrapped.extend([indent, line, "\n"]);
    }
    wrapped
}

fn paragraph(text: &str) -> String {
    wrap(text, "    ")
}

fn fold(text: &str) -> String {
    text.to_lowercase().replace('ö', "o").replace("oe", "o").replace('é', "e")
}

fn search(interpreter: &Interpreter, words: &str) -> String {
    let folded = fold(words);
    let list = |names: IndexSet<&str>| paragraph(&Vec::from_iter(names).join(" "));
    if let Some(topic) = interpreter.topics().iter().find(|topic| fold(topic.title) == folded) {
        return format!("{}:\n{}", topic.title, list(chapter(topic).into_keys().collect()));
    }
    let mentions = |builtin: &&Builtin| {
        let text = fold(&format!("{} {}", builtin.name, builtin.help));
        folded.split_whitespace().all(|word| text.contains(word))
    };
    let is_near = |builtin: &&Builtin| {
        strsim::osa_distance(&fold(builtin.name), &folded) <= (folded.len() / 4).min(2)
    };
    let found =
        interpreter.builtins().filter(is_near).chain(interpreter.builtins().filter(mentions));
    let names: IndexSet<&str> = found.map(|builtin| builtin.name).collect();
    match names.len() {
        0 => format!("There is no help for `{words}`. `help()` lists the topics.\n"),
        1..=MOST_MATCHES => format!("For `{words}`, see:\n{}", list(names)),
        count => format!("The help of {count} names mentions `{words}`; add another word.\n"),
    }
}

/// The declarations of a topic by name, in alphabetical order.
fn chapter(topic: &Topic) -> IndexMap<&'static str, Vec<&'static Builtin>> {
    let mut entries: IndexMap<_, Vec<_>> = IndexMap::new();
    topic.builtins().for_each(|builtin| entries.entry(builtin.name).or_default().push(builtin));
    entries.sort_by_cached_key(|name, _| (name.to_lowercase(), *name));
    entries
}

/// The text of `docs/reference.md`.
pub fn reference(topics: &[&Topic]) -> String {
    let mut page = String::from(
        "# Reference\n\nEvery built-in name, as `help` shows it at the prompt. In an example, the comment \
         is what the program prints,\nthen `toString` of its last value. `alg reference` writes this page \
         from the declarations, and the tests run each example.\n\n",
    );
    for topic in topics {
        _ = writeln!(
            page,
            "- [{}](#{})",
            topic.title,
            topic.title.to_lowercase().replace(' ', "-").replace(',', "")
        );
    }
    for topic in topics {
        _ = write!(page, "\n## {}\n", topic.title);
        for (name, declarations) in chapter(topic) {
            _ = write!(page, "\n### `{name}`\n\n");
            for builtin in &declarations {
                _ = match builtin.kind {
                    Kind::Alias(original) => writeln!(page, "- Another name for `{original}`."),
                    _ => {
                        writeln!(page, "- `{}`: {}", builtin.usage, markdown(&description(builtin)))
                    }
                };
            }
            let examples = declarations.iter().filter_map(|builtin| builtin.example);
            let examples: String = examples.map(|(input, output)| example(input, output)).collect();
            if !examples.is_empty() {
                _ = write!(page, "\n```macaulay2\n{examples}```\n");
            }
        }
    }
    page
}

/// Text that Markdown shows as it is, but for the parts between backquotes.
fn markdown(text: &str) -> String {
    let (mut escaped, mut in_code) = (String::new(), false);
    for character in text.chars() {
        in_code ^= character == '`';
        if !in_code && "\\*_<[$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

#[cfg(test)]
mod tests {
    use crate::builtins::testing::run;

    #[test]
    fn help_takes_names_operators_values_and_words() {
        assert!(run("print = 1; help print").contains("Example:"));
        assert!(run("help \"+\"").contains("x + y"));
        assert!(run("help quit").starts_with("quit is another name for exit.\nexit n"));
        assert!(run("L = {1}; help L").starts_with("{1} is a list.\nList"));
        assert!(run("help toStrng").contains("toString"));
        assert!(run("help \"teaching\"").contains("viewHelp"));
        assert!(run("help \"zzzz\"").starts_with("There is no help"));
        assert!(run("help()").contains("help \"Teaching\""));
    }
}
