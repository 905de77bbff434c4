//! Nodes with parts, such as tables. The rules are about the whole, and the parts need only keep their places in it.

use std::borrow::Cow;

use orthoext_model::{Coord, Drawing, Element, Fault, FaultKind, NodeId};
use rustc_hash::FxHashMap;

use crate::checker::{MOST_FAULTS, Report};

/// A part's place is a difference of coordinates, which is right to this share of them.
const ROUNDING: f64 = 1e-9;

/// An answer, with the parts that its instance has. Not every format can say what owns a node.
pub(crate) struct Wholes<'a> {
    pub(crate) answer: Cow<'a, Drawing>,
    /// The parts that are lost, or have left their places.
    faults: Vec<Fault>,
}

impl<'a> Wholes<'a> {
    pub(crate) fn matching(instance: &Drawing, answer: &'a Drawing) -> Self {
        let mut matched = Self {
            answer: Cow::Borrowed(answer),
            faults: Vec::new(),
        };
        let wholes = instance.wholes();
        if wholes.is_empty() {
            return matched;
        }
        let names = answer.nodes().iter().map(|node| node.name.as_str());
        let by_name: FxHashMap<&str, usize> = names.zip(0..).collect();
        let twin = |id: NodeId| {
            let name = instance.nodes()[id.index()].name.as_str();
            by_name.get(name).map(|&index| NodeId::new(index))
        };
        for (part, whole) in wholes {
            let kind = match (twin(part), twin(whole)) {
                (Some(new_part), Some(new_whole)) => {
                    if let Some(node) = matched.answer.to_mut().node_mut(new_part) {
                        node.owner = Some(Element::Node(new_whole));
                    }
                    let old = Place::of(instance, part, whole);
                    let new = Place::of(answer, new_part, new_whole);
                    match (old, new) {
                        (Some(old), Some(new)) if !old.is_like(&new) => FaultKind::Changed,
                        _ => continue,
                    }
                }
                _ => FaultKind::Dropped,
            };
            let fault = Fault::new(instance, kind, Element::Node(part), None, None);
            matched.faults.push(fault);
        }
        matched
    }

    /// Adds the parts' faults to a report on the wholes, which does not count the parts as new.
    pub(crate) fn complete(self, mut report: Report) -> Report {
        report
            .nodes
            .retain(|&id| self.answer.whole_of(id).is_none());
        report.faults.extend(self.faults);
        report.faults.truncate(MOST_FAULTS);
        report
    }
}

/// Where a part lies in its whole.
struct Place {
    /// Two corners, from the whole's centre.
    corners: [Coord; 2],
    magnitude: f64,
}

impl Place {
    fn of(drawing: &Drawing, part: NodeId, whole: NodeId) -> Option<Self> {
        let whole = drawing.node(whole)?;
        let centre = whole.position.or(whole.erased_at)?;
        let extent = drawing.node(part)?.extent()?;
        Some(Self {
            corners: [extent.min() - centre, extent.max() - centre],
            magnitude: centre.x.abs() + centre.y.abs() + extent.width() + extent.height(),
        })
    }

    fn is_like(&self, other: &Self) -> bool {
        let slack = ROUNDING * self.magnitude.max(other.magnitude);
        let mut pairs = self.corners.iter().zip(&other.corners);
        pairs.all(|(a, b)| (a.x - b.x).abs() <= slack && (a.y - b.y).abs() <= slack)
    }
}
