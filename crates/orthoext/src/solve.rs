//! The way through: plan, race the engines, choose coordinates, check.

use std::sync::Arc;

use orthoext_geometry::{Axis, GridError};
use orthoext_problem::{Layout, Problem};

use crate::assemble::assemble;
use crate::canvas::Canvas;
use crate::coordinates::{Scale, Setting, Sketch, TooFine};
use crate::drawing::brief;
use crate::plan::{Crowded, Plan, Rigour, crowded_node, main_canvas, sheets};
use crate::race::{Goal, Limits, Standing};
use crate::{
    Answer, Drawing, EdgeId, InvalidDrawing, Notice, Options, Rules, Status, check_extension, conflict, engines,
};

/// Why there is no [`Answer`]. An instance without an extension is no error.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The instance makes no sense.
    #[error(transparent)]
    Invalid(#[from] InvalidDrawing),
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
    let mut answer = Answer::about(instance);
    let solver = Solver { instance, options, limits: &limits, canvas: main_canvas(instance, &answer.edges)? };
    match solver.decide(&answer.edges, false)? {
        Decision::Crowded(crowded) => {
            let node = brief(&instance.nodes()[crowded.node.index()].name);
            answer.notices.push(Notice::Crowded { node, edges: crowded.edges.len(), ports: crowded.ports });
            let mut edges = crowded.edges;
            edges.dedup();
            solver.explain_conflict(edges, &mut answer)?;
        }
        Decision::Infeasible => solver.explain_conflict(answer.edges.clone(), &mut answer)?,
        Decision::Open(outcome) => solver.draw(&outcome, &mut answer)?,
    }
    if matches!(answer.status, Status::Feasible | Status::Unknown) {
        answer.interruption = limits.reached();
    }
    Ok(answer)
}

struct Solver<'a> {
    instance: &'a Drawing,
    options: &'a Options,
    limits: &'a Limits<'a>,
    canvas: Arc<Canvas>,
}

enum Decision {
    Crowded(Crowded),
    Infeasible,
    Open(Outcome),
}

/// What the engines found for each part of each plan.
struct Outcome {
    plans: Vec<Plan>,
    standings: Vec<Standing>,
    lower_bound: usize,
    /// Whether every part has a layout, and together they are within the limit on bends.
    is_drawn: bool,
}

impl Solver<'_> {
    /// Runs the engines on these edges, until the optimum is proved or, if `is_content`, until any drawing is found.
    fn decide(&self, edges: &[EdgeId], is_content: bool) -> Result<Decision, SolveError> {
        if let Some(crowded) = crowded_node(self.instance, &self.canvas, edges) {
            return Ok(Decision::Crowded(crowded));
        }
        let rigour = Rigour { bends_per_edge: self.options.max_bends_per_edge, has_spacing: false };
        let plan = |sheet| Plan::new(self.instance, sheet, rigour);
        let plans = sheets(self.instance, &self.canvas, edges)?.into_iter().map(plan).collect::<Result<Vec<_>, _>>()?;
        let problems: Vec<&Problem> = plans.iter().flat_map(|plan| &plan.parts).map(|(problem, _)| problem).collect();
        let hidden_bends = plans.iter().map(|plan| plan.reduction.hidden_bends).sum();
        let goal = Goal { hidden_bends, max_bends: self.options.max_bends, is_content };
        let standings = engines::run(&problems, goal, self.limits)?;

        let lower_bound = hidden_bends + standings.iter().map(|standing| standing.lower_bound as usize).sum::<usize>();
        let is_allowed = |bends: usize| self.options.max_bends.is_none_or(|most| bends <= most);
        if standings.iter().any(|standing| standing.is_infeasible) || !is_allowed(lower_bound) {
            return Ok(Decision::Infeasible);
        }
        let cost = |(standing, problem): (&Standing, &&Problem)| Some(standing.layout.as_ref()?.cost(problem) as usize);
        let best: Option<usize> = standings.iter().zip(&problems).map(cost).sum();
        let is_drawn = best.is_some_and(|best| is_allowed(best + hidden_bends));
        Ok(Decision::Open(Outcome { plans, standings, lower_bound, is_drawn }))
    }

    fn explain_conflict(&self, edges: Vec<EdgeId>, answer: &mut Answer) -> Result<(), SolveError> {
        let is_infeasible = |edges: &[EdgeId]| {
            Ok(match self.decide(edges, true)? {
                Decision::Open(outcome) => outcome.is_drawn.then_some(false),
                _ => Some(true),
            })
        };
        let (conflict, is_irreducible) = conflict::shrink(edges, is_infeasible)?;
        (answer.status, answer.conflict) = (Status::Infeasible, conflict);
        answer.lower_bound = self.options.max_bends.map_or(0, |most| most.saturating_add(1));
        answer.notices.extend((!is_irreducible).then_some(Notice::ConflictMayBeReducible));
        Ok(())
    }

    fn draw(&self, outcome: &Outcome, answer: &mut Answer) -> Result<(), SolveError> {
        answer.lower_bound = outcome.lower_bound;
        if !outcome.is_drawn {
            return Ok(());
        }
        let scale = Scale::of(self.instance, &self.canvas.scenery, 0.0);
        let blank_scale = scale.at_origin();
        let mut layouts = outcome.standings.iter().filter_map(|standing| standing.layout.as_ref());
        let (mut main, mut loose) = (Sketch::default(), Vec::new());
        for plan in &outcome.plans {
            let layouts: Vec<&Layout> = layouts.by_ref().take(plan.parts.len()).collect();
            let scale = if plan.sheet.root.is_some() { &blank_scale } else { &scale };
            let setting = Setting { drawing: self.instance, canvas: &plan.sheet.canvas, scale };
            let sketch = plan.restore(self.instance, &layouts, scale.unit).tidied(&setting)?;
            match plan.sheet.root {
                Some(root) => loose.push((root, sketch)),
                None => main = sketch,
            }
        }
        let drawing = assemble(self.instance, &main, &loose, self.canvas.scenery.hull(), &scale);
        let (max_bends, max_bends_per_edge) = (self.options.max_bends, self.options.max_bends_per_edge);
        let report =
            check_extension(self.instance, &drawing, &Rules { max_bends, max_bends_per_edge, ..Rules::default() })?;
        if let Some(fault) = report.faults.first() {
            return Err(SolveError::Internal(fault.to_string()));
        } else if report.bends < answer.lower_bound {
            return Err(SolveError::Internal("a drawing beats the lower bound".to_owned()));
        }
        let is_proved = outcome.standings.iter().all(Standing::is_optimal) && report.bends == answer.lower_bound;
        answer.status = if is_proved { Status::Optimal } else { Status::Feasible };
        (answer.bends, answer.drawing) = (Some(report.bends), Some(drawing));
        Ok(())
    }
}
