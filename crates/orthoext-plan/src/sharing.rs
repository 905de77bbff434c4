//! Edges that are pinned to one place share it, which methods that keep edges apart cannot know.

use orthoext_model::{Coord, Drawing, Edge, EdgeEnd, EdgeId, NodeId, Port, Side};
use rustc_hash::{FxHashMap, FxHashSet};

/// Whether any of these missing edges could share a port, with another of them or with a drawn edge.
pub fn may_share_a_port(drawing: &Drawing, edges: &[EdgeId]) -> bool {
    // The fixed places of each box, with the side and the bits of the offset.
    let mut taken: FxHashSet<(NodeId, Side, u64)> = FxHashSet::default();
    let mut places: FxHashMap<NodeId, Vec<Coord>> = FxHashMap::default();
    for edge in edges.iter().filter_map(|&id| drawing.edge(id)) {
        if !edge.has_ports() {
            continue;
        }
        for end in EdgeEnd::BOTH {
            let id = edge.node_at(end);
            let Some(node) = drawing.node(id).filter(|node| node.is_box()) else {
                continue;
            };
            for port in edge.allowed_ports(end) {
                let Port {
                    side,
                    offset: Some(offset),
                    ..
                } = port
                else {
                    continue;
                };
                // Adding 0 makes -0 into 0.
                if !taken.insert((id, side, (offset + 0.0).to_bits())) {
                    return true;
                }
                if let Some(place) = node.extent().and_then(|extent| port.place_on(extent)) {
                    places.entry(id).or_default().push(place);
                }
            }
        }
    }
    !places.is_empty() && drawing.edges().iter().any(|edge| ends_at(edge, &places))
}

fn ends_at(edge: &Edge, places: &FxHashMap<NodeId, Vec<Coord>>) -> bool {
    let Some(route) = &edge.route else {
        return false;
    };
    let is_at = |node: NodeId, tip: Option<Coord>| match (places.get(&node), tip) {
        (Some(places), Some(tip)) => places.contains(&tip),
        _ => false,
    };
    is_at(edge.source, route.start) || is_at(edge.target, route.end)
}
