//! Some edges at one spacing: the quick methods first, until a drawing meets a bound.

use orthoext_model::{Answer, EdgeId, NodeId, Notice, SolveError, Status};
use orthoext_plan::Sketch;

use super::by_maze::{by_maze, by_maze_at_last};
use super::by_router::by_router;
use super::by_search::by_search;
use super::fitting::{Ambition, Doubts, Fitting};
use super::without_lengths::without_lengths;
use crate::conflict::Drawability;
use crate::deliver::deliver;
use crate::schedule::{self, Entrant, Goal, Lane, Standing};
use crate::task::Task;

/// The maze takes a pass over the whole drawing for each edge.
const MOST_EDGES_FOR_MAZE_FIRST: usize = 8;

/// What the methods found on each sheet, the main one first.
pub(super) struct Attempt<'a> {
    task: &'a Task<'a>,
    spacing: f64,
    findings: Vec<Finding>,
}

struct Finding {
    root: Option<NodeId>,
    standing: Standing<Sketch>,
    doubts: Doubts,
}

impl<'a> Attempt<'a> {
    /// The seed is a drawing of the main sheet.
    pub(super) fn run(
        task: &'a Task<'a>,
        edges: &[EdgeId],
        spacing: f64,
        ambition: Ambition,
        mut seed: Option<Sketch>,
    ) -> Result<Self, SolveError> {
        let mut findings = Vec::new();
        for sheet in task.sheets(edges)? {
            let mut fitting = Fitting::new(task, &sheet, spacing, ambition);
            if seed.is_some() {
                fitting.seed = seed.take();
            }
            findings.push(Finding {
                root: sheet.root,
                standing: fit(&fitting)?,
                doubts: fitting.into_doubts(),
            });
        }
        Ok(Self {
            task,
            spacing,
            findings,
        })
    }

    fn standings(&self) -> impl Iterator<Item = &Standing<Sketch>> {
        self.findings.iter().map(|finding| &finding.standing)
    }

    pub(super) fn least_bends(&self) -> usize {
        let mut sum = 0;
        for standing in self.standings() {
            // Without a drawing, more crossings than the bound's may be needed, and those may save bends.
            if standing.best.is_some() || !self.task.options.allow_crossings {
                sum += standing.least_bends();
            }
        }
        sum
    }

    pub(super) fn drawability(&self) -> Drawability {
        let is_over =
            !self.task.options.allow_crossings && !self.task.allows_bends(self.least_bends());
        if is_over || self.standings().any(|standing| standing.is_infeasible) {
            return Drawability::Infeasible;
        }
        let bends: Option<usize> = self
            .standings()
            .map(|standing| standing.best_cost().map(|cost| cost.bends))
            .sum();
        match bends {
            Some(bends) if self.task.allows_bends(bends) => Drawability::Drawable,
            _ => Drawability::Undecided,
        }
    }

    pub(super) fn is_blocked(&self) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.doubts.is_blocked)
    }

    /// Why a sheet without a drawing got no coordinates for its sketch.
    pub(super) fn too_fine(&self) -> Option<SolveError> {
        self.findings
            .iter()
            .filter(|finding| finding.standing.best.is_none())
            .find_map(|finding| finding.doubts.too_fine.clone())
    }

    pub(super) fn into_main_sketch(self) -> Option<Sketch> {
        let main = self.findings.into_iter().next()?;
        main.standing.best.map(|best| best.drawing)
    }

    /// Makes this the answer. It must be [`Drawability::Drawable`].
    pub(super) fn deliver(self, answer: &mut Answer) -> Result<(), SolveError> {
        answer.lower_bound = self.least_bends();
        let is_proved = self.standings().all(Standing::is_optimal);
        let mut sketches = Vec::new();
        for finding in self.findings {
            if let Some(best) = finding.standing.best {
                sketches.push((finding.root, best.drawing));
            }
        }
        let report = deliver(self.task, answer, sketches, self.spacing)?;
        if is_proved && report.bends == answer.lower_bound {
            answer.status = Status::Optimal;
        }
        if report.oblique_crossings > 0 {
            let notice = Notice::ObliqueCrossings(report.oblique_crossings);
            answer.notices.push(notice);
        }
        Ok(())
    }
}

/// Each method has a heat to itself, as it builds on what the ones before it have found.
fn fit(fitting: &Fitting) -> Result<Standing<Sketch>, SolveError> {
    let task = fitting.task;
    let seed = Entrant::new(from_seed);
    let maze = Entrant::new(by_maze);
    let engines = Entrant::new(without_lengths);
    let search = Entrant::new(by_search);
    let mut entrants = if task.has_no_lengths() {
        vec![seed, engines, maze, search]
    } else {
        vec![seed, maze, engines, search]
    };
    // Of equal drawings the first stays, and the router gives new boxes the diagram's own gaps. It is also far quicker
    // among slants and with many edges. Elsewhere the maze's drawings are better, and the router is for when it has none.
    let has_many_edges = fitting.sheet.edges.len() > MOST_EDGES_FOR_MAZE_FIRST;
    let suits_router = task.has_missing_boxes(&fitting.sheet.edges)
        || fitting.has_covers()
        || (has_many_edges && task.options.allow_crossings);
    let place = if suits_router { 1 } else { entrants.len() - 1 };
    entrants.insert(place, Entrant::new(by_router));
    entrants.push(Entrant::new(by_maze_at_last));
    let heats: Vec<_> = entrants.iter().map(std::slice::from_ref).collect();
    let mut goal = Goal {
        takes_any: fitting.ambition == Ambition::Any,
        ..Goal::default()
    };
    // Otherwise more crossings may buy fewer bends.
    if !task.options.allow_crossings {
        goal.max_bends = task.options.max_bends;
    }
    let mut standings = schedule::run(&[fitting], &heats, goal, task.limits)?;
    let standing = standings.pop().unwrap_or_default();
    if let Some(cost) = standing.best_cost() {
        let bound = standing.bound;
        if standing.is_infeasible || (cost.crossings, cost.bends) < (bound.crossings, bound.bends) {
            return Err(SolveError::Internal("a drawing beats a bound".to_owned()));
        }
    }
    Ok(standing)
}

fn from_seed(fitting: &Fitting, lane: &mut Lane<Sketch>) -> Result<(), SolveError> {
    match &fitting.seed {
        Some(seed) => fitting.offer(lane, seed.clone()),
        None => Ok(()),
    }
}
