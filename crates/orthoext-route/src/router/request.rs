//! What the router is asked, and what it answers.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{EdgeId, NodeId};
use orthoext_plan::Position;

/// A place at which an edge may leave a node.
#[derive(Clone, Debug)]
pub struct Exit {
    /// The way in which it leaves.
    pub side: Direction,
    /// The point on the node.
    pub at: Position,
    /// What it costs to take.
    pub price: f64,
    /// The edges that leave here too. The route may run along them.
    pub mates: Vec<EdgeId>,
}

impl Exit {
    /// The point this far out.
    pub(super) fn ahead(&self, distance: f64) -> Position {
        let mut point = self.at;
        point[self.side.axis()] += if self.side.is_forward() {
            distance
        } else {
            -distance
        };
        point
    }

    /// Whether a coordinate on its axis lies in front of it.
    #[inline]
    pub(super) fn faces(&self, coordinate: f64) -> bool {
        let own = self.at[self.side.axis()];
        if self.side.is_forward() {
            coordinate > own
        } else {
            coordinate < own
        }
    }
}

/// The lengths that shape a route.
#[derive(Clone, Copy, Debug)]
pub struct Lengths {
    /// The least distance from all that a route does not touch or cross. This one is a rule.
    pub spacing: f64,
    /// A comfortable distance from a box. Nothing further away has a price.
    pub stub: f64,
    /// A comfortable distance from another line.
    pub track: f64,
    /// How far round its ends a route is looked for at first.
    pub margin: f64,
    /// Lines lie on multiples of this, where they are free to.
    pub grain: f64,
}

impl Lengths {
    /// The nearest multiple of the grain.
    pub fn round(&self, value: f64) -> f64 {
        (value / self.grain).round() * self.grain
    }
}

/// One edge to route.
pub struct Request {
    /// The source and the target.
    pub nodes: [NodeId; 2],
    /// The choices at each.
    pub exits: [Vec<Exit>; 2],
    /// The lengths of its diagram.
    pub lengths: Lengths,
}

/// What a route pays for. No price is negative, and an infinite one forbids.
pub trait Tariff {
    /// Each bend.
    fn bend(&self) -> f64;

    /// Each unit of length, on a mate's line or not. A trunk must not be the dearer.
    fn length(&self, is_on_trunk: bool) -> f64;

    /// Each crossing.
    fn crossing(&self, is_oblique: bool) -> f64;

    /// What is added to that for crossing this edge.
    fn surcharge(&self, crossed: EdgeId) -> f64;

    /// Leaving the source and the target by these sides.
    fn sides(&self, sides: [Direction; 2]) -> f64;

    /// Running along mates at both ends.
    fn two_trunks(&self) -> f64;

    /// Running this close to a box or a text, for this long.
    fn beside_box(&self, distance: f64, length: f64) -> f64;

    /// Likewise beside another edge or a group's border.
    fn beside_line(&self, distance: f64, length: f64) -> f64;

    /// Touching this text, or running through it.
    fn through_text(&self, text: NodeId) -> f64;

    /// Each crossing of this group's border.
    fn border(&self, group: NodeId) -> f64;

    /// The lengths of a whole route's segments. The search cannot foresee this price, so it should be a mild one.
    /// A segment on a trunk must not be the dearer.
    fn proportions(&self, points: &[Position], is_on_trunk: &[bool]) -> f64;
}

/// A route with its price.
#[derive(Clone, Debug)]
pub struct Way {
    /// Its ends and bends, from the source to the target.
    pub points: Vec<Position>,
    /// What it costs, its exits included.
    pub price: f64,
}

#[inline]
pub(super) fn distance(a: Position, b: Position) -> f64 {
    (a[0] - b[0]).abs() + (a[1] - b[1]).abs()
}

/// The axis along which a horizontal or vertical segment runs.
#[inline]
pub(super) fn axis_of(from: Position, to: Position) -> Axis {
    if from[Axis::Y] == to[Axis::Y] {
        Axis::X
    } else {
        Axis::Y
    }
}
