//! The properties of the fuzz targets, on seeded mutations of the fixtures.

#![cfg(test)]

mod common;

use common::mutation::mutated;
use common::properties::{FORMATS, reading, solving};
use common::{DIAGRAMS, adding, fixture, fixture_folder, read};

#[test]
fn mutated_files_are_read_or_refused() {
    for entry in std::fs::read_dir(fixture_folder()).unwrap() {
        let path = entry.unwrap().path();
        let (name, file) = (path.display(), std::fs::read(&path).unwrap());
        let count = (0..300)
            .filter(|&seed| reading(&mutated(&file, seed)))
            .count();
        assert!(count > 5, "{name}: only {count} were read");
    }
}

#[test]
fn oddities_can_be_saved() {
    let texts = [
        r#"{"nodes": [{"id": "a", "x": -1e300, "y": 0, "width": 1e300, "height": 1}]}"#,
        r#"{"nodes": [{"id": 1, "x": 0, "y": 0}, {"id": "1"}]}"#,
        "graph [\n node [ id \"two\nlines\" graphics [ x 0 y 0 ] ]\n]",
        r#"graph { cluster [pos="0,0"]; subgraph cluster { bb="-90,-90,90,90" } }"#,
    ];
    for text in texts {
        let document = read(text);
        assert!(reading(text.as_bytes()), "{text}");
        assert!(
            FORMATS
                .iter()
                .all(|&format| document.convert(document.drawing(), format, None).is_ok()),
            "{text}"
        );
    }
}

#[test]
fn what_would_not_be_shown_is_not_written() {
    let document = read(
        r#"<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0" visible="0"/></root></mxGraphModel>"#,
    );
    let error = document
        .write(read(fixture("system.json")).drawing(), None)
        .unwrap_err();
    assert!(error.to_string().contains("would not be shown"), "{error}");
}

#[test]
fn mutated_instances_are_solved() {
    for name in DIAGRAMS {
        let document = read(fixture(name));
        let instance = document
            .write(&document.edited(&adding("Cache")).unwrap(), None)
            .unwrap()
            .bytes;
        let count = (0..100)
            .filter(|&seed| solving(&mutated(&instance, seed)))
            .count();
        assert!(count > 0, "{name}: none was drawn");
    }
}
