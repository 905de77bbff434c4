//! Editing node-link JSON.

use orthoext_model::{Answer, Coord, Drawing, Edge, EdgeId, Node, NodeId, Status, Strip};

use super::{List, Places, ROLE_KEY, ROLES};
use crate::WriteError;
use crate::syntax::json::{Value, list, object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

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
    let id = |node: NodeId| {
        let given = places.nodes.item(node.index()).and_then(|at| {
            Value::at(text, at)
                .object(&String::new)
                .ok()?
                .get("id")
                .ok()?
        });
        given.map_or_else(
            || string(new.node(node).map_or("", |node| &node.name)),
            |id| id.raw.to_owned(),
        )
    };
    let node = |node: &Node| {
        object(
            [("id", Some(string(&node.name)))]
                .into_iter()
                .chain(node_members(node)),
        )
    };
    let ends = |edge: &Edge| {
        [
            ("source", Some(id(edge.source))),
            ("target", Some(id(edge.target))),
        ]
    };
    let edge = |edge: &Edge| object(ends(edge).into_iter().chain(edge_members(edge)));
    append(
        places,
        "nodes",
        &places.nodes,
        new.nodes()[old.nodes().len()..].iter().map(node).collect(),
        splices,
    );
    append(
        places,
        "edges",
        &places.edges,
        new.edges()[old.edges().len()..].iter().map(edge).collect(),
        splices,
    );
    answer.inspect(|answer| set_member(places, "extension", extension(answer, id), splices));
    Ok(())
}

/// Rewrites only the members that differ, so that given numbers keep their spelling.
fn update<T: PartialEq>(
    list: &List,
    old: &[T],
    new: &[T],
    members: fn(&T) -> Members,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    for (index, (old, new)) in old
        .iter()
        .zip(new)
        .enumerate()
        .filter(|(_, (old, new))| old != new)
    {
        let object = Value::at(splices.text, list.item(index).ok_or(WriteError::NotAnEdit)?)
            .object(&String::new)?;
        for (_, (key, json)) in members(old)
            .into_iter()
            .zip(members(new))
            .filter(|(old, new)| old != new)
        {
            object.set(key, json, splices);
        }
    }
    Ok(())
}

fn append(places: &Places, key: &str, old: &List, items: Vec<String>, splices: &mut Splices) {
    match old.whole.clone() {
        Some(whole) => Value::at(splices.text, whole).append(
            old.item(old.items.len().wrapping_sub(1)),
            &items,
            splices,
        ),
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
        (
            ROLE_KEY,
            ROLES
                .iter()
                .find(|&&(role, _)| role == node.role)
                .map(|(_, name)| string(name)),
        ),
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
