//! GraphML, in two dialects: yEd's, and plain with `x`, `y`, `width`, `height` and `bends` as data.

mod plain;
mod read;
mod write;
mod yed;

use roxmltree::Document;
use rustc_hash::FxHashSet;

pub(crate) use self::write::write;
use crate::ReadError;
use crate::error::quoted;
use crate::import::{Import, Imported};
use crate::syntax::xml::{Element, children};

type Graph<'a> = Import<Element<'a>, Element<'a>>;

pub(crate) fn read(tree: &Document) -> Result<Imported, ReadError> {
    let keys = Keys::of(tree.root_element())?;
    read::graph(&keys)?.finish(keys.is_yed().then_some(yed::USUAL_SIZE))
}

/// The declarations of data.
struct Keys<'a> {
    root: Element<'a>,
    all: Vec<Element<'a>>,
}

impl<'a> Keys<'a> {
    fn of(root: Element<'a>) -> Result<Self, ReadError> {
        let (all, mut seen): (Vec<Element>, _) =
            (children(root, "key").collect(), FxHashSet::default());
        let domain_and_id = |key: &Element<'a>| Some((key.attribute("for"), key.attribute("id")?));
        match all
            .iter()
            .find_map(|key| Some((key, domain_and_id(key).filter(|&own| !seen.insert(own))?.1)))
        {
            Some((key, id)) => Err(ReadError::content(
                key.range().start,
                format!("two keys have the id {}; rename one", quoted(id)),
            )),
            None => Ok(Self { root, all }),
        }
    }

    fn is_yed(&self) -> bool {
        self.ids("node", "nodegraphics").next().is_some()
    }

    /// The keys with this name or yEd type, in any case. networkx declares one for each type of value.
    fn ids(&self, domain: &str, name: &str) -> impl Iterator<Item = &'a str> {
        let is_named = move |key: &&Element| {
            let own = key
                .attribute("yfiles.type")
                .or(key.attribute("attr.name"))
                .or(key.attribute("id"));
            own.is_some_and(|own| own.eq_ignore_ascii_case(name))
                && key
                    .attribute("for")
                    .is_none_or(|d| d == domain || d == "all")
        };
        self.all
            .iter()
            .filter(is_named)
            .filter_map(|key| key.attribute("id"))
    }

    /// A key that is not declared is taken for a name.
    fn data(&self, owner: Element<'a>, name: &str) -> Option<Element<'a>> {
        let is_undeclared = |id: &str| self.all.iter().all(|key| key.attribute("id") != Some(id));
        let is_wanted = |key: &str| {
            self.ids(owner.tag_name().name(), name).any(|id| id == key)
                || (key.eq_ignore_ascii_case(name) && is_undeclared(key))
        };
        children(owner, "data").find(|data| data.attribute("key").is_some_and(is_wanted))
    }

    /// The text of some data, or else its key's default.
    fn text(&self, owner: Element<'a>, name: &str) -> Option<(&'a str, usize)> {
        let declares = |key: &&Element| {
            self.ids(owner.tag_name().name(), name)
                .any(|id| key.attribute("id") == Some(id))
        };
        let default = || {
            children(*self.all.iter().find(declares)?, "default")
                .find(|default| default.text().is_some())
        };
        self.data(owner, name)
            .or_else(default)
            .map(|data| (data.text().unwrap_or_default(), data.range().start))
    }
}
