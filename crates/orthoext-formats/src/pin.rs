//! From a place that a file works out to a port of the model.

use orthoext_model::{Coord, Node, Port, Side};

/// Files give places as fractions, such as 0.3333333. A thousandth of a pixel is all that is meant by them.
const STEPS_PER_UNIT: f64 = 1000.0;

/// The port on a side that is in line with a place, which counts from the node's centre.
///
/// It is the whole side if the node is a point, or if the place is not between the side's corners.
pub(crate) fn pinned(node: &Node, side: Side, place: Coord) -> Port {
    let Some(size) = node.size else {
        return Port::on(side);
    };
    let (offset, length) = match side {
        Side::Left | Side::Right => (place.y, size.height),
        Side::Top | Side::Bottom => (place.x, size.width),
    };
    // Adding zero turns a negative zero into a plain one.
    let offset = (offset * STEPS_PER_UNIT).round() / STEPS_PER_UNIT + 0.0;
    if offset.abs() < length / 2.0 {
        Port::at(side, offset)
    } else {
        Port::on(side)
    }
}
