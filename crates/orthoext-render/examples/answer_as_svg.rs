//! Prints an answer as SVG.
#![allow(clippy::print_stdout)]

use orthoext::{Drawing, Edge, Node, Options, SolveError, solve};
use orthoext_render::Picture;

fn main() -> Result<(), SolveError> {
    let mut drawing = Drawing::new();
    let [a, b] = [Node::new("a").at(0.0, 0.0), Node::new("b").at(3.0, 2.0)]
        .map(|node| drawing.add_node(node));
    drawing.add_edge(Edge::new(a, b));
    print!(
        "{}",
        Picture::of_answer(&drawing, &solve(&drawing, &Options::default())?).svg()
    );
    Ok(())
}
