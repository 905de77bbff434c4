//! The theory: the order of the coordinates on one axis, as a transitive closure in bit rows.
//!
//! An atom says a < b, and its negation b ≤ a. Asserting either adds an arc. Every atom that the closure then decides
//! is propagated, so a cycle shows as a clash between literals, and never enters the closure.

use orthoext_geometry::index_type;
use rustc_hash::FxHashMap;

use super::Lit;

index_type! {
    /// A coordinate on one axis.
    pub(crate) Node
}

/// `from` is before `to`, or at most level with it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) from: Node,
    pub(super) to: Node,
    pub(super) is_strict: bool,
}

/// Sixty-four nodes, as one node sees them.
#[derive(Clone, Copy, Default)]
struct Word {
    at_least: u64,
    above: u64,
    has_atom: u64,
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
    /// A word's position, and its bits as they were.
    undo: Vec<(u32, u64, u64)>,
    /// The lengths of `arcs` and `undo` when each level began.
    levels: Vec<(usize, usize)>,
    gains: Vec<(usize, u64, u64)>,
    stack: Vec<(Node, bool)>,
    /// For the search that explains: by node and strictness, a stamp, the arc that led there and the state before.
    visits: Vec<(u32, u32, u32)>,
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
        if node == 64 * self.stride {
            let stride = self.stride + 1 + self.stride / 8;
            let padded = |row: &[Word]| {
                row.iter()
                    .copied()
                    .chain(std::iter::repeat(Word::default()))
                    .take(stride)
                    .collect::<Vec<_>>()
            };
            self.words = self
                .words
                .chunks(self.stride.max(1))
                .flat_map(padded)
                .collect();
            self.stride = stride;
        }
        self.words.resize((node + 1) * self.stride, Word::default());
        self.words[node * self.stride + node / 64].at_least = 1 << (node % 64);
        self.outgoing.push(Vec::new());
        self.incoming.push(Vec::new());
        self.visits.extend([(0, 0, 0); 2]);
        Node::new(node)
    }

    pub(super) fn atom(&self, a: Node, b: Node) -> Option<Lit> {
        self.atoms.get(&[a, b])?[0]
    }

    pub(super) fn add_atom(&mut self, a: Node, b: Node, lit: Lit) {
        for (side, [row, column]) in [[a, b], [b, a]].into_iter().enumerate() {
            self.atoms.entry([row, column]).or_default()[side] = Some(lit);
            self.words[row.index() * self.stride + column.index() / 64].has_atom |=
                1 << (column.index() % 64);
        }
    }

    #[inline]
    pub(super) fn implies(
        &self,
        Arc {
            from,
            to,
            is_strict,
        }: Arc,
    ) -> bool {
        let word = &self.words[from.index() * self.stride + to.index() / 64];
        (if is_strict { word.above } else { word.at_least }) >> (to.index() % 64) & 1 == 1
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
                self.gains.push((index, head.at_least, above));
            }
        }
        self.work += 2 + self.stride as u64 / 4;
        self.spread(arc, implied);
    }

    fn spread(&mut self, arc: Arc, implied: &mut Vec<Lit>) {
        self.stack.push((arc.from, false));
        while let Some((node, _)) = self.stack.pop() {
            let is_below = self.implies(Arc {
                from: node,
                to: arc.from,
                is_strict: true,
            });
            if self.implies(Arc {
                from: node,
                to: arc.to,
                is_strict: arc.is_strict || is_below,
            }) {
                continue;
            }
            for &(index, at_least, above) in &self.gains {
                let position = node.index() * self.stride + index;
                let word = &mut self.words[position];
                let (new_at_least, new_above) = (
                    at_least & !word.at_least,
                    if is_below { at_least } else { above } & !word.above,
                );
                if new_at_least | new_above == 0 {
                    continue;
                }
                if !self.levels.is_empty() {
                    self.undo.push((position as u32, word.at_least, word.above));
                }
                word.at_least |= new_at_least;
                word.above |= new_above;
                for bit in bits((new_at_least | new_above) & word.has_atom) {
                    let [less, greater] = self.atoms[&[node, Node::new(64 * index + bit)]];
                    implied.extend(less.filter(|_| new_above >> bit & 1 == 1));
                    implied.extend(
                        greater
                            .filter(|_| new_at_least >> bit & 1 == 1)
                            .map(|lit| !lit),
                    );
                    self.work += 1;
                }
            }
            self.work += 1 + self.gains.len() as u64 / 2;
            self.stack
                .extend(self.incoming[node].iter().map(|&before| (before, false)));
        }
    }

    /// Adds the negated causes of a shortest path that implies `goal`, among the first `known` arcs.
    pub(super) fn explain(&mut self, goal: Arc, known: u32, clause: &mut Vec<Lit>) {
        let state = |node: Node, is_strict: bool| 2 * node.index() + usize::from(is_strict);
        let (start, end) = (state(goal.from, !goal.is_strict), state(goal.to, true));
        self.stamp += 1;
        self.visits[start].0 = self.stamp;
        self.stack.push((goal.from, !goal.is_strict));
        let mut next = 0;
        while let Some(&(node, is_strict)) = self
            .stack
            .get(next)
            .filter(|_| self.visits[end].0 != self.stamp)
        {
            next += 1;
            for &index in self.outgoing[node]
                .iter()
                .take_while(|&&index| index < known)
            {
                let arc = self.arcs[index as usize].0;
                let (reached, rest) = (
                    is_strict || arc.is_strict,
                    Arc {
                        from: arc.to,
                        ..goal
                    },
                );
                if self.visits[state(arc.to, reached)].0 != self.stamp
                    && self.implies(Arc {
                        is_strict: !reached,
                        ..rest
                    })
                {
                    self.visits[state(arc.to, reached)] =
                        (self.stamp, index, state(node, is_strict) as u32);
                    self.stack.push((arc.to, reached));
                }
            }
        }
        self.work += 2 * next as u64;
        self.stack.clear();
        let mut at = end;
        while at != start {
            let (_, index, before) = self.visits[at];
            clause.push(!self.arcs[index as usize].1);
            at = before as usize;
        }
    }

    pub(super) fn begin_level(&mut self) {
        self.levels.push((self.arcs.len(), self.undo.len()));
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let (arcs, undo) = self.levels[level];
        self.levels.truncate(level);
        for (position, at_least, above) in self.undo.drain(undo..).rev() {
            let word = &mut self.words[position as usize];
            (word.at_least, word.above) = (at_least, above);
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
        let row = &self.words[node.index() * self.stride..][..self.stride];
        let unsure = row
            .iter()
            .enumerate()
            .flat_map(|(index, w)| bits(w.at_least & !w.above).map(move |bit| 64 * index + bit));
        let level = unsure.map(Node::new).find(|&other| {
            self.implies(Arc {
                from: other,
                to: node,
                is_strict: false,
            })
        });
        (
            row.iter().map(|word| word.at_least.count_ones()).sum(),
            level.unwrap_or(node),
        )
    }
}

#[inline]
fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
