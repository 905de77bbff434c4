//! A graph as it is read, and what its coordinates count from.

use orthoext_model::{Coord, Drawing, Element, NodeId, Rect};

use super::ports::Ports;
use super::shift::shifted;
use super::zeros;
use crate::error::ReadError;
use crate::import::Import;
use crate::syntax::json::{Object, Value, What};

pub(super) struct Graph<'a> {
    pub(super) import: Import<Member<'a>, Member<'a>>,
    pub(super) ports: Ports<'a>,
    pub(super) root_id: Option<Value<'a>>,
    /// Where the root's top left corner is in the drawing.
    pub(super) root_corner: Coord,
    /// The option `json.shapeCoords`.
    pub(super) shapes: Frame,
    /// The option `json.edgeCoords`.
    pub(super) edges: Frame,
}

/// A node or an edge, and the node that its coordinates are relative to. `None` is the root.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub(super) value: Value<'a>,
    pub(super) parent: Option<NodeId>,
    /// The node whose list has it.
    pub(super) lister: Option<NodeId>,
}

/// What coordinates are relative to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Frame {
    Container,
    Parent,
    Root,
}

impl<'a> Graph<'a> {
    pub(super) fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.import.node_handle(node)?.parent
    }

    /// This node if it is drawn, or else the nearest that is round it. `None` is the root.
    pub(super) fn drawn_ancestor(&self, drawing: &Drawing, node: Option<NodeId>) -> Option<NodeId> {
        let mut outwards = std::iter::successors(node, |&node| self.parent(node));
        outwards.find(|node| drawing.nodes()[node.index()].position.is_some())
    }

    /// The top left corner of a node, or of the root.
    pub(super) fn origin(&self, drawing: &Drawing, node: Option<NodeId>) -> Coord {
        let node = self.drawn_ancestor(drawing, node);
        let extent = node.and_then(|node| drawing.node(node)?.extent());
        extent.map_or(self.root_corner, |extent| extent.min())
    }

    /// What the children, the ports and the labels of a node count from.
    pub(super) fn shape_origin(&self, drawing: &Drawing, parent: Option<NodeId>) -> Coord {
        self.origin(drawing, parent.filter(|_| self.shapes != Frame::Root))
    }

    /// Where an object lies whose `x` and `y` count from `origin`, and read as `relative`.
    pub(super) fn located(&self, object: Value, relative: Coord, origin: Coord) -> Coord {
        if origin == self.root_corner
            && origin != Coord::zero()
            && let [Ok(x), Ok(y)] = shifted(object, relative, origin).map(|sum| sum.parse())
        {
            return Coord { x, y };
        }
        origin + relative
    }

    /// A label's rectangle, if it has a place.
    pub(super) fn extent(
        &self,
        label: &Object,
        origin: Coord,
        what: What,
    ) -> Result<Option<Rect>, ReadError> {
        let size = Coord::from(zeros::size(label, what)?.unwrap_or_default());
        let Some(corner) = zeros::corner(label, what)? else {
            return Ok(None);
        };
        let corner = self.located(label.value, corner, origin);
        Ok(Some(Rect::new(corner, corner + size)))
    }

    pub(super) fn add_labels(
        &mut self,
        object: &Object,
        owner: Element,
        origin: Coord,
    ) -> Result<(), ReadError> {
        let what = || "a label".to_owned();
        for label in object.list("labels")? {
            let label = label.object(&what)?;
            if let Some(extent) = self.extent(&label, origin, &what)? {
                self.import
                    .add_label(owner, extent, &label.text("text")?.unwrap_or_default());
            }
        }
        Ok(())
    }
}
