//! Functions as values, and their application.

use std::cmp::Ordering;

use super::call::Site;
use super::class::{self, Class};
use super::compile::Closure;
use super::diagnostic::{Jump, stoppable};
use super::{
    Failure, Form, Generic, Input, Interpreter, Outcome, Value, dispatch, mismatch, stack,
};
use crate::syntax::{Operator, Span};

type Behaviour = dyn Fn(&Interpreter, &[Value], Input) -> Outcome;

pub enum Function {
    /// Written with `->`.
    Closure(Closure),
    /// Chooses a method by the classes of its arguments.
    Generic(Generic),
    /// Made by a built-in from other values, as `f @@ g` is.
    Derived(Derived),
    /// `defaults >> function`.
    WithOptions {
        defaults: Value,
        function: Value,
    },
    Form {
        name: &'static str,
        run: fn(&mut Form) -> Outcome,
    },
}

pub struct Derived {
    /// The function or operator that made it, and from what.
    pub maker: &'static str,
    pub parts: Vec<Value>,
    run: Box<Behaviour>,
}

impl Drop for Derived {
    fn drop(&mut self) {
        stack::leak_if_low(&mut self.parts);
    }
}

impl Function {
    /// The result of `maker` on `parts`, which `run` is handed at each call.
    pub fn derived(
        maker: &'static str,
        parts: Vec<Value>,
        run: impl Fn(&Interpreter, &[Value], Input) -> Outcome + 'static,
    ) -> Function {
        Function::Derived(Derived { maker, parts, run: Box::new(run) })
    }

    /// The name under which it was declared or first assigned.
    pub fn name(&self) -> Option<&str> {
        match self {
            Function::Closure(closure) => closure.name().map(|name| &**name),
            Function::Generic(generic) => generic.name.get().map(|name| &**name),
            Function::Form { name, .. } => Some(name),
            Function::Derived(_) | Function::WithOptions { .. } => None,
        }
    }

    pub(super) fn class(&self) -> &'static Class {
        if matches!(self, Function::Generic(_)) {
            &class::METHOD_FUNCTION
        } else {
            &class::FUNCTION_CLOSURE
        }
    }
}

impl Interpreter {
    /// `function argument`, for any value that can be applied. A sequence stands for several arguments.
    #[inline]
    pub fn apply(&self, function: &Value, argument: &Value) -> Outcome {
        self.invoke(function, Input::One(argument), None)
    }

    /// `function(a, b, ...)`.
    #[inline]
    pub fn apply_to(&self, function: &Value, arguments: &[Value]) -> Outcome {
        self.invoke(function, Input::from_arguments(arguments), None)
    }

    /// Hands a function's input on to another.
    pub fn forward(&self, function: &Value, input: Input) -> Outcome {
        self.invoke(function, input, None)
    }

    /// Calls a built-in function, whatever the program has since assigned to its name.
    pub fn call(&self, name: &str, arguments: &[Value]) -> Outcome {
        self.apply_to(&self.builtin(name).value(), arguments)
    }

    #[inline]
    pub(super) fn invoke(&self, function: &Value, input: Input, site: Option<&Site>) -> Outcome {
        match function {
            Value::Function(function) => match &**function {
                Function::Closure(closure) => closure.call(self, input, site),
                Function::Generic(generic) => generic.call(self, input, site),
                other => self.invoke_rare(other, input, site),
            },
            _ => self.adjoin(function, input, site),
        }
    }

    fn invoke_rare(&self, function: &Function, input: Input, site: Option<&Site>) -> Outcome {
        let outcome = stoppable(|| {
            stack::guard_stack();
            match function {
                Function::Derived(derived) => (derived.run)(self, &derived.parts, input),
                Function::WithOptions { defaults, function } => {
                    let split = dispatch::split_options(input.spread(), site);
                    let options = dispatch::override_defaults(defaults, &split.settings)?;
                    let rest = if split.settings.is_empty() {
                        input
                    } else {
                        Input::from_arguments(&split.values)
                    };
                    self.invoke(&self.apply(function, &options)?, rest, site)
                }
                _ => {
                    let name = function.name().unwrap_or_default();
                    Err(Failure::new(format!(
                        "`{name}` must be written directly before an expression"
                    )))
                }
            }
        });
        outcome.map_err(|failure| failure.at(site.map(|site| site.span)))
    }

