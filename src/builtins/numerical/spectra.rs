//! Eigenvalues, eigenvectors and the numerical rank of matrices of numbers.

use super::arguments::{blame, tolerance};
use crate::builtins::prelude::*;
use crate::homotopy::eigen::singular_values;
use crate::homotopy::spectrum::{eigenpairs, eigenvalues, is_hermitian, rows};
use crate::poly::{Element, Matrix, Ring};
use num_complex::Complex64;

pub static BUILTINS: &[Builtin] = &[
    method("eigenvalues", "Matrix|MutableMatrix", |call| {
        let (matrix, hermitian) = square(call)?;
        Ok(spectrum(eigenvalues(&matrix).map_err(blame(call.argument()?))?, hermitian))
    })
    .options(&["Hermitian"])
    .doc("eigenvalues M", "The complex eigenvalues of a square matrix of numbers, with repetition.")
    .example("toList eigenvalues matrix {{0, -1}, {4, 0}}", "{-2*ii, 2*ii}"),
    method("eigenvectors", "Matrix|MutableMatrix", eigenvectors)
        .options(&["Hermitian"])
        .doc("eigenvectors M", "The eigenvalues, and a matrix whose columns are eigenvectors of length 1.")
        .example("last eigenvectors matrix {{1, 3}, {0, 5}}", "matrix {{1, .6}, {0, .8}}"),
    symbol("Hermitian").help("An option of eigenvalues and eigenvectors: the matrix equals its conjugate transpose, and the eigenvalues are real."),
    method("numericalRank", "Matrix|MutableMatrix", |call| {
        let (given, threshold) = (call.argument()?, tolerance(call, "Threshold", 1e-4)?);
        let values = singular_values(&rows(&numbers(given)?).map_err(blame(given))?);
        Ok(values.iter().filter(|&&value| value > threshold).count().into())
    })
    .options(&["Threshold"])
    .doc("numericalRank M", "The number of singular values above Threshold, by default 1e-4.")
    .example("numericalRank matrix {{1, 2}, {2, 4.00000001}}", "1"),
    symbol("Threshold").help("An option of numericalRank: the largest singular value that counts as zero."),
];

/// A matrix of numbers, which may be the constants of a polynomial ring.
fn numbers(given: Argument) -> Outcome<Matrix> {
    let mut matrix = given.map()?.matrix().clone();
    while let Ring::Polynomials(ring) = matrix.ring().clone() {
        let constant = |entry: &Element| {
            let constant = entry.as_polynomial().filter(|polynomial| polynomial.is_constant());
            let constant = constant.ok_or_else(|| {
                given.error("expected a matrix of numbers, found a polynomial in it")
            })?;
            Ok::<_, Failure>(constant.coefficient_of(&vec![0; ring.variable_count()]))
        };
        matrix = matrix.try_map(ring.coefficients(), constant)?;
    }
    Ok(matrix)
}

/// The matrix, and whether it is declared Hermitian.
fn square(call: &Call) -> Outcome<(Matrix, bool)> {
    let given = call.argument()?;
    let (matrix, hermitian) =
        (given.square().and_then(|_| numbers(given))?, call.flag("Hermitian", false)?);
    if hermitian && !is_hermitian(&rows(&matrix).map_err(blame(given))?) {
        return Err(
            given.error("this matrix is not Hermitian: it differs from its conjugate transpose")
        );
    }
    Ok((matrix, hermitian))
}

fn spectrum(values: Vec<Complex64>, hermitian: bool) -> Value {
    let number = |value: Complex64| if hermitian { value.re.into() } else { value.into() };
    Value::list_of(&class::VERTICAL_LIST, values.into_iter().map(number).collect())
}

fn eigenvectors(call: &Call) -> Outcome {
    let (matrix, hermitian) = square(call)?;
    let (values, vectors): (Vec<_>, Vec<_>) =
        eigenpairs(&matrix, true).map_err(blame(call.argument()?))?.into_iter().unzip();
    let (size, is_real) = (values.len(), hermitian && *matrix.ring() != Ring::Complexes);
    let columns = match is_real {
        true => Matrix::from_fn(&Ring::Reals, size, size, |row, column| {
            Element::Real(vectors[column][row].re)
        }),
        false => Matrix::from_fn(&Ring::Complexes, size, size, |row, column| {
            Element::Complex(vectors[column][row])
        }),
    };
    Ok(Value::pair(spectrum(values, hermitian), columns))
}
