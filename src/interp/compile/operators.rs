//! Operators: short cuts for machine numbers and containers, and methods for everything else.

use std::cmp::Ordering;

use super::{Code, Compiler, Evaluated};
use crate::interp::call::Site;
use crate::interp::function::ordering;
use crate::interp::{
    Failure, Indexed, Input, Interpreter, Outcome, Value, algebra, indexing, mismatch,
};
use crate::poly::Polynomial;
use crate::syntax::{Expr, Operator, Span};

pub(super) fn site(span: Span, operands: &[Span]) -> Site {
    Site { span, function: span, operand: span, arguments: operands.into() }
}

/// Whether the operator simply works on the values of its two sides.
pub(super) fn is_strict(operator: Operator) -> bool {
    use Operator::{And, Apply, Assign, Declare, Dot, HasDot, Or, Store};
    !matches!(operator, And | Or | Assign | Declare | Store | Dot | HasDot | Apply)
}

/// The result for two machine integers, where that is one too or a Boolean.
#[inline(always)]
fn on_small(operator: Operator, a: i64, b: i64) -> Option<Value> {
    Some(match operator {
        Operator::Plus => a.checked_add(b)?.into(),
        Operator::Minus => a.checked_sub(b)?.into(),
        Operator::Times => a.checked_mul(b)?.into(),
        Operator::Quotient => a.checked_div_euclid(b)?.into(),
        Operator::Remainder => a.checked_rem_euclid(b)?.into(),
        Operator::Power => a.checked_pow(b.try_into().ok()?)?.into(),
        Operator::Equal | Operator::Same => (a == b).into(),
        Operator::Unequal | Operator::NotSame => (a != b).into(),
        Operator::Less => (a < b).into(),
        Operator::LessEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        Operator::GreaterEqual => (a >= b).into(),
        _ => return None,
    })
}

#[inline(always)]
fn on_reals(operator: Operator, a: f64, b: f64) -> Option<Value> {
    let in_range = |result: f64| result.is_normal().then_some(Value::Real(result));
    Some(match operator {
        Operator::Plus => in_range(a + b)?,
        Operator::Minus => in_range(a - b)?,
        Operator::Times => in_range(a * b)?,
        Operator::Divide => in_range(a / b)?,
        Operator::Less => (a < b).into(),
        Operator::LessEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        Operator::GreaterEqual => (a >= b).into(),
        _ => return None,
    })
}

/// The integer as a real number, if that is exact.
#[inline(always)]
fn as_real(small: i64) -> Option<f64> {
    (small.unsigned_abs() >> f64::MANTISSA_DIGITS == 0).then_some(small as f64)
}

/// Compiles the operators listed to closures of their own, in which `on_small` folds to one case.
macro_rules! specialised {
    ($operator:expr, $left:ident, $right:ident, $site:ident; $($name:ident)+) => {
        match $operator {
            $(Operator::$name => Code::new(move |frame| {
                let left = match $left.evaluate(frame) {
                    Evaluated::Small(small) => small,
                    Evaluated::Other(left) => {
                        let (left, right) = (left?, $right.run(frame)?);
                        return frame.interpreter.binary_at(Operator::$name, &left, &right, Some(&$site));
                    }
                };
                let right = $right.evaluate(frame);
                if let Evaluated::Small(right) = right
                    && let Some(result) = on_small(Operator::$name, left, right)
                {
                    return Ok(result);
                }
                frame.interpreter.binary_at(Operator::$name, &left.into(), &right.outcome()?, Some(&$site))
            }),)+
            operator => Code::new(move |frame| {
                let (left, right) = ($left.run(frame)?, $right.run(frame)?);
                frame.interpreter.binary_at(operator, &left, &right, Some(&$site))
            }),
        }
    };
}

