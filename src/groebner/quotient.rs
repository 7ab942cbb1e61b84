//! The quotient by an ideal with finitely many solutions, as a vector space modulo a prime.

use super::{Image, Residues, Supports, Trace, f4};
use crate::control::{self, Random};
use crate::linear::Kernel;
use crate::number::PrimeField;
use crate::poly::univariate::Univariate;
use crate::poly::{Exponent, MonomialOrder, monomial};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// What does not depend on the prime: the standard monomials, and where their multiples land.
///
/// Monomials are numbered: first the standard ones, 1 being number 0, then those of the border.
pub struct Quotient {
    dimension: usize,
    /// The standard monomials in the normal form of each monomial of the border.
    border: Vec<Vec<u32>>,
    /// For each variable, its products with 1 or with all the standard monomials.
    products: Vec<Vec<u32>>,
}

impl Quotient {
    /// Prepares multiplication by some variables, for the reduced basis of a proper ideal with
    /// finitely many solutions. Also returns the residues for [`Quotient::at`], at which the trace
    /// then ends.
    pub fn new(
        basis: Image,
        order: &MonomialOrder,
        multipliers: &[usize],
        trace: &mut Trace,
    ) -> (Quotient, Residues) {
        let (field, variables) = (basis.field, basis.supports.variables);
        let mut standard = basis.supports.staircase().standard_monomials(|_| true);
        standard.sort_by(|a, b| order.compare(a, b));
        let mut numbered: IndexSet<Vec<Exponent>, FxBuildHasher> =
            standard.iter().cloned().collect();
        let products_of = |variable| {
            let factors =
                &standard[..if multipliers.contains(&variable) { standard.len() } else { 1 }];
            let variable = monomial::power(variables, variable, 1);
            factors
                .iter()
                .map(|factor| numbered.insert_full(monomial::product(factor, &variable)).0 as u32)
                .collect()
        };
        let products = (0..variables).map(products_of).collect();
        let border = numbered
            .iter()
            .skip(standard.len())
            .map(|exponents| [exponents.as_slice()].into_iter());
        let ones = vec![vec![1]; border.len()];
        let border =
            Image { field, supports: Supports::new(variables, border), residues: ones.clone() };
        trace.push(move |_, mut residues| {
            residues.extend(ones.iter().cloned());
            Some(residues)
        });
        let count = basis.supports.count();
        let Image { supports, residues, .. } =
            f4::normal_forms(basis.join(border), count, order, trace);
        let number = |exponents: &[Exponent]| numbered.get_index_of(exponents).unwrap_or(0) as u32;
        let numbers: Vec<u32> = supports.table.chunks(variables).map(number).collect();
        let border = supports
            .starts
            .iter()
            .map(|starts| starts.iter().map(|&start| numbers[start as usize / variables]).collect())
            .collect();
        (Quotient { dimension: standard.len(), border, products }, residues)
    }

    /// The number of solutions, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn at(&self, field: PrimeField, residues: &Residues) -> Algebra<'_> {
        let kernel = Kernel::new(field);
        let dense = |(numbers, residues): (&Vec<u32>, &Vec<u32>)| {
            let mut row = vec![0; numbers.first().map_or(0, |&largest| largest as usize + 1)];
            numbers
                .iter()
                .zip(residues)
                .for_each(|(&number, &residue)| row[number as usize] = kernel.signed(residue));
            row
        };
        Algebra {
            quotient: self,
            kernel,
            forms: self.border.iter().zip(residues).map(dense).collect(),
        }
    }
}

/// A [`Quotient`] modulo one prime. Vectors hold a symmetric residue for each standard monomial:
/// the coordinates of an element, or the values of a linear functional.
pub struct Algebra<'a> {
    quotient: &'a Quotient,
    pub kernel: Kernel,
    /// The normal form of each monomial of the border, without its trailing zeros.
    forms: Vec<Vec<i32>>,
}

/// The values of a random functional on the powers of one variable, as fractions in `1/t`.
///
/// With high probability, `minimal` is that variable's minimal polynomial. If its degree is the
/// dimension, it certainly is, and variable `i` equals `numerators[i] / unit` modulo it.
pub struct Projection {
    pub minimal: Univariate<PrimeField>,
    pub unit: Univariate<PrimeField>,
    pub numerators: Vec<Univariate<PrimeField>>,
}

