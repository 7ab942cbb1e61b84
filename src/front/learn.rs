//! `alg learn`: the prompt, with an exercise to work on.

use std::cell::{Cell, RefCell};

use std::path::Path;
use std::rc::Rc;

use console::style;

use super::progress::Progress;
use super::sheet::{self, Sheet};
use super::transcript::Transcript;
use super::{Misuse, Status, interact, report, standard_interpreter};
use crate::builtins::teaching::{Verdict, find_exercise, wrap};
use crate::control::Budget;
use crate::interp::{Argument, Failure, Input, Interpreter, Outcome, Value};

const INSTRUCTIONS: &str = "\
This is the usual prompt, with these commands besides:
    answer(...)   hand in an answer        hint       get a hint
    question      see the exercise again   skip       leave it for later
    progress      list the exercises       goto 5     go to an exercise
Your progress is kept when you leave with `exit`.
";

type Command = fn(&Lesson, Input) -> Outcome<()>;

/// The last four are also obeyed when only their name is typed.
const COMMANDS: [(&str, Command); 6] = [
    ("answer", Lesson::answer),
    ("goto", Lesson::goto),
    ("hint", |lesson, _| lesson.hint()),
    ("question", |lesson, _| lesson.present(lesson.current.get())),
    ("skip", |lesson, _| lesson.advance()),
    ("progress", |lesson, _| lesson.list()),
];

struct Lesson {
    sheet: Sheet,
    student: &'static Interpreter,
    progress: RefCell<Progress>,
    current: Cell<usize>,
    hints_given: Cell<usize>,
}

pub fn learn(path: Option<&Path>, reset: bool, budget: Budget) -> Result<Status, Misuse> {
    let (sheet, student) = (Sheet::load(path)?, standard_interpreter());
    let mut progress = Progress::load(path);
    if reset {
        progress.reset();
    }
    let start = sheet.exercises.iter().position(|exercise| exercise.name == progress.current);
    let lesson = Rc::new(Lesson {
        sheet,
        student,
        progress: progress.into(),
        current: start.unwrap_or(0).into(),
        hints_given: 0.into(),
    });
    let mut transcript = Transcript::new(student, budget);
    for (index, (name, command)) in COMMANDS.into_iter().enumerate() {
        let lesson = lesson.clone();
        let function =
            sheet::define(student, name, move |input| command(&lesson, input).map(Value::from));
        transcript.prompt.provide(name, function, index >= 2);
    }
    let opening =
        || student.write(INSTRUCTIONS).and_then(|()| lesson.present(lesson.current.get()));
    if let Err(error) = student.attempt(|| opening().and_then(|()| student.flush())) {
        return Ok(report::fail(student, &error));
    }
    interact(transcript)
}

impl Lesson {
    fn say(&self, text: impl std::fmt::Display) -> Outcome<()> {
        self.student.write(&wrap(&text.to_string(), ""))
    }

    fn is_solved(&self, index: usize) -> bool {
        self.progress.borrow().solved.contains(&self.sheet.exercises[index].name)
    }

    /// Makes an exercise the current one, with its variables as the sheet had them.
    fn present(&self, index: usize) -> Outcome<()> {
        let exercise = &self.sheet.exercises[index];
        if self.current.replace(index) != index {
            self.hints_given.set(0);
        }
        self.progress.borrow_mut().move_to(&exercise.name);
        self.sheet.share(self.student, Some(exercise))?;
        let solved = if self.is_solved(index) { " (solved)" } else { "" };
        let count = self.sheet.exercises.len();
        let title = format!("Exercise {} of {count}: {}{solved}", index + 1, exercise.name);
        self.say(format!("\n{}\n{}", style(title).bold(), exercise.prompt.trim_matches('\n')))
    }

    /// Goes on to the next exercise that is not solved.
    fn advance(&self) -> Outcome<()> {
        let count = self.sheet.exercises.len();
        let mut later = (1..=count).map(|step| (self.current.get() + step) % count);
        match later.find(|&index| !self.is_solved(index)) {
            Some(index) => self.present(index),
            None => self.say(format!("You have solved every exercise: {count} of {count}.")),
        }
    }

    /// The exercise with a name or a number.
    fn locate(&self, value: &Value) -> Outcome<usize> {
        let (which, count) = (Argument { value, span: None }, self.sheet.exercises.len());
        match value {
            Value::Small(number) if (1..=count as i64).contains(number) => Ok(*number as usize - 1),
            Value::String(_) => find_exercise(&self.sheet.exercises, which),
            _ => Err(Failure::new(format!(
                "expected a number from 1 to {count}, or a name in quotes"
            ))),
        }
    }

    fn goto(&self, input: Input) -> Outcome<()> {
        self.present(self.locate(&input.whole())?)
    }

    fn answer(&self, input: Input) -> Outcome<()> {
        let (index, value) = match input.spread() {
            [name @ Value::String(_), value] => (self.locate(name)?, value.clone()),
            _ => (self.current.get(), input.whole()),
        };
        let exercise = &self.sheet.exercises[index];
        match self.sheet.judge(self.student, exercise, &value)? {
            Verdict::Right => {
                self.progress.borrow_mut().solve(&exercise.name);
                self.say(style("Correct.").green().bold())?;
                if index == self.current.get() { self.advance() } else { Ok(()) }
            }
            Verdict::Wrong(feedback) if feedback.is_empty() => self.say(style("Not yet.").yellow()),
            Verdict::Wrong(feedback) => {
                self.say(format!("{} {feedback}", style("Not yet:").yellow()))
            }
        }
    }

    fn hint(&self) -> Outcome<()> {
        let hints = &self.sheet.exercises[self.current.get()].hints;
        if hints.is_empty() {
            return self.say("This exercise has no hint.");
        }
        let index = self.hints_given.replace(self.hints_given.get() + 1) % hints.len();
        self.say(format!("Hint {} of {}: {}", index + 1, hints.len(), hints[index]))
    }

    fn list(&self) -> Outcome<()> {
        let count = self.sheet.exercises.len();
        for (index, exercise) in self.sheet.exercises.iter().enumerate() {
            let arrow = if index == self.current.get() { '>' } else { ' ' };
            let mark = if self.is_solved(index) { 'x' } else { ' ' };
            self.say(format!("{arrow} [{mark}] {:2} {}", index + 1, exercise.name))?;
        }
        let solved = (0..count).filter(|&index| self.is_solved(index)).count();
        self.say(format!("{solved} of {count} solved."))
    }
}
