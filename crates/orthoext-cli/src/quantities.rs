//! Times, lengths and prices in the arguments.

use orthoext::LARGEST_COORDINATE;

pub(crate) fn seconds(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(seconds),
        _ => Err("give a number of seconds, such as 10 or 0.5"),
    }
}

pub(crate) fn length(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(length) if (0.0..=LARGEST_COORDINATE).contains(&length) => Ok(length),
        _ => Err("give a distance of 0 or more"),
    }
}

pub(crate) fn bends(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(bends) if bends.is_finite() && bends >= 0.0 => Ok(bends),
        _ => Err("give a number of bends, such as 3 or 0.5"),
    }
}
