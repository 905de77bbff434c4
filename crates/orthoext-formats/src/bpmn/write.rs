//! Puts a drawing into the file that it came from.

use std::collections::BTreeMap;

use orthoext_model::{Coord, EdgeId, Element as Owner, Node, NodeId, Rect, Role};

use super::boundary::middles;
use super::captions::Captions;
use super::contents::Place;
use super::definitions::{id_of, waypoints};
use super::diagram::{Diagram, Source};
use super::interchange::{Geometry, Plane};
use super::parties::{Parties, model};
use super::pen::Pen;
use super::semantics::{self, Names};
use super::settle::INTERIOR;
use super::text::{label_size, stored_label};
use super::vocabulary::Class;
use crate::changes::{Changes, label};
use crate::error::WriteError;
use crate::import::with_extent;
use crate::labels::LabelPlacer;
use crate::outline::Outline;
use crate::rects::{around, distance, nearest, shifted, size_of};
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element};

/// A file with nothing in it.
pub(crate) const BLANK: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<bpmn:definitions xmlns:bpmn="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:bpmndi="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC" xmlns:di="http://www.omg.org/spec/DD/20100524/DI" id="orthoext-definitions" targetNamespace="urn:orthoext">
  <bpmn:process id="orthoext-process" isExecutable="false"/>
  <bpmndi:BPMNDiagram id="orthoext-diagram">
    <bpmndi:BPMNPlane id="orthoext-plane" bpmnElement="orthoext-process"/>
  </bpmndi:BPMNDiagram>
</bpmn:definitions>
"#;

/// Points that have moved by the same step, but for this much rounding, have moved together.
const ROUNDING: f64 = 1e-6;

/// Returns notices of what is dropped.
pub(crate) fn write(
    changes: &Changes,
    source: Source,
    splices: &mut Splices,
) -> Result<Vec<String>, WriteError> {
    let tree = xml::parse(splices.text)?;
    let diagram = Diagram::of(&tree, source)?;
    let parties = Parties::of(&diagram, changes.new, changes.old.nodes().len())
        .map_err(WriteError::Inexpressible)?;
    let mut pen = Pen::new(diagram.file.root);
    let names = semantics::write(&diagram, changes, &parties, source.splits, &mut pen)
        .map_err(WriteError::Inexpressible)?;

    let writer = Writer::new(&diagram, changes, &parties, &names);
    let mut plane = Plane::new(&diagram, &mut pen);
    let mut placer = LabelPlacer::new(changes);
    placer.placed = writer.write_shapes(&mut plane)?;
    for id in (0..changes.new.edges().len()).map(EdgeId::new) {
        writer.write_edge(id, &mut plane, &mut placer)?;
    }
    for &tether in &diagram.contents.tethers {
        writer.write_tether(tether, &mut plane);
    }
    plane.finish();
    splices.extend(pen.finish());
    Ok(names.notices)
}

struct Writer<'w, 'a> {
    diagram: &'w Diagram<'a>,
    changes: &'w Changes<'w>,
    parties: &'w Parties<'a>,
    names: &'w Names<'a>,
    /// Those of the nodes that are to have a shape. A host's are without the room for its events.
    bounds: BTreeMap<NodeId, Rect>,
    /// The drawn text of each node that has any outside it.
    labels: BTreeMap<NodeId, NodeId>,
}

impl<'w, 'a> Writer<'w, 'a> {
    fn new(
        diagram: &'w Diagram<'a>,
        changes: &'w Changes<'w>,
        parties: &'w Parties<'a>,
        names: &'w Names<'a>,
    ) -> Self {
        let mut bounds = BTreeMap::new();
        for &id in names.nodes.keys() {
            let is_shown = diagram
                .shape(id)
                .is_none_or(|shape| shape.place != Place::Unshown);
            if let Some(extent) = changes.node(id).extent().filter(|_| is_shown) {
                bounds.insert(id, extent);
            }
        }
        for (event, shape) in diagram.contents.numbered() {
            let Some(host) = shape.host.filter(|_| changes.node(event).owner.is_some()) else {
                continue;
            };
            if let Some(centre) = changes.node(host).position {
                bounds.insert(host, around(centre, size_of(diagram.host_bounds(host))));
            } else {
                bounds.remove(&event);
            }
        }
        let mut labels = BTreeMap::new();
        for (index, node) in changes
            .old
            .nodes()
            .iter()
            .enumerate()
            .skip(diagram.contents.shapes.len())
        {
            if let Some(Owner::Node(owner)) = node.owner
                && !node.name.starts_with(INTERIOR)
            {
                labels.insert(owner, NodeId::new(index));
            }
        }
        Self {
            diagram,
            changes,
            parties,
            names,
            bounds,
            labels,
        }
    }

