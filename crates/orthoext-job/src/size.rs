//! Sizes of memory, as people write them.

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

/// A kilobyte is 1024 bytes, however it is spelt.
const UNITS: [(char, u64); 4] = [
    ('K', 1 << 10),
    ('M', 1 << 20),
    ('G', 1 << 30),
    ('T', 1 << 40),
];

/// `4G`, `4GB` and `4 gib` are the same.
pub fn size_in_bytes(text: &str) -> Result<u64, &'static str> {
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

/// A number of bytes, or a text with a unit.
pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<u64>, D::Error> {
    let size = match Value::deserialize(from)? {
        Value::String(text) => size_in_bytes(&text),
        other => size_in_bytes(&other.to_string()),
    };
    size.map(Some).map_err(D::Error::custom)
}
