//! What a learner has solved, kept between runs.
//!
//! The file is JSON: `{"version": 1, "sheets": {KEY: {"solved": [NAME, ...], "current": NAME}}}`,
//! where a key is `course` or the full path of a sheet.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde_json::{Value as Json, json};

use super::{storage, terminal};

const VERSION: u64 = 1;

pub struct Progress {
    /// `None` once it has proved unusable. It is then left as it is.
    file: Option<PathBuf>,
    key: String,
    pub solved: BTreeSet<String>,
    pub current: String,
}

impl Progress {
    pub fn load(sheet: Option<&Path>) -> Progress {
        let full = |path: &Path| path.canonicalize().unwrap_or(path.into()).display().to_string();
        let mut progress = Progress {
            file: storage::file("progress.json"),
            key: sheet.map_or("course".into(), full),
            solved: BTreeSet::new(),
            current: String::new(),
        };
        progress.with_file(|progress, file| {
            let record = &read(file)?["sheets"][&progress.key];
            progress.solved = solved_in(record).collect();
            progress.current = record["current"].as_str().unwrap_or_default().into();
            Ok(())
        });
        progress
    }

    pub fn solve(&mut self, name: &str) {
        self.solved.insert(name.into());
        self.save(true);
    }

    pub fn move_to(&mut self, name: &str) {
        self.current = name.into();
        self.save(true);
    }

    pub fn reset(&mut self) {
        self.solved.clear();
        self.current.clear();
        self.save(false);
    }

    /// Replaces the file in one step. With `merges`, what another session has solved meanwhile is kept.
    fn save(&mut self, merges: bool) {
        self.with_file(|progress, file| {
            let mut all = read(file)?;
            let record = &mut all["sheets"][&progress.key];
            progress.solved.extend(solved_in(record).filter(|_| merges));
            *record = json!({ "solved": progress.solved, "current": progress.current });
            let draft = file.with_extension(format!("{}.tmp", std::process::id()));
            fs::write(&draft, format!("{all:#}\n"))?;
            fs::rename(draft, file)
        });
    }

    fn with_file(&mut self, work: impl FnOnce(&mut Progress, &Path) -> io::Result<()>) {
        let Some(file) = self.file.take() else { return };
        match work(self, &file) {
            Ok(()) => self.file = Some(file),
            Err(error) => terminal::complain(&format!(
                "warning: your progress will not be kept: {}: {error}",
                file.display()
            )),
        }
    }
}

fn solved_in(record: &Json) -> impl Iterator<Item = String> {
    record["solved"].as_array().into_iter().flatten().filter_map(Json::as_str).map(String::from)
}

fn read(file: &Path) -> io::Result<Json> {
    let all: Json = match fs::read(file) {
        Ok(bytes) => serde_json::from_str(&crate::syntax::decode(&bytes))?,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            json!({ "version": VERSION, "sheets": {} })
        }
        Err(error) => return Err(error),
    };
    match all["version"].as_u64() {
        Some(VERSION) if all["sheets"].is_object() => Ok(all),
        Some(version) if version > VERSION => Err(io::Error::other("a later release wrote it")),
        _ => Err(io::Error::other("it is not a record of progress")),
    }
}
