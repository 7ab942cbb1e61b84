//! Remainders by a Gröbner basis: by division while that is cheap, and then by one matrix.

use super::route::is_modular;
use super::{Image, Residues, Trace, f4, rational};
use crate::control;
use crate::number::{PrimeField, Rational};
use crate::poly::{Coefficients, Divisors, Element, Polynomial, PolynomialRing, Ring};

/// A matrix has a row for each monomial on the way down, which division does not keep.
const HIGHEST_DEGREE: u64 = 1000;

/// The remainders of polynomials by a Gröbner basis of their ring, lazily while division serves.
pub fn remainders<'a>(
    basis: &'a Divisors,
    dividends: &'a [Polynomial],
) -> impl Iterator<Item = Polynomial> + 'a {
    let mut budget =
        dividends.first().map_or(0, |first| division_budget(first.ring(), basis, dividends));
    let (mut rest, mut ready) = (dividends, Vec::new().into_iter());
    std::iter::from_fn(move || {
        let Some((dividend, later)) = rest.split_first() else { return ready.next() };
        if let Some(remainder) = basis.remainder_within(dividend, &mut budget) {
            rest = later;
            return Some(remainder);
        }
        ready =
            by_matrix(dividend.ring(), basis.polynomials(), std::mem::take(&mut rest)).into_iter();
        ready.next()
    })
}

/// The terms that division may subtract: about what it costs to read the basis into a matrix.
fn division_budget(ring: &PolynomialRing, basis: &Divisors, dividends: &[Polynomial]) -> u64 {
    let terms: usize = basis.polynomials().iter().map(Polynomial::len).sum();
    let suits = terms >= 30
        && is_modular(ring)
        && !control::explaining()
        && dividends.iter().all(|it| it.total_degree() <= HIGHEST_DEGREE);
    match ring.coefficients() {
        _ if !suits => u64::MAX,
        Ring::Rationals => 2000 + terms as u64 / 4,
        _ => 3000 + terms as u64,
    }
}

fn by_matrix(
    ring: &PolynomialRing,
    basis: &[Polynomial],
    dividends: &[Polynomial],
) -> Vec<Polynomial> {
    let nonzero =
        |list: &[Polynomial]| list.iter().filter(|it| !it.is_zero()).cloned().collect::<Vec<_>>();
    let mut input = nonzero(basis);
    let count = input.len();
    input.extend(nonzero(dividends));
    let method = |image: Image, trace: &mut Trace| {
        trace.push(move |field, residues| Some(monic(field, residues, count)));
        f4::normal_forms(
            Image { residues: monic(image.field, image.residues, count), ..image },
            count,
            ring.order(),
            trace,
        )
    };
    let found = if let Ring::Prime(field) = ring.coefficients() {
        method(Image::over(ring, &input, *field), &mut Trace::off()).into_polynomials(ring)
    } else {
        let (supports, rows) = rational::lift(ring, &input, method);
        let fractions = rows.into_iter().map(|row| {
            let fraction =
                |numerator| Element::Rational(Rational::new(numerator, row.denominator.clone()));
            Coefficients::Elements(row.numerators.iter().cloned().map(fraction).collect())
        });
        supports.polynomials(ring, fractions)
    };
    let mut found = found.into_iter();
    dividends
        .iter()
        .filter_map(|dividend| if dividend.is_zero() { Some(ring.zero()) } else { found.next() })
        .collect()
}

/// Divides each of the first rows by its first entry.
fn monic(field: PrimeField, mut residues: Residues, count: usize) -> Residues {
    for row in residues[..count].iter_mut().filter(|row| row[0] != 1) {
        let inverse = field.inverse(row[0].into());
        row.iter_mut().for_each(|value| *value = field.multiply((*value).into(), inverse) as u32);
    }
    residues
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::groebner::Problem;
    use crate::poly::testing::{random_polynomial, ring};

    #[test]
    fn the_matrix_agrees_with_division() {
        let mut random = Random::new(27);
        for characteristic in [0, 2, 32003] {
            let ring = ring(characteristic, "x,y,z,w");
            let generators = [0; 3].map(|_| random_polynomial(&ring, 6, 2, &mut random));
            let basis = Divisors::new(Problem::new(&ring, &generators).solve());
            let mut dividends: Vec<Polynomial> =
                (0..20).map(|_| random_polynomial(&ring, 9, 5, &mut random)).collect();
            dividends.splice(3..3, [ring.zero(), &generators[0] * &dividends[0]]);
            let expected: Vec<Polynomial> =
                dividends.iter().map(|it| basis.remainder(it)).collect();
            assert_eq!(by_matrix(&ring, basis.polynomials(), &dividends), expected);
            assert_eq!(remainders(&basis, &dividends).collect::<Vec<_>>(), expected);
        }
    }
}
