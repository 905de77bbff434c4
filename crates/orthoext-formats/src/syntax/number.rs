//! Numbers as text.

use std::fmt;

use orthoext_model::LARGEST_COORDINATE;

use crate::error::{ReadError, quoted};

/// The sizes that are written without an exponent. Up to the end, every integer is exact.
const PLAIN_RANGE: std::ops::Range<f64> = 1e-6..9e15;

/// A corner or an offset may exceed the range of coordinates, which is checked once the drawing is read.
const LARGEST_NUMBER: f64 = 4.0 * LARGEST_COORDINATE;

/// Reads a decimal number. `what` names it in a message.
pub(crate) fn parse(
    text: &str,
    offset: usize,
    what: impl FnOnce() -> String,
) -> Result<f64, ReadError> {
    let cause = match text.trim().parse::<f64>() {
        Ok(value) if value.abs() <= LARGEST_NUMBER => return Ok(value),
        Ok(value) if !value.is_nan() => "is out of range; keep it within ±1e300",
        _ if is_number_with_comma(text) => {
            "has a comma, which may be a decimal point or part thousands; write it like 1234.5"
        }
        _ => "is not a number; write it like 1234.5",
    };
    Err(ReadError::content(
        offset,
        format!("{}, {}, {cause}", what(), quoted(text)),
    ))
}

fn is_number_with_comma(text: &str) -> bool {
    let with_point = text.replacen(',', ".", 1);
    with_point.trim().parse::<f64>().is_ok_and(f64::is_finite)
}

/// The shortest text that reads back as the same number, with an exponent only where that saves many digits.
pub(crate) struct Number(pub(crate) f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        let value = self.0 + 0.0;
        if value == 0.0 || PLAIN_RANGE.contains(&value.abs()) {
            write!(f, "{value}")
        } else {
            write!(f, "{value:e}")
        }
    }
}
