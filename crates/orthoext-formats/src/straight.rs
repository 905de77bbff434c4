//! Edges that are straight by omission.
//!
//! OGDF, networkx and Gephi write no route for a straight edge, and that is also how a file says that an edge is
//! missing. If it spells out no straight edge at all, it may mean either. Someone who asks for an edit wants the rest
//! kept; someone who asks for nothing wants those edges drawn.

use orthoext_model::{Drawing, Edge, EdgeId, Route};

use crate::import::Imported;
use crate::outline::route;

/// Notes the missing edges that may be meant as straight ones.
pub(crate) fn note(imported: &mut Imported) {
    imported.maybe_straight = candidates(&imported.drawing);
    let edges = match imported.maybe_straight.len() {
        0 => return,
        1 => "1 edge between drawn nodes has".to_owned(),
        count => format!("{count} edges between drawn nodes have"),
    };
    imported.notices.push(format!(
        "{edges} no route; such edges stay straight if you edit something by name, and are otherwise redrawn"
    ));
}

fn candidates(drawing: &Drawing) -> Vec<EdgeId> {
    let is_straight = |edge: &Edge| {
        edge.route
            .as_ref()
            .is_some_and(|route| route.bends.is_empty())
    };
    if drawing.edges().iter().any(is_straight) {
        return Vec::new();
    }
    let mut ids = Vec::new();
    for (index, edge) in drawing.edges().iter().enumerate() {
        if edge.route.is_none() && between_centres(drawing, edge).is_some() {
            ids.push(EdgeId::new(index));
        }
    }
    ids
}

pub(crate) fn keep(drawing: &mut Drawing, ids: &[EdgeId]) {
    for &id in ids {
        let route = between_centres(drawing, &drawing.edges()[id.index()]);
        if let Some(edge) = drawing.edge_mut(id) {
            edge.route = route;
        }
    }
}

/// The straight line, if it joins two different nodes that are drawn.
pub(crate) fn between_centres(drawing: &Drawing, edge: &Edge) -> Option<Route> {
    let [source, target] = [drawing.node(edge.source)?, drawing.node(edge.target)?];
    let [from, to] = [source.position?, target.position?];
    (from != to).then(|| route(vec![from, to], [source, target]))
}
