//! Functions made from functions: methods, options, composition and memory.

use std::cell::RefCell;

use super::classes::entries_of;
use crate::builtins::prelude::*;
use crate::interp::{Entries, Function, Generic};

pub static BUILTINS: &[Builtin] = &[
    method("method", "", new_method)
        .options(&["Options", "TypicalValue", "Dispatch", "Binary"])
        .doc("method()", "A function that chooses by the classes of its arguments among methods installed with :=.")
        .example("f = method(); f ZZ := n -> n + 1; f(String, ZZ) := (s, n) -> s | n; f(\"x\", f 1)", "x2"),
    symbol("Options").help("An option of method: the defaults. Each method is then written options -> arguments -> ...."),
    symbol("TypicalValue").help("An option of method that only documents the class of the result."),
    symbol("Dispatch").help("An option of method. With Thing, a sequence is one argument."),
    symbol("Binary").help("An option of method. If true, more than two arguments are combined in pairs from the left."),
    symbol("Verbose").help("A common name for an option."),
    method(">>", "List|OptionTable|Boolean, Function", with_options)
        .doc("{K => v} >> o -> x -> ...", "A function with optional arguments, whose settings it finds in the table o."),
    method("options", "Function", options)
        .doc("options f", "The table of the optional arguments of f, or null.")
        .example("f = {Step => 1} >> o -> n -> n + o.Step; {f(1, Step => 5), (options f).Step}", "{6, 1}"),
    method("methods", "Function", methods)
        .doc("methods f", "The ways in which f can be called.")
        .example("methods floor", "VerticalList{floor x}"),
    method("identity", "Thing", |call| Ok(call.argument()?.into())).doc("identity x", "x itself.").example("identity 7", "7"),
    method("@@", "Function, Function", compose)
        .doc("f @@ g", "The function that applies g, then f.")
        .example("(sqrt @@ abs)(-4)", "2"),
    method("_", "Function, Thing", with_first).doc("f_x", "The function f with x as its first argument."),
    method("//", "Thing, Function", |call| call.apply(&call.values[1], &call.values[0])).doc("x // f", "The same as f x."),
    method("\\\\", "Function, Thing", |call| call.apply(&call.values[0], &call.values[1]))
        .doc("f \\\\ x", "The same as f x, but binding more loosely.")
        .example("sum \\\\ abs \\ {-1, 2}", "3"),
    method("memoize", "Function, List?", memoize)
        .doc("memoize f", "A function that remembers the values of f. A list of `x => value` may give some in advance.")
        .example("f = memoize(n -> if n < 2 then n else f(n - 1) + f(n - 2)); f 80", "23416728348467685"),
    method("lookup", "Thing, Type...", lookup)
        .doc("lookup(f, A, B)", "The method that a program has installed for these classes or their ancestors, or null.")
        .example("f = method(); f Number := n -> n + 1; (lookup(f, ZZ)) 1", "2"),
];

/// `true` stands for any options at all.
fn option_table(options: Argument) -> Outcome {
    if let Value::Boolean(true) = options.value {
        return Ok(options.into());
    }
    Ok(Value::table_of(&class::OPTION_TABLE, entries_of(options)?))
}

fn new_method(call: &Call) -> Outcome {
    let defaults = call.option("Options").map(option_table).transpose()?;
    let takes_whole =
        call.option("Dispatch").is_some_and(|setting| setting.as_name() == Some("Thing"));
    Ok(Function::Generic(Generic::new(defaults, takes_whole, call.flag("Binary", false)?)).into())
}

fn with_options(call: &Call) -> Outcome {
    let [defaults, function] = call.arguments()?;
    Ok(Function::WithOptions { defaults: option_table(defaults)?, function: function.into() }
        .into())
}

fn options(call: &Call) -> Outcome {
    let Value::Function(function) = &call.values[0] else { return Ok(Value::Null) };
    Ok(match &**function {
        Function::WithOptions { defaults, .. }
        | Function::Generic(Generic { defaults: Some(defaults), .. }) => defaults.clone(),
        Function::Generic(generic) => {
            let keys: Vec<_> =
                generic.declarations().iter().flat_map(|method| method.options).collect();
            let entries = keys.iter().map(|key| (call.global(key).into(), Value::Null));
            (!keys.is_empty()).then(|| Value::table_of(&class::OPTION_TABLE, entries)).into()
        }
        _ => Value::Null,
    })
}

fn methods(call: &Call) -> Outcome {
    let mut methods = Vec::new();
    if let Value::Function(function) = &call.values[0]
        && let Function::Generic(generic) = &**function
    {
        methods.extend(generic.declarations().iter().map(|method| Value::from(method.usage)));
        let key = |classes: Vec<Type>| {
            call.values.iter().cloned().chain(classes.into_iter().map(Value::from))
        };
        methods
            .extend(generic.installed().into_iter().map(|method| Value::sequence(key(method.0))));
    }
    Ok(Value::list_of(&class::VERTICAL_LIST, methods))
}

fn compose(call: &Call) -> Outcome {
    let composed = Function::derived("@@", call.values.to_vec(), |interpreter, parts, input| {
        interpreter.apply(&parts[0], &interpreter.forward(&parts[1], input)?)
    });
    Ok(composed.into())
}

fn with_first(call: &Call) -> Outcome {
    let partial = Function::derived("_", call.values.to_vec(), |interpreter, parts, input| {
        let first = parts[1].as_sequence().unwrap_or(&parts[1..]);
        interpreter.apply_to(&parts[0], &[first, input.spread()].concat())
    });
    Ok(partial.into())
}

fn memoize(call: &Call) -> Outcome {
    let known: RefCell<Entries> =
        RefCell::new(call.get(1).map(entries_of).transpose()?.unwrap_or_default());
    let remembering =
        Function::derived("memoize", call.values.to_vec(), move |interpreter, parts, input| {
            let key = input.whole();
            if let Some(value) = known.borrow().get(&key) {
                return Ok(value.clone());
            }
            let value = interpreter.apply(&parts[0], &key)?;
            known.borrow_mut().insert(key, value.clone());
            Ok(value)
        });
    Ok(remembering.into())
}

fn lookup(call: &Call) -> Outcome {
    let installed = match &call.values[0] {
        Value::Function(function) if let Function::Generic(generic) = &**function => {
            generic.installed()
        }
        Value::Symbol(operator) => call.operation(operator.name()).installed(),
        _ => Vec::new(),
    };
    let classes = call.all().skip(1).map(Argument::type_).collect::<Outcome<Vec<_>>>()?;
    let distances = |wanted: &[Type]| {
        let pairs = classes.iter().zip(wanted);
        let each = pairs.map(|(class, wanted)| class.lineage().position(|class| class == *wanted));
        each.collect::<Option<Vec<_>>>().filter(|_| wanted.len() == classes.len())
    };
    let fitting =
        installed.into_iter().filter_map(|method| Some((distances(&method.0)?, method.1)));
    Ok(fitting.min_by(|a, b| a.0.cmp(&b.0)).map(|method| method.1).into())
}
