//! How an edit makes room, and draws groups.
#![cfg(test)]

mod common;

use common::joined;
use orthoext::{
    Answer, Drawing, EdgeId, EdgeLabel, EditOptions, Flaw, Node, NodeId, Notice, Options, Rect,
    Role, Route, Side, Size, SolveError, Status, edit, solve,
};

fn task(name: &str) -> Node {
    Node::new(name).sized(120.0, 60.0)
}

fn group(name: &str) -> Node {
    let mut node = Node::new(name);
    node.role = Role::Group;
    node
}

fn inside(group: usize, mut node: Node) -> Node {
    node.group = Some(NodeId::new(group));
    node
}

fn edited(instance: &Drawing, options: &EditOptions) -> (Answer, Vec<Rect>) {
    let answer = edit(instance, options).unwrap();
    let drawing = answer
        .drawing
        .as_ref()
        .unwrap_or_else(|| panic!("{answer:?}"));
    let extents = drawing
        .nodes()
        .iter()
        .map(|node| node.extent().unwrap())
        .collect();
    (answer, extents)
}

fn holds(outer: Rect, inner: Rect) -> bool {
    outer.min().x < inner.min().x
        && outer.min().y < inner.min().y
        && inner.max().x < outer.max().x
        && inner.max().y < outer.max().y
}

/// a → b, and then through the missing nodes to c, which stands at this x.
fn row(c: f64, missing: usize) -> Drawing {
    let mut nodes = vec![task("a").at(0.0, 0.0), task("b").at(180.0, 0.0)];
    nodes.extend((0..missing).map(|index| task(&format!("new {index}"))));
    nodes.push(task("c").at(c, 0.0));
    let edges: Vec<[usize; 2]> = (1..nodes.len()).map(|next| [next - 1, next]).collect();
    let mut drawing = joined(nodes, &edges);
    let mut route = Route::default();
    route.start = Some((60.0, 0.0).into());
    route.end = Some((120.0, 0.0).into());
    drawing.edge_mut(EdgeId::new(0)).unwrap().route = Some(route);
    drawing
}

fn inserting(instance: &Drawing) -> EditOptions {
    let mut options = EditOptions::default();
    options.inserted = instance.missing_nodes().collect();
    options
}

fn centres(extents: &[Rect]) -> Vec<(f64, f64)> {
    extents.iter().map(|extent| extent.center().x_y()).collect()
}

#[test]
fn inserted_nodes_widen_their_row_by_the_usual_gap() {
    for missing in 1..=3 {
        let instance = row(360.0, missing);
        let (answer, extents) = edited(&instance, &inserting(&instance));
        let even: Vec<(f64, f64)> = (0..missing + 3)
            .map(|place| (180.0 * place as f64, 0.0))
            .collect();
        assert_eq!(centres(&extents), even);
        assert_eq!(
            (answer.bends, answer.notices),
            (Some(0), vec![Notice::RoomMade(1)])
        );
    }
}

#[test]
fn an_inserted_node_that_fits_shifts_nothing() {
    let instance = row(500.0, 1);
    let (answer, extents) = edited(&instance, &inserting(&instance));
    assert_eq!(centres(&extents)[2..], [(340.0, 0.0), (500.0, 0.0)]);
    assert_eq!(answer.strips, []);
}

#[test]
fn the_label_of_an_inserted_edge_gets_room() {
    let mut instance = row(360.0, 1);
    let size = Size {
        width: 180.0,
        height: 14.0,
    };
    instance.edge_mut(EdgeId::new(1)).unwrap().label = Some(Box::new(EdgeLabel::new("long", size)));
    let (_, extents) = edited(&instance, &inserting(&instance));
    assert!(extents[2].min().x - extents[1].max().x > size.width);
    assert_eq!(extents[3].min().x - extents[2].max().x, 60.0);
}

#[test]
fn other_nodes_shift_things_only_on_request() {
    let instance = row(360.0, 1);
    let mut options = EditOptions::default();
    assert_eq!(edited(&instance, &options).0.strips, []);
    options.make_room = true;
    assert_eq!(
        centres(&edited(&instance, &options).1)[2..],
        [(360.0, 0.0), (540.0, 0.0)]
    );
}

/// A pool with two lanes. The upper one is filled by one box, and is to hold another.
fn full_lane() -> Drawing {
    let nodes = vec![
        group("pool").at(0.0, 50.0).sized(160.0, 200.0),
        group("upper").at(0.0, 0.0).sized(160.0, 100.0),
        group("lower").at(0.0, 100.0).sized(160.0, 100.0),
        task("old").at(0.0, 0.0),
        inside(1, task("new")),
    ];
    joined(nodes, &[[3, 4]])
}

