//! DOT's words.

use std::ops::Range;

use crate::ReadError;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Token {
    pub(super) range: Range<usize>,
    /// An id's content, or the punctuation itself.
    pub(super) text: String,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Bare,
    Quoted,
    Html,
    Punctuation,
}

impl Token {
    /// Keywords are bare words in any case.
    pub(super) fn is(&self, word: &str) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Punctuation) && self.text.eq_ignore_ascii_case(word)
    }
}

pub(crate) fn is_dot(text: &str) -> bool {
    let first: Vec<Token> = Tokens::new(text).take(2).map_while(Result::ok).collect();
    first.first().is_some_and(|word| {
        word.is("digraph")
            || word.is("strict")
            || (word.is("graph") && first.get(1).is_none_or(|next| !next.is("[")))
    })
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    fn skip_blanks(&mut self) -> &'a str {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            self.at += match rest.as_bytes() {
                [b'/', b'/', ..] | [b'#', ..] => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                [b'/', b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
                _ => return rest,
            };
        }
    }

    /// Quoted strings, joined by `+`. A backslash hides a quote or a line break, and otherwise stays.
    fn quoted(&mut self) -> Option<String> {
        let mut text = String::new();
        loop {
            let mut chars = self.text[self.at + 1..].char_indices().peekable();
            self.at += 2 + loop {
                match chars.next()? {
                    (end, '"') => break end,
                    (_, '\\') => match chars.next()?.1 {
                        '"' => text.push('"'),
                        '\n' => {}
                        '\r' => _ = chars.next_if(|&(_, c)| c == '\n'),
                        other => text.extend(['\\', other]),
                    },
                    (_, other) => text.push(other),
                }
            };
            let end = self.at;
            if !self.skip_blanks().starts_with('+') || {
                self.at += 1;
                !self.skip_blanks().starts_with('"')
            } {
                self.at = end;
                return Some(text);
            }
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<Token, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (rest, start) = (self.skip_blanks(), self.at);
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii();
        let mut depth = 0;
        let (kind, length) = match rest.chars().next()? {
            '"' => (Kind::Quoted, Some(0)),
            '<' => {
                let closes = |c: char| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                };
                (Kind::Html, rest.find(closes).map(|end| end + 1))
            }
            '-' if rest[1..].starts_with(['-', '>']) => (Kind::Punctuation, Some(2)),
            first if is_word(first) || first == '-' => (
                Kind::Bare,
                Some(
                    rest[first.len_utf8()..]
                        .find(|c| !is_word(c))
                        .map_or(rest.len(), |end| end + first.len_utf8()),
                ),
            ),
            _ => (Kind::Punctuation, Some(1)),
        };
        let text = length.and_then(|length| {
            self.at += length;
            if kind == Kind::Quoted {
                self.quoted()
            } else {
                Some(
                    rest[usize::from(kind == Kind::Html)..length - usize::from(kind == Kind::Html)]
                        .to_owned(),
                )
            }
        });
        let endless = || {
            ReadError::syntax(
                start,
                "this string never ends; the file may be cut off, so save it again",
            )
        };
        Some(
            text.map(|text| Token {
                range: start..self.at,
                text,
                kind,
            })
            .ok_or_else(endless),
        )
    }
}

/// An id, quoted unless it is a plain word.
pub(super) fn id(text: &str) -> String {
    let is_keyword = ["node", "edge", "graph", "digraph", "subgraph", "strict"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word));
    if text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !is_keyword
    {
        return text.to_owned();
    }
    // A backslash before a quote or at the end cannot be written, so it is doubled.
    let doubled = text.replace("\\\"", "\\\\\"").replace("\\\n", "\\\\\n");
    let is_odd = (doubled.len() - doubled.trim_end_matches('\\').len()) % 2 == 1;
    format!(
        "\"{}{}\"",
        doubled.replace('"', "\\\""),
        if is_odd { "\\" } else { "" }
    )
}
