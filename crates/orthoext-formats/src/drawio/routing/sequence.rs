//! Messages in a sequence diagram. They are level, but for a call from a lifeline to itself.

use orthoext_model::Coord;

use super::end::End;
use super::perimeter::lifeline_head;

/// How far a call to the same lifeline goes out, and down.
const CALL: f64 = 30.0;

/// The points between the ends.
pub(super) fn route([source, target]: [End; 2], waypoints: &[Coord]) -> Vec<Coord> {
    let lifelines = lifeline(source).zip(lifeline(target));
    if lifelines.is_some_and(|(a, b)| a == b) && waypoints.len() <= 2 {
        return call([source, target], waypoints);
    }
    if lifelines.is_none() || waypoints.len() > 1 {
        return waypoints.to_vec();
    }
    let [(source_top, source_bottom), (target_top, target_bottom)] = [source, target].map(levels);
    let top = source_top.max(target_top);
    let bottom = source_bottom.min(target_bottom);
    if top > bottom {
        return Vec::new();
    }
    let [a, b] = [source, target].map(End::bounds);
    let middle = (a.center() + b.center()) / 2.0;
    let y = waypoints.first().unwrap_or(&middle).y.max(top).min(bottom);
    let x = a.max().x.min(b.max().x).midpoint(a.min().x.max(b.min().x));
    vec![Coord { x, y }]
}

fn call([source, target]: [End; 2], waypoints: &[Coord]) -> Vec<Coord> {
    let bounds = source.bounds();
    let right = match head(source) {
        Some(_) => bounds.center().x,
        None => bounds.max().x,
    };
    let usual = Coord::from((right + CALL, bounds.center().y));
    let turn = waypoints.first().copied().unwrap_or(usual);
    let top = source.fixed.unwrap_or(turn).y;
    let back = target.fixed.or(waypoints.get(1).copied());
    let bottom = back.map_or(top + CALL, |point| point.y);
    vec![Coord { y: top, ..turn }, Coord { y: bottom, ..turn }]
}

/// The id of the lifeline that an end is on. An activation bar is a child of its lifeline.
fn lifeline(end: End<'_>) -> Option<&str> {
    let shape = end.shape()?;
    match shape.parent {
        Some(parent) if parent.has_shape("umlLifeline") && head(end).is_none() => Some(parent.id()),
        _ => Some(shape.cell.id()),
    }
}

fn head(end: End) -> Option<f64> {
    let cell = end.shape()?.cell;
    (cell.get("perimeter") == Some("lifelinePerimeter")).then(|| lifeline_head(cell))
}

/// The least and the greatest y that an end can have.
fn levels(end: End) -> (f64, f64) {
    let range = end.range();
    let top = range.min().y + head(end).unwrap_or(0.0);
    (top.min(range.max().y), range.max().y)
}
