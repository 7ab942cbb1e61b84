//! The methods for resultants against determinants and against one another.

use super::*;
use crate::control::Random;
use crate::poly::testing::{parse, parse_list, random_polynomial, ring};

#[test]
fn interpolation_and_subresultants_agree_with_sylvester_s_determinant() {
    let (mut random, mut interpolated) = (Random::new(1), 0);
    for (characteristic, names) in [(0, "x"), (0, "x,y"), (0, "y,x,z"), (101, "x,y"), (2, "x,y")] {
        let ring = ring(characteristic, names);
        for terms in [3, 4, 8, 12, 12, 12] {
            let [f, g] = [6, 5].map(|degree| random_polynomial(&ring, terms, degree, &mut random));
            if f.degree_in(0) == 0 || g.degree_in(0) == 0 {
                continue;
            }
            let expected = determinant(&sylvester_matrix(&f, &g, 0));
            assert_eq!(subresultants(&f, &g, 0)[0], expected);
            assert_eq!(resultant(&f, &g, 0), expected);
            interpolated += usize::from(modular::resultant(&f, &g, 0).is_some());
        }
    }
    assert!(interpolated >= 8);
}

#[test]
fn high_degrees_and_vanishing_leads_keep_the_sign() {
    let ring = ring(101, "x,y");
    for (f, g) in
        [("x^71+3*x^7+x+2", "2*x^69-x^4+5"), ("x^3*y^3-x^3*y+x*y+2", "x^5*y^2+x^5*y+x^4-x+y")]
    {
        let (f, g) = (parse(&ring, f), parse(&ring, g));
        for offset in [0, 1, 50, 99, 100] {
            let [f, g] =
                [&f, &g].map(|h| h.substitute(1, &(ring.variable(1) + ring.integer(offset))));
            assert_eq!(
                modular::resultant(&f, &g, 0),
                Some(subresultants(&f, &g, 0).swap_remove(0))
            );
        }
    }
}

#[test]
fn macaulay_s_resultant_is_multiplicative_even_where_the_minor_vanishes() {
    let ring = ring(0, "x,y,z,a");
    let of = |forms: &[&Polynomial]| {
        Forms::new(&forms.iter().copied().cloned().collect::<Vec<_>>(), &[0, 1, 2])
            .unwrap()
            .resultant()
    };
    for text in ["y+a*z, y-z, z^2+x*y, x^2+y*z", "x+2*y+z, a*x-z, x^2+y^2-3*z^2, x*y+z^2+x*z"] {
        let [f, g, p, q] = &parse_list(&ring, text)[..] else { unreachable!() };
        assert!(!of(&[f, p, q]).is_zero());
        assert_eq!(of(&[&(f * g), p, q]), of(&[f, p, q]) * of(&[g, p, q]));
    }
}
