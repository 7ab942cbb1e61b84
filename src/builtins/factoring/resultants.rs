//! Resultants and remainder sequences.

use crate::builtins::algebra::in_flat_ring;
use crate::builtins::prelude::*;
use crate::poly::resultant::{
    Forms, FormsError, resultant, subresultants, sylvester_matrix, u_resultant,
};
use crate::poly::{Element, Polynomial, PolynomialRing, Ring};

const TWO_AND_VARIABLE: &str = "RingElement|Number, RingElement|Number, RingElement";

pub static BUILTINS: &[Builtin] = &[
    method("resultant", TWO_AND_VARIABLE, |call| {
        let (ring, [left, right], variable) = in_variable(call)?;
        Ok(eliminated(&ring, &resultant(&left, &right, variable)))
    })
    .doc("resultant(f, g, x)", "The determinant of the Sylvester matrix of f and g as polynomials in x.")
    .example("QQ[x,y]; resultant(x*y - 1, x^2 + y^2 - 4, x)", "y^4-4*y^2+1"),
    method("discriminant", "RingElement, RingElement", |call| {
        let (ring, [polynomial], variable) = in_variable(call)?;
        Ok(eliminated(&ring, &resultant(&polynomial, &polynomial.derivative(variable), variable)))
    })
    .doc("discriminant(f, x)", "The resultant of f and its derivative: the classical discriminant times the leading coefficient, up to sign.")
    .example("QQ[x,p,q]; discriminant(x^3 + p*x + q, x)", "4*p^3+27*q^2"),
    method("sylvesterMatrix", TWO_AND_VARIABLE, |call| {
        let (ring, [left, right], variable) = in_variable(call)?;
        let restore = |entry: &Element| {
            entry.as_polynomial().map_or_else(|| entry.clone(), |flat| ring.unflatten(flat).into())
        };
        Ok(sylvester_matrix(&left, &right, variable).map(&ring.clone().into(), restore).into())
    })
    .doc("sylvesterMatrix(f, g, x)", "The matrix whose rows hold the coefficients in x of the shifts of f and then of g.")
    .example("QQ[x,a]; sylvesterMatrix(x^2 + a, 2*x + 3, x)", "matrix {{1, 0, a}, {2, 3, 0}, {0, 2, 3}}"),
    method("subresultants", TWO_AND_VARIABLE, |call| {
        let (ring, [left, right], variable) = in_variable(call)?;
        require_exact(call, &ring)?;
        let sequence = subresultants(&left, &right, variable);
        Ok(Value::list(sequence.iter().map(|member| ring.unflatten(member))))
    })
    .doc("subresultants(f, g, x)", "The subresultant polynomials S_0, ..., S_(m-1), m being the smaller degree in x. S_0 is the resultant.")
    .example("QQ[x,p,q]; subresultants(x^3 + p*x + q, 3*x^2 + p, x)", "{4*p^3+27*q^2, 6*x*p+9*q}"),
    method("pseudoRemainder", "RingElement|Number, RingElement", pseudo_remainder)
        .doc("pseudoRemainder(f, g)", "The remainder, in the first variable of g, of f times a power of the leading coefficient of g.")
        .example("QQ[x,y]; pseudoRemainder(x^3 + y, x*y + 1)", "y^4-1"),
    method("macaulayResultant", "VisibleList|Ideal|Matrix, VisibleList|RingElement", |call| {
        let system = System::read(call)?;
        system.result(Forms::new(&system.polynomials, &system.variables).map(|forms| forms.resultant()))
    })
    .doc("macaulayResultant(L, vs)", "The resultant of n forms in the n variables vs. It is zero when they have a common zero in projective space.")
    .example("QQ[x,y,z,a]; macaulayResultant({x^2, y + z, y + a*z}, {x,y,z})", "a^2-2*a+1"),
    method("generalizedCharacteristicPolynomial", "VisibleList|Ideal|Matrix, VisibleList|RingElement, RingElement", |call| {
        let system = System::read(call)?;
        let s = system.further_variables(call, 1)?[0];
        system.result(Forms::new(&system.polynomials, &system.variables).map(|forms| forms.perturbed(s).resultant()))
    })
    .doc("generalizedCharacteristicPolynomial(L, vs, s)", "Canny's polynomial: the Macaulay resultant of the forms f_i - s*x_i^(d_i).")
    .example("QQ[x,y,s]; generalizedCharacteristicPolynomial({2*x + y, x + 2*y}, {x,y}, s)", "s^2-4*s+3"),
    method("uResultant", "VisibleList|Ideal|Matrix, VisibleList|RingElement, VisibleList", |call| {
        let system = System::read(call)?;
        let us = system.further_variables(call, system.variables.len() + 1)?;
        system.result(u_resultant(&system.polynomials, &system.variables, &us))
    })
    .doc("uResultant(L, vs, us)", "For n polynomials in the n variables vs, a product with one factor u_0 + u_1*a_1 + ... for each solution a.")
    .example("QQ[x,u,v]; uResultant({x^2 - 2}, {x}, {u,v})", "u^2-2*v^2"),
];

