//! Clauses that keep routes out of walls and off each other: one of two rectangles is left of, right of, below or
//! above the other.

use orthoext_geometry::{Axis, Direction, Point, Rect};
use orthoext_problem::{FaceId, Line, Monitor, Segment, Spot, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::outside::{FAR, Outside};
use super::snapshot::{DrawnRoute, Snapshot};
use crate::learner::{Lit, Node};
use crate::model::{Dart, Model};

pub(crate) type Clause = SmallVec<[Lit; 10]>;

/// A segment of a drawn route.
#[derive(Clone, Copy)]
pub(crate) struct Stroke<'a> {
    pub(crate) route: &'a DrawnRoute,
    pub(crate) index: usize,
}

impl Stroke<'_> {
    pub(crate) fn heading(&self) -> Direction {
        self.route.headings[self.index]
    }

    /// The literal that makes it exist, with this heading.
    pub(crate) fn exists(&self, model: &Model) -> Lit {
        model.routes[self.route.link].headings[self.index][self.heading()]
    }

    /// Its low and its high corner.
    pub(crate) fn corners(&self, model: &Model) -> [[Node; 2]; 2] {
        let ends = [0, 1].map(|step| {
            model.routes[self.route.link].corner(self.route.first_axis, self.index + step)
        });
        if self.heading().is_forward() {
            ends
        } else {
            [ends[1], ends[0]]
        }
    }

    pub(crate) fn is_last(&self) -> bool {
        self.index + 1 == self.route.headings.len()
    }

    /// The darts at which it may end its link, each with the literal that says so, and whether it does in the model.
    pub(crate) fn ends(&self, model: &Model) -> impl Iterator<Item = (Dart, Lit, bool)> + use<> {
        let route = &model.routes[self.route.link];
        let start = (self.index == 0).then_some((route.start, Lit::TRUE, true));
        start.into_iter().chain([(
            route.start.twin(),
            route.is_last[self.index],
            self.is_last(),
        )])
    }

    pub(crate) fn topic(&self) -> u32 {
        self.route.link.index() as u32
    }
}

pub(crate) fn strokes(route: &DrawnRoute) -> impl Iterator<Item = Stroke<'_>> + Clone {
    (0..route.headings.len()).map(move |index| Stroke { route, index })
}

fn slots([x, y]: Spot) -> Point {
    Point::new(x.slot, y.slot)
}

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
            monitor.spend(outside.costs()[0])?;
            let segment = without_anchors(model, stroke);
            if let Some(hit) = outside.first_hit(segment.slots(), slots(segment.from)) {
                let wall = outside.grown(hit, stroke.heading().axis().other());
                forbid_wall(model, stroke, wall);
                for index in [stroke.index, stroke.index + 1] {
                    forbid_stray(model, route, index, outside, &mut strays);
                }
                monitor.spend(outside.costs()[1])?;
                is_repaired = true;
            }
        }
    }
    Ok(is_repaired)
}

fn without_anchors(model: &Model, stroke: Stroke) -> Segment {
    let (start, mut segment) = (
        model.routes[stroke.route.link].start,
        stroke.route.segment(stroke.index),
    );
    if stroke.index == 0 && !model.ends[start].berths.is_empty() {
        segment = segment.without_start();
    }
    if stroke.is_last() && !model.ends[start.twin()].berths.is_empty() {
        segment = segment.reversed().without_start().reversed();
    }
    segment
}

fn forbid_wall(model: &mut Model, stroke: Stroke, wall: Rect) {
    let mut clause = clear_of(model, stroke.corners(model), wall);
    clause.extend([!stroke.exists(model), !stroke.route.face.1]);
    // A last segment may touch the wall that its anchor is on.
    let route = &model.routes[stroke.route.link];
    let mut ports = model.ends[route.start.twin()]
        .berths
        .iter()
        .map(|berth| berth.harbour);
    let leads_in = |port: orthoext_geometry::Port| {
        port.direction == stroke.heading().opposite() && port.base().intersection(wall).is_some()
    };
    clause.extend(
        ports
            .any(|harbour| harbour.face == stroke.route.face.0 && leads_in(harbour.port))
            .then_some(route.is_last[stroke.index]),
    );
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
    let (route, point) = (&model.routes[drawn.link], slots(drawn.spots[index]));
    let dart = [(0, route.start), (drawn.headings.len(), route.start.twin())]
        .into_iter()
        .find(|end| end.0 == index)
        .map(|end| end.1);
    let at = dart.map_or(route.corner(drawn.first_axis, index), |dart| {
        model.ends[dart].at
    });
    if dart.is_some_and(|dart| !model.ends[dart].berths.is_empty())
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

pub(super) fn forbid_crossings(model: &mut Model, snapshot: &Snapshot) -> bool {
    let key = |line: Line| i64::from(line.slot) << 32 | i64::from(line.order);
    let extent = |stroke: Stroke| {
        let Segment { from, to } = stroke.route.segment(stroke.index);
        Axis::ALL.map(|axis| (key(from[axis].min(to[axis])), key(from[axis].max(to[axis]))))
    };
    let mut all: Vec<_> = snapshot
        .routes
        .iter()
        .flat_map(strokes)
        .map(|stroke| (extent(stroke), stroke))
        .collect();
    all.sort_by_key(|&([x, _], _)| x.0);
    let mut is_repaired = false;
    for (index, &([x, y], a)) in all.iter().enumerate() {
        let abreast =
            &all[index + 1..][..all[index + 1..].partition_point(|([other, _], _)| other.0 <= x.1)];
        model.learner.charge(5 + abreast.len() / 8);
        for &(_, b) in abreast
            .iter()
            .filter(|([_, other], _)| other.0 <= y.1 && y.0 <= other.1)
        {
            if let Some(mut clause) = excuses(model, a, b) {
                let [[low, high], [other_low, other_high]] =
                    [a, b].map(|stroke| stroke.corners(model));
                for axis in Axis::ALL {
                    clause.extend(
                        [(high, other_low), (other_high, low)]
                            .map(|(a, b)| model.learner.less(axis, a[axis], b[axis])),
                    );
                }
                model.learner.add_choice(&clause, [a.topic(), b.topic()]);
                is_repaired = true;
            }
        }
    }
    is_repaired
}

/// The literals of which one lets two segments touch, unless they may touch in the model.
pub(crate) fn excuses(model: &Model, a: Stroke, b: Stroke) -> Option<Clause> {
    if a.route.link == b.route.link && a.index.abs_diff(b.index) == 1 {
        return None;
    }
    let mut clause: Clause = [!a.exists(model), !b.exists(model)].into_iter().collect();
    for (dart, ends_here, does) in a
        .ends(model)
        .filter(|&(dart, ..)| !model.ends[dart].is_sliding)
    {
        let is_shared = |&(other, ..): &(Dart, Lit, bool)| {
            other != dart && model.ends[other].terminal == model.ends[dart].terminal
        };
        for (_, other_ends_here, other_does) in b.ends(model).filter(is_shared) {
            clause.push(if does {
                Some(other_ends_here).filter(|_| !other_does)?
            } else {
                ends_here
            });
        }
    }
    Some(clause)
}
