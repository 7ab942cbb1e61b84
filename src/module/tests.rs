//! The defining properties of syzygies, resolutions and the functors, on random graded modules.

use super::{Complex, LeadingTerms, Map, Module, Series};
use crate::control::Random;
use crate::number::Integer;
use crate::poly::testing::{random_polynomial, ring};
use crate::poly::{Matrix, PolynomialRing, Ring, monomial};

/// A sparse homogeneous matrix with one or two rows, some of whose entries may be constant.
fn random_map(ring: &PolynomialRing, random: &mut Random) -> Map {
    let whole = Ring::from(ring.clone());
    let mut degrees =
        |count, low, high| (0..count).map(|_| vec![random.between(low, high)]).collect::<Vec<_>>();
    let (mut rows, columns) = (degrees(2, 0, 1), degrees(4, 1, 3));
    rows.truncate(1 + random.below(2) as usize);
    let matrix = Matrix::from_fn(&whole, rows.len(), columns.len(), |row, column| {
        let degree = (columns[column][0] - rows[row][0]) as u64;
        random_polynomial(ring, 4, degree, random)
            .select_terms(|_, term| monomial::degree(term) == degree)
            .into()
    });
    Map::new(Module::graded(&whole, rows), Module::graded(&whole, columns), matrix)
}

fn for_random_maps(seed: u64, rounds: usize, mut check: impl FnMut(Map, &mut Random)) {
    let mut random = Random::new(seed);
    for characteristic in [0, 2, 101] {
        let ring = ring(characteristic, "x,y,z");
        (0..rounds).for_each(|_| check(random_map(&ring, &mut random), &mut random));
    }
}

fn sorted_degrees(complex: &Complex) -> Vec<Vec<Vec<i64>>> {
    let sorted = |place| {
        let mut degrees = complex.module(place).degrees().into_owned();
        degrees.sort();
        degrees
    };
    (0..5).map(sorted).collect()
}

fn numerator(module: &Module) -> Series {
    LeadingTerms::of_module(module).numerator()
}

#[test]
fn resolutions_are_exact_and_minimal_and_give_the_hilbert_series() {
    for_random_maps(1, 12, |map, _| {
        let module = map.cokernel();
        let resolution = module.resolution(9);
        let mut series = Series::new();
        for place in resolution.places() {
            let differential = resolution.differential(place);
            assert!(differential.is_homogeneous());
            assert!(differential.after(&resolution.differential(place + 1)).matrix().is_zero());
            assert!(differential.matrix().entries().iter().all(|entry| entry.inverse().is_none()));
            assert!(place == 0 || resolution.homology(place).is_zero());
            for degree in resolution.module(place).degrees().iter() {
                *series.entry(degree.clone()).or_default() += Integer::new(1 - 2 * (place % 2));
            }
        }
        series.retain(|_, value| !value.is_zero());
        assert_eq!(series, numerator(&module));
        assert_eq!(series, numerator(&resolution.homology(0)));
        assert_eq!(sorted_degrees(&resolution), sorted_degrees(&module.resolution_by_syzygies(9)));
        assert_eq!(sorted_degrees(&module.resolution(1))[..2], sorted_degrees(&resolution)[..2]);
    });
}

#[test]
fn cofactors_and_remainders_add_up_and_kernels_vanish() {
    for_random_maps(2, 8, |map, random| {
        let (image, ring) = (map.image(), map.ring().as_polynomials().unwrap());
        let column = Matrix::from_fn(map.ring(), map.matrix().row_count(), 1, |_, _| {
            random_polynomial(ring, 4, 4, random).into()
        });
        assert_eq!(&(map.matrix() * &image.cofactors(&column)) + &image.remainder(&column), column);
        assert!((map.matrix() * &*map.kernel().generators()).is_zero());
        assert_eq!(map.kernel().rank() + image.rank(), map.matrix().column_count());
        let trimmed = image.trim();
        assert!(trimmed.contains(map.matrix()) && image.contains(&trimmed.generators()));
    });
}

#[test]
fn tor_is_symmetric_and_ext_starts_with_hom() {
    for_random_maps(3, 2, |map, random| {
        let (left, right) =
            (map.cokernel(), random_map(map.ring().as_polynomials().unwrap(), random).cokernel());
        assert_eq!(numerator(&left.tor(1, &right)), numerator(&right.tor(1, &left)));
        assert_eq!(numerator(&left.tor(0, &right)), numerator(&left.tensor(&right)));
        assert_eq!(numerator(&left.ext(0, &right)), numerator(&left.homomorphisms(&right)));
    });
}

#[test]
fn invariant_factors_divide_each_other_and_multiply_to_the_determinant() {
    let mut random = Random::new(4);
    for _ in 0..30 {
        let matrix = Matrix::from_fn(&Ring::Integers, 3, 3, |_, _| {
            Ring::Integers.integer(2 * random.between(-4, 4))
        });
        let pruned = Map::from(matrix.clone()).cokernel().prune();
        let diagonal = pruned.relations();
        assert_eq!((diagonal.row_count(), diagonal.column_count()), (3, matrix.rank()));
        assert!(
            (1..matrix.rank())
                .all(|at| diagonal[(at - 1, at - 1)].divide_exactly(&diagonal[(at, at)]).is_some())
        );
        assert!(
            !diagonal.is_square() || diagonal.determinant().pow(2) == matrix.determinant().pow(2)
        );
    }
}
