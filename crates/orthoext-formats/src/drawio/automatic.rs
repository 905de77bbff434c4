//! A guess at the route of an orthogonal edge that has no waypoints.

use orthoext_model::{Coord, Rect};

use super::end::{ALIGNED, End, JETTY, middle};

/// The route with the fewest bends that leaves both shapes by their preferred sides, and turns in the middle or round them.
pub(super) fn route(ends: [End; 2]) -> Vec<Coord> {
    let ways = ways_out(ends);
    let from = port(ends[0], ways[0]);
    let to = port(ends[1], ways[1]);
    let is_aligned = (from.x - to.x).abs().min((from.y - to.y).abs()) < ALIGNED;
    if is_aligned && heads(to - from, ways[0]) && heads(from - to, ways[1]) {
        return vec![from, to];
    }
    candidates(ends, [from, to], ways)
        .into_iter()
        .min_by_key(|points| Demerits::of(points, ends, ways))
        .unwrap_or(vec![from, to])
}

/// The sides that floating ends prefer: across a diagonal, out sideways and in from above or below.
fn ways_out(ends: [End; 2]) -> [Coord; 2] {
    let [a, b] = ends.map(|end| end.extent);
    // The gap between the shapes on one axis, and the sign of the way from `a` to `b`.
    let gap = |back: f64, ahead: f64| (back.max(ahead), if back >= ahead { -1.0 } else { 1.0 });
    let (x_gap, x) = gap(a.min().x - b.max().x, b.min().x - a.max().x);
    let (y_gap, y) = gap(a.min().y - b.max().y, b.min().y - a.max().y);
    let sideways = Coord { x, y: 0.0 };
    let upright = Coord { x: 0.0, y };
    let preferred = match (x_gap > 0.0, y_gap > 0.0) {
        (true, true) => [sideways, -upright],
        (true, false) => [sideways, -sideways],
        (false, _) => [upright, -upright],
    };
    [0, 1].map(|end| ends[end].outward().unwrap_or(preferred[end]))
}

/// A floating end is in the middle of the side that it leaves by.
fn port(End { extent, port }: End, way: Coord) -> Coord {
    let across = Coord {
        x: way.x * extent.width(),
        y: way.y * extent.height(),
    };
    port.unwrap_or(extent.center() + across / 2.0)
}

/// Routes by way of one vertical or horizontal line, without jetties and then with them. The first of equals wins.
fn candidates(ends: [End; 2], [from, to]: [Coord; 2], ways: [Coord; 2]) -> Vec<Vec<Coord>> {
    let out = from + ways[0] * JETTY;
    let into = to + ways[1] * JETTY;
    let [a, b] = ends.map(|end| end.extent);
    let middle = middle(ends);
    let left = a.min().x.min(b.min().x) - JETTY;
    let right = a.max().x.max(b.max().x) + JETTY;
    let top = a.min().y.min(b.min().y) - JETTY;
    let bottom = a.max().y.max(b.max().y) + JETTY;
    let mut routes = Vec::new();
    for (p, q) in [(from, to), (out, into)] {
        for x in [middle.x, out.x, into.x, left, right] {
            routes.push(vec![from, p, Coord { x, ..p }, Coord { x, ..q }, q, to]);
        }
        for y in [middle.y, out.y, into.y, top, bottom] {
            routes.push(vec![from, p, Coord { y, ..p }, Coord { y, ..q }, q, to]);
        }
    }
    for route in &mut routes {
        route.dedup();
    }
    routes
}

/// What speaks against a route, the worst first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Demerits {
    /// It leaves a shape by another side, or doubles back.
    is_misdirected: bool,
    segments_through_shapes: usize,
    bends: usize,
}

impl Demerits {
    fn of(points: &[Coord], ends: [End; 2], ways: [Coord; 2]) -> Self {
        let steps: Vec<Coord> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let starts_well = steps.first().is_some_and(|&step| heads(step, ways[0]));
        let ends_well = steps.last().is_some_and(|&step| heads(-step, ways[1]));
        let doubles_back = steps.windows(2).any(|pair| heads(-pair[0], pair[1]));
        let segments = points.windows(2).map(|pair| Rect::new(pair[0], pair[1]));
        let hits =
            segments.filter(|&segment| ends.iter().any(|end| is_through(segment, end.extent)));
        let bends = steps.windows(2).filter(|pair| !heads(pair[0], pair[1]));
        Self {
            is_misdirected: !starts_well || !ends_well || doubles_back,
            segments_through_shapes: hits.count(),
            bends: bends.count(),
        }
    }
}

/// Whether a step makes headway in a direction.
fn heads(step: Coord, way: Coord) -> bool {
    step.x * way.x + step.y * way.y > 0.0
}

fn is_through(segment: Rect, shape: Rect) -> bool {
    segment.min().x < shape.max().x - ALIGNED
        && segment.max().x > shape.min().x + ALIGNED
        && segment.min().y < shape.max().y - ALIGNED
        && segment.max().y > shape.min().y + ALIGNED
}
