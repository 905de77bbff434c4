//! A first guess at a good shape: Tamassia's flow for the model's embedding and ports, as if no wall were in the way.
//!
//! A unit of flow into a subface is one more left turn on its boundary, from a bend or from a sharper angle.

use orthoext_geometry::Direction;
use orthoext_problem::LinkId;
use orthoext_problem::flow::Network;

use crate::lazy::Embedding;
use crate::model::{Dart, Model};

const PLENTY: i64 = 1 << 20;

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
    let (turns, angles) = Shaper::new(model, &embedding, &directions).solve();
    for &dart in embedding
        .forest
        .iter()
        .filter(|&&dart| embedding.berths[dart.twin()].is_none())
    {
        directions[dart.twin()] = directions[dart].turned(turns[dart] + 2);
        let darts = &embedding.rotations[embedding.node_of[dart.twin()]];
        let mut last = dart.twin();
        for &next in darts
            .iter()
            .cycle()
            .skip_while(|&&other| other != dart.twin())
            .skip(1)
            .take(darts.len() - 1)
        {
            directions[next] = directions[last].turned(angles[last]);
            last = next;
        }
    }
    model.learner.charge(300 * model.ends.len());
    model
        .links()
        .map(|link| prefer_route(model, link, &directions, &turns))
        .collect()
}

fn prefer_route(model: &mut Model, link: LinkId, directions: &[Direction], turns: &[i32]) -> usize {
    let (start, limits) = (model.routes[link].start, model.problem.links()[link]);
    let count = turns[start]
        .unsigned_abs()
        .min(limits.max_turns.unwrap_or(u32::MAX)) as usize;
    while model.routes[link].headings.len() <= count {
        model.add_segment(link);
    }
    let ends = Dart::both(link).map(|dart| (model.ends[dart].directions, Some(directions[dart])));
    let heading = |index: usize| {
        (index <= count).then(|| directions[start].turned(turns[start].signum() * index as i32))
    };
    let segments: Vec<_> = model.routes[link]
        .headings
        .iter()
        .enumerate()
        .map(|(index, &lits)| (lits, heading(index)))
        .collect();
    for (lits, chosen) in segments.into_iter().chain(ends) {
        Direction::ALL
            .into_iter()
            .for_each(|way| model.learner.prefer(lits[way].or_not(Some(way) == chosen)));
    }
    for index in 1..=model.routes[link].headings.len() {
        let turns_so_often = model.turns_at_least(link, index);
        model.learner.prefer(turns_so_often.or_not(index <= count));
    }
    count.max(limits.free_turns as usize)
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
        let (mut next, mut angles) = (vec![Dart::default(); count], vec![0; count]);
        for darts in &embedding.rotations {
            for (index, &dart) in darts.iter().enumerate() {
                let after = darts[(index + 1) % darts.len()];
                next[after.twin()] = dart;
                angles[dart] = match embedding.berths[dart]
                    .zip(embedding.berths[after])
                    .map(|(a, b)| (a.harbour, b.harbour))
                {
                    Some((own, other)) if index + 1 < darts.len() => other.lift - own.lift,
                    Some((own, other)) => {
                        other.lift
                            - own.lift
                            - model.problem.faces()[own.face].walks()[own.walk].turning()
                    }
                    None => (directions[after] as i32 - directions[dart] as i32 + 3) % 4 + 1,
                };
            }
        }
        let (mut subfaces, mut network) = (
            vec![usize::MAX; count],
            Network::new(count + embedding.rotations.len()),
        );
        for first in Dart::first(count) {
            let mut dart = first;
            while subfaces[dart] == usize::MAX {
                network.excess[first.index()] +=
                    i64::from(2 - angles[dart] - if dart == first { 4 } else { 0 });
                (subfaces[dart], dart) = (first.index(), next[dart]);
            }
        }
        Self {
            model,
            embedding,
            network,
            subfaces,
            angles,
        }
    }

    /// For each dart: its link's left turns, and the angle on its left.
    fn solve(mut self) -> (Vec<i32>, Vec<i32>) {
        self.choose_unbounded_subfaces();
        let (mut bends, mut corners) = (Vec::new(), Vec::new());
        for dart in Dart::first(self.angles.len()) {
            let (left, right) = (self.subfaces[dart], self.subfaces[dart.twin()]);
            let free = self.model.problem.links()[dart.link()].free_turns.into();
            bends.push([
                self.network.add_arc(right, left, 0, free),
                self.network.add_arc(right, left, 1, PLENTY),
            ]);
            let (vertex, room) = (
                self.angles.len() + self.embedding.node_of[dart],
                i64::from(self.embedding.berths[dart].is_none()),
            );
            let sharper =
                self.network
                    .add_arc(vertex, left, 0, room * i64::from(self.angles[dart] - 1));
            corners.push([
                sharper,
                self.network.add_arc(left, vertex, 0, room * PLENTY),
            ]);
        }
        self.network.balance();
        let flows = |arcs: [usize; 2]| arcs.map(|arc| self.network.flow(arc) as i32);
        let lefts = |dart: Dart| flows(bends[dart]).iter().sum::<i32>();
        let angle = |(&angle, arcs): (&i32, [usize; 2])| angle - flows(arcs)[0] + flows(arcs)[1];
        let turns = Dart::first(bends.len())
            .map(|dart| lefts(dart) - lefts(dart.twin()))
            .collect();
        (turns, self.angles.iter().zip(corners).map(angle).collect())
    }

    /// A component with only holes lacks eight turns. They go to the subface that most seems to be outside.
    fn choose_unbounded_subfaces(&mut self) {
        let mut roots: Vec<usize> = (0..self.embedding.rotations.len()).collect();
        self.embedding.forest.iter().for_each(|&d| {
            roots[self.embedding.node_of[d.twin()]] = roots[self.embedding.node_of[d]]
        });
        let mut components: Vec<(usize, i64, usize)> = Vec::new();
        for subface in (0..self.subfaces.len()).filter(|&dart| self.subfaces[dart] == dart) {
            components.push((
                roots[self.embedding.node_of[subface]],
                self.network.excess[subface],
                subface,
            ));
        }
        components.sort_unstable();
        for subfaces in components.chunk_by(|a, b| a.0 == b.0) {
            self.network.excess[subfaces[0].2] -=
                subfaces.iter().map(|&(_, excess, _)| excess).sum::<i64>();
        }
    }
}
