//! Systems and comparisons for the tests of this module.

use super::dense::Rows;
use super::system::System;
use crate::control::Random;
use crate::poly::testing::{parse_list, ring};
use num_complex::Complex64;

/// Reads comma-separated expanded polynomials over the rationals.
pub fn system(variables: &str, equations: &str) -> System {
    let ring = ring(0, variables);
    System::new(&ring, &parse_list(&ring, equations)).unwrap()
}

pub fn random_matrix(rows: usize, columns: usize, random: &mut Random) -> Rows<f64> {
    let mut entry = || Complex64::new(random.real() - 0.5, random.real() - 0.5);
    (0..rows).map(|_| (0..columns).map(|_| entry()).collect()).collect()
}
