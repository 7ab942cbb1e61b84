//! The values of the language. Rust's `==` and `Hash` on them are the language's `===`.

use std::any::Any;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_complex::Complex64;

use super::class::{self, Class, Type, UserClass};
use super::{Failure, Function, List, MutableList, Object, Outcome, Symbol, Table};
use crate::number::{Integer, Rational, RationalExt};
use crate::poly::{Element, Ring};

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Null,
    Boolean(bool),
    Small(i64),
    /// An integer that does not fit `Small`. Make it with `into`.
    Integer(Rc<Integer>),
    Rational(Rc<Rational>),
    Real(f64),
    Complex(Rc<Complex64>),
    String(Rc<String>),
    Symbol(Symbol),
    /// Any immutable list: sequences, arrays and options too.
    List(Rc<List>),
    MutableList(Rc<MutableList>),
    /// Any hash table: sets and tallies too.
    Table(Rc<Table>),
    Function(Rc<Function>),
    Class(&'static Class),
    UserClass(Rc<UserClass>),
    Ring(Rc<Ring>),
    /// A member of any ring but `ZZ`, `QQ`, `RR` and `CC`. Make it with `into`.
    Element(Rc<Element>),
    Object(Rc<Box<dyn Object>>),
}

impl Value {
    pub fn object(object: impl Object) -> Value {
        Value::Object(Rc::new(Box::new(object)))
    }

    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Value {
        Value::list_of(&class::LIST, items.into_iter().map(Into::into).collect())
    }

    pub fn sequence<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Value {
        Value::list_of(&class::SEQUENCE, items.into_iter().map(Into::into).collect())
    }

    /// A sequence of two.
    pub fn pair(first: impl Into<Value>, second: impl Into<Value>) -> Value {
        Value::sequence([first.into(), second.into()])
    }

    /// `key => value`.
    pub fn option(key: impl Into<Value>, value: impl Into<Value>) -> Value {
        Value::list_of(&class::OPTION, vec![key.into(), value.into()])
    }

    /// An immutable list of the given class.
    pub fn list_of(class: impl Into<Type>, items: Vec<Value>) -> Value {
        Value::List(Rc::new(List { class: class.into(), items }))
    }

    pub fn mutable_list(class: Type, items: Vec<Value>) -> Value {
        Value::MutableList(Rc::new(MutableList { class, items: items.into() }))
    }

