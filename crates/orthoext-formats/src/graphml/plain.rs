//! Geometry as plain data. `x` and `y` are the centre, and `bends` lists numbers, as in OGDF.

use orthoext_model::{Coord, Drawing, Edge, EdgeLabel, Node, Role, Size};

use super::keys::Keys;
use crate::ReadError;
use crate::error::quoted;
use crate::import::both;
use crate::straight::between_centres;
use crate::syntax::number::{self, Number};
use crate::syntax::xml::{Element, child, escaped};

/// Names under which a file may have meant to give bends. Ignoring them would silently lose the route.
const MISNAMED_BENDS: [&str; 3] = ["bend", "bendpoints", "points"];

pub(super) fn node(keys: &Keys, element: Element, id: &str) -> Result<Node, ReadError> {
    let number = |name: &str| match keys.text(element, name) {
        Some((text, offset)) if !text.trim().is_empty() => {
            let what = || format!("\"{name}\" of node {}", quoted(id));
            number::parse(text, offset, what).map(Some)
        }
        _ => Ok(None),
    };
    let pair = |names: [&str; 2]| {
        let values = [number(names[0])?, number(names[1])?];
        both(values, names, id, element.range().start)
    };
    let mut node = Node::new(id);
    node.position = pair(["x", "y"])?.map(Coord::from);
    node.size = pair(["width", "height"])?.map(|[width, height]| Size { width, height });
    node.label = keys.text(element, "label").map(|(text, _)| text.to_owned());
    if child(element, "graph").is_some() {
        if node.position.is_some() {
            node.role = Role::Group;
        } else {
            // A group without a place is not one to be drawn.
            node.role = Role::Hidden;
            node.position = Some(Coord::zero());
        }
    }
    Ok(node)
}

pub(super) fn points(
    keys: &Keys,
    element: Element,
    centres: Option<[Coord; 2]>,
) -> Result<Option<Vec<Coord>>, ReadError> {
    let Some((text, offset)) = keys.text(element, "bends") else {
        for name in MISNAMED_BENDS {
            if let Some(data) = keys.data(element, name) {
                let message =
                    format!("an edge has \"{name}\" but no \"bends\"; rename it if that is meant");
                return Err(ReadError::content(data.range().start, message));
            }
        }
        return Ok(None);
    };
    let words = text
        .split(|c: char| c.is_whitespace() || ",;[]()".contains(c))
        .filter(|word| !word.is_empty());
    let numbers = words
        .map(|word| number::parse(word, offset, || "a bend".to_owned()))
        .collect::<Result<Vec<f64>, _>>()?;
    if numbers.len() % 2 == 1 {
        return Err(ReadError::content(
            offset,
            "an edge's bends end with half a point; give x and y for each",
        ));
    }
    let [source, target] = centres.unwrap_or_default();
    let mut points = vec![source];
    for pair in numbers.chunks(2) {
        points.push(Coord {
            x: pair[0],
            y: pair[1],
        });
    }
    points.push(target);
    Ok(Some(points))
}

pub(super) fn node_data(node: &Node) -> Vec<(&'static str, Option<String>)> {
    let text = |value: f64| Number(value).to_string();
    vec![
        ("x", node.position.map(|at| text(at.x))),
        ("y", node.position.map(|at| text(at.y))),
        ("width", node.size.map(|size| text(size.width))),
        ("height", node.size.map(|size| text(size.height))),
    ]
}

pub(super) fn label(label: &EdgeLabel) -> (&'static str, Option<String>) {
    ("label", Some(escaped(&label.text)))
}

/// A port on a box is listed like a bend, unless the edge runs from centre to centre.
pub(super) fn bends(drawing: &Drawing, edge: &Edge) -> Option<String> {
    let route = drawing.polyline(edge).and(edge.route.as_ref())?;
    if between_centres(drawing, edge).as_ref() == Some(route) {
        return Some(String::new());
    }
    let points = route.start.iter().chain(&route.bends).chain(&route.end);
    let words: Vec<String> = points
        .map(|point| format!("{} {}", Number(point.x), Number(point.y)))
        .collect();
    Some(words.join(" "))
}
