//! Adding to a document's drawing by name, in the manner of what it has.

use orthoext_check::faulty_edges;
use orthoext_model::{Drawing, Edge, EdgeEnd, EdgeId, Like, NameError, Node, NodeId, Role, brief};

use crate::document::Document;
use crate::models::Models;
use crate::straight;

/// What to change before solving. A node is named by its id, or by a label that no other has.
///
/// Start from [`Edits::default`]. These leave the text as it is; a [`Revision`](crate::Revision) can also remove.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edits {
    /// Missing nodes to add. Each takes after the usual box near it, and is large enough for its name.
    pub add_nodes: Vec<String>,
    /// Nodes that are added, each with its model: a drawn node, or a kind that the format has.
    pub like: Vec<[String; 2]>,
    /// Missing edges to add, each as its source and its target.
    pub add_edges: Vec<[String; 2]>,
    /// Nodes to erase with their edges, so that they are drawn anew.
    pub redraw: Vec<String>,
    /// Missing nodes, each with the group that it must lie in.
    pub inside: Vec<[String; 2]>,
    /// Nodes that stay, and whose edges are erased, so that they are drawn anew.
    pub reroute: Vec<String>,
    /// Erases the edges that slant, run through a vertex or a text, or miss one of their nodes.
    pub reroute_faulty: bool,
    /// Erases all edges.
    pub reroute_all: bool,
}

impl Document {
    /// Its drawing with these edits.
    pub fn edited(&self, edits: &Edits) -> Result<Drawing, NameError> {
        let mut drawing = self.drawing().clone();
        if *edits != Edits::default() {
            straight::keep(&mut drawing, self.maybe_straight());
        }
        let mut added = Vec::new();
        for name in &edits.add_nodes {
            added.push(drawing.add_named_node(name)?);
        }
        for [name, model] in &edits.like {
            let id = drawing.find_node(name)?;
            let like = self.model_named(model)?;
            match drawing.node_mut(id) {
                Some(node) if added.contains(&id) => node.like = Some(Box::new(like)),
                _ => return Err(NameError::NotAdded(brief(name))),
            }
        }
        for [source, target] in &edits.add_edges {
            let source = drawing.find_node(source)?;
            let target = drawing.find_node(target)?;
            let mut edge = Edge::new(source, target);
            edge.set_ports(EdgeEnd::Source, self.usual_ports(source));
            edge.set_ports(EdgeEnd::Target, self.usual_ports(target));
            drawing.add_edge(edge);
        }
        // This comes after the edges, since a node takes after what is near it.
        if !edits.add_nodes.is_empty() || !edits.add_edges.is_empty() {
            drawing = self.with_dressed_additions(drawing);
            self.pin_added_edges(&mut drawing);
        }

        let rerouted = rerouted_edges(&drawing, edits)?;
        drawing.erase_edges(&rerouted);

        for name in &edits.redraw {
            let id = drawing.find_node(name)?;
            // Only a vertex can be placed, and a text that stands alone is as good as one.
            if let Some(text) = drawing.node_mut(drawing.whole_of(id).unwrap_or(id))
                && text.role == Role::Text
                && text.owner.is_none()
            {
                text.role = Role::Vertex;
            }
            drawing.erase(id);
        }

        for [name, group] in &edits.inside {
            let id = drawing.find_node(name)?;
            let group = find_group(&drawing, group)?;
            match drawing.node_mut(id) {
                Some(node) if node.position.is_none() => node.group = Some(group),
                _ => return Err(NameError::NotMissing(brief(name))),
            }
        }
        self.looks().pin_to_connection_points(&mut drawing);
        self.settle(&mut drawing)?;
        Ok(drawing)
    }

    fn model_named(&self, name: &str) -> Result<Like, NameError> {
        let id = match (self.drawing().find_node(name), self.looks().kind(name)) {
            (Ok(id), _) => id,
            (Err(_), Some(kind)) => return Ok(Like::Kind(kind.name)),
            (Err(error), None) => return Err(error),
        };
        match self.drawing().node(id) {
            Some(node) if node.position.is_some() && node.role == Role::Vertex => {
                Ok(Like::Node(id))
            }
            _ => Err(NameError::NoModel(brief(name))),
        }
    }

