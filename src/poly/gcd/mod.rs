//! Greatest common divisors of polynomials.
//!
//! Images in one variable bound the gcd's degrees, which settles most small cases at once. The
//! rest are interpolated from images, and every result is proven by division.

mod algebraic;
mod images;
#[cfg(test)]
mod tests;

use super::lifting::{Attempt, Source, Unfolding, coefficient_bits, is_over_numbers};
use super::{Element, Exponent, Polynomial, monomial};
use crate::control::{self, Random};
use crate::number::{PrimeField, RandomPrimes, Rational};
use images::{DegreeBounds, Euclid, ScaledGcd};
use rustc_hash::FxHashMap;

/// The first prime for degree bounds, which are valid at any prime. Later ones are random.
const FIRST_PRIME: u64 = 2_147_483_629;

/// The gcd in a flat ring over the integers or a field: with a positive lead over the integers,
/// and otherwise [normalized](Polynomial::normalized). Over inexact numbers, only monomials count.
pub fn gcd(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let common = primitive_gcd(left, right);
    if common.ring().coefficients().is_field() {
        common
    } else {
        common.scale(&content_gcd(left, right))
    }
}

/// The product divided by the [`gcd`].
pub fn lcm(left: &Polynomial, right: &Polynomial) -> Polynomial {
    if left.is_zero() { left.clone() } else { left.cofactor(&gcd(left, right)) * right }
}

/// The normalized gcd of a list that is not empty. Short members come first, as they end it early.
fn gcd_of_all(mut polynomials: Vec<Polynomial>) -> Polynomial {
    polynomials.sort_by_key(Polynomial::len);
    let mut common = polynomials[0].normalized();
    for next in &polynomials[1..] {
        if common.is_one() {
            break;
        }
        common = primitive_gcd(&common, next);
    }
    common
}

impl Polynomial {
    /// The quotient by a polynomial that is known to divide this one.
    pub fn cofactor(&self, divisor: &Polynomial) -> Polynomial {
        self.divide_exactly(divisor).unwrap_or_else(|| {
            control::refuse(
                "a division is not exact: the ring must be an exact one without zero-divisors",
            )
        })
    }

    /// The largest monomial that divides this nonzero polynomial.
    pub fn monomial_content(&self) -> Vec<Exponent> {
        let mut lowest = self.lead_monomial().to_vec();
        for exponents in self.monomials() {
            lowest.iter_mut().zip(exponents).for_each(|(low, &exponent)| *low = exponent.min(*low));
        }
        lowest
    }

    /// The quotient by a monomial that divides this polynomial.
    pub fn lowered(&self, by: &[Exponent]) -> Polynomial {
        if monomial::is_one(by) { self.clone() } else { self.map_exponents(|v, e| e - by[v]) }
    }

    /// Replaces each exponent by its image, which may depend on the variable.
    pub fn map_exponents(&self, image: impl Fn(usize, Exponent) -> Exponent) -> Polynomial {
        self.map_monomials(self.ring(), |old, new| {
            new.iter_mut()
                .enumerate()
                .for_each(|(variable, e)| *e = image(variable, old[variable]));
        })
    }

