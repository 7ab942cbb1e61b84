//! Classes: the built-in ones, those that programs make, and rings, whose instances are their members.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::{Entries, Object, Style, Value};
use crate::poly::Ring;
use crate::syntax::Name;

/// A built-in class. Declare it as a `static`: its address is its identity.
pub struct Class {
    pub name: &'static str,
    /// An instance as messages mention it: "an ideal".
    pub noun: &'static str,
    parent: Option<&'static Class>,
    /// What `print`, the prompt and `tex` show of a table of this class, if not its pairs.
    pub(super) layout: fn(&Value, Style) -> Option<String>,
}

impl Class {
    pub const fn new(name: &'static str, noun: &'static str, parent: &'static Class) -> Class {
        Class { name, noun, parent: Some(parent), layout: |_, _| None }
    }

    pub const fn with_layout(self, layout: fn(&Value, Style) -> Option<String>) -> Class {
        Class { layout, ..self }
    }
}

pub static THING: Class =
    Class { name: "Thing", noun: "a value", parent: None, layout: |_, _| None };

macro_rules! classes {
    ($($class:ident $name:literal $noun:literal < $parent:ident;)+) => {
        $(pub static $class: Class = Class::new($name, $noun, &$parent);)+
    };
}

classes! {
    NOTHING "Nothing" "null" < THING;
    BOOLEAN "Boolean" "a Boolean" < THING;
    NUMBER "Number" "a number" < THING;
    ZZ "ZZ" "an integer" < NUMBER;
    QQ "QQ" "a rational number" < NUMBER;
    RR "RR" "a real number" < NUMBER;
    CC "CC" "a complex number" < NUMBER;
    INFINITE_NUMBER "InfiniteNumber" "an infinite number" < NUMBER;
    NET "Net" "a net" < THING;
    STRING "String" "a string" < NET;
    SYMBOL "Symbol" "a symbol" < THING;
    INDEXED_VARIABLE "IndexedVariable" "an indexed variable" < THING;
    BASIC_LIST "BasicList" "a list" < THING;
    VISIBLE_LIST "VisibleList" "a list" < BASIC_LIST;
    LIST "List" "a list" < VISIBLE_LIST;
    SEQUENCE "Sequence" "a sequence" < VISIBLE_LIST;
    ARRAY "Array" "an array" < VISIBLE_LIST;
    VERTICAL_LIST "VerticalList" "a vertical list" < LIST;
    OPTION "Option" "an option" < BASIC_LIST;
    MUTABLE_LIST "MutableList" "a mutable list" < BASIC_LIST;
    TIME "Time" "a timing" < BASIC_LIST;
    PRODUCT "Product" "a factorization" < BASIC_LIST;
    POWER "Power" "a power" < BASIC_LIST;
    DIVIDE "Divide" "a quotient of factorizations" < BASIC_LIST;
    HASH_TABLE "HashTable" "a hash table" < THING;
    MUTABLE_HASH_TABLE "MutableHashTable" "a mutable hash table" < HASH_TABLE;
    CACHE_TABLE "CacheTable" "a cache" < MUTABLE_HASH_TABLE;
    OPTION_TABLE "OptionTable" "a table of options" < HASH_TABLE;
    TALLY "Tally" "a tally" < HASH_TABLE;
    SET "Set" "a set" < TALLY;
    FUNCTION "Function" "a function" < THING;
    FUNCTION_CLOSURE "FunctionClosure" "a function" < FUNCTION;
    METHOD_FUNCTION "MethodFunction" "a function" < FUNCTION;
    TYPE "Type" "a class" < THING;
    SELF_INITIALIZING_TYPE "SelfInitializingType" "a class" < TYPE;
    RING "Ring" "a ring" < TYPE;
    RING_ELEMENT "RingElement" "a ring element" < THING;
}

/// A class made by `new Type of`.
pub struct UserClass {
    pub class: Type,
    pub parent: Type,
    /// The first global that held it.
    pub name: OnceCell<Name>,
    /// A class doubles as a mutable table.
    pub entries: RefCell<Entries>,
}

/// Any class.
#[derive(Clone)]
pub enum Type {
    Native(&'static Class),
    User(Rc<UserClass>),
    /// A ring other than `ZZ`, `QQ`, `RR` and `CC`, whose members are numbers with native classes.
    Ring(Rc<Ring>),
}

impl Type {
    /// Whether it is exactly this class.
    #[inline]
    pub fn is(&self, class: &'static Class) -> bool {
        matches!(self, Type::Native(own) if std::ptr::eq(*own, class))
    }

    pub fn parent(&self) -> Option<Type> {
        match self {
            Type::Native(class) => class.parent.map(Type::Native),
            Type::User(class) => Some(class.parent.clone()),
            Type::Ring(_) => Some(Type::Native(&RING_ELEMENT)),
        }
    }

    /// The class itself, its parent, and so on up to `Thing`.
    pub fn lineage(&self) -> impl Iterator<Item = Type> + use<> {
        std::iter::successors(Some(self.clone()), Type::parent)
    }

    pub fn inherits(&self, ancestor: &Type) -> bool {
        match (self, ancestor) {
            (Type::Native(class), Type::Native(ancestor)) => {
                std::iter::successors(Some(*class), |class| class.parent)
                    .any(|class| std::ptr::eq(class, *ancestor))
            }
            _ => self.lineage().any(|class| class == *ancestor),
        }
    }

    /// An instance as messages mention it.
    pub fn noun(&self) -> String {
        match self {
            Type::Native(class) => class.noun.into(),
            Type::User(class) => class
                .name
                .get()
                .map_or_else(|| class.parent.noun(), |name| format!("a value of class {name}")),
            Type::Ring(_) => RING_ELEMENT.noun.into(),
        }
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        match (self, other) {
            (Type::Native(a), Type::Native(b)) => std::ptr::eq(*a, *b),
            (Type::User(a), Type::User(b)) => Rc::ptr_eq(a, b),
            (Type::Ring(a), Type::Ring(b)) => a.same(&**b),
            _ => false,
        }
    }
}

impl From<&'static Class> for Type {
    fn from(class: &'static Class) -> Type {
        Type::Native(class)
    }
}

impl From<Type> for Value {
    fn from(class: Type) -> Value {
        match class {
            Type::Native(class) => {
                super::algebra::ring_of_numbers(class).map_or(Value::Class(class), Value::from)
            }
            Type::User(class) => Value::UserClass(class),
            Type::Ring(ring) => Value::Ring(ring),
        }
    }
}
