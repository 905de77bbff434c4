//! The labels of nodes and ports. ELK has no styles, so where a node has its label is all of its look.

use orthoext_model::{Caption, Coord, Node, NodeId, Rect, Role, Side, Size};
use orthoext_text::Font;

use super::options::option;
use super::port::{ElkPort, nearest_side};
use super::zeros;
use crate::changes::{Changes, label};
use crate::error::ReadError;
use crate::import::contains;
use crate::labels::tidy;
use crate::looks::{Inside, Kind, Look, Plainness, TextPlace};
use crate::place::half_size;
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

/// The size of a new node that has no box to take after.
pub(super) const USUAL_SIZE: Size = Size {
    width: 30.0,
    height: 30.0,
};
/// ELK's defaults: between a label and the border of its node, and between a label and its port.
const GAP: f64 = 5.0;
const PORT_GAP: f64 = 1.0;
/// A label that suggests a font beyond these sizes has been given room for another reason.
const FONT_SIZES: std::ops::Range<f64> = 6.0..32.0;

pub(super) struct NodeLabels<'a> {
    labels: Vec<Label<'a>>,
    /// The option `nodeLabels.placement`, of the first label or else of the node.
    placement: String,
}

struct Label<'a> {
    object: Object<'a>,
    text: Option<String>,
    /// From the corner of its node or port, if it has a place.
    corner: Option<Coord>,
    /// It is measured if the file gives none.
    size: Coord,
    is_sized: bool,
}

impl<'a> NodeLabels<'a> {
    /// If the labels' coordinates are absolute, they count from `root_corner`.
    pub(super) fn read(
        object: &Object<'a>,
        node: &Node,
        is_absolute: bool,
        root_corner: Coord,
    ) -> Result<Self, ReadError> {
        let mut labels = labels(object)?;
        for label in &mut labels {
            label.corner = match node.extent() {
                Some(extent) if is_absolute => {
                    label.corner.map(|at| root_corner + at - extent.min())
                }
                Some(_) => label.corner,
                // A corner of 0, 0 is what ELK gives a label that it has not placed.
                None => label
                    .corner
                    .filter(|&at| !is_absolute && at != Coord::zero()),
            };
        }
        let mut placement = None;
        if let Some(first) = labels.first() {
            let name = "nodeLabels.placement";
            placement = option(&first.object, name)?.or(option(object, name)?);
        }
        Ok(Self {
            labels,
            placement: placement.unwrap_or_default(),
        })
    }

    pub(super) fn text(&self) -> Option<String> {
        self.labels.first()?.text.clone()
    }

    /// The room for the labels outside a missing box.
    pub(super) fn caption(&self, node: &Node) -> Option<Caption> {
        if node.position.is_some() || node.size.is_none() || node.role != Role::Vertex {
            return None;
        }
        let outside = self.outside(node)?;
        let size = Size {
            width: outside.width(),
            height: outside.height(),
        };
        Some(Caption::new(outside.center() - half_size(node), size))
    }

    pub(super) fn look(&self, node: &Node) -> Look {
        let font = self.labels.first().map_or_else(Font::default, Label::font);
        let mut node = node.clone();
        node.size = node.size.or(Some(USUAL_SIZE));
        let own = own_extent(&node);
        let Some(outside) = self
            .outside(&node)
            .filter(|text| !contains(own, Rect::new(text.center(), text.center())))
        else {
            return boxed(font);
        };
        let side = nearest_side(own, outside.center());
        Look {
            key: side.to_string(),
            plainness: Plainness::Plain,
            font,
            text: TextPlace::Outside {
                side,
                gap: GAP,
                widest: None,
            },
        }
    }

    /// Writes the places of all labels of a placed node. `offset` is its corner, in their coordinates.
    pub(super) fn place(
        &self,
        node: &Node,
        offset: Coord,
        splices: &mut Splices,
    ) -> Result<(), ReadError> {
        for (label, extent) in self.labels.iter().zip(self.extents(node)) {
            label.put(offset + extent.min(), splices)?;
        }
        Ok(())
    }

    /// What the labels that stick out of the node cover, from its corner.
    fn outside(&self, node: &Node) -> Option<Rect> {
        let extents = self.extents(node).into_iter();
        let outside =
            extents.filter(|text| text.width() > 0.0 && !contains(own_extent(node), *text));
        outside.reduce(|a, b| {
            let min = (a.min().x.min(b.min().x), a.min().y.min(b.min().y));
            Rect::new(min, (a.max().x.max(b.max().x), a.max().y.max(b.max().y)))
        })
    }

    /// Each label from the node's corner. Those without a place are stacked where the placement says.
    fn extents(&self, node: &Node) -> Vec<Rect> {
        let unplaced = self.labels.iter().filter(|label| label.corner.is_none());
        let height = unplaced.map(|label| label.size.y).sum();
        let mut stacked = 0.0;
        let mut extents = Vec::new();
        for label in &self.labels {
            let mut corner = self.stack_corner(node, Coord::from([label.size.x, height]));
            match label.corner {
                Some(given) => corner = given,
                None => {
                    corner.y += stacked;
                    stacked += label.size.y;
                }
            }
            extents.push(Rect::new(corner, corner + label.size));
        }
        extents
    }

