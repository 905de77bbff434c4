//! The planarity of a model's rotation system.
//!
//! Each walk of the fixed drawing is one node. Going round a spanning tree meets every other link twice, and the
//! embedding is planar exactly if no two of them interleave. Whether two do depends only on the order of darts at the
//! one or two nodes where their ways through the tree part, so the clauses are short.
//!
//! `orthoext-dp` has embeddings of its own. They stay apart, so that the two exact engines can test each other.

use std::collections::VecDeque;

use orthoext_geometry::WalkId;
use orthoext_problem::{FaceId, LinkId, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::learner::Lit;
use crate::model::{Dart, Model, PortChoice};

const WORK_PER_LINK: usize = 12;
const DARTS_PER_WORK: usize = 4;
const WORK_PER_TWIST: usize = 100;

/// A node's place in the spanning forest.
#[derive(Clone, Copy, Default)]
struct TreeNode {
    depth: usize,
    /// The dart towards the root.
    up: Option<Dart>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Vertex(Terminal),
    Walk(FaceId, WalkId),
}

/// A model's rotation system, with a spanning forest.
pub(crate) struct Embedding {
    /// Counter-clockwise round each node.
    pub(crate) rotations: Vec<SmallVec<[Dart; 4]>>,
    pub(crate) node_of: Vec<usize>,
    /// For each dart at an anchor.
    pub(crate) port_choices: Vec<Option<PortChoice>>,
    /// By node.
    tree: Vec<TreeNode>,
    /// The darts of the forest that point away from the roots, parents first.
    pub(crate) forest: Vec<Dart>,
}

/// Why two links interleave.
struct Twist {
    /// For each node where their ways part, the darts of those ways in their order.
    forks: Vec<SmallVec<[Dart; 4]>>,
    /// The literals that put those darts on their walks.
    faces: Vec<Lit>,
}

impl Embedding {
    pub(crate) fn of(model: &mut Model, links: &[LinkId]) -> Self {
        let dart_count = model.ends.len();
        model
            .learner
            .charge(WORK_PER_LINK * links.len() + dart_count / DARTS_PER_WORK);
        let mut embedding = Self {
            rotations: Vec::new(),
            node_of: vec![0; dart_count],
            port_choices: vec![None; dart_count],
            tree: Vec::new(),
            forest: Vec::new(),
        };
        embedding.gather_darts(model, links);
        embedding.sort_rotations(model);
        embedding.grow_forest();
        embedding
    }

    fn gather_darts(&mut self, model: &Model, links: &[LinkId]) {
        let mut nodes: FxHashMap<Place, usize> = FxHashMap::default();
        for dart in links.iter().flat_map(|&link| Dart::both(link)) {
            let end = &model.ends[dart];
            let choice = end
                .port_choices
                .iter()
                .find(|choice| model.learner.holds(choice.is_taken));
            let place = match choice {
                Some(choice) => Place::Walk(choice.site.face, choice.site.walk),
                None => Place::Vertex(end.terminal),
            };
            let node = *nodes.entry(place).or_insert(self.rotations.len());
            self.rotations.resize(nodes.len(), SmallVec::new());
            self.rotations[node].push(dart);
            self.node_of[dart] = node;
            self.port_choices[dart] = choice.copied();
        }
    }

    fn sort_rotations(&mut self, model: &Model) {
        let position = |dart: Dart| self.port_choices[dart].map(|choice| choice.site.position);
        for darts in &mut self.rotations {
            let mut keys: SmallVec<[_; 4]> = darts
                .iter()
                .map(|&dart| (model.rank(dart, darts, position), dart))
                .collect();
            keys.sort_unstable();
            *darts = keys.into_iter().map(|(_, dart)| dart).collect();
        }
    }

    /// Walks are roots where they can be, so that few ways lead through them.
    fn grow_forest(&mut self) {
        self.tree = vec![TreeNode::default(); self.rotations.len()];
        let mut is_reached = vec![false; self.rotations.len()];
        let mut roots: Vec<usize> = (0..self.rotations.len()).collect();
        roots.sort_by_key(|&node| self.port_choices[self.rotations[node][0]].is_none());
        let mut queue = VecDeque::new();
        for root in roots {
            if !is_reached[root] {
                is_reached[root] = true;
                queue.push_back((root, 0));
            }
            while let Some((node, depth)) = queue.pop_front() {
                for &dart in &self.rotations[node] {
                    let next = self.node_of[dart.twin()];
                    if !is_reached[next] {
                        is_reached[next] = true;
                        self.tree[next] = TreeNode {
                            depth: depth + 1,
                            up: Some(dart.twin()),
                        };
                        self.forest.push(dart);
                        queue.push_back((next, depth + 1));
                    }
                }
            }
        }
    }

    fn depth(&self, node: usize) -> usize {
        self.tree[node].depth
    }

    fn up(&self, node: usize) -> Option<Dart> {
        self.tree[node].up
    }

    pub(crate) fn is_in_forest(&self, dart: Dart) -> bool {
        [dart, dart.twin()]
            .iter()
            .any(|&dart| self.up(self.node_of[dart]) == Some(dart))
    }

    /// Pairs of links that interleave: for each link, the first and the last that it cuts off.
    fn interleaved(&self) -> Vec<[Dart; 2]> {
        let mut next = vec![Dart::default(); self.node_of.len()];
        for darts in &self.rotations {
            for (index, &dart) in darts.iter().enumerate() {
                next[dart] = darts[(index + 1) % darts.len()];
            }
        }
        let mut pairs = Vec::new();
        // The links that the tour has met once. Without a twist, they close like brackets.
        let mut open: Vec<Dart> = Vec::new();
        for root in (0..self.rotations.len()).filter(|&node| self.up(node).is_none()) {
            let first = self.rotations[root][0];
            let mut dart = first;
            loop {
                if self.is_in_forest(dart) {
                    dart = dart.twin();
                } else if let Some(position) = open.iter().rposition(|&other| other == dart.twin())
                {
                    open.remove(position);
                    match open[position..] {
                        [] => {}
                        [only] => pairs.push([dart, only]),
                        [oldest, .., newest] => pairs.extend([[dart, oldest], [dart, newest]]),
                    }
                } else {
                    open.push(dart);
                }
                dart = next[dart];
                if dart == first {
                    break;
                }
            }
        }
        pairs
    }

    /// Climbs from the four ends of two links until their ways have all met.
    fn twist(&self, model: &Model, [a, b]: [Dart; 2]) -> Twist {
        let mut tips: SmallVec<[Dart; 4]> = [a, a.twin(), b, b.twin()].into();
        let mut forks = Vec::new();
        let mut faces = Vec::new();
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
            if let Some(up) = self.up(node)
                && !tips.is_empty()
            {
                here.push(up);
                tips.push(up.twin());
            }
            for &dart in &here {
                if self.port_choices[dart].is_some() {
                    faces.push(model.face(dart.link()).1);
                }
            }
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
        faces.sort_unstable();
        faces.dedup();
        Twist { forks, faces }
    }

    /// Returns whether there was any.
    pub(crate) fn forbid_twists(&self, model: &mut Model) -> bool {
        let twists: Vec<Twist> = self
            .interleaved()
            .into_iter()
            .map(|pair| self.twist(model, pair))
            .collect();
        let mut added: FxHashSet<Vec<Lit>> = FxHashSet::default();
        for twist in &twists {
            let mut causes = twist.faces.clone();
            let mut triples = Vec::new();
            for darts in &twist.forks {
                triples.extend(self.pin_down(model, darts, &mut causes));
            }
            let mut forbid = |triples: &[Lit]| {
                let mut clause: Vec<Lit> = causes.iter().chain(triples).map(|&lit| !lit).collect();
                clause.sort_unstable();
                if !added.contains(&clause) {
                    model.learner.add(&clause);
                    added.insert(clause);
                }
            };
            forbid(&triples);
            // The mirror image of a twist is one too, unless part of its order is that of a walk.
            let all_triples: usize = twist.forks.iter().map(|darts| darts.len() - 2).sum();
            if triples.len() == all_triples {
                for lit in &mut triples {
                    *lit = !*lit;
                }
                forbid(&triples);
            }
        }
        model.learner.charge(WORK_PER_TWIST * twists.len());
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
                .filter_map(|&dart| self.port_choices[dart])
                .map(|choice| choice.is_in_corner),
        );
        let corner = |dart: Dart| self.port_choices[dart].map(|choice| choice.site.corner);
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
        let position = |dart: Dart| self.port_choices[dart].map(|choice| choice.site.position);
        let later = self.rotations[self.node_of[dart]]
            .iter()
            .skip_while(|&&other| other != dart)
            .skip(1);
        later
            .take_while(|&&other| position(other) == position(dart))
            .count()
    }
}
