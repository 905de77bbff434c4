//! Where a missing edge may meet its nodes.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Drawing, EdgeEnd, EdgeId, NodeId, Port, Rect, Side};

use super::boundary::{middles, outer_ports, uncovered_ports};
use super::contents::Shape;
use super::diagram::Diagram;
use super::parties::Parties;
use super::rules::Party;
use super::vocabulary::{Class, Connection};
use crate::rects::{around, holds, size_of};

/// An edge that ends this near to the middle of a side, as a share of the node's size, takes that port.
const PORT_REACH: f64 = 0.25;

/// `hosts` has the boundary events of each activity that has any.
pub(super) fn declare_ports<'a>(
    diagram: &Diagram<'a>,
    parties: &Parties<'a>,
    hosts: &BTreeMap<NodeId, Vec<NodeId>>,
    drawing: &mut Drawing,
) {
    let survey = Survey {
        diagram,
        parties,
        hosts,
        drawing,
        tips: tips(diagram, drawing),
        is_vertical: diagram.contents.is_vertical(),
    };
    let mut declared = Vec::new();
    for id in drawing.missing_edges() {
        declared.push((id, EdgeEnd::BOTH.map(|end| survey.ports(id, end))));
    }
    for (id, [at_source, at_target]) in declared {
        if let Some(edge) = drawing.edge_mut(id) {
            edge.set_ports(EdgeEnd::Source, at_source);
            edge.set_ports(EdgeEnd::Target, at_target);
        }
    }
}

/// One end of a drawn edge.
struct Tip {
    place: Coord,
    end: EdgeEnd,
    connection: Connection,
    /// The slash of a default flow would seem to be on all that leave with it.
    is_marked: bool,
}

fn tips(diagram: &Diagram, drawing: &Drawing) -> BTreeMap<NodeId, Vec<Tip>> {
    let mut tips: BTreeMap<NodeId, Vec<Tip>> = BTreeMap::new();
    for (edge, flow) in drawing.edges().iter().zip(&diagram.contents.flows) {
        let Some(mut points) = drawing.polyline(edge) else {
            continue;
        };
        let source = diagram.shape(edge.source);
        let default = source.and_then(|source| diagram.file.referred(source.element, "default"));
        let places = [points.next(), points.next_back()].into_iter().flatten();
        for (end, place) in EdgeEnd::BOTH.into_iter().zip(places) {
            tips.entry(edge.node_at(end)).or_default().push(Tip {
                place,
                end,
                connection: flow.connection,
                is_marked: end == EdgeEnd::Source && default == Some(flow.element),
            });
        }
    }
    tips
}

struct Survey<'s, 'a> {
    diagram: &'s Diagram<'a>,
    parties: &'s Parties<'a>,
    hosts: &'s BTreeMap<NodeId, Vec<NodeId>>,
    drawing: &'s Drawing,
    tips: BTreeMap<NodeId, Vec<Tip>>,
    is_vertical: bool,
}

impl Survey<'_, '_> {
    /// With none, any place will do.
    fn ports(&self, id: EdgeId, end: EdgeEnd) -> Vec<Port> {
        let edge = &self.drawing.edges()[id.index()];
        let node = edge.node_at(end);
        let connection = match self.diagram.contents.flows.get(id.index()) {
            Some(flow) => Some(flow.connection),
            None => self.parties.connection(edge).ok(),
        };
        let host = self.diagram.shape(node).and_then(|shape| shape.host);
        if let (Some(host), Some(event)) = (host, self.extent(node)) {
            return outer_ports(event, self.diagram.host_bounds(host));
        }
        if let (Some(events), None) = (self.hosts.get(&node), self.extent(node)) {
            let events: Vec<Rect> = events.iter().filter_map(|&one| self.extent(one)).collect();
            return uncovered_ports(self.diagram.host_bounds(node), &events);
        }
        let size = self.drawing.nodes()[node.index()].size;
        if size.is_none_or(|size| size.width * size.height == 0.0) {
            return Vec::new();
        }
        let class = self.parties.get(node).map(Party::class);
        let is_new = |id: NodeId| !self.is_stored(id) || self.extent(id).is_none();
        // Messages, new data and new annotations leave the direction of the pools to the sequence flows.
        let runs_across = match connection {
            Some(Connection::Message) => true,
            Some(Connection::Sequence) | None => false,
            Some(_) => {
                let other = if edge.source == node {
                    edge.target
                } else {
                    edge.source
                };
                class.is_some_and(Class::is_flow_node) && is_new(other)
            }
        };
        let across = if self.is_vertical {
            [Side::Left, Side::Right]
        } else {
            [Side::Top, Side::Bottom]
        };
        match (class.is_some_and(Class::is_symbol), runs_across) {
            (true, true) if is_new(node) => across.map(|side| Port::at(side, 0.0)).to_vec(),
            (true, _) => self.symbol_ports(node, end, connection),
            (false, true) => across.map(Port::on).to_vec(),
            (false, false) => Vec::new(),
        }
    }

    fn is_stored(&self, id: NodeId) -> bool {
        self.diagram.shape(id).is_some_and(Shape::is_stored)
    }

    fn extent(&self, id: NodeId) -> Option<Rect> {
        self.drawing.nodes()[id.index()].extent()
    }

    /// The middles of the sides. One is shared only with edges of the same sort and direction, while there is a choice.
    fn symbol_ports(
        &self,
        node: NodeId,
        end: EdgeEnd,
        connection: Option<Connection>,
    ) -> Vec<Port> {
        let (Some(bounds), Some(tips)) = (self.extent(node), self.tips.get(&node)) else {
            return middles();
        };
        let is_stranger =
            |tip: &&Tip| tip.end != end || Some(tip.connection) != connection || tip.is_marked;
        let mut ports = middles();
        for stranger in tips.iter().filter(is_stranger) {
            ports.retain(|&port| !holds(reach(port, bounds), stranger.place));
        }
        if ports.is_empty() { middles() } else { ports }
    }
}

/// Where an edge ends if it takes a port.
fn reach(port: Port, bounds: Rect) -> Rect {
    let mut size = size_of(bounds);
    size.width *= 2.0 * PORT_REACH;
    size.height *= 2.0 * PORT_REACH;
    around(port.place_on(bounds).unwrap_or_default(), size)
}
