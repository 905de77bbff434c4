//! Text outside a new node gets room, and no proof depends on it.
#![cfg(test)]

use orthoext::{
    Answer, Caption, Drawing, Edge, EditOptions, Element, Node, NodeId, Notice, Options, Rect,
    Role, Rules, Side, Size, Spacing, Status, check_extension, edit, solve,
};

const ICON: Size = Size {
    width: 40.0,
    height: 40.0,
};

fn icon(name: &str) -> Node {
    let room = Size {
        width: 110.0,
        height: 28.0,
    };
    let mut node = Node::new(name).sized(ICON.width, ICON.height);
    node.caption = Some(Box::new(Caption::beside(ICON, Side::Bottom, 4.0, room)));
    node
}

/// A column that flows down, with a new hub and its two leaves at the end.
fn column() -> Drawing {
    let mut drawing = Drawing::new();
    let top = drawing.add_node(Node::new("top").at(0.0, 0.0).sized(40.0, 40.0));
    let next = drawing.add_node(Node::new("next").at(0.0, 80.0).sized(40.0, 40.0));
    let mut old = Edge::new(top, next).straight();
    if let Some(route) = &mut old.route {
        route.start = Some((0.0, 20.0).into());
        route.end = Some((0.0, 60.0).into());
    }
    drawing.add_edge(old);
    let [hub, left, right] = ["hub", "left", "right"].map(|name| drawing.add_node(icon(name)));
    for (source, target) in [(next, hub), (hub, left), (hub, right)] {
        drawing.add_edge(Edge::new(source, target));
    }
    drawing
}

fn spaced() -> Options {
    let mut options = Options::default();
    options.spacing = Spacing::AtLeast(10.0);
    options
}

fn assert_clear(answer: &Answer) {
    let drawing = answer.drawing.as_ref().unwrap();
    let overlap = |a: Rect, b: Rect| {
        a.min().x < b.max().x
            && b.min().x < a.max().x
            && a.min().y < b.max().y
            && b.min().y < a.max().y
    };
    let mut things: Vec<Rect> = Vec::new();
    for node in drawing.nodes() {
        things.extend(node.extent().filter(|_| node.role == Role::Vertex));
        things.extend(node.caption_extent());
    }
    for edge in drawing.edges() {
        let points: Vec<_> = drawing.polyline(edge).unwrap().collect();
        things.extend(points.windows(2).map(|ends| Rect::new(ends[0], ends[1])));
    }
    for &id in &answer.nodes {
        let caption = drawing.nodes()[id.index()].caption_extent().unwrap();
        let on_it = things.iter().filter(|&&thing| overlap(thing, caption));
        assert_eq!(on_it.count(), 1, "{drawing:#?}");
    }
}

#[test]
fn edit_keeps_new_captions_clear() {
    let instance = column();
    let answer = edit(&instance, &EditOptions::default()).unwrap();
    assert_clear(&answer);
    let drawing = answer.drawing.unwrap();
    assert_eq!(drawing.nodes().len(), instance.nodes().len());
    assert_eq!(drawing.nodes()[2].size, Some(ICON));
}

#[test]
fn solve_keeps_them_clear_under_the_bound_without_them() {
    let instance = column();
    let answer = solve(&instance, &spaced()).unwrap();
    assert_clear(&answer);
    assert_eq!(answer.lower_bound, 0);
    assert_eq!(answer.status == Status::Optimal, answer.bends == Some(0));
    let report = check_extension(&instance, &answer.drawing.unwrap(), &Rules::default()).unwrap();
    assert_eq!((report.faults, Some(report.bends)), (vec![], answer.bends));
}

#[test]
fn a_caption_without_room_gets_a_notice_and_refutes_nothing() {
    let mut instance = Drawing::new();
    let mut frame = Node::new("frame").at(0.0, 0.0).sized(70.0, 70.0);
    frame.role = Role::Group;
    let mut member = icon("member");
    member.group = Some(instance.add_node(frame));
    instance.add_node(member);
    let answer = solve(&instance, &spaced()).unwrap();
    assert_eq!(answer.status, Status::Optimal);
    assert!(matches!(
        answer.notices[..],
        [Notice::CaptionCovered { .. }]
    ));
}

#[test]
fn an_erased_label_becomes_the_caption() {
    let mut drawing = Drawing::new();
    let server = drawing.add_node(Node::new("server").at(100.0, 0.0).sized(40.0, 40.0));
    let mut label = Node::new("label").at(100.0, 30.0).sized(80.0, 14.0);
    label.role = Role::Text;
    label.owner = Some(Element::Node(server));
    drawing.add_node(label);
    drawing.erase(NodeId::new(0));
    let caption = drawing.nodes()[0].caption.as_deref().unwrap();
    assert_eq!(
        (caption.offset.x_y(), caption.size.width),
        ((0.0, 30.0), 80.0)
    );
}