impl Algebra<'_> {
    pub fn dimension(&self) -> usize {
        self.quotient.dimension
    }

    fn value(&self, functional: &[i32], number: u32) -> i32 {
        match (number as usize).checked_sub(self.dimension()) {
            Some(form) => self.kernel.dot(&self.forms[form], functional),
            None => functional[number as usize],
        }
    }

    /// The functional composed with multiplication by one of the prepared variables.
    pub fn compose(&self, functional: &[i32], variable: usize) -> Vec<i32> {
        control::poll();
        self.quotient.products[variable]
            .iter()
            .map(|&number| self.value(functional, number))
            .collect()
    }

    /// Multiplication of elements by one of the prepared variables.
    pub fn multiplication(&self, variable: usize) -> impl Fn(&[i32]) -> Vec<i32> + '_ {
        let (dimension, products) = (self.dimension(), &self.quotient.products[variable]);
        let heavy: Vec<usize> =
            (0..dimension).filter(|&index| products[index] as usize >= dimension).collect();
        let entry = |index: usize, place: usize| {
            self.forms[products[index] as usize - dimension].get(place).copied().unwrap_or(0)
        };
        let columns: Vec<Vec<i32>> = (0..dimension)
            .map(|place| heavy.iter().map(|&index| entry(index, place)).collect())
            .collect();
        move |element| {
            control::poll();
            let factors: Vec<i32> = heavy.iter().map(|&index| element[index]).collect();
            let mut product: Vec<i32> =
                columns.iter().map(|column| self.kernel.dot(column, &factors)).collect();
            for (&value, &number) in element.iter().zip(products) {
                if let Some(sum) = product.get_mut(number as usize) {
                    *sum = self.kernel.reduce(i64::from(*sum) + i64::from(value));
                }
            }
            product
        }
    }

    /// Wiedemann's method for one of the prepared variables, as in Faugère and Mou's sparse FGLM.
    pub fn project(&self, variable: usize, random: &mut Random) -> Projection {
        let (kernel, field, dimension) = (&self.kernel, self.kernel.field(), self.dimension());
        let mut functional: Vec<i32> =
            (0..dimension).map(|_| kernel.signed(random.below(field.prime()) as u32)).collect();
        let (mut powers, mut multiples) =
            (Vec::new(), vec![Vec::new(); self.quotient.products.len()]);
        for exponent in 0..2 * dimension {
            powers.push(functional[0]);
            for (sequence, products) in
                multiples.iter_mut().zip(&self.quotient.products).filter(|_| exponent < dimension)
            {
                sequence.push(self.value(&functional, products[0]));
            }
            functional = self.compose(&functional, variable);
        }
        let polynomial = |values: &[i32]| {
            Univariate::new(
                field,
                values.iter().rev().map(|&value| kernel.unsigned(value).into()).collect(),
            )
        };
        let minimal = polynomial(&berlekamp_massey(kernel, &powers));
        let degree = minimal.degree();
        let numerator = |sequence: &Vec<i32>| {
            let product = &minimal * &polynomial(&sequence[..degree]);
            minimal.with(product.coefficients().iter().skip(degree).copied().collect())
        };
        Projection {
            unit: numerator(&powers),
            numerators: multiples.iter().map(numerator).collect(),
            minimal,
        }
    }
}

/// The shortest `[1, c1, ..., cl]` with `s[i] + c1*s[i-1] + ... + cl*s[i-l] = 0` throughout.
pub fn berlekamp_massey(kernel: &Kernel, sequence: &[i32]) -> Vec<i32> {
    let reversed: Vec<i32> = sequence.iter().rev().copied().collect();
    let (mut current, mut previous) = (vec![1], vec![1]);
    // The inverse of the discrepancy that ended `previous`, and how long ago that was.
    let (mut inverse, mut gap) = (1, 0);
    for index in 0..sequence.len() {
        control::poll();
        gap += 1;
        let discrepancy = kernel.dot(&current, &reversed[sequence.len() - 1 - index..]);
        if discrepancy == 0 {
            continue;
        }
        let replaced = (previous.len() + gap > current.len()).then(|| current.clone());
        current.resize(current.len().max(previous.len() + gap), 0);
        kernel.add_multiple(
            &mut current[gap..],
            kernel.reduce(-i64::from(discrepancy) * i64::from(inverse)),
            &previous,
        );
        if let Some(replaced) = replaced {
            (previous, inverse, gap) = (replaced, kernel.inverse(discrepancy), 0);
        }
    }
    current
}
