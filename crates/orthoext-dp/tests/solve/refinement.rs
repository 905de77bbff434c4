//! An answer on coarse subsectors that does not fit the true face.

use orthoext_dp::geometry::{Direction, Point};
use orthoext_dp::problem::{FaceId, Unlimited};
use orthoext_dp::{Options, study};
use orthoext_sectors::{BendDistances, Sectors};

use crate::room::Room;
use crate::staircase::outline;
use crate::switches::{agreed_optimum, optimum};

/// One edge down a corridor between two staircases, with a drawing of seven bends.
///
/// ```text
///         ┌───┐
///         ●─┐ │
/// ┌───────┘ │ └───┐
/// │         │     │
/// │   ┌───┐ │     └───┐
/// │   │   │ └───────┐ │
/// │   │   └───┐     │ └───┐
/// │   │       │     │     │
/// └───┘       └───┐ │     └───┐
///                 │ └───────┐ │
///                 └───┐     │ └───┐
///                     │     └───┐ │
///                     └───┐   ┌─●─┘
///                         │   │
///                         │   │
///                         │   │
///                         └───┘
/// ```
pub(crate) fn corridor() -> Room {
    let mut room = Room::default();
    let columns = [0..3, 2..3, 1..4, 0..3, -1..2, -2..1, -4..0, -2..-1];
    room.add_outline(&outline(&columns));
    let source = room.add_anchor((8, 14), &[Direction::East]);
    let target = room.add_anchor((30, -8), &[Direction::North]);
    room.add_link(source, target);
    room
}

/// The corners that a finished run has projected although they are not critical.
fn added_corners(room: &Room, options: &Options) -> Vec<Point> {
    let problem = room.ranked().problem;
    let study = study(&problem, FaceId::new(0), options, &mut Unlimited).unwrap();
    assert!(study.records.is_some(), "the run found no drawing");
    let critical = Sectors::new(&BendDistances::new(study.rows.region())).critical_corners();
    let mut corners = study.corners;
    corners.retain(|corner| !critical.contains(corner));
    corners
}

#[test]
fn an_answer_that_does_not_fit_has_another_corner_projected() {
    let room = corridor();
    // Once this room is pruned, the first answer fits.
    let mut options = Options::default();
    options.prune = false;
    assert_ne!(added_corners(&room, &options), []);
    assert_eq!(optimum(&room, &options), Some(7));
    assert_eq!(agreed_optimum(&room), Some(7));

    // The finest subsectors are true rectangles, so every answer fits.
    options.coarsen = false;
    assert_eq!(added_corners(&room, &options), []);
}
