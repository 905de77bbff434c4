//! The text on a page, as obstacles.

use orthoext_model::{Coord, EdgeId, EdgeLabel, Element, NodeId, Rect, Role, Size};

use super::cell::Cell;
use super::hierarchy::Hierarchy;
use super::label;
use super::placeholders::filled;
use super::track::Track;
use crate::ReadError;
use crate::import::{Import, contains};

/// Fonts differ a little from one machine to the next, so a text may stick out of its shape by this much unnoticed.
const OVERHANG: f64 = 3.0;
/// Floating-point sums of pixels are off by less than this.
const ROUNDING: f64 = 1e-6;

/// A cell's text without markup, and with its placeholders filled in.
pub(super) fn shown<'a>(hierarchy: &Hierarchy<'a>, cell: Cell<'a>) -> Option<String> {
    Some(cell.without_markup(&filled(hierarchy, cell)?))
}

/// Adds a group's header and title, or a vertex's text if that does not lie within it.
pub(super) fn add_to_node<'a>(
    import: &mut Import<Cell<'a>, Cell<'a>>,
    hierarchy: &Hierarchy<'a>,
    id: NodeId,
) -> Result<(), ReadError> {
    let node = import.node(id);
    let (Some(&cell), Some(extent)) = (import.node_handle(id), node.extent()) else {
        return Ok(());
    };
    let is_group = node.role == Role::Group;
    // What does not fit into a row still lies on its table.
    let host = match node.owner {
        Some(Element::Node(table)) => import.node(table).extent(),
        _ => Some(extent),
    };
    let Some(host) = host.filter(|_| node.is_box()) else {
        return Ok(());
    };
    let text = node.label.clone().unwrap_or_default();
    let bounds = hierarchy.bounds(cell)?;
    let owner = Element::Node(id);

    // A header is no place for a node, but edges may cross it.
    if is_group
        && let Some(header) = label::header(cell, bounds)
        && header.width() > 0.0
        && header.height() > 0.0
    {
        import.add_part(
            format!("header of {}", cell.id()),
            Role::Group,
            header,
            None,
            Some(owner),
        );
    }
    if let Some(value) = filled(hierarchy, cell).filter(|_| cell.shows_text()) {
        let offset = cell
            .point("offset")?
            .filter(|_| cell.share_of_parent().is_none());
        let place = label::in_shape(cell, &value, bounds, offset.unwrap_or_default());
        let overhang = Coord::from((OVERHANG, OVERHANG));
        let is_within = contains(
            Rect::new(host.min() - overhang, host.max() + overhang),
            place,
        );
        if is_group && !text.trim().is_empty() {
            // Its name must outlast the move that it makes when its group grows.
            let name = format!("title of {}", cell.id());
            import.add_part(name, Role::Text, rounded_out(place), None, Some(owner));
        } else if !is_within {
            import.add_label(owner, rounded_out(place), &text);
        }
    }
    Ok(())
}

/// The room that an edge's text needs when the edge is drawn anew.
pub(super) fn of_edge<'a>(hierarchy: &Hierarchy<'a>, edge: Cell<'a>) -> Option<EdgeLabel> {
    let cell = hierarchy.caption(edge);
    let value = filled(hierarchy, cell)?;
    let text = cell.without_markup(&value);
    let place = label::at_point(cell, &value, Coord::zero());
    let size = Size {
        width: place.width(),
        height: place.height(),
    };
    (!text.trim().is_empty()).then(|| EdgeLabel::new(text, size))
}

/// Adds the texts on a drawn edge: its own, and those of its children.
pub(super) fn add_to_edge<'a>(
    import: &mut Import<Cell<'a>, Cell<'a>>,
    hierarchy: &Hierarchy<'a>,
    id: EdgeId,
    track: &Track,
) -> Result<(), ReadError> {
    let Some(&edge) = import.edge_handle(id) else {
        return Ok(());
    };
    for &cell in [edge].iter().chain(hierarchy.captions(edge)) {
        let Some(value) = filled(hierarchy, cell).filter(|_| cell.shows_text()) else {
            continue;
        };
        let anchor = track.anchor(cell)?;
        let place = if cell.is("edge") {
            label::at_point(cell, &value, anchor)
        } else {
            let bounds = Rect::new(anchor, anchor + cell.size()?.into());
            label::in_shape(cell, &value, bounds, Coord::zero())
        };
        import.add_label(
            Element::Edge(id),
            rounded_out(place),
            &cell.without_markup(&value),
        );
    }
    Ok(())
}

/// Whole pixels keep the coordinates short that are derived from a text's.
fn rounded_out(place: Rect) -> Rect {
    let noise = Coord::from((ROUNDING, ROUNDING));
    let (min, max) = (place.min() + noise, place.max() - noise);
    Rect::new((min.x.floor(), min.y.floor()), (max.x.ceil(), max.y.ceil()))
}
