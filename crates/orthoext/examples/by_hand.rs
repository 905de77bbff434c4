//! The paper's pipeline, crate by crate, with a tree decomposition of your choice.
//!
//! Given a folder, it writes each row graph there in PACE's format, such as `0.gr` for face 0. If a treewidth solver
//! has put `0.td` beside that, the records follow it.
#![allow(clippy::print_stdout)]

use std::error::Error;
use std::fs;
use std::path::Path;

use orthoext_dp::{FaceVerdict, ports, solve_face};
use orthoext_model::{Drawing, Edge, Node};
use orthoext_plan::Instance;
use orthoext_problem::{FaceId, Layout, Problem, Unlimited};
use orthoext_sectors::{BendDistances, Region, Rows, Sectors, Subsectors};
use orthoext_treedec::{TreeDecomposition, pace_graph, read_pace_decomposition};

fn main() -> Result<(), Box<dyn Error>> {
    let drawing = hall();
    let instance = Instance::new(&drawing, &orthoext_plan::Options::default())?;

    // The missing graph is one piece, which may lie inside the hall or outside.
    let problem = &instance.problems()[0];
    let mut layouts = Vec::new();
    for &face in &problem.pieces()[0].faces {
        let layout = draw_in(problem, face)?;
        println!("face {}: {} bends", face.index(), layout.cost(problem));
        layouts.push(layout);
    }
    let best = layouts
        .into_iter()
        .min_by_key(|layout| layout.cost(problem));
    let layout = best.ok_or("no face has all anchors")?;

    let drawn = orthoext_compact::draw(&instance, &[layout])?;
    for id in drawing.missing_nodes() {
        let node = &drawn.nodes()[id.index()];
        println!("{} is at {:?}", node.name, node.position);
    }
    Ok(())
}

/// An L-shaped hall, and a missing vertex with edges to three of its walls.
fn hall() -> Drawing {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(0.0, 10.0));
    let b = drawing.add_node(Node::new("b").at(20.0, 0.0));
    let c = drawing.add_node(Node::new("c").at(50.0, 60.0));
    drawing.add_edge(Edge::new(a, b).through([(0.0, 0.0)]));
    drawing.add_edge(Edge::new(b, c).through([(60.0, 0.0), (60.0, 60.0)]));
    drawing.add_edge(Edge::new(c, a).through([(40.0, 60.0), (40.0, 20.0), (0.0, 20.0)]));
    let new = drawing.add_node(Node::new("new"));
    for anchor in [a, b, c] {
        drawing.add_edge(Edge::new(new, anchor));
    }
    drawing
}

fn draw_in(problem: &Problem, face: FaceId) -> Result<Layout, Box<dyn Error>> {
    let region = Region::of_face_pruned(&problem.faces()[face], &ports(problem, face))?;
    let distances = BendDistances::new(&region);
    let sectors = Sectors::new(&distances);
    println!("{} sectors", sectors.graph().node_count());

    let mut corners = sectors.critical_corners();
    loop {
        let rows = Rows::dismantled(Subsectors::new(&region, &corners));
        let decomposition = decomposition_of(&rows, face)?;
        println!("{} rows, width {}", rows.count(), decomposition.width());
        match solve_face(problem, face, &rows, &decomposition.nice(), &mut Unlimited)? {
            FaceVerdict::Optimal(layout) => return Ok(layout),
            FaceVerdict::TooCoarse(more) => corners.extend(more),
            _ => return Err("nothing can be drawn in this face".into()),
        }
    }
}

/// The one in the folder, or else the one that eliminates the rows from south to north.
fn decomposition_of(rows: &Rows, face: FaceId) -> Result<TreeDecomposition, Box<dyn Error>> {
    let graph = rows.graph();
    if let Some(folder) = std::env::args_os().nth(1) {
        let path = Path::new(&folder).join(face.index().to_string());
        fs::write(path.with_extension("gr"), pace_graph(&graph))?;
        if path.with_extension("td").exists() {
            let text = fs::read_to_string(path.with_extension("td"))?;
            return Ok(read_pace_decomposition(&text)?);
        }
    }
    let order: Vec<usize> = (0..rows.count()).collect();
    Ok(TreeDecomposition::from_elimination_order(&graph, &order)?)
}
