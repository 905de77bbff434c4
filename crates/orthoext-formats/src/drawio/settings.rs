//! A style that is being written: names and `key=value` settings, each ended by a semicolon.

use std::fmt;

#[derive(Default)]
pub(super) struct Settings {
    parts: Vec<String>,
}

impl Settings {
    pub(super) fn parse(style: &str) -> Self {
        let parts = style.split(';').filter(|part| !part.is_empty());
        Self {
            parts: parts.map(str::to_owned).collect(),
        }
    }

    pub(super) fn has(&self, part: &str) -> bool {
        self.parts.iter().any(|own| own == part)
    }

    /// A key that is set already keeps its place.
    pub(super) fn set(&mut self, key: &str, value: impl fmt::Display) {
        let setting = format!("{key}={value}");
        let place = self
            .parts
            .iter()
            .rposition(|part| key_of(part) == Some(key));
        match place {
            Some(place) => self.parts[place] = setting,
            None => self.parts.push(setting),
        }
    }

    /// Drops the settings whose keys start with any of these.
    pub(super) fn drop(&mut self, prefixes: &[&str]) {
        let is_dropped = |key: &str| prefixes.iter().any(|prefix| key.starts_with(prefix));
        self.parts
            .retain(|part| !key_of(part).is_some_and(is_dropped));
    }

    /// A text that is equal for styles that differ only in their order, or in settings that change nothing.
    pub(super) fn fingerprint(mut self, idle: &[&str]) -> String {
        let is_idle = |part: &str| idle.contains(&part) || part.ends_with("=default");
        self.parts.retain(|part| !is_idle(part));
        self.parts.sort();
        self.parts.dedup();
        self.parts.join(";").to_lowercase()
    }

    /// A text as the value of a cell with this style. draw.io takes a label that wraps for HTML too.
    pub(super) fn value(&self, text: &str) -> String {
        if self.has("html=1") || self.has("whiteSpace=wrap") {
            html_escape::encode_text(text).replace('\n', "<br>")
        } else {
            text.to_owned()
        }
    }
}

fn key_of(part: &str) -> Option<&str> {
    Some(part.split_once('=')?.0)
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for part in &self.parts {
            write!(f, "{part};")?;
        }
        Ok(())
    }
}
