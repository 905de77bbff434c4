//! A finished run of `solve`, `edit` or `explain`.

use std::path::{PathBuf, absolute};

use orthoext::explain::Explanation;
use orthoext_formats::Format;
use orthoext_job::{Exhibit, Job, Kind, Medium, Outcome, Question, Request, Target, files};
use orthoext_render::{Stage, figures, walkthrough};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::error::{Error, exception, plain_exception};
use crate::faces;
use crate::source::Source;
use crate::worker::interruptible;

#[derive(Clone, Copy)]
enum Command {
    Solve,
    Edit,
    Explain,
}

/// It keeps the document, so that the answer can be written into that.
#[pyclass(frozen, module = "orthoext._native")]
pub(crate) struct Run {
    job: Job,
    outcome: Outcome,
    explanation: Option<Explanation>,
    /// The file that was read, or empty. It is absolute, as the working directory may change before the answer is saved.
    input: PathBuf,
}

#[pymethods]
impl Run {
    #[staticmethod]
    fn solve(source: &Bound<'_, PyAny>, options: &str) -> PyResult<Self> {
        Self::new(Command::Solve, source, options)
    }

    #[staticmethod]
    fn edit(source: &Bound<'_, PyAny>, options: &str) -> PyResult<Self> {
        Self::new(Command::Edit, source, options)
    }

    #[staticmethod]
    fn explain(source: &Bound<'_, PyAny>, options: &str) -> PyResult<Self> {
        Self::new(Command::Explain, source, options)
    }

    /// What there is to say about the answer, as JSON.
    fn facts(&self) -> String {
        let Self { job, outcome, .. } = self;
        let answer = &outcome.answer;
        let hints = outcome.hints.iter();
        let hints = hints.map(|hint| format!("{}=True {}", hint.option, hint.effect));
        let kept = job.document.drawing();
        let facts = json!({
            "status": answer.status.to_string(),
            "bends": answer.bends,
            "crossings": answer.crossings,
            "lower_bound": answer.lower_bound,
            "summary": outcome.summary,
            "notices": job.notices.iter().chain(&outcome.notices).collect::<Vec<_>>(),
            "hints": hints.collect::<Vec<_>>(),
            "added_nodes": answer.nodes.iter().map(|node| node.index()).collect::<Vec<_>>(),
            "is_node_link": job.document.format() == Format::Json,
            "kept_nodes": kept.nodes().len(),
            "kept_edges": kept.edges().len(),
        });
        facts.to_string()
    }

    /// What the command prints.
    fn write(&self, py: Python<'_>, to: Option<&str>) -> PyResult<Vec<u8>> {
        let kind = kind(to)?.unwrap_or(Kind::Document(self.job.document.format()));
        py.detach(|| {
            // A file keeps its encoding when it is saved later.
            let mut job = self.job.clone();
            job.document.forget_json_encoding();
            let written = job.write(Some(&self.outcome.answer), kind, None);
            let (bytes, _notices) = written.map_err(plain_exception)?;
            Ok(bytes)
        })
    }

    /// Replaces a file, and returns the notices.
    fn save(&self, py: Python<'_>, path: PathBuf, to: Option<&str>) -> PyResult<Vec<String>> {
        let to = kind(to)?;
        let answer = &self.outcome.answer;
        py.detach(|| {
            let target = Target::new(&path, to, &self.job, &self.input).map_err(plain_exception)?;
            if answer.drawing.is_none() && !target.is_picture() {
                return Err(self.lack_of_drawing());
            }
            target
                .save(&self.job, Some(answer))
                .map_err(plain_exception)
        })
    }

    fn figures(&self) -> PyResult<String> {
        Ok(figures(self.explanation()?))
    }

    fn geometry(&self) -> PyResult<String> {
        let faces = self.explanation()?.faces.iter();
        Ok(faces.map(faces::geometry).collect::<Value>().to_string())
    }

    fn walkthrough(&self, py: Python<'_>) -> PyResult<String> {
        let explanation = self.explanation()?;
        Ok(py.detach(|| walkthrough(self.job.drawing(), explanation)))
    }

    fn sector_graph_svg(&self, py: Python<'_>, face: usize) -> PyResult<Vec<u8>> {
        py.detach(|| self.exhibit(Exhibit::Picture(Medium::Svg), face, Stage::SectorGraph))
    }

    fn save_stage(
        &self,
        py: Python<'_>,
        path: PathBuf,
        face: usize,
        stage: &str,
        port: usize,
    ) -> PyResult<()> {
        let stage = faces::stage(stage, port)?;
        py.detach(|| {
            let exhibit = Exhibit::of_output(&path, &self.input).map_err(plain_exception)?;
            files::replace(&path, &self.exhibit(exhibit, face, stage)?).map_err(plain_exception)
        })
    }
}

impl Run {
    fn new(command: Command, source: &Bound<'_, PyAny>, options: &str) -> PyResult<Self> {
        let py = source.py();
        let question = match command {
            Command::Solve | Command::Explain => Question::Solve,
            Command::Edit => Question::Edit,
        };
        let request = Request::from_json(options, question).map_err(plain_exception)?;
        let source = Source::of(source)?;
        interruptible(py, move |control| {
            let path = source.path();
            let job = source.read(&request, question)?;
            let blame = |error| exception(error, &path);
            let (outcome, explanation) = match command {
                Command::Solve => (job.solve(&request, control).map_err(blame)?, None),
                Command::Edit => (job.edit(&request, control).map_err(blame)?, None),
                Command::Explain => {
                    let (outcome, explanation) = job.explain(&request, control).map_err(blame)?;
                    (outcome, Some(explanation))
                }
            };
            Ok(Self {
                job,
                outcome,
                explanation,
                input: absolute(&path).unwrap_or(path),
            })
        })
    }

    fn explanation(&self) -> PyResult<&Explanation> {
        let lack = || Error::new_err("this run has no stages; call explain");
        self.explanation.as_ref().ok_or_else(lack)
    }

    fn exhibit(&self, exhibit: Exhibit, face: usize, stage: Stage) -> PyResult<Vec<u8>> {
        let bytes = exhibit.bytes(&self.job, self.explanation()?, face, stage);
        bytes
            .map_err(plain_exception)?
            .ok_or_else(|| self.lack_of_drawing())
    }

    fn lack_of_drawing(&self) -> PyErr {
        Error::new_err(format!(
            "there is no drawing to save ({}); a picture of the answer shows what is missing",
            self.outcome.summary
        ))
    }
}

fn kind(name: Option<&str>) -> PyResult<Option<Kind>> {
    let Some(name) = name else {
        return Ok(None);
    };
    let refusal = |cure| Error::new_err(format!("there is no format {name}; {cure}"));
    Kind::named(name).map(Some).map_err(refusal)
}
