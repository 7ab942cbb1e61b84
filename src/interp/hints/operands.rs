//! Advice on operands that an operator has no method for.

use crate::interp::call::Site;
use crate::interp::{Interpreter, Value, class};
use crate::syntax::{self, Operator, Span};

/// Longer pieces of the program are not quoted in a hint.
const LONGEST_QUOTATION: usize = 40;

fn is_algebraic(value: &Value) -> bool {
    matches!(value, Value::Element(_) | Value::Symbol(_)) || value.is(&class::NUMBER)
}

/// The two sides of an operation, with their text.
struct Operands<'a> {
    left: &'a Value,
    right: &'a Value,
    first: String,
    second: String,
}

fn quotation(interpreter: &Interpreter, span: Option<Span>, otherwise: &str) -> String {
    let text = span.map(|span| interpreter.source_text(span).trim().to_string());
    let text = text.filter(|text| text.len() <= LONGEST_QUOTATION && !text.contains('\n'));
    text.unwrap_or_else(|| otherwise.into())
}

pub(in crate::interp) fn for_operation(
    interpreter: &Interpreter,
    operator: &str,
    operands: &[Value],
    site: Option<&Site>,
) -> Option<String> {
    let [left, right, ..] = operands else { return None };
    let span = |index: usize| site.and_then(|site| site.arguments.get(index).copied());
    let (first, second) =
        (quotation(interpreter, span(0), "a"), quotation(interpreter, span(1), "b"));
    let operands = Operands { left, right, first, second };
    if operator == Operator::Apply.text() {
        // The span of the argument leaves out its parentheses.
        let rest = site.map(|site| {
            Span::new(site.span.source, site.function.range().end..site.span.range().end)
        });
        return Operands { second: quotation(interpreter, rest, "b"), ..operands }.adjacent();
    }
    let applied = || applied_first(interpreter, site?, &operands, operator);
    matches!(operator, "^" | "_" | "#")
        .then(applied)
        .flatten()
        .or_else(|| operands.around(operator))
}

