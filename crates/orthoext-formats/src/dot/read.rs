//! Reading DOT. The drawing's y is the negative of the file's.

use orthoext_model::{Coord, Element, Node, NodeId, Rect, Role};
use rustc_hash::FxHashSet;

use super::syntax::{Attributes, Edge, File, Item};
use super::tokens::{Kind, Token};
use super::{INCH, USUAL_SIZE};
use crate::ReadError;
use crate::error::quoted;
use crate::import::{Import, text_size, with_extent};
use crate::syntax::number;

pub(super) type Graph<'a> = Import<&'a Item, &'a Edge>;

const PIECES_PER_CURVE: u32 = 6;
const FONT_SIZE: f64 = 14.0;

pub(super) fn graph(file: &File) -> Result<Graph<'_>, ReadError> {
    let mut graph = Graph::new();
    for item in &file.nodes {
        graph.add_node(&item.name.text, node(item)?, item.name.range.start, item)?;
    }
    for cluster in file.graphs[..file.graphs.len() - 1]
        .iter()
        .filter(|subgraph| subgraph.name.text.starts_with("cluster"))
    {
        add_cluster(&mut graph, cluster)?;
    }
    let mut seen = FxHashSet::default();
    let key = |&Edge { ends: [a, b], .. }: &Edge| {
        if file.is_directed {
            [a, b]
        } else {
            [a.min(b), a.max(b)]
        }
    };
    for edge in file
        .edges
        .iter()
        .filter(|edge| !file.is_strict || seen.insert(key(edge)))
    {
        let attributes = &file.statements[edge.statement].attributes;
        let (ends, offset) = (edge.ends.map(NodeId::new), edge.written[0].start);
        let mut splines = splines(attributes)?.into_iter();
        let added = graph.add_edge(
            ends,
            splines.next(),
            arrows(attributes, file.is_directed),
            offset,
            Some(edge),
        );
        splines.for_each(|points| _ = graph.add_edge(ends, Some(points), [false; 2], offset, None));
        add_label(&mut graph, Element::Edge(added), attributes)?;
    }
    Ok(graph)
}

fn numbers(value: &Token, text: &str, what: &str) -> Result<Vec<f64>, ReadError> {
    text.trim()
        .trim_end_matches('!')
        .split(',')
        .map(|part| {
            number::parse(part, value.range.start, || {
                format!("a number in \"{what}\"")
            })
        })
        .collect()
}

fn point(value: &Token, text: &str, what: &str) -> Result<Coord, ReadError> {
    match numbers(value, text, what)?[..] {
        [x, y] | [x, y, _] => Ok(Coord { x, y: 0.0 - y }),
        _ => Err(ReadError::content(
            value.range.start,
            format!(
                "\"{what}\" has {}, which is no point; write it as x,y",
                quoted(text)
            ),
        )),
    }
}

fn number(attributes: &Attributes, key: &str) -> Result<Option<f64>, ReadError> {
    attributes
        .get(key)
        .map(|value| number::parse(&value.text, value.range.start, || format!("\"{key}\"")))
        .transpose()
}

fn position(attributes: &Attributes) -> Result<Option<&Token>, ReadError> {
    let is_typo = |key: &Token| {
        key.text != "pos"
            && matches!(
                key.text.to_lowercase().as_str(),
                "pos" | "position" | "pso" | "poss"
            )
    };
    match attributes
        .own
        .iter()
        .find(|[key, _]| is_typo(key))
        .filter(|_| attributes.get("pos").is_none())
    {
        Some([key, _]) => Err(ReadError::content(
            key.range.start,
            format!(
                "\"{}\" is not read; rename it to \"pos\" if that is meant",
                key.text
            ),
        )),
        None => Ok(attributes.get("pos")),
    }
}

fn label(attributes: &Attributes, name: &str) -> Option<String> {
    let label = attributes.get("label")?;
    let text = match label.kind {
        Kind::Html => crate::syntax::html::plain_text(&label.text),
        _ => {
            let unescaped = |part: &str| {
                ["\\n", "\\l", "\\r"]
                    .iter()
                    .fold(part.replace("\\N", name), |text, end| {
                        text.replace(end, "\n")
                    })
            };
            html_escape::decode_html_entities(
                &label
                    .text
                    .split("\\\\")
                    .map(unescaped)
                    .collect::<Vec<_>>()
                    .join("\\"),
            )
            .into_owned()
        }
    };
    Some(text.trim().to_owned()).filter(|text| text != name)
}

fn node(item: &Item) -> Result<Node, ReadError> {
    let (mut node, attributes) = (Node::new(item.name.text.as_str()), &item.attributes);
    node.position = position(attributes)?
        .map(|value| point(value, &value.text, "pos"))
        .transpose()?;
    node.label = label(attributes, &node.name);
    let [width, height] = [number(attributes, "width")?, number(attributes, "height")?]
        .map(|inches| inches.map(points));
    Ok(match attributes.text("shape") {
        Some("point") => node.sized(0.0, 0.0),
        _ if node.position.is_none() && width.or(height).is_none() => node,
        _ => node.sized(
            width.unwrap_or(USUAL_SIZE.width),
            height.unwrap_or(USUAL_SIZE.height),
        ),
    })
}

