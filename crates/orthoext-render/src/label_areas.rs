//! Where the label of a box goes, if not in its middle.
//!
//! ```text
//!    ┌───┐        ┌───────┐
//!    └───┘        │ label │
//!    label        ├───────┤
//!                 │  row  │
//!                 └───────┘
//! ```

use std::collections::BTreeMap;

use orthoext_model::{Drawing, Element, NodeId, Rect, Role};

/// The room of a caption or a title, or the band above the rows of a table.
pub(crate) fn label_areas(drawing: &Drawing) -> BTreeMap<NodeId, Rect> {
    let mut areas = BTreeMap::new();
    for (index, node) in drawing.nodes().iter().enumerate() {
        let id = NodeId::new(index);
        if let Some(caption) = node.caption_extent() {
            areas.insert(id, caption);
        }
        let (Some(Element::Node(owner)), Some(extent)) = (node.owner, node.extent()) else {
            continue;
        };
        if node.role != Role::Text {
            continue;
        }
        if drawing.whole_of(id) == Some(owner) {
            let whole = drawing.node(owner).and_then(|owner| owner.extent());
            if let Some(band) = areas.get(&owner).copied().or(whole)
                && (band.min().y.next_up()..band.max().y).contains(&extent.min().y)
            {
                areas.insert(
                    owner,
                    Rect::new(band.min(), (band.max().x, extent.min().y).into()),
                );
            }
        } else if node.label.is_none() && extent.width() >= extent.height() {
            // A picture has no turned text, so an upright title stays where it usually is.
            areas.entry(owner).or_insert(extent);
        }
    }
    areas
}
