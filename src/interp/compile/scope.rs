//! Resolves names. The scopes are the file, function bodies and `for` loops.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Code, Compiler, Frame, Variable};
use crate::interp::{Outcome, Symbol, Value};
use crate::syntax::{Name, Quote};

#[derive(Clone, Default)]
pub struct FileScope {
    pub variables: IndexMap<Name, Symbol, FxBuildHasher>,
    /// Whether other names have their built-in meanings, whatever the program assigns.
    pub is_library: bool,
}

#[derive(Default)]
pub(super) struct FunctionScope {
    /// The visible locals with their slots, latest last.
    locals: Vec<(Name, usize)>,
    pub slot_count: usize,
    /// The variables taken from the enclosing function, as that function knows them.
    pub captures: Vec<(Name, Variable)>,
    pub file_variables: Vec<Symbol>,
    open_loops: usize,
}

impl Variable {
    /// The variable as a symbol, which shares its value.
    pub(super) fn symbol(&self, name: &Name, frame: &mut Frame) -> Symbol {
        match self {
            Variable::Local(slot) => frame.slots[*slot].share(name),
            Variable::Captured(index) => frame.captures[*index].clone(),
            Variable::Fixed(symbol) => symbol.clone(),
        }
    }

    #[inline(always)]
    pub(super) fn assign_small(&self, frame: &mut Frame, small: i64) {
        match self {
            Variable::Local(slot) => frame.slots[*slot].set_small(small),
            Variable::Captured(index) => frame.captures[*index].set_small(small),
            Variable::Fixed(symbol) => symbol.set_small(small),
        }
    }

    #[inline(always)]
    pub(super) fn assign(&self, frame: &mut Frame, value: Value) -> Outcome<()> {
        match self {
            Variable::Local(slot) => frame.slots[*slot].set(value),
            Variable::Captured(index) => frame.captures[*index].set(value),
            Variable::Fixed(symbol) => return frame.interpreter.assign(symbol, value),
        }
        Ok(())
    }
}

impl Compiler<'_> {
    pub(super) fn function(&mut self) -> &mut FunctionScope {
        self.functions.last_mut().expect("the statement's own scope is never closed")
    }

    pub(super) fn global(&self, name: &str) -> Symbol {
        if self.file.is_library {
            self.interpreter.builtin(name)
        } else {
            self.interpreter.global(name)
        }
    }

    /// A new variable, visible from here to the end of the innermost scope.
    pub(super) fn declare(&mut self, name: &Name) -> Variable {
        if self.functions.len() == 1 && self.function().open_loops == 0 {
            let symbol = Symbol::new(name.clone(), false, Some(Value::Null));
            self.file.variables.insert(name.clone(), symbol.clone());
            return Variable::Fixed(symbol);
        }
        Variable::Local(self.declare_local(name))
    }

    pub(super) fn declare_local(&mut self, name: &Name) -> usize {
        let function = self.function();
        function.locals.push((name.clone(), function.slot_count));
        function.slot_count += 1;
        function.slot_count - 1
    }

    /// Compiles in the scope of a `for` loop, and gives the slots that were declared in it too.
    pub(super) fn in_loop<T>(
        &mut self,
        compile: impl FnOnce(&mut Self) -> T,
    ) -> (T, std::ops::Range<usize>) {
        let (visible, first_slot) = (self.function().locals.len(), self.function().slot_count);
        self.function().open_loops += 1;
        let compiled = compile(self);
        self.function().open_loops -= 1;
        self.function().locals.truncate(visible);
        (compiled, first_slot..self.function().slot_count)
    }

    pub(super) fn resolve(&mut self, name: &Name) -> Variable {
        let declared = |(level, function): (usize, &FunctionScope)| {
            function.locals.iter().rfind(|local| local.0 == *name).map(|local| (level, local.1))
        };
        let Some((level, slot)) = self.functions.iter().enumerate().rev().find_map(declared) else {
            let Some(symbol) = self.file.variables.get(name) else {
                return Variable::Fixed(self.global(name));
            };
            for function in &mut self.functions[1..] {
                if !function.file_variables.contains(symbol) {
                    function.file_variables.push(symbol.clone());
                }
            }
            return Variable::Fixed(symbol.clone());
        };
        // Each function in between passes the variable inwards.
        self.functions[level + 1..].iter_mut().fold(Variable::Local(slot), |outer, function| {
            let known = function.captures.iter().position(|capture| capture.0 == *name);
            Variable::Captured(known.unwrap_or_else(|| {
                function.captures.push((name.clone(), outer));
                function.captures.len() - 1
            }))
        })
    }

    pub(super) fn read(&mut self, name: &Name) -> Code {
        match self.resolve(name) {
            Variable::Local(slot) => Code::Local(slot),
            Variable::Captured(index) => Code::new(move |frame| Ok(frame.captures[index].value())),
            Variable::Fixed(symbol) if self.interpreter.check_assignable(&symbol).is_err() => {
                Code::Constant(symbol.value())
            }
            Variable::Fixed(symbol) => Code::Fixed(symbol),
        }
    }

    fn is_declared_here(&mut self, name: &Name) -> bool {
        self.function().locals.iter().any(|local| local.0 == *name)
            || self.functions.len() == 1 && self.file.variables.contains_key(name)
    }

    pub(super) fn quote(&mut self, quote: Quote, name: &Name) -> Code {
        let variable = match quote {
            Quote::Symbol => self.resolve(name),
            // In `x := local x` both are the same variable.
            Quote::Local if self.is_declared_here(name) => self.resolve(name),
            Quote::Local => self.declare(name),
            Quote::Global => Variable::Fixed(self.global(name)),
        };
        let name = name.clone();
        Code::new(move |frame| Ok(variable.symbol(&name, frame).into()))
    }
}
