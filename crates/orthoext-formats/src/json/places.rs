//! Where the reader found things, which saves the writer from parsing the whole text again.

use std::ops::Range;

use super::ids::Naming;
use crate::error::WriteError;
use crate::syntax::json::{Object, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    pub(super) nodes: List,
    pub(super) edges: List,
    /// The members of the document: each key, and where its value is.
    pub(super) members: Vec<(String, Range<usize>)>,
    pub(super) naming: Naming,
}

impl Places {
    /// Where the value of one of the document's members is.
    pub(super) fn member(&self, key: &str) -> Option<Range<usize>> {
        let (_, range) = self.members.iter().rfind(|(other, _)| other == key)?;
        Some(range.clone())
    }
}

/// Where a list and its items are in the text.
#[derive(Clone, Debug, Default)]
pub(super) struct List {
    /// `None` if the document has no such list.
    pub(super) whole: Option<Range<usize>>,
    /// The limit on a document's size lets 32 bits do.
    pub(super) items: Vec<Range<u32>>,
}

impl List {
    pub(super) fn item(&self, index: usize) -> Option<Range<usize>> {
        let range = self.items.get(index)?;
        Some(range.start as usize..range.end as usize)
    }

    pub(super) fn object<'a>(&self, text: &'a str, index: usize) -> Result<Object<'a>, WriteError> {
        let place = self.item(index).ok_or(WriteError::NotAnEdit)?;
        Ok(Value::at(text, place).object(&String::new)?)
    }

    pub(super) fn last_item(&self) -> Option<Range<usize>> {
        self.item(self.items.len().checked_sub(1)?)
    }
}
