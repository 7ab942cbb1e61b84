//! The state of one interpreter: its variables, sources and output.

use std::any::{Any, TypeId};
use std::cell::{Cell, OnceCell, RefCell};
use std::io::{self, Write};
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::class::UserClass;
use super::diagnostic::Jump;
use super::registry::{Builtin, Kind, Topic};
use super::{
    Cause, Failure, Function, Generic, Object, Outcome, Script, Symbol, Type, Value, stack,
};
use crate::control::{self, Random};
use crate::syntax::{Name, Operator, Source, SourceId};

/// The only names that a program cannot assign.
const PROTECTED: [&str; 7] = ["true", "false", "null", "ZZ", "QQ", "RR", "CC"];

const MANY_NAMES: usize = 100;

type Namespace = RefCell<IndexMap<Name, Symbol, FxBuildHasher>>;

pub struct Interpreter {
    topics: &'static [&'static Topic],
    /// The built-in meanings of names, which is what library code sees.
    builtins: Namespace,
    /// The program's names. Each starts with its built-in meaning, if it has one.
    globals: Namespace,
    /// The functions behind operators, by name, and again by operator for speed.
    operations: RefCell<IndexMap<Name, Rc<Generic>, FxBuildHasher>>,
    operators: [OnceCell<Rc<Generic>>; Operator::ALL.len()],
    pub(super) comparisons: OnceCell<[Symbol; 4]>,
    /// The globals that rings are known by.
    ring_names: RefCell<Vec<Symbol>>,
    /// Kept alive so that their addresses stay unique.
    classes: RefCell<Vec<Rc<UserClass>>>,
    pub(super) sources: RefCell<Vec<Rc<Source>>>,
    pub(super) libraries: RefCell<FxHashMap<&'static str, Script>>,
    pub(super) jump: Cell<Option<Jump>>,
    pub(super) depth: Cell<usize>,
    pub(super) open_scripts: Cell<usize>,
    /// Made only for a program with so many names that searching the declarations would be slow.
    declared: OnceCell<FxHashSet<&'static str>>,
    states: RefCell<FxHashMap<TypeId, Rc<dyn Any>>>,
    output: RefCell<Box<dyn Write>>,
    error_output: RefCell<Box<dyn Write>>,
    confined: Cell<bool>,
    random: RefCell<Option<Random>>,
}

