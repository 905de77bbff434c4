//! Pieces that are solved together: always the embedding with the least bound, under that bound as a budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use orthoext_geometry::{Face, WalkId};
use orthoext_problem::{Spot, Stopped};

use crate::collision::{Routes, holes_hit};
use crate::decision::{Decision, decide};
use crate::embedding::{EXTENSION_WORK_PER_LINK, Embedding};
use crate::layers::Layers;
use crate::lifts::Lifts;
use crate::meter::{IMPOSSIBLE, Meter};
use crate::missing_graph::MissingGraph;
use crate::options::Options;
use crate::program::Witness;
use crate::scene::Scene;
use crate::tamassia::tamassia_bound;
use crate::task::Task;

/// A limit on turns costs a layer for each turn, so a higher one is heeded only once an answer breaks it.
const EAGER_TURN_LIMIT: u32 = 16;

/// The work of Tamassia's bound, for each embedded link.
const TAMASSIA_WORK_PER_LINK: usize = 100;

/// An embedding that waits. The greatest has the least bound; among equals, it is the most complete, then the oldest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    bound: Reverse<u32>,
    links: usize,
    /// Its place in [`Group::embeddings`].
    index: Reverse<usize>,
}

/// The search for an optimal drawing of some pieces in one face: the paper's problem for a single face (Section 3).
pub(crate) struct Group<'a> {
    face: &'a Face,
    options: &'a Options,
    graph: MissingGraph,
    open: BinaryHeap<Candidate>,
    /// `None` for one that has left the queue.
    embeddings: Vec<Option<Embedding>>,
    /// No drawing has fewer bends.
    floor: u32,
    /// The walks that are heeded. A hole without anchors is left out until an answer hits it.
    walks: Vec<WalkId>,
    layers: Vec<Layers>,
    /// Built when an embedding needs it, and dropped when a hole is added.
    pub(crate) scene: Option<Scene>,
    routes: Option<Routes>,
    /// If it is being studied: how many records each node had in the last run. The scene is then kept.
    pub(crate) records: Option<Vec<usize>>,
}

impl<'a> Group<'a> {
    pub(crate) fn new(face: &'a Face, graph: MissingGraph, options: &'a Options) -> Self {
        let outer_walk = WalkId::new(0);
        let mut walks = vec![outer_walk];
        for boundary in graph.nodes.iter().filter_map(|node| node.boundary.as_ref()) {
            if boundary.walk != outer_walk {
                walks.push(boundary.walk);
            }
        }
        let mut layers = Vec::with_capacity(graph.links.len());
        for missing in &graph.links {
            let limit = missing
                .link
                .max_turns
                .filter(|&turns| turns <= EAGER_TURN_LIMIT);
            layers.push(Layers::new(missing.link.free_turns, limit));
        }
        let empty = Embedding::empty(&graph);
        let mut group = Self {
            face,
            options,
            graph,
            open: BinaryHeap::new(),
            embeddings: Vec::new(),
            floor: 0,
            walks,
            layers,
            scene: None,
            routes: None,
            records: None,
        };
        group.postpone(empty, 0);
        group
    }

    /// A lower bound on the bends, which is exact once the group is drawn.
    pub(crate) fn bound(&self) -> u32 {
        match self.routes {
            Some(_) => self.floor,
            None => self.least_open_bound().max(self.floor),
        }
    }

    fn least_open_bound(&self) -> u32 {
        self.open
            .peek()
            .map_or(IMPOSSIBLE, |candidate| candidate.bound.0)
    }

    pub(crate) fn assume_at_least(&mut self, bends: u32) {
        self.floor = self.floor.max(bends);
    }

    /// An optimal drawing, once there is one.
    pub(crate) fn routes(&self) -> Option<&Routes> {
        self.routes.as_ref()
    }

    pub(crate) fn heeded_walks(&self) -> &[WalkId] {
        &self.walks
    }

    pub(crate) fn heed_holes(&mut self, holes: &[WalkId]) {
        for hole in holes {
            if !self.walks.contains(hole) {
                self.walks.push(*hole);
                self.scene = None;
            }
        }
    }

    /// Works until it is solved, or its bound passes the meter's limit.
    pub(crate) fn raise(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        while self.routes.is_none() && self.bound() <= meter.limit() {
            self.floor = self.bound();
            meter.raise_bound(self.floor);
            let Some(candidate) = self.open.pop() else {
                break;
            };
            let embedding = self.embeddings[candidate.index.0]
                .take()
                .ok_or(Stopped::Broken("an embedding was lost"))?;
            if embedding.links() < self.graph.links.len() {
                self.branch(&embedding, candidate.bound.0, meter)?;
            } else {
                self.attempt(embedding, meter)?;
            }
        }
        Ok(())
    }

