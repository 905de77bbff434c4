//! Drawings without proofs: a first one at once, then better ones.

use orthoext_problem::{Layout, LinkId, Monitor, Problem, Stopped};

use crate::cores::is_planar;
use crate::counter::Counters;
use crate::lazy::{Rigour, Snapshot, Solver};
use crate::learner::{Lit, Outcome};
use crate::model::{Dart, Model};
use crate::router::route;

const FIRST_NEIGHBOURHOOD: usize = 8;
const PATIENCE: u64 = 200;

/// Offers the monitor ever cheaper layouts, until it is stopped or has no more to try. Returns whether there is any.
///
/// Unless links limit their turns, the first one needs no search through bends: planarity guarantees its routes.
pub fn improve(problem: &Problem, monitor: &mut dyn Monitor) -> Result<bool, Stopped> {
    let mut solver = Solver::new(problem, monitor);
    if !is_planar(&mut solver)? {
        return Ok(false);
    }
    let first = route(&mut solver.model, solver.monitor)?;
    let is_within = |(link, route): (&orthoext_problem::Link, &Vec<_>)| {
        link.max_turns.is_none_or(|most| route.len() - 2 <= most as usize)
    };
    if problem.links().iter().zip(&first.routes).all(is_within) {
        solver.monitor.offer(&first);
    }
    descend(&mut solver, &mut |solver| {
        let layout = layout(&mut solver.model);
        solver.monitor.offer(&layout);
    })
}

fn layout(model: &mut Model) -> Layout {
    Snapshot::of(model, &model.links().collect::<Vec<_>>()).layout(model)
}

/// A link's shape in a drawing, as the literals that fix it.
struct Shape {
    bends: usize,
    lits: Vec<Lit>,
}

/// Calls `found` with each better model. Returns false if there is none at all.
pub(crate) fn descend(solver: &mut Solver, found: &mut dyn FnMut(&mut Solver)) -> Result<bool, Stopped> {
    let _span = tracing::debug_span!("improve").entered();
    if !loosen(solver)? {
        return Ok(false);
    }
    let mut shapes = shapes(&solver.model);
    found(solver);
    let (mut size, mut centre, mut failures) = (FIRST_NEIGHBOURHOOD, 0, 0);
    let count = shapes.len();
    while shapes.iter().any(|shape| shape.bends > 0) {
        centre = (centre + stride(count)) % count;
        let free = neighbourhood(&solver.model, LinkId::new(centre), size);
        let patience = PATIENCE * (size / FIRST_NEIGHBOURHOOD) as u64;
        match if shapes[centre].bends > 0 {
            save_a_bend(solver, &shapes, &free, patience)?
        } else {
            Outcome::OutOfPatience
        } {
            Outcome::Model => {
                (shapes, failures) = (self::shapes(&solver.model), 0);
                found(solver);
            }
            Outcome::Core(_) if free.len() == count => break,
            _ if failures >= count => (size, failures) = (size + size / 2, 0),
            _ => failures += 1,
        }
    }
    Ok(true)
}

/// A step that visits every link once in a round, and far apart.
fn stride(count: usize) -> usize {
    let is_coprime = |step: &usize| (2..=*step).all(|divisor| step % divisor != 0 || count % divisor != 0);
    (count * 3 / 8 + 1..).find(is_coprime).unwrap_or(1)
}

/// Allows no link a bend, and then one more to a link of each core, until there is a drawing.
fn loosen(solver: &mut Solver) -> Result<bool, Stopped> {
    let links: Vec<LinkId> = solver.model.links().collect();
    let mut allowances: Vec<usize> = solver.model.problem.links().iter().map(|link| link.free_turns as usize).collect();
    let mut patience = 4 * PATIENCE;
    loop {
        let assumptions: Vec<Lit> =
            links.iter().map(|&link| !solver.model.turns_at_least(link, allowances[link] + 1)).collect();
        match solver.solve(&assumptions, Rigour::Geometry, patience)? {
            Outcome::Model => return Ok(true),
            Outcome::Core(core) if core.is_empty() => return Ok(false),
            Outcome::Core(core) => {
                links.iter().filter(|&&link| core.contains(&assumptions[link])).for_each(|&link| allowances[link] += 1)
            }
            Outcome::OutOfPatience => {
                allowances.iter_mut().for_each(|allowance| *allowance += 1);
                patience += patience / 2;
            }
        }
    }
}

fn shapes(model: &Model) -> Vec<Shape> {
    let shape = |link: LinkId| {
        let (route, (_, segments)) = (&model.routes[link], model.shape(link));
        let headings = route.headings[..segments].iter().map(|lits| lits[model.chosen(lits)]);
        let bends = model.problem.links()[link].cost(segments as u32 - 1) as usize;
        Shape { bends, lits: headings.chain([route.is_last[segments - 1]]).collect() }
    };
    model.links().map(shape).collect()
}

/// The links nearest to one in the missing graph, and then any others.
fn neighbourhood(model: &Model, centre: LinkId, size: usize) -> Vec<LinkId> {
    let (mut links, mut next) = (vec![centre], 0);
    let mut others = model.links().skip(centre.index()).chain(model.links());
    while links.len() < size.min(model.routes.len()) {
        let around: Vec<LinkId> = match links.get(next) {
            Some(&link) => Dart::both(link)
                .iter()
                .flat_map(|&dart| &model.darts_at[&model.ends[dart].terminal])
                .map(|d| d.link())
                .collect(),
            None => others.next().into_iter().collect(),
        };
        next += usize::from(next < links.len());
        for link in around {
            if !links.contains(&link) {
                links.push(link);
            }
        }
    }
    links
}

/// Keeps the shapes of all but the free links, whose coordinates may still slide, and asks for one bend less.
fn save_a_bend(solver: &mut Solver, shapes: &[Shape], free: &[LinkId], patience: u64) -> Result<Outcome, Stopped> {
    let mut counters = Counters::default();
    let mut level: Vec<_> = free.iter().map(|&link| counters.of_link(link)).collect();
    while level.len() > 1 {
        level = level.chunks(2).map(|pair| if let [a, b] = *pair { counters.sum([a, b]) } else { pair[0] }).collect();
    }
    solver.model.learner.reset();
    let as_many = counters.at_least(&mut solver.model, level[0], free.iter().map(|&link| shapes[link].bends).sum());
    let kept = solver.model.links().filter(|link| !free.contains(link)).flat_map(|link| shapes[link].lits.clone());
    solver.solve(&kept.chain([!as_many]).collect::<Vec<_>>(), Rigour::Geometry, patience)
}
