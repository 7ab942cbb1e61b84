//! Conditionals, `try`, jumps and timing.

use std::time::Instant;

use super::{Code, Compiler, Frame};
use crate::interp::diagnostic::{Jump, stoppable};
use crate::interp::{Failure, Outcome, Value};
use crate::syntax::{self, Command, Expr, ExprKind, Operator, Span};

/// An expression that must give a Boolean.
pub(super) struct Condition {
    code: Code,
    span: Span,
    is_assignment: bool,
}

impl Condition {
    #[inline(always)]
    pub(super) fn holds(&self, frame: &mut Frame) -> Outcome<bool> {
        let outcome = self.code.run(frame);
        let Ok(Value::Boolean(truth)) = outcome else { return Err(self.not_boolean(outcome?)) };
        std::mem::forget(outcome);
        Ok(truth)
    }

    #[cold]
    fn not_boolean(&self, value: Value) -> Failure {
        let failure = Failure::expected("true or false", &value, Some(self.span));
        if self.is_assignment {
            failure.hint("`=` assigns; to compare, write `==`")
        } else {
            failure
        }
    }
}

impl Compiler<'_> {
    pub(super) fn condition(&mut self, condition: &Expr) -> Outcome<Condition> {
        let is_assignment =
            matches!(condition.ungrouped().kind, ExprKind::Binary(Operator::Assign, ..));
        Ok(Condition { code: self.compile(condition)?, span: condition.span, is_assignment })
    }

    fn or_null(&mut self, expression: Option<&Expr>) -> Outcome<Code> {
        Ok(self.optional(expression)?.unwrap_or(Code::Constant(Value::Null)))
    }

    pub(super) fn conditional(
        &mut self,
        condition: &Expr,
        then: &Expr,
        otherwise: Option<&Expr>,
    ) -> Outcome<Code> {
        let (condition, then, otherwise) =
            (self.condition(condition)?, self.compile(then)?, self.or_null(otherwise)?);
        Ok(Code::new(
            move |frame| {
                if condition.holds(frame)? { then.run(frame) } else { otherwise.run(frame) }
            },
        ))
    }

    pub(super) fn attempt(
        &mut self,
        body: &Expr,
        then: Option<&Expr>,
        otherwise: Option<&Expr>,
    ) -> Outcome<Code> {
        let (body, then, otherwise) =
            (self.compile(body)?, self.optional(then)?, self.or_null(otherwise)?);
        Ok(Code::new(move |frame| match (stoppable(|| body.run(frame)), &then) {
            (Ok(_), Some(then)) => then.run(frame),
            (Err(failure), _) if failure.is_catchable() => otherwise.run(frame),
            (outcome, _) => outcome,
        }))
    }

    pub(super) fn jump(&mut self, jump: syntax::Jump, value: Option<&Expr>) -> Outcome<Code> {
        let value = self.optional(value)?;
        Ok(Code::new(move |frame| {
            let value = value.as_ref().map(|value| value.run(frame)).transpose()?;
            Err(frame.interpreter.jump(match jump {
                syntax::Jump::Return => Jump::Return(value.unwrap_or_default()),
                syntax::Jump::Break => Jump::Break(value),
                syntax::Jump::Continue => Jump::Continue(value),
            }))
        }))
    }

    pub(super) fn command(&mut self, command: Command, operand: &Expr) -> Outcome<Code> {
        let operand = self.compile(operand)?;
        Ok(match command {
            Command::Throw => Code::new(move |frame| {
                Err(frame.interpreter.jump(Jump::Throw(operand.run(frame)?)))
            }),
            Command::Catch => Code::new(move |frame| {
                let caught =
                    |jump| if let Jump::Throw(value) = jump { Ok(value) } else { Err(jump) };
                operand.run(frame).or_else(|failure| frame.interpreter.land(failure, caught))
            }),
            _ => Code::new(move |frame| timed(command, &operand, frame)),
        })
    }
}

fn timed(command: Command, operand: &Code, frame: &mut Frame) -> Outcome {
    let start = Instant::now();
    let value = operand.run(frame)?;
    let seconds = Value::Real(start.elapsed().as_secs_f64());
    let interpreter = frame.interpreter;
    match command {
        Command::Time => {
            interpreter.write(&format!("     -- used {} seconds\n", interpreter.text(&seconds)?))?
        }
        Command::ElapsedTime => interpreter
            .write_error(&format!(" -- {} seconds elapsed\n", interpreter.text(&seconds)?))?,
        _ => return Ok(Value::list_of(&crate::interp::class::TIME, vec![seconds, value])),
    }
    Ok(value)
}