    /// Queues an embedding, unless its bound is more than any drawing can cost.
    fn postpone(&mut self, embedding: Embedding, bound: u32) {
        let greatest_cost = self.graph.greatest_cost().unwrap_or(IMPOSSIBLE - 1);
        if bound > greatest_cost {
            return;
        }
        self.open.push(Candidate {
            bound: Reverse(bound),
            links: embedding.links(),
            index: Reverse(self.embeddings.len()),
        });
        self.embeddings.push(Some(embedding));
    }

    /// Queues every way to add the next link to a partial embedding.
    fn branch(
        &mut self,
        embedding: &Embedding,
        bound: u32,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let children = embedding.children(&self.graph);
        meter.spend(EXTENSION_WORK_PER_LINK * self.graph.links.len())?;
        // A link to a new vertex forces nothing, and an only child need not be ranked yet.
        let is_last = embedding.links() + 1 == self.graph.links.len();
        let closes_cycle = !self.graph.links[embedding.links()].is_in_tree;
        let is_ranked = is_last || (children.len() > 1 && closes_cycle);
        for child in children {
            let mut child_bound = bound;
            if is_ranked {
                meter.spend(TAMASSIA_WORK_PER_LINK * child.links())?;
                let lifts = Lifts::new(&self.graph, &child);
                child_bound = bound.max(tamassia_bound(&self.graph, &child, &lifts));
            }
            self.postpone(child, child_bound);
        }
        Ok(())
    }

    /// Tries to draw a complete embedding with no more bends than the floor.
    fn attempt(&mut self, embedding: Embedding, meter: &mut Meter) -> Result<(), Stopped> {
        let scene = match self.scene.take() {
            Some(scene) => scene,
            None => Scene::new(
                self.face,
                &self.walks,
                &self.graph.ports,
                self.options,
                meter,
            )?,
        };
        let lifts = Lifts::new(&self.graph, &embedding);
        let task = Task {
            graph: &self.graph,
            embedding: &embedding,
            lifts,
            scene: &scene,
            layers: &self.layers,
        };
        let rival = self.least_open_bound().min(meter.limit());
        let bound = match decide(&task, self.floor, rival, meter)? {
            Decision::AtLeast(bound) => {
                self.scene = Some(scene);
                bound
            }
            Decision::Drawn(bends, witness) => {
                self.floor = bends;
                self.realise(&witness, scene, meter)?;
                bends
            }
        };
        // Even if it was drawn: the answer may not have fitted, and then it is tried again.
        self.postpone(embedding, bound);
        Ok(())
    }

    /// Accepts an answer that fits the true problem, or else tightens the relaxation that it slipped through.
    fn realise(
        &mut self,
        witness: &Witness,
        scene: Scene,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let routes = match witness.routes(&self.graph, &scene.rows)? {
            Ok(routes) => routes,
            Err(refinement) => {
                self.scene = Some(scene.refined(refinement, self.options, meter)?);
                return Ok(());
            }
        };
        self.scene = Some(scene);
        let hits_hole = self.heed_holes_hit(&routes);
        let breaks_limit = self.heed_broken_limits(&routes);
        if hits_hole || breaks_limit {
            return Ok(());
        }
        let links = self.graph.links.iter().map(|missing| missing.id);
        self.routes = Some(links.zip(routes).collect());
        match &mut self.records {
            Some(records) => records.clone_from(&witness.records),
            None => self.scene = None,
        }
        Ok(())
    }

    /// Heeds the holes that these routes run into, and tells whether there are any.
    fn heed_holes_hit(&mut self, routes: &[Vec<Spot>]) -> bool {
        let ignored = WalkId::first(self.face.walks().len())
            .filter(|walk| !self.walks.contains(walk))
            .collect();
        let hit = holes_hit(self.face, ignored, routes);
        self.heed_holes(&hit);
        !hit.is_empty()
    }

    /// Heeds the limits on turns that these routes break, and tells whether there are any.
    fn heed_broken_limits(&mut self, routes: &[Vec<Spot>]) -> bool {
        let mut is_any_broken = false;
        for (index, route) in routes.iter().enumerate() {
            let link = self.graph.links[index].link;
            let Some(limit) = link.max_turns else {
                continue;
            };
            // Every spot but the two ends is a turn.
            let turns = route.len() - 2;
            if turns > limit as usize {
                self.layers[index] = Layers::new(link.free_turns, Some(limit));
                is_any_broken = true;
            }
        }
        is_any_broken
    }
}
