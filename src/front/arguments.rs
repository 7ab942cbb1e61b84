//! The grammar of the command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, ValueHint, value_parser};

use crate::control::Budget;

const STATUSES: &str = "Exit status: 0 on success, 1 for an error in the program or a limit \
                        reached, 2 for wrong usage, 130 when interrupted.";

/// Computational algebra in a Macaulay2-like language
///
/// With no file, alg opens a prompt; piped input is run as if it were typed there.
#[derive(Parser)]
#[command(name = "alg", version, after_help = STATUSES)]
pub struct Arguments {
    #[command(flatten)]
    pub program: Program,
    #[command(flatten)]
    pub settings: Settings,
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
        Arguments::parse()
    }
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
