//! GML's grammar: keys with a number, a string or a list of more of the same.

use std::ops::Range;

use crate::error::{ReadError, quoted};
use crate::limits::DEEPEST_NESTING;
use crate::syntax::number::{self, Number};

/// Only a few keys, such as `Creator` and `Version`, come before `graph [`.
const MOST_HEADER_TOKENS: usize = 40;

pub(super) struct Entry<'a> {
    pub(super) key: &'a str,
    /// From the key to the end of the value.
    pub(super) range: Range<usize>,
    /// A number or a string as it is written. A list has none.
    pub(super) raw: &'a str,
    pub(super) entries: Vec<Entry<'a>>,
}

impl<'a> Entry<'a> {
    /// Writers disagree on the case of keys.
    pub(super) fn all<'s>(&'s self, key: &str) -> impl DoubleEndedIterator<Item = &'s Self> {
        self.entries
            .iter()
            .filter(move |entry| entry.key.eq_ignore_ascii_case(key))
    }

    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        self.all(key).next()
    }

    pub(super) fn text(&self, key: &str) -> Option<String> {
        let raw = self.get(key)?.raw;
        let inner = raw
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(raw);
        let joined = inner
            .replace("\\\r\n", "")
            .replace("\\\n", "")
            .replace("\r\n", "\n")
            .replace("\\\"", "\"");
        Some(html_escape::decode_html_entities(&joined).into_owned())
    }

    /// Its value as written, in a form that indenting cannot change.
    pub(super) fn on_one_line(&self) -> String {
        self.raw
            .replace("\r\n", "\n")
            .replace("\\\n", "")
            .replace('\n', "&#10;")
    }

    pub(super) fn number(&self, key: &str) -> Result<Option<f64>, ReadError> {
        let parse = |entry: &Self| {
            number::parse(entry.raw.trim_matches('"'), entry.range.start, || {
                format!("\"{key}\" of this {}", self.key)
            })
        };
        self.get(key).map(parse).transpose()
    }
}

pub(crate) fn is_gml(text: &str) -> bool {
    let mut tokens = Tokens { text, at: 0 };
    let words: Vec<&str> = std::iter::from_fn(|| tokens.next().ok()?)
        .take(MOST_HEADER_TOKENS)
        .map(|(_, word)| word)
        .collect();
    words
        .windows(2)
        .any(|pair| pair[0].eq_ignore_ascii_case("graph") && pair[1] == "[")
}

/// The whole file, as a list.
pub(super) fn parse(text: &str) -> Result<Entry<'_>, ReadError> {
    let list = |key, start: usize| Entry {
        key,
        range: start..text.len(),
        raw: "",
        entries: Vec::new(),
    };
    let cut_off = || ReadError::cut_off(text.len(), "GML");
    let mut tokens = Tokens { text, at: 0 };
    let mut current = list("file", 0);
    // The lists that are open round the current one.
    let mut outer = Vec::new();
    while let Some((start, key)) = tokens.next()? {
        if key == "]"
            && let Some(parent) = outer.pop()
        {
            let done = std::mem::replace(&mut current, parent);
            current.entries.push(Entry {
                range: done.range.start..tokens.at,
                ..done
            });
            continue;
        }
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Err(ReadError::syntax(
                start,
                format!("a key should stand here, not {}; mend it", quoted(key)),
            ));
        }
        match tokens.next()?.ok_or_else(cut_off)?.1 {
            "[" if outer.len() >= DEEPEST_NESTING => return Err(ReadError::too_deep(start)),
            "[" => outer.push(std::mem::replace(&mut current, list(key, start))),
            "]" => {
                return Err(ReadError::syntax(
                    start,
                    format!("{} has no value; give it one", quoted(key)),
                ));
            }
            raw => current.entries.push(Entry {
                key,
                range: start..tokens.at,
                raw,
                entries: Vec::new(),
            }),
        }
    }
    if outer.is_empty() {
        Ok(current)
    } else {
        Err(cut_off())
    }
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    /// The next token and its offset. A comment runs from `#` to the end of the line.
    fn next(&mut self) -> Result<Option<(usize, &'a str)>, ReadError> {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
        }
        let start = self.text.len() - rest.len();
        let length = match rest.bytes().next() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => string_length(rest).ok_or_else(|| {
                ReadError::syntax(start, "this string never ends; the file may be cut off")
            })?,
            Some(_) => rest
                .find(|c: char| c.is_whitespace() || "[]\"".contains(c))
                .unwrap_or(rest.len()),
        };
        self.at = start + length;
        Ok(Some((start, &rest[..length])))
    }
}

/// OGDF escapes a quote with a backslash. Others have no escapes, so a backslash can also end a line's last string.
fn string_length(text: &str) -> Option<usize> {
    let ends =
        |&at: &usize| !text[..at].ends_with('\\') || text[at + 1..].starts_with(['\n', '\r']);
    text.match_indices('"')
        .skip(1)
        .map(|(at, _)| at)
        .find(ends)
        .map(|at| at + 1)
}

/// A string in plain ASCII, which every reader takes.
pub(super) fn string(text: &str) -> String {
    let escaped = |c: char| {
        if matches!(c, '"' | '&' | '\\') || !(' '..='~').contains(&c) {
            format!("&#{};", u32::from(c))
        } else {
            c.into()
        }
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// A real number has a decimal point.
pub(super) fn real(value: f64) -> String {
    match Number(value).to_string() {
        text if text.contains('.') => text,
        text if text.contains('e') => text.replace('e', ".0e"),
        text => text + ".0",
    }
}
