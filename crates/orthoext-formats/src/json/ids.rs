//! How nodes are named: by a string, a number, one of networkx's tuples, or as in d3 by their place in the list.

use std::borrow::Cow;

use orthoext_model::NodeId;
use rustc_hash::FxHashMap;

use crate::error::{ReadError, quoted};
use crate::syntax::json::{Object, Value, What};

/// How a document refers to its nodes. What is added to it does likewise.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Naming {
    /// No node has an `id`. Each goes by its `name`, or else by its index.
    pub(super) lacks_ids: bool,
    /// A number at an end of an edge is an index into the list of nodes.
    pub(super) has_indices: bool,
}

/// The text of an id. A tuple is spelt as in Python.
pub(super) fn id_text<'a>(id: Value<'a>) -> Option<Cow<'a, str>> {
    if !id.is_array() {
        return id.scalar();
    }
    let mut parts = Vec::new();
    for item in id.items(&String::new).ok()? {
        let text = id_text(item).unwrap_or(item.raw.into());
        parts.push(if item.is_string() {
            format!("'{text}'")
        } else {
            text.into_owned()
        });
    }
    Some(format!("({})", parts.join(", ")).into())
}

/// The nodes that have been read.
#[derive(Default)]
pub(super) struct Directory<'a> {
    /// By whether the id is a string, and by its text.
    ids: FxHashMap<(bool, Cow<'a, str>), NodeId>,
    pub(super) naming: Naming,
    /// Where ids are numbers, a number that is none of them is a slip rather than an index.
    starts_with_number: bool,
}

impl<'a> Directory<'a> {
    /// Enters the next node, and returns its name.
    pub(super) fn add(&mut self, node: &Object<'a>) -> Result<Cow<'a, str>, ReadError> {
        let index = self.ids.len();
        let id = node.get("id")?;
        if index == 0 {
            self.naming.lacks_ids = id.is_none();
            let text = id.and_then(|id| id.scalar());
            self.starts_with_number = text.is_some_and(|text| text.parse::<f64>().is_ok());
        }
        if self.naming.lacks_ids && id.is_none() {
            return self.add_without_id(node);
        }
        let named = id.and_then(|id| Some((id, id_text(id)?)));
        let Some((id, name)) = named.filter(|_| !self.naming.lacks_ids) else {
            let culprit = if self.naming.lacks_ids { 0 } else { index };
            return Err(node.value.error(format!(
                "node {culprit} has no \"id\"; give it a string or an integer"
            )));
        };
        let key = (id.is_string(), name.clone());
        if self.ids.insert(key, NodeId::new(index)).is_some() {
            return Err(id.error(format!(
                "two nodes have the id {}; rename one",
                quoted(&name)
            )));
        }
        Ok(name)
    }

    fn add_without_id(&mut self, node: &Object<'a>) -> Result<Cow<'a, str>, ReadError> {
        let index = self.ids.len();
        let what = || format!("node {index}");
        node.reject_typos(&["id"], |value| value.scalar().is_some(), &what)?;
        let given = node.get("name")?.and_then(|name| name.scalar());
        let mut name = given.unwrap_or_else(|| index.to_string().into());
        while self.find(&name, true).is_some() {
            name = format!("{name} #{index}").into();
        }
        self.ids.insert((true, name.clone()), NodeId::new(index));
        Ok(name)
    }

    /// `1` and `"1"` stand for each other unless both are ids.
    pub(super) fn find(&self, name: &str, is_string: bool) -> Option<NodeId> {
        let find = |is_string: bool| self.ids.get(&(is_string, Cow::Borrowed(name))).copied();
        find(is_string).or_else(|| find(!is_string))
    }

    /// The first edge tells whether the edges count nodes or name them.
    pub(super) fn learn_from(&mut self, first_edge: &Object) -> Result<(), ReadError> {
        let Some(source) = first_edge.get("source")? else {
            return Ok(());
        };
        self.naming.has_indices = if self.naming.lacks_ids {
            !source.is_string()
        } else {
            let is_index = source.raw.parse::<usize>().is_ok();
            is_index && !self.starts_with_number && self.find(source.raw, false).is_none()
        };
        Ok(())
    }

    /// The node that an edge names.
    pub(super) fn end(&self, edge: &Object, key: &str, what: What) -> Result<NodeId, ReadError> {
        let mut value = edge.get(key)?.ok_or_else(|| {
            edge.value
                .error(format!("{} has no \"{key}\"; give a node's id", what()))
        })?;
        let mut may_be_index = self.naming.has_indices;
        // d3 replaces the id by the node itself.
        if value.is_object() {
            let node = value.object(what)?;
            let index = node.get("index")?;
            may_be_index = self.naming.lacks_ids && index.is_some();
            let reference = if self.naming.lacks_ids {
                index.or(node.get("name")?)
            } else {
                node.get("id")?
            };
            value = reference.unwrap_or(value);
        }
        if may_be_index && let Ok(index) = value.raw.parse::<usize>() {
            let count = self.ids.len();
            if index >= count {
                return Err(value.error(format!(
                    "{} has the {key} {index}, but the {count} nodes count from 0; add the node, or mend the index",
                    what()
                )));
            }
            return Ok(NodeId::new(index));
        }
        let name = id_text(value).unwrap_or(value.raw.into());
        self.find(&name, value.is_string()).ok_or_else(|| {
            value.error(format!(
                "{} has the {key} {}, which is no node's id; add the node, or mend the id",
                what(),
                quoted(&name)
            ))
        })
    }
}
