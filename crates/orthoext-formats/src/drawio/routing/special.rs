//! The points between the ends of entity relations, isometric edges and loops.

use orthoext_model::{Coord, EdgeEnd, Side};

use super::axis::Axis;
use super::end::End;
use crate::drawio::cell::Cell;
use crate::rects::holds;

// draw.io's defaults.
const STUB: f64 = 30.0;
const GRID: f64 = 10.0;
/// The slope of the two isometric axes, which is the tangent of 30°.
const ISOMETRIC_SLOPE: f64 = 0.577_350_269_189_625_8;

/// Both ends leave sideways, by a stub.
///
/// ```text
///   A ──╮            A ──┐              A ──┐
///        ╲               │          ┌───────┘
///         ╰── B      B ──┘          └── B
/// ```
pub(super) fn entity_relation(edge: Cell, [source, target]: [End; 2]) -> Vec<Coord> {
    let stub = edge.number("segment").unwrap_or(STUB);
    let source_is_left = stub_side(source, target).unwrap_or(Side::Right) == Side::Left;
    let target_is_left = stub_side(target, source).unwrap_or(Side::Left) == Side::Left;
    let tip = |end: End, is_left: bool| Coord {
        x: if is_left {
            end.range().min().x - stub
        } else {
            end.range().max().x + stub
        },
        y: end.origin().y,
    };
    let (from, to) = (tip(source, source_is_left), tip(target, target_is_left));
    if source_is_left == target_is_left {
        let x = if source_is_left {
            from.x.min(to.x)
        } else {
            from.x.max(to.x)
        };
        vec![Coord { x, ..from }, Coord { x, ..to }]
    } else if (from.x < to.x) == source_is_left {
        let y = from.y.midpoint(to.y);
        vec![from, Coord { y, ..from }, Coord { y, ..to }, to]
    } else {
        vec![from, to]
    }
}

/// By its constraint, or by its place on its parent if it is a port, or by where the other end is.
fn stub_side(end: End, other: End) -> Option<Side> {
    let sides = end.sides();
    let is_free = sides.is_empty() || sides == [Side::Right, Side::Left];
    let is_left = if end.fixed.is_none() && !is_free {
        sides == [Side::Left]
    } else if let Some(share) = end.shape().and_then(|shape| shape.cell.share_of_parent()) {
        share.x <= 0.5
    } else if end.is_loose() || (other.is_loose() && end.which == EdgeEnd::Source) {
        return None;
    } else {
        other.range().max().x < end.range().min().x
    };
    Some(if is_left { Side::Left } else { Side::Right })
}

/// Three legs along the two isometric axes. The middle one passes through the waypoint.
pub(super) fn isometric(edge: Cell, ends: [End; 2], waypoint: Option<Coord>) -> Vec<Coord> {
    let [from, to] = ends.map(|end| end.fixed.unwrap_or(end.bounds().center()));
    let through = waypoint.unwrap_or((from + to) / 2.0);
    let slope = match edge.get("elbow") {
        None | Some("horizontal") => -ISOMETRIC_SLOPE,
        Some(_) => ISOMETRIC_SLOPE,
    };
    // Where the line with this slope through an end meets that with the opposite slope through the waypoint.
    let corner = |end: Coord| {
        let step = through - end;
        let run = step.x.midpoint(step.y / slope);
        end + Coord::from((run, run * slope))
    };
    vec![corner(from), through, corner(to)]
}

/// A loop as large as two cells of the grid, or one out to its waypoint.
pub(super) fn small_loop(
    edge: Cell,
    [source, target]: [End; 2],
    waypoints: &[Coord],
) -> Vec<Coord> {
    if source.is_loose() || (source.fixed.is_some() && target.fixed.is_some()) {
        return waypoints.to_vec();
    }
    let bounds = source.bounds();
    let centre = bounds.center();
    let step = edge.number("segment").or(edge.grid_size()).unwrap_or(GRID);
    let direction = edge.get("direction");
    let (tip, half_width) = match waypoints.first().filter(|&&point| !holds(bounds, point)) {
        Some(&point) if Axis::Horizontal.spans(bounds, point) => {
            let least = if matches!(direction, Some("north" | "south")) {
                0.0
            } else {
                step
            };
            (
                (centre.x, point.y),
                (least.max((point.x - centre.x).abs()), 0.0),
            )
        }
        Some(&point) => (
            (point.x, centre.y),
            (0.0, step.max((point.y - centre.y).abs())),
        ),
        None => match direction {
            Some("north") => ((centre.x, bounds.min().y - 2.0 * step), (step, 0.0)),
            Some("south") => ((centre.x, bounds.max().y + 2.0 * step), (step, 0.0)),
            Some("east") => ((bounds.min().x - 2.0 * step, centre.y), (0.0, step)),
            _ => ((bounds.max().x + 2.0 * step, centre.y), (0.0, step)),
        },
    };
    let (tip, half_width) = (Coord::from(tip), Coord::from(half_width));
    vec![tip - half_width, tip + half_width]
}
