//! Reading GML.

use orthoext_model::{Coord, Element, Node, NodeId, Rect, Role, Size};

use super::syntax::Entry;
use super::{Graph, is_from_yed};
use crate::ReadError;
use crate::import::both;
use crate::outline::rounded;

pub(super) fn graph<'a>(file: &'a Entry<'a>) -> Result<Graph<'a>, ReadError> {
    let top = file
        .get("graph")
        .filter(|top| top.raw.is_empty())
        .ok_or_else(|| ReadError::content(0, "the file has no graph; add one"))?;
    let mut graph = Graph::new();
    top.all("node")
        .try_for_each(|entry| add_node(&mut graph, entry))?;
    for entry in top.all("edge") {
        let end = |key: &str| graph.find(entry.text(key).as_deref(), key, entry.range.start);
        let ends = [end("source")?, end("target")?];
        let points = points(&graph, entry, ends, is_from_yed(file))?;
        let added = graph.add_edge(
            ends,
            points,
            arrows(entry, file),
            entry.range.start,
            Some(entry),
        );
        add_labels(&mut graph, Element::Edge(added), entry)?;
    }
    add_clusters(
        &mut graph,
        file.get("rootcluster").or(top.get("rootcluster")),
    )?;
    Ok(graph)
}

fn pair(list: &Entry, keys: [&str; 2], node: &str) -> Result<Option<[f64; 2]>, ReadError> {
    both(
        [list.number(keys[0])?, list.number(keys[1])?],
        keys,
        node,
        list.range.start,
    )
}

fn add_node<'a>(graph: &mut Graph<'a>, entry: &'a Entry<'a>) -> Result<(), ReadError> {
    let id = entry
        .text("id")
        .ok_or_else(|| ReadError::content(entry.range.start, "a node has no id; give it one"))?;
    reject_typo(entry, "graphics")?;
    // networkx writes a node's attributes, x and y among them, straight into it.
    let place = entry.get("graphics").unwrap_or(entry);
    let mut node = Node::new(entry.text("orthoextId").unwrap_or(id.clone()));
    node.position = pair(place, ["x", "y"], &id)?.map(Coord::from);
    node.size = pair(place, ["w", "h"], &id)?.map(|[width, height]| Size { width, height });
    node.label = entry.text("label").filter(|label| !label.is_empty());
    if entry.text("isGroup").as_deref() == Some("1") && node.position.is_some() {
        node.role = Role::Group;
    }
    let added = graph.add_node(&id, node, entry.range.start, entry)?;
    add_labels(graph, Element::Node(added), entry)
}

fn reject_typo(list: &Entry, key: &str) -> Result<(), ReadError> {
    let is_typo = |entry: &&Entry| {
        !entry.entries.is_empty()
            && strsim::osa_distance(&entry.key.to_lowercase(), &key.to_lowercase()) == 1
    };
    match list
        .entries
        .iter()
        .find(is_typo)
        .filter(|_| list.get(key).is_none())
    {
        Some(typo) => Err(ReadError::content(
            typo.range.start,
            format!(
                "\"{}\" is not read; rename it to \"{key}\" if that is meant",
                typo.key
            ),
        )),
        None => Ok(()),
    }
}

/// A label's place is its top left corner.
fn add_labels(graph: &mut Graph, owner: Element, entry: &Entry) -> Result<(), ReadError> {
    for label in entry
        .all("LabelGraphics")
        .filter(|label| label.text("visible").as_deref() != Some("0"))
    {
        if let [Some(x), Some(y), Some(width), Some(height)] = [
            label.number("x")?,
            label.number("y")?,
            label.number("w")?,
            label.number("h")?,
        ] {
            graph.add_label(
                owner,
                Rect::new((x, y), (x + width, y + height)),
                &label.text("text").unwrap_or_default(),
            );
        }
    }
    Ok(())
}

fn add_clusters(graph: &mut Graph, root: Option<&Entry>) -> Result<(), ReadError> {
    let mut open: Vec<&Entry> = root
        .into_iter()
        .flat_map(|root| root.all("cluster"))
        .collect();
    while let Some(cluster) = open.pop() {
        open.extend(cluster.all("cluster"));
        let name = format!("cluster {}", cluster.text("id").unwrap_or_default());
        let place = cluster.get("graphics").map(|list| {
            Ok::<_, ReadError>(pair(list, ["x", "y"], &name)?.zip(pair(
                list,
                ["width", "height"],
                &name,
            )?))
        });
        if let Some(([x, y], [width, height])) = place.transpose()?.flatten() {
            graph.add_part(
                name,
                Role::Group,
                Rect::new((x, y), (x + width, y + height)),
                cluster.text("label"),
                None,
            );
        }
    }
    Ok(())
}

fn points(
    graph: &Graph,
    edge: &Entry,
    ends: [NodeId; 2],
    is_from_yed: bool,
) -> Result<Option<Vec<Coord>>, ReadError> {
    reject_typo(edge, "graphics")?;
    let Some(graphics) = edge.get("graphics") else {
        return Ok(None);
    };
    reject_typo(graphics, "Line")?;
    let point = |point: &Entry| {
        let half =
            || ReadError::content(point.range.start, "a point lacks \"x\" or \"y\"; give both");
        point
            .number("x")?
            .zip(point.number("y")?)
            .map(Coord::from)
            .ok_or_else(half)
    };
    let mut points = graphics
        .all("Line")
        .flat_map(|line| line.all("point"))
        .map(point)
        .collect::<Result<Vec<Coord>, _>>()?;
    let Some(centres) = graph.centres(ends) else {
        return Ok((!points.is_empty()).then_some(points));
    };
    for (end, keys) in [["xSource", "ySource"], ["xTarget", "yTarget"]]
        .into_iter()
        .enumerate()
    {
        let (node, anchor) = (graph.node(ends[end]), edge.get("edgeAnchor"));
        let half = node.size.map_or(Coord::zero(), |size| {
            Coord {
                x: size.width,
                y: size.height,
            } / 2.0
        });
        let share = |key: &str| {
            anchor
                .map_or(Ok(None), |anchor| anchor.number(key))
                .map(Option::unwrap_or_default)
        };
        let port = centres[end]
            + Coord {
                x: share(keys[0])? * half.x,
                y: share(keys[1])? * half.y,
            };
        let is_on_node = |point: Coord| {
            (point.x - centres[end].x).abs() <= 1.05 * half.x
                && (point.y - centres[end].y).abs() <= 1.05 * half.y
        };
        let is_listed = points.len() > end && is_on_node(points[0]);
        if !is_listed {
            points.insert(0, port);
        } else if is_from_yed || points[0] == centres[end] {
            points[0] = port;
        }
        points.reverse();
    }
    Ok(Some(
        if matches!(
            graphics.text("type").as_deref(),
            Some("quadCurve" | "bezier")
        ) {
            rounded(points)
        } else {
            points
        },
    ))
}

pub(super) fn arrows(edge: &Entry, file: &Entry) -> [bool; 2] {
    let Some(graphics) = edge.get("graphics") else {
        return [
            false,
            file.get("graph")
                .and_then(|top| top.text("directed"))
                .as_deref()
                == Some("1"),
        ];
    };
    [("sourceArrow", "first"), ("targetArrow", "last")].map(|(key, end)| {
        graphics.text(key).is_some_and(|kind| kind != "none")
            || graphics
                .text("arrow")
                .is_some_and(|ends| ends == end || ends == "both")
    })
}
