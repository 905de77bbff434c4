//! From a sheet to the engines' problems.

use orthoext_model::{Drawing, SolveError};
use orthoext_problem::{LinkId, Problem};

use crate::reduce::{Reduction, Rigour};
use crate::sheet::Sheet;

/// A sheet, reduced to problems that share no face.
pub struct Plan {
    /// What is to be drawn.
    pub sheet: Sheet,
    /// How its edges became links.
    pub reduction: Reduction,
    /// Each with the ids that its links have in the reduction.
    pub parts: Vec<(Problem, Vec<LinkId>)>,
}

impl Plan {
    /// Reduces a sheet, and splits the problem.
    pub fn new(drawing: &Drawing, sheet: Sheet, rigour: Rigour) -> Result<Self, SolveError> {
        let reduction = Reduction::new(drawing, &sheet, rigour);
        let whole = Problem::new(sheet.canvas.faces.clone(), reduction.links.clone());
        let whole = whole.map_err(|error| SolveError::Internal(error.to_string()))?;
        Ok(Self {
            sheet,
            reduction,
            parts: whole.independent_parts(),
        })
    }
}
