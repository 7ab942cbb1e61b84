//! The assignments to global variables, in an order in which none undoes another.

use rustc_hash::FxHashMap;

use super::definitions::{base_of, has_identity};
use crate::interp::{Indexed, Interpreter, Outcome, Printer, Symbol, Value};
use crate::poly::Ring;

/// A symbol or an indexed variable, and its value.
type Assignment = (Value, Value);

fn assignments(symbol: &Symbol) -> impl Iterator<Item = Assignment> {
    let indexed = symbol.indexed_values().into_iter();
    indexed
        .map(|(index, value)| (Indexed { base: symbol.clone(), index }.into(), value))
        .chain(symbol.is_assigned().then(|| (symbol.clone().into(), symbol.value())))
}

/// Restoring these would overwrite the results of the session that loads the workspace.
fn is_set_by_prompt(interpreter: &Interpreter, name: &str) -> bool {
    let is_numbered = name.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok());
    matches!(name, "oo" | "ooo" | "oooo" | "scriptCommandLine")
        || is_numbered && interpreter.global("oo").is_assigned()
}

impl Printer<'_> {
    pub(super) fn variables(&mut self) -> Outcome<()> {
        let interpreter = self.interpreter;
        // The script needs built-in names and rings' variables for itself until its end.
        let (late, early): (Vec<Symbol>, _) = interpreter
            .variables()
            .into_iter()
            .filter(|it| !is_set_by_prompt(interpreter, it.name()))
            .partition(|it| {
                self.saving().rebound.contains(it.name())
                    || interpreter.builtin(it.name()).is_assigned()
            });
        for symbol in early.iter().filter(|symbol| has_identity(&symbol.value())) {
            let value = symbol.value();
            let is_own_name = interpreter.name_of(&value).as_ref() == Some(symbol)
                || matches!(&value, Value::Function(it) if it.name() == Some(symbol.name()))
                || matches!(&value, Value::UserClass(it) if it.name.get() == Some(symbol.name()));
            if is_own_name || !self.saving().holders.contains_key(&value) {
                self.saving().holders.insert(value, symbol.name().clone());
            }
        }
        for (variable, value) in early.iter().flat_map(assignments) {
            self.or_omit(&format!("`{}`", interpreter.text(&variable)?), |out| {
                let name = if has_identity(&value) { out.saved_name(&value)? } else { None };
                if name.is_none() || name.as_deref() != variable.as_name() {
                    out.assign(&variable, |out| out.value(&value))?;
                    out.saving().in_use.take_if(|_| value.as_ring().is_some());
                }
                out.fill_in()
            })?;
        }
        interpreter.each_builtin_function(|name, generic| {
            self.or_omit(&format!("a method of `{name}`"), |out| out.methods(name, generic))
        })?;
        self.late_variables(&late)
    }

    fn assign(
        &mut self,
        variable: &Value,
        value: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        self.statement(|out| {
            match variable.downcast::<Indexed>() {
                Some(Indexed { base, index }) => {
                    out.joined("(", &[base.clone().into(), index.clone()], ")_(", ")")?;
                }
                None => out.push(variable.as_name().unwrap_or_default())?,
            }
            out.push(" = ")?;
            value(out)
        })
    }

    /// The variables of a ring, by their global names.
    fn generators(&self, ring: &Ring) -> Vec<Assignment> {
        let global = |variable: &Value| {
            let base = self.interpreter.global(base_of(variable)?.name());
            Some(match variable.downcast::<Indexed>() {
                Some(indexed) => Indexed { base, index: indexed.index.clone() }.into(),
                None => Value::from(base),
            })
        };
        let symbols = ring.variable_ring().map(|ring| self.interpreter.variable_symbols(ring));
        let names = symbols.iter().flat_map(|symbols| symbols.iter()).filter_map(global);
        names.zip(ring.generators().into_iter().map(Value::from)).collect()
    }

    /// Binds with `use` what it can, and assigns the rest from values that were computed before that.
    fn late_variables(&mut self, symbols: &[Symbol]) -> Outcome<()> {
        let wanted: Vec<Assignment> = symbols.iter().flat_map(assignments).collect();
        let (mut rings, mut bound) = (Vec::new(), FxHashMap::default());
        for (variable, value) in &wanted {
            let Value::Element(element) = value else { continue };
            let ring = element.ring();
            if !rings.contains(&ring) {
                let generators = self.generators(&ring);
                if generators.contains(&(variable.clone(), value.clone())) {
                    for (variable, generator) in generators {
                        bound.remove(&Value::from(base_of(&variable).cloned()));
                        bound.insert(variable, generator);
                    }
                    rings.push(ring);
                }
            }
        }
        let mut rest = Vec::new();
        for (variable, value) in wanted.iter().filter(|pair| bound.get(&pair.0) != Some(&pair.1)) {
            self.or_omit(&format!("`{}`", self.interpreter.text(variable)?), |out| {
                let local = out.new_local("value");
                let opening = format!("{local} := ");
                out.statement(|out| out.joined(&opening, std::slice::from_ref(value), "", ""))?;
                rest.push((variable, local, value.as_ring().is_some()));
                Ok(())
            })?;
        }
        let rings = rings.into_iter().map(|ring| self.part(&ring.into()));
        let rings = rings.collect::<Outcome<Vec<_>>>()?;
        self.fill_in()?;
        // Assigning a ring binds its variables, so those come first.
        for (variable, local, _) in rest.iter().filter(|assignment| assignment.2) {
            self.assign(variable, |out| out.push(local))?;
        }
        for ring in rings {
            self.statement(|out| write!(out, "use {ring}"))?;
        }
        for (variable, local, is_ring) in &rest {
            if !is_ring || bound.contains_key(*variable) {
                self.assign(variable, |out| out.push(local))?;
            }
        }
        let unassigned = self.saving().rebound.clone().into_iter();
        unassigned
            .filter(|name| symbols.iter().all(|symbol| symbol.name() != name))
            .filter(|name| !self.interpreter.builtin(name).is_assigned())
            .collect::<Vec<_>>()
            .iter()
            .try_for_each(|name| self.statement(|out| write!(out, "{name} = symbol {name}")))
    }
}
