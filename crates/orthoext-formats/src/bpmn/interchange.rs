//! Writes where things are: the shapes and edges of a plane.

use orthoext_model::{Coord, Rect};

use super::contents::Shape;
use super::definitions::{says, tag};
use super::diagram::Diagram;
use super::page::Page;
use super::pen::{BPMNDI, DC, DI, Draft, Pen};
use super::vocabulary::is_sub_process;
use crate::syntax::xml::{self, Element, child, children};

/// What gives a shape its colours, in the namespaces of bpmn.io and of "BPMN in Color".
const COLOURS: [&str; 4] = ["fill", "stroke", "background-color", "border-color"];
/// Sums of sides and centres carry noise in their last digits. Nine decimals are free of it.
const STEPS_PER_UNIT: f64 = 1e9;

/// Where a shape or an edge is drawn.
pub(super) enum Geometry {
    Bounds(Rect),
    Waypoints(Vec<Coord>),
}

pub(super) struct Plane<'w, 'a> {
    diagram: &'w Diagram<'a>,
    pub(super) pen: &'w mut Pen<'a>,
    /// The element whose prefixes hold for new shapes.
    context: Element<'a>,
    added: Vec<Draft>,
}

impl<'w, 'a> Plane<'w, 'a> {
    pub(super) fn new(diagram: &'w Diagram<'a>, pen: &'w mut Pen<'a>) -> Self {
        let page = diagram.pages.page();
        Self {
            diagram,
            pen,
            context: page.plane.or(page.diagram).unwrap_or(diagram.file.root),
            added: Vec::new(),
        }
    }

    /// A shape that says how its sort is drawn, in the colours of its model. It has no bounds yet.
    pub(super) fn new_shape(
        &mut self,
        id: &str,
        tag: &str,
        is_open: bool,
        model: Option<&Shape>,
    ) -> Draft {
        let mut shape = self.depiction("BPMNShape", id);
        if matches!(tag, "participant" | "lane") {
            shape = shape.with(
                "isHorizontal",
                &(!self.diagram.contents.is_vertical()).to_string(),
            );
        } else if is_sub_process(tag) {
            shape = shape.with("isExpanded", &is_open.to_string());
        } else if tag == "exclusiveGateway" {
            shape = shape.with("isMarkerVisible", &self.shows_markers().to_string());
        }
        let depiction = model.and_then(|model| model.depiction);
        for attribute in depiction
            .iter()
            .flat_map(|depiction| depiction.attributes())
        {
            if COLOURS.contains(&attribute.name())
                && let Some(prefix) = attribute
                    .namespace()
                    .and_then(|uri| self.context.lookup_prefix(uri))
            {
                shape = shape.with(&format!("{prefix}:{}", attribute.name()), attribute.value());
            }
        }
        shape
    }

    /// The cross in an exclusive gateway is optional, but a diagram should have it in all or none.
    fn shows_markers(&self) -> bool {
        let shapes = self.diagram.contents.shapes.iter();
        let gateways = shapes.filter(|shape| tag(shape.element) == "exclusiveGateway");
        let first = gateways.filter_map(|gateway| gateway.depiction).next();
        first.is_none_or(|depiction| says(depiction, "isMarkerVisible", true))
    }

    pub(super) fn new_edge(&mut self, id: &str) -> Draft {
        self.depiction("BPMNEdge", id)
    }

    fn depiction(&mut self, tag: &str, id: &str) -> Draft {
        let own_id = self.pen.id_like(&format!("{id}_di"), tag);
        let draft = self.pen.draft(self.context, BPMNDI, tag);
        draft.with("id", &own_id).with("bpmnElement", id)
    }

    pub(super) fn add(&mut self, mut depiction: Draft, geometry: &Geometry, label: Option<Rect>) {
        for part in self.parts(self.context, geometry) {
            depiction.add(part);
        }
        if let Some(bounds) = label {
            depiction.add(self.label(self.context, bounds));
        }
        self.added.push(depiction);
    }