#[test]
fn a_full_lane_grows_with_its_pool_and_its_neighbour() {
    let (answer, extents) = edited(&full_lane(), &EditOptions::default());
    assert_eq!(answer.groups, [0, 1, 2].map(NodeId::new));
    assert_eq!(
        answer.notices[0].to_string(),
        "group \"upper\" was full, and has grown"
    );
    assert!(holds(extents[1], extents[4]));
    assert!(
        extents[..3]
            .iter()
            .all(|lane| lane.width() == extents[0].width())
    );
    assert_eq!((answer.bends, answer.strips), (Some(0), Vec::new()));
}

#[test]
fn a_group_grows_where_nothing_is_in_the_way() {
    let mut instance = full_lane();
    instance.add_node(task("east").at(160.0, 100.0));
    let (_, extents) = edited(&instance, &EditOptions::default());
    assert_eq!(extents[0].max().x, 80.0);
    assert!(holds(extents[1], extents[4]));
}

#[test]
fn a_group_that_is_hemmed_in_needs_a_strip() {
    let mut instance = full_lane();
    for (x, y) in [(160.0, 0.0), (-160.0, 0.0), (0.0, -100.0)] {
        instance.add_node(task(&format!("{x} {y}")).at(x, y));
    }
    let mut options = EditOptions::default();
    let refusal = edit(&instance, &options).unwrap();
    assert_eq!(refusal.status, Status::Unknown);
    assert!(
        refusal.notices[0]
            .to_string()
            .starts_with("node \"new\" does not fit into group \"upper\"")
    );

    options.make_room = true;
    let (answer, extents) = edited(&instance, &options);
    assert_eq!(answer.notices, [Notice::RoomMade(1)]);
    assert!(holds(extents[1], extents[4]));
}

/// buy → chop → fry → eat, with chop and fry in a kitchen, and that and eat in a house.
fn unplaced_groups() -> Drawing {
    let nodes = vec![
        group("house"),
        inside(0, group("kitchen")),
        task("buy"),
        inside(1, task("chop")),
        inside(1, task("fry")),
        inside(0, task("eat")),
    ];
    joined(nodes, &[[2, 3], [3, 4], [4, 5]])
}

#[test]
fn groups_are_drawn_round_their_members_along_the_flow() {
    for (flow, ahead) in [(Side::Right, (1.0, 0.0)), (Side::Top, (0.0, -1.0))] {
        let mut options = EditOptions::default();
        options.flow = Some(flow);
        let (answer, extents) = edited(&unplaced_groups(), &options);
        assert_eq!(answer.groups, [0, 1].map(NodeId::new));
        assert_eq!(answer.bends, Some(0));
        for [outer, inner] in [[0, 1], [1, 3], [1, 4], [0, 5]] {
            assert!(holds(extents[outer], extents[inner]));
        }
        assert!(!holds(extents[0], extents[2]) && !holds(extents[1], extents[5]));
        for pair in extents[2..].windows(2) {
            let step = pair[1].center() - pair[0].center();
            assert!(step.x * ahead.0 + step.y * ahead.1 > 0.0);
        }
    }
}

#[test]
fn a_group_is_drawn_round_drawn_members_and_grows_for_the_rest() {
    let nodes = vec![
        group("frame"),
        inside(0, task("old").at(0.5, 0.1)),
        inside(0, task("new")),
    ];
    let (answer, extents) = edited(&joined(nodes, &[[1, 2]]), &EditOptions::default());
    assert!(holds(extents[0], extents[1]) && holds(extents[0], extents[2]));
    assert_eq!(answer.notices, []);
}

#[test]
fn a_leaf_outside_a_group_faces_its_member() {
    let mut nodes = vec![group("frame")];
    nodes.extend(["hub", "first", "second"].map(|name| inside(0, task(name))));
    nodes.push(task("leaf"));
    let mut options = EditOptions::default();
    options.flow = Some(Side::Right);
    let (_, extents) = edited(&joined(nodes, &[[1, 2], [1, 3], [3, 4]]), &options);
    assert_eq!(extents[4].center().y, extents[3].center().y);
    assert!(extents[4].min().x > extents[0].max().x);
}

#[test]
fn solve_refuses_groups_without_a_position() {
    let Err(SolveError::Invalid(invalid)) = solve(&unplaced_groups(), &Options::default()) else {
        panic!("solve draws no groups");
    };
    assert_eq!(invalid.flaw, Flaw::UnplacedGroup);
}

#[test]
fn a_group_cannot_lie_in_itself() {
    let instance = joined(vec![inside(1, group("a")), inside(0, group("b"))], &[]);
    assert_eq!(instance.validate().unwrap_err().flaw, Flaw::GroupInItself);
}
