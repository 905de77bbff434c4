//! Reading, editing and converting each format.

#![cfg(test)]

mod common;

use common::properties::FORMATS;
use common::{DIAGRAMS, adding, fixture, options, outline, read, solved};
use orthoext::{NameError, Role, Spacing};
use orthoext_formats::{Document, Edits, Format, ReadOptions};

fn is_subsequence(part: &str, whole: &str) -> bool {
    let mut rest = whole.chars();
    part.chars().all(|wanted| rest.any(|found| found == wanted))
}

#[test]
fn every_format_draws_the_same() {
    let expected = outline(read(fixture("system.json")).drawing());
    assert_eq!(expected.len(), 8);
    for name in DIAGRAMS {
        assert_eq!(outline(read(fixture(name)).drawing()), expected, "{name}");
    }
}

#[test]
fn an_addition_only_adds_text_in_the_style_of_its_neighbours() {
    for name in DIAGRAMS
        .into_iter()
        .filter(|&name| name != "compressed.drawio")
    {
        let before = fixture(name);
        let document = read(before.clone());
        let after =
            String::from_utf8(solved(&document, &adding("Cache"), &options(&document))).unwrap();
        assert!(
            is_subsequence(&before.replace("0,0,700,340", ""), &after),
            "{after}"
        );
        // In DOT, it has that from the defaults of its cluster.
        assert!(
            name == "system.gv"
                || after.matches("#dae8fc").count() > before.matches("#dae8fc").count()
                || !before.contains("#dae8fc")
        );
        let added: Vec<&str> = after
            .lines()
            .filter(|line| !before.lines().any(|old| old == *line))
            .collect();
        insta::assert_snapshot!(name, added.join("\n"));
    }
}

#[test]
fn a_compressed_page_stays_so_and_the_others_are_untouched() {
    let before = fixture("compressed.drawio");
    let after = String::from_utf8(solved(
        &read(before.clone()),
        &adding("Cache"),
        &Default::default(),
    ))
    .unwrap();
    let changed: Vec<_> = before
        .lines()
        .zip(after.lines())
        .filter(|(old, new)| old != new)
        .collect();
    assert!(
        matches!(changed[..], [(_, new)] if new.contains("System") && !new.contains("mxCell")),
        "{after}"
    );

    let page = |wanted: &str| {
        let mut options = ReadOptions::default();
        options.page = Some(wanted.to_owned());
        Document::read(before.clone().into(), &options)
            .map(|document| document.drawing().nodes()[0].name.clone())
    };
    assert_eq!(
        [page("Notes").unwrap(), page("2").unwrap()],
        ["memo", "memo"]
    );
    assert!(
        page("3")
            .unwrap_err()
            .message()
            .contains("\"System\", \"Notes\"")
    );
}

#[test]
fn a_node_is_drawn_anew() {
    let mut edits = Edits::default();
    edits.redraw.push("Browser".to_owned());
    edits.redraw.push("Database".to_owned());
    for name in DIAGRAMS {
        let document = read(fixture(name));
        let after = read(solved(&document, &edits, &options(&document)));
        assert!(
            after.drawing().edges().iter().all(|edge| edge
                .route
                .as_ref()
                .unwrap()
                .bends
                .is_empty()),
            "{name}"
        );
    }
}

#[test]
fn room_is_made_in_every_format() {
    for name in DIAGRAMS {
        let document = read(fixture(name));
        let mut options = options(&document);
        options.spacing = Spacing::AtLeast(40.0);
        options.make_room = true;
        options.max_bends = Some(0);
        let after = read(solved(&document, &adding("Cache"), &options));
        let database = |document: &Document| {
            document
                .drawing()
                .node(document.drawing().find_node("Database").unwrap())
                .cloned()
        };
        assert_ne!(
            database(&after).unwrap().position,
            database(&document).unwrap().position,
            "{name}"
        );
    }
}

#[test]
fn any_format_converts_to_any_other_with_what_is_missing() {
    for (name, format) in DIAGRAMS
        .into_iter()
        .flat_map(|name| FORMATS.map(|format| (name, format)))
    {
        let document = read(fixture(name));
        let written = document.convert(document.drawing(), format, None).unwrap();
        assert_eq!(
            written.notices.is_empty(),
            format == document.format(),
            "{name} to {format}"
        );
        let converted = read(written.bytes);
        assert_eq!(
            (converted.format(), outline(converted.drawing())),
            (format, outline(document.drawing())),
            "{name}"
        );

        let instance = read(
            document
                .convert(&document.edited(&adding("Cache")).unwrap(), format, None)
                .unwrap()
                .bytes,
        );
        assert_eq!(
            instance.drawing().missing_edges().count(),
            2,
            "{name} to {format}"
        );
        // React Flow pins the new edges to handles, which the exported routes take no heed of.
        if format != Format::ReactFlow {
            solved(&instance, &Edits::default(), &options(&instance));
        }
    }
}

#[test]
fn points_stay_points() {
    let original = read(fixture("../example.json"));
    for format in FORMATS {
        let converted = read(
            Document::export(original.drawing(), format, None)
                .unwrap()
                .bytes,
        );
        let drawn = |document: &Document| {
            document
                .drawing()
                .nodes()
                .iter()
                .map(|node| node.extent())
                .collect::<Vec<_>>()
        };
        assert_eq!(drawn(&converted), drawn(&original), "{format}");
        // In React Flow, a missing node without a size is a box with handles.
        if format != Format::ReactFlow {
            solved(&converted, &Edits::default(), &options(&converted));
        }
    }
}

#[test]
fn labels_stay_text() {
    let labels = [
        "<script>alert(1)</script>",
        "R&D &amp; \"it's\"",
        "\\input{x} 100% \\N \\",
        "]]> --> a|b",
        "数据库 🗄 é",
    ];
    for (name, label) in DIAGRAMS
        .into_iter()
        .flat_map(|name| labels.map(|label| (name, label)))
    {
        let document = read(fixture(name));
        let after = read(solved(&document, &adding(label), &options(&document)));
        let shown = |document: &Document| {
            let node = document
                .drawing()
                .node(document.drawing().find_node(label).unwrap())
                .unwrap()
                .clone();
            (node.label.unwrap_or(node.name), node.role)
        };
        for format in FORMATS {
            let converted = read(after.convert(after.drawing(), format, None).unwrap().bytes);
            assert_eq!(
                shown(&converted),
                (label.to_owned(), Role::Vertex),
                "{name} to {format}"
            );
        }
    }
}

#[test]
fn a_wrong_name_gets_the_near_matches() {
    let document = read(fixture("system.drawio").replace("Worker", "Database"));
    let mut edits = adding("Cache");
    assert!(
        matches!(document.edited(&edits), Err(NameError::Ambiguous { ids, .. }) if ids == ["\"worker\"", "\"db\""])
    );
    edits.add_edges[1][1] = "Brwoser".to_owned();
    assert!(
        matches!(document.edited(&edits), Err(NameError::Unknown { near, .. }) if near[0] == "\"Browser\"")
    );
    assert_eq!(Format::of_file_name("SYSTEM.DrawIO"), Some(Format::DrawIo));
}
