//! The two questions. Methods see neither parts nor captions, so both are dealt with here.

use orthoext_model::{Answer, Drawing, SolveError};

use crate::captions::{Captioned, edit_clear_of_captions, solve_clear_of_captions};
use crate::edit::{EditOptions, edit_without_parts};
use crate::host::Host;
use crate::options::Options;
use crate::solve::solve_without_parts;

/// Draws the missing nodes and edges with the fewest bends, and moves nothing.
pub fn solve(instance: &Drawing, options: &Options, host: &dyn Host) -> Result<Answer, SolveError> {
    let wholes = instance.without_parts();
    let answer = match Captioned::of(&wholes) {
        Some(captioned) => solve_clear_of_captions(&captioned, options, host)?,
        None => solve_without_parts(&wholes, options, host)?,
    };
    Ok(with_parts(instance, answer))
}

/// Draws the missing nodes, edges and groups as the diagram's author would. It claims no minimum.
pub fn edit(
    instance: &Drawing,
    options: &EditOptions,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    let wholes = instance.without_parts();
    let answer = match Captioned::of(&wholes) {
        Some(captioned) => edit_clear_of_captions(&captioned, options, host)?,
        None => edit_without_parts(&wholes, options, host)?,
    };
    Ok(with_parts(instance, answer))
}

fn with_parts(instance: &Drawing, mut answer: Answer) -> Answer {
    if let Some(drawing) = &mut answer.drawing {
        instance.restore_parts(drawing);
    }
    answer
}
