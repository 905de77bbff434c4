//! Clauses that keep routes out of walls and off each other: one of two rectangles is left of, right of, below or
//! above the other.

use orthoext_geometry::{Axis, Point, Port, Rect};
use orthoext_problem::{FaceId, Line, Monitor, Segment, Spot, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

use super::outside::{FAR, Outside};
use crate::learner::Node;
use crate::model::Model;
use crate::snapshot::{DrawnRoute, Snapshot};
use crate::stroke::{Clause, Stroke, excuses, strokes};

/// The work of looking for one segment's neighbours, and how many of them are looked at for one unit more.
const WORK_PER_SEGMENT: usize = 5;
const NEIGHBOURS_PER_WORK: usize = 8;

fn slots([x, y]: Spot) -> Point {
    Point::new(x.slot, y.slot)
}

/// Adds a clause for each segment that runs into a wall. Returns whether any does.
pub(super) fn forbid_walls(
    model: &mut Model,
    snapshot: &Snapshot,
    outsides: &FxHashMap<FaceId, Outside>,
    monitor: &mut dyn Monitor,
) -> Result<bool, Stopped> {
    let mut strays: FxHashSet<[Node; 2]> = FxHashSet::default();
    let mut is_repaired = false;
    for route in &snapshot.routes {
        let outside = &outsides[&route.face.0];
        for stroke in strokes(route) {
            monitor.spend(outside.query_work())?;
            let segment = without_anchors(model, stroke);
            if let Some(hit) = outside.first_hit(segment.slots(), slots(segment.from)) {
                let wall = outside.grown(hit, stroke.heading().axis().other());
                forbid_wall(model, stroke, wall);
                for index in [stroke.index, stroke.index + 1] {
                    forbid_stray(model, route, index, outside, &mut strays);
                }
                monitor.spend(outside.growth_work())?;
                is_repaired = true;
            }
        }
    }
    Ok(is_repaired)
}

/// A segment without its ends at anchors, which lie on walls.
fn without_anchors(model: &Model, stroke: Stroke) -> Segment {
    let start = model.routes[stroke.route.link].start;
    let mut segment = stroke.route.segment(stroke.index);
    if stroke.index == 0 && !model.ends[start].port_choices.is_empty() {
        segment = segment.without_start();
    }
    if stroke.is_last() && !model.ends[start.twin()].port_choices.is_empty() {
        segment = segment.reversed().without_start().reversed();
    }
    segment
}

fn forbid_wall(model: &mut Model, stroke: Stroke, wall: Rect) {
    let mut clause = clear_of(model, stroke.corners(model), wall);
    clause.extend([!stroke.exists(model), !stroke.route.face.1]);
    // A last segment may touch the wall that its anchor is on.
    let route = &model.routes[stroke.route.link];
    let leads_in = |port: Port| {
        port.direction == stroke.heading().opposite() && port.base().intersection(wall).is_some()
    };
    let port_choices = &model.ends[route.start.twin()].port_choices;
    if port_choices
        .iter()
        .any(|choice| choice.site.face == stroke.route.face.0 && leads_in(choice.site.port))
    {
        clause.push(route.is_last[stroke.index]);
    }
    model.learner.add_choice(&clause, [stroke.topic(); 2]);
}

/// Keeps a vertex or a bend in the face, whichever way its segments head.
fn forbid_stray(
    model: &mut Model,
    drawn: &DrawnRoute,
    index: usize,
    outside: &Outside,
    known: &mut FxHashSet<[Node; 2]>,
) {
    let route = &model.routes[drawn.link];
    let point = slots(drawn.spots[index]);
    let dart = if index == 0 {
        Some(route.start)
    } else if index == drawn.headings.len() {
        Some(route.start.twin())
    } else {
        None
    };
    let at = dart.map_or(route.corner(drawn.first_axis, index), |dart| {
        model.ends[dart].at
    });
    if dart.is_some_and(|dart| !model.ends[dart].port_choices.is_empty())
        || !outside.contains(point)
        || !known.insert(at)
    {
        return;
    }
    let on_chain = route.starts_along_x.or_not(drawn.first_axis == Axis::X);
    let mut clause = clear_of(model, [at; 2], outside.grown(point, Axis::X));
    clause.push(!drawn.face.1);
    if dart.is_none() {
        clause.extend([!on_chain, !model.turns_at_least(drawn.link, index)]);
    }
    model
        .learner
        .add_choice(&clause, [drawn.link.index() as u32; 2]);
}

/// The literals of which one puts a rectangle wholly on one side of a wall.
fn clear_of(model: &mut Model, [low, high]: [[Node; 2]; 2], wall: Rect) -> Clause {
    let mut clause = Clause::new();
    for axis in Axis::ALL {
        let span = wall.along(axis);
        if span.lo > -FAR {
            let side = model.line(axis, span.lo);
            clause.push(model.learner.less(axis, high[axis], side));
        }
        if span.hi < FAR {
            let side = model.line(axis, span.hi);
            clause.push(model.learner.less(axis, side, low[axis]));
        }
    }
    clause
}

/// A segment with its bounding box, in keys that are ordered as the lines are.
struct Extent<'a> {
    stroke: Stroke<'a>,
    low: [i64; 2],
    high: [i64; 2],
}

impl<'a> Extent<'a> {
    fn of(stroke: Stroke<'a>) -> Self {
        let key = |line: Line| (i64::from(line.slot) << u32::BITS) | i64::from(line.order);
        let Segment { from, to } = stroke.route.segment(stroke.index);
        Self {
            stroke,
            low: Axis::ALL.map(|axis| key(from[axis].min(to[axis]))),
            high: Axis::ALL.map(|axis| key(from[axis].max(to[axis]))),
        }
    }
}

/// Sweeps along x, and adds a clause for each two segments that touch and may not. Returns whether any do.
pub(super) fn forbid_crossings(
    model: &mut Model,
    snapshot: &Snapshot,
    monitor: &mut dyn Monitor,
) -> Result<bool, Stopped> {
    let mut all: Vec<Extent> = snapshot
        .routes
        .iter()
        .flat_map(strokes)
        .map(Extent::of)
        .collect();
    all.sort_by_key(|extent| extent.low[Axis::X]);
    let mut is_repaired = false;
    for (index, own) in all.iter().enumerate() {
        let later = &all[index + 1..];
        let abreast = later.partition_point(|other| other.low[Axis::X] <= own.high[Axis::X]);
        model
            .learner
            .charge(WORK_PER_SEGMENT + abreast / NEIGHBOURS_PER_WORK);
        for other in &later[..abreast] {
            if other.low[Axis::Y] <= own.high[Axis::Y] && own.low[Axis::Y] <= other.high[Axis::Y] {
                is_repaired |= keep_apart(model, own.stroke, other.stroke);
            }
        }
        model.learner.pause(monitor)?;
    }
    Ok(is_repaired)
}

/// Returns false if the two may touch as they do.
fn keep_apart(model: &mut Model, a: Stroke, b: Stroke) -> bool {
    let Some(mut clause) = excuses(model, a, b) else {
        return false;
    };
    let [low, high] = a.corners(model);
    let [other_low, other_high] = b.corners(model);
    for axis in Axis::ALL {
        clause.push(model.learner.less(axis, high[axis], other_low[axis]));
        clause.push(model.learner.less(axis, other_high[axis], low[axis]));
    }
    model.learner.add_choice(&clause, [a.topic(), b.topic()]);
    true
}
