//! GraphML, in two dialects: yEd's, and plain with `x`, `y`, `width`, `height` and `bends` as data.

mod plain;
mod read;
mod write;
mod yed;

use roxmltree::Document;

pub(crate) use self::write::write;
use crate::ReadError;
use crate::import::{Import, Imported};
use crate::syntax::xml::{Element, children};

type Graph<'a> = Import<Element<'a>, Element<'a>>;

pub(crate) fn read(tree: &Document) -> Result<Imported, ReadError> {
    let keys = Keys::of(tree.root_element());
    read::graph(&keys)?.finish(keys.is_yed().then_some(yed::USUAL_SIZE))
}

/// The declarations of data.
struct Keys<'a> {
    root: Element<'a>,
    all: Vec<Element<'a>>,
}

impl<'a> Keys<'a> {
    fn of(root: Element<'a>) -> Self {
        Self { root, all: children(root, "key").collect() }
    }

    fn is_yed(&self) -> bool {
        self.ids("node", "nodegraphics").next().is_some()
    }

    /// The keys with this name or yEd type, in any case. networkx declares one for each type of value.
    fn ids(&self, domain: &str, name: &str) -> impl Iterator<Item = &'a str> {
        let is_named = move |key: &&Element| {
            let own = key.attribute("yfiles.type").or(key.attribute("attr.name")).or(key.attribute("id"));
            own.is_some_and(|own| own.eq_ignore_ascii_case(name))
                && key.attribute("for").is_none_or(|d| d == domain || d == "all")
        };
        self.all.iter().filter(is_named).filter_map(|key| key.attribute("id"))
    }

    fn data(&self, owner: Element<'a>, name: &str) -> Option<Element<'a>> {
        let is_wanted = |data: &Element| {
            data.attribute("key").is_some_and(|key| self.ids(owner.tag_name().name(), name).any(|id| id == key))
        };
        children(owner, "data").find(is_wanted)
    }

    /// The text of some data, or else its key's default.
    fn text(&self, owner: Element<'a>, name: &str) -> Option<(&'a str, usize)> {
        let declares =
            |key: &&Element| self.ids(owner.tag_name().name(), name).any(|id| key.attribute("id") == Some(id));
        let default = || children(*self.all.iter().find(declares)?, "default").find(|default| default.text().is_some());
        self.data(owner, name).or_else(default).map(|data| (data.text().unwrap_or_default(), data.range().start))
    }
}
