//! Tells the drawing what BPMN asks of its missing parts: their lanes, their ports, and where they must not lie.
//!
//! It can be done again after more has been added or erased.

use std::collections::{BTreeMap, BTreeSet};

use orthoext_model::{Drawing, EdgeId, Element, NodeId, Rect, Role};

use super::boundary::{erase_with_events, seat};
use super::contents::{Place, Shape};
use super::definitions::tag;
use super::diagram::{Diagram, Source};
use super::parties::Parties;
use super::ports::declare_ports;
use super::vocabulary::{Class, Connection, is_sub_process};
use crate::rects::{grown, holds, segments};
use crate::syntax::xml;

/// How the name of an [`interior`] begins.
pub(super) const INTERIOR: &str = "inside of ";

/// Settles a drawing that was made from `old`, which is the text's. The error is what BPMN forbids.
pub(crate) fn settle_edits(
    text: &str,
    source: Source,
    old: &Drawing,
    drawing: &mut Drawing,
) -> Result<(), String> {
    let tree = xml::parse(text).map_err(|error| error.to_string())?;
    let diagram = Diagram::of(&tree, source).map_err(|error| error.to_string())?;
    let parties = Parties::of(&diagram, drawing, old.nodes().len())?;
    for id in (old.edges().len()..drawing.edges().len()).map(EdgeId::new) {
        if let Some(edge) = drawing.edge_mut(id) {
            let connection = parties.connection(edge)?;
            if connection == Connection::Message
                && tag(diagram.pages.page().subject) != "collaboration"
            {
                return Err(
                    "a message flow needs a collaboration; add the pools in your editor".to_owned(),
                );
            }
            edge.arrows = connection.arrows();
        }
    }
    for (id, shape) in diagram.contents.numbered() {
        check_move(&diagram, &parties, drawing, id, shape)?;
    }
    settle(&diagram, &parties, drawing);
    Ok(())
}

/// An old element stays in its process.
fn check_move<'a>(
    diagram: &Diagram<'a>,
    parties: &Parties<'a>,
    drawing: &Drawing,
    id: NodeId,
    shape: &Shape<'a>,
) -> Result<(), String> {
    let node = &drawing.nodes()[id.index()];
    let Some(party) = parties.get(id).filter(|_| node.position.is_none()) else {
        return Ok(());
    };
    let title = &party.title;
    if node.role == Role::Group && shape.bounds().is_some() {
        return Err(format!("{title} is drawn round its members; redraw those"));
    }
    let scope = node
        .group
        .and_then(|group| diagram.shape(group)?.inner_scope);
    if !shape.class.is_artifact() && scope.is_some_and(|scope| scope != party.scope) {
        return Err(format!(
            "{title} cannot leave its process or sub-process; name a lane of that, or remove the node and add it anew"
        ));
    }
    Ok(())
}

pub(super) fn settle<'a>(diagram: &Diagram<'a>, parties: &Parties<'a>, drawing: &mut Drawing) {
    let hosts = settle_events(diagram, drawing);
    assign_frames(diagram, parties, drawing);
    declare_ports(diagram, parties, &hosts, drawing);
    close_sub_processes(diagram, drawing);
}

/// Returns the events of each host.
fn settle_events(diagram: &Diagram, drawing: &mut Drawing) -> BTreeMap<NodeId, Vec<NodeId>> {
    let mut hosts: BTreeMap<NodeId, Vec<NodeId>> = BTreeMap::new();
    for (id, shape) in diagram.contents.numbered() {
        if let Some(host) = shape.host {
            hosts.entry(host).or_default().push(id);
        }
    }
    for (&host, events) in &hosts {
        let bounds = diagram.host_bounds(host);
        for &event in events {
            if drawing.nodes()[event.index()].position.is_none() {
                reseat(drawing, event, host, bounds);
            }
        }
        if drawing.nodes()[host.index()].position.is_none() {
            erase_with_events(drawing, host, bounds, events);
        }
    }
    hosts
}

fn reseat(drawing: &mut Drawing, event: NodeId, host: NodeId, bounds: Rect) {
    let mut obstacles = segments(drawing);
    for (index, node) in drawing.nodes().iter().enumerate() {
        if index != host.index() && node.role == Role::Vertex {
            obstacles.extend(node.extent());
        }
    }
    if let Some(node) = drawing.node_mut(event)
        && let Some(size) = node.size
    {
        node.position = Some(seat(bounds, size, &obstacles).center());
        node.caption = None;
    }
}

