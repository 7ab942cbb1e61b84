//! Results that are read as hash tables but have a layout of their own.

use crate::builtins::prelude::*;

const CLASSES: &str = "BettiTally|ProjectiveHilbertPolynomial";
const WITH_KEY: &str = "BettiTally|ProjectiveHilbertPolynomial, Thing";

pub static BUILTINS: &[Builtin] = &[
    method("keys", CLASSES, |call| Ok(Value::list(entries(call)?.iter().map(|entry| &entry.0))))
        .doc("keys B", "The keys of a Betti table or a Hilbert polynomial.")
        .example("QQ[x]; keys betti ideal x", "{(0,{0},0), (1,{1},1)}"),
    method("values", CLASSES, |call| Ok(Value::list(entries(call)?.iter().map(|entry| &entry.1))))
        .doc("values B", "The numbers in a Betti table or a Hilbert polynomial.")
        .example("QQ[x]; values betti ideal x", "{1, 1}"),
    method("pairs", CLASSES, |call| Ok(Value::list(entries(call)?.iter().map(|(key, value)| Value::pair(key, value)))))
        .doc("pairs B", "The keys of a Betti table or a Hilbert polynomial, each with its number.")
        .example("pairs hilbertPolynomial(QQ[x,y])", "{(1,1)}"),
    method("#", WITH_KEY, |call| as_table(call, Operator::Index)).doc("B#key", "The number under a key.").example("QQ[x]; (betti ideal x)#(1,{1},1)", "1"),
    method("#?", WITH_KEY, |call| as_table(call, Operator::HasIndex)).doc("B#?key", "Whether there is such a key.").example("QQ[x]; (betti ideal x)#?0", "false"),
    method("==", "BettiTally|ProjectiveHilbertPolynomial|HilbertSeries, BettiTally|ProjectiveHilbertPolynomial|HilbertSeries", |call| {
        let [left, right] = call.arguments()?;
        match left.downcast::<Tabular>().is_some() {
            true => Ok((*left == *right).into()),
            false => call.binary(Operator::Equal, &call.call("value", &[left.into()])?, &call.call("value", &[right.into()])?),
        }
    })
    .doc("B == C", "Whether two Betti tables, Hilbert polynomials or Hilbert series are equal."),
];

pub(super) struct Tabular {
    class: &'static Class,
    pub entries: Vec<(Value, Value)>,
    layout: String,
}

impl Tabular {
    pub fn value(class: &'static Class, entries: Vec<(Value, Value)>, layout: String) -> Value {
        Value::object(Tabular { class, entries, layout })
    }
}

fn entries<'a>(call: &Call<'a>) -> Outcome<&'a [(Value, Value)]> {
    Ok(&call.argument()?.object::<Tabular>(&class::HASH_TABLE)?.entries)
}

fn as_table(call: &Call, operator: Operator) -> Outcome {
    call.binary(operator, &Value::table(entries(call)?.iter().cloned()), &call.values[1])
}

impl Object for Tabular {
    fn class(&self) -> &'static Class {
        self.class
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let entries: Vec<Value> =
            self.entries.iter().map(|(key, value)| Value::option(key, value)).collect();
        out.joined(&format!("new {} from {{", self.class.name), &entries, ", ", "}")
    }

    fn display(&self, out: &mut Printer) -> Outcome<()> {
        if out.is_nested() && self.layout.contains('\n') {
            self.write(out)
        } else {
            out.push(&self.layout)
        }
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast::<Tabular>().is_some_and(|other| {
            std::ptr::eq(self.class, other.class) && self.entries == other.entries
        })
    }
}
