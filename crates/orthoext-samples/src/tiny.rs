//! Diagrams that are small enough for brute force, with every kind of rule.
//!
//! All numbers are whole, and most are even, so that a lattice of whole numbers has a line through every gap.

use orthoext_model::{Coord, Drawing, Edge, EdgeEnd, Node, NodeId, Port, Rect, Role, Route, Side};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::case::Case;
use crate::pins::random_pin;

/// Old nodes have their top left corners on this many even lines in each direction.
const LINES: i32 = 6;

/// A few points and boxes, perhaps with text and a group, to which up to two nodes and three edges are added.
pub fn tiny(seed: u64) -> Case {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut instance = Drawing::new();
    let mut ends = add_old_vertices(&mut instance, rng);
    for _ in 0..rng.gen_range(0..=2) {
        add_old_edge(&mut instance, &ends, rng);
    }
    if rng.gen_bool(0.25) {
        let mut text = placed(random_box("text", rng), rng);
        text.role = Role::Text;
        add_if_clear(&mut instance, text);
    }
    let mut group = None;
    if rng.gen_bool(0.35) {
        let node = Node::new("group").sized(even(3, 5, rng), even(3, 5, rng));
        let mut node = placed(node, rng);
        node.role = Role::Group;
        group = Some(instance.add_node(node));
        if rng.gen_bool(0.3) {
            ends.extend(group);
        }
    }
    let mut new_nodes = Vec::new();
    for number in 0..pick(&[0, 0, 1, 1, 1, 2], rng) {
        let mut node = random_vertex(&format!("new{number}"), rng);
        if rng.gen_bool(0.6) {
            node.group = group;
        }
        new_nodes.push(instance.add_node(node));
    }
    ends.extend(&new_nodes);
    add_missing_edges(&mut instance, &ends, &new_nodes, rng);
    Case {
        instance,
        spacing: pick(&[0.0, 1.0, 1.0, 2.0], rng),
        allow_crossings: rng.gen_bool(0.3),
        max_bends: random_limit(4, rng),
        max_bends_per_edge: random_limit(2, rng),
    }
}

fn add_old_vertices(instance: &mut Drawing, rng: &mut StdRng) -> Vec<NodeId> {
    let count = rng.gen_range(2..=4);
    let mut vertices = Vec::new();
    while vertices.len() < count {
        let node = random_vertex(&format!("old{}", vertices.len()), rng);
        vertices.extend(add_if_clear(instance, placed(node, rng)));
    }
    vertices
}

fn add_if_clear(instance: &mut Drawing, node: Node) -> Option<NodeId> {
    let own = node.extent()?;
    let precedes = |a: Rect, b: Rect| a.max().x < b.min().x || a.max().y < b.min().y;
    let mut others = instance.nodes().iter().filter_map(Node::extent);
    if others.all(|other| precedes(own, other) || precedes(other, own)) {
        Some(instance.add_node(node))
    } else {
        None
    }
}

/// It runs from the middle of a side to the middle of a side with at most one bend, through whatever is in its way.
fn add_old_edge(instance: &mut Drawing, vertices: &[NodeId], rng: &mut StdRng) -> Option<()> {
    let mut edge = Edge::new(pick(vertices, rng), pick(vertices, rng));
    let source = instance.node(edge.source)?.extent()?;
    let target = instance.node(edge.target)?.extent()?;
    let corner = Coord {
        x: target.center().x,
        y: source.center().y,
    };
    let mut route = Route::default();
    if nearest(source, corner) != corner && nearest(target, corner) != corner {
        route.bends.push(corner);
        route.start = Some(nearest(source, corner));
        route.end = Some(nearest(target, corner));
    } else if (corner == source.center()) != (corner == target.center()) {
        route.start = Some(nearest(source, target.center()));
        route.end = Some(nearest(target, source.center()));
    } else {
        return None;
    }
    edge.route = Some(route);
    instance.add_edge(edge);
    Some(())
}

fn nearest(extent: Rect, point: Coord) -> Coord {
    Coord {
        x: point.x.clamp(extent.min().x, extent.max().x),
        y: point.y.clamp(extent.min().y, extent.max().y),
    }
}

fn add_missing_edges(instance: &mut Drawing, ends: &[NodeId], new: &[NodeId], rng: &mut StdRng) {
    let port_chance = pick(&[0.0, 0.0, 0.4, 0.8], rng);
    // Each node has one port that its edges prefer, so that sharing is common.
    let nodes = instance.nodes().to_vec();
    let favourites: Vec<Port> = nodes.iter().map(|node| random_port(node, rng)).collect();
    for _ in 0..pick(&[1, 2, 2, 3, 3], rng) {
        let source = pick(ends, rng);
        let is_to_new = !new.is_empty() && rng.gen_bool(0.5);
        let mut target = pick(if is_to_new { new } else { ends }, rng);
        // A second draw leaves few loops.
        if target == source {
            target = pick(ends, rng);
        }
        let mut edge = Edge::new(source, target);
        edge.source_side = random_pin(0.15, rng);
        edge.target_side = random_pin(0.15, rng);
        for end in EdgeEnd::BOTH {
            if !rng.gen_bool(port_chance) {
                continue;
            }
            let index = edge.node_at(end).index();
            let other = random_port(&nodes[index], rng);
            let ports = match rng.gen_range(0..5) {
                0 => vec![other],
                1 => vec![favourites[index], other],
                _ => vec![favourites[index]],
            };
            edge.set_ports(end, ports);
            match end {
                EdgeEnd::Source => edge.source_side = None,
                EdgeEnd::Target => edge.target_side = None,
            }
        }
        instance.add_edge(edge);
    }
}

fn random_port(node: &Node, rng: &mut StdRng) -> Port {
    let side = pick(&Side::ALL, rng);
    let Some(size) = node.size else {
        return Port::on(side);
    };
    if rng.gen_bool(0.2) {
        return Port::on(side);
    }
    let length = match side {
        Side::Left | Side::Right => size.height,
        Side::Top | Side::Bottom => size.width,
    };
    let reach = length as i32 / 2 - 1;
    Port::at(side, f64::from(rng.gen_range(-reach..=reach)))
}

fn random_vertex(name: &str, rng: &mut StdRng) -> Node {
    if rng.gen_bool(0.35) {
        Node::new(name)
    } else {
        random_box(name, rng)
    }
}

fn random_box(name: &str, rng: &mut StdRng) -> Node {
    Node::new(name).sized(even(1, 2, rng), even(1, 2, rng))
}

fn placed(node: Node, rng: &mut StdRng) -> Node {
    let mut x = even(0, LINES - 1, rng);
    let mut y = even(0, LINES - 1, rng);
    if let Some(size) = node.size {
        x += size.width / 2.0;
        y += size.height / 2.0;
    }
    node.at(x, y)
}

fn random_limit(highest: u32, rng: &mut StdRng) -> Option<usize> {
    if rng.gen_bool(0.15) {
        Some(rng.gen_range(0..=highest) as usize)
    } else {
        None
    }
}

/// Twice a number in this range.
fn even(least: i32, most: i32, rng: &mut StdRng) -> f64 {
    f64::from(2 * rng.gen_range(least..=most))
}

fn pick<T: Copy>(choices: &[T], rng: &mut StdRng) -> T {
    choices[rng.gen_range(0..choices.len() as u32) as usize]
}
