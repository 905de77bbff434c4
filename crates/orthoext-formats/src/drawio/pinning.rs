//! Making draw.io show a route as it is, and keep it orthogonal when a shape is dragged.
//!
//! With `orthogonalEdgeStyle`, each waypoint fixes one segment, and those alternate between horizontal and vertical. So
//! fixed ports and a waypoint on every bend give exactly the route.

use orthoext_model::{Coord, EdgeEnd, Node};

use super::cell::Cell;
use super::settings::Settings;
use super::{connection_points, shapes};
use crate::labels::tidy;
use crate::syntax::number::Number;
use crate::syntax::xml::{attributes, wrapped};

/// draw.io's routers take points that are no further apart for one.
const TOLERANCE: f64 = 1.0;
/// An end that is no further from its outline is hidden by the stroke.
const UNSEEN_GAP: f64 = 0.5;
/// A port that was pinned to a connection point is in line with it but for this.
const PIN_ROUNDING: f64 = 0.01;

/// A shape at which an edge ends.
#[derive(Clone, Copy)]
pub(super) struct Terminal<'a> {
    pub(super) cell: Cell<'a>,
    pub(super) node: &'a Node,
    /// Before any rotation.
    pub(super) size: [f64; 2],
}

/// A route, as draw.io is told it.
pub(super) struct Pinned<'a> {
    /// Without a terminal, an end is loose.
    terminals: [Option<Terminal<'a>>; 2],
    /// On the true outlines.
    ends: [Coord; 2],
    waypoints: Vec<Coord>,
    /// Whether the orthogonal router would keep it. If not, straight lines join its points.
    is_orthogonal: bool,
}

impl<'a> Pinned<'a> {
    /// The points run from one bounding box to the other.
    pub(super) fn new(points: &[Coord], terminals: [Option<Terminal<'a>>; 2]) -> Self {
        let last = points.len() - 1;
        let is_orthogonal = points
            .windows(2)
            .all(|pair| heading(pair[0], pair[1]).is_some());
        let mut ends = [points[0], points[last]];
        let mut shows_its_way = true;
        for (index, neighbour) in [points[1], points[last - 1]].into_iter().enumerate() {
            let Some(terminal) = terminals[index] else {
                shows_its_way = false;
                continue;
            };
            ends[index] = terminal.touched(ends[index], neighbour, EdgeEnd::BOTH[index]);
            shows_its_way &= terminal.is_plainly_on_a_side(ends[index], neighbour);
        }
        let mut waypoints = points[1..last].to_vec();
        // A straight edge drags best without a waypoint, but then draw.io must see from its ports how it runs.
        if is_orthogonal && waypoints.is_empty() && !shows_its_way {
            waypoints.push((points[0] + points[last]) / 2.0);
        }
        Self {
            terminals,
            ends,
            waypoints,
            is_orthogonal,
        }
    }

    pub(super) fn put_into(&self, style: &mut Settings) {
        if self.is_orthogonal {
            style.set("edgeStyle", "orthogonalEdgeStyle");
            style.set("jettySize", "auto");
        } else {
            style.set("edgeStyle", "none");
        }
        style.set("orthogonalLoop", 1);
        for (index, prefix) in ["exit", "entry"].into_iter().enumerate() {
            let Some(Terminal { cell, node, size }) = self.terminals[index] else {
                continue;
            };
            let from_centre = self.ends[index] - node.position.unwrap_or_default();
            // Fractions are of the shape together with the gap that it asks of floating ends.
            let gap = cell.number("perimeterSpacing").unwrap_or(0.0);
            let frame = cell.port_frame(size.map(|length| length + 2.0 * gap));
            let [x, y] = frame.fractions(from_centre);
            for (suffix, value) in [
                ("X", x),
                ("Y", y),
                ("Dx", 0.0),
                ("Dy", 0.0),
                ("Perimeter", 0.0),
            ] {
                style.set(&format!("{prefix}{suffix}"), Number(value));
            }
        }
    }

    /// The children of the edge's geometry, whose numbers count from `origin`.
    pub(super) fn points(&self, origin: Coord) -> Vec<String> {
        let point = |at: Coord, purpose: &str| {
            let numbers = attributes([("x", at.x - origin.x), ("y", at.y - origin.y)]);
            format!("<mxPoint{numbers}{purpose}/>")
        };
        let mut parts = Vec::new();
        for (index, purpose) in [" as=\"sourcePoint\"", " as=\"targetPoint\""]
            .into_iter()
            .enumerate()
        {
            if self.terminals[index].is_none() {
                parts.push(point(self.ends[index], purpose));
            }
        }
        if !self.waypoints.is_empty() {
            let waypoints = self.waypoints.iter().map(|&at| point(at, ""));
            parts.push(wrapped("Array", " as=\"points\"", waypoints));
        }
        parts
    }
}

impl Terminal<'_> {
    /// Where a segment that comes from `neighbour` to a port on the bounding box meets the shape itself.
    fn touched(self, port: Coord, neighbour: Coord, end: EdgeEnd) -> Coord {
        let (Some(centre), Some(inwards)) = (self.node.position, heading(neighbour, port)) else {
            return port;
        };
        let from = port - centre;
        // An edge may also reach a container's border from within.
        if !self.node.is_box() || along(from, inwards) >= 0.0 {
            return port;
        }
        let depth = match shapes::contour(self.cell, self.size) {
            Some(contour) => contour.depth(from, inwards),
            None => self.depth_of_connection_point(from, inwards, end),
        };
        if depth > UNSEEN_GAP {
            port + inwards * tidy(depth)
        } else {
            port
        }
    }

    fn depth_of_connection_point(self, from: Coord, inwards: Coord, end: EdgeEnd) -> f64 {
        let points = connection_points::points(self.cell, self.size, end);
        let in_line = points.into_iter().filter(|&point| {
            along(point - from, across(inwards)).abs() <= PIN_ROUNDING
                && along(point, inwards) < 0.0
        });
        let depths = in_line.map(|point| along(point - from, inwards));
        depths.min_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// Whether a port lies on the side of the bounding box that faces `neighbour`, and clear of its corners.
    fn is_plainly_on_a_side(self, port: Coord, neighbour: Coord) -> bool {
        let (Some(extent), Some(outwards)) = (self.node.extent(), heading(port, neighbour)) else {
            return false;
        };
        let half = extent.max() - extent.center();
        let from_centre = port - extent.center();
        let depth = along(half, outwards).abs() - along(from_centre, outwards);
        let sideways = across(outwards);
        let to_corner = along(half, sideways).abs() - along(from_centre, sideways).abs();
        depth.abs() <= UNSEEN_GAP && to_corner > 2.0 * TOLERANCE
    }
}

/// The unit vector of a segment, if that is parallel to an axis and long enough for draw.io to keep.
fn heading(from: Coord, to: Coord) -> Option<Coord> {
    let step = to - from;
    let length = step.x.abs().max(step.y.abs());
    let aside = step.x.abs().min(step.y.abs());
    // Ends are computed from centres and sizes, so they carry rounding errors.
    let is_parallel = aside <= PIN_ROUNDING;
    let unit = |part: f64| (part / length).round();
    (is_parallel && length > TOLERANCE).then(|| (unit(step.x), unit(step.y)).into())
}

fn along(vector: Coord, unit: Coord) -> f64 {
    vector.x * unit.x + vector.y * unit.y
}

fn across(unit: Coord) -> Coord {
    (-unit.y, unit.x).into()
}
