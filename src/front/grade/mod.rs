//! `alg grade`: runs each submission in a process of its own, and tabulates the verdicts.

mod table;
pub mod worker;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rayon::iter::{ParallelBridge, ParallelIterator};

use super::arguments::{Format, Settings};
use super::sheet::Sheet;
use super::{Misuse, Status, terminal};
use crate::builtins::teaching::Verdict;
use crate::control::{self, Budget};
use worker::Event;

const DEFAULT_SECONDS: f64 = 60.0;
const DEFAULT_MEGABYTES: u64 = 2048;
const MOST_NOTES: usize = 10;

/// What became of one submission.
struct Grade {
    submission: String,
    /// For each exercise, the verdict on the last answer, if there was one.
    verdicts: Vec<Option<Verdict>>,
    /// Errors, limits and the like.
    notes: Vec<String>,
}

pub fn grade(
    sheet_path: &Path,
    submissions: &[PathBuf],
    format: Format,
    settings: &Settings,
) -> Result<Status, Misuse> {
    let files = files(submissions, sheet_path)?;
    if format == Format::Gradescope && files.len() != 1 {
        return Err(Misuse(format!(
            "Gradescope's format holds one submission, not {}",
            files.len()
        )));
    }
    terminal::exit_if_unresponsive(None);
    let sheet = Sheet::load(Some(sheet_path))?;
    let program = std::env::current_exe()
        .map_err(|error| Misuse::file("find", Path::new("the alg program"), &error))?;
    let Budget { seconds, megabytes } = settings.budget();
    let count = sheet.exercises.len();
    let run = |(index, file): (usize, &PathBuf)| {
        control::poll();
        control::progress(|| format!("submission {} of {}", index + 1, files.len()));
        let mut command = Command::new(&program);
        command.args(["grade-one", "--threads=1", "--color=never"]).args([
            format!("--seed={}", settings.seed),
            format!("--time-limit={}", seconds.unwrap_or(DEFAULT_SECONDS)),
            format!("--memory-limit={}", megabytes.unwrap_or(DEFAULT_MEGABYTES)),
        ]);
        let grade = collect(command.arg("--").arg(sheet_path).arg(file), file, count);
        control::poll();
        (index, grade)
    };
    let run_all = || files.iter().enumerate().par_bridge().map(run).collect::<Vec<_>>();
    let Ok(mut grades) = terminal::with_progress(|| control::catch(run_all)) else {
        terminal::complain("interrupted");
        return Ok(Status::INTERRUPTED);
    };
    grades.sort_by_key(|(index, _)| *index);
    let grades: Vec<Grade> = grades.into_iter().map(|(_, grade)| grade).collect();
    Ok(terminal::publish(&table::write(format, &sheet.exercises, &grades)))
}

/// The submissions, with each folder replaced by the scripts in it.
fn files(submissions: &[PathBuf], sheet: &Path) -> Result<Vec<PathBuf>, Misuse> {
    let is_submission = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        (extension == "alg" || extension == "m2")
            && path.canonicalize().ok() != sheet.canonicalize().ok()
    };
    let mut files = Vec::new();
    for path in submissions {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = path.read_dir().map_err(|error| Misuse::file("read", path, &error))?;
        let mut scripts: Vec<_> =
            entries.flatten().map(|entry| entry.path()).filter(is_submission).collect();
        if scripts.is_empty() {
            return Err(Misuse(format!("the folder {} has no .alg or .m2 file", path.display())));
        }
        scripts.sort();
        files.extend(scripts);
    }
    Ok(files)
}

/// Runs a worker, and keeps whatever it reported before it ended.
fn collect(worker: &mut Command, file: &Path, exercises: usize) -> Grade {
    let submission = file.display().to_string();
    let mut grade = Grade { submission, verdicts: vec![None; exercises], notes: Vec::new() };
    let result = match worker.stdin(Stdio::null()).output() {
        Ok(result) => result,
        Err(error) => {
            grade.notes.push(format!("the grader could not start: {error}"));
            return grade;
        }
    };
    for event in String::from_utf8_lossy(&result.stdout).lines().filter_map(Event::read) {
        match event {
            Event::Verdict(index, verdict) if index < exercises => {
                grade.verdicts[index] = Some(verdict)
            }
            Event::Note(note) if !grade.notes.contains(&note) => grade.notes.push(note),
            _ => {}
        }
    }
    // The last note says how the submission ended.
    grade.notes.drain(..grade.notes.len().saturating_sub(MOST_NOTES));
    if !result.status.success() {
        let complaint = String::from_utf8_lossy(&result.stderr);
        let reason = complaint.lines().find_map(|line| line.strip_prefix("error: "));
        grade
            .notes
            .push(reason.map_or_else(|| format!("it crashed ({})", result.status), String::from));
    }
    grade
}
