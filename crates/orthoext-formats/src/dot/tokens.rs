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

/// GML starts with `graph` too, but goes on with a bracket.
pub(crate) fn is_dot(text: &str) -> bool {
    let mut tokens = Tokens::new(text).map_while(Result::ok);
    let Some(first) = tokens.next() else {
        return false;
    };
    if first.is("graph") {
        return tokens.next().is_none_or(|second| !second.is("["));
    }
    first.is("digraph") || first.is("strict")
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Skips white space and comments, and returns the rest of the text.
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

    /// Quoted strings, joined by `+`. Returns nothing if one never ends.
    fn quoted(&mut self) -> Option<String> {
        let mut text = String::new();
        loop {
            self.at += unquote(&self.text[self.at..], &mut text)?;
            let end = self.at;
            if self.skip_blanks().starts_with('+') {
                self.at += 1;
                if self.skip_blanks().starts_with('"') {
                    continue;
                }
            }
            self.at = end;
            return Some(text);
        }
    }

    /// The text between balanced angle brackets. Returns nothing if they never close.
    fn html(&mut self) -> Option<String> {
        let rest = &self.text[self.at..];
        let mut depth = 0;
        for (index, c) in rest.char_indices() {
            match c {
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                self.at += index + 1;
                return Some(rest[1..index].to_owned());
            }
        }
        None
    }

    fn verbatim(&mut self, length: usize) -> String {
        let start = self.at;
        self.at += length;
        self.text[start..self.at].to_owned()
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<Token, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.skip_blanks();
        let start = self.at;
        let (kind, text) = match rest.chars().next()? {
            '"' => (Kind::Quoted, self.quoted()),
            '<' => (Kind::Html, self.html()),
            '-' if rest[1..].starts_with(['-', '>']) => (Kind::Punctuation, Some(self.verbatim(2))),
            first if is_in_word(first) || first == '-' => {
                let after = rest[first.len_utf8()..].trim_start_matches(is_in_word);
                (Kind::Bare, Some(self.verbatim(rest.len() - after.len())))
            }
            _ => (Kind::Punctuation, Some(self.verbatim(1))),
        };
        let Some(text) = text else {
            let message = "this string never ends; the file may be cut off, so save it again";
            return Some(Err(ReadError::syntax(start, message)));
        };
        Some(Ok(Token {
            range: start..self.at,
            text,
            kind,
        }))
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii()
}

/// Appends the content of the string that `source` starts with, and returns its length with both quotes.
/// A backslash hides a quote or a line break, and otherwise stays.
fn unquote(source: &str, content: &mut String) -> Option<usize> {
    let mut chars = source.char_indices().skip(1).peekable();
    loop {
        match chars.next()? {
            (index, '"') => return Some(index + 1),
            (_, '\\') => match chars.next()?.1 {
                '"' => content.push('"'),
                '\n' => {}
                '\r' => {
                    chars.next_if(|&(_, c)| c == '\n');
                }
                other => content.extend(['\\', other]),
            },
            (_, other) => content.push(other),
        }
    }
}

/// An id, quoted unless it is a plain word.
pub(super) fn id(text: &str) -> String {
    let is_keyword = ["node", "edge", "graph", "digraph", "subgraph", "strict"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word));
    if text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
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
