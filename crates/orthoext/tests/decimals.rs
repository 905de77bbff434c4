//! Lengths are read as the decimals that were typed, wherever a diagram lies and whatever its scale.

#![cfg(test)]

mod common;

use common::{joined, proved, rules};
use orthoext::explain::explain;
use orthoext::{
    Answer, Drawing, Edge, EdgeId, FaultKind, Node, NodeId, Notice, Options, Role, Rules, Side,
    Spacing, Status, check, check_extension,
};

/// Two decimals each, with every last digit, on both sides of a power of two and of ten.
fn offsets() -> impl Iterator<Item = f64> {
    (1..=59).flat_map(|step| [37 * step, 10_000 + 37 * step].map(|n| f64::from(n) / 100.0))
}

/// A box as editors give it.
fn cornered(name: &str, [x, y]: [f64; 2], [width, height]: [f64; 2]) -> Node {
    Node::new(name)
        .at(x + width / 2.0, y + height / 2.0)
        .sized(width, height)
}

fn spaced(spacing: f64) -> Rules {
    let mut rules = Rules::default();
    rules.spacing = spacing;
    rules
}

/// A proved answer, whose drawing passes the checker and has its ports on the sides to the bit.
fn checked(instance: &Drawing, options: &Options) -> Answer {
    let answer = proved(instance, options);
    let Some(drawing) = &answer.drawing else {
        return answer;
    };
    let given = instance.widened(&answer.strips);
    let report = check_extension(&given, drawing, &spaced(answer.spacing)).unwrap();
    assert_eq!(report.faults, []);
    for &id in &answer.edges {
        let edge = drawing.edge(id).unwrap();
        let points: Vec<_> = drawing.polyline(edge).unwrap().collect();
        for pair in points.windows(2) {
            assert!(pair[0].x == pair[1].x || pair[0].y == pair[1].y, "{pair:?}");
        }
        for (node, tip) in [(edge.source, 0), (edge.target, points.len() - 1)] {
            let extent = drawing.node(node).unwrap().extent().unwrap();
            let on_sides = [extent.min(), extent.max()]
                .map(|corner| corner.x == points[tip].x || corner.y == points[tip].y);
            assert!(on_sides.contains(&true), "{drawing:?}");
        }
    }
    answer
}

/// A box of this width, to go between two that are 100 apart.
fn gap(offset: f64, width: f64, divisor: f64) -> Drawing {
    let size = [80.0 / divisor, 40.0 / divisor];
    let nodes = vec![
        cornered("a", [offset / divisor, 0.0], size),
        cornered("b", [(offset + 180.0) / divisor, 0.0], size),
        Node::new("new").sized(width / divisor, size[1]),
    ];
    joined(nodes, &[[0, 2], [2, 1]])
}

#[test]
fn a_box_that_just_fits_does_so_at_every_offset_and_scale() {
    for offset in offsets().chain([1.0 / 3.0, 200.0 / 7.0]) {
        for divisor in [1.0, 10.0] {
            let answer = checked(&gap(offset, 80.0, divisor), &rules(10.0 / divisor, false));
            assert_eq!(answer.bends, Some(0), "{offset} / {divisor}");
            assert_eq!(answer.spacing, 10.0 / divisor);
        }
    }
}

#[test]
fn a_box_that_is_a_hair_too_wide_does_not() {
    let answer = checked(&gap(0.2, 80.000_000_004, 1.0), &rules(10.0, false));
    assert_eq!(answer.bends, Some(1));
}

#[test]
fn sides_in_line_leave_no_gap() {
    let mut automatic = rules(0.0, false);
    automatic.spacing = Spacing::Auto;
    for offset in offsets() {
        let nodes = vec![
            cornered("a", [0.0, offset], [120.0, 60.0]),
            cornered("b", [200.0, offset + 60.0], [120.0, 40.0]),
        ];
        let instance = joined(nodes, &[[0, 1]]);
        assert_eq!(checked(&instance, &rules(0.0, false)).bends, Some(1));
        let answer = checked(&instance, &automatic);
        assert_eq!((answer.bends, answer.spacing), (Some(1), 10.0), "{offset}");
        assert!(!explain(&instance, &automatic).unwrap().faces.is_empty());
    }
}

