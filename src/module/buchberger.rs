//! Buchberger's algorithm for submodules, by increasing sugar with Gebauer and Möller's criteria.
//!
//! When records are kept, the pairs that reduce to zero leave generators of the syzygies, by
//! Schreyer's theorem. For homogeneous input, a generator is redundant exactly when it reduces to
//! zero after all pairs of its degree. Over the integers, without variables, this is Hermite's
//! algorithm.

use super::layout::Layout;
use crate::control;
use crate::number::symmetric_residue;
use crate::poly::{Accumulator, Builder, Element, Exponent, Polynomial, monomial};
use num_integer::Integer as _;
use std::collections::BTreeMap;

/// What a computation is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Basis,
    /// A basis with records, and the syzygies of all generators.
    Syzygies,
    /// Only the generators that are needed.
    Selection,
    /// Those, and their syzygies.
    SelectionAndSyzygies,
}

/// In the order in which tasks of one sugar are done.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Pair,
    Relation,
    Generator,
}

enum Task {
    Pair(usize, usize),
    /// An element to reduce, with its record so far.
    Element(Polynomial),
    /// A generator that gets a record only if it is needed.
    Candidate(Polynomial),
}

struct Member {
    element: Polynomial,
    mask: u64,
    /// How far its sugar exceeds the weight of its leading term.
    excess: i128,
}

pub struct Completion {
    pub layout: Layout,
    members: Vec<Member>,
    /// The numbers of the members that lead in each position.
    leading_in: Vec<Vec<usize>>,
    /// How many of the first members are the ring's own relations.
    inherited: usize,
    /// By sugar, stage, weight and age.
    tasks: BTreeMap<(i128, Stage, i128, usize), Task>,
    issued: usize,
    pub syzygies: Vec<Polynomial>,
    pub selected: Vec<Polynomial>,
}

impl Completion {
    pub fn run(
        layout: Layout,
        generators: Vec<Polynomial>,
        relations: Vec<Polynomial>,
        goal: Goal,
    ) -> Completion {
        let (leading_in, inherited) = (vec![Vec::new(); layout.rank()], layout.ring_relations());
        let mut state = Completion {
            layout,
            members: Vec::new(),
            leading_in,
            inherited: inherited.len(),
            tasks: BTreeMap::new(),
            issued: 0,
            syzygies: Vec::new(),
            selected: Vec::new(),
        };
        inherited.into_iter().for_each(|relation| state.enrol(relation.monic(), 0));
        relations
            .into_iter()
            .for_each(|relation| state.submit(Stage::Relation, Task::Element(relation)));
        let mut undecided = generators.len();
        for (number, generator) in generators.into_iter().enumerate() {
            let task = match goal {
                Goal::Basis => Task::Element(generator),
                Goal::Syzygies => Task::Element(generator + state.layout.record(number)),
                Goal::Selection | Goal::SelectionAndSyzygies => Task::Candidate(generator),
            };
            state.submit(Stage::Generator, task);
        }
        while let Some(((sugar, ..), task)) =
            state.tasks.pop_first().filter(|_| goal != Goal::Selection || undecided > 0)
        {
            control::progress(|| {
                format!("module basis: degree {sugar}, {} pairs left", state.tasks.len())
            });
            undecided -= usize::from(matches!(task, Task::Candidate(_)));
            state.perform(task, sugar, goal);
        }
        state
    }

    fn submit(&mut self, stage: Stage, task: Task) {
        let (sugar, weight) = match &task {
            Task::Element(element) | Task::Candidate(element) => {
                (self.layout.top_weight(element), 0)
            }
            Task::Pair(first, second) => {
                let weight = self.layout.weight(&self.lcm(*first, *second)).unwrap_or(0);
                (weight + self.members[*first].excess.max(self.members[*second].excess), weight)
            }
        };
        self.tasks.insert((sugar, stage, weight, self.issued), task);
        self.issued += 1;
    }

    fn perform(&mut self, task: Task, sugar: i128, goal: Goal) {
        control::poll();
        let element = match task {
            Task::Pair(first, second) if self.is_chained(first, second) => return,
            Task::Pair(first, second) => self
                .reduce(&self.members[first].element.s_polynomial(&self.members[second].element)),
            Task::Element(element) => self.reduce(&element),
            Task::Candidate(generator) => {
                let needed = self.tidy(&self.layout.without_record(&self.reduce(&generator)));
                if needed.is_zero() {
                    return;
                }
                self.selected.push(needed.clone());
                if goal == Goal::Selection {
                    needed
                } else {
                    needed + self.layout.record(self.selected.len() - 1)
                }
            }
        };
        match element {
            _ if element.is_zero() => {}
            _ if self.layout.is_zero(&element) => self.syzygies.push(self.tidy(&element)),
            _ if self.layout.encoded.coefficients().is_field() => {
                self.insert(element.monic(), sugar)
            }
            _ => self.replace(self.tidy(&element)),
        }
    }

    /// The unit multiple that is shown: primitive over the rationals, monic over other fields.
    pub fn tidy(&self, element: &Polynomial) -> Polynomial {
        match element.lead_coefficient() {
            Element::Integer(lead) if lead.is_negative() => -element,
            Element::Integer(_) => element.clone(),
            _ => element.normalized(),
        }
    }

