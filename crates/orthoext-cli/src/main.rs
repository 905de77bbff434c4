//! The `orthoext` command: arguments, files and messages. It has no logic of its own.

mod args;
mod check;
mod draw;
mod exit;
mod explain;
mod files;
mod input;
mod list;
mod manual;
mod messages;
mod output;
mod quantities;
mod request;
mod watch;

use std::process::ExitCode;

use clap::Parser;
use tracing_subscriber::fmt::format::FmtSpan;

use crate::args::{Arguments, Command};
use crate::exit::Exit;
use crate::messages::{Failure, say};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if arguments.verbose {
        log_stages();
    }
    let outcome = match &arguments.command {
        Command::Solve(solve) => draw::solve(solve),
        Command::Edit(edit) => draw::edit(edit),
        Command::List(list) => list::run(list),
        Command::Check(check) => check::run(check),
        Command::Explain(explain) => explain::run(explain),
        Command::Convert(convert) => draw::convert(convert),
        Command::Schema => print(orthoext_formats::JSON_SCHEMA.as_bytes()),
        Command::Completions { shell } => print(&manual::completions(*shell)),
        Command::Man => print(manual::man_page().as_bytes()),
    };
    let exit = match outcome {
        Ok(exit) => exit,
        Err(Failure(message)) => {
            say(format_args!("error: {message}"));
            Exit::Failed
        }
    };
    ExitCode::from(exit as u8)
}

/// Each stage goes to standard error as it ends, with its time.
fn log_stages() {
    tracing_subscriber::fmt()
        .with_max_level(tracing::Level::DEBUG)
        .with_span_events(FmtSpan::CLOSE)
        .with_writer(std::io::stderr)
        .with_target(false)
        .with_level(false)
        .with_timer(tracing_subscriber::fmt::time::uptime())
        .init();
}

fn print(bytes: &[u8]) -> Result<Exit, Failure> {
    files::print(bytes)?;
    Ok(Exit::Done)
}
