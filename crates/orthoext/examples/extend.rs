//! Joins a new node to all four corners of a square.
#![allow(clippy::print_stdout)]

use orthoext::{Drawing, Edge, Node, Options, SolveError, solve};

fn main() -> Result<(), SolveError> {
    let mut drawing = Drawing::new();
    let corners = [
        ("a", 0.0, 0.0),
        ("b", 4.0, 0.0),
        ("c", 4.0, 4.0),
        ("d", 0.0, 4.0),
    ];
    let corners = corners.map(|(name, x, y)| drawing.add_node(Node::new(name).at(x, y)));
    let new = drawing.add_node(Node::new("new"));
    for index in 0..4 {
        drawing.add_edge(Edge::new(corners[index], corners[(index + 1) % 4]).straight());
        drawing.add_edge(Edge::new(new, corners[index]));
    }

    let answer = solve(&drawing, &Options::default())?;
    println!("{}, with {:?} bends", answer.status, answer.bends);
    if let Some(drawing) = &answer.drawing {
        println!(
            "the new node is at {:?}",
            drawing.nodes()[new.index()].position
        );
    }
    Ok(())
}
