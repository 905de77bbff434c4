//! One sheet at one spacing: the quick methods first, until a drawing meets a bound.

use std::borrow::Cow;
use std::time::Duration;

use orthoext_model::{Drawing, NodeId, SolveError};
use orthoext_plan::{Cost, Sheet, Sketch};
use orthoext_search::fitting::{best, better, is_exact};

use super::effort::{Effort, unless_stopped};
use super::exact::Exact;
use crate::Engine;
use crate::race::MILLISECOND;
use crate::task::Task;
use orthoext_route::{Labyrinth, Slants};

/// Once there is a drawing, a method gets this share of the time limit, as counted work. A proof is not always to be had.
const SHARE_OF_TIME_LIMIT: u32 = 200;
const USUAL_TIME_LIMIT: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ambition {
    Any,
    Best,
    /// Without a drawing, it goes on until the run's limits stop it.
    BestAtAnyCost,
}

#[derive(Default)]
pub(super) struct Finding {
    pub(super) root: Option<NodeId>,
    pub(super) best: Option<(Cost, Sketch)>,
    /// No drawing costs less.
    bound: Cost,
    pub(super) is_impossible: bool,
    /// Whether some edge has no way past the covers of slanted edges.
    pub(super) is_blocked: bool,
    /// Why a sketch got no coordinates.
    pub(super) too_fine: Option<SolveError>,
}

impl Finding {
    pub(super) fn is_proved(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|(cost, _)| *cost == self.bound)
    }

    /// A bound on the bends holds only for its own number of crossings.
    pub(super) fn least_bends(&self) -> usize {
        if self
            .best
            .as_ref()
            .is_none_or(|(cost, _)| cost.crossings == self.bound.crossings)
        {
            self.bound.bends
        } else {
            0
        }
    }
}

pub(super) struct Fitter<'a> {
    task: &'a Task<'a>,
    sheet: Sheet,
    spacing: f64,
    ambition: Ambition,
    /// What the sheet's sketches are checked in.
    stage: Cow<'a, Drawing>,
    finding: Finding,
}

impl<'a> Fitter<'a> {
    pub(super) fn new(task: &'a Task<'a>, sheet: Sheet, spacing: f64, ambition: Ambition) -> Self {
        let stage = sheet.root.map_or(Cow::Borrowed(task.instance), |root| {
            Cow::Owned(task.instance.blank_around(root))
        });
        Self {
            task,
            finding: Finding {
                root: sheet.root,
                ..Finding::default()
            },
            sheet,
            spacing,
            ambition,
            stage,
        }
    }

    pub(super) fn run(mut self, seed: Option<Sketch>) -> Result<Finding, SolveError> {
        if let Some(sketch) = seed.or_else(|| self.sheet.edges.is_empty().then(Sketch::default)) {
            self.offer(sketch)?;
        }
        let steps = if self.task.has_no_lengths() {
            [Self::by_order, Self::by_maze]
        } else {
            [Self::by_maze, Self::by_order]
        };
        for step in steps
            .into_iter()
            .chain([Self::by_search as fn(&mut Self) -> _])
        {
            if !self.is_done() {
                step(&mut self)?;
            }
        }
        match &self.finding.best {
            Some((cost, _))
                if self.finding.is_impossible
                    || (cost.crossings, cost.bends)
                        < (self.finding.bound.crossings, self.finding.bound.bends) =>
            {
                Err(SolveError::Internal("a drawing beats a bound".to_owned()))
            }
            _ => Ok(self.finding),
        }
    }

    fn is_done(&self) -> bool {
        let finding = &self.finding;
        let is_over = self
            .task
            .options
            .max_bends
            .is_some_and(|most| finding.bound.bends > most)
            && !self.task.options.allow_crossings;
        let is_hopeless =
            finding.is_impossible || is_over || (finding.is_blocked && finding.best.is_none());
        is_hopeless
            || finding.is_proved()
            || (self.ambition == Ambition::Any && finding.best.is_some())
    }

