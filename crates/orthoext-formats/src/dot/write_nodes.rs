//! Writing nodes and clusters.

use orthoext_model::{Coord, Element, Node, NodeId, Rect, Role, Size};
use rustc_hash::FxHashMap;

use super::attributes::Attributes;
use super::body::{Body, set_for};
use super::label::escaped;
use super::record::centred_rects;
use super::settings::{Settings, Statements};
use super::shape::{Form, Shape};
use super::shown::Graph;
use super::style::{self, DEFAULT_KIND, NODE_STYLE};
use super::syntax::{File, Item};
use super::texts::usual_title_place;
use super::tokens::id;
use super::typeface::Typeface;
use super::values::{INCH, written_bounding_box, written_point};
use crate::changes::{Changes, Ids, label};
use crate::labels::tidy;
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

/// How xdot draws a node or a cluster, and its label. Graphviz works them out again if they are unset.
const DRAWING_KEYS: [&str; 2] = ["_draw_", "_ldraw_"];

/// A node, as an edge needs it.
pub(super) struct End {
    /// As it is written.
    pub(super) name: String,
    pub(super) attributes: Attributes,
}

pub(super) struct NodeWriter<'a> {
    changes: &'a Changes<'a>,
    text: &'a str,
    file: &'a File,
    graph: &'a Graph<'a>,
    statements: &'a mut Statements,
    /// By node or cluster, the label outside or the title.
    labels: FxHashMap<NodeId, NodeId>,
    /// Whether the file pins its nodes, so that a layout leaves them where they are.
    pins: bool,
}

impl<'a> NodeWriter<'a> {
    pub(super) fn new(
        changes: &'a Changes<'a>,
        text: &'a str,
        file: &'a File,
        graph: &'a Graph<'a>,
        statements: &'a mut Statements,
    ) -> Self {
        let mut labels = FxHashMap::default();
        for (index, node) in changes.old.nodes().iter().enumerate() {
            if let Some(Element::Node(owner)) = node.owner {
                labels.insert(owner, NodeId::new(index));
            }
        }
        Self {
            changes,
            text,
            file,
            graph,
            statements,
            labels,
            pins: file.nodes.iter().any(|item| is_pinned(&item.attributes)),
        }
    }

    /// Writes the file's own nodes and clusters that have moved, or else all its nodes.
    pub(super) fn update(&mut self, writes_all: bool, splices: &mut Splices) {
        for id in (0..self.changes.old.nodes().len()).map(NodeId::new) {
            let Some(&item) = self.graph.node_handle(id) else {
                continue;
            };
            let label = self.labels.get(&id);
            let has_moved = self.changes.has_moved(id)
                || label.is_some_and(|&label| self.changes.has_moved(label));
            match item.closing_brace {
                Some(brace) if has_moved => {
                    let settings = self.cluster_settings(id, item);
                    let rest = settings.overwrite(&item.attributes, splices);
                    self.statements.add_settings(brace, "graph", &rest);
                }
                None if has_moved || writes_all || self.changes.node(id).caption.is_some() => {
                    self.update_node(id, item, splices);
                }
                _ => {}
            }
        }
    }

    /// The centre of a node's label, if the new drawing still shows that.
    fn label_place(&self, id: NodeId) -> Option<Coord> {
        let label = self.changes.node(*self.labels.get(&id)?);
        label.position.filter(|_| label.role == Role::Text)
    }

    fn cluster_settings(&self, id: NodeId, cluster: &Item) -> Settings {
        let mut settings = Settings::default();
        if let Some(frame) = self.changes.node(id).extent() {
            settings.set("bb", written_bounding_box(frame));
            if let Some(centre) = self.label_place(id).or(usual_title_place(cluster, frame)) {
                settings.set_place("lp", centre);
            }
            settings.unset(&DRAWING_KEYS, &cluster.attributes);
        }
        settings
    }

    fn update_node(&mut self, id: NodeId, item: &Item, splices: &mut Splices) {
        let attributes = &item.attributes;
        let (old, new) = (self.graph.node(id), self.changes.node(id));
        if old.position.is_none() && new.position.is_none() && old.size == new.size {
            return;
        }
        let body = Body::new(&item.name.text, attributes, &self.file.top().attributes);
        let mut settings = Settings::default();
        match new.position {
            Some(at) if old.position.is_some() => {
                set_position(&mut settings, at, is_pinned(attributes))
            }
            Some(at) => set_position(&mut settings, at, self.pins),
            None => settings.unset(&["pos", "xlp", "rects"], attributes),
        }
        if let Some(size) = new
            .size
            .filter(|_| new.is_box() && body.shape.form != Form::Plain)
            && (old.position.is_none() || old.size != new.size)
        {
            set_size(&mut settings, body.shape, size);
            // With other fonts, it would otherwise grow into the edges round it.
            if old.position.is_none() && !body.is_fixed() && !body.is_estimated() {
                settings.set("fixedsize", "true");
            }
        }
        let caption = new.caption_extent().map(|extent| extent.center());
        match self.label_place(id).or(caption) {
            Some(centre) => settings.set_place("xlp", centre),
            None => settings.unset(&["xlp"], attributes),
        }
        if let Some(centre) = new.position
            && let Some(rects) = attributes.text("rects").and_then(centred_rects)
        {
            settings.set_quoted("rects", written_rects(&rects, centre));
        }
        settings.unset(&DRAWING_KEYS, attributes);
        // Other attributes may be shared with further nodes of one statement.
        if attributes.get_own("pos").is_some() {
            settings = settings.overwrite(attributes, splices);
        }
        let name = &self.text[item.name.range.clone()];
        (self.statements).add_settings(self.file.last_brace(), name, &settings);
    }

