//! Chain complexes, free resolutions, and the functors that are derived from them.

use super::buchberger::Goal;
use super::layout::Half;
use super::{Map, Module};
use crate::poly::{Matrix, Ring};

/// Modules in the places 0, 1, 2, ..., each mapped to the one before, and zeros elsewhere.
#[derive(Clone)]
pub struct Complex {
    first: Module,
    differentials: Vec<Map>,
}

impl Complex {
    /// The source of each map is the target of the next, and `first` that of the first.
    pub fn new(first: Module, differentials: Vec<Map>) -> Complex {
        Complex { first, differentials }
    }

    pub fn ring(&self) -> &Ring {
        self.first.ring()
    }

    /// The last place with a map out of it.
    pub fn length(&self) -> usize {
        self.differentials.len()
    }

    pub fn module(&self, place: i64) -> Module {
        match self.stored(place) {
            Some(map) => map.source().clone(),
            None if place == 0 => self.first.clone(),
            None => Module::free(self.ring(), 0),
        }
    }

    /// The map out of a place.
    pub fn differential(&self, place: i64) -> Map {
        let zero = || Map::zero(&self.module(place.saturating_sub(1)), &self.module(place));
        self.stored(place).cloned().unwrap_or_else(zero)
    }

    fn stored(&self, place: i64) -> Option<&Map> {
        self.differentials.get(usize::try_from(place).ok()?.checked_sub(1)?)
    }

    pub fn homology(&self, place: i64) -> Module {
        self.differential(place).homology(&self.differential(place.saturating_add(1)))
    }

    /// The tensor product of a free complex with a module.
    pub fn tensor(&self, module: &Module) -> Complex {
        let maps = self.differentials.iter().map(|map| map.tensor_module(module));
        Complex::new(self.first.copies_of(module), maps.collect())
    }
}

impl Map {
    /// The kernel of this map modulo the image of one into its source.
    pub fn homology(&self, incoming: &Map) -> Module {
        let cycles = if self.matrix().is_zero() { self.source().clone() } else { self.kernel() };
        cycles.modulo(&self.source().combine(incoming.matrix()))
    }

    /// The tensor product of a map of free modules with a module.
    pub fn tensor_module(&self, module: &Module) -> Map {
        let identity = Matrix::identity(self.ring(), module.generator_count());
        let matrix = self.matrix().outer(&identity, |a, b| a * b);
        Map::new(self.target().copies_of(module), self.source().copies_of(module), matrix)
    }
}

impl Module {
    /// The tensor product of this module's cover with another module.
    pub fn copies_of(&self, other: &Module) -> Module {
        let identity = Matrix::identity(self.ring(), self.generator_count());
        let repeated = |matrix: &Matrix| identity.outer(matrix, |a, b| a * b);
        self.tensor_of_covers(&other.ambient()).subquotient(
            other.given_generators().map(repeated),
            other.given_relations().map(repeated),
        )
    }

    /// A free resolution, cut off after `limit` maps. That of a homogeneous module is minimal.
    pub fn resolution(&self, limit: usize) -> Complex {
        let mut pending = self.prune().presentation();
        let (first, mut differentials) = (pending.target().clone(), Vec::new());
        while differentials.len() < limit && !pending.matrix().is_zero() {
            let goal = if differentials.len() + 1 == limit {
                Goal::Selection
            } else {
                Goal::SelectionAndSyzygies
            };
            let step = pending.image().complete(goal, false);
            let (layout, target) = (&step.layout, pending.target());
            let map = Map::into_module(
                target.clone(),
                layout.decode(&step.selected, Half::Module, target.generator_count()),
            );
            let syzygies = layout.decode(&step.syzygies, Half::Record, step.selected.len());
            let (next, needed) = Map::into_module(map.source().clone(), syzygies).without_units();
            differentials.push(map.submatrix(None, Some(&needed)));
            pending = next;
        }
        Complex::new(first, differentials)
    }

    pub fn tensor(&self, other: &Module) -> Module {
        self.presentation().tensor_module(&other.presentation().cokernel()).cokernel()
    }

    pub fn homomorphisms(&self, target: &Module) -> Module {
        self.presentation().transpose().tensor_module(target).kernel().trim()
    }

    pub fn ext(&self, index: usize, other: &Module) -> Module {
        let resolution = self.resolution(index.saturating_add(1));
        let dual =
            |place: usize| resolution.differential(place as i64).transpose().tensor_module(other);
        dual(index.saturating_add(1)).homology(&dual(index)).trim()
    }

    pub fn tor(&self, index: usize, other: &Module) -> Module {
        self.resolution(index.saturating_add(1)).tensor(other).homology(index as i64).trim()
    }
}
