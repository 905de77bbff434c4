//! The room for an edge's text, where the document does not say how large it is.

use orthoext_model::{Drawing, EdgeId, EdgeLabel, Role};
use orthoext_text::Font;

use crate::format::Format;
use crate::import::edge_label;
use crate::looks::Looks;
use crate::models::Models;

/// The default of draw.io and yEd.
const FONT_SIZE: f64 = 12.0;
/// The default of Graphviz.
const DOT_FONT_SIZE: f64 = 14.0;
/// Node-link JSON has no unit. Its text is taken to be small enough for this many lines in the tallest box.
const FEWEST_LINES_IN_A_BOX: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) struct Lettering {
    font: Font,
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
        Self {
            font: Font::new(font_size),
        }
    }

    /// In the font of a missing edge, or else in that of the edge that it takes after.
    pub(crate) fn of_edge(self, looks: &Looks, models: &Models, id: EdgeId) -> Self {
        match looks
            .edges
            .get(&id)
            .or_else(|| looks.edges.get(&models.edge(id)?))
        {
            Some(connector) => Self {
                font: connector.font,
            },
            None => self,
        }
    }

    /// A blank text is no label.
    pub(crate) fn label(self, text: &str) -> Option<Box<EdgeLabel>> {
        edge_label(text, None, self.font).map(Box::new)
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
