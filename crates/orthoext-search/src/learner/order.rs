//! The theory: the order of the coordinates on one axis, as a transitive closure in bit rows.
//!
//! An atom says a < b, and its negation b ≤ a. Asserting either adds an arc. Every atom that the closure then decides
//! is propagated, so a cycle shows as a clash between literals, and never enters the closure.

use orthoext_geometry::index_type;
use rustc_hash::FxHashMap;

use super::literal::Lit;

index_type! {
    /// A coordinate on one axis.
    pub(crate) Node
}

/// `from` is before `to`, or at most level with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) from: Node,
    pub(crate) to: Node,
    pub(crate) is_strict: bool,
}

impl Arc {
    #[inline]
    fn new(from: Node, to: Node, is_strict: bool) -> Self {
        Self {
            from,
            to,
            is_strict,
        }
    }

    #[inline]
    pub(super) fn less(from: Node, to: Node) -> Self {
        Self::new(from, to, true)
    }

    #[inline]
    pub(super) fn at_most(from: Node, to: Node) -> Self {
        Self::new(from, to, false)
    }

    /// The arc that holds exactly if this one does not.
    #[inline]
    pub(super) fn negated(self) -> Self {
        Self::new(self.to, self.from, !self.is_strict)
    }
}

/// The nodes in one word of a row.
const WORD_BITS: usize = u64::BITS as usize;
/// Full rows grow by one word and one in so many, so that they are seldom copied.
const GROWTH_SHARE: usize = 8;
const WORK_PER_ARC: u64 = 2;
const WORDS_READ_PER_WORK: u64 = 4;
const WORDS_UPDATED_PER_WORK: u64 = 2;
const WORK_PER_VISIT: u64 = 2;

/// Sixty-four nodes, as one node sees them.
#[derive(Clone, Copy, Default)]
struct Word {
    at_least: u64,
    above: u64,
    has_atom: u64,
}

/// A word as it was before a change.
struct SavedWord {
    position: u32,
    at_least: u64,
    above: u64,
}

/// What a new arc's tail reaches through it, in one word of its row.
#[derive(Clone, Copy)]
struct Gain {
    index: usize,
    at_least: u64,
    above: u64,
}

/// The lengths of `arcs` and `undo` when a level began.
#[derive(Clone, Copy)]
struct Level {
    arcs: usize,
    undo: usize,
}

/// A state of the search that explains: a node, and whether the path to it is as strict as the goal asks.
#[derive(Clone, Copy)]
struct State {
    node: Node,
    is_strict_enough: bool,
}

impl State {
    fn index(self) -> usize {
        if self.is_strict_enough {
            2 * self.node.index() + 1
        } else {
            2 * self.node.index()
        }
    }
}

/// How a state was reached. It counts only if its stamp is that of the running search.
#[derive(Clone, Copy, Default)]
struct Visit {
    stamp: u32,
    arc: u32,
    state_before: u32,
}

#[derive(Default)]
pub(super) struct Order {
    /// A row of `stride` words for each node.
    words: Vec<Word>,
    stride: usize,
    arcs: Vec<(Arc, Lit)>,
    outgoing: Vec<Vec<u32>>,
    incoming: Vec<Vec<Node>>,
    /// For a and b: the atoms a < b and b < a.
    atoms: FxHashMap<[Node; 2], [Option<Lit>; 2]>,
    undo: Vec<SavedWord>,
    levels: Vec<Level>,
    // Buffers, kept so that asserting and explaining do not allocate.
    gains: Vec<Gain>,
    stack: Vec<Node>,
    queue: Vec<State>,
    /// By state.
    visits: Vec<Visit>,
    stamp: u32,
    pub(super) work: u64,
}

impl Order {
    pub(super) fn len(&self) -> usize {
        self.outgoing.len()
    }

    pub(super) fn bytes(&self) -> usize {
        2 * self.words.len() * size_of::<Word>()
    }

