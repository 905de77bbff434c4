//! A look ahead from a partial embedding, after Demoucron, Malgrange and Pertuiset.
//!
//! The links that are not embedded yet fall into *fragments*, which hang together through nodes that are not reached.
//! Each must go into one subface, so some subface must touch all that it is attached to.
//!
//! ```text
//!   ┌───●───────┬───●───┐      No subface has both a and b. So this embedding of
//!   │   a       │   b   │      the solid links is hopeless, however many are still
//!   │   ╰╌╌╌╌╌╌╌│╌╌╌╯   │      to come before the dashed one.
//!   └───────────┴───────┘
//! ```

use orthoext_geometry::AnchorId;
use orthoext_problem::Terminal;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::embedding::Embedding;
use crate::missing_graph::{Dart, MissingGraph};

const WORD_BITS: usize = u64::BITS as usize;

/// The fragments of one missing graph. A *place* is a node, or after those an anchor.
pub(crate) struct Fragments {
    place_of_anchor: FxHashMap<AnchorId, usize>,
    /// The places that each fragment is attached to, after so many links as were last asked about.
    attachments: Vec<Vec<usize>>,
    embedded: usize,
}

impl Fragments {
    pub(crate) fn new(graph: &MissingGraph) -> Self {
        let mut place_of_anchor = FxHashMap::default();
        for dart in Dart::first(graph.node_of.len()) {
            if let Terminal::Anchor(anchor) = graph.end(dart).terminal {
                let next = graph.nodes.len() + place_of_anchor.len();
                place_of_anchor.entry(anchor).or_insert(next);
            }
        }
        Self {
            place_of_anchor,
            attachments: Vec::new(),
            embedded: 0,
        }
    }

    /// Whether every fragment still has a subface to go into.
    pub(crate) fn fit(&mut self, graph: &MissingGraph, embedding: &Embedding) -> bool {
        let embedded = embedding.links();
        if self.embedded != embedded {
            self.attachments = self.attachments_after(graph, embedded);
            self.embedded = embedded;
        }
        if self.attachments.is_empty() {
            return true;
        }
        // There are no more subfaces than darts.
        let words = (2 * embedded).div_ceil(WORD_BITS);
        let subfaces_at = self.subfaces_by_place(graph, embedding, words);
        self.attachments.iter().all(|places| {
            (0..words).any(|word| {
                let mut common = u64::MAX;
                for place in places {
                    common &= subfaces_at[place * words + word];
                }
                common != 0
            })
        })
    }

    /// Leaves out the fragments with one attachment, which fit anywhere.
    fn attachments_after(&self, graph: &MissingGraph, embedded: usize) -> Vec<Vec<usize>> {
        let mut is_reached = vec![false; graph.nodes.len()];
        for &node in &graph.node_of[..2 * embedded] {
            is_reached[node] = true;
        }
        let darts = (2 * embedded..graph.node_of.len()).map(Dart::new);
        let mut classes = UnionFind::<usize>::new(graph.links.len());
        let mut first_link = vec![None; graph.nodes.len()];
        for dart in darts.clone() {
            let node = graph.node_of[dart];
            if !is_reached[node] {
                classes.union(*first_link[node].get_or_insert(dart.link()), dart.link());
            }
        }
        let mut places = vec![Vec::new(); graph.links.len()];
        for dart in darts.filter(|&dart| is_reached[graph.node_of[dart]]) {
            let place = match graph.end(dart).terminal {
                Terminal::Anchor(anchor) => self.place_of_anchor[&anchor],
                Terminal::Vertex(_) => graph.node_of[dart].index(),
            };
            places[classes.find_mut(dart.link())].push(place);
        }
        places.retain(|places| places.len() > 1);
        places
    }

    /// For each place, so many words with a bit for each subface that touches it.
    fn subfaces_by_place(
        &self,
        graph: &MissingGraph,
        embedding: &Embedding,
        words: usize,
    ) -> Vec<u64> {
        let mut bits = vec![0; (graph.nodes.len() + self.place_of_anchor.len()) * words];
        let mut is_traced = vec![false; 2 * embedding.links()];
        let mut subface = 0;
        for start in Dart::first(is_traced.len()) {
            if is_traced[start] {
                continue;
            }
            let mut touch = |place: usize| {
                bits[place * words + subface / WORD_BITS] |= 1 << (subface % WORD_BITS);
            };
            for dart in embedding.subface(graph, start) {
                is_traced[dart] = true;
                let node = graph.node_of[dart.twin()];
                let Some(boundary) = graph.boundary(node) else {
                    touch(node.index());
                    continue;
                };
                for corner in embedding.corners_after(graph, dart.twin(), boundary) {
                    touch(self.place_of_anchor[&corner.anchor]);
                }
            }
            subface += 1;
        }
        bits
    }
}
