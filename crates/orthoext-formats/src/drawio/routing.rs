//! Reconstructing the routes that draw.io computes when it shows an edge.

use orthoext_model::Coord;

use super::automatic;
use super::cell::Cell;
use super::end::{Axis, End, JETTY, middle};

pub(super) struct Route {
    pub(super) points: Vec<Coord>,
    /// Whether draw.io may show it differently.
    pub(super) is_guess: bool,
}

impl Route {
    fn known(points: Vec<Coord>) -> Self {
        Self {
            points,
            is_guess: false,
        }
    }

    fn guessed(points: Vec<Coord>) -> Self {
        Self {
            points,
            is_guess: true,
        }
    }
}

/// The hints are the edge's waypoints. What they mean depends on its style.
pub(super) fn route(edge: Cell, ends: [End; 2], hints: &[Coord], is_loop: bool) -> Route {
    if is_loop && hints.is_empty() && ends.iter().all(|end| end.port.is_none()) {
        return Route::guessed(loop_on_the_right(ends[0]));
    }
    let style = match edge.get("noEdgeStyle") {
        Some("1") => None,
        _ => edge.get("edgeStyle"),
    };
    let hint = hints.first().copied();
    match style {
        None | Some("none") => {
            let [from, to] = ends.map(|end| end.point());
            Route::known([&[from], hints, &[to]].concat())
        }
        Some("topToBottomEdgeStyle") => Route::guessed(elbow(ends, hint, Axis::Vertical)),
        Some("elbowEdgeStyle" | "sideToSideEdgeStyle" | "entityRelationEdgeStyle") => {
            let axis = match edge.get("elbow") {
                Some("vertical") => Axis::Vertical,
                _ => Axis::Horizontal,
            };
            Route::guessed(elbow(ends, hint, axis))
        }
        Some(_) if hints.is_empty() => {
            let points = automatic::route(ends);
            let is_guess = points.len() > 2;
            Route { points, is_guess }
        }
        Some(_) => Route::known(along_hints(ends, hints)),
    }
}

fn loop_on_the_right(end: End) -> Vec<Coord> {
    let centre = end.point();
    let right = end.extent.max().x + JETTY;
    let top = centre.y - JETTY / 2.0;
    let bottom = centre.y + JETTY / 2.0;
    let corners = [
        (centre.x, top),
        (right, top),
        (right, bottom),
        (centre.x, bottom),
    ];
    corners.map(Coord::from).into()
}

/// Both ends run along the axis, to a segment across it through the hint.
///
/// ```text
/// from ----+
///          * hint
///          +---- to
/// ```
fn elbow(ends: [End; 2], hint: Option<Coord>, axis: Axis) -> Vec<Coord> {
    let at = hint.unwrap_or(middle(ends));
    let [from, to] = ends.map(|end| {
        if hint.is_some() && end.reaches(at, axis) {
            axis.other().slide(end.point(), at)
        } else {
            end.point()
        }
    });
    vec![from, axis.slide(from, at), axis.slide(to, at), to]
}

/// Each hint fixes one segment, and those alternate between horizontal and vertical.
fn along_hints([source, target]: [End; 2], hints: &[Coord]) -> Vec<Coord> {
    let mut axis = first_axis([source, target], hints);
    let mut at = axis.other().slide(source.point(), hints[0]);
    let mut points = vec![source.point(), at];
    for &hint in hints {
        at = axis.slide(at, hint);
        points.push(at);
        axis = axis.other();
    }
    points.extend([axis.other().slide(target.point(), at), target.point()]);
    points
}

/// The source decides if it reaches its hint in just one way. Otherwise the target does, counting backwards.
fn first_axis([source, target]: [End; 2], hints: &[Coord]) -> Axis {
    let axes = [Axis::Horizontal, Axis::Vertical];
    let from_source = axes.map(|axis| source.reaches(hints[0], axis));
    let from_target = axes.map(|axis| target.reaches(hints[hints.len() - 1], axis));
    let is_horizontal = match (from_source, from_target) {
        ([horizontal, vertical], _) if horizontal != vertical => horizontal,
        (_, [false, false]) => true,
        (_, [horizontal, _]) if hints.len().is_multiple_of(2) => horizontal,
        (_, [_, vertical]) => vertical,
    };
    if is_horizontal {
        Axis::Horizontal
    } else {
        Axis::Vertical
    }
}
