//! Quotients, saturations and radical membership (Cox, Little and O'Shea, sections 4.2 and 4.4).

use super::Ideal;
use super::bases::graded_ring;
use super::elimination::Elimination;
use crate::control;
use crate::groebner::Problem;
use crate::poly::{MonomialOrder, Polynomial, monomial};

impl Ideal {
    /// The polynomials whose product with `divisor` lies in this ideal.
    pub fn quotient_by(&self, divisor: &Polynomial) -> Ideal {
        if divisor.is_zero() {
            return Ideal::unit(self.ring());
        }
        let (flat, divisor) = (self.ring().flat(), divisor.flatten());
        let multiples =
            Ideal::new(flat, self.flat_generators()).intersect(&Ideal::principal(&divisor));
        self.image(
            multiples.generators().iter().map(|multiple| multiple.div_rem(&divisor).0.normalized()),
        )
    }

    pub fn quotient(&self, divisor: &Ideal) -> Ideal {
        Ideal::intersect_all(
            self.ring(),
            divisor.nonzero_generators().map(|generator| self.quotient_by(generator)),
        )
    }

    /// The polynomials whose product with some power of `divisor` lies in this ideal.
    pub fn saturate_by(&self, divisor: &Polynomial) -> Ideal {
        let flat = divisor.flatten();
        if flat.len() == 1
            && !control::explaining()
            && let Some(weights) = self.grading()
        {
            return self.divide_out(monomial::variables(flat.lead_monomial()).collect(), &weights);
        }
        let (elimination, generators) = self.inverting(divisor);
        elimination.contract(&generators)
    }

    pub fn saturate(&self, divisor: &Ideal) -> Ideal {
        Ideal::intersect_all(
            self.ring(),
            divisor.nonzero_generators().map(|generator| self.saturate_by(generator)),
        )
    }

    /// Whether some power of `polynomial` lies in this ideal.
    pub fn radical_contains(&self, polynomial: &Polynomial) -> bool {
        let (elimination, generators) = self.inverting(polynomial);
        let is_unit = Ideal::new(&elimination.ring, generators).is_unit();
        control::explain(|| {
            match is_unit.then(|| control::unexplained(|| self.least_power_inside(polynomial))) {
                Some(exponent) => format!(
                    "the basis is {{1}}, and indeed ({polynomial})^{exponent} has remainder 0 modulo I"
                ),
                None => format!(
                    "the basis is not {{1}}, so {polynomial} is nonzero at some solution of I"
                ),
            }
        });
        is_unit
    }

    /// The least `m >= 1` such that `polynomial^m` lies in this ideal.
    pub fn radical_exponent(&self, polynomial: &Polynomial) -> Option<u64> {
        self.radical_contains(polynomial).then(|| self.least_power_inside(polynomial))
    }

    /// For a member of the radical; by squaring and then bisection.
    fn least_power_inside(&self, polynomial: &Polynomial) -> u64 {
        let (ring, basis) = self.graded_basis();
        let mut squares = vec![basis.remainder(&polynomial.flatten().reorder(ring))];
        while let Some(last) = squares.last().filter(|last| !last.is_zero()) {
            squares.push(basis.remainder(&(last * last)));
        }
        let (mut outside, mut exponent) = (ring.one(), 0);
        for (bit, square) in squares.iter().enumerate().rev() {
            let product = basis.remainder(&(&outside * square));
            if !product.is_zero() {
                (outside, exponent) = (product, exponent + (1 << bit));
            }
        }
        exponent + 1
    }

