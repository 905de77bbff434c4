//! Good drawings of links that tangle among holes: a few are ripped up, and routed again in another order.
//!
//! Which link goes round which decides most of the bends there, and no change to a few segments alters that. A worse
//! drawing is kept while it is close to the best, so that the search can get from one tangle to another.

use orthoext_geometry::{Face, Port};
use orthoext_problem::{FaceId, Layout, LinkId, Monitor, Problem, Spot, Stopped, Terminal};

use super::plane::{Plane, Tip};
use super::route;
use crate::cores::is_planar;
use crate::lazy::Solver;

/// Up to so many links are ripped up at once.
const MOST_RIPPED: usize = 8;
/// A drawing with up to so many bends more may be kept; the more, the less likely.
const MOST_EXTRA_BENDS: usize = 8;
/// The search ends after so many rounds without a better drawing, for each link.
const STALE_ROUNDS_PER_LINK: usize = 250;

/// Offers the monitor ever cheaper layouts, if the problem is one of links between points among holes.
///
/// Returns false if there is no layout.
pub fn untangle(problem: &Problem, monitor: &mut dyn Monitor) -> Result<bool, Stopped> {
    if !can_tangle(problem) {
        return Ok(true);
    }
    let mut solver = Solver::new(problem, monitor)?;
    if !is_planar(&mut solver)? {
        return Ok(false);
    }
    let mut links: Vec<LinkId> = solver.model.links().collect();
    let face_of: Vec<FaceId> = links
        .iter()
        .map(|&link| solver.model.face(link).0)
        .collect();
    let mut layout = route(&mut solver.model, solver.monitor)?;

    let _span = tracing::debug_span!("untangle").entered();
    let mut dice = Dice::default();
    let mut best = u32::MAX;
    let mut stale_rounds = 0;
    while stale_rounds < STALE_ROUNDS_PER_LINK * links.len() {
        stale_rounds += 1;
        dice.shuffle(&mut links);
        let face = face_of[links[0]];
        let mut ripped = links.clone();
        ripped.retain(|&link| face_of[link] == face);
        let kept = ripped.split_off(1 + dice.below(ripped.len().min(MOST_RIPPED)));
        let Some(next) = rerouted(
            problem,
            &problem.faces()[face],
            &layout,
            &ripped,
            &kept,
            &mut dice,
            monitor,
        )?
        else {
            continue;
        };
        let cost = next.cost(problem);
        if cost < best {
            best = cost;
            stale_rounds = 0;
            monitor.offer(&next);
        }
        let extra = dice
            .below(MOST_EXTRA_BENDS + 1)
            .min(dice.below(MOST_EXTRA_BENDS + 1));
        if cost <= layout.cost(problem) + extra as u32 {
            layout = next;
        }
    }
    Ok(true)
}

/// The router knows neither missing vertices, sliding ports nor limits on turns.
fn can_tangle(problem: &Problem) -> bool {
    let faces = || {
        problem
            .pieces()
            .iter()
            .flat_map(|piece| &piece.faces)
            .map(|&face| &problem.faces()[face])
    };
    problem.vertex_count() == 0
        && problem.links().len() > 1
        && problem.links().iter().all(|link| link.max_turns.is_none())
        && faces().any(|face| face.walks().len() > 2)
        && !faces().flat_map(Face::ports).any(|port| port.is_sliding())
}

/// The layout with these links routed again, one after another, unless one of them finds no way.
fn rerouted(
    problem: &Problem,
    face: &Face,
    layout: &Layout,
    ripped: &[LinkId],
    kept: &[LinkId],
    dice: &mut Dice,
    monitor: &mut dyn Monitor,
) -> Result<Option<Layout>, Stopped> {
    let walls: Vec<(LinkId, &[Spot])> = kept
        .iter()
        .map(|&link| (link, &layout.routes[link][..]))
        .collect();
    let mut plane = Plane::with_routes(face, &walls);
    for &link in ripped {
        monitor.spend(plane.shift_work())?;
        let [sources, targets] = problem.links()[link].ends.map(|end| {
            let is_open = |port: &Port| {
                Terminal::Anchor(port.anchor) == end.terminal && end.allows(port.direction)
            };
            let tip = |port: Port| (plane.given(port.base().low_corner()), port.direction);
            face.ports()
                .filter(is_open)
                .map(tip)
                .filter(|&tip| plane.is_free(tip))
                .collect::<Vec<Tip>>()
        });
        // The router is not symmetric: from the other end it finds other routes, and sometimes better ones.
        let is_backwards = dice.below(2) == 0;
        let [from, to] = if is_backwards {
            [targets, sources]
        } else {
            [sources, targets]
        };
        let Some(mut points) = plane.connect([&from, &to], monitor)? else {
            return Ok(None);
        };
        if is_backwards {
            points.reverse();
        }
        plane.add(link, points);
    }
    let mut routes = layout.routes.clone();
    plane.export(&mut routes);
    Ok(Some(Layout::new(routes)))
}

/// Numbers that look random, and are the same on every run and platform.
#[derive(Default)]
struct Dice(u64);

impl Dice {
    /// This is Knuth's linear congruential generator, of which the high bits are the good ones.
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        ((self.0 >> 33) % limit as u64) as usize
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }
}
