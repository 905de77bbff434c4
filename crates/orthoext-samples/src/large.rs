//! Large drawings with small missing parts. `size` is roughly the number of nodes and bends.

use orthoext_model::{Drawing, Edge, Node, NodeId};

use crate::polygon::{Corner, walled};

/// Many small faces, with one vertex erased. It needs no bend.
pub fn grid(size: usize) -> Drawing {
    let mut drawing = Drawing::new();
    let side = size.isqrt().max(3);
    for cell in 0..side * side {
        let (column, row) = (cell % side, cell / side);
        let node = drawing.add_node(Node::new(cell.to_string()).at(column as f64, row as f64));
        if row > 0 {
            drawing.add_edge(Edge::new(NodeId::new(cell - side), node).straight());
        }
        if column > 0 {
            drawing.add_edge(Edge::new(NodeId::new(cell - 1), node).straight());
        }
    }
    drawing.erase(NodeId::new(side / 2 * (side + 1)));
    drawing
}

/// One face whose teeth all prune away.
pub fn comb(size: usize) -> Drawing {
    let teeth = (size / 4).max(1);
    let right = 4.0 * teeth as f64 + 2.0;
    let mut corners = vec![(0.0, 0.0), (right, 0.0), (right, 6.0)];
    for tooth in (1..=teeth).rev() {
        let x = 4.0 * tooth as f64;
        corners.extend([(x, 6.0), (x, 10.0), (x - 2.0, 10.0), (x - 2.0, 6.0)]);
    }
    corners.push((0.0, 6.0));
    with_star(&corners, &[0, 1, corners.len() - 1])
}

/// One round face in which nothing prunes away, so that projecting every corner is quadratic.
pub fn diamond(size: usize) -> Drawing {
    let steps = (size / 8).max(3);
    let mut quarter = Vec::new();
    for step in 0..steps {
        let x = 2.0 * (steps - step) as f64;
        let y = 2.0 * (step + 1) as f64;
        quarter.extend([(x, y), (x - 2.0, y)]);
    }
    // The last point lies on the straight wall to the next quarter.
    quarter.pop();
    let mut corners = Vec::new();
    let mut walls = Vec::new();
    for side in 0..4 {
        // Each anchor is further along its side, so that no two face each other.
        walls.push(corners.len() + 2 * (side * steps / 5));
        corners.extend_from_slice(&quarter);
        quarter = quarter.into_iter().map(|(x, y)| (-y, x)).collect();
    }
    with_star(&corners, &walls)
}

/// One narrow diagonal face with an edge from end to end, whose bends grow with it.
pub fn corridor(size: usize) -> Drawing {
    let steps = (size / 4).max(1);
    let mut stairs = Vec::new();
    for step in 0..steps {
        let y = 4.0 * step as f64;
        stairs.extend([(y + 6.0, y), (y + 6.0, y + 4.0)]);
    }
    // The last step rises to the diagonal, in which the other wall mirrors this one.
    stairs.pop();
    let end = 4.0 * steps as f64 + 2.0;
    let mut corners = vec![(0.0, 0.0)];
    corners.extend_from_slice(&stairs);
    corners.push((end, end));
    corners.extend(stairs.iter().rev().map(|&(x, y)| (y, x)));
    let (mut drawing, anchors) = walled(&corners, &[0, 2 * steps], true);
    drawing.add_edge(Edge::new(anchors[0], anchors[1]));
    drawing
}

fn with_star(corners: &[Corner], walls: &[usize]) -> Drawing {
    let (mut drawing, anchors) = walled(corners, walls, true);
    let centre = drawing.add_node(Node::new("centre"));
    for anchor in anchors {
        drawing.add_edge(Edge::new(centre, anchor));
    }
    drawing
}
