//! The route of an orthogonal edge without waypoints.
//!
//! Each end gets a side, and a jetty: a margin round its shape within which the edge does not turn. The page is then
//! viewed so that the target lies below and to the right, and the source is left sideways. Eight cases remain.
//!
//! ```text
//!    ┌╌╌╌╌╌╌╌╌╌╌┐   ╷
//!    ╎ [source]─┼───┐
//!    └╌╌╌╌╌╌╌╌╌╌┘   │
//!    ╴ ╴ ╴ ╴ ╴ ╴ ╴  │ ╴ ╴ ╴ ╴ ╴ ╴ ╴ ╴    the two channels, halfway between the margins
//!                   │   ┌╌╌╌╌╌╌╌╌╌╌┐
//!                   └───┼─[target] ╎
//!                   ╵   └╌╌╌╌╌╌╌╌╌╌┘
//! ```

use orthoext_model::{Coord, Rect, Side};

use super::axis::Axis;
use super::end::{ALIGNED, End};
use super::segments;
use crate::drawio::cell::Cell;
use crate::rects::{distance, grown};

// draw.io's defaults.
const JETTY: f64 = 10.0;
const ARROWHEAD: f64 = 6.0;

/// The points between the ends.
pub(super) fn route(edge: Cell, ends: [End; 2]) -> Vec<Coord> {
    let jetties = [0, 1].map(|index| jetty(edge, ends[index], edge.arrows()[index]));
    if let [Some(from), Some(to)] = ends.map(|end| end.fixed)
        && distance(from, to) < jetties[0] + jetties[1]
    {
        return segments::route(ends, &[]);
    }

    let extents = ends.map(|end| end.shape().map_or(end.bounds(), |shape| shape.extent()));
    let sides = sides(ends, extents);
    let view = View::new(extents, sides[0]);
    let [source, target] = [0, 1].map(|index| {
        let margin = grown(extents[index], jetties[index]);
        Gate {
            margin: Rect::new(view.seen(margin.min()), view.seen(margin.max())),
            port: view.seen(ends[index].fixed.unwrap_or(extents[index].center())),
            side: side_towards(view.seen(outward(sides[index]))),
        }
    });
    let corners = corners(source.port.y, &stops(source, target), axis_of(target.side));
    corners
        .into_iter()
        .map(|corner| view.on_page(corner))
        .collect()
}

/// An automatic jetty has room for its arrowhead.
fn jetty(edge: Cell, end: End, has_arrow: bool) -> f64 {
    let own_key = end.key(["sourceJettySize", "targetJettySize"]);
    let key = if edge.get(own_key).is_some() {
        own_key
    } else {
        "jettySize"
    };
    if edge.get(key) != Some("auto") {
        return edge.number(key).unwrap_or(JETTY);
    }
    let arrowhead = edge
        .number(end.key(["startSize", "endSize"]))
        .filter(|_| has_arrow);
    JETTY + JETTY * (arrowhead.unwrap_or(ARROWHEAD) / JETTY).ceil().max(1.0)
}

/// Across a diagonal, an edge leaves sideways and arrives from above or below. Otherwise it crosses the gap.
fn sides(ends: [End; 2], [a, b]: [Rect; 2]) -> [Side; 2] {
    let step = b.center() - a.center();
    let across = if step.x > 0.0 {
        Side::Right
    } else {
        Side::Left
    };
    let down = if step.y > 0.0 {
        Side::Bottom
    } else {
        Side::Top
    };
    let source = Choice::new(ends[0], a, [across, down]);
    let target = Choice::new(ends[1], b, [across, down].map(opposite));
    let (level, upright) = (Axis::Horizontal, Axis::Vertical);
    let axes = match [level, upright].map(|axis| axis.gap(a, b) > 0.0) {
        [true, true] if source.allows(level) && target.allows(upright) => [level, upright],
        [true, true] if source.allows(upright) && target.allows(level) => [upright, level],
        [true, false] => [level, level],
        _ => [upright, upright],
    };
    [source.side(axes[0]), target.side(axes[1])]
}

/// The sides that one end can take.
struct Choice {
    /// That of a port on the border.
    given: Option<Side>,
    allowed: Vec<Side>,
    /// The better one on each axis, the horizontal first.
    best: [Side; 2],
}

impl Choice {
    fn new(end: End, extent: Rect, facing: [Side; 2]) -> Self {
        let port = end.fixed.filter(|_| !end.is_loose());
        let given = port.and_then(|port| side_at(port, extent));
        let mut allowed = end.sides();
        if allowed.is_empty() {
            allowed = Side::ALL.to_vec();
        }
        let best = facing.map(|side| {
            if given.is_some() || allowed.contains(&side) {
                side
            } else {
                opposite(side)
            }
        });
        Self {
            given,
            allowed,
            best,
        }
    }

    fn best_on(&self, axis: Axis) -> Side {
        match axis {
            Axis::Horizontal => self.best[0],
            Axis::Vertical => self.best[1],
        }
    }

    fn allows(&self, axis: Axis) -> bool {
        self.allowed.contains(&self.best_on(axis))
    }

