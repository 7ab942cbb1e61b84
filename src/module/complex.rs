//! Chain complexes, free resolutions, and the functors that are derived from them.

use super::{Map, Module};
use crate::poly::{Matrix, Ring};
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

/// Modules in consecutive places, each mapped to the one before, and zeros elsewhere.
#[derive(Clone)]
pub struct Complex {
    lowest: i64,
    modules: Vec<Module>,
    differentials: Arc<Differentials>,
}

/// The maps out of all places but the lowest.
enum Differentials {
    Known(Vec<Map>),
    Deferred(Box<dyn Fn() -> Vec<Matrix> + Send + Sync>, OnceLock<Vec<Map>>),
}

impl Complex {
    /// `first` stands in the place `lowest` and is the target of the first map. The source of each
    /// map is the target of the next.
    pub fn new(lowest: i64, first: Module, differentials: Vec<Map>) -> Complex {
        let modules = [first]
            .into_iter()
            .chain(differentials.iter().map(|map| map.source().clone()))
            .collect();
        Complex { lowest, modules, differentials: Arc::new(Differentials::Known(differentials)) }
    }

    /// The complex with these modules from place 0 on, whose matrices are asked for at their first use.
    pub(super) fn deferred(
        modules: Vec<Module>,
        matrices: impl Fn() -> Vec<Matrix> + Send + Sync + 'static,
    ) -> Complex {
        Complex {
            lowest: 0,
            modules,
            differentials: Arc::new(Differentials::Deferred(Box::new(matrices), OnceLock::new())),
        }
    }

    fn maps(&self) -> &[Map] {
        match &*self.differentials {
            Differentials::Known(maps) => maps,
            Differentials::Deferred(matrices, cell) => cell.get_or_init(|| {
                let map = |(pair, matrix): (&[Module], _)| {
                    Map::new(pair[0].clone(), pair[1].clone(), matrix)
                };
                self.modules.windows(2).zip(matrices()).map(map).collect()
            }),
        }
    }

    /// The complex with the map out of each of these places but the lowest.
    pub fn from_fn(places: RangeInclusive<i64>, differential: impl Fn(i64) -> Map) -> Complex {
        let (lowest, highest) = places.into_inner();
        crate::control::reserve(u128::from(highest.abs_diff(lowest)) * 1024);
        Complex::new(
            lowest,
            differential(lowest).source().clone(),
            (lowest + 1..=highest).map(differential).collect(),
        )
    }

    /// The places outside which all modules are zero.
    pub fn places(&self) -> RangeInclusive<i64> {
        self.lowest..=self.lowest + self.modules.len() as i64 - 1
    }

    pub fn ring(&self) -> &Ring {
        self.modules[0].ring()
    }

    /// The distance between the outermost modules that have generators.
    pub fn length(&self) -> i64 {
        let mut used = self.places().filter(|&place| self.module(place).generator_count() > 0);
        used.next().zip(used.next_back()).map_or(0, |(low, high)| high - low)
    }

    pub fn module(&self, place: i64) -> Module {
        self.index(place)
            .map_or_else(|| Module::free(self.ring(), 0), |index| self.modules[index].clone())
    }

    /// The map out of a place.
    pub fn differential(&self, place: i64) -> Map {
        match self.index(place) {
            Some(index @ 1..) => self.maps()[index - 1].clone(),
            _ => Map::zero(&self.module(place.saturating_sub(1)), &self.module(place)),
        }
    }

    fn index(&self, place: i64) -> Option<usize> {
        self.places().contains(&place).then(|| (place - self.lowest) as usize)
    }

    pub fn homology(&self, place: i64) -> Module {
        self.differential(place).homology(&self.differential(place.saturating_add(1)))
    }

    /// The tensor product with a module.
    pub fn tensor(&self, module: &Module) -> Complex {
        Complex::from_fn(self.places(), |place| self.differential(place).tensor_with(module))
    }

    /// The complex of homomorphisms into a module, in the opposite places.
    pub fn homomorphisms(&self, target: &Module) -> Complex {
        let places = -self.places().end()..=-self.lowest;
        Complex::from_fn(places, |place| self.differential(1 - place).precomposition(target))
    }

