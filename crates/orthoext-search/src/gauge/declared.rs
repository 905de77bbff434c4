//! What a diagram declares: the berths of ends, and the groups of vertices.

use orthoext_geometry::{Axis, Rect};
use orthoext_problem::Terminal;

use super::differences::Constraint;
use super::lengths::Gauge;
use crate::learner::{Need, Node};
use crate::model::{Dart, Model};
use crate::surroundings::Berth;

impl Gauge<'_> {
    pub(crate) fn add_declarations(&mut self, model: &mut Model) {
        for (vertex, body) in self.surroundings.bodies.iter().enumerate() {
            if let Some(group) = body.group {
                let corners = model.vertices[vertex];
                self.confine(model, corners, group);
            }
        }
        for (dart, berths) in self.surroundings.berths.iter().enumerate() {
            if let Some(berths) = berths {
                self.moor(model, Dart::new(dart), berths);
            }
        }
    }

    /// Keeps a vertex inside a group, a spacing from its border.
    fn confine(&mut self, model: &mut Model, [low, high]: [[Node; 2]; 2], group: Rect) {
        for axis in Axis::ALL {
            let first = model.line(axis, group.along(axis).lo);
            let last = model.line(axis, group.along(axis).hi);
            for (before, after) in [(first, low[axis]), (high[axis], last)] {
                let gap = self.gap(model, axis, before, after);
                model.learner.add(&[gap]);
            }
        }
    }

    /// Makes a dart take one of these berths.
    fn moor(&mut self, model: &mut Model, dart: Dart, berths: &[Berth]) {
        let taken = model.one_of(berths.len(), Need::For(dart.link().index() as u32));
        for (berth, is_taken) in berths.iter().zip(taken) {
            let end = &model.ends[dart];
            model.learner.add(&[!is_taken, end.directions[berth.side]]);
            let Some(place) = berth.place else { continue };
            let along = berth.side.axis().other();
            let from = match end.terminal {
                Terminal::Anchor(_) => None,
                Terminal::Vertex(vertex) => {
                    let [low, _] = model.vertices[vertex];
                    Some(low[along])
                }
            };
            for mut mooring in Constraint::exactly(from, end.at[along], self.fixed(place)) {
                mooring.cause = is_taken;
                self.moorings[along].push(mooring);
            }
        }
    }
}
