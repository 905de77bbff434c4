//! One item of `edges`.

use std::borrow::Cow;

use orthoext_model::{Coord, EdgeEnd, EdgeLabel, Size};
use orthoext_text::Font;

use super::handles::EndKeys;
use super::node::{is_hidden, styled};
use crate::error::ReadError;
use crate::import::edge_label;
use crate::syntax::json::{Object, Value};

/// The members of `data` that hold the route, the centre of the label, and that the route may miss the handles.
pub(super) const POINTS_KEY: &str = "points";
pub(super) const LABEL_KEY: &str = "labelPosition";
pub(super) const FLOATING_KEY: &str = "orthoext_floating";

const FONT_SIZE: f64 = 10.0;
/// What a label's background adds to its text, on both sides together.
const LABEL_PADDING: Size = Size {
    width: 4.0,
    height: 8.0,
};

pub(super) struct FlowEdge<'a> {
    pub(super) object: Object<'a>,
    pub(super) ends: [End<'a>; 2],
    /// The stored route, with both ends.
    pub(super) points: Option<Vec<Coord>>,
    pub(super) is_floating: bool,
    pub(super) label: Option<EdgeLabel>,
    pub(super) label_centre: Option<Coord>,
    pub(super) font: Font,
    pub(super) is_hidden: bool,
}

pub(super) struct End<'a> {
    pub(super) node: Cow<'a, str>,
    pub(super) handle: Option<Cow<'a, str>>,
    pub(super) has_marker: bool,
}

/// What is remembered of an edge that was taken out, by end.
#[derive(Clone, Debug)]
pub(crate) struct RemovedEdge {
    pub(super) nodes: [String; 2],
    pub(super) handles: [Option<String>; 2],
}

impl<'a> FlowEdge<'a> {
    pub(super) fn removed(&self) -> RemovedEdge {
        let ends = self.ends.each_ref();
        RemovedEdge {
            nodes: ends.map(|end| end.node.to_string()),
            handles: ends.map(|end| end.handle.as_deref().map(str::to_owned)),
        }
    }

    pub(super) fn read(index: usize, value: Value<'a>) -> Result<Self, ReadError> {
        let object = value.object(&|| format!("edge {index}"))?;
        let font = Font::new(styled(&object, "labelStyle", "fontSize")?.unwrap_or(FONT_SIZE));
        let mut text = object.text("label")?;
        let mut points = Vec::new();
        let mut label_centre = None;
        let mut is_floating = false;
        if let Some(data) = object.inner("data")? {
            text = text.or(data.text("label")?);
            for point in data.list(POINTS_KEY)? {
                points.push(point.point(&|| format!("a point of edge {index}"))?);
            }
            // The application may use the same key for something else.
            let centre = data.get(LABEL_KEY)?;
            label_centre = centre.and_then(|centre| centre.point(&String::new).ok());
            is_floating = data
                .get(FLOATING_KEY)?
                .is_some_and(|flag| flag.raw == "true");
        }
        let mut label = edge_label(&text.unwrap_or_default(), None, font);
        if let Some(label) = &mut label {
            label.size.width += LABEL_PADDING.width;
            label.size.height += LABEL_PADDING.height;
        }
        Ok(Self {
            ends: [
                End::read(&object, EdgeEnd::Source, index)?,
                End::read(&object, EdgeEnd::Target, index)?,
            ],
            points: (points.len() > 1).then_some(points),
            is_floating,
            label,
            label_centre,
            font,
            is_hidden: is_hidden(&object)?,
            object,
        })
    }
}

impl<'a> End<'a> {
    fn read(edge: &Object<'a>, end: EdgeEnd, index: usize) -> Result<Self, ReadError> {
        let keys = EndKeys::of(end);
        let node = edge.text(keys.node)?.ok_or_else(|| {
            let message = format!("edge {index} has no \"{}\"; give a node's id", keys.node);
            edge.value.error(message)
        })?;
        Ok(Self {
            node,
            handle: edge.text(keys.handle)?.filter(|id| !id.is_empty()),
            has_marker: edge
                .get(keys.marker)?
                .is_some_and(|marker| marker.raw != "\"\""),
        })
    }
}
