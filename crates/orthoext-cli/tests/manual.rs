//! The README's commands run, and the command describes itself.

#![cfg(test)]

mod common;

use std::fs;
use std::path::Path;

use common::{orthoext, root};
use serde_json::Value;

/// Runs each call in a text's shell blocks, with its files in a folder of their own. Returns how many there were.
fn run_commands(page: &str) -> usize {
    let text = fs::read_to_string(root().join(page))
        .unwrap()
        .replace("\\\n", "");
    let folder = tempfile::tempdir().unwrap();
    let mut count = 0;
    for start in text.split("```sh\n").skip(1) {
        let block = start.split("```").next().unwrap();
        for line in block.lines() {
            let call = line
                .strip_prefix("orthoext ")
                .or(line.strip_prefix("cargo run -- "));
            if let Some(call) = call {
                run_command(call, folder.path());
                count += 1;
            }
        }
    }
    count
}

/// A comment after the call is part of what it prints.
fn run_command(call: &str, folder: &Path) {
    let (words, comment) = call.split_once(" # ").unwrap_or((call, ""));
    let words: Vec<String> = words
        .split_whitespace()
        .take_while(|&word| word != ">")
        .map(|word| moved_into(folder, word))
        .collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let run = orthoext(&words, "");
    let code = if comment.starts_with("infeasible") {
        1
    } else {
        0
    };
    assert_eq!(run.code, code, "{call}: {}", run.err);
    assert!((run.err + &run.out).contains(comment.trim()), "{call}");
}

/// Any file but a fixture moves into the folder. Other words stay as they are.
fn moved_into(folder: &Path, word: &str) -> String {
    let is_file = word.contains('.') && word.parse::<f64>().is_err();
    if is_file && !word.starts_with("fixtures/") {
        folder.join(word).display().to_string()
    } else {
        word.to_owned()
    }
}

/// Whether the text has the whole flag: `--max-bends-per-edge` does not count for `--max-bends`.
fn has_flag(text: &str, flag: &str) -> bool {
    let continues_a_flag = |c: char| c == '-' || c.is_ascii_lowercase();
    text.split(flag)
        .skip(1)
        .any(|rest| !rest.starts_with(continues_a_flag))
}

#[test]
fn the_commands_in_the_docs_run_and_say_what_their_comments_do() {
    assert!(run_commands("README.md") >= 5);
    assert!(run_commands("docs/usage.md") >= 10);
    assert!(run_commands("docs/editing.md") >= 2);
    assert!(run_commands("docs/formats/drawio.md") >= 2);
}

#[test]
fn the_man_page_the_completions_and_the_docs_have_every_flag() {
    let man = orthoext(&["man"], "").out.replace("\\-", "-");
    let usage = fs::read_to_string(root().join("docs/usage.md")).unwrap();
    let completions = orthoext(&["completions", "bash"], "").out;
    for command in ["solve", "edit", "list", "check", "convert", "explain"] {
        let help = orthoext(&[command, "--help"], "").out;
        assert!(help.contains(&format!("Examples:\n  orthoext {command} ")));
        for flag in help
            .split_whitespace()
            .filter(|word| word.starts_with("--"))
        {
            assert!(has_flag(&man, flag), "no {flag} in the man page");
            assert!(has_flag(&completions, flag), "no {flag} in the completions");
            assert!(has_flag(&usage, flag), "no {flag} in the docs");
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
        let mut arguments = vec!["solve"];
        arguments.extend(call.split(' '));
        let answer: Value = orthoext(&arguments, "").out.parse().unwrap();
        for node in answer["nodes"].as_array().unwrap() {
            assert_keys_are_defined(&schema, "node", node);
        }
        for edge in answer["edges"].as_array().unwrap() {
            assert_keys_are_defined(&schema, "edge", edge);
        }
        assert_keys_are_defined(&schema, "extension", &answer["extension"]);
    }
}

fn assert_keys_are_defined(schema: &Value, kind: &str, item: &Value) {
    let properties = &schema["$defs"][kind]["properties"];
    for key in item.as_object().unwrap().keys() {
        assert!(properties[key].is_object(), "{key} of {kind}");
    }
}
