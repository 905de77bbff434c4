//! The paper's port function, read off an answer.

use orthoext_geometry::{Axis, Direction, Port};
use orthoext_model::{Coord, Drawing, EdgeId, NodeId, Side};
use orthoext_plan::{Canvas, Sheet, ends, pins, roots};

/// Where an edge leaves one of its nodes.
#[derive(Clone, Copy)]
struct Tip {
    at: Coord,
    side: Side,
}

impl Tip {
    fn new(at: Coord, next: Coord) -> Self {
        let side = if next.x < at.x {
            Side::Left
        } else if next.x > at.x {
            Side::Right
        } else if next.y < at.y {
            Side::Top
        } else {
            Side::Bottom
        };
        Self { at, side }
    }
}

fn tips(answer: &Drawing, edge: EdgeId) -> Option<[Tip; 2]> {
    let mut forwards = answer.polyline(answer.edge(edge)?)?;
    let mut backwards = forwards.clone().rev();
    Some([
        Tip::new(forwards.next()?, forwards.next()?),
        Tip::new(backwards.next()?, backwards.next()?),
    ])
}

/// Every edge at an anchor, or at a blank sheet's root, keeps the side that it has taken in the answer.
pub(super) fn pinned(mut instance: Drawing, answer: &Drawing, edges: &[EdgeId]) -> Drawing {
    let roots = roots(&instance, edges);
    for &id in edges {
        let [from_anchor, to_anchor] = ends(&instance, id)
            .map(|end| instance.nodes()[end.index()].position.is_some() || roots.contains(&end));
        let (Some(edge), Some([source, target])) = (instance.edge_mut(id), tips(answer, id)) else {
            continue;
        };
        if from_anchor {
            edge.source_side = Some(source.side);
        }
        if to_anchor {
            edge.target_side = Some(target.side);
        }
    }
    instance
}

/// The ports that the answer uses on this sheet, each once.
pub(super) fn chosen_ports(pinned: &Drawing, answer: &Drawing, sheet: &Sheet) -> Vec<Port> {
    let mut ports = Vec::new();
    for &edge in &sheet.edges {
        let Some(tips) = tips(answer, edge) else {
            continue;
        };
        for (end, node) in ends(pinned, edge).into_iter().enumerate() {
            if let Some(direction) = pins(pinned, edge)[end] {
                ports.extend(port_at(&sheet.canvas, node, direction, tips[end].at));
            }
        }
    }
    ports.sort_by_key(|port| (port.anchor, port.direction, port.mouth));
    ports.dedup();
    ports
}

/// The port of this side that holds the point. A blank sheet has coordinates of its own, and there the first will do.
fn port_at(canvas: &Canvas, node: NodeId, direction: Direction, at: Coord) -> Option<Port> {
    let anchor = &canvas.anchors[*canvas.anchor_of.get(&node)?];
    let point = canvas.grid.point(at);
    let holds_point = |port: &Port| {
        let holds = |axis: Axis| port.base().along(axis).contains(point.along(axis));
        Axis::ALL.into_iter().all(holds)
    };
    let ports = anchor.ports.iter().copied();
    let mut on_side = ports.filter(|port| port.direction == direction);
    on_side.clone().find(holds_point).or_else(|| on_side.next())
}
