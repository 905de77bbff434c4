//! Pieces, independent parts, corners and layouts.
#![cfg(test)]

use orthoext_geometry::{AnchorId, Direction, Face, Point, Port, Rect, faces};
use orthoext_problem::{End, Layout, Line, Link, LinkId, Problem, ProblemError, VertexId, corners};

/// A wall from frame to frame, with anchor 1 on it and a lone anchor on each side.
///
/// ```text
///   0   1   2
/// ```
fn two_rooms() -> Vec<Face> {
    let mut walls = vec![Rect::between(Point::new(4, 0), Point::new(4, 4))];
    let mut ports = Vec::new();
    for (index, x) in [2, 4, 6].into_iter().enumerate() {
        let point = Point::new(x, 2);
        walls.push(Rect::at(point));
        ports.extend(Direction::ALL.map(|way| Port::at(AnchorId::new(index), point, way)));
    }
    faces(
        Rect::between(Point::new(0, 0), Point::new(8, 4)),
        &walls,
        &ports,
    )
}

fn anchor(index: usize) -> End {
    End::anchor(AnchorId::new(index))
}

fn vertex(index: usize) -> End {
    End::vertex(VertexId::new(index))
}

fn posed(links: &[(End, End)]) -> Result<Problem, ProblemError> {
    Problem::new(
        two_rooms(),
        links.iter().map(|&(a, b)| Link::new(a, b)).collect(),
    )
}

#[test]
fn pieces_join_at_vertices_and_parts_at_faces() {
    let mut links = vec![
        (anchor(0), vertex(0)),
        (anchor(2), vertex(1)),
        (vertex(0), anchor(1)),
    ];
    let parts = posed(&links).unwrap().independent_parts();
    assert_eq!(parts.len(), 2);
    assert_eq!(parts[0].1, [0, 2].map(LinkId::new));
    assert_eq!(parts[1].0.links(), [Link::new(anchor(2), vertex(0))]);

    links.push((anchor(1), vertex(2)));
    let problem = posed(&links).unwrap();
    assert_eq!(problem.pieces().len(), 3);
    assert_eq!(
        problem.independent_parts().len(),
        1,
        "the last piece fits either room"
    );
}

#[test]
fn a_pin_or_a_wall_rules_faces_out() {
    let mut pinned = anchor(1);
    pinned.direction = Some(Direction::East);
    let problem = posed(&[
        (anchor(0), anchor(2)),
        (anchor(0), pinned),
        (anchor(2), pinned),
    ])
    .unwrap();
    let counts: Vec<usize> = problem
        .pieces()
        .iter()
        .map(|piece| piece.faces.len())
        .collect();
    assert_eq!(counts, [0, 0, 1]);
}

#[test]
fn bad_links_are_named() {
    let error = |a, b| posed(&[(a, b)]).unwrap_err();
    assert_eq!(
        error(vertex(0), vertex(0)),
        ProblemError::Loop(LinkId::new(0))
    );
    assert_eq!(
        error(vertex(0), vertex(1)),
        ProblemError::Floating(LinkId::new(0))
    );
    assert_eq!(
        error(anchor(0), vertex(1)),
        ProblemError::Isolated(VertexId::new(0))
    );
}

#[test]
fn only_a_lone_point_has_a_cyclic_corner() {
    for face in two_rooms() {
        assert_eq!(face.walks().len(), 2);
        for walk in face.walks() {
            let found = corners(walk, |_| true);
            assert_eq!(found.len(), 1);
            assert_eq!(found[0].is_cyclic, walk.is_hole());
            assert_eq!(found[0].ports.len(), if walk.is_hole() { 4 } else { 1 });
            assert_eq!(corners(walk, |_| false), []);
        }
    }
}

#[test]
fn a_layout_keeps_only_the_order_of_lines_and_pays_for_turns_that_are_not_free() {
    let detour = |low: u32, high: u32| {
        let spot = |x: i32, y: Line| [Line::new(x, 0), y];
        let level = Line::new(2, 0);
        let (low, high) = (Line::new(3, low), Line::new(3, high));
        Layout::new(vec![vec![
            spot(2, level),
            spot(2, high),
            spot(3, high),
            spot(3, low),
            spot(4, low),
        ]])
    };
    assert_eq!(detour(1, 2), detour(10, 70));
    assert_ne!(detour(1, 2), detour(2, 1));
    for (free_turns, bends) in [(0, 3), (1, 2), (5, 0)] {
        let mut link = Link::new(anchor(0), vertex(0));
        link.free_turns = free_turns;
        assert_eq!(
            detour(1, 2).cost(&Problem::new(two_rooms(), vec![link]).unwrap()),
            bends
        );
    }
}
