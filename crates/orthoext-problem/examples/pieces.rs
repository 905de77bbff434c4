//! Poses a problem: a missing vertex joined to three points.
#![allow(clippy::print_stdout)]

use orthoext_geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
use orthoext_problem::{End, Link, Problem, VertexId};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = [(0.0, 0.0), (4.0, 1.0), (2.0, 5.0)];
    let grid = Grid::new(points)?;
    let ports = [0, 1, 2]
        .map(|i| Direction::ALL.map(|way| Port::at(AnchorId::new(i), grid.point(points[i]), way)));
    let faces = faces(
        grid.frame(),
        &points.map(|point| Rect::at(grid.point(point))),
        ports.as_flattened(),
    );
    let links = AnchorId::first(3)
        .map(|anchor| Link::new(End::anchor(anchor), End::vertex(VertexId::new(0))));

    println!("{:#?}", Problem::new(faces, links.collect())?.pieces());
    Ok(())
}
