//! Greatest common divisors of polynomials.

use super::{Element, Polynomial};

/// The gcd in a flat ring over the integers or a field: with a positive lead over the integers,
/// and otherwise [normalized](Polynomial::normalized). By primitive remainder sequences.
pub fn gcd(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let content = match (left.content(), right.content()) {
        (Element::Integer(a), Element::Integer(b)) => Element::Integer(a.gcd(&b)),
        _ => left.ring().coefficients().one(),
    };
    primitive_gcd(&left.normalized(), &right.normalized()).scale(&content)
}

fn primitive_gcd(left: &Polynomial, right: &Polynomial) -> Polynomial {
    if left.is_zero() || right.is_zero() {
        return (left + right).normalized();
    }
    if left.is_constant() || right.is_constant() {
        return left.ring().one();
    }
    let variable = left.variables()[0];
    let split = |whole: &Polynomial| {
        let coefficients = whole.collect_in(variable).into_iter();
        let content = coefficients
            .fold(whole.ring().zero(), |common, (_, next)| primitive_gcd(&common, &next));
        (whole.div_rem(&content).0.normalized(), content)
    };
    let ((mut dividend, left_content), (mut divisor, right_content)) = (split(left), split(right));
    while !divisor.is_zero() {
        let degree = divisor.degree_in(variable);
        let initial = divisor.coefficient_in(variable, degree);
        while let Some(gap) =
            dividend.degree_in(variable).checked_sub(degree).filter(|_| !dividend.is_zero())
        {
            let top = dividend.coefficient_in(variable, degree + gap).shift(variable, gap);
            dividend = dividend * &initial - top * &divisor;
        }
        dividend = std::mem::replace(&mut divisor, split(&dividend).0);
    }
    (dividend * primitive_gcd(&left_content, &right_content)).normalized()
}
