//! Any bytes are refused, or can be saved, edited and converted. The seeds pick the reader.

#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    common::properties::reading(bytes);
});
