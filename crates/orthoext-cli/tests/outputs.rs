//! Which format an output gets, and that no embedded diagram is ever overwritten by a file without one.

#![cfg(test)]

mod common;

use std::fs;

use common::{Run, orthoext, root};
use orthoext_formats::Format;
use tempfile::TempDir;

const TWO_BOXES: &str = "fixtures/embedded/two-boxes.drawio";
const EDITABLE_SVG: &str = "fixtures/embedded/two-boxes.drawio.svg";
const EDITABLE_PNG: &str = "fixtures/diagrams/system.drawio.png";
const OUR_PICTURE: &str = "note: the picture is orthoext's";

/// A file in a folder of its own, which a call names as `OUT`.
struct Scratch {
    _folder: TempDir,
    path: String,
}

impl Scratch {
    fn new(name: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name).display().to_string();
        Self {
            _folder: folder,
            path,
        }
    }

    fn copy_of(fixture: &str, name: &str) -> Self {
        let scratch = Self::new(name);
        fs::copy(root().join(fixture), &scratch.path).unwrap();
        scratch
    }

    fn run(&self, call: &str) -> Run {
        let named = |word| {
            if word == "OUT" {
                self.path.as_str()
            } else {
                word
            }
        };
        orthoext(&call.split(' ').map(named).collect::<Vec<_>>(), "")
    }

    fn bytes(&self) -> Vec<u8> {
        fs::read(&self.path).unwrap()
    }

    fn editable(&self) -> Option<Format> {
        Format::of_editable_picture(&self.bytes())
    }
}

fn run(call: &str) -> Run {
    orthoext(&call.split(' ').collect::<Vec<_>>(), "")
}

