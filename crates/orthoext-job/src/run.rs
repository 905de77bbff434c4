//! `solve`, `edit` and `explain` on a job.

use std::time::Duration;

use orthoext::explain::{Explanation, explain};
use orthoext::{Answer, CancelHandle, EditOptions, Observer, Options, Role, Side, Spacing, now};
use orthoext_formats::Format;

use crate::containers::Expected;
use crate::error::Error;
use crate::job::Job;
use crate::request::{Engine, Flow, Request, Trunks};
use crate::summary::{Hint, edit_hints, edit_summary, hints, summary};

const USUAL_SECONDS: f64 = 60.0;
const USUAL_MEMORY_LIMIT: u64 = 4 << 30;

/// The caller's hold on a run. The time limit counts from when this was made.
pub struct Control {
    /// Ends the run with its best answer.
    pub cancel: CancelHandle,
    /// Hears of the progress of `solve`.
    pub observer: Option<Observer>,
    /// The bytes that the caller's process holds already. They do not count against the memory limit.
    pub memory_before: u64,
    start: Duration,
}

/// An answer, and what there is to say about it.
pub struct Outcome {
    /// The answer. Its ids are those of [`Job::drawing`].
    pub answer: Answer,
    /// One line, which starts with the status.
    pub summary: String,
    /// Those of the run. [`Job::notices`] has the others.
    pub notices: Vec<String>,
    /// The options that might turn a failure into a drawing.
    pub hints: Vec<Hint>,
}

impl Default for Control {
    fn default() -> Self {
        Self {
            cancel: CancelHandle::default(),
            observer: None,
            memory_before: 0,
            start: now(),
        }
    }
}

impl Control {
    /// The time since it was made.
    pub fn elapsed(&self) -> Duration {
        now().saturating_sub(self.start)
    }

    fn time_left(&self, request: &Request) -> Result<Duration, Error> {
        let seconds = request.time_limit.unwrap_or(USUAL_SECONDS);
        if seconds.is_nan() || seconds < 0.0 {
            let cure =
                "the option time_limit is wrong: give a number of seconds, such as 10 or 0.5";
            return Err(Error::Option(cure.to_owned()));
        }
        // A time that is too long to count is as good as no limit.
        let limit = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        Ok(limit.saturating_sub(self.elapsed()))
    }
}

impl Job {
    /// Draws what is missing with the fewest bends.
    pub fn solve(&self, request: &Request, control: &Control) -> Result<Outcome, Error> {
        if self.needs_edit(request) {
            let mut outcome = self.edit(request, control)?;
            let notice = "a group has no position, so this is drawn as by `edit`, which may cross edges and proves no minimum";
            outcome.notices.insert(0, notice.to_owned());
            return Ok(outcome);
        }
        let mut notices = Vec::new();
        let mut options = self.options(request, control)?;
        let mut contained = None;
        if let Some(expected) = Expected::of(self) {
            options.time_limit = options.time_limit.map(|limit| limit / 2);
            let mut answer = orthoext::solve(&expected.instance(), &options)?;
            let places = expected.in_words();
            if let Some(drawing) = &mut answer.drawing {
                expected.undeclare(drawing);
                notices.push(format!("the answer and its bound keep {places}"));
                contained = Some(answer);
            } else {
                notices.push(format!(
                    "no drawing was found with {places}, so any place is taken; `edit` enlarges containers"
                ));
                options = self.options(request, control)?;
            }
        }
        let answer = match contained {
            Some(answer) => answer,
            None => orthoext::solve(self.drawing(), &options)?,
        };
        let mut outcome = self.outcome_of_solve(answer, &options);
        outcome.notices.splice(..0, notices);
        Ok(outcome)
    }

