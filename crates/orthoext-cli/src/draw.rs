//! `orthoext solve`, `edit` and `convert`: from a file to a file.

use std::path::Path;

use orthoext_job::{Control, Job, Outcome, Question};

use crate::args::{Convert, Edit, Solve};
use crate::exit::{Exit, leave};
use crate::messages::{Failure, note, say};
use crate::output::{Sink, output_path};
use crate::watch::{cancel_on_ctrl_c, watched};
use crate::{input, request};

pub(crate) fn solve(arguments: &Solve) -> Result<Exit, Failure> {
    let mut control = Control::default();
    let Solve {
        file, destination, ..
    } = arguments;
    let output = output_path(destination, file)?;
    let request = request::of_effort(&arguments.edits, &arguments.rules, &arguments.effort);
    let mut job = input::read(file, &request, Question::Solve)?;
    let sink = Sink::new(output, destination.output.to, &mut job, file)?;
    note(&job.notices);
    let outcome = watched(&mut control, |control| job.solve(&request, control));
    finish(job, outcome, &sink, &control, file)
}

pub(crate) fn edit(arguments: &Edit) -> Result<Exit, Failure> {
    let mut control = Control::default();
    let Edit {
        file, destination, ..
    } = arguments;
    let output = output_path(destination, file)?;
    let request = request::of_style(&arguments.edits, &arguments.style, arguments.time_limit);
    let mut job = input::read(file, &request, Question::Edit)?;
    let sink = Sink::new(output, destination.output.to, &mut job, file)?;
    note(&job.notices);
    control.cancel = cancel_on_ctrl_c();
    let outcome = job.edit(&request, &control);
    finish(job, outcome, &sink, &control, file)
}

pub(crate) fn convert(arguments: &Convert) -> Result<Exit, Failure> {
    let Convert {
        file,
        output,
        edits,
    } = arguments;
    let mut job = input::read(file, &request::of_edits(edits), Question::Convert)?;
    let sink = Sink::new(output.path.as_deref(), output.to, &mut job, file)?;
    note(&job.notices);
    sink.write(&job, None)?;
    leave(job);
    Ok(Exit::Done)
}

fn finish(
    job: Job,
    outcome: Result<Outcome, orthoext_job::Error>,
    sink: &Sink,
    control: &Control,
    file: &Path,
) -> Result<Exit, Failure> {
    let outcome = outcome.map_err(|error| Failure::in_file(file, error))?;
    sink.write(&job, Some(&outcome.answer))?;
    say(format_args!(
        "{} [{:.1?}]",
        outcome.summary,
        control.elapsed()
    ));
    note(&outcome.notices);
    for hint in &outcome.hints {
        let flag = hint.option.replace('_', "-");
        say(format_args!("hint: --{flag} {}", hint.effect));
    }
    let exit = Exit::of(&outcome.answer);
    leave((job, outcome));
    Ok(exit)
}
