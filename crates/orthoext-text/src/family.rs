//! The few kinds of typeface that stand for all.

use unicode_width::UnicodeWidthChar;

use crate::widths::{self, Widths};

/// The tables count in these parts of an em.
const UNITS_IN_AN_EM: f64 = 1000.0;
/// In ems, as are the next two.
const TYPEWRITER_WIDTH: f64 = 0.6;
const SQUARE_WIDTH: f64 = 1.0;
/// For a letter that the tables lack. Most are narrower.
const UNKNOWN_WIDTH: f64 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// Helvetica and Arial.
    Sans,
    /// Times.
    Serif,
    /// Verdana, and DejaVu Sans, which Linux takes for a font that it lacks.
    Wide,
    /// DejaVu Serif, which Linux takes for Times.
    WideSerif,
    /// Courier.
    Typewriter,
}

impl Family {
    /// The name is in lower case.
    pub(crate) fn named(name: &str) -> Self {
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if has(&["mono", "courier", "consol", "menlo", "code"]) {
            Self::Typewriter
        } else if has(&["dejavu serif"]) {
            Self::WideSerif
        } else if has(&["verdana", "dejavu", "lucida", "vera"]) {
            Self::Wide
        } else if has(&["times", "serif", "garamond", "cambria"]) && !has(&["sans"]) {
            Self::Serif
        } else {
            Self::Sans
        }
    }

    /// In ems.
    pub(crate) fn advance(self, character: char, is_bold: bool) -> f64 {
        match character.width() {
            None | Some(0) => return 0.0,
            Some(1) => {}
            Some(_) => return SQUARE_WIDTH,
        }
        let table = match (self, is_bold) {
            (Self::Typewriter, _) => return TYPEWRITER_WIDTH,
            (Self::Sans, false) => &widths::SANS,
            (Self::Sans, true) => &widths::SANS_BOLD,
            (Self::Serif, false) => &widths::SERIF,
            (Self::Serif, true) => &widths::SERIF_BOLD,
            (Self::Wide, false) => &widths::WIDE,
            (Self::Wide, true) => &widths::WIDE_BOLD,
            (Self::WideSerif, false) => &widths::WIDE_SERIF,
            (Self::WideSerif, true) => &widths::WIDE_SERIF_BOLD,
        };
        match look_up(table, character) {
            None | Some(0) => UNKNOWN_WIDTH,
            Some(units) => f64::from(units) / UNITS_IN_AN_EM,
        }
    }
}

fn look_up(table: &Widths, character: char) -> Option<u16> {
    let mut skipped = 0;
    for range in widths::RANGES {
        let first = *range.start() as usize;
        if range.contains(&character) {
            return table.get(skipped + character as usize - first).copied();
        }
        skipped += *range.end() as usize - first + 1;
    }
    None
}

/// East Asian text has no spaces, and may break after any character.
pub(crate) fn allows_break_after(character: char) -> bool {
    matches!(character, ' ' | '\t' | '-') || character.width() == Some(2)
}
