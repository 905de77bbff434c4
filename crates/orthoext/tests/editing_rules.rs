//! The checker's rules for edits, and the edges that it wants drawn anew.
#![cfg(test)]

use orthoext::{
    Drawing, Edge, EdgeId, Element, FaultKind, Node, NodeId, Role, Route, Rules, check,
    check_extension, check_parts, faulty_edges,
};

fn square(drawing: &mut Drawing, role: Role, x: f64, y: f64) -> NodeId {
    let mut node = Node::new(format!("{x} {y}")).at(x, y).sized(20.0, 20.0);
    node.role = role;
    drawing.add_node(node)
}

fn join(drawing: &mut Drawing, [source, target]: [NodeId; 2], points: &[(f64, f64)]) -> EdgeId {
    let last = points.len() - 1;
    let mut route = Route::through(points[1..last].iter().copied());
    route.start = Some(points[0].into());
    route.end = Some(points[last].into());
    let mut edge = Edge::new(source, target);
    edge.route = Some(route);
    drawing.add_edge(edge)
}

/// Two boxes at this height, and a straight edge between them.
fn pair(drawing: &mut Drawing, y: f64) -> EdgeId {
    let ends = [0.0, 100.0].map(|x| square(drawing, Role::Vertex, x, y));
    join(drawing, ends, &[(10.0, y), (90.0, y)])
}

#[test]
fn edges_of_one_box_may_merge_away_from_it() {
    let mut drawing = Drawing::new();
    pair(&mut drawing, 0.0);
    let below = square(&mut drawing, Role::Vertex, 50.0, 50.0);
    let merging = [
        (0.0, -10.0),
        (0.0, -20.0),
        (30.0, -20.0),
        (30.0, 0.0),
        (50.0, 0.0),
        (50.0, 40.0),
    ];
    join(&mut drawing, [NodeId::new(0), below], &merging);
    let mut rules = Rules::default();
    assert_eq!(
        check(&drawing, &rules).unwrap().faults[0].kind,
        FaultKind::Touches
    );
    rules.allow_trunks = true;
    let report = check(&drawing, &rules).unwrap();
    assert!(report.faults.is_empty() && report.has_trunks);
}

#[test]
fn an_edge_through_two_texts_counts_once() {
    let mut drawing = Drawing::new();
    let edge = pair(&mut drawing, 0.0);
    square(&mut drawing, Role::Text, 35.0, 0.0);
    square(&mut drawing, Role::Text, 65.0, 0.0);
    let mut rules = Rules::default();
    assert_eq!(
        check_parts(&drawing, &[], &[edge], &rules)
            .unwrap()
            .faults
            .len(),
        2
    );
    rules.allow_edges_through_text = true;
    let report = check_parts(&drawing, &[], &[edge], &rules).unwrap();
    assert_eq!(
        (report.faults, report.edges_through_text),
        (Vec::new(), vec![edge])
    );
}

#[test]
fn a_group_may_grow_but_not_move_or_take_a_stranger_in() {
    let mut instance = Drawing::new();
    let group = square(&mut instance, Role::Group, 0.0, 0.0);
    square(&mut instance, Role::Vertex, 100.0, 0.0);
    let is_valid = |x: f64, width: f64, allow_grown_groups: bool| {
        let mut answer = instance.clone();
        let node = answer.node_mut(group).unwrap();
        *node = node.clone().at(x, 0.0).sized(width, 20.0);
        let mut rules = Rules::default();
        rules.allow_grown_groups = allow_grown_groups;
        check_extension(&instance, &answer, &rules)
            .unwrap()
            .faults
            .is_empty()
    };
    assert!(is_valid(20.0, 60.0, true));
    assert!(!is_valid(20.0, 60.0, false));
    assert!(!is_valid(25.0, 60.0, true));
    assert!(!is_valid(60.0, 140.0, true));
}

#[test]
fn faulty_edges_slant_run_through_something_or_miss_their_node() {
    let mut drawing = Drawing::new();
    let sound = pair(&mut drawing, 0.0);
    let label = square(&mut drawing, Role::Text, 50.0, 0.0);
    drawing.node_mut(label).unwrap().owner = Some(Element::Edge(sound));
    square(&mut drawing, Role::Group, 70.0, 0.0);

    let mut faulty = Vec::new();
    for row in 1..=120 {
        let y = 100.0 * f64::from(row);
        let edge = pair(&mut drawing, y);
        let route = drawing.edge_mut(edge).unwrap().route.as_mut().unwrap();
        match row % 4 {
            0 => route.end = Some((90.0, y + 5.0).into()),
            1 => route.end = Some((70.0, y).into()),
            2 => {
                square(&mut drawing, Role::Vertex, 50.0, y);
            }
            _ => {
                square(&mut drawing, Role::Text, 50.0, y);
            }
        }
        faulty.push(edge);
    }
    assert_eq!(faulty_edges(&drawing).unwrap(), faulty);
}

#[test]
fn an_erased_edge_keeps_room_for_its_label() {
    let mut drawing = Drawing::new();
    let edge = pair(&mut drawing, 0.0);
    let label = square(&mut drawing, Role::Text, 50.0, 0.0);
    drawing.node_mut(label).unwrap().owner = Some(Element::Edge(edge));
    drawing.erase_edge(edge);
    assert_eq!(drawing.missing_edges().collect::<Vec<_>>(), [edge]);
    assert_eq!(drawing.missing_nodes().count(), 0);
    assert_eq!(drawing.nodes()[label.index()].role, Role::Hidden);
    assert_eq!(drawing.edges()[0].label.as_ref().unwrap().size.width, 20.0);
}
