//! The command as a user meets it.
#![cfg(test)]

mod common;

use std::fs;

use common::{orthoext, root};

#[test]
fn answers_on_the_fixtures() {
    for name in ["example", "room", "island", "tangle"] {
        let run = orthoext(
            &["solve", &format!("fixtures/{name}.json"), "--engine", "dp"],
            "",
        );
        insta::assert_snapshot!(name, format!("exit {}\n{}", run.code, run.out));
    }
}

#[test]
fn an_answer_passes_the_check_and_is_valid_input() {
    let answer = orthoext(&["solve", "fixtures/room.json"], "");
    let check = orthoext(&["check", "fixtures/room.json", "-"], &answer.out);
    assert_eq!(check.code, 0);
    let verdict = format!("valid: {} bends on ", answer.extension()["bends"]);
    assert!(check.out.starts_with(&verdict), "{}", check.out);

    let again = orthoext(&["solve", "-"], &answer.out);
    assert_eq!(again.extension()["bends"], 0);
    assert_eq!(again.out.matches("\"extension\"").count(), 1);

    let unsolved = orthoext(&["check", "fixtures/room.json", "fixtures/room.json"], "");
    assert_eq!(unsolved.code, 1);
}

#[test]
fn the_output_file_is_left_alone_without_a_drawing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.json");
    fs::write(&path, "precious").unwrap();
    let cut_off = orthoext(
        &["solve", "-", "-o", path.to_str().unwrap()],
        "{\"nodes\": [\n{\"id\"",
    );
    assert_eq!((cut_off.code, cut_off.out.as_str()), (2, ""));
    assert!(cut_off.err.contains("line 2"), "{}", cut_off.err);

    let tangle = orthoext(
        &[
            "solve",
            "fixtures/tangle.json",
            "-o",
            path.to_str().unwrap(),
        ],
        "",
    );
    assert_eq!(
        (tangle.code, tangle.extension()["status"].as_str()),
        (1, Some("infeasible"))
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
}

#[test]
fn converting_to_the_same_format_changes_nothing() {
    let text = fs::read_to_string(root().join("fixtures/example.json")).unwrap();
    assert_eq!(orthoext(&["convert", "-"], &text).out, text);
}

/// The innermost span of a line such as `0.01s solve:face{index=0}:prune: close time.busy=1ms`.
fn closed_span(line: &str) -> Option<&str> {
    let (mut spans, _) = line.split_once(": close")?;
    if spans.ends_with('}') {
        spans = spans.rsplit_once('{')?.0;
    }
    spans.rsplit([':', ' ']).next()
}

#[test]
fn verbose_shows_every_stage() {
    let log = orthoext(&["solve", "-v", "--engine", "dp", "fixtures/room.json"], "").err;
    let closed: Vec<&str> = log.lines().filter_map(closed_span).collect();
    for stage in [
        "faces",
        "prune",
        "bend_distances",
        "sectors",
        "subsectors",
        "decomposition",
        "records",
        "coordinates",
        "check",
    ] {
        assert!(closed.contains(&stage), "no {stage} in {log}");
    }
}

#[test]
fn explain_gives_the_numbers_and_the_pace_files() {
    let figures: serde_json::Value = orthoext(&["explain", "fixtures/example.json"], "")
        .out
        .parse()
        .unwrap();
    let numbers = ["sectors", "sector_edges", "subsectors", "width", "records"]
        .map(|key| format!("{key} {}\n", figures["faces"][0][key]));
    let folder = tempfile::tempdir().unwrap();
    let saved = |name: &str| {
        let path = folder.path().join(name);
        let run = orthoext(
            &[
                "explain",
                "fixtures/example.json",
                "--stage",
                "decomposition",
                "-o",
                path.to_str().unwrap(),
            ],
            "",
        );
        assert_eq!(run.code, 0, "{}", run.err);
        fs::read_to_string(path).unwrap()
    };
    insta::assert_snapshot!(numbers.concat() + &saved("rows.gr") + &saved("rows.td"));
}
