//! Advice for the mistakes that beginners make most.

use super::call::Site;
use super::registry::Kind;
use super::{Diagnostic, Indexed, Interpreter, Symbol, Value, class, unsupported};
use crate::syntax::{self, Span};

/// Longer pieces of the program are not quoted in a hint.
const LONGEST_QUOTATION: usize = 40;

/// The candidate that `word` is most likely a misspelling of.
pub(super) fn nearest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let lowered = word.to_lowercase();
    let allowed = (word.chars().count() / 3).min(3);
    let near = candidates
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= allowed);
    let scored = near
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate));
    scored.filter(|&(distance, _)| distance <= allowed).min().map(|(_, candidate)| candidate)
}

fn is_algebraic(value: &Value) -> bool {
    matches!(value, Value::Element(_) | Value::Symbol(_)) || value.is(&class::NUMBER)
}

/// Advice on operands that an operator has no method for.
pub(super) fn for_operation(
    interpreter: &Interpreter,
    operator: &str,
    operands: &[Value],
    site: Option<&Site>,
) -> Option<String> {
    let [left, right] = operands else { return None };
    let written = |index: usize| {
        let text = site
            .and_then(|site| site.arguments.get(index))
            .map(|span| interpreter.source_text(*span));
        text.filter(|text| text.len() <= LONGEST_QUOTATION && !text.contains('\n'))
    };
    let (first, second) = (written(0).unwrap_or("a".into()), written(1).unwrap_or("b".into()));
    Some(match (operator, left) {
        ("SPACE", Value::Symbol(_)) => return None,
        ("SPACE", Value::Element(_))
            if syntax::is_name(&first) && second.starts_with('(') && !is_algebraic(right) =>
        {
            format!("to evaluate a polynomial, write `sub({first}, {{x => 1}})` or `{first}[1, 2]`")
        }
        ("SPACE", Value::Element(_)) if syntax::is_name(&first) && right.is(&class::NUMBER) => {
            format!(
                "to evaluate a polynomial, write `sub({first}, {{x => {second}}})`; to multiply, `{first}*{second}`"
            )
        }
        ("SPACE", _) if is_algebraic(left) && is_algebraic(right) => {
            format!("multiplication needs a `*`: write `{first}*{second}`")
        }
        ("SPACE", Value::List(_) | Value::MutableList(_) | Value::Table(_) | Value::String(_)) => {
            format!("to take an item, write `{first}#{}`", second.trim_matches(['[', ']']))
        }
        (_, Value::Null) if first.starts_with("print") => {
            format!(
                "`print` takes only what directly follows it: write `print({} {operator} {second})`",
                first[5..].trim()
            )
        }
        ("#" | "-", Value::Function(_)) => {
            format!("put the argument in parentheses: `{first}({operator}{second})`")
        }
        ("**", _) if is_algebraic(left) => format!("a power is written `{first}^{second}`"),
        ("+", Value::String(_)) => "strings are joined with `|`".into(),
        ("|", Value::String(_)) => format!("convert it first: `toString({second})`"),
        ("||" | "|", Value::Boolean(_)) => "write `or`".into(),
        ("&", Value::Boolean(_)) => "write `and`".into(),
        ("==", _) => "`===` compares values of any two kinds".into(),
        ("^" | "_" | "#", _) => {
            return applied_first(interpreter, site?, &first, operator, &second);
        }
        _ => return None,
    })
}

/// For `f(x)^2`, which is `f(x^2)`.
fn applied_first(
    interpreter: &Interpreter,
    site: &Site,
    first: &str,
    operator: &str,
    second: &str,
) -> Option<String> {
    let source = interpreter.source(site.span.source);
    let before = source.text[..site.span.range().start].trim_end_matches(' ');
    let function = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
    let space = if first.starts_with(['(', '{']) { "" } else { " " };
    syntax::is_name(function).then(|| {
        format!("`{operator}` binds tighter than applying a function: write `({function}{space}{first}){operator}{second}`")
    })
}

impl Interpreter {
    /// Draws hints from the values at fault. This is left until an error is reported, since `try` needs none.
    pub(super) fn add_hints(&self, diagnostic: &mut Diagnostic) {
        for (culprit, span) in std::mem::take(&mut diagnostic.culprits) {
            let inner = culprit
                .as_list()
                .and_then(|items| items.iter().find(|item| matches!(item, Value::Symbol(_))));
            if let Value::Symbol(symbol) = inner.unwrap_or(&culprit)
                && symbol.is_global()
            {
                self.explain_symbol(diagnostic, symbol);
            } else if let Some(variable) = culprit.downcast::<Indexed>() {
                if unsupported::advice(variable.base.name()).is_some() {
                    return self.explain_symbol(diagnostic, &variable.base);
                }
                let name = self.text(&culprit).unwrap_or_else(|_| variable.base.name().to_string());
                diagnostic
                    .notes
                    .push(format!("`{name}` has no value and is not a variable of a ring"));
            } else if let Some(name) = span.and_then(|span| self.reassigned_builtin(span)) {
                diagnostic.hints.push(format!(
                    "`{name}` is a built-in name, but this program has assigned to it"
                ));
            }
        }
        diagnostic.hints.dedup();
    }

    fn reassigned_builtin(&self, span: Span) -> Option<String> {
        let name = self.source_text(span);
        let is_function = self
            .declarations(&name)
            .any(|declaration| matches!(declaration.kind, Kind::Method { .. }));
        (is_function && self.global(&name).value() != self.builtin(&name).value()).then_some(name)
    }

    fn explain_symbol(&self, diagnostic: &mut Diagnostic, symbol: &Symbol) {
        let name = &**symbol.name();
        if symbol.is_assigned() || self.declarations(name).next().is_some() {
            return;
        }
        if let Some(advice) = unsupported::advice(name) {
            diagnostic.message = format!("`{name}` is not supported in alg");
            diagnostic.labels.clear();
            diagnostic.notes.clear();
            diagnostic.hints = vec![advice.into()];
            return;
        }
        let variables = self.variables();
        let known = variables
            .iter()
            .map(|variable| &**variable.name())
            .chain(self.builtins().map(|builtin| builtin.name));
        diagnostic.hints.push(if let Some(product) = self.as_product(name) {
            format!("`{name}` is read as one name: write `{product}`")
        } else if let Some(advice) = unsupported::foreign(name) {
            advice.into()
        } else if let Some(meant) = nearest(name, known).filter(|_| name.len() > 1) {
            format!("`{name}` has no value: did you mean `{meant}`?")
        } else if name.len() <= 2 {
            format!(
                "`{name}` has no value: assign it one, or make it a variable with `R = QQ[{name}]`"
            )
        } else {
            format!("`{name}` has no value")
        });
    }

    /// A name such as `xy` or `x2y` as the product of the ring variables that it runs together.
    fn as_product(&self, name: &str) -> Option<String> {
        let variables = self.variables();
        let elements =
            variables.iter().filter(|variable| matches!(variable.value(), Value::Element(_)));
        let names: Vec<&str> = elements.map(|variable| &**variable.name()).collect();
        let (mut factors, mut rest) = (Vec::new(), name);
        while !rest.is_empty() {
            let factor = names
                .iter()
                .filter(|name| rest.starts_with(**name))
                .max_by_key(|name| name.len())?;
            let tail = &rest[factor.len()..];
            rest = tail.trim_start_matches(|character: char| character.is_ascii_digit());
            let exponent = &tail[..tail.len() - rest.len()];
            factors.push(if exponent.is_empty() {
                factor.to_string()
            } else {
                format!("{factor}^{exponent}")
            });
        }
        Some(factors.join("*"))
    }
}
