//! Proving a basis that modular or probabilistic steps produced, in exact arithmetic.

use super::buchberger::buchberger;
use super::homogenized::Homogenized;
use super::{Problem, is_groebner_basis};
use crate::control::Random;
use crate::number::RandomPrimes;
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing, Ring};

/// The candidate if it can be proved to be the reduced basis, else the result of Buchberger's algorithm.
pub fn confirm(problem: Problem, candidate: Vec<Polynomial>) -> Vec<Polynomial> {
    let Problem { ring, generators, .. } = problem;
    let is_proved = *ring.coefficients() == Ring::Rationals
        && proved_graded_basis(ring, generators).is_some_and(|(graded, basis)| {
            let moved = |list: &[Polynomial], ring| {
                list.iter().map(|it| it.reorder(ring)).collect::<Vec<_>>()
            };
            moved(&basis, ring) == candidate
                || is_groebner_basis(ring, &candidate, generators)
                    && is_groebner_basis(&graded, &basis, &moved(&candidate, &graded))
        });
    if is_proved { candidate } else { buchberger(ring, generators) }
}

/// The basis in grevlex, by way of the homogenised generators.
///
/// Let `G` be a Gröbner basis of an ideal that contains the homogeneous ideal `I`. Reduction modulo
/// a prime can only make `I` smaller in each degree, so if it has the leading monomials of `G`
/// there, the two ideals are equal (Arnold, "Modular algorithms for computing Gröbner bases", 2003).
fn proved_graded_basis(
    ring: &PolynomialRing,
    generators: &[Polynomial],
) -> Option<(PolynomialRing, Vec<Polynomial>)> {
    let graded = ring.with_order(MonomialOrder::grevlex(ring.variable_count()));
    let homogenized = Homogenized::new(&graded, generators);
    let Homogenized { ring: cone, forms, .. } = &homogenized;
    let basis = Problem::new(cone, forms).solve();
    let field = Ring::Prime(RandomPrimes::new(61, Random::for_input(generators)).draw());
    let residues = cone.with_coefficients(field.clone());
    let image = |form: &Polynomial| {
        form.map_coefficients(&residues, |value| {
            field.integer(value.to_rational().unwrap_or_default().to_integer())
        })
    };
    let witness = buchberger(&residues, &forms.iter().map(image).collect::<Vec<_>>());
    let has_same_leads = witness
        .iter()
        .map(Polynomial::lead_monomial)
        .eq(basis.iter().map(Polynomial::lead_monomial));
    (has_same_leads && is_groebner_basis(cone, &basis, forms))
        .then(|| (graded.clone(), homogenized.affine_basis(&basis)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{parse_list, ring};

    #[test]
    fn a_basis_of_a_larger_or_smaller_ideal_is_not_confirmed() {
        let ring = ring(0, "x,y").with_order(MonomialOrder::lex(2));
        let generators = parse_list(&ring, "x*y - 1, x^2 - y");
        assert!(proved_graded_basis(&ring, &generators).is_some());
        for wrong in ["1", "y - 1, x - 1", "y^3 - 1", "x*y - 1, x^2 - y"] {
            let confirmed = confirm(Problem::new(&ring, &generators), parse_list(&ring, wrong));
            assert_eq!(confirmed, parse_list(&ring, "y^3 - 1, x - y^2"));
        }
    }
}
