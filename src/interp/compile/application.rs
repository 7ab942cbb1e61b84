//! Application by adjacency, forms, and `new`.

use smallvec::SmallVec;

use super::{Code, Compiler, Frame, Variable, run_all};
use crate::control;
use crate::interp::call::Site;
use crate::interp::diagnostic::stoppable;
use crate::interp::{Function, Generic, Input, Interpreter, Outcome, Type, Value, class, hints};
use crate::syntax::{Expr, ExprKind, Name, Operator, Span};

fn call_site(function: &Expr, argument: &Expr, span: Span) -> Site {
    let arguments = match &argument.ungrouped().kind {
        ExprKind::Sequence(items) => items.iter().map(|item| item.span).collect(),
        _ => Box::from([argument.ungrouped().span]),
    };
    Site { span, function: function.span, operand: argument.ungrouped().span, arguments }
}

impl Compiler<'_> {
    pub(super) fn application(
        &mut self,
        function: &Expr,
        argument: &Expr,
        span: Span,
    ) -> Outcome<Code> {
        if let Some(run) = self.form_named(function) {
            return self.form(run, argument, span);
        }
        self.warn_of_power(function, argument);
        let site = call_site(function, argument, span);
        let function = self.compile(function)?;
        if let ExprKind::Sequence(items) = &argument.kind {
            let items = self.all(items)?;
            return Ok(Code::new(move |frame| {
                let function = function.run(frame)?;
                let mut values = SmallVec::<[Value; 4]>::new();
                for item in &items {
                    values.push(item.run(frame)?);
                }
                frame.interpreter.invoke(&function, Input::Many(&values), Some(&site))
            }));
        }
        let argument = self.compile(argument)?;
        Ok(Code::new(move |frame| {
            let function = function.run(frame);
            let Ok(callee) = &function else { return function };
            let argument = argument.run(frame);
            let Ok(input) = &argument else { return argument };
            frame.interpreter.invoke(callee, Input::One(input), Some(&site))
        }))
    }

    /// `f(x)^2` looks like a power of `f(x)`, but is not.
    fn warn_of_power(&self, function: &Expr, argument: &Expr) {
        if let (Some(name), ExprKind::Binary(Operator::Power, base, exponent)) =
            (function.as_name(), &argument.kind)
            && matches!(base.kind, ExprKind::Group(_))
            && function.span.range().end == base.span.range().start
            && !matches!(&**name, "print" | "toString")
        {
            let source = self.interpreter.source(function.span.source);
            let (line, column) = source.position(function.span.range().start);
            let advice = hints::for_power_of_call(self.interpreter, name, base.span, exponent.span);
            control::warn(format!("{}:{line}:{column}: {advice}", source.name));
        }
    }

    fn form_named(&mut self, function: &Expr) -> Option<fn(&mut Form) -> Outcome> {
        let Variable::Fixed(symbol) = self.resolve(function.as_name()?) else { return None };
        let Value::Function(function) = symbol.value() else { return None };
        if let Function::Form { run, .. } = *function { Some(run) } else { None }
    }

    fn form(&mut self, run: fn(&mut Form) -> Outcome, operand: &Expr, span: Span) -> Outcome<Code> {
        let operand = self.operand(operand.ungrouped())?;
        Ok(Code::new(move |frame| {
            let Frame { interpreter, slots, captures } = frame;
            let frame = Frame { interpreter, slots, captures };
            let mut form = Form { interpreter, frame, operand: &operand, evaluated: None };
            stoppable(|| run(&mut form)).map_err(|failure| failure.at(span))
        }))
    }

    fn operand(&mut self, operand: &Expr) -> Outcome<Operand> {
        let (span, name) = (operand.span, operand.as_name().cloned());
        let (step, parts) = match &operand.kind {
            ExprKind::Binary(Operator::Apply, function, argument)
                if self.form_named(function).is_none() =>
            {
                let site = call_site(function, argument, span);
                (Step::Call(site), vec![self.compile(function)?, self.compile(argument)?])
            }
            ExprKind::Binary(operator, left, right) if super::operators::is_strict(*operator) => {
                let site = super::operators::site(span, &[left.span, right.span]);
                (Step::Operation(*operator, site), vec![self.compile(left)?, self.compile(right)?])
            }
            _ => (Step::None, vec![self.compile(operand)?]),
        };
        Ok(Operand { span, name, step, parts })
    }

    /// `new T of U from x` is the operation `new` on T and x, or `new of` on T, U and x.
    pub(super) fn creation(
        &mut self,
        class: &Expr,
        of: Option<&Expr>,
        from: Option<&Expr>,
        span: Span,
    ) -> Outcome<Code> {
        if let Some(Expr { kind: ExprKind::Binary(Operator::Declare, source, function), .. }) = from
        {
            return self.installation("new", &[class, source], function, span);
        }
        if let (ExprKind::Binary(Operator::Declare, class, function), None, None) =
            (&class.kind, of, from)
        {
            return self.installation("new", &[class], function, span);
        }
        let parts: Vec<&Expr> = [Some(class), of, from].into_iter().flatten().collect();
        let site =
            super::operators::site(span, &parts.iter().map(|part| part.span).collect::<Vec<_>>());
        let parts =
            parts.into_iter().map(|part| self.compile(part)).collect::<Outcome<Vec<_>>>()?;
        let operation = self.interpreter.operation(if of.is_some() { "new of" } else { "new" });
        Ok(Code::new(move |frame| {
            let values = run_all(&parts, frame)?;
            let Some(maker) = maker(&operation, &values) else {
                return operation.call(frame.interpreter, Input::Many(&values), Some(&site));
            };
            let made =
                frame.interpreter.invoke(&maker, Input::from_arguments(&values), Some(&site))?;
            let instance = frame.interpreter.call("newClass", &[values[0].clone(), made]);
            instance.map_err(|failure| failure.at(span))
        }))
    }
}

