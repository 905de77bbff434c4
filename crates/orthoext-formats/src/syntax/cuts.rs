//! Taking pieces out of a text, so that no blank line or double space is left.

use std::ops::Range;

use super::splice::Splices;

const BLANKS: [char; 2] = [' ', '\t'];

/// Pieces to take out. They may overlap.
#[derive(Default)]
pub(crate) struct Cuts {
    ranges: Vec<Range<usize>>,
}

impl Cuts {
    pub(crate) fn add(&mut self, range: Range<usize>) {
        self.ranges.push(range);
    }

    /// Takes out `outer`, but for the stretch from the first of its `members` to the last.
    pub(crate) fn add_around(&mut self, outer: Range<usize>, members: &[Range<usize>]) {
        match (members.first(), members.last()) {
            (Some(first), Some(last)) => {
                self.add(outer.start..first.start);
                self.add(last.end..outer.end);
            }
            _ => self.add(outer),
        }
    }

    /// Those that lie in a part of the text, counted from its start.
    pub(crate) fn within(&self, part: &Range<usize>) -> Self {
        let mut inner = Self::default();
        for range in &self.ranges {
            if part.start <= range.start && range.end <= part.end {
                inner.add(range.start - part.start..range.end - part.start);
            }
        }
        inner
    }

    pub(crate) fn make(mut self, splices: &mut Splices) {
        let text = splices.text;
        self.ranges.sort_by_key(|range| range.start);
        let mut merged: Vec<Range<usize>> = Vec::new();
        for range in self.ranges {
            match merged.last_mut() {
                Some(last) if range.start <= past_blanks(text, last.end) => {
                    last.end = last.end.max(range.end);
                }
                _ => merged.push(range),
            }
        }
        for range in merged {
            splices.replace(with_white_space(text, range), "");
        }
    }
}

fn past_blanks(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start_matches(BLANKS).len()
}

/// A piece with the lines that it has to itself, or else with the blanks on one side.
fn with_white_space(text: &str, range: Range<usize>) -> Range<usize> {
    let before = text[..range.start].trim_end_matches(BLANKS);
    let end = past_blanks(text, range.end);
    let starts_line = before.ends_with(['\n', '\r']);
    let mut line_ends = ["\r\n", "\n", "\r"].into_iter();
    match line_ends.find(|line_end| text[end..].starts_with(line_end)) {
        Some(line_end) if starts_line => before.len()..end + line_end.len(),
        Some(_) => before.len()..end,
        None if !starts_line && end == range.end => before.len()..end,
        None => range.start..end,
    }
}
