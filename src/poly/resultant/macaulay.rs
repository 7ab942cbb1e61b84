//! The resultant of `n` forms in `n` variables, as Macaulay's quotient of two determinants.

use super::determinant;
use crate::control;
use crate::poly::{Builder, Exponent, Matrix, MonomialOrder, Polynomial, PolynomialRing, monomial};
use indexmap::IndexSet;

/// Why polynomials have no resultant. Positions count from 0.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum FormsError {
    #[error("expected as many polynomials as variables, at least one, found {0} and {1}")]
    Count(usize, usize),
    #[error("polynomial number {} is not homogeneous in the given variables", .0 + 1)]
    Inhomogeneous(usize),
    #[error("polynomial number {} has no positive degree in the given variables", .0 + 1)]
    Constant(usize),
}

/// As many forms of positive degree as they have variables. Other variables are parameters.
pub struct Forms {
    forms: Vec<Polynomial>,
    variables: Vec<usize>,
    degrees: Vec<Exponent>,
}

impl Forms {
    /// The variables are distinct.
    pub fn new(forms: &[Polynomial], variables: &[usize]) -> Result<Forms, FormsError> {
        if forms.len() != variables.len() || forms.is_empty() {
            return Err(FormsError::Count(forms.len(), variables.len()));
        }
        let degree = |(position, form): (usize, &Polynomial)| {
            let mut degrees =
                form.monomials().map(|m| variables.iter().map(|&v| u64::from(m[v])).sum());
            match degrees.next().unwrap_or(0) {
                first if degrees.any(|other: u64| other != first) => {
                    Err(FormsError::Inhomogeneous(position))
                }
                0 => Err(FormsError::Constant(position)),
                degree => Ok(monomial::checked(degree)),
            }
        };
        let degrees = forms.iter().enumerate().map(degree).collect::<Result<_, _>>()?;
        Ok(Forms { forms: forms.to_vec(), variables: variables.to_vec(), degrees })
    }

    /// The resultant, normalised so that powers of the variables in turn give 1.
    pub fn resultant(&self) -> Polynomial {
        let ring = self.forms[0].ring();
        let flat = self.with(self.forms.iter().map(Polynomial::flatten));
        ring.unflatten(&flat.quotient().unwrap_or_else(|| {
            // After Canny's perturbation the minor is a characteristic polynomial, so not zero.
            let (wider, extra) = with_new_variable(ring.flat());
            let widened = self.with(flat.forms.iter().map(|form| form.reorder(&wider)));
            let perturbed = widened.perturbed(extra).resultant();
            perturbed.coefficient_in(extra, 0).reorder(ring.flat())
        }))
    }

    /// The forms `f_i - s * x_i^(d_i)`, whose resultant is Canny's generalized characteristic
    /// polynomial.
    pub fn perturbed(&self, s: usize) -> Forms {
        let powers = self.variables.iter().zip(&self.degrees);
        let perturb = |(form, (&x, &degree)): (&Polynomial, _)| {
            form - form.ring().variable(s).shift(x, degree)
        };
        self.with(self.forms.iter().zip(powers).map(perturb))
    }

    fn with(&self, forms: impl Iterator<Item = Polynomial>) -> Forms {
        Forms {
            forms: forms.collect(),
            variables: self.variables.clone(),
            degrees: self.degrees.clone(),
        }
    }

    /// Macaulay's determinant over its extraneous minor, unless that vanishes.
    fn quotient(&self) -> Option<Polynomial> {
        let ring = self.forms[0].ring();
        let critical = monomial::degree(&self.degrees) + 1 - self.degrees.len() as u64;
        let monomials = monomials_of_degree(self.degrees.len(), monomial::checked(critical));
        let mut matrix = Matrix::zero(&ring.clone().into(), monomials.len(), monomials.len());
        let mut extraneous = Vec::new();
        for (row, exponents) in monomials.iter().enumerate() {
            let mut dividing = (0..exponents.len()).filter(|&i| exponents[i] >= self.degrees[i]);
            let index = dividing.next()?;
            extraneous.extend(dividing.next().map(|_| row));
            let mut shift = exponents.clone();
            shift[index] -= self.degrees[index];
            for (term, value) in self.forms[index].terms() {
                let (mut product, mut parameters) = (shift.clone(), term.to_vec());
                for (exponent, &variable) in product.iter_mut().zip(&self.variables) {
                    *exponent += std::mem::take(&mut parameters[variable]);
                }
                matrix[(row, monomials.get_index_of(&product)?)] +=
                    &ring.term(&parameters, value.into_owned()).into();
            }
        }
        let minor = determinant(&matrix.submatrix(&extraneous, &extraneous));
        (!minor.is_zero()).then(|| determinant(&matrix).cofactor(&minor))
    }
}

/// The resultant of the homogenised polynomials and `u_0 * h + u_1 * x_1 + ...`. There is one more
/// of the `us` than of the variables.
pub fn u_resultant(
    polynomials: &[Polynomial],
    variables: &[usize],
    us: &[usize],
) -> Result<Polynomial, FormsError> {
    if polynomials.len() != variables.len() || polynomials.is_empty() {
        return Err(FormsError::Count(polynomials.len(), variables.len()));
    }
    let ring = polynomials[0].ring();
    let (wider, h) = with_new_variable(ring.flat());
    let weights: Vec<i64> = (0..h).map(|variable| variables.contains(&variable).into()).collect();
    let mut linear = Builder::new(&wider);
    for (&u, &x) in us.iter().zip(std::iter::once(&h).chain(variables)) {
        let [u, x] = [u, x].map(|variable| monomial::power(h + 1, variable, 1));
        linear.push_product(&u, &x, wider.coefficients().one());
    }
    let homogenized = polynomials.iter().map(|f| f.flatten().homogenize(&wider, h, &weights));
    let forms: Vec<_> = homogenized.chain([linear.finish()]).collect();
    let resultant = Forms::new(&forms, &[variables, &[h]].concat())?.resultant();
    Ok(ring.unflatten(&resultant.reorder(ring.flat())))
}

/// A flat ring with one more variable at the end, and its index.
fn with_new_variable(ring: &PolynomialRing) -> (PolynomialRing, usize) {
    let names = [ring.names(), &["@".to_string()]].concat();
    let order = MonomialOrder::grevlex(names.len());
    (PolynomialRing::new(ring.coefficients().clone(), names, order), ring.variable_count())
}

fn monomials_of_degree(count: usize, degree: Exponent) -> IndexSet<Vec<Exponent>> {
    let mut partial = vec![(Vec::new(), degree)];
    for _ in 1..count {
        let length: usize = partial.iter().map(|(_, left)| *left as usize + 1).sum();
        control::poll();
        Matrix::check_shape(length, length);
        let extend = |(start, left): &(Vec<Exponent>, Exponent)| -> Vec<_> {
            (0..=*left).rev().map(|next| ([start, &[next][..]].concat(), left - next)).collect()
        };
        partial = partial.iter().flat_map(extend).collect();
    }
    partial.into_iter().map(|(start, left)| [start, vec![left]].concat()).collect()
}
