//! A drawing: one node and one edge after the other, each among all that came before.

use orthoext_model::{EdgeId, NodeId};
use orthoext_plan::{Extent, Position, Sketch, SketchedNode};
use orthoext_problem::{Monitor, Stopped};

use super::field::Field;
use super::floor::{Floor, Purpose};
use super::labyrinth::Labyrinth;
use super::mates::Mates;
use super::placement;
use super::price::Price;
use super::scene::{Scene, Slants};
use super::terminal::{Exit, Terminal};

/// How many places a node tries, if its edges keep getting in each other's way.
const PLACES_PER_NODE: usize = 6;
const MOST_ATTEMPTS: usize = 4;

type Routed = (Price, Vec<Position>);

impl Labyrinth<'_> {
    /// How many different orders are worth trying.
    pub fn attempts(&self) -> usize {
        (self.sheet.edges.len() + self.sheet.nodes.len()).min(MOST_ATTEMPTS)
    }

    /// Places the nodes one by one, each with its edges to those before it. The attempt varies the order.
    pub fn sketch(
        &self,
        attempt: usize,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Sketch>, Stopped> {
        let mut sketch = Sketch::default();
        let mut nodes = self.missing_nodes();
        let mut chords: Vec<EdgeId> = self.sheet.edges.clone();
        chords.retain(|&edge| self.terminals(&sketch, edge).is_some());
        shuffle(&mut chords, attempt);
        shuffle(&mut nodes, attempt);
        let (early, late) = chords.split_at(if attempt < 2 { 0 } else { chords.len() });
        if self.route_all(&mut sketch, early, monitor)?.is_none() {
            return Ok(None);
        }
        // Of nodes that are tied down equally, one with a parent has less choice.
        while let Some(next) = (0..nodes.len()).rev().max_by_key(|&index| {
            let (node, edges) = &nodes[index];
            (
                self.spokes(&sketch, *node, edges).len(),
                self.parent(*node).is_some(),
            )
        }) {
            monitor.spend((nodes.len() * (1 + sketch.nodes.len())) as u64)?;
            let (node, mut edges) = nodes.remove(next);
            shuffle(&mut edges, attempt);
            let Some(placed) = self.place(&sketch, node, &edges, monitor)? else {
                return Ok(None);
            };
            sketch = placed;
        }
        sketch.nodes.sort_by_key(|node| node.id);
        Ok(self.route_all(&mut sketch, late, monitor)?.map(|_| sketch))
    }

    fn place(
        &self,
        sketch: &Sketch,
        id: NodeId,
        edges: &[EdgeId],
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Sketch>, Stopped> {
        let spokes = self.spokes(sketch, id, edges);
        let mates = Mates::at(self, sketch, spokes.iter().map(|spoke| &spoke.far), monitor)?;
        let scene = Scene::new(self, sketch, Slants::Covered, &mates);
        let floor = Floor::new(self, &scene, Purpose::Drawing, monitor)?;
        let places = placement::best(
            &floor,
            self.half_size(id),
            self.parent(id),
            &spokes,
            monitor,
        )?;
        drop(floor);
        let mut best: Option<(Price, Sketch)> = None;
        for &(hope, centre) in places.iter().take(PLACES_PER_NODE) {
            if best
                .as_ref()
                .is_some_and(|(price, _)| price.cost() <= hope.cost())
            {
                break;
            }
            let mut trial = sketch.clone();
            trial.nodes.push(SketchedNode {
                id,
                centre,
                extent: Extent::around(centre, self.half_size(id)),
            });
            let mut ready = edges.to_vec();
            ready.retain(|&edge| self.terminals(&trial, edge).is_some());
            if let Some(price) = self.route_all(&mut trial, &ready, monitor)?
                && best.as_ref().is_none_or(|(least, _)| price < *least)
            {
                best = Some((price, trial));
            }
        }
        Ok(best.map(|(_, sketch)| sketch))
    }

    fn route_all(
        &self,
        sketch: &mut Sketch,
        edges: &[EdgeId],
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Price>, Stopped> {
        let mut total = Price::FREE;
        for &edge in edges {
            let Some((price, route)) = self.route(sketch, edge, monitor)? else {
                return Ok(None);
            };
            sketch.edges.push((edge, route));
            total = total + price;
        }
        Ok(Some(total))
    }

    fn route(
        &self,
        sketch: &Sketch,
        edge: EdgeId,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Routed>, Stopped> {
        let Some([source, target]) = self.terminals(sketch, edge) else {
            return Ok(None);
        };
        let targets = self.split_by_mates(sketch, &target, monitor)?;
        let mut routes = Vec::new();
        for source in self.split_by_mates(sketch, &source, monitor)? {
            for target in &targets {
                routes.extend(self.route_between(
                    sketch,
                    &[source.clone(), target.clone()],
                    monitor,
                )?);
            }
        }
        Ok(cheapest(routes))
    }

    /// Which edges are mates depends on the port that is taken, so each port that has any is tried on its own.
    fn split_by_mates(
        &self,
        sketch: &Sketch,
        terminal: &Terminal,
        monitor: &mut dyn Monitor,
    ) -> Result<Vec<Terminal>, Stopped> {
        let mut choices = Vec::new();
        let mut unshared = Vec::new();
        for &exit in &terminal.exits {
            let single = terminal.by(vec![exit]);
            if Mates::at(self, sketch, [&single], monitor)?.is_empty() {
                unshared.push(exit);
            } else {
                choices.push(single);
            }
        }
        if !unshared.is_empty() {
            choices.push(terminal.by(unshared));
        }
        Ok(choices)
    }

    /// It keeps clear of the ports of later edges, if it can.
    fn route_between(
        &self,
        sketch: &Sketch,
        ends: &[Terminal; 2],
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Routed>, Stopped> {
        let mates = Mates::at(self, sketch, ends, monitor)?;
        let mut scene = Scene::new(self, sketch, Slants::Covered, &mates);
        let has_stubs = scene.keep_ports_free(self, sketch, ends);
        let route = self.route_in(&scene, ends, monitor)?;
        if route.is_some() || !has_stubs {
            return Ok(route);
        }
        self.route_in(
            &Scene::new(self, sketch, Slants::Covered, &mates),
            ends,
            monitor,
        )
    }

    fn route_in(
        &self,
        scene: &Scene,
        [source, target]: &[Terminal; 2],
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Routed>, Stopped> {
        let floor = Floor::new(self, scene, Purpose::Drawing, monitor)?;
        let mut routes = Vec::new();
        if source.node == target.node {
            for &exit in &source.exits {
                let mut entries = target.exits.clone();
                entries.retain(|&entry| are_apart(exit, entry));
                let start = source.by(vec![exit]);
                routes.extend(
                    Field::from(&floor, &start, monitor)?.route_to(&target.by(entries), monitor)?,
                );
            }
        } else {
            routes.extend(Field::from(&floor, source, monitor)?.route_to(target, monitor)?);
        }
        // A mate is no wall, but may not be crossed either.
        routes.retain(|&(price, _)| self.allows_crossings || price < Price::CROSSING);
        Ok(cheapest(routes))
    }
}

/// Whether a loop between two exits is sure not to run back along itself.
fn are_apart(a: Exit, b: Exit) -> bool {
    a.side != b.side || (a.offset.is_some() && b.offset.is_some() && a.offset != b.offset)
}

fn cheapest(routes: Vec<Routed>) -> Option<Routed> {
    routes.into_iter().min_by_key(|&(price, _)| price)
}

fn shuffle<T>(items: &mut [T], attempt: usize) {
    items.rotate_left(attempt / 2 * items.len() / 2);
    if attempt % 2 == 1 {
        items.reverse();
    }
}
