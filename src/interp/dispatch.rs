//! Method dispatch, the one mechanism behind built-in functions, operators and `method()`.
//!
//! The method that fits the first argument most closely wins, then the second, and so on.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::call::{Settings, Site};
use super::diagnostic::{Jump, stoppable};
use super::registry::{Body, Builtin, Kind};
use super::{Call, Input, Interpreter, Outcome, Type, Value, class, mismatch, stack};
use crate::syntax::{Name, Operator, Span};

/// Calls with more arguments than this look their methods up afresh.
const CACHED_ARGUMENTS: usize = 4;

type Candidates = Rc<[Rc<Method>]>;

/// A function with methods.
#[derive(Default)]
pub struct Generic {
    pub name: OnceCell<Name>,
    /// The table of options given to `method`.
    pub defaults: Option<Value>,
    /// Whether a sequence is one argument, as with `Dispatch => Thing`.
    pub takes_whole: bool,
    /// Whether further arguments are folded in pairs, as with `Binary => true`.
    pub folds: bool,
    takes_options: bool,
    pub(super) methods: RefCell<Vec<Rc<Method>>>,
    cache: RefCell<FxHashMap<[usize; CACHED_ARGUMENTS], Candidates>>,
    /// Set once a method tells one ring from another, which the cache does not.
    mentions_ring: Cell<bool>,
}

pub(super) enum Method {
    Builtin { signature: &'static str, body: &'static Body, declaration: &'static Builtin },
    User { classes: Vec<Type>, function: Value },
}

/// The class names that a signature accepts at each position, if it accepts `count` arguments.
pub(super) fn parameters(
    signature: &'static str,
    count: usize,
) -> Option<impl Iterator<Item = &'static str>> {
    let entries = signature.split(',').map(str::trim).filter(|entry| !entry.is_empty());
    let required = entries.clone().filter(|entry| !entry.ends_with(['?', '.'])).count();
    let repeated = entries.clone().next_back().filter(|entry| entry.ends_with('.'));
    let fits = count >= required && (repeated.is_some() || count <= entries.clone().count());
    fits.then(|| {
        entries
            .chain(repeated.into_iter().cycle())
            .map(|entry| entry.trim_end_matches(['?', '.']))
            .take(count)
    })
}

impl Method {
    /// How far each argument's class lies below the parameter's, up to the first that does not fit.
    pub(super) fn distances(&self, values: &[Value]) -> Option<Vec<usize>> {
        let lineages = values.iter().map(|value| value.class().lineage());
        Some(match self {
            Method::Builtin { signature, .. } => {
                let named = |names: &str, class: Type| matches!(class, Type::Native(class) if names.split('|').any(|name| name == class.name));
                let pairs = lineages.zip(parameters(signature, values.len())?);
                pairs
                    .map_while(|(mut lineage, names)| lineage.position(|class| named(names, class)))
                    .collect()
            }
            Method::User { classes, .. } if classes.len() == values.len() => {
                let pairs = lineages.zip(classes);
                pairs
                    .map_while(|(mut lineage, wanted)| lineage.position(|class| class == *wanted))
                    .collect()
            }
            Method::User { .. } => return None,
        })
    }
}

impl Generic {
    /// The function that these declarations make up.
    pub(super) fn builtin(
        name: &str,
        declarations: impl Iterator<Item = &'static Builtin>,
    ) -> Generic {
        let mut generic = Generic { name: Name::from(name).into(), ..Generic::default() };
        for declaration in declarations {
            if let Kind::Method { signature, body } = &declaration.kind {
                generic.takes_options |= !declaration.options.is_empty();
                generic.methods.get_mut().push(Rc::new(Method::Builtin {
                    signature,
                    body,
                    declaration,
                }));
            }
        }
        generic
    }

    /// The result of `method`.
    pub fn new(defaults: Option<Value>, takes_whole: bool, folds: bool) -> Generic {
        Generic {
            takes_options: defaults.is_some(),
            defaults,
            takes_whole,
            folds,
            ..Generic::default()
        }
    }

