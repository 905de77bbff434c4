//! One edge on its own: right angles, ports and limits.

use orthoext_model::{Coord, EdgeEnd, EdgeId, Element, FaultKind, Rect, Side};

use crate::checker::Checker;

impl Checker<'_> {
    pub(crate) fn check_route(&mut self, id: EdgeId) {
        let edge = &self.drawing.edges()[id.index()];
        let element = Element::Edge(id);
        let Some(points) = self.drawing.polyline(edge) else {
            return self.fault(FaultKind::Undrawn, element, None, None);
        };
        let points: Vec<Coord> = points.collect();
        let bends = points.len() - 2;
        self.count_bends(element, bends);
        let is_level = |pair: &[Coord]| pair[0].y == pair[1].y;
        let is_upright = |pair: &[Coord]| pair[0].x == pair[1].x;
        // A segment that is both has no length.
        if let Some(pair) = points
            .windows(2)
            .find(|pair| is_upright(pair) == is_level(pair))
        {
            return self.fault(FaultKind::Slanted, element, None, Some(pair[0]));
        }
        if let Some(three) = points
            .windows(3)
            .find(|three| is_upright(three) == is_upright(&three[1..]))
        {
            self.fault(FaultKind::FalseBend, element, None, Some(three[1]));
        }
        self.check_port(id, EdgeEnd::Source, [points[0], points[1]]);
        self.check_port(id, EdgeEnd::Target, [points[bends + 1], points[bends]]);
    }

    /// Of all edges, only the one that takes the total over its limit is blamed for that.
    fn count_bends(&mut self, edge: Element, bends: usize) {
        let before = self.report.bends;
        self.report.bends += bends;
        let breaks_own_limit = self
            .rules
            .max_bends_per_edge
            .is_some_and(|most| bends > most);
        let breaks_total = self
            .rules
            .max_bends
            .is_some_and(|most| before <= most && most < before + bends);
        if breaks_own_limit || breaks_total {
            self.fault(FaultKind::TooManyBends, edge, None, None);
        }
    }

    fn check_port(&mut self, id: EdgeId, end: EdgeEnd, [port, next]: [Coord; 2]) {
        let own = &self.drawing.edges()[id.index()];
        let edge = Element::Edge(id);
        let node = own.node_at(end);
        let pin = match end {
            EdgeEnd::Source => own.source_side,
            EdgeEnd::Target => own.target_side,
        };
        let side = match (port.x == next.x, next.x < port.x || next.y < port.y) {
            (false, true) => Side::Left,
            (false, false) => Side::Right,
            (true, true) => Side::Top,
            (true, false) => Side::Bottom,
        };
        if !self.drawing.nodes()[node.index()]
            .extent()
            .is_some_and(|extent| is_on_side(extent, side, port))
        {
            self.fault(
                FaultKind::BadPort,
                edge,
                Some(Element::Node(node)),
                Some(port),
            );
        } else if pin.is_some_and(|pin| pin != side) {
            self.fault(FaultKind::WrongSide, edge, Some(Element::Node(node)), None);
        } else if !self.takes_a_declared_port(id, end, side, port) {
            self.fault(FaultKind::MissedPort, edge, Some(Element::Node(node)), None);
        }
    }
}

/// A box's corners are on no side.
fn is_on_side(extent: Rect, side: Side, port: Coord) -> bool {
    let (min, max) = (extent.min(), extent.max());
    let between_x = min.x < port.x && port.x < max.x;
    let between_y = min.y < port.y && port.y < max.y;
    match side {
        _ if min == max => port == min,
        Side::Left => port.x == min.x && between_y,
        Side::Right => port.x == max.x && between_y,
        Side::Top => port.y == min.y && between_x,
        Side::Bottom => port.y == max.y && between_x,
    }
}
