//! Node-link JSON, orthoext's own format.

mod claims;
mod read;
mod write;

use std::ops::Range;

use orthoext_model::{Role, Side};

pub use self::claims::Claims;
pub(crate) use self::claims::claims;
pub(crate) use self::read::read;
pub(crate) use self::write::write;

/// The JSON Schema of node-link JSON: of an instance, and of an answer.
pub const JSON_SCHEMA: &str = include_str!("../../orthoext.schema.json");

const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Top, Side::Bottom];
/// The key has a prefix because many graphs have roles of their own.
const ROLE_KEY: &str = "orthoext_role";
const ROLES: [(Role, &str); 4] = [
    (Role::Group, "group"),
    (Role::Text, "text"),
    (Role::LooseEnd, "loose_end"),
    (Role::Hidden, "hidden"),
];

/// Where a list and its items are in the text.
#[derive(Clone, Debug, Default)]
struct List {
    whole: Option<Range<usize>>,
    items: Vec<Range<u32>>,
}

impl List {
    fn item(&self, index: usize) -> Option<Range<usize>> {
        self.items
            .get(index)
            .map(|range| range.start as usize..range.end as usize)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    nodes: List,
    edges: List,
    /// The members of the document: each key, and where its value is.
    members: Vec<(String, Range<usize>)>,
}
