//! JSON as people type it for ELK, and as JavaScript takes it: with comments, single quotes, bare words and trailing commas.

use std::borrow::Cow;

use crate::error::{ReadError, quoted};
use crate::limits::DEEPEST_NESTING;

/// A member of an object: its key with any quotes, and its value.
pub(super) struct Entry<'a> {
    pub(super) key: &'a str,
    pub(super) value: &'a str,
}

/// The one value that a text holds, once all of its syntax is checked.
pub(super) fn document(text: &str) -> Result<&str, ReadError> {
    let mut scanner = Scanner { text, at: 0 };
    let value = scanner.value(0)?;
    match scanner.peek() {
        None => Ok(value),
        Some(_) => Err(scanner.expected("the end of the file")),
    }
}

/// The entries of an object or a list that is part of a [`document`]. Those of a list have empty keys.
pub(super) fn entries(text: &str) -> Result<Vec<Entry<'_>>, ReadError> {
    let mut entries = Vec::new();
    Scanner { text, at: 0 }.entries(0, &mut |entry| entries.push(entry))?;
    Ok(entries)
}

/// A text without the white space and the comments at its start.
pub(super) fn past_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        let after = if rest.starts_with("//") || rest.starts_with('#') {
            rest.find(['\n', '\r']).map_or("", |end| &rest[end..])
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.split_once("*/").map_or("", |(_, after)| after)
        } else {
            return rest;
        };
        rest = after.trim_start();
    }
}

/// What a string or a bare word says.
pub(super) fn unquoted(raw: &str) -> Cow<'_, str> {
    if !raw.starts_with(['"', '\'']) {
        return raw.into();
    }
    let inner = &raw[1..raw.len() - 1];
    if !inner.contains('\\') {
        return inner.into();
    }
    // Escapes count in UTF-16, where a character may take two.
    let mut units: Vec<u16> = Vec::new();
    let mut characters = inner.chars();
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            character = match characters.next() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('b') => '\u{8}',
                Some('f') => '\u{c}',
                Some('u') => {
                    let digits: String = characters.by_ref().take(4).collect();
                    let unit = u16::from_str_radix(&digits, 16);
                    units.push(unit.unwrap_or(char::REPLACEMENT_CHARACTER as u16));
                    continue;
                }
                Some('\n') | None => continue,
                Some(itself) => itself,
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16_lossy(&units).into()
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    /// Moves on to the next token, and returns its first character.
    fn peek(&mut self) -> Option<char> {
        let rest = past_comments(&self.text[self.at..]);
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    fn takes(&mut self, sign: char) -> bool {
        let is_next = self.peek() == Some(sign);
        if is_next {
            self.at += sign.len_utf8();
        }
        is_next
    }

    fn value(&mut self, depth: usize) -> Result<&'a str, ReadError> {
        let Some('{' | '[') = self.peek() else {
            return self.word("a value");
        };
        if depth == DEEPEST_NESTING {
            return Err(ReadError::too_deep(self.at));
        }
        let start = self.at;
        self.entries(depth, &mut |_| {})?;
        Ok(&self.text[start..self.at])
    }

    fn entries(&mut self, depth: usize, take: &mut dyn FnMut(Entry<'a>)) -> Result<(), ReadError> {
        let has_keys = self.peek() == Some('{');
        let closer = if has_keys { '}' } else { ']' };
        self.at += 1;
        while !self.takes(closer) {
            let key = if has_keys { self.word("a key")? } else { "" };
            if has_keys && !self.takes(':') {
                return Err(self.expected("a colon"));
            }
            let value = self.value(depth + 1)?;
            take(Entry { key, value });
            if !self.takes(',') && self.peek() != Some(closer) {
                return Err(self.expected(&format!("a comma or {closer}")));
            }
        }
        Ok(())
    }

    /// A string with its quotes, or a bare word.
    fn word(&mut self, what: &str) -> Result<&'a str, ReadError> {
        let first = self.peek();
        let rest = &self.text[self.at..];
        let length = match first {
            Some(quote @ ('"' | '\'')) => {
                string_length(rest, quote).ok_or_else(|| self.cut_off())?
            }
            _ => {
                let is_in_word = |c: char| c.is_alphanumeric() || "_$.+-".contains(c);
                rest.len() - rest.trim_start_matches(is_in_word).len()
            }
        };
        if length == 0 {
            return Err(self.expected(what));
        }
        self.at += length;
        Ok(&rest[..length])
    }

    fn expected(&self, what: &str) -> ReadError {
        let Some(found) = self.text[self.at..].chars().next() else {
            return self.cut_off();
        };
        let found = quoted(&found.to_string());
        let message =
            format!("this is not valid JSON (expected {what}, not {found}); mend it here");
        ReadError::syntax(self.at, message)
    }

    fn cut_off(&self) -> ReadError {
        ReadError::cut_off(self.text.trim_end().len().saturating_sub(1), "JSON")
    }
}

/// The length of the string at the start of a text, with both quotes.
fn string_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    while let Some((index, character)) = characters.next() {
        if character == quote {
            return Some(index + 1);
        }
        if character == '\\' {
            characters.next();
        }
    }
    None
}
