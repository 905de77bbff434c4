//! How an embedding ties lifts together.
//!
//! Each dart leaves its node with a lift α. Round a vertex, α rises by 4 in all; at an anchor it is the port's. A link
//! from s to t turns left α(t) + twist − α(s) times more than right. The twists are 2 on a spanning forest, and the
//! others follow because each subface turns by 4 in all, or by −4 if it is unbounded.

use crate::embedding::Embedding;
use crate::missing_graph::{Dart, MissingGraph};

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
        let count = 2 * embedding.links();
        let mut lifts = Self {
            twists: vec![0; count],
            flanks: vec![
                Flank {
                    subface: usize::MAX,
                    ..Flank::default()
                };
                count
            ],
        };
        let mut subfaces: Vec<Vec<Dart>> = Vec::new();
        for start in Dart::first(count) {
            if lifts.flanks[start].subface == usize::MAX {
                let darts: Vec<Dart> = embedding.subface(graph, start).collect();
                let is_unbounded = embedding.unbounded.iter().any(|dart| darts.contains(dart));
                for (position, &dart) in darts.iter().enumerate() {
                    lifts.flanks[dart] = Flank {
                        subface: subfaces.len(),
                        position,
                        offset: 0,
                        is_unbounded,
                    };
                }
                subfaces.push(darts);
            }
        }
        let turn_at_end = |dart: Dart| 2 - 4 * wrap(graph, embedding, dart.twin());
        lifts.solve_twists(graph, &subfaces, turn_at_end);
        for darts in &subfaces {
            let mut offset = 0;
            for &dart in darts {
                lifts.flanks[dart].offset = offset;
                offset += lifts.twists[dart] + turn_at_end(dart);
            }
        }
        lifts
    }

    /// The links outside the forest join the subfaces in a tree, so its leaves can be solved one by one.
    fn solve_twists(
        &mut self,
        graph: &MissingGraph,
        subfaces: &[Vec<Dart>],
        turn_at_end: impl Fn(Dart) -> i32,
    ) {
        let mut is_known: Vec<bool> = graph.links[..self.twists.len() / 2]
            .iter()
            .map(|b| b.is_in_tree)
            .collect();
        for link in (0..is_known.len()).filter(|&link| is_known[link]) {
            self.set_twist(Dart::both(link)[0], 2);
        }
        let mut open: Vec<usize> = (0..subfaces.len()).collect();
        while let Some(subface) = open.pop() {
            let mut unknown = subfaces[subface]
                .iter()
                .filter(|dart| !is_known[dart.link()]);
            if let (Some(&dart), None) = (unknown.next(), unknown.next()) {
                let turning = if self.flanks[dart].is_unbounded {
                    -4
                } else {
                    4
                };
                let so_far: i32 = subfaces[subface]
                    .iter()
                    .map(|&other| self.twists[other] + turn_at_end(other))
                    .sum();
                self.set_twist(dart, turning - so_far);
                is_known[dart.link()] = true;
                open.push(self.flanks[dart.twin()].subface);
            }
        }
    }

    fn set_twist(&mut self, dart: Dart, twist: i32) {
        (self.twists[dart], self.twists[dart.twin()]) = (twist, -twist);
    }
}

/// The whole rounds by which lifts jump when a subface arrives through this dart and goes on to the next.
fn wrap(graph: &MissingGraph, embedding: &Embedding, dart: Dart) -> i32 {
    let node = graph.node_of[dart];
    match graph.boundary(node) {
        None => i32::from(embedding.rotations[node].first() == Some(&dart)),
        Some(_) if embedding.rotations[node].last() != Some(&dart) => 0,
        Some(boundary) if boundary.is_hole => 1,
        Some(_) => -1,
    }
}
