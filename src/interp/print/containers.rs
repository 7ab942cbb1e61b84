//! The text of lists, tables and factorizations.

use super::{Printer, Style};
use crate::interp::{Failure, Outcome, Table, Type, Value, class};

impl Printer<'_> {
    pub(super) fn list(&mut self, class: &Type, items: &[Value]) -> Outcome<()> {
        let (tight, tex) = (self.style == Style::External, self.style == Style::Tex);
        let comma = if tex {
            ",\\:"
        } else if tight {
            ","
        } else {
            ", "
        };
        let (opening, closing) = if tex { ("\\left\\{", "\\right\\}") } else { ("{", "}") };
        let Type::Native(native) = class else {
            return self.classed(class, |out| out.joined(opening, items, comma, closing));
        };
        match (native.name, items) {
            ("List", _) => self.joined(opening, items, comma, closing),
            ("Array", _) if tex => self.joined("\\left[", items, comma, "\\right]"),
            ("Array", _) => self.joined("[", items, comma, "]"),
            ("Sequence", _) if tex => self.joined("\\left(", items, ",\\,", "\\right)"),
            ("Sequence", [_]) => self.joined(if tight { "1:(" } else { "1 : (" }, items, "", ")"),
            ("Sequence", _) => {
                self.joined("(", items, if self.style == Style::Display { ", " } else { "," }, ")")
            }
            ("Option", [key, value]) => self.option(key, value),
            ("VerticalList", _) if self.style == Style::Display && !self.is_nested() => {
                self.joined("{", items, ",\n ", "}")
            }
            ("Time", [seconds, value]) if self.style == Style::Display => {
                self.joined("", &[value.clone(), seconds.clone()], "  -- ", " seconds")
            }
            ("Product", _) if !tight => self.product(items),
            ("Power", [base, Value::Small(1)]) if !tight => self.value(base),
            ("Power", [base, exponent]) if !tight => self.power(base, exponent),
            ("Divide", [_, _]) if tex => self.joined("\\frac{", items, "}{", "}"),
            ("Divide", [_, _]) if !tight => self.joined("(", items, ")/(", ")"),
            // Such a class has no name of its own: that belongs to the function that makes its instances.
            (name, _)
                if tight
                    && matches!(self.interpreter.builtin(name).value(), Value::Function(_)) =>
            {
                self.joined(&format!("{name}("), items, comma, ")")
            }
            _ => self.classed(class, |out| out.joined(opening, items, comma, closing)),
        }
    }

    /// Contents under the name of their class.
    fn classed(
        &mut self,
        class: &Type,
        contents: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let is_table = class.inherits(&Type::Native(&class::HASH_TABLE));
        let evaluable = self.style == Style::External
            || is_table && (self.style == Style::Plain || self.quotes);
        let (before, after) = if evaluable { ("new ", " from ") } else { ("", "") };
        self.joined(before, &[class.clone().into()], "", after)?;
        contents(self)
    }

    fn option(&mut self, key: &Value, value: &Value) -> Outcome<()> {
        // `new` and `=>` would otherwise reach over the arrow.
        let text = self.part(key)?;
        if key.as_option().is_some() || text.starts_with("new ") && key.as_str().is_none() {
            write!(self, "({text})")?;
        } else {
            self.push(&text)?;
        }
        self.push(if self.style == Style::Tex { "\\ \\Rightarrow \\ " } else { " => " })?;
        self.value(value)
    }

    pub(super) fn container(&mut self, value: &Value) -> Outcome<()> {
        if let (Style::Display | Style::Tex, Type::Native(class)) = (self.style, value.class())
            && let Some(text) = (class.layout)(value, self.style)
                .filter(|text| !(self.is_nested() && text.contains('\n')))
        {
            return self.push(&text);
        }
        let is_mutable = !matches!(value, Value::Table(table) if !table.is_mutable());
        if is_mutable && self.style != Style::External {
            // As in Macaulay2, `peek` shows what is inside.
            let count = value.length().unwrap_or_default();
            return self.verbatim_if_tex(|out| {
                out.value(&value.class().into())?;
                write!(out, "{{...{count}...}}")
            });
        }
        if is_mutable && self.open.contains(value) {
            return Err(Failure::new(format!(
                "{} that holds itself cannot be written out",
                value.noun()
            )));
        }
        self.open.push(value.clone());
        let outcome = self.contents(value);
        self.open.pop();
        outcome
    }

    /// Writes out a mutable list or any table: `peek`.
    pub fn contents(&mut self, value: &Value) -> Outcome<()> {
        self.depth += 1;
        let outcome = match value {
            Value::MutableList(list) => self.list(&list.class, &list.items.borrow().clone()),
            Value::Table(table) => self.table(table),
            _ => self.value(value),
        };
        self.depth -= 1;
        outcome
    }

    fn table(&mut self, table: &Table) -> Outcome<()> {
        let mut pairs = table.pairs();
        pairs.sort_by(|a, b| key_order(&a.0, &b.0));
        let list = Type::Native(&class::LIST);
        if table.class.is(&class::SET) {
            self.push(if self.style == Style::Tex { "" } else { "set " })?;
            return self.list(&list, &pairs.into_iter().map(|pair| pair.0).collect::<Vec<_>>());
        }
        let entries: Vec<Value> =
            pairs.into_iter().map(|(key, value)| Value::option(key, value)).collect();
        self.classed(&table.class, |out| out.list(&list, &entries))
    }

    /// Integers stand bare, as in `-2^2*3`; other factors in parentheses, as in `(x-1)*(x+1)^2`.
    fn product(&mut self, factors: &[Value]) -> Outcome<()> {
        match factors {
            [] => self.push("1"),
            [Value::List(sign), rest @ ..] if sign.items == [Value::Small(-1), Value::Small(1)] => {
                self.push("-").and_then(|()| self.product(rest))
            }
            _ => factors.iter().enumerate().try_for_each(|(index, factor)| {
                if index > 0 {
                    self.push(if self.style == Style::Tex { "\\times " } else { "*" })?;
                }
                match factor {
                    Value::List(power)
                        if factor.is(&class::POWER)
                            && let [base, exponent] = &power.items[..] =>
                    {
                        self.power(base, exponent)
                    }
                    _ => self.value(factor),
                }
            }),
        }
    }

    fn power(&mut self, base: &Value, exponent: &Value) -> Outcome<()> {
        let tex = self.style == Style::Tex;
        match base.as_integer() {
            Some(integer) if !integer.is_negative() => self.value(base)?,
            _ if tex => self.joined("\\left(", std::slice::from_ref(base), "", "\\right)")?,
            _ => self.joined("(", std::slice::from_ref(base), "", ")")?,
        }
        match exponent {
            Value::Small(1) => Ok(()),
            _ if tex => self.joined("^{", std::slice::from_ref(exponent), "", "}"),
            _ => self.joined("^", std::slice::from_ref(exponent), "", ""),
        }
    }
}

/// Numbers, then names and strings, then lists of these, each in order; other keys stay as they were inserted.
fn key_order(left: &Value, right: &Value) -> std::cmp::Ordering {
    crate::interp::guard_stack();
    let word = |key: &Value| key.as_str().or(key.as_name()).map(str::to_lowercase);
    let rank =
        |key: &Value| [key.as_real().is_none(), word(key).is_none(), key.as_list().is_none()];
    rank(left).cmp(&rank(right)).then_with(|| {
        match (left.as_real(), right.as_real(), left.as_list(), right.as_list()) {
            (Some(a), Some(b), ..) => a.total_cmp(&b),
            (.., Some(a), Some(b)) => {
                let unequal =
                    a.iter().zip(b).map(|(a, b)| key_order(a, b)).find(|order| order.is_ne());
                unequal.unwrap_or(a.len().cmp(&b.len()))
            }
            _ => word(left).cmp(&word(right)),
        }
    })
}
