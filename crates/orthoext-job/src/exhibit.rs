//! What is shown of an explanation.

use std::path::Path;

use orthoext::explain::{DecomposedGraph, Explanation, FaceStages};
use orthoext_formats::WriteError;
use orthoext_render::{Picture, Stage, counted, figures, walkthrough};

use crate::error::Error;
use crate::files::{is_same, with_embedded_diagram};
use crate::job::Job;
use crate::medium::{Medium, extension};

/// What an output of `explain` holds.
#[derive(Clone, Copy)]
pub enum Exhibit {
    /// The page that steps through all stages.
    Page,
    /// The numbers of each face.
    Figures,
    /// One face's graph, in the PACE format.
    Graph,
    /// That graph's decomposition, likewise.
    Decomposition,
    /// One stage in one face.
    Picture(Medium),
}

impl Exhibit {
    /// What a file's extension asks for. It is refused where it would replace a diagram, such as the `input`.
    pub fn of_output(path: &Path, input: &Path) -> Result<Self, Error> {
        let exhibit = Self::of_file_name(path)?;
        if is_same(path, input) {
            let cause = "the explanation would replace the drawing; choose another output file";
            return Err(Error::in_file(input, cause));
        }
        if with_embedded_diagram(path).is_some() {
            return Err(Error::in_file(path, WriteError::WouldLoseDiagram));
        }
        Ok(exhibit)
    }

    fn of_file_name(path: &Path) -> Result<Self, Error> {
        if let Some(medium) = Medium::of(path) {
            return Ok(Self::Picture(medium));
        }
        match extension(path).as_deref() {
            Some("html" | "htm") => Ok(Self::Page),
            Some("json") => Ok(Self::Figures),
            Some("gr") => Ok(Self::Graph),
            Some("td") => Ok(Self::Decomposition),
            _ => Err(Error::in_file(
                path,
                "this extension names no format; use .html, .json, .svg, .png, .tex, .tikz, .ipe, .gr or .td",
            )),
        }
    }

    /// Faces count from 0. `None` if it shows a face and the answer has no drawing.
    pub fn bytes(
        self,
        job: &Job,
        explanation: &Explanation,
        face: usize,
        stage: Stage,
    ) -> Result<Option<Vec<u8>>, Error> {
        let answer = &explanation.answer;
        let graph = || Ok::<_, Error>(graph_at(stages(explanation, face)?, stage));
        Ok(Some(match self {
            Self::Page => walkthrough(job.drawing(), explanation).into(),
            Self::Figures => figures(explanation).into(),
            Self::Picture(medium) if stage == Stage::Result => {
                medium.bytes(&Picture::of_answer(job.drawing(), answer))?
            }
            _ if answer.drawing.is_none() => return Ok(None),
            Self::Picture(medium) => medium.bytes(&picture(explanation, face, stage)?)?,
            Self::Graph => graph()?.pace_graph.clone().into(),
            Self::Decomposition => graph()?.pace_decomposition.clone().into(),
        }))
    }
}

fn stages(explanation: &Explanation, face: usize) -> Result<&FaceStages, Error> {
    explanation.faces.get(face).ok_or_else(|| {
        let faces = counted(explanation.faces.len(), "face");
        Error::Option(format!(
            "there is no face {}: the answer draws in {faces}",
            face + 1
        ))
    })
}

fn graph_at(face: &FaceStages, stage: Stage) -> &DecomposedGraph {
    match stage {
        Stage::Decomposition => &face.row_graph,
        _ => &face.sector_graph,
    }
}

fn picture(explanation: &Explanation, face: usize, stage: Stage) -> Result<Picture, Error> {
    let ports = stages(explanation, face)?.ports.len();
    if let Stage::Distances(port) = stage
        && port >= ports
    {
        let ports = counted(ports, "port");
        let cause = format!("there is no port {}: this face has {ports}", port + 1);
        return Err(Error::Option(cause));
    }
    Picture::of_stage(explanation, face, stage)
        .ok_or_else(|| Error::Picture("this stage has no picture".to_owned()))
}
