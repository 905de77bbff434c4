//! Drawing what is missing as the diagram's author would.

mod options;

use orthoext_model::{Answer, Drawing, SolveError, Status};

pub use self::options::EditOptions;
use crate::host::Host;

/// Draws the missing nodes, edges and groups as the diagram's author would. It claims no minimum.
pub fn edit(
    instance: &Drawing,
    options: &EditOptions,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    let mut answer = crate::solve::solve(instance, &options.shared(), host)?;
    if answer.drawing.is_some() {
        answer.status = Status::Feasible;
        answer.lower_bound = 0;
    }
    Ok(answer)
}
