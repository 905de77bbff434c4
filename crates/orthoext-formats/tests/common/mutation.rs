//! Changes that often leave a file well-formed. The fuzz targets share this file.

use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

const NUMBERS: [&str; 14] = [
    "0",
    "1",
    "-1",
    "2",
    "0.5",
    "0.1",
    "10",
    "100",
    "1e-9",
    "1e9",
    "1e17",
    "1e300",
    "5e-324",
    "0.30000000000000004",
];

/// Replaces, drops or repeats a few words, numbers or lines. In what is no text, it replaces a byte or cuts off the end.
pub(crate) fn mutated(file: &[u8], seed: u64) -> Vec<u8> {
    let rng = &mut StdRng::seed_from_u64(seed);
    let Ok(text) = str::from_utf8(file) else {
        let mut bytes = file.to_vec();
        let place = rng.gen_range(0..bytes.len());
        match rng.gen_range(0..8) {
            0 => bytes.truncate(place),
            _ => bytes[place] = file[rng.gen_range(0..file.len())],
        }
        return bytes;
    };
    let mut text = text.to_owned();
    for _ in 0..rng.gen_range(1..4) {
        if let Some(changed) = mutated_once(&text, rng) {
            text = changed;
        }
    }
    text.into()
}

fn mutated_once(text: &str, rng: &mut StdRng) -> Option<String> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '.' || c == '_';
    let is_number = |word: &&str| word.parse::<f64>().is_ok();
    let (numbers, names): (Vec<&str>, Vec<&str>) = text
        .split(|c| !is_in_word(c))
        .filter(|word| !word.is_empty())
        .partition(is_number);
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let (old, new) = match rng.gen_range(0..8) {
        0 => (*lines.choose(rng)?, ""),
        1 => (&lines.choose(rng)?[..0], *lines.choose(rng)?),
        2 => (*names.choose(rng)?, ""),
        3 | 4 => (*names.choose(rng)?, *names.choose(rng)?),
        5 => (*numbers.choose(rng)?, *NUMBERS.choose(rng)?),
        _ => (*numbers.choose(rng)?, *numbers.choose(rng)?),
    };
    // `old` is a slice of the text, so its address gives its place.
    let start = old.as_ptr() as usize - text.as_ptr() as usize;
    Some([&text[..start], new, &text[start + old.len()..]].concat())
}
