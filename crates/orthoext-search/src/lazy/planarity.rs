//! The planarity of a model's rotation system.
//!
//! Each walk of the fixed drawing is one node. Going round a spanning tree meets every other link twice, and the
//! embedding is planar exactly if no two of them interleave. Whether two do depends only on the order of darts at the
//! one or two nodes where their ways through the tree part, so the clauses are short.

use std::collections::VecDeque;

use orthoext_geometry::WalkId;
use orthoext_problem::{FaceId, LinkId, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::learner::Lit;
use crate::model::{Berth, Dart, Model};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Vertex(Terminal),
    Walk(FaceId, WalkId),
}

pub(crate) struct Embedding {
    /// Counter-clockwise round each node.
    pub(crate) rotations: Vec<SmallVec<[Dart; 4]>>,
    pub(crate) node_of: Vec<usize>,
    /// For each dart at an anchor.
    pub(crate) berths: Vec<Option<Berth>>,
    /// Each node's depth in the forest, and its dart towards the root.
    parents: Vec<Option<(usize, Option<Dart>)>>,
    /// The darts of the forest that point away from the roots, parents first.
    pub(crate) forest: Vec<Dart>,
}

/// Darts in their order round one node, and the literals that put them there.
type Twist = (Vec<SmallVec<[Dart; 4]>>, Vec<Lit>);

impl Embedding {
    pub(crate) fn of(model: &mut Model, links: &[LinkId]) -> Self {
        model
            .learner
            .charge(12 * links.len() + model.ends.len() / 4);
        let (node_of, berths) = (vec![0; model.ends.len()], vec![None; model.ends.len()]);
        let mut this = Self {
            rotations: Vec::new(),
            node_of,
            berths,
            parents: Vec::new(),
            forest: Vec::new(),
        };
        let mut nodes: FxHashMap<Place, usize> = FxHashMap::default();
        for dart in links.iter().flat_map(|&link| Dart::both(link)) {
            let berth = model.ends[dart]
                .berths
                .iter()
                .find(|berth| model.learner.holds(berth.is_taken));
            let place = berth.map_or(Place::Vertex(model.ends[dart].terminal), |b| {
                Place::Walk(b.harbour.face, b.harbour.walk)
            });
            let node = *nodes.entry(place).or_insert(this.rotations.len());
            this.rotations.resize(nodes.len(), SmallVec::new());
            this.rotations[node].push(dart);
            (this.node_of[dart], this.berths[dart]) = (node, berth.copied());
        }
        for darts in &mut this.rotations {
            let position =
                |dart: Dart| this.berths[dart].map(|berth: Berth| berth.harbour.position);
            let mut keys: SmallVec<[_; 4]> = darts
                .iter()
                .map(|&dart| (model.rank(dart, darts, position), dart))
                .collect();
            keys.sort_unstable();
            *darts = keys.into_iter().map(|(_, dart)| dart).collect();
        }
        this.grow_forest();
        this
    }

    /// Walks are roots where they can be, so that few ways lead through them.
    fn grow_forest(&mut self) {
        self.parents = vec![None; self.rotations.len()];
        let mut roots: Vec<usize> = (0..self.rotations.len()).collect();
        roots.sort_by_key(|&node| self.berths[self.rotations[node][0]].is_none());
        let mut queue = VecDeque::new();
        for root in roots {
            if self.parents[root].is_none() {
                self.parents[root] = Some((0, None));
                queue.push_back((root, 0));
            }
            while let Some((node, depth)) = queue.pop_front() {
                for &dart in &self.rotations[node] {
                    let next = self.node_of[dart.twin()];
                    if self.parents[next].is_none() {
                        self.parents[next] = Some((depth + 1, Some(dart.twin())));
                        self.forest.push(dart);
                        queue.push_back((next, depth + 1));
                    }
                }
            }
        }
    }

    fn depth(&self, node: usize) -> usize {
        self.parents[node].map_or(0, |(depth, _)| depth)
    }

    fn up(&self, node: usize) -> Option<Dart> {
        self.parents[node]?.1
    }

    pub(crate) fn is_in_forest(&self, dart: Dart) -> bool {
        [dart, dart.twin()]
            .iter()
            .any(|&dart| self.up(self.node_of[dart]) == Some(dart))
    }

