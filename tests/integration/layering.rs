//! A module imports only from the layers before its own.

use crate::support::{entries, read};
use std::path::{Path, PathBuf};

const LAYERS: &[&[&str]] = &[
    &["control"],
    &["number"],
    &["linear"],
    &["poly"],
    &["groebner"],
    &["ideal"],
    &["module", "triangular", "homotopy"],
    &["exact"],
    &["syntax", "plot"],
    &["interp"],
    &["builtins"],
    &["front"],
];

fn sources(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        entries(path).iter().flat_map(|entry| sources(entry)).collect()
    } else {
        vec![path.into()]
    }
}

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// The modules named after `crate::` that `module` may not import. A list in braces would hide
/// them, and counts as one with no name.
fn forbidden<'a>(module: &str, text: &'a str) -> Vec<&'a str> {
    let own = layer(module).unwrap_or_else(|| panic!("src/{module} belongs to no layer"));
    let name = |path: &'a str| path.split(|letter: char| !letter.is_alphanumeric()).next().unwrap();
    let names = text.split("crate::").skip(1).map(name);
    names.filter(|&name| name != module && layer(name).is_none_or(|other| other >= own)).collect()
}

#[test]
fn modules_import_only_from_earlier_layers() {
    assert_eq!(
        forbidden("poly", "use crate::number::Integer; use crate::ideal::Ideal;"),
        ["ideal"]
    );
    for folder in entries("src").into_iter().filter(|path| path.is_dir()) {
        let module = folder.file_name().unwrap().to_str().unwrap();
        for file in sources(&folder) {
            let text = read(&file);
            assert_eq!(forbidden(module, &text), [""; 0], "in {}", file.display());
        }
    }
}
