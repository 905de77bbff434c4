//! Choosing coordinates. The shape stays; one axis at a time, lines move between the things that they see.
//!
//! In order of priority: the narrowest gaps are widened up to a normal length, edges meet boxes in the middle of a
//! side, edges are short and centred in their channels, and numbers are round.

mod arcs;
mod compact;
mod room;
mod scale;
mod system;
mod variables;

use orthoext_geometry::Axis;

use self::arcs::Demand;
pub(crate) use self::scale::Scale;
use self::system::System;
use self::variables::Variables;
use crate::canvas::Canvas;
use crate::scenery::{Extent, Position, half_size};
use crate::{Drawing, EdgeId, NodeId, Report, Route, Rules, SolveError, check_parts};

/// Beyond this many obstacles, each axis gets one pass.
const LARGE_DRAWING: usize = 20_000;
const MOST_PASSES: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SketchedNode {
    pub(crate) id: NodeId,
    pub(crate) centre: Position,
    pub(crate) extent: Extent,
}

impl SketchedNode {
    pub(crate) fn point(id: NodeId, centre: Position) -> Self {
        Self { id, centre, extent: Extent::at(centre) }
    }
}

/// A valid drawing of a sheet's missing nodes and edges, however ugly.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sketch {
    /// Sorted by id.
    pub(crate) nodes: Vec<SketchedNode>,
    /// Every point of each route, from source to target.
    pub(crate) edges: Vec<(EdgeId, Vec<Position>)>,
    /// Whether an axis holds slots, and fractions within a strip, instead of coordinates.
    pub(crate) is_ranked: [bool; 2],
}

/// What a sketch is drawn among.
pub(crate) struct Setting<'a> {
    pub(crate) drawing: &'a Drawing,
    pub(crate) canvas: &'a Canvas,
    pub(crate) scale: &'a Scale,
}

/// Floating-point numbers cannot keep apart what lies near this coordinate.
pub(crate) struct TooFine(pub(crate) Axis, pub(crate) f64);

impl Sketch {
    pub(crate) fn tidied(mut self, setting: &Setting) -> Result<Self, TooFine> {
        let _span = tracing::debug_span!("coordinates").entered();
        let passes = if setting.canvas.scenery.obstacles.len() > LARGE_DRAWING { 2 } else { MOST_PASSES };
        let first = if self.is_ranked[Axis::Y] { Axis::Y } else { Axis::X };
        for (pass, axis) in [first, first.other()].into_iter().cycle().take(passes).enumerate() {
            match self.arrange(setting, axis, Demand::Keep) {
                Ok(false) if pass > 0 => break,
                Err(near) if self.is_ranked[axis] => return Err(TooFine(axis, near)),
                _ => {}
            }
        }
        Ok(self)
    }

    /// One pass. Returns whether anything moved, or else a coordinate near which there is no room.
    fn arrange(&mut self, setting: &Setting, axis: Axis, demand: Demand) -> Result<bool, f64> {
        let variables = Variables::new(self, setting, axis);
        let system = System::new(&variables, arcs::between(&variables, self, setting, demand), setting.scale);
        Ok(variables.store(&system.solve(&variables, setting.scale)?, self, setting.drawing))
    }

    fn extents(&self) -> impl Iterator<Item = Extent> + '_ {
        let segments =
            self.edges.iter().flat_map(|(_, route)| route.windows(2)).map(|ends| Extent::between(ends[0], ends[1]));
        self.nodes.iter().map(|node| node.extent).chain(segments)
    }

    pub(crate) fn hull(&self) -> Option<Extent> {
        self.extents().reduce(Extent::hull)
    }

    /// What the checker says of the drawing with this geometry in it.
    pub(crate) fn checked(&self, drawing: &Drawing, rules: &Rules) -> Result<Report, SolveError> {
        let mut drawing = drawing.clone();
        self.draw(&mut drawing, [0.0; 2]);
        let nodes: Vec<NodeId> = self.nodes.iter().map(|node| node.id).collect();
        let edges: Vec<EdgeId> = self.edges.iter().map(|&(edge, _)| edge).collect();
        check_parts(&drawing, &nodes, &edges, rules).map_err(|_| SolveError::OutOfRange)
    }

    /// Gives the drawing this geometry, moved by `shift`.
    pub(crate) fn draw(&self, drawing: &mut Drawing, shift: Position) {
        let moved = |point: Position| [point[0] + shift[0], point[1] + shift[1]];
        for sketched in &self.nodes {
            drawing
                .node_mut(sketched.id)
                .into_iter()
                .for_each(|node| node.position = Some(moved(sketched.centre).into()));
        }
        for (id, points) in &self.edges {
            let mut points: Vec<Position> = points.iter().copied().map(moved).collect();
            let [source, target] = crate::plan::ends(drawing, *id);
            let start = port(drawing, source, points[0], points[1]);
            let end = port(drawing, target, points[points.len() - 1], points[points.len() - 2]);
            points.pop();
            let route =
                Route { start: start.map(Into::into), end: end.map(Into::into), ..Route::through(points.drain(1..)) };
            drawing.edge_mut(*id).into_iter().for_each(|edge| edge.route = Some(route.clone()));
        }
    }
}

/// Where a route leaves a box, exactly on the side as the box's centre and size give it.
fn port(drawing: &Drawing, node: NodeId, mut point: Position, next: Position) -> Option<Position> {
    let node = drawing.node(node).filter(|node| node.is_box())?;
    let extent = Extent::around(node.position?.into(), half_size(node));
    let axis = if point[Axis::Y] == next[Axis::Y] { Axis::X } else { Axis::Y };
    point[axis] = if point[axis] < next[axis] { extent.hi[axis] } else { extent.lo[axis] };
    Some(point)
}
