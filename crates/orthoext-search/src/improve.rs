//! Good drawings without proofs: Tamassia's shape is loosened until it fits, and then bends are saved one by one.

use orthoext_problem::{LinkId, Monitor, Problem, Stopped};

use crate::cores::is_planar;
use crate::counter::Counters;
use crate::lazy::{Rigour, Snapshot, Solver};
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
    descend(&mut Solver::new(problem, monitor), &mut |solver| {
        let links: Vec<LinkId> = solver.model.links().collect();
        let layout = Snapshot::of(&mut solver.model, &links).layout(&solver.model);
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
    let (mut best, mut neighbourhoods) = (
        shapes(&solver.model),
        Neighbourhoods::new(solver.model.problem),
    );
    found(solver);
    while let Some(free) = neighbourhoods.next(|link| best[link].bends > 0) {
        match save_a_bend(
            solver,
            &best,
            &free,
            CONFLICTS_PER_FREE_LINK * neighbourhoods.size as u64,
        )? {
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
    let (links, problem) = (solver.model.links(), solver.model.problem);
    let (mut allowances, mut patience) =
        (suggest_shape(&mut solver.model), CONFLICTS_PER_ALLOWANCE);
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
        blamed
            .iter()
            .take(1 + blamed.len() / LOOSENED_SHARE)
            .for_each(|&link| allowances[link] += 1);
    }
}

fn shapes(model: &Model) -> Vec<Shape> {
    let shape = |link: LinkId| {
        let (route, (_, segments)) = (&model.routes[link], model.shape(link));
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
    let mut level: Vec<_> = free.iter().map(|&link| counters.of_link(link)).collect();
    while level.len() > 1 {
        level = level
            .chunks(2)
            .map(|pair| {
                if let [a, b] = *pair {
                    counters.sum([a, b])
                } else {
                    pair[0]
                }
            })
            .collect();
    }
    let as_many = counters.at_least(
        &mut solver.model,
        level[0],
        free.iter().map(|&link| shapes[link].bends).sum(),
    );
    let kept = solver
        .model
        .links()
        .filter(|link| !free.contains(link))
        .flat_map(|link| shapes[link].lits.clone());
    solver.solve(
        &kept.chain([!as_many]).collect::<Vec<_>>(),
        Rigour::Geometry,
        patience,
    )
}