    pub fn direct_sum(&self, other: &Complex) -> Complex {
        let places = self.lowest.min(other.lowest)..=*self.places().end().max(other.places().end());
        Complex::from_fn(places, |place| {
            self.differential(place).direct_sum(&other.differential(place))
        })
    }

    /// The complex whose module in place `i` is this one's in place `i + shift`.
    pub fn shifted(&self, shift: i64) -> Complex {
        let sign = self.ring().integer(if shift % 2 == 0 { 1 } else { -1 });
        Complex::new(
            self.lowest - shift,
            self.modules[0].clone(),
            self.maps().iter().map(|map| map.scale(&sign)).collect(),
        )
    }

    /// The tensor product of two free complexes.
    pub fn tensor_complex(&self, other: &Complex) -> Complex {
        let places = self.lowest + other.lowest..=self.places().end() + other.places().end();
        let block = |place: i64, row: i64, column: i64| {
            let (left, right) = (self.module(column), other.module(place - column));
            let sign = self.ring().integer(if column % 2 == 0 { 1 } else { -1 });
            match column - row {
                0 => Map::identity(&left).tensor(&other.differential(place - column)).scale(&sign),
                1 => self.differential(column).tensor(&Map::identity(&right)),
                _ => Map::zero(
                    &self.module(row).tensor_of_covers(&other.module(place - 1 - row)),
                    &left.tensor_of_covers(&right),
                ),
            }
        };
        Complex::from_fn(places, |place| {
            let strip = |row| {
                self.places()
                    .map(|column| block(place, row, column))
                    .reduce(|left, right| left.beside(&right))
            };
            self.places()
                .filter_map(strip)
                .reduce(|upper, lower| upper.above(&lower))
                .expect("a complex has a place")
        })
    }
}

impl Map {
    /// The kernel of this map modulo the image of one into its source.
    pub fn homology(&self, incoming: &Map) -> Module {
        let cycles = if self.matrix().is_zero() { self.source().clone() } else { self.kernel() };
        cycles.modulo(&self.source().combine(incoming.matrix()))
    }

    /// The map between a subquotient of the source and one of the target, into which it must go.
    pub fn restricted(&self, target: &Module, source: &Module) -> Map {
        let images = self
            .target()
            .combine(&(self.matrix() * &self.source().cofactors(&source.generators())));
        Map::new(target.clone(), source.clone(), target.cofactors(&images))
    }

    /// `Hom(self, target)`.
    pub fn precomposition(&self, target: &Module) -> Map {
        let on_covers = self.transpose().tensor_module(target);
        on_covers
            .restricted(&self.source().homomorphisms(target), &self.target().homomorphisms(target))
    }

    /// `Hom(source, self)`.
    pub fn postcomposition(&self, source: &Module) -> Map {
        let dual = source.dual_of_cover();
        let matrix = Map::identity(&dual).tensor(self).matrix().clone();
        let on_covers =
            Map::new(dual.copies_of(self.target()), dual.copies_of(self.source()), matrix);
        on_covers
            .restricted(&source.homomorphisms(self.target()), &source.homomorphisms(self.source()))
    }

    /// The tensor product with the identity of a module.
    pub fn tensor_with(&self, module: &Module) -> Map {
        let on_covers = self.tensor_module(module);
        if self.target().is_free() && self.source().is_free() {
            return on_covers;
        }
        Map::new(
            self.target().tensor(module),
            self.source().tensor(module),
            on_covers.matrix().clone(),
        )
    }

    /// The tensor product of the map between the covers with a module.
    fn tensor_module(&self, module: &Module) -> Map {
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

    pub fn tensor(&self, other: &Module) -> Module {
        self.presentation().tensor_module(&other.presentation().cokernel()).cokernel()
    }

    pub fn homomorphisms(&self, target: &Module) -> Module {
        if self.is_free() {
            return self.dual_of_cover().copies_of(target);
        }
        self.presentation().transpose().tensor_module(target).kernel().trim()
    }

    pub fn ext(&self, index: usize, other: &Module) -> Module {
        let resolution = self.resolution(index.saturating_add(1));
        let dual =
            |place: usize| resolution.differential(place as i64).transpose().tensor_module(other);
        dual(index.saturating_add(1)).homology(&dual(index)).prune()
    }

    pub fn tor(&self, index: usize, other: &Module) -> Module {
        self.resolution(index.saturating_add(1)).tensor(other).homology(index as i64).prune()
    }
}
