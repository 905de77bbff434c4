//! Small diagrams of boxes.

use orthoext_model::{Drawing, Edge, Node, NodeId, Role, Route};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

const CELL: f64 = 100.0;
const COLUMNS: u32 = 4;
const CELLS: usize = 12;

/// Boxes in the cells of a grid, some joined to the next, perhaps a group, and a few missing boxes, points and edges.
pub fn boxes(seed: u64) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut drawing = Drawing::new();
    let mut cells: Vec<(u32, u32)> = (0..CELLS as u32)
        .map(|cell| (cell % COLUMNS, cell / COLUMNS))
        .collect();
    cells.shuffle(rng);
    cells.truncate(rng.gen_range(3..CELLS));
    for (index, &(column, row)) in cells.iter().enumerate() {
        let x = near_middle(column, rng);
        let y = near_middle(row, rng);
        drawing.add_node(sized(Node::new(format!("b{index}")).at(x, y), rng));
    }
    for (a, &(column, row)) in cells.iter().enumerate() {
        for (b, &other) in cells.iter().enumerate() {
            let is_drawn = rng.gen_bool(0.7);
            let is_beside = other == (column + 1, row);
            let is_below = other == (column, row + 1);
            if is_drawn && (is_beside || is_below) {
                join(&mut drawing, [a, b].map(NodeId::new), is_beside);
            }
        }
    }
    add_missing_part(&mut drawing, rng);
    if rng.gen_bool(0.3) {
        let mut group = Node::new("group")
            .at(0.5 * CELL, 0.5 * CELL)
            .sized(2.0 * CELL, 2.0 * CELL);
        group.role = Role::Group;
        drawing.add_node(group);
    }
    drawing
}

fn add_missing_part(drawing: &mut Drawing, rng: &mut StdRng) {
    let fixed = drawing.nodes().len();
    for index in 0..rng.gen_range(0..3) {
        let mut node = Node::new(format!("v{index}"));
        if rng.gen_bool(0.7) {
            node = sized(node, rng);
        }
        drawing.add_node(node);
    }
    let count = drawing.nodes().len();
    // Edges start at missing nodes, if there are any.
    let first_source = if count > fixed { fixed } else { 0 };
    for _ in 0..rng.gen_range(1..5) {
        let source = NodeId::new(rng.gen_range(first_source..count));
        let target = NodeId::new(rng.gen_range(0..count));
        drawing.add_edge(Edge::new(source, target));
    }
}

/// Off the cell's middle by so little that even the smallest box covers that.
fn near_middle(cell: u32, rng: &mut StdRng) -> f64 {
    CELL * f64::from(cell) + f64::from(rng.gen_range(-2..=2)) * 4.0
}

fn sized(node: Node, rng: &mut StdRng) -> Node {
    let width = f64::from(rng.gen_range(3..8)) * 10.0;
    let height = f64::from(rng.gen_range(3..6)) * 10.0;
    node.sized(width, height)
}

/// A straight edge, on the line through the middles of the two cells.
fn join(drawing: &mut Drawing, ends: [NodeId; 2], is_horizontal: bool) {
    let [Some(a), Some(b)] = ends.map(|id| drawing.nodes()[id.index()].extent()) else {
        return;
    };
    let x = (a.center().x / CELL).round() * CELL;
    let y = (a.center().y / CELL).round() * CELL;
    let (start, end) = if is_horizontal {
        ((a.max().x, y), (b.min().x, y))
    } else {
        ((x, a.max().y), (x, b.min().y))
    };
    let mut route = Route::default();
    route.start = Some(start.into());
    route.end = Some(end.into());
    let mut edge = Edge::new(ends[0], ends[1]);
    edge.route = Some(route);
    drawing.add_edge(edge);
}
