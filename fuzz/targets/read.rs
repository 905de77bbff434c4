//! Any bytes are refused, or can be saved, edited and converted. The seeds pick the reader.

#![no_main]

#[allow(dead_code)]
#[path = "../../crates/orthoext-formats/tests/common/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    properties::reading(bytes);
});
