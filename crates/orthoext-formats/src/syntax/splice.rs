//! Edits to a text that leave the rest of it alone.

use std::cmp::Reverse;
use std::ops::Range;

pub(crate) struct Splices<'a> {
    pub(crate) text: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Splices<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            text,
            edits: Vec::new(),
        }
    }

    pub(crate) fn replace(&mut self, range: Range<usize>, with: impl Into<String>) {
        self.edits.push((range, with.into()));
    }

    /// Insertions at one place keep their order.
    pub(crate) fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    /// Whether the latest edit inserts something here.
    pub(crate) fn has_just_inserted(&self, at: usize) -> bool {
        self.edits
            .last()
            .is_some_and(|(range, _)| *range == (at..at))
    }

    /// Takes over further edits to the same text.
    pub(crate) fn extend(&mut self, more: Splices) {
        self.edits.extend(more.edits);
    }

    /// The white space between the start of the line and this place, if there is nothing else.
    pub(crate) fn indent_at(&self, at: usize) -> Option<&'a str> {
        let before = self.text[..at].trim_end_matches([' ', '\t']);
        before
            .ends_with(['\n', '\r'])
            .then(|| &self.text[before.len()..at])
    }

    /// What puts a new element where this one is: a new line with its indent, or else `inline`.
    pub(crate) fn separator_like(&self, at: usize, inline: &str) -> String {
        self.indent_at(at)
            .map_or_else(|| inline.to_owned(), |indent| format!("\n{indent}"))
    }

    /// New lines end as the text's first line does. An edit inside a replaced range is dropped with it.
    pub(crate) fn apply(mut self) -> String {
        // By bytes, since a program's JSON is one long line.
        let first_end = self
            .text
            .bytes()
            .position(|byte| matches!(byte, b'\r' | b'\n'));
        let line_end = match first_end.map(|at| &self.text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        self.edits
            .sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        let added: usize = self.edits.iter().map(|(_, new)| new.len()).sum();
        let mut result = String::with_capacity(self.text.len() + added);
        let mut done = 0;
        for (range, mut new) in self.edits {
            if range.start < done {
                continue;
            }
            if line_end != "\n" {
                new = new.replace("\r\n", "\n").replace('\n', line_end);
            }
            result.push_str(&self.text[done..range.start]);
            result.push_str(&new);
            done = range.end;
        }
        result + &self.text[done..]
    }
}

/// Where a slice of a text lies in it.
pub(crate) fn range_in(text: &str, slice: &str) -> Range<usize> {
    let start = (slice.as_ptr() as usize).saturating_sub(text.as_ptr() as usize);
    start..start + slice.len()
}
