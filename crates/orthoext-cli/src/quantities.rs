//! Times, lengths, prices and sizes in the arguments.

use orthoext::LARGEST_COORDINATE;

/// A kilobyte is 1024 bytes, however it is spelt.
const UNITS: [(char, u64); 4] = [
    ('K', 1 << 10),
    ('M', 1 << 20),
    ('G', 1 << 30),
    ('T', 1 << 40),
];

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

/// `4G`, `4GB` and `4 gib` are the same.
pub(crate) fn bytes(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let (number, unit) = split_unit(text.trim().trim_end_matches('B').trim_end_matches('I'));
    match number.trim().parse::<f64>() {
        Ok(number) if number > 0.0 => Ok((number * unit as f64) as u64),
        _ => Err("give a size, such as 500M or 4G"),
    }
}

/// The number, and the bytes in its unit.
fn split_unit(text: &str) -> (&str, u64) {
    for (letter, unit) in UNITS {
        if let Some(number) = text.strip_suffix(letter) {
            return (number, unit);
        }
    }
    (text, 1)
}
