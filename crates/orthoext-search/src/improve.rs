//! Good drawings without proofs: Tamassia's shape is loosened until it fits, and then bends are saved one by one.

use orthoext_problem::{LinkId, Monitor, Problem, Stopped};

use crate::cores::is_planar;
use crate::counter::Counters;
use crate::lazy::{Rigour, Solver};
use crate::learner::{Lit, Outcome};
use crate::model::Model;
use crate::neighbourhood::Neighbourhoods;
use crate::shaper::suggest_shape;

const CONFLICTS_PER_FREE_LINK: u64 = 25;
const CONFLICTS_PER_ALLOWANCE: u64 = 3000;
/// One in so many of a core's links gets another turn.
const LOOSENED_SHARE: usize = 12;

/// Offers the monitor ever cheaper layouts, until it is stopped or has no more to try. Returns whether there is any.
pub fn improve(problem: &Problem, monitor: &mut dyn Monitor) -> Result<bool, Stopped> {
    descend(&mut Solver::new(problem, monitor)?, &mut |solver| {
        let layout = solver.layout();
        solver.monitor.offer(&layout);
    })
}

/// A link's shape in a drawing, as the literals that fix it.
struct Shape {
    bends: usize,
    lits: Vec<Lit>,
}

/// Calls `found` with each better model. Returns false if there is none at all.
pub(crate) fn descend(
    solver: &mut Solver,
    found: &mut dyn FnMut(&mut Solver),
) -> Result<bool, Stopped> {
    let _span = tracing::debug_span!("improve").entered();
    if !is_planar(solver)? || !loosen(solver)? {
        return Ok(false);
    }
    let mut best = shapes(&solver.model);
    let mut neighbourhoods = Neighbourhoods::new(solver.model.problem);
    found(solver);
    while let Some(free) = neighbourhoods.next(|link| best[link].bends > 0) {
        let patience = CONFLICTS_PER_FREE_LINK * neighbourhoods.size as u64;
        match save_a_bend(solver, &best, &free, patience)? {
            Outcome::Model => {
                best = shapes(&solver.model);
                neighbourhoods.succeeded();
                found(solver);
            }
            Outcome::Core(_) if free.len() == best.len() => break,
            _ => {}
        }
    }
    Ok(true)
}

/// Allows each link the turns of Tamassia's shape, and then more to links of each core, until there is a drawing.
fn loosen(solver: &mut Solver) -> Result<bool, Stopped> {
    let links = solver.model.links();
    let problem = solver.model.problem;
    let mut allowances = suggest_shape(&mut solver.model);
    let mut patience = CONFLICTS_PER_ALLOWANCE;
    loop {
        let assumptions: Vec<Lit> = links
            .clone()
            .map(|link| !solver.model.turns_at_least(link, allowances[link] + 1))
            .collect();
        let mut blamed: Vec<LinkId> = links
            .clone()
            .filter(|&link| assumptions[link] != Lit::TRUE)
            .collect();
        match solver.solve(&assumptions, Rigour::Geometry, patience)? {
            Outcome::Model => return Ok(true),
            Outcome::Core(core) if core.is_empty() => return Ok(false),
            Outcome::Core(core) => blamed.retain(|&link| core.contains(&assumptions[link])),
            Outcome::OutOfPatience => patience += patience / 2,
        }
        blamed.sort_by_key(|&link| problem.links()[link].cost(allowances[link] as u32));
        for &link in blamed.iter().take(1 + blamed.len() / LOOSENED_SHARE) {
            allowances[link] += 1;
        }
    }
}

fn shapes(model: &Model) -> Vec<Shape> {
    let shape = |link: LinkId| {
        let route = &model.routes[link];
        let (_, segments) = model.shape(link);
        let headings = route.headings[..segments]
            .iter()
            .map(|lits| lits[model.chosen(lits)]);
        let bends = model.problem.links()[link].cost(segments as u32 - 1) as usize;
        Shape {
            bends,
            lits: headings.chain([route.is_last[segments - 1]]).collect(),
        }
    };
    model.links().map(shape).collect()
}

/// Keeps the shapes of all but the free links, whose coordinates may still slide, and asks for one bend less.
fn save_a_bend(
    solver: &mut Solver,
    shapes: &[Shape],
    free: &[LinkId],
    patience: u64,
) -> Result<Outcome, Stopped> {
    let mut counters = Counters::default();
    let counter = counters.of_links(free);
    let bends = free.iter().map(|&link| shapes[link].bends).sum();
    let as_many = counters.at_least(&mut solver.model, counter, bends);
    let mut assumptions = Vec::new();
    for link in solver.model.links() {
        if !free.contains(&link) {
            assumptions.extend_from_slice(&shapes[link].lits);
        }
    }
    assumptions.push(!as_many);
    solver.solve(&assumptions, Rigour::Geometry, patience)
}
