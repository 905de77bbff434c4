//! Pieces that are solved together: always the embedding with the least bound, under that bound as a budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use orthoext_geometry::{Face, WalkId};
use orthoext_problem::{FaceId, Problem, Spot, Stopped};
use orthoext_sectors::Refinement;
use rustc_hash::FxHashMap;

use crate::collision::{Routes, holes_hit};
use crate::decision::{Decision, Progress, decide};
use crate::dive::Drawing;
use crate::embedding::{EXTENSION_WORK_PER_LINK, Embedding};
use crate::fragments::Fragments;
use crate::layers::Layers;
use crate::lifts::Lifts;
use crate::meter::{IMPOSSIBLE, Meter};
use crate::missing_graph::MissingGraph;
use crate::options::Options;
use crate::partner::Partner;
use crate::scene::Scene;
use crate::tamassia::{TAMASSIA_WORK_PER_LINK, Tamassia};
use crate::task::Task;

/// A limit on turns costs a layer for each turn, so a higher one is heeded only once an answer breaks it.
const EAGER_TURN_LIMIT: u32 = 16;

/// Beyond this, an embedding that is tried again starts its messages afresh.
const MOST_BYTES_OF_PROGRESS: usize = 32 << 20;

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
    problem: &'a Problem,
    face: &'a Face,
    options: &'a Options,
    pub(crate) partner: Option<Partner>,
    graph: MissingGraph,
    fragments: Fragments,
    open: BinaryHeap<Candidate>,
    /// `None` for one that has left the queue.
    embeddings: Vec<Option<Embedding>>,
    /// By the embedding's place, for the present scene.
    progress: FxHashMap<usize, Progress>,
    bytes_of_progress: usize,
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
    pub(crate) fn new(
        problem: &'a Problem,
        face: FaceId,
        graph: MissingGraph,
        options: &'a Options,
    ) -> Self {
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
            problem,
            face: &problem.faces()[face],
            options,
            partner: None,
            fragments: Fragments::new(&graph),
            graph,
            open: BinaryHeap::new(),
            embeddings: Vec::new(),
            progress: FxHashMap::default(),
            bytes_of_progress: 0,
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
                self.forget_progress();
            }
        }
    }

    fn forget_progress(&mut self) {
        self.progress.clear();
        self.bytes_of_progress = 0;
    }

    /// Works until it is solved, or its bound passes the meter's limit.
    pub(crate) fn raise(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        while let Some(refinement) = self.raise_in_scene(meter)? {
            if let Some(scene) = self.scene.take() {
                self.scene = Some(scene.refined(refinement, self.options, meter)?);
            }
        }
        Ok(())
    }

    /// The same, but it also stops if an answer needs finer subsectors.
    pub(crate) fn raise_in_scene(
        &mut self,
        meter: &mut Meter,
    ) -> Result<Option<Refinement>, Stopped> {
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
                self.branch(embedding, candidate.bound.0, meter)?;
            } else if let Some(refinement) = self.attempt(embedding, candidate.index.0, meter)? {
                return Ok(Some(refinement));
            }
        }
        Ok(None)
    }

    /// Queues an embedding and returns its place, unless its bound is more than any drawing can cost.
    fn postpone(&mut self, embedding: Embedding, bound: u32) -> Option<usize> {
        let greatest_cost = self.graph.greatest_cost().unwrap_or(IMPOSSIBLE - 1);
        if bound > greatest_cost {
            return None;
        }
        let index = self.embeddings.len();
        self.open.push(Candidate {
            bound: Reverse(bound),
            links: embedding.links(),
            index: Reverse(index),
        });
        self.embeddings.push(Some(embedding));
        Some(index)
    }

    /// Embeds the links that leave no choice, and queues every way to add the next one.
    ///
    /// The bound is taken as late as that, when it knows the most, and a hopeless embedding is never priced.
    fn branch(
        &mut self,
        mut embedding: Embedding,
        mut bound: u32,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let links = self.graph.links.len();
        // The last link is new too, since it was the choice that led here.
        let first_new = embedding.links().saturating_sub(1);
        let mut children = Vec::new();
        while embedding.links() < links {
            meter.spend(EXTENSION_WORK_PER_LINK * links)?;
            children = embedding.children(&self.graph, &mut self.fragments);
            match children.len() {
                0 => return Ok(()),
                1 => embedding = children.remove(0),
                _ => break,
            }
        }
        // A link to a new vertex forces nothing.
        let new_links = &self.graph.links[first_new..embedding.links()];
        if children.is_empty() || new_links.iter().any(|link| !link.is_in_tree) {
            bound = bound.max(self.tamassia_bound(&embedding, meter)?);
        }
        if children.is_empty() {
            self.postpone(embedding, bound);
        }
        for child in children {
            let mut child_bound = bound;
            if child.links() == links {
                child_bound = bound.max(self.tamassia_bound(&child, meter)?);
            }
            self.postpone(child, child_bound);
        }
        Ok(())
    }

    fn tamassia_bound(&self, embedding: &Embedding, meter: &mut Meter) -> Result<u32, Stopped> {
        meter.spend(TAMASSIA_WORK_PER_LINK * embedding.links())?;
        let lifts = Lifts::new(&self.graph, embedding);
        Ok(Tamassia::new(&self.graph, embedding, &lifts).bends)
    }

    /// Tries to draw a complete embedding with no more bends than the floor.
    fn attempt(
        &mut self,
        embedding: Embedding,
        index: usize,
        meter: &mut Meter,
    ) -> Result<Option<Refinement>, Stopped> {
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
            problem: self.problem,
            partner: self.partner,
        };
        let rival = self.least_open_bound().min(meter.limit());
        let mut progress = self.progress.remove(&index).unwrap_or_default();
        self.bytes_of_progress -= progress.bytes();
        let decision = decide(&task, self.floor, rival, &mut progress, meter)?;
        self.scene = Some(scene);
        match decision {
            Decision::AtLeast(bound) => {
                if let Some(index) = self.postpone(embedding, bound)
                    && self.bytes_of_progress + progress.bytes() <= MOST_BYTES_OF_PROGRESS
                {
                    self.bytes_of_progress += progress.bytes();
                    self.progress.insert(index, progress);
                }
                Ok(None)
            }
            Decision::Drawn(bends, drawing) => {
                self.floor = bends;
                self.forget_progress();
                // The answer may not fit, and then it is tried again.
                self.postpone(embedding, bends);
                self.realise(drawing)
            }
        }
    }

    /// Accepts an answer that fits the true problem, or else tightens the relaxation that it slipped through.
    fn realise(&mut self, drawing: Drawing) -> Result<Option<Refinement>, Stopped> {
        let routes = match drawing {
            Drawing::Routes(routes) => routes,
            Drawing::Witness(witness) => {
                let scene = self
                    .scene
                    .as_ref()
                    .ok_or(Stopped::Broken("a scene was lost"))?;
                if let Some(records) = &mut self.records {
                    records.clone_from(&witness.records);
                }
                match witness.routes(&self.graph, &scene.rows)? {
                    Ok(routes) => routes,
                    Err(refinement) => return Ok(Some(refinement)),
                }
            }
        };
        let hits_hole = self.heed_holes_hit(&routes);
        let breaks_limit = self.heed_broken_limits(&routes);
        if !hits_hole && !breaks_limit {
            let links = self.graph.links.iter().map(|missing| missing.id);
            self.routes = Some(links.zip(routes).collect());
            if self.records.is_none() {
                self.scene = None;
            }
        }
        Ok(None)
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
