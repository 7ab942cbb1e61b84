//! The statements that define values with an identity, and those that fill them in.

use crate::interp::compile::Closure;
use crate::interp::{
    Entries, Function, Generic, Indexed, Outcome, Printer, Symbol, Type, Value, class,
};
use crate::poly::Ring;
use crate::syntax::{self, Operator, TokenKind};

/// A list that lies deeper is given a name, so that the parser can read any value back.
const DEEPEST_NESTING: usize = 100;

/// Whether a copy would not be `===` to the value.
pub(super) fn has_identity(value: &Value) -> bool {
    match value {
        Value::Table(table) => table.is_mutable(),
        Value::Ring(ring) => matches!(Type::of_members(ring), Type::Ring(_)),
        Value::Function(function) => !is_builtin(function),
        Value::Object(object) => !object.same(&***object),
        _ => matches!(value, Value::MutableList(_) | Value::UserClass(_)),
    }
}

fn is_builtin(function: &Function) -> bool {
    match function {
        Function::Generic(generic) => !generic.declarations().is_empty(),
        other => matches!(other, Function::Form { .. }),
    }
}

impl Printer<'_> {
    /// The name by which a workspace mentions the value, unless it is written in place.
    pub(in crate::interp) fn saved_name(&mut self, value: &Value) -> Outcome<Option<String>> {
        let stem = match value {
            Value::Symbol(symbol) => {
                let name = self.saving().names.get(value).map_or(&**symbol.name(), String::as_str);
                return Ok(Some(format!("symbol {name}")));
            }
            Value::List(_) | Value::Table(_) if self.depth > DEEPEST_NESTING => Some("part"),
            _ if !has_identity(value) => return Ok(None),
            Value::Ring(ring) => ring.variable_ring().map(|_| "ring"),
            Value::UserClass(_) => Some("Class"),
            Value::MutableList(_) | Value::Table(_) => Some("mutable"),
            Value::Function(function) if matches!(**function, Function::Generic(_)) => {
                Some("method")
            }
            _ => None,
        };
        if let Some(name) = self.saving().names.get(value) {
            return Ok(Some(name.clone()));
        }
        let (name, operator) = match (self.saving().holders.get(value).cloned(), stem) {
            (Some(global), _) => (global.to_string(), "="),
            (None, Some(stem)) => (self.new_local(stem), ":="),
            (None, None) => return Ok(None),
        };
        self.statement(|out| {
            write!(out, "{name} {operator} ")?;
            out.definition(value)
        })?;
        if let Value::Ring(ring) = value {
            let is_bound = operator == "=" && ring.base().is_none_or(|base| !has_variables(&base));
            self.saving().in_use = is_bound.then(|| Ring::clone(ring));
        }
        self.saving().names.insert(value.clone(), name.clone());
        self.saving().unfilled.push_back(value.clone());
        Ok(Some(name))
    }

    /// A name for `:=` that hides nothing which the script may mention.
    pub(super) fn new_local(&mut self, stem: &str) -> String {
        let interpreter = self.interpreter;
        let locals = &mut self.saving().locals;
        let numbered = (locals.len() + 1..).map(|number| format!("{stem}'{number}"));
        let mut candidates = std::iter::once(stem.to_string()).chain(numbered);
        let name = candidates.find(|name| !locals.contains(name) && !interpreter.knows(name));
        locals.extend(name.clone());
        name.unwrap_or_default()
    }

    /// An expression that makes the value, empty if it is a container.
    fn definition(&mut self, value: &Value) -> Outcome<()> {
        self.depth += 1;
        match value {
            Value::Ring(ring) => {
                self.free_variables(ring)?;
                self.ring_definition(ring, true)
            }
            Value::UserClass(class) => {
                let classes = [class.class.clone().into(), class.parent.clone().into()];
                self.joined("new ", &classes, " of ", "")
            }
            Value::MutableList(_) | Value::Table(_) if has_identity(value) => {
                self.joined("new ", &[value.class().into()], "", "")
            }
            Value::Function(function) if let Function::Generic(generic) = &**function => {
                let key = |name| Value::from(self.interpreter.global(name));
                let options = [
                    generic.defaults.as_ref().map(|table| Value::option(key("Options"), table)),
                    generic.folds.then(|| Value::option(key("Binary"), true)),
                    generic
                        .takes_whole
                        .then(|| Value::option(key("Dispatch"), Value::Class(&class::THING))),
                ];
                self.joined("method(", &Vec::from_iter(options.into_iter().flatten()), ", ", ")")
            }
            _ => self.own_text(value),
        }
    }

    /// Takes any values from the names of a ring's variables, since the brackets evaluate them.
    fn free_variables(&mut self, ring: &Ring) -> Outcome<()> {
        // Defining the ring below may bind the same names.
        if let Some(base) = ring.base() {
            self.saved_name(&base.into())?;
        }
        let Some(ring) = ring.variable_ring() else { return Ok(()) };
        let symbols = self.interpreter.variable_symbols(ring);
        let mut names: Vec<_> = symbols.iter().filter_map(base_of).map(Symbol::name).collect();
        names.dedup();
        self.saving().rebound.extend(names.iter().map(|&name| name.clone()));
        if ring.is_quotient() || names.is_empty() {
            return Ok(());
        }
        let frees: Vec<_> = names.iter().map(|name| format!("{name} = symbol {name}")).collect();
        self.saving().in_use = None;
        self.statement(|out| out.push(&frees.join("; ")))
    }

    /// The text of a function, with each variable that it has captured declared beforehand.
    pub(in crate::interp::print) fn saved_closure(&mut self, closure: &Closure) -> Outcome<String> {
        let mut renamings = Vec::new();
        for variable in closure.free_variables() {
            let key = Value::from(variable.clone());
            if !self.saving().names.contains_key(&key) {
                let name = self.new_local(variable.name());
                self.statement(|out| write!(out, "{name} := null"))?;
                self.saving().names.insert(key.clone(), name);
                self.saving().unfilled.push_back(key.clone());
            }
            renamings.push((&**variable.name(), self.saving().names[&key].clone()));
        }
        let source = self.interpreter.source_text(closure.span());
        let (mut text, mut copied, mut previous) = (String::new(), 0, "");
        for token in syntax::tokens(&source, 0) {
            let is_variable =
                token.kind == TokenKind::Name && !matches!(previous, "." | ".?" | "global");
            if let Some((_, new)) = renamings.iter().find(|old| is_variable && old.0 == token.text)
            {
                text.extend([&source[copied..token.range.start], new]);
                copied = token.range.end;
            }
            previous = token.text;
        }
        Ok(text + &source[copied..])
    }

    /// Gives their contents to all the values that have been defined empty.
    pub(super) fn fill_in(&mut self) -> Outcome<()> {
        while let Some(value) = self.saving().unfilled.pop_front() {
            let name = self.saving().names[&value].clone();
            self.or_omit(&format!("a part of `{name}`"), |out| out.fill(&name, &value))?;
        }
        Ok(())
    }

    fn fill(&mut self, name: &str, value: &Value) -> Outcome<()> {
        let entries: Entries = match value {
            Value::Symbol(variable) => {
                return self.statement(|out| {
                    out.joined(&format!("{name} = "), &[variable.value()], "", "")
                });
            }
            Value::Function(function) if let Function::Generic(generic) = &**function => {
                return self.methods(name, generic);
            }
            Value::MutableList(list) => {
                (0i64..).map(Value::from).zip(list.items.borrow().clone()).collect()
            }
            Value::Table(table) if table.is_mutable() => table.entries().clone(),
            Value::UserClass(class) => class.entries.borrow().clone(),
            _ => return Ok(()),
        };
        let opening = format!("{name}#(");
        entries.into_iter().try_for_each(|entry| {
            self.statement(|out| out.joined(&opening, &<[Value; 2]>::from(entry), ") = ", ""))
        })
    }

    /// Installs again the methods that programs have given a function or an operator.
    pub(super) fn methods(&mut self, name: &str, generic: &Generic) -> Outcome<()> {
        for (classes, function) in generic.installed() {
            let classes: Vec<Value> = classes.into_iter().map(Value::from).collect();
            let (opening, separator, closing) = match Operator::from_text(name) {
                None if name == "new" => ("new ".into(), " from ".into(), String::new()),
                None if name == "_=" => ("(".into(), ")_(".into(), ")".into()),
                None => (format!("{name}("), ", ".into(), ")".into()),
                Some(Operator::Apply) => ("(".into(), ") (".into(), ")".into()),
                Some(Operator::Factorial | Operator::Components) => {
                    ("(".into(), String::new(), format!("){name}"))
                }
                Some(_) if classes.len() == 1 => (format!("{name} ("), String::new(), ")".into()),
                Some(_) => ("(".into(), format!(") {name} ("), ")".into()),
            };
            self.statement(|out| {
                let (classes, operator) =
                    if name == "_=" { (&classes[..2], " = ") } else { (&classes[..], " := ") };
                out.joined(&opening, classes, &separator, &closing)?;
                out.joined(operator, &[function], "", "")
            })?;
        }
        Ok(())
    }
}

fn has_variables(ring: &Ring) -> bool {
    ring.variable_ring().is_some()
}

/// The symbol `x` of `x` or of `x_i`.
pub(super) fn base_of(variable: &Value) -> Option<&Symbol> {
    match variable {
        Value::Symbol(symbol) => Some(symbol),
        _ => variable.downcast::<Indexed>().map(|indexed| &indexed.base),
    }
}
