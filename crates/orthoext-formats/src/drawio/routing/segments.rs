//! Orthogonal routes by way of waypoints. Each waypoint fixes one segment, and those alternate between the axes.

use orthoext_model::Coord;

use super::axis::Axis;
use super::end::{ALIGNED, End};
use crate::rects::holds;

/// A port that is no further out of line with its waypoint only carries the rounding of its fractions.
const ROUNDING: f64 = 0.01;

/// The points between the ends. Without waypoints, the route is an L that begins horizontally.
pub(super) fn route([source, target]: [End; 2], waypoints: &[Coord]) -> Vec<Coord> {
    let mut hints = waypoints.to_vec();
    if let Some(first) = hints.first_mut() {
        *first = aligned(*first, source.origin());
    }
    if let (Some(last), Some(port)) = (hints.last_mut(), target.fixed) {
        *last = aligned(*last, port);
    }

    let mut points = Vec::new();
    let mut axis = Axis::Horizontal;
    if let Some(&first) = hints.first() {
        let is_on_port = source.fixed.is_some() && way_to(source, first) == Way::Either;
        let later = if is_on_port { &hints[1..] } else { &hints[..] };
        axis = match way_to(source, first) {
            Way::Only(axis) => axis,
            _ => axis_from_behind(way_to(target, hints[hints.len() - 1]), later.len()),
        };
        let mut at = axis.other().slide(source.origin(), first);
        if !reaches(source, first, axis) {
            points.push(at);
        }
        for &hint in later {
            at = axis.slide(at, hint);
            points.push(at);
            axis = axis.other();
        }
    }
    let last = hints.last().copied().unwrap_or(source.origin());
    if !reaches(target, last, axis) {
        points.push(axis.other().slide(target.origin(), last));
    }

    let is_in = |end: End, point: Coord| end.fixed.is_none() && holds(end.bounds(), point);
    let inner = points
        .iter()
        .take_while(|&&point| is_in(source, point))
        .count();
    points.drain(..inner);
    while points.last().is_some_and(|&point| is_in(target, point)) {
        points.pop();
    }
    // A curve would bend twice at a point that is listed twice.
    points.dedup();
    if !waypoints.is_empty() && points.last() == target.fixed.as_ref() {
        points.pop();
    }
    points
}

/// How a straight segment can run from an end to a point.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Neither,
    Only(Axis),
    Either,
}

fn way_to(end: End, point: Coord) -> Way {
    match [Axis::Horizontal, Axis::Vertical].map(|axis| reaches(end, point, axis)) {
        [false, false] => Way::Neither,
        [true, false] => Way::Only(Axis::Horizontal),
        [false, true] => Way::Only(Axis::Vertical),
        [true, true] => Way::Either,
    }
}

fn reaches(end: End, point: Coord, axis: Axis) -> bool {
    match end.fixed {
        Some(port) => axis.other().of(port - point).abs() <= ROUNDING,
        None => axis.other().spans(end.bounds(), point),
    }
}

/// The first axis that lets the last segment take this way, after so many turns.
fn axis_from_behind(way: Way, turns: usize) -> Axis {
    match way {
        Way::Only(axis) if turns.is_multiple_of(2) => axis,
        Way::Only(axis) => axis.other(),
        Way::Neither | Way::Either => Axis::Horizontal,
    }
}

/// A waypoint that is nearly in line with an end is moved into line.
fn aligned(mut waypoint: Coord, end: Coord) -> Coord {
    for axis in [Axis::Horizontal, Axis::Vertical] {
        if (ROUNDING..ALIGNED).contains(&axis.of(waypoint - end).abs()) {
            waypoint = axis.slide(waypoint, end);
        }
    }
    waypoint
}
