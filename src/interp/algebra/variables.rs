//! The symbols that stand for the variables of rings.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Weak};

use rustc_hash::FxHashMap;

use crate::interp::{Indexed, Interpreter, Outcome, Value};
use crate::poly::{PolynomialRing, Ring};

/// A ring's list of names, held so that its address is not reused, and the symbols behind them.
type Declaration = (Weak<[String]>, Rc<[Value]>);

/// The variables that each ring was declared with, by the address of its list of names.
#[derive(Default)]
struct Declarations(RefCell<FxHashMap<usize, Declaration>>);

fn address(ring: &PolynomialRing) -> usize {
    Arc::as_ptr(ring.shared_names()).addr()
}

impl Interpreter {
    /// Records the symbols and indexed variables behind the variables of a new ring.
    pub fn declare_variables(&self, ring: &PolynomialRing, symbols: Vec<Value>) {
        let state = self.state::<Declarations>();
        let mut known = state.0.borrow_mut();
        if known.len() == known.capacity() {
            known.retain(|_, (names, _)| names.strong_count() > 0);
        }
        known.insert(address(ring), (Arc::downgrade(ring.shared_names()), symbols.into()));
    }

    /// The symbols behind a ring's variables. A ring that no program declared has global ones.
    pub fn variable_symbols(&self, ring: &PolynomialRing) -> Rc<[Value]> {
        if let Some((_, symbols)) = self.state::<Declarations>().0.borrow().get(&address(ring)) {
            return symbols.clone();
        }
        let symbol = |name: &String| match super::ring_text::split_indices(name) {
            Some((base, indices)) if !indices.is_empty() => {
                let index =
                    if let [only] = indices[..] { only.into() } else { Value::sequence(indices) };
                Indexed { base: self.global(base), index }.into()
            }
            _ => self.global(name).into(),
        };
        ring.names().iter().map(symbol).collect()
    }

    /// Makes the symbols of a ring's variables stand for them.
    pub fn use_ring(&self, ring: &Ring) -> Outcome<()> {
        let Some(symbols) = ring.variable_ring().map(|ring| self.variable_symbols(ring)) else {
            return Ok(());
        };
        let mut pairs = symbols.iter().zip(ring.generators());
        pairs.try_for_each(|(symbol, variable)| self.store(symbol, &variable.into()))
    }
}
