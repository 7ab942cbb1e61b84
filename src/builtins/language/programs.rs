//! Loading files, raising errors and ending the program.

use std::cell::RefCell;
use std::path::PathBuf;
use std::time::{Instant, SystemTime};

use crate::builtins::prelude::*;
use crate::interp::Cause;

/// Macaulay2's packages whose main functions are built in.
const PACKAGES: &[&str] = &[
    "Classic",
    "ConwayPolynomials",
    "Core",
    "Elimination",
    "MinimalPrimes",
    "NAGtypes",
    "NoetherNormalization",
    "NumericalAlgebraicGeometry",
    "PrimaryDecomposition",
    "Saturation",
    "TangentCone",
];

const IGNORED: &str = "A setting of Macaulay2 that may be read and assigned, to no effect.";

pub static BUILTINS: &[Builtin] = &[
    method("load", "String", |call| load(call, true))
        .doc("load \"name\"", "Runs a file, which is looked for beside the calling file and then in the current folder.")
        .example("f = temporaryFileName(); f << \"a = 6*7\" << close; load f; removeFile f; a", "42"),
    alias("input", "load"),
    method("needs", "String", |call| load(call, false))
        .doc("needs \"name\"", "As load, unless the file has been loaded and has not changed since.")
        .example("f = temporaryFileName(); f << \"print 1\" << close; needs f; needs f; removeFile f", "1"),
    method("needsPackage", "String", package)
        .options(&["Reload", "Configuration", "DebuggingMode", "FileName", "LoadDocumentation"])
        .doc("needsPackage \"name\"", "Does nothing for a Macaulay2 package that is built in, and fails for any other.")
        .example("needsPackage \"Elimination\"", ""),
    alias("loadPackage", "needsPackage"),
    method("error", "Thing...", error)
        .doc("error(s, ...)", "Stops with a message made of the arguments.")
        .example("try error(\"bad value \", 3) else \"caught\"", "caught"),
    method("assert", "Boolean", assert).doc("assert p", "Stops with an error unless p is true.").example("assert(1 + 1 == 2)", ""),
    method("exit", "ZZ?", exit)
        .doc("exit n", "Ends the program with this status. At the prompt, exit alone does.")
        .example("if 1 > 2 then exit 1", ""),
    alias("quit", "exit"),
    method("clearAll", "", clear)
        .doc("clearAll", "At the prompt, takes away the value of every variable; in a script, write clearAll().")
        .example("a = 1; clearAll(); a", "a"),
    alias("restart", "clearAll"),
    method("cpuTime", "", |call| Ok(call.state::<Clock>().0.elapsed().as_secs_f64().into()))
        .doc("cpuTime()", "Seconds on a clock that starts at the first call; subtract two readings.")
        .example("start = cpuTime(); cpuTime() >= start", "true"),
    method("currentTime", "", |_| Ok(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()).into()))
        .doc("currentTime()", "The whole seconds since the start of 1970.")
        .example("currentTime() > 0", "true"),
    constant("gbTrace", || 0.into()).help(IGNORED),
    constant("debugLevel", || 0.into()).help(IGNORED),
    constant("errorDepth", || 0.into()).help(IGNORED),
    constant("printWidth", || 0.into()).help(IGNORED),
    constant("recursionLimit", || crate::interp::RECURSION_LIMIT.into()).help(IGNORED),
    symbol("currentFileName").help("The name of the file in which this is written."),
    symbol("currentFileDirectory").help("The folder of the file in which this is written, with a final slash."),
];

struct Clock(Instant);

impl Default for Clock {
    fn default() -> Clock {
        Clock(Instant::now())
    }
}

#[derive(Default)]
struct Loads {
    /// Each file with the time of its last change.
    done: RefCell<Vec<(PathBuf, Option<SystemTime>)>>,
}

fn locate(call: &Call, name: &str) -> PathBuf {
    let caller = call.span().and_then(|span| call.source(span.source).path.clone());
    let beside = caller.and_then(|caller| Some(caller.parent()?.join(name)));
    beside.filter(|path| path.is_file()).unwrap_or_else(|| super::files::expand_home(name))
}

fn load(call: &Call, always: bool) -> Outcome {
    call.permit("read files")?;
    let name = call.argument()?;
    let path = locate(call, name.string()?);
    let cannot_read = |error| super::files::cannot("read", path.display(), &error).at(name.span);
    let version = (
        path.canonicalize().map_err(cannot_read)?,
        path.metadata().and_then(|file| file.modified()).ok(),
    );
    let loads = call.state::<Loads>();
    if !always && loads.done.borrow().contains(&version) {
        return Ok(Value::Null);
    }
    let mut script = call.open_file(&path).map_err(cannot_read)?;
    loads.done.borrow_mut().push(version.clone());
    let outcome = call.run_nested(&mut script);
    outcome.map(|_| Value::Null).map_err(|failure| {
        loads.done.borrow_mut().retain(|done| *done != version);
        failure.leaving(Some(&"load".into()), call.span())
    })
}

fn package(call: &Call) -> Outcome {
    let name = call.argument()?;
    if PACKAGES.contains(&name.string()?) {
        return Ok(Value::Null);
    }
    let failure = name.error(format!(
        "the package {} is not available: it is not supported in alg",
        name.string()?
    ));
    Err(failure.note(format!("the packages that are built in are {}", PACKAGES.join(", "))))
}

fn error(call: &Call) -> Outcome {
    let parts =
        if let [only] = call.values { only.as_list().unwrap_or(call.values) } else { call.values };
    Err(call.error(parts.iter().map(|part| call.text(part)).collect::<Outcome<String>>()?))
}

fn assert(call: &Call) -> Outcome {
    let claim = call.argument()?;
    if claim.boolean()? {
        Ok(Value::Null)
    } else {
        Err(call.error("assertion failed").label(claim.span, "this is false"))
    }
}

fn exit(call: &Call) -> Outcome {
    let status =
        call.get(0).map_or(Ok(0), |status| status.integer().map(|status| status.residue(256)))?;
    Err(Failure::because(Cause::Exit(status as i32), "the program ended"))
}

fn clear(call: &Call) -> Outcome {
    call.clear_variables();
    Ok(Value::Null)
}
