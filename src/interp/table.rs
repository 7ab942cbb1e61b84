//! Hash tables, which keep their keys in the order of insertion.

use std::cell::{Ref, RefCell, RefMut};
use std::hash::{BuildHasher, Hash, Hasher};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Type, Value, class, stack};

pub type Entries = IndexMap<Value, Value, FxBuildHasher>;

pub struct Table {
    pub class: Type,
    mutable: bool,
    entries: RefCell<Entries>,
}

impl Table {
    pub fn new(class: Type, entries: Entries) -> Table {
        let mutable = class.inherits(&Type::Native(&class::MUTABLE_HASH_TABLE));
        Table { class, mutable, entries: RefCell::new(entries) }
    }

    pub fn is_mutable(&self) -> bool {
        self.mutable
    }

    pub fn get(&self, key: &Value) -> Option<Value> {
        self.entries.borrow().get(key).cloned()
    }

    /// The entries. Run no code of the user's while holding them; take `pairs` for that.
    pub fn entries(&self) -> Ref<'_, Entries> {
        self.entries.borrow()
    }

    /// The entries, if they may be changed.
    pub fn entries_mut(&self) -> Option<RefMut<'_, Entries>> {
        self.mutable.then(|| self.entries.borrow_mut())
    }

    pub fn pairs(&self) -> Vec<(Value, Value)> {
        self.entries().iter().map(|(key, value)| (key.clone(), value.clone())).collect()
    }

    pub fn keys(&self) -> Vec<Value> {
        self.entries().keys().cloned().collect()
    }

    pub(super) fn has_same_contents(&self, other: &Table) -> bool {
        stack::guard_stack();
        !self.mutable && self.class == other.class && self.entries == other.entries
    }
}

impl Hash for Table {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if self.mutable {
            return std::ptr::from_ref(self).hash(state);
        }
        stack::guard_stack();
        // A sum, since the order of the entries does not count.
        self.entries()
            .iter()
            .map(|entry| FxBuildHasher.hash_one(entry))
            .fold(0, u64::wrapping_add)
            .hash(state);
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        stack::leak_if_low(&mut self.entries);
    }
}
