//! Where bpmn-js puts text, and how much room that takes.

use orthoext_model::{Coord, Rect, Side, Size};
use orthoext_text::Font;

use super::definitions::bounds;
use super::vocabulary::Class;
use crate::error::ReadError;
use crate::looks::{Inside, Look, Plainness, TextPlace};
use crate::rects::around;
use crate::syntax::xml::{Element, child};

const INNER_FONT_SIZE: f64 = 12.0;
const OUTER_FONT_SIZE: f64 = 11.0;
/// Text outside a shape wraps here, unless its bounds say otherwise.
const WIDEST_LABEL: f64 = 90.0;
/// A label without bounds is laid out from the top of a box this tall.
const DEFAULT_LABEL_HEIGHT: f64 = 20.0;
/// From the middle of a flow to that of such a box.
const FLOW_LABEL_INDENT: f64 = 15.0;
/// Between a shape and a new caption.
pub(super) const CAPTION_GAP: f64 = 7.0;
/// Between the border of an activity or an annotation and its text.
const PADDING: f64 = 7.0;

/// No look is taken unasked, as each has a meaning. A new node is a plain task.
pub(super) fn look(tag: &str) -> Look {
    let class = Class::of(tag);
    let outside = |side: Side| TextPlace::Outside {
        side,
        gap: CAPTION_GAP,
        widest: Some(WIDEST_LABEL),
    };
    let (text, font_size) = match class {
        // Branches mostly leave a gateway downwards.
        Class::Gateway => (outside(Side::Top), OUTER_FONT_SIZE),
        Class::Event | Class::Data => (outside(Side::Bottom), OUTER_FONT_SIZE),
        _ => {
            let inside = Inside {
                padding: Size {
                    width: 2.0 * PADDING,
                    height: 2.0 * PADDING,
                },
                stretch: 1.0,
                wraps: true,
                is_square: false,
            };
            (TextPlace::Inside(inside), INNER_FONT_SIZE)
        }
    };
    Look {
        key: tag.to_owned(),
        plainness: Plainness::Special,
        font: Font::new(font_size),
        text,
    }
}

/// The room for a text outside a shape. Its sides are even, with a little to spare so that it wraps as here.
pub(super) fn label_size(text: &str) -> Size {
    let font = Font::new(OUTER_FONT_SIZE);
    let size = font.measure(&font.wrapped(text, WIDEST_LABEL));
    let even = |length: f64| 2.0 * (length / 2.0).ceil();
    Size {
        width: even(size.width + 1.0),
        height: even(size.height),
    }
}

/// The bounds of the label of a shape or an edge, as the file has them.
pub(super) fn stored_label(depiction: Option<Element>) -> Result<Option<Rect>, ReadError> {
    let Some(label) = depiction.and_then(|depiction| child(depiction, "BPMNLabel")) else {
        return Ok(None);
    };
    Ok(bounds(label)?.filter(|bounds| bounds.max() != Coord::zero()))
}

/// What a label covers. Without bounds, the middle of its upper side is at `usual_top`.
pub(super) fn label_extent(text: &str, stored: Option<Rect>, usual_top: Coord) -> Rect {
    match stored {
        Some(bounds) if bounds.width() > 0.0 && bounds.height() > 0.0 => bounds,
        Some(bounds) => hanging((bounds.center().x, bounds.min().y).into(), label_size(text)),
        None => hanging(usual_top, label_size(text)),
    }
}

/// The name of an expanded sub-process stands under the middle of its upper side.
pub(super) fn heading_extent(text: &str, frame: Rect) -> Rect {
    let font = Font::new(INNER_FONT_SIZE);
    let size = font.measure(&font.wrapped(text, frame.width() - 2.0 * PADDING));
    hanging((frame.center().x, frame.min().y + PADDING).into(), size)
}

/// Beside the middle of the middle segment.
pub(super) fn usual_top_on_flow(points: &[Coord]) -> Coord {
    let index = (points.len() - 2) / 2;
    let (from, to) = (points[index], points[index + 1]);
    let indent = if from.x == to.x {
        Coord::from([FLOW_LABEL_INDENT, 0.0])
    } else {
        Coord::from([0.0, -FLOW_LABEL_INDENT])
    };
    (from + to) / 2.0 + indent - Coord::from([0.0, DEFAULT_LABEL_HEIGHT / 2.0])
}

fn hanging(top: Coord, size: Size) -> Rect {
    around(top + Coord::from([0.0, size.height / 2.0]), size)
}
