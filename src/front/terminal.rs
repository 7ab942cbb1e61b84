//! The standard streams of the process: buffered output, the progress line and Ctrl-C.
//!
//! One background thread wakes ten times a second. It flushes output that a long computation would
//! otherwise hold back, draws the progress line, and ends a script that ignores a request to stop.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use clap::ColorChoice;
use console::style;

use super::{Status, report};
use crate::control::{self, Stop};
use crate::plot::Terminal;

const TICK: Duration = Duration::from_millis(100);
/// Work shows progress once it has been silent for this long.
const SILENCE: Duration = Duration::from_secs(1);
/// How long a script has to notice Ctrl-C or its time limit.
const GRACE: Duration = Duration::from_secs(1);

struct Screen {
    output: BufWriter<Stdout>,
    is_terminal: bool,
    has_printed: bool,
    /// Whether the cursor stands after text, which a progress line would overwrite.
    mid_line: bool,
    work: Option<Work>,
    ends_on_interrupt: bool,
    /// When to end the process, and why.
    deadline: Option<(Instant, Stop)>,
}

struct Work {
    start: Instant,
    silent_since: Instant,
    description: String,
    is_shown: bool,
}

static SCREEN: LazyLock<Mutex<Screen>> = LazyLock::new(|| {
    Mutex::new(Screen {
        output: BufWriter::with_capacity(1 << 16, io::stdout()),
        is_terminal: io::stdout().is_terminal(),
        has_printed: false,
        mid_line: false,
        work: None,
        ends_on_interrupt: false,
        deadline: None,
    })
});
static WANTS_DESCRIPTION: AtomicBool = AtomicBool::new(false);

fn screen() -> MutexGuard<'static, Screen> {
    SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Chooses whether to colour, and starts to watch for Ctrl-C and long work.
pub fn start(color: ColorChoice) {
    let unwanted = std::env::var_os("NO_COLOR").is_some_and(|setting| !setting.is_empty());
    if color != ColorChoice::Auto || unwanted {
        console::set_colors_enabled(color == ColorChoice::Always);
        console::set_colors_enabled_stderr(color == ColorChoice::Always);
    }
    // Without these two threads programs still run, and Ctrl-C ends the process.
    _ = ctrlc::set_handler(interrupt);
    _ = thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(TICK);
            screen().tick();
        }
    });
    control::set_progress_listener(Box::new(|describe| {
        if WANTS_DESCRIPTION.load(Ordering::Relaxed) {
            WANTS_DESCRIPTION.store(false, Ordering::Relaxed);
            let description = describe();
            if let Some(work) = &mut screen().work {
                work.description = description;
            }
        }
    }));
}

fn interrupt() {
    control::interrupt();
    let mut screen = screen();
    // The terminal has echoed `^C`, which goes away only with a progress line.
    screen.mid_line |= screen.work.as_ref().is_some_and(|work| !work.is_shown);
    if screen.ends_on_interrupt && !matches!(screen.deadline, Some((_, Stop::Interrupted))) {
        screen.deadline = Some((Instant::now() + GRACE, Stop::Interrupted));
    }
}

/// Makes Ctrl-C and the time limit end the process even in a step that cannot be stopped.
pub fn exit_if_unresponsive(time_limit: Option<f64>) {
    let mut screen = screen();
    screen.ends_on_interrupt = true;
    screen.deadline = time_limit.map(|seconds| {
        (Instant::now() + Duration::from_secs_f64(seconds) + GRACE, Stop::Time { seconds })
    });
}

/// Runs `work`, with a progress line if it takes long and standard error is a terminal.
pub fn with_progress<T>(work: impl FnOnce() -> T) -> T {
    static IS_WATCHED: LazyLock<bool> = LazyLock::new(|| {
        io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb")
    });
    if !*IS_WATCHED {
        return work();
    }
    let start = Instant::now();
    screen().work =
        Some(Work { start, silent_since: start, description: String::new(), is_shown: false });
    let result = work();
    let mut screen = screen();
    screen.hide_progress();
    screen.work = None;
    result
}

