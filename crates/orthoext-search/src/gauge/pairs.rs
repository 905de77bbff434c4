//! Clauses for the pairs that are too close in a model's coordinates.

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{LinkId, Monitor, Stopped, Terminal, VertexId};

use super::lengths::{Crosser, Gauge, Stub};
use crate::learner::Node;
use crate::model::Model;
use crate::snapshot::Snapshot;
use crate::stroke::{Clause, Stroke, excuses, strokes};
use crate::surroundings::Hardness;

const PAIRS_PER_WORK: usize = 4;

#[derive(Clone, Copy)]
enum Thing<'a> {
    /// With the direction in which it leaves its terminal.
    Stub(Stub, Direction),
    Stroke(Stroke<'a>),
    /// With the topic of one of its links.
    Vertex(VertexId, u32),
    Obstacle(usize),
}

impl Thing<'_> {
    fn topic(self) -> Option<u32> {
        match self {
            Self::Stub(stub, _) => Some(stub.dart.link().index() as u32),
            Self::Stroke(stroke) => Some(stroke.topic()),
            Self::Vertex(_, topic) => Some(topic),
            Self::Obstacle(_) => None,
        }
    }
}

/// Each stub, then each segment, and then each missing vertex once.
fn drawn_things<'a>(model: &Model, snapshot: &'a Snapshot, stubs: &[Stub]) -> Vec<Thing<'a>> {
    let mut things = Vec::new();
    for &stub in stubs {
        if model.learner.holds(stub.exists) {
            let direction = model.chosen(&model.ends[stub.dart].directions);
            things.push(Thing::Stub(stub, direction));
        }
    }
    things.extend(snapshot.routes.iter().flat_map(strokes).map(Thing::Stroke));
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
    for lone in model.problem.vertex_count()..model.vertices.len() {
        things.push(Thing::Vertex(VertexId::new(lone), model.lone_topic()));
    }
    things
}

/// The low and the high corner, in fixed point.
type Corners = [[i128; 2]; 2];

impl Gauge<'_> {
    /// Returns whether there was any.
    pub(crate) fn forbid_closeness(
        &mut self,
        model: &mut Model,
        snapshot: &Snapshot,
        monitor: &mut dyn Monitor,
    ) -> Result<bool, Stopped> {
        let mut things: Vec<(Thing, Corners)> = Vec::new();
        for thing in drawn_things(model, snapshot, &self.stubs) {
            let nodes = self.nodes(model, thing);
            let corners = nodes.map(|corner| Axis::ALL.map(|axis| self.values[axis][corner[axis]]));
            things.push((thing, corners));
        }
        let pairs_per_thing = things.len() + self.obstacles.len();
        let work_for = |count: usize| count * pairs_per_thing / PAIRS_PER_WORK;

        let mut is_repaired = false;
        for (index, (thing, own)) in things.iter().enumerate() {
            model.learner.charge(work_for(index + 1) - work_for(index));
            model.learner.pause(monitor)?;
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
        Ok(is_repaired)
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
            Thing::Stub(stub, direction) => stub.corners(model, direction),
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
        let crossing = self.crossing_axis(model, a, b);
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

    /// The literals of which one lets the two touch, unless they may touch in the model. They come in their order.
    fn excuses(&self, model: &Model, a: Thing, b: Thing) -> Option<Clause> {
        let stroke = match (a, b) {
            (Thing::Stub(stub, direction), _) => {
                return self.stub_excuses(model, stub, direction, b);
            }
            (Thing::Stroke(stroke), _) => stroke,
            // A bend may lie on a group's border. From all else, its two segments keep it away in any case.
            (Thing::Vertex(vertex, _), Thing::Obstacle(index))
                if self.surroundings.bodies[vertex].is_bend
                    && self.surroundings.obstacles[index].hardness == Hardness::Border =>
            {
                return None;
            }
            _ => return Some(Clause::new()),
        };
        let terminals = match b {
            Thing::Stub(stub, direction) => return self.stub_excuses(model, stub, direction, a),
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

    /// The same for a stub. It may be anywhere near what the rest of its segment could cross.
    fn stub_excuses(
        &self,
        model: &Model,
        stub: Stub,
        direction: Direction,
        other: Thing,
    ) -> Option<Clause> {
        let end = &model.ends[stub.dart];
        let link = stub.dart.link();
        let may_cross =
            |heading: Direction| self.allows_crossings() && heading.axis() != direction.axis();
        let meets_at = |terminal: Terminal| !end.is_sliding && terminal == end.terminal;
        let mut clause = Clause::from_slice(&[!stub.exists, !end.directions[direction]]);
        match other {
            Thing::Stub(other, heading) => {
                let other_end = &model.ends[other.dart];
                if may_cross(heading) || meets_at(other_end.terminal) {
                    return None;
                }
                clause.extend([!other.exists, !other_end.directions[heading]]);
            }
            Thing::Stroke(stroke) => {
                let may_be_neighbour = stroke.route.link == link && stroke.is_last();
                if may_cross(stroke.heading()) || may_be_neighbour {
                    return None;
                }
                for tip in stroke.tips(model) {
                    if meets_at(model.ends[tip.dart].terminal) {
                        if tip.holds {
                            return None;
                        }
                        clause.push(tip.lit);
                    }
                }
                clause.push(!stroke.exists(model));
            }
            Thing::Vertex(vertex, _) => {
                if end.terminal == Terminal::Vertex(vertex) {
                    return None;
                }
            }
            Thing::Obstacle(index) => {
                let obstacle = self.surroundings.obstacles[index];
                let owners = obstacle.anchors.map(|anchor| anchor.map(Terminal::Anchor));
                if obstacle.hardness == Hardness::Border
                    || owners.contains(&Some(end.terminal))
                    || (self.allows_crossings() && obstacle.lies_across(direction.axis()))
                {
                    return None;
                }
            }
        }
        Some(clause)
    }

    /// Whether two links are one, or the halves of one loop.
    fn are_one_edge(&self, model: &Model, links: [LinkId; 2]) -> bool {
        let [own, other] =
            links.map(|link| model.problem.links()[link].ends.map(|end| end.terminal));
        let is_shared_bend = |terminal: &Terminal| match *terminal {
            Terminal::Vertex(vertex) => {
                self.surroundings.bodies[vertex].is_bend && other.contains(terminal)
            }
            Terminal::Anchor(_) => false,
        };
        links[0] == links[1] || own.iter().any(is_shared_bend)
    }

    /// The pair's key and the first one's axis, if the two are segments that may cross.
    fn crossing_axis(&self, model: &Model, a: Thing, b: Thing) -> Option<([Crosser; 2], Axis)> {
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
                if other.heading().axis() != axis
                    && !self.are_one_edge(model, [stroke.route.link, other.route.link]) =>
            {
                name(other)
            }
            Thing::Obstacle(index) => {
                if !self.surroundings.obstacles[index].lies_across(axis) {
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
