//! Matrices that change in place, by entries and by row and column operations.

use super::matrix_parts::place;
use super::matrix_value::{MUTABLE_MATRIX, MutableMatrix};
use crate::builtins::prelude::*;
use crate::interp::position;
use crate::poly::Matrix;

const SWAP: &str = "MutableMatrix, ZZ, ZZ";
const SCALE: &str = "MutableMatrix, ZZ, RingElement|Number";
const ADD: &str = "MutableMatrix, ZZ, RingElement|Number, ZZ";

pub static BUILTINS: &[Builtin] = &[
    class(&MUTABLE_MATRIX).help("The class of matrices whose entries can be assigned."),
    method("mutableMatrix", "Matrix|MutableMatrix|List", |call| {
        let argument = call.argument()?;
        Ok(mutable(
            argument
                .map()
                .or_else(|_| super::matrices::from_list(call, argument))?
                .matrix()
                .clone(),
        ))
    })
    .options(&["Dense"])
    .doc("mutableMatrix M", "A copy that can be changed.")
    .example("M = mutableMatrix {{1, 2}}; M_(0,1) = 5; M", "mutableMatrix {{1, 5}}"),
    method("mutableMatrix", "Ring, ZZ, ZZ", |call| {
        let [ring, rows, columns] = call.arguments()?;
        Ok(mutable(Matrix::zero(ring.ring()?, rows.count()?, columns.count()?)))
    })
    .options(&["Dense"])
    .doc("mutableMatrix(R, m, n)", "An m by n matrix of zeros that can be changed."),
    method("mutableIdentity", "Ring, ZZ", |call| {
        let [ring, size] = call.arguments()?;
        Ok(mutable(Matrix::identity(ring.ring()?, size.count()?)))
    })
    .doc("mutableIdentity(R, n)", "An identity matrix that can be changed.")
    .example("mutableIdentity(ZZ, 2)", "mutableMatrix {{1, 0}, {0, 1}}"),
    method("_=", "MutableMatrix, Sequence, RingElement|Number", |call| {
        let [matrix, index, value] = call.arguments()?;
        let mut matrix = matrix.object::<MutableMatrix>(&MUTABLE_MATRIX)?.0.borrow_mut();
        let (place, entry) = (place(index, &matrix)?, call.element_in(value, matrix.ring())?);
        matrix[place] = entry;
        Ok(value.into())
    })
    .doc("M_(i,j) = f", "Sets an entry of a mutable matrix.")
    .example("M = mutableMatrix(ZZ, 1, 2); M_(0,0) = 7; entries M", "{{7, 0}}"),
    method("rowSwap", SWAP, |call| change(call, false, swap))
        .doc("rowSwap(M, i, j)", "Exchanges two rows.")
        .example("rowSwap(mutableMatrix {{1}, {2}}, 0, 1)", "mutableMatrix {{2}, {1}}"),
    method("columnSwap", SWAP, |call| change(call, true, swap))
        .doc("columnSwap(M, i, j)", "Exchanges two columns.")
        .example("columnSwap(mutableMatrix {{1, 2}}, 0, 1)", "mutableMatrix {{2, 1}}"),
    method("rowMult", SCALE, |call| change(call, false, scale))
        .doc("rowMult(M, i, c)", "Multiplies row i by c.")
        .example("rowMult(mutableMatrix {{1}, {2}}, 1, 3)", "mutableMatrix {{1}, {6}}"),
    method("columnMult", SCALE, |call| change(call, true, scale))
        .doc("columnMult(M, i, c)", "Multiplies column i by c.")
        .example("columnMult(mutableMatrix {{1, 2}}, 1, 3)", "mutableMatrix {{1, 6}}"),
    method("rowAdd", ADD, |call| change(call, false, add))
        .doc("rowAdd(M, i, c, j)", "Adds c times row j to row i.")
        .example("rowAdd(mutableMatrix {{1}, {2}}, 0, 3, 1)", "mutableMatrix {{7}, {2}}"),
    method("columnAdd", ADD, |call| change(call, true, add))
        .doc("columnAdd(M, i, c, j)", "Adds c times column j to column i.")
        .example("columnAdd(mutableMatrix {{1, 2}}, 0, 3, 1)", "mutableMatrix {{7, 2}}"),
];

fn mutable(matrix: Matrix) -> Value {
    Value::object(MutableMatrix(matrix.into()))
}

/// Applies a row operation, to the transpose if it is meant for columns.
fn change(
    call: &Call,
    on_columns: bool,
    operation: fn(&Call, &mut Matrix) -> Outcome<()>,
) -> Outcome {
    let argument = call.argument()?;
    let mut matrix = argument.object::<MutableMatrix>(&MUTABLE_MATRIX)?.0.borrow_mut();
    if on_columns {
        let mut transposed = matrix.transpose();
        operation(call, &mut transposed)?;
        *matrix = transposed.transpose();
    } else {
        operation(call, &mut matrix)?;
    }
    Ok(argument.into())
}

fn row(index: Argument, matrix: &Matrix) -> Outcome<usize> {
    position(index.small()?, matrix.row_count()).map_err(|failure| failure.at(index.span))
}

fn swap(call: &Call, matrix: &mut Matrix) -> Outcome<()> {
    let [_, first, second] = call.arguments()?;
    matrix.swap_rows(row(first, matrix)?, row(second, matrix)?);
    Ok(())
}

fn scale(call: &Call, matrix: &mut Matrix) -> Outcome<()> {
    let [_, index, factor] = call.arguments()?;
    matrix.scale_row(row(index, matrix)?, &call.element_in(factor, matrix.ring())?);
    Ok(())
}

fn add(call: &Call, matrix: &mut Matrix) -> Outcome<()> {
    let [_, target, factor, source] = call.arguments()?;
    matrix.add_to_row(
        row(target, matrix)?,
        &call.element_in(factor, matrix.ring())?,
        row(source, matrix)?,
    );
    Ok(())
}
