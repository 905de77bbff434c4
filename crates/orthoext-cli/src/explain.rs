//! `orthoext explain`.

use std::path::Path;

use orthoext::explain::{DecomposedGraph, Explanation, FaceStages};
use orthoext_formats::WriteError;
use orthoext_job::files::{is_same, with_embedded_diagram};
use orthoext_job::{Control, Medium, Question, extension};
use orthoext_render::{Picture, counted, figures, walkthrough};

use crate::args::{Explain, Stage};
use crate::exit::Exit;
use crate::messages::{Failure, note, say};
use crate::watch::watched;
use crate::{files, input, request};

/// What the output file's extension asks for.
enum Product {
    Page,
    Figures,
    Graph,
    Decomposition,
    Picture(Medium),
}

pub(crate) fn run(arguments: &Explain) -> Result<Exit, Failure> {
    let mut control = Control::default();
    let path = files::named(arguments.output.as_deref());
    let product = match path {
        Some(path) => product(path)?,
        None => Product::Figures,
    };
    if path.is_some_and(|path| is_same(path, &arguments.file)) {
        return Err(Failure::in_file(
            &arguments.file,
            "the explanation would replace the drawing; choose another output file",
        ));
    }
    if let Some(path) = path
        && with_embedded_diagram(path).is_some()
    {
        return Err(Failure::in_file(path, WriteError::WouldLoseDiagram));
    }
    let request = request::of_effort(&arguments.edits, &arguments.rules, &arguments.effort);
    let job = input::read(&arguments.file, &request, Question::Solve)?;
    note(&job.notices);
    let (outcome, explanation) = watched(&mut control, |control| job.explain(&request, control))
        .map_err(|error| Failure::in_file(&arguments.file, error))?;
    let answer = &outcome.answer;
    say(&outcome.summary);

    let bytes = match product {
        Product::Page => walkthrough(job.drawing(), &explanation).into(),
        Product::Figures => figures(&explanation).into(),
        Product::Picture(medium) if arguments.stage == Stage::Result => {
            medium.bytes(&Picture::of_answer(job.drawing(), answer))?
        }
        // The other products show a face, and without a drawing there is none.
        _ if answer.drawing.is_none() => return Ok(Exit::of(answer)),
        Product::Picture(medium) => medium.bytes(&picture(&explanation, arguments)?)?,
        Product::Graph => graph(&explanation, arguments)?.pace_graph.clone().into(),
        Product::Decomposition => graph(&explanation, arguments)?
            .pace_decomposition
            .clone()
            .into(),
    };
    files::write(path, &bytes)?;
    Ok(Exit::of(answer))
}

fn product(path: &Path) -> Result<Product, Failure> {
    if let Some(medium) = Medium::of(path) {
        return Ok(Product::Picture(medium));
    }
    match extension(path).as_deref() {
        Some("html" | "htm") => Ok(Product::Page),
        Some("json") => Ok(Product::Figures),
        Some("gr") => Ok(Product::Graph),
        Some("td") => Ok(Product::Decomposition),
        _ => Err(Failure::in_file(
            path,
            "this extension names no format; use .html, .json, .svg, .png, .tex, .tikz, .ipe, .gr or .td",
        )),
    }
}

fn face<'a>(explanation: &'a Explanation, arguments: &Explain) -> Result<&'a FaceStages, Failure> {
    let number = arguments.face.get();
    explanation.faces.get(number - 1).ok_or_else(|| {
        let faces = counted(explanation.faces.len(), "face");
        Failure(format!(
            "there is no face {number}: the answer draws in {faces}"
        ))
    })
}

fn graph<'a>(
    explanation: &'a Explanation,
    arguments: &Explain,
) -> Result<&'a DecomposedGraph, Failure> {
    let face = face(explanation, arguments)?;
    match arguments.stage {
        Stage::Decomposition => Ok(&face.row_graph),
        _ => Ok(&face.sector_graph),
    }
}

fn picture(explanation: &Explanation, arguments: &Explain) -> Result<Picture, Failure> {
    let face = face(explanation, arguments)?;
    let port = arguments.port.get();
    let stage = match arguments.stage {
        Stage::Ports => orthoext_render::Stage::Ports,
        Stage::Pruning => orthoext_render::Stage::Pruning,
        Stage::Distances => orthoext_render::Stage::Distances(port - 1),
        Stage::Sectors => orthoext_render::Stage::Sectors,
        Stage::SectorGraph => orthoext_render::Stage::SectorGraph,
        Stage::Subsectors => orthoext_render::Stage::Subsectors,
        Stage::Decomposition => orthoext_render::Stage::Decomposition,
        Stage::Result => orthoext_render::Stage::Result,
    };
    Picture::of_stage(explanation, arguments.face.get() - 1, stage).ok_or_else(|| {
        let ports = counted(face.ports.len(), "port");
        Failure(format!("there is no port {port}: this face has {ports}"))
    })
}
