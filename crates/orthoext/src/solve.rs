//! The way from a drawing to its answer.

use crate::{Answer, Drawing, InvalidDrawing, Options, Status};

/// Why [`solve`] has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The input makes no sense.
    #[error(transparent)]
    Invalid(#[from] InvalidDrawing),
}

/// Draws what is missing.
pub fn solve(drawing: &Drawing, _options: &Options) -> Result<Answer, SolveError> {
    let (nodes, edges) = (drawing.missing_nodes().collect(), drawing.missing_edges().collect());
    Ok(Answer { status: Status::Unknown, drawing: None, bends: None, lower_bound: 0, nodes, edges, conflict: vec![] })
}
