//! From a place on a box to its port, and back.

use orthoext_model::{Coord, Node, Port, Side, Size};

/// Reading two decimals and adding them errs by less than this share of the larger.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// With this many decimals after its first digit, every number reads back as itself.
const MOST_DECIMALS: usize = 16;

/// The decimal that is meant by a sum of decimals up to this magnitude: 0.3 − 0.1 is 0.2.
pub(crate) fn meant(sum: f64, magnitude: f64) -> f64 {
    if is_same(sum, 0.0, magnitude) {
        return 0.0;
    }
    for decimals in 0..MOST_DECIMALS {
        if let Ok(short) = format!("{sum:.decimals$e}").parse()
            && is_same(short, sum, magnitude)
        {
            return short;
        }
    }
    sum
}

/// Whether two sums of decimals up to this magnitude differ only by rounding.
pub(crate) fn is_same(a: f64, b: f64, magnitude: f64) -> bool {
    (a - b).abs() <= ROUNDING * magnitude
}

/// A point's is 0 × 0.
pub(crate) fn size_of(node: &Node) -> Size {
    node.size.unwrap_or(Size {
        width: 0.0,
        height: 0.0,
    })
}

/// From the centre of a node to its corner of greatest x and y.
pub(crate) fn half_size(node: &Node) -> Coord {
    let Size { width, height } = size_of(node);
    Coord::from([width, height]) / 2.0
}

/// The ports at `place`, on a node with this centre. A corner has none, and a box without width has two.
pub(crate) fn ports_at(node: &Node, centre: Coord, place: Coord) -> Vec<Port> {
    let half = half_size(node);
    let magnitude = Coord {
        x: centre.x.abs() + half.x,
        y: centre.y.abs() + half.y,
    };
    let x = meant(place.x - centre.x, magnitude.x);
    let y = meant(place.y - centre.y, magnitude.y);
    let is_between = |offset: f64, half: f64, magnitude: f64| {
        offset.abs() < half && !is_same(offset.abs(), half, magnitude)
    };
    let mut ports = Vec::new();
    for (side, border) in [(Side::Left, -half.x), (Side::Right, half.x)] {
        if is_same(place.x - centre.x, border, magnitude.x) && is_between(y, half.y, magnitude.y) {
            ports.push(Port::at(side, y));
        }
    }
    for (side, border) in [(Side::Top, -half.y), (Side::Bottom, half.y)] {
        if is_same(place.y - centre.y, border, magnitude.y) && is_between(x, half.x, magnitude.x) {
            ports.push(Port::at(side, x));
        }
    }
    ports
}

/// The offset from a node's centre at which all these ports lie, if there is one.
pub(crate) fn common_place(node: &Node, ports: &[Port]) -> Option<Coord> {
    let half = half_size(node);
    let place = |port: &Port| {
        let offset = port.offset?;
        Some(Coord::from(match port.side {
            Side::Left => [-half.x, offset],
            Side::Right => [half.x, offset],
            Side::Top => [offset, -half.y],
            Side::Bottom => [offset, half.y],
        }))
    };
    let first = place(ports.first()?)?;
    let is_common = ports.iter().all(|port| place(port) == Some(first));
    is_common.then_some(first)
}

/// The side on which all these ports lie, if there is one.
pub(crate) fn common_side(ports: &[Port]) -> Option<Side> {
    let side = ports.first()?.side;
    ports.iter().all(|port| port.side == side).then_some(side)
}
