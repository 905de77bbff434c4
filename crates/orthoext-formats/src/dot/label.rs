//! What a label says, and how large it is.

use orthoext_model::Size;

use super::attributes::Attributes;
use super::table;
use super::tokens::{Kind, Token};
use super::typeface::Typeface;
use crate::syntax::html::plain_text;

/// The value of `label`, `xlabel`, `headlabel` or `taillabel`.
#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    value: &'a Token,
    /// What `\N` and `\G` stand for.
    name: &'a str,
}

impl<'a> Label<'a> {
    pub(super) fn of(attributes: &'a Attributes, key: &str, name: &'a str) -> Option<Self> {
        let value = attributes.get(key)?;
        Some(Self { value, name })
    }

    /// Without markup, and without white space round it.
    pub(super) fn text(self) -> String {
        let text = match self.value.kind {
            Kind::Html => plain_text(&self.value.text),
            _ => unescaped(&self.value.text, self.name),
        };
        text.trim().to_owned()
    }

    pub(super) fn size(self, typeface: &Typeface) -> Size {
        match self.value.kind {
            Kind::Html => table::lay_out(&self.value.text, self.name, typeface).size,
            _ => typeface.measure(&unescaped(&self.value.text, self.name)),
        }
    }
}

/// `\N` is the name; `\n`, `\l` and `\r` end a line; `\\` is a backslash, which starts none of these.
fn unescaped(label: &str, name: &str) -> String {
    let mut parts = Vec::new();
    for part in label.split("\\\\") {
        let mut part = part.replace("\\N", name).replace("\\G", name);
        for line_end in ["\\n", "\\l", "\\r"] {
            part = part.replace(line_end, "\n");
        }
        parts.push(part);
    }
    html_escape::decode_html_entities(&parts.join("\\")).into_owned()
}

/// A plain text as a label, to stand between quotes.
pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('\n', "\\n")
}
