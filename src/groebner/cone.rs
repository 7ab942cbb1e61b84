//! The cone of weights that select the leading terms of a basis.

use crate::control;
use crate::number::{Integer, Rational, RationalExt, common_denominator};
use crate::poly::Polynomial;
use std::collections::BTreeSet;

/// The positive weights whose product with each normal is positive.
pub struct Cone {
    variables: usize,
    normals: Vec<Vec<i64>>,
}

impl Cone {
    pub fn of(variables: usize, basis: &[Polynomial]) -> Cone {
        let mut normals = BTreeSet::new();
        for member in basis {
            for exponents in member.monomials() {
                let normal: Vec<i64> = member
                    .lead_monomial()
                    .iter()
                    .zip(exponents)
                    .map(|(&a, &b)| i64::from(a) - i64::from(b))
                    .collect();
                if normal.iter().any(|&entry| entry < 0) {
                    let divisor =
                        normal.iter().fold(0, |divisor, &entry| num_integer::gcd(divisor, entry));
                    normals.insert(normal.iter().map(|entry| entry / divisor).collect());
                }
            }
        }
        Cone { variables, normals: normals.into_iter().collect() }
    }

    /// Primitive, distinct, and each with a negative entry.
    pub fn normals(&self) -> &[Vec<i64>] {
        &self.normals
    }

    /// An integer point inside the cone, or inside the facet with this normal if it is one.
    ///
    /// With `w = 1 + y`, this asks for `y >= 0` such that some affine functions of it are not
    /// negative, which the dual simplex method with Bland's rule decides.
    pub fn point(&self, facet: Option<usize>) -> Option<Vec<Integer>> {
        let count = self.variables;
        let row = |normal: &[i64], sign: i64, margin: i64| -> Vec<Rational> {
            let entries = normal
                .iter()
                .map(|entry| sign * entry)
                .chain([sign * normal.iter().sum::<i64>() - margin]);
            entries.map(|entry| Integer::new(entry).into()).collect()
        };
        let inward = self
            .normals
            .iter()
            .enumerate()
            .map(|(index, normal)| row(normal, 1, i64::from(facet != Some(index))));
        let mut rows: Vec<Vec<Rational>> =
            inward.chain(facet.map(|index| row(&self.normals[index], -1, 0))).collect();
        // Row `i` gives the quantity `basic[i]` in terms of the quantities `free`, which are zero.
        let (mut basic, mut free): (Vec<usize>, Vec<usize>) =
            ((count..count + rows.len()).collect(), (0..count).collect());
        while let Some(leaving) = (0..rows.len())
            .filter(|&index| rows[index][count].numer().is_negative())
            .min_by_key(|&index| basic[index])
        {
            control::poll();
            let entering = (0..count)
                .filter(|&column| *rows[leaving][column].numer() > Integer::ZERO)
                .min_by_key(|&column| free[column])?;
            let inverse = rows[leaving][entering].recip();
            let mut solved: Vec<Rational> =
                rows[leaving].iter().map(|entry| -entry.times(&inverse)).collect();
            solved[entering] = inverse;
            for row in &mut rows {
                let factor = std::mem::take(&mut row[entering]);
                row.iter_mut()
                    .zip(&solved)
                    .for_each(|(entry, other)| *entry = entry.plus(&other.times(&factor)));
            }
            rows[leaving] = solved;
            std::mem::swap(&mut basic[leaving], &mut free[entering]);
        }
        let mut point = vec![Rational::from(Integer::ONE); count];
        basic
            .iter()
            .zip(&rows)
            .filter(|it| *it.0 < count)
            .for_each(|(&variable, row)| point[variable] += &row[count]);
        let scale = Rational::from(common_denominator(&point));
        Some(point.iter().map(|weight| weight.times(&scale).to_integer()).collect())
    }
}