/// The latest method installed by `new T from U := ...` or `new T := ...` that serves these values.
fn maker(operation: &Generic, values: &[Value]) -> Option<Value> {
    let class = values[0].as_type().filter(|class| !class.inherits(&(&class::TYPE).into()))?;
    let serves = |classes: &[Type]| {
        classes.len() == values.len()
            && class.inherits(&classes[0])
            && values.get(1).is_none_or(|source| source.class().inherits(&classes[1]))
    };
    operation.installed().into_iter().rfind(|method| serves(&method.0)).map(|method| method.1)
}

/// A form's operand, split before its last step.
struct Operand {
    span: Span,
    name: Option<Name>,
    parts: Vec<Code>,
    step: Step,
}

enum Step {
    Call(Site),
    Operation(Operator, Site),
    None,
}

/// What a form such as `help` sees: an operand that has not been evaluated.
pub struct Form<'a> {
    pub interpreter: &'a Interpreter,
    frame: Frame<'a>,
    operand: &'a Operand,
    evaluated: Option<Vec<Value>>,
}

impl Form<'_> {
    pub fn span(&self) -> Span {
        self.operand.span
    }

    /// The operand, if it is just a name.
    pub fn name(&self) -> Option<&str> {
        self.operand.name.as_deref()
    }

    fn parts(&mut self) -> Outcome<Vec<Value>> {
        let parts = self
            .evaluated
            .take()
            .map_or_else(|| run_all(&self.operand.parts, &mut self.frame), Ok)?;
        Ok(self.evaluated.insert(parts).clone())
    }

    /// Evaluates all but the outermost call or binary operator, and gives the name of that function or operator
    /// with its arguments. Nothing is evaluated twice, however often this and `evaluate` are used.
    pub fn last_step(&mut self) -> Outcome<Option<(String, Vec<Value>)>> {
        let parts = self.parts()?;
        Ok(match (&self.operand.step, parts.as_slice()) {
            (Step::Call(_), [Value::Function(function), argument]) => {
                function.name().map(|name| (name.into(), Input::One(argument).spread().to_vec()))
            }
            (Step::Operation(operator, _), _) => Some((operator.text().into(), parts)),
            _ => None,
        })
    }

    pub fn evaluate(&mut self) -> Outcome {
        let parts = self.parts()?;
        match &self.operand.step {
            Step::Call(site) => {
                self.interpreter.invoke(&parts[0], Input::One(&parts[1]), Some(site))
            }
            Step::Operation(operator, site) => {
                self.interpreter.binary_at(*operator, &parts[0], &parts[1], Some(site))
            }
            Step::None => Ok(parts[0].clone()),
        }
    }
}
