//! Pairs of nodes and segments that touch, cross or come too close.
//!
//! Only the checked parts are indexed. Everything else streams past them once.

use orthoext_model::{Coord, EdgeId, Element, FaultKind, NodeId, Role};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{Envelope, RTree};

use crate::checker::Checker;
use crate::part::Part;

/// The checked parts, each with the spacing round it.
type Index = RTree<GeomWithData<Rectangle<[f64; 2]>, Part>>;

enum Contact {
    Clear,
    Crossing,
    Fault(FaultKind),
}

impl Checker<'_> {
    pub(crate) fn check_contacts(&mut self) {
        let drawing = self.drawing;
        let index = self.index();

        let mut node_is_checked = vec![false; drawing.nodes().len()];
        for id in &self.report.nodes {
            node_is_checked[id.index()] = true;
        }
        for (number, node) in drawing.nodes().iter().enumerate() {
            let is_checked = node_is_checked[number];
            // A label lies on its own edge or node, so only one that was there before is in the way.
            if node.role == Role::Hidden || (node.role == Role::Text && is_checked) {
                continue;
            }
            if let Some(part) = Part::node(drawing, NodeId::new(number)) {
                self.meet(&index, &part, is_checked && node.role == Role::Vertex);
            }
        }

        for id in &self.report.edges {
            self.edge_is_checked[id.index()] = true;
        }
        for number in 0..drawing.edges().len() {
            let is_checked = self.edge_is_checked[number];
            Part::segments(drawing, EdgeId::new(number), |part| {
                self.meet(&index, &part, is_checked)
            });
        }
    }

    fn index(&self) -> Index {
        let mut entries = Vec::new();
        let mut add = |part: Part| {
            let reach = Rectangle::from(part.envelope(self.rules.spacing));
            entries.push(GeomWithData::new(reach, part));
        };
        for &id in &self.report.nodes {
            if let Some(part) = Part::node(self.drawing, id)
                && part.role == Role::Vertex
            {
                add(part);
            }
        }
        for &id in &self.report.edges {
            Part::segments(self.drawing, id, &mut add);
        }
        RTree::bulk_load(entries)
    }

    /// Judges a part against the indexed ones near it. A pair of indexed parts is judged only once.
    fn meet(&mut self, index: &Index, other: &Part, is_indexed: bool) {
        let envelope = other.envelope(0.0);
        if self.has_enough_faults() || !index.root().envelope().intersects(&envelope) {
            return;
        }
        let found = index.locate_in_envelope_intersecting(envelope);
        let mut parts: Vec<&Part> = found.map(|entry| &entry.data).collect();
        // The tree's own order may differ between platforms, and that of the faults must not.
        parts.sort_by_key(|part| (part.element, part.position));
        for part in parts {
            if !is_indexed || (part.element, part.position) < (other.element, other.position) {
                self.judge(part, other);
            }
        }
    }

    fn judge(&mut self, part: &Part, other: &Part) {
        let kind = match contact(part, other, self.rules.spacing) {
            Contact::Clear => return,
            Contact::Fault(FaultKind::TooClose)
                if self.rules.allow_crossings && other.is_slanted() =>
            {
                return;
            }
            Contact::Fault(kind) => {
                if self.rules.allow_edges_through_text
                    && other.role == Role::Text
                    && let Element::Edge(edge) = part.element
                {
                    if kind == FaultKind::Touches {
                        self.report.edges_through_text.push(edge);
                    }
                    return;
                }
                if let (Element::Edge(a), Element::Edge(b)) = (part.element, other.element)
                    && a != b
                    && self.are_mates(a, b)
                {
                    self.report.has_trunks = true;
                    return;
                }
                kind
            }
            Contact::Crossing => {
                self.report.crossings += 1;
                if other.is_slanted() {
                    self.report.oblique_crossings += 1;
                }
                if self.rules.allow_crossings {
                    return;
                }
                FaultKind::Crosses
            }
        };
        let [x, y] = part.envelope(0.0).min_point(&other.envelope(0.0).lower());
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
        let is_close = spacing > 0.0 && other.enters(&part.envelope(spacing));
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

/// Edges may cross a group's border, but nodes must keep off it.
fn group_contact(part: &Part, group: &Part, spacing: f64) -> Contact {
    let own = part.envelope(0.0);
    let outline = group.envelope(0.0);
    let is_inside =
        (0..2).all(|i| outline.lower()[i] < own.lower()[i] && own.upper()[i] < outline.upper()[i]);
    let touches = own.intersects(&outline) && !is_inside;
    let reach = part.envelope(spacing);
    let is_close = group.enters(&reach) && !outline.contains_envelope(&reach);
    match part.element {
        Element::Node(_) if touches => Contact::Fault(FaultKind::Touches),
        Element::Node(_) if is_close => Contact::Fault(FaultKind::TooClose),
        _ => Contact::Clear,
    }
}
