//! The checker must find each kind of fault.
#![cfg(test)]

use orthoext_check::{FaultKind, Rules, check_extension};
use orthoext_model::{Drawing, Edge, EdgeId, Node, NodeId, Route, Side};

/// Edge 1 is missing.
///
/// ```text
///        c
///   a    │    b
///        d
/// ```
fn instance() -> Drawing {
    let mut drawing = Drawing::new();
    let points = [
        ("a", 0.0, 0.0),
        ("b", 4.0, 0.0),
        ("c", 2.0, -1.0),
        ("d", 2.0, 1.0),
    ];
    let [a, b, c, d] = points.map(|(name, x, y)| drawing.add_node(Node::new(name).at(x, y)));
    drawing.add_edge(Edge::new(c, d).straight());
    drawing.add_edge(Edge::new(a, b));
    drawing
}

fn routed(bends: &[(f64, f64)]) -> Drawing {
    let mut answer = instance();
    answer.edge_mut(EdgeId::new(1)).unwrap().route = Some(Route::through(bends.iter().copied()));
    answer
}

fn faults(answer: &Drawing, rules: &Rules) -> Vec<FaultKind> {
    let mut kinds: Vec<_> = check_extension(&instance(), answer, rules)
        .unwrap()
        .faults
        .iter()
        .map(|fault| fault.kind)
        .collect();
    kinds.dedup();
    kinds
}

const DETOUR: &[(f64, f64)] = &[(0.0, 2.0), (4.0, 2.0)];

#[test]
fn routes() {
    let cases: [(&[_], &[_]); 6] = [
        (DETOUR, &[]),
        (&[], &[FaultKind::Crosses]),
        (&[(0.0, 1.0), (4.0, 1.0)], &[FaultKind::Touches]),
        (&[(2.0, 5.0)], &[FaultKind::Slanted]),
        (
            &[(0.0, 2.0), (1.0, 2.0), (4.0, 2.0)],
            &[FaultKind::FalseBend],
        ),
        (
            &[(0.0, 3.0), (-1.0, 3.0), (-1.0, 2.0), (4.0, 2.0)],
            &[FaultKind::Touches],
        ),
    ];
    for (bends, expected) in cases {
        assert_eq!(
            faults(&routed(bends), &Rules::default()),
            expected,
            "{bends:?}"
        );
    }
}

#[test]
fn what_the_instance_has_must_stay() {
    assert_eq!(faults(&instance(), &Rules::default()), [FaultKind::Undrawn]);
    assert_eq!(
        faults(&Drawing::new(), &Rules::default()),
        [FaultKind::Dropped]
    );
    let mut moved = routed(DETOUR);
    moved.node_mut(NodeId::new(2)).unwrap().position = Some((2.0, -1.5).into());
    assert_eq!(faults(&moved, &Rules::default()), [FaultKind::Changed]);
}

#[test]
fn new_nodes_ports_and_pins() {
    let mut on_edge = routed(DETOUR);
    on_edge.add_node(Node::new("e").at(2.0, 0.5));
    assert_eq!(faults(&on_edge, &Rules::default()), [FaultKind::Touches]);

    let mut pinned = routed(DETOUR);
    pinned.edge_mut(EdgeId::new(1)).unwrap().source_side = Some(Side::Top);
    assert_eq!(faults(&pinned, &Rules::default()), [FaultKind::WrongSide]);

    let mut adrift = routed(DETOUR);
    adrift
        .edge_mut(EdgeId::new(1))
        .unwrap()
        .route
        .as_mut()
        .unwrap()
        .start = Some((0.0, 0.5).into());
    assert_eq!(faults(&adrift, &Rules::default()), [FaultKind::BadPort]);
}

#[test]
fn rules() {
    let with = |change: fn(&mut Rules)| {
        let mut rules = Rules::default();
        change(&mut rules);
        rules
    };
    assert_eq!(
        faults(&routed(&[]), &with(|rules| rules.allow_crossings = true)),
        []
    );
    assert_eq!(
        faults(&routed(DETOUR), &with(|rules| rules.spacing = 1.0)),
        []
    );
    assert_eq!(
        faults(&routed(DETOUR), &with(|rules| rules.spacing = 1.5)),
        [FaultKind::TooClose]
    );
    assert_eq!(
        faults(&routed(DETOUR), &with(|rules| rules.max_bends = Some(1))),
        [FaultKind::TooManyBends]
    );
    assert_eq!(
        faults(
            &routed(DETOUR),
            &with(|rules| rules.max_bends_per_edge = Some(1))
        ),
        [FaultKind::TooManyBends]
    );
}
