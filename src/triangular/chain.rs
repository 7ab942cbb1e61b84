//! Triangular sets, and pseudo-division by them.

use std::sync::{Arc, OnceLock};

use crate::control;
use crate::ideal::Ideal;
use crate::poly::gcd::gcd;
use crate::poly::{Exponent, Polynomial, PolynomialRing};

/// The earliest variable that occurs, which is the highest in rank.
pub fn main_variable(polynomial: &Polynomial) -> Option<usize> {
    polynomial.monomials().filter_map(|exponents| exponents.iter().position(|&e| e > 0)).min()
}

/// The leading coefficient in the main variable. A constant is its own initial.
pub fn initial(polynomial: &Polynomial) -> Polynomial {
    main_variable(polynomial).map_or_else(|| polynomial.clone(), |main| polynomial.lead_in(main))
}

/// Ritt's rank: by main variable, and then by the degree in it. Constants are lowest.
pub(super) fn rank(polynomial: &Polynomial) -> (usize, Exponent) {
    let count = polynomial.ring().variable_count();
    main_variable(polynomial).map_or((0, 0), |main| (count - main, polynomial.degree_in(main)))
}

/// Why a list is no chain, by positions in it.
#[derive(Debug, PartialEq)]
pub enum NoChain {
    Constant(usize),
    SameMainVariable(usize, usize),
}

/// A member of a chain, with its main variable.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(super) struct Link {
    pub variable: usize,
    pub polynomial: Polynomial,
}

impl Link {
    pub fn initial(&self) -> Polynomial {
        self.polynomial.lead_in(self.variable)
    }

    pub fn degree(&self) -> Exponent {
        self.polynomial.degree_in(self.variable)
    }
}

/// Polynomials with distinct main variables, by increasing rank; or the contradictory chain `{1}`.
/// Its *zeros* are the points where all members vanish and no initial does.
#[derive(Clone, Debug)]
pub struct Chain {
    ring: PolynomialRing,
    links: Vec<Link>,
    saturated: Arc<OnceLock<Ideal>>,
}