/// The common ring of the arguments; the first `N` of them in its flat ring; and the index there of
/// the last.
fn in_variable<const N: usize>(call: &Call) -> Outcome<(PolynomialRing, [Polynomial; N], usize)> {
    let (ring, polynomials) = call.polynomials(call.all())?;
    let variable = flat_variables(call, N, &ring)?[0];
    Ok((ring, std::array::from_fn(|index| polynomials[index].flatten()), variable))
}

/// The indices in the flat ring of the distinct variables at this position of the call.
fn flat_variables(call: &Call, position: usize, ring: &PolynomialRing) -> Outcome<Vec<usize>> {
    let (zero, mut indices) = (Value::from(ring.zero()), Vec::new());
    for item in call.get(position).into_iter().flat_map(Argument::spliced) {
        call.polynomial_in(item, ring)?;
        let (index, _) = in_flat_ring(call, item, item.with(&zero))?;
        if indices.contains(&index) {
            return Err(item.error(format!("{} is listed twice", call.brief(&item))));
        }
        indices.push(index);
    }
    Ok(indices)
}

/// As in Macaulay2, eliminating the only variable of `A[x]` lands in `A` if that has variables.
fn eliminated(ring: &PolynomialRing, flat: &Polynomial) -> Value {
    let result = ring.unflatten(flat);
    let is_tower =
        matches!(ring.coefficients(), Ring::Polynomials(base) if !base.is_declared_field());
    if is_tower && ring.variable_count() == 1 && result.is_constant() {
        return result.coefficient_of(&[0]).into();
    }
    result.into()
}

fn require_exact(call: &Call, ring: &PolynomialRing) -> Outcome<()> {
    if ring.coefficients().is_exact() {
        return Ok(());
    }
    Err(call.error("this needs exact coefficients, not floating-point numbers"))
}

fn pseudo_remainder(call: &Call) -> Outcome {
    let ((ring, pair), [_, place]) = (call.polynomials(call.all())?, call.arguments()?);
    let (dividend, divisor) = (pair[0].flatten(), pair[1].flatten());
    match divisor.variables().first() {
        Some(&main) => {
            Ok(ring.unflatten(&dividend.sparse_pseudo_remainder(&divisor, main).0).into())
        }
        None if divisor.is_zero() => Err(place.error("division by zero")),
        None => Ok(ring.zero().into()),
    }
}

/// The polynomials and the variables of a multivariate resultant, in the flat ring.
struct System<'a> {
    ring: PolynomialRing,
    polynomials: Vec<Polynomial>,
    variables: Vec<usize>,
    place: Argument<'a>,
}

impl<'a> System<'a> {
    fn read(call: &Call<'a>) -> Outcome<System<'a>> {
        let place = call.argument()?;
        let ideal = call.ideal(place)?;
        let ring = ideal.ring().clone();
        require_exact(call, &ring)?;
        let polynomials = ideal.generators().iter().map(Polynomial::flatten).collect();
        Ok(System { variables: flat_variables(call, 1, &ring)?, ring, polynomials, place })
    }

    /// The variables of the third argument, which must be others than those eliminated.
    fn further_variables(&self, call: &Call, count: usize) -> Outcome<Vec<usize>> {
        let ([_, _, place], further) = (call.arguments()?, flat_variables(call, 2, &self.ring)?);
        if further.len() != count {
            return Err(place.error(format!("expected {count} variables, found {}", further.len())));
        }
        match further.iter().find(|index| self.variables.contains(index)) {
            Some(&index) => Err(place.error(format!(
                "{} is one of the variables that are eliminated",
                self.ring.flat().names()[index]
            ))),
            None => Ok(further),
        }
    }

    fn result(&self, flat: Result<Polynomial, FormsError>) -> Outcome {
        flat.map(|flat| self.ring.unflatten(&flat).into()).map_err(|error| self.place.error(error))
    }
}
