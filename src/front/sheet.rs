//! A sheet of exercises, kept in an interpreter of its own.
//!
//! A student's program runs in another interpreter, with its own variables and methods, and values cross
//! between the two only as copies. So nothing that the student assigns or installs can reach a check.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use super::{Misuse, report};
use crate::builtins;
use crate::builtins::algebra::MutableMatrix;
use crate::builtins::language::FILE;
use crate::builtins::teaching::{Binding, Exercise, Variables, Verdict, exercises};
use crate::control::{self, Budget};
use crate::interp::{
    Failure, Function, Indexed, Input, Interpreter, MutableList, Outcome, Value, guard_stack,
};

const COURSE: &str = include_str!("../../stdlib/course.alg");

pub struct Sheet {
    judge: &'static Interpreter,
    pub exercises: Vec<Rc<Exercise>>,
}

impl Sheet {
    /// Runs a sheet, or else the built-in course. What it prints is dropped.
    pub fn load(path: Option<&Path>) -> Result<Sheet, Misuse> {
        let judge: &Interpreter = Box::leak(Box::new(builtins::interpreter(std::io::sink())));
        // A check's random choices must not follow a seed that the student sets.
        judge.reseed(control::seed());
        let mut script = match path {
            Some(path) => {
                judge.open_file(path).map_err(|error| Misuse::file("read", path, &error))?
            }
            None => judge.open("course", COURSE),
        };
        let name = judge.source(script.source()).name.clone();
        report::guarded(judge, Budget::default(), || judge.run(&mut script)).map_err(|error| {
            Misuse(format!("the sheet {name} does not run\n{}", report::render(judge, &error)))
        })?;
        judge.confine();
        match exercises(judge) {
            none if none.is_empty() => Err(Misuse(format!("{name} declares no exercises"))),
            exercises => Ok(Sheet { judge, exercises }),
        }
    }

    /// Gives a student the variables of one exercise, or else those at the end of the sheet.
    /// The checks are left out.
    pub fn share(&self, student: &'static Interpreter, exercise: Option<&Exercise>) -> Outcome<()> {
        let last = Variables::of(self.judge);
        let bindings = &exercise.map_or(&last, |exercise| &exercise.variables).0;
        let mut border = Border::new(self.judge, student);
        border.withheld = self.exercises.iter().map(|exercise| exercise.check.clone()).collect();
        let mut copies = Vec::new();
        for Binding { symbol, value, indexed } in bindings {
            let symbol = student.global(symbol.name());
            if matches!(value, Value::Ring(_)) {
                // This gives the ring its name.
                student.assign(&symbol, value.clone())?;
            }
            let indexed = border.copy_pairs(indexed.clone()).into_iter().collect();
            if !border.withheld.contains(value) {
                copies.push(Binding { symbol, value: border.copy(value), indexed });
            }
        }
        Variables(copies).restore();
        Ok(())
    }

    pub fn judge(
        &self,
        student: &'static Interpreter,
        exercise: &Exercise,
        answer: &Value,
    ) -> Outcome<Verdict> {
        let answer = Border::new(student, self.judge).copy(answer);
        across(self.judge, || exercise.judge(self.judge, &answer))
    }
}

/// A function of the language that runs a closure of ours.
pub fn function(name: &'static str, run: impl Fn(Input) -> Outcome + 'static) -> Value {
    Function::derived(name, Vec::new(), move |_, _, input| run(input)).into()
}

/// Runs `work` in another interpreter, whose places in texts mean nothing to the caller's.
fn across<T>(other: &Interpreter, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    other.attempt(work).map_err(|error| Failure::because(error.cause, error.message))
}

/// Copies values from one interpreter to another. Immutable objects are shared, and files stay behind.
struct Border {
    from: &'static Interpreter,
    to: &'static Interpreter,
    /// Functions that arrive as `null`.
    withheld: Vec<Value>,
    /// Mutable containers with their copies, since one may hold itself.
    copies: HashMap<Value, Value>,
}

impl Border {
    fn new(from: &'static Interpreter, to: &'static Interpreter) -> Border {
        Border { from, to, withheld: Vec::new(), copies: HashMap::new() }
    }

    fn copy(&mut self, value: &Value) -> Value {
        guard_stack();
        match value {
            Value::Symbol(symbol) => self.to.global(symbol.name()).into(),
            Value::List(list) => list.with(list.items.iter().map(|item| self.copy(item)).collect()),
            Value::Table(table) if !table.is_mutable() => {
                Value::table_of(table.class.clone(), self.copy_pairs(table.pairs()))
            }
            Value::MutableList(_) | Value::Table(_) => self.copy_mutable(value),
            Value::Function(_) if self.withheld.contains(value) => Value::Null,
            Value::Function(function) => self.proxy(function.name(), value),
            _ if value.is(&FILE) => Value::Null,
            _ if let Some(MutableMatrix(matrix)) = value.downcast() => {
                Value::object(MutableMatrix(matrix.clone()))
            }
            _ => match value.downcast::<Indexed>() {
                Some(Indexed { base, index }) => {
                    Indexed { base: self.to.global(base.name()), index: self.copy(index) }.into()
                }
                None => value.clone(),
            },
        }
    }

    fn copy_pairs(
        &mut self,
        pairs: impl IntoIterator<Item = (Value, Value)>,
    ) -> Vec<(Value, Value)> {
        pairs.into_iter().map(|(key, value)| (self.copy(&key), self.copy(&value))).collect()
    }

    fn copy_mutable(&mut self, value: &Value) -> Value {
        if let Some(copy) = self.copies.get(value) {
            return copy.clone();
        }
        let class = value.class();
        let copy = match value {
            Value::Table(_) => Value::table_of(class, []),
            _ => Value::MutableList(Rc::new(MutableList { class, items: Vec::new().into() })),
        };
        self.copies.insert(value.clone(), copy.clone());
        match (value, &copy) {
            (Value::MutableList(list), Value::MutableList(copy)) => {
                copy.items
                    .replace(list.items.borrow().iter().map(|item| self.copy(item)).collect());
            }
            (Value::Table(table), Value::Table(copy)) => {
                let pairs = self.copy_pairs(table.pairs());
                copy.entries_mut()
                    .into_iter()
                    .for_each(|mut entries| entries.extend(pairs.clone()));
            }
            _ => {}
        }
        copy
    }

    /// A function that runs the original at home, and whose text cannot be seen.
    fn proxy(&self, name: Option<&str>, original: &Value) -> Value {
        let (home, abroad, original) = (self.from, self.to, original.clone());
        if let Some(name) = name.filter(|name| home.builtin(name).value() == original) {
            return abroad.builtin(name).value();
        }
        function("function", move |input| {
            let argument = Border::new(abroad, home).copy(&input.whole());
            let result = across(home, || home.apply(&original, &argument))?;
            Ok(Border::new(home, abroad).copy(&result))
        })
    }
}
