//! The ends of edges, and where they may leave their nodes.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{Drawing, EdgeEnd, EdgeId, NodeId, Role};
use orthoext_plan::{Extent, Position, half_size};

/// A side by which an edge may leave its node, or one place on that side.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Exit {
    pub(super) side: Direction,
    /// From the middle of the side.
    pub(super) offset: Option<f64>,
}

/// The ports that an end may take. On a point they are only sides, and a box has none at or beyond a corner.
pub(super) fn exits(instance: &Drawing, edge: EdgeId, end: EdgeEnd) -> Vec<Exit> {
    let edge = &instance.edges()[edge.index()];
    let node = &instance.nodes()[edge.node_at(end).index()];
    let ports = edge.allowed_ports(end);
    let mut exits = Vec::new();
    for side in Direction::ALL {
        let half = half_size(node)[side.axis().other()];
        for port in ports.iter().filter(|port| side == port.side.into()) {
            let offset = port.offset.filter(|_| node.is_box());
            if offset.is_none_or(|offset| offset.abs() < half) {
                exits.push(Exit { side, offset });
            }
        }
    }
    exits
}

/// A placed end of an edge.
#[derive(Clone)]
pub(super) struct Terminal {
    pub(super) node: NodeId,
    pub(super) role: Role,
    pub(super) extent: Extent,
    pub(super) exits: Vec<Exit>,
}

impl Terminal {
    /// The same end with other exits.
    pub(super) fn by(&self, exits: Vec<Exit>) -> Self {
        Self { exits, ..*self }
    }

    /// The coordinate of a side.
    pub(super) fn level(&self, side: Direction) -> f64 {
        if side.is_forward() {
            self.extent.hi[side.axis()]
        } else {
            self.extent.lo[side.axis()]
        }
    }

    /// Where an exit is, if it has a fixed place.
    pub(super) fn place(&self, exit: Exit) -> Option<Position> {
        let axis: Axis = exit.side.axis();
        let mut place = self.extent.centre();
        place[axis.other()] += exit.offset?;
        place[axis] = self.level(exit.side);
        Some(place)
    }

    /// The places of all exits that have one.
    pub(super) fn places(&self) -> impl Iterator<Item = Position> + '_ {
        self.exits.iter().filter_map(|&exit| self.place(exit))
    }
}

/// An edge from a node that is being placed to one that has a place.
pub(super) struct Spoke {
    pub(super) far: Terminal,
    /// At the node that is being placed.
    pub(super) exits: Vec<Exit>,
}
