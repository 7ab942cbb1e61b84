//! Making matrices and vectors.

use super::containers::{entries_of, ring_of};
use super::functors::Functor;
use super::matrix_value::{MATRIX, VECTOR, Vector, shape};
use crate::builtins::prelude::*;
use crate::module::{Map, Module};
use crate::poly::{Element, Matrix, Ring};

pub(super) static SCRIPTED_FUNCTOR: Class =
    Class::new("ScriptedFunctor", "a function that takes a subscript", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&MATRIX).help("The class of matrices, which are maps between modules."),
    class(&VECTOR).help("The class of the elements of modules, such as the columns of a matrix."),
    class(&SCRIPTED_FUNCTOR).help("The class of id, HH, Ext and Tor."),
    method("matrix", "List", |call| from_list(call, call.argument()?).map(Value::from))
        .doc("matrix {{a, b}, {c, d}}", "The matrix with these rows, of entries or of blocks; or with these vectors as columns.")
        .example("A = matrix {{1, 2}}; matrix {{A, 3}, {2*A, 0}}", "matrix {{1, 2, 3}, {2, 4, 0}}"),
    method("matrix", "Ring, List", |call| {
        let [ring, rows] = call.arguments()?;
        call.promote_map(from_list(call, rows)?, ring.ring()?, rows).map(Value::from)
    })
    .doc("matrix(R, rows)", "The matrix over the ring R."),
    method("matrix", "Matrix|MutableMatrix|Vector|RingElement|Number", |call| {
        let map = call.argument()?.map_or_element()?;
        Ok(Map::new(map.target().cover(), map.source().cover(), map.matrix().clone()).into())
    })
    .doc("matrix v", "A vector, an element or a mutable matrix as a matrix."),
    method("matrix", "String", |call| {
        let text = call.argument()?;
        let rows = text.string()?.split(';').map(|row| super::short_notation::read(call, text, row));
        call.call("matrix", &[rows.collect::<Outcome<Vec<_>>>()?.into()])
    })
    .doc("matrix \"x2,y;2z,1\"", "A matrix in the short notation, for variables of one letter."),
    method("vector", "List|Matrix", |call| {
        let argument = call.argument()?;
        let column = match argument.map() {
            Ok(map) if map.matrix().column_count() == 1 => map,
            Ok(map) => return Err(argument.error(format!("expected one column, found a {} matrix", shape(&map)))),
            Err(_) => {
                let (ring, entries) = call.elements(argument.spliced())?;
                Matrix::from_row(&ring, entries).transpose().into()
            }
        };
        Ok(Value::object(Vector(column)))
    })
    .doc("vector {a, b}", "The element of a free module with these coordinates.")
    .example("matrix {{1, 2}, {3, 4}} * vector {1, 1}", "vector {3, 7}"),
    constant("id", || Functor::value("id")).help("id_(R^n) is the identity matrix, and id_R the identity ring map."),
    method("_", "ScriptedFunctor, Module|Ring", |call| {
        let [functor, subscript] = call.arguments()?;
        Ok(match subscript.as_ring() {
            _ if functor.object::<Functor>(&SCRIPTED_FUNCTOR)?.name != "id" => return Err(call.decline()),
            Some(ring) => crate::poly::RingMap::by_name(ring.clone(), ring.clone()).into(),
            None => Map::identity(&call.module(subscript)?).into(),
        })
    })
    .doc("id_(R^n)", "The identity matrix."),
    method("map", "Module, Module|ZZ|Nothing, List|Function|Matrix|RingElement|Number", between_modules)
        .options(&["Degree"])
        .doc("map(R^m, R^n, entries)", "The m by n matrix from rows, a matrix, a function of (i, j), or a scalar.")
        .example("map(ZZ^2, ZZ^2, (i, j) -> i + 2*j)", "matrix {{0, 2}, {1, 3}}"),
    method("diagonalMatrix", "List|Matrix", |call| {
        let argument = call.argument()?;
        let (ring, entries) = match argument.as_list() {
            Some(_) => call.elements(argument.spliced())?,
            None => (ring_of(argument)?, entries_of(argument)?),
        };
        Ok(diagonal(&ring, &entries).into())
    })
    .doc("diagonalMatrix {a, b}", "The square matrix with this diagonal.")
    .example("diagonalMatrix {2, 3}", "matrix {{2, 0}, {0, 3}}"),
    method("diagonalMatrix", "Ring, List", |call| {
        let [ring, list] = call.arguments()?;
        let entries = list.spliced().into_iter().map(|item| call.element_in(item, ring.ring()?));
        Ok(diagonal(ring.ring()?, &entries.collect::<Outcome<Vec<_>>>()?).into())
    })
    .doc("diagonalMatrix(R, {a, b})", "The diagonal matrix over the ring R."),
    method("genericMatrix", "Ring, RingElement|ZZ, ZZ, ZZ?", |call| {
        let (rows, columns) = (count_from_end(call, 2)?, count_from_end(call, 1)?);
        let (ring, variables) = generic_variables(call, 4, rows.saturating_mul(columns))?;
        Ok(Matrix::from_fn(ring, rows, columns, |row, column| variables[column * rows + row].clone()).into())
    })
    .doc("genericMatrix(R, x, m, n)", "The m by n matrix of the variables from x on, column after column.")
    .example("R = QQ[a..d]; genericMatrix(R, a, 2, 2)", "matrix {{a, c}, {b, d}}"),
    method("genericSymmetricMatrix", "Ring, RingElement|ZZ, ZZ?", |call| triangular(call, false))
        .doc("genericSymmetricMatrix(R, x, n)", "The symmetric matrix of the variables from x on.")
        .example("R = QQ[a..c]; genericSymmetricMatrix(R, a, 2)", "matrix {{a, b}, {b, c}}"),
    method("genericSkewMatrix", "Ring, RingElement|ZZ, ZZ?", |call| triangular(call, true))
        .doc("genericSkewMatrix(R, x, n)", "The skew-symmetric matrix of the variables from x on.")
        .example("R = QQ[a]; genericSkewMatrix(R, a, 2)", "matrix {{0, a}, {-a, 0}}"),
    method("map", "Module", |call| Ok(Map::identity(&call.module(call.argument()?)?).into())).doc("map M", "The identity of a module."),
    method("map", "Matrix", |call| {
        let map = call.argument()?.map()?;
        Ok(map.with_columns(map.matrix().clone()).into())
    })
    .doc("map f", "The same entries from a free module whose degrees are those of the columns."),
    method("diagonalMatrix", "ZZ, ZZ, List", |call| rectangular_diagonal(call, None))
        .doc("diagonalMatrix(m, n, L)", "The m by n matrix whose diagonal starts with L."),
    method("diagonalMatrix", "Ring, ZZ, ZZ, List", |call| rectangular_diagonal(call, Some(call.argument()?.ring()?)))
        .doc("diagonalMatrix(R, m, n, L)", "The same over the ring R."),
];

