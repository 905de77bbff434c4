//! One ELK port. It sticks out of its node, while in the model an edge ends on the node's border.
//!
//! ```text
//!   ────────┐
//!           ├───┐
//!    node   o   x────────     o  where the model's edge ends
//!           ├───┘             x  the anchor, where the section ends
//!   ────────┘
//! ```

use orthoext_model::{Coord, Node, NodeId, Port, Rect, Side};

use super::options::option;
use super::zeros;
use crate::error::ReadError;
use crate::place::{half_size, meant};
use crate::syntax::json::{Object, Value};

/// A section that ends this near to a port ends at it. Editors round to half a pixel.
const NOISE: f64 = 0.5;

/// A node's `portConstraints`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Constraints {
    Undefined,
    Free,
    Side,
    Order,
    /// `FIXED_RATIO` is the same, since a node keeps its size.
    Position,
}

impl Constraints {
    pub(super) fn of(node: &Object) -> Result<Self, ReadError> {
        Ok(match option(node, "portConstraints")?.as_deref() {
            Some("FREE") => Self::Free,
            Some("FIXED_SIDE") => Self::Side,
            Some("FIXED_ORDER") => Self::Order,
            Some("FIXED_RATIO" | "FIXED_POS") => Self::Position,
            _ => Self::Undefined,
        })
    }
}

pub(super) struct ElkPort<'a> {
    pub(super) value: Value<'a>,
    pub(super) id: String,
    pub(super) node: NodeId,
    pub(super) constraints: Constraints,
    pub(super) size: Coord,
    /// Its top left corner, from that of its node, unless it has none or may move.
    pub(super) corner: Option<Coord>,
    /// The side that it must be on.
    pub(super) side: Option<Side>,
    /// The option `port.anchor`, from its corner.
    anchor: Option<Coord>,
}

impl<'a> ElkPort<'a> {
    /// `origin` is the node's top left corner, in the coordinates that the port is given in.
    pub(super) fn read(
        object: &Object<'a>,
        id: NodeId,
        node: &Node,
        constraints: Constraints,
        origin: Coord,
    ) -> Result<Self, ReadError> {
        let what = || "a port".to_owned();
        let name = object.get("id")?.and_then(|id| id.scalar());
        let size = zeros::size(object, &what)?;
        let corner = zeros::corner(object, &what)?;
        let mut port = Self {
            value: object.value,
            id: name.unwrap_or_default().into_owned(),
            node: id,
            constraints,
            size: size.unwrap_or_default().into(),
            corner: corner.map(|corner| corner - origin),
            side: match option(object, "port.side")?.as_deref() {
                Some("WEST") => Some(Side::Left),
                Some("EAST") => Some(Side::Right),
                Some("NORTH") => Some(Side::Top),
                Some("SOUTH") => Some(Side::Bottom),
                _ => None,
            },
            anchor: option(object, "port.anchor")?.and_then(|text| vector(&text)),
        };
        port.drop_what_is_free(node);
        Ok(port)
    }

    fn drop_what_is_free(&mut self, node: &Node) {
        let is_drawn = node.position.is_some();
        let stays = is_drawn
            || self.constraints == Constraints::Position
            // A corner of 0, 0 is what ELK gives a port that it has not placed.
            || (self.constraints == Constraints::Order && self.corner != Some(Coord::zero()));
        if node.is_box()
            && let Some(corner) = self.corner
            && (stays || (self.constraints == Constraints::Side && self.side.is_none()))
        {
            self.side = Some(self.side_at(corner, node));
        }
        if !stays {
            self.corner = None;
        }
        if self.corner.is_none() && self.constraints == Constraints::Free {
            self.side = None;
        }
    }

    /// The side that its middle is furthest beyond. The declared side settles a tie.
    fn side_at(&self, corner: Coord, node: &Node) -> Side {
        let half = half_size(node);
        let middle = corner + self.size / 2.0 - half;
        let beyond = |side: Side| dot(middle, outward(side)) - dot(half, outward(side)).abs();
        let mut best = self.side.unwrap_or(Side::Left);
        for side in Side::ALL {
            if beyond(side) > beyond(best) {
                best = side;
            }
        }
        best
    }

    /// Where sections end, from its corner. By default it is the middle of its outer side.
    fn anchor_on(&self, side: Side) -> Coord {
        let outer = self.size / 2.0 + outward(side) * depth(self.size, side) / 2.0;
        self.anchor.unwrap_or(outer)
    }

    /// Its place, if it has one between two corners of its node.
    pub(super) fn fixed(&self, node: &Node) -> Option<Port> {
        let side = self.side?;
        let anchor = self.corner? + self.anchor_on(side);
        port_at(node, side, anchor - half_size(node), Coord::zero())
    }

