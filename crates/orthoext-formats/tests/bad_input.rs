//! Bad input gets a short message with the place, the element and the cure.

#![cfg(test)]

mod common;

use base64::Engine;
use common::{DIAGRAMS, fixture, try_read};
use orthoext_formats::ReadErrorKind;

/// A fixture, a piece of it, and what replaces that piece's first occurrence.
const SLIPS: &[(&str, &str, &str)] = &[
    ("system.json", "\"target\": \"db\"", "\"target\": \"bd\""),
    ("system.json", "\"id\": \"db\"", "\"id\": \"api\""),
    ("system.json", "\"y\": 90, ", ""),
    (
        "system.json",
        "\"x\": 100, \"y\": 90",
        "\"X\": 100, \"Y\": 90",
    ),
    ("system.json", "\"x\": 100, \"y\": 90, ", ""),
    ("system.json", "\"x\": 100", "\"x\": 1e999"),
    ("system.json", "\"x\": 100", "\"x\": \"1,5\""),
    ("system.json", "\"width\": 120", "\"width\": -120"),
    ("system.json", "\"bends\": [[", "\"bend\": [["),
    (
        "system.json",
        "\"bends\": []",
        "\"bends\": [], \"source_side\": \"north\"",
    ),
    ("system.json", "\"edges\"", "\"edgs\""),
    ("system.json", "100", "NaN"),
    ("system.json", "\"note\"", "// a comment\n\"note\""),
    ("system.json", "{", "```json\n{"),
    ("yed.graphml", "target=\"db\"", "target=\"bd\""),
    ("yed.graphml", "id=\"db\"", "id=\"api\""),
    ("yed.graphml", " y=\"60.0\"", ""),
    ("yed.graphml", "x=\"40.0\" y=", "X=\"40.0\" Y="),
    ("yed.graphml", "width=\"120.0\"", "width=\"-120.0\""),
    ("yed.graphml", "x=\"40.0\"", "x=\"NaN\""),
    ("yed.graphml", "UTF-8", "UTF-9"),
    ("plain.graphml", "<data key=\"y\">90</data>", ""),
    ("plain.graphml", "attr.name=\"bends\"", "attr.name=\"bend\""),
    ("plain.graphml", "<key id=\"width\"", "<key id=\"x\""),
    ("plain.graphml", "580 90", "580"),
    ("yed.gml", "target\t3", "target\t9"),
    ("yed.gml", "id\t3", "id\t1"),
    ("yed.gml", " y 90.0", ""),
    ("yed.gml", "graphics", "grahpics"),
    ("yed.gml", "w 120.0", "w -120.0"),
    ("system.drawio", "id=\"db\"", "id=\"api\""),
    ("system.drawio", "width=\"120\"", "width=\"-120\""),
    ("system.drawio", "x=\"40\"", "X=\"40\""),
    (
        "system.drawio",
        "vertex=\"1\" parent=\"1\"",
        "vertex=\"1\" parent=\"api\"",
    ),
    (
        "system.drawio",
        "<mxCell id=\"0\"/>",
        "<mxCell id=\"0\"/><mxCell id=\"2\" parent=\"2\"/>",
    ),
    (
        "compressed.drawio",
        "name=\"System\">",
        "name=\"System\">AAAA",
    ),
    ("system.elk.json", "[\"db\"]", "[\"bd\"]"),
    ("system.elk.json", "\"id\": \"db\"", "\"id\": \"api\""),
    ("system.elk.json", "\"x\": 40, \"y\": 60, ", ""),
    ("system.elk.json", "\"sections\"", "\"section\""),
    (
        "system.elk.json",
        "\"container\": \"backend\"",
        "\"container\": \"Backend\"",
    ),
    ("system.gv", "pos=\"100,250\"", "pos=\"100\""),
    ("system.gv", "pos=\"100,250\"", "Pos=\"100,250\""),
    ("system.gv", "pos=\"100,250\", ", ""),
    ("system.gv", " 270,250\"", "\""),
];

#[test]
fn slips() {
    let message = |&(name, good, bad): &(&str, &str, &str)| {
        assert!(fixture(name).contains(good), "{name} has no {good}");
        let Err(error) = try_read(fixture(name).replacen(good, bad, 1)) else {
            panic!("{name} is read with {bad}")
        };
        format!("{name}: {error}\n")
    };
    insta::assert_snapshot!(SLIPS.iter().map(message).collect::<String>());
}

#[test]
fn a_file_that_is_cut_off_anywhere_is_refused() {
    assert!(
        try_read(" \n")
            .unwrap_err()
            .message()
            .starts_with("the file is empty")
    );
    for name in DIAGRAMS {
        let text = fixture(name);
        for length in 0..text.trim_end().len() {
            assert!(
                try_read(&text[..length]).is_err(),
                "{name} after {length} bytes"
            );
        }
        assert!(
            try_read(&text[..text.len() / 2])
                .unwrap_err()
                .message()
                .contains("cut off"),
            "{name}"
        );
    }
}

#[test]
fn an_undeclared_code_page_is_not_guessed() {
    let error = try_read(b"{\"nodes\": [\n{\"id\": \"caf\xe9\"}]}".to_vec()).unwrap_err();
    assert_eq!(
        (error.kind(), error.place()),
        (ReadErrorKind::Encoding, Some((2, 12)))
    );
}

#[test]
fn limits() {
    let bomb = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 65 << 20], 1);
    let many: String = (0..3000).map(|index| format!("n{index} ")).collect();
    let texts = [
        format!("{{\"nodes\": {}", "[".repeat(100_000)),
        format!("<graphml>{}", "<graph>".repeat(100_000)),
        format!("graph [ {}", "a [ ".repeat(100_000)),
        format!("graph {}", "{".repeat(100_000)),
        format!("graph {{ {{{many}}} -- {{{many}}} }}"),
        "<!DOCTYPE graphml [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><graphml>&b;</graphml>"
            .to_owned(),
        "<!DOCTYPE graphml [<!ENTITY a SYSTEM \"other.txt\">]><graphml>&a;</graphml>".to_owned(),
        format!(
            "<mxfile><diagram>{}</diagram></mxfile>",
            base64::prelude::BASE64_STANDARD.encode(bomb)
        ),
    ];
    for text in texts {
        assert_eq!(
            try_read(text.clone()).unwrap_err().kind(),
            ReadErrorKind::Limit,
            "{}",
            &text[..30]
        );
    }
}
