//! Chores of the workspace: `cargo xtask --help`.
#![allow(clippy::print_stdout)]

mod fixtures;

use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
enum Task {
    /// Regenerate the fixtures and the pictures in the docs
    Fixtures {
        /// Change nothing, and fail if any is stale
        #[arg(long)]
        check: bool,
    },
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Fixtures { check } => fixtures::run(check),
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
