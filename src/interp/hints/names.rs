//! Advice on names that have no value, or not the one that was meant.

use super::unsupported;
use crate::interp::registry::Kind;
use crate::interp::{Diagnostic, Indexed, Interpreter, Symbol, Value};
use crate::syntax::Span;

/// The candidate that `word` is most likely a misspelling of.
pub(in crate::interp) fn nearest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let lowered = word.to_lowercase();
    let allowed = ((word.chars().count() + 1) / 4).min(3);
    let near = candidates
        .filter(|candidate| *candidate != word && candidate.len().abs_diff(word.len()) <= allowed);
    let scored = near
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate));
    scored.filter(|&(distance, _)| distance <= allowed).min().map(|(_, candidate)| candidate)
}

impl Interpreter {
    /// Explains a value at fault that is a name, holds one, or was written as one.
    pub(super) fn explain_names(
        &self,
        diagnostic: &mut Diagnostic,
        culprit: &Value,
        span: Option<Span>,
    ) {
        let inner = culprit
            .as_list()
            .and_then(|items| items.iter().find(|item| matches!(item, Value::Symbol(_))));
        if let Value::Symbol(symbol) = inner.unwrap_or(culprit)
            && symbol.is_global()
        {
            self.explain_symbol(diagnostic, symbol);
        } else if let Some(variable) = culprit.downcast::<Indexed>() {
            if unsupported::advice(variable.base.name()).is_some() {
                return self.explain_symbol(diagnostic, &variable.base);
            }
            let name = self.brief(culprit);
            diagnostic.notes.push(format!("`{name}` has no value and is not a variable of a ring"));
        } else if let Some(name) = span.and_then(|span| self.reassigned_builtin(span)) {
            diagnostic
                .hints
                .push(format!("`{name}` is a built-in name, but this program has assigned to it"));
        }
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
        // Some messages have said already that the name has no value.
        let is_said = diagnostic.message.starts_with(&format!("`{name}`"));
        let preface = if is_said { String::new() } else { format!("`{name}` has no value: ") };
        let hint = if let Some(product) = self.as_product(name) {
            format!("`{name}` is read as one name: write `{product}`")
        } else if let Some(advice) = unsupported::foreign(name) {
            advice.into()
        } else if let Some(meant) = nearest(name, known).filter(|_| name.len() > 1) {
            format!("{preface}did you mean `{meant}`?")
        } else if is_said || !diagnostic.hints.is_empty() {
            return;
        } else if name.len() <= 2 && name.starts_with(char::is_lowercase) {
            format!("{preface}assign it one, or make it a variable with `R = QQ[{name}]`")
        } else {
            format!("`{name}` has no value")
        };
        diagnostic.hints.push(hint);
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
