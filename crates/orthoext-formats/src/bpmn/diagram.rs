//! One page of a file, as the reader, the edits and the writer all see it.

use std::ops::Range;

use orthoext_model::{Coord, EdgeId, Node, NodeId, Rect, Size};
use roxmltree::Document;

use super::boundary::seat;
use super::contents::{Contents, Place, Shape};
use super::definitions::{Definitions, id_of, scope_of, tag};
use super::frames;
use super::page::Pages;
use super::room::GAP;
use super::text::look;
use super::vocabulary::{Class, TITLE_BAND, default_size};
use crate::error::ReadError;
use crate::rects::{around, size_of};

/// What decides how a text is read.
#[derive(Clone, Copy)]
pub(crate) struct Source<'s> {
    pub(crate) page: Option<&'s str>,
    pub(crate) missing_groups: bool,
    pub(crate) splits: &'s [Split],
}

/// A flow into which nodes are put. It leaves the drawing but stays in the text, so that one of the links that take
/// its place can keep its id, its condition and all that refers to it.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    /// The edge that it was.
    pub(crate) edge: EdgeId,
    pub(super) id: String,
    /// Counted from the first added edge.
    pub(super) links: Range<usize>,
}

pub(super) struct Diagram<'a> {
    pub(super) file: Definitions<'a>,
    pub(super) pages: Pages<'a>,
    pub(super) contents: Contents<'a>,
    /// The usual size of each sort of shape that the page draws.
    usual_sizes: Vec<(Sort, Size)>,
}

/// Shapes that are equally large, unless somebody has resized them.
#[derive(Clone, Copy, PartialEq)]
struct Sort {
    class: Class,
    default_size: Size,
}

impl Sort {
    fn of(tag: &str) -> Self {
        Self {
            class: Class::of(tag),
            default_size: default_size(tag),
        }
    }
}

impl<'a> Diagram<'a> {
    pub(super) fn of(tree: &'a Document<'a>, source: Source) -> Result<Self, ReadError> {
        let file = Definitions::of(tree.root_element())?;
        let pages = Pages::of(&file, source.page)?;
        let split: Vec<&str> = source.splits.iter().map(|one| one.id.as_str()).collect();
        let mut contents = Contents::of(&file, &pages, source.missing_groups, &split)?;
        frames::supply(&file, &mut contents);
        let mut diagram = Self {
            usual_sizes: usual_sizes(&contents),
            file,
            pages,
            contents,
        };
        diagram.seat_starts();
        diagram.seat_events();
        diagram.drop_flows_without_ends();
        Ok(diagram)
    }