    /// Pairs of links that interleave: for each link, the innermost one.
    fn interleaved(&self) -> Vec<[Dart; 2]> {
        let mut next = vec![Dart::default(); self.node_of.len()];
        for darts in &self.rotations {
            darts
                .iter()
                .zip(darts.iter().cycle().skip(1))
                .for_each(|(&dart, &after)| next[dart] = after);
        }
        let (mut pairs, mut open) = (Vec::new(), Vec::<Dart>::new());
        for root in (0..self.rotations.len()).filter(|&node| self.up(node).is_none()) {
            let first = self.rotations[root][0];
            let step = |&dart: &Dart| {
                Some(
                    next[if self.is_in_forest(dart) {
                        dart.twin()
                    } else {
                        dart
                    }],
                )
                .filter(|&d| d != first)
            };
            for dart in
                std::iter::successors(Some(first), step).filter(|&dart| !self.is_in_forest(dart))
            {
                match open.iter().rposition(|&other| other == dart.twin()) {
                    None => open.push(dart),
                    Some(position) => {
                        open.remove(position);
                        pairs.extend(open.get(position).map(|&other| [dart, other]));
                        pairs.extend(
                            open[position..]
                                .iter()
                                .skip(1)
                                .next_back()
                                .map(|&other| [dart, other]),
                        );
                    }
                }
            }
        }
        pairs
    }

    /// Climbs from the four ends of two links until their ways have all met.
    fn twist(&self, model: &Model, [a, b]: [Dart; 2]) -> Twist {
        let mut tips: SmallVec<[Dart; 4]> = [a, a.twin(), b, b.twin()].into();
        let (mut forks, mut lits) = (Vec::new(), Vec::new());
        while let Some(node) = tips
            .iter()
            .map(|&dart| self.node_of[dart])
            .max_by_key(|&node| self.depth(node))
        {
            let mut here: SmallVec<[Dart; 4]> = tips
                .iter()
                .copied()
                .filter(|&dart| self.node_of[dart] == node)
                .collect();
            tips.retain(|dart| self.node_of[*dart] != node);
            if let Some(up) = self.up(node).filter(|_| !tips.is_empty()) {
                here.push(up);
                tips.push(up.twin());
            }
            lits.extend(
                here.iter()
                    .filter(|&&dart| self.berths[dart].is_some())
                    .map(|dart| model.face(dart.link()).1),
            );
            if here.len() > 2 {
                forks.push(
                    self.rotations[node]
                        .iter()
                        .copied()
                        .filter(|dart| here.contains(dart))
                        .collect(),
                );
            }
        }
        lits.sort_unstable();
        lits.dedup();
        (forks, lits)
    }

    /// Returns whether there was any.
    pub(super) fn forbid_twists(&self, model: &mut Model) -> bool {
        let twists: Vec<Twist> = self
            .interleaved()
            .into_iter()
            .map(|pair| self.twist(model, pair))
            .collect();
        let mut added: FxHashSet<Vec<Lit>> = FxHashSet::default();
        for (forks, given) in &twists {
            let mut causes = given.clone();
            let turns: Vec<Lit> = forks
                .iter()
                .flat_map(|darts| self.pin_down(model, darts, &mut causes))
                .collect();
            // The mirror image of a twist is one too, unless part of its order is that of a walk.
            let has_mirror =
                turns.len() == forks.iter().map(|darts| darts.len() - 2).sum::<usize>();
            for is_mirrored in [false, true].into_iter().take(1 + usize::from(has_mirror)) {
                let mut clause: Vec<Lit> = causes
                    .iter()
                    .map(|&lit| !lit)
                    .chain(turns.iter().map(|lit| lit.or_not(is_mirrored)))
                    .collect();
                clause.sort_unstable();
                if !added.contains(&clause) {
                    model.learner.add(&clause);
                    added.insert(clause);
                }
            }
        }
        model.learner.charge(100 * twists.len());
        !twists.is_empty()
    }

    /// The literals that fix this cyclic order: returned if they are triples, and otherwise added to `causes`.
    fn pin_down(
        &self,
        model: &mut Model,
        darts: &[Dart],
        causes: &mut Vec<Lit>,
    ) -> SmallVec<[Lit; 2]> {
        if darts
            .iter()
            .all(|&dart| model.ends[dart].terminal == model.ends[darts[0]].terminal)
        {
            return darts[1..]
                .windows(2)
                .map(|pair| model.is_counter_clockwise([darts[0], pair[0], pair[1]]))
                .collect();
        }
        causes.extend(
            darts
                .iter()
                .filter_map(|&dart| self.berths[dart])
                .map(|berth| berth.is_in_corner),
        );
        let corner = |dart: Dart| self.berths[dart].map(|berth| berth.harbour.corner);
        for pair in darts
            .windows(2)
            .filter(|pair| corner(pair[0]) == corner(pair[1]))
        {
            causes.push(model.comes_before(pair[1], pair[0]));
        }
        SmallVec::new()
    }

    /// How many darts at the same sliding port come before this one on their walk.
    pub(crate) fn place_at_port(&self, dart: Dart) -> usize {
        let position = |dart: Dart| self.berths[dart].map(|berth| berth.harbour.position);
        let later = self.rotations[self.node_of[dart]]
            .iter()
            .skip_while(|&&other| other != dart)
            .skip(1);
        later
            .take_while(|&&other| position(other) == position(dart))
            .count()
    }
}
