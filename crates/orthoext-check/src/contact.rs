//! Pairs of nodes and segments that touch, cross or come too close.
//!
//! Only the checked parts are indexed. Everything else streams past them once.

use orthoext_model::{Coord, Drawing, EdgeId, Element, FaultKind, NodeId, Role};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};

use crate::{Checker, MOST_FAULTS};

/// Coordinates that are a spacing apart may differ by a little less, once they are rounded.
const ROUNDING: f64 = 1.0 - 1e-9;

/// A node, between two opposite corners, or a segment.
#[derive(Clone, Copy)]
struct Part {
    element: Element,
    /// A segment's position in its edge.
    position: usize,
    points: [Coord; 2],
    /// The node at which a segment begins or ends its edge.
    ends: [Option<NodeId>; 2],
    /// Whether that node is a point, at which several edges may end.
    at_point: [bool; 2],
    role: Role,
}

enum Contact {
    Clear,
    Crossing,
    Fault(FaultKind),
}

impl Checker<'_> {
    pub(crate) fn check_contacts(&mut self) {
        let (drawing, spacing) = (self.drawing, self.rules.spacing);
        let mut checked: Vec<Part> = self
            .report
            .nodes
            .iter()
            .filter_map(|&id| Part::node(drawing, id))
            .collect();
        checked.retain(|part| part.role == Role::Vertex);
        self.report
            .edges
            .iter()
            .for_each(|&id| Part::segments(drawing, id, |part| checked.push(part)));
        let entry = |(index, part): (usize, &Part)| {
            GeomWithData::new(Rectangle::from(part.envelope(spacing)), index)
        };
        let index = RTree::bulk_load(checked.iter().enumerate().map(entry).collect());

        let (mut node_is_checked, mut edge_is_checked) = (
            vec![false; drawing.nodes().len()],
            vec![false; drawing.edges().len()],
        );
        for part in &checked {
            match part.element {
                Element::Node(id) => node_is_checked[id.index()] = true,
                Element::Edge(id) => edge_is_checked[id.index()] = true,
            }
        }
        // A label lies on its own edge or node, so only one that was there before is in the way.
        let mut is_ignored: Vec<bool> = drawing
            .nodes()
            .iter()
            .map(|node| node.role == Role::Hidden)
            .collect();
        self.report.nodes.iter().for_each(|id| {
            is_ignored[id.index()] |= drawing.nodes()[id.index()].role == Role::Text
        });
        let mut meet = |other: Part, is_checked: bool| {
            let envelope = other.envelope(0.0);
            if self.report.faults.len() >= MOST_FAULTS
                || !index.root().envelope().intersects(&envelope)
            {
                return;
            }
            for part in index
                .locate_in_envelope_intersecting(envelope)
                .map(|found| &checked[found.data])
            {
                let is_new_pair =
                    !is_checked || (part.element, part.position) < (other.element, other.position);
                if is_new_pair {
                    self.judge(part, &other);
                }
            }
        };
        for (index, is_checked) in node_is_checked
            .into_iter()
            .enumerate()
            .filter(|&(index, _)| !is_ignored[index])
        {
            Part::node(drawing, NodeId::new(index))
                .into_iter()
                .for_each(|part| meet(part, is_checked));
        }
        for (index, is_checked) in edge_is_checked.into_iter().enumerate() {
            Part::segments(drawing, EdgeId::new(index), |part| meet(part, is_checked));
        }
    }

    fn judge(&mut self, part: &Part, other: &Part) {
        let kind = match contact(part, other, self.rules.spacing * ROUNDING) {
            Contact::Clear => return,
            Contact::Fault(FaultKind::TooClose)
                if self.rules.allow_crossings && other.is_slanted() =>
            {
                return;
            }
            Contact::Fault(kind) => kind,
            Contact::Crossing => {
                self.report.crossings += 1;
                self.report.oblique_crossings += usize::from(other.is_slanted());
                if self.rules.allow_crossings {
                    return;
                }
                FaultKind::Crosses
            }
        };
        let (own, [x, y]) = (part.envelope(0.0), other.envelope(0.0).lower());
        let [x, y] = own.min_point(&[x, y]);
        self.fault(
            kind,
            part.element,
            Some(other.element),
            Some(Coord { x, y }),
        );
    }
}

fn contact(part: &Part, other: &Part, spacing: f64) -> Contact {
    let (part, other) = if part.is_slanted() {
        (other, part)
    } else {
        (part, other)
    };
    let is_same_edge = part.element == other.element;
    if other.role == Role::Group {
        return group_contact(part, other, spacing);
    } else if part.is_slanted() || (is_same_edge && part.position.abs_diff(other.position) == 1) {
        return Contact::Clear;
    }
    if !other.meets(&part.envelope(0.0)) {
        let is_close = spacing > 0.0 && other.meets(&part.envelope(spacing));
        return if is_close {
            Contact::Fault(FaultKind::TooClose)
        } else {
            Contact::Clear
        };
    }
    if part.is_attached_to(other) || other.is_attached_to(part) {
        Contact::Clear
    } else if !is_same_edge && part.crosses(other) {
        Contact::Crossing
    } else {
        Contact::Fault(FaultKind::Touches)
    }
}

