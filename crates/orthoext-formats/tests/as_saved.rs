//! Files as people really save them give the same result as clean ones.

#![cfg(test)]

mod common;

use common::{DIAGRAMS, adding, fixture, options, outline, read, solved};

type Saver = fn(&str) -> Vec<u8>;

fn wide(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn edited(bytes: impl Into<Vec<u8>>, name: &str) -> Vec<u8> {
    let document = read(bytes);
    solved(&document, &adding(name), &options(&document))
}

#[test]
fn an_edited_file_keeps_its_encoding_and_line_ends() {
    let savers: [Saver; 6] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| {
            wide(
                &format!("\u{feff}{}", text.replace('\n', "\r\n")),
                u16::to_le_bytes,
            )
        },
        |text| wide(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| wide(text, u16::to_le_bytes),
    ];
    for name in DIAGRAMS {
        let clean = fixture(name).replace("Browser", "Браузер🌐");
        let expected = String::from_utf8(edited(clean.clone(), "缓存")).unwrap();
        for (index, save) in savers.iter().enumerate() {
            assert!(
                edited(save(&clean), "缓存") == save(&expected),
                "{name}, saver {index}"
            );
        }
    }
}

#[test]
fn a_declared_legacy_encoding_is_read_and_kept() {
    let declared = [
        fixture("yed.graphml").replace("UTF-8", "windows-1252"),
        fixture("system.gv").replace("splines=ortho", "charset=latin1"),
        fixture("yed.gml"),
    ];
    for text in declared {
        let bytes: Vec<u8> = text
            .replace("Browser", "Café")
            .chars()
            .map(|c| c as u8)
            .collect();
        let after = edited(bytes, "缓存");
        assert!(after.windows(4).any(|word| word == b"Caf\xe9"));
        let after = read(after);
        assert!(
            after.drawing().find_node("Café").is_ok() && after.drawing().find_node("缓存").is_ok()
        );
    }
}

#[test]
fn numbers_may_be_strings_or_have_exponents() {
    let spellings = [
        ("system.json", "\"x\": 580", "\"x\": \" 5.8E2\""),
        ("system.elk.json", "\"width\": 120", "\"width\": \"1.2e+2\""),
        ("yed.graphml", "x=\"580.0\"", "x=\"+5.8e2\""),
        ("plain.graphml", ">580<", "> 58E1\n<"),
        ("yed.gml", "x 580.0", "x \"5.8E2\""),
        ("system.drawio", "x=\"580\"", "x=\"5.8e2\""),
        ("system.gv", "\"580,90\"", "\"5.8e+02, 90!\""),
    ];
    for (name, clean, other) in spellings {
        assert!(fixture(name).contains(clean), "{name}");
        let respelt = read(fixture(name).replace(clean, other));
        assert_eq!(
            outline(respelt.drawing()),
            outline(read(fixture(name)).drawing()),
            "{name}"
        );
    }
}

#[test]
fn graphml_data_counts_without_its_key() {
    let clean = fixture("plain.graphml");
    let bare: String = clean
        .lines()
        .filter(|line| !line.contains("<key") || line.contains("<default>"))
        .collect();
    assert_eq!(
        outline(read(edited(bare, "Cache")).drawing()),
        outline(read(edited(clean, "Cache")).drawing())
    );
}

#[test]
fn repeated_and_collinear_bends_and_noise_change_nothing() {
    let spellings = [
        (
            "system.json",
            "[[580, 90]]",
            "[[400, 90], [500, 90], [580, 90], [580, 90], [580, 100]]",
        ),
        ("plain.graphml", "580 90", "500 90 580 90 580 90 580 100"),
        (
            "yed.graphml",
            "sx=\"60.0\" sy=\"0.0\"",
            "sx=\"60.0\" sy=\"0.0000001\"",
        ),
        (
            "ogdf.gml",
            "point [ x 580.0 y 90.0 ]",
            "point [ x 500.0 y 90.0 ] point [ x 580.0 y 90.0 ] point [ x 580.0 y 90.0 ]",
        ),
    ];
    for (name, clean, other) in spellings {
        assert!(fixture(name).contains(clean), "{name}");
        let [clean, other] = [fixture(name), fixture(name).replace(clean, other)].map(|text| {
            let mut lines = outline(read(edited(text, "Cache")).drawing());
            lines.retain(|line| line.contains("Cache"));
            lines
        });
        assert_eq!(clean, other, "{name}");
    }
}