impl Chain {
    pub fn new(ring: &PolynomialRing, members: &[Polynomial]) -> Result<Chain, NoChain> {
        let mut placed = Vec::new();
        for (position, member) in members.iter().enumerate() {
            placed.push((main_variable(member).ok_or(NoChain::Constant(position))?, position));
        }
        placed.sort_unstable();
        if let Some(pair) = placed.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(NoChain::SameMainVariable(pair[0].1, pair[1].1));
        }
        let link = |&(variable, position): &(usize, usize)| Link {
            variable,
            polynomial: members[position].clone(),
        };
        Ok(Chain::of_links(ring, placed.iter().rev().map(link).collect()))
    }

    pub(super) fn of_links(ring: &PolynomialRing, links: Vec<Link>) -> Chain {
        Chain { ring: ring.clone(), links, saturated: Arc::default() }
    }

    /// The chain without members, whose zeros are the whole space.
    pub(super) fn empty(ring: &PolynomialRing) -> Chain {
        Chain::of_links(ring, Vec::new())
    }

    pub(super) fn contradictory(ring: &PolynomialRing) -> Chain {
        Chain::of_links(ring, vec![Link { variable: 0, polynomial: ring.one() }])
    }

    fn is_contradictory(&self) -> bool {
        self.links.first().is_some_and(|link| link.polynomial.is_constant())
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    pub(super) fn links(&self) -> &[Link] {
        &self.links
    }

    /// The number of members.
    pub(super) fn height(&self) -> usize {
        self.links.len()
    }

    pub fn members(&self) -> Vec<Polynomial> {
        self.links.iter().map(|link| link.polynomial.clone()).collect()
    }

    pub fn initials(&self) -> Vec<Polynomial> {
        self.links.iter().map(|link| initial(&link.polynomial)).collect()
    }

    /// The number of variables that are not main; -1 for the contradictory chain.
    pub fn dimension(&self) -> i64 {
        if self.is_contradictory() {
            -1
        } else {
            (self.ring.variable_count() - self.height()) as i64
        }
    }

    pub(super) fn is_main(&self, variable: usize) -> bool {
        self.links.iter().any(|link| link.variable == variable)
    }

    /// The chain with one more member, of higher rank than all others.
    pub(super) fn with(&self, variable: usize, polynomial: Polynomial) -> Chain {
        let links = self.links.iter().cloned().chain([Link { variable, polynomial }]);
        Chain::of_links(&self.ring, links.collect())
    }

    /// The members below a variable, the one that it is main in, and those above.
    pub(super) fn cut(&self, variable: usize) -> (Chain, Option<&Link>, &[Link]) {
        let (lower, rest) =
            self.links.split_at(self.links.partition_point(|link| link.variable > variable));
        let own = rest.first().filter(|link| link.variable == variable);
        (Chain::of_links(&self.ring, lower.to_vec()), own, &rest[usize::from(own.is_some())..])
    }

    /// The remainder of successive pseudo-division, from the highest member down.
    pub fn remainder(&self, dividend: &Polynomial) -> Polynomial {
        if self.is_contradictory() {
            return self.ring.zero();
        }
        self.links.iter().rev().fold(dividend.clone(), |rest, link| {
            if rest.degree_in(link.variable) < link.degree() {
                return rest;
            }
            let remainder = rest.sparse_pseudo_remainder(&link.polynomial, link.variable).0;
            control::explain(|| {
                let name = &self.ring.names()[link.variable];
                format!("dividing by {} in {name} leaves {remainder}", link.polynomial)
            });
            remainder
        })
    }

    /// The normalized remainder, up to divisors of powers of the initials. Each step multiplies
    /// by no more of an initial than it must, which keeps the result far shorter.
    pub(super) fn reduce(&self, dividend: &Polynomial) -> Polynomial {
        let mut rest = dividend.clone();
        for link in self.links.iter().rev() {
            let (variable, degree) = (link.variable, link.degree());
            if rest.degree_in(variable) < degree {
                continue;
            }
            let (initial, tail) = (link.initial(), link.polynomial.tail_in(variable));
            while let Some(gap) = rest.degree_in(variable).checked_sub(degree) {
                control::poll();
                let lead = rest.lead_in(variable);
                let common = gcd(&lead, &initial);
                rest = rest.tail_in(variable) * initial.cofactor(&common)
                    - lead.cofactor(&common).shift(variable, gap) * &tail;
            }
            rest = rest.normalized();
        }
        rest.normalized()
    }

    /// The ideal of the members, saturated by the initials.
    pub fn saturated_ideal(&self) -> &Ideal {
        if let Some(known) = self.saturated.get() {
            return known;
        }
        let saturated = control::unexplained(|| {
            self.links.iter().fold(Ideal::new(&self.ring, Vec::new()), |lower, link| {
                let (ideal, initial) =
                    (lower.with(std::slice::from_ref(&link.polynomial)), initial(&link.polynomial));
                if initial.is_constant() { ideal } else { ideal.saturate_by(&initial) }
            })
        });
        self.saturated.get_or_init(|| saturated)
    }

    /// For a regular chain, `(g, r)` such that `r` is nonzero and free of main variables and
    /// `g*f - r` has remainder zero; `None` if `f` is a zero-divisor.
    pub fn pseudo_inverse(&self, f: &Polynomial) -> Option<(Polynomial, Polynomial)> {
        let (mut inverse, mut product) = (self.ring.one(), f.clone());
        for link in self.links.iter().rev() {
            let divide = |dividend: &Polynomial| {
                let (rest, steps) =
                    dividend.sparse_pseudo_remainder(&link.polynomial, link.variable);
                (rest, link.initial().pow(steps.into()))
            };
            let (reduced, first_scale) = divide(&product);
            let (cofactor, eliminated) = invert_modulo(reduced, link)?;
            let second_scale;
            (inverse, second_scale) = divide(&(inverse * first_scale * cofactor));
            (inverse, product) =
                without_common_factor(inverse, eliminated * second_scale, link.variable);
        }
        (!product.is_zero()).then_some((inverse, product))
    }
}

/// `(u, r)` with `u*f = r` modulo the link and `r` free of its variable, by the primitive
/// remainder sequence; `None` if the two have a common factor.
fn invert_modulo(f: Polynomial, link: &Link) -> Option<(Polynomial, Polynomial)> {
    let (ring, variable) = (link.polynomial.ring(), link.variable);
    let (mut previous, mut current) = ((ring.zero(), link.polynomial.clone()), (ring.one(), f));
    while current.1.degree_in(variable) > 0 {
        let division = previous.1.pseudo_divide(&current.1, variable);
        if division.remainder.is_zero() {
            return None;
        }
        let scale = current.1.lead_in(variable).pow(division.exponent.into());
        let cofactor = previous.0 * scale - division.quotient * &current.0;
        previous = std::mem::replace(
            &mut current,
            without_common_factor(cofactor, division.remainder, variable),
        );
    }
    (!current.1.is_zero()).then_some(current)
}

/// Cancels the common factors that are free of the variable, and normalizes the second polynomial,
/// which is not zero.
fn without_common_factor(
    first: Polynomial,
    second: Polynomial,
    variable: usize,
) -> (Polynomial, Polynomial) {
    let common = gcd(&first, &second.content_in(variable));
    let second = second.cofactor(&common);
    (first.cofactor(&common).scale(&second.content().reciprocal()), second.normalized())
}

impl PartialEq for Chain {
    fn eq(&self, other: &Chain) -> bool {
        self.ring == other.ring && self.links == other.links
    }
}

impl std::fmt::Display for Chain {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let members: Vec<String> = self.members().iter().map(Polynomial::to_string).collect();
        write!(out, "{{{}}}", members.join(", "))
    }
}