    /// Adjacency with something other than a function on the left, as in `QQ[x]`.
    fn adjoin(&self, left: &Value, input: Input, site: Option<&Site>) -> Outcome {
        let site =
            site.map(|site| Site { arguments: Box::new([site.function, site.operand]), ..*site });
        self.operate_at(Operator::Apply, &[left.clone(), input.whole()], site.as_ref())
    }

    /// Applies an operator to one or two operands, by its methods.
    pub fn operate(&self, operator: Operator, operands: &[Value]) -> Outcome {
        match operands {
            [left, right] => self.binary(operator, left, right),
            _ => self.operate_at(operator, operands, None),
        }
    }

    pub(super) fn operate_at(
        &self,
        operator: Operator,
        operands: &[Value],
        site: Option<&Site>,
    ) -> Outcome {
        let outcome = self.operator(operator).dispatch(self, Input::from_arguments(operands), site);
        outcome
            .unwrap_or_else(|| Err(mismatch::no_operation(self, operator.text(), operands, site)))
    }

    /// `left == right`.
    pub fn equal(&self, left: &Value, right: &Value) -> Outcome<bool> {
        match self.binary(Operator::Equal, left, right)? {
            Value::Boolean(truth) => Ok(truth),
            other => Err(Failure::expected("`==` to give true or false", &other, None)),
        }
    }

    /// The order that `?` gives, or `None` for values that it calls incomparable.
    #[inline]
    pub fn compare(&self, left: &Value, right: &Value) -> Outcome<Option<Ordering>> {
        match (left, right) {
            (Value::Small(left), Value::Small(right)) => Ok(Some(left.cmp(right))),
            _ => Ok(ordering(&self.binary(Operator::Compare, left, right)?)),
        }
    }

    /// The result for a method of `?`: one of the symbols `<`, `==`, `>` and `incomparable`.
    pub fn comparison(&self, ordering: impl Into<Option<Ordering>>) -> Value {
        let symbols = self
            .comparisons
            .get_or_init(|| ["<", "==", ">", "incomparable"].map(|name| self.global(name)));
        symbols[ordering.into().map_or(3, |ordering| (ordering as i8 + 1) as usize)].clone().into()
    }

    /// Starts a jump; the failure carries it to its target.
    pub(super) fn jump(&self, jump: Jump) -> Failure {
        self.jump.set(Some(jump));
        Failure::JUMP
    }

    /// Ends the jump that `failure` stands for, if `accept` takes it.
    #[inline]
    pub(super) fn land<T>(
        &self,
        failure: Failure,
        accept: impl FnOnce(Jump) -> Result<T, Jump>,
    ) -> Outcome<T> {
        match failure.is_jump().then(|| self.jump.take()).flatten() {
            Some(jump) => accept(jump).map_err(|jump| self.jump(jump)),
            None => Err(failure),
        }
    }

    /// Lets `break` end a built-in that loops, such as `scan`.
    pub fn breakable(&self, outcome: Outcome) -> Outcome {
        outcome.or_else(|failure| {
            self.land(failure, |jump| match jump {
                Jump::Break(value) => Ok(value.into()),
                other => Err(other),
            })
        })
    }

    /// Lets `continue` leave a function that a built-in calls, which then has no value.
    pub fn continuable<T>(&self, outcome: Outcome<T>) -> Outcome<Option<T>> {
        outcome.map(Some).or_else(|failure| {
            self.land(failure, |jump| match jump {
                Jump::Continue(None) => Ok(None),
                other => Err(other),
            })
        })
    }

    /// The text of a function written with `->`.
    pub fn source_text(&self, span: Span) -> String {
        self.source(span.source).text[span.range()].to_string()
    }
}

pub(super) fn ordering(comparison: &Value) -> Option<Ordering> {
    match comparison.as_name()? {
        "<" => Some(Ordering::Less),
        "==" => Some(Ordering::Equal),
        ">" => Some(Ordering::Greater),
        _ => None,
    }
}
