//! Numbers, points and boxes as DOT spells them. The drawing's y is the negative of the file's.
//!
//! Reading takes `0.0 - y`, since `-y` would turn a zero into a negative zero.

use orthoext_model::{Coord, Rect};

use super::attributes::{Attribute, Attributes};
use super::tokens::Token;
use crate::ReadError;
use crate::error::quoted;
use crate::labels::tidy;
use crate::syntax::number::{self, Number};

/// In points.
pub(super) const INCH: f64 = 72.0;
/// A short decimal has at most six places.
const SHORT_DECIMAL_SCALE: f64 = 1e6;

fn numbers(value: &Token, text: &str, what: &str) -> Result<Vec<f64>, ReadError> {
    text.trim()
        .trim_end_matches('!')
        .split(',')
        .map(|part| {
            number::parse(part, value.range.start, || {
                format!("a number in \"{what}\"")
            })
        })
        .collect()
}

pub(super) fn point(value: &Token, text: &str, what: &str) -> Result<Coord, ReadError> {
    match numbers(value, text, what)?[..] {
        [x, y] | [x, y, _] => Ok(Coord { x, y: 0.0 - y }),
        _ => Err(ReadError::content(
            value.range.start,
            format!(
                "\"{what}\" has {}, which is no point; write it as x,y",
                quoted(text)
            ),
        )),
    }
}

/// The value of `pos`. A misspelt key is refused, as the item would silently count as missing.
pub(super) fn position(attributes: &Attributes) -> Result<Option<&Token>, ReadError> {
    if let Some(value) = attributes.get("pos") {
        return Ok(Some(value));
    }
    for Attribute { key, .. } in &attributes.own {
        let lowercase = key.text.to_lowercase();
        if key.text != "pos" && matches!(lowercase.as_str(), "pos" | "position" | "pso" | "poss") {
            let message = format!(
                "\"{}\" is not read; rename it to \"pos\" if that is meant",
                key.text
            );
            return Err(ReadError::content(key.range.start, message));
        }
    }
    Ok(None)
}

pub(super) fn number(attributes: &Attributes, key: &str) -> Result<Option<f64>, ReadError> {
    attributes
        .get(key)
        .map(|value| number::parse(&value.text, value.range.start, || format!("\"{key}\"")))
        .transpose()
}

/// A size that was a short decimal in points is one again, even if Graphviz has cut it to five digits in inches.
pub(super) fn inches_to_points(inches: f64) -> f64 {
    let points = inches * INCH;
    let hundredths = tidy(points);
    if format!("{:.4e}", hundredths / INCH).parse() == Ok(inches) {
        return hundredths;
    }
    let rounded = (points * SHORT_DECIMAL_SCALE).round() / SHORT_DECIMAL_SCALE;
    if rounded / INCH == inches {
        rounded
    } else {
        points
    }
}

pub(super) fn bounding_box(attributes: &Attributes) -> Result<Option<Rect>, ReadError> {
    let Some(value) = attributes.get("bb") else {
        return Ok(None);
    };
    let [left, bottom, right, top] = numbers(value, &value.text, "bb")?[..] else {
        return Err(ReadError::content(
            value.range.start,
            "\"bb\" must have four numbers; mend or remove it",
        ));
    };
    Ok(Some(Rect::new((left, 0.0 - top), (right, 0.0 - bottom))))
}

pub(super) fn written_point(at: Coord) -> String {
    format!("{},{}", Number(at.x), Number(-at.y))
}

pub(super) fn written_bounding_box(extent: Rect) -> String {
    let (min, max) = (extent.min(), extent.max());
    format!(
        "\"{},{}\"",
        written_point(Coord { y: max.y, ..min }),
        written_point(Coord { y: min.y, ..max })
    )
}
