//! Placing the missing nodes.

use orthoext_problem::Monitor;

use crate::board::Board;
use crate::settings::Undrawn;

pub(crate) fn place_all(board: &mut Board, _monitor: &mut dyn Monitor) -> Result<(), Undrawn> {
    match board.drawing.missing_nodes().next() {
        Some(node) => Err(Undrawn::NoPlace(node)),
        None => Ok(()),
    }
}
