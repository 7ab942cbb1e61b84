//! Registering the kernel with Jupyter.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::json;

use crate::front::{Misuse, Status, storage, terminal};

/// Writes the kernel's description for this user, or for the environment at `prefix`.
pub fn install(prefix: Option<&Path>) -> Result<Status, Misuse> {
    let data = prefix.map(|prefix| prefix.join("share/jupyter")).or_else(user_folder);
    let data = data.ok_or_else(|| Misuse("cannot find Jupyter's folder: give --prefix".into()))?;
    let program = env::current_exe()
        .map_err(|error| Misuse::file("find", Path::new("the alg program"), &error))?;
    let description = json!({
        "argv": [program.to_string_lossy(), "kernel", "{connection_file}"],
        "display_name": "alg",
        "language": "alg",
        "interrupt_mode": "message",
    });
    let folder = data.join("kernels").join("alg");
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join("kernel.json"), format!("{description:#}\n")))
        .map_err(|error| Misuse::file("write to", &folder, &error))?;
    Ok(terminal::publish(&format!("Installed the kernel `alg` in {}\n", folder.display())))
}

fn user_folder() -> Option<PathBuf> {
    storage::folder_from("JUPYTER_DATA_DIR").or_else(|| match cfg!(target_os = "macos") {
        true => Some(env::home_dir()?.join("Library/Jupyter")),
        false => Some(storage::data_folder()?.join("jupyter")),
    })
}
