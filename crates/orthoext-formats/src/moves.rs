//! Putting a vertex somewhere else, as a drag does in an editor.

use orthoext_model::{Coord, Drawing, EdgeId, Element, NameError, NodeId, Role, brief};

use crate::document::Document;

impl Document {
    /// Centres a vertex of an edited drawing at this point, and erases its edges. A missing one is placed there.
    ///
    /// Its parts and labels go with it, and so do BPMN's boundary events.
    #[doc(hidden)]
    pub fn move_node(&self, drawing: &mut Drawing, name: &str, to: Coord) -> Result<(), NameError> {
        let named = drawing.find_node(name)?;
        let id = drawing.whole_of(named).unwrap_or(named);
        let node = &drawing.nodes()[id.index()];
        if node.role != Role::Vertex {
            let cure = format!("\"{}\" is no vertex; only a vertex can move", brief(name));
            return Err(NameError::Forbidden(cure));
        }
        let from = node.position.or(node.erased_at).unwrap_or(to);
        let moving = self.with_followers(drawing, id);

        let mut edges = Vec::new();
        for (index, edge) in drawing.edges().iter().enumerate() {
            if moving.contains(&edge.source) || moving.contains(&edge.target) {
                edges.push(EdgeId::new(index));
            }
        }
        drawing.erase_edges(&edges);
        for other in moving {
            let Some(node) = drawing.node_mut(other) else {
                continue;
            };
            if other == id {
                node.position = Some(to);
                node.erased_at = None;
            } else {
                node.position = node.position.map(|centre| to + (centre - from));
            }
        }
        Ok(())
    }

    /// The node, all that it owns or is the host of, and so on.
    fn with_followers(&self, drawing: &Drawing, id: NodeId) -> Vec<NodeId> {
        let mut found = vec![id];
        let mut next = 0;
        while let Some(&leader) = found.get(next) {
            next += 1;
            for (index, node) in drawing.nodes().iter().enumerate() {
                let other = NodeId::new(index);
                let follows = node.owner == Some(Element::Node(leader))
                    || self.attachments().contains(&[other, leader]);
                if follows && !found.contains(&other) {
                    found.push(other);
                }
            }
        }
        found
    }
}
