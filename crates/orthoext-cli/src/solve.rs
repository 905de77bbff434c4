//! `orthoext solve`.

use std::time::Instant;

use orthoext::{Options, Spacing};

use crate::args::{Effort, Engine, Rules, Solve};
use crate::exit::{Exit, leave};
use crate::input::Input;
use crate::messages::{Failure, note, say};
use crate::output::{Target, output_path};
use crate::summary::{hints, summary};
use crate::watch::watched;

pub(crate) fn run(arguments: &Solve) -> Result<Exit, Failure> {
    let start = Instant::now();
    let output = output_path(&arguments.destination, &arguments.file)?;
    let mut input = Input::read(&arguments.file, &arguments.edits)?;
    let target = Target::new(output, arguments.destination.output.to, &mut input)?;
    note(input.document.notices());
    let mut options = options(&input, &arguments.rules, &arguments.effort, start);
    let answer = watched(&mut options, |options| {
        orthoext::solve(input.drawing(), options)
    })
    .map_err(|error| Failure::in_file(&arguments.file, error))?;
    target.write(&input, Some(&answer))?;
    let summary = summary(input.drawing(), &answer, &options);
    say(format_args!("{summary} [{:.1?}]", start.elapsed()));
    note(&answer.notices);
    for hint in hints(&answer, &options) {
        say(format_args!("hint: {hint}"));
    }
    let exit = Exit::of(&answer);
    leave((input, answer));
    Ok(exit)
}

/// The time limit counts from `start`.
pub(crate) fn options(input: &Input, rules: &Rules, effort: &Effort, start: Instant) -> Options {
    let mut options = Options::default();
    options.engine = match effort.engine {
        Engine::Auto => orthoext::Engine::Auto,
        Engine::Dp => orthoext::Engine::Dp,
        Engine::Search => orthoext::Engine::Search,
    };
    options.max_bends = rules.max_bends;
    options.max_bends_per_edge = rules.max_bends_per_edge;
    options.spacing = match rules.spacing {
        Some(distance) => Spacing::AtLeast(distance),
        None => input.document.usual_spacing(),
    };
    options.allow_crossings = rules.allow_crossings;
    options.make_room = effort.make_room;
    options.time_limit = Some(effort.time_limit.saturating_sub(start.elapsed()));
    options.memory_limit = Some(effort.memory_limit);
    options.threads = effort.threads;
    options
}
