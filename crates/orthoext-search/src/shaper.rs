//! A first guess at a good shape: Tamassia's flow for the model's embedding and ports, as if no wall were in the way.
//!
//! A unit of flow into a subface is one more left turn on its boundary, from a bend or from a sharper angle.
//!
//! `orthoext-dp` builds such a network too. They stay apart, so that the two exact engines can test each other.

use orthoext_geometry::Direction;
use orthoext_problem::LinkId;
use orthoext_problem::flow::Network;

use crate::model::{Dart, Model};
use crate::planarity::Embedding;

/// The capacity of an arc without a limit.
const PLENTY: i64 = 1 << 20;
/// Angles are counted in right angles.
const STRAIGHT: i32 = 2;
const FULL_TURN: i32 = 4;
const WORK_PER_DART: usize = 300;

/// By dart.
struct Shape {
    /// Its link's left turns, less its right turns.
    turns: Vec<i32>,
    /// The angle on its left.
    angles: Vec<i32>,
}

/// Makes the shape the learner's first guess, and returns the turns that it leaves each link.
///
/// The model must be planar. With crossings or missing boxes there is no guess.
pub(crate) fn suggest_shape(model: &mut Model) -> Vec<usize> {
    if !model.is_plane || model.vertices.iter().any(|[low, high]| low != high) {
        return model
            .problem
            .links()
            .iter()
            .map(|link| link.free_turns as usize)
            .collect();
    }
    let embedding = Embedding::of(model, &model.links().collect::<Vec<_>>());
    let mut directions: Vec<Direction> = model
        .ends
        .iter()
        .map(|end| model.chosen(&end.directions))
        .collect();
    let Shape { turns, angles } = Shaper::new(model, &embedding, &directions).solve();
    // Each missing vertex takes its directions from its parent in the forest.
    for &dart in &embedding.forest {
        let arrival = dart.twin();
        if embedding.port_choices[arrival].is_some() {
            continue;
        }
        directions[arrival] = directions[dart].turned(turns[dart] + STRAIGHT);
        let darts = &embedding.rotations[embedding.node_of[arrival]];
        let from_arrival = darts.iter().cycle().skip_while(|&&other| other != arrival);
        let mut last = arrival;
        for &next in from_arrival.take(darts.len()).skip(1) {
            directions[next] = directions[last].turned(angles[last]);
            last = next;
        }
    }
    model.learner.charge(WORK_PER_DART * model.ends.len());
    model
        .links()
        .map(|link| prefer_route(model, link, &directions, &turns))
        .collect()
}

/// Makes a link's route the first guess, and returns the turns that it may make.
fn prefer_route(model: &mut Model, link: LinkId, directions: &[Direction], turns: &[i32]) -> usize {
    let start = model.routes[link].start;
    let limits = model.problem.links()[link];
    let count = turns[start]
        .unsigned_abs()
        .min(limits.max_turns.unwrap_or(u32::MAX)) as usize;
    while model.routes[link].headings.len() <= count {
        model.add_segment(link);
    }
    for (index, lits) in model.routes[link].headings.iter().enumerate() {
        let heading = directions[start].turned(turns[start].signum() * index as i32);
        for way in Direction::ALL {
            model
                .learner
                .prefer(lits[way].or_not(index <= count && way == heading));
        }
    }
    for dart in Dart::both(link) {
        for way in Direction::ALL {
            let lit = model.ends[dart].directions[way];
            model.learner.prefer(lit.or_not(way == directions[dart]));
        }
    }
    for index in 1..=model.routes[link].headings.len() {
        let turns_so_often = model.turns_at_least(link, index);
        model.learner.prefer(turns_so_often.or_not(index <= count));
    }
    count.max(limits.free_turns as usize)
}

/// The arcs for a dart's left turns, and for the angle on its left.
struct DartArcs {
    free_turns: usize,
    bends: usize,
    sharper: usize,
    wider: usize,
}

/// The network has a node for each dart, of which each subface uses its first, and then one for each vertex.
struct Shaper<'a> {
    model: &'a Model<'a>,
    embedding: &'a Embedding,
    network: Network,
    /// For each dart: the subface on its left, and the angle that that has where the dart starts.
    subfaces: Vec<usize>,
    angles: Vec<i32>,
}

