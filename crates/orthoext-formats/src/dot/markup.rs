//! The tags and the text of an HTML-like label.

/// A piece of a label.
pub(super) enum Piece<'a> {
    Text(&'a str),
    Start(Tag<'a>),
    /// An end tag's name, in lower case.
    End(String),
}

pub(super) struct Tag<'a> {
    /// In lower case.
    pub(super) name: String,
    attributes: &'a str,
}

/// No length in a label can be larger, since Graphviz keeps them in two bytes.
const LONGEST: f64 = 65535.0;

impl<'a> Tag<'a> {
    pub(super) fn text(&self, key: &str) -> Option<&'a str> {
        let mut rest = self.attributes;
        loop {
            let (name, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let quote = after.chars().next().filter(|c| ['"', '\''].contains(c))?;
            let (value, after) = after[1..].split_once(quote)?;
            if name.trim().eq_ignore_ascii_case(key) {
                return Some(value);
            }
            rest = after;
        }
    }

    pub(super) fn length(&self, key: &str) -> Option<f64> {
        let length = self.text(key)?.trim().parse().ok()?;
        (0.0..=LONGEST).contains(&length).then_some(length)
    }
}

pub(super) struct Pieces<'a>(pub(super) &'a str);

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        while let Some(comment) = self.0.strip_prefix("<!--") {
            self.0 = comment.split_once("-->").map_or("", |(_, after)| after);
        }
        if self.0.is_empty() {
            return None;
        }
        let Some(opened) = self.0.strip_prefix('<') else {
            let (text, rest) = self.0.split_at(self.0.find('<').unwrap_or(self.0.len()));
            self.0 = rest;
            return Some(Piece::Text(text));
        };
        let (tag, rest) = opened.split_once('>').unwrap_or((opened, ""));
        self.0 = rest;
        if let Some(name) = tag.strip_prefix('/') {
            return Some(Piece::End(name.trim().to_lowercase()));
        }
        let tag = tag.trim_end_matches('/');
        let (name, attributes) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
        Some(Piece::Start(Tag {
            name: name.to_lowercase(),
            attributes,
        }))
    }
}