impl Operands<'_> {
    /// What is written between any brackets round the second operand.
    fn inner(&self) -> &str {
        let inner = self.second.strip_prefix(['(', '[', '{']);
        inner.and_then(|inner| inner.strip_suffix([')', ']', '}'])).unwrap_or(&self.second)
    }

    fn left_is(&self, name: &str) -> bool {
        self.left.class().lineage().any(|class| Value::from(class).as_name() == Some(name))
    }

    /// `ZZ` for `Z`, and so on.
    fn number_ring(&self) -> Option<String> {
        let letter = self.left.as_name().filter(|name| ["Z", "Q", "R", "C"].contains(name))?;
        Some(format!("the ring of numbers is written `{letter}{letter}`"))
    }

    /// How to take a part of the first operand.
    fn indexing(&self) -> Option<String> {
        let (first, inner) = (&self.first, self.inner());
        Some(match self.left {
            _ if self.left.length().is_some() => {
                format!("to take an item, write `{first}#{inner}`")
            }
            _ if self.left_is("Matrix") || self.left_is("MutableMatrix") => {
                format!(
                    "an entry is `{first}_(i,j)` and a column `{first}_j`; `entries {first}` lists the rows"
                )
            }
            _ if self.left_is("Ideal") => {
                format!("a generator is `{first}_{inner}`, and `{first}_*` lists them all")
            }
            _ => return None,
        })
    }

    fn adjacent(&self) -> Option<String> {
        let Operands { left, right, first, second } = self;
        let (inner, is_array) = (self.inner(), right.is(&class::ARRAY));
        let is_call = syntax::is_name(first) && second.starts_with('(');
        Some(match left {
            Value::Symbol(_) => return self.number_ring().filter(|_| is_array),
            _ if is_array && let Some((function, ring)) = first.split_once(' ') => {
                format!(
                    "`[` binds looser than applying a function: write `{function}({ring}{second})`"
                )
            }
            Value::Element(_) if is_call && right.as_sequence().is_some() => {
                format!(
                    "to evaluate a polynomial, write `{first}[{inner}]` or `sub({first}, {{x => 1}})`"
                )
            }
            Value::Element(_) if is_call && right.is(&class::NUMBER) => format!(
                "to evaluate a polynomial, write `sub({first}, {{x => {inner}}})`; to multiply, `{first}*{second}`"
            ),
            _ if is_algebraic(left) && is_algebraic(right)
                || self.left_is("Matrix") && left.class() == right.class() =>
            {
                format!("multiplication needs a `*`: write `{first}*{second}`")
            }
            Value::Ring(_) if right.as_list().is_some() || is_algebraic(right) => {
                format!("the variables of a ring go in square brackets: `{first}[{inner}]`")
            }
            Value::Class(class) if matches!(class.name, "Ideal" | "Matrix" | "Vector" | "Set") => {
                format!(
                    "`{}` is a class; the function is `{}`",
                    class.name,
                    class.name.to_lowercase()
                )
            }
            Value::String(_) if right.as_str().is_some() => "strings are joined with `|`".into(),
            _ => return self.indexing(),
        })
    }

    fn around(&self, operator: &str) -> Option<String> {
        let Operands { left, right, first, second } = self;
        Some(match (operator, left, right) {
            (_, Value::Null, _) if let Some(printed) = first.strip_prefix("print") => format!(
                "`print` takes only what directly follows it: write `print({} {operator} {second})`",
                printed.trim()
            ),
            ("#" | "-", Value::Function(_), _) => {
                format!("put the argument in parentheses: `{first}({operator}{second})`")
            }
            ("/", Value::Symbol(_), _) => return self.number_ring(),
            ("**", ..) if is_algebraic(left) => format!("a power is written `{first}^{second}`"),
            ("+", Value::String(_), _) => "strings are joined with `|`".into(),
            ("|", Value::String(_), _) => format!("convert it first: `toString({second})`"),
            ("||" | "|", Value::Boolean(_), _) => "write `or`".into(),
            ("&", Value::Boolean(_), _) => "write `and`".into(),
            ("==" | "<" | "<=" | ">" | ">=", _, Value::Boolean(_))
                if second.contains(['<', '>', '=']) =>
            {
                "comparisons do not chain: write `a < b and b < c`".into()
            }
            (_, Value::List(_), Value::Small(_)) if first.starts_with("degree") => {
                format!("the degree of a polynomial is a list: write `first {first}`")
            }
            ("+" | "|", Value::List(_), _) if right.as_list().is_none() => {
                format!("to add an item, write `append({first}, {second})`")
            }
            ("==", ..) => "`===` compares values of any two kinds".into(),
            ("^", Value::Element(_), Value::Rational(exponent)) if !exponent.is_integer() => {
                "polynomials have whole exponents: for a root of f, add a variable r and the equation r^2 - f".into()
            }
            ("^" | "_" | ".." | "..<", _, Value::Rational(_)) => {
                "`/` always gives a rational number; `//` gives an integer".into()
            }
            ("_" | "=", _, Value::Symbol(_) | Value::Function(_)) if syntax::is_name(first) => {
                format!(
                    "a name cannot contain `_`: `{first}_{second}` is `{first}` with a subscript"
                )
            }
            ("_" | "=", ..) if syntax::is_name(first) && self.left.length().is_none() => {
                format!(
                    "`{first}` has a value; after `{first} = symbol {first}` it can take subscripts"
                )
            }
            ("=", Value::List(_), _) => {
                "a list cannot be changed: use `new MutableList from L` and `L#i = x`".into()
            }
            (".", _, Value::Symbol(function)) if function.is_assigned() => {
                format!("a function goes before its argument: `{second} {first}`")
            }
            ("#", ..) => return self.indexing(),
            _ => return None,
        })
    }
}

/// For `ideal(x, y)^2`, which is `ideal((x, y)^2)`.
fn applied_first(
    interpreter: &Interpreter,
    site: &Site,
    Operands { first, second, .. }: &Operands,
    operator: &str,
) -> Option<String> {
    let source = interpreter.source(site.span.source);
    let before = source.text[..site.span.range().start].trim_end_matches(' ');
    let function = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
    let space = if first.starts_with(['(', '{']) { "" } else { " " };
    (syntax::is_name(function) && function != "print").then(|| {
        format!("`{operator}` binds tighter than applying a function: write `({function}{space}{first}){operator}{second}`")
    })
}

/// The warning for `f(x)^2`, which is `f(x^2)` and so often runs without an error.
pub(in crate::interp) fn for_power_of_call(
    interpreter: &Interpreter,
    function: &str,
    base: Span,
    exponent: Span,
) -> String {
    let (base, exponent) =
        (quotation(interpreter, Some(base), "(x)"), quotation(interpreter, Some(exponent), "n"));
    format!(
        "`{function}{base}^{exponent}` means `{function}({base}^{exponent})`; for a power of the result, write `({function}{base})^{exponent}`"
    )
}
