//! The extent of text in the fonts that diagram editors use.
//!
//! The widths are built in, so an answer does not depend on the fonts that a machine has. Kerning is left out; it
//! mostly makes a line narrower. This crate must not know documents or pictures.
//!
//! ```
//! use orthoext_text::Font;
//!
//! let font = Font::named("Arial", 12.0);
//! assert_eq!(font.width("Queue").round(), 36.0);
//! assert_eq!(font.wrapped("Print the label", 50.0), "Print the\nlabel");
//! ```
#![doc(hidden)]

mod family;
mod widths;

use orthoext_model::Size;

use self::family::Family;

/// What browsers give a line, as a share of the font size.
const LINE_HEIGHT: f64 = 1.2;
/// What most editors write in.
const USUAL_SIZE: f64 = 12.0;
/// A font as large as this is a slip.
const LARGEST_SIZE: f64 = 1e9;

/// A typeface at a size. The default is Helvetica at 12 units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    family: Family,
    size: f64,
    is_bold: bool,
}

impl Default for Font {
    fn default() -> Self {
        Self::new(USUAL_SIZE)
    }
}

impl Font {
    /// Helvetica. A size that makes no sense is taken for the usual one.
    pub fn new(size: f64) -> Self {
        let is_sound = 0.0 < size && size < LARGEST_SIZE;
        Self {
            family: Family::Sans,
            size: if is_sound { size } else { USUAL_SIZE },
            is_bold: false,
        }
    }

    /// The font that is most like this name, or like the first in a list of names.
    pub fn named(name: &str, size: f64) -> Self {
        let name = name.split(',').next().unwrap_or(name).to_lowercase();
        Self {
            family: Family::named(&name),
            is_bold: name.contains("bold"),
            ..Self::new(size)
        }
    }

    /// The same font, bold or not.
    #[must_use]
    pub fn bold(self, is_bold: bool) -> Self {
        Self { is_bold, ..self }
    }

    /// The same font at another size.
    #[must_use]
    pub fn sized(self, size: f64) -> Self {
        Self {
            size: Self::new(size).size,
            ..self
        }
    }

    /// The wider font that Linux shows in its place, where it is not installed.
    #[must_use]
    pub fn stand_in(self) -> Self {
        let family = match self.family {
            Family::Sans => Family::Wide,
            Family::Serif => Family::WideSerif,
            other => other,
        };
        Self { family, ..self }
    }

    /// The height of its em.
    pub fn size(self) -> f64 {
        self.size
    }

    /// From one baseline to the next.
    pub fn line_height(self) -> f64 {
        LINE_HEIGHT * self.size
    }

    /// The width of one line.
    pub fn width(self, line: &str) -> f64 {
        let mut ems = 0.0;
        for character in line.chars() {
            ems += self.family.advance(character, self.is_bold);
        }
        ems * self.size
    }

    /// The extent of all lines.
    pub fn measure(self, text: &str) -> Size {
        let widths = text.lines().map(|line| self.width(line));
        Size {
            width: widths.fold(0.0, f64::max),
            height: self.line_height() * text.lines().count() as f64,
        }
    }

    /// The text with a line break wherever a browser would put one. A long word sticks out.
    pub fn wrapped(self, text: &str, width: f64) -> String {
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            let mut line = String::new();
            let mut filled = 0.0;
            for piece in paragraph.split_inclusive(family::allows_break_after) {
                if !line.is_empty() && filled + self.width(piece.trim_end()) > width {
                    lines.push(line.trim_end().to_owned());
                    line.clear();
                    filled = 0.0;
                }
                line.push_str(piece);
                filled += self.width(piece);
            }
            lines.push(line.trim_end().to_owned());
        }
        lines.join("\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_are_those_of_the_standard_fonts() {
        // Adobe's metrics, in thousandths of an em: W, i and a space.
        let width = |name: &str| Font::named(name, 1000.0).width("Wi ").round();
        assert_eq!(width("Helvetica"), 944.0 + 222.0 + 278.0);
        assert_eq!(width("Helvetica-Bold"), 944.0 + 278.0 + 278.0);
        assert_eq!(width("Times-Roman"), 944.0 + 278.0 + 250.0);
        assert_eq!(width("Courier New, serif"), 3.0 * 600.0);
    }

    #[test]
    fn east_asian_text_is_square_and_breaks_anywhere() {
        let font = Font::new(10.0);
        assert_eq!(font.width("注文確認"), 40.0);
        assert_eq!(font.wrapped("注文確認", 25.0), "注文\n確認");
    }

    #[test]
    fn an_accent_takes_no_room() {
        let font = Font::default();
        assert_eq!(font.width("e\u{301}"), font.width("é"));
    }

    #[test]
    fn a_long_word_stays_whole() {
        let wrapped = Font::default().wrapped("a considerable check-in", 10.0);
        assert_eq!(wrapped, "a\nconsiderable\ncheck-\nin");
    }
}