#[test]
fn no_edge_runs_along_a_side_through_the_noise() {
    let mut text = Node::new("text").at(6.0, -3.8).sized(0.4, 1.2);
    text.role = Role::Text;
    let nodes = vec![
        Node::new("a").at(5.9, -4.8),
        Node::new("b").at(5.5, -4.4),
        Node::new("c").at(6.4, -4.6),
        text,
    ];
    let mut instance = joined(nodes, &[[1, 2]]);
    instance.add_edge(Edge::new(NodeId::new(0), NodeId::new(1)).through([(5.5, -4.8)]));
    assert_eq!(checked(&instance, &rules(0.0, false)).bends, Some(2));
}

#[test]
fn tight_fits_in_tenths_are_drawn() {
    let nodes = vec![
        Node::new("new").sized(0.2, 0.2),
        Node::new("a").at(44.3, -41.6),
        Node::new("b").at(44.1, -41.8),
    ];
    let beside = joined(nodes, &[[2, 0]]);
    assert_eq!(checked(&beside, &rules(0.2, false)).bends, Some(0));

    let nodes = vec![
        Node::new("a").at(40.5, -33.7),
        Node::new("new").sized(0.2, 0.8),
        Node::new("b").at(40.9, -34.5),
    ];
    let mut pinned = joined(nodes, &[[1, 2], [2, 1]]);
    pinned.edge_mut(EdgeId::new(0)).unwrap().source_side = Some(Side::Top);
    let back = pinned.edge_mut(EdgeId::new(1)).unwrap();
    back.source_side = Some(Side::Bottom);
    back.target_side = Some(Side::Bottom);
    assert_eq!(checked(&pinned, &rules(0.4, false)).bends, Some(3));
}

#[test]
fn the_checker_is_exact_and_speaks_in_the_users_numbers() {
    let pair = |x: f64| {
        let nodes = vec![Node::new("a").at(0.1, 0.7), Node::new("b").at(x, 0.7)];
        check(&joined(nodes, &[]), &spaced(0.2)).unwrap().faults
    };
    assert_eq!(pair(0.3), []);
    let faults = pair(0.299_999_999_99);
    assert_eq!(faults[0].kind, FaultKind::TooClose);
    assert!(faults[0].to_string().ends_with(", 0.7)"), "{}", faults[0]);
}

#[test]
fn strips_and_notices_are_in_the_users_numbers() {
    let nodes = vec![
        Node::new("a").at(0.1, 0.1),
        Node::new("b").at(0.7, 0.1),
        Node::new("new").sized(0.9, 0.9),
    ];
    let mut instance = joined(nodes, &[[0, 2], [2, 1]]);
    instance.edge_mut(EdgeId::new(0)).unwrap().source_side = Some(Side::Right);
    instance.edge_mut(EdgeId::new(1)).unwrap().target_side = Some(Side::Left);
    let mut options = rules(0.1, false);
    options.max_bends = Some(0);
    let refused = checked(&instance, &options);
    assert_eq!(refused.status, Status::Infeasible);
    let [Notice::NoRoom(fault)] = &refused.notices[..] else {
        panic!("{refused:?}");
    };
    assert!(fault.at.unwrap().x.abs() < 1.0, "{fault}");

    options.make_room = true;
    let widened = checked(&instance, &options);
    let widths: Vec<f64> = widened.strips.iter().map(|strip| strip.width).collect();
    assert_eq!(widths, [0.5]);
}

#[test]
fn points_alone_are_not_rounded() {
    let instance = joined(
        vec![
            Node::new("a").at(0.0, 0.3),
            Node::new("b").at(1.0, 0.1 + 0.2),
        ],
        &[[0, 1]],
    );
    assert_eq!(checked(&instance, &rules(0.0, false)).bends, Some(1));
}
