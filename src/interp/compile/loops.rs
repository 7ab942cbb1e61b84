//! `for` and `while`.

use std::ops::{ControlFlow, Range as Slots};

use super::control::Condition;
use super::{Code, Compiler, Frame, Slot};
use crate::control;
use crate::interp::diagnostic::{Jump, stoppable};
use crate::interp::{Argument, Failure, Infinity, Outcome, Value, push_checked};
use crate::syntax::{Expr, Loop, Range, Span};

/// The clauses that run in every round.
struct Round {
    condition: Option<Condition>,
    list: Option<Code>,
    body: Option<Code>,
}

/// What a `for` variable runs through.
enum Source {
    Items(Code, Span),
    Count { from: Option<(Code, Span)>, to: Option<(Code, Span)> },
}

impl Compiler<'_> {
    pub(super) fn repetition(&mut self, clauses: &Loop, span: Span) -> Outcome<Code> {
        let Some((name, range)) = &clauses.variable else {
            let round = self.round(clauses)?;
            return Ok(Code::new(move |frame| {
                stoppable(|| round.repeat(frame, |_| true)).map_err(|failure| failure.at(span))
            }));
        };
        let source = match range {
            Range::In(items) => Source::Items(self.compile(items)?, items.span),
            Range::Counting { from, to } => {
                Source::Count { from: self.bound(from)?, to: self.bound(to)? }
            }
        };
        let (round, slots) = self.in_loop(|compiler| {
            compiler.declare_local(name);
            compiler.round(clauses)
        });
        let round = round?;
        Ok(Code::new(move |frame| {
            stoppable(|| source.run(&round, slots.clone(), frame))
                .map_err(|failure| failure.at(span))
        }))
    }

    fn bound(&mut self, bound: &Option<Expr>) -> Outcome<Option<(Code, Span)>> {
        bound.as_ref().map(|bound| Ok((self.compile(bound)?, bound.span))).transpose()
    }

    fn round(&mut self, clauses: &Loop) -> Outcome<Round> {
        Ok(Round {
            condition: clauses
                .condition
                .as_ref()
                .map(|condition| self.condition(condition))
                .transpose()?,
            list: self.optional(clauses.list.as_ref())?,
            body: self.optional(clauses.body.as_ref())?,
        })
    }
}

impl Source {
    /// Runs a `for` loop whose variable is the first of `slots`.
    fn run(&self, round: &Round, slots: Slots<usize>, frame: &mut Frame) -> Outcome {
        let variable = slots.start;
        // Functions made by an earlier run of the loop keep the variables that they captured.
        frame.slots[slots].fill_with(|| Slot::EMPTY);
        match self {
            Source::Items(items, span) => {
                let items = listed(items.run(frame)?, *span)?;
                let mut items = items.as_list().unwrap_or_default().iter();
                round.repeat(frame, |frame| {
                    items.next().map(|item| frame.slots[variable].set(item.clone())).is_some()
                })
            }
            Source::Count { from, to } => {
                let mut numbers = bound(from, 0, frame)?..=bound(to, i64::MAX, frame)?;
                round.repeat(frame, |frame| {
                    numbers.next().map(|next| frame.slots[variable].set_small(next)).is_some()
                })
            }
        }
    }
}

/// What `for ... in` runs through, as a list.
fn listed(items: Value, span: Span) -> Outcome {
    Ok(match &items {
        _ if items.as_list().is_some() => items,
        Value::List(list) => Value::list(&list.items),
        Value::MutableList(list) => Value::list(list.items.borrow().iter()),
        Value::String(text) => Value::list(text.chars().map(String::from)),
        Value::Table(table) if items.is(&crate::interp::class::SET) => table.keys().into(),
        Value::Table(_) => {
            return Err(Failure::expected("a list", &items, Some(span))
                .hint("use `keys`, `values` or `pairs`"));
        }
        _ => return Err(Failure::expected("a list", &items, Some(span))),
    })
}

fn bound(bound: &Option<(Code, Span)>, default: i64, frame: &mut Frame) -> Outcome<i64> {
    let Some((code, span)) = bound else { return Ok(default) };
    let value = &code.run(frame)?;
    if default == i64::MAX && value.downcast() == Some(&Infinity::Positive) {
        return Ok(default);
    }
    Argument { value, span: Some(*span) }.small()
}

impl Round {
    /// Runs rounds for as long as `advance` allows.
    #[inline(always)]
    fn repeat(&self, frame: &mut Frame, mut advance: impl FnMut(&mut Frame) -> bool) -> Outcome {
        let mut results = Vec::new();
        while advance(frame) {
            control::poll();
            match self
                .once(frame, &mut results)
                .or_else(|failure| self.land(frame, failure, &mut results))?
            {
                ControlFlow::Continue(()) => {}
                ControlFlow::Break(Some(value)) => return Ok(value),
                ControlFlow::Break(None) => break,
            }
        }
        Ok(self.list.as_ref().map(|_| Value::list(results)).into())
    }

    #[inline(always)]
    fn once(
        &self,
        frame: &mut Frame,
        results: &mut Vec<Value>,
    ) -> Outcome<ControlFlow<Option<Value>>> {
        if let Some(condition) = &self.condition
            && !condition.holds(frame)?
        {
            return Ok(ControlFlow::Break(None));
        }
        if let Some(list) = &self.list {
            match list.run(frame) {
                Ok(item) => push_checked(results, item),
                // `continue` in the `list` clause still lets the `do` clause run.
                Err(failure) => {
                    if let ended @ ControlFlow::Break(_) = self.land(frame, failure, results)? {
                        return Ok(ended);
                    }
                }
            }
        }
        if let Some(body) = &self.body {
            body.perform(frame)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn land(
        &self,
        frame: &Frame,
        failure: Failure,
        results: &mut Vec<Value>,
    ) -> Outcome<ControlFlow<Option<Value>>> {
        frame.interpreter.land(failure, |jump| match jump {
            Jump::Break(value) => Ok(ControlFlow::Break(value)),
            Jump::Continue(value) => {
                if let Some(value) = value.filter(|_| self.list.is_some()) {
                    push_checked(results, value);
                }
                Ok(ControlFlow::Continue(()))
            }
            other => Err(other),
        })
    }
}