    /// An immutable hash table.
    pub fn table<K: Into<Value>, V: Into<Value>>(
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Value {
        Value::table_of(
            &class::HASH_TABLE,
            entries.into_iter().map(|(key, value)| (key.into(), value.into())),
        )
    }

    pub fn table_of(
        class: impl Into<Type>,
        entries: impl IntoIterator<Item = (Value, Value)>,
    ) -> Value {
        Value::Table(Rc::new(Table::new(class.into(), entries.into_iter().collect())))
    }

    pub fn class(&self) -> Type {
        Type::Native(match self {
            Value::Null => &class::NOTHING,
            Value::Boolean(_) => &class::BOOLEAN,
            Value::Small(_) | Value::Integer(_) => &class::ZZ,
            Value::Rational(_) => &class::QQ,
            Value::Real(_) => &class::RR,
            Value::Complex(_) => &class::CC,
            Value::String(_) => &class::STRING,
            Value::Symbol(_) => &class::SYMBOL,
            Value::List(list) => return list.class.clone(),
            Value::MutableList(list) => return list.class.clone(),
            Value::Table(table) => return table.class.clone(),
            Value::Function(function) => function.class(),
            Value::Class(_) => &class::TYPE,
            Value::UserClass(class) => return class.class.clone(),
            Value::Ring(ring) => Object::class(&**ring),
            Value::Element(element) => return Type::of_members(&element.ring()),
            Value::Object(object) => object.class(),
        })
    }

    /// Whether the value's class is this one or descends from it.
    pub fn is(&self, class: &'static Class) -> bool {
        self.class().inherits(&class.into())
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    /// The value as the answer of a function that must say true or false.
    #[inline]
    pub fn verdict(self) -> Outcome<bool> {
        match self {
            Value::Boolean(truth) => Ok(truth),
            other => Err(Failure::expected("the function to return true or false", &other, None)),
        }
    }

    pub fn as_integer(&self) -> Option<Integer> {
        match self {
            Value::Small(small) => Some(Integer::new(*small)),
            Value::Integer(integer) => Some(Integer::clone(integer)),
            _ => None,
        }
    }

    /// An integer or a rational number.
    pub fn as_rational(&self) -> Option<Rational> {
        match self {
            Value::Rational(rational) => Some(Rational::clone(rational)),
            _ => self.as_integer().map(Rational::from),
        }
    }

    /// Any number that is not complex, rounded.
    pub fn as_real(&self) -> Option<f64> {
        match self {
            Value::Small(small) => Some(*small as f64),
            Value::Real(real) => Some(*real),
            Value::Object(object) if !self.is(&class::CC) => {
                object.approximate().map(|number| number.re)
            }
            _ => self.as_rational().map(|rational| rational.to_real()),
        }
    }

    /// Any number, rounded.
    pub fn as_complex(&self) -> Option<Complex64> {
        match self {
            Value::Complex(complex) => Some(**complex),
            Value::Object(object) => object.approximate(),
            _ => self.as_real().map(Complex64::from),
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Value::String(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list, a sequence or an array.
    pub fn as_list(&self) -> Option<&[Value]> {
        self.items_if(|class| class.inherits(&Type::Native(&class::VISIBLE_LIST)))
    }

    #[inline]
    pub fn as_sequence(&self) -> Option<&[Value]> {
        self.items_if(|class| class.is(&class::SEQUENCE))
    }

    /// The two sides of `key => value`.
    pub fn as_option(&self) -> Option<(&Value, &Value)> {
        match self.items_if(|class| class.is(&class::OPTION))? {
            [key, value] => Some((key, value)),
            _ => None,
        }
    }

    #[inline]
    fn items_if(&self, accept: impl Fn(&Type) -> bool) -> Option<&[Value]> {
        match self {
            Value::List(list) if accept(&list.class) => Some(&list.items),
            _ => None,
        }
    }

    /// The name of a symbol or of a built-in class, either of which can be an option's key or setting.
    pub fn as_name(&self) -> Option<&str> {
        match self {
            Value::Symbol(symbol) => Some(symbol.name()),
            Value::Class(class) => Some(class.name),
            _ => None,
        }
    }

    /// As `as_name`, and the name of a function too.
    pub(super) fn own_name(&self) -> Option<&str> {
        if let Value::Function(function) = self { function.name() } else { self.as_name() }
    }

    pub fn as_type(&self) -> Option<Type> {
        match self {
            Value::Class(class) => Some(Type::Native(class)),
            Value::UserClass(class) => Some(Type::User(class.clone())),
            Value::Ring(ring) => Some(Type::of_members(ring)),
            _ => None,
        }
    }

    pub fn downcast<T: Object>(&self) -> Option<&T> {
        match self {
            Value::Object(object) => (&***object as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// What kind of value this is, for messages: "a list".
    pub fn noun(&self) -> String {
        match self {
            Value::Symbol(symbol) => format!("the symbol `{}`", symbol.name()),
            _ => self.class().noun(),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        use Value as V;
        match (self, other) {
            (V::Small(a), V::Small(b)) => a == b,
            (V::Null, V::Null) => true,
            (V::Boolean(a), V::Boolean(b)) => a == b,
            (V::Integer(a), V::Integer(b)) => a == b,
            (V::Rational(a), V::Rational(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            (V::Real(a), V::Real(b)) => bits(*a) == bits(*b),
            (V::Complex(a), V::Complex(b)) => (bits(a.re), bits(a.im)) == (bits(b.re), bits(b.im)),
            (V::String(a), V::String(b)) => a == b,
            (V::Symbol(a), V::Symbol(b)) => a == b,
            (V::List(a), V::List(b)) => Rc::ptr_eq(a, b) || a == b,
            (V::MutableList(a), V::MutableList(b)) => Rc::ptr_eq(a, b),
            (V::Table(a), V::Table(b)) => Rc::ptr_eq(a, b) || a.has_same_contents(b),
            (V::Function(a), V::Function(b)) => Rc::ptr_eq(a, b),
            (V::Class(a), V::Class(b)) => std::ptr::eq(*a, *b),
            (V::UserClass(a), V::UserClass(b)) => Rc::ptr_eq(a, b),
            (V::Ring(a), V::Ring(b)) => a.same(&**b),
            (V::Element(a), V::Element(b)) => a.same(&**b),
            (V::Object(a), V::Object(b)) => Rc::ptr_eq(a, b) || a.same(&***b),
            _ => false,
        }
    }
}

impl Eq for Value {}

/// The bits of a float, with the two zeros made one.
fn bits(real: f64) -> u64 {
    (real + 0.0).to_bits()
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Value::Small(small) => small.hash(state),
            Value::Null => {}
            Value::Boolean(truth) => truth.hash(state),
            Value::Integer(integer) => integer.hash(state),
            Value::Rational(rational) => (rational.numer(), rational.denom()).hash(state),
            Value::Real(real) => bits(*real).hash(state),
            Value::Complex(complex) => (bits(complex.re), bits(complex.im)).hash(state),
            Value::String(text) => text.hash(state),
            Value::Symbol(symbol) => symbol.name().hash(state),
            Value::List(list) => list.hash(state),
            Value::MutableList(list) => Rc::as_ptr(list).hash(state),
            Value::Table(table) => table.hash(state),
            Value::Function(function) => Rc::as_ptr(function).hash(state),
            Value::Class(class) => class.name.hash(state),
            Value::UserClass(class) => Rc::as_ptr(class).hash(state),
            Value::Ring(ring) => ring.hash_into(state),
            Value::Element(element) => element.hash_into(state),
            Value::Object(object) => object.hash_into(state),
        }
    }
}

macro_rules! conversions {
    ($($from:ty => |$name:pat_param| $value:expr;)+) => {$(
        impl From<$from> for Value {
            #[inline]
            fn from($name: $from) -> Value {
                $value
            }
        }
    )+};
}

conversions! {
    () => |()| Value::Null;
    bool => |truth| Value::Boolean(truth);
    i64 => |small| Value::Small(small);
    i32 => |small| Value::Small(small.into());
    u32 => |small| Value::Small(small.into());
    u64 => |word| Integer::from(word).into();
    usize => |count| i64::try_from(count).map_or_else(|_| Integer::from(count).into(), Value::Small);
    Integer => |integer| integer.small().map_or_else(|| Value::Integer(Rc::new(integer)), Value::Small);
    Rational => |rational| Value::Rational(Rc::new(rational));
    f64 => |real| Value::Real(real);
    Complex64 => |complex| Value::Complex(Rc::new(complex));
    String => |text| Value::String(Rc::new(text));
    &str => |text| text.to_string().into();
    Symbol => |symbol| Value::Symbol(symbol);
    Function => |function| Value::Function(Rc::new(function));
    Ring => |ring| Value::Ring(Rc::new(ring));
    &Value => |value| value.clone();
}

/// `None` becomes `null`.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::Null, Into::into)
    }
}

/// A vector becomes a `List`.
impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::list(items)
    }
}
