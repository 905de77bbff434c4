//! Chores of the workspace: `cargo xtask --help`.
#![allow(clippy::print_stdout)]

mod bench;
mod crosscheck;
mod diagrams;
mod drawings;
mod fixtures;
mod js;
mod playground;
mod plot;
mod workspace;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Parser)]
enum Task {
    /// Regenerate the fixtures and the pictures in the docs
    Fixtures {
        /// Change nothing, and fail if any is stale
        #[arg(long)]
        check: bool,
    },
    /// Build the npm package into target/npm
    Js {
        /// Optimise little, and give both entry points all formats
        #[arg(long)]
        quick: bool,
    },
    /// Build the playground into target/playground, and open it
    Playground {
        /// Optimise little
        #[arg(long)]
        quick: bool,
        /// Only print its path
        #[arg(long)]
        no_open: bool,
    },
    /// Print the tables of docs/performance.md, and redraw its plots
    Bench {
        /// Time only this command
        #[arg(long)]
        only: Option<Command>,
    },
    /// Solve seeded random instances with both engines, and tiny diagrams by brute force too, and compare
    Crosscheck {
        /// Make only this comparison
        #[arg(long)]
        only: Option<Comparison>,
        /// How many of each kind
        #[arg(long, default_value_t = 20_000)]
        count: u64,
        /// The first seed
        #[arg(long, default_value_t = 0)]
        first: u64,
        /// Also write each instance of the engines to this folder, named by its seed, its limit per edge and its optimum
        #[arg(long)]
        export: Option<PathBuf>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Comparison {
    /// One engine against the other
    Engines,
    /// The solver and the checker against brute force; a failure is shrunk and printed
    Diagrams,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Command {
    /// Proofs, by the missing vertices and by the size of the drawing
    Solve,
    /// One new node, and all edges of large diagrams
    Edit,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Fixtures { check } => fixtures::run(check),
        Task::Js { quick } => js::build(quick),
        Task::Playground { quick, no_open } => {
            js::build(quick)?;
            playground::build()?;
            if !no_open {
                playground::open();
            }
            Ok(())
        }
        Task::Bench { only } => {
            if only != Some(Command::Edit) {
                bench::solving()?;
            }
            if only != Some(Command::Solve) {
                bench::editing()?;
            }
            Ok(())
        }
        Task::Crosscheck {
            only,
            count,
            first,
            export,
        } => {
            let seeds = first..first + count;
            if only != Some(Comparison::Diagrams) {
                crosscheck::run(seeds.clone(), export.as_deref())?;
            }
            if only != Some(Comparison::Engines) {
                diagrams::run(seeds)?;
            }
            Ok(())
        }
    }
}
