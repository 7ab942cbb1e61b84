//! Constructible sets (Cox, Little and O'Shea, section 4.7), in any ring over an exact field.

use crate::control;
use crate::ideal::Ideal;
use crate::poly::{Element, Polynomial, PolynomialRing};

/// The zeros of an ideal less those of each hole. It is not empty, and is dense in the former.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub ideal: Ideal,
    pub holes: Vec<Ideal>,
}

impl Piece {
    /// `None` if there is no point.
    pub fn new(mut ideal: Ideal, holes: Vec<Ideal>) -> Option<Piece> {
        control::unexplained(|| {
            let mut kept: Vec<Ideal> = Vec::new();
            for hole in holes {
                if !ideal.sum(&hole).is_unit() && !kept.iter().any(|larger| larger.is_subset(&hole))
                {
                    ideal = ideal.saturate(&hole);
                    kept.push(hole);
                }
            }
            (!ideal.is_unit()).then_some(Piece { ideal, holes: kept })
        })
    }

    fn intersection(&self, other: &Piece) -> Option<Piece> {
        Piece::new(self.ideal.sum(&other.ideal), [&self.holes[..], &other.holes].concat())
    }

    pub fn without(&self, hole: Ideal) -> Option<Piece> {
        Piece::new(self.ideal.clone(), [&self.holes[..], &[hole]].concat())
    }

    /// Disjoint pieces: the part off the other's ideal, and that in each of its holes.
    fn difference(&self, other: &Piece) -> Vec<Piece> {
        if self.intersection(other).is_none() {
            return vec![self.clone()];
        }
        let (common, mut holes) = (self.ideal.sum(&other.ideal), self.holes.clone());
        let mut pieces = Vec::from_iter(self.without(other.ideal.clone()));
        for hole in &other.holes {
            pieces.extend(Piece::new(common.sum(hole), holes.clone()));
            holes.push(hole.clone());
        }
        pieces
    }
}

/// A finite union of differences of algebraic sets.
#[derive(Clone, Debug)]
pub struct ConstructibleSet {
    pub(super) ring: PolynomialRing,
    pub(super) pieces: Vec<Piece>,
}

impl ConstructibleSet {
    /// The zeros of `ideal` less those of each hole.
    pub fn new(ideal: &Ideal, holes: Vec<Ideal>) -> ConstructibleSet {
        ConstructibleSet {
            ring: ideal.ring().clone(),
            pieces: Vec::from_iter(Piece::new(ideal.clone(), holes)),
        }
    }

    fn with(&self, pieces: impl IntoIterator<Item = Piece>) -> ConstructibleSet {
        ConstructibleSet { ring: self.ring.clone(), pieces: pieces.into_iter().collect() }
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// -1 for the empty set.
    pub fn dimension(&self) -> i64 {
        self.pieces.iter().map(|piece| piece.ideal.dimension()).max().unwrap_or(-1)
    }

    pub fn union(&self, other: &ConstructibleSet) -> ConstructibleSet {
        self.with(self.pieces.iter().chain(&other.pieces).cloned())
    }

    pub fn intersection(&self, other: &ConstructibleSet) -> ConstructibleSet {
        self.with(
            self.pieces
                .iter()
                .flat_map(|own| other.pieces.iter().filter_map(|piece| own.intersection(piece))),
        )
    }

    pub fn difference(&self, other: &ConstructibleSet) -> ConstructibleSet {
        self.with(other.pieces.iter().fold(self.pieces.clone(), |rest, removed| {
            rest.iter().flat_map(|piece| piece.difference(removed)).collect()
        }))
    }

    pub fn complement(&self) -> ConstructibleSet {
        ConstructibleSet::new(&Ideal::new(&self.ring, Vec::new()), Vec::new()).difference(self)
    }

    pub fn is_subset(&self, larger: &ConstructibleSet) -> bool {
        self.pieces.iter().all(|piece| self.with([piece.clone()]).difference(larger).is_empty())
    }

    /// The radical ideal of the closure.
    pub fn closure(&self) -> Ideal {
        let radicals = self.pieces.iter().map(|piece| piece.ideal.radical());
        control::unexplained(|| Ideal::intersect_all(&self.ring, radicals))
    }

    /// Whether the set holds a point, given by a coefficient for each variable of the flat ring.
    pub fn contains(&self, point: &[Element]) -> bool {
        let field = self.ring.flat().coefficients();
        let vanishes =
            |f: &Polynomial| f.evaluate(field, point).is_some_and(|value| value.is_zero());
        let is_on = |ideal: &Ideal| ideal.flat_generators().iter().all(vanishes);
        self.pieces.iter().any(|piece| is_on(&piece.ideal) && !piece.holes.iter().any(is_on))
    }

    /// The canonical form: radical ideals of strictly shrinking sets `A_1, A_2, ...` such that this
    /// one is the union of `A_1 - A_2`, `A_3 - A_4` and so on. Each is the closure of what the
    /// one before it has too much.
    pub fn levels(&self) -> Vec<Ideal> {
        let (mut levels, mut rest) = (Vec::new(), self.clone());
        while !rest.is_empty() {
            let closure = rest.closure();
            rest = ConstructibleSet::new(&closure, Vec::new()).difference(&rest);
            levels.push(closure);
        }
        levels
    }
}