    /// Only on level 0.
    pub(super) fn add_node(&mut self) -> Node {
        let node = self.len();
        if node == WORD_BITS * self.stride {
            self.widen_rows();
        }
        self.words.resize((node + 1) * self.stride, Word::default());
        self.words[node * self.stride + node / WORD_BITS].at_least = 1 << (node % WORD_BITS);
        self.outgoing.push(Vec::new());
        self.incoming.push(Vec::new());
        self.visits.extend([Visit::default(); 2]);
        Node::new(node)
    }

    fn widen_rows(&mut self) {
        let stride = self.stride + 1 + self.stride / GROWTH_SHARE;
        let mut words = Vec::with_capacity(self.len() * stride);
        for node in 0..self.len() {
            words.extend_from_slice(self.row(Node::new(node)));
            words.resize((node + 1) * stride, Word::default());
        }
        self.words = words;
        self.stride = stride;
    }

    fn row(&self, node: Node) -> &[Word] {
        &self.words[node.index() * self.stride..][..self.stride]
    }

    /// The literal a < b, if it has been made.
    pub(super) fn atom(&self, a: Node, b: Node) -> Option<Lit> {
        self.atoms.get(&[a, b])?[0]
    }

    pub(super) fn add_atom(&mut self, a: Node, b: Node, lit: Lit) {
        for (side, [row, column]) in [[a, b], [b, a]].into_iter().enumerate() {
            self.atoms.entry([row, column]).or_default()[side] = Some(lit);
            self.words[row.index() * self.stride + column.index() / WORD_BITS].has_atom |=
                1 << (column.index() % WORD_BITS);
        }
    }

    #[inline]
    pub(super) fn implies(&self, arc: Arc) -> bool {
        let word = &self.words[arc.from.index() * self.stride + arc.to.index() / WORD_BITS];
        let reached = if arc.is_strict {
            word.above
        } else {
            word.at_least
        };
        has_bit(reached, arc.to.index() % WORD_BITS)
    }

    pub(super) fn arc_count(&self) -> u32 {
        self.arcs.len() as u32
    }

    /// Adds an arc, and lists the literals that newly follow.
    pub(super) fn assert(&mut self, arc: Arc, cause: Lit, implied: &mut Vec<Lit>) {
        if self.implies(arc) {
            return;
        }
        self.outgoing[arc.from].push(self.arcs.len() as u32);
        self.incoming[arc.to].push(arc.from);
        self.arcs.push((arc, cause));
        // What the tail already reaches, all nodes before it reach too. So only these words can change.
        self.gains.clear();
        for index in 0..self.stride {
            let [tail, head] =
                [arc.from, arc.to].map(|node| self.words[node.index() * self.stride + index]);
            let above = if arc.is_strict {
                head.at_least
            } else {
                head.above
            };
            if (head.at_least & !tail.at_least) | (above & !tail.above) != 0 {
                self.gains.push(Gain {
                    index,
                    at_least: head.at_least,
                    above,
                });
            }
        }
        self.work += WORK_PER_ARC + self.stride as u64 / WORDS_READ_PER_WORK;
        self.spread(arc, implied);
    }

    /// Gives the gains to the arc's tail and to all nodes before it.
    fn spread(&mut self, arc: Arc, implied: &mut Vec<Lit>) {
        self.stack.push(arc.from);
        while let Some(node) = self.stack.pop() {
            let is_below = self.implies(Arc::less(node, arc.from));
            if self.implies(Arc::new(node, arc.to, arc.is_strict || is_below)) {
                continue;
            }
            for gain in &self.gains {
                let position = node.index() * self.stride + gain.index;
                let word = &mut self.words[position];
                let above = if is_below { gain.at_least } else { gain.above };
                let new_at_least = gain.at_least & !word.at_least;
                let new_above = above & !word.above;
                if new_at_least | new_above == 0 {
                    continue;
                }
                if !self.levels.is_empty() {
                    self.undo.push(SavedWord {
                        position: position as u32,
                        at_least: word.at_least,
                        above: word.above,
                    });
                }
                word.at_least |= new_at_least;
                word.above |= new_above;
                for bit in bits((new_at_least | new_above) & word.has_atom) {
                    let other = Node::new(WORD_BITS * gain.index + bit);
                    let [less, greater] = self.atoms[&[node, other]];
                    if let Some(less) = less
                        && has_bit(new_above, bit)
                    {
                        implied.push(less);
                    }
                    if let Some(greater) = greater
                        && has_bit(new_at_least, bit)
                    {
                        implied.push(!greater);
                    }
                    self.work += 1;
                }
            }
            self.work += 1 + self.gains.len() as u64 / WORDS_UPDATED_PER_WORK;
            self.stack.extend_from_slice(&self.incoming[node]);
        }
    }