    /// The declarations of its built-in methods.
    pub fn declarations(&self) -> Vec<&'static Builtin> {
        let declaration = |method: &Rc<Method>| match **method {
            Method::Builtin { declaration, .. } => Some(declaration),
            Method::User { .. } => None,
        };
        self.methods.borrow().iter().filter_map(declaration).collect()
    }

    /// The methods that programs have installed, oldest first.
    pub fn installed(&self) -> Vec<(Vec<Type>, Value)> {
        let installed = |method: &Rc<Method>| match &**method {
            Method::User { classes, function } => Some((classes.clone(), function.clone())),
            Method::Builtin { .. } => None,
        };
        self.methods.borrow().iter().rev().filter_map(installed).collect()
    }

    pub fn install(&self, classes: Vec<Type>, function: Value) {
        if classes.iter().any(|class| matches!(class, Type::Ring(_))) {
            self.mentions_ring.set(true);
        }
        let mut methods = self.methods.borrow_mut();
        methods.retain(
            |method| !matches!(&**method, Method::User { classes: old, .. } if *old == classes),
        );
        methods.insert(0, Rc::new(Method::User { classes, function }));
        self.cache.borrow_mut().clear();
    }

    /// The installed method that a call would use, if it is not a built-in one.
    pub(super) fn installed_for(&self, values: &[Value]) -> Option<Value> {
        match &**self.candidates(values).first()? {
            Method::User { function, .. } => Some(function.clone()),
            Method::Builtin { .. } => None,
        }
    }

    /// The methods that fit, best first.
    #[inline]
    fn candidates(&self, values: &[Value]) -> Candidates {
        if values.len() > CACHED_ARGUMENTS || self.mentions_ring.get() {
            return self.rank(values);
        }
        let mut key = [0; CACHED_ARGUMENTS];
        for (entry, value) in key.iter_mut().zip(values) {
            *entry = dispatch_key(value);
        }
        let known = self.cache.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            self.cache.borrow_mut().entry(key).or_insert(self.rank(values)).clone()
        })
    }

    fn rank(&self, values: &[Value]) -> Candidates {
        let methods = self.methods.borrow();
        let fitting =
            methods.iter().filter_map(|method| Some((method.distances(values)?, method.clone())));
        let mut fitting: Vec<_> =
            fitting.filter(|(distances, _)| distances.len() == values.len()).collect();
        fitting.sort_by(|a, b| a.0.cmp(&b.0));
        fitting.into_iter().map(|(_, method)| method).collect()
    }

    pub(super) fn call(
        &self,
        interpreter: &Interpreter,
        input: Input,
        site: Option<&Site>,
    ) -> Outcome {
        let spread = input.spread();
        let is_sequence = !matches!(input, Input::One(value) if value.as_sequence().is_none());
        let whole_first = is_sequence && (spread.len() == 1 || self.takes_whole);
        let whole = || self.dispatch_whole(interpreter, input, site);
        (if whole_first { whole() } else { None })
            .or_else(|| self.dispatch(interpreter, input, site))
            .or_else(|| if is_sequence && !whole_first { whole() } else { None })
            .unwrap_or_else(|| self.fold_or_fail(interpreter, spread, site))
    }

    fn fold_or_fail(
        &self,
        interpreter: &Interpreter,
        values: &[Value],
        site: Option<&Site>,
    ) -> Outcome {
        let items = if let [only] = values { only.as_list().unwrap_or(values) } else { values };
        match items {
            [first, rest @ ..] if self.folds && (values.len() != 2 && !rest.is_empty()) => {
                rest.iter().try_fold(first.clone(), |left, right| {
                    self.call(interpreter, Input::Many(&[left, right.clone()]), site)
                })
            }
            _ if self.takes_options => {
                let split = split_options(values, site);
                Err(mismatch::no_method(interpreter, self, &split.values, &split.spans, site))
            }
            _ => Err(mismatch::no_method(interpreter, self, values, spans(values, site), site)),
        }
    }

    /// Offers a sequence as one argument. Methods that programs install take it only if they ask for it.
    fn dispatch_whole(
        &self,
        interpreter: &Interpreter,
        input: Input,
        site: Option<&Site>,
    ) -> Option<Outcome> {
        let values = &[input.whole()];
        let call = Call { interpreter, values, spans: &[], settings: &[], site };
        let wanted = |method: &&Rc<Method>| match &***method {
            Method::User { classes, .. } => self.takes_whole || classes[0].is(&class::SEQUENCE),
            Method::Builtin { signature, .. } => !signature.ends_with('.'),
        };
        self.candidates(values)
            .iter()
            .filter(wanted)
            .find_map(|method| self.run(method, &call, input))
    }

    /// Runs the best method for the separate arguments, if there is one.
    pub(super) fn dispatch(
        &self,
        interpreter: &Interpreter,
        input: Input,
        site: Option<&Site>,
    ) -> Option<Outcome> {
        let values = input.spread();
        let first = |call: &Call, input| {
            self.candidates(call.values).iter().find_map(|method| self.run(method, call, input))
        };
        if self.takes_options && values.iter().any(is_setting) {
            let Split { values, spans, settings } = &split_options(values, site);
            return first(
                &Call { interpreter, values, spans, settings, site },
                Input::from_arguments(values),
            );
        }
        first(&Call { interpreter, values, spans: spans(values, site), settings: &[], site }, input)
    }

    /// The outcome of one method, unless it declines.
    #[inline]
    fn run(&self, method: &Method, call: &Call, input: Input) -> Option<Outcome> {
        let outcome = stoppable(|| {
            stack::guard_stack();
            match method {
                Method::Builtin { body, declaration, .. } => run_builtin(body, declaration, call),
                Method::User { function, .. } => self.run_installed(function, call, input),
            }
        });
        let Err(failure) = outcome else { return Some(outcome) };
        let declined = call
            .land(failure, |jump| if matches!(jump, Jump::Decline) { Ok(()) } else { Err(jump) });
        declined.err().map(|failure| Err(failure.at(call.span())))
    }

    /// Macaulay2 gives options to many built-in functions that have none here.
    fn may_have_options(&self) -> bool {
        let is_function = |name: &Name| Operator::from_text(name).is_none();
        !self.declarations().is_empty() && self.name.get().is_some_and(is_function)
    }

    /// A method of a function with options takes their table first, and returns the function proper.
    fn run_installed(&self, function: &Value, call: &Call, input: Input) -> Outcome {
        let options = match &self.defaults {
            // With `Options => true` each method has its own options, which it takes with its arguments.
            Some(Value::Boolean(_)) => {
                return call.invoke(
                    function,
                    Input::from_arguments(&with_settings(call)),
                    call.site,
                );
            }
            Some(defaults) => override_defaults(defaults, call.settings)?,
            None if takes_options_first(function) && self.may_have_options() => {
                override_defaults(&true.into(), call.settings)?
            }
            None => return call.invoke(function, input, call.site),
        };
        call.invoke(&call.apply(function, &options)?, input, call.site)
    }
}

