//! Shortest paths on the grid through all obstacles' sides, by crossings, then bends, then length.
//!
//! One edge at a time, that is exact. So each new node with its edges to the fixed drawing gives a bound, if those edges
//! may ignore each other; and placing nodes and routing edges one after the other gives a drawing.

mod field;
mod floor;
mod labyrinth;
mod placement;

use orthoext_geometry::Direction;
use orthoext_model::{EdgeId, NodeId, Role};
use orthoext_plan::{
    Cost, Extent, Kind, Obstacle, Position, Sketch, SketchedNode, ends, half_size, incidences, pins,
};
use orthoext_problem::{Monitor, Stopped};

use self::field::{Field, Price, Terminal};
use self::floor::{Floor, Purpose};
pub use self::labyrinth::Labyrinth;

/// How many places a node tries, if its edges keep getting in each other's way.
const PLACES_PER_NODE: usize = 6;
const MOST_ATTEMPTS: usize = 4;

/// What to do about slanted segments.
#[derive(Clone, Copy, PartialEq)]
pub enum Slants {
    /// They are not in the way, so that a bound holds for the instance.
    Ignored,
    /// Their covers are in the way.
    Covered,
}

impl Labyrinth<'_> {
    fn missing_nodes(&self) -> Vec<(NodeId, Vec<EdgeId>)> {
        let mut nodes: Vec<_> = incidences(self.instance, &self.sheet.edges)
            .into_iter()
            .collect();
        nodes.retain(|(node, _)| !self.sheet.canvas.anchor_of.contains_key(node));
        nodes.iter_mut().for_each(|(_, edges)| edges.dedup());
        nodes
    }

    fn half_size(&self, node: NodeId) -> [f64; 2] {
        half_size(&self.instance.nodes()[node.index()])
    }

    /// An edge's ends, where they are placed.
    fn terminals(&self, sketch: &Sketch, edge: EdgeId) -> [Option<Terminal>; 2] {
        let (canvas, nodes, pins) = (
            &self.sheet.canvas,
            ends(self.instance, edge),
            pins(self.instance, edge),
        );
        [0, 1].map(|end| {
            let fixed = canvas
                .anchor_of
                .get(&nodes[end])
                .map(|&anchor| canvas.anchors[anchor].extent);
            let extent = fixed.or_else(|| {
                Some(
                    sketch
                        .nodes
                        .iter()
                        .find(|node| node.id == nodes[end])?
                        .extent,
                )
            })?;
            let is_group = self.instance.nodes()[nodes[end].index()].role == Role::Group;
            Some(Terminal {
                node: nodes[end],
                extent,
                pin: pins[end],
                is_group,
            })
        })
    }

    /// A missing node's edges to placed nodes: the far end of each, and its pin at the node.
    fn spokes(
        &self,
        sketch: &Sketch,
        node: NodeId,
        edges: &[EdgeId],
    ) -> Vec<(Terminal, Option<Direction>)> {
        let spoke = |&edge: &EdgeId| {
            let own = usize::from(ends(self.instance, edge)[1] == node);
            Some((
                self.terminals(sketch, edge)[1 - own]?,
                pins(self.instance, edge)[own],
            ))
        };
        edges.iter().filter_map(spoke).collect()
    }

    fn floor(
        &self,
        sketch: &Sketch,
        slants: Slants,
        purpose: Purpose,
        monitor: &mut dyn Monitor,
    ) -> Result<Floor, Stopped> {
        let scenery = &self.sheet.canvas.scenery;
        let mut obstacles: Vec<Obstacle> = scenery
            .obstacles
            .iter()
            .copied()
            .filter(|o| o.kind != Kind::Outline)
            .collect();
        obstacles.extend(scenery.covers.iter().filter(|_| slants == Slants::Covered));
        obstacles.extend(sketch.nodes.iter().map(|node| Obstacle {
            extent: node.extent,
            kind: Kind::Solid,
            owners: [Some(node.id), None],
        }));
        for (edge, route) in &sketch.edges {
            let points = ends(self.instance, *edge)
                .map(|node| Some(node).filter(|&node| self.half_size(node) == [0.0; 2]));
            for (index, pair) in route.windows(2).enumerate() {
                let owners = [
                    points[0].filter(|_| index == 0),
                    points[1].filter(|_| index + 2 == route.len()),
                ];
                obstacles.push(Obstacle {
                    extent: Extent::between(pair[0], pair[1]),
                    kind: Kind::Segment,
                    owners,
                });
            }
        }
        let terminals = self
            .sheet
            .canvas
            .anchors
            .iter()
            .map(|anchor| anchor.extent)
            .chain(sketch.nodes.iter().map(|node| node.extent));
        let largest = self
            .missing_nodes()
            .iter()
            .flat_map(|(node, _)| self.half_size(*node))
            .fold(0.0, f64::max);
        let margin = 2.0 * (largest + self.spacing + self.unit);
        Floor::new(
            self,
            &obstacles,
            &terminals.collect::<Vec<_>>(),
            margin,
            purpose,
            monitor,
        )
    }

    /// No drawing costs less. `None` if there is none at all.
    pub fn bound(
        &self,
        slants: Slants,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Cost>, Stopped> {
        let nothing = Sketch::default();
        let floor = self.floor(&nothing, slants, Purpose::Bound, monitor)?;
        let mut total = Price::FREE;
        for &edge in &self.sheet.edges {
            if let [Some(source), Some(target)] = self.terminals(&nothing, edge)
                && source.node != target.node
            {
                total = total
                    + Field::from(&floor, source, monitor)?
                        .route_to(target)
                        .map_or(Price::NEVER, |(price, _)| price);
            }
        }
        for (node, edges) in self.missing_nodes() {
            let places = placement::best(
                &floor,
                self.half_size(node),
                &self.spokes(&nothing, node, &edges),
                monitor,
            )?;
            total = total + places.first().map_or(Price::NEVER, |&(price, _)| price);
        }
        Ok(total.cost())
    }

    /// How many different orders are worth trying.
    pub fn attempts(&self) -> usize {
        self.sheet.edges.len().min(MOST_ATTEMPTS)
    }

    /// Places the nodes one by one, each with its edges to those before it. The attempt varies the order.
    pub fn sketch(
        &self,
        attempt: usize,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<Sketch>, Stopped> {
        let (mut sketch, mut nodes) = (Sketch::default(), self.missing_nodes());
        let mut chords: Vec<EdgeId> = self.sheet.edges.clone();
        chords.retain(|&edge| self.terminals(&sketch, edge).iter().all(Option::is_some));
        shuffle(&mut chords, attempt);
        shuffle(&mut nodes, attempt);
        let (early, late) = chords.split_at(if attempt < 2 { 0 } else { chords.len() });
        if self.route_all(&mut sketch, early, monitor)?.is_none() {
            return Ok(None);
        }
        while let Some(next) = (0..nodes.len())
            .rev()
            .max_by_key(|&i| self.spokes(&sketch, nodes[i].0, &nodes[i].1).len())
        {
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
        let floor = self.floor(sketch, Slants::Covered, Purpose::Drawing, monitor)?;
        let places = placement::best(
            &floor,
            self.half_size(id),
            &self.spokes(sketch, id, edges),
            monitor,
        )?;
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
            let ready: Vec<EdgeId> = edges
                .iter()
                .copied()
                .filter(|&e| self.terminals(&trial, e).iter().all(Option::is_some))
                .collect();
            if let Some(price) = self
                .route_all(&mut trial, &ready, monitor)?
                .filter(|price| best.as_ref().is_none_or(|b| *price < b.0))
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

    /// A loop must leave and return by different sides, or it would run back along itself.
    fn route(
        &self,
        sketch: &Sketch,
        edge: EdgeId,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<(Price, Vec<Position>)>, Stopped> {
        let [Some(source), Some(target)] = self.terminals(sketch, edge) else {
            return Ok(None);
        };
        let floor = self.floor(sketch, Slants::Covered, Purpose::Drawing, monitor)?;
        if source.node != target.node {
            return Ok(Field::from(&floor, source, monitor)?.route_to(target));
        }
        let mut routes = Vec::new();
        for side in source.sides() {
            let field = Field::from(
                &floor,
                Terminal {
                    pin: Some(side),
                    ..source
                },
                monitor,
            )?;
            routes.extend(
                target
                    .sides()
                    .filter(|&other| other != side)
                    .filter_map(|other| {
                        field.route_to(Terminal {
                            pin: Some(other),
                            ..target
                        })
                    }),
            );
        }
        Ok(routes.into_iter().min_by_key(|&(price, _)| price))
    }
}

fn shuffle<T>(items: &mut [T], attempt: usize) {
    items.rotate_left(attempt / 2 * items.len() / 2);
    if attempt % 2 == 1 {
        items.reverse();
    }
}
