//! Chores of the workspace: `cargo xtask --help`.
#![allow(clippy::print_stdout)]

mod bench;
mod crosscheck;
mod drawings;
mod fixtures;
mod plot;
mod workspace;

use std::path::PathBuf;

use clap::Parser;

#[derive(Parser)]
enum Task {
    /// Regenerate the fixtures and the pictures in the docs
    Fixtures {
        /// Change nothing, and fail if any is stale
        #[arg(long)]
        check: bool,
    },
    /// Print the tables of docs/performance.md, and redraw its plots
    Bench,
    /// Solve seeded random instances with both engines, and compare
    Crosscheck {
        /// How many
        #[arg(long, default_value_t = 20_000)]
        count: u64,
        /// The first seed
        #[arg(long, default_value_t = 0)]
        first: u64,
        /// Also write each instance to this folder, named by its seed, its limit per edge and its optimum
        #[arg(long)]
        export: Option<PathBuf>,
    },
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Fixtures { check } => fixtures::run(check),
        Task::Bench => bench::run(),
        Task::Crosscheck {
            count,
            first,
            export,
        } => crosscheck::run(first..first + count, export.as_deref()),
    }
}