    /// The saturation of a homogeneous ideal by some variables, by Bayer's method: in grevlex with a
    /// variable last, dividing each member of the basis by its largest power of that variable gives
    /// a basis of the saturation.
    fn divide_out(&self, mut pending: Vec<usize>, weights: &[i64]) -> Ideal {
        let (flat, mut generators, mut has_grown) =
            (self.ring().flat(), self.flat_generators(), false);
        while let Some(variable) = pending.pop() {
            let last = weights.len() - 1;
            let exchange = |index| {
                if index == variable {
                    last
                } else if index == last {
                    variable
                } else {
                    index
                }
            };
            let weights: Vec<i64> = (0..=last).map(|index| weights[exchange(index)]).collect();
            let exchanged = flat.with_order(MonomialOrder::weighted_grevlex(&weights));
            let moved: Vec<Polynomial> =
                generators.iter().map(|it| it.renumber(&exchanged, exchange)).collect();
            let basis = Problem::new(&exchanged, &moved).solve();
            // A variable in no leading monomial divides no zero, here or in a further saturation.
            let leads = |variable| {
                basis.iter().any(|member| member.lead_monomial()[exchange(variable)] > 0)
            };
            pending.retain(|&other| leads(other));
            if leads(variable) {
                let divide = |member: &Polynomial| {
                    member.map_monomials(flat, |old, new| {
                        new.copy_from_slice(old);
                        new[last] -= member.lead_monomial()[last];
                        new.swap(variable, last);
                    })
                };
                (generators, has_grown) = (basis.iter().map(divide).collect(), true);
            }
        }
        if !has_grown {
            return self.clone();
        }
        let graded = graded_ring(flat);
        let generators: Vec<Polynomial> = generators.iter().map(|it| it.reorder(&graded)).collect();
        Ideal::from_graded_basis(self.ring(), &graded, Problem::new(&graded, &generators).solve())
    }

    /// Rabinowitsch's ideal `I + (1 - t*f)`.
    fn inverting(&self, polynomial: &Polynomial) -> (Elimination, Vec<Polynomial>) {
        let (elimination, t) = Elimination::with_auxiliary(self.ring(), &[]);
        let inverse = elimination.ring.one() - &t * elimination.embed(polynomial);
        control::explain(|| {
            format!("add {inverse} to I: the new variable {t} stands for 1/({polynomial})")
        });
        let mut generators = elimination.embed_ideal(self);
        generators.push(inverse);
        (elimination, generators)
    }

    /// Positive degrees for which the generators are homogeneous: the order's own, or all 1.
    fn grading(&self) -> Option<Vec<i64>> {
        let (flat, generators) = (self.ring().flat(), self.flat_generators());
        let mut candidates =
            flat.order().grading().into_iter().chain([vec![1; flat.variable_count()]]);
        candidates
            .find(|weights| generators.iter().all(|generator| generator.is_homogeneous(weights)))
    }

    fn nonzero_generators(&self) -> impl Iterator<Item = &Polynomial> {
        self.generators().iter().filter(|generator| !generator.is_zero())
    }

    /// The ideal of this ring generated by polynomials of the flat ring.
    fn image(&self, flat: impl Iterator<Item = Polynomial>) -> Ideal {
        let images = flat.map(|generator| self.ring().unflatten(&generator));
        Ideal::new(self.ring(), images.filter(|image| !image.is_zero()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::poly::testing::{parse, parse_list, random_polynomial, ring};

    #[test]
    fn saturation_is_the_limit_of_quotients() {
        let mut random = Random::new(13);
        let ring = ring(101, "x,y,z");
        for round in 0..24 {
            let divisor = parse(&ring, ["x*y", "z", "x+y-1"][round % 3]);
            let generators = [2, 1].map(|exponent| {
                let generator = random_polynomial(&ring, 3, 2, &mut random);
                divisor.pow(exponent)
                    * if round % 2 == 0 {
                        generator.homogenize(&ring, 2, &[1; 3])
                    } else {
                        generator
                    }
            });
            let ideal = Ideal::new(&ring, generators.into());
            let limit = (0..9).fold(ideal.clone(), |quotient, _| quotient.quotient_by(&divisor));
            assert!(ideal.saturate_by(&divisor).equals(&limit));
        }
    }

    #[test]
    fn the_radical_exponent_is_the_least() {
        let ring = ring(0, "x,y,z");
        let ideal = Ideal::new(&ring, parse_list(&ring, "x^2, y^3, z^4"));
        let exponents: Vec<_> = parse_list(&ring, "x+y+z, x^2, z, x+1")
            .iter()
            .map(|f| ideal.radical_exponent(f))
            .collect();
        assert_eq!(exponents, [Some(7), Some(1), Some(4), None]);
    }
}
