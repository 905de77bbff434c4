//! Adding to a document's drawing by name, in the manner of what it has.

use orthoext_model::{Drawing, Edge, NameError, Role};

use crate::Document;

/// What to change before solving. A node is named by its id, or by a label that no other has.
///
/// Start from [`Edits::default`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edits {
    /// Missing nodes to add. Each gets the size of its neighbours.
    pub add_nodes: Vec<String>,
    /// Missing edges to add, each as its source and its target.
    pub add_edges: Vec<[String; 2]>,
    /// Nodes to erase with their edges, so that they are drawn anew.
    pub redraw: Vec<String>,
}

impl Document {
    /// Its drawing with these edits.
    pub fn edited(&self, edits: &Edits) -> Result<Drawing, NameError> {
        let (mut drawing, usual_size) = (self.drawing().clone(), self.usual_size());
        let added = edits
            .add_nodes
            .iter()
            .map(|name| drawing.add_named_node(name))
            .collect::<Result<Vec<_>, _>>()?;
        for [source, target] in &edits.add_edges {
            let id = drawing.add_edge(Edge::new(
                drawing.find_node(source)?,
                drawing.find_node(target)?,
            ));
            let model = drawing
                .edge_model_for(id)
                .and_then(|model| drawing.edge(model));
            let has_arrow =
                model.map_or(usual_size.is_some(), |model| model.arrows.contains(&true));
            drawing
                .edge_mut(id)
                .into_iter()
                .for_each(|edge| edge.arrows = [false, has_arrow]);
        }
        let has_vertices = drawing
            .nodes()
            .iter()
            .any(|node| node.position.is_some() && node.role == Role::Vertex);
        for id in added {
            let size = drawing
                .model_for(id)
                .and_then(|model| drawing.node(model)?.size);
            drawing
                .node_mut(id)
                .into_iter()
                .for_each(|node| node.size = if has_vertices { size } else { usual_size });
        }
        for name in &edits.redraw {
            drawing.erase(drawing.find_node(name)?);
        }
        Ok(drawing)
    }
}