#[test]
fn an_edge_is_added_to_the_diagram_and_to_its_picture() {
    for call in [
        "solve OUT --add-edge A B --in-place".to_owned(),
        "edit OUT --add-edge A B -o OUT".to_owned(),
        format!("solve {TWO_BOXES} --add-edge A B -o OUT"),
    ] {
        for name in ["a.drawio.svg", "a.svg", "a", "a.drawio"] {
            let file = Scratch::copy_of(EDITABLE_SVG, name);
            let done = file.run(&call);
            assert!(done.code == 0 && !done.err.contains("note"), "{}", done.err);
            let svg = String::from_utf8(file.bytes()).unwrap();
            assert!(svg.contains(r#"<rect x="240" width="120""#), "{svg}");
            assert!(svg.contains(r#"<path d="M 120 30 L 233.63 30""#), "{svg}");
            let report = file.run(&format!("check {TWO_BOXES} OUT")).out;
            assert_eq!(report, "valid: 0 bends on 1 added edge\n");
        }
    }
}

#[test]
fn a_blank_picture_stays_until_there_is_an_edit_to_show() {
    let blank = "fixtures/embedded/blank-picture.drawio.svg";
    let before = fs::read_to_string(root().join(blank)).unwrap();
    assert_eq!(run(&format!("solve {blank}")).out, before);
    let edited = run(&format!("edit {blank} --add-node Log --add-edge Read Log"));
    assert!(edited.err.contains(OUR_PICTURE), "{}", edited.err);
    assert!(edited.out.contains(">Log</text>"));
    assert!(
        orthoext(&["list", "-"], edited.out)
            .out
            .contains("Read -> Log")
    );
}

#[test]
fn any_format_is_embedded_on_request() {
    for (name, flags, format) in [
        ("new.drawio.svg", "", Some(Format::DrawIoSvg)),
        ("NEW.DIO.PNG", "", Some(Format::DrawIoPng)),
        ("new.txt", " --to drawio.svg", Some(Format::DrawIoSvg)),
        ("new.svg", "", None),
    ] {
        for input in ["system.gv", "system.drawio"] {
            let file = Scratch::new(name);
            let done = file.run(&format!("convert fixtures/diagrams/{input} -o OUT{flags}"));
            assert_eq!((done.code, file.editable()), (0, format), "{}", done.err);
            assert_eq!(done.err.contains(OUR_PICTURE), format.is_some());
            assert_eq!(
                file.run("list OUT").out.contains("API -> Worker"),
                format.is_some()
            );
        }
    }
}

#[test]
fn a_plain_extension_keeps_a_picture_editable_unless_the_input_is_called_otherwise() {
    for (name, format) in [("a.svg", Some(Format::DrawIoSvg)), ("a.drawio.svg", None)] {
        let input = Scratch::copy_of(EDITABLE_SVG, name);
        let output = Scratch::new("b.svg");
        assert_eq!(
            output.run(&format!("convert {} -o OUT", input.path)).code,
            0
        );
        assert_eq!(output.editable(), format);
    }
}

#[test]
fn a_picture_in_place_of_an_editable_one_is_editable() {
    for (fixture, name, format) in [
        (EDITABLE_SVG, "a.svg", Format::DrawIoSvg),
        (EDITABLE_PNG, "a.png", Format::DrawIoPng),
        (EDITABLE_SVG, "a.png", Format::DrawIoPng),
    ] {
        for command in ["solve", "convert"] {
            let file = Scratch::copy_of(fixture, name);
            let done = file.run(&format!("{command} fixtures/room.json -o OUT"));
            assert_eq!(
                (done.code, file.editable()),
                (0, Some(format)),
                "{}",
                done.err
            );
        }
    }
}

#[test]
fn what_cannot_embed_leaves_an_editable_picture_alone() {
    for (name, call, code) in [
        ("a.svg", "explain fixtures/hall.json -o OUT", 2),
        ("a.html", "explain fixtures/hall.json -o OUT", 2),
        ("a.json", "convert fixtures/room.json -o OUT", 2),
        ("a.tex", "solve fixtures/room.json -o OUT", 2),
        ("a.svg", "solve fixtures/room.json -o OUT --to drawio", 2),
        ("a.svg", "solve OUT --in-place --to json", 2),
        ("a.svg", "solve fixtures/tangle.json -o OUT", 1),
    ] {
        for fixture in [EDITABLE_SVG, EDITABLE_PNG] {
            let file = Scratch::copy_of(fixture, name);
            let before = file.bytes();
            let done = file.run(call);
            assert_eq!(done.code, code, "{call}: {}", done.err);
            assert_eq!(done.err.contains("choose another name"), code == 2);
            assert!(file.bytes() == before, "{call}");
        }
    }
}

#[test]
fn the_flag_names_the_format() {
    for (name, sign) in [
        ("json", "\"nodes\""),
        ("GraphML", "<graphml"),
        ("gml", "graph\n["),
        ("drawio", "<mxfile"),
        ("drawio.svg", "content=\"&lt;mxfile"),
        ("drawio.png", "tEXtmxfile"),
        ("bpmn", "BPMNDiagram"),
        ("react-flow", "\"position\""),
        ("elk", "\"children\""),
        ("dot", "digraph"),
        ("svg", "<svg"),
        ("png", "PNG"),
        ("tikz", "tikzpicture"),
        ("ipe", "<ipe"),
    ] {
        let done = run(&format!(
            "convert fixtures/diagrams/system.elk.json --to {name}"
        ));
        assert!(done.out.contains(sign), "{name}: {}", done.err);
    }
    let unknown = run("convert fixtures/room.json --to docx");
    assert!(unknown.code == 2 && unknown.err.contains("use json, graphml"));
}

#[test]
fn the_flag_beats_the_extension_but_does_not_turn_a_file_into_another_format() {
    let file = Scratch::copy_of("fixtures/diagrams/system.elk.json", "a.json");
    let before = file.bytes();
    assert_eq!(file.run("solve OUT --in-place --to svg").code, 2);
    assert_eq!(file.run("solve OUT --in-place --to elk").code, 0);
    assert_eq!(file.bytes(), before);

    let other = Scratch::new("b.elk.json");
    other.run(&format!("edit {} -o OUT --to json", file.path));
    assert!(
        String::from_utf8(other.bytes())
            .unwrap()
            .contains("\"nodes\"")
    );
}

#[test]
fn an_answer_without_a_drawing_is_printed_once() {
    let picture = run("solve fixtures/tangle.json --to svg");
    assert!(picture.code == 1 && picture.out.ends_with("</svg>\n"));
    let document = run("solve fixtures/tangle.json --to json");
    assert_eq!(document.extension()["status"], "infeasible");
}

#[test]
fn every_name_may_start_with_a_hyphen() {
    let text = fs::read_to_string(root().join("fixtures/diagrams/system.drawio")).unwrap();
    let mut text = text.replace("\"System\"", "\"-page\"");
    for id in ["api", "db", "worker", "browser", "backend"] {
        text = text.replace(&format!("\"{id}\""), &format!("\"-{id}-1\""));
    }
    for edits in [
        "--add-node -new --like -new -db-1 --inside -new -backend-1",
        "--add-edge -browser-1 -db-1 --edge-label -browser-1 -db-1 -5V",
        "--insert -new -api-1 -db-1",
        "--remove-node -browser-1 --remove-edge -api-1 -db-1",
        "--redraw -db-1 --reroute -worker-1",
    ] {
        let call = format!("convert - --page -page {edits}");
        let done = orthoext(&call.split(' ').collect::<Vec<_>>(), &text);
        assert!(done.code == 0 && done.out != text, "{edits}: {}", done.err);
    }
    let forgotten = run("solve fixtures/room.json --add-node --in-place");
    assert!(
        forgotten.err.contains("a name is missing"),
        "{}",
        forgotten.err
    );
}

#[test]
fn like_gives_the_size_of_its_model() {
    let two_sizes = r#"{"nodes": [{"id": "a", "x": 0, "y": 0, "width": 60, "height": 30},
        {"id": "b", "x": 300, "y": 0, "width": 90, "height": 70}], "edges": []}"#;
    let call = "convert - --add-node c --add-edge a c --like c b";
    let done = orthoext(&call.split(' ').collect::<Vec<_>>(), two_sizes);
    let document: serde_json::Value = done.out.parse().unwrap();
    assert_eq!(document["nodes"][2]["height"], 70);
}
