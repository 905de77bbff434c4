//! Read, solve, write, read again, check.

#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    common::properties::solving(bytes);
});