    /// Returns the captions that have a new place.
    fn write_shapes(&self, plane: &mut Plane<'_, 'a>) -> Result<Vec<Rect>, WriteError> {
        let solid = self
            .bounds
            .iter()
            .filter(|&(&id, _)| self.changes.node(id).role == Role::Vertex);
        let mut captions =
            Captions::new(self.changes.new, solid.map(|(_, &bounds)| bounds).collect());
        for (&id, &bounds) in &self.bounds {
            let (Some(party), Some(name)) = (self.parties.get(id), self.names.nodes.get(&id))
            else {
                continue;
            };
            let node = self.changes.node(id);
            let shape = self.diagram.shape(id);
            let is_stored = shape.is_some_and(|shape| shape.is_stored());
            let old_label = self.labels.get(&id).copied();
            let is_erased =
                old_label.is_some_and(|label| self.changes.node(label).role == Role::Hidden);
            let mut caption = None;
            if party.class().is_symbol() && (!is_stored || is_erased) && !label(node).is_empty() {
                caption = captions.place(label(node), bounds, node.caption_extent());
            }

            let geometry = Geometry::Bounds(bounds);
            let Some(depiction) = shape.and_then(|shape| shape.depiction) else {
                let draft = plane.new_shape(
                    name,
                    party.tag,
                    node.role == Role::Group,
                    model(self.diagram, node),
                );
                plane.add(draft, &geometry, caption);
                continue;
            };
            if !is_stored || self.changes.has_moved(id) {
                plane.update(depiction, &geometry);
            }
            let shift = self.shift(
                old_label.filter(|_| !is_erased).unwrap_or(id),
                party.class(),
            );
            let carried = stored_label(Some(depiction))?
                .zip(shift)
                .map(|(label, shift)| shifted(label, shift));
            if let Some(label) = caption.or(carried) {
                plane.update_label(depiction, label);
            }
        }
        Ok(captions.placed)
    }

    /// How far a node's label moves, if at all. That of a band stays at its start.
    fn shift(&self, id: NodeId, class: Class) -> Option<Coord> {
        let old = self.changes.old.node(id)?.extent()?;
        let new = self.changes.node(id).extent()?;
        let shift = if class.is_band() {
            new.min() - old.min()
        } else {
            new.center() - old.center()
        };
        (shift != Coord::zero()).then_some(shift)
    }