    fn share(&self) -> u64 {
        let time = self
            .task
            .options
            .time_limit
            .unwrap_or(USUAL_TIME_LIMIT)
            .as_secs_f64()
            .round()
            .clamp(10.0, 1e9);
        (1000.0 * time) as u64 / u64::from(SHARE_OF_TIME_LIMIT) * MILLISECOND
    }

    fn effort(&self, work: u64) -> Effort<'a> {
        let mut effort = Effort::new(self.task.limits, work);
        effort.best = self.finding.best.as_ref().map(|(cost, _)| cost.bends);
        effort
    }

    /// Keeps a sketch if it is valid and the best so far: tidied, unless only the raw one passes.
    fn offer(&mut self, raw: Sketch) -> Result<(), SolveError> {
        // Another method may find a way that does not squeeze between two neighbouring numbers.
        let tidied = self.task.tidy(&self.sheet, raw.clone(), self.spacing);
        let tidied = tidied
            .map_err(|too_fine| self.finding.too_fine = Some(too_fine))
            .ok();
        for sketch in tidied.into_iter().chain([raw]).filter(|sketch| {
            sketch.is_ranked == [false; 2] && sketch.edges.len() == self.sheet.edges.len()
        }) {
            if let Some(cost) =
                cost(self.task, &self.stage, &sketch, self.spacing)?.filter(|cost| {
                    self.finding
                        .best
                        .as_ref()
                        .is_none_or(|(best, _)| cost < best)
                })
            {
                self.finding.best = Some((cost, sketch));
            }
        }
        Ok(())
    }

    fn raise(&mut self, crossings: usize, bends: usize) {
        self.finding.bound = self.finding.bound.max(Cost {
            oblique_crossings: 0,
            crossings,
            bends,
        });
        self.finding.is_impossible |= crossings > 0 && !self.task.options.allow_crossings;
    }

    fn by_maze(&mut self) -> Result<(), SolveError> {
        let _span = tracing::debug_span!("maze").entered();
        let (sheet, mut effort) = (self.sheet.clone(), self.effort(u64::MAX));
        let (spacing, unit, allows_crossings) = (
            self.spacing,
            self.task.scale.unit,
            self.task.options.allow_crossings,
        );
        let labyrinth = Labyrinth {
            instance: self.task.instance,
            sheet: &sheet,
            spacing,
            unit,
            allows_crossings,
        };
        match unless_stopped(labyrinth.bound(Slants::Ignored, &mut effort))? {
            Some(Some(Cost {
                crossings, bends, ..
            })) => self.raise(crossings, bends),
            Some(None) => self.finding.is_impossible = true,
            None => {}
        }
        if !sheet.canvas.scenery.covers.is_empty() && !allows_crossings {
            self.finding.is_blocked =
                unless_stopped(labyrinth.bound(Slants::Covered, &mut effort))? == Some(None);
        }
        let mut effort = self.effort(10 * self.share());
        for attempt in 0..labyrinth.attempts() {
            if !self.is_done()
                && (attempt == 0
                    || self.finding.best.is_none()
                    || sheet.canvas.scenery.covers.is_empty())
            {
                unless_stopped(labyrinth.sketch(attempt, &mut effort))?
                    .flatten()
                    .map(|sketch| self.offer(sketch))
                    .transpose()?;
            }
        }
        Ok(())
    }

    /// The engines, with lengths ignored. That is a relaxation, and its best drawing often has room.
    fn by_order(&mut self) -> Result<(), SolveError> {
        if self.finding.bound.crossings > 0 || self.task.has_missing_boxes(&self.sheet.edges) {
            return Ok(());
        }
        let halved = self.task.limits.halved();
        let limits = if self.task.has_no_lengths() {
            self.task.limits
        } else {
            &halved
        };
        let outcome =
            self.task
                .decide(&self.sheet.edges, self.ambition == Ambition::Any, limits)?;
        if !self.sheet.canvas.has_false_walls() {
            let (crossings, bends) = outcome
                .as_ref()
                .map_or((1, 0), |outcome| (0, outcome.lower_bound));
            self.raise(crossings, bends);
        }
        let sketches = outcome.and_then(|outcome| self.task.sketches(&outcome));
        sketches
            .and_then(|mut sketches| sketches.pop())
            .map_or(Ok(()), |(_, sketch)| self.offer(sketch))
    }

    /// The search engine with lengths, for one number of crossings after the other.
    fn by_search(&mut self) -> Result<(), SolveError> {
        if self.task.options.engine == Engine::Dp {
            return Ok(());
        }
        let _span = tracing::debug_span!("search_with_lengths").entered();
        let (task, sheet) = (self.task, self.sheet.clone());
        let exact = Exact::new(task, &sheet, task.options.max_bends_per_edge)?;
        let mut work = if sheet.canvas.scenery.covers.is_empty() {
            self.share()
        } else {
            self.share() / 4
        };
        loop {
            let least = self.finding.bound.crossings;
            let most = match &self.finding.best {
                _ if !task.options.allow_crossings => 0,
                Some((cost, _)) => cost.crossings,
                None => least + (work / self.share()).max(1).ilog2() as usize + 2,
            };
            for crossings in (least..=most.min(least + 1)).chain((most > least + 1).then_some(most))
            {
                if !self.is_done()
                    && self
                        .finding
                        .best
                        .as_ref()
                        .is_none_or(|(cost, _)| cost.crossings >= crossings)
                {
                    self.search(&exact, crossings, work)?;
                }
            }
            let is_stuck = self.finding.best.is_some() || self.ambition != Ambition::BestAtAnyCost;
            if self.is_done()
                || task.limits.poll().is_some()
                || (is_stuck && least == self.finding.bound.crossings)
                || work == u64::MAX
            {
                return Ok(());
            }
            work = if is_stuck {
                work
            } else {
                work.saturating_mul(2)
            };
        }
    }

    fn search(&mut self, exact: &Exact, crossings: usize, work: u64) -> Result<(), SolveError> {
        let (surroundings, hidden) = (
            exact.surroundings(self.spacing, crossings),
            exact.reduction.hidden_bends,
        );
        let is_faithful = is_exact(&surroundings)
            && self.sheet.canvas.scenery.covers.is_empty()
            && !self.sheet.canvas.has_false_walls();
        let to_beat = self
            .finding
            .best
            .as_ref()
            .filter(|(cost, _)| cost.crossings == crossings)
            .map(|(cost, _)| cost.bends);
        let too_many = self
            .task
            .options
            .max_bends
            .map(|most| most.saturating_add(1));
        let mut effort = self.effort(work);
        effort.enough = to_beat
            .or(too_many)
            .map_or(usize::MAX, |bends| bends.saturating_sub(hidden));
        let verdict = unless_stopped(best(&exact.problem, &surroundings, &mut effort))?;
        if is_faithful && crossings == self.finding.bound.crossings {
            self.raise(crossings, effort.bound + hidden);
            if matches!(verdict, Some(None))
                || (self.task.options.allow_crossings
                    && too_many.is_some_and(|b| effort.bound + hidden >= b))
            {
                self.raise(crossings + 1, 0);
            }
        }
        let mut fit = verdict.clone().flatten();
        if verdict.is_none() && effort.bound < effort.enough {
            unless_stopped(better(
                &exact.problem,
                &surroundings,
                &mut self.effort(work),
                &mut |better| fit = Some(better),
            ))?;
        }
        self.finding.is_blocked |=
            matches!(verdict, Some(None)) && !is_faithful && !self.task.options.allow_crossings;
        fit.map_or(Ok(()), |fit| self.offer(exact.sketch(&fit)))
    }
}

/// What a sketch costs in this drawing, if it passes the checker.
pub(super) fn cost(
    task: &Task,
    stage: &Drawing,
    sketch: &Sketch,
    spacing: f64,
) -> Result<Option<Cost>, SolveError> {
    let report = crate::task::checked(sketch, stage, &task.rules(spacing))?;
    report
        .faults
        .first()
        .inspect(|fault| tracing::debug!(%fault, "a sketch is rejected"));
    let cost = Cost {
        oblique_crossings: report.oblique_crossings,
        crossings: report.crossings,
        bends: report.bends,
    };
    Ok(report.faults.is_empty().then_some(cost))
}
