//! Prints an answer as SVG.
#![allow(clippy::print_stdout)]

use orthoext::{Drawing, Edge, Node, Options, SolveError, solve};
use orthoext_render::Picture;

fn main() -> Result<(), SolveError> {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
    let b = drawing.add_node(Node::new("b").at(3.0, 2.0));
    drawing.add_edge(Edge::new(a, b));
    let answer = solve(&drawing, &Options::default())?;
    print!("{}", Picture::of_answer(&drawing, &answer).svg());
    Ok(())
}
