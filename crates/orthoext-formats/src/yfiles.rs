//! What yEd's GraphML and its GML share: where a node's label lies, and what its shapes say.
//!
//! ```text
//!   nw      n      ne
//!     ┌───────────┐
//!     │tl   t   tr│       the positions of a label
//!   w │l    c    r│ e
//!     │bl   b   br│
//!     └───────────┘
//!   sw      s      se
//! ```

use std::f64::consts::SQRT_2;

use orthoext_model::{Caption, Coord, Edge, Element, Node, NodeId, Rect, Role, Side, Size};
use orthoext_text::Font;
use rustc_hash::FxHashMap;

use crate::changes::Changes;
use crate::import::Import;
use crate::looks::{Inside, Kind, Look, Looks, Plainness, TextPlace};
use crate::outline::Outline;

/// The size that yEd gives a new node.
pub(crate) const USUAL_SIZE: Size = Size {
    width: 30.0,
    height: 30.0,
};
/// yEd's defaults.
const FONT_NAME: &str = "Dialog";
const FONT_SIZE: f64 = 12.0;
/// From a label to the border of its node.
const DISTANCE: f64 = 4.0;
/// What a label adds to its text, both sides together.
const INSETS: f64 = 4.0;

/// The shapes that both formats have under one name. The first is the default.
const SHAPES: [&str; 9] = [
    "rectangle",
    "roundrectangle",
    "ellipse",
    "diamond",
    "hexagon",
    "octagon",
    "parallelogram",
    "trapezoid",
    "triangle",
];

/// Java's own fonts are those of the machine, so room is kept for the widest.
pub(crate) fn font(name: Option<&str>, size: Option<f64>, style: Option<&str>) -> Font {
    let name = name.unwrap_or(FONT_NAME);
    let is_bold = style.is_some_and(|style| style.contains("bold"));
    let font = Font::named(name, size.unwrap_or(FONT_SIZE)).bold(is_bold);
    if matches!(name, FONT_NAME | "SansSerif" | "Serif") {
        font.stand_in()
    } else {
        font
    }
}

/// The label of a node.
pub(crate) struct NodeLabel {
    pub(crate) text: String,
    pub(crate) font: Font,
    /// One of those in the sketch above.
    pub(crate) position: String,
    /// What the file says of its extent, counted from the node's centre.
    pub(crate) stored: Option<Rect>,
    /// How its text is aligned, if it is a title bar as wide as its node.
    pub(crate) bar_alignment: Option<String>,
}

impl NodeLabel {
    /// The room that its text takes, from the centre of a node of this size. Edges may cross the rest of a title bar.
    fn extent(&self, node: Size) -> Rect {
        let text = self.font.measure(&self.text);
        let half = Coord::from([text.width + INSETS, text.height + INSETS]) / 2.0;
        let outer = Coord::from([node.width, node.height]) / 2.0;
        let mut centre = self.centre(half, outer);
        let Some(alignment) = &self.bar_alignment else {
            return (self.stored).unwrap_or(Rect::new(centre - half, centre + half));
        };
        centre.x = match alignment.as_str() {
            "left" => half.x - outer.x,
            "right" => outer.x - half.x,
            _ => 0.0,
        };
        if let Some(bar) = self.stored {
            centre.y = bar.center().y;
        }
        Rect::new(centre - half, centre + half)
    }

    /// Makes it an obstacle if its node is drawn, and the node's caption if that is missing and it lies outside.
    pub(crate) fn add_to<N, E>(&self, graph: &mut Import<N, E>, id: NodeId) {
        let Some(node) = graph.drawing.node_mut(id) else {
            return;
        };
        let Some(size) = node.size.filter(|_| !self.text.trim().is_empty()) else {
            return;
        };
        let extent = self.extent(size);
        let Some(centre) = node.position else {
            if self.side(size).is_some() {
                let (width, height) = (extent.width(), extent.height());
                let caption = Caption::new(extent.center(), Size { width, height });
                node.caption = Some(Box::new(caption));
            }
            return;
        };
        let extent = Rect::new(centre + extent.min(), centre + extent.max());
        // Nothing says that it sticks out of the middle of its node.
        if self.stored.is_none() && self.position == "c" {
            return;
        }
        match node.role {
            Role::Group => graph.add_title(id, extent),
            Role::Vertex => graph.add_label(Element::Node(id), extent, &self.text),
            _ => {}
        }
    }

    fn centre(&self, half: Coord, outer: Coord) -> Coord {
        let gap = Coord::from([DISTANCE; 2]);
        let (inside, outside) = (outer - half - gap, outer + half + gap);
        let mut centre = Coord::zero();
        for letter in self.position.chars() {
            match letter {
                't' => centre.y = -inside.y,
                'b' => centre.y = inside.y,
                'l' => centre.x = -inside.x,
                'r' => centre.x = inside.x,
                'n' => centre.y = -outside.y,
                's' => centre.y = outside.y,
                'w' => centre.x = -outside.x,
                'e' => centre.x = outside.x,
                _ => {}
            }
        }
        centre
    }

    /// The side of a node of this size that it lies beyond, if it is outside.
    pub(crate) fn side(&self, node: Size) -> Option<Side> {
        let centre = self.extent(node).center();
        if centre.y.abs() > node.height / 2.0 {
            Some(if centre.y < 0.0 {
                Side::Top
            } else {
                Side::Bottom
            })
        } else if centre.x.abs() > node.width / 2.0 {
            Some(if centre.x < 0.0 {
                Side::Left
            } else {
                Side::Right
            })
        } else {
            None
        }
    }
}

