//! `orthoext explain`.

use std::path::Path;
use std::time::Instant;

use orthoext::explain::{Explanation, explain};
use orthoext_render::{Picture, figures, walkthrough};

use crate::args::{Explain, Stage};
use crate::input::Input;
use crate::messages::{Failure, counted, note, say};
use crate::output::{Medium, extension};
use crate::watch::watched;
use crate::{Exit, files, solve};

enum Product {
    Page,
    Figures,
    Graph,
    Decomposition,
    Picture(Medium),
}

pub(crate) fn run(arguments: &Explain) -> Result<Exit, Failure> {
    let (start, path) = (
        Instant::now(),
        arguments
            .output
            .as_deref()
            .filter(|&path| path != Path::new("-")),
    );
    let product = path.map_or(Ok(Product::Figures), product)?;
    if path.is_some_and(|path| files::is_same(path, &arguments.file)) {
        return Err(Failure::in_file(
            &arguments.file,
            "the explanation would replace the drawing; choose another output file",
        ));
    }
    let input = Input::read(&arguments.file, &arguments.edits)?;
    note(input.document.notices());
    let mut options = solve::options(&input, &arguments.rules, &arguments.effort, start);
    let explanation = watched(&mut options, |options| explain(input.drawing(), options));
    let explanation = explanation.map_err(|error| Failure::in_file(&arguments.file, error))?;
    say(solve::summary(
        input.drawing(),
        &explanation.answer,
        &options,
    ));
    let bytes = match product {
        Product::Page => walkthrough(input.drawing(), &explanation).into(),
        Product::Figures => figures(&explanation).into(),
        Product::Picture(medium) if arguments.stage == Stage::Result => {
            medium.bytes(&Picture::of_answer(input.drawing(), &explanation.answer))?
        }
        _ if explanation.answer.drawing.is_none() => {
            return Ok(solve::exit_code(&explanation.answer));
        }
        one_face => of_face(&explanation, arguments, one_face)?,
    };
    files::write(path, &bytes)?;
    Ok(solve::exit_code(&explanation.answer))
}

fn product(path: &Path) -> Result<Product, Failure> {
    match (extension(path).as_deref(), Medium::of(path)) {
        (_, Some(medium)) => Ok(Product::Picture(medium)),
        (Some("html" | "htm"), _) => Ok(Product::Page),
        (Some("json"), _) => Ok(Product::Figures),
        (Some("gr"), _) => Ok(Product::Graph),
        (Some("td"), _) => Ok(Product::Decomposition),
        _ => Err(Failure::in_file(
            path,
            "this extension names no format; use .html, .json, .svg, .png, .tex, .tikz, .ipe, .gr or .td",
        )),
    }
}

fn of_face(
    explanation: &Explanation,
    arguments: &Explain,
    product: Product,
) -> Result<Vec<u8>, Failure> {
    let (index, count) = (arguments.face.get() - 1, explanation.faces.len());
    let face = explanation.faces.get(index).ok_or_else(|| {
        Failure(format!(
            "there is no face {}: the answer draws in {}",
            index + 1,
            counted(count, "face")
        ))
    })?;
    let graph = if arguments.stage == Stage::Decomposition {
        &face.row_graph
    } else {
        &face.sector_graph
    };
    let stage = match arguments.stage {
        Stage::Ports => orthoext_render::Stage::Ports,
        Stage::Pruning => orthoext_render::Stage::Pruning,
        Stage::Distances => orthoext_render::Stage::Distances(arguments.port.get() - 1),
        Stage::Sectors => orthoext_render::Stage::Sectors,
        Stage::SectorGraph => orthoext_render::Stage::SectorGraph,
        Stage::Subsectors => orthoext_render::Stage::Subsectors,
        Stage::Decomposition => orthoext_render::Stage::Decomposition,
        Stage::Result => orthoext_render::Stage::Result,
    };
    let no_port = || {
        Failure(format!(
            "there is no port {}: this face has {}",
            arguments.port,
            counted(face.ports.len(), "port")
        ))
    };
    match product {
        Product::Picture(medium) => {
            medium.bytes(&Picture::of_stage(explanation, index, stage).ok_or_else(no_port)?)
        }
        Product::Graph => Ok(graph.pace_graph.clone().into()),
        _ => Ok(graph.pace_decomposition.clone().into()),
    }
}
