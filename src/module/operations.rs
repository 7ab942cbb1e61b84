//! Kernels, images and cokernels, and the operations on submodules that come from them.

use super::layout::has_bases;
use super::{Map, Module};
use crate::number::Integer;
use crate::poly::matrix::subsets;
use crate::poly::{Element, Matrix, Ring};

impl Module {
    /// The submodule, modulo the same relations, that these columns of the ambient module span.
    pub fn span(&self, columns: Matrix) -> Module {
        self.subquotient(Some(columns), self.given_relations().cloned())
    }

    /// The quotient by the span of these columns of the ambient module.
    pub fn modulo(&self, columns: &Matrix) -> Module {
        self.subquotient(self.given_generators().cloned(), Some(columns.beside(&self.relations())))
    }

    /// The combinations of the generators with these columns of coefficients.
    pub fn combine(&self, coefficients: &Matrix) -> Matrix {
        self.given_generators()
            .map_or_else(|| coefficients.clone(), |generators| generators * coefficients)
    }

    /// The span of the relations in the ambient module.
    pub fn relation_module(&self) -> Module {
        self.bases()
            .of_relations
            .get_or_init(|| self.ambient().span(self.relations().into_owned()))
            .clone()
    }

    /// Whether these columns of the ambient module lie in this one.
    pub fn contains(&self, columns: &Matrix) -> bool {
        self.given_generators().is_none() || self.remainder(columns).is_zero()
    }

    pub fn is_zero(&self) -> bool {
        self.generators().is_zero()
            || self.given_relations().is_some()
                && self.relation_module().contains(&self.generators())
    }

    /// The rank over a domain.
    pub fn rank(&self) -> usize {
        let span_rank = |columns: &Matrix| match self.ring().as_polynomials() {
            // Each position in which something leads adds one to the rank.
            Some(ring)
                if ring.relations().is_empty()
                    && ring.flat().coefficients().is_field()
                    && ring.coefficients().is_exact() =>
            {
                let leads = self.ambient().span(columns.clone()).leading_monomials();
                leads.iter().filter(|leads| !leads.is_empty()).count()
            }
            _ => columns.rank(),
        };
        let whole = self
            .given_generators()
            .map(|generators| span_rank(&generators.beside(&self.relations())));
        whole.unwrap_or(self.generator_count()) - self.given_relations().map_or(0, span_rank)
    }

    /// Whether another subquotient of the same ambient module has the same relations.
    pub fn has_relations_of(&self, other: &Module) -> bool {
        self.given_relations() == other.given_relations()
            || self.relation_module().contains(&other.relations())
                && other.relation_module().contains(&self.relations())
    }

    /// The same module with [fewest](Module::fewest_generators) generators and relations.
    pub fn trim(&self) -> Module {
        let relations = self.given_relations().map(|_| self.relation_module().fewest_generators());
        let generators = self.fewest_generators();
        let is_whole = generators == Matrix::identity(self.ring(), generators.row_count());
        self.subquotient((!is_whole).then_some(generators), relations)
    }

    /// An isomorphic cokernel with no unit among its relations: a minimal one, if homogeneous.
    pub fn prune(&self) -> Module {
        let pruned = self.pruning().source().clone();
        if *self.ring() == Ring::Integers { pruned.as_cyclic_groups() } else { pruned }
    }

    /// Smith's normal form of a cokernel over the integers, the largest invariant factor first.
    fn as_cyclic_groups(&self) -> Module {
        let mut relations = self.relations().into_owned();
        let is_diagonal = |matrix: &Matrix| {
            matrix.is_square()
                && matrix.entries().iter().filter(|entry| !entry.is_zero()).count()
                    == matrix.row_count()
        };
        // Hermite's form clears the rows and the columns in turn.
        loop {
            relations = Map::from(relations).image().groebner_basis().transpose();
            if is_diagonal(&relations) {
                break;
            }
        }
        let entries = relations
            .entries()
            .iter()
            .filter(|entry| !entry.is_zero())
            .filter_map(Element::to_rational);
        let mut factors: Vec<Integer> = entries.map(|entry| entry.numer().clone()).collect();
        for (first, second) in (0..factors.len())
            .flat_map(|first| (first + 1..relations.row_count()).map(move |second| (first, second)))
        {
            let divisor = factors[first].gcd(&factors[second]);
            (factors[first], factors[second]) =
                (&factors[first] / &divisor * &factors[second], divisor);
        }
        factors.retain(|factor| !factor.is_one());
        let rank = self.generator_count() - relations.row_count() + factors.len();
        let entry = |row, column: usize| {
            Element::Integer(if row == column { factors[column].clone() } else { Integer::ZERO })
        };
        Module::free(self.ring(), rank).modulo(&Matrix::from_fn(
            self.ring(),
            rank,
            factors.len(),
            entry,
        ))
    }

    /// The isomorphism from the [pruned](Module::prune) module, whose generators are some of this one's.
    pub fn pruning(&self) -> Map {
        let (mut presentation, mut kept) =
            (self.presentation(), Vec::from_iter(0..self.generator_count()));
        loop {
            let (smaller, rows) = presentation.without_units();
            kept = rows.into_iter().map(|row| kept[row]).collect();
            let (free, relations) = (smaller.target(), smaller.image().fewest_generators());
            presentation = Map::into_module(free.clone(), relations);
            if find_unit(presentation.matrix()).is_none() {
                let inclusion =
                    Matrix::identity(self.ring(), self.generator_count()).select_columns(kept);
                return Map::new(self.clone(), presentation.cokernel(), inclusion);
            }
        }
    }

