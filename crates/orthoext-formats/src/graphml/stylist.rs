//! Writing yEd's realizers.

use orthoext_model::{Coord, Edge, Node, Role};
use roxmltree::Document;

use super::yed::{arrows, main_label};
use crate::changes::{Changes, label};
use crate::syntax::xml::{Element, attributes, escaped, unindented, wrapped};
use crate::yfiles;

const NAMESPACE: &str = "http://www.yworks.com/xml/graphml";
/// What a new label copies from its model's.
const FONT: [&str; 4] = ["fontFamily", "fontSize", "fontStyle", "textColor"];

/// Writes realizers, with the document's prefix for yEd's namespace.
pub(super) struct Stylist {
    prefix: String,
    /// A declaration of that prefix, if the document's root has none.
    declaration: String,
}

impl Stylist {
    pub(super) fn of(tree: &Document) -> Self {
        let used = tree
            .descendants()
            .find_map(|element| element.lookup_prefix(NAMESPACE));
        let prefix = used.unwrap_or("y").to_owned();
        let declaration = match tree.root_element().lookup_prefix(NAMESPACE) {
            Some(_) => String::new(),
            None => format!(" xmlns:{prefix}=\"{NAMESPACE}\""),
        };
        Self {
            prefix,
            declaration,
        }
    }

    fn element(
        &self,
        name: &str,
        attributes: &str,
        children: impl IntoIterator<Item = String>,
    ) -> String {
        wrapped(&format!("{}:{name}", self.prefix), attributes, children)
    }

    /// A realizer of this shape, for a node that has no model.
    pub(super) fn node(&self, node: &Node, shape: &str) -> String {
        let (name, fill) = match node.role {
            Role::Group => ("GroupNode", " hasColor=\"false\""),
            _ => ("ShapeNode", " color=\"#F1F2F4\""),
        };
        let parts = [
            self.geometry(node),
            self.label(node, None),
            self.element("Fill", fill, []),
            self.element("Shape", &format!(" type=\"{shape}\""), []),
        ];
        self.element(name, &self.declaration, parts)
    }

    /// A copy of the model's realizer, with its own geometry and label.
    pub(super) fn node_like(&self, node: &Node, model: Element) -> String {
        let mut parts = vec![self.geometry(node), self.label(node, main_label(model))];
        parts.extend(parts_but(model, &["Geometry", "NodeLabel"]));
        let name = match model.tag_name().name() {
            name if name.ends_with("GroupNode") => "ShapeNode",
            name => name,
        };
        self.element(name, &self.configuration(model), parts)
    }

    /// A node's own realizer, with another geometry.
    pub(super) fn with_geometry(&self, node: &Node, own: Element) -> String {
        let mut parts = vec![self.geometry(node)];
        if main_label(own).is_none() {
            parts.push(self.label(node, None));
        }
        parts.extend(parts_but(own, &["Geometry"]));
        self.element(own.tag_name().name(), &self.configuration(own), parts)
    }

    fn geometry(&self, node: &Node) -> String {
        self.element("Geometry", &attributes(geometry(node)), [])
    }

    /// The attributes of a realizer like this one.
    fn configuration(&self, realizer: Element) -> String {
        match realizer.attribute("configuration") {
            Some(name) => format!(" configuration=\"{}\"{}", escaped(name), self.declaration),
            None => self.declaration.clone(),
        }
    }

    /// In the font of another label. It is in the node's middle, unless it is a caption or a title.
    fn label(&self, node: &Node, like: Option<Element>) -> String {
        let mut font = String::new();
        for attribute in like.iter().flat_map(Element::attributes) {
            if FONT.contains(&attribute.name()) {
                font += &format!(" {}=\"{}\"", attribute.name(), escaped(attribute.value()));
            }
        }
        let [model, position] = match node.role {
            Role::Group => ["internal", "t"],
            _ => yfiles::new_position(node),
        };
        let name = format!("{}:NodeLabel", self.prefix);
        let text = escaped(label(node));
        format!("<{name}{font} modelName=\"{model}\" modelPosition=\"{position}\">{text}</{name}>")
    }

    pub(super) fn path(&self, changes: &Changes, edge: &Edge, points: &[Coord]) -> String {
        let from_centre = |port: Coord, node| port - changes.node(node).position.unwrap_or(port);
        let last = points.len() - 1;
        let source = from_centre(points[0], edge.source);
        let target = from_centre(points[last], edge.target);
        let ports = attributes([
            ("sx", source.x),
            ("sy", source.y),
            ("tx", target.x),
            ("ty", target.y),
        ]);
        let bends = points[1..last]
            .iter()
            .map(|bend| self.element("Point", &attributes([("x", bend.x), ("y", bend.y)]), []));
        self.element("Path", &ports, bends)
    }

    /// A polyline with the model's style, and with these labels.
    pub(super) fn edge(
        &self,
        edge: &Edge,
        path: String,
        model: Option<Element>,
        labels: Vec<String>,
    ) -> String {
        let has_same_arrows = model.is_some_and(|model| arrows(model) == edge.arrows);
        let is_copied = |part: &Element| match part.tag_name().name() {
            "Arrows" => has_same_arrows,
            name => matches!(name, "LineStyle" | "BendStyle"),
        };
        let mut parts = vec![path];
        if let Some(model) = model {
            parts.extend(model.children().filter(is_copied).map(unindented));
        }
        if !has_same_arrows {
            let [source, target] = edge
                .arrows
                .map(|has_arrow| if has_arrow { "standard" } else { "none" });
            let ends = format!(" source=\"{source}\" target=\"{target}\"");
            parts.push(self.element("Arrows", &ends, []));
        }
        parts.extend(labels);
        self.element("PolyLineEdge", &self.declaration, parts)
    }

    /// yEd keeps it on the middle of its edge.
    pub(super) fn edge_label(&self, text: &str) -> String {
        let name = format!("{}:EdgeLabel", self.prefix);
        let look = "backgroundColor=\"#FFFFFF\" modelName=\"centered\" modelPosition=\"center\"";
        format!("<{name} {look}>{}</{name}>", escaped(text))
    }
}

fn parts_but(realizer: Element, names: &[&str]) -> Vec<String> {
    let parts = realizer.children().filter(Element::is_element);
    let kept = parts.filter(|part| !names.contains(&part.tag_name().name()));
    kept.map(unindented).collect()
}

/// The attributes of a node's `Geometry`, in yEd's order.
pub(super) fn geometry(node: &Node) -> Vec<(&'static str, f64)> {
    let height = node.size.map_or(0.0, |size| size.height);
    let width = node.size.map_or(0.0, |size| size.width);
    let mut values = vec![("height", height), ("width", width)];
    if let Some(extent) = node.extent() {
        values.extend([("x", extent.min().x), ("y", extent.min().y)]);
    }
    values
}
