//! yEd's `LabelGraphics`.

use orthoext_model::{Coord, EdgeLabel, Node, Rect};
use orthoext_text::Font;

use super::syntax::Entry;
use crate::ReadError;
use crate::import::edge_label;
use crate::yfiles::{self, NodeLabel};

/// The `LabelGraphics` of a node or an edge that are not hidden.
pub(super) fn visible<'e, 'a>(owner: &'e Entry<'a>) -> impl Iterator<Item = &'e Entry<'a>> {
    let labels = owner.all("LabelGraphics");
    labels.filter(|label| label.text("visible").as_deref() != Some("0"))
}

/// The `LabelGraphics` of an edge that show text.
pub(super) fn shown_labels<'e, 'a>(edge: &'e Entry<'a>) -> Vec<(&'e Entry<'a>, EdgeLabel)> {
    let mut labels = Vec::new();
    for entry in visible(edge) {
        let number = |key: &str| entry.number(key).ok().flatten();
        let size = number("w").zip(number("h")).map(<[f64; 2]>::from);
        let text = entry.text("text").unwrap_or_default();
        if let Some(label) = edge_label(&text, size, font(Some(entry))) {
            labels.push((entry, label));
        }
    }
    labels
}

pub(super) fn font(label: Option<&Entry>) -> Font {
    let [name, style] = ["fontName", "fontStyle"].map(|key| label?.text(key));
    let size = label.and_then(|label| label.number("fontSize").ok()?);
    yfiles::font(name.as_deref(), size, style.as_deref())
}

/// A label's place is its top left corner.
pub(super) fn stored_extent(label: &Entry) -> Result<Option<Rect>, ReadError> {
    let corner = label.number("x")?.zip(label.number("y")?);
    let size = label.number("w")?.zip(label.number("h")?);
    let both = corner.map(Coord::from).zip(size.map(Coord::from));
    Ok(both.map(|(corner, size)| Rect::new(corner, corner + size)))
}

pub(super) fn node_label(label: &Entry, node: &Node) -> Result<NodeLabel, ReadError> {
    let stored = stored_extent(label)?.zip(node.position);
    let is_bar = label.text("autoSizePolicy").as_deref() == Some("node_width");
    let text = label.text("text").or_else(|| node.label.clone());
    Ok(NodeLabel {
        text: text.unwrap_or_default(),
        font: font(Some(label)),
        position: yfiles::position(label.text("anchor").as_deref()),
        stored: stored
            .map(|(extent, centre)| Rect::new(extent.min() - centre, extent.max() - centre)),
        bar_alignment: is_bar.then(|| label.text("alignment").unwrap_or_default()),
    })
}
