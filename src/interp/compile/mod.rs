//! Compiles syntax trees to nested closures, with every name resolved to its variable.

mod application;
mod assignment;
mod closure;
mod control;
mod loops;
mod operators;
mod scope;

pub use application::Form;
pub use closure::{Closure, RECURSION_LIMIT};
pub(super) use scope::FileScope;

use std::path::Path;

use super::class::{self, Class};
use super::{Interpreter, Outcome, Symbol, Value, stack};
use crate::syntax::{Expr, ExprKind, Name, Operator, RealLiteral, Span};
use scope::FunctionScope;

/// A local variable. It moves to a cell of its own when a function captures it or `symbol` quotes it.
enum Slot {
    Own(Value),
    Shared(Symbol),
}

impl Slot {
    const EMPTY: Slot = Slot::Own(Value::Null);

    #[inline(always)]
    fn get(&self) -> Value {
        match self {
            Slot::Own(Value::Small(small)) => Value::Small(*small),
            Slot::Own(value) => value.clone(),
            Slot::Shared(symbol) => symbol.value(),
        }
    }

    #[inline(always)]
    fn set(&mut self, value: Value) {
        match self {
            // Nothing to free, so the call of the destructor is saved.
            Slot::Own(own @ (Value::Small(_) | Value::Null)) => {
                std::mem::forget(std::mem::replace(own, value))
            }
            Slot::Own(own) => *own = value,
            Slot::Shared(symbol) => symbol.set(value),
        }
    }

    #[inline(always)]
    fn set_small(&mut self, small: i64) {
        match self {
            Slot::Own(Value::Small(old)) => *old = small,
            Slot::Shared(symbol) => symbol.set_small(small),
            Slot::Own(own) => *own = Value::Small(small),
        }
    }

    fn share(&mut self, name: &Name) -> Symbol {
        let symbol = match self {
            Slot::Own(value) => Symbol::new(name.clone(), false, Some(std::mem::take(value))),
            Slot::Shared(symbol) => return symbol.clone(),
        };
        *self = Slot::Shared(symbol.clone());
        symbol
    }
}

/// The variables of one running function.
struct Frame<'a> {
    interpreter: &'a Interpreter,
    slots: &'a mut [Slot],
    captures: &'a [Symbol],
}

/// Where a name's value is kept.
#[derive(Clone)]
enum Variable {
    Local(usize),
    Captured(usize),
    /// A global, or a variable of the file.
    Fixed(Symbol),
}

type Action = Box<dyn Fn(&mut Frame) -> Outcome>;

/// A compiled expression. The commonest leaves are spelt out, which saves them a call.
enum Code {
    Constant(Value),
    Local(usize),
    Fixed(Symbol),
    Action(Action),
}

impl Code {
    fn new(action: impl Fn(&mut Frame) -> Outcome + 'static) -> Code {
        Code::Action(Box::new(action))
    }

    #[inline(always)]
    fn run(&self, frame: &mut Frame) -> Outcome {
        match self {
            Code::Constant(Value::Small(small)) => Ok(Value::Small(*small)),
            Code::Constant(value) => Ok(value.clone()),
            Code::Local(slot) => Ok(frame.slots[*slot].get()),
            Code::Fixed(symbol) => Ok(symbol.value()),
            Code::Action(action) => action(frame),
        }
    }

    /// As `run`, where a machine integer is likely. Copying a value that was just written stalls the processor.
    #[inline(always)]
    fn evaluate(&self, frame: &mut Frame) -> Evaluated {
        let outcome = match self {
            Code::Constant(Value::Small(small)) => return Evaluated::Small(*small),
            Code::Local(slot) if let Slot::Own(Value::Small(small)) = frame.slots[*slot] => {
                return Evaluated::Small(small);
            }
            Code::Fixed(symbol) if let Some(small) = symbol.small() => {
                return Evaluated::Small(small);
            }
            Code::Action(action) => action(frame),
            _ => return Evaluated::Other(self.run(frame)),
        };
        if let Ok(Value::Small(small)) = outcome {
            std::mem::forget(outcome);
            return Evaluated::Small(small);
        }
        Evaluated::Other(outcome)
    }

    /// Runs for the effect alone.
    #[inline(always)]
    fn perform(&self, frame: &mut Frame) -> Outcome<()> {
        let outcome = self.run(frame);
        if let Ok(Value::Null | Value::Boolean(_) | Value::Small(_)) = outcome {
            // There is nothing to free.
            std::mem::forget(outcome);
            return Ok(());
        }
        outcome.map(drop)
    }
}

/// The outcome of an expression, with the commonest case kept out of memory.
enum Evaluated {
    Small(i64),
    Other(Outcome),
}

impl Evaluated {
    #[inline(always)]
    fn outcome(self) -> Outcome {
        match self {
            Evaluated::Small(small) => Ok(Value::Small(small)),
            Evaluated::Other(outcome) => outcome,
        }
    }
}

fn run_all(codes: &[Code], frame: &mut Frame) -> Outcome<Vec<Value>> {
    let mut values = Vec::with_capacity(codes.len());
    for code in codes {
        values.push(code.run(frame)?);
    }
    Ok(values)
}