    /// Holds the added edges to their nodes' ports, if the format has one for each end.
    fn pin_added_edges(&self, drawing: &mut Drawing) {
        let Some(ports) = self.end_ports() else {
            return;
        };
        let old = self.drawing();
        let unpinned = drawing.clone();
        let models = Models::new(self.looks(), old, &unpinned);
        for id in (old.edges().len()..unpinned.edges().len()).map(EdgeId::new) {
            for end in EdgeEnd::BOTH {
                let node = unpinned.edges()[id.index()].node_at(end);
                let host = old.node(node).and(Some(node)).or_else(|| models.node(node));
                let own = host.and_then(|host| ports.of_nodes.get(host.index()));
                if let Some(edge) = drawing.edge_mut(id) {
                    edge.set_ports(end, vec![own.unwrap_or(&ports.default)[end as usize]]);
                }
            }
        }
    }

    /// Gives the added nodes their sizes, and the added edges their arrowheads.
    fn with_dressed_additions(&self, mut drawing: Drawing) -> Drawing {
        let old = self.drawing();
        let models = Models::new(self.looks(), old, &drawing);
        let is_drawn_vertex = |node: &Node| node.position.is_some() && node.role == Role::Vertex;
        // Among points, a node without a model is a point.
        let has_vertices = old.nodes().iter().any(is_drawn_vertex);
        let usual_size = self.usual_size().filter(|_| !has_vertices);
        let mut nodes = Vec::new();
        for id in (old.nodes().len()..drawing.nodes().len()).map(NodeId::new) {
            nodes.push((id, models.dressed(id, models.node(id), usual_size)));
        }
        let mut arrows = Vec::new();
        for id in (old.edges().len()..drawing.edges().len()).map(EdgeId::new) {
            let has_arrow = match models.edge(id).and_then(|model| old.edge(model)) {
                Some(model) => model.arrows.contains(&true),
                // The editors that draw boxes also draw arrows.
                None => self.usual_size().is_some(),
            };
            arrows.push((id, has_arrow));
        }

        for (id, dressed) in nodes {
            if let Some(node) = drawing.node_mut(id) {
                *node = dressed;
            }
        }
        for (id, has_arrow) in arrows {
            if let Some(edge) = drawing.edge_mut(id) {
                edge.arrows = [false, has_arrow];
            }
        }
        drawing
    }
}

fn rerouted_edges(drawing: &Drawing, edits: &Edits) -> Result<Vec<EdgeId>, NameError> {
    let mut edges = Vec::new();
    if edits.reroute_all {
        edges.extend((0..drawing.edges().len()).map(EdgeId::new));
    } else if edits.reroute_faulty {
        // A drawing that makes no sense is refused when it is drawn or written.
        edges = faulty_edges(drawing).unwrap_or_default();
    }
    edges.retain(|id| !is_decoration(drawing, &drawing.edges()[id.index()]));

    for name in &edits.reroute {
        let node = drawing.find_node(name)?;
        let is_at_node = |end: NodeId| end == node || drawing.whole_of(end) == Some(node);
        for (index, edge) in drawing.edges().iter().enumerate() {
            if is_at_node(edge.source) || is_at_node(edge.target) {
                edges.push(EdgeId::new(index));
            }
        }
    }
    Ok(edges)
}

/// A line with a loose end, such as a divider or a pointer, has its shape for a reason. One that is not shown harms nothing.
fn is_decoration(drawing: &Drawing, edge: &Edge) -> bool {
    let roles = [edge.source, edge.target].map(|end| drawing.nodes()[end.index()].role);
    roles.contains(&Role::LooseEnd) || roles.contains(&Role::Hidden)
}

/// A group often shares its label with a vertex in it, so groups are asked first.
fn find_group(drawing: &Drawing, name: &str) -> Result<NodeId, NameError> {
    let mut groups = Drawing::new();
    let mut ids = Vec::new();
    for (index, node) in drawing.nodes().iter().enumerate() {
        if node.role == Role::Group {
            groups.add_node(node.clone());
            ids.push(NodeId::new(index));
        }
    }
    match groups.find_node(name) {
        Ok(found) => Ok(ids[found.index()]),
        Err(NameError::Unknown { .. }) if drawing.find_node(name).is_ok() => {
            Err(NameError::NoGroup(brief(name)))
        }
        Err(error) => Err(error),
    }
}
