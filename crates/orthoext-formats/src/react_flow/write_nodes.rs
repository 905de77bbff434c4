//! Writing nodes.

use orthoext_model::{Coord, Drawing, EdgeEnd, Node, NodeId, Rect, Role, Size};

use super::handles::{EndKeys, Evidence};
use super::looks::{NODE_KEYS, copied, style_without_size};
use super::node::{FlowNode, PARENT_KEYS};
use super::read::Graph;
use crate::changes::{Changes, label};
use crate::error::ReadError;
use crate::place::{half_size, meant, size_of};
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

pub(super) struct NodeWriter<'a, 'text> {
    changes: &'a Changes<'a>,
    graph: &'a Graph<'text>,
    /// Version 12 obeys `width` and `height`. Version 11 overwrites them with what it measures, and obeys only `style`.
    is_version_12: bool,
    parent_key: &'static str,
}

impl<'a, 'text> NodeWriter<'a, 'text> {
    pub(super) fn new(changes: &'a Changes<'a>, graph: &'a Graph<'text>) -> Self {
        let has = |key: &str| {
            let mut nodes = graph.nodes.iter();
            nodes.any(|node| matches!(node.object.get(key), Ok(Some(_))))
        };
        let [newer, older] = PARENT_KEYS;
        let is_version_12 = has("measured");
        let fallback = if has("positionAbsolute") && !is_version_12 {
            older
        } else {
            newer
        };
        let used = graph.nodes.iter().find_map(FlowNode::parent_key);
        Self {
            changes,
            graph,
            is_version_12,
            parent_key: used.unwrap_or(fallback),
        }
    }

    /// What has moved, and what has stayed while its parent moved.
    pub(super) fn update(&self, splices: &mut Splices) -> Result<(), ReadError> {
        for (id, node) in self.graph.node_ids().zip(&self.graph.nodes) {
            let shape = self.changes.node(id);
            let mut parent = self.graph.parents[id.index()];
            let has_moved = self.changes.has_moved(id);
            let is_adrift = parent.is_some_and(|parent| self.changes.has_new_origin(parent));
            // A parent must come before its children, and the list keeps its order.
            let new_group = shape
                .group
                .filter(|&group| Some(group) != parent && group < id);
            let is_unplaced = node.is_hidden && node.position.is_none();
            if is_unplaced || !(has_moved || is_adrift || new_group.is_some()) {
                continue;
            }
            if let Some(group) = new_group {
                let key = node.parent_key().unwrap_or(self.parent_key);
                let name = string(&self.changes.node(group).name);
                node.object.set(key, Some(name), splices);
                parent = Some(group);
            }
            set_position(node, shape, corner(self.changes.new, parent), splices)?;
            let was_sized_so = if self.changes.was_drawn(id) {
                self.changes.old.nodes()[id.index()].size == shape.size
            } else {
                node.declared_size() == shape.size
            };
            if !was_sized_so {
                self.set_size(&node.object, size_of(shape), splices)?;
            }
        }
        Ok(())
    }

    fn set_size(&self, node: &Object, size: Size, splices: &mut Splices) -> Result<(), ReadError> {
        node.set_all(lengths(size), splices);
        if let Some(measured) = node.inner("measured")? {
            measured.set_all(lengths(size), splices);
        }
        match node.inner("style")? {
            Some(style) => style.set_all(lengths(size), splices),
            None if self.is_version_12 => {}
            None => node.set("style", Some(object(lengths(size))), splices),
        }
        Ok(())
    }

    /// A new item of `nodes`. It joins the group that it lies in.
    pub(super) fn added(&self, id: NodeId, name: &str) -> String {
        let shape = self.changes.node(id);
        let model = self
            .changes
            .model(id)
            .filter(|_| shape.role == Role::Vertex);
        let listed = model.and_then(|model| self.graph.nodes.get(model.index()));
        let parent = self
            .changes
            .container(id, |group| group.index() < self.graph.nodes.len());

        let mut members = vec![("id", Some(string(name)))];
        match listed {
            Some(model) => members.extend(copied(&model.object, &NODE_KEYS)),
            None => members.extend(self.own_look(id)),
        }
        let origin = corner(self.changes.new, parent);
        let position = shape
            .extent()
            .map(|extent| relative(extent.min(), origin, shape));
        members.push(("position", position.map(point)));
        let text = string(label(shape));
        members.push(("data", Some(object(vec![("label", text)]))));

        let mut style = listed.map(style_without_size).unwrap_or_default();
        if shape.size.is_some() || shape.position.is_some() {
            for (key, json) in lengths(size_of(shape)) {
                if !self.is_version_12 {
                    style.push(format!("\"{key}\": {json}"));
                }
                members.push((key, Some(json)));
            }
        }
        if !style.is_empty() {
            members.push(("style", Some(format!("{{{}}}", style.join(", ")))));
        }
        members.push((
            "handles",
            model.and_then(|model| self.handles(model, shape)),
        ));
        if let Some(parent) = parent {
            members.push((
                self.parent_key,
                Some(string(&self.changes.node(parent).name)),
            ));
            let mut family = self.graph.nodes.iter().zip(&self.graph.parents);
            if family.any(|(sibling, &its)| its == Some(parent) && sibling.stays_in_parent()) {
                members.push(("extent", Some(string("parent"))));
            }
        }
        json::object(members)
    }

