//! Editing node-link JSON.

use orthoext_model::{Answer, Coord, Drawing, Edge, EdgeId, Node, NodeId, Status, Strip};

use super::places::{List, Places};
use super::vocabulary::{ROLE_KEY, role_name};
use crate::error::WriteError;
use crate::syntax::json::{Value, list, object, string};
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
    update(
        &places.nodes,
        old.nodes(),
        new.nodes(),
        node_members,
        splices,
    )?;
    update(
        &places.edges,
        old.edges(),
        new.edges(),
        edge_members,
        splices,
    )?;

    let text = splices.text;
    let id = |node: NodeId| match written_id(text, places, node) {
        Some(id) => id.to_owned(),
        None => string(new.node(node).map_or("", |node| &node.name)),
    };

    let mut nodes = Vec::new();
    for node in &new.nodes()[old.nodes().len()..] {
        let mut members = vec![("id", Some(string(&node.name)))];
        members.extend(node_members(node));
        nodes.push(object(members));
    }
    append(places, "nodes", &places.nodes, nodes, splices);

    let mut edges = Vec::new();
    for edge in &new.edges()[old.edges().len()..] {
        let mut members = vec![
            ("source", Some(id(edge.source))),
            ("target", Some(id(edge.target))),
        ];
        members.extend(edge_members(edge));
        edges.push(object(members));
    }
    append(places, "edges", &places.edges, edges, splices);

    if let Some(answer) = answer {
        set_member(places, "extension", extension(answer, id), splices);
    }
    Ok(())
}

/// A node's id as the document spells it, which may be as a number.
fn written_id<'a>(text: &'a str, places: &Places, node: NodeId) -> Option<&'a str> {
    let place = places.nodes.item(node.index())?;
    let object = Value::at(text, place).object(&String::new).ok()?;
    let id = object.get("id").ok().flatten()?;
    Some(id.raw)
}

/// Rewrites only the members that differ, so that given numbers keep their spelling.
fn update<T: PartialEq>(
    list: &List,
    old: &[T],
    new: &[T],
    members: fn(&T) -> Members,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    for (index, (old, new)) in old.iter().zip(new).enumerate() {
        if old == new {
            continue;
        }
        let place = list.item(index).ok_or(WriteError::NotAnEdit)?;
        let object = Value::at(splices.text, place).object(&String::new)?;
        for ((_, old_json), (key, new_json)) in members(old).into_iter().zip(members(new)) {
            if old_json != new_json {
                object.set(key, new_json, splices);
            }
        }
    }
    Ok(())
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
    if let Some((_, old)) = places.members.iter().rfind(|(other, _)| other == key) {
        splices.replace(old.clone(), json);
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

fn node_members(node: &Node) -> Members {
    vec![
        ("label", node.label.as_deref().map(string)),
        ("x", node.position.map(|at| number(at.x))),
        ("y", node.position.map(|at| number(at.y))),
        ("width", node.size.map(|size| number(size.width))),
        ("height", node.size.map(|size| number(size.height))),
        (ROLE_KEY, role_name(node.role).map(string)),
    ]
}

fn edge_members(edge: &Edge) -> Members {
    let route = edge.route.as_ref();
    vec![
        (
            "source_side",
            edge.source_side.map(|side| string(&side.to_string())),
        ),
        (
            "target_side",
            edge.target_side.map(|side| string(&side.to_string())),
        ),
        (
            "bends",
            route.map(|route| list(route.bends.iter().copied().map(point))),
        ),
        ("start", route.and_then(|route| route.start).map(point)),
        ("end", route.and_then(|route| route.end).map(point)),
    ]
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
