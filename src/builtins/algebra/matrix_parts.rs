//! Entries, rows and columns of matrices, and joining matrices.

use super::matrices::{side_by_side, stacked};
use super::matrix_value::{MutableMatrix, Vector};
use crate::builtins::prelude::*;
use crate::interp::position;
use crate::module::Map;
use crate::poly::{Element, Matrix, Polynomial};
use std::cmp::Ordering;

const ANY: &str = "Matrix|MutableMatrix";
const SELECTION: &str = "Matrix|MutableMatrix, VisibleList|Nothing, VisibleList|Nothing?";

const SORT_OPTIONS: &[&str] = &["DegreeOrder", "MonomialOrder"];

pub static BUILTINS: &[Builtin] = &[
    method("numRows", ANY, |call| {
        inspect(call.argument()?, |matrix| Ok(matrix.row_count().into()))
    })
    .doc("numRows M", "The number of rows.")
    .example("numRows matrix {{1, 2}}", "1"),
    alias("numrows", "numRows"),
    method("numColumns", ANY, |call| {
        inspect(call.argument()?, |matrix| Ok(matrix.column_count().into()))
    })
    .doc("numColumns M", "The number of columns.")
    .example("numColumns matrix {{1, 2}}", "2"),
    alias("numcols", "numColumns"),
    method("entries", ANY, |call| {
        inspect(call.argument()?, |matrix| {
            Ok(Value::list((0..matrix.row_count()).map(|row| matrix.row(row).to_vec())))
        })
    })
    .doc("entries M", "The list of rows, each a list.")
    .example("entries matrix {{1, 2}}", "{{1, 2}}"),
    method("entries", "Vector", |call| {
        let column = call.argument()?.map()?;
        Ok((&*column.target().generators() * column.matrix()).entries().to_vec().into())
    })
    .doc("entries v", "The list of coordinates."),
    method("_", "Matrix|MutableMatrix, Sequence", |call| {
        let [matrix, index] = call.arguments()?;
        inspect(matrix, |matrix| Ok(matrix[place(index, matrix)?].clone().into()))
    })
    .doc("M_(i,j)", "The entry in row i and column j, counting from 0."),
    method("_", "Matrix, ZZ", |call| {
        let [matrix, index] = call.arguments()?;
        let map = matrix.map()?;
        let column = position(index.small()?, map.matrix().column_count())?;
        Ok(Value::object(Vector(map.submatrix(None, Some(&[column])))))
    })
    .doc("M_j", "Column j, as a vector."),
    method("_", "Vector, ZZ", |call| {
        let [vector, index] = call.arguments()?;
        inspect(vector, |column| {
            Ok(column[(position(index.small()?, column.row_count())?, 0)].clone().into())
        })
    })
    .doc("v_i", "Coordinate i."),
    method("_", "Matrix|MutableMatrix, List", |call| select(call, None, call.get(1), false))
        .doc("M_{j, k}", "The matrix of these columns."),
    method("^", "Matrix|MutableMatrix|Vector, List", |call| select(call, call.get(1), None, false))
        .doc("M^{i, j}", "The matrix of these rows."),
    method("submatrix", SELECTION, |call| submatrix(call, false))
        .doc(
            "submatrix(M, rows, columns)",
            "The entries in these rows and columns; an omitted list means all.",
        )
        .example("submatrix(matrix {{1, 2}, {3, 4}}, {1}, {0})", "matrix {{3}}"),
    method("submatrix'", SELECTION, |call| submatrix(call, true))
        .doc("submatrix'(M, rows, columns)", "The matrix without these rows and columns.")
        .example("submatrix'(matrix {{1, 2}, {3, 4}}, {1}, {0})", "matrix {{2}}"),
    method("transpose", ANY, |call| {
        Ok(like(call.argument()?, call.argument()?.map()?.transpose()))
    })
    .doc("transpose M", "The transposed matrix.")
    .example("transpose matrix {{1, 2}}", "matrix {{1}, {2}}"),
    method("flatten", "Matrix", |call| {
        let columns = call.argument()?.map()?.matrix().transpose();
        Ok(Matrix::from_row(columns.ring(), columns.entries().to_vec()).into())
    })
    .doc("flatten M", "The entries in one row, column after column.")
    .example("flatten matrix {{1, 2}, {3, 4}}", "matrix {{1, 3, 2, 4}}"),
    method("compress", "Matrix", |call| Ok(call.argument()?.map()?.without_zero_columns().into()))
        .doc("compress M", "The matrix without its zero columns.")
        .example("compress matrix {{1, 0, 2}}", "matrix {{1, 2}}"),
    method("source", "Matrix", |call| Ok(call.argument()?.map()?.source().clone().into()))
        .doc("source M", "The module that M maps from, with a generator for each column.")
        .example("source matrix {{1, 2}}", "ZZ^2"),
    method("target", "Matrix", |call| Ok(call.argument()?.map()?.target().clone().into()))
        .doc("target M", "The module that M maps to, with a generator for each row.")
        .example("target matrix {{1, 2}}", "ZZ^1"),
    method("degrees", "Matrix", |call| {
        let map = call.argument()?.map()?;
        Ok(vec![map.target().degrees().into_owned(), map.source().degrees().into_owned()].into())
    })
    .doc("degrees M", "The degrees of the target's generators, and those of the source's."),
    method("degree", "Matrix", |call| Ok(call.argument()?.map()?.degree().into()))
.doc("degree M", "By how much a map raises degrees: zero for matrix {...}, and that of f for f*M."),
    method("degree", "Vector", |call| {
        Ok(call.argument()?.map()?.of_degree_zero().source().degrees()[0].clone().into())
    })
    .doc("degree v", "The degree of an element of a graded module."),
    method("isHomogeneous", "Matrix|Vector", |call| {
        Ok(call.argument()?.map()?.is_homogeneous().into())
    })
    .doc(
        "isHomogeneous M",
        "Whether each entry is homogeneous, of its column's degree less its row's.",
    ),
    method("|", "Matrix, Matrix|RingElement|Number", beside)
        .doc("M | N", "The two matrices side by side.")
        .example("matrix {{1}} | matrix {{2}}", "matrix {{1, 2}}"),
    method("|", "RingElement|Number, Matrix|RingElement", beside).doc("f | M", "Side by side."),
    method("||", "Matrix, Matrix|RingElement|Number", above)
        .doc("M || N", "One matrix on top of the other.")
        .example("matrix {{1}} || matrix {{2}}", "matrix {{1}, {2}}"),
    method("||", "RingElement|Number, Matrix|RingElement", above)
        .doc("f || M", "One on top of the other."),
    method("++", "Matrix|RingElement|Number, Matrix|RingElement|Number", |call| {
        call.map_pair().map(|(left, right)| left.direct_sum(&right).into())
    })
    .doc("M ++ N", "The block diagonal matrix.")
    .example("matrix {{1}} ++ matrix {{2}}", "matrix {{1, 0}, {0, 2}}"),
    method("||", "Vector, Vector", |call| Ok(like(call.argument()?, call.map_pair().map(|(upper, lower)| upper.above(&lower))?)))
        .doc("v || w", "The vector with the coordinates of both."),
    method("sort", "Matrix", |call| sorted(call, false))
        .options(SORT_OPTIONS)
        .doc("sort M", "The columns by increasing leading monomial; by degree first if DegreeOrder is Ascending or Descending.")
        .example("QQ[x,y]; sort matrix {{x, 1, y}}", "matrix {{1, y, x}}"),
    method("rsort", "Matrix", |call| sorted(call, true)).options(SORT_OPTIONS).doc("rsort M", "The columns of sort M in reverse."),
];

