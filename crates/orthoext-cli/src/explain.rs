//! `orthoext explain`.

use std::path::Path;
use std::time::Instant;

use orthoext::explain::{DecomposedGraph, Explanation, FaceStages, explain};
use orthoext_formats::WriteError;
use orthoext_render::{Picture, figures, walkthrough};

use crate::args::{Explain, Stage};
use crate::exit::Exit;
use crate::input::Input;
use crate::medium::Medium;
use crate::messages::{Failure, counted, note, say};
use crate::summary::summary;
use crate::watch::watched;
use crate::{files, solve};

/// What the output file's extension asks for.
enum Product {
    Page,
    Figures,
    Graph,
    Decomposition,
    Picture(Medium),
}

pub(crate) fn run(arguments: &Explain) -> Result<Exit, Failure> {
    let start = Instant::now();
    let path = files::named(arguments.output.as_deref());
    let product = match path {
        Some(path) => product(path)?,
        None => Product::Figures,
    };
    if path.is_some_and(|path| files::is_same(path, &arguments.file)) {
        return Err(Failure::in_file(
            &arguments.file,
            "the explanation would replace the drawing; choose another output file",
        ));
    }
    if let Some(path) = path
        && files::with_embedded_diagram(path).is_some()
    {
        return Err(Failure::in_file(path, WriteError::WouldLoseDiagram));
    }
    let input = Input::read(&arguments.file, &arguments.edits)?;
    note(input.document.notices());
    let mut options = solve::options(&input, &arguments.rules, &arguments.effort, start);
    let explanation = watched(&mut options, |options| explain(input.drawing(), options));
    let explanation = explanation.map_err(|error| Failure::in_file(&arguments.file, error))?;
    let answer = &explanation.answer;
    say(summary(input.drawing(), answer, &options));

    let bytes = match product {
        Product::Page => walkthrough(input.drawing(), &explanation).into(),
        Product::Figures => figures(&explanation).into(),
        Product::Picture(medium) if arguments.stage == Stage::Result => {
            medium.bytes(&Picture::of_answer(input.drawing(), answer))?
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
    match files::extension(path).as_deref() {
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
