//! `orthoext check`.

use orthoext_formats::Format;
use orthoext_job::{Question, check};

use crate::args::Check;
use crate::exit::Exit;
use crate::messages::{Failure, note, say};
use crate::{files, input, request};

pub(crate) fn run(arguments: &Check) -> Result<Exit, Failure> {
    let request = request::of_rules(&arguments.edits, &arguments.rules);
    let instance = match &arguments.instance {
        Some(path) => Some(input::read(path, &request, Question::Check)?),
        None => None,
    };
    let answer = input::read(&arguments.file, &request.without_edits(), Question::Check)?;
    let verdict = check(instance.as_ref(), &answer, &request)
        .map_err(|error| Failure::in_file(&arguments.file, error))?;

    note(&verdict.remarks);
    for fault in &verdict.faults {
        say(format_args!("fault: {fault}"));
    }
    let is_valid = verdict.faults.is_empty();
    if !is_valid && !request.insert.is_empty() && answer.document.format() != Format::Json {
        say("hint: if room was made for --insert, only node-link JSON records what was shifted");
    }
    files::print(format!("{}\n", verdict.summary).as_bytes())?;
    Ok(if is_valid { Exit::Done } else { Exit::Refuted })
}
