//! The properties of the fuzz targets, on seeded mutations of the fixtures and on what fuzzing has found.

#![cfg(test)]

mod common;

use common::properties::{reading, solving};
use common::{DIAGRAMS, adding, fixture, read};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

/// Replaces, drops or repeats a few words.
fn mutated(text: &str, seed: u64) -> Vec<u8> {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut words: Vec<&str> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    for _ in 0..rng.gen_range(1..4) {
        let at = rng.gen_range(0..words.len());
        let is_alike = |other: &&str| other.ends_with(words[at].chars().next_back().unwrap());
        match rng.gen_range(0..8) {
            0 => _ = words.remove(at),
            1 => words.insert(at, ["-", "0", "1e9", "é"][rng.gen_range(0..4)]),
            _ => words[at] = words.iter().copied().cycle().skip(rng.gen_range(0..words.len())).find(is_alike).unwrap(),
        }
    }
    words.concat().into()
}

#[test]
fn mutated_files_are_read_or_refused() {
    for name in DIAGRAMS {
        let text = fixture(name);
        let count = (0..300).filter(|&seed| reading(&mutated(&text, seed))).count();
        assert!(count > 5, "{name}: only {count} were read");
    }
}

#[test]
fn mutated_instances_are_solved() {
    for name in DIAGRAMS {
        let document = read(fixture(name));
        let instance = document.write(&document.edited(&adding("Cache")).unwrap(), None).unwrap().bytes;
        let count = (0..100).filter(|&seed| solving(&mutated(str::from_utf8(&instance).unwrap(), seed))).count();
        assert!(count > 0, "{name}: none was drawn");
    }
}
