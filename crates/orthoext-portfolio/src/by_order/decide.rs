//! Missing edges through the engines, with lengths ignored.

use orthoext_model::{EdgeId, SolveError};
use orthoext_plan::{Plan, Rigour, Sheet, Sketch, crowded_node};
use orthoext_problem::{Layout, Problem};

use super::line_up::run_engines;
use crate::conflict::Drawability;
use crate::limits::Limits;
use crate::schedule::{Goal, Standing};
use crate::task::Task;

pub(crate) enum Decision {
    Infeasible,
    /// Nothing was found that forbids a drawing.
    Open(Outcome),
}

/// What the engines found for each part of each plan.
pub(crate) struct Outcome {
    plans: Vec<Plan>,
    standings: Vec<Standing<Layout>>,
    pub(crate) lower_bound: usize,
    /// Whether every part has a layout, and together they are within the limit on bends.
    is_drawn: bool,
}

/// Runs the engines until the optimum is proved or, if it `takes_any`, until there is a drawing.
pub(crate) fn decide(
    task: &Task,
    edges: &[EdgeId],
    takes_any: bool,
    limits: &Limits,
) -> Result<Decision, SolveError> {
    if crowded_node(task.instance, &task.canvas, edges).is_some() {
        return Ok(Decision::Infeasible);
    }
    let rigour = Rigour {
        bends_per_edge: task.options.max_bends_per_edge,
        has_spacing: false,
    };
    let mut plans = Vec::new();
    for sheet in task.sheets(edges)? {
        plans.push(Plan::new(task.instance, sheet, rigour)?);
    }
    let parts = plans.iter().flat_map(|plan| &plan.parts);
    let problems: Vec<&Problem> = parts.map(|(problem, _)| problem).collect();
    let hidden_bends = plans.iter().map(|plan| plan.reduction.hidden_bends).sum();
    let goal = Goal {
        hidden_bends,
        max_bends: task.options.max_bends,
        takes_any,
    };
    let standings = run_engines(&problems, goal, limits)?;

    let lower_bound = hidden_bends + standings.iter().map(Standing::least_bends).sum::<usize>();
    if standings.iter().any(|standing| standing.is_infeasible) || !task.allows_bends(lower_bound) {
        return Ok(Decision::Infeasible);
    }
    let bends: Option<usize> = standings
        .iter()
        .map(|standing| standing.best_cost().map(|cost| cost.bends))
        .sum();
    Ok(Decision::Open(Outcome {
        plans,
        standings,
        lower_bound,
        is_drawn: bends.is_some_and(|bends| task.allows_bends(bends + hidden_bends)),
    }))
}

pub(crate) fn drawability(task: &Task, edges: &[EdgeId]) -> Result<Drawability, SolveError> {
    Ok(match decide(task, edges, true, task.limits)? {
        Decision::Infeasible => Drawability::Infeasible,
        Decision::Open(outcome) if outcome.is_drawn => Drawability::Drawable,
        Decision::Open(_) => Drawability::Undecided,
    })
}

impl Outcome {
    pub(crate) fn is_proved(&self) -> bool {
        self.standings.iter().all(Standing::is_optimal)
    }

    /// A sketch of each sheet, if all are drawn.
    pub(crate) fn sketches(&self, task: &Task) -> Option<Vec<(&Sheet, Sketch)>> {
        if !self.is_drawn {
            return None;
        }
        let bests = self.standings.iter().flat_map(|standing| &standing.best);
        let mut layouts = bests.map(|best| &best.drawing);
        let mut sketches = Vec::new();
        for plan in &self.plans {
            let own: Vec<&Layout> = layouts.by_ref().take(plan.parts.len()).collect();
            let sketch = plan.restore(task.instance, &own, task.scale.unit);
            sketches.push((&plan.sheet, sketch));
        }
        Some(sketches)
    }
}
