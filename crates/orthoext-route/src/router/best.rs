//! From the shapes to ever wider searches.

use std::cell::OnceCell;

use orthoext_geometry::Axis;
use orthoext_plan::{Extent, Position};
use orthoext_problem::{Monitor, Stopped};

use super::lines::lines;
use super::price::{FORBIDDEN, Pricer};
use super::request::{Exit, Request, Tariff, Way};
use super::scene::Scene;
use super::search::{Scope, search};
use super::shapes::Pair;
use super::spread::spread;

/// Among many crossings the bound of a pair says little, and the search does better than more pairs would.
const MOST_PAIRS: usize = 32;
/// An edge that spans this many margins is left to the search alone.
const MARGINS_OF_A_LONG_EDGE: f64 = 4.0;
const BENDS_OF_A_DETOUR: u8 = 3;
const WORK_PER_PAIR: u64 = 500;

/// How widely, how finely and how patiently a route is looked for.
struct Effort {
    margins: f64,
    /// The distance between lines, in tracks.
    pitch: f64,
    greed: f64,
    most_states: usize,
}

const FIRST: Effort = Effort {
    margins: 1.0,
    pitch: 1.25,
    greed: 1.0,
    most_states: 15_000,
};
/// For an edge that has no route otherwise. Even the last has an end, since the target may be walled in.
const FURTHER: [Effort; 3] = [
    Effort {
        greed: 2.5,
        most_states: 40_000,
        ..FIRST
    },
    Effort {
        margins: 2.0,
        pitch: 0.25,
        greed: 10.0,
        most_states: 300_000,
    },
    Effort {
        margins: f64::INFINITY,
        pitch: 0.0,
        greed: 100.0,
        most_states: 1_500_000,
    },
];
/// The first effort is wasted on an edge that spans more margins than this.
const MARGINS_OF_A_HUGE_EDGE: f64 = 10.0;

/// An edge that spans more than this many would exhaust the second too, so it heads straight for its target.
const MARGINS_OF_A_VAST_EDGE: f64 = 50.0;
const HASTY: Effort = Effort {
    greed: 8.0,
    most_states: 300_000,
    ..FIRST
};

impl Effort {
    fn scope(&self, fewest_bends: u8) -> Scope {
        Scope {
            fewest_bends,
            may_end_on_trunk: true,
            greed: self.greed,
            most_states: self.most_states,
        }
    }
}

/// A cheap route below the ceiling. The edge must not be in the scene; its `present` route is the one to beat.
pub fn best_way(
    scene: &Scene,
    request: &Request,
    tariff: &impl Tariff,
    present: &[Position],
    ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Way>, Stopped> {
    let pricer = Pricer {
        scene,
        request,
        tariff,
    };
    let mut best = None;
    if let Some(exits) = exits_of(request, present) {
        let price = pricer.route(present, exits, ceiling);
        best = (price < ceiling).then(|| Way {
            points: present.to_vec(),
            price,
        });
    }
    let limit = |best: &Option<Way>| best.as_ref().map_or(ceiling, |way| way.price);

    let tips = request
        .exits
        .iter()
        .flatten()
        .map(|exit| Extent::at(exit.at));
    let Some(span) = tips.reduce(Extent::hull) else {
        return Ok(None);
    };
    let lines_at = |effort: &Effort, axis: Axis| {
        let lengths = request.lengths;
        let around = if effort.margins.is_finite() {
            span.grown(effort.margins * lengths.margin)
        } else {
            span.hull(scene.bounds()).grown(lengths.margin)
        };
        lines(scene, request, around, axis, effort.pitch * lengths.track)
    };
    // A straight edge or an L needs no lines.
    let first_lines = [OnceCell::new(), OnceCell::new()];
    let first = |axis: Axis| {
        first_lines[axis]
            .get_or_init(|| lines_at(&FIRST, axis))
            .as_slice()
    };

    let pairs = Pair::all(&pricer);
    let length = span.length(Axis::X) + span.length(Axis::Y);
    let is_long = length > MARGINS_OF_A_LONG_EDGE * request.lengths.margin;
    for pair in pairs
        .iter()
        .take(if is_long { MOST_PAIRS / 8 } else { MOST_PAIRS })
    {
        if pair.least_shape(tariff.bend()) >= limit(&best) {
            break;
        }
        monitor.spend(WORK_PER_PAIR)?;
        best = pair.best_shape(&pricer, first, limit(&best)).or(best);
    }

    if is_long
        || pairs
            .iter()
            .any(|pair| pair.least_detour(tariff.bend()) < limit(&best))
    {
        let lines = Axis::ALL.map(|axis| first(axis).to_vec());
        let margins = length / request.lengths.margin;
        let effort = if margins > MARGINS_OF_A_VAST_EDGE {
            &HASTY
        } else if margins > MARGINS_OF_A_HUGE_EDGE {
            &FURTHER[0]
        } else {
            &FIRST
        };
        let fewest_bends = if is_long || limit(&best) == FORBIDDEN {
            0
        } else {
            BENDS_OF_A_DETOUR
        };
        best = search_on(
            &pricer,
            lines,
            effort.scope(fewest_bends),
            limit(&best),
            monitor,
        )?
        .or(best);
    }
    for effort in &FURTHER {
        if limit(&best) == FORBIDDEN {
            let lines = Axis::ALL.map(|axis| lines_at(effort, axis));
            best = search_on(&pricer, lines, effort.scope(0), FORBIDDEN, monitor)?;
        }
    }
    if let Some(way) = &mut best
        && let Some(exits) = exits_of(request, &way.points)
    {
        spread(&pricer, way, exits);
    }
    Ok(best)
}

/// The search may follow the target's mates and then fail to end where they do, so it gets a second try without them.
fn search_on(
    pricer: &Pricer<impl Tariff>,
    lines: [Vec<f64>; 2],
    mut scope: Scope,
    ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Way>, Stopped> {
    let has_mates = pricer.request.exits[1]
        .iter()
        .any(|exit| !exit.mates.is_empty());
    if has_mates && let Some(way) = search(pricer, lines.clone(), scope, ceiling, monitor)? {
        return Ok(Some(way));
    }
    scope.may_end_on_trunk = false;
    search(pricer, lines, scope, ceiling, monitor)
}

fn exits_of<'a>(request: &'a Request, points: &[Position]) -> Option<[&'a Exit; 2]> {
    let ([first, second, ..], [.., second_last, last]) = (points, points) else {
        return None;
    };
    let find = |exits: &'a [Exit], at: Position, next: Position| {
        exits
            .iter()
            .find(|exit| exit.at == at && exit.faces(next[exit.side.axis()]))
    };
    let [sources, targets] = &request.exits;
    Some([
        find(sources, *first, *second)?,
        find(targets, *last, *second_last)?,
    ])
}