/// A position that the file gives, if it is one of yEd's. The rest are in the centre, as far as is known.
pub(crate) fn position(stated: Option<&str>) -> String {
    let is_known = |position: &&str| position.len() <= "nw".len();
    stated.filter(is_known).unwrap_or("c").to_owned()
}

/// The name of the label model and the position for a new node's label.
pub(crate) fn new_position(node: &Node) -> [&'static str; 2] {
    let Some(caption) = &node.caption else {
        return ["internal", "c"];
    };
    let Coord { x, y } = caption.offset;
    let height = node.size.map_or(0.0, |size| size.height);
    if y.abs() > height / 2.0 {
        ["sides", if y < 0.0 { "n" } else { "s" }]
    } else {
        ["sides", if x < 0.0 { "w" } else { "e" }]
    }
}

/// How a node is drawn.
pub(crate) struct Style {
    /// A shape's type, or else a configuration or the name of a realizer.
    pub(crate) shape: String,
    /// Its colours and lines, in any form that is equal for equal ones.
    pub(crate) paint: String,
    pub(crate) font: Font,
    /// Where its label is, if that is outside.
    pub(crate) side: Option<Side>,
}

impl Style {
    fn look(&self, is_usual_shape: bool) -> Look {
        let shape = self.shape.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| shape.contains(word));
        let plainness = if has(&["svg", "image", "uml", "table"]) {
            Plainness::Special
        } else if is_usual_shape || has(&["rect", "process", "activity", "plate", "bevel"]) {
            Plainness::Plain
        } else {
            Plainness::Shaped
        };
        let stretch = if has(&["diamond", "decision", "triangle", "star"]) {
            2.0
        } else if has(&["ellipse", "gon", "parallelogram", "trapezoid", "start"]) {
            SQRT_2
        } else {
            1.0
        };
        let text = match self.side {
            Some(side) => TextPlace::Outside {
                side,
                gap: DISTANCE + INSETS / 2.0,
                widest: None,
            },
            None => TextPlace::Inside(Inside {
                padding: Size {
                    width: INSETS + 2.0 * DISTANCE,
                    height: INSETS,
                },
                stretch,
                wraps: false,
                is_square: false,
            }),
        };
        Look {
            key: format!("{shape} {} {:?} {:?}", self.paint, self.font, self.side),
            plainness,
            font: self.font,
            text,
        }
    }
}

/// Gives the nodes their looks, and the document its kinds. The shape that most nodes have says nothing special.
pub(crate) fn describe(looks: &mut Looks, styles: &[(NodeId, Style)]) {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for (_, style) in styles {
        *counts.entry(&style.shape).or_default() += 1;
    }
    for (id, style) in styles {
        let is_usual = 2 * counts[style.shape.as_str()] > styles.len();
        looks.nodes.insert(*id, style.look(is_usual));
    }
    for name in SHAPES {
        let style = Style {
            shape: name.to_owned(),
            paint: String::new(),
            font: font(None, None, None),
            side: None,
        };
        looks.kinds.push(Kind {
            name,
            size: USUAL_SIZE,
            look: style.look(true),
        });
    }
}

/// An edge says something of its own if its line is broken, or if an arrowhead is not a simple one.
pub(crate) fn edge_plainness<'a>(
    line: Option<&str>,
    arrows: impl IntoIterator<Item = &'a str>,
) -> Plainness {
    let is_simple =
        |arrow: &str| matches!(arrow, "none" | "standard" | "delta" | "plain" | "short");
    if line.is_none_or(|line| line == "line") && arrows.into_iter().all(is_simple) {
        Plainness::Plain
    } else {
        Plainness::Shaped
    }
}

/// An edge's points, from the true outline of one node to that of the other.
///
/// `shape` names that of a node which the document gives a style. Any other has its model's, or is of its kind.
pub(crate) fn points(
    changes: &Changes,
    edge: &Edge,
    shape: impl Fn(NodeId) -> Option<String>,
) -> Option<Vec<Coord>> {
    let name = |node: NodeId| {
        shape(node).or_else(|| match changes.model(node) {
            Some(model) => shape(model),
            None => Some(changes.kind(node)?.name.to_owned()),
        })
    };
    let mut points = changes.points(edge, |node| Some(outline(&name(node)?)))?;
    for end in [edge.source, edge.target] {
        // yEd cuts an edge off at the outline, so it touches any shape if it runs on to the middle.
        if name(end).is_some_and(|name| has_other_outline(&name))
            && let Some(centre) = changes.node(end).position
        {
            if points[0].x == points[1].x {
                points[0].y = centre.y;
            } else if points[0].y == points[1].y {
                points[0].x = centre.x;
            }
        }
        points.reverse();
    }
    Some(points)
}

/// Whether a shape leaves much of its box free, and is neither an ellipse nor a rhombus.
fn has_other_outline(shape: &str) -> bool {
    let words = [
        "gon",
        "parallelogram",
        "trapezoid",
        "triangle",
        "star",
        "arrow",
        "flowchart",
    ];
    let has = |word: &str| shape.contains(word);
    words.into_iter().any(has) && !has("process") && outline(shape) == Outline::Rectangle
}

fn outline(shape: &str) -> Outline {
    match shape.strip_prefix("com.yworks.") {
        Some("flowchart.decision" | "bpmn.Gateway.withShadow" | "bpmn.Gateway") => Outline::Rhombus,
        Some("flowchart.start1" | "flowchart.start2" | "flowchart.onPageReference") => {
            Outline::Ellipse
        }
        Some("bpmn.Event.withShadow" | "bpmn.Event") => Outline::Ellipse,
        _ => Outline::named(shape),
    }
}
