//! Saving the variables as a script that `load` runs.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::builtins::prelude::*;

/// Raise it when a saved script would mean something else to an earlier release.
const FORMAT: i64 = 1;

pub static BUILTINS: &[Builtin] = &[
    method("saveWorkspace", "String", save)
        .doc("saveWorkspace \"name\"", "Writes the global variables and installed methods as a script, from which load restores them.")
        .example("f = temporaryFileName(); R = QQ[x]; g = (x + 1)^2; saveWorkspace f; name = f; g = 0; load f; removeFile name; g", "x^2+2*x+1"),
    method("workspaceFormat", "ZZ", check_format)
        .doc("workspaceFormat n", "Opens a saved workspace, and fails if a later release wrote it.")
        .example("workspaceFormat 1", ""),
];

fn save(call: &Call) -> Outcome {
    call.permit("write files")?;
    let name = call.argument()?;
    let saved = call.workspace()?;
    let remarks: String = saved.omissions.iter().map(|line| format!("-- {line}\n")).collect();
    let text = format!(
        "-- A workspace of alg. Restore it with load.\n{remarks}workspaceFormat {FORMAT};\n{}",
        saved.script
    );
    let path = super::files::expand_home(name.string()?);
    replace_file(&path, &text)
        .map_err(|error| super::files::cannot("write", path.display(), &error).at(name.span))?;
    call.write_error(&remarks).map(Value::from)
}

/// Leaves either the old file or the whole of the new one, whatever happens.
fn replace_file(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    if path.metadata().is_ok_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
    let draft = path.with_added_extension(format!("{}.part", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let written = path
        .metadata()
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| file.write_all(text.as_bytes()))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, &path));
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn check_format(call: &Call) -> Outcome {
    let format = call.argument()?;
    match format.small()? {
        1..=FORMAT => Ok(Value::Null),
        other => Err(format
            .error(format!(
                "this workspace has format {other}, and this release reads up to {FORMAT}"
            ))
            .hint("load it with the release that saved it, or a later one")),
    }
}
