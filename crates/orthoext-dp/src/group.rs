//! Pieces that are solved together: always the embedding with the least bound, under that bound as a budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use orthoext_geometry::{Face, WalkId};
use orthoext_problem::{LinkId, Spot, Stopped};

use crate::collision::holes_hit;
use crate::decision::{Decision, decide};
use crate::embedding::Embedding;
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

pub(crate) struct Group<'a> {
    face: &'a Face,
    options: &'a Options,
    graph: MissingGraph,
    /// Embeddings by bound; among equals, the most complete first.
    open: BinaryHeap<(Reverse<u32>, usize, Reverse<usize>)>,
    embeddings: Vec<Option<Embedding>>,
    floor: u32,
    /// The walks that are heeded. A hole without anchors is left out until an answer hits it.
    walks: Vec<WalkId>,
    layers: Vec<Layers>,
    pub(crate) scene: Option<Scene>,
    routes: Option<Vec<(LinkId, Vec<Spot>)>>,
    /// If it is being studied: how many records each node had in the last run. The scene is then kept.
    pub(crate) records: Option<Vec<usize>>,
}

impl<'a> Group<'a> {
    pub(crate) fn new(face: &'a Face, graph: MissingGraph, options: &'a Options) -> Self {
        let anchored = graph
            .nodes
            .iter()
            .filter_map(|node| Some(node.boundary.as_ref()?.walk));
        let mut walks: Vec<WalkId> = [WalkId::new(0)].into_iter().chain(anchored).collect();
        walks.dedup();
        let links = graph.links.iter().map(|missing| missing.link);
        let layers = links.map(|link| {
            Layers::new(
                link.free_turns,
                link.max_turns.filter(|&t| t <= EAGER_TURN_LIMIT),
            )
        });
        let (layers, empty) = (layers.collect(), Embedding::empty(&graph));
        let (open, embeddings) = (BinaryHeap::new(), Vec::new());
        let mut group = Self {
            face,
            options,
            graph,
            open,
            embeddings,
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

    pub(crate) fn bound(&self) -> u32 {
        match self.routes {
            Some(_) => self.floor,
            None => self
                .open
                .peek()
                .map_or(IMPOSSIBLE, |&(Reverse(bound), ..)| bound.max(self.floor)),
        }
    }

    pub(crate) fn assume_at_least(&mut self, bends: u32) {
        self.floor = self.floor.max(bends);
    }

    /// An optimal drawing, once there is one.
    pub(crate) fn routes(&self) -> Option<&[(LinkId, Vec<Spot>)]> {
        self.routes.as_deref()
    }

    pub(crate) fn holes(&self) -> Vec<WalkId> {
        self.walks.clone()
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
            let Some((Reverse(bound), _, Reverse(index))) = self.open.pop() else {
                break;
            };
            let embedding = self.embeddings[index]
                .take()
                .ok_or(Stopped::Broken("an embedding was lost"))?;
            if embedding.links() < self.graph.links.len() {
                self.branch(&embedding, bound, meter)?;
            } else {
                self.attempt(embedding, meter)?;
            }
        }
        Ok(())
    }

    fn postpone(&mut self, embedding: Embedding, bound: u32) {
        if bound <= self.graph.greatest_cost().unwrap_or(IMPOSSIBLE - 1) {
            self.open.push((
                Reverse(bound),
                embedding.links(),
                Reverse(self.embeddings.len()),
            ));
            self.embeddings.push(Some(embedding));
        }
    }

    fn branch(
        &mut self,
        embedding: &Embedding,
        bound: u32,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let children = embedding.children(&self.graph);
        meter.spend(20 * self.graph.links.len())?;
        // A link to a new vertex forces nothing, and an only child need not be ranked yet.
        let is_last = embedding.links() + 1 == self.graph.links.len();
        let is_ranked =
            is_last || (children.len() > 1 && !self.graph.links[embedding.links()].is_in_tree);
        for child in children {
            let mut bound = bound;
            if is_ranked {
                meter.spend(100 * child.links())?;
                bound = bound.max(tamassia_bound(
                    &self.graph,
                    &child,
                    &Lifts::new(&self.graph, &child),
                ));
            }
            self.postpone(child, bound);
        }
        Ok(())
    }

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
        let rival = self
            .open
            .peek()
            .map_or(IMPOSSIBLE, |&(Reverse(bound), ..)| bound)
            .min(meter.limit());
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
        let ignored = WalkId::first(self.face.walks().len())
            .filter(|walk| !self.walks.contains(walk))
            .collect();
        let hit = holes_hit(self.face, ignored, &routes);
        self.heed_holes(&hit);
        let mut fits = hit.is_empty();
        for ((missing, layers), route) in self.graph.links.iter().zip(&mut self.layers).zip(&routes)
        {
            if missing
                .link
                .max_turns
                .is_some_and(|limit| route.len() - 2 > limit as usize)
            {
                *layers = Layers::new(missing.link.free_turns, missing.link.max_turns);
                fits = false;
            }
        }
        if fits {
            self.routes = Some(
                self.graph
                    .links
                    .iter()
                    .map(|missing| missing.id)
                    .zip(routes)
                    .collect(),
            );
            match &mut self.records {
                Some(records) => records.clone_from(&witness.records),
                None => self.scene = None,
            }
        }
        Ok(())
    }
}
