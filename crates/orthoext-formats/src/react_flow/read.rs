//! Reading React Flow's JSON.

use orthoext_model::{Coord, EdgeEnd, EdgeId, Element, NodeId, Port, Rect, Role, Side};

use super::edge::FlowEdge;
use super::handles::{self, EndKeys, Handle, Handles, notice_of_guesses, touches};
use super::node::{DEFAULT_SIZE, FlowNode};
use super::{hierarchy, looks};
use crate::error::{ReadError, quoted};
use crate::import::{EndPorts, Import, Imported};
use crate::syntax::json::Object;

pub(crate) fn read(root: &Object) -> Result<Imported, ReadError> {
    let mut graph = graph(root)?;
    graph.add_looks();
    let notices = graph.notices();
    graph.import.notices.extend(notices);
    let ports_of = |id: NodeId| EdgeEnd::BOTH.map(|end| graph.first_handle(id, end).port);
    let end_ports = EndPorts {
        of_nodes: graph.node_ids().map(ports_of).collect(),
        default: EdgeEnd::BOTH.map(|end| Port::at(graph.usual_side(end), 0.0)),
    };
    let mut imported = graph.import.finish(Some(DEFAULT_SIZE))?;
    imported.flow = Some(end_ports.default[EdgeEnd::Source as usize].side);
    imported.end_ports = Some(end_ports);
    Ok(imported)
}

/// The nodes of the drawing begin with those of the list, in its order.
pub(super) struct Graph<'a> {
    pub(super) import: Import<(), ()>,
    pub(super) nodes: Vec<FlowNode<'a>>,
    pub(super) parents: Vec<Option<NodeId>>,
    pub(super) handles: Vec<Handles>,
    /// The edges of the drawing.
    pub(super) edges: Vec<FlowEdge<'a>>,
    /// Those that are hidden, or end at a node that is hidden or absent.
    pub(super) unshown: Vec<FlowEdge<'a>>,
}

pub(super) fn graph<'a>(root: &Object<'a>) -> Result<Graph<'a>, ReadError> {
    root.reject_typos(&["edges"], |value| value.is_array(), &|| {
        "the document".to_owned()
    })?;
    let mut nodes = Vec::new();
    for (index, value) in root.list("nodes")?.into_iter().enumerate() {
        nodes.push(FlowNode::read(index, value)?);
    }
    let mut import = Import::new();
    let parents = hierarchy::parents(&nodes, &mut import.notices);
    let mut handles = Vec::new();
    for (node, shape) in nodes.iter().zip(hierarchy::boxes(&nodes, &parents)?) {
        handles.push(Handles::listed(node, &shape)?);
        import.add_node(&node.id, shape, node.object.value.range().start, ())?;
    }
    for (index, parent) in parents.iter().enumerate() {
        if let Some(parent) = *parent {
            import.put_in_group(NodeId::new(index), parent);
        }
    }
    let mut graph = Graph {
        import,
        nodes,
        parents,
        handles,
        edges: Vec::new(),
        unshown: Vec::new(),
    };

    // Any stored route may show where a handle is, so all are looked at before one is judged.
    let mut shown = Vec::new();
    for (index, value) in root.list("edges")?.into_iter().enumerate() {
        let edge = FlowEdge::read(index, value)?;
        match graph.shown_ends(&edge) {
            Some(ends) => {
                graph.learn_handles(&edge, ends);
                shown.push((edge, ends));
            }
            None => graph.unshown.push(edge),
        }
    }
    for (edge, ends) in shown {
        graph.add_edge(edge, ends);
    }
    Ok(graph)
}

impl<'a> Graph<'a> {
    pub(super) fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    /// The handle that an edge with this `sourceHandle` or `targetHandle` is attached to.
    pub(super) fn handle(&self, node: NodeId, end: EdgeEnd, id: Option<&str>) -> Handle {
        match self.handles[node.index()].named(end, id) {
            Some(handle) => handle.clone(),
            None => handles::implied(&self.nodes[node.index()], self.import.node(node), end, id),
        }
    }

    /// The handle for a new edge.
    pub(super) fn first_handle(&self, node: NodeId, end: EdgeEnd) -> Handle {
        match self.handles[node.index()].first(end) {
            Some(handle) => handle.clone(),
            None => self.handle(node, end, None),
        }
    }

    /// The side on which most edges have this end.
    pub(super) fn usual_side(&self, end: EdgeEnd) -> Side {
        let edges = self.import.drawing.edges();
        let sides = edges.iter().flat_map(|edge| edge.ports(end));
        let mut sides: Vec<Side> = sides.map(|port| port.side).collect();
        if sides.is_empty() {
            sides.extend(
                self.node_ids()
                    .map(|id| self.first_handle(id, end).port.side),
            );
        }
        let count = |side: Side| sides.iter().filter(|&&other| other == side).count();
        let mut usual = EndKeys::of(end).default_side;
        for side in Side::ALL {
            if count(side) > count(usual) {
                usual = side;
            }
        }
        usual
    }

    fn shown_ends(&self, edge: &FlowEdge) -> Option<[NodeId; 2]> {
        let [source, target] = edge.ends.each_ref().map(|end| self.import.get(&end.node));
        let ends = [source?, target?];
        let is_hidden = edge.is_hidden || ends.iter().any(|end| self.nodes[end.index()].is_hidden);
        (!is_hidden).then_some(ends)
    }

