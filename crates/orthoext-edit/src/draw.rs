//! Places, then routes.

use orthoext_model::Drawing;
use orthoext_plan::{Sketch, SketchedNode};
use orthoext_problem::Monitor;

use crate::board::Board;
use crate::placing::place_all;
use crate::settings::{Settings, Undrawn};
use crate::wiring::wire_all;

/// Every missing node and edge. The instance must be valid, and have exact numbers and no parts.
pub fn draw(
    instance: &Drawing,
    settings: &Settings,
    monitor: &mut dyn Monitor,
) -> Result<Sketch, Undrawn> {
    let mut board = Board::new(instance, settings);
    place_all(&mut board, monitor)?;
    wire_all(&mut board, monitor)?;

    let mut sketch = Sketch::default();
    for id in instance.missing_nodes() {
        let extent = board.scene.extent(id).ok_or(Undrawn::NoPlace(id))?;
        sketch.nodes.push(SketchedNode {
            id,
            centre: extent.centre(),
            extent,
        });
    }
    for id in instance.missing_edges() {
        let route = board.scene.route(id).ok_or(Undrawn::NoRoute(id))?;
        sketch.edges.push((id, route.to_vec()));
    }
    Ok(sketch)
}