    /// Gives an old shape, edge or label another geometry.
    pub(super) fn update(&mut self, depiction: Element<'a>, geometry: &Geometry) {
        let name = match geometry {
            Geometry::Bounds(_) => "Bounds",
            Geometry::Waypoints(_) => "waypoint",
        };
        let old: Vec<Element> = children(depiction, name).collect();
        let new = match geometry {
            Geometry::Bounds(bounds) => vec![bounds_numbers(*bounds).to_vec()],
            Geometry::Waypoints(points) => points
                .iter()
                .map(|&point| point_numbers(point).to_vec())
                .collect(),
        };
        for (&element, numbers) in old.iter().zip(&new) {
            for &(name, value) in numbers {
                let is_right =
                    xml::number(element, name).is_ok_and(|old| old.map(tidy) == Some(value));
                if !is_right {
                    xml::set_number(element, name, value, &mut self.pen.splices);
                }
            }
        }
        for &spare in old.iter().skip(new.len()) {
            self.pen.remove(spare);
        }
        for part in self.parts(depiction, geometry).into_iter().skip(old.len()) {
            self.pen.add(depiction, part);
        }
    }

    pub(super) fn update_label(&mut self, depiction: Element<'a>, bounds: Rect) {
        match child(depiction, "BPMNLabel") {
            Some(label) => self.update(label, &Geometry::Bounds(bounds)),
            None => {
                let label = self.label(depiction, bounds);
                self.pen.add(depiction, label);
            }
        }
    }

    fn label(&mut self, context: Element, bounds: Rect) -> Draft {
        let mut label = self.pen.draft(context, BPMNDI, "BPMNLabel");
        for part in self.parts(context, &Geometry::Bounds(bounds)) {
            label.add(part);
        }
        label
    }

    fn parts(&mut self, context: Element, geometry: &Geometry) -> Vec<Draft> {
        match geometry {
            Geometry::Bounds(bounds) => {
                vec![
                    self.pen
                        .draft(context, DC, "Bounds")
                        .with_numbers(bounds_numbers(*bounds)),
                ]
            }
            Geometry::Waypoints(points) => {
                let waypoint = |&point: &Coord| {
                    self.pen
                        .draft(context, DI, "waypoint")
                        .with_numbers(point_numbers(point))
                };
                points.iter().map(waypoint).collect()
            }
        }
    }

    /// A page without a diagram gets one. So do those before it, which keeps their numbers.
    pub(super) fn finish(mut self) {
        let pages = &self.diagram.pages;
        let added = std::mem::take(&mut self.added);
        if let Some(plane) = pages.page().plane {
            for depiction in added {
                self.pen.add(plane, depiction);
            }
        } else if !added.is_empty() {
            for earlier in &pages.all[..pages.chosen] {
                if earlier.diagram.is_none() {
                    self.add_plane(earlier, Vec::new());
                }
            }
            self.add_plane(pages.page(), added);
        }
    }

    fn add_plane(&mut self, page: &Page<'a>, depictions: Vec<Draft>) {
        let subject = self.pen.id_of(page.subject);
        let plane = self.pen.draft(self.context, BPMNDI, "BPMNPlane");
        let mut plane = plane
            .with("id", &self.pen.id_like("", "BPMNPlane"))
            .with("bpmnElement", &subject);
        for depiction in depictions {
            plane.add(depiction);
        }
        if let Some(diagram) = page.diagram {
            self.pen.add(diagram, plane);
            return;
        }
        let diagram = self.pen.draft(self.context, BPMNDI, "BPMNDiagram");
        let mut diagram = diagram.with("id", &self.pen.id_like("", "BPMNDiagram"));
        diagram.add(plane);
        self.pen.add(self.diagram.file.root, diagram);
    }
}

fn bounds_numbers(bounds: Rect) -> [(&'static str, f64); 4] {
    let [x, y] = point_numbers(bounds.min());
    [
        x,
        y,
        ("width", tidy(bounds.width())),
        ("height", tidy(bounds.height())),
    ]
}

fn point_numbers(point: Coord) -> [(&'static str, f64); 2] {
    [("x", tidy(point.x)), ("y", tidy(point.y))]
}

fn tidy(value: f64) -> f64 {
    let rounded = (value * STEPS_PER_UNIT).round() / STEPS_PER_UNIT;
    if rounded.is_finite() { rounded } else { value }
}
