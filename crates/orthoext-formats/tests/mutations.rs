//! The properties of the fuzz targets, on seeded mutations of the fixtures.

#![cfg(test)]

mod common;

use common::mutation::mutated;
use common::properties::{reading, solving};
use common::{DIAGRAMS, adding, fixture, read};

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