fn group_contact(part: &Part, group: &Part, spacing: f64) -> Contact {
    let is_on_border = |margin: f64| {
        let (own, outline) = (part.envelope(margin), group.envelope(0.0));
        let is_inside = (0..2)
            .all(|i| outline.lower()[i] < own.lower()[i] && own.upper()[i] < outline.upper()[i]);
        own.intersects(&outline) && !is_inside
    };
    match part.element {
        Element::Node(_) if is_on_border(0.0) => Contact::Fault(FaultKind::Touches),
        Element::Node(_) if is_on_border(spacing) => Contact::Fault(FaultKind::TooClose),
        _ => Contact::Clear,
    }
}

impl Part {
    fn node(drawing: &Drawing, id: NodeId) -> Option<Self> {
        let node = drawing.node(id)?;
        let points = node.extent().map(|extent| [extent.min(), extent.max()])?;
        Some(Self {
            element: Element::Node(id),
            position: 0,
            points,
            ends: [None; 2],
            at_point: [false; 2],
            role: node.role,
        })
    }

    /// An edge's maximal straight pieces.
    fn segments(drawing: &Drawing, id: EdgeId, mut found: impl FnMut(Self)) {
        let edge = &drawing.edges()[id.index()];
        let Some(mut points) = drawing.polyline(edge) else {
            return;
        };
        let Some(first) = points.next() else { return };
        let (element, ends) = (Element::Edge(id), [Some(edge.source), None]);
        let at_point = [edge.source, edge.target].map(|end| !drawing.nodes()[end.index()].is_box());
        let mut part = Self {
            element,
            position: 0,
            points: [first; 2],
            ends,
            at_point,
            role: Role::Vertex,
        };
        for next in points {
            let [from, to] = part.points;
            let longer = Self {
                points: [from, next],
                ..part
            };
            if from == to
                || (!longer.is_slanted() && longer.envelope(0.0).contains_point(&[to.x, to.y]))
            {
                part = longer;
            } else if next != to {
                found(part);
                part = Self {
                    position: part.position + 1,
                    points: [to, next],
                    ends: [None; 2],
                    ..part
                };
            }
        }
        found(Self {
            ends: [part.ends[0], Some(edge.target)],
            ..part
        });
    }

    fn is_segment(&self) -> bool {
        matches!(self.element, Element::Edge(_))
    }

    fn is_slanted(&self) -> bool {
        self.is_segment()
            && self.points[0].x != self.points[1].x
            && self.points[0].y != self.points[1].y
    }

    fn envelope(&self, margin: f64) -> AABB<[f64; 2]> {
        let [a, b] = self.points;
        AABB::from_corners(
            [a.x.min(b.x) - margin, a.y.min(b.y) - margin],
            [a.x.max(b.x) + margin, a.y.max(b.y) + margin],
        )
    }

    /// Positive on the left of the segment's line, negative on its right, and exact.
    fn side_of(&self, Coord { x, y }: Coord) -> f64 {
        let [from, to] = self.points.map(|Coord { x, y }| robust::Coord { x, y });
        robust::orient2d(from, to, robust::Coord { x, y })
    }

    fn meets(&self, area: &AABB<[f64; 2]>) -> bool {
        let ([left, top], [right, bottom]) = (area.lower(), area.upper());
        let sides = || {
            [(left, top), (left, bottom), (right, top), (right, bottom)]
                .map(|corner| self.side_of(corner.into()))
        };
        let is_beside = |sides: [f64; 4]| {
            sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0)
        };
        self.envelope(0.0).intersects(area) && !(self.is_slanted() && is_beside(sides()))
    }

    /// Whether the two have only one point in common, at which this segment ends at the other, or both at one node.
    fn is_attached_to(&self, other: &Self) -> bool {
        let is_only = |point: Coord| {
            let (a, b) = (self.envelope(0.0), other.envelope(0.0));
            let is_point =
                |i: usize| a.lower()[i].max(b.lower()[i]) == a.upper()[i].min(b.upper()[i]);
            self.is_slanted()
                || other.is_slanted()
                || (b.contains_point(&[point.x, point.y]) && is_point(0) && is_point(1))
        };
        let is_shared = |node: NodeId, point: Coord| {
            let is_same_end = |end: usize| {
                other.ends[end] == Some(node) && other.points[end] == point && other.at_point[end]
            };
            other.element == Element::Node(node) || is_same_end(0) || is_same_end(1)
        };
        (0..2).any(|end| {
            self.ends[end]
                .is_some_and(|node| is_shared(node, self.points[end]) && is_only(self.points[end]))
        })
    }

    /// A slanted edge may be crossed at the joints of its pieces too, as it stands for a curve.
    fn crosses(&self, other: &Self) -> bool {
        let straddles = |a: &Self, b: &Self| {
            let [first, second] = a.points.map(|point| b.side_of(point));
            (first < 0.0 && second > 0.0) || (first > 0.0 && second < 0.0)
        };
        self.is_segment()
            && other.is_segment()
            && straddles(self, other)
            && (other.is_slanted() || straddles(other, self))
    }
}
