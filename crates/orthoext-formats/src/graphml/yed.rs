//! yEd's realizers. A geometry is a top left corner, in absolute coordinates; a port is an offset from the centre.

use orthoext_model::{Coord, Edge, Node, NodeId, Rect, Role, Size};

use super::{Graph, Keys};
use crate::ReadError;
use crate::changes::{Changes, label};
use crate::import::{both, cornered};
use crate::outline::{Outline, rounded};
use crate::syntax::xml::{
    self, Element, attributes, child, children, escaped, numbers, unindented, wrapped,
};

pub(super) const NAMESPACE: &str = "http://www.yworks.com/xml/graphml";
pub(super) const USUAL_SIZE: Size = Size {
    width: 30.0,
    height: 30.0,
};

/// The element that says how a node or an edge looks. A group has two, of which one is active.
pub(super) fn realizer<'a>(keys: &Keys<'a>, owner: Element<'a>) -> Option<Element<'a>> {
    let kind = if owner.tag_name().name() == "node" {
        "nodegraphics"
    } else {
        "edgegraphics"
    };
    let first = keys.data(owner, kind)?.first_element_child()?;
    let Some(both) = child(first, "Realizers") else {
        return Some(first);
    };
    both.children().filter(Element::is_element).nth(
        both.attribute("active")
            .and_then(|active| active.parse().ok())
            .unwrap_or(0),
    )
}

/// The outermost closed folder that a node is in.
pub(super) fn closed_folder(node: Element) -> Option<Element> {
    node.ancestors()
        .skip(1)
        .filter(|outer| outer.attribute("yfiles.foldertype") == Some("folder"))
        .last()
}

pub(super) fn outline(realizer: Element) -> Outline {
    child(realizer, "Shape")
        .and_then(|shape| shape.attribute("type"))
        .map_or(Outline::Rectangle, Outline::named)
}

fn text(label: Element) -> String {
    label
        .children()
        .filter(Element::is_text)
        .filter_map(|part| part.text())
        .collect::<String>()
        .trim()
        .to_owned()
}

pub(super) fn add_node<'a>(
    graph: &mut Graph<'a>,
    id: &str,
    element: Element<'a>,
    realizer: Element<'a>,
) -> Result<(), ReadError> {
    let (mut node, mut corner) = (Node::new(id), None);
    if let Some(geometry) = child(realizer, "Geometry") {
        let pair = |names: [&str; 2]| {
            both(
                [
                    xml::number(geometry, names[0])?,
                    xml::number(geometry, names[1])?,
                ],
                names,
                id,
                geometry.range().start,
            )
        };
        let size = pair(["width", "height"])?.unwrap_or([USUAL_SIZE.width, USUAL_SIZE.height]);
        corner = pair(["x", "y"])?.map(Coord::from);
        node = corner
            .into_iter()
            .fold(node.sized(size[0], size[1]), |node, corner| {
                cornered(node, corner, size)
            });
    }
    node.label = children(realizer, "NodeLabel")
        .map(text)
        .find(|text| !text.is_empty());
    if corner.is_some() && closed_folder(element).is_some() {
        node.role = Role::Hidden;
    } else if corner.is_some()
        && element
            .attribute("yfiles.foldertype")
            .map_or(child(element, "graph").is_some(), |kind| kind == "group")
    {
        node.role = Role::Group;
    }
    let is_shown = node.role != Role::Hidden;
    let added = graph.add_node(id, node, element.range().start, element)?;
    let labels = corner.filter(|_| is_shown).map(|corner| {
        add_labels(
            graph,
            orthoext_model::Element::Node(added),
            children(realizer, "NodeLabel"),
            corner,
        )
    });
    labels.unwrap_or(Ok(()))
}

fn add_labels<'a>(
    graph: &mut Graph,
    owner: orthoext_model::Element,
    labels: impl Iterator<Item = Element<'a>>,
    origin: Coord,
) -> Result<(), ReadError> {
    for label in labels
        .filter(|label| label.attribute("visible") != Some("false") && label.has_attribute("x"))
    {
        let (corner, size) = (
            origin + numbers(label, ["x", "y"])?.into(),
            Coord::from(numbers(label, ["width", "height"])?),
        );
        // A title bar spans its group, and edges may cross it.
        if label.attribute("autoSizePolicy") != Some("node_width") {
            graph.add_label(owner, Rect::new(corner, corner + size), &text(label));
        }
    }
    Ok(())
}

pub(super) fn add_edge<'a>(
    graph: &mut Graph<'a>,
    ends: [NodeId; 2],
    element: Element<'a>,
    realizer: Element<'a>,
) -> Result<(), ReadError> {
    let path = child(realizer, "Path");
    let bends = path
        .into_iter()
        .flat_map(|path| children(path, "Point"))
        .map(|point| numbers(point, ["x", "y"]).map(Coord::from));
    let bends = bends.collect::<Result<Vec<Coord>, _>>()?;
    let offset = |names: [&str; 2]| {
        path.map_or(Ok([0.0; 2]), |path| numbers(path, names))
            .map(Coord::from)
    };
    let (source_offset, target_offset) = (offset(["sx", "sy"])?, offset(["tx", "ty"])?);
    let centres = graph
        .centres(ends)
        .or((!bends.is_empty()).then(Default::default));
    let points = centres.map(|[source, target]| {
        [
            &[source + source_offset],
            &bends[..],
            &[target + target_offset],
        ]
        .concat()
    });
    let points = if matches!(realizer.tag_name().name(), "QuadCurveEdge" | "BezierEdge") {
        points.map(rounded)
    } else {
        points
    };
    let added = graph.add_edge(
        ends,
        points,
        arrows(realizer),
        element.range().start,
        Some(element),
    );
    let start = graph
        .drawing
        .edge(added)
        .and_then(|edge| graph.drawing.polyline(edge)?.next());
    start.map_or(Ok(()), |start| {
        add_labels(
            graph,
            orthoext_model::Element::Edge(added),
            children(realizer, "EdgeLabel"),
            start,
        )
    })
}