pub(super) fn from_list(call: &Call, list: Argument) -> Outcome<Map> {
    let rows = list.spliced();
    if !rows.is_empty() && rows.iter().all(|row| row.is(&VECTOR)) {
        return from_blocks(call, &[rows]);
    }
    let row = |row: &Argument<'_>| match row.as_list() {
        Some(_) => Ok(()),
        None => Err(row
            .expected("a list for each row")
            .hint("a matrix of one row is written `matrix {{a, b}}`")),
    };
    rows.iter().try_for_each(row)?;
    let rows: Vec<Vec<Argument>> = rows.into_iter().map(Argument::spliced).collect();
    if rows.iter().flatten().any(|entry| entry.is(&MATRIX)) {
        return from_blocks(call, &rows);
    }
    let columns = rows.first().map_or(0, Vec::len);
    if let Some(odd) = rows.iter().find(|row| row.len() != columns) {
        return Err(
            list.error(format!("the rows have different lengths: {columns} and {}", odd.len()))
        );
    }
    let (ring, entries) = call.elements(rows.iter().flatten().copied())?;
    Ok(Matrix::new(ring, rows.len(), columns, entries).into())
}

/// A scalar among blocks stands for its multiple of the identity, sized by its neighbours.
fn from_blocks(call: &Call, rows: &[Vec<Argument>]) -> Outcome<Map> {
    let rings = rows.iter().flatten().map(|&block| Ok((ring_of(block)?, block)));
    let ring = call.join_rings(rings.collect::<Outcome<Vec<_>>>()?)?;
    let block = |row: &[Argument], index: usize| {
        let Some(scalar) = row[index].as_element() else {
            return call.promote_map(row[index].map()?, &ring, row[index]);
        };
        let height =
            row.iter().find_map(|block| block.map().ok()).map(|map| map.matrix().row_count());
        let above = rows
            .iter()
            .filter(|other| other.len() == row.len())
            .find_map(|other| other[index].map().ok());
        let width = above.map(|map| map.matrix().column_count());
        let (height, width) = (height.or(width).unwrap_or(1), width.or(height).unwrap_or(1));
        scalar_matrix(&call.promote(scalar, &ring, row[index])?, height, width, row[index])
            .map(Map::from)
    };
    let strip = |row: &Vec<Argument>| {
        let first = if row.is_empty() {
            Err(call.error("a row of blocks is empty"))
        } else {
            block(row, 0)
        };
        (1..row.len())
            .try_fold(first?, |left, index| side_by_side(call, &left, &block(row, index)?))
    };
    rows[1..].iter().try_fold(strip(&rows[0])?, |upper, row| stacked(call, &upper, &strip(row)?))
}