    fn learn_handles(&mut self, edge: &FlowEdge, nodes: [NodeId; 2]) {
        let Some(points) = edge.points.as_ref().filter(|_| !edge.is_floating) else {
            return;
        };
        let last = points.len() - 1;
        let first_runs = [[points[0], points[1]], [points[last], points[last - 1]]];
        for end in EdgeEnd::BOTH {
            let node = nodes[end as usize];
            let guess = self.handle(node, end, edge.ends[end as usize].handle.as_deref());
            let shown = handles::shown(&guess, self.import.node(node), first_runs[end as usize]);
            self.handles[node.index()].0.extend(shown);
        }
    }

    fn add_edge(&mut self, edge: FlowEdge<'a>, nodes: [NodeId; 2]) {
        let handles = EdgeEnd::BOTH.map(|end| {
            let id = edge.ends[end as usize].handle.as_deref();
            let node = nodes[end as usize];
            let handle = self.handle(node, end, id);
            let known = &mut self.handles[node.index()];
            if known.named(end, id).is_none() {
                known.0.push(handle.clone());
            }
            handle
        });
        let points = self.current_route(&edge, nodes, &handles);
        let is_drawn = points.is_some();
        let arrows = edge.ends.each_ref().map(|end| end.has_marker);
        let offset = edge.object.value.range().start;
        let id = self
            .import
            .add_edge(nodes, points, arrows, offset, Some(()));
        // All handles of a point coincide, so an edge may leave it in any direction.
        let shapes = nodes.map(|node| self.import.node(node));
        let is_point = shapes.map(|shape| shape.size.is_some() && !shape.is_box());
        if let Some(added) = self.import.drawing.edge_mut(id) {
            for (end, handle) in EdgeEnd::BOTH.into_iter().zip(&handles) {
                if !is_point[end as usize] {
                    added.set_ports(end, vec![handle.port]);
                }
            }
        }
        self.import.set_edge_label(id, edge.label.clone());
        if is_drawn && let (Some(label), Some(centre)) = (&edge.label, edge.label_centre) {
            let half = Coord::from([label.size.width, label.size.height]) / 2.0;
            let extent = Rect::new(centre - half, centre + half);
            self.import
                .add_label(Element::Edge(id), extent, &label.text);
        }
        self.edges.push(edge);
    }

    /// The stored route from border to border, unless one of its nodes has been dragged away from it.
    fn current_route(
        &self,
        edge: &FlowEdge,
        nodes: [NodeId; 2],
        handles: &[Handle; 2],
    ) -> Option<Vec<Coord>> {
        let mut points = edge.points.clone()?;
        // Each pass treats the front and turns the polyline round.
        for (node, handle) in nodes.into_iter().zip(handles) {
            let extent = self.import.node(node).extent()?;
            if !(edge.is_floating && touches(extent, points[0])) {
                points[0] = handle.meets(extent, points[0])?;
            }
            points.reverse();
        }
        Some(points)
    }

    fn add_looks(&mut self) {
        self.import.looks.kinds = looks::kinds();
        for (id, node) in self.node_ids().zip(&self.nodes) {
            self.import.looks.nodes.insert(id, looks::look(node));
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let id = EdgeId::new(index);
            self.import.looks.edges.insert(id, looks::connector(edge));
        }
    }

    /// Of each kind, the first will do.
    fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        let shapes = self.nodes.iter().zip(self.import.drawing.nodes());
        let (drawn, missing): (Vec<_>, Vec<_>) = shapes
            .filter(|(_, shape)| shape.role != Role::Hidden)
            .partition(|(_, shape)| shape.position.is_some());
        let mut unmeasured = drawn
            .iter()
            .filter(|(node, _)| node.declared_size().is_none());
        if let Some((node, _)) = unmeasured.next() {
            let others = match unmeasured.count() {
                0 => String::new(),
                count => format!(" (and likewise {count} more)"),
            };
            notices.push(format!(
                "node {} is not measured, so it is taken to be {} × {}{others}; save the flow once it is shown, or give \"width\" and \"height\"",
                quoted(&node.id),
                node.size().width,
                node.size().height
            ));
        }
        if let Some((node, _)) = missing.iter().find(|(node, _)| node.position.is_some()) {
            notices.push(format!(
                "node {} counts as missing, since its parent has no position",
                quoted(&node.id)
            ));
        }
        let is_confined = |node: &FlowNode| hierarchy::own_extent(node).is_some();
        if let Some((node, _)) = missing.iter().find(|(node, _)| is_confined(node)) {
            notices.push(format!(
                "node {} may be placed outside its \"extent\"; put it into a group instead",
                quoted(&node.id)
            ));
        }
        let mut ends = self.unshown.iter().flat_map(|edge| &edge.ends);
        if let Some(end) = ends.find(|end| self.import.get(&end.node).is_none()) {
            notices.push(format!(
                "an edge ends at {}, which is no node's id; as in React Flow, it is passed over",
                quoted(&end.node)
            ));
        }
        notices.extend(self.notice_of_guessed_handles());
        notices
    }

    fn notice_of_guessed_handles(&self) -> Option<String> {
        let mut guesses = Vec::new();
        for id in self.import.drawing.missing_edges() {
            let edge = &self.import.drawing.edges()[id.index()];
            for (end, named) in EdgeEnd::BOTH.into_iter().zip(&self.edges[id.index()].ends) {
                let handle = self.handle(edge.node_at(end), end, named.handle.as_deref());
                if handle.is_guessed() {
                    guesses.push((&*named.node, handle));
                }
            }
        }
        notice_of_guesses(&guesses)
    }
}
