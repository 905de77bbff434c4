//! The subject of the methods with lengths: one sheet at one spacing.

use std::borrow::Cow;
use std::sync::Mutex;
use std::time::Duration;

use orthoext_model::{Drawing, NodeId, SolveError};
use orthoext_plan::{Cost, Sheet, Sketch};

use crate::limits::locked;
use crate::schedule::{Lane, MILLISECOND};
use crate::task::Task;

/// Once there is a drawing, a method gets one of this many shares of the time limit. A proof is not always to be had.
const SHARES_OF_TIME_LIMIT: u64 = 200;
const USUAL_TIME_LIMIT: Duration = Duration::from_secs(60);
/// A share of less would find nothing, and one of more would overflow.
const SECONDS_THAT_COUNT: [f64; 2] = [10.0, 1e9];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ambition {
    Any,
    Best,
    /// Without a drawing, it goes on until the run's limits stop it.
    BestAtAnyCost,
}

/// Why there may be no drawing, short of a proof.
#[derive(Default)]
pub(super) struct Doubts {
    /// Whether some edge has no way past walls that the instance lacks, such as the covers of slanted edges.
    pub(super) is_blocked: bool,
    /// Why a sketch got no coordinates.
    pub(super) too_fine: Option<SolveError>,
}

pub(super) struct Fitting<'a> {
    pub(super) task: &'a Task<'a>,
    pub(super) sheet: &'a Sheet,
    pub(super) spacing: f64,
    pub(super) ambition: Ambition,
    /// A drawing to start from.
    pub(super) seed: Option<Sketch>,
    /// What the sheet's sketches are checked in.
    backdrop: Cow<'a, Drawing>,
    doubts: Mutex<Doubts>,
}

impl<'a> Fitting<'a> {
    pub(super) fn new(
        task: &'a Task<'a>,
        sheet: &'a Sheet,
        spacing: f64,
        ambition: Ambition,
    ) -> Self {
        let backdrop = match sheet.root {
            Some(root) => Cow::Owned(task.instance.blank_around(root)),
            None => Cow::Borrowed(task.instance),
        };
        Self {
            task,
            sheet,
            spacing,
            ambition,
            seed: (sheet.edges.is_empty() && sheet.nodes.is_empty()).then(Sketch::default),
            backdrop,
            doubts: Mutex::default(),
        }
    }

    pub(super) fn has_covers(&self) -> bool {
        !self.sheet.canvas.scenery.covers.is_empty()
    }

    /// Whether more work would be wasted.
    pub(super) fn is_done(&self, lane: &Lane<Sketch>) -> bool {
        lane.is_decided() || (locked(&self.doubts).is_blocked && lane.best().is_none())
    }

    /// A method's share of the time limit, as counted work.
    pub(super) fn share(&self) -> u64 {
        let limit = self.task.options.time_limit.unwrap_or(USUAL_TIME_LIMIT);
        let [least, most] = SECONDS_THAT_COUNT;
        let seconds = limit.as_secs_f64().round().clamp(least, most) as u64;
        1000 * seconds / SHARES_OF_TIME_LIMIT * MILLISECOND
    }

    /// Proposes a sketch if it is valid: tidied, unless only the raw one passes.
    pub(super) fn offer(&self, lane: &mut Lane<Sketch>, raw: Sketch) -> Result<(), SolveError> {
        match self.task.tidy(self.sheet, raw.clone(), self.spacing) {
            Ok(tidied) => self.offer_as_it_is(lane, tidied)?,
            // Another method may find a way that does not squeeze between two neighbouring numbers.
            Err(too_fine) => locked(&self.doubts).too_fine = Some(too_fine),
        }
        self.offer_as_it_is(lane, raw)
    }

    pub(super) fn backdrop(&self) -> &Drawing {
        &self.backdrop
    }

    /// Proposes a sketch if it is valid.
    pub(super) fn offer_as_it_is(
        &self,
        lane: &mut Lane<Sketch>,
        sketch: Sketch,
    ) -> Result<(), SolveError> {
        let is_placed = |id: &NodeId| sketch.nodes.iter().any(|node| node.id == *id);
        let is_whole =
            sketch.edges.len() == self.sheet.edges.len() && self.sheet.nodes.iter().all(is_placed);
        if is_whole
            && !sketch.is_ranked.contains(&true)
            && let Some(cost) = self.task.cost(&self.backdrop, &sketch, self.spacing)?
        {
            lane.propose(cost, || sketch);
        }
        Ok(())
    }

    /// No drawing has fewer crossings, or as many and fewer bends.
    pub(super) fn raise(&self, lane: &mut Lane<Sketch>, crossings: usize, bends: usize) {
        lane.raise(Cost {
            oblique_crossings: 0,
            crossings,
            bends,
        });
        if crossings > 0 && !self.task.options.allow_crossings {
            lane.refute();
        }
    }

    pub(super) fn note_blocked(&self) {
        locked(&self.doubts).is_blocked = true;
    }

    pub(super) fn into_doubts(self) -> Doubts {
        std::mem::take(&mut *locked(&self.doubts))
    }
}
