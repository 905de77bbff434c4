//! Geometry as plain data. `x` and `y` are the centre, and `bends` lists numbers, as in OGDF.

use orthoext_model::{Coord, Drawing, Edge, Node, Role, Size};

use super::Keys;
use crate::ReadError;
use crate::error::quoted;
use crate::import::both;
use crate::syntax::number::{self, Number};
use crate::syntax::xml::{Element, child};

pub(super) fn node(keys: &Keys, element: Element, mut node: Node) -> Result<Node, ReadError> {
    let number = |name: &str| {
        let given = keys
            .text(element, name)
            .filter(|(text, _)| !text.trim().is_empty());
        given
            .map(|(text, offset)| {
                number::parse(text, offset, || {
                    format!("\"{name}\" of node {}", quoted(&node.name))
                })
            })
            .transpose()
    };
    let pair = |names: [&str; 2]| {
        both(
            [number(names[0])?, number(names[1])?],
            names,
            &node.name,
            element.range().start,
        )
    };
    let (position, size) = (pair(["x", "y"])?, pair(["width", "height"])?);
    (node.position, node.size) = (
        position.map(Coord::from),
        size.map(|[width, height]| Size { width, height }),
    );
    node.label = keys.text(element, "label").map(|(text, _)| text.to_owned());
    if child(element, "graph").is_some() {
        node.role = if node.position.is_some() {
            Role::Group
        } else {
            Role::Hidden
        };
        node.position.get_or_insert_default();
    }
    Ok(node)
}

pub(super) fn points(
    keys: &Keys,
    element: Element,
    centres: Option<[Coord; 2]>,
) -> Result<Option<Vec<Coord>>, ReadError> {
    let Some((text, offset)) = keys.text(element, "bends") else {
        return match ["bend", "bendpoints", "points"]
            .into_iter()
            .find_map(|name| Some((name, keys.data(element, name)?)))
        {
            Some((name, data)) => Err(ReadError::content(
                data.range().start,
                format!("an edge has \"{name}\" but no \"bends\"; rename it if that is meant"),
            )),
            None => Ok(None),
        };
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
    Ok(Some(
        [source]
            .into_iter()
            .chain(numbers.chunks(2).map(|pair| Coord {
                x: pair[0],
                y: pair[1],
            }))
            .chain([target])
            .collect(),
    ))
}

pub(super) fn node_data(node: &Node) -> Vec<(&'static str, Option<String>)> {
    let number = |value: Option<f64>| value.map(|value| Number(value).to_string());
    let (at, size) = (node.position, node.size);
    let values = [
        at.map(|at| at.x),
        at.map(|at| at.y),
        size.map(|size| size.width),
        size.map(|size| size.height),
    ];
    ["x", "y", "width", "height"]
        .into_iter()
        .zip(values.map(number))
        .collect()
}

/// A port on a box is listed like a bend.
pub(super) fn bends(drawing: &Drawing, edge: &Edge) -> Option<String> {
    let route = drawing.polyline(edge).and(edge.route.as_ref())?;
    let points = route.start.iter().chain(&route.bends).chain(&route.end);
    Some(
        points
            .map(|point| format!("{} {}", Number(point.x), Number(point.y)))
            .collect::<Vec<_>>()
            .join(" "),
    )
}
