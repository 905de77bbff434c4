//! Finds the faces that the ports of one vertex on a square open into.
#![allow(clippy::print_stdout)]

use orthoext_geometry::{AnchorId, Direction, Grid, GridError, Port, Rect, faces};

fn main() -> Result<(), GridError> {
    let corners = [(0.0, 0.0), (2.5, 0.0), (2.5, 2.5), (0.0, 2.5)];
    let anchor = (1.0, 0.0);
    let grid = Grid::new(corners.into_iter().chain([anchor]))?;
    let walls = [0, 1, 2, 3]
        .map(|i| Rect::between(grid.point(corners[i]), grid.point(corners[(i + 1) % 4])));
    let ports =
        Direction::ALL.map(|direction| Port::at(AnchorId::new(0), grid.point(anchor), direction));

    for face in faces(grid.frame(), &walls, &ports) {
        let directions: Vec<Direction> = face.ports().map(|port| port.direction).collect();
        println!(
            "a face with {} walks and the ports {directions:?}",
            face.walks().len()
        );
    }
    Ok(())
}
