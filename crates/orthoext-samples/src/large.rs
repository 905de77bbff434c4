//! Large drawings with small missing parts. `size` is roughly the number of nodes and bends.

use orthoext_model::{Drawing, Edge, Node, NodeId};

use crate::room::{Corner, walled};

/// Many small faces, with one vertex erased. It needs no bend.
pub fn grid(size: usize) -> Drawing {
    let (mut drawing, side) = (Drawing::new(), size.isqrt().max(3));
    for cell in 0..side * side {
        drawing
            .add_node(Node::new(cell.to_string()).at((cell % side) as f64, (cell / side) as f64));
        let before = [
            cell.checked_sub(side),
            cell.checked_sub(1).filter(|_| cell % side > 0),
        ];
        before.into_iter().flatten().for_each(|other| {
            _ = drawing.add_edge(Edge::new(NodeId::new(other), NodeId::new(cell)).straight())
        });
    }
    drawing.erase(NodeId::new(side / 2 * (side + 1)));
    drawing
}

/// One face whose teeth all prune away.
pub fn comb(size: usize) -> Drawing {
    let teeth = (size / 4).max(1);
    let right = 4.0 * teeth as f64 + 2.0;
    let tooth = |x: f64| [(x, 6.0), (x, 10.0), (x - 2.0, 10.0), (x - 2.0, 6.0)];
    let back = (1..=teeth)
        .rev()
        .flat_map(|index| tooth(4.0 * index as f64));
    let corners: Vec<Corner> = [(0.0, 0.0), (right, 0.0), (right, 6.0)]
        .into_iter()
        .chain(back)
        .chain([(0.0, 6.0)])
        .collect();
    with_star(&corners, &[0, 1, corners.len() - 1])
}

/// One round face in which nothing prunes away, so that projecting every corner is quadratic.
pub fn diamond(size: usize) -> Drawing {
    let steps = (size / 8).max(3);
    let quarter = (0..steps)
        .map(|step| (2.0 * (steps - step) as f64, 2.0 * (step + 1) as f64))
        .flat_map(|(x, y)| [(x, y), (x - 2.0, y)]);
    let quarter = quarter.take(2 * steps - 1);
    let turned = |turns: usize| {
        quarter
            .clone()
            .map(move |corner| (0..turns).fold(corner, |(x, y), _| (-y, x)))
    };
    let corners: Vec<Corner> = (0..4).flat_map(turned).collect();
    with_star(
        &corners,
        &[0, 1, 2, 3].map(|side| side * (2 * steps - 1) + 2 * (side * steps / 5)),
    )
}

/// One narrow diagonal face with an edge from end to end, whose bends grow with it.
pub fn corridor(size: usize) -> Drawing {
    let steps = (size / 4).max(1);
    let stair = |step: usize| {
        [
            (4.0 * step as f64 + 6.0, 4.0 * step as f64),
            (4.0 * step as f64 + 6.0, 4.0 * step as f64 + 4.0),
        ]
    };
    let near: Vec<Corner> = (0..steps).flat_map(stair).take(2 * steps - 1).collect();
    let end = (4.0 * steps as f64 + 2.0, 4.0 * steps as f64 + 2.0);
    let corners: Vec<Corner> = [(0.0, 0.0)]
        .into_iter()
        .chain(near.clone())
        .chain([end])
        .chain(near.iter().rev().map(|&(x, y)| (y, x)))
        .collect();
    let (mut drawing, anchors) = walled(&corners, &[0, 2 * steps], true);
    drawing.add_edge(Edge::new(anchors[0], anchors[1]));
    drawing
}

fn with_star(corners: &[Corner], walls: &[usize]) -> Drawing {
    let (mut drawing, anchors) = walled(corners, walls, true);
    let centre = drawing.add_node(Node::new("centre"));
    anchors
        .into_iter()
        .for_each(|anchor| _ = drawing.add_edge(Edge::new(centre, anchor)));
    drawing
}
