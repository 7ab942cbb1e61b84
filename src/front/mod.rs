//! The ways in which people run programs: scripts, the prompt, exercises, grading and notebooks.

mod arguments;
mod batch;
mod completion;
mod editor;
mod highlight;
mod prompt;
mod report;
mod storage;
mod terminal;
mod transcript;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use crate::interp::{Cause, Diagnostic, Interpreter, Value, with_stack};
use crate::{builtins, control};
use arguments::{Arguments, Program, Settings};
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
    let status = with_stack(|| run(&arguments)).unwrap_or_else(|Misuse(message)| {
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
    run_program(&arguments.program, &arguments.settings)
}

/// An interpreter on the standard streams. It is never freed, which would only delay the exit.
fn standard_interpreter() -> &'static Interpreter {
    let interpreter = Box::leak(Box::new(builtins::interpreter(terminal::Output)));
    interpreter.set_error_output(Box::new(terminal::ErrorOutput));
    interpreter
}

fn run_program(program: &Program, settings: &Settings) -> Result<Status, Misuse> {
    let interpreter = standard_interpreter();
    let budget = settings.budget();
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
        editor::converse(transcript)
    } else {
        terminal::exit_if_unresponsive(None);
        transcript.follow(io::stdin())
    }
}
