//! Shifting by whole numbers, digit by digit. In floating point, a shift and its inverse would not cancel.

use orthoext_model::Coord;

use crate::syntax::json::Value;
use crate::syntax::number::Number;

/// The member of the root that says how far all its content has been shifted, to keep it from being negative.
pub(super) const SHIFT_KEY: &str = "orthoext_shift";

/// The sums of an object's `x` and `y` and a shift, as JSON. `old` is how those two read.
pub(super) fn shifted(object: Value, old: Coord, shift: Coord) -> [String; 2] {
    let sum = |key: &str, old: f64, shift: f64| {
        let exact = || {
            let digits = object.object(&String::new).ok()?.text(key).ok()??;
            decimal_sum(&digits, shift)
        };
        exact().unwrap_or_else(|| Number(old + shift).to_string())
    };
    [sum("x", old.x, shift.x), sum("y", old.y, shift.y)]
}

/// `None` if the number has an exponent or too many digits, or if the shift is not whole.
fn decimal_sum(number: &str, shift: f64) -> Option<String> {
    let (whole, fraction) = number.split_once('.')?;
    let decimals = fraction.len();
    let scale = 10_i128.checked_pow(u32::try_from(decimals).ok()?)?;
    let number: i128 = format!("{whole}{fraction}").parse().ok()?;
    let shift: i128 = shift.to_string().parse().ok()?;
    let sum = number.checked_add(shift.checked_mul(scale)?)?;
    let sign = if sum < 0 { "-" } else { "" };
    let size = sum.checked_abs()?;
    Some(format!(
        "{sign}{}.{:0decimals$}",
        size / scale,
        size % scale
    ))
}
