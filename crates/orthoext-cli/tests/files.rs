//! Nothing is lost, whatever happens to the output.

#![cfg(test)]

mod common;

use std::fs;
use std::process::{Command, Stdio};

use common::{orthoext, root};

#[test]
fn a_file_is_edited_in_place_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let before = fs::read(root().join("fixtures/diagrams/system.drawio")).unwrap();
    for name in ["no-extension", "UPPER.DRAWIO", "misnamed.json"] {
        let path = folder.path().join(name).display().to_string();
        fs::write(&path, &before).unwrap();
        let add = |more: &[&str]| {
            let mut arguments = vec!["solve", &path, "-o", &path, "--add-edge", "Browser"];
            arguments.extend(more);
            orthoext(&arguments, "").code
        };
        assert_eq!(add(&["Nobody"]), 2);
        assert_eq!(add(&["Database", "--max-bends", "0"]), 1);
        assert_eq!(fs::read(&path).unwrap(), before);
        assert_eq!(add(&["Database"]), 0);
        assert_eq!(
            orthoext(&["check", "fixtures/diagrams/system.drawio", &path], "").out,
            "valid: 2 bends on 1 added edge\n"
        );
    }
    assert_eq!(
        fs::read_dir(folder.path()).unwrap().count(),
        3,
        "no draft is left behind"
    );
}

#[test]
fn an_output_that_cannot_be_written_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["missing/answer.json", "answer.docx"] {
        let run = orthoext(
            &[
                "solve",
                "fixtures/example.json",
                "-o",
                folder.path().join(name).to_str().unwrap(),
            ],
            "",
        );
        assert_eq!((run.code, run.out.as_str()), (2, ""));
        assert!(run.err.contains(name), "{}", run.err);
    }
}

fn exit_code_with(out: impl Into<Stdio>) -> Option<i32> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_orthoext"));
    command
        .args(["solve", "fixtures/example.json"])
        .current_dir(root())
        .stdout(out)
        .output()
        .unwrap()
        .status
        .code()
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(exit_code_with(writer), Some(0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    assert_eq!(
        exit_code_with(fs::File::create("/dev/full").unwrap()),
        Some(2)
    );
}
