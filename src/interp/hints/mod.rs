//! Advice for the mistakes that beginners make most.

mod names;
mod operands;
mod pasting;
pub(super) mod unsupported;

pub(super) use names::nearest;
pub(super) use operands::{for_operation, for_power_of_call};

use super::{Diagnostic, Interpreter, Value, class};

pub(super) const MAKE_IDEAL: &str = "`ideal` makes an ideal from polynomials";

impl Interpreter {
    /// Draws hints from the values at fault. This is left until an error is reported, since `try` needs none.
    pub(super) fn add_hints(&self, diagnostic: &mut Diagnostic) {
        for (culprit, span) in std::mem::take(&mut diagnostic.culprits) {
            if diagnostic.hints.is_empty() {
                diagnostic
                    .hints
                    .extend(conversion(&diagnostic.message, &culprit).map(String::from));
            }
            self.explain_names(diagnostic, &culprit, span);
        }
        self.explain_pasted_text(diagnostic);
        diagnostic.hints.dedup();
    }
}

/// How to turn the value that was found into one that the message says was expected.
fn conversion(message: &str, found: &Value) -> Option<&'static str> {
    let (wanted, _) = message.strip_prefix("expected ")?.split_once(", found ")?;
    let wants = |noun: &str| wanted.contains(noun);
    let is_element = |value: &Value| matches!(value, Value::Element(_));
    let has_elements = found.as_list().is_some_and(|items| items.iter().any(is_element));
    Some(match found {
        Value::Rational(_) if wants(class::ZZ.noun) => {
            "`/` always gives a rational number; `//` and `floor` give integers"
        }
        Value::Real(_) if wants(class::ZZ.noun) => "`floor` and `round` give integers",
        _ if wants("an ideal") && (has_elements || is_element(found)) => MAKE_IDEAL,
        _ if wants(class::LIST.noun) && found.is(&class::ARRAY) => {
            "a list is written with braces: `{1, 2}`"
        }
        _ if wants(class::LIST.noun) && found.as_sequence().is_some() => {
            "`toList` turns a sequence into a list"
        }
        Value::Element(_) if wanted == class::FUNCTION.noun => {
            "a polynomial is not a function; one is written `t -> t^2`"
        }
        Value::Element(_) | Value::Small(_) if wants("true or false") => {
            "compare it with something, as in `f != 0`"
        }
        Value::Element(_) if wanted == class::NUMBER.noun || wanted == class::ZZ.noun => {
            "`lift(f, QQ)` or `lift(f, ZZ)` turns a constant into a number"
        }
        Value::Null => {
            "this has no value: a `;` before a closing bracket, `do` and `print` all give null"
        }
        _ => return None,
    })
}
