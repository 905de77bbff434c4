//! The README's commands run, and the command describes itself.

#![cfg(test)]

mod common;

use std::fs;

use common::{orthoext, root};
use serde_json::Value;

/// Runs each call in a text's shell blocks, with its files in a folder of their own. Returns how many there were.
fn run_commands(page: &str) -> usize {
    let (text, folder) = (
        fs::read_to_string(root().join(page))
            .unwrap()
            .replace("\\\n", ""),
        tempfile::tempdir().unwrap(),
    );
    let lines = text
        .split("```sh\n")
        .skip(1)
        .flat_map(|block| block.split("```").next().unwrap().lines());
    let calls = lines.filter_map(|line| {
        line.strip_prefix("orthoext ")
            .or(line.strip_prefix("cargo run --release -- "))
    });
    let run = |call: &str| {
        let (words, comment) = call.split_once(" # ").unwrap_or((call, ""));
        let is_scratch = |word: &str| {
            word.contains('.') && !word.starts_with("fixtures/") && word.parse::<f64>().is_err()
        };
        let place = |word: &str| {
            if is_scratch(word) {
                folder.path().join(word).display().to_string()
            } else {
                word.to_owned()
            }
        };
        let words: Vec<String> = words
            .split_whitespace()
            .take_while(|&word| word != ">")
            .map(place)
            .collect();
        let run = orthoext(&words.iter().map(String::as_str).collect::<Vec<_>>(), "");
        assert_eq!(
            run.code,
            i32::from(comment.starts_with("infeasible")),
            "{call}: {}",
            run.err
        );
        assert!((run.err + &run.out).contains(comment.trim()), "{call}");
    };
    calls.map(run).count()
}

#[test]
fn the_commands_in_the_docs_run_and_say_what_their_comments_do() {
    assert!(run_commands("README.md") >= 5);
    assert!(run_commands("docs/usage.md") >= 10);
}

#[test]
fn the_man_page_the_completions_and_the_docs_have_every_flag() {
    let (man, usage) = (
        orthoext(&["man"], "").out.replace("\\-", "-"),
        fs::read_to_string(root().join("docs/usage.md")).unwrap(),
    );
    let completions = orthoext(&["completions", "bash"], "").out;
    for command in ["solve", "check", "convert", "explain"] {
        let help = orthoext(&[command, "--help"], "").out;
        assert!(help.contains(&format!("Examples:\n  orthoext {command} ")));
        for flag in help
            .split_whitespace()
            .filter(|word| word.starts_with("--"))
        {
            assert!(
                man.contains(flag) && completions.contains(flag) && usage.contains(flag),
                "{flag}"
            );
        }
    }
}

#[test]
fn the_schema_has_every_key_of_an_answer() {
    let schema: Value = orthoext(&["schema"], "").out.parse().unwrap();
    let roomy = "fixtures/diagrams/system.json --add-node c --add-edge c api --add-edge c db --max-bends 0 --spacing 40 --make-room";
    for call in [
        roomy,
        "fixtures/tangle.json",
        "fixtures/tangle.json --allow-crossings",
        "fixtures/reports/pinned-sides.json",
    ] {
        let answer: Value = orthoext(
            &[&["solve"], &call.split(' ').collect::<Vec<_>>()[..]].concat(),
            "",
        )
        .out
        .parse()
        .unwrap();
        let items = |list: &str, kind| {
            answer[list]
                .as_array()
                .unwrap()
                .iter()
                .map(move |item| (item, kind))
        };
        for (item, kind) in items("nodes", "node")
            .chain(items("edges", "edge"))
            .chain([(&answer["extension"], "extension")])
        {
            for key in item.as_object().unwrap().keys() {
                assert!(
                    schema["$defs"][kind]["properties"][key].is_object(),
                    "{key} of {kind}"
                );
            }
        }
    }
}
