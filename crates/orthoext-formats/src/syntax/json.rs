//! JSON values that know where they stand in their text. serde_json parses them, one level at a time.
//! Text that is not strict JSON may be read as [`relaxed`].

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use orthoext_model::Coord;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use smallvec::SmallVec;

use super::splice::range_in;
use super::{number, relaxed};
use crate::error::{ReadError, quoted};
use crate::limits::DEEPEST_NESTING;

/// A value whose syntax has been checked.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    pub(super) text: &'a str,
    pub(crate) raw: &'a str,
    pub(super) is_relaxed: bool,
}

pub(crate) struct Object<'a> {
    pub(crate) value: Value<'a>,
    members: Members<'a>,
}

/// Names a value in a message. It is called only when there is one to write.
pub(crate) type What<'a> = &'a dyn Fn() -> String;

impl<'a> Value<'a> {
    /// The value that an earlier parse found here.
    pub(crate) fn at(text: &'a str, range: Range<usize>) -> Self {
        Self {
            text,
            raw: &text[range],
            is_relaxed: false,
        }
    }

    /// Another value of the same document.
    fn with_raw(self, raw: &'a str) -> Self {
        Self { raw, ..self }
    }

    /// Whether its document is not strict JSON.
    pub(crate) fn is_relaxed(&self) -> bool {
        self.is_relaxed
    }

    pub(crate) fn range(&self) -> Range<usize> {
        range_in(self.text, self.raw)
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::content(self.range().start, message)
    }

    pub(crate) fn is_array(&self) -> bool {
        self.raw.starts_with('[')
    }

    pub(crate) fn is_object(&self) -> bool {
        self.raw.starts_with('{')
    }

    pub(crate) fn is_string(&self) -> bool {
        self.raw.starts_with(['"', '\''])
    }

