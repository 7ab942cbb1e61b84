//! Printing, and reading and writing files.

use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use crate::builtins::prelude::*;
use crate::syntax;

pub static FILE: Class = Class::new("File", "a file", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    method("print", "Thing", print)
        .doc("print x", "Shows x and ends the line.")
        .example("print {1/2, \"a\"}", "{1/2, a}"),
    method("printerr", "Thing...", print_error)
        .doc("printerr s", "Writes the text to stderr as a comment.")
        .example("printerr()", ""),
    class(&FILE).help(
        "The class of files open for writing. It is also the option that names a file to write.",
    ),
    constant("stdio", || Value::object(File::Output)).help("The standard output, as a file."),
    constant("stderr", || Value::object(File::Errors)).help("The standard error, as a file."),
    method("<<", "Thing", |call| send(call, &call.builtin("stdio").value(), &call.values[0]))
        .doc(
            "<< x",
            "Writes x to the standard output, which is the result, so that more can follow.",
        )
        .example("<< \"n = \" << 5 << endl;", "n = 5"),
    method("<<", "File, Thing", |call| send(call, &call.values[0], &call.values[1]))
        .doc("f << x", "Writes x to a file."),
    method("<<", "String, Thing", |call| send(call, &open(call, false)?, &call.values[1]))
        .doc("\"name\" << x", "Opens the file as openOut does, and writes x to it."),
    method("<<", "Nothing, Thing", |_| Ok(Value::Null)).doc("null << x", "Writes nothing."),
    method("endl", "File", |call| send(call, &call.values[0], &"\n".into()))
        .doc("f << endl", "Ends the line.")
        .example("<< 1 << endl << 2 << endl;", "1\n2"),
    method("flush", "File", |call| call.flush().and(call.argument().map(Value::from)))
        .doc("f << flush", "Makes what has been written appear at once.")
        .example("<< 1 << flush;", "1"),
    method("close", "File", close)
        .doc("close f, f << close", "Closes a file.")
        .example("close stdio;", ""),
    method("openOut", "String", |call| open(call, false))
        .doc("openOut \"name\"", "Opens a file for writing, and empties it.")
        .example("try openOut \"\" else \"no such file\"", "no such file"),
    method("openOutAppend", "String", |call| open(call, true))
        .doc("openOutAppend \"name\"", "Opens a file for writing at its end.")
        .example("try openOutAppend \"\" else \"no such file\"", "no such file"),
    method("get", "String", get)
        .doc("get \"name\"", "The text of a file.")
        .example("try get \"\" else \"no such file\"", "no such file"),
    method("fileExists", "String", |call| {
        Ok(expand_home(path(call, "look for files")?).exists().into())
    })
    .doc("fileExists \"name\"", "Whether there is such a file.")
    .example("fileExists \"\"", "false"),
    method("removeFile", "String", |call| {
        on_path(call, "remove", |path| fs::remove_file(path)).map(Value::from)
    })
    .doc("removeFile \"name\"", "Deletes a file.")
    .example("try removeFile \"\" else \"no such file\"", "no such file"),
    method("temporaryFileName", "", temporary_name)
        .doc(
            "temporaryFileName()",
            "The name of a new, empty file in the system's temporary folder.",
        )
        .example("f = temporaryFileName(); f << 6*7 << close; print get f; removeFile f", "42"),
    method("currentDirectory", "", current_folder)
        .doc("currentDirectory()", "The current folder, with a final slash.")
        .example("last currentDirectory()", "/"),
];

enum File {
    Output,
    Errors,
    Named { name: String, handle: RefCell<Option<fs::File>> },
}

impl Object for File {
    fn class(&self) -> &'static Class {
        &FILE
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(match self {
            File::Output => "stdio",
            File::Errors => "stderr",
            File::Named { name, .. } => name,
        })
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        if let File::Named { .. } = self {
            Err(Failure::new("a file cannot be written out"))
        } else {
            self.write(out)
        }
    }
}

/// How many characters the last line of the standard output has so far.
#[derive(Default)]
struct Column(Cell<usize>);