pub(super) fn side_by_side(call: &Call, left: &Map, right: &Map) -> Outcome<Map> {
    if left.matrix().row_count() != right.matrix().row_count() {
        return Err(call.error(format!(
            "a {} and a {} matrix do not fit side by side",
            shape(left),
            shape(right)
        )));
    }
    Ok(left.beside(right))
}

pub(super) fn stacked(call: &Call, upper: &Map, lower: &Map) -> Outcome<Map> {
    if upper.matrix().column_count() != lower.matrix().column_count() {
        return Err(call.error(format!(
            "a {} matrix does not fit on top of a {} one",
            shape(upper),
            shape(lower)
        )));
    }
    Ok(upper.above(lower))
}

/// A multiple of the identity, or a zero matrix of any shape.
pub(super) fn scalar_matrix(
    scalar: &Element,
    rows: usize,
    columns: usize,
    argument: Argument,
) -> Outcome<Matrix> {
    match scalar.is_zero() {
        true => Ok(Matrix::zero(&scalar.ring(), rows, columns)),
        false if rows == columns => Ok(Matrix::identity(&scalar.ring(), rows).scale(scalar)),
        false => Err(argument.error(format!(
            "a scalar stands for a square matrix, not for a {rows} by {columns} one"
        ))),
    }
}

fn between_modules(call: &Call) -> Outcome {
    let [target, source, entries] = call.arguments()?;
    let module = call.module(target)?;
    let (ring, rows) = (module.ring(), module.generator_count());
    let given = source.downcast::<Module>();
    given.map(|given| call.check_same_ring((ring, target), (given.ring(), source))).transpose()?;
    let columns = if source.as_integer().is_some() {
        Some(source.count()?)
    } else {
        given.map(Module::generator_count)
    };
    let wanted = || columns.ok_or_else(|| source.expected("the source"));
    let matrix = match entries.value {
        Value::Function(_) => tabulate(call, entries, Matrix::zero(ring, rows, wanted()?))?,
        _ if entries.as_element().is_some() => {
            scalar_matrix(&call.element_in(entries, ring)?, rows, wanted()?, entries)?
        }
        Value::List(list) if list.items.iter().all(|item| item.as_option().is_some()) => {
            sparse(call, entries, Matrix::zero(ring, rows, wanted()?))?
        }
        _ => {
            let map = entries.map().or_else(|_| from_list(call, entries))?;
            call.promote_map(map, ring, entries)?.matrix().clone()
        }
    };
    let wanted = (rows, columns.unwrap_or(matrix.column_count()));
    if (matrix.row_count(), matrix.column_count()) != wanted {
        let found = shape(&matrix.into());
        return Err(
            entries.error(format!("expected {} by {} entries, found {found}", wanted.0, wanted.1))
        );
    }
    let Some(source) = given else { return Ok(Map::into_module(module, matrix).into()) };
    let degree = call.option("Degree").map(|degree| call.degree_in(degree, ring)).transpose()?;
    let map = Map::new(module, source.clone(), matrix);
    // A scalar raises degrees by its own, unless the modules already allow for it.
    let of_scalar = || {
        entries
            .as_element()
            .and(map.matrix().entries().first())
            .filter(|_| !map.is_homogeneous())?
            .multidegree()
    };
    let degree = degree.or_else(of_scalar).unwrap_or_default();
    Ok(map.with_degree(degree).into())
}

