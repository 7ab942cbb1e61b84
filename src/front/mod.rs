//! The ways in which people run programs: scripts, the prompt, exercises, grading and notebooks.

mod arguments;
mod batch;
mod completion;
mod editor;
mod embedding;
mod grade;
mod highlight;
mod kernel;
mod learn;
mod progress;
mod prompt;
mod report;
mod sheet;
mod storage;
mod terminal;
mod transcript;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use crate::builtins;
use crate::control::{self, Budget};
use crate::interp::{Cause, Diagnostic, Interpreter, Value, with_stack};
use arguments::{Arguments, Command, Program, Settings};
pub use embedding::{Error, Output, Session};
use transcript::Transcript;

/// The exit status of the process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Status(u8);

impl Status {
    const SUCCESS: Status = Status(0);
    const ERROR: Status = Status(1);
    const USAGE: Status = Status(2);
    const INTERRUPTED: Status = Status(130);

    fn of(error: &Diagnostic) -> Status {
        match error.cause {
            Cause::Exit(status) => Status(status as u8),
            Cause::Interrupt => Status::INTERRUPTED,
            _ => Status::ERROR,
        }
    }
}

/// Why a command could not start, such as a file that cannot be read.
struct Misuse(String);

impl Misuse {
    fn file(action: &str, path: &std::path::Path, error: &io::Error) -> Misuse {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default().to_lowercase();
        Misuse(format!("cannot {action} {}: {reason}", path.display()))
    }
}

/// Runs the `alg` command on the arguments of this process.
pub fn command_line() -> ExitCode {
    let arguments = Arguments::read();
    configure(&arguments.settings);
    // Ctrl-C may also be noticed between statements.
    let stopped = |stop: control::Stop| {
        terminal::complain(&stop.to_string());
        Ok(Status::INTERRUPTED)
    };
    let status = with_stack(|| control::catch(|| run(&arguments)).unwrap_or_else(stopped))
        .unwrap_or_else(|Misuse(message)| {
            terminal::complain(&report::headline(&message));
            Status::USAGE
        });
    ExitCode::from(status.0)
}

fn configure(settings: &Settings) {
    terminal::start(settings.color);
    report::record_panics();
    control::set_seed(settings.seed);
    if let Some(threads) = settings.threads {
        // This fails only if the pool exists, which a program that embeds the command may have seen to.
        _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    }
}

fn run(arguments: &Arguments) -> Result<Status, Misuse> {
    let (settings, budget) = (&arguments.settings, arguments.settings.budget());
    match &arguments.command {
        None => run_program(&arguments.program, budget),
        Some(Command::Learn { sheet, reset }) => learn::learn(sheet.as_deref(), *reset, budget),
        Some(Command::Grade { sheet, submissions, format }) => {
            grade::grade(sheet, submissions, *format, settings)
        }
        Some(Command::GradeOne { sheet, submission }) => {
            grade::worker::run(sheet, submission, budget)
        }
        Some(Command::Kernel { connection_file: Some(file), .. }) => kernel::run(file, budget),
        Some(Command::Kernel { prefix, .. }) => kernel::install(prefix.as_deref()),
        Some(Command::Completions { shell }) => {
            Ok(terminal::publish(&arguments::completions(*shell)))
        }
        Some(Command::Man) => Ok(terminal::publish(&arguments::man_page())),
        Some(Command::Reference) => {
            Ok(terminal::publish(&builtins::teaching::reference(builtins::TOPICS)))
        }
    }
}

/// An interpreter on the standard streams. It is never freed, which would only delay the exit.
fn standard_interpreter() -> &'static Interpreter {
    let interpreter = Box::leak(Box::new(builtins::interpreter(terminal::Output)));
    interpreter.set_error_output(Box::new(terminal::ErrorOutput));
    builtins::teaching::set_viewer(interpreter, |interpreter, figure| {
        interpreter.write(&figure.braille(terminal::room()))
    });
    interpreter
}

fn run_program(program: &Program, budget: Budget) -> Result<Status, Misuse> {
    let interpreter = standard_interpreter();

    let words = program.file.iter().map(|file| file.as_os_str());
    let words = words.chain(program.arguments.iter().map(|word| word.as_os_str()));
    interpreter
        .global("scriptCommandLine")
        .set(Value::list(words.map(|word| word.to_string_lossy().into_owned())));

    let mut transcript = Transcript::new(interpreter, budget);
    if let Some(mut script) = batch::open(interpreter, program)? {
        if !program.interactive {
            terminal::exit_if_unresponsive(budget.seconds.filter(|_| !program.echo));
        }
        let status = match program.echo {
            true => transcript.replay(script),
            false => {
                let status = batch::run(interpreter, &mut script, budget, program);
                transcript.prompt.script = script;
                status
            }
        };
        if !program.interactive {
            return Ok(status);
        }
    }
    if io::stdin().is_terminal() {
        terminal::say(concat!(
            "alg ",
            env!("CARGO_PKG_VERSION"),
            ". Type `help` for help and `exit` to leave."
        ));
    }
    interact(transcript)
}

/// Runs what is typed, or what is piped in.
fn interact(transcript: Transcript) -> Result<Status, Misuse> {
    if io::stdin().is_terminal() {
        editor::converse(transcript)
    } else {
        terminal::exit_if_unresponsive(None);
        transcript.follow(io::stdin())
    }
}
