//! Running the binary, and finding the files that say what it should do.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rayon::prelude::*;

pub const BINARY: &str = env!("CARGO_BIN_EXE_alg");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// Keeps a case that never ends from hanging the tests.
pub const PATIENCE: [&str; 2] = ["--time-limit", "300"];

/// The command, run in the project's folder and unaffected by the user's colour settings.
pub fn alg(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).current_dir(ROOT).stdin(Stdio::null());
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "RUST_BACKTRACE"] {
        command.env_remove(variable);
    }
    command
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

pub fn finish(command: &mut Command) -> Run {
    let result = command.output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    let status = result.status.code().unwrap_or(-1);
    Run { status, output: text(&result.stdout), errors: text(&result.stderr) }
}

pub fn run(arguments: &[&str]) -> Run {
    finish(&mut alg(arguments))
}

/// The status and both streams together, as a terminal would show them, for some piped input.
pub fn converse(mut command: Command, input: &[u8]) -> (i32, String) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut child = command.spawn().unwrap();
    drop(command);
    let (mut keyboard, mut screen) = (child.stdin.take().unwrap(), String::new());
    std::thread::scope(|scope| {
        scope.spawn(move || keyboard.write_all(input));
        reader.read_to_string(&mut screen).unwrap();
    });
    (child.wait().unwrap().code().unwrap_or(-1), screen)
}

/// The text of a file of the project, whichever line endings it was checked out with.
pub fn read(path: impl AsRef<Path>) -> String {
    let path = Path::new(ROOT).join(path);
    let bytes = std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    String::from_utf8_lossy(&bytes).replace("\r\n", "\n")
}

/// The entries of a folder of the project, in order.
pub fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = Path::new(ROOT).join(folder).read_dir().into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Checks the files with an extension in parallel and reports every fault.
/// If the variable `ONLY` is set, it keeps to the paths that contain its value.
pub fn check_files(paths: Vec<PathBuf>, extension: &str, check: fn(&Path) -> Result<(), String>) {
    let paths: Vec<_> =
        paths.iter().filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    assert!(!paths.is_empty(), "there is no .{extension} file to check");
    let only = std::env::var("ONLY").unwrap_or_default();
    let faults: Vec<String> = paths
        .par_iter()
        .map(|path| (path, path.strip_prefix(ROOT).unwrap_or(path).to_string_lossy()))
        .filter(|(_, name)| name.contains(&only))
        .filter_map(|(path, name)| check(path).err().map(|fault| format!("{name}: {fault}")))
        .collect();
    assert!(faults.is_empty(), "{} files fail\n\n{}", faults.len(), faults.join("\n\n"));
}

/// Fails with the first line at which two texts differ.
pub fn compare(expected: &str, found: &str) -> Result<(), String> {
    let (mut expected, mut found) = (expected.split('\n'), found.split('\n'));
    for number in 1.. {
        match (expected.next(), found.next()) {
            (None, None) => break,
            (wanted, got) if wanted == got => {}
            (wanted, got) => {
                let [wanted, got] = [wanted, got].map(|line| line.unwrap_or("(the end)"));
                return Err(format!("output line {number}\n  expected {wanted}\n  found    {got}"));
            }
        }
    }
    Ok(())
}
