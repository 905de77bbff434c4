//! ELK's exporter leaves out every coordinate and length that is 0, and its importer takes them for 0.

use orthoext_model::{Coord, Drawing, NodeId};
use rustc_hash::FxHashSet;

use super::containers::distance;
use crate::error::{ReadError, quoted};
use crate::syntax::json::{Object, Value, What};

/// A section may stop this far short of its node, at a port.
const LARGEST_PORT: f64 = 20.0;

/// `x` and `y`, if there is at least one of them.
pub(super) fn corner(shape: &Object, what: What) -> Result<Option<Coord>, ReadError> {
    Ok(pair(shape, ["x", "y"], what)?.map(Coord::from))
}

/// `width` and `height`, if there is at least one of them.
pub(super) fn size(shape: &Object, what: What) -> Result<Option<[f64; 2]>, ReadError> {
    pair(shape, ["width", "height"], what)
}

pub(super) fn point(value: Value, what: What) -> Result<Coord, ReadError> {
    if value.is_object() {
        Ok(corner(&value.object(what)?, what)?.unwrap_or_default())
    } else {
        value.point(what)
    }
}

fn pair(object: &Object, keys: [&str; 2], what: What) -> Result<Option<[f64; 2]>, ReadError> {
    let number = |key: &str| {
        let what = || format!("\"{key}\" of {}", what());
        object
            .get(key)?
            .map(|value| value.number(&what))
            .transpose()
    };
    match [number(keys[0])?, number(keys[1])?] {
        [None, None] => Ok(None),
        [Some(first), Some(second)] => Ok(Some([first, second])),
        halves => {
            // JavaScript writes null for a number that has gone wrong.
            let mut members = object.members();
            if let Some((key, null)) =
                members.find(|(key, value)| keys.contains(key) && value.raw == "null")
            {
                return Err(null.error(format!("\"{key}\" of {} is null; give a number", what())));
            }
            object.reject_typos(&keys, |value| value.scalar().is_some(), what)?;
            Ok(Some(halves.map(Option::unwrap_or_default)))
        }
    }
}

/// Tells whether a node with neither `x` nor `y` is missing, or lies at the origin of its parent.
pub(super) struct Origins {
    /// The nodes and ports at which edges with sections end.
    drawn_ends: FxHashSet<String>,
    /// The nodes that were put at the origin for the sake of such an edge, each with its place in the text.
    assumed: Vec<(NodeId, usize)>,
    /// Whether a node has only one of `x` and `y`.
    omits_zeros: bool,
}

impl Origins {
    pub(super) fn new<'e, 'a: 'e>(
        edges: impl Iterator<Item = &'e Object<'a>>,
    ) -> Result<Self, ReadError> {
        let mut drawn_ends = FxHashSet::default();
        for edge in edges {
            if edge.list("sections")?.is_empty() && edge.get("sourcePoint")?.is_none() {
                continue;
            }
            for (plural, singular) in [("sources", "source"), ("targets", "target")] {
                let ends = edge.list(plural)?.into_iter().chain(edge.get(singular)?);
                drawn_ends.extend(ends.filter_map(|end| end.scalar()).map(String::from));
            }
        }
        Ok(Self {
            drawn_ends,
            assumed: Vec::new(),
            omits_zeros: false,
        })
    }

    /// A node's corner. It is at the origin if it has a drawn edge, or if it has a size and a drawn child.
    pub(super) fn corner(
        &mut self,
        node: &Object,
        id: NodeId,
        what: What,
    ) -> Result<Option<Coord>, ReadError> {
        if let Some(corner) = corner(node, what)? {
            self.omits_zeros |= node.get("x")?.is_none() || node.get("y")?.is_none();
            return Ok(Some(corner));
        }
        if size(node, what)?.is_some() {
            for child in node.list("children")? {
                if corner(&child.object(what)?, what)?.is_some() {
                    return Ok(Some(Coord::zero()));
                }
            }
        }
        let mut names = vec![node.text("id")?];
        for port in node.list("ports")? {
            names.push(port.object(&|| "a port".to_owned())?.text("id")?);
        }
        let mut names = names.iter().flatten();
        if names.any(|name| self.drawn_ends.contains(&**name)) {
            self.assumed.push((id, node.value.range().start));
            return Ok(Some(Coord::zero()));
        }
        Ok(None)
    }

    /// Fails if a node was put at the origin and none of its edges ends there. Returns a notice if a node may lie there.
    pub(super) fn verify(&self, drawing: &Drawing) -> Result<Option<String>, ReadError> {
        let mut reached = FxHashSet::default();
        let mut attached = FxHashSet::default();
        for edge in drawing.edges().iter().filter(|_| !self.assumed.is_empty()) {
            let Some(mut points) = drawing.polyline(edge) else {
                continue;
            };
            for (node, point) in [
                (edge.source, points.next()),
                (edge.target, points.next_back()),
            ] {
                attached.insert(node);
                if let (Some(extent), Some(point)) = (drawing.nodes()[node.index()].extent(), point)
                    && distance(extent, point) <= LARGEST_PORT
                {
                    reached.insert(node);
                }
            }
        }
        let name = |id: NodeId| quoted(&drawing.nodes()[id.index()].name);
        for &(id, offset) in &self.assumed {
            if attached.contains(&id) && !reached.contains(&id) {
                let message = format!(
                    "node {} has no \"x\" and \"y\", but its edges have sections; place the node, or remove them",
                    name(id)
                );
                return Err(ReadError::content(offset, message));
            }
        }
        let doubtful = drawing.missing_nodes().next().filter(|_| self.omits_zeros);
        Ok(doubtful.map(|id| {
            format!(
                "this file omits zeros, and node {} counts as missing; give it \"x\": 0 if it lies at the origin",
                name(id)
            )
        }))
    }
}