    fn parse<T: Deserialize<'a>>(&self) -> Result<T, ReadError> {
        serde_json::from_str(self.raw).map_err(|error| {
            let lines = self
                .raw
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            let offset = self.range().start
                + lines.map(str::len).sum::<usize>()
                + error.column().saturating_sub(1);
            if error.is_eof() {
                ReadError::cut_off(offset, "JSON")
            } else {
                syntax_error(self.text, offset, &error)
            }
        })
    }

    pub(crate) fn object(&self, what: What) -> Result<Object<'a>, ReadError> {
        if !self.is_object() {
            return Err(self.error(format!(
                "{} is {}; it must be an object, {{…}}",
                what(),
                quoted(self.raw)
            )));
        }
        let members = if self.is_relaxed {
            let entries = relaxed::entries(self.raw)?.into_iter();
            let member =
                |entry: relaxed::Entry<'a>| (Key(relaxed::unquoted(entry.key)), Raw(entry.value));
            Members(entries.map(member).collect())
        } else {
            self.parse()?
        };
        Ok(Object {
            value: *self,
            members,
        })
    }

    pub(crate) fn items(
        &self,
        what: What,
    ) -> Result<impl ExactSizeIterator<Item = Self> + Clone + use<'a>, ReadError> {
        if !self.is_array() {
            return Err(self.error(format!(
                "{} is {}; it must be a list, […]",
                what(),
                quoted(self.raw)
            )));
        }
        let items: Vec<Raw> = if self.raw == "[]" {
            Vec::new()
        } else if self.is_relaxed {
            let entries = relaxed::entries(self.raw)?.into_iter();
            entries.map(|entry| Raw(entry.value)).collect()
        } else {
            self.parse()?
        };
        let list = *self;
        Ok(items.into_iter().map(move |item| list.with_raw(item.0)))
    }

    /// A string's content, or a number's digits.
    pub(crate) fn scalar(&self) -> Option<Cow<'a, str>> {
        match self.raw.as_bytes().first()? {
            b'{' | b'[' => None,
            _ if self.is_relaxed => match self.raw {
                "true" | "false" | "null" | "undefined" => None,
                word => Some(relaxed::unquoted(word)),
            },
            b'"' if !self.raw.contains('\\') => Some(self.raw[1..self.raw.len() - 1].into()),
            b'"' => self.parse::<String>().ok().map(Cow::Owned),
            b'-' | b'0'..=b'9' => Some(self.raw.into()),
            _ => None,
        }
    }

    /// A number, also if it is written as a string.
    pub(crate) fn number(&self, what: What) -> Result<f64, ReadError> {
        number::parse(
            &self.scalar().unwrap_or(self.raw.into()),
            self.range().start,
            what,
        )
    }

    /// A point, as a list or as an object.
    pub(crate) fn point(&self, what: What) -> Result<Coord, ReadError> {
        let wrong = || {
            self.error(format!(
                "{} is {}; it must be a point, [x, y]",
                what(),
                quoted(self.raw)
            ))
        };
        if self.is_object() {
            return self
                .object(what)?
                .pair(["x", "y"], what)?
                .map(Coord::from)
                .ok_or_else(wrong);
        }
        let mut numbers = self.items(what).map_err(|_| wrong())?;
        match (numbers.next(), numbers.next(), numbers.next()) {
            (Some(x), Some(y), None) => Ok(Coord {
                x: x.number(what)?,
                y: y.number(what)?,
            }),
            _ => Err(wrong()),
        }
    }

    /// Brackets inside strings do not count.
    fn check_depth(&self) -> Result<(), ReadError> {
        let mut depth = 0usize;
        let mut is_in_string = false;
        let mut is_escaped = false;
        for (index, byte) in self.raw.bytes().enumerate() {
            match byte {
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = true,
                b'"' => is_in_string = !is_in_string,
                b'[' | b'{' if !is_in_string && depth == DEEPEST_NESTING => {
                    return Err(ReadError::too_deep(self.range().start + index));
                }
                b'[' | b'{' if !is_in_string => depth += 1,
                b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Ok(())
    }
}

impl<'a> Object<'a> {
    /// The object that a whole text is.
    pub(crate) fn root(text: &'a str) -> Result<Self, ReadError> {
        let value = Value {
            text,
            raw: text.trim(),
            is_relaxed: false,
        };
        if value.raw.starts_with(['/', '#']) {
            return Err(ReadError::syntax(value.range().start, NO_COMMENTS));
        }
        value.check_depth()?;
        value.object(&|| "the document".to_owned())
    }

    /// The same, but the text may be relaxed JSON. If it is neither, the reading that got further says why.
    pub(crate) fn lenient_root(text: &'a str) -> Result<Self, ReadError> {
        let strict_error = match Self::root(text) {
            Ok(root) => return Ok(root),
            Err(error) => error,
        };
        let place = |error: &ReadError| error.clone().located_in(text).place();
        match relaxed::document(text) {
            Ok(raw) => Value {
                text,
                raw,
                is_relaxed: true,
            }
            .object(&|| "the document".to_owned()),
            Err(error) if place(&error) > place(&strict_error) => Err(error),
            Err(_) => Err(strict_error),
        }
    }

    pub(crate) fn members(&self) -> impl DoubleEndedIterator<Item = (&str, Value<'a>)> + Clone {
        let members = self.members.0.iter();
        members.map(|(key, raw)| (key.0.as_ref(), self.value.with_raw(raw.0)))
    }

    /// The items of a member. An absent one has none.
    pub(crate) fn list(&self, key: &str) -> Result<Vec<Value<'a>>, ReadError> {
        match self.get(key)? {
            Some(list) => Ok(list.items(&|| format!("\"{key}\""))?.collect()),
            None => Ok(Vec::new()),
        }
    }

    /// A member's text, if it is a string or a number.
    pub(crate) fn text(&self, key: &str) -> Result<Option<Cow<'a, str>>, ReadError> {
        Ok(self.get(key)?.and_then(|value| value.scalar()))
    }

    /// A member, if it is an object.
    pub(crate) fn inner(&self, key: &str) -> Result<Option<Self>, ReadError> {
        let value = self.get(key)?.filter(Value::is_object);
        value.map(|value| value.object(&String::new)).transpose()
    }

    /// A member's value, unless it is absent or null.
    pub(crate) fn get(&self, key: &str) -> Result<Option<Value<'a>>, ReadError> {
        let mut found = self
            .members()
            .filter(|&(other, _)| other == key)
            .map(|(_, value)| value);
        match (found.next(), found.next()) {
            (_, Some(second)) => {
                Err(second.error(format!("{} is given twice; keep one", quoted(key))))
            }
            (first, None) => Ok(first.filter(|value| !matches!(value.raw, "null" | "undefined"))),
        }
    }

    /// Two numbers that go together.
    pub(crate) fn pair(&self, keys: [&str; 2], what: What) -> Result<Option<[f64; 2]>, ReadError> {
        let number = |value: Value, key: &str| value.number(&|| format!("\"{key}\" of {}", what()));
        let (given, absent) = match (self.get(keys[0])?, self.get(keys[1])?) {
            (Some(first), Some(second)) => {
                return Ok(Some([number(first, keys[0])?, number(second, keys[1])?]));
            }
            (None, None) => return Ok(None),
            (Some(_), None) => (keys[0], keys[1]),
            (None, Some(_)) => (keys[1], keys[0]),
        };
        self.reject_typos(&keys, |value| value.scalar().is_some(), what)?;
        Err(self.value.error(format!(
            "{} has \"{given}\" but no \"{absent}\"; give both or neither",
            what()
        )))
    }

    /// Fails if a member that is not there seems to be misspelt.
    pub(crate) fn reject_typos(
        &self,
        wanted: &[&str],
        looks_right: impl Fn(Value) -> bool,
        what: What,
    ) -> Result<(), ReadError> {
        for (key, value) in self.members() {
            if wanted.contains(&key) || !looks_right(value) {
                continue;
            }
            let is_absent = |meant: &str| self.members().all(|(other, _)| other != meant);
            if let Some(meant) = wanted
                .iter()
                .find(|meant| resembles(key, meant) && is_absent(meant))
            {
                return Err(value.error(format!(
                    "{} has {} but no \"{meant}\"; rename it if that is meant",
                    what(),
                    quoted(key)
                )));
            }
        }
        Ok(())
    }
}