    fn insert(&mut self, element: Polynomial, sugar: i128) {
        let (new, lead) = (self.members.len(), element.lead_monomial());
        let earlier = self
            .layout
            .position(lead)
            .map_or(Vec::new(), |position| self.leading_in[position].clone());
        let excess = (sugar - self.layout.weight(lead).unwrap_or(0)).max(0);
        self.enrol(element, excess);
        let mut candidates: Vec<_> =
            earlier.into_iter().map(|old| (self.lcm(old, new), old)).collect();
        candidates.sort_by_cached_key(|(lcm, _)| monomial::degree(lcm));
        let mut minimal: Vec<Vec<Exponent>> = Vec::new();
        for (lcm, old) in candidates {
            if !minimal.iter().any(|lower| monomial::divides(lower, &lcm)) {
                minimal.push(lcm);
                self.submit(Stage::Pair, Task::Pair(old, new));
            }
        }
    }

    /// Over the integers a remainder takes the place of its divisor, which is divided in its turn.
    fn replace(&mut self, element: Polynomial) {
        let position = self.layout.position(element.lead_monomial()).unwrap_or_default();
        if let Some(old) = self.leading_in[position].pop() {
            self.submit(Stage::Pair, Task::Element(self.members[old].element.clone()));
        }
        self.enrol(element, 0);
    }

    fn enrol(&mut self, element: Polynomial, excess: i128) {
        let lead = element.lead_monomial();
        self.leading_in[self.layout.position(lead).unwrap_or_default()].push(self.members.len());
        self.members.push(Member {
            mask: monomial::mask(&lead[..self.layout.variables]),
            element,
            excess,
        });
    }

    fn lead(&self, member: usize) -> &[Exponent] {
        self.members[member].element.lead_monomial()
    }

    fn lcm(&self, first: usize, second: usize) -> Vec<Exponent> {
        monomial::lcm(self.lead(first), self.lead(second))
    }

    /// Whether a later member splits this pair into two smaller ones.
    fn is_chained(&self, first: usize, second: usize) -> bool {
        let lcm = self.lcm(first, second);
        self.dividing(&lcm).any(|third| {
            third > second && self.lcm(first, third) != lcm && self.lcm(second, third) != lcm
        })
    }

    /// The members whose leading terms divide this one.
    fn dividing(&self, exponents: &[Exponent]) -> impl Iterator<Item = usize> {
        let absent = !monomial::mask(&exponents[..self.layout.variables]);
        let rivals =
            self.layout.position(exponents).map_or(&[][..], |position| &self.leading_in[position]);
        rivals.iter().copied().filter(move |&member| {
            self.members[member].mask & absent == 0
                && monomial::divides(self.lead(member), exponents)
        })
    }

    /// The normal form. The records of the multiples taken away are taken from its record.
    pub fn reduce(&self, element: &Polynomial) -> Polynomial {
        let (mut left, mut result) =
            (Accumulator::new(element.ring()), Builder::new(element.ring()));
        left.add(element);
        let mut exponents = Vec::new();
        while let Some(coefficient) = left.pop(&mut exponents) {
            let Some(member) = self.dividing(&exponents).next() else {
                result.push(&exponents, coefficient);
                continue;
            };
            let divisor = &self.members[member].element;
            let factor = match (&coefficient, &*divisor.coefficient(0)) {
                (Element::Integer(value), Element::Integer(lead)) => {
                    let rest = symmetric_residue(&value.mod_floor(lead), lead);
                    let factor = Element::Integer((value - &rest) / lead);
                    result.push(&exponents, Element::Integer(rest));
                    factor
                }
                _ => coefficient,
            };
            left.add_multiple(
                &-factor,
                &monomial::quotient(&exponents, self.lead(member)),
                divisor,
                1,
            );
        }
        result.finish_sorted()
    }

    /// The leading monomials in each position, those of the ring's relations among them.
    pub fn leads(&self) -> Vec<Vec<Vec<Exponent>>> {
        let variables = |&member: &usize| self.lead(member)[..self.layout.variables].to_vec();
        self.leading_in.iter().map(|members| members.iter().map(variables).collect()).collect()
    }

    /// The generators that were needed, by weight, position and leading term. If they are homogeneous,
    /// reducing their tails keeps them generators.
    pub fn sorted_selection(&self, is_homogeneous: bool) -> Vec<Polynomial> {
        let tidy = |element| {
            if is_homogeneous { self.with_reduced_tail(element) } else { element.clone() }
        };
        let mut selection: Vec<Polynomial> = self.selected.iter().map(tidy).collect();
        let key = |element: &Polynomial| {
            (self.layout.top_weight(element), self.layout.position(element.lead_monomial()))
        };
        selection.sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| a.compare(b)));
        selection
    }

    fn with_reduced_tail(&self, element: &Polynomial) -> Polynomial {
        self.tidy(&(element.lead_term() + self.reduce(&element.select_terms(|index, _| index > 0))))
    }

    /// The reduced basis by increasing leading term, without the ring's relations.
    pub fn reduced_basis(&self) -> Vec<Polynomial> {
        let is_needed = |&member: &usize| {
            member >= self.inherited
                && self.dividing(self.lead(member)).all(|other| other == member)
        };
        let reduced = |member: usize| self.with_reduced_tail(&self.members[member].element);
        let mut basis: Vec<Polynomial> =
            self.leading_in.iter().flatten().copied().filter(is_needed).map(reduced).collect();
        basis.sort_by(Polynomial::compare);
        basis
    }
}
