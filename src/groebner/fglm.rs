//! Changing the order of a basis with finitely many solutions by linear algebra in its quotient
//! (Faugère, Gianni, Lazard and Mora; Cox, Little and O'Shea, appendix D).

use super::quotient::{Algebra, Projection, Quotient};
use super::{Image, Supports, Trace};
use crate::control::Random;
use crate::linear::Kernel;
use crate::poly::univariate::Modulus;
use crate::poly::{Exponent, MonomialOrder, monomial};

/// Terms in decreasing order, as residues.
pub type Terms = Vec<(Vec<Exponent>, u32)>;

/// The reduced basis in the order `target` of the members in the variables `kept`, from the reduced
/// basis of a proper ideal in the order `source`.
pub fn convert(
    basis: Image,
    source: &MonomialOrder,
    target: &MonomialOrder,
    kept: &[usize],
    trace: &mut Trace,
) -> Image {
    let variables = basis.supports.variables;
    let power = |variable, exponent| monomial::power(variables, variable, exponent);
    let mut kept = kept.to_vec();
    kept.sort_by(|&a, &b| target.compare(&power(a, 1), &power(b, 1)));
    let by_projection = |trace: &mut Trace| {
        let (&least, others) = kept.split_first()?;
        let is_below = |&other: &usize| {
            target.compare(&power(least, monomial::MAX_EXPONENT), &power(other, 1)).is_lt()
        };
        others.iter().all(is_below).then_some(())?;
        let kept = kept.clone();
        run(basis.clone(), source, &[least], trace, move |algebra| {
            shape_basis(algebra, &kept, variables)
        })
    };
    trace.attempt(by_projection).unwrap_or_else(|| {
        let (target, multipliers) = (target.clone(), kept.clone());
        run(basis, source, &multipliers, trace, move |algebra| {
            let multiplications: Vec<_> =
                kept.iter().map(|&variable| algebra.multiplication(variable)).collect();
            Some(search(&algebra.kernel, algebra.dimension(), &multiplications, &target, &kept))
        })
        .expect("the search never fails")
    })
}

/// Applies a method to the quotient, now and in every replay.
pub fn run(
    basis: Image,
    order: &MonomialOrder,
    multipliers: &[usize],
    trace: &mut Trace,
    method: impl Fn(&Algebra) -> Option<Vec<Terms>> + Send + Sync + 'static,
) -> Option<Image> {
    let (field, variables) = (basis.field, basis.supports.variables);
    let (quotient, residues) = Quotient::new(basis, order, multipliers, trace);
    let solve = move |field, residues| {
        let members = method(&quotient.at(field, &residues))?;
        let supports = Supports::new(
            variables,
            members.iter().map(|terms| terms.iter().map(|term| term.0.as_slice())),
        );
        let residues =
            members.iter().map(|terms| terms.iter().map(|term| term.1).collect()).collect();
        Some(Image { field, supports, residues })
    };
    let result = solve(field, residues)?;
    let supports = result.supports.clone();
    trace.push(move |field, residues| {
        solve(field, residues)
            .filter(|image| image.supports == supports)
            .map(|image| image.residues)
    });
    Some(result)
}

/// The basis if the first of these variables generates the quotient, and the others exceed its powers.
fn shape_basis(algebra: &Algebra, kept: &[usize], variables: usize) -> Option<Vec<Terms>> {
    let field = algebra.kernel.field();
    let Projection { minimal, unit, numerators } =
        algebra.project(kept[0], &mut Random::for_input(&field));
    (minimal.degree() == algebra.dimension()).then_some(())?;
    let (negated_inverse, modulus) = (-&unit.inverse_modulo(&minimal)?, Modulus::new(&minimal));
    let terms = |coefficients: &[u64]| -> Terms {
        let nonzero = coefficients.iter().enumerate().rev().filter(|term| *term.1 != 0);
        nonzero
            .map(|(exponent, &value)| {
                (monomial::power(variables, kept[0], exponent as Exponent), value as u32)
            })
            .collect()
    };
    let linear = kept[1..].iter().map(|&variable| {
        let tail = modulus.multiply(&numerators[variable], &negated_inverse);
        [vec![(monomial::power(variables, variable, 1), 1)], terms(tail.coefficients())].concat()
    });
    Some([terms(minimal.coefficients())].into_iter().chain(linear).collect())
}