struct Compiler<'a> {
    interpreter: &'a Interpreter,
    file: &'a mut FileScope,
    /// The statement itself, then the functions being compiled inside it, innermost last.
    functions: Vec<FunctionScope>,
}

pub(super) fn run_statement(
    interpreter: &Interpreter,
    file: &mut FileScope,
    statement: &Expr,
) -> Outcome {
    let mut compiler = Compiler { interpreter, file, functions: vec![FunctionScope::default()] };
    let code = compiler.compile(statement)?;
    let mut slots: Vec<Slot> =
        std::iter::repeat_with(|| Slot::EMPTY).take(compiler.function().slot_count).collect();
    code.run(&mut Frame { interpreter, slots: &mut slots, captures: &[] })
}

impl Compiler<'_> {
    fn compile(&mut self, expression: &Expr) -> Outcome<Code> {
        stack::guard_stack();
        let span = expression.span;
        match &expression.kind {
            ExprKind::Empty => Ok(Code::Constant(Value::Null)),
            ExprKind::Integer(integer) => Ok(Code::Constant(integer.clone().into())),
            ExprKind::Real(literal) => self.real(literal, span).map(Code::Constant),
            ExprKind::String(text) => Ok(Code::Constant(text.as_str().into())),
            ExprKind::Name(name) => {
                Ok(self.place_in_file(name, span).unwrap_or_else(|| self.read(name)))
            }
            ExprKind::Quote(quote, name) => Ok(self.quote(*quote, name)),
            ExprKind::Group(inner) => self.compile(inner),
            ExprKind::Sequence(items) => self.list(&class::SEQUENCE, items),
            ExprKind::List(items) => self.list(&class::LIST, items),
            ExprKind::Array(items) => self.list(&class::ARRAY, items),
            ExprKind::Block(steps) => self.block(steps),
            ExprKind::Unary(operator, operand) => self.unary(*operator, operand, span),
            ExprKind::Binary(Operator::Apply, function, argument) => {
                self.application(function, argument, span)
            }
            ExprKind::Binary(Operator::Assign, target, value) => {
                self.assignment(target, value, false)
            }
            ExprKind::Binary(Operator::Declare, target, value) => {
                self.assignment(target, value, true)
            }
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right, span),
            ExprKind::Chain(first, rest) => self.chain(first, rest),
            ExprKind::Lambda(lambda) => self.lambda(lambda, None, span),
            ExprKind::If { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise.as_deref())
            }
            ExprKind::Try { body, then, otherwise } => {
                self.attempt(body, then.as_deref(), otherwise.as_deref())
            }
            ExprKind::Loop(clauses) => self.repetition(clauses, span),
            ExprKind::New { class, of, from } => {
                self.creation(class, of.as_deref(), from.as_deref(), span)
            }
            ExprKind::Jump(jump, value) => self.jump(*jump, value.as_deref()),
            ExprKind::Command(command, operand) => self.command(*command, operand),
        }
    }

    /// The names whose values depend on the file in which they are written.
    fn place_in_file(&self, name: &str, span: Span) -> Option<Code> {
        let part = name.strip_prefix("currentFile")?;
        let source = self.interpreter.source(span.source);
        let folder = source.path.as_deref().and_then(Path::parent).filter(|it| *it != "");
        Some(Code::Constant(match part {
            "Name" => source.name.as_str().into(),
            "Directory" => format!("{}/", folder.unwrap_or(Path::new(".")).display()).into(),
            _ => return None,
        }))
    }

    fn optional(&mut self, expression: Option<&Expr>) -> Outcome<Option<Code>> {
        expression.map(|expression| self.compile(expression)).transpose()
    }

    fn all(&mut self, expressions: &[Expr]) -> Outcome<Vec<Code>> {
        expressions.iter().map(|expression| self.compile(expression)).collect()
    }

    fn real(&self, literal: &RealLiteral, span: Span) -> Outcome {
        match (literal.precision, literal.decimal.parse::<f64>()) {
            (None | Some(f64::MANTISSA_DIGITS), Ok(real)) if real.is_normal() => Ok(real.into()),
            (bits, _) => {
                let arguments =
                    [bits.unwrap_or(f64::MANTISSA_DIGITS).into(), (*literal.decimal).into()];
                self.interpreter.call("toRR", &arguments).map_err(|failure| failure.at(span))
            }
        }
    }

    fn list(&mut self, class: &'static Class, items: &[Expr]) -> Outcome<Code> {
        let items = self.all(items)?;
        let constant =
            |item: &Code| if let Code::Constant(value) = item { Some(value.clone()) } else { None };
        Ok(match items.iter().map(constant).collect() {
            Some(values) => Code::Constant(Value::list_of(class, values)),
            None => Code::new(move |frame| Ok(Value::list_of(class, run_all(&items, frame)?))),
        })
    }

    fn block(&mut self, steps: &[Expr]) -> Outcome<Code> {
        let mut steps = self.all(steps)?;
        let last = steps.pop().unwrap_or(Code::Constant(Value::Null));
        Ok(Code::new(move |frame| {
            for step in &steps {
                step.perform(frame)?;
            }
            last.run(frame)
        }))
    }
}
