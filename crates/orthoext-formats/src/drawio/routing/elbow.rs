//! Elbows: both ends run along one axis, to a segment across it through the waypoint.
//!
//! ```text
//! source ────┐
//!            * waypoint
//!            └──── target
//! ```

use orthoext_model::{Coord, Rect};

use super::axis::Axis;
use super::end::End;
use crate::drawio::cell::Cell;
use crate::rects::holds;

/// The points between the ends. Without a waypoint, the elbow lies halfway.
pub(super) fn route(ends: [End; 2], waypoint: Option<Coord>, axis: Axis) -> Vec<Coord> {
    let ranges = ends.map(End::range);
    let middle = halfway(ranges);
    let on_pixel = Coord::from(((middle.x + 0.5).floor(), (middle.y + 0.5).floor()));
    let through = waypoint.unwrap_or(axis.slide(middle, on_pixel));
    let across = axis.other();
    let mut points = Vec::new();
    for end in ends {
        if waypoint.is_some() && across.spans(end.range(), through) {
            points.push(through);
        } else {
            points.push(axis.slide(end.origin(), through));
        }
    }
    let is_clear = |point: &Coord| !ranges.iter().any(|&range| holds(range, *point));
    points.retain(is_clear);
    if points.is_empty() && (waypoint.is_none() || is_clear(&through)) {
        points.push(through);
    }
    points
}

/// The axis that the style names, unless the waypoint or the shapes leave only the other.
pub(super) fn axis(edge: Cell, ends: [End; 2], waypoint: Option<Coord>) -> Axis {
    let named = match edge.get("elbow") {
        Some("vertical") => Axis::Vertical,
        _ => Axis::Horizontal,
    };
    if ends.iter().any(|end| end.is_loose()) {
        return named;
    }
    let [a, b] = ends.map(End::bounds);
    let forced = match waypoint {
        Some(point) => [Axis::Horizontal, Axis::Vertical].into_iter().find(|axis| {
            let at = axis.of(point);
            at < axis.of(a.min()).min(axis.of(b.min()))
                || at > axis.of(a.max()).max(axis.of(b.max()))
        }),
        // There is no room for an elbow between shapes that touch.
        None => [Axis::Vertical, Axis::Horizontal]
            .into_iter()
            .find(|axis| axis.other().gap(a, b) == 0.0),
    };
    forced.unwrap_or(named)
}

/// On each axis, the middle of the gap between two rectangles, or of their overlap.
fn halfway([a, b]: [Rect; 2]) -> Coord {
    let middle = |axis: Axis| {
        let later_start = axis.of(a.min()).max(axis.of(b.min()));
        later_start.midpoint(axis.of(a.max()).min(axis.of(b.max())))
    };
    Coord::from((middle(Axis::Horizontal), middle(Axis::Vertical)))
}
