//! The room for an edge's text, where the document does not say how large it is.

use orthoext_model::{Drawing, EdgeLabel, Role};
use orthoext_text::Font;

use crate::format::Format;
use crate::import::edge_label;

/// The default of draw.io and yEd.
const FONT_SIZE: f64 = 12.0;
/// The default of Graphviz.
const DOT_FONT_SIZE: f64 = 14.0;
/// Node-link JSON has no unit. Its text is taken to be small enough for this many lines in the tallest box.
const FEWEST_LINES_IN_A_BOX: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) struct Lettering {
    font_size: f64,
}

impl Lettering {
    pub(crate) fn of(drawing: &Drawing, format: Format) -> Self {
        let font_size = match format {
            Format::Dot => DOT_FONT_SIZE,
            Format::Json => match tallest_box(drawing) {
                Some(height) => FONT_SIZE.min(height / FEWEST_LINES_IN_A_BOX),
                None => FONT_SIZE,
            },
            _ => FONT_SIZE,
        };
        Self { font_size }
    }

    /// A blank text is no label.
    pub(crate) fn label(self, text: &str) -> Option<Box<EdgeLabel>> {
        edge_label(text, None, Font::new(self.font_size)).map(Box::new)
    }
}

fn tallest_box(drawing: &Drawing) -> Option<f64> {
    drawing
        .nodes()
        .iter()
        .filter(|node| node.role == Role::Vertex)
        .filter_map(|node| Some(node.size?.height))
        .filter(|&height| height > 0.0)
        .max_by(f64::total_cmp)
}