    /// The members that give a node without a model its look.
    fn own_look(&self, id: NodeId) -> Vec<(&'static str, Option<String>)> {
        if self.changes.node(id).role == Role::Group {
            // Its members do not name it as their parent, so nothing else would keep it behind them.
            return vec![
                ("type", Some(string("group"))),
                ("zIndex", Some("-1".to_owned())),
            ];
        }
        let kind = self.changes.kind(id).filter(|kind| kind.name != "default");
        let mut members = vec![("type", kind.map(|kind| string(kind.name)))];
        for end in EdgeEnd::BOTH {
            let keys = EndKeys::of(end);
            let side = self.graph.usual_side(end);
            if side != keys.default_side {
                members.push((keys.side, Some(string(&side.to_string()))));
            }
        }
        members
    }

    /// The handles that the model lists, on the border of the new box.
    fn handles(&self, model: NodeId, shape: &Node) -> Option<String> {
        let own = Rect::new(Coord::zero(), half_size(shape) * 2.0);
        let mut items = Vec::new();
        for handle in &self.graph.handles.get(model.index())?.0 {
            if handle.evidence == Evidence::Listed
                && let Some(place) = handle.port.place_on(own)
            {
                items.push(json::object([
                    ("id", handle.id.as_deref().map(string)),
                    ("type", Some(string(EndKeys::of(handle.end).node))),
                    ("position", Some(string(&handle.port.side.to_string()))),
                    ("x", Some(Number(place.x).to_string())),
                    ("y", Some(Number(place.y).to_string())),
                ]));
            }
        }
        (!items.is_empty()).then(|| json::list(items))
    }
}

/// The top left corner of a node, or the origin.
pub(super) fn corner(drawing: &Drawing, node: Option<NodeId>) -> Coord {
    let extent = node.and_then(|node| drawing.node(node)?.extent());
    extent.map_or(Coord::zero(), |extent| extent.min())
}

/// Puts a node where its shape is. `origin` is the corner of its parent.
pub(super) fn set_position(
    node: &FlowNode,
    shape: &Node,
    origin: Coord,
    splices: &mut Splices,
) -> Result<(), ReadError> {
    let Some(extent) = shape.extent() else {
        node.object.set("position", None, splices);
        return Ok(());
    };
    let place = extent.min() + node.anchor(size_of(shape));
    set_point(
        &node.object,
        "position",
        relative(place, origin, shape),
        splices,
    )?;
    if node.object.get("positionAbsolute")?.is_some() {
        let place = relative(place, Coord::zero(), shape);
        set_point(&node.object, "positionAbsolute", place, splices)?;
    }
    Ok(())
}

/// Rewrites only the numbers that differ.
fn set_point(node: &Object, key: &str, new: Coord, splices: &mut Splices) -> Result<(), ReadError> {
    let Some(old) = node.inner(key)? else {
        node.set(key, Some(point(new)), splices);
        return Ok(());
    };
    let mut members = Vec::new();
    for (key, value) in [("x", new.x), ("y", new.y)] {
        if old.get(key)?.and_then(|old| old.number(&String::new).ok()) != Some(value) {
            members.push((key, Number(value).to_string()));
        }
    }
    old.set_all(members, splices);
    Ok(())
}

/// A point of a shape from an origin, without the noise of the sums that led to it.
fn relative(place: Coord, origin: Coord, shape: &Node) -> Coord {
    let Size { width, height } = size_of(shape);
    Coord {
        x: meant(place.x - origin.x, place.x.abs() + origin.x.abs() + width),
        y: meant(place.y - origin.y, place.y.abs() + origin.y.abs() + height),
    }
}

pub(super) fn point(Coord { x, y }: Coord) -> String {
    format!("{{\"x\": {}, \"y\": {}}}", Number(x), Number(y))
}

pub(super) fn object(members: Vec<(&str, String)>) -> String {
    json::object(members.into_iter().map(|(key, json)| (key, Some(json))))
}

fn lengths(size: Size) -> Vec<(&'static str, String)> {
    vec![
        ("width", Number(size.width).to_string()),
        ("height", Number(size.height).to_string()),
    ]
}