impl Compiler<'_> {
    pub(super) fn unary(
        &mut self,
        operator: Operator,
        operand: &Expr,
        span: Span,
    ) -> Outcome<Code> {
        let site = site(span, &[operand.span]);
        let operand = self.compile(operand)?;
        if let (Operator::Minus, Code::Constant(Value::Small(small @ 0..))) = (operator, &operand) {
            return Ok(Code::Constant(Value::Small(-small)));
        }
        Ok(Code::new(move |frame| match (operator, operand.run(frame)?) {
            (Operator::Minus, Value::Small(small)) if small != i64::MIN => Ok(Value::Small(-small)),
            (Operator::Not, Value::Boolean(truth)) => Ok((!truth).into()),
            (Operator::Index, value) if let Some(length) = value.length() => Ok(length.into()),
            (_, value) => frame.interpreter.operate_at(operator, &[value], Some(&site)),
        }))
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> Outcome<Code> {
        let site = site(span, &[left.span, right.span]);
        let left = self.compile(left)?;
        let right = match operator {
            Operator::Dot | Operator::HasDot => self.field(right)?,
            _ => self.compile(right)?,
        };
        Ok(match operator {
            Operator::And | Operator::Or => Code::new(move |frame| {
                let left = left.run(frame)?;
                if matches!(left, Value::Boolean(truth) if truth == (operator == Operator::Or)) {
                    return Ok(left);
                }
                match (left, right.run(frame)?) {
                    (Value::Boolean(_), right @ Value::Boolean(_)) => Ok(right),
                    (left, right) => {
                        frame.interpreter.operate_at(operator, &[left, right], Some(&site))
                    }
                }
            }),
            _ => specialised!(operator, left, right, site;
                Plus Minus Times Quotient Remainder Power Equal Unequal Less LessEqual Greater GreaterEqual),
        })
    }

    /// The key in `H.key`.
    pub(super) fn field(&mut self, key: &Expr) -> Outcome<Code> {
        let name =
            key.as_name().ok_or_else(|| Failure::new("expected a name after `.`").at(key.span))?;
        Ok(Code::Constant(self.global(name).into()))
    }

    /// A long run of operators. Runs of `+` and `-` on ring elements are added all at once, in near-linear time.
    pub(super) fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Code> {
        let (start, first) = (first.span, self.compile(first)?);
        let link = |(operator, operand): &(Operator, Expr)| {
            Ok((*operator, self.compile(operand)?, operand.span))
        };
        let links = rest.iter().map(link).collect::<Outcome<Vec<_>>>()?;
        Ok(Code::new(move |frame| {
            let mut sum = Sum::new(first.run(frame)?);
            let mut done = start;
            for (operator, operand, span) in &links {
                let operand = operand.run(frame)?;
                if !matches!(operator, Operator::Plus | Operator::Minus)
                    || !sum.defer(&operand, *operator)
                {
                    let site = site(start.to(*span), &[done, *span]);
                    sum = Sum::new(match operator {
                        Operator::Apply => frame.interpreter.invoke(
                            &sum.total(),
                            Input::One(&operand),
                            Some(&site),
                        ),
                        _ => frame.interpreter.binary_at(
                            *operator,
                            &sum.total(),
                            &operand,
                            Some(&site),
                        ),
                    }?);
                }
                done = start.to(*span);
            }
            Ok(sum.total())
        }))
    }
}

/// A running total, with the terms of its ring that have yet to be added to it.
struct Sum {
    total: Value,
    deferred: Vec<Polynomial>,
}

impl Sum {
    fn new(total: Value) -> Sum {
        Sum { total, deferred: Vec::new() }
    }

    /// Puts off adding or subtracting a term, if it lies in the ring of the total.
    fn defer(&mut self, term: &Value, operator: Operator) -> bool {
        let Value::Element(total) = &self.total else { return false };
        let Some(term) = algebra::summand(total, term) else { return false };
        self.deferred.push(if operator == Operator::Minus { -&term } else { term });
        true
    }

    fn total(self) -> Value {
        match &self.total {
            Value::Element(total) if !self.deferred.is_empty() => {
                algebra::sum(total, &self.deferred).into()
            }
            _ => self.total,
        }
    }
}

impl Interpreter {
    /// The sum of the terms, by `+`; 0 if there are none.
    pub fn sum(&self, terms: impl IntoIterator<Item = Outcome>) -> Outcome {
        let mut terms = terms.into_iter();
        let mut sum = Sum::new(terms.next().unwrap_or(Ok(Value::Small(0)))?);
        for term in terms {
            let term = term?;
            if let (Value::Small(total), Value::Small(small)) = (&mut sum.total, &term)
                && let Some(larger) = total.checked_add(*small)
            {
                *total = larger;
                std::mem::forget(term);
            } else if !sum.defer(&term, Operator::Plus) {
                sum = Sum::new(self.binary(Operator::Plus, &sum.total(), &term)?);
            }
        }
        Ok(sum.total())
    }

