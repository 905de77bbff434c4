//! How large Graphviz sets text.
//!
//! That depends on the machine: where Times or Helvetica is not installed, the much wider DejaVu stands in. So room is
//! kept for the stand-in, and the font itself only tells whether a size that the file states can be right.

use orthoext_model::Size;
use orthoext_text::Font;

use super::attributes::Attributes;

/// Graphviz's default.
const FONT_NAME: &str = "Times-Roman";
/// Graphviz's default, in points.
const FONT_SIZE: f64 = 14.0;
/// Graphviz sets nothing smaller. Anything larger is a slip.
const FONT_SIZES: std::ops::RangeInclusive<f64> = 1.0..=1e6;
/// The height of a line as a share of the font size, before it is rounded to a point.
const LINE_HEIGHT: f64 = 1.1;
/// Text is set at 96 pixels to the inch.
const PIXEL: f64 = 0.75;

/// The fonts that a text is measured in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Metrics {
    /// Those that the file names.
    Named,
    /// Those that stand in for them.
    StandIn,
}

#[derive(Clone, Debug)]
pub(super) struct Typeface {
    name: String,
    size: f64,
    pub(super) is_bold: bool,
    metrics: Metrics,
}

impl Typeface {
    /// That of an item's label.
    pub(super) fn of(attributes: &Attributes) -> Self {
        let mut typeface = Self {
            name: FONT_NAME.to_owned(),
            size: FONT_SIZE,
            is_bold: false,
            metrics: Metrics::StandIn,
        };
        typeface.set(attributes.text("fontname"), attributes.decimal("fontsize"));
        typeface
    }

    /// That of the labels at an edge's ends.
    pub(super) fn of_ends(attributes: &Attributes) -> Self {
        let mut typeface = Self::of(attributes);
        typeface.set(
            attributes.text("labelfontname"),
            attributes.decimal("labelfontsize"),
        );
        typeface
    }

    pub(super) fn set(&mut self, name: Option<&str>, size: Option<f64>) {
        if let Some(name) = name {
            name.clone_into(&mut self.name);
        }
        if let Some(size) = size.filter(|size| FONT_SIZES.contains(size)) {
            self.size = size;
        }
    }

    pub(super) fn measured_in(self, metrics: Metrics) -> Self {
        Self { metrics, ..self }
    }

    pub(super) fn font(&self) -> Font {
        let name = self.name.to_lowercase();
        let font = Font::named(&self.name, self.size).bold(self.is_bold || name.contains("bold"));
        // These names are looked up as they are, and a font with the same widths is found nearly everywhere.
        let is_at_hand = name == "times" || name.contains("arial") || name.contains("liberation");
        if self.metrics == Metrics::Named || is_at_hand {
            font
        } else {
            font.stand_in()
        }
    }

    pub(super) fn line_height(&self) -> f64 {
        (LINE_HEIGHT * self.size).round()
    }

    /// In whole points, as Graphviz has it.
    pub(super) fn measure(&self, text: &str) -> Size {
        let font = self.font();
        let mut size = Size {
            width: 0.0,
            height: 0.0,
        };
        for line in text.lines() {
            size.width = size.width.max(width(font, line).ceil());
            size.height += self.line_height();
        }
        size
    }
}

/// Some versions round each character to whole pixels, which may make a line wider.
fn width(font: Font, line: &str) -> f64 {
    let mut pixels = 0.0;
    for character in line.chars() {
        pixels += (font.width(character.encode_utf8(&mut [0; 4])) / PIXEL).round();
    }
    font.width(line).max(pixels * PIXEL)
}