/// Looks at the entries of any kind of matrix without copying them.
fn inspect(argument: Argument, look: impl FnOnce(&Matrix) -> Outcome) -> Outcome {
    match argument.downcast() {
        Some(MutableMatrix(cell)) => look(&cell.borrow()),
        None => look(argument.map()?.matrix()),
    }
}

/// A result of the same kind as `argument`: a vector, a mutable matrix or a matrix.
pub(super) fn like(argument: Argument, map: Map) -> Value {
    match argument.value {
        value if value.downcast::<MutableMatrix>().is_some() => {
            Value::object(MutableMatrix(map.matrix().clone().into()))
        }
        value if value.downcast::<Vector>().is_some() && map.matrix().column_count() == 1 => {
            Vector(map).into()
        }
        _ => map.into(),
    }
}

/// The row and the column that a pair `(i, j)` names.
pub(super) fn place(pair: Argument, matrix: &Matrix) -> Outcome<(usize, usize)> {
    let Some([row, column]) = pair.as_sequence() else {
        return Err(pair.expected("a row and a column, as in M_(0,1)"));
    };
    let within = |index: &Value, count| {
        position(pair.with(index).small()?, count).map_err(|failure| failure.at(pair.span))
    };
    Ok((within(row, matrix.row_count())?, within(column, matrix.column_count())?))
}