    /// `left operator right`.
    #[inline]
    pub fn binary(&self, operator: Operator, left: &Value, right: &Value) -> Outcome {
        if let (Value::Small(a), Value::Small(b)) = (left, right)
            && let Some(result) = on_small(operator, *a, *b)
        {
            return Ok(result);
        }
        self.binary_at(operator, left, right, None)
    }

    pub(super) fn binary_at(
        &self,
        operator: Operator,
        left: &Value,
        right: &Value,
        site: Option<&Site>,
    ) -> Outcome {
        use Operator as O;
        let place = |failure: Failure| failure.at(site.map(|site| site.span));
        match (operator, left, right) {
            (_, Value::Real(a), Value::Real(b))
                if let Some(result) = on_reals(operator, *a, *b) =>
            {
                Ok(result)
            }
            (_, Value::Real(a), Value::Small(b))
                if let Some(result) = as_real(*b).and_then(|b| on_reals(operator, *a, b)) =>
            {
                Ok(result)
            }
            (_, Value::Small(a), Value::Real(b))
                if let Some(result) = as_real(*a).and_then(|a| on_reals(operator, a, *b)) =>
            {
                Ok(result)
            }
            (O::Dot | O::HasDot, ..) if let Some(key) = indexing::builtin_key(left, right) => {
                self.binary_at(operator, left, &key, site)
            }
            (O::Index | O::Dot, ..) if let Some(item) = self.item(left, right) => {
                item.map_err(place)
            }
            (O::HasIndex | O::HasDot, ..) if let Some(found) = indexing::has_item(left, right) => {
                Ok(found.into())
            }
            (O::Same, ..) => Ok((left == right).into()),
            (O::NotSame, ..) => Ok((left != right).into()),
            (O::Option, ..) => Ok(Value::option(left, right)),
            (O::Store, ..) => self.store(left, right).map(|()| right.clone()).map_err(place),
            (O::Apply, ..) => self.invoke(left, Input::One(right), site),
            (O::Unequal, ..) => {
                match self.operate_at(O::Equal, &[left.clone(), right.clone()], site)? {
                    Value::Boolean(truth) => Ok((!truth).into()),
                    other => {
                        Err(place(Failure::expected("`==` to give true or false", &other, None)))
                    }
                }
            }
            (O::Less | O::LessEqual | O::Greater | O::GreaterEqual, ..) => {
                self.inequality(operator, &[left.clone(), right.clone()], site)
            }
            _ => self.operate_at(operator, &[left.clone(), right.clone()], site),
        }
    }

    /// The inequalities all come from the methods of `?`.
    fn inequality(&self, operator: Operator, operands: &[Value], site: Option<&Site>) -> Outcome {
        let Some(comparison) =
            self.operator(Operator::Compare).dispatch(self, Input::Many(operands), site)
        else {
            return Err(mismatch::no_operation(self, operator.text(), operands, site));
        };
        let holds = match operator {
            Operator::Less => Ordering::is_lt,
            Operator::LessEqual => Ordering::is_le,
            Operator::Greater => Ordering::is_gt,
            _ => Ordering::is_ge,
        };
        Ok(ordering(&comparison?).is_some_and(holds).into())
    }

    /// `variable <- value`, for a symbol or an indexed variable.
    pub fn store(&self, variable: &Value, value: &Value) -> Outcome<()> {
        if let Value::Symbol(symbol) = variable {
            self.check_assignable(symbol)?;
            return self.assign(symbol, value.clone());
        }
        if let (Some(variables), Some(values)) = (variable.as_sequence(), value.as_sequence())
            && variables.len() == values.len()
        {
            crate::interp::guard_stack();
            return variables.iter().zip(values).try_for_each(|pair| self.store(pair.0, pair.1));
        }
        let Some(Indexed { base, index }) = variable.downcast() else {
            return Err(Failure::expected("a symbol or an indexed variable", variable, None));
        };
        self.check_assignable(base)?;
        base.set_indexed(index.clone(), value.clone());
        Ok(())
    }
}
