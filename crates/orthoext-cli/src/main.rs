//! The `orthoext` command: arguments, files and messages. It has no logic of its own.

mod args;
mod check;
mod explain;
mod files;
mod input;
mod manual;
mod messages;
mod output;
mod solve;
mod watch;

use std::process::ExitCode;

use clap::Parser;
use tracing_subscriber::fmt::format::FmtSpan;

use crate::args::{Arguments, Command, Convert};
use crate::input::Input;
use crate::messages::{Failure, note, say};
use crate::output::Target;

/// The exit codes.
#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    /// No extension exists, or the drawing has a fault.
    Refuted = 1,
    Failed = 2,
    Undecided = 3,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if arguments.verbose {
        let log = tracing_subscriber::fmt()
            .with_max_level(tracing::Level::DEBUG)
            .with_span_events(FmtSpan::CLOSE);
        log.with_writer(std::io::stderr)
            .with_target(false)
            .with_level(false)
            .with_timer(tracing_subscriber::fmt::time::uptime())
            .init();
    }
    let outcome = match &arguments.command {
        Command::Solve(solve) => solve::run(solve),
        Command::Check(check) => check::run(check),
        Command::Explain(explain) => explain::run(explain),
        Command::Convert(convert) => run_convert(convert),
        Command::Schema => print(orthoext_formats::JSON_SCHEMA.as_bytes()),
        Command::Completions { shell } => print(&manual::completions(*shell)),
        Command::Man => print(manual::man_page().as_bytes()),
    };
    let exit = outcome.unwrap_or_else(|Failure(message)| {
        say(format_args!("error: {message}"));
        Exit::Failed
    });
    ExitCode::from(exit as u8)
}

fn print(bytes: &[u8]) -> Result<Exit, Failure> {
    files::print(bytes).map(|()| Exit::Done)
}

fn run_convert(arguments: &Convert) -> Result<Exit, Failure> {
    let mut input = Input::read(&arguments.file, &arguments.edits)?;
    let target = Target::new(arguments.output.as_deref(), &mut input)?;
    note(input.document.notices());
    target.write(&input, None)?;
    leave(input);
    Ok(Exit::Done)
}

/// The process is about to end, and freeing a million nodes one by one takes as long as reading them.
fn leave<T>(value: T) {
    std::mem::forget(value);
}