/// The room for a plot on standard output, less what its scales and legend take.
pub fn room() -> Terminal {
    let usual = Terminal { colored: console::colors_enabled(), ..Terminal::default() };
    console::Term::stdout().size_checked().map_or(usual, |(rows, columns)| Terminal {
        columns: usize::from(columns).saturating_sub(14).clamp(20, 100),
        rows: usize::from(rows).saturating_sub(8).clamp(12, 32),
        ..usual
    })
}

pub fn has_printed() -> bool {
    screen().has_printed
}

/// Writes to standard output for a person, on lines of its own.
pub fn say(text: &str) {
    let fresh_line = if screen().mid_line { "\n" } else { "" };
    // The next statement meets a closed output again.
    _ = writeln!(Output, "{fresh_line}{text}").and_then(|()| Output.flush());
}

/// Writes all that a command has to say to standard output.
pub fn publish(text: &str) -> Status {
    match Output.write_all(text.as_bytes()).and_then(|()| Output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(&report::headline(&format!("cannot write the output: {error}")));
            Status::ERROR
        }
        _ => Status::SUCCESS,
    }
}

/// Writes a remark or a diagnostic to standard error, on lines of its own.
pub fn complain(text: &str) {
    let fresh_line = if screen().mid_line && io::stderr().is_terminal() { "\n" } else { "" };
    // There is nowhere left to report a failure.
    _ = ErrorOutput.write_all(format!("{fresh_line}{}\n", text.trim_end()).as_bytes());
}

impl Screen {
    fn tick(&mut self) {
        // The program meets a closed output again at its own next flush.
        _ = self.output.flush();
        if let Some((_, reason)) = self.deadline.take_if(|deadline| deadline.0 <= Instant::now()) {
            self.hide_progress();
            _ = writeln!(io::stderr(), "{}", report::headline(&reason.to_string()));
            let status =
                if reason == Stop::Interrupted { Status::INTERRUPTED } else { Status::ERROR };
            process::exit(status.0.into());
        }
        let Some(work) = &mut self.work else { return };
        WANTS_DESCRIPTION.store(true, Ordering::Relaxed);
        if !self.mid_line && work.silent_since.elapsed() >= SILENCE {
            // The line stays short of the edge, or the terminal's echo of Ctrl-C would wrap it.
            let screen = console::Term::stderr();
            let text = format!("{} s  {}", work.start.elapsed().as_secs(), work.description);
            let text: String =
                text.chars().take(usize::from(screen.size().1).saturating_sub(4)).collect();
            _ = screen
                .clear_line()
                .and_then(|()| screen.write_str(&style(text).dim().for_stderr().to_string()));
            work.is_shown = true;
        }
    }

    fn hide_progress(&mut self) {
        if let Some(work) = &mut self.work {
            work.silent_since = Instant::now();
            if std::mem::take(&mut work.is_shown) {
                _ = console::Term::stderr().clear_line();
            }
        }
    }

    fn make_room_for(&mut self, bytes: &[u8]) {
        self.hide_progress();
        self.mid_line = bytes.last().map_or(self.mid_line, |&last| last != b'\n');
    }
}

/// Standard output, buffered unless it is a terminal.
pub struct Output;

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut screen = screen();
        screen.has_printed = true;
        screen.output.write_all(bytes)?;
        if screen.is_terminal {
            screen.make_room_for(bytes);
            screen.output.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        screen().output.flush()
    }
}

/// Standard error, kept in order with standard output.
pub struct ErrorOutput;

impl Write for ErrorOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut screen = screen();
        screen.has_printed = true;
        _ = screen.output.flush();
        if io::stderr().is_terminal() {
            screen.make_room_for(bytes);
        }
        io::stderr().write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