/// Each missing node gets an innermost lane, as only those can grow: its own, or else that of a neighbour.
fn assign_frames<'a>(diagram: &Diagram<'a>, parties: &Parties<'a>, drawing: &mut Drawing) {
    let mut frames: BTreeSet<NodeId> = BTreeSet::new();
    for (id, shape) in diagram.contents.numbered() {
        if shape.inner_scope.is_some() && shape.place != Place::Unshown {
            frames.insert(id);
            if let Some(outer) = shape.frame.filter(|_| shape.class == Class::Lane) {
                frames.remove(&outer);
            }
        }
    }
    let choices = |drawing: &Drawing, id: NodeId| {
        let group = drawing.nodes()[id.index()].group;
        let scope = parties.get(id).map(|party| party.scope);
        let mut choices: Vec<NodeId> = frames.iter().copied().collect();
        choices.retain(|&frame| {
            let mut outwards = diagram.contents.frames_round(frame).chain([frame]);
            diagram.contents.shape(frame).inner_scope == scope
                && group.is_none_or(|group| outwards.any(|outer| outer == group))
        });
        choices
    };

    let mut open: Vec<NodeId> = drawing.missing_nodes().collect();
    open.retain(|id| {
        drawing.nodes()[id.index()]
            .group
            .is_none_or(|group| !frames.contains(&group))
    });
    // Those next to a node with a lane come first. When none is left, one takes the first lane.
    while !open.is_empty() {
        let mut undecided = Vec::new();
        for &id in &open {
            let choices = choices(drawing, id);
            let hints = [id].into_iter().chain(parties.neighbours(drawing, id));
            let hints: Vec<NodeId> = hints.collect();
            let frame = hints
                .into_iter()
                .find_map(|other| frame_of(diagram, drawing, other, &choices));
            match (frame, drawing.node_mut(id)) {
                (Some(frame), Some(node)) => node.group = Some(frame),
                _ if choices.is_empty() => {}
                _ => undecided.push(id),
            }
        }
        if undecided.len() == open.len() {
            let id = undecided.remove(0);
            let first = choices(drawing, id).first().copied();
            if let Some(node) = drawing.node_mut(id) {
                node.group = first;
            }
        }
        open = undecided;
    }
}

/// Of these frames, the one that a node is drawn in, or was, or is to be.
fn frame_of(diagram: &Diagram, drawing: &Drawing, id: NodeId, frames: &[NodeId]) -> Option<NodeId> {
    let id = diagram.shape(id).and_then(|shape| shape.host).unwrap_or(id);
    let group = drawing.nodes()[id.index()].group;
    let centre = diagram
        .shape(id)
        .and_then(Shape::bounds)
        .map(|bounds| bounds.center());
    let is_round_it = |frame: &NodeId| {
        let bounds = diagram.contents.shape(*frame).bounds();
        bounds
            .zip(centre)
            .is_some_and(|(bounds, centre)| holds(bounds, centre))
    };
    let declared = group.filter(|group| frames.contains(group));
    declared.or_else(|| frames.iter().copied().find(is_round_it))
}

/// What an expanded sub-process keeps strangers out of. No node fits between this and its border.
pub(super) fn interior(shape: &Shape) -> Option<Rect> {
    const MARGIN: f64 = 30.0;
    let bounds = shape.bounds()?;
    let is_expanded = is_sub_process(tag(shape.element)) && shape.inner_scope.is_some();
    let has_room = bounds.width().min(bounds.height()) > 2.0 * MARGIN;
    (is_expanded && has_room).then(|| grown(bounds, -MARGIN))
}

/// A group lets anything in, but a sub-process is only for its own. So its interior is an obstacle, unless something
/// in it is missing.
fn close_sub_processes(diagram: &Diagram, drawing: &mut Drawing) {
    let mut busy: Vec<NodeId> = drawing.missing_nodes().collect();
    for id in drawing.missing_edges() {
        let edge = &drawing.edges()[id.index()];
        busy.extend([edge.source, edge.target]);
    }
    let mut open = BTreeSet::new();
    for &id in &busy {
        let own = diagram.shape(id).and_then(|shape| shape.frame);
        let frame = drawing.nodes()[id.index()].group.or(own);
        if let Some(frame) = frame.filter(|&frame| diagram.shape(frame).is_some()) {
            open.insert(frame);
            open.extend(diagram.contents.frames_round(frame));
        }
    }
    for id in (diagram.contents.shapes.len()..drawing.nodes().len()).map(NodeId::new) {
        if let Some(node) = drawing.node_mut(id)
            && let Some(Element::Node(owner)) = node.owner
            && node.name.starts_with(INTERIOR)
        {
            let is_closed = !busy.is_empty() && !open.contains(&owner);
            node.role = if is_closed { Role::Text } else { Role::Hidden };
        }
    }
}