    /// What it covers, if it and its node have a place.
    pub(super) fn extent(&self, node: &Node) -> Option<Rect> {
        let corner = node.extent()?.min() + self.corner?;
        Some(Rect::new(corner, corner + self.size))
    }

    /// Whether a section that ends here ends at this port.
    pub(super) fn is_at(&self, node: &Node, point: Coord) -> bool {
        let (Some(extent), Some(side)) = (self.extent(node), self.side) else {
            return false;
        };
        let is_near = |centre: Coord, half: Coord| {
            (point.x - centre.x).abs() <= half.x + NOISE
                && (point.y - centre.y).abs() <= half.y + NOISE
        };
        is_near(extent.center(), self.size / 2.0)
            || is_near(extent.min() + self.anchor_on(side), Coord::zero())
    }

    /// The corner that puts it outside this side, with its anchor in line with a point of the border.
    pub(super) fn corner_at(&self, side: Side, border: Coord) -> Coord {
        let anchor = self.anchor_on(side);
        match side {
            Side::Left => border - Coord::from([self.size.x, anchor.y]),
            Side::Right => border - Coord::from([0.0, anchor.y]),
            Side::Top => border - Coord::from([anchor.x, self.size.y]),
            Side::Bottom => border - Coord::from([anchor.x, 0.0]),
        }
    }

    /// Moves the start of a polyline from the border out to the anchor, unless it turns sooner or leads inwards.
    pub(super) fn trim(&self, points: &mut [Coord], side: Side, corner: Coord) {
        let [first, next, ..] = points else { return };
        let anchor = corner + self.anchor_on(side);
        let start = in_line(*first, anchor, side);
        if dot(*next - start, outward(side)) > 0.0 {
            *first = start;
        }
    }
}

/// ELK writes a vector as `(x,y)`.
fn vector(text: &str) -> Option<Coord> {
    let (x, y) = text
        .trim_matches(['(', ')', '[', ']', ' '])
        .split_once([',', ';'])?;
    let number = |word: &str| {
        word.trim()
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    };
    Some(Coord::from([number(x)?, number(y)?]))
}

pub(super) fn outward(side: Side) -> Coord {
    Coord::from(match side {
        Side::Left => [-1.0, 0.0],
        Side::Right => [1.0, 0.0],
        Side::Top => [0.0, -1.0],
        Side::Bottom => [0.0, 1.0],
    })
}

fn dot(a: Coord, b: Coord) -> f64 {
    a.x * b.x + a.y * b.y
}

/// The coordinate that runs along a side.
pub(super) fn along(point: Coord, side: Side) -> f64 {
    match side {
        Side::Left | Side::Right => point.y,
        Side::Top | Side::Bottom => point.x,
    }
}

/// The coordinate that runs across a side.
fn depth(point: Coord, side: Side) -> f64 {
    match side {
        Side::Left | Side::Right => point.x,
        Side::Top | Side::Bottom => point.y,
    }
}

/// The point that is as far along a side as `point`, and as far out as `level`.
fn in_line(point: Coord, level: Coord, side: Side) -> Coord {
    match side {
        Side::Left | Side::Right => Coord::from([level.x, point.y]),
        Side::Top | Side::Bottom => Coord::from([point.x, level.y]),
    }
}

/// The port in line with a point, on a node with this centre. Beyond a corner there is none.
pub(super) fn port_at(node: &Node, side: Side, point: Coord, centre: Coord) -> Option<Port> {
    let half = along(half_size(node), side);
    let offset = meant(
        along(point - centre, side),
        half + along(centre, side).abs(),
    );
    (offset.abs() < half).then(|| Port::at(side, offset))
}

/// The side of a box that a point is furthest beyond.
pub(super) fn nearest_side(extent: Rect, point: Coord) -> Side {
    let beyond = |side: Side| dot(point - onto_border(extent, side, point), outward(side));
    let sides = Side::ALL.into_iter();
    sides
        .max_by(|&a, &b| beyond(a).total_cmp(&beyond(b)))
        .unwrap_or(Side::Left)
}

fn onto_border(extent: Rect, side: Side, point: Coord) -> Coord {
    match side {
        Side::Left | Side::Top => in_line(point, extent.min(), side),
        Side::Right | Side::Bottom => in_line(point, extent.max(), side),
    }
}

/// Leads the start of a polyline through its port, to the node's border.
pub(super) fn extend(points: &mut Vec<Coord>, extent: Rect, side: Side) {
    let [first, next, ..] = points[..] else {
        return;
    };
    let border = onto_border(extent, side, first);
    if along(next - first, side).abs() <= NOISE {
        points[0] = border;
    } else if dot(first - border, outward(side)) > NOISE {
        points.insert(0, border);
    }
}
