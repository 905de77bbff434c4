//! One item of `nodes`.

use std::borrow::Cow;

use orthoext_model::{Coord, Size};
use orthoext_text::Font;

use crate::error::{ReadError, quoted};
use crate::syntax::json::{Object, Value, What};

/// What the style sheet makes of a built-in node with one line of text.
pub(super) const DEFAULT_SIZE: Size = Size {
    width: 150.0,
    height: 40.0,
};
/// Its padding and its border, on both sides together.
pub(super) const PADDING: f64 = 22.0;
pub(super) const FONT_SIZE: f64 = 12.0;

/// Version 12 has the first, and version 11 the second.
pub(super) const PARENT_KEYS: [&str; 2] = ["parentId", "parentNode"];

pub(super) struct FlowNode<'a> {
    pub(super) object: Object<'a>,
    pub(super) id: Cow<'a, str>,
    /// Its `type`.
    pub(super) kind: Cow<'a, str>,
    pub(super) label: Option<Cow<'a, str>>,
    pub(super) position: Option<Coord>,
    /// The point of it that `position` speaks of, in shares of its size.
    pub(super) origin: Coord,
    pub(super) width: Option<f64>,
    pub(super) height: Option<f64>,
    pub(super) font: Font,
    pub(super) parent_id: Option<Cow<'a, str>>,
    pub(super) is_hidden: bool,
}

impl<'a> FlowNode<'a> {
    pub(super) fn read(index: usize, value: Value<'a>) -> Result<Self, ReadError> {
        let object = value.object(&|| format!("node {index}"))?;
        let Some(id) = object.text("id")? else {
            return Err(value.error(format!("node {index} has no \"id\"; give it a string")));
        };
        let what = || format!("node {}", quoted(&id));
        object.reject_typos(&["position", "measured"], |value| value.is_object(), &what)?;
        let point = |key: &str| {
            let what = || format!("\"{key}\" of {}", what());
            object.get(key)?.map(|value| value.point(&what)).transpose()
        };
        let label = match object.inner("data")? {
            Some(data) => data.text("label")?,
            None => None,
        };
        let parent_id = object
            .text(PARENT_KEYS[0])?
            .or(object.text(PARENT_KEYS[1])?);
        Ok(Self {
            kind: object.text("type")?.unwrap_or("default".into()),
            label,
            position: point("position")?,
            origin: point("origin")?.unwrap_or_default(),
            width: length(&object, "width", "initialWidth", &what)?,
            height: length(&object, "height", "initialHeight", &what)?,
            font: Font::new(styled(&object, "style", "fontSize")?.unwrap_or(FONT_SIZE)),
            parent_id: parent_id.filter(|id| !id.is_empty()),
            is_hidden: is_hidden(&object)?,
            id,
            object,
        })
    }

    /// Whether React Flow itself draws it, and not a component of the application.
    pub(super) fn is_built_in(&self) -> bool {
        matches!(&*self.kind, "default" | "input" | "output" | "group")
    }

    pub(super) fn declared_size(&self) -> Option<Size> {
        Some(Size {
            width: self.width?,
            height: self.height?,
        })
    }

    /// What is not declared is that of a built-in node with this label.
    pub(super) fn size(&self) -> Size {
        let width = self.width.unwrap_or(DEFAULT_SIZE.width);
        let height = self.height.unwrap_or_else(|| {
            let label = self.label.as_deref().unwrap_or_default();
            let lines = self.font.wrapped(label, width - PADDING).lines().count();
            let line_height = (DEFAULT_SIZE.height - PADDING) * self.font.size() / FONT_SIZE;
            PADDING + line_height * lines.max(1) as f64
        });
        Size { width, height }
    }

    /// From its top left corner to its `position`.
    pub(super) fn anchor(&self, size: Size) -> Coord {
        Coord::from([self.origin.x * size.width, self.origin.y * size.height])
    }

    pub(super) fn stays_in_parent(&self) -> bool {
        matches!(self.object.text("extent"), Ok(Some(extent)) if extent == "parent")
    }

    /// The key under which it names its parent, if it does.
    pub(super) fn parent_key(&self) -> Option<&'static str> {
        let mut keys = PARENT_KEYS.into_iter();
        keys.find(|key| matches!(self.object.get(key), Ok(Some(_))))
    }
}

pub(super) fn is_hidden(object: &Object) -> Result<bool, ReadError> {
    Ok(object.get("hidden")?.is_some_and(|flag| flag.raw == "true"))
}

/// What the browser measured, or else what it was told.
fn length(object: &Object, key: &str, initial: &str, what: What) -> Result<Option<f64>, ReadError> {
    let number = |holder: &Object, key: &str| {
        let what = || format!("\"{key}\" of {}", what());
        let value = holder.get(key)?;
        value.map(|value| value.number(&what)).transpose()
    };
    // What is not on the screen measures 0.
    if let Some(measured) = object.inner("measured")?
        && let Some(length) = number(&measured, key)?.filter(|&length| length != 0.0)
    {
        return Ok(Some(length));
    }
    if let Some(length) = number(object, key)? {
        return Ok(Some(length));
    }
    Ok(styled(object, "style", key)?.or(number(object, initial)?))
}

/// A property of a style, if it is given in pixels.
pub(super) fn styled(object: &Object, style: &str, key: &str) -> Result<Option<f64>, ReadError> {
    let Some(style) = object.inner(style)? else {
        return Ok(None);
    };
    let text = style.text(key)?.unwrap_or_default();
    let pixels = text.trim().trim_end_matches("px").parse::<f64>().ok();
    Ok(pixels.filter(|pixels| pixels.is_finite()))
}
