//! Editing node-link JSON.

use orthoext_model::{
    Answer, Coord, Drawing, Edge, EdgeEnd, EdgeId, Node, NodeId, Route, Status, Strip,
};

use super::parallels;
use super::places::{List, Places};
use super::vocabulary::{EndKeys, GROUP_KEY, ROLE_KEY, role_name};
use crate::error::WriteError;
use crate::place::{common_place, common_side, half_size, is_same};
use crate::syntax::json::{Object, Value, list, object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

/// Each key, with its value as JSON if it has one.
type Members = Vec<(&'static str, Option<String>)>;

pub(crate) fn write(
    places: &Places,
    old: &Drawing,
    new: &Drawing,
    answer: Option<&Answer>,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let text = splices.text;
    let id = |node: NodeId| match written_id(text, places, node) {
        Some(id) => id.to_owned(),
        None => string(new.node(node).map_or("", |node| &node.name)),
    };

    for (index, (before, after)) in old.nodes().iter().zip(new.nodes()).enumerate() {
        if before != after {
            let object = places.nodes.object(text, index)?;
            update(
                &object,
                node_members(before, id),
                node_members(after, id),
                splices,
            );
        }
    }
    for (index, (before, after)) in old.edges().iter().zip(new.edges()).enumerate() {
        let has_changed = |node: NodeId| old.node(node) != new.node(node);
        let is_adrift =
            after.has_ports() && (has_changed(after.source) || has_changed(after.target));
        if before != after || is_adrift {
            let object = places.edges.object(text, index)?;
            update_edge(&object, edge_members(old, before), new, after, splices)?;
        }
    }

    let id_key = if places.naming.lacks_ids {
        "name"
    } else {
        "id"
    };
    let mut nodes = Vec::new();
    for node in &new.nodes()[old.nodes().len()..] {
        let mut members = vec![(id_key, Some(string(&node.name)))];
        members.extend(node_members(node, id));
        nodes.push(object(members));
    }
    append(places, "nodes", &places.nodes, nodes, splices);

    let end = |node: NodeId| {
        if places.naming.has_indices {
            node.index().to_string()
        } else {
            id(node)
        }
    };
    let mut keys = parallels::admit(places, old, new, splices)?.into_iter();
    let mut edges = Vec::new();
    for edge in &new.edges()[old.edges().len()..] {
        let mut members = vec![
            ("source", Some(end(edge.source))),
            ("target", Some(end(edge.target))),
            ("key", keys.next().map(|key| key.to_string())),
        ];
        members.extend(edge_members(new, edge));
        edges.push(object(members));
    }
    append(places, "edges", &places.edges, edges, splices);

    if let Some(answer) = answer {
        set_member(places, "extension", extension(answer, id), splices);
    }
    Ok(())
}

/// A node's id as the document spells it, which may be as a number or a list.
pub(super) fn written_id<'a>(text: &'a str, places: &Places, node: NodeId) -> Option<&'a str> {
    let place = places.nodes.item(node.index())?;
    let object = Value::at(text, place).object(&String::new).ok()?;
    let id = object.get("id").ok().flatten()?;
    Some(id.raw)
}

/// Rewrites only the members that differ, so that given numbers keep their spelling.
fn update(object: &Object, old: Members, new: Members, splices: &mut Splices) {
    for ((_, old_json), (key, new_json)) in old.into_iter().zip(new) {
        if old_json != new_json {
            object.set(key, new_json, splices);
        }
    }
}

/// A `start` or an `end` pins only a missing edge, and only while its node stays. So the pin is written as a port too.
fn update_edge(
    object: &Object,
    mut old: Members,
    drawing: &Drawing,
    edge: &Edge,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let was_missing = object.get("bends")?.is_none();
    let mut edge = edge.clone();
    for end in EdgeEnd::BOTH {
        let keys = EndKeys::of(end);
        let pin = object.get(keys.place)?.filter(Value::is_array);
        let Some(pin) = pin.filter(|_| was_missing) else {
            continue;
        };
        let pin = pin.point(&String::new)?;
        let node = &drawing.nodes()[edge.node_at(end).index()];
        if let Some(route) = &mut edge.route {
            restore_pin(route, end, node, pin);
        }
        for (key, json) in &mut old {
            if *key == keys.place {
                *json = Some(point(pin));
            } else if *key == keys.port && object.get(key)?.is_none() {
                *json = None;
            }
        }
    }
    update(object, old, edge_members(drawing, &edge), splices);
    Ok(())
}

