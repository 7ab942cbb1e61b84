//! The errors for arguments that no method takes.

use super::call::Site;
use super::dispatch::{Method, parameters};
use super::hints::{self, unsupported};
use super::registry::Kind;
use super::{Failure, Generic, Interpreter, Value};
use crate::syntax::{Operator, Span};

/// How many ways of calling a function an error lists.
const USAGES_SHOWN: usize = 6;

/// "a, b or c".
pub(super) fn one_of(words: &[String]) -> String {
    match words {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => words.concat(),
    }
}

fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

#[cold]
pub(super) fn wrong_count(expected: usize, found: usize) -> Failure {
    Failure::new(format!("expected {}, found {found}", arguments(expected)))
}

pub(super) fn unknown_option<'a>(key: &Value, known: impl Iterator<Item = &'a str>) -> Failure {
    let (key, known) = (key.as_name().unwrap_or("this key"), known.collect::<Vec<_>>());
    if let Some(advice) = unsupported::advice(key) {
        return Failure::new(format!("`{key}` is not supported in alg")).hint(advice);
    }
    let failure = Failure::new(format!("`{key}` is not an option of this function"));
    match hints::nearest(key, known.iter().copied()) {
        Some(meant) => failure.hint(format!("did you mean `{meant}`?")),
        None if known.is_empty() => failure.note("with these arguments it has no options"),
        None => failure.note(format!("its options are {}", known.join(", "))),
    }
}

/// Blames the first argument at which every method has dropped out.
#[cold]
pub(super) fn no_method(
    interpreter: &Interpreter,
    generic: &Generic,
    values: &[Value],
    spans: &[Span],
    site: Option<&Site>,
) -> Failure {
    let name = generic.name.get().map_or("this function".into(), |name| format!("`{name}`"));
    let methods = generic.methods.borrow();
    let reach = |method: &Method| method.distances(values).map(|distances| distances.len());
    let operand = site.map(|site| site.operand);
    let failure = match methods.iter().filter_map(|method| reach(method)).max() {
        Some(position) if position < values.len() => {
            let furthest = methods.iter().filter(|method| reach(method) == Some(position));
            let mut wanted = Vec::new();
            for noun in
                furthest.flat_map(|method| nouns(interpreter, method, values.len(), position))
            {
                if !wanted.contains(&noun) {
                    wanted.push(noun);
                }
            }
            let span = spans.get(position).copied().or(operand);
            let failure = Failure::expected(&one_of(&wanted), &values[position], span);
            let which = if values.len() == 1 {
                "the argument".into()
            } else {
                format!("argument {}", position + 1)
            };
            failure.label(span, format!("{which} of {name}"))
        }
        Some(_) => {
            let failure =
                Failure::new(format!("{name} does not apply to these arguments")).at(operand);
            values.iter().fold(failure, |failure, value| failure.blame(value, operand))
        }
        None => {
            Failure::new(format!("{name} does not take {}", arguments(values.len()))).at(operand)
        }
    };
    let fits_reversed = matches!(values, [first, second]
        if methods.iter().any(|method| method.distances(&[second.clone(), first.clone()]).is_some_and(|it| it.len() == 2))
            && methods.iter().all(|method| reach(method) != Some(2)));
    let is_element = |value: &Value| matches!(value, Value::Element(_));
    let takes_ideal = |method| nouns(interpreter, method, 1, 0).contains(&"an ideal".into());
    let failure = match values {
        _ if fits_reversed => failure.hint("the two arguments may go the other way round"),
        [Value::Element(_) | Value::Boolean(_) | Value::List(_), ..] if name == "`solve`" => {
            failure.hint(
                "`solve` is for matrices; `roots` and `solveSystem` solve polynomial equations",
            )
        }
        [_, _, ..] if values.iter().all(is_element) && methods.iter().any(|it| takes_ideal(it)) => {
            failure.hint(hints::MAKE_IDEAL)
        }
        _ => failure,
    };
    let mut usages: Vec<_> =
        generic.declarations().iter().map(|declaration| declaration.usage).collect();
    usages.dedup();
    match usages.len() {
        0 => failure,
        1..=USAGES_SHOWN => failure.note(format!("usage: {}", usages.join("; "))),
        _ => failure.note(format!("`help {}` lists the ways to call it", name.trim_matches('`'))),
    }
}

/// What a method wants at one position.
fn nouns(interpreter: &Interpreter, method: &Method, count: usize, position: usize) -> Vec<String> {
    let noun = |name: &str| {
        let class = interpreter.declarations(name).find_map(|declaration| match declaration.kind {
            Kind::Class(class) => Some(class),
            _ => None,
        });
        class.map_or(name, |class| class.noun).to_string()
    };
    match method {
        Method::User { classes, .. } => vec![classes[position].noun()],
        Method::Builtin { signature, .. } => {
            let names = parameters(signature, count).and_then(|mut names| names.nth(position));
            names.unwrap_or_default().split('|').map(noun).collect()
        }
    }
}

#[cold]
pub(super) fn no_operation(
    interpreter: &Interpreter,
    operator: &str,
    operands: &[Value],
    site: Option<&Site>,
) -> Failure {
    let span = |index: usize| site.and_then(|site| site.arguments.get(index).copied());
    let is_adjacency = operator == Operator::Apply.text();
    let message = match operands {
        [Value::Symbol(name), _] if is_adjacency => {
            format!("`{}` is not a function: it has no value", name.name())
        }
        [left, right] if is_adjacency => {
            format!("cannot apply {} to {}", left.noun(), right.noun())
        }
        [left, right] => {
            format!("`{operator}` does not apply to {} and {}", left.noun(), right.noun())
        }
        [container, _, _] => format!("cannot assign to this part of {}", container.noun()),
        _ => format!(
            "`{operator}` does not apply to {}",
            operands.first().map(Value::noun).unwrap_or_default()
        ),
    };
    let mut failure = Failure::new(message).at(site.map(|site| site.span));
    for (index, operand) in operands.iter().enumerate().take(2) {
        failure = failure.label(span(index), operand.noun()).blame(operand, span(index));
    }
    match hints::for_operation(interpreter, operator, operands, site) {
        Some(hint) => failure.hint(hint),
        None => failure,
    }
}
