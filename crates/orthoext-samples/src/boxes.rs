//! Small diagrams of boxes.

use orthoext_model::{Drawing, Edge, Node, NodeId, Role, Route};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

const CELL: f64 = 100.0;

/// Boxes in the cells of a grid, some joined to the next, perhaps a group, and a few missing boxes, points and edges.
pub fn boxes(seed: u64) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut drawing = Drawing::new();
    let mut cells: Vec<(u32, u32)> = (0..12).map(|cell| (cell % 4, cell / 4)).collect();
    cells.shuffle(rng);
    cells.truncate(rng.gen_range(3..12));
    for (index, &(column, row)) in cells.iter().enumerate() {
        let [x, y] = [column, row]
            .map(|cell| CELL * f64::from(cell) + f64::from(rng.gen_range(-2..=2)) * 4.0);
        drawing.add_node(sized(Node::new(format!("b{index}")).at(x, y), rng));
    }
    for (a, b) in (0..cells.len()).flat_map(|a| (0..cells.len()).map(move |b| (a, b))) {
        let ((x, y), is_drawn) = (cells[a], rng.gen_bool(0.7));
        if is_drawn && [(x + 1, y), (x, y + 1)].contains(&cells[b]) {
            join(&mut drawing, [a, b].map(NodeId::new), cells[b].1 == y);
        }
    }
    for index in 0..rng.gen_range(0..3) {
        let node = Node::new(format!("v{index}"));
        drawing.add_node(if rng.gen_bool(0.7) {
            sized(node, rng)
        } else {
            node
        });
    }
    let count = drawing.nodes().len();
    for _ in 0..rng.gen_range(1..5) {
        let source = rng.gen_range(if count > cells.len() { cells.len() } else { 0 }..count);
        drawing.add_edge(Edge::new(
            NodeId::new(source),
            NodeId::new(rng.gen_range(0..count)),
        ));
    }
    let mut group = Node::new("group")
        .at(0.5 * CELL, 0.5 * CELL)
        .sized(2.0 * CELL, 2.0 * CELL);
    group.role = Role::Group;
    rng.gen_bool(0.3).then(|| drawing.add_node(group));
    drawing
}

fn sized(node: Node, rng: &mut StdRng) -> Node {
    node.sized(
        f64::from(rng.gen_range(3..8)) * 10.0,
        f64::from(rng.gen_range(3..6)) * 10.0,
    )
}

/// A straight edge, on the line through the middles of the two cells.
fn join(drawing: &mut Drawing, ends: [NodeId; 2], is_horizontal: bool) {
    let [Some(a), Some(b)] = ends.map(|id| drawing.nodes()[id.index()].extent()) else {
        return;
    };
    let level = (a.center() / CELL).x_y();
    let (x, y) = (level.0.round() * CELL, level.1.round() * CELL);
    let (start, end) = if is_horizontal {
        ((a.max().x, y), (b.min().x, y))
    } else {
        ((x, a.max().y), (x, b.min().y))
    };
    let (mut edge, mut route) = (Edge::new(ends[0], ends[1]), Route::default());
    (route.start, route.end) = (Some(start.into()), Some(end.into()));
    edge.route = Some(route);
    drawing.add_edge(edge);
}