    /// The exterior power, as a cokernel.
    pub fn exterior_power(&self, size: usize) -> Module {
        let presentation = self.presentation();
        let free = Map::zero(presentation.target(), &Module::free(self.ring(), 0))
            .exterior_power(size)
            .target()
            .clone();
        let lower: Vec<Vec<usize>> = size
            .checked_sub(1)
            .into_iter()
            .flat_map(|size| subsets(self.generator_count(), size))
            .collect();
        let (relations, count) = (presentation.matrix(), presentation.matrix().column_count());
        let mut wedges = Matrix::zero(self.ring(), free.generator_count(), lower.len() * count);
        for (row, subset) in subsets(self.generator_count(), size).enumerate().filter(|_| count > 0)
        {
            for (place, &generator) in subset.iter().enumerate() {
                let rest = [&subset[..place], &subset[place + 1..]].concat();
                let block = lower.partition_point(|other| other.iter().rev().lt(rest.iter().rev()));
                for (column, entry) in relations.row(generator).iter().enumerate() {
                    wedges[(row, column * lower.len() + block)] =
                        if place % 2 == 0 { entry.clone() } else { -entry };
                }
            }
        }
        free.modulo(&wedges)
    }

    /// The intersection with a module that has the same relations.
    pub fn intersection(&self, other: &Module) -> Module {
        let coefficients = self.modulo(&other.generators()).presentation();
        self.span(self.combine(coefficients.matrix())).trim()
    }

    /// The elements of the ambient module that each of the factors takes into this one.
    pub fn colon(&self, factors: &[Element]) -> Module {
        let whole = self.subquotient(None, self.given_relations().cloned());
        let quotient = whole.modulo(&self.generators());
        factors.iter().fold(whole, |so_far, factor| {
            let coefficients = quotient.span(so_far.generators().scale(factor)).presentation();
            so_far.span(so_far.combine(coefficients.matrix())).trim()
        })
    }

    /// The union of the repeated [colons](Module::colon).
    pub fn saturation(&self, factors: &[Element]) -> Module {
        let mut current = self.clone();
        loop {
            let larger = current.colon(factors);
            if current.contains(&larger.generators()) {
                return larger;
            }
            current = larger;
        }
    }

    /// Generators of the ideal that takes this module to zero.
    pub fn annihilator(&self) -> Vec<Element> {
        let generators = self.generators();
        let unit = Matrix::identity(self.ring(), 1);
        let ideal = (0..self.generator_count()).fold(unit, |ideal, index| {
            let multiples = &generators.select_columns([index]) * &ideal;
            let product = &ideal * self.span(multiples).presentation().matrix();
            Module::free(self.ring(), 1).span(product).fewest_generators()
        });
        ideal.entries().to_vec()
    }
}

impl Map {
    /// The same map, with its columns in normal form if its target is a cokernel that has Gröbner bases.
    pub fn reduced(self) -> Map {
        let target = self.target();
        if target.given_generators().is_some() || target.is_free() || !has_bases(self.ring()) {
            return self;
        }
        Map::new(
            target.clone(),
            self.source().clone(),
            target.relation_module().remainder(self.matrix()),
        )
        .with_degree(self.degree())
    }

    pub fn image(&self) -> Module {
        self.target().span(self.target().combine(self.matrix()))
    }

    pub fn cokernel(&self) -> Module {
        self.target().modulo(&self.target().combine(self.matrix()))
    }

    pub fn kernel(&self) -> Module {
        self.source().span(self.source().combine(self.image().presentation().matrix()))
    }

    /// A map of free modules with the same cokernel and no unit entry, and the rows that remain.
    pub(super) fn without_units(&self) -> (Map, Vec<usize>) {
        // Rows of the transpose are cleared, and the pivot's own with them.
        let (mut columns, mut rows) =
            (self.matrix().transpose(), Vec::from_iter(0..self.matrix().row_count()));
        while let Some((column, row, inverse)) = find_unit(&columns) {
            for other in (0..columns.row_count()).filter(|&other| other != column) {
                if !columns[(other, row)].is_zero() {
                    columns.add_to_row(other, &-(&columns[(other, row)] * &inverse), column);
                }
            }
            columns.scale_row(column, &self.ring().zero());
            rows.retain(|&kept| kept != row);
        }
        (
            self.with_columns(columns.transpose())
                .submatrix(Some(&rows), None)
                .without_zero_columns(),
            rows,
        )
    }
}

/// The row, the column and the inverse of a constant unit.
fn find_unit(matrix: &Matrix) -> Option<(usize, usize, Element)> {
    let candidates = matrix.entries().iter().enumerate();
    let mut constants = candidates.filter(|(_, entry)| {
        matrix.ring().is_field() || entry.as_polynomial().is_none_or(|entry| entry.is_constant())
    });
    constants.find_map(|(index, entry)| {
        Some((index / matrix.column_count(), index % matrix.column_count(), entry.inverse()?))
    })
}
