//! Gives coordinates to the layouts that an engine finds for a triangle on a box.
#![allow(clippy::print_stdout)]

use orthoext_compact::plan::model::{Drawing, Edge, Node};
use orthoext_compact::plan::problem::{Unlimited, Verdict};
use orthoext_compact::plan::{Instance, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut drawing = Drawing::new();
    let old = drawing.add_node(Node::new("old").at(0.0, 0.0).sized(80.0, 40.0));
    let [a, b] = ["a", "b"].map(|name| drawing.add_node(Node::new(name)));
    for (source, target) in [(old, a), (a, b), (b, old)] {
        drawing.add_edge(Edge::new(source, target));
    }

    let instance = Instance::new(&drawing, &Options::default())?;
    let mut layouts = Vec::new();
    for problem in instance.problems() {
        match orthoext_search::solve(problem, &mut Unlimited)? {
            Verdict::Optimal(layout) => layouts.push(layout),
            Verdict::Infeasible => return Err("there is no extension".into()),
        }
    }
    for node in orthoext_compact::draw(&instance, &layouts)?.nodes() {
        println!("{} is at {:?}", node.name, node.position);
    }
    Ok(())
}
