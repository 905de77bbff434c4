//! The gap test. Neighbouring wires face one subface, and the line between them cuts a closed curve off it:
//!
//! ```text
//!   west ↓╌╌╌╌╌╌↑ east      the walk from one wire to the other turns by 2,
//!        └──────┘           or by −6 if it goes round the outside
//! ```

use orthoext_geometry::Direction;

use crate::bound::{LIFTS, Label};
use crate::missing_graph::Dart;
use crate::task::Task;

/// A closed curve turns by 4, and the line that closes it has 2 of those.
const INNER_TURN: i32 = 2;
/// Seen from outside, it turns by −4.
const OUTER_TURN: i32 = -6;

/// Whether wires with these labels can be neighbours on a line.
pub(super) fn can_be_neighbours(task: &Task, west: Label, east: Label) -> bool {
    let (west_dart, west_lift) = walked(task, west, Direction::South);
    let (east_dart, east_lift) = walked(task, east, Direction::North);
    if task.graph.root(west_dart) != task.graph.root(east_dart) {
        // No walk leads from one to the other.
        return true;
    }
    let west = task.lifts.flanks[west_dart];
    let east = task.lifts.flanks[east_dart];
    if west.subface != east.subface {
        return false;
    }
    let turn = (west_lift + west.offset) - (east_lift + east.offset);
    let turns_by = |amount: i32| (turn - amount).rem_euclid(LIFTS) == 0;
    let closes = |sign: i32| {
        turns_by(sign * INNER_TURN) || (west.is_unbounded && turns_by(sign * OUTER_TURN))
    };
    (west.position >= east.position && closes(1)) || (west.position <= east.position && closes(-1))
}

/// The dart that runs along a wire in this direction, and the wire's lift along that dart.
fn walked(task: &Task, label: Label, along: Direction) -> (Dart, i32) {
    let [source, target] = Dart::both(label.link as usize);
    if label.heading() == along {
        (source, label.lift)
    } else {
        (target, label.lift + task.lifts.twists[target])
    }
}
