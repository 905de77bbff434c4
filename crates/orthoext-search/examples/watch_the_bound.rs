//! Joins five points in a ring, and prints the lower bound as it rises.
#![allow(clippy::print_stdout)]

use orthoext_search::geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
use orthoext_search::problem::{End, Link, Monitor, Problem, Stopped};

struct Printer;

impl Monitor for Printer {
    fn spend(&mut self, _work: u64) -> Result<(), Stopped> {
        Ok(())
    }

    fn raise_bound(&mut self, bends: u32) {
        println!("at least {bends} bends");
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = [(0.0, 0.0), (4.0, 1.0), (2.0, 5.0), (3.0, 2.0), (1.0, 3.0)];
    let grid = Grid::new(points)?;
    let points = points.map(|point| grid.point(point));
    let ports = AnchorId::first(5)
        .flat_map(|id| Direction::ALL.map(|way| Port::at(id, points[id.index()], way)));
    let faces = faces(
        grid.frame(),
        &points.map(Rect::at),
        &ports.collect::<Vec<_>>(),
    );
    let end = |index: usize| End::anchor(AnchorId::new(index % 5));

    let problem = Problem::new(
        faces,
        (0..5)
            .map(|index| Link::new(end(index), end(index + 1)))
            .collect(),
    )?;
    println!("{:?}", orthoext_search::solve(&problem, &mut Printer)?);
    Ok(())
}