impl<'a> Shaper<'a> {
    fn new(model: &'a Model<'a>, embedding: &'a Embedding, directions: &[Direction]) -> Self {
        let count = model.ends.len();
        let mut next = vec![Dart::default(); count];
        let mut angles = vec![0; count];
        for darts in &embedding.rotations {
            for (index, &dart) in darts.iter().enumerate() {
                let after = darts[(index + 1) % darts.len()];
                next[after.twin()] = dart;
                angles[dart] = match (embedding.port_choices[dart], embedding.port_choices[after]) {
                    (Some(own), Some(other)) => {
                        let mut angle = other.site.lift - own.site.lift;
                        if index + 1 == darts.len() {
                            // The last angle passes the walk's start, where the lifts begin afresh.
                            let face = &model.problem.faces()[own.site.face];
                            angle -= face.walks()[own.site.walk].turning();
                        }
                        angle
                    }
                    // From one right angle to a full turn.
                    _ => {
                        (directions[after] as i32 - directions[dart] as i32 - 1)
                            .rem_euclid(FULL_TURN)
                            + 1
                    }
                };
            }
        }
        const UNVISITED: usize = usize::MAX;
        let mut subfaces = vec![UNVISITED; count];
        let mut network = Network::new(count + embedding.rotations.len());
        for first in Dart::first(count) {
            if subfaces[first] != UNVISITED {
                continue;
            }
            let mut left_turns = 0;
            let mut dart = first;
            while subfaces[dart] == UNVISITED {
                left_turns += STRAIGHT - angles[dart];
                subfaces[dart] = first.index();
                dart = next[dart];
            }
            network.excess[first.index()] += i64::from(left_turns - FULL_TURN);
        }
        Self {
            model,
            embedding,
            network,
            subfaces,
            angles,
        }
    }

    fn solve(mut self) -> Shape {
        self.choose_unbounded_subfaces();
        let count = self.angles.len();
        let arcs: Vec<DartArcs> = Dart::first(count).map(|dart| self.add_arcs(dart)).collect();
        self.network.balance();
        let flow = |arc: usize| self.network.flow(arc) as i32;
        let lefts = |dart: Dart| flow(arcs[dart].free_turns) + flow(arcs[dart].bends);
        let angle =
            |dart: Dart| self.angles[dart] - flow(arcs[dart].sharper) + flow(arcs[dart].wider);
        Shape {
            turns: Dart::first(count)
                .map(|dart| lefts(dart) - lefts(dart.twin()))
                .collect(),
            angles: Dart::first(count).map(angle).collect(),
        }
    }

    fn add_arcs(&mut self, dart: Dart) -> DartArcs {
        let left = self.subfaces[dart];
        let right = self.subfaces[dart.twin()];
        let vertex = self.angles.len() + self.embedding.node_of[dart];
        let free_turns = self.model.problem.links()[dart.link()].free_turns.into();
        // At an anchor, the ports fix the angles.
        let is_fixed = self.embedding.port_choices[dart].is_some();
        let most_sharper = if is_fixed {
            0
        } else {
            i64::from(self.angles[dart] - 1)
        };
        let most_wider = if is_fixed { 0 } else { PLENTY };
        DartArcs {
            free_turns: self.network.add_arc(right, left, 0, free_turns),
            bends: self.network.add_arc(right, left, 1, PLENTY),
            sharper: self.network.add_arc(vertex, left, 0, most_sharper),
            wider: self.network.add_arc(left, vertex, 0, most_wider),
        }
    }

    /// A component with only holes lacks eight turns. They go to the subface that most seems to be outside.
    fn choose_unbounded_subfaces(&mut self) {
        let node_of = &self.embedding.node_of;
        let mut roots: Vec<usize> = (0..self.embedding.rotations.len()).collect();
        for &dart in &self.embedding.forest {
            roots[node_of[dart.twin()]] = roots[node_of[dart]];
        }
        let root = |subface: usize| roots[node_of[subface]];
        let excess = &mut self.network.excess;
        let mut subfaces: Vec<usize> = (0..self.subfaces.len())
            .filter(|&dart| self.subfaces[dart] == dart)
            .collect();
        subfaces.sort_unstable_by_key(|&subface| (root(subface), excess[subface], subface));
        for component in subfaces.chunk_by(|&a, &b| root(a) == root(b)) {
            let total: i64 = component.iter().map(|&subface| excess[subface]).sum();
            excess[component[0]] -= total;
        }
    }
}