fn tabulate(call: &Call, function: Argument, mut matrix: Matrix) -> Outcome<Matrix> {
    for row in 0..matrix.row_count() {
        for column in 0..matrix.column_count() {
            let entry = call.apply_to(&function, &[row.into(), column.into()])?;
            matrix[(row, column)] = call.element_in(function.with(&entry), matrix.ring())?;
        }
    }
    Ok(matrix)
}

/// Sets the entries that rules `(i, j) => f` list.
fn sparse(call: &Call, rules: Argument, mut matrix: Matrix) -> Outcome<Matrix> {
    for (place, entry) in rules.list()?.iter().filter_map(Value::as_option) {
        let place = super::matrix_parts::place(rules.with(place), &matrix)?;
        matrix[place] = call.element_in(rules.with(entry), matrix.ring())?;
    }
    Ok(matrix)
}

fn diagonal(ring: &Ring, entries: &[Element]) -> Matrix {
    let entry = |row: usize, column| if row == column { entries[row].clone() } else { ring.zero() };
    Matrix::from_fn(ring, entries.len(), entries.len(), entry)
}

fn count_from_end(call: &Call, place: usize) -> Outcome<usize> {
    call.get(call.values.len() - place).expect("the signature has that many").count()
}

/// `count` variables in a row. The first is the second argument of a call that has `longest` of them.
fn generic_variables<'a>(
    call: &Call<'a>,
    longest: usize,
    count: usize,
) -> Outcome<(&'a Ring, Vec<Element>)> {
    let [ring, first] = call.arguments()?;
    let start = if call.values.len() == longest {
        call.variable(first, ring.polynomial_ring()?)?
    } else {
        0
    };
    let variables = ring.ring()?.generators().split_off(start);
    if variables.len() < count {
        return Err(ring.error(format!(
            "the matrix needs {count} variables, and {} are there",
            variables.len()
        )));
    }
    Ok((ring.ring()?, variables))
}

fn triangular(call: &Call, is_skew: bool) -> Outcome {
    let size = count_from_end(call, 1)?;
    Matrix::check_shape(size, size);
    let places = (0..size)
        .flat_map(|row| (row + usize::from(is_skew)..size).map(move |column| (row, column)));
    let (ring, variables) = generic_variables(call, 3, places.clone().count())?;
    let mut matrix = Matrix::zero(ring, size, size);
    for ((row, column), variable) in places.zip(variables) {
        matrix[(column, row)] = if is_skew { -&variable } else { variable.clone() };
        matrix[(row, column)] = variable;
    }
    Ok(matrix.into())
}

fn rectangular_diagonal(call: &Call, ring: Option<&Ring>) -> Outcome {
    let (rows, columns) = (count_from_end(call, 3)?, count_from_end(call, 2)?);
    let list = call.all().last().expect("the signature has arguments");
    let (own, entries) = call.elements(list.spliced())?;
    if entries.len() > rows.min(columns) {
        return Err(list.error(format!("the diagonal has only {} places", rows.min(columns))));
    }
    let mut matrix = Matrix::zero(&own, rows, columns);
    entries.into_iter().enumerate().for_each(|(index, entry)| matrix[(index, index)] = entry);
    call.promote_map(matrix.into(), ring.unwrap_or(&own), list).map(Value::from)
}