    /// The element of an edge, if the file has it.
    fn flow(&self, id: EdgeId) -> Option<Element<'a>> {
        let old = self
            .diagram
            .contents
            .flows
            .get(id.index())
            .map(|flow| flow.element);
        old.or_else(|| self.names.heirs.get(&id).copied())
    }

    fn write_edge(
        &self,
        id: EdgeId,
        plane: &mut Plane<'_, 'a>,
        placer: &mut LabelPlacer,
    ) -> Result<(), WriteError> {
        let flow = self.flow(id);
        let depiction = flow.and_then(|flow| self.diagram.pages.depiction(flow));
        let Some(points) = self.points(id) else {
            // An edge that is erased, or whose ends have changed, must not keep its old route.
            let was_drawn = self
                .changes
                .old
                .edge(id)
                .is_none_or(|old| old.route.is_some());
            if let Some(depiction) = depiction.filter(|_| was_drawn) {
                plane.pen.remove(depiction);
            }
            return Ok(());
        };
        if let Some(depiction) = depiction
            && self.changes.new_label(id).is_none()
            && let Some(step) = self.translation(id)
        {
            if step != Coord::zero() {
                let moved = waypoints(depiction)?.into_iter().map(|point| point + step);
                plane.update(depiction, &Geometry::Waypoints(moved.collect()));
                if let Some(label) = stored_label(Some(depiction))? {
                    plane.update_label(depiction, shifted(label, step));
                }
            }
            return Ok(());
        }

        let edge = &self.changes.new.edges()[id.index()];
        let text = match &edge.label {
            Some(label) => label.text.clone(),
            None => flow
                .map(|flow| self.diagram.file.text(flow))
                .unwrap_or_default(),
        };
        let is_flow = flow.is_some()
            || self
                .parties
                .connection(edge)
                .is_ok_and(|sort| sort.is_flow());
        let mut label = None;
        if is_flow && !text.is_empty() {
            let size = label_size(&text);
            let whole = |centre: Coord| Coord::from([centre.x.round(), centre.y.round()]);
            label = placer
                .place(id, &text, size)
                .map(|room| around(whole(room.center()), size));
        }
        let geometry = Geometry::Waypoints(points);
        if let Some(depiction) = depiction {
            plane.update(depiction, &geometry);
            if let Some(label) = label {
                plane.update_label(depiction, label);
            }
        } else if let Some(name) = self
            .names
            .edges
            .get(&id)
            .map(String::as_str)
            .or_else(|| id_of(flow?))
        {
            let draft = plane.new_edge(name);
            plane.add(draft, &geometry, label);
        }
        Ok(())
    }

    /// The step by which an old edge has moved as a whole, if that is all.
    fn translation(&self, id: EdgeId) -> Option<Coord> {
        let Changes { old, new, .. } = self.changes;
        let before: Vec<Coord> = old.polyline(old.edge(id)?)?.collect();
        let after: Vec<Coord> = new.polyline(new.edge(id)?)?.collect();
        let step = after[0] - before[0];
        let keeps_step = |(&from, &to): (&Coord, &Coord)| {
            let error = to - from - step;
            error.x.abs().max(error.y.abs()) <= ROUNDING
        };
        (before.len() == after.len() && before.iter().zip(&after).all(keeps_step)).then_some(step)
    }

    /// From the true outline of one shape to that of the other.
    fn points(&self, id: EdgeId) -> Option<Vec<Coord>> {
        let edge = self.changes.new.edge(id)?;
        let mut points: Vec<Coord> = self.changes.new.polyline(edge)?.collect();
        for end in [edge.source, edge.target] {
            if let (Some(&bounds), Some(party)) = (self.bounds.get(&end), self.parties.get(end)) {
                let outline = match party.class() {
                    Class::Event => Outline::Ellipse,
                    Class::Gateway => Outline::Rhombus,
                    _ => Outline::Rectangle,
                };
                // The route ends at the room for a host's events.
                let tip = nearest(bounds, points[0]);
                let is_in_line = (tip.x == points[0].x && tip.x == points[1].x)
                    || (tip.y == points[0].y && tip.y == points[1].y);
                if is_in_line {
                    points[0] = outline.port(&with_extent(Node::new(""), bounds), tip, points[1]);
                }
            }
            points.reverse();
        }
        Some(points)
    }

    fn write_tether(&self, tether: Element<'a>, plane: &mut Plane<'_, 'a>) {
        let Some(geometry) = self.new_tether_points(tether).map(Geometry::Waypoints) else {
            return;
        };
        match self.diagram.pages.depiction(tether) {
            Some(depiction) => plane.update(depiction, &geometry),
            None => {
                let name = plane.pen.id_of(tether);
                let draft = plane.new_edge(&name);
                plane.add(draft, &geometry, None);
            }
        }
    }

    /// A straight line from a shape to the nearest point of a flow, if either has changed.
    fn new_tether_points(&self, tether: Element<'a>) -> Option<Vec<Coord>> {
        let [source, target] = self.diagram.file.ends(tether);
        let ends = [source?, target?];
        let shape = ends.iter().find_map(|&end| self.diagram.contents.id(end))?;
        let mut edges = (0..self.changes.new.edges().len()).map(EdgeId::new);
        let edge = edges.find(|&id| self.flow(id).is_some_and(|flow| ends.contains(&flow)))?;
        let depiction = self.diagram.pages.depiction(tether);
        if depiction.is_some()
            && !self.changes.has_moved(shape)
            && self.translation(edge) == Some(Coord::zero())
        {
            return None;
        }

        let bounds = *self.bounds.get(&shape)?;
        let centre = bounds.center();
        let route = self.points(edge)?;
        let feet = route.windows(2).map(|run| foot(centre, run[0], run[1]));
        let on_flow = feet.min_by(|a, b| distance(*a, centre).total_cmp(&distance(*b, centre)))?;
        let sides = middles()
            .into_iter()
            .filter_map(|port| port.place_on(bounds));
        let on_shape =
            sides.min_by(|a, b| distance(*a, on_flow).total_cmp(&distance(*b, on_flow)))?;
        let mut points = vec![on_shape, on_flow];
        if self.diagram.contents.id(ends[0]).is_none() {
            points.reverse();
        }
        Some(points)
    }
}

/// The point of a run that faces this one squarely, or else the run's middle, which is clear of arrowheads and bends.
fn foot(point: Coord, from: Coord, to: Coord) -> Coord {
    let foot = nearest(Rect::new(from, to), point);
    let is_on_an_axis = from.x == to.x || from.y == to.y;
    if is_on_an_axis && foot != from && foot != to {
        foot
    } else {
        (from + to) / 2.0
    }
}
