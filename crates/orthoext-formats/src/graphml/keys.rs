//! Keys, which declare the data that nodes and edges may have.

use rustc_hash::FxHashSet;

use crate::ReadError;
use crate::error::quoted;
use crate::syntax::xml::{Element, children};

pub(super) struct Keys<'a> {
    pub(super) root: Element<'a>,
    all: Vec<Element<'a>>,
}

impl<'a> Keys<'a> {
    /// Keys for different domains may share an id.
    pub(super) fn of(root: Element<'a>) -> Result<Self, ReadError> {
        let all: Vec<Element> = children(root, "key").collect();
        let mut seen = FxHashSet::default();
        for key in &all {
            if let Some(id) = key.attribute("id")
                && !seen.insert((key.attribute("for"), id))
            {
                let message = format!("two keys have the id {}; rename one", quoted(id));
                return Err(ReadError::content(key.range().start, message));
            }
        }
        Ok(Self { root, all })
    }

    pub(super) fn is_yed(&self) -> bool {
        self.declares("node", "nodegraphics")
    }

    pub(super) fn declares(&self, domain: &str, name: &str) -> bool {
        self.ids(domain, name).next().is_some()
    }

    /// The keys with this name or yEd type, in any case. networkx declares one for each type of value.
    fn ids(&self, domain: &str, name: &str) -> impl Iterator<Item = &'a str> {
        self.all
            .iter()
            .filter(move |key| is_named(key, name) && is_for(key, domain))
            .filter_map(|key| key.attribute("id"))
    }

    fn with_id(&self, id: &str) -> Option<&Element<'a>> {
        self.all.iter().find(|key| key.attribute("id") == Some(id))
    }

    /// The first key with this name whose type can hold the content.
    pub(super) fn id_for(&self, domain: &str, name: &str, content: &str) -> Option<&'a str> {
        self.ids(domain, name).find(|id| {
            let kind = self.with_id(id).and_then(|key| key.attribute("attr.type"));
            !matches!(kind, Some("int" | "long")) || content.parse::<i32>().is_ok()
        })
    }

    /// Whether an id is that of a key with this name, for elements such as `owner`.
    fn means(&self, id: &str, owner: Element, name: &str) -> bool {
        self.ids(owner.tag_name().name(), name).any(|own| own == id)
    }

    /// A key that is not declared is taken for a name.
    pub(super) fn data(&self, owner: Element<'a>, name: &str) -> Option<Element<'a>> {
        let is_wanted = |id: &str| {
            self.means(id, owner, name)
                || (id.eq_ignore_ascii_case(name) && self.with_id(id).is_none())
        };
        children(owner, "data").find(|data| data.attribute("key").is_some_and(is_wanted))
    }

    /// The text of some data, or else its key's default, and where that is in the file.
    pub(super) fn text(&self, owner: Element<'a>, name: &str) -> Option<(&'a str, usize)> {
        let data = self
            .data(owner, name)
            .or_else(|| self.default(owner, name))?;
        Some((data.text().unwrap_or_default(), data.range().start))
    }

    fn default(&self, owner: Element<'a>, name: &str) -> Option<Element<'a>> {
        let is_wanted = |id: &str| self.means(id, owner, name);
        let key = self
            .all
            .iter()
            .find(|key| key.attribute("id").is_some_and(is_wanted))?;
        children(*key, "default").find(|default| default.text().is_some())
    }
}

fn is_named(key: &Element, name: &str) -> bool {
    let own = key
        .attribute("yfiles.type")
        .or(key.attribute("attr.name"))
        .or(key.attribute("id"));
    own.is_some_and(|own| own.eq_ignore_ascii_case(name))
}

fn is_for(key: &Element, domain: &str) -> bool {
    key.attribute("for")
        .is_none_or(|own| own == domain || own == "all")
}