    fn side(&self, wanted: Axis) -> Side {
        let axis = if self.allows(wanted) {
            wanted
        } else {
            wanted.other()
        };
        self.given.unwrap_or(self.best_on(axis))
    }
}

/// A corner belongs to the top or the bottom.
fn side_at(port: Coord, extent: Rect) -> Option<Side> {
    let (from_min, from_max) = (port - extent.min(), port - extent.max());
    let distances = [
        (Side::Top, from_min.y),
        (Side::Bottom, from_max.y),
        (Side::Left, from_min.x),
        (Side::Right, from_max.x),
    ];
    let (side, _) = distances
        .into_iter()
        .find(|(_, distance)| distance.abs() <= ALIGNED)?;
    Some(side)
}

/// The page, mirrored and transposed.
struct View {
    signs: Coord,
    is_transposed: bool,
}

impl View {
    fn new([source, target]: [Rect; 2], exit: Side) -> Self {
        let step = target.center() - source.center();
        // A target that is exactly in line counts as lying a little anticlockwise.
        let is_right = step.x > 0.0 || (step.x == 0.0 && step.y >= 0.0);
        let is_below = step.y > 0.0 || (step.y == 0.0 && step.x <= 0.0);
        Self {
            signs: [is_right, is_below]
                .map(|keeps| if keeps { 1.0 } else { -1.0 })
                .into(),
            is_transposed: axis_of(exit) == Axis::Vertical,
        }
    }

    fn seen(&self, point: Coord) -> Coord {
        self.transposed(self.mirrored(point))
    }

    fn on_page(&self, point: Coord) -> Coord {
        self.mirrored(self.transposed(point))
    }

    fn mirrored(&self, point: Coord) -> Coord {
        // Adding zero turns a negative zero into a plain one.
        Coord::from((point.x * self.signs.x + 0.0, point.y * self.signs.y + 0.0))
    }

    fn transposed(&self, point: Coord) -> Coord {
        if self.is_transposed {
            Coord::from((point.y, point.x))
        } else {
            point
        }
    }
}

/// One end, in the view.
#[derive(Clone, Copy)]
struct Gate {
    margin: Rect,
    port: Coord,
    side: Side,
}

/// How far each leg of the route goes: an x, then a y, and so on. A leg that is not needed has no length.
fn stops(source: Gate, target: Gate) -> Vec<f64> {
    let (near, far) = (target.margin.min(), target.margin.max());
    let past = source.margin.max();
    let channel = Coord {
        x: past.x.midpoint(near.x).max(past.x),
        y: past.y.midpoint(near.y).max(past.y),
    };
    let Coord { x, y } = target.port;
    let behind = source.margin.min().x;
    let (left, right) = (channel.x.min(near.x), channel.x.max(far.x));
    let above = channel.y.min(near.y);
    let over = source.port.y.min(near.y);
    match (source.side, target.side) {
        (Side::Right, Side::Left) => vec![channel.x, channel.y.min(y), left, y],
        (Side::Right, Side::Top) => vec![channel.x, over, channel.x.max(x), channel.y, x, above],
        (Side::Right, Side::Right) => vec![channel.x, over, right, y],
        (Side::Right, Side::Bottom) => vec![channel.x, channel.y, left, channel.y.max(far.y), x],
        (_, Side::Left) => vec![behind, past.y.max(y), channel.x, y, left],
        (_, Side::Top) => vec![behind, channel.y, channel.x, above, x],
        (_, Side::Right) => vec![behind, channel.y, channel.x, above, right, y],
        (_, Side::Bottom) => vec![behind, source.port.y.max(far.y), x],
    }
}

/// Where a route that sets out at this y turns. Legs on one line are one leg, and the last one runs on to the target.
fn corners(y: f64, stops: &[f64], entry: Axis) -> Vec<Coord> {
    // Each corner comes with the axis of the leg that ends in it.
    let mut corners: Vec<(Coord, Axis)> = Vec::new();
    let mut at = Coord::from((0.0, y));
    let mut axis = Axis::Horizontal;
    for &stop in stops {
        at = axis.slide(at, Coord::from((stop, stop)));
        if corners.last().is_some_and(|&(_, last)| last == axis) {
            corners.pop();
        }
        if corners.last().is_none_or(|&(corner, _)| corner != at) {
            corners.push((at, axis));
        }
        axis = axis.other();
    }
    if corners.last().is_some_and(|&(_, last)| last == entry) {
        corners.pop();
    }
    corners.into_iter().map(|(corner, _)| corner).collect()
}

fn axis_of(side: Side) -> Axis {
    match side {
        Side::Left | Side::Right => Axis::Horizontal,
        Side::Top | Side::Bottom => Axis::Vertical,
    }
}

fn outward(side: Side) -> Coord {
    Coord::from(match side {
        Side::Left => (-1.0, 0.0),
        Side::Right => (1.0, 0.0),
        Side::Top => (0.0, -1.0),
        Side::Bottom => (0.0, 1.0),
    })
}

fn side_towards(direction: Coord) -> Side {
    let mut sides = Side::ALL.into_iter();
    sides
        .find(|&side| outward(side) == direction)
        .unwrap_or(Side::Right)
}

fn opposite(side: Side) -> Side {
    side_towards(-outward(side))
}
