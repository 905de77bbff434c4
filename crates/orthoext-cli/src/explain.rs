//! `orthoext explain`.

use orthoext_job::{Control, Exhibit, Question};

use crate::args::{Explain, Stage};
use crate::exit::Exit;
use crate::messages::{Failure, note, say};
use crate::watch::watched;
use crate::{files, input, request};

pub(crate) fn run(arguments: &Explain) -> Result<Exit, Failure> {
    let mut control = Control::default();
    let path = files::named(arguments.output.as_deref());
    let exhibit = match path {
        Some(path) => Exhibit::of_output(path, &arguments.file)?,
        None => Exhibit::Figures,
    };
    let request = request::of_effort(&arguments.edits, &arguments.rules, &arguments.effort);
    let job = input::read(&arguments.file, &request, Question::Solve)?;
    note(&job.notices);
    let (outcome, explanation) = watched(&mut control, |control| job.explain(&request, control))
        .map_err(|error| Failure::in_file(&arguments.file, error))?;
    say(&outcome.summary);

    let face = arguments.face.get() - 1;
    if let Some(bytes) = exhibit.bytes(&job, &explanation, face, stage(arguments))? {
        files::write(path, &bytes)?;
    }
    Ok(Exit::of(&outcome.answer))
}

fn stage(arguments: &Explain) -> orthoext_render::Stage {
    match arguments.stage {
        Stage::Ports => orthoext_render::Stage::Ports,
        Stage::Pruning => orthoext_render::Stage::Pruning,
        Stage::Distances => orthoext_render::Stage::Distances(arguments.port.get() - 1),
        Stage::Sectors => orthoext_render::Stage::Sectors,
        Stage::SectorGraph => orthoext_render::Stage::SectorGraph,
        Stage::Subsectors => orthoext_render::Stage::Subsectors,
        Stage::Decomposition => orthoext_render::Stage::Decomposition,
        Stage::Result => orthoext_render::Stage::Result,
    }
}
