//! The classes of the language, and the making of classes and instances.

use crate::builtins::prelude::*;
use crate::interp::{Entries, Indexed};

pub static BUILTINS: &[Builtin] = &[
    class(&class::THING).help("The class from which all others descend."),
    class(&class::NOTHING).help("The class of null."),
    class(&class::BOOLEAN).help("The class of true and false."),
    class(&class::NUMBER).help("The class from which ZZ, QQ, RR and CC descend."),
    class(&class::ZZ).help("The integers, as a ring and as a class."),
    class(&class::QQ).help("The rational numbers, as a field and as a class."),
    class(&class::RR).help("The floating-point real numbers, as a field and as a class."),
    class(&class::CC).help("The floating-point complex numbers, as a field and as a class."),
    class(&class::INFINITE_NUMBER).help("The class of infinity and -infinity."),
    class(&class::NET)
        .help("The class of blocks of text, which | puts side by side and || stacks."),
    class(&class::STRING).help("The class of strings."),
    class(&class::SYMBOL).help("The class of names. A name that has no value stands for itself."),
    class(&class::INDEXED_VARIABLE).help("The class of names with an index, such as x_1."),
    class(&class::BASIC_LIST).help("The class from which all kinds of list descend."),
    class(&class::VISIBLE_LIST).help("The class from which List, Sequence and Array descend."),
    class(&class::LIST).help("The class of lists, written {1, 2, 3}."),
    class(&class::SEQUENCE)
        .help("The class of sequences, written (1, 2, 3). Several arguments are one sequence."),
    class(&class::ARRAY).help("The class of arrays, written [1, 2, 3]."),
    class(&class::VERTICAL_LIST).help("The class of lists that are shown one item to a line."),
    class(&class::OPTION).help("The class of pairs written key => value."),
    class(&class::MUTABLE_LIST).help("The class of lists that L#i = x changes and lengthens."),
    class(&class::TIME).help("The class of the results of timing: the seconds, then the value."),
    class(&class::PRODUCT)
        .help("The class of factorizations: lists of powers, which value multiplies out."),
    class(&class::POWER)
        .help("The class of the parts of a factorization: a base, then an exponent."),
    class(&class::DIVIDE).help("The class of factored fractions: a numerator, then a denominator."),
    class(&class::HASH_TABLE).help("The class of tables from keys to values."),
    class(&class::MUTABLE_HASH_TABLE).help("The class of tables that H#key = x changes."),
    class(&class::CACHE_TABLE)
        .help("The class of mutable tables that an instance keeps results in."),
    class(&class::OPTION_TABLE).help("The class of tables of optional arguments."),
    class(&class::TALLY).help("The class of tables that count how often each value occurs."),
    class(&class::SET).help("The class of sets."),
    class(&class::FUNCTION).help("The class of functions."),
    class(&class::FUNCTION_CLOSURE).help("The class of functions written with ->."),
    class(&class::METHOD_FUNCTION)
        .help("The class of functions that choose a method by their arguments' classes."),
    class(&class::TYPE).help("The class of classes."),
    class(&class::SELF_INITIALIZING_TYPE).help("As Type; here every class T allows T{a, b}."),
    class(&class::RING).help("The class of rings. Each ring is in turn the class of its elements."),
    class(&class::RING_ELEMENT)
        .help("The class from which the elements of all rings descend, plain numbers aside."),
    constant("true", || true.into()).help("The Boolean value true."),
    constant("false", || false.into()).help("The Boolean value false."),
    constant("null", || Value::Null).help("The value of an expression that has none to give."),
    method("class", "Thing", |call| Ok(call.argument()?.class().into()))
        .doc("class x", "The class of x.")
        .example("class(1/2)", "QQ"),
    method("parent", "Thing", parent)
        .doc("parent T", "The class from which the class T directly descends.")
        .example("parent List", "VisibleList"),
    method("ancestors", "Type", |call| Ok(Value::list(call.argument()?.type_()?.lineage())))
        .doc("ancestors T", "The class T, its parent, and so on.")
        .example("ancestors ZZ", "{ZZ, Number, Thing}"),
    method("ancestor", "Type, Type", ancestor)
        .doc("ancestor(A, T)", "Whether the class T is A or descends from it.")
        .example("ancestor(Number, ZZ)", "true"),
    method("instance", "Thing, Type", instance)
        .doc("instance(x, T)", "Whether the class of x is T or descends from it.")
        .example("instance(3, Number)", "true"),
    method("new", "Type, BasicList|HashTable?", |call| new(call, call.argument()?, call.get(1)))
        .doc(
            "new T from x",
            "An instance of a class of lists or tables, with the contents of x or else empty.",
        )
        .example("L = new MutableList from {1, 2}; L#0 = 5; toList L", "{5, 2}"),
    method("new", "Type, ZZ", new_of_length).doc("new MutableList from n", "A list of n nulls."),
    method("new of", "Type, Type, Thing?", new_class)
        .doc("new Type of T", "A new class that descends from T.")
        .example("Pair = new Type of List; class new Pair from {1, 2}", "Pair"),
    method("SPACE", "Type, List", new_from_list)
        .doc("T{a, b}", "The same as new T from {a, b}.")
        .example("class VerticalList{1, 2}", "VerticalList"),
    method("newClass", "Type, BasicList|HashTable", |call| {
        new(call, call.argument()?, call.get(1))
    })
    .doc(
        "newClass(T, x)",
        "As new T from x, without any method that a program has installed for that.",
    )
    .example("newClass(Array, {1})", "[1]"),
];

