//! The attributes of a node, an edge or a graph.

use std::rc::Rc;

use super::tokens::{Kind, Token};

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

    /// A number that only affects the look. Like Graphviz, this passes over anything else.
    pub(super) fn decimal(&self, key: &str) -> Option<f64> {
        let number: f64 = self.text(key)?.trim().parse().ok()?;
        number.is_finite().then_some(number)
    }

    pub(super) fn is_true(&self, key: &str) -> bool {
        let text = self.text(key).unwrap_or_default();
        let is_word = |word: &str| text.eq_ignore_ascii_case(word);
        is_word("true") || is_word("yes") || text.parse().is_ok_and(|number: i64| number != 0)
    }

    pub(super) fn has_style(&self, word: &str) -> bool {
        let mut words = self.text("style").unwrap_or_default().split([',', ' ']);
        words.any(|other| other == word)
    }

    pub(super) fn is_invisible(&self) -> bool {
        self.has_style("invis") || self.has_style("invisible")
    }

    /// All that were set, in that order.
    pub(super) fn all(&self) -> impl Iterator<Item = &Attribute> {
        self.inherited.iter().chain(&self.own)
    }

    /// Sets a value that is not in the file.
    pub(super) fn set(&mut self, key: &str, value: &str) {
        let [key, value] = [key, value].map(|text| Token {
            range: 0..0,
            text: text.to_owned(),
            kind: Kind::Quoted,
        });
        self.overwrite(&[Attribute { key, value }]);
    }

    /// Sets these, and forgets the values that they replace.
    pub(super) fn overwrite(&mut self, added: &[Attribute]) {
        overwrite(&mut self.own, added);
    }
}

fn last_value<'a>(list: &'a [Attribute], key: &str) -> Option<&'a Token> {
    let last = list.iter().rfind(|attribute| attribute.key.text == key)?;
    Some(&last.value)
}

pub(super) fn overwrite(list: &mut Vec<Attribute>, added: &[Attribute]) {
    list.retain(|old| added.iter().all(|new| new.key.text != old.key.text));
    list.extend_from_slice(added);
}
