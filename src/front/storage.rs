//! Where files are kept between runs.

use std::env;
use std::path::PathBuf;

/// A folder that an environment variable names.
pub fn folder_from(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The platform's folder for the data of a user's programs.
pub fn data_folder() -> Option<PathBuf> {
    if cfg!(windows) {
        folder_from("APPDATA")
    } else if cfg!(target_os = "macos") {
        Some(env::home_dir()?.join("Library/Application Support"))
    } else {
        folder_from("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))
    }
}

/// The path of one of our files, in a folder that exists if it can be made.
pub fn file(name: &str) -> Option<PathBuf> {
    let folder = folder_from("ALG_HOME").or_else(|| Some(data_folder()?.join("alg")))?;
    // The attempt to write the file reports a failure.
    _ = std::fs::create_dir_all(&folder);
    Some(folder.join(name))
}
