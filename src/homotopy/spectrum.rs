//! Eigenvalues and eigenvectors of matrices of numbers, each in the arithmetic that suits it.

use super::dense::Rows;
use super::eigen::{Schur, length};
use super::error::Error;
use super::paths::MACHINE_BITS;
use super::points::{by_parts, converted, rough};
use super::roots::roots;
use super::system::{System, exact_value};
use crate::number::float::{ComplexExt, DoubleDouble, Real};
use crate::poly::{Element, Matrix, MonomialOrder, PolynomialRing, Ring};
use num_complex::{Complex, Complex64};

/// Up to this size an exact matrix goes through its characteristic polynomial, so that repeated
/// eigenvalues are accurate.
const EXACT_SIZE: usize = 24;
/// Up to this size the QR algorithm runs in double-double precision.
const DOUBLE_SIZE: usize = 40;

pub fn rows<T: Real>(matrix: &Matrix) -> Result<Rows<T>, Error> {
    let entry = |entry: &Element| {
        let value = Complex::<T>::from_gaussian(&exact_value(entry)?, 0);
        value.rough().is_finite().then_some(value).ok_or(Error::NotFinite)
    };
    (0..matrix.row_count()).map(|row| matrix.row(row).iter().map(entry).collect()).collect()
}

pub fn is_hermitian(rows: &Rows<f64>) -> bool {
    rows.iter()
        .enumerate()
        .all(|(row, entries)| (0..=row).all(|column| entries[column] == rows[column][row].conj()))
}

/// The eigenvalues of a square matrix with repetition, by real and then imaginary part.
pub fn eigenvalues(matrix: &Matrix) -> Result<Vec<Complex64>, Error> {
    let size = matrix.row_count();
    if !matches!(matrix.ring(), Ring::Integers | Ring::Rationals) || size > EXACT_SIZE {
        return Ok(eigenpairs(matrix, false)?.into_iter().map(|(value, _)| value).collect());
    }
    let ring = PolynomialRing::new(matrix.ring().clone(), vec!["x".into()], MonomialOrder::lex(1));
    let entry = |row, column| {
        let diagonal = if row == column { ring.variable(0) } else { ring.zero() };
        Element::from(diagonal - ring.constant(matrix[(row, column)].clone()))
    };
    let determinant = Matrix::from_fn(&ring.clone().into(), size, size, entry).determinant();
    let system = System::new(&ring, determinant.as_polynomial().cloned().as_slice())?;
    Ok(system.equations.iter().flat_map(|equation| rough(&roots(equation, MACHINE_BITS))).collect())
}

/// The eigenvalues in the same order, each with a unit eigenvector if those are wanted. The
/// eigenvectors of a Hermitian matrix are orthogonal.
pub fn eigenpairs(
    matrix: &Matrix,
    with_vectors: bool,
) -> Result<Vec<(Complex64, Vec<Complex64>)>, Error> {
    match matrix.row_count() {
        0..=DOUBLE_SIZE => pairs(rows::<DoubleDouble>(matrix)?, with_vectors),
        _ => pairs(rows::<f64>(matrix)?, with_vectors),
    }
}

fn pairs<T: Real>(
    rows: Rows<T>,
    with_vectors: bool,
) -> Result<Vec<(Complex64, Vec<Complex64>)>, Error> {
    let (size, hermitian) =
        (rows.len(), is_hermitian(&rows.iter().map(|row| converted(row, 0)).collect()));
    let schur = Schur::new(rows, with_vectors)?;
    let vectors = match (with_vectors, hermitian) {
        (false, _) => vec![Vec::new(); size],
        (true, true) => schur.basis(),
        (true, false) => schur.eigenvectors(),
    };
    let values =
        rough(&schur.eigenvalues()).into_iter().map(|value| without_noise(value, schur.noise()));
    let mut pairs: Vec<_> = values.zip(vectors.iter().map(|vector| unit(&rough(vector)))).collect();
    pairs.sort_by(|left, right| by_parts(&[left.0], &[right.0]));
    Ok(pairs)
}

fn without_noise(value: Complex64, noise: f64) -> Complex64 {
    let [re, im] = [value.re, value.im].map(|part| if part.abs() <= noise { 0.0 } else { part });
    Complex::new(re, im)
}

/// The multiple of length 1 whose largest entry is real and positive.
fn unit(vector: &[Complex64]) -> Vec<Complex64> {
    let largest = vector
        .iter()
        .copied()
        .reduce(|best, entry| if entry.size() > 1.000001 * best.size() { entry } else { best });
    let factor = largest.map_or(Complex::ONE, |entry| entry.conj() / entry.size() / length(vector));
    vector
        .iter()
        .map(|entry| entry * factor)
        .map(|entry| without_noise(entry, 4.0 * f64::EPSILON * entry.size()))
        .collect()
}
