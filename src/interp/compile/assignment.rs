//! `=` and `:=`: variables, parts of containers, and the installation of methods.

use std::rc::Rc;

use super::operators::site;
use super::{Code, Compiler, Evaluated, Frame, Variable, run_all};
use crate::control;
use crate::interp::call::Site;
use crate::interp::hints::unsupported;
use crate::interp::{
    Argument, Failure, Function, Generic, Input, Outcome, Type, Value, class, indexing, mismatch,
};
use crate::syntax::{Expr, ExprKind, Operator, Span};

/// The left side of an assignment.
enum Target {
    Variable(Variable),
    /// `container#key`, `M_(i,j)` and the like.
    Part {
        operator: Operator,
        container: Code,
        key: Code,
        methods: Rc<Generic>,
        site: Site,
    },
    Several(Vec<Target>, Span),
}

impl Target {
    /// Evaluates the target's own parts, then the value, and assigns it.
    #[inline(always)]
    fn assign(&self, frame: &mut Frame, value: &Code) -> Outcome {
        let Target::Variable(variable) = self else { return self.assign_to_parts(frame, value) };
        match value.evaluate(frame) {
            Evaluated::Small(small) => {
                variable.assign_small(frame, small);
                Ok(Value::Small(small))
            }
            Evaluated::Other(outcome) => {
                let value = outcome?;
                variable.assign(frame, value.clone()).map(|()| value)
            }
        }
    }

    fn assign_to_parts(&self, frame: &mut Frame, value: &Code) -> Outcome {
        match self {
            Target::Variable(_) => self.assign(frame, value),
            Target::Part { operator, container, key, methods, site } => {
                let operands = [container.run(frame)?, key.run(frame)?, value.run(frame)?];
                let [container, key, value] = &operands;
                let is_item = matches!(operator, Operator::Index | Operator::Dot);
                if let Some(outcome) =
                    is_item.then(|| indexing::set_item(container, key, value)).flatten()
                {
                    outcome.map_err(|failure| failure.at(site.span))?;
                } else if let (false, Some(left), Some(right), Value::Function(_)) =
                    (is_item, container.as_type(), key.as_type(), value)
                {
                    // `T _ ZZ = (t, i, x) -> ...` says what assigning to `t_i` does.
                    frame.interpreter.permit("install assignments")?;
                    methods.install(vec![left, right, (&class::THING).into()], value.clone());
                } else {
                    let outcome =
                        methods.dispatch(frame.interpreter, Input::Many(&operands), Some(site));
                    outcome.unwrap_or_else(|| {
                        Err(mismatch::no_operation(frame.interpreter, "=", &operands, Some(site)))
                    })?;
                }
                let [.., value] = operands;
                Ok(value)
            }
            Target::Several(targets, span) => {
                let value = value.run(frame)?;
                let items = value.as_sequence().filter(|items| items.len() == targets.len());
                for (target, item) in
                    targets.iter().zip(items.ok_or_else(|| unequal(targets.len(), &value, *span))?)
                {
                    target.assign(frame, &Code::Constant(item.clone()))?;
                }
                Ok(value)
            }
        }
    }
}

#[cold]
fn unequal(count: usize, value: &Value, span: Span) -> Failure {
    let wanted = format!("a sequence of {count} values");
    match (value.as_sequence(), value.as_list()) {
        (Some(items), _) => {
            Failure::new(format!("expected {wanted}, found {}", items.len())).at(span)
        }
        (_, Some(_)) => Failure::expected(&wanted, value, Some(span))
            .hint("`toSequence` turns a list into a sequence"),
        _ => Failure::expected(&wanted, value, None).at(span),
    }
}

