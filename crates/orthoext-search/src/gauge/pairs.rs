//! Clauses for the pairs that are too close in a model's coordinates.

use orthoext_geometry::Axis;
use orthoext_problem::{Terminal, VertexId};

use super::lengths::{Crosser, Gauge};
use crate::learner::Node;
use crate::model::Model;
use crate::snapshot::Snapshot;
use crate::stroke::{Clause, Stroke, excuses, strokes};
use crate::surroundings::Hardness;

const PAIRS_PER_WORK: usize = 4;

#[derive(Clone, Copy)]
enum Thing<'a> {
    Stroke(Stroke<'a>),
    /// With the topic of one of its links.
    Vertex(VertexId, u32),
    Obstacle(usize),
}

impl Thing<'_> {
    fn topic(self) -> Option<u32> {
        match self {
            Self::Stroke(stroke) => Some(stroke.topic()),
            Self::Vertex(_, topic) => Some(topic),
            Self::Obstacle(_) => None,
        }
    }
}

/// Each segment, and then each missing vertex once.
fn drawn_things<'a>(model: &Model, snapshot: &'a Snapshot) -> Vec<Thing<'a>> {
    let mut things: Vec<Thing> = snapshot
        .routes
        .iter()
        .flat_map(strokes)
        .map(Thing::Stroke)
        .collect();
    let mut is_listed = vec![false; model.vertices.len()];
    for route in &snapshot.routes {
        for end in model.problem.links()[route.link].ends {
            if let Terminal::Vertex(vertex) = end.terminal
                && !is_listed[vertex]
            {
                is_listed[vertex] = true;
                things.push(Thing::Vertex(vertex, route.link.index() as u32));
            }
        }
    }
    things
}

/// The low and the high corner, in fixed point.
type Corners = [[i128; 2]; 2];

impl Gauge<'_> {
    /// Returns whether there was any.
    pub(crate) fn forbid_closeness(&mut self, model: &mut Model, snapshot: &Snapshot) -> bool {
        let mut things: Vec<(Thing, Corners)> = Vec::new();
        for thing in drawn_things(model, snapshot) {
            let nodes = self.nodes(model, thing);
            let corners = nodes.map(|corner| Axis::ALL.map(|axis| self.values[axis][corner[axis]]));
            things.push((thing, corners));
        }
        let pairs = things.len() * (things.len() + self.obstacles.len());
        model.learner.charge(pairs / PAIRS_PER_WORK);

        let mut is_repaired = false;
        for (index, (thing, own)) in things.iter().enumerate() {
            for (other, corners) in &things[index + 1..] {
                if self.are_near(own, corners) {
                    is_repaired |= self.keep_apart(model, *thing, *other);
                }
            }
            for obstacle in 0..self.obstacles.len() {
                if self.are_near(own, &self.obstacles[obstacle]) {
                    is_repaired |= self.keep_apart(model, *thing, Thing::Obstacle(obstacle));
                }
            }
        }
        is_repaired
    }

    fn are_near(&self, [low, high]: &Corners, [other_low, other_high]: &Corners) -> bool {
        // Even without a spacing, things must not touch.
        let gap = self.spacing.max(1);
        Axis::ALL
            .into_iter()
            .all(|axis| other_low[axis] < high[axis] + gap && low[axis] < other_high[axis] + gap)
    }

    /// The low and the high corner.
    fn nodes(&self, model: &mut Model, thing: Thing) -> [[Node; 2]; 2] {
        match thing {
            Thing::Stroke(stroke) => stroke.corners(model),
            Thing::Vertex(vertex, _) => model.vertices[vertex],
            Thing::Obstacle(index) => {
                let rect = self.surroundings.obstacles[index].rect;
                [rect.low_corner(), rect.high_corner()]
                    .map(|corner| Axis::ALL.map(|axis| model.line(axis, corner.along(axis))))
            }
        }
    }

    /// Returns false if the two may be as they are.
    fn keep_apart(&mut self, model: &mut Model, a: Thing, b: Thing) -> bool {
        let Some(mut clause) = self.excuses(model, a, b) else {
            return false;
        };
        let crossing = self.crossing_axis(a, b);
        if let Some((key, _)) = crossing
            && !self.known_crossings.insert(key)
        {
            return false;
        }
        let [[low, high], [other_low, other_high]] = [a, b].map(|thing| self.nodes(model, thing));
        for axis in Axis::ALL {
            clause.push(self.gap(model, axis, high[axis], other_low[axis]));
            clause.push(self.gap(model, axis, other_high[axis], low[axis]));
        }
        if let Some((_, along)) = crossing {
            let crosses = self.crossing(model);
            let across = along.other();
            // In a crossing, each reaches beyond the other on both sides.
            for (axis, a, b) in [
                (along, low, other_low),
                (along, other_high, high),
                (across, other_low, low),
                (across, high, other_high),
            ] {
                let less = model.learner.less(axis, a[axis], b[axis]);
                model.learner.add(&[!crosses, less]);
            }
            clause.push(crosses);
        }
        let topic = a.topic().unwrap_or_default();
        model
            .learner
            .add_choice(&clause, [topic, b.topic().unwrap_or(topic)]);
        true
    }

    /// The literals of which one lets the two touch, unless they may touch in the model. Segments come first.
    fn excuses(&self, model: &Model, a: Thing, b: Thing) -> Option<Clause> {
        let Thing::Stroke(stroke) = a else {
            return Some(Clause::new());
        };
        let terminals = match b {
            Thing::Stroke(other) => return excuses(model, stroke, other),
            Thing::Vertex(vertex, _) => [Some(Terminal::Vertex(vertex)), None],
            Thing::Obstacle(index) => {
                let obstacle = self.surroundings.obstacles[index];
                if obstacle.hardness == Hardness::Border {
                    return None;
                }
                obstacle.anchors.map(|anchor| anchor.map(Terminal::Anchor))
            }
        };
        let mut clause = Clause::new();
        for tip in stroke.tips(model) {
            if terminals.contains(&Some(model.ends[tip.dart].terminal)) {
                if tip.holds {
                    return None;
                }
                clause.push(tip.lit);
            }
        }
        clause.push(!stroke.exists(model));
        Some(clause)
    }

    /// The pair's key and the first one's axis, if the two are segments that may cross.
    fn crossing_axis(&self, a: Thing, b: Thing) -> Option<([Crosser; 2], Axis)> {
        let Thing::Stroke(stroke) = a else {
            return None;
        };
        let axis = stroke.heading().axis();
        let name = |stroke: Stroke| Crosser::Segment {
            link: stroke.route.link,
            heading: stroke.heading(),
            index: stroke.index,
        };
        let other = match b {
            Thing::Stroke(other)
                if other.heading().axis() != axis && other.route.link != stroke.route.link =>
            {
                name(other)
            }
            Thing::Obstacle(index) => {
                let obstacle = self.surroundings.obstacles[index];
                if obstacle.hardness != Hardness::Crossable || !obstacle.rect.along(axis).is_thin()
                {
                    return None;
                }
                Crosser::Obstacle(index)
            }
            _ => return None,
        };
        self.allows_crossings()
            .then_some(([name(stroke), other], axis))
    }
}
