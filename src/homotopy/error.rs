//! Why a numerical method cannot be applied, or has failed.

use crate::poly::Ring;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("numerical methods need finite numbers, but one is infinite or undefined")]
    NotFinite,
    #[error("numerical methods work over the complex numbers, not in positive characteristic")]
    PositiveCharacteristic,
    #[error("numerical methods need coefficients in ZZ, QQ, RR or CC, without parameters")]
    NotNumbers,
    #[error("expected as many equations as unknowns, found {equations} in {unknowns} unknowns")]
    NotSquare { equations: usize, unknowns: usize },
    #[error("the Jacobian is singular at this point, so Newton's method has no step")]
    SingularJacobian,
    #[error("the eigenvalue method needs finitely many solutions")]
    InfinitelyMany,
    #[error("the point is not close enough to an isolated solution")]
    NoSolutionNearby,
    #[error("the system has no regular solution for generic values of the parameters")]
    NoGenericSolution,
    #[error("{0} did not converge; another seed may help")]
    Diverged(&'static str),
}

impl Error {
    pub(super) fn for_coefficients(ring: &Ring) -> Error {
        if ring.characteristic().is_zero() {
            Error::NotNumbers
        } else {
            Error::PositiveCharacteristic
        }
    }
}