fn submatrix(call: &Call, leaves_out: bool) -> Outcome {
    match call.get(2) {
        Some(columns) => select(call, call.get(1), Some(columns), leaves_out),
        None => select(call, None, call.get(1), leaves_out),
    }
}

fn select(
    call: &Call,
    rows: Option<Argument>,
    columns: Option<Argument>,
    leaves_out: bool,
) -> Outcome {
    let map = call.argument()?.map()?;
    let positions = |listed: Option<Argument>, count: usize| {
        let Some(listed) = listed.filter(|listed| !listed.is_null()) else { return Ok(None) };
        let indices = listed.smalls()?;
        if leaves_out {
            return Ok(Some(
                (0..count).filter(|&index| !indices.contains(&(index as i64))).collect(),
            ));
        }
        let within = |index| position(index, count).map_err(|failure| failure.at(listed.span));
        indices.into_iter().map(within).collect::<Outcome<Vec<usize>>>().map(Some)
    };
    let (rows, columns) = (
        positions(rows, map.matrix().row_count())?,
        positions(columns, map.matrix().column_count())?,
    );
    Ok(like(call.argument()?, map.submatrix(rows.as_deref(), columns.as_deref())))
}

/// The two operands, a scalar standing for its multiple of the identity of the size that `size` reads.
fn blocks(call: &Call, size: fn(&Matrix) -> usize) -> Outcome<(Map, Map)> {
    let (left, right) = call.map_pair()?;
    let widened = |own: &Map, other: &Map, index: usize| match call.values[index].as_element() {
        Some(_) => {
            Matrix::identity(own.ring(), size(other.matrix())).scale(&own.matrix()[(0, 0)]).into()
        }
        None => own.clone(),
    };
    Ok((widened(&left, &right, 0), widened(&right, &left, 1)))
}

fn beside(call: &Call) -> Outcome {
    let (left, right) = blocks(call, Matrix::row_count)?;
    side_by_side(call, &left, &right).map(Value::from)
}

fn above(call: &Call) -> Outcome {
    let (upper, lower) = blocks(call, Matrix::column_count)?;
    stacked(call, &upper, &lower).map(Value::from)
}

fn sorted(call: &Call, is_reversed: bool) -> Outcome {
    let map = call.argument()?.map()?;
    let direction = |key| {
        call.option(key)
            .map(|setting| setting.choice(&[("Ascending", false), ("Descending", true)]))
            .transpose()
    };
    let (by_degree, by_monomial) =
        (direction("DegreeOrder")?, direction("MonomialOrder")?.unwrap_or(false));
    let lead = |entry: &Element| match entry.as_polynomial().map(Polynomial::flatten) {
        Some(flat) => flat.ring().monomial(flat.lead_monomial()).into(),
        None => entry.ring().one(),
    };
    let compare =
        |a: &(Element, usize), b: &(Element, usize)| a.0.compare(&b.0).then(a.1.cmp(&b.1));
    let leading = |column| {
        let entries = map.matrix().column(column).zip(0..).filter(|(entry, _)| !entry.is_zero());
        entries.map(|(entry, row)| (lead(entry), row)).max_by(compare)
    };
    let leads: Vec<_> = (0..map.matrix().column_count()).map(leading).collect();
    let (degrees, mut columns) = (map.source().degrees(), Vec::from_iter(0..leads.len()));
    let directed = |order: Ordering, descends: bool| if descends { order.reverse() } else { order };
    columns.sort_by(|&a, &b| {
        let monomials = leads[a]
            .as_ref()
            .zip(leads[b].as_ref())
            .map_or(leads[a].is_some().cmp(&leads[b].is_some()), |(a, b)| compare(a, b));
        let mut entries =
            map.matrix().column(a).zip(map.matrix().column(b)).map(|(a, b)| a.compare(b));
        let monomials =
            monomials.then_with(|| entries.find(|order| order.is_ne()).unwrap_or(Ordering::Equal));
        by_degree
            .map_or(Ordering::Equal, |descends| directed(degrees[a].cmp(&degrees[b]), descends))
            .then(directed(monomials, by_monomial))
    });
    if is_reversed {
        columns.reverse();
    }
    Ok(map.submatrix(None, Some(&columns)).into())
}
