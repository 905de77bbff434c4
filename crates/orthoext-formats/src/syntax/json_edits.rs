//! Splices that add to JSON and take from it, in the manner of the text round them.

use std::ops::Range;

use super::cuts::Cuts;
use super::json::{Object, Value, list};
use super::relaxed;
use super::splice::Splices;
use crate::error::ReadError;

impl<'a> Value<'a> {
    /// Takes items out of this list, each with one comma.
    pub(crate) fn remove_items(
        &self,
        is_gone: impl Fn(&Self) -> bool,
        splices: &mut Splices,
    ) -> Result<(), ReadError> {
        let items: Vec<Self> = self.items(&String::new)?.collect();
        let Some(last) = items.last() else {
            return Ok(());
        };
        if self.is_relaxed {
            let entries = items.iter().map(|item| (item.range(), is_gone(item)));
            cut_entries(entries.collect(), splices);
            return Ok(());
        }
        let Some(last_kept) = items.iter().rposition(|item| !is_gone(item)) else {
            splices.replace(self.range(), "[]");
            return Ok(());
        };
        for pair in items[..=last_kept].windows(2) {
            if is_gone(&pair[0]) {
                splices.replace(pair[0].range().start..pair[1].range().start, "");
            }
        }
        splices.replace(items[last_kept].range().end..last.range().end, "");
        Ok(())
    }

    /// Appends items to this list, spaced like its last one, which starts at `last`.
    pub(crate) fn append(
        &self,
        last: Option<Range<usize>>,
        items: &[String],
        splices: &mut Splices,
    ) {
        if items.is_empty() {
            return;
        }
        let Some(last) = last else {
            let indent = line_indent(self.text, self.range().start);
            let lines: Vec<String> = items
                .iter()
                .map(|item| format!("\n{indent} {item}"))
                .collect();
            let inside = self.range().start + 1..self.range().end - 1;
            let comments = self.text[inside.clone()].trim_end();
            let end = inside.start + comments.len()..inside.end;
            splices.replace(end, format!("{}\n{indent}", lines.join(",")));
            return;
        };
        let separator = splices.separator_like(last.start, " ");
        for item in items {
            splices.insert(last.end, format!(",{separator}{item}"));
        }
    }
}

impl<'a> Object<'a> {
    /// Sets a member, or makes it null if it is there and there is no value for it.
    pub(crate) fn set(&self, key: &str, json: Option<String>, splices: &mut Splices) {
        if let Some((_, old)) = self.members().find(|&(other, _)| other == key) {
            splices.replace(old.range(), json.unwrap_or_else(|| "null".to_owned()));
            return;
        }
        let Some(json) = json else { return };
        let member = format!("\"{key}\": {json}");
        match self.members().next_back() {
            Some((_, last)) => {
                let first_key = self.value.range().end - self.value.raw[1..].trim_start().len();
                let separator = splices.separator_like(first_key, " ");
                splices.insert(last.range().end, format!(",{separator}{member}"));
            }
            None => {
                let inside = self.value.range().start + 1;
                let separator = if splices.has_just_inserted(inside) {
                    ", "
                } else {
                    ""
                };
                splices.insert(inside, format!("{separator}{member}"));
            }
        }
    }

    pub(crate) fn set_all(&self, members: Vec<(&str, String)>, splices: &mut Splices) {
        for (key, json) in members {
            self.set(key, Some(json), splices);
        }
    }

    /// Appends items to a list, which is added if it is absent.
    pub(crate) fn append(
        &self,
        key: &str,
        items: Vec<String>,
        splices: &mut Splices,
    ) -> Result<(), ReadError> {
        match self.get(key)? {
            _ if items.is_empty() => {}
            Some(old) => old.append(self.list(key)?.last().map(Value::range), &items, splices),
            None => self.set(key, Some(list(items)), splices),
        }
        Ok(())
    }

    /// Takes members out, each with one comma.
    pub(crate) fn remove(&self, keys: &[&str], splices: &mut Splices) {
        let text = self.value.text;
        let mut entries = Vec::new();
        let mut previous_end = self.value.range().start + 1;
        for (key, value) in self.members() {
            let from = comma_after(text, previous_end).map_or(previous_end, |comma| comma.end);
            let start = text.len() - relaxed::past_comments(&text[from..]).len();
            entries.push((start..value.range().end, keys.contains(&key)));
            previous_end = value.range().end;
        }
        cut_entries(entries, splices);
    }
}

fn comma_after(text: &str, at: usize) -> Option<Range<usize>> {
    let rest = relaxed::past_comments(&text[at..]);
    let start = text.len() - rest.len();
    rest.starts_with(',').then_some(start..start + 1)
}

/// Takes the marked entries out of a list or an object. Comments stay, and no trailing comma comes about.
fn cut_entries(entries: Vec<(Range<usize>, bool)>, splices: &mut Splices) {
    let text = splices.text;
    let mut cuts = Cuts::default();
    let mut last_kept_comma = None;
    for (range, is_gone) in entries {
        let comma = comma_after(text, range.end);
        if !is_gone {
            last_kept_comma = comma;
            continue;
        }
        cuts.add(range);
        if let Some(comma) = comma.or_else(|| last_kept_comma.take()) {
            cuts.add(comma);
        }
    }
    cuts.make(splices);
}

fn line_indent(text: &str, at: usize) -> &str {
    let line = &text[text[..at].rfind('\n').map_or(0, |index| index + 1)..at];
    &line[..line.len() - line.trim_start().len()]
}