impl Interpreter {
    /// An interpreter that prints to `output`. Make it inside [`with_stack`](super::with_stack).
    pub fn new(topics: &'static [&'static Topic], output: Box<dyn Write>) -> Interpreter {
        stack::adopt_thread();
        Interpreter {
            topics,
            builtins: Namespace::default(),
            globals: Namespace::default(),
            operations: RefCell::default(),
            operators: [const { OnceCell::new() }; Operator::ALL.len()],
            comparisons: OnceCell::new(),
            ring_names: RefCell::default(),
            classes: RefCell::default(),
            sources: RefCell::default(),
            libraries: RefCell::default(),
            jump: Cell::new(None),
            depth: Cell::new(0),
            open_scripts: Cell::new(0),
            declared: OnceCell::new(),
            states: RefCell::default(),
            output: RefCell::new(output),
            error_output: RefCell::new(Box::new(io::stderr())),
            confined: Cell::new(false),
            random: RefCell::default(),
        }
    }

    pub fn topics(&self) -> &'static [&'static Topic] {
        self.topics
    }

    /// Every declaration.
    pub fn builtins(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.topics.iter().flat_map(|topic| topic.builtins())
    }

    /// The declarations of one name or operator.
    pub fn declarations<'a>(
        &self,
        name: &'a str,
    ) -> impl Iterator<Item = &'static Builtin> + use<'a> {
        self.builtins().filter(move |builtin| builtin.name == name)
    }

    /// The symbol that holds the built-in meaning of a name.
    pub fn builtin(&self, name: &str) -> Symbol {
        intern(&self.builtins, name, || {
            match self.declarations(name).next().map(|first| &first.kind)? {
                Kind::Method { .. }
                    if !name.starts_with(char::is_alphabetic) || name == "SPACE" =>
                {
                    None
                }
                Kind::Method { .. } => {
                    Some(Function::Generic(Generic::builtin(name, self.declarations(name))).into())
                }
                Kind::Constant(value) => Some(value()),
                Kind::Class(class) => Some(Type::Native(class).into()),
                Kind::Symbol => None,
                Kind::Alias(original) => Some(self.builtin(original).value()),
                Kind::Form(run) => Some(
                    Function::Form { name: self.declarations(name).next()?.name, run: *run }.into(),
                ),
            }
        })
    }

    /// The program's global symbol of this name.
    pub fn global(&self, name: &str) -> Symbol {
        intern(&self.globals, name, || self.first_value(name))
    }

    /// The value that a global has until the program assigns it.
    fn first_value(&self, name: &str) -> Option<Value> {
        let declared = || self.builtins().map(|builtin| builtin.name).collect();
        if self.globals.borrow().len() > MANY_NAMES
            && !self.declared.get_or_init(declared).contains(name)
        {
            return None;
        }
        Some(self.builtin(name)).filter(Symbol::is_assigned).map(|own| own.value())
    }

    /// The globals that the program has assigned, indexed ones included, in the order of first mention.
    pub fn variables(&self) -> Vec<Symbol> {
        let symbols: Vec<Symbol> = self.globals.borrow().values().cloned().collect();
        let changed = |symbol: &Symbol| {
            symbol.is_assigned() && Some(symbol.value()) != self.first_value(symbol.name())
                || !symbol.indexed_values().is_empty()
        };
        symbols.into_iter().filter(changed).collect()
    }

    /// Gives every global its first meaning again.
    pub fn clear_variables(&self) {
        for variable in self.variables() {
            variable.clear();
            if let Some(value) = self.first_value(variable.name()) {
                variable.set(value);
            }
        }
    }

    /// The methods of an operator, of an assignment such as `_=`, or of `new`.
    pub fn operation(&self, name: &str) -> Rc<Generic> {
        let known = self.operations.borrow().get(name).cloned();
        known.unwrap_or_else(|| {
            let generic = Rc::new(Generic::builtin(name, self.declarations(name)));
            self.operations.borrow_mut().insert(name.into(), generic.clone());
            generic
        })
    }

    /// Visits the operations and the built-in functions that have been mentioned so far.
    pub(super) fn each_builtin_function(
        &self,
        mut visit: impl FnMut(&str, &Generic) -> Outcome<()>,
    ) -> Outcome<()> {
        let (operations, symbols) =
            (self.operations.borrow().clone(), self.builtins.borrow().clone());
        operations.iter().try_for_each(|(name, generic)| visit(name, generic))?;
        for (name, symbol) in symbols {
            if let Value::Function(function) = symbol.value()
                && let Function::Generic(generic) = &*function
                && function.name() == Some(&name)
            {
                visit(&name, generic)?;
            }
        }
        Ok(())
    }

    /// Whether a name is built in, or some program has mentioned it as a global.
    pub(super) fn knows(&self, name: &str) -> bool {
        self.globals.borrow().contains_key(name) || self.declarations(name).next().is_some()
    }

    #[inline]
    pub(super) fn operator(&self, operator: Operator) -> &Generic {
        self.operators[operator as usize].get_or_init(|| self.operation(operator.text()))
    }

    /// Fails for the few symbols that cannot be assigned.
    pub fn check_assignable(&self, symbol: &Symbol) -> Outcome<()> {
        if symbol.is_global() && PROTECTED.contains(&&**symbol.name()) {
            return Err(Failure::new(format!("`{}` cannot be assigned", symbol.name())));
        }
        Ok(())
    }

    /// Assigns as `=` does: a global gives its name to a ring, class or method that has none.
    #[inline]
    pub fn assign(&self, symbol: &Symbol, value: Value) -> Outcome<()> {
        match value {
            Value::Ring(_) | Value::UserClass(_) | Value::Function(_) | Value::Object(_)
                if symbol.is_global() =>
            {
                return self.assign_and_name(symbol, &value);
            }
            _ => symbol.set(value),
        }
        Ok(())
    }

    fn assign_and_name(&self, symbol: &Symbol, value: &Value) -> Outcome<()> {
        symbol.set(value.clone());
        match value {
            Value::Ring(ring) => {
                self.name_ring(symbol, value);
                return ring.assigned(self, symbol);
            }
            Value::Object(object) => return object.assigned(self, symbol),
            Value::UserClass(class) => _ = class.name.set(symbol.name().clone()),
            Value::Function(function) => {
                if let Function::Generic(generic) = &**function {
                    _ = generic.name.set(symbol.name().clone());
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn name_ring(&self, symbol: &Symbol, ring: &Value) {
        self.ring_names.borrow_mut().retain(|name| name != symbol);
        if self.name_of(ring).is_none() {
            self.ring_names.borrow_mut().push(symbol.clone());
        }
    }

    /// The global that a ring was first assigned to, while that still holds it.
    pub fn name_of(&self, ring: &Value) -> Option<Symbol> {
        self.ring_names.borrow().iter().find(|name| name.value() == *ring).cloned()
    }

    /// `new class of parent`, where `class` is `Type` or descends from it.
    pub fn new_class(&self, class: Type, parent: Type) -> Value {
        let class = Rc::new(UserClass {
            class,
            parent,
            name: OnceCell::new(),
            entries: RefCell::default(),
        });
        self.classes.borrow_mut().push(class.clone());
        Value::UserClass(class)
    }

    /// This interpreter's one value of the type `T`, for a topic to keep state in.
    pub fn state<T: Any + Default>(&self) -> Rc<T> {
        let state = self
            .states
            .borrow_mut()
            .entry(TypeId::of::<T>())
            .or_insert_with(|| Rc::new(T::default()))
            .clone();
        state.downcast().expect("states are stored under their own types")
    }

    /// Draws from the stream behind the language's `random`.
    pub fn random<T>(&self, draw: impl FnOnce(&mut Random) -> T) -> T {
        draw(self.random.borrow_mut().get_or_insert_with(|| Random::new(control::seed())))
    }

    /// Starts that stream again, and gives the engine the same seed.
    pub fn reseed(&self, seed: u64) {
        control::set_seed(seed);
        self.random.replace(Some(Random::new(seed)));
    }

    pub fn source(&self, id: SourceId) -> Rc<Source> {
        self.sources.borrow()[id.0 as usize].clone()
    }

    pub fn write(&self, text: &str) -> Outcome<()> {
        written(self.output.borrow_mut().write_all(text.as_bytes()))
    }

    pub fn flush(&self) -> Outcome<()> {
        written(self.output.borrow_mut().flush())
    }

    /// Writes to the program's `stderr`, after all that it has printed so far.
    pub fn write_error(&self, text: &str) -> Outcome<()> {
        self.flush()?;
        written(self.error_output.borrow_mut().write_all(text.as_bytes()))
    }

    /// Replaces standard error as the program's `stderr`.
    pub fn set_error_output(&self, output: Box<dyn Write>) {
        self.error_output.replace(output);
    }

    /// From now on the program cannot touch files, nor change what functions do with built-in classes.
    pub fn confine(&self) {
        self.confined.set(true);
    }

    /// Fails if the interpreter is confined. `action` completes "this program may not".
    pub fn permit(&self, action: &str) -> Outcome<()> {
        if self.confined.get() {
            Err(Failure::new(format!("this program may not {action}")))
        } else {
            Ok(())
        }
    }
}

fn intern(
    namespace: &Namespace,
    name: &str,
    first_value: impl FnOnce() -> Option<Value>,
) -> Symbol {
    let known = namespace.borrow().get(name).cloned();
    known.unwrap_or_else(|| {
        let symbol = Symbol::new(name.into(), true, first_value());
        namespace.borrow_mut().insert(symbol.name().clone(), symbol.clone());
        symbol
    })
}

/// A closed pipe ends the program quietly.
fn written(result: io::Result<()>) -> Outcome<()> {
    result.map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::because(Cause::Exit(0), "the output was closed"),
        _ => Failure::new(format!("cannot write the output: {error}")),
    })
}
