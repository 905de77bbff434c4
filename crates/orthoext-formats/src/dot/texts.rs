//! The labels that lie outside nodes. Each has its centre in an attribute of its own, once it is laid out.

use orthoext_model::{Caption, Coord, EdgeId, EdgeLabel, Element, NodeId, Rect, Role, Size};

use super::attributes::Attributes;
use super::body::{NO_SIZE, PADDING};
use super::label::Label;
use super::shown::Graph;
use super::syntax::Item;
use super::typeface::Typeface;
use super::values::point;
use crate::ReadError;
use crate::rects::around;

/// The attributes that hold a label.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct LabelKeys {
    pub(super) text: &'static str,
    pub(super) place: &'static str,
}

impl LabelKeys {
    pub(super) const USUAL: Self = Self::new("label", "lp");
    pub(super) const EXTERNAL: Self = Self::new("xlabel", "xlp");
    const AT_ENDS: [Self; 2] = [
        Self::new("taillabel", "tail_lp"),
        Self::new("headlabel", "head_lp"),
    ];

    const fn new(text: &'static str, place: &'static str) -> Self {
        Self { text, place }
    }

    /// Those of an edge's main label. With `splines=ortho`, Graphviz advises external labels.
    pub(super) fn of(attributes: &Attributes) -> Self {
        let has = |key: &str| attributes.text(key).is_some_and(|text| !text.is_empty());
        if has("xlabel") && !has("label") {
            Self::EXTERNAL
        } else {
            Self::USUAL
        }
    }

    /// The text with its size, unless it is blank. `name` is that of its node or its graph.
    pub(super) fn measured(self, attributes: &Attributes, name: &str) -> Option<EdgeLabel> {
        let label = Label::of(attributes, self.text, name)?;
        let typeface = if Self::AT_ENDS.contains(&self) {
            Typeface::of_ends(attributes)
        } else {
            Typeface::of(attributes)
        };
        let text = label.text();
        (!text.is_empty()).then(|| EdgeLabel::new(text, label.size(&typeface)))
    }

    fn centre(self, attributes: &Attributes) -> Result<Option<Coord>, ReadError> {
        let value = attributes.get(self.place);
        value
            .map(|value| point(value, &value.text, self.place))
            .transpose()
    }
}

pub(super) fn add_edge_labels(
    graph: &mut Graph,
    id: EdgeId,
    attributes: &Attributes,
) -> Result<(), ReadError> {
    graph.set_edge_label(id, LabelKeys::of(attributes).measured(attributes, ""));
    // The place of a label is stale if its edge has lost its route.
    if attributes.get("pos").is_none() {
        return Ok(());
    }
    let [tail, head] = LabelKeys::AT_ENDS;
    for keys in [LabelKeys::USUAL, LabelKeys::EXTERNAL, tail, head] {
        if let Some(label) = keys.measured(attributes, "")
            && let Some(centre) = keys.centre(attributes)?
        {
            graph.add_label(Element::Edge(id), around(centre, label.size), &label.text);
        }
    }
    Ok(())
}

/// A node's `xlabel`. That of a missing node goes to its top left corner, which Graphviz tries first too.
pub(super) fn add_caption(graph: &mut Graph, id: NodeId, item: &Item) -> Result<(), ReadError> {
    let keys = LabelKeys::EXTERNAL;
    let label = keys.measured(&item.attributes, &item.name.text);
    let Some(label) = label.filter(|_| !item.attributes.is_invisible()) else {
        return Ok(());
    };
    if let Some(node) = graph.drawing.node_mut(id)
        && node.position.is_none()
    {
        let size = node.size.unwrap_or(NO_SIZE);
        let offset = Coord {
            x: -(size.width + label.size.width) / 2.0,
            y: -(size.height + label.size.height) / 2.0,
        };
        node.caption = Some(Box::new(Caption::new(offset, label.size)));
    } else if let Some(centre) = keys.centre(&item.attributes)? {
        graph.add_label(Element::Node(id), around(centre, label.size), &label.text);
    }
    Ok(())
}

fn title(cluster: &Item) -> Option<EdgeLabel> {
    let label = LabelKeys::USUAL.measured(&cluster.attributes, &cluster.name.text);
    label.filter(|_| !cluster.attributes.is_invisible())
}

pub(super) fn title_size(cluster: &Item) -> Size {
    title(cluster).map_or(NO_SIZE, |title| title.size)
}

/// Where Graphviz puts the centre of a cluster's title, if it has one: by default in the middle of its top.
pub(super) fn usual_title_place(cluster: &Item, frame: Rect) -> Option<Coord> {
    let size = title(cluster)?.size;
    let inset = Coord::from([size.width + PADDING.width, size.height + PADDING.height]) / 2.0;
    let initial = |key: &str| cluster.attributes.text(key)?.chars().next();
    let x = match initial("labeljust") {
        Some('l') => frame.min().x + inset.x,
        Some('r') => frame.max().x - inset.x,
        _ => frame.center().x,
    };
    let y = match initial("labelloc") {
        Some('b') => frame.max().y - inset.y,
        _ => frame.min().y + inset.y,
    };
    Some(Coord { x, y })
}

pub(super) fn add_title(
    graph: &mut Graph,
    id: NodeId,
    cluster: &Item,
    frame: Rect,
) -> Result<(), ReadError> {
    let stated = LabelKeys::USUAL.centre(&cluster.attributes)?;
    if let Some(title) = title(cluster)
        && let Some(centre) = stated.or(usual_title_place(cluster, frame))
    {
        graph.add_title(id, around(centre, title.size));
    }
    Ok(())
}

/// The graph's own label, as free text. Without an `lp`, Graphviz puts it outside all that is drawn.
pub(super) fn add_heading(graph: &mut Graph, top: &Item) -> Result<(), ReadError> {
    let keys = LabelKeys::USUAL;
    if let Some(label) = keys.measured(&top.attributes, &top.name.text)
        && let Some(centre) = keys.centre(&top.attributes)?
    {
        let name = "label of the graph".to_owned();
        let extent = around(centre, label.size);
        graph.add_part(name, Role::Text, extent, Some(label.text), None);
    }
    Ok(())
}