/// Visits monomials in increasing order; each is standard, or its normal form gives a member.
/// There is a multiplication for each kept variable, in coordinates whose first is that of 1.
pub fn search(
    kernel: &Kernel,
    dimension: usize,
    multiplications: &[impl Fn(&[i32]) -> Vec<i32>],
    order: &MonomialOrder,
    kept: &[usize],
) -> Vec<Terms> {
    let mut span = Span::new(kernel, dimension);
    let mut standard: Vec<(Vec<Exponent>, Vec<i32>)> = Vec::new();
    let mut members: Vec<Terms> = Vec::new();
    // Decreasing; each with a standard monomial and a kept variable whose product it is.
    let mut candidates = vec![(vec![0; order.variable_count()], None::<(usize, usize)>)];
    while let Some((exponents, origin)) = candidates.pop() {
        if members.iter().any(|member| monomial::divides(&member[0].0, &exponents)) {
            continue;
        }
        let element = match origin {
            Some((factor, slot)) => multiplications[slot](&standard[factor].1),
            None => (0..dimension).map(|index| (index == 0).into()).collect(),
        };
        if let Some(combination) = span.express_or_add(&element) {
            let tail = standard.iter().zip(combination).rev().filter(|term| term.1 != 0);
            let tail =
                tail.map(|((exponents, _), value)| (exponents.clone(), kernel.unsigned(-value)));
            members.push([(exponents, 1)].into_iter().chain(tail).collect());
            continue;
        }
        for (slot, &variable) in kept.iter().enumerate() {
            let mut product = exponents.clone();
            product[variable] += 1;
            if let Err(place) =
                candidates.binary_search_by(|other| order.compare(&product, &other.0))
            {
                candidates.insert(place, (product, Some((standard.len(), slot))));
            }
        }
        standard.push((exponents, element));
    }
    members
}

/// Independent vectors as a product `L*U` that grows by a row at a time. Both factors are stored
/// by columns, so that all the work is dot products.
struct Span<'a> {
    kernel: &'a Kernel,
    /// Below the diagonal, whose inverses are apart.
    lower: Vec<Vec<i32>>,
    inverses: Vec<i32>,
    /// A pivot column stops above its 1.
    upper: Vec<Vec<i32>>,
    pivots: Vec<usize>,
    others: Vec<usize>,
}

impl<'a> Span<'a> {
    fn new(kernel: &'a Kernel, dimension: usize) -> Span<'a> {
        crate::control::reserve(8 * (dimension as u128).pow(2));
        let (upper, others) = (vec![Vec::new(); dimension], (0..dimension).collect());
        Span { kernel, lower: Vec::new(), inverses: Vec::new(), upper, pivots: Vec::new(), others }
    }

    /// The coefficients of a vector in terms of those added; if there are none, it is added.
    fn express_or_add(&mut self, vector: &[i32]) -> Option<Vec<i32>> {
        let kernel = self.kernel;
        let less_dot = |value: i32, left: &[i32], right: &[i32]| {
            kernel.reduce(i64::from(value) - i64::from(kernel.dot(left, right)))
        };
        let times = |left: i32, right: i32| kernel.reduce(i64::from(left) * i64::from(right));
        let mut factors = Vec::with_capacity(self.pivots.len());
        for &pivot in &self.pivots {
            factors.push(less_dot(vector[pivot], &self.upper[pivot], &factors));
        }
        let mut rest: Vec<i32> = self
            .others
            .iter()
            .map(|&place| less_dot(vector[place], &self.upper[place], &factors))
            .collect();
        let Some(position) = rest.iter().position(|&value| value != 0) else {
            for index in (0..factors.len()).rev() {
                factors[index] = times(
                    less_dot(factors[index], &self.lower[index], &factors[index + 1..]),
                    self.inverses[index],
                );
            }
            return Some(factors);
        };
        let inverse = kernel.inverse(rest.swap_remove(position));
        self.pivots.push(self.others.swap_remove(position));
        self.others
            .iter()
            .zip(rest)
            .for_each(|(&place, value)| self.upper[place].push(times(value, inverse)));
        self.lower.iter_mut().zip(factors).for_each(|(column, factor)| column.push(factor));
        self.lower.push(Vec::new());
        self.inverses.push(inverse);
        None
    }
}
