//! Edges that share a fixed port. They may touch and overlap, so they are no obstacles to each other.
//!
//! ```text
//!   ───────┐
//!          ├───────●  the port
//!   ───────┘ trunk
//! ```

use orthoext_model::{EdgeEnd, EdgeId};
use orthoext_plan::{Extent, Kind, Obstacle, Position, Sketch};
use orthoext_problem::{Monitor, Stopped};

use super::labyrinth::Labyrinth;
use super::terminal::Terminal;

/// The edges that end at one of the fixed places of some terminals.
#[derive(Default)]
pub(super) struct Mates {
    /// The routes of those in the fixed drawing.
    old: Vec<Vec<Position>>,
    /// Those in the sketch.
    pub(super) new: Vec<EdgeId>,
}

impl Mates {
    pub(super) fn at<'a>(
        labyrinth: &Labyrinth,
        sketch: &Sketch,
        terminals: impl IntoIterator<Item = &'a Terminal>,
        monitor: &mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let instance = labyrinth.instance;
        let mut mates = Self::default();
        for terminal in terminals {
            let places: Vec<Position> = terminal.places().collect();
            if places.is_empty() {
                continue;
            }
            monitor.spend(instance.edges().len() as u64)?;
            for edge in instance.edges() {
                if edge.source != terminal.node && edge.target != terminal.node {
                    continue;
                }
                let Some(points) = instance.polyline(edge) else {
                    continue;
                };
                let route: Vec<Position> = points.map(Position::from).collect();
                let is_shared = |end: EdgeEnd| {
                    edge.node_at(end) == terminal.node && places.contains(&tip(&route, end))
                };
                if EdgeEnd::BOTH.into_iter().any(is_shared) {
                    mates.old.push(route);
                }
            }
            for (id, route) in &sketch.edges {
                // A new edge that is there by chance is no mate.
                let is_shared = |end: EdgeEnd| {
                    let tip = tip(route, end);
                    places.contains(&tip)
                        && labyrinth.terminal(sketch, *id, end).is_some_and(|other| {
                            other.node == terminal.node && other.places().any(|place| place == tip)
                        })
                };
                if EdgeEnd::BOTH.into_iter().any(is_shared) {
                    mates.new.push(*id);
                }
            }
        }
        Ok(mates)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.old.is_empty() && self.new.is_empty()
    }

    /// Whether an obstacle of the fixed drawing stands for a piece of a mate. In doubt it does, which only relaxes.
    pub(super) fn include(&self, obstacle: &Obstacle) -> bool {
        let Extent { lo, hi } = obstacle.extent;
        self.old.iter().any(|route| match obstacle.kind {
            Kind::Segment => route.contains(&lo) && route.contains(&hi),
            Kind::Cover(_) => route.windows(2).any(|ends| {
                Extent::between(ends[0], ends[1]).meets(&Extent::at(obstacle.extent.centre()))
            }),
            Kind::Solid | Kind::Outline => false,
        })
    }
}

fn tip(route: &[Position], end: EdgeEnd) -> Position {
    match end {
        EdgeEnd::Source => route[0],
        EdgeEnd::Target => route[route.len() - 1],
    }
}