    /// The corner of a stack of labels. By default it is in the middle, or at the top of a compound node.
    fn stack_corner(&self, node: &Node, stack: Coord) -> Coord {
        let has = |word: &str| self.placement.contains(word);
        let share = |first: bool, last: bool| match (first, last) {
            (true, _) => 0.0,
            (_, true) => 1.0,
            _ => 0.5,
        };
        let is_title = self.placement.is_empty() && node.role == Role::Group;
        let x_share = share(has("H_LEFT"), has("H_RIGHT"));
        let y_share = share(has("V_TOP") || is_title, has("V_BOTTOM"));
        let room = half_size(node) * 2.0;
        let inside = |share: f64, room: f64, size: f64| GAP + share * (room - size - 2.0 * GAP);
        let outside =
            |share: f64, room: f64, size: f64| share * (room + size + 2.0 * GAP) - size - GAP;
        let mut corner = Coord {
            x: inside(x_share, room.x, stack.x),
            y: inside(y_share, room.y, stack.y),
        };
        let is_above_or_below = (has("V_TOP") || has("V_BOTTOM")) && !has("H_PRIORITY");
        if has("OUTSIDE") && is_above_or_below {
            corner.y = outside(y_share, room.y, stack.y);
        } else if has("OUTSIDE") {
            corner.x = outside(x_share, room.x, stack.x);
        }
        corner
    }
}

impl Label<'_> {
    /// The font whose lines are as tall as its own.
    fn font(&self) -> Font {
        let usual = Font::default();
        let measured = usual.measure(self.text.as_deref().unwrap_or_default());
        let size = usual.size() * self.size.y / measured.height;
        if self.is_sized && FONT_SIZES.contains(&size) {
            usual.sized(size)
        } else {
            usual
        }
    }

    fn put(&self, corner: Coord, splices: &mut Splices) -> Result<(), ReadError> {
        let mut members = Vec::new();
        if zeros::corner(&self.object, &String::new)? != Some(corner) {
            members.extend([("x", corner.x), ("y", corner.y)]);
        }
        if !self.is_sized && self.text.is_some() {
            members.extend([("width", self.size.x), ("height", self.size.y)]);
        }
        let members = members.into_iter().map(|(key, value)| (key, number(value)));
        self.object.set_all(members.collect(), splices);
        Ok(())
    }
}

/// Puts a port's labels outside the node and beside the edge, unless they have a place that follows the port.
pub(super) fn place_at_port(
    object: &Object,
    port: &ElkPort,
    side: Side,
    origin: Coord,
    is_absolute: bool,
    splices: &mut Splices,
) -> Result<(), ReadError> {
    let old_corner = zeros::corner(object, &String::new)?.unwrap_or_default();
    let mut stacked = 0.0;
    for label in labels(object)? {
        let mut beside = port.size + Coord::from([PORT_GAP, PORT_GAP + stacked]);
        match side {
            Side::Left => beside.x = -label.size.x - PORT_GAP,
            Side::Top => beside.y = -label.size.y - PORT_GAP - stacked,
            Side::Right | Side::Bottom => {}
        }
        stacked += label.size.y;
        let corner = match label.corner.filter(|&at| at != Coord::zero()) {
            Some(given) if is_absolute => given - old_corner,
            Some(given) => given,
            None => beside,
        };
        label.put(origin + corner, splices)?;
    }
    Ok(())
}

/// The label of a new node: its caption, or else in its middle. `origin` is the node's corner, in the label's coordinates.
pub(super) fn added(changes: &Changes, id: NodeId, origin: Coord) -> Option<String> {
    let node = changes.node(id);
    let text = Some(label(node)).filter(|text| !text.is_empty())?;
    let half = half_size(node);
    let extent = match &node.caption {
        Some(caption) => caption.extent_at(half),
        None => {
            let look = changes
                .model(id)
                .and_then(|model| changes.looks.nodes.get(&model));
            let wanted = look
                .map_or_else(Font::default, |look| look.font)
                .measure(text);
            let size = Coord {
                x: wanted.width.ceil().min(2.0 * half.x).floor(),
                y: wanted.height.ceil().min(2.0 * half.y).floor(),
            };
            Rect::new(half - size / 2.0, half + size / 2.0)
        }
    };
    let corner = origin + extent.min();
    Some(json::object([
        ("text", Some(string(text))),
        ("x", Some(Number(corner.x).to_string())),
        ("y", Some(Number(corner.y).to_string())),
        ("width", Some(number(extent.width()))),
        ("height", Some(number(extent.height()))),
    ]))
}

pub(super) fn kind() -> Kind {
    Kind {
        name: "box",
        size: USUAL_SIZE,
        look: boxed(Font::default()),
    }
}

fn boxed(font: Font) -> Look {
    let inside = Inside {
        padding: Size {
            width: 2.0 * GAP,
            height: 0.0,
        },
        stretch: 1.0,
        wraps: false,
        is_square: false,
    };
    Look {
        key: "inside".to_owned(),
        plainness: Plainness::Plain,
        font,
        text: TextPlace::Inside(inside),
    }
}

fn labels<'a>(owner: &Object<'a>) -> Result<Vec<Label<'a>>, ReadError> {
    let what = || "a label".to_owned();
    let mut labels = Vec::new();
    for value in owner.list("labels")? {
        let object = value.object(&what)?;
        let text = object.text("text")?.map(String::from);
        let stored = zeros::size(&object, &what)?.filter(|&size| size != [0.0; 2]);
        let size = stored.unwrap_or_else(|| {
            let measured = Font::default().measure(text.as_deref().unwrap_or_default());
            [measured.width.ceil(), measured.height.ceil()]
        });
        labels.push(Label {
            corner: zeros::corner(&object, &what)?,
            size: size.into(),
            is_sized: stored.is_some(),
            text,
            object,
        });
    }
    Ok(labels)
}

/// A node's box, from its own corner.
fn own_extent(node: &Node) -> Rect {
    Rect::new(Coord::zero(), half_size(node) * 2.0)
}

fn number(value: f64) -> String {
    Number(tidy(value)).to_string()
}
