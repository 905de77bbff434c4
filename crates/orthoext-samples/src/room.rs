//! A polygon with anchors on its walls, and a planar graph to be drawn beside it.

use orthoext_model::{Drawing, Edge, Node, NodeId};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

pub(crate) type Corner = (f64, f64);

/// A jagged room with `vertices` missing vertices, which stubs on the outer walls force into it.
pub fn room(seed: u64, vertices: usize) -> Drawing {
    around_polygon(seed, vertices, true)
}

/// The same without the stubs, so that both faces are open.
pub fn island(seed: u64, vertices: usize) -> Drawing {
    around_polygon(seed, vertices, false)
}

fn around_polygon(seed: u64, vertices: usize, has_stubs: bool) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let (edges, rim) = planar_graph(vertices, rng);
    let corners = skyline(3 + rim.len() / 2, rng);
    let mut walls: Vec<usize> = (0..corners.len()).collect();
    walls.shuffle(rng);
    walls.truncate(rim.len());
    walls.sort_unstable();
    let (mut drawing, anchors) = walled(&corners, &walls, has_stubs);
    let missing: Vec<NodeId> = (0..vertices)
        .map(|index| drawing.add_node(Node::new(format!("v{index}"))))
        .collect();
    let spokes = rim
        .iter()
        .zip(anchors)
        .map(|(&vertex, anchor)| Edge::new(missing[vertex], anchor));
    edges
        .iter()
        .map(|&[a, b]| Edge::new(missing[a], missing[b]))
        .chain(spokes)
        .for_each(|edge| _ = drawing.add_edge(edge));
    drawing
}

/// Part of a triangulated grid with degrees up to 4, and the vertices on its rim that get an anchor, in order.
fn planar_graph(vertices: usize, rng: &mut StdRng) -> (Vec<[usize; 2]>, Vec<usize>) {
    let width = vertices.isqrt().max(1);
    let (top, right) = (
        0..width.min(vertices),
        (1..vertices / width).map(|row| row * width + width - 1),
    );
    let left = (1..vertices.div_ceil(width))
        .rev()
        .map(|row| row * width)
        .filter(|_| width > 1);
    let mut rim: Vec<usize> = top
        .chain(right)
        .chain(left)
        .flat_map(|vertex| vec![vertex; rng.gen_range(0..2) + usize::from(vertices < 5)])
        .collect();
    rim.extend((rim.len() < 2 && vertices > 0).then_some(0));
    let mut degrees: Vec<usize> = (0..vertices)
        .map(|vertex| rim.iter().filter(|&&other| other == vertex).count())
        .collect();
    let steps = |v: usize| {
        [1, width, width + 1]
            .into_iter()
            .enumerate()
            .filter(move |&(i, _)| i == 1 || !(v + 1).is_multiple_of(width))
    };
    let mut edges: Vec<[usize; 2]> = (0..vertices)
        .flat_map(|v| steps(v).map(move |(_, step)| [v, v + step]))
        .collect();
    edges.shuffle(rng);
    edges.retain(|&[a, b]| {
        let fits = b < vertices
            && degrees[a].max(degrees[b]) < 4
            && (degrees[a].min(degrees[b]) < 2 || rng.gen_bool(0.7));
        [a, b]
            .into_iter()
            .filter(|_| fits)
            .for_each(|end| degrees[end] += 1);
        fits
    });
    (edges, rim)
}

/// Columns of random height and depth, side by side.
fn skyline(columns: usize, rng: &mut StdRng) -> Vec<Corner> {
    let mut side = |sign: f64| {
        let (mut corners, mut level) = (Vec::new(), 0);
        for column in (0..columns).map(|column| column as f64) {
            level = (level + rng.gen_range(1..4)) % 4;
            corners
                .extend([column, column + 1.0].map(|x| (8.0 * x, sign * f64::from(4 + 4 * level))));
        }
        corners
    };
    let (near, far) = (side(-1.0), side(1.0));
    near.into_iter().chain(far.into_iter().rev()).collect()
}

/// A closed polygon with the inside on its left, and an anchor in the middle of each of these walls, which are sorted.
pub(crate) fn walled(
    corners: &[Corner],
    walls: &[usize],
    has_stubs: bool,
) -> (Drawing, Vec<NodeId>) {
    let mut drawing = Drawing::new();
    let corner = |index: usize| corners[index % corners.len()];
    let mut add_anchor = |&wall: &usize| {
        let ((x, y), (next_x, next_y)) = (corner(wall), corner(wall + 1));
        let (middle, length) = (
            (x.midpoint(next_x), y.midpoint(next_y)),
            (next_x - x).abs() + (next_y - y).abs(),
        );
        let anchor = drawing.add_node(Node::new(format!("a{wall}")).at(middle.0, middle.1));
        if has_stubs {
            let stub = Node::new(format!("s{wall}")).at(
                middle.0 + (next_y - y) / length,
                middle.1 - (next_x - x) / length,
            );
            let stub = drawing.add_node(stub);
            drawing.add_edge(Edge::new(anchor, stub).straight());
        }
        anchor
    };
    let anchors: Vec<NodeId> = walls.iter().map(&mut add_anchor).collect();
    for (index, &wall) in walls.iter().enumerate() {
        let next = (index + 1) % walls.len();
        let end = if next == 0 {
            walls[0] + corners.len()
        } else {
            walls[next]
        };
        drawing.add_edge(
            Edge::new(anchors[index], anchors[next]).through((wall + 1..=end).map(corner)),
        );
    }
    (drawing, anchors)
}
