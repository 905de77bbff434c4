//! The tests' properties, and a mutator that mixes their changes with libFuzzer's own.

#[path = "../../../crates/orthoext-formats/tests/common/mutation.rs"]
mod mutation;
#[allow(dead_code)]
#[path = "../../../crates/orthoext-formats/tests/common/properties.rs"]
pub(crate) mod properties;

/// libFuzzer makes one mutation in this many, so that malformed files are tried too.
const RAW_MUTATION_PERIOD: u32 = 3;

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    if !seed.is_multiple_of(RAW_MUTATION_PERIOD) {
        let bytes = mutation::mutated(&data[..size], seed.into());
        if bytes.len() <= most {
            data[..bytes.len()].copy_from_slice(&bytes);
            return bytes.len();
        }
    }
    libfuzzer_sys::fuzzer_mutate(data, size, most)
});
