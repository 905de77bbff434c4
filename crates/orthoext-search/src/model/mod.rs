//! The formula: a direction for each end, and for each link as many segments as have been needed so far.

mod ends;
mod route;
mod turns;

use std::collections::BTreeMap;

use orthoext_geometry::{Axis, Direction, index_type};
use orthoext_problem::{FaceId, LinkId, Problem, Terminal};
use rustc_hash::FxHashMap;

pub(crate) use self::ends::{Berth, End};
pub(crate) use self::route::Route;
use crate::learner::{Learner, Lit, Need, Node};

index_type! {
    /// One end of a link: even for its source, odd for its target.
    pub(crate) Dart
}

impl Dart {
    pub(crate) fn both(link: LinkId) -> [Self; 2] {
        [Self::new(2 * link.index()), Self::new(2 * link.index() + 1)]
    }

    pub(crate) fn link(self) -> LinkId {
        LinkId::new(self.index() / 2)
    }

    pub(crate) fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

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
    triples: FxHashMap<[Dart; 3], Lit>,
    /// The literals that say whether one dart comes before another on their walk.
    pairs: FxHashMap<[Dart; 2], Lit>,
}

impl<'a> Model<'a> {
    /// A vertex without a size is a point.
    pub(crate) fn new(problem: &'a Problem, sizes: &[[f64; 2]], is_plane: bool) -> Self {
        let links = problem.links().len();
        let mut model = Self {
            problem,
            learner: Learner::new(links),
            lines: Default::default(),
            vertices: Vec::new(),
            is_plane,
            ends: Vec::new(),
            routes: Vec::new(),
            faces: vec![Vec::new(); links],
            darts_at: BTreeMap::new(),
            triples: FxHashMap::default(),
            pairs: FxHashMap::default(),
        };
        for piece in problem.pieces().iter().filter(|_| is_plane) {
            let selectors = model.one_of(piece.faces.len(), Need::Always);
            piece.links.iter().for_each(|&link| {
                model.faces[link] = piece.faces.iter().copied().zip(selectors.clone()).collect()
            });
        }
        (0..problem.vertex_count())
            .for_each(|vertex| model.add_vertex(sizes.get(vertex).copied().unwrap_or_default()));
        model.add_ends();
        model.links().for_each(|link| model.add_route(link));
        model
    }

    pub(crate) fn links(&self) -> impl DoubleEndedIterator<Item = LinkId> + Clone + use<> {
        LinkId::first(self.problem.links().len())
    }

    fn add_vertex(&mut self, size: [f64; 2]) {
        let low = Axis::ALL.map(|axis| self.learner.node(axis));
        let high = Axis::ALL.map(|axis| {
            if size[axis] > 0.0 {
                self.learner.node(axis)
            } else {
                low[axis]
            }
        });
        Axis::ALL
            .into_iter()
            .filter(|&axis| size[axis] > 0.0)
            .for_each(|axis| self.learner.precede(axis, low[axis], high[axis]));
        self.vertices.push([low, high]);
    }

    /// Literals of which exactly one holds.
    fn one_of(&mut self, count: usize, need: Need) -> Vec<Lit> {
        let lits: Vec<Lit> = match count {
            1 => vec![Lit::TRUE],
            2 => Some(self.learner.fresh(need, true))
                .into_iter()
                .flat_map(|lit| [lit, !lit])
                .collect(),
            _ => (0..count).map(|_| self.learner.fresh(need, true)).collect(),
        };
        self.learner.add(&lits);
        self.at_most_one(&lits);
        lits
    }

    fn at_most_one(&mut self, lits: &[Lit]) {
        for (index, &a) in lits.iter().enumerate() {
            lits[..index]
                .iter()
                .for_each(|&b| self.learner.add(&[!a, !b]));
        }
    }

    /// The node of a given line.
    pub(crate) fn line(&mut self, axis: Axis, slot: i32) -> Node {
        if let Some(&node) = self.lines[axis].get(&slot) {
            return node;
        }
        let node = self.learner.node(axis);
        self.lines[axis]
            .range(slot..)
            .next()
            .inspect(|&(_, &after)| self.learner.precede(axis, node, after));
        self.lines[axis]
            .range(..slot)
            .next_back()
            .inspect(|&(_, &before)| self.learner.precede(axis, before, node));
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
    fn equate(&mut self, axis: Axis, a: Node, b: Node, unless: &[Lit]) {
        for (a, b) in [(a, b), (b, a)] {
            let less = self.learner.less(axis, a, b);
            self.learner.add(
                &unless
                    .iter()
                    .copied()
                    .chain([!less])
                    .collect::<smallvec::SmallVec<[Lit; 4]>>(),
            );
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
