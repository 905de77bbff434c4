//! Where an edge may end on a shape that declares connection points, or whose outline is unknown.

use orthoext_model::{Coord, EdgeEnd, Node, Port, Side};

use super::cell::Cell;
use super::shapes::{self, Turn};
use crate::pin::pinned;

const LOGIC_GATE: &str = "mxgraph.electrical.logic_gates.logic_gate";
/// Electrical components with a wire on the left and one on the right, by a word in their names.
const TWO_TERMINALS: [&str; 5] = [".resistor", ".capacitor", ".inductor", "diodes.", "battery"];
/// More inputs than this are a slip.
const MOST_INPUTS: f64 = 64.0;
const MIDDLES: [(f64, f64); 4] = [(0.0, 0.5), (1.0, 0.5), (0.5, 0.0), (0.5, 1.0)];
/// A point that is not this share of the way from the centre to the bounding box belongs to no side.
const LEAST_REACH: f64 = 0.5;

/// The ports in line with a node's connection points. There are none if it declares none and its outline is known.
pub(super) fn ports(cell: Cell, node: &Node, end: EdgeEnd) -> Vec<Port> {
    let (Some(extent), Ok(size)) = (node.extent(), cell.size()) else {
        return Vec::new();
    };
    let mut ports = Vec::new();
    for point in points(cell, size, end) {
        let x = 2.0 * point.x / extent.width();
        let y = 2.0 * point.y / extent.height();
        let side = match (x.abs() >= y.abs(), x < 0.0, y < 0.0) {
            (true, true, _) => Side::Left,
            (true, false, _) => Side::Right,
            (false, _, true) => Side::Top,
            (false, _, false) => Side::Bottom,
        };
        let port = pinned(node, side, point);
        if x.abs().max(y.abs()) >= LEAST_REACH && port.offset.is_some() && !ports.contains(&port) {
            ports.push(port);
        }
    }
    ports
}

/// From the shape's centre: those that its style declares, a component's wires, or else the middles of its sides.
pub(super) fn points(cell: Cell, size: [f64; 2], end: EdgeEnd) -> Vec<Coord> {
    let turn = Turn::of(cell, size);
    let mut points = declared(cell, turn.size);
    if points.is_empty() && shapes::is_unknown(cell) {
        let place = |(x, y): (f64, f64)| Coord::from((x * turn.size.x, y * turn.size.y));
        points = usual(cell, end).into_iter().map(place).collect();
    }
    points.iter().map(|&point| turn.applied_to(point)).collect()
}

/// Those that lie within its bounds, from its top left corner.
fn declared(cell: Cell, size: Coord) -> Vec<Coord> {
    let mut points = Vec::new();
    for point in cell.connection_points() {
        let x = point.fractions.x * size.x + point.shift.x;
        let y = point.fractions.y * size.y + point.shift.y;
        if (0.0..=size.x).contains(&x) && (0.0..=size.y).contains(&y) {
            points.push(Coord { x, y });
        }
    }
    points
}

/// In fractions of the size.
fn usual(cell: Cell, end: EdgeEnd) -> Vec<(f64, f64)> {
    let name = shapes::name(cell);
    let component = name.strip_prefix("mxgraph.electrical.").unwrap_or_default();
    if TWO_TERMINALS.iter().any(|sort| component.contains(sort)) {
        return MIDDLES[..2].to_vec();
    }
    if name != LOGIC_GATE {
        return MIDDLES.to_vec();
    }
    if end == EdgeEnd::Source {
        return vec![(1.0, 0.5)];
    }
    let inputs = cell.number("numInputs").unwrap_or(2.0);
    let inputs = inputs.clamp(1.0, MOST_INPUTS) as u32;
    let level = |input: u32| (f64::from(input) + 0.5) / f64::from(inputs);
    (0..inputs).map(|input| (0.0, level(input))).collect()
}
