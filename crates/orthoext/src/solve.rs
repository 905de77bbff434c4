//! The way through: plan, race the engines, choose coordinates, check.

use orthoext_geometry::{Axis, GridError};

use crate::coordinates::{Sketch, TooFine};
use crate::drawing::brief;
use crate::plan::{Crowded, Sheet, crowded_node};
use crate::race::Limits;
use crate::task::Task;
use crate::{
    Answer, Drawing, EdgeId, Engine, InvalidDrawing, LARGEST_COORDINATE, Notice, Options, Spacing, Status, fitting,
};

/// Why there is no [`Answer`]. An instance without an extension is no error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The instance makes no sense.
    #[error(transparent)]
    Invalid(#[from] InvalidDrawing),
    /// The spacing is negative, or no finite number.
    #[error("the spacing must be a number of 0 or more")]
    BadSpacing,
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
    /// The new parts would lie beyond [`LARGEST_COORDINATE`].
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

impl From<TooFine> for SolveError {
    fn from(TooFine(axis, near): TooFine) -> Self {
        Self::TooFine { axis: if axis == Axis::X { 'x' } else { 'y' }, near }
    }
}

/// Draws the missing nodes and edges with the fewest bends, and moves nothing.
pub fn solve(instance: &Drawing, options: &Options) -> Result<Answer, SolveError> {
    let _span = tracing::debug_span!("solve").entered();
    let limits = Limits::new(options);
    instance.validate()?;
    if matches!(options.spacing, Spacing::AtLeast(spacing) if !(0.0..=LARGEST_COORDINATE).contains(&spacing)) {
        return Err(SolveError::BadSpacing);
    }
    let (task, mut answer) = (Task::new(instance, &limits)?, Answer::about(instance));
    if options.engine == Engine::Dp && task.has_missing_boxes(&answer.edges) {
        return Err(SolveError::BoxesNeedSearch);
    }
    let is_real = |crowded: &Crowded| crowded.ports == 4 || !task.canvas.has_false_walls();
    if let Some(crowded) = crowded_node(instance, &task.canvas, &answer.edges).filter(is_real) {
        let node = brief(instance.nodes()[crowded.node.index()].title());
        answer.notices.push(Notice::Crowded { node, edges: crowded.edges.len(), ports: crowded.ports });
        let mut edges = crowded.edges;
        edges.dedup();
        let is_crowded =
            |edges: &[EdgeId]| Ok(Some(crowded_node(instance, &task.canvas, edges).filter(is_real).is_some()));
        match task.is_plain() {
            true => task.refute(&mut answer, edges, |edges| task.is_infeasible(edges))?,
            false => task.refute(&mut answer, edges, is_crowded)?,
        }
    } else if task.is_plain() {
        solve_by_order(&task, &mut answer)?;
    } else {
        fitting::solve(&task, &mut answer)?;
    }
    if matches!(answer.status, Status::Feasible | Status::Unknown) {
        answer.interruption = limits.reached();
    }
    Ok(answer)
}

/// The paper's setting, in which only the order of coordinates matters.
fn solve_by_order(task: &Task, answer: &mut Answer) -> Result<(), SolveError> {
    let Some(outcome) = task.decide(&answer.edges, false, task.limits)? else {
        return task.refute(answer, answer.edges.clone(), |edges| task.is_infeasible(edges));
    };
    answer.lower_bound = outcome.lower_bound;
    let Some(sketches) = task.sketches(&outcome) else { return Ok(()) };
    let tidied = |(sheet, sketch): (Sheet, Sketch)| {
        Ok((sheet.root, fitting::roomier(task, &sheet, task.tidy(&sheet, sketch, 0.0)?, outcome.is_proved())?))
    };
    task.deliver(answer, sketches.into_iter().map(tidied).collect::<Result<_, SolveError>>()?, 0.0)?;
    if outcome.is_proved() && answer.bends == Some(answer.lower_bound) {
        answer.status = Status::Optimal;
    }
    Ok(())
}