/// A size that was a short decimal in points is one again.
fn points(inches: f64) -> f64 {
    let rounded = (inches * INCH * 1e6).round() / 1e6;
    if rounded / INCH == inches {
        rounded
    } else {
        inches * INCH
    }
}

pub(super) fn bounding_box(attributes: &Attributes) -> Result<Option<Rect>, ReadError> {
    let corners = |value: &Token| match numbers(value, &value.text, "bb")?[..] {
        [left, bottom, right, top] => Ok(Rect::new((left, 0.0 - top), (right, 0.0 - bottom))),
        _ => Err(ReadError::content(
            value.range.start,
            "\"bb\" must have four numbers; mend or remove it",
        )),
    };
    attributes.get("bb").map(corners).transpose()
}

/// A cluster may be opened more than once, and may have a node's name.
fn add_cluster<'a>(graph: &mut Graph<'a>, cluster: &'a Item) -> Result<(), ReadError> {
    let id = format!("{} {{", cluster.name.text);
    let Some(extent) = bounding_box(&cluster.attributes)?.filter(|_| graph.get(&id).is_none())
    else {
        return Ok(());
    };
    let mut node = with_extent(Node::new(cluster.name.text.as_str()), extent);
    (node.role, node.label) = (Role::Group, label(&cluster.attributes, ""));
    let added = graph.add_node(&id, node, cluster.name.range.start, cluster)?;
    add_label(graph, Element::Node(added), &cluster.attributes)
}

fn add_label(graph: &mut Graph, owner: Element, attributes: &Attributes) -> Result<(), ReadError> {
    if let Some((value, text)) = attributes.get("lp").zip(label(attributes, "")) {
        let (centre, half) = (
            point(value, &value.text, "lp")?,
            text_size(&text, number(attributes, "fontsize")?.unwrap_or(FONT_SIZE)) / 2.0,
        );
        graph.add_label(owner, Rect::new(centre - half, centre + half), &text);
    }
    Ok(())
}

pub(super) fn arrows(attributes: &Attributes, is_directed: bool) -> [bool; 2] {
    let direction = attributes
        .text("dir")
        .unwrap_or(if is_directed { "forward" } else { "none" });
    [("back", "arrowtail"), ("forward", "arrowhead")].map(|(way, key)| {
        [way, "both"].contains(&direction) && attributes.text(key) != Some("none")
    })
}

/// Each spline as a polyline, from the tip of one arrowhead to the tip of the other.
fn splines(attributes: &Attributes) -> Result<Vec<Vec<Coord>>, ReadError> {
    let Some(value) = position(attributes)? else {
        return Ok(Vec::new());
    };
    let spline = |text: &str| {
        let (mut tips, mut controls) = ([None; 2], Vec::new());
        for word in text.split_whitespace() {
            match word.split_once(',') {
                Some((end @ ("s" | "e"), tip)) => {
                    tips[usize::from(end == "e")] = Some(point(value, tip, "pos")?)
                }
                _ => controls.push(point(value, word, "pos")?),
            }
        }
        if controls.len() % 3 != 1 {
            return Err(ReadError::content(
                value.range.start,
                "an edge's \"pos\" must have 4, 7, 10, … points; mend or remove it",
            ));
        }
        let curves = controls.windows(4).step_by(3).flat_map(flattened);
        Ok(tips[0]
            .into_iter()
            .chain([controls[0]])
            .chain(curves)
            .chain(tips[1])
            .collect())
    };
    value
        .text
        .split(';')
        .filter(|text| !text.trim().is_empty())
        .map(spline)
        .collect()
}

/// A cubic curve's points after its first.
fn flattened(controls: &[Coord]) -> Vec<Coord> {
    let (start, chord) = (controls[0], controls[3] - controls[0]);
    let aside =
        |point: &Coord| ((point.x - start.x) * chord.y - (point.y - start.y) * chord.x).abs();
    if controls
        .iter()
        .all(|point| *point == start || aside(point) < 0.05 * chord.x.hypot(chord.y))
    {
        return vec![controls[3]];
    }
    let at = |t: f64| {
        let weights = [
            (1.0 - t).powi(3),
            3.0 * t * (1.0 - t).powi(2),
            3.0 * t * t * (1.0 - t),
            t.powi(3),
        ];
        controls
            .iter()
            .zip(weights)
            .fold(Coord::zero(), |sum, (&control, weight)| {
                sum + control * weight
            })
    };
    (1..=PIECES_PER_CURVE)
        .map(|piece| at(f64::from(piece) / f64::from(PIECES_PER_CURVE)))
        .collect()
}
