//! What a file declares: the ports of edges, and the groups of nodes.

use orthoext_model::{Coord, EdgeEnd, EdgeId, Element, FaultKind, NodeId, Port, Role, Side};

use crate::checker::Checker;

impl Checker<'_> {
    /// A checked edge that the instance lacks, or that has no instance, answers to its own.
    fn declared_ports(&self, id: EdgeId, end: EdgeEnd) -> &[Port] {
        match self.missing_twins.get(&id) {
            Some(twin) => twin.ports(end),
            None => self.drawing.edges()[id.index()].ports(end),
        }
    }

    /// The end leaves its node by this side, at this place.
    pub(crate) fn takes_a_declared_port(
        &self,
        id: EdgeId,
        end: EdgeEnd,
        side: Side,
        place: Coord,
    ) -> bool {
        let ports = self.declared_ports(id, end);
        let is_taken = |port: &Port| {
            port.side == side && (port.offset.is_none() || self.is_at(id, end, port, place))
        };
        ports.is_empty() || ports.iter().any(is_taken)
    }

    fn is_at(&self, id: EdgeId, end: EdgeEnd, port: &Port, place: Coord) -> bool {
        let node = self.drawing.edges()[id.index()].node_at(end);
        let extent = self.drawing.nodes()[node.index()].extent();
        extent.and_then(|extent| port.place_on(extent)) == Some(place)
    }

    /// Whether two edges may run together. Unless trunks are allowed, they must rightly leave one box at one place.
    pub(crate) fn are_mates(&self, a: EdgeId, b: EdgeId) -> bool {
        if self.rules.allow_trunks && self.share_a_box(a, b) {
            return true;
        }
        for a_end in EdgeEnd::BOTH {
            let Some((node, place)) = self.tip_on_box(a, a_end) else {
                continue;
            };
            for b_end in EdgeEnd::BOTH {
                if self.tip_on_box(b, b_end) != Some((node, place)) {
                    continue;
                }
                let a_is_pinned = self.is_pinned_to(a, a_end, place);
                let b_is_pinned = self.is_pinned_to(b, b_end, place);
                let neither_had_a_choice = (a_is_pinned || !self.edge_is_checked[a.index()])
                    && (b_is_pinned || !self.edge_is_checked[b.index()]);
                if neither_had_a_choice {
                    return true;
                }
            }
        }
        false
    }

    fn share_a_box(&self, a: EdgeId, b: EdgeId) -> bool {
        let [a, b] = [a, b].map(|id| &self.drawing.edges()[id.index()]);
        [a.source, a.target].iter().any(|end| {
            [b.source, b.target].contains(end) && self.drawing.nodes()[end.index()].is_box()
        })
    }

    fn is_pinned_to(&self, id: EdgeId, end: EdgeEnd, place: Coord) -> bool {
        let ports = self.declared_ports(id, end);
        ports.iter().any(|port| self.is_at(id, end, port, place))
    }

    fn tip_on_box(&self, id: EdgeId, end: EdgeEnd) -> Option<(NodeId, Coord)> {
        let edge = self.drawing.edge(id)?;
        let route = edge.route.as_ref()?;
        let place = match end {
            EdgeEnd::Source => route.start?,
            EdgeEnd::Target => route.end?,
        };
        let node = edge.node_at(end);
        self.drawing.node(node)?.is_box().then_some((node, place))
    }

    /// Only whether it is inside. The spacing from the border is asked of every node, inside or not.
    pub(crate) fn check_group(&mut self, id: NodeId) {
        let node = &self.drawing.nodes()[id.index()];
        let Some(group) = self.declared_groups.get(&id).copied().or(node.group) else {
            return;
        };
        let frame = &self.drawing.nodes()[group.index()];
        let (Some(inner), Some(outer)) = (node.extent(), frame.extent()) else {
            return;
        };
        let is_inside = outer.min().x <= inner.min().x
            && outer.min().y <= inner.min().y
            && inner.max().x <= outer.max().x
            && inner.max().y <= outer.max().y;
        let is_member = node.role == Role::Vertex
            || (node.role == Role::Group && self.declared_groups.contains_key(&id));
        if is_member && frame.role == Role::Group && !is_inside {
            let other = Some(Element::Node(group));
            self.fault(FaultKind::OutsideGroup, Element::Node(id), other, None);
        }
    }
}
