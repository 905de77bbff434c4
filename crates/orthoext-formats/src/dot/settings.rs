//! Attributes and statements as they are to be written.

use std::collections::BTreeMap;

use orthoext_model::Coord;

use super::attributes::Attributes;
use super::tokens::{Token, id};
use super::values::written_point;
use crate::labels::tidy;
use crate::syntax::splice::Splices;

/// The value that unsets an attribute.
const UNSET: &str = "\"\"";

/// Keys, and values as they are to be written.
#[derive(Clone, Default)]
pub(super) struct Settings(Vec<(String, String)>);

impl Settings {
    /// What must be set of these keys, so that an item that has `present` has `wanted`. `text` is the file's.
    pub(super) fn between(
        present: &Attributes,
        wanted: &Attributes,
        keys: &[&str],
        text: &str,
    ) -> Self {
        let mut settings = Self::default();
        for key in keys {
            if present.text(key) != wanted.text(key) {
                let value = wanted.get(key).map(|value| spelling(value, text));
                settings.set(key, value.unwrap_or(UNSET.to_owned()));
            }
        }
        settings
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(other, _)| other == key)
    }

    pub(super) fn set(&mut self, key: &str, value: impl Into<String>) {
        self.0.retain(|(other, _)| other != key);
        self.0.push((key.to_owned(), value.into()));
    }

    pub(super) fn set_quoted(&mut self, key: &str, value: impl std::fmt::Display) {
        self.set(key, format!("\"{value}\""));
    }

    /// The centre of a label.
    pub(super) fn set_place(&mut self, key: &str, centre: Coord) {
        self.set_quoted(
            key,
            written_point(Coord::from([centre.x, centre.y].map(tidy))),
        );
    }

    /// Unsets those of these attributes that an item has, and that get no new value.
    pub(super) fn unset(&mut self, keys: &[&str], present: &Attributes) {
        for key in keys {
            if present.get(key).is_some() && !self.has(key) {
                self.set(key, UNSET);
            }
        }
    }

    /// Replaces the values that an item sets already, and returns the others.
    pub(super) fn overwrite(self, attributes: &Attributes, splices: &mut Splices) -> Self {
        let mut others = Vec::new();
        for (key, new) in self.0 {
            match attributes.get_own(&key) {
                Some(old) if old.text == new.trim_matches('"') => {}
                Some(old) => splices.replace(old.range.clone(), new),
                None => others.push((key, new)),
            }
        }
        Self(others)
    }

    /// With a space in front, or nothing at all.
    pub(super) fn bracketed(&self) -> String {
        if self.is_empty() {
            return String::new();
        }
        let written = |(key, value): &(String, String)| format!("{}={value}", id(key));
        let list: Vec<String> = self.0.iter().map(written).collect();
        format!(" [{}]", list.join(", "))
    }
}

/// A value as the file has it, if it comes from there.
fn spelling(value: &Token, text: &str) -> String {
    if value.range.is_empty() {
        id(&value.text)
    } else {
        text[value.range.clone()].to_owned()
    }
}

/// New statements, by the closing brace that they go before.
#[derive(Default)]
pub(super) struct Statements(BTreeMap<usize, Vec<String>>);

impl Statements {
    pub(super) fn add(&mut self, brace: usize, statement: String) {
        self.0.entry(brace).or_default().push(statement);
    }

    /// A statement that sets attributes of a node or of `graph`, unless there are none to set.
    pub(super) fn add_settings(&mut self, brace: usize, subject: &str, settings: &Settings) {
        if !settings.is_empty() {
            self.add(brace, format!("{subject}{}", settings.bracketed()));
        }
    }

    /// Each statement gets a line, one step further in than the brace.
    pub(super) fn insert(self, splices: &mut Splices) {
        for (brace, statements) in self.0 {
            let at = splices.text[..brace].trim_end_matches([' ', '\t']).len();
            let indent = splices.indent_at(brace);
            let mut lines = String::new();
            if indent.is_none() {
                lines.push('\n');
            }
            for statement in statements {
                lines += &format!("{}\t{statement};\n", indent.unwrap_or_default());
            }
            splices.insert(at, lines);
        }
    }
}
