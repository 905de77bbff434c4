//! Links without their middles. However often a link turns, it begins with two segments and ends with a stub.
//!
//! ```text
//!   ┌───┐                       ┌───┐
//!   │   ├───┐               ────┤   │
//!   └───┘   │  · · · · ·   stub └───┘
//! ```
//!
//! This formula is finite, and every drawing satisfies it. So it can refute what no bound on the bends ever would.

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{Monitor, Stopped, Terminal};
use rustc_hash::FxHashSet;

use super::lengths::{Gauge, Stub};
use crate::learner::Node;
use crate::model::Model;
use crate::surroundings::Hardness;

/// With so many before it, a stub is no neighbour of its link's first segment.
const BUILT_SEGMENTS: usize = 2;

impl Gauge<'_> {
    pub(crate) fn add_stubs(
        &mut self,
        model: &mut Model,
        monitor: &mut dyn Monitor,
    ) -> Result<(), Stopped> {
        let mut solid_anchors = FxHashSet::default();
        for obstacle in self.surroundings.obstacles {
            if obstacle.hardness == Hardness::Solid {
                solid_anchors.extend(obstacle.anchors.into_iter().flatten());
            }
        }
        for link in model.links() {
            while model.routes[link].headings.len() < BUILT_SEGMENTS {
                model.add_segment(link);
            }
            let stub = Stub {
                dart: model.routes[link].start.twin(),
                exists: model.routes[link].overflows(),
                reach: Axis::ALL.map(|axis| model.learner.node(axis)),
            };
            let is_solid = match model.ends[stub.dart].terminal {
                Terminal::Anchor(anchor) => solid_anchors.contains(&anchor),
                Terminal::Vertex(_) => true,
            };
            for direction in Direction::ALL {
                let axis = direction.axis();
                let [low, high] = stub.corners(model, direction);
                // The segment before the last keeps the spacing from the terminal, unless that is a group.
                let is_long = if is_solid {
                    self.gap(model, axis, low[axis], high[axis])
                } else {
                    model.learner.less(axis, low[axis], high[axis])
                };
                let leaves_so = model.ends[stub.dart].directions[direction];
                model.learner.add(&[!stub.exists, !leaves_so, is_long]);
            }
            // A long link asks the least of the others.
            model.learner.prefer(stub.exists);
            for turns in 1..model.routes[link].headings.len() {
                let turns_so_often = model.turns_at_least(link, turns);
                model.learner.prefer(turns_so_often);
            }
            self.stubs.push(stub);
            model.learner.pause(monitor)?;
        }
        Ok(())
    }
}

impl Stub {
    /// Its low and its high corner, if it leaves its terminal in this direction.
    pub(super) fn corners(&self, model: &Model, direction: Direction) -> [[Node; 2]; 2] {
        let at = model.ends[self.dart].at;
        let mut far = at;
        far[direction.axis()] = self.reach[direction.axis()];
        if direction.is_forward() {
            [at, far]
        } else {
            [far, at]
        }
    }
}