/// A port counts from the centre, so a route may miss its pin by rounding. The given numbers then win.
fn restore_pin(route: &mut Route, end: EdgeEnd, node: &Node, pin: Coord) {
    let found = match end {
        EdgeEnd::Source => route.start,
        EdgeEnd::Target => route.end,
    };
    let (Some(found), Some(centre)) = (found, node.position) else {
        return;
    };
    let half = half_size(node);
    // It was rounded on the way there, and again on the way back.
    let is_pin = is_same(found.x, pin.x, 2.0 * (centre.x.abs() + half.x))
        && is_same(found.y, pin.y, 2.0 * (centre.y.abs() + half.y));
    if !is_pin {
        return;
    }
    let bends = route.bends.iter_mut();
    for point in bends.chain(&mut route.start).chain(&mut route.end) {
        if point.x == found.x {
            point.x = pin.x;
        }
        if point.y == found.y {
            point.y = pin.y;
        }
    }
}

fn append(places: &Places, key: &str, old: &List, items: Vec<String>, splices: &mut Splices) {
    match old.whole.clone() {
        Some(whole) => Value::at(splices.text, whole).append(old.last_item(), &items, splices),
        None if items.is_empty() => {}
        None => set_member(places, key, list(items), splices),
    }
}

/// The document's own members are listed in `places`, which saves parsing all of it again.
fn set_member(places: &Places, key: &str, json: String, splices: &mut Splices) {
    if let Some(old) = places.member(key) {
        splices.replace(old, json);
    } else if let Some((_, last)) = places.members.last() {
        let separator = splices.separator_like(splices.text.find('"').unwrap_or(0), " ");
        splices.insert(last.end, format!(",{separator}\"{key}\": {json}"));
    }
}

fn number(value: f64) -> String {
    Number(value).to_string()
}

fn point(Coord { x, y }: Coord) -> String {
    format!("[{}, {}]", Number(x), Number(y))
}

fn node_members(node: &Node, id: impl Fn(NodeId) -> String) -> Members {
    vec![
        ("label", node.label.as_deref().map(string)),
        ("x", node.position.map(|at| number(at.x))),
        ("y", node.position.map(|at| number(at.y))),
        ("width", node.size.map(|size| number(size.width))),
        ("height", node.size.map(|size| number(size.height))),
        (ROLE_KEY, role_name(node.role).map(string)),
        (GROUP_KEY, node.group.map(id)),
    ]
}

fn edge_members(drawing: &Drawing, edge: &Edge) -> Members {
    let label = edge.label.as_ref().map(|label| string(&label.text));
    let mut members = vec![("label", label)];
    for (end, pinned) in EdgeEnd::BOTH
        .into_iter()
        .zip([edge.source_side, edge.target_side])
    {
        let keys = EndKeys::of(end);
        let ports = edge.ports(end);
        let place = common_place(&drawing.nodes()[edge.node_at(end).index()], ports);
        let side = match place {
            Some(_) => pinned,
            None => pinned.or(common_side(ports)),
        };
        members.push((keys.side, side.map(|side| string(&side.to_string()))));
        members.push((keys.port, place.map(point)));
    }
    let route = edge.route.as_ref();
    members.extend([
        (
            "bends",
            route.map(|route| list(route.bends.iter().copied().map(point))),
        ),
        ("start", route.and_then(|route| route.start).map(point)),
        ("end", route.and_then(|route| route.end).map(point)),
    ]);
    members
}

fn strip(strip: &Strip) -> String {
    object([
        (
            if strip.is_vertical { "x" } else { "y" },
            Some(number(strip.at)),
        ),
        ("width", Some(number(strip.width))),
    ])
}

fn extension(answer: &Answer, id: impl Fn(NodeId) -> String) -> String {
    let positions = |edges: &[EdgeId]| list(edges.iter().map(|edge| edge.index().to_string()));
    object([
        ("status", Some(string(&answer.status.to_string()))),
        ("bends", answer.bends.map(|bends| bends.to_string())),
        ("lower_bound", Some(answer.lower_bound.to_string())),
        (
            "crossings",
            answer.crossings.map(|crossings| crossings.to_string()),
        ),
        ("trunks", answer.has_trunks.then(|| "true".to_owned())),
        (
            "edges_through_text",
            (answer.edges_through_text > 0).then(|| answer.edges_through_text.to_string()),
        ),
        (
            "groups",
            (!answer.groups.is_empty()).then(|| list(answer.groups.iter().copied().map(&id))),
        ),
        (
            "spacing",
            (answer.spacing > 0.0).then(|| number(answer.spacing)),
        ),
        (
            "strips",
            (!answer.strips.is_empty()).then(|| list(answer.strips.iter().map(strip))),
        ),
        ("nodes", Some(list(answer.nodes.iter().copied().map(id)))),
        ("edges", Some(positions(&answer.edges))),
        (
            "conflict",
            (answer.status == Status::Infeasible).then(|| positions(&answer.conflict)),
        ),
    ])
}
