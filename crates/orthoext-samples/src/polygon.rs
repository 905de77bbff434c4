//! A drawn polygon with anchors on its walls.

use orthoext_model::{Drawing, Edge, Node, NodeId};

pub(crate) type Corner = (f64, f64);

/// A closed polygon with the inside on its left, and an anchor in the middle of each of these walls, which are sorted.
///
/// A stub is a short edge that takes an anchor's outer port.
pub(crate) fn walled(
    corners: &[Corner],
    walls: &[usize],
    has_stubs: bool,
) -> (Drawing, Vec<NodeId>) {
    let mut drawing = Drawing::new();
    let corner = |index: usize| corners[index % corners.len()];
    let mut anchors = Vec::new();
    for &wall in walls {
        let (from_x, from_y) = corner(wall);
        let (to_x, to_y) = corner(wall + 1);
        let (x, y) = (from_x.midpoint(to_x), from_y.midpoint(to_y));
        let anchor = drawing.add_node(Node::new(format!("a{wall}")).at(x, y));
        anchors.push(anchor);
        if has_stubs {
            let (dx, dy) = (to_x - from_x, to_y - from_y);
            let length = dx.abs() + dy.abs();
            let stub = Node::new(format!("s{wall}")).at(x + dy / length, y - dx / length);
            let stub = drawing.add_node(stub);
            drawing.add_edge(Edge::new(anchor, stub).straight());
        }
    }
    for (index, &wall) in walls.iter().enumerate() {
        let next = (index + 1) % walls.len();
        let end = if next == 0 {
            walls[0] + corners.len()
        } else {
            walls[next]
        };
        let bends = (wall + 1..=end).map(corner);
        drawing.add_edge(Edge::new(anchors[index], anchors[next]).through(bends));
    }
    (drawing, anchors)
}
