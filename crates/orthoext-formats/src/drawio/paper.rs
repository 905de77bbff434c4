//! The size of the page.

use orthoext_model::{Coord, Drawing, Node, Role};

use crate::changes::Changes;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element};

/// What a page that grows leaves free beyond the drawing.
const MARGIN: f64 = 20.0;

/// A drawing that fitted on one sheet still does. One that took several was meant to, and draw.io adds more by itself.
pub(super) fn grow(changes: &Changes, model: Element, splices: &mut Splices) {
    let number = |key: &str| {
        xml::number(model, key)
            .ok()
            .flatten()
            .filter(|&value| value > 0.0)
    };
    let (Some(width), Some(height)) = (number("pageWidth"), number("pageHeight")) else {
        return;
    };
    if model.attribute("page") == Some("0") || changes.old.nodes().is_empty() {
        return;
    }
    let scale = number("pageScale").unwrap_or(1.0);
    let before = far_corner(changes.old) / scale;
    let after = far_corner(changes.new) / scale;
    if before.x > width || before.y > height {
        return;
    }
    for (key, length, needed) in [
        ("pageWidth", width, after.x),
        ("pageHeight", height, after.y),
    ] {
        if needed > length && needed.is_finite() {
            xml::set_number(model, key, (needed + MARGIN).ceil(), splices);
        }
    }
}

fn far_corner(drawing: &Drawing) -> Coord {
    let shown = drawing
        .nodes()
        .iter()
        .filter(|node| node.role != Role::Hidden);
    let extents = shown.flat_map(|node: &Node| [node.extent(), node.caption_extent()]);
    let corners = extents.flatten().map(|extent| extent.max());
    let routes = drawing
        .edges()
        .iter()
        .filter_map(|edge| drawing.polyline(edge));
    let mut far: Coord = Coord::zero();
    for point in corners.chain(routes.flatten()) {
        far.x = far.x.max(point.x);
        far.y = far.y.max(point.y);
    }
    far
}