    /// Adds the negated causes of a shortest path that implies `goal`, among the first `known` arcs.
    pub(super) fn explain(&mut self, goal: Arc, known: u32, clause: &mut Vec<Lit>) {
        let start = State {
            node: goal.from,
            is_strict_enough: !goal.is_strict,
        };
        let end = State {
            node: goal.to,
            is_strict_enough: true,
        };
        self.stamp += 1;
        self.visits[start.index()].stamp = self.stamp;
        self.queue.push(start);
        let mut next = 0;
        while self.visits[end.index()].stamp != self.stamp
            && let Some(&state) = self.queue.get(next)
        {
            next += 1;
            for &index in &self.outgoing[state.node] {
                if index >= known {
                    break;
                }
                let (arc, _) = self.arcs[index as usize];
                let reached = State {
                    node: arc.to,
                    is_strict_enough: state.is_strict_enough || arc.is_strict,
                };
                // The closure tells which arcs can still lead to the goal.
                let rest = Arc::new(arc.to, goal.to, !reached.is_strict_enough);
                if self.visits[reached.index()].stamp != self.stamp && self.implies(rest) {
                    self.visits[reached.index()] = Visit {
                        stamp: self.stamp,
                        arc: index,
                        state_before: state.index() as u32,
                    };
                    self.queue.push(reached);
                }
            }
        }
        self.work += WORK_PER_VISIT * next as u64;
        self.queue.clear();
        let mut at = end.index();
        while at != start.index() {
            let visit = self.visits[at];
            let (_, cause) = self.arcs[visit.arc as usize];
            clause.push(!cause);
            at = visit.state_before as usize;
        }
    }

    pub(super) fn begin_level(&mut self) {
        self.levels.push(Level {
            arcs: self.arcs.len(),
            undo: self.undo.len(),
        });
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Level { arcs, undo } = self.levels[level];
        self.levels.truncate(level);
        for SavedWord {
            position,
            at_least,
            above,
        } in self.undo.drain(undo..).rev()
        {
            let word = &mut self.words[position as usize];
            word.at_least = at_least;
            word.above = above;
        }
        for (arc, _) in self.arcs.drain(arcs..) {
            self.outgoing[arc.from].pop();
            self.incoming[arc.to].pop();
        }
    }

    pub(super) fn arcs(&self) -> &[(Arc, Lit)] {
        &self.arcs
    }

    /// How many nodes are at or after this one, and the first node that is level with it.
    pub(super) fn standing(&self, node: Node) -> (u32, Node) {
        let row = self.row(node);
        let followers = row.iter().map(|word| word.at_least.count_ones()).sum();
        for (index, word) in row.iter().enumerate() {
            for bit in bits(word.at_least & !word.above) {
                let other = Node::new(WORD_BITS * index + bit);
                if self.implies(Arc::at_most(other, node)) {
                    return (followers, other);
                }
            }
        }
        (followers, node)
    }
}

#[inline]
fn has_bit(word: u64, bit: usize) -> bool {
    (word >> bit) & 1 == 1
}

/// The positions of the set bits, lowest first.
#[inline]
fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let bit = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(bit)
    })
}
