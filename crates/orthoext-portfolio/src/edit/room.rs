//! Drawing, and making room in groups until their new members fit.

use orthoext_edit::{Measures, Undrawn};
use orthoext_model::{Drawing, NodeId, Role, Strip};
use orthoext_plan::Extent;

use super::drafter::Drafter;
use super::grow::Shortage;
use super::space::{margin, shown};

/// A group may have to grow along both axes for one node, and then again for the node's edges.
const MOST_ENLARGEMENTS_PER_NODE: usize = 3;

/// An instance on its way to being drawn.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) drawing: Drawing,
    /// What was inserted into it so far, in the coordinates of the instance.
    pub(super) strips: Vec<Strip>,
}

impl Draft {
    pub(super) fn of(drawing: Drawing) -> Self {
        Self {
            drawing,
            strips: Vec::new(),
        }
    }

    /// Inserts a strip that is given in the draft's present coordinates.
    pub(super) fn insert(&mut self, strip: Strip) {
        self.drawing = self.drawing.widened(&[strip]);
        self.strips.push(strip.before(&self.strips));
    }
}

/// A finished draft, and the new nodes that are squeezed into their groups in it.
struct Outcome {
    draft: Draft,
    jammed: Vec<NodeId>,
}

/// Draws all that is missing. A group that is full grows; if it cannot, and the options allow it, a strip widens it.
pub(super) fn draw_with_room(mut draft: Draft, drafter: &Drafter) -> Result<Draft, Undrawn> {
    let mut members: Vec<NodeId> = draft.drawing.missing_nodes().collect();
    members.retain(|id| draft.drawing.nodes()[id.index()].group.is_some());
    if members.is_empty() {
        draft.drawing = drafter.draw(&draft.drawing)?;
        return Ok(draft);
    }

    let measures = drafter.measures(&draft.drawing);
    let mut enlargements_left = MOST_ENLARGEMENTS_PER_NODE * members.len();
    let mut best: Option<Outcome> = None;
    let failure = loop {
        let cramped = match drafter.draw(&draft.drawing) {
            Ok(drawing) => {
                let mut jammed = members.clone();
                jammed.retain(|&id| is_jammed(&drawing, id, &measures));
                if let Some(earlier) = best.take_if(|best| best.jammed.len() <= jammed.len()) {
                    return Ok(earlier.draft);
                }
                let finished = Draft {
                    drawing,
                    strips: draft.strips.clone(),
                };
                let Some(&first) = jammed.first() else {
                    return Ok(finished);
                };
                best = Some(Outcome {
                    draft: finished,
                    jammed,
                });
                first
            }
            Err(Undrawn::NoPlace(node)) => node,
            Err(other) => break other,
        };
        if enlargements_left == 0 || !enlarge(&mut draft, cramped, &measures, drafter) {
            break Undrawn::NoPlace(cramped);
        }
        enlargements_left -= 1;
    };
    best.map(|best| best.draft).ok_or(failure)
}

/// Makes more room in the group of a missing node. Returns whether it could.
fn enlarge(draft: &mut Draft, node: NodeId, measures: &Measures, drafter: &Drafter) -> bool {
    let Some(shortage) = Shortage::of(&draft.drawing, node, measures) else {
        return false;
    };
    if let Some(grown) = shortage.grown(drafter.options.flow.or(drafter.options.usual_flow)) {
        draft.drawing = grown;
    } else if drafter.options.make_room {
        let strip = shortage.strip();
        draft.insert(strip);
    } else {
        return false;
    }
    true
}

/// Whether a node leaves no room for an arrowhead to the next box, or all but touches its group's border.
fn is_jammed(drawing: &Drawing, id: NodeId, measures: &Measures) -> bool {
    let node = &drawing.nodes()[id.index()];
    let frame = node
        .group
        .and_then(|group| Extent::of(drawing.node(group)?));
    let (Some(extent), Some(frame)) = (Extent::of(node), frame) else {
        return false;
    };
    let least = measures.stub.min(measures.clear);
    let mut others =
        shown(drawing).filter(|other| other.id != id && other.node.role == Role::Vertex);
    margin(frame, extent) < least / 2.0
        || others.any(|other| other.extent.distance(&extent) < least)
}