    /// Draws what is missing as the author would.
    pub fn edit(&self, request: &Request, control: &Control) -> Result<Outcome, Error> {
        let mut answer = orthoext::edit(self.drawing(), &self.edit_options(request, control)?)?;
        // A node leaves its neighbours' container only if that is full. Declaring it lets the container grow.
        if let Some(drawing) = &answer.drawing
            && let Some(expected) = Expected::of(self)
            && !expected.is_met_by(drawing)
        {
            let options = self.edit_options(request, control)?;
            let mut contained = orthoext::edit(&expected.instance(), &options)?;
            if contained.crossings <= answer.crossings
                && contained.edges_through_text <= answer.edges_through_text
                && let Some(drawing) = &mut contained.drawing
            {
                expected.undeclare(drawing);
                answer = contained;
            }
        }
        Ok(Outcome {
            summary: edit_summary(self.drawing(), &answer),
            notices: answer.notices.iter().map(ToString::to_string).collect(),
            hints: edit_hints(&answer, request.make_room),
            answer,
        })
    }

    /// Solves, and goes through the paper's stages.
    pub fn explain(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<(Outcome, Explanation), Error> {
        let options = self.options(request, control)?;
        let explanation = explain(self.drawing(), &options)?;
        let outcome = self.outcome_of_solve(explanation.answer.clone(), &options);
        Ok((outcome, explanation))
    }

    fn outcome_of_solve(&self, answer: Answer, options: &Options) -> Outcome {
        Outcome {
            summary: summary(self.drawing(), &answer, options),
            notices: answer.notices.iter().map(ToString::to_string).collect(),
            hints: hints(&answer, options),
            answer,
        }
    }

    /// Where members count from their group, a group without a position cannot be passed over, and only `edit` draws one.
    fn needs_edit(&self, request: &Request) -> bool {
        let drawing = self.drawing();
        matches!(self.document.format(), Format::Elk | Format::ReactFlow)
            && request.max_bends.or(request.max_bends_per_edge).is_none()
            && drawing
                .missing_nodes()
                .any(|id| drawing.nodes()[id.index()].role == Role::Group)
    }

    fn options(&self, request: &Request, control: &Control) -> Result<Options, Error> {
        let mut options = Options::default();
        options.engine = match request.engine {
            Engine::Auto => orthoext::Engine::Auto,
            Engine::Dp => orthoext::Engine::Dp,
            Engine::Search => orthoext::Engine::Search,
        };
        options.max_bends = request.max_bends;
        options.max_bends_per_edge = request.max_bends_per_edge;
        options.spacing = match request.spacing {
            Some(distance) => Spacing::AtLeast(distance),
            None => self.document.usual_spacing(),
        };
        options.allow_crossings = request.allow_crossings;
        options.make_room = request.make_room;
        options.time_limit = Some(control.time_left(request)?);
        let memory_limit = request.memory_limit.unwrap_or(USUAL_MEMORY_LIMIT);
        options.memory_limit = Some(memory_limit.saturating_add(control.memory_before));
        options.threads = request.threads;
        options.cancel = control.cancel.clone();
        options.observer = control.observer.clone();
        Ok(options)
    }

    fn edit_options(&self, request: &Request, control: &Control) -> Result<EditOptions, Error> {
        let mut options = EditOptions::default();
        options.flow = request.flow.map(|flow| match flow {
            Flow::Right => Side::Right,
            Flow::Left => Side::Left,
            Flow::Down => Side::Bottom,
            Flow::Up => Side::Top,
        });
        options.usual_flow = self.document.flow();
        options.inserted = self.inserted.clone();
        options.trunks = match request.trunks {
            Trunks::Auto => orthoext::Trunks::Auto,
            Trunks::Yes => orthoext::Trunks::Yes,
            Trunks::No => orthoext::Trunks::No,
        };
        options.crossing_cost = request.crossing_cost;
        options.spacing = request.spacing;
        options.make_room = request.make_room;
        options.time_limit = Some(control.time_left(request)?);
        options.cancel = control.cancel.clone();
        Ok(options)
    }
}