/// Whether a function has the shape `options -> arguments -> ...`.
fn takes_options_first(function: &Value) -> bool {
    matches!(function, Value::Function(function)
        if matches!(&**function, super::Function::Closure(closure) if closure.is_curried()))
}

fn run_builtin(body: &Body, declaration: &Builtin, call: &Call) -> Outcome {
    for (key, _, span) in call.settings {
        if !key.as_name().is_some_and(|key| declaration.options.contains(&key)) {
            return Err(
                mismatch::unknown_option(key, declaration.options.iter().copied()).at(*span)
            );
        }
    }
    match body {
        Body::Native(run) => run(call),
        Body::Library(library) => {
            call.call_library(library, declaration.name, &with_settings(call))
        }
    }
}

/// The arguments with the optional ones put back.
fn with_settings(call: &Call) -> Vec<Value> {
    let settings = call.settings.iter().map(|(key, value, _)| Value::option(key, value));
    call.values.iter().cloned().chain(settings).collect()
}

/// An address that stands for the class. All rings share one, and classes that programs make are never freed.
#[inline]
fn dispatch_key(value: &Value) -> usize {
    let class = if let Value::Element(_) = value {
        Type::Native(&class::RING_ELEMENT)
    } else {
        value.class()
    };
    match &class {
        Type::Native(class) => std::ptr::from_ref(*class).addr(),
        Type::User(class) => Rc::as_ptr(class).addr(),
        Type::Ring(_) => std::ptr::from_ref(&class::RING_ELEMENT).addr(),
    }
}

/// The places of the arguments, if they were written one by one.
fn spans<'a>(values: &[Value], site: Option<&'a Site>) -> &'a [Span] {
    site.map(|site| &*site.arguments)
        .filter(|spans| spans.len() == values.len())
        .unwrap_or_default()
}

fn is_setting(value: &Value) -> bool {
    match value {
        Value::Table(table) => table.class.is(&class::OPTION_TABLE),
        _ => value.as_option().is_some_and(|(key, _)| key.own_name().or(key.as_str()).is_some()),
    }
}

/// Arguments with the optional ones set apart.
#[derive(Default)]
pub(super) struct Split {
    pub values: Vec<Value>,
    spans: Vec<Span>,
    pub settings: Settings,
}

pub(super) fn split_options(values: &[Value], site: Option<&Site>) -> Split {
    let mut split = Split::default();
    for (index, value) in values.iter().enumerate() {
        let span = spans(values, site).get(index).copied();
        match (value, value.as_option()) {
            _ if !is_setting(value) => {
                split.values.push(value.clone());
                split.spans.extend(span);
            }
            (Value::Table(table), _) => {
                split.settings.extend(table.pairs().into_iter().map(|(k, v)| (k, v, span)))
            }
            (_, setting) => split
                .settings
                .extend(setting.map(|(key, value)| (key.clone(), value.clone(), span))),
        }
    }
    split
}

/// The table of defaults with the settings put in. Without a table, any setting is allowed.
pub(super) fn override_defaults(
    defaults: &Value,
    settings: &[(Value, Value, Option<Span>)],
) -> Outcome {
    let Value::Table(table) = defaults else {
        let settings = settings.iter().map(|(key, value, _)| (key.clone(), value.clone()));
        return Ok(Value::table_of(&class::OPTION_TABLE, settings));
    };
    if settings.is_empty() {
        return Ok(defaults.clone());
    }
    let mut entries = table.entries().clone();
    for (key, value, span) in settings {
        if entries.insert(key.clone(), value.clone()).is_none() {
            return Err(mismatch::unknown_option(
                key,
                table.entries().keys().filter_map(Value::as_name),
            )
            .at(*span));
        }
    }
    Ok(Value::table_of(&class::OPTION_TABLE, entries))
}
