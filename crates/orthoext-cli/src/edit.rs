//! `orthoext edit`.

use std::time::Instant;

use orthoext::{EditOptions, Notice, Side};

use crate::args::{Edit, Flow, Trunks};
use crate::exit::{Exit, leave};
use crate::input::Input;
use crate::messages::{Failure, note, say};
use crate::output::{Target, output_path};
use crate::summary::edit_summary;
use crate::watch::cancel_on_ctrl_c;

pub(crate) fn run(arguments: &Edit) -> Result<Exit, Failure> {
    let start = Instant::now();
    let output = output_path(&arguments.destination, &arguments.file)?;
    let mut input = Input::read_with_missing_groups(&arguments.file, &arguments.edits)?;
    let target = Target::new(output, arguments.destination.output.to, &mut input)?;
    note(input.document.notices());
    let options = options(arguments, &input, start);
    let answer = orthoext::edit(input.drawing(), &options)
        .map_err(|error| Failure::in_file(&arguments.file, error))?;
    target.write(&input, Some(&answer))?;
    let summary = edit_summary(input.drawing(), &answer);
    say(format_args!("{summary} [{:.1?}]", start.elapsed()));
    note(&answer.notices);
    let lacks_room = |notice: &Notice| matches!(notice, Notice::NoPlace { .. });
    if answer.notices.iter().any(lacks_room) && !options.make_room {
        say("hint: --make-room shifts a part of the diagram where there is no room");
    }
    let exit = Exit::of(&answer);
    leave((input, answer));
    Ok(exit)
}

/// The time limit counts from `start`.
fn options(arguments: &Edit, input: &Input, start: Instant) -> EditOptions {
    let style = &arguments.style;
    let mut options = EditOptions::default();
    options.flow = style.flow.map(|flow| match flow {
        Flow::Right => Side::Right,
        Flow::Left => Side::Left,
        Flow::Down => Side::Bottom,
        Flow::Up => Side::Top,
    });
    options.usual_flow = input.document.flow();
    options.inserted = input.inserted.clone();
    options.trunks = match style.trunks {
        Trunks::Auto => orthoext::Trunks::Auto,
        Trunks::Yes => orthoext::Trunks::Yes,
        Trunks::No => orthoext::Trunks::No,
    };
    options.crossing_cost = style.crossing_cost;
    options.spacing = style.spacing;
    options.make_room = style.make_room;
    options.time_limit = Some(arguments.time_limit.saturating_sub(start.elapsed()));
    options.cancel = cancel_on_ctrl_c();
    options
}
