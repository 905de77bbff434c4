//! Rooms whose optimum can be seen.

use orthoext_dp::geometry::Direction::{self, East, North, South, West};

use crate::room::{Room, vertex};
use crate::switches::agreed_optimum;

/// An edge between two points on one horizontal line, which must leave them in these directions.
fn pinned_edge([first, second]: [Direction; 2]) -> Room {
    let mut room = Room::default();
    let source = room.add_anchor((0, 0), &[first]);
    let target = room.add_anchor((4, 0), &[second]);
    room.add_link(source, target);
    room
}

#[test]
fn an_edge_bends_as_its_ports_demand() {
    let cases = [
        ([East, West], 0),
        ([North, North], 2),
        ([East, North], 3),
        ([North, South], 4),
        ([East, East], 4),
    ];
    for (directions, bends) in cases {
        assert_eq!(agreed_optimum(&pinned_edge(directions)), Some(bends));
    }
}

#[test]
fn an_edge_goes_round_a_hole() {
    let mut room = pinned_edge([East, West]);
    room.add_outline(&[(1, -1), (3, -1), (3, 1), (1, 1)]);
    assert_eq!(agreed_optimum(&room), Some(4));
    room.links[0].free_turns = 1;
    assert_eq!(agreed_optimum(&room), Some(3));
    room.links[0].max_turns = Some(3);
    assert_eq!(agreed_optimum(&room), None);
}

#[test]
fn opposite_walls_are_joined_by_a_vertex_but_not_by_two_edges() {
    let mut room = Room::default();
    room.add_outline(&[(0, 0), (2, 0), (2, 2), (0, 2)]);
    let ends = [
        room.add_anchor((0, 1), &[East]),
        room.add_anchor((1, 0), &[North]),
        room.add_anchor((2, 1), &[West]),
        room.add_anchor((1, 2), &[South]),
    ];
    let mut crossing = room.clone();
    crossing.add_link(ends[0], ends[2]);
    crossing.add_link(ends[1], ends[3]);
    assert_eq!(agreed_optimum(&crossing), None);
    for end in ends {
        room.add_link(end, vertex(0));
    }
    assert_eq!(agreed_optimum(&room), Some(0));
}
