//! How an embedding ties lifts together.
//!
//! Each dart leaves its node with a lift α. Round a vertex, α rises by 4 in all; at an anchor it is the port's. A link
//! from s to t turns left α(t) + twist − α(s) times more than right. The twists are 2 on a spanning forest, and the
//! others follow because each subface turns by 4 in all, or by −4 if it is unbounded.

use crate::embedding::{Embedding, FULL_TURN};
use crate::missing_graph::{Dart, MissingGraph};

/// The lift between a direction and its opposite.
const HALF_TURN: i32 = 2;

/// A dart's place on the subface to its left.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flank {
    pub(crate) subface: usize,
    pub(crate) position: usize,
    /// Turns a lift along the dart into a lift along the subface's walk.
    pub(crate) offset: i32,
    pub(crate) is_unbounded: bool,
}

pub(crate) struct Lifts {
    /// For each dart: what turns its twin's lifts into its own.
    pub(crate) twists: Vec<i32>,
    pub(crate) flanks: Vec<Flank>,
}

impl Lifts {
    pub(crate) fn new(graph: &MissingGraph, embedding: &Embedding) -> Self {
        let dart_count = 2 * embedding.links();
        let mut lifts = Self {
            twists: vec![0; dart_count],
            flanks: vec![Flank::default(); dart_count],
        };
        let subfaces = lifts.trace_subfaces(graph, embedding);
        lifts.solve_twists(graph, embedding, &subfaces);
        for darts in &subfaces {
            let mut offset = 0;
            for &dart in darts {
                lifts.flanks[dart].offset = offset;
                offset += lifts.twists[dart] + turn_at_end(graph, embedding, dart);
            }
        }
        lifts
    }

    /// Lists the darts of each subface, and sets their flanks but for the offsets.
    fn trace_subfaces(&mut self, graph: &MissingGraph, embedding: &Embedding) -> Vec<Vec<Dart>> {
        let mut subfaces = Vec::new();
        let mut is_traced = vec![false; self.flanks.len()];
        for start in Dart::first(self.flanks.len()) {
            if is_traced[start] {
                continue;
            }
            let darts: Vec<Dart> = embedding.subface(graph, start).collect();
            let is_unbounded = embedding.unbounded.iter().any(|dart| darts.contains(dart));
            for (position, &dart) in darts.iter().enumerate() {
                is_traced[dart] = true;
                self.flanks[dart] = Flank {
                    subface: subfaces.len(),
                    position,
                    offset: 0,
                    is_unbounded,
                };
            }
            subfaces.push(darts);
        }
        subfaces
    }

    /// The links outside the forest join the subfaces in a tree, so its leaves can be solved one by one.
    fn solve_twists(
        &mut self,
        graph: &MissingGraph,
        embedding: &Embedding,
        subfaces: &[Vec<Dart>],
    ) {
        let mut is_known = vec![false; embedding.links()];
        for (link, missing) in graph.links[..embedding.links()].iter().enumerate() {
            if missing.is_in_tree {
                let [source, _] = Dart::both(link);
                self.set_twist(source, HALF_TURN);
                is_known[link] = true;
            }
        }
        let mut open: Vec<usize> = (0..subfaces.len()).collect();
        while let Some(subface) = open.pop() {
            let darts = &subfaces[subface];
            let mut unknown = darts.iter().filter(|dart| !is_known[dart.link()]);
            // A leaf has exactly one unknown twist.
            let (Some(&dart), None) = (unknown.next(), unknown.next()) else {
                continue;
            };
            let turning = if self.flanks[dart].is_unbounded {
                -FULL_TURN
            } else {
                FULL_TURN
            };
            let so_far: i32 = darts
                .iter()
                .map(|&other| self.twists[other] + turn_at_end(graph, embedding, other))
                .sum();
            self.set_twist(dart, turning - so_far);
            is_known[dart.link()] = true;
            open.push(self.flanks[dart.twin()].subface);
        }
    }

    fn set_twist(&mut self, dart: Dart, twist: i32) {
        self.twists[dart] = twist;
        self.twists[dart.twin()] = -twist;
    }
}

/// What a subface turns by at the far end of this dart, beyond the difference of the lifts there.
fn turn_at_end(graph: &MissingGraph, embedding: &Embedding, dart: Dart) -> i32 {
    HALF_TURN - FULL_TURN * wrap(graph, embedding, dart.twin())
}

/// The whole rounds by which lifts jump when a subface arrives through this dart and goes on to the next.
fn wrap(graph: &MissingGraph, embedding: &Embedding, dart: Dart) -> i32 {
    let node = graph.node_of[dart];
    let rotation = &embedding.rotations[node];
    match graph.boundary(node) {
        None if rotation.first() == Some(&dart) => 1,
        Some(boundary) if rotation.last() == Some(&dart) => {
            if boundary.is_hole {
                1
            } else {
                -1
            }
        }
        _ => 0,
    }
}