    /// The coefficients of this polynomial as one in the chosen variables.
    fn coefficients_in(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<Polynomial> {
        let (mut positions, mut groups) = (FxHashMap::default(), Vec::new());
        for (exponents, value) in self.terms() {
            let part = |chosen: bool| -> Vec<Exponent> {
                let kept = |(variable, &e)| if is_chosen(variable) == chosen { e } else { 0 };
                exponents.iter().enumerate().map(kept).collect()
            };
            let position = *positions.entry(part(true)).or_insert_with(|| {
                groups.push(super::Builder::new(self.ring()));
                groups.len() - 1
            });
            groups[position].push(&part(false), value.into_owned());
        }
        groups.into_iter().map(super::Builder::finish_sorted).collect()
    }

    /// The normalized gcd of the coefficients of this nonzero polynomial in one variable.
    pub fn content_in(&self, variable: usize) -> Polynomial {
        gcd_of_all(self.collect_in(variable).into_iter().map(|group| group.1).collect())
    }

    /// The normalized quotient by [`Polynomial::content_in`].
    pub fn primitive_in(&self, variable: usize) -> Polynomial {
        self.cofactor(&self.content_in(variable)).normalized()
    }

    /// The number of terms that have the highest power of the variable.
    pub fn lead_length_in(&self, variable: usize) -> usize {
        let degree = self.degree_in(variable);
        self.monomials().filter(|exponents| exponents[variable] == degree).count()
    }
}

/// The gcd of all the integer coefficients; 1 over other rings.
fn content_gcd(left: &Polynomial, right: &Polynomial) -> Element {
    let integer =
        |polynomial: &Polynomial| polynomial.content().to_rational().map(Rational::into_raw);
    let contents = is_over_numbers(left).then(|| integer(left).zip(integer(right))).flatten();
    left.ring().coefficients().integer(contents.map_or(1.into(), |(a, b)| a.0.gcd(&b.0)))
}

fn primitive_gcd(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let ring = left.ring();
    if left.is_zero() || right.is_zero() {
        return (left + right).normalized();
    }
    if left.is_constant() || right.is_constant() {
        return ring.one();
    }
    let lowest = [left, right].map(Polynomial::monomial_content);
    let shared = monomial::gcd(&lowest[0], &lowest[1]);
    if left.len() == 1 || right.len() == 1 || !ring.coefficients().is_exact() {
        return ring.monomial(&shared);
    }
    let (left, right) = (left.lowered(&lowest[0]), right.lowered(&lowest[1]));
    let common = match Unfolding::of_parameters(ring) {
        Some(view) => view.fold(&gcd(&view.unfold(&left), &view.unfold(&right))).normalized(),
        None => deflated_gcd(&left.normalized(), &right.normalized()),
    };
    if monomial::is_one(&shared) { common } else { common * ring.monomial(&shared) }
}

/// Replaces `x^k` by `x` where no other power occurs. The arguments are normalized and have no
/// monomial factor.
fn deflated_gcd(left: &Polynomial, right: &Polynomial) -> Polynomial {
    if left == right {
        return left.clone();
    }
    if let Some((linear, other)) =
        [(left, right), (right, left)].iter().find(|pair| pair.0.total_degree() == 1)
    {
        return if other.divide_exactly(linear).is_some() {
            (*linear).clone()
        } else {
            left.ring().one()
        };
    }
    let mut steps = vec![0; left.ring().variable_count()];
    for exponents in left.monomials().chain(right.monomials()) {
        let open = steps.iter_mut().zip(exponents).filter(|pair| *pair.0 != 1);
        open.for_each(|(step, &exponent)| *step = num_integer::gcd(*step, exponent));
    }
    let variables: Vec<usize> = monomial::variables(&steps).collect();
    if steps.iter().all(|&step| step <= 1) {
        return modular_gcd(left, right, &variables);
    }
    let [left, right] = [left, right].map(|f| f.map_exponents(|v, e| e / steps[v].max(1)));
    modular_gcd(&left, &right, &variables).map_exponents(|v, e| e * steps[v]).normalized()
}

fn modular_gcd(left: &Polynomial, right: &Polynomial, variables: &[usize]) -> Polynomial {
    if let ([variable], true) = (variables, is_over_numbers(left)) {
        let common = left.to_integral(*variable).gcd(&right.to_integral(*variable));
        return common.in_ring(left.ring(), *variable);
    }
    if let Some(common) = algebraic::over_number_field(left, right) {
        return common;
    }
    let source = Source { polynomials: &[left, right], variables };
    Attempt::repeat(Random::for_input(&(left, right)), |attempt| {
        let bounds = match (variables.len(), is_over_numbers(left), attempt.number) {
            (1, ..) => return attempt.in_field(source, &Euclid),
            (_, false, _) => attempt.in_large_field(source, 1, &DegreeBounds),
            (_, true, 0) => attempt.modulo(PrimeField::new(FIRST_PRIME), source, &DegreeBounds),
            (_, true, _) => {
                let field = RandomPrimes::new(62, attempt.random.split()).draw();
                attempt.modulo(field, source, &DegreeBounds)
            }
        };
        let mut degrees = vec![0; left.ring().variable_count()];
        variables.iter().zip(bounds).for_each(|(&variable, bound)| degrees[variable] = bound);
        bounded_gcd(left, right, variables, &degrees, attempt)
    })
}

/// The gcd, if with luck its degrees reach their upper bounds.
fn bounded_gcd(
    left: &Polynomial,
    right: &Polynomial,
    variables: &[usize],
    bounds: &[Exponent],
    attempt: &mut Attempt,
) -> Option<Polynomial> {
    if monomial::is_one(bounds) {
        return Some(left.ring().one());
    }
    for (part, whole) in [(left, right), (right, left)] {
        if part.degrees() == bounds && whole.divide_exactly(part).is_some() {
            return Some(part.normalized());
        }
    }
    let content = |is_chosen: &dyn Fn(usize) -> bool| {
        gcd_of_all([left, right].iter().flat_map(|f| f.coefficients_in(is_chosen)).collect())
    };
    if variables.iter().any(|&variable| bounds[variable] == 0) {
        return Some(content(&|variable| bounds[variable] == 0));
    }
    let mut variables = variables.to_vec();
    variables.sort_by_cached_key(|&variable| {
        let shortest = left.lead_length_in(variable).min(right.lead_length_in(variable));
        (shortest, std::cmp::Reverse(bounds[variable]))
    });
    let primitive = interpolated_gcd(left, right, &variables, bounds, attempt)?;
    if primitive.degrees() == bounds {
        return Some(primitive);
    }
    Some(primitive * content(&|variable| variable == variables[0]))
}

/// The part of the gcd that is primitive in the first of the variables.
fn interpolated_gcd(
    left: &Polynomial,
    right: &Polynomial,
    variables: &[usize],
    bounds: &[Exponent],
    attempt: &mut Attempt,
) -> Option<Polynomial> {
    let main = variables[0];
    let (left_lead, right_lead) = (left.lead_in(main), right.lead_in(main));
    let lead = primitive_gcd(&left_lead, &right_lead).scale(&content_gcd(&left_lead, &right_lead));
    let source = Source { polynomials: &[left, right, &lead], variables };
    let task = ScaledGcd { bounds: variables.iter().map(|&v| bounds[v] as usize).collect() };
    let prove = |scaled: &[Polynomial]| {
        let common = scaled[0].primitive_in(main);
        let divides = |whole: &Polynomial| whole.divide_exactly(&common).is_some();
        (common.degree_in(main) == bounds[main] && divides(left) && divides(right))
            .then_some(common)
    };
    if is_over_numbers(left) {
        // Mahler's bound, since the scaled gcd divides the product of `lead` and `left`.
        let bits = 2 * (coefficient_bits(left) + monomial::degree(&left.degrees()) + 32);
        return attempt.over_integers(source, bits, &task, prove);
    }
    prove(&attempt.in_large_field(source, left.total_degree() as usize / 4, &task)?)
}
