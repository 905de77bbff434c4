//! All that is in the way of the next edge or node.

use orthoext_model::{EdgeEnd, EdgeId};
use orthoext_plan::{Extent, Kind, Obstacle, Position, Sketch, ends};

use super::labyrinth::Labyrinth;
use super::mates::Mates;
use super::terminal::Terminal;

/// What to do about slanted segments.
#[derive(Clone, Copy, PartialEq)]
pub enum Slants {
    /// They are not in the way, so that a bound holds for the instance.
    Ignored,
    /// Their covers are in the way.
    Covered,
}

pub(super) struct Scene {
    pub(super) obstacles: Vec<Obstacle>,
    /// The segments of mates.
    pub(super) trunks: Vec<Extent>,
    /// What needs lines of its own: placed ends, their fixed ports, and the groups that nodes must lie in.
    pub(super) landmarks: Vec<Extent>,
    /// Room for any node outside everything else, and for an edge round it.
    pub(super) margin: f64,
}

impl Scene {
    pub(super) fn new(
        labyrinth: &Labyrinth,
        sketch: &Sketch,
        slants: Slants,
        mates: &Mates,
    ) -> Self {
        let canvas = &labyrinth.sheet.canvas;
        let mut scene = Self {
            obstacles: Vec::new(),
            trunks: Vec::new(),
            landmarks: canvas.anchors.iter().map(|anchor| anchor.extent).collect(),
            margin: 0.0,
        };
        let covers = canvas
            .scenery
            .covers
            .iter()
            .filter(|_| slants == Slants::Covered);
        for obstacle in canvas.scenery.obstacles.iter().chain(covers) {
            if obstacle.kind != Kind::Outline {
                scene.add(*obstacle, mates.include(obstacle));
            }
        }
        scene.add_sketch(labyrinth, sketch, mates);
        for (_, terminal) in ends_with_ports(labyrinth, sketch) {
            scene.landmarks.extend(terminal.places().map(Extent::at));
        }
        let mut largest: f64 = 0.0;
        for (node, _) in labyrinth.missing_nodes() {
            let [half_width, half_height] = labyrinth.half_size(node);
            largest = largest.max(half_width).max(half_height);
            scene.landmarks.extend(labyrinth.parent(node));
        }
        scene.margin = 2.0 * (largest + labyrinth.spacing + labyrinth.unit);
        scene
    }

    fn add(&mut self, obstacle: Obstacle, is_of_mate: bool) {
        if !is_of_mate {
            self.obstacles.push(obstacle);
        } else if obstacle.kind == Kind::Segment {
            self.trunks.push(obstacle.extent);
        }
    }

    fn add_sketch(&mut self, labyrinth: &Labyrinth, sketch: &Sketch, mates: &Mates) {
        for node in &sketch.nodes {
            self.landmarks.push(node.extent);
            self.obstacles.push(Obstacle {
                extent: node.extent,
                kind: Kind::Solid,
                owners: [Some(node.id), None],
            });
        }
        for (edge, route) in &sketch.edges {
            let points = ends(labyrinth.instance, *edge)
                .map(|node| Some(node).filter(|&node| labyrinth.half_size(node) == [0.0; 2]));
            for (index, pair) in route.windows(2).enumerate() {
                let segment = Obstacle {
                    extent: Extent::between(pair[0], pair[1]),
                    kind: Kind::Segment,
                    owners: [
                        points[0].filter(|_| index == 0),
                        points[1].filter(|_| index + 2 == route.len()),
                    ],
                };
                self.add(segment, mates.new.contains(edge));
            }
        }
    }

    /// Puts a stub at each port that a later edge must take, unless these ends may share it. Says whether there are any.
    pub(super) fn keep_ports_free(
        &mut self,
        labyrinth: &Labyrinth,
        sketch: &Sketch,
        own: &[Terminal; 2],
    ) -> bool {
        let own_places: Vec<Position> = own.iter().flat_map(Terminal::places).collect();
        let before = self.obstacles.len();
        for (edge, terminal) in ends_with_ports(labyrinth, sketch) {
            if let [exit] = terminal.exits[..]
                && let Some(place) = terminal.place(exit)
                && !own_places.contains(&place)
                && sketch.edges.iter().all(|(drawn, _)| *drawn != edge)
            {
                let sign = if exit.side.is_forward() { 1.0 } else { -1.0 };
                let mut end = place;
                end[exit.side.axis()] += sign * labyrinth.spacing;
                self.obstacles.push(Obstacle {
                    extent: Extent::between(place, end),
                    kind: Kind::Solid,
                    owners: [None; 2],
                });
            }
        }
        self.obstacles.len() > before
    }
}

/// The placed ends of the sheet's edges that declare ports.
fn ends_with_ports(labyrinth: &Labyrinth, sketch: &Sketch) -> Vec<(EdgeId, Terminal)> {
    let mut found = Vec::new();
    for &edge in &labyrinth.sheet.edges {
        if labyrinth.instance.edges()[edge.index()].has_ports() {
            for end in EdgeEnd::BOTH {
                found.extend(
                    labyrinth
                        .terminal(sketch, edge, end)
                        .map(|terminal| (edge, terminal)),
                );
            }
        }
    }
    found
}
