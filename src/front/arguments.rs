//! The grammar of the command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{
    Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint,
    value_parser,
};
use clap_complete::Shell;

use crate::control::Budget;

const STATUSES: &str = "Exit status: 0 on success, 1 for an error in the program or a limit \
                        reached, 2 for wrong usage, 130 when interrupted.";

/// Computational algebra in a Macaulay2-like language
///
/// With no file, alg opens a prompt; piped input is run as if it were typed there.
#[derive(Parser)]
#[command(name = "alg", version, after_help = STATUSES, disable_help_subcommand = true)]
#[command(override_usage = "alg [OPTIONS] [FILE [ARGS]...]\n       alg [OPTIONS] <COMMAND>")]
pub struct Arguments {
    #[command(flatten)]
    pub program: Program,
    #[command(flatten)]
    pub settings: Settings,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Work through exercises at the prompt
    Learn {
        /// A script that declares exercises [default: the built-in course]
        #[arg(value_hint = ValueHint::FilePath)]
        sheet: Option<PathBuf>,
        /// Forget what has been solved, and start again
        #[arg(long)]
        reset: bool,
    },
    /// Grade submissions, each within 60 seconds and 2048 MB unless other limits are given
    Grade {
        /// A script that declares exercises
        #[arg(value_hint = ValueHint::FilePath)]
        sheet: PathBuf,
        /// Scripts that answer them, or folders of such scripts
        #[arg(required = true, value_name = "SUBMISSION")]
        submissions: Vec<PathBuf>,
        /// How to print the grades
        #[arg(long, value_enum, default_value_t = Format::Csv)]
        format: Format,
    },
    /// The process that `grade` starts for each submission
    #[command(hide = true)]
    GradeOne { sheet: PathBuf, submission: PathBuf },
    /// Register or run the Jupyter kernel
    #[command(
        override_usage = "alg kernel --install [--prefix <FOLDER>]\n       alg kernel <CONNECTION_FILE>"
    )]
    Kernel {
        /// The file that Jupyter passes to a kernel it starts
        #[arg(required_unless_present = "install", conflicts_with = "install")]
        connection_file: Option<PathBuf>,
        /// Register the kernel with Jupyter for this user
        #[arg(long)]
        install: bool,
        /// Register it in a Python environment instead
        #[arg(long, value_name = "FOLDER", conflicts_with = "connection_file")]
        prefix: Option<PathBuf>,
    },
    /// Print the script with which a shell completes these options
    Completions { shell: Shell },
    /// Print the man page
    Man,
    /// Print the help of every built-in name, as Markdown
    Reference,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Csv,
    Json,
    Gradescope,
}

#[derive(Args)]
pub struct Program {
    /// The script to run, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Words that the script finds in scriptCommandLine
    #[arg(value_name = "ARGS", trailing_var_arg = true, allow_hyphen_values = true)]
    pub arguments: Vec<OsString>,
    /// Run CODE and show its last value
    #[arg(short = 'e', long = "eval", allow_hyphen_values = true, conflicts_with = "file")]
    pub code: Vec<String>,
    /// Open the prompt after running the program
    #[arg(short, long)]
    pub interactive: bool,
    /// Run the program as if it were typed, and print the transcript
    #[arg(long)]
    pub echo: bool,
    /// Run FILE as a script, as is done anyway; this is Macaulay2's spelling
    #[arg(long, requires = "file", conflicts_with = "echo")]
    script: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// Use N threads [default: RAYON_NUM_THREADS, or else all cores]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Seed the random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Stop a script, or one input at the prompt, after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// Stop when the process holds this much memory
    #[arg(long, global = true, value_name = "MB", value_parser = value_parser!(u64).range(1..1 << 40))]
    memory_limit: Option<u64>,
    /// When to use colour; auto respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
}

impl Arguments {
    /// The arguments of this process. Wrong usage, `--help` and `--version` end it.
    pub fn read() -> Arguments {
        let parse = |grammar: clap::Command| {
            Arguments::from_arg_matches(&grammar.get_matches()).unwrap_or_else(|error| error.exit())
        };
        // Only the first word that is no option can be a command: in `alg FILE learn` it is an argument.
        let arguments = parse(Arguments::command().args_conflicts_with_subcommands(true));
        let first = arguments.program.file.as_ref().and_then(|file| file.to_str());
        if first.is_some_and(Command::has_subcommand) {
            parse(Arguments::command())
        } else {
            arguments
        }
    }
}

pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "alg", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page, with a section for the arguments of each command that has some.
pub fn man_page() -> String {
    let (grammar, mut page) = (Arguments::command(), Vec::new());
    let mut commands = String::from(".SH COMMANDS\n");
    for command in grammar.get_subcommands().filter(|command| !command.is_hide_set()) {
        let mut command =
            command.clone().bin_name(format!("alg {}", command.get_name())).disable_help_flag(true);
        let help = command.render_help().to_string().replace('-', "\\-");
        commands += &format!(".SS {}\n.nf\n{help}.fi\n", command.get_name());
    }
    let manual = clap_mangen::Man::new(grammar);
    let sections = [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
        clap_mangen::Man::render_description_section,
        clap_mangen::Man::render_options_section,
    ];
    for render in sections {
        // Writing to memory cannot fail.
        _ = render(&manual, &mut page);
    }
    format!("{}{commands}.SH NOTES\n{STATUSES}\n", String::from_utf8_lossy(&page))
}

impl Settings {
    pub fn budget(&self) -> Budget {
        Budget { seconds: self.time_limit, megabytes: self.memory_limit }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| 0.0 < seconds && seconds <= 1e9);
    seconds.ok_or("expected a positive number of seconds, up to 1e9")
}