fn parent(call: &Call) -> Outcome {
    let parent = call.argument()?.as_type().map(|class| class.parent().unwrap_or(class));
    Ok(parent.unwrap_or(Type::Native(&class::NOTHING)).into())
}

fn ancestor(call: &Call) -> Outcome {
    let [ancestor, class] = call.arguments()?;
    Ok(class.type_()?.inherits(&ancestor.type_()?).into())
}

fn instance(call: &Call) -> Outcome {
    let [value, class] = call.arguments()?;
    Ok(value.class().inherits(&class.type_()?).into())
}

fn new_class(call: &Call) -> Outcome {
    let [class, parent] = call.arguments()?;
    if !class.type_()?.inherits(&Type::Native(&class::TYPE))
        || class.type_()?.inherits(&Type::Native(&class::RING))
    {
        return Err(class.error("expected `Type` before `of`"));
    }
    Ok(call.new_class(class.type_()?, parent.type_()?))
}

fn new_from_list(call: &Call) -> Outcome {
    let [class, items] = call.arguments()?;
    let is_container = class
        .type_()?
        .lineage()
        .any(|class| class.is(&class::BASIC_LIST) || class.is(&class::HASH_TABLE));
    if is_container { new(call, class, Some(items)) } else { Err(call.decline()) }
}

fn new_of_length(call: &Call) -> Outcome {
    let [class, length] = call.arguments()?;
    crate::interp::check_length(length.count()? as u128);
    new(call, class, Some(length.with(&vec![Value::Null; length.count()?].into())))
}

fn new(call: &Call, class: Argument, contents: Option<Argument>) -> Outcome {
    let target = class.type_()?;
    let descends = |ancestor| target.inherits(&Type::Native(ancestor));
    if descends(&class::MUTABLE_LIST) {
        Ok(Value::mutable_list(target, contents.map_or(Ok(Vec::new()), items_of)?))
    } else if descends(&class::BASIC_LIST) {
        Ok(Value::list_of(target, contents.map_or(Ok(Vec::new()), items_of)?))
    } else if let Some(items) =
        contents.and_then(|items| items.value.as_list()).filter(|_| descends(&class::SET))
    {
        Ok(Value::table_of(target, items.iter().map(|item| (item.clone(), 1.into()))))
    } else if descends(&class::HASH_TABLE) {
        Ok(Value::table_of(target, contents.map_or(Ok(Entries::default()), entries_of)?))
    } else if let Some([Value::Symbol(base), index]) = contents
        .and_then(|parts| parts.value.as_list())
        .filter(|_| descends(&class::INDEXED_VARIABLE))
    {
        Ok(Indexed { base: base.clone(), index: index.clone() }.into())
    } else if target.is(&class::TYPE) {
        Ok(call.new_class(target, Type::Native(&class::THING)))
    } else {
        Err(class.error("`new` makes only lists, hash tables and classes"))
    }
}

/// The items of any list, or the keys of a set, or the entries of another table as pairs.
pub fn items_of(contents: Argument) -> Outcome<Vec<Value>> {
    Ok(match contents.value {
        Value::List(list) => list.items.clone(),
        Value::MutableList(list) => list.items.borrow().clone(),
        Value::Table(table) if contents.is(&class::SET) => table.keys(),
        Value::Table(table) => {
            table.pairs().into_iter().map(|(key, value)| Value::pair(key, value)).collect()
        }
        _ if let Some(Indexed { base, index }) = contents.downcast() => {
            vec![base.clone().into(), index.clone()]
        }
        _ => return Err(contents.expected("a list")),
    })
}

/// The entries of a table, or those that a list of `key => value` or of pairs describes.
pub fn entries_of(contents: Argument) -> Outcome<Entries> {
    if let Value::Table(table) = contents.value {
        return Ok(table.entries().clone());
    }
    let entry = |item: &Value| match item {
        Value::List(pair) if pair.items.len() == 2 => {
            Ok((pair.items[0].clone(), pair.items[1].clone()))
        }
        _ => Err(contents.with(item).expected("`key => value`")),
    };
    items_of(contents)?.iter().filter(|item| !item.is_null()).map(entry).collect()
}
