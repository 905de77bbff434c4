//! Whether a caller's layout is a drawing of its problem. Coordinates can be chosen only for one that is.
//!
//! A route that starts at a port and meets no wall stays in that port's face, so no point has to be located.

use std::collections::BTreeSet;

use orthoext_geometry::{AnchorId, Axis, Face, Point, Port, Rect, Walk};
use orthoext_problem::{End, FaceId, Layout, Link, LinkId, Problem, Segment, Spot, Terminal};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};
use rustc_hash::FxHashMap;

use crate::error::RouteFlaw;

/// The first flaw of a layout that has a route for each link.
pub(crate) fn validate(problem: &Problem, layout: &Layout) -> Result<(), (LinkId, RouteFlaw)> {
    let mut validator = Validator::new(problem);
    for (id, route) in LinkId::first(layout.routes.len()).zip(&layout.routes) {
        validator
            .add_route(id, &problem.links()[id], route)
            .map_err(|flaw| (id, flaw))?;
    }
    require_apart(&validator.strokes)
}

struct Validator {
    ports: FxHashMap<AnchorId, Vec<Port>>,
    walls: RTree<Rectangle<[f64; 2]>>,
    /// Where each missing vertex is, once a route has ended there.
    vertices: Vec<Option<Spot>>,
    strokes: Vec<Stroke>,
}

/// A segment of a route, without any point on an anchor.
struct Stroke {
    link: LinkId,
    segment: Segment,
    /// What it begins and ends at, if it is its route's first or last.
    terminals: [Option<Terminal>; 2],
}

impl Validator {
    fn new(problem: &Problem) -> Self {
        let pieces = problem.pieces().iter();
        let ids: BTreeSet<FaceId> = pieces
            .flat_map(|piece| piece.faces.iter().copied())
            .collect();
        let faces = ids.iter().map(|&id| &problem.faces()[id]);
        let mut ports: FxHashMap<AnchorId, Vec<Port>> = FxHashMap::default();
        for port in faces.clone().flat_map(Face::ports) {
            ports.entry(port.anchor).or_default().push(port);
        }
        let walls = faces.flat_map(Face::walks).flat_map(Walk::walls);
        Self {
            ports,
            walls: RTree::bulk_load(walls.map(rectangle).collect()),
            vertices: vec![None; problem.vertex_count()],
            strokes: Vec::new(),
        }
    }

    fn add_route(&mut self, id: LinkId, link: &Link, route: &[Spot]) -> Result<(), RouteFlaw> {
        let mut segments = segments(route)?;
        let turns = segments.len() - 1;
        if link.max_turns.is_some_and(|most| turns > most as usize) {
            return Err(RouteFlaw::TooManyTurns);
        }
        let [source, target] = link.ends;
        segments[0] = self.leave(source, segments[0])?;
        segments[turns] = self.leave(target, segments[turns].reversed())?.reversed();
        for (index, segment) in segments.into_iter().enumerate() {
            let envelope = rectangle(segment.slots()).envelope();
            if self
                .walls
                .locate_in_envelope_intersecting(envelope)
                .next()
                .is_some()
            {
                return Err(RouteFlaw::MeetsWall);
            }
            let terminals = [
                (index == 0).then_some(source.terminal),
                (index == turns).then_some(target.terminal),
            ];
            self.strokes.push(Stroke {
                link: id,
                segment,
                terminals,
            });
        }
        Ok(())
    }

    /// Checks the segment that leaves an end, and takes off its point on an anchor.
    fn leave(&mut self, end: End, segment: Segment) -> Result<Segment, RouteFlaw> {
        let direction = segment.direction();
        if !end.allows(direction) {
            return Err(RouteFlaw::WrongDirection);
        }
        match end.terminal {
            Terminal::Vertex(vertex) => {
                if *self.vertices[vertex].get_or_insert(segment.from) != segment.from {
                    return Err(RouteFlaw::OffVertex);
                }
                Ok(segment)
            }
            Terminal::Anchor(anchor) => {
                let [x, y] = segment.from;
                let start = Point::new(x.slot, y.slot);
                let mut ports = self.ports.get(&anchor).into_iter().flatten();
                if !ports.any(|port| port.direction == direction && port.base().contains(start)) {
                    return Err(RouteFlaw::OffPort);
                }
                Ok(segment.without_start())
            }
        }
    }
}

/// At least one, and horizontal and vertical in turn.
fn segments(route: &[Spot]) -> Result<Vec<Segment>, RouteFlaw> {
    let mut segments: Vec<Segment> = Vec::new();
    for ends in route.windows(2) {
        let segment = Segment {
            from: ends[0],
            to: ends[1],
        };
        let [keeps_x, keeps_y] = Axis::ALL.map(|axis| segment.from[axis] == segment.to[axis]);
        let axis = segment.direction().axis();
        let is_turn = segments
            .last()
            .is_none_or(|last| last.direction().axis() != axis);
        if keeps_x == keeps_y || !is_turn {
            return Err(RouteFlaw::NotOrthogonal);
        }
        segments.push(segment);
    }
    if segments.is_empty() {
        return Err(RouteFlaw::NotOrthogonal);
    }
    Ok(segments)
}

fn require_apart(strokes: &[Stroke]) -> Result<(), (LinkId, RouteFlaw)> {
    let mut entries = Vec::with_capacity(strokes.len());
    for (index, stroke) in strokes.iter().enumerate() {
        entries.push(GeomWithData::new(rectangle(stroke.segment.slots()), index));
    }
    let tree = RTree::bulk_load(entries);
    for (index, stroke) in strokes.iter().enumerate() {
        let envelope = rectangle(stroke.segment.slots()).envelope();
        for entry in tree.locate_in_envelope_intersecting(envelope) {
            let other = &strokes[entry.data];
            let is_previous = entry.data + 1 == index && other.link == stroke.link;
            if entry.data >= index || is_previous {
                continue;
            }
            if stroke.segment.touches(&other.segment) && !stroke.forks_from(other) {
                return Err((stroke.link, RouteFlaw::MeetsRoute(other.link)));
            }
        }
    }
    Ok(())
}

impl Stroke {
    /// Whether both leave one missing vertex, in different directions.
    fn forks_from(&self, other: &Self) -> bool {
        for (terminal, segment) in self.ends() {
            for (other_terminal, other_segment) in other.ends() {
                let is_shared =
                    matches!(terminal, Some(Terminal::Vertex(_))) && terminal == other_terminal;
                if is_shared && segment.direction() != other_segment.direction() {
                    return true;
                }
            }
        }
        false
    }

    /// Each end's terminal, with the segment as it leaves that end.
    fn ends(&self) -> [(Option<Terminal>, Segment); 2] {
        let [first, last] = self.terminals;
        [(first, self.segment), (last, self.segment.reversed())]
    }
}

/// In floats, since rstar's integer arithmetic would overflow on a caller's wild slots.
fn rectangle(rect: Rect) -> Rectangle<[f64; 2]> {
    let corner = |point: Point| [f64::from(point.x), f64::from(point.y)];
    Rectangle::from_corners(corner(rect.low_corner()), corner(rect.high_corner()))
}