/// Whether a text begins like JSON, maybe after comments.
pub(crate) fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('[') || relaxed::past_comments(text).starts_with('{')
}

const NO_COMMENTS: &str = "JSON has no comments; remove this one";

/// Names what other languages allow and JSON does not.
fn syntax_error(text: &str, offset: usize, error: &serde_json::Error) -> ReadError {
    let rest = text.get(offset..).unwrap_or_default();
    let cause = error.to_string();
    let message = match rest.as_bytes() {
        [b'/' | b'#', ..] => NO_COMMENTS.to_owned(),
        [b'N', b'a', b'N', ..] | [b'I', b'n', b'f', ..] => {
            "JSON has no NaN or Infinity; write a number or null".to_owned()
        }
        _ => format!(
            "this is not valid JSON ({}); mend it here",
            cause.split(" at line ").next().unwrap_or_default()
        ),
    };
    ReadError::syntax(offset, message)
}

/// Whether a key differs from a known one only in case and punctuation, or by one slip.
fn resembles(key: &str, known: &str) -> bool {
    /// A shorter key is one slip away from too many others.
    const SHORTEST_WITH_SLIP: usize = 5;
    const MOST_LENGTH_DIFFERENCE: usize = 2;
    /// Words in their own right that are one slip away from "height" or "nodes".
    const OTHER_WORDS: [&str; 4] = ["weight", "notes", "modes", "codes"];
    let plain = |word: &str| {
        word.chars()
            .filter(|c| c.is_alphanumeric())
            .flat_map(char::to_lowercase)
            .collect::<String>()
    };
    if key.len().abs_diff(known.len()) > MOST_LENGTH_DIFFERENCE || key.starts_with('_') {
        return false;
    }
    let key = plain(key);
    let known = plain(known);
    key == known
        || (known.len() >= SHORTEST_WITH_SLIP
            && !OTHER_WORDS.contains(&key.as_str())
            && strsim::osa_distance(&key, &known) == 1)
}

pub(crate) fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

/// An object on one line, of the members that have a value.
pub(crate) fn object<'a>(members: impl IntoIterator<Item = (&'a str, Option<String>)>) -> String {
    let members = members
        .into_iter()
        .filter_map(|(key, json)| Some(format!("\"{key}\": {}", json?)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
}

#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

/// A value's text.
#[derive(Clone, Copy)]
struct Raw<'a>(&'a str);

impl<'a> Deserialize<'a> for Raw<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(<&RawValue>::deserialize(deserializer)?.get()))
    }
}

/// An object's members in order, with repeats.
#[derive(Default)]
struct Members<'a>(SmallVec<[(Key<'a>, Raw<'a>); 6]>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
