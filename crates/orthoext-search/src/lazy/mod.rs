//! Solving with the constraints that enter the formula only when a model breaks them.

mod contacts;
mod outside;

use orthoext_problem::{FaceId, Layout, LinkId, Monitor, Problem, Stopped};
use rustc_hash::FxHashMap;

use self::outside::Outside;
use crate::gauge::Gauge;
use crate::learner::{Lit, Outcome};
use crate::model::Model;
use crate::planarity::Embedding;
use crate::snapshot::Snapshot;
use crate::surroundings::{Fit, Surroundings};

/// What a model must get right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigour {
    Nothing,
    Planarity,
    /// The geometry of the segments that are built, and of a stub for the last one. Routes do not grow.
    Ends,
    Geometry,
}

/// A formula, and what checks its models.
pub(crate) struct Solver<'a, 'm> {
    pub(crate) model: Model<'a>,
    pub(crate) monitor: &'m mut dyn Monitor,
    gauge: Option<Gauge<'a>>,
    /// The links that get values and are checked.
    heeded: Vec<LinkId>,
    outsides: FxHashMap<FaceId, Outside>,
}

impl<'a, 'm> Solver<'a, 'm> {
    pub(crate) fn new(problem: &'a Problem, monitor: &'m mut dyn Monitor) -> Result<Self, Stopped> {
        let model = Model::new(problem, &[], true, monitor)?;
        Ok(Self::with(model, None, monitor))
    }

    pub(crate) fn fitting(
        problem: &'a Problem,
        surroundings: &Surroundings<'a>,
        monitor: &'m mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let is_plane = surroundings.crossings == 0 && surroundings.has_true_faces;
        let mut model = Model::new(problem, surroundings.bodies, is_plane, monitor)?;
        let mut gauge = Gauge::new(surroundings);
        gauge.add_declarations(&mut model);
        Ok(Self::with(model, Some(gauge), monitor))
    }

    /// A formula for [`Rigour::Ends`].
    pub(crate) fn of_ends(
        problem: &'a Problem,
        surroundings: &Surroundings<'a>,
        monitor: &'m mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let mut model = Model::new(problem, surroundings.bodies, false, monitor)?;
        let mut gauge = Gauge::new(surroundings);
        gauge.add_declarations(&mut model);
        gauge.add_stubs(&mut model, monitor)?;
        gauge.stop_counting_crossings();
        Ok(Self::with(model, Some(gauge), monitor))
    }

    pub(crate) fn has_lengths(&self) -> bool {
        self.gauge.is_some()
    }

    fn with(model: Model<'a>, gauge: Option<Gauge<'a>>, monitor: &'m mut dyn Monitor) -> Self {
        Self {
            heeded: model.links().collect(),
            model,
            gauge,
            monitor,
            outsides: FxHashMap::default(),
        }
    }

    /// The last model, which must heed all links, as a layout.
    pub(crate) fn layout(&mut self) -> Layout {
        let links: Vec<LinkId> = self.model.links().collect();
        Snapshot::of(&mut self.model, &links).layout(&self.model)
    }

    /// The last model in real coordinates, if there are surroundings.
    pub(crate) fn fit(&self) -> Option<Fit> {
        self.gauge.as_ref().map(|gauge| gauge.fit(&self.model))
    }

    /// From now on, only these links get values and are checked.
    pub(crate) fn heed(&mut self, links: &[LinkId]) {
        let mut is_heeded = vec![false; self.model.routes.len() + 1];
        is_heeded[self.model.lone_topic() as usize] = true;
        for &link in links {
            is_heeded[link] = true;
        }
        self.model.learner.heed(&is_heeded);
        self.heeded = links.to_vec();
    }

    pub(crate) fn heed_all(&mut self) {
        self.heed(&self.model.links().collect::<Vec<_>>());
    }

    /// Gives up after `patience` conflicts and repairs.
    pub(crate) fn solve(
        &mut self,
        assumptions: &[Lit],
        rigour: Rigour,
        mut patience: u64,
    ) -> Result<Outcome, Stopped> {
        loop {
            let outcome = self
                .model
                .learner
                .solve(assumptions, &mut patience, self.monitor)?;
            if !matches!(outcome, Outcome::Model) || !self.repair(rigour)? {
                self.model.learner.report(self.monitor)?;
                return Ok(outcome);
            }
            if patience == 0 {
                return Ok(Outcome::OutOfPatience);
            }
            patience -= 1;
        }
    }

    /// Adds clauses against the most basic faults that the model has. Returns whether it had any.
    fn repair(&mut self, rigour: Rigour) -> Result<bool, Stopped> {
        let model = &mut self.model;
        let is_plane = model.is_plane;
        if rigour == Rigour::Nothing {
            return Ok(false);
        }
        if is_plane && Embedding::of(model, &self.heeded).forbid_twists(model) {
            return Ok(true);
        }
        if rigour == Rigour::Planarity {
            return Ok(false);
        }
        let mut short = self.heeded.clone();
        short.retain(|&link| model.learner.holds(model.routes[link].overflows()));
        if rigour == Rigour::Geometry && !short.is_empty() {
            for link in short {
                model.add_segment(link);
                model.learner.pause(self.monitor)?;
            }
            return Ok(true);
        }
        let snapshot = Snapshot::of(model, &self.heeded);
        if is_plane && self.forbid_contacts(&snapshot)? {
            return Ok(true);
        }
        let model = &mut self.model;
        let Some(gauge) = &mut self.gauge else {
            return Ok(false);
        };
        Ok(gauge.forbid_squeezes(model, self.monitor)?
            || gauge.forbid_closeness(model, &snapshot, self.monitor)?)
    }

    fn forbid_contacts(&mut self, snapshot: &Snapshot) -> Result<bool, Stopped> {
        let model = &mut self.model;
        for face in snapshot.routes.iter().map(|route| route.face.0) {
            if !self.outsides.contains_key(&face) {
                self.outsides.insert(
                    face,
                    Outside::of(&model.problem.faces()[face], self.monitor)?,
                );
            }
        }
        let hits_walls = contacts::forbid_walls(model, snapshot, &self.outsides, self.monitor)?;
        let has_crossings = contacts::forbid_crossings(model, snapshot, self.monitor)?;
        Ok(hits_walls || has_crossings)
    }
}
