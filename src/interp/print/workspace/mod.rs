//! A script that gives every global variable its present value again.
//!
//! Values are written as by `toExternalString`. One with an identity, such as a ring or a mutable
//! table, is defined by a statement of its own when it is first met and is then mentioned by name,
//! so sharing and cycles survive.

mod definitions;
mod variables;

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Printer, Style};
use crate::interp::{Interpreter, Outcome, Value};
use crate::poly::Ring;
use crate::syntax::Name;

/// A script, and a remark on each thing that had to be left out of it.
pub struct Saved {
    pub script: String,
    pub omissions: Vec<String>,
}

/// What a [`Printer`] remembers while it writes a workspace.
#[derive(Default)]
pub(super) struct Workspace {
    script: String,
    omissions: Vec<String>,
    /// The names that the script's rings take as variables. They get their own values last.
    rebound: IndexSet<Name>,
    /// The global under which a value is to be defined.
    holders: FxHashMap<Value, Name>,
    /// The values defined so far, and the captured variables as their symbols.
    names: FxHashMap<Value, String>,
    locals: FxHashSet<String>,
    /// Values that have been defined but not yet given their contents.
    unfilled: VecDeque<Value>,
    /// The ring whose variables the script so far leaves bound.
    in_use: Option<Ring>,
    needs: Needs,
}

/// The rings whose elements occur in the statement being written.
#[derive(Default)]
struct Needs {
    /// With the text that binds its variables.
    first: Option<(Ring, String)>,
    last: Option<Ring>,
}

impl Interpreter {
    /// The script that restores the global variables and the installed methods.
    pub fn workspace(&self) -> Outcome<Saved> {
        // Which names the rings take is known only once they have all been met.
        let mut rebound = IndexSet::new();
        loop {
            let known = rebound.len();
            let workspace = Some(Box::new(Workspace { rebound, ..Workspace::default() }));
            let mut out = Printer { workspace, ..Printer::new(self, Style::External) };
            out.variables()?;
            let Workspace { script, omissions, rebound: found, .. } = std::mem::take(out.saving());
            if found.len() == known {
                return Ok(Saved { script, omissions });
            }
            rebound = found;
        }
    }
}

impl Printer<'_> {
    /// Whether the text is for a workspace, where nothing may rely on the present values of names.
    pub fn is_saving(&self) -> bool {
        self.workspace.is_some()
    }

    fn saving(&mut self) -> &mut Workspace {
        self.workspace.as_mut().expect("only the printer of a workspace gets here")
    }

    /// Adds a statement to the script, after any definitions that it turns out to need.
    fn statement(&mut self, write: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        let (start, depth) = (self.text.len(), std::mem::replace(&mut self.depth, 0));
        let outer = std::mem::take(&mut self.saving().needs);
        let outcome = write(self);
        self.depth = depth;
        let text = self.text.split_off(start);
        let workspace = self.saving();
        let needs = std::mem::replace(&mut workspace.needs, outer);
        outcome?;
        if let Some((ring, binding)) = needs.first {
            if workspace.in_use != Some(ring) {
                workspace.script.extend([binding.trim_end(), "\n"]);
            }
            workspace.in_use = needs.last;
        }
        workspace.script.extend([&text, ";\n"]);
        Ok(())
    }

    /// Runs `save`, and notes `what` as left out if it cannot be written.
    fn or_omit(&mut self, what: &str, save: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        match save(self) {
            Err(failure) if failure.is_catchable() => {
                let reason = self.interpreter.report(failure, None).message;
                self.saving().omissions.push(format!("{what} is not saved: {reason}"));
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Lets `write` mention the variables of a ring, which a workspace has to bind first.
    pub(in crate::interp) fn with_variables_of(
        &mut self,
        ring: Ring,
        write: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        if ring.variable_ring().is_none() || self.saving().needs.last.as_ref() == Some(&ring) {
            return write(self);
        }
        let mut binding = String::new();
        let mut level = ring.clone();
        while let Some(below) = level.variable_ring().map(|ring| ring.coefficients().clone()) {
            binding.insert_str(0, &format!("use {}; ", self.part(&level.into())?));
            level = below;
        }
        let needs = &mut self.saving().needs;
        needs.last = Some(ring.clone());
        if needs.first.is_none() {
            needs.first = Some((ring, binding));
            return write(self);
        }
        write!(self, "({binding}")?;
        write(self)?;
        self.push(")")
    }
}
