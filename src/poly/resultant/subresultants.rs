//! The subresultant sequence, by Ducos's algorithm with Lazard's powers, which keeps every
//! intermediate coefficient about as small as a product of two results.

use crate::control;
use crate::poly::Polynomial;

/// The subresultant polynomials `S_0, ..., S_(m-1)` in `variable`, `m` being the smaller degree.
/// They are signed as minors of Sylvester's matrix with the rows of `left` first. The coefficients
/// are exact.
pub fn subresultants(left: &Polynomial, right: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let (p, q) = (left.degree_in(variable), right.degree_in(variable));
    if p < q {
        let swapped = (0..).zip(subresultants(right, left, variable));
        return swapped.map(|(j, s)| if (p - j) & (q - j) & 1 == 1 { -s } else { s }).collect();
    }
    let sequence = ordered_sequence(&left.flatten(), &right.flatten(), variable);
    sequence.iter().map(|member| left.ring().unflatten(member)).collect()
}

/// The sequence in a domain, where `higher` has at least the degree of `lower`.
fn ordered_sequence(higher: &Polynomial, lower: &Polynomial, variable: usize) -> Vec<Polynomial> {
    let degree = |polynomial: &Polynomial| polynomial.degree_in(variable) as usize;
    control::reserve(degree(lower) as u128 * size_of::<Polynomial>() as u128);
    let mut sequence = vec![lower.ring().zero(); degree(lower)];
    if sequence.is_empty() {
        return sequence;
    }
    let gap = (degree(higher) - degree(lower)) as u64;
    let mut principal = lower.lead_in(variable).pow(gap);
    let (remainder, steps) = higher.sparse_pseudo_remainder(&-lower, variable);
    let mut next = remainder * (-lower.lead_in(variable)).pow(gap + 1 - u64::from(steps));
    let mut regular = lower.clone();
    while !next.is_zero() {
        let defect = degree(&regular) - degree(&next) - 1;
        let scaled = lazard(&next, &principal, defect, variable);
        sequence[degree(&regular) - 1] = next.clone();
        sequence[degree(&next)] = scaled.clone();
        if degree(&next) == 0 {
            break;
        }
        next = ducos(&regular, &next, &scaled, &principal, variable);
        (principal, regular) = (scaled.lead_in(variable), scaled);
    }
    sequence
}

/// The regular subresultant `(lead / principal)^defect * defective`.
fn lazard(
    defective: &Polynomial,
    principal: &Polynomial,
    defect: usize,
    variable: usize,
) -> Polynomial {
    if defect == 0 {
        return defective.clone();
    }
    let lead = defective.lead_in(variable);
    let power = (1..defect).fold(lead.clone(), |power, _| (power * &lead).cofactor(principal));
    (power * defective).cofactor(principal)
}

/// The subresultant below `scaled`, the regular multiple of the one that `follows` on `regular`.
fn ducos(
    regular: &Polynomial,
    follows: &Polynomial,
    scaled: &Polynomial,
    principal: &Polynomial,
    variable: usize,
) -> Polynomial {
    let (high, low) = (regular.degree_in(variable), follows.degree_in(variable));
    let lead = follows.lead_in(variable);
    // `power` is the remainder by `follows` of `x^exponent` times the lead of `scaled`.
    let mut power = -scaled.tail_in(variable);
    let mut sum = regular.select_terms(|_, exponents| exponents[variable] < low)
        * scaled.lead_in(variable)
        + regular.coefficient_in(variable, low) * &power;
    let overflow = |power: &Polynomial| power.coefficient_in(variable, low - 1) * follows;
    for exponent in low + 1..high {
        power = power.shift(variable, 1) - overflow(&power).cofactor(&lead);
        sum += regular.coefficient_in(variable, exponent) * &power;
    }
    let reduced = power.shift(variable, 1) + sum.cofactor(&regular.lead_in(variable));
    let result = (reduced * lead - overflow(&power)).cofactor(principal);
    if (high - low) % 2 == 0 { -result } else { result }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{parse, parse_list, ring};

    #[test]
    fn defective_and_exchanged_sequences_have_the_signs_of_the_minors() {
        let ring = ring(0, "x,p,q");
        for (left, right, expected) in [
            (
                "x^8+x^6-3*x^4-3*x^3+8*x^2+2*x-5",
                "3*x^6+5*x^4-4*x^2-9*x+21",
                "260708, 9326*x-12300, 169*x^2+325*x-637, 65*x^2+125*x-245, 25*x^4-5*x^2+15, 15*x^4-3*x^2+9",
            ),
            ("x^3+p*x+q", "3*x^2+p", "4*p^3+27*q^2, 6*x*p+9*q"),
            ("p*x-1", "x^3-q", "-p^3*q+1"),
        ] {
            let sequence = subresultants(&parse(&ring, left), &parse(&ring, right), 0);
            assert_eq!(sequence, parse_list(&ring, expected));
        }
    }
}
