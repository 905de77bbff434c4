//! The attributes of a node, an edge or a graph.

use std::rc::Rc;

use super::tokens::Token;

#[derive(Clone)]
pub(super) struct Attribute {
    pub(super) key: Token,
    pub(super) value: Token,
}

/// Attributes in the order in which they were set. The last one counts.
#[derive(Clone, Default)]
pub(super) struct Attributes {
    pub(super) inherited: Rc<Vec<Attribute>>,
    pub(super) own: Vec<Attribute>,
}

impl Attributes {
    pub(super) fn inheriting(defaults: &Rc<Vec<Attribute>>, own: Vec<Attribute>) -> Self {
        Self {
            inherited: Rc::clone(defaults),
            own,
        }
    }

    /// An empty value unsets an attribute, except that a label may be empty.
    pub(super) fn get(&self, key: &str) -> Option<&Token> {
        let value = self
            .get_own(key)
            .or_else(|| last_value(&self.inherited, key))?;
        (key == "label" || !value.text.is_empty()).then_some(value)
    }

    /// The value that the item itself sets, even if that is empty.
    pub(super) fn get_own(&self, key: &str) -> Option<&Token> {
        last_value(&self.own, key)
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        self.get(key).map(|value| value.text.as_str())
    }
}

fn last_value<'a>(list: &'a [Attribute], key: &str) -> Option<&'a Token> {
    let last = list.iter().rfind(|attribute| attribute.key.text == key)?;
    Some(&last.value)
}
