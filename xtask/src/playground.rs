//! The playground. The crate in `xtask/page` puts it together, so that its test need not compile the other chores.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::root;

/// Builds it into `target/playground`, from the npm package in `target/npm`, and prints its path.
pub(crate) fn build() -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(root())
        .args(["run", "--package=xtask-page"]);
    ensure!(cargo.status()?.success(), "the page was not built");
    Ok(())
}

/// A machine without a desktop has no browser to start, which is no failure.
pub(crate) fn open() {
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let page = Path::new("target").join("playground").join("index.html");
    if Command::new(opener).arg(root().join(page)).spawn().is_err() {
        println!("{opener} did not start; open that file in a browser");
    }
}
