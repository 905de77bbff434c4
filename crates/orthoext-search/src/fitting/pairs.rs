//! Clauses for the pairs that are too close in a model's coordinates.

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{LinkId, Terminal, VertexId};

use super::{Gauge, Hardness};
use crate::lazy::{Clause, Snapshot, Stroke, excuses, strokes};
use crate::learner::Node;
use crate::model::Model;

/// A segment by its link, position and heading; or an obstacle by its position alone.
type Name = (Option<(LinkId, Direction)>, usize);
pub(super) type PairKey = [Name; 2];

#[derive(Clone, Copy)]
enum Thing<'a> {
    Stroke(Stroke<'a>),
    /// With the topic of one of its links.
    Vertex(VertexId, u32),
    Obstacle(usize),
}

type Corners = [[i128; 2]; 2];

impl Gauge<'_> {
    /// Returns whether there was any.
    pub(crate) fn forbid_closeness(&mut self, model: &mut Model, snapshot: &Snapshot) -> bool {
        let mut vertices: Vec<(VertexId, u32)> = Vec::new();
        for route in &snapshot.routes {
            for end in model.problem.links()[route.link].ends {
                if let Terminal::Vertex(vertex) = end.terminal
                    && vertices.iter().all(|known| known.0 != vertex)
                {
                    vertices.push((vertex, route.link.index() as u32));
                }
            }
        }
        let things = snapshot
            .routes
            .iter()
            .flat_map(strokes)
            .map(Thing::Stroke)
            .chain(vertices.into_iter().map(|(v, t)| Thing::Vertex(v, t)));
        let measured = |thing| {
            (
                thing,
                self.nodes(model, thing)
                    .map(|corner| Axis::ALL.map(|axis| self.values[axis][corner[axis]])),
            )
        };
        let things: Vec<(Thing, Corners)> = things.map(measured).collect();
        model
            .learner
            .charge(things.len() * (things.len() + self.obstacles.len()) / 4);

        let mut is_repaired = false;
        for (index, &(thing, own)) in things.iter().enumerate() {
            let fixed = self
                .obstacles
                .iter()
                .enumerate()
                .map(|(index, &corners)| (Thing::Obstacle(index), corners));
            let is_apart = |a: &Corners, b: &Corners| {
                (0..2).any(|axis| a[1][axis] + self.spacing.max(1) <= b[0][axis])
            };
            let others = things[index + 1..].iter().copied().chain(fixed);
            let near: Vec<Thing> = others
                .filter(|(_, other)| !is_apart(&own, other) && !is_apart(other, &own))
                .map(|pair| pair.0)
                .collect();
            near.into_iter()
                .for_each(|other| is_repaired |= self.keep_apart(model, thing, other));
        }
        is_repaired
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
        if crossing.is_some_and(|(key, _)| !self.known_crossings.insert(key)) {
            return false;
        }
        let [[low, high], [other_low, other_high]] = [a, b].map(|thing| self.nodes(model, thing));
        for axis in Axis::ALL {
            clause.extend(
                [(high, other_low), (other_high, low)]
                    .map(|(a, b)| self.gap(model, axis, a[axis], b[axis])),
            );
        }
        if let Some((_, along)) = crossing {
            let (crosses, across) = (self.crossing(model), along.other());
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
        let topic = |thing: Thing| match thing {
            Thing::Stroke(stroke) => Some(stroke.topic()),
            Thing::Vertex(_, topic) => Some(topic),
            Thing::Obstacle(_) => None,
        };
        model.learner.add_choice(
            &clause,
            [topic(a), topic(b).or(topic(a))].map(Option::unwrap_or_default),
        );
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
                let obstacle = Some(self.surroundings.obstacles[index])
                    .filter(|obstacle| obstacle.hardness != Hardness::Border)?;
                obstacle.anchors.map(|anchor| anchor.map(Terminal::Anchor))
            }
        };
        let own_ends = stroke
            .ends(model)
            .filter(|&(dart, ..)| terminals.contains(&Some(model.ends[dart].terminal)));
        own_ends
            .map(|(_, ends_here, does)| (!does).then_some(ends_here))
            .chain([Some(!stroke.exists(model))])
            .collect()
    }

    /// The pair's key and the first one's axis, if the two are segments that may cross.
    fn crossing_axis(&self, a: Thing, b: Thing) -> Option<(PairKey, Axis)> {
        let Thing::Stroke(stroke) = a else {
            return None;
        };
        let axis = stroke.heading().axis();
        let name = |stroke: Stroke| (Some((stroke.route.link, stroke.heading())), stroke.index);
        let other = match b {
            Thing::Stroke(other)
                if other.heading().axis() != axis && other.route.link != stroke.route.link =>
            {
                name(other)
            }
            Thing::Obstacle(index) => {
                let obstacle = self.surroundings.obstacles[index];
                (obstacle.hardness == Hardness::Crossable && obstacle.rect.along(axis).is_thin())
                    .then_some((None, index))?
            }
            _ => return None,
        };
        self.allows_crossings()
            .then_some(([name(stroke), other], axis))
    }
}