    pub(super) fn shape(&self, id: NodeId) -> Option<&Shape<'a>> {
        self.contents.shapes.get(id.index())
    }

    /// The median on this page, or else the default.
    pub(super) fn usual_size(&self, tag: &str) -> Size {
        let sort = Sort::of(tag);
        let usual = self.usual_sizes.iter().find(|(other, _)| *other == sort);
        usual.map_or(sort.default_size, |&(_, size)| size)
    }

    /// A shape's node as it is if it is missing: of the usual size, with room for its text.
    pub(super) fn missing_node(&self, shape: &Shape<'a>) -> Node {
        let tag = tag(shape.element);
        let mut node = Node::new(id_of(shape.element).unwrap_or_default());
        node.label = Some(self.file.text(shape.element));
        look(tag).fit(&mut node, self.usual_size(tag));
        node
    }

    /// What the events of a host sit on. A missing host waits round the origin.
    pub(super) fn host_bounds(&self, host: NodeId) -> Rect {
        let shape = self.contents.shape(host);
        shape.bounds().unwrap_or_else(|| {
            let size = self.missing_node(shape).size;
            around(Coord::zero(), size.unwrap_or(default_size("task")))
        })
    }

    /// A process of which nothing is drawn begins at the start of its new pool or lane, so that it has the whole length.
    fn seat_starts(&mut self) {
        let shapes = self.contents.shapes.iter();
        let drawn = shapes.filter(|shape| shape.is_stored() && !shape.class.is_band());
        let mut begun: Vec<_> = drawn.map(|shape| scope_of(shape.element)).collect();
        for index in 0..self.contents.shapes.len() {
            let shape = &self.contents.shapes[index];
            let Some(frame) = shape.frame.map(|frame| self.contents.shape(frame)) else {
                continue;
            };
            let scope = scope_of(shape.element);
            if let Place::Supplied(band) = frame.place
                && tag(shape.element) == "startEvent"
                && frame.class.is_band()
                && self.contents.lanes_in(shape.frame).is_empty()
                && !begun.contains(&scope)
            {
                begun.push(scope);
                let inset = TITLE_BAND + GAP;
                let centre = if self.contents.is_vertical() {
                    (band.center().x.round(), band.min().y + inset)
                } else {
                    (band.min().x + inset, band.center().y.round())
                };
                let bounds = around(centre.into(), self.usual_size("startEvent"));
                self.contents.shapes[index].place = Place::Supplied(bounds);
            }
        }
    }

    fn seat_events(&mut self) {
        let mut unseated = Vec::new();
        for (id, shape) in self.contents.numbered() {
            if let Some(host) = shape.host
                && (!shape.is_stored() || self.contents.shape(host).bounds().is_none())
            {
                unseated.push((id, host));
            }
        }
        for &(event, _) in &unseated {
            self.contents.shapes[event.index()].place = Place::Missing;
        }
        for (event, host) in unseated {
            let size = self.usual_size("boundaryEvent");
            let bounds = seat(self.host_bounds(host), size, &self.obstacles_round(host));
            self.contents.shapes[event.index()].place = Place::Supplied(bounds);
        }
    }

    fn obstacles_round(&self, host: NodeId) -> Vec<Rect> {
        let is_drawn = self.contents.shape(host).bounds().is_some();
        let mut obstacles = Vec::new();
        for (id, shape) in self.contents.numbered() {
            let is_solid = shape.inner_scope.is_none() && shape.class != Class::Group;
            if shape.host == Some(host) || (is_drawn && is_solid && id != host) {
                obstacles.extend(shape.bounds());
            }
        }
        for flow in self.contents.flows.iter().filter(|_| is_drawn) {
            let pieces = flow.points.windows(2);
            obstacles.extend(pieces.map(|ends| Rect::new(ends[0], ends[1])));
        }
        obstacles
    }

    /// Whether a frame is shown is known only now. A flow that is drawn to one that is not has a loose end.
    fn drop_flows_without_ends(&mut self) {
        let Contents { shapes, flows, .. } = &mut self.contents;
        for flow in flows.iter_mut() {
            for end in &mut flow.ends {
                match end.map(|id| shapes[id.index()].place) {
                    Some(Place::Unshown) => *end = None,
                    Some(Place::Missing) => flow.points.clear(),
                    _ => {}
                }
            }
        }
        flows.retain(|flow| !flow.points.is_empty() || !flow.ends.contains(&None));
    }
}

/// Annotations are as large as their texts, so theirs say nothing.
fn usual_sizes(contents: &Contents) -> Vec<(Sort, Size)> {
    let mut sorts: Vec<(Sort, Vec<Size>)> = Vec::new();
    for shape in &contents.shapes {
        let is_example = shape.class.is_flow_node() || shape.class == Class::Data;
        let Some(size) = shape.bounds().map(size_of) else {
            continue;
        };
        if !is_example || shape.inner_scope.is_some() || size.width * size.height == 0.0 {
            continue;
        }
        let sort = Sort::of(tag(shape.element));
        match sorts.iter_mut().find(|(other, _)| *other == sort) {
            Some((_, sizes)) => sizes.push(size),
            None => sorts.push((sort, vec![size])),
        }
    }
    let mut usual = Vec::new();
    for (sort, mut sizes) in sorts {
        sizes.sort_by(|a, b| (a.width * a.height).total_cmp(&(b.width * b.height)));
        let Size { width, height } = sizes[(sizes.len() - 1) / 2];
        let [width, height] = [width, height].map(|length| length.round().max(1.0));
        usual.push((sort, Size { width, height }));
    }
    usual
}