impl Compiler<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &Expr,
        value: &Expr,
        declares: bool,
    ) -> Outcome<Code> {
        let span = target.span;
        match &target.ungrouped().kind {
            ExprKind::Binary(operator, left, right) if declares => {
                return self.installation(operator.text(), &[left, right], value, span);
            }
            ExprKind::Unary(operator, operand) if declares => {
                return self.installation(operator.text(), &[operand], value, span);
            }
            _ => {}
        }
        let name = target.as_name();
        let target = self.target(target, value.span, declares)?;
        let value = self.named(value, name)?;
        Ok(Code::new(move |frame| target.assign(frame, &value)))
    }

    fn target(&mut self, target: &Expr, value: Span, declares: bool) -> Outcome<Target> {
        let refusal = || Failure::new("cannot assign to this").at(target.span);
        Ok(match &target.ungrouped().kind {
            ExprKind::Name(name) if declares => Target::Variable(self.declare(name)),
            ExprKind::Name(name) => {
                let variable = self.resolve(name);
                if let Variable::Fixed(symbol) = &variable {
                    self.interpreter
                        .check_assignable(symbol)
                        .map_err(|failure| failure.at(target.span))?;
                    if let Some(advice) = unsupported::setting(name) {
                        control::warn(format!("`{name}` has no effect in alg: {advice}"));
                    }
                }
                Target::Variable(variable)
            }
            ExprKind::Sequence(items) => {
                let targets = items.iter().map(|item| self.target(item, value, declares));
                Target::Several(targets.collect::<Outcome<_>>()?, value)
            }
            ExprKind::Binary(
                operator @ (Operator::Index | Operator::Dot | Operator::Subscript),
                container,
                key,
            ) if !declares => Target::Part {
                operator: *operator,
                site: site(target.span, &[container.span, key.span, value]),
                container: self.compile(container)?,
                key: if *operator == Operator::Dot { self.field(key)? } else { self.compile(key)? },
                methods: self.interpreter.operation(&format!("{}=", operator.text())),
            },
            ExprKind::Binary(Operator::Apply, _, argument)
                if matches!(argument.kind, ExprKind::Array(_)) =>
            {
                return Err(refusal()
                    .hint("an item of a mutable list or table is assigned by `L#i = value`"));
            }
            ExprKind::Binary(Operator::Apply, ..) => {
                return Err(refusal().hint("a function is defined by `f = x -> x^2`"));
            }
            ExprKind::List(_) => {
                return Err(refusal().hint("several names are assigned by `(a, b) = (1, 2)`"));
            }
            _ => return Err(refusal().hint("to compare two values, write `==`")),
        })
    }

    /// `f(A, B) := function`, `A + B := function` and the like.
    pub(super) fn installation(
        &mut self,
        name: &'static str,
        parts: &[&Expr],
        value: &Expr,
        span: Span,
    ) -> Outcome<Code> {
        let parts = parts.iter().map(|part| self.compile(part)).collect::<Outcome<Vec<_>>>()?;
        let (value_span, value) = (value.span, self.compile(value)?);
        Ok(Code::new(move |frame| {
            let parts = run_all(&parts, frame)?;
            let operation = frame.interpreter.operation(name);
            let (generic, classes) = match parts.as_slice() {
                [Value::Function(function), classes] if name == Operator::Apply.text() => {
                    match &**function {
                        Function::Generic(generic) => (generic, Input::One(classes).spread()),
                        _ => {
                            return Err(Failure::new("this function has no methods")
                                .at(span)
                                .hint("make it with `method()`"));
                        }
                    }
                }
                classes => (&*operation, classes),
            };
            let (classes, value) = (classes_of(classes, span)?, value.run(frame)?);
            // In `ZZ => function`, the class only documents the result.
            let function = value.as_option().map_or(&value, |typed| typed.1);
            if !matches!(function, Value::Function(_)) {
                return Err(Failure::expected("a function", function, Some(value_span)));
            }
            if !classes.iter().any(|class| matches!(class, Type::User(_)))
                && !generic.declarations().is_empty()
            {
                frame
                    .interpreter
                    .permit("change what built-in functions do")
                    .map_err(|failure| failure.at(span))?;
            }
            generic.install(classes, function.clone());
            Ok(function.clone())
        }))
    }
}

fn classes_of(values: &[Value], span: Span) -> Outcome<Vec<Type>> {
    let hint = "with more than a name on its left, `:=` installs a method; a function is defined by `f = x -> x^2`, \
                and a part of something is assigned with `=`";
    if values.is_empty() {
        return Err(Failure::new("expected a class").at(span).hint(hint));
    }
    let class = |value: &Value| {
        value.as_type().ok_or_else(|| Argument { value, span: None }.expected("a class"))
    };
    values.iter().map(class).collect::<Outcome<_>>().map_err(|failure| failure.at(span).hint(hint))
}
