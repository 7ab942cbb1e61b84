//! Functions written with `->`.

use std::rc::Rc;

use super::scope::FunctionScope;
use super::{Code, Compiler, Frame, Slot};
use crate::control;
use crate::interp::call::Site;
use crate::interp::diagnostic::Jump;
use crate::interp::{
    Failure, Function, Input, Interpreter, Outcome, Symbol, Value, mismatch, stack,
};
use crate::syntax::{Expr, ExprKind, Lambda, Name, Span};

/// How many calls may be under way at once.
pub const RECURSION_LIMIT: usize = 100_000;

/// What all closures made from one piece of text share.
struct Definition {
    name: Option<Name>,
    span: Span,
    /// `None` if one parameter takes all the arguments.
    arity: Option<usize>,
    slot_count: usize,
    is_curried: bool,
    /// The variables of the file that it uses.
    file_variables: Vec<Symbol>,
    body: Code,
}

pub struct Closure {
    definition: Rc<Definition>,
    captures: Box<[Symbol]>,
}

impl Compiler<'_> {
    /// Compiles the right side of an assignment to `name`, which a function takes as its own.
    pub(super) fn named(&mut self, expression: &Expr, name: Option<&Name>) -> Outcome<Code> {
        let inner = expression.ungrouped();
        match &inner.kind {
            ExprKind::Lambda(lambda) => self.lambda(lambda, name, inner.span),
            _ => self.compile(expression),
        }
    }

    pub(super) fn lambda(
        &mut self,
        lambda: &Lambda,
        name: Option<&Name>,
        span: Span,
    ) -> Outcome<Code> {
        self.functions.push(FunctionScope::default());
        for parameter in &lambda.parameters {
            self.declare_local(parameter);
        }
        let body = self.compile(&lambda.body)?;
        let FunctionScope { slot_count, captures, file_variables, .. } =
            self.functions.pop().expect("pushed above");
        let arity = (!lambda.takes_all).then_some(lambda.parameters.len());
        let is_curried = lambda.parameters.len() == 1
            && matches!(lambda.body.ungrouped().kind, ExprKind::Lambda(_));
        let definition = Rc::new(Definition {
            name: name.cloned(),
            span,
            arity,
            slot_count,
            is_curried,
            file_variables,
            body,
        });
        Ok(Code::new(move |frame| {
            let captures =
                captures.iter().map(|(name, variable)| variable.symbol(name, frame)).collect();
            Ok(Function::Closure(Closure { definition: definition.clone(), captures }).into())
        }))
    }
}

impl Closure {
    pub fn name(&self) -> Option<&Name> {
        self.definition.name.as_ref()
    }

    /// Where it is written.
    pub fn span(&self) -> Span {
        self.definition.span
    }

    /// The variables of other functions and of the file that it uses.
    pub(in crate::interp) fn free_variables(&self) -> impl Iterator<Item = &Symbol> {
        self.captures.iter().chain(&self.definition.file_variables)
    }

    /// Whether it has one parameter, and its body is another function.
    pub(crate) fn is_curried(&self) -> bool {
        self.definition.is_curried
    }

    #[inline]
    pub(in crate::interp) fn call(
        &self,
        interpreter: &Interpreter,
        input: Input,
        site: Option<&Site>,
    ) -> Outcome {
        let outcome = match self.definition.slot_count {
            0..=1 => self.run(interpreter, input, &mut [Slot::EMPTY; 1]),
            2 => self.run(interpreter, input, &mut [Slot::EMPTY; 2]),
            3..=4 => self.run(interpreter, input, &mut [Slot::EMPTY; 4]),
            count => self.run(
                interpreter,
                input,
                &mut std::iter::repeat_with(|| Slot::EMPTY).take(count).collect::<Vec<_>>(),
            ),
        };
        match outcome {
            Ok(Value::Small(small)) => Ok(Value::Small(small)),
            Ok(_) => outcome,
            Err(failure) => self.leave(interpreter, failure, site),
        }
    }

    #[inline(always)]
    fn run(&self, interpreter: &Interpreter, input: Input, slots: &mut [Slot]) -> Outcome {
        match self.definition.arity {
            None if let Input::One(Value::Small(small)) = input => {
                slots[0].set(Value::Small(*small))
            }
            None => slots[0].set(input.whole()),
            Some(arity) if arity != input.spread().len() => {
                return Err(self.wrong_count(arity, input));
            }
            Some(_) => slots
                .iter_mut()
                .zip(input.spread())
                .for_each(|(slot, value)| slot.set(value.clone())),
        }
        control::poll();
        if interpreter.depth.get() >= RECURSION_LIMIT || stack::is_low() {
            return Err(too_deep(interpreter.depth.get()));
        }
        let _depth = stack::Depth::enter(&interpreter.depth);
        self.definition.body.run(&mut Frame { interpreter, slots, captures: &self.captures })
    }

    fn leave(&self, interpreter: &Interpreter, failure: Failure, site: Option<&Site>) -> Outcome {
        let returned = interpreter.land(failure, |jump| {
            if let Jump::Return(value) = jump { Ok(value) } else { Err(jump) }
        });
        returned.map_err(|failure| failure.leaving(self.name(), site.map(|site| site.span)))
    }

    #[cold]
    fn wrong_count(&self, arity: usize, input: Input) -> Failure {
        let failure = mismatch::wrong_count(arity, input.spread().len())
            .label(self.span(), "the function is defined here");
        match input.spread() {
            [only] if only.as_list().is_some_and(|items| items.len() == arity) => {
                failure.hint("a list is one argument; `toSequence` turns it into several")
            }
            _ => failure,
        }
    }
}

#[cold]
fn too_deep(depth: usize) -> Failure {
    Failure::new(format!("the recursion is too deep: the limit is {depth} calls"))
        .hint("check that the function has a case in which it does not call itself")
}
