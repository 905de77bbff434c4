//! The tests' properties, and a mutator that mixes their changes with libFuzzer's own.

#[path = "../../crates/orthoext-formats/tests/common/mutation.rs"]
mod mutation;
#[allow(dead_code)]
#[path = "../../crates/orthoext-formats/tests/common/properties.rs"]
pub(crate) mod properties;

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let text = str::from_utf8(&data[..size]).ok().filter(|_| seed % 3 > 0);
    match text
        .map(|text| mutation::mutated(text, seed.into()))
        .filter(|bytes| bytes.len() <= most)
    {
        Some(bytes) => {
            data[..bytes.len()].copy_from_slice(&bytes);
            bytes.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, most),
    }
});
