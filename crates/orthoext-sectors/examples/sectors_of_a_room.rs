//! Lists the sectors of an L-shaped room with two ports.
#![allow(clippy::print_stdout)]

use orthoext_sectors::geometry::{AnchorId, Direction, Grid, Port, Rect};
use orthoext_sectors::{BendDistances, Region, Sectors};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let corners = [
        (0.0, 0.0),
        (4.0, 0.0),
        (4.0, 4.0),
        (2.0, 4.0),
        (2.0, 2.0),
        (0.0, 2.0),
    ];
    let anchors = [
        ((0.0, 1.0), Direction::East),
        ((3.0, 4.0), Direction::South),
    ];
    let grid = Grid::new(corners.into_iter().chain(anchors.map(|(at, _)| at)))?;
    let walls =
        (0..6).map(|i| Rect::between(grid.point(corners[i]), grid.point(corners[(i + 1) % 6])));
    let ports = [0, 1].map(|i| Port::at(AnchorId::new(i), grid.point(anchors[i].0), anchors[i].1));

    let region = Region::pruned(grid.frame(), walls, &ports)?;
    let distances = BendDistances::new(&region);
    let sectors = Sectors::new(&distances);
    for sector in sectors.graph().node_indices() {
        let vector = sectors.bend_vector(sector).unwrap_or_default();
        println!(
            "{:?} with bend vector {vector:?}",
            sectors.graph()[sector].dimension()
        );
    }
    Ok(())
}
