//! Lists the problems of a drawing in which one node is missing.
#![allow(clippy::print_stdout)]

use orthoext_plan::model::{Drawing, Edge, Node};
use orthoext_plan::{Instance, Options, PlanError};

fn main() -> Result<(), PlanError> {
    let mut drawing = Drawing::new();
    let hub = drawing.add_node(Node::new("hub"));
    for (name, x, y) in [("a", 0.0, 0.0), ("b", 40.0, 20.0), ("c", 10.0, 60.0)] {
        let node = drawing.add_node(Node::new(name).at(x, y));
        drawing.add_edge(Edge::new(hub, node));
    }

    let instance = Instance::new(&drawing, &Options::default())?;
    for (index, problem) in instance.problems().iter().enumerate() {
        println!("problem {index} has {} links", problem.links().len());
        if let Some(grid) = instance.grid(index) {
            for &face in problem.pieces().iter().flat_map(|piece| &piece.faces) {
                println!("  in {:?}", problem.faces()[face].polygon(grid));
            }
        }
    }
    Ok(())
}
