//! The variables of the formula, and the small encodings that its parts share.

use std::collections::BTreeMap;

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{FaceId, LinkId, Problem, Terminal};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::parts::{Dart, End, Route};
use crate::learner::{Learner, Lit, Need, Node};

pub(crate) struct Model<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) learner: Learner,
    /// The nodes of the given lines that are in use, by slot.
    pub(crate) lines: [BTreeMap<i32, Node>; 2],
    /// The low and the high corner of each missing vertex.
    pub(crate) vertices: Vec<[[Node; 2]; 2]>,
    /// Whether each piece lies in one face.
    pub(crate) is_plane: bool,
    /// By dart.
    pub(crate) ends: Vec<End>,
    /// By link.
    pub(crate) routes: Vec<Route>,
    /// By link: the faces that its piece may lie in, each with the literal that says so.
    pub(crate) faces: Vec<Vec<(FaceId, Lit)>>,
    pub(crate) darts_at: BTreeMap<Terminal, Vec<Dart>>,
    /// The literals that say whether three darts are in counter-clockwise order.
    pub(super) triples: FxHashMap<[Dart; 3], Lit>,
    /// The literals that say whether one dart comes before another on their walk.
    pub(super) pairs: FxHashMap<[Dart; 2], Lit>,
}

impl Model<'_> {
    pub(crate) fn links(&self) -> impl DoubleEndedIterator<Item = LinkId> + Clone + use<> {
        LinkId::first(self.problem.links().len())
    }

    /// Each link is a topic of the learner. This one follows them, for vertices without links, and is always heeded.
    pub(crate) fn lone_topic(&self) -> u32 {
        self.problem.links().len() as u32
    }

    pub(super) fn add_vertex(&mut self, size: [f64; 2]) {
        let low = Axis::ALL.map(|axis| self.learner.node(axis));
        let high = Axis::ALL.map(|axis| {
            if size[axis] > 0.0 {
                self.learner.node(axis)
            } else {
                low[axis]
            }
        });
        for axis in Axis::ALL {
            if size[axis] > 0.0 {
                self.learner.precede(axis, low[axis], high[axis]);
            }
        }
        self.vertices.push([low, high]);
    }

    /// Literals of which exactly one holds.
    pub(crate) fn one_of(&mut self, count: usize, need: Need) -> Vec<Lit> {
        let lits: Vec<Lit> = match count {
            1 => vec![Lit::TRUE],
            2 => {
                let lit = self.learner.fresh(need, true);
                vec![lit, !lit]
            }
            _ => (0..count).map(|_| self.learner.fresh(need, true)).collect(),
        };
        self.learner.add(&lits);
        self.at_most_one(&lits);
        lits
    }

    pub(super) fn at_most_one(&mut self, lits: &[Lit]) {
        for (index, &a) in lits.iter().enumerate() {
            for &b in &lits[..index] {
                self.learner.add(&[!a, !b]);
            }
        }
    }

    /// The node of a given line.
    pub(crate) fn line(&mut self, axis: Axis, slot: i32) -> Node {
        if let Some(&node) = self.lines[axis].get(&slot) {
            return node;
        }
        let node = self.learner.node(axis);
        if let Some((_, &after)) = self.lines[axis].range(slot..).next() {
            self.learner.precede(axis, node, after);
        }
        if let Some((_, &before)) = self.lines[axis].range(..slot).next_back() {
            self.learner.precede(axis, before, node);
        }
        self.lines[axis].insert(slot, node);
        node
    }

    /// The literal that says that going from a to b heads this way.
    pub(crate) fn heads(&mut self, direction: Direction, a: Node, b: Node) -> Lit {
        if direction.is_forward() {
            self.learner.less(direction.axis(), a, b)
        } else {
            self.learner.less(direction.axis(), b, a)
        }
    }

    /// Makes two coordinates equal, unless one of these literals holds.
    pub(super) fn equate(&mut self, axis: Axis, a: Node, b: Node, unless: &[Lit]) {
        for (a, b) in [(a, b), (b, a)] {
            let mut clause = SmallVec::<[Lit; 4]>::from_slice(unless);
            clause.push(!self.learner.less(axis, a, b));
            self.learner.add(&clause);
        }
    }

    /// The face that the model puts a link in.
    pub(crate) fn face(&self, link: LinkId) -> (FaceId, Lit) {
        self.faces[link]
            .iter()
            .copied()
            .find(|&(_, lit)| self.learner.holds(lit))
            .unwrap_or_default()
    }

    /// The one direction whose literal holds.
    pub(crate) fn chosen(&self, directions: &[Lit; 4]) -> Direction {
        Direction::ALL
            .into_iter()
            .find(|&direction| self.learner.holds(directions[direction]))
            .unwrap_or(Direction::East)
    }
}