fn arrows(realizer: Element) -> [bool; 2] {
    ["source", "target"].map(|end| {
        child(realizer, "Arrows")
            .and_then(|arrows| arrows.attribute(end))
            .is_some_and(|kind| kind != "none")
    })
}

pub(super) fn geometry(node: &Node) -> Vec<(&'static str, f64)> {
    let Size { width, height } = node.size.unwrap_or(Size {
        width: 0.0,
        height: 0.0,
    });
    let corner = node
        .extent()
        .into_iter()
        .flat_map(|extent| [("x", extent.min().x), ("y", extent.min().y)]);
    [("height", height), ("width", width)]
        .into_iter()
        .chain(corner)
        .collect()
}

/// Writes realizers, with the document's prefix for yEd's namespace.
pub(super) struct Stylist {
    pub(super) prefix: String,
    /// A declaration of that prefix, if the document has none.
    pub(super) declaration: String,
}

impl Stylist {
    fn element(
        &self,
        name: &str,
        attributes: &str,
        children: impl IntoIterator<Item = String>,
    ) -> String {
        wrapped(&format!("{}:{name}", self.prefix), attributes, children)
    }

    /// A copy of the model's realizer, with its own geometry and a label in its middle.
    pub(super) fn node(&self, node: &Node, text: Option<&str>, model: Option<Element>) -> String {
        const FONT: [&str; 5] = [
            "fontFamily",
            "fontSize",
            "fontStyle",
            "textColor",
            "visible",
        ];
        let font = model
            .and_then(|model| child(model, "NodeLabel"))
            .into_iter()
            .flat_map(|label| label.attributes());
        let font: String = font
            .filter(|a| FONT.contains(&a.name()))
            .map(|a| format!(" {}=\"{}\"", a.name(), escaped(a.value())))
            .collect();
        let position = if node.role == Role::Group { "t" } else { "c" };
        let (y, text) = (&self.prefix, escaped(text.unwrap_or(label(node))));
        let own = [
            self.element("Geometry", &attributes(geometry(node)), []),
            format!(
                "<{y}:NodeLabel{font} modelName=\"internal\" modelPosition=\"{position}\">{text}</{y}:NodeLabel>"
            ),
        ];
        let Some(model) = model else {
            let (name, fill) = if node.role == Role::Group {
                ("GroupNode", " hasColor=\"false\"")
            } else {
                ("ShapeNode", " color=\"#F1F2F4\"")
            };
            let style = [
                self.element("Fill", fill, []),
                self.element("Shape", " type=\"rectangle\"", []),
            ];
            return self.element(name, &self.declaration, own.into_iter().chain(style));
        };
        let style = model.children().filter(|part| {
            part.is_element() && !matches!(part.tag_name().name(), "Geometry" | "NodeLabel")
        });
        let configuration = model
            .attribute("configuration")
            .map_or(String::new(), |name| {
                format!(" configuration=\"{}\"", escaped(name))
            });
        let name = Some(model.tag_name().name())
            .filter(|name| !name.ends_with("GroupNode"))
            .unwrap_or("ShapeNode");
        self.element(
            name,
            &(configuration + &self.declaration),
            own.into_iter().chain(style.map(unindented)),
        )
    }

    pub(super) fn path(&self, changes: &Changes, edge: &Edge, points: &[Coord]) -> String {
        let [source, target] = [
            (points[0], edge.source),
            (points[points.len() - 1], edge.target),
        ]
        .map(|(port, node)| port - changes.node(node).position.unwrap_or(port));
        let bends = points[1..points.len() - 1]
            .iter()
            .map(|bend| self.element("Point", &attributes([("x", bend.x), ("y", bend.y)]), []));
        self.element(
            "Path",
            &attributes([
                ("sx", source.x),
                ("sy", source.y),
                ("tx", target.x),
                ("ty", target.y),
            ]),
            bends,
        )
    }

    /// A polyline with the model's style, and with its labels if it `is_own`.
    pub(super) fn edge(
        &self,
        edge: &Edge,
        path: String,
        model: Option<Element>,
        is_own: bool,
    ) -> String {
        let has_arrows = model.is_some_and(|model| arrows(model) == edge.arrows);
        let is_copied = |part: &Element| match part.tag_name().name() {
            "Arrows" => has_arrows,
            "EdgeLabel" => is_own,
            name => matches!(name, "LineStyle" | "BendStyle"),
        };
        let [source, target] = edge
            .arrows
            .map(|has_arrow| if has_arrow { "standard" } else { "none" });
        let own_arrows = (!has_arrows).then(|| {
            self.element(
                "Arrows",
                &format!(" source=\"{source}\" target=\"{target}\""),
                [],
            )
        });
        let style = model
            .into_iter()
            .flat_map(|model| model.children())
            .filter(is_copied)
            .map(unindented);
        self.element(
            "PolyLineEdge",
            &self.declaration,
            [path].into_iter().chain(style).chain(own_arrows),
        )
    }
}
