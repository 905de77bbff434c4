//! Read, solve, write, read again, check.

#![no_main]

#[allow(dead_code)]
#[path = "../../crates/orthoext-formats/tests/common/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    properties::solving(bytes);
});
