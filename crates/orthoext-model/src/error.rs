//! Why a run has no answer.

use orthoext_geometry::{Axis, GridError};

use crate::validate::InvalidDrawing;

/// Why there is no [`Answer`](crate::Answer). An instance without an extension is no error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The instance makes no sense.
    #[error(transparent)]
    Invalid(#[from] InvalidDrawing),
    /// The spacing is negative, or no finite number.
    #[error("the spacing must be a number of 0 or more")]
    BadSpacing,
    /// The cost of a crossing is negative, or no finite number.
    #[error("the cost of a crossing must be a number of 0 or more")]
    BadCrossingCost,
    /// The dynamic program was asked to place a box.
    #[error("the dp engine places points, not boxes; use the engine auto or search")]
    BoxesNeedSearch,
    /// The instance has too many different coordinates.
    #[error("the drawing has too many different coordinates; extend a part of it")]
    TooLarge,
    /// A best drawing has lines between two floating-point numbers that have too few others between them.
    #[error(
        "floating-point numbers are too coarse to keep the new parts apart near {axis} = {near:?}; \
         move the drawing nearer to the origin, or align coordinates that differ only by rounding"
    )]
    #[non_exhaustive]
    TooFine {
        /// `'x'` or `'y'`.
        axis: char,
        /// A coordinate on that axis.
        near: f64,
    },
    /// The new parts would lie beyond [`LARGEST_COORDINATE`](crate::LARGEST_COORDINATE).
    #[error("the new parts would lie beyond ±1e300; scale the drawing down")]
    OutOfRange,
    /// The solver caught itself out, and claims nothing.
    #[error("internal error: {0}; please report it, with the input")]
    Internal(String),
}

impl From<GridError> for SolveError {
    fn from(_: GridError) -> Self {
        Self::TooLarge
    }
}

impl SolveError {
    #[doc(hidden)]
    pub fn too_fine(axis: Axis, near: f64) -> Self {
        Self::TooFine {
            axis: if axis == Axis::X { 'x' } else { 'y' },
            near,
        }
    }
}