/// Writes to the standard output. The lines of a matrix or a net stay one below another.
fn show(call: &Call, value: &Value, ending: &str) -> Outcome<()> {
    let column = call.state::<Column>();
    let text = match value.as_str() {
        Some(text) => std::borrow::Cow::Borrowed(text),
        None if column.0.get() == 0 => call.display(value)?.into(),
        None => {
            call.display(value)?.replace('\n', &format!("\n{}", " ".repeat(column.0.get()))).into()
        }
    };
    let last = if ending.is_empty() { &*text } else { ending };
    let (start, last_line) =
        last.rsplit_once('\n').map_or((column.0.get(), last), |parts| (0, parts.1));
    column.0.set(start + last_line.chars().count());
    call.write(&text).and_then(|()| call.write(ending))
}

fn print(call: &Call) -> Outcome {
    show(call, &call.values[0], "\n").map(Value::from)
}

fn print_error(call: &Call) -> Outcome {
    let text = call.values.iter().map(|part| call.display(part)).collect::<Outcome<String>>()?;
    text.lines().try_for_each(|line| call.write_error(&format!(" -- {line}\n"))).map(Value::from)
}

fn send(call: &Call, file: &Value, value: &Value) -> Outcome {
    if matches!(value, Value::Function(function) if matches!(function.name(), Some("endl" | "flush" | "close")))
    {
        return call.apply(value, file);
    }
    match (Argument { value: file, span: None }).object(&FILE)? {
        File::Output => show(call, value, "")?,
        File::Errors => call.write_error(&call.display(value)?)?,
        File::Named { name, handle } => {
            let text = call.display(value)?;
            let mut handle = handle.borrow_mut();
            let handle =
                handle.as_mut().ok_or_else(|| call.error(format!("the file {name} is closed")))?;
            handle.write_all(text.as_bytes()).map_err(|error| cannot("write", name, &error))?;
        }
    }
    Ok(file.clone())
}

pub fn cannot(action: &str, path: impl fmt::Display, error: &io::Error) -> Failure {
    let reason = error.to_string();
    Failure::new(format!(
        "cannot {action} \"{path}\": {}",
        reason.split(" (os error").next().unwrap_or_default()
    ))
}

/// The path, with a leading `~` standing for the home folder.
pub fn expand_home(name: &str) -> PathBuf {
    let below = Path::new(name).strip_prefix("~").ok();
    below.and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| name.into())
}

fn path<'a>(call: &Call<'a>, action: &str) -> Outcome<&'a str> {
    call.permit(action)?;
    let path = call.argument()?;
    if path.string()?.starts_with(['!', '$']) {
        return Err(
            path.error("running other programs and using the network are not supported in alg")
        );
    }
    path.string()
}

fn on_path<T>(call: &Call, action: &str, work: impl FnOnce(&Path) -> io::Result<T>) -> Outcome<T> {
    let path = path(call, &format!("{action} files"))?;
    work(&expand_home(path))
        .map_err(|error| cannot(action, path, &error).at(call.get(0).and_then(|path| path.span)))
}

fn open(call: &Call, appends: bool) -> Outcome {
    on_path(call, "write", |name| {
        let handle = fs::File::options()
            .create(true)
            .write(true)
            .append(appends)
            .truncate(!appends)
            .open(name)?;
        Ok(Value::object(File::Named {
            name: name.display().to_string(),
            handle: Some(handle).into(),
        }))
    })
}

fn close(call: &Call) -> Outcome {
    let file = call.argument()?;
    if let File::Named { handle, .. } = file.object(&FILE)? {
        handle.take();
    }
    Ok(file.into())
}

fn get(call: &Call) -> Outcome {
    Ok(on_path(call, "read", syntax::read_file)?.into())
}

fn temporary_name(call: &Call) -> Outcome {
    call.permit("write files")?;
    let folder = std::env::temp_dir();
    for number in 0.. {
        let path = folder.join(format!("alg-{}-{number}", std::process::id()));
        match fs::File::create_new(&path) {
            Ok(_) => return Ok(path.display().to_string().into()),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            Err(error) => return Err(cannot("write", path.display(), &error)),
        }
    }
    Ok(Value::Null)
}

fn current_folder(call: &Call) -> Outcome {
    call.permit("look for files")?;
    let folder = std::env::current_dir().map_err(|error| cannot("find", ".", &error))?;
    Ok(format!("{}/", folder.display().to_string().trim_end_matches('/')).into())
}
