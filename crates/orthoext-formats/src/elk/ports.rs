//! All ports of a graph, and what they ask of the edges that name them.

use orthoext_model::{Coord, Drawing, EdgeEnd, EdgeId, Node, NodeId, Port, Side};
use rustc_hash::FxHashMap;

use super::port::{Constraints, ElkPort, along, nearest_side, port_at};
use crate::error::quoted;
use crate::place::{half_size, meant};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PortId(usize);

/// An end of an edge that names a port.
#[derive(Clone, Copy)]
pub(super) struct User {
    pub(super) edge: EdgeId,
    pub(super) end: EdgeEnd,
}

impl User {
    /// Where it is, if the edge is drawn.
    pub(super) fn place(self, drawing: &Drawing) -> Option<Coord> {
        let mut points = drawing.polyline(drawing.edge(self.edge)?)?;
        match self.end {
            EdgeEnd::Source => points.next(),
            EdgeEnd::Target => points.next_back(),
        }
    }
}

/// What a file declares for an edge, and the edge is not held to.
pub(super) struct Unheeded {
    pub(super) edge: EdgeId,
    pub(super) notice: String,
}

#[derive(Default)]
pub(super) struct Ports<'a> {
    /// Those of one node are together.
    ports: Vec<ElkPort<'a>>,
    users: Vec<Vec<User>>,
    ids: FxHashMap<(NodeId, String), PortId>,
    pub(super) unheeded: Vec<Unheeded>,
}

impl<'a> Ports<'a> {
    pub(super) fn add(&mut self, port: ElkPort<'a>) {
        let id = PortId(self.ports.len());
        self.ids.entry((port.node, port.id.clone())).or_insert(id);
        self.ports.push(port);
        self.users.push(Vec::new());
    }

    pub(super) fn find(&self, node: NodeId, id: &str) -> Option<PortId> {
        self.ids.get(&(node, id.to_owned())).copied()
    }

    pub(super) fn get(&self, id: PortId) -> &ElkPort<'a> {
        &self.ports[id.0]
    }

    pub(super) fn add_user(&mut self, id: PortId, user: User) {
        self.users[id.0].push(user);
    }

    pub(super) fn with_users(&self) -> impl Iterator<Item = (&ElkPort<'a>, &[User])> {
        self.ports.iter().zip(self.users.iter().map(Vec::as_slice))
    }

    /// Declares each port on the edges that name it.
    pub(super) fn bind(&mut self, drawing: &mut Drawing) {
        let mut first = 0;
        for siblings in self.ports.chunk_by(|a, b| a.node == b.node) {
            let node = drawing.nodes()[siblings[0].node.index()].clone();
            for (index, port) in siblings.iter().enumerate() {
                let users = &self.users[first + index];
                if users.is_empty() {
                    continue;
                }
                let demand = demand(drawing, &node, siblings, index, users);
                for &user in users {
                    if let Some(notice) = &demand.notice {
                        self.unheeded.push(Unheeded {
                            edge: user.edge,
                            notice: format!("port {} {notice}", quoted(&port.id)),
                        });
                    }
                    let met = met_port(drawing, &node, port, user);
                    if let Some(edge) = drawing.edge_mut(user.edge) {
                        edge.set_ports(user.end, met.or(demand.port).into_iter().collect());
                    }
                }
            }
            first += siblings.len();
        }
    }
}

/// What a port asks of its edges.
struct Demand {
    port: Option<Port>,
    /// How that differs from what the file says.
    notice: Option<&'static str>,
}

fn demand(
    drawing: &Drawing,
    node: &Node,
    siblings: &[ElkPort],
    index: usize,
    users: &[User],
) -> Demand {
    let port = &siblings[index];
    let on_side = port.side.map(Port::on);
    let (port, notice) = if let Some(fixed) = port.fixed(node) {
        (Some(fixed), None)
    } else if port.corner.is_some() {
        (
            on_side,
            Some(
                "is on no side of its node, so its edges may miss it; move it between two corners",
            ),
        )
    } else if let Some(drawn) = users
        .iter()
        .find_map(|&user| drawn_port(drawing, node, user))
    {
        (Some(drawn), None)
    } else if users.len() > 1 && node.is_box() {
        let notice = "has several edges and no position, so one is chosen before they are drawn; another may save bends";
        (
            Some(spread(node, siblings, index, users[0].end)),
            Some(notice),
        )
    } else if users.len() > 1 && node.size.is_none() && node.position.is_none() {
        (
            on_side,
            Some("has several edges, which may not meet; give its node a width and a height"),
        )
    } else if port.constraints == Constraints::Order && neighbours(siblings, index).count() > 1 {
        (
            on_side,
            Some("has no position, so it keeps its side but maybe not its order; give it x and y"),
        )
    } else {
        (on_side, None)
    };
    Demand { port, notice }
}

/// The positions of the ports on the same side as this one, itself included.
fn neighbours<'a>(siblings: &'a [ElkPort], index: usize) -> impl Iterator<Item = usize> + 'a {
    (0..siblings.len()).filter(move |&other| siblings[other].side == siblings[index].side)
}

/// Its place if the ports of its side were spread evenly, clockwise. Without a side, edges run from left to right.
fn spread(node: &Node, siblings: &[ElkPort], index: usize, end: EdgeEnd) -> Port {
    let side = siblings[index].side.unwrap_or(match end {
        EdgeEnd::Source => Side::Right,
        EdgeEnd::Target => Side::Left,
    });
    let rivals = |ports: &[ElkPort]| {
        let may_be_there = |port: &&ElkPort| port.side.is_none_or(|other| other == side);
        ports.iter().filter(may_be_there).count() as f64
    };
    let half = along(half_size(node), side);
    let share = (rivals(&siblings[..index]) + 1.0) / (rivals(siblings) + 1.0);
    let offset = meant(half * (2.0 * share - 1.0), half);
    match side {
        Side::Top | Side::Right => Port::at(side, offset),
        Side::Bottom | Side::Left => Port::at(side, -offset),
    }
}

/// Where a drawn edge meets its node.
fn drawn_port(drawing: &Drawing, node: &Node, user: User) -> Option<Port> {
    let place = user.place(drawing)?;
    port_at(
        node,
        nearest_side(node.extent()?, place),
        place,
        node.position?,
    )
}

/// Where a drawn edge meets a port, if that is beside the anchor. A wide port has room for that.
fn met_port(drawing: &Drawing, node: &Node, port: &ElkPort, user: User) -> Option<Port> {
    /// An edge that is this near to the anchor is on it, but for rounding.
    const ROUNDING: f64 = 1e-9;
    let drawn = drawn_port(drawing, node, user)?;
    let fixed = port.fixed(node)?;
    let aside = (drawn.offset? - fixed.offset?).abs();
    let is_beside = ROUNDING < aside && aside <= along(port.size, fixed.side) / 2.0;
    (drawn.side == fixed.side && is_beside).then_some(drawn)
}