    /// Writes the new nodes. Returns all nodes that an edge can end at.
    pub(super) fn add(mut self) -> FxHashMap<NodeId, End> {
        let mut ends = FxHashMap::default();
        for (index, item) in self.file.nodes.iter().enumerate() {
            let name = self.text[item.name.range.clone()].to_owned();
            let attributes = item.attributes.clone();
            ends.insert(NodeId::new(index), End { name, attributes });
        }
        let old = self.graph.drawing.nodes();
        let mut ids = Ids::new(old.iter().map(|node| node.name.as_str()));
        for (node_id, node) in self.changes.added_nodes() {
            let name = id(&ids.like(&node.name));
            let brace_of = |group: NodeId| self.graph.node_handle(group)?.closing_brace;
            let cluster = self
                .changes
                .container(node_id, |group| brace_of(group).is_some());
            let brace = cluster.and_then(brace_of).unwrap_or(self.file.last_brace());
            match node.extent() {
                // No edge can end at a cluster.
                Some(extent) if node.role == Role::Group && !self.has_edges(node_id) => {
                    self.statements.add(brace, cluster_statement(node, extent));
                }
                _ => {
                    let mut attributes = self.style(node_id, node);
                    if cluster.is_none() {
                        style::show_on_page(&mut attributes, &self.file.top().attributes);
                    }
                    self.add_node(&name, node, &attributes, brace);
                    ends.insert(node_id, End { name, attributes });
                }
            }
        }
        ends
    }

    fn has_edges(&self, node: NodeId) -> bool {
        let mut edges = self.changes.new.edges().iter();
        edges.any(|edge| edge.source == node || edge.target == node)
    }

    fn style(&self, id: NodeId, node: &Node) -> Attributes {
        let model = self.changes.model(id);
        let mut style = match model.and_then(|model| self.graph.node_handle(model)) {
            Some(item) => style::like_node(&item.attributes),
            None => {
                let kind = self.changes.kind(id).map_or(DEFAULT_KIND, |kind| kind.name);
                style::of_kind(self.file, kind)
            }
        };
        if !node.is_box() {
            style.set("shape", "point");
        }
        style
    }

    fn add_node(&mut self, name: &str, node: &Node, style: &Attributes, brace: usize) {
        let defaults = self.file.defaults_at(brace).of_nodes();
        let mut settings = Settings::between(&defaults, style, &NODE_STYLE, self.text);
        let shape = Shape::of(style);
        let mut text = escaped(&set_for(shape, &Typeface::of(style), label(node)));
        // In a record, a label's bars and braces are structure.
        if shape.form == Form::Record {
            for c in "{}|<>".chars() {
                text = text.replace(c, &format!("\\{c}"));
            }
        }
        settings.set_quoted("label", text);
        if let Some(at) = node.position {
            set_position(&mut settings, at, self.pins);
        }
        match node.size.filter(|_| node.is_box()) {
            Some(size) => {
                set_size(&mut settings, shape, size);
                settings.set("fixedsize", "true");
            }
            None => settings.unset(&["width", "height"], &defaults),
        }
        settings.unset(&["pos", "image"], &defaults);
        self.statements.add_settings(brace, name, &settings);
    }
}

fn is_pinned(attributes: &Attributes) -> bool {
    let position = attributes.text("pos");
    position.is_some_and(|text| text.trim_end().ends_with('!'))
}

fn set_position(settings: &mut Settings, at: Coord, is_pinned: bool) {
    let pin = if is_pinned { "!" } else { "" };
    settings.set_quoted("pos", written_point(at) + pin);
}

fn set_size(settings: &mut Settings, shape: Shape, drawn: Size) {
    let Size { width, height } = shape.stated(drawn);
    settings.set_quoted("width", Number(width / INCH));
    settings.set_quoted("height", Number(height / INCH));
}

/// A record's fields, which count from its centre, as the value of `rects`.
fn written_rects(rects: &[Rect], centre: Coord) -> String {
    let placed = |corner: Coord| Coord::from([centre.x + corner.x, centre.y + corner.y].map(tidy));
    let mut words = Vec::new();
    for rect in rects {
        let extent = Rect::new(placed(rect.min()), placed(rect.max()));
        words.push(written_bounding_box(extent).replace('"', ""));
    }
    words.join(" ")
}

fn cluster_statement(node: &Node, extent: Rect) -> String {
    let name = format!("cluster{}", node.name.trim_start_matches("cluster"));
    format!(
        "subgraph {} {{ graph [bb={}, label=\"{}\"] }}",
        id(&name),
        written_bounding_box(extent),
        escaped(label(node))
    )
}
