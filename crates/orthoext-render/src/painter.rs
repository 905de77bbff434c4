//! From a drawing to marks. Lengths are in pixels, at full weight.

use std::collections::BTreeMap;

use orthoext_model::{Answer, Coord, Drawing, Edge, Node, NodeId, Rect, Role, Status};

use crate::arrow::arrowhead;
use crate::label::{self, BASELINE_DROP, LINE_HEIGHT};
use crate::label_areas::label_areas;
use crate::names::Name;
use crate::page::Page;
use crate::picture::{Align, Colour, Pen, Picture, Shape, Spot};
use crate::rough;
use crate::words::counted;

/// More names than this beside points hide the drawing.
const MOST_NAMED_POINTS: usize = 150;
const CAPTION_SIZE: f64 = 13.0;
/// A group's label stays in a band at its top, clear of its members.
const GROUP_LABEL_HEIGHT: f64 = 18.0;
/// What a label leaves free of its box's width.
const LABEL_PADDING: f64 = 3.0;
const DOT_RADIUS: f64 = 3.6;
const RING_RADIUS: f64 = 4.6;
/// A thicker pen would close the ring.
const THICKEST_RING: f64 = 2.2;
/// The pen for a box that has only a width or only a height.
const BAR_WIDTH: f64 = 4.0;
/// An arrowhead stops this far from a point, outside its dot or ring.
const ARROW_CLEARANCE: f64 = 5.0;
/// An arrowhead is this long, and longer by so many widths of its pen.
const ARROW_LENGTH: f64 = 6.0;
const ARROW_PEN_WIDTHS: f64 = 1.5;

impl Picture {
    /// A drawing as it is. Missing parts are dashed, and stand roughly where they belong.
    pub fn of_drawing(drawing: &Drawing) -> Self {
        let nodes = counted(drawing.nodes().len(), "node");
        let edges = counted(drawing.edges().len(), "edge");
        Painter::new(drawing, None).paint(format!("Drawing with {nodes} and {edges}"))
    }

    /// An answer, with the new parts highlighted; or else its instance, with the conflict highlighted.
    pub fn of_answer(instance: &Drawing, answer: &Answer) -> Self {
        let title = match (answer.status, answer.bends) {
            (Status::Infeasible, _) => {
                "No extension: the thick dashed edges cannot all be drawn".to_owned()
            }
            (status, Some(bends)) => {
                format!("Extension with {} ({status})", counted(bends, "bend"))
            }
            (_, None) => "No extension was found in time".to_owned(),
        };
        let drawing = answer.drawing.as_ref().unwrap_or(instance);
        let mut picture = Painter::new(drawing, Some(answer)).paint(title.clone());
        if answer.drawing.is_none() {
            picture.add_caption(&title);
        }
        picture
    }

    /// The page grows to hold the text, with an em to spare on either side.
    fn add_caption(&mut self, text: &str) {
        self.size[0] = self.size[0].max(CAPTION_SIZE * (label::width(text) + 2.0));
        self.size[1] += CAPTION_SIZE;
        let at = [CAPTION_SIZE, self.size[1] - CAPTION_SIZE];
        self.write(at, text, CAPTION_SIZE, Colour::INK, Align::Left);
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Look {
    Old,
    /// It has no geometry, and is shown where it roughly belongs.
    Missing,
    New,
    Conflict,
}

/// Which parts of a drawing are painted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Parts {
    Old,
    All,
}

pub(crate) struct Painter<'a> {
    drawing: &'a Drawing,
    pub(crate) page: Page,
    /// Every node's position, true or rough.
    pub(crate) positions: Vec<Coord>,
    pub(crate) node_looks: Vec<Look>,
    pub(crate) edge_looks: Vec<Look>,
    pub(crate) label_areas: BTreeMap<NodeId, Rect>,
}

impl<'a> Painter<'a> {
    pub(crate) fn new(drawing: &'a Drawing, answer: Option<&Answer>) -> Self {
        let look = |is_drawn: bool| if is_drawn { Look::Old } else { Look::Missing };
        let mut node_looks: Vec<Look> = drawing
            .nodes()
            .iter()
            .map(|node| look(node.position.is_some()))
            .collect();
        let mut edge_looks: Vec<Look> = drawing
            .edges()
            .iter()
            .map(|edge| look(edge.route.is_some()))
            .collect();
        if let Some(answer) = answer {
            let added = match answer.drawing {
                Some(_) => Look::New,
                None => Look::Missing,
            };
            for node in &answer.nodes {
                set_look(&mut node_looks, node.index(), added);
            }
            for edge in &answer.edges {
                set_look(&mut edge_looks, edge.index(), added);
            }
            for edge in &answer.conflict {
                set_look(&mut edge_looks, edge.index(), Look::Conflict);
            }
        }
        let positions = rough::positions(drawing);
        let extents = drawing
            .nodes()
            .iter()
            .zip(&positions)
            .flat_map(|(node, &at)| corners(node, at));
        let label_areas = label_areas(drawing);
        let labels = label_areas
            .values()
            .flat_map(|area| [area.min(), area.max()]);
        Self {
            drawing,
            page: Page::of(drawing, extents.chain(labels)),
            label_areas,
            positions,
            node_looks,
            edge_looks,
        }
    }

    fn paint(&self, title: String) -> Picture {
        let _span = tracing::debug_span!("picture").entered();
        let mut picture = Picture {
            size: self.page.size(),
            title,
            marks: Vec::new(),
        };
        self.paint_on(&mut picture, Parts::All);
        picture
    }

    /// From back to front: boxes, the largest first; edges, the most striking last; points; names.
    pub(crate) fn paint_on(&self, picture: &mut Picture, parts: Parts) {
        let is_shown = |look: Look| parts == Parts::All || look == Look::Old;
        let mut nodes: Vec<usize> = (0..self.positions.len())
            .filter(|&index| is_shown(self.node_looks[index]))
            .collect();
        nodes.sort_by(|&a, &b| self.area(b).total_cmp(&self.area(a)));
        let box_count = nodes.partition_point(|&index| self.area(index) > 0.0);
        let (boxes, points) = nodes.split_at(box_count);

        for &index in boxes {
            self.add_box(picture, index);
        }
        for layer in [Look::Old, Look::Missing, Look::New, Look::Conflict] {
            for (edge, &look) in self.drawing.edges().iter().zip(&self.edge_looks) {
                if look == layer && is_shown(look) {
                    self.add_edge(picture, edge, look);
                }
            }
        }
        for &index in points {
            self.add_point(picture, index);
        }
        if points.len() <= MOST_NAMED_POINTS && self.page.weight == 1.0 {
            let names: Vec<Name> = points
                .iter()
                .filter_map(|&index| self.name(index))
                .collect();
            picture.add_names(&names);
        }
    }

    fn area(&self, index: usize) -> f64 {
        match self.drawing.nodes()[index].size {
            Some(size) => size.width * size.height,
            None => 0.0,
        }
    }

    fn corners_on_page(&self, index: usize) -> [Spot; 2] {
        let node = &self.drawing.nodes()[index];
        corners(node, self.positions[index]).map(|corner| self.page.spot(corner))
    }

    fn pen(&self, look: Look) -> Pen {
        let weight = self.page.weight;
        match look {
            Look::Old => Pen::solid(Colour::INK, 1.3 * weight),
            Look::Missing => Pen::dashed(Colour::GREY, 1.1 * weight),
            Look::New => Pen::solid(Colour::BLUE, 2.8 * weight),
            Look::Conflict => Pen::dashed(Colour::VERMILION, 2.6 * weight),
        }
    }

    fn add_box(&self, picture: &mut Picture, index: usize) {
        let node = &self.drawing.nodes()[index];
        let look = self.node_looks[index];
        let [low, high] = self.corners_on_page(index);
        let outline = Shape::rectangle(low, high);
        match node.role {
            Role::Hidden => return,
            Role::Text => {}
            Role::Group => picture.stroke(outline, Pen::dashed(Colour::GREY, self.page.weight)),
            _ => {
                let fill = match look {
                    Look::Old => Colour::MIST,
                    Look::New => Colour::SKY,
                    Look::Missing | Look::Conflict => Colour::PAPER,
                };
                picture.add(outline, Some(self.pen(look)), Some(fill));
            }
        }
        let [low, high] = match self.label_areas.get(&NodeId::new(index)) {
            Some(area) => [area.min(), area.max()].map(|corner| self.page.spot(corner)),
            None => [low, high],
        };
        add_label(picture, node, low, high);
    }

    fn add_point(&self, picture: &mut Picture, index: usize) {
        if self.drawing.nodes()[index].role != Role::Vertex {
            return;
        }
        let look = self.node_looks[index];
        let pen = self.pen(look);
        let weight = self.page.weight;
        let [low, high] = self.corners_on_page(index);
        if low != high {
            let bar = Shape::Line(vec![low, high]);
            picture.stroke(bar, Pen::solid(pen.colour, BAR_WIDTH));
        } else if look == Look::Old {
            picture.fill(Shape::Circle(low, DOT_RADIUS * weight), Colour::INK);
        } else {
            let ring = Shape::Circle(low, RING_RADIUS * weight);
            let pen = Pen::solid(pen.colour, pen.width.min(THICKEST_RING * weight));
            picture.add(ring, Some(pen), Some(Colour::PAPER));
        }
    }

    fn name(&self, index: usize) -> Option<Name<'a>> {
        let node = &self.drawing.nodes()[index];
        if node.role != Role::Vertex {
            return None;
        }
        let colour = match self.node_looks[index] {
            Look::New => Colour::BLUE,
            _ => Colour::GREY,
        };
        Some(Name {
            at: self.page.spot(self.positions[index]),
            text: node.label.as_ref().unwrap_or(&node.name),
            colour,
        })
    }

    fn add_edge(&self, picture: &mut Picture, edge: &Edge, look: Look) {
        let mut spots: Vec<Spot> = match self.drawing.polyline(edge) {
            Some(points) => points.map(|point| self.page.spot(point)).collect(),
            None => self.rough_route(edge).unwrap_or_default(),
        };
        spots.dedup();
        let pen = self.pen(look);
        let weight = self.page.weight;
        // Each end has its turn at the front of the line, which ends up as it was.
        for (has_arrow, node) in edge.arrows.into_iter().zip([edge.source, edge.target]) {
            if has_arrow && let [tip, next, ..] = &mut spots[..] {
                let is_point = self
                    .drawing
                    .node(node)
                    .is_some_and(|node| !node.is_box() && node.role == Role::Vertex);
                let clearance = if is_point {
                    ARROW_CLEARANCE * weight
                } else {
                    0.0
                };
                let length = ARROW_LENGTH * weight + ARROW_PEN_WIDTHS * pen.width;
                picture.fill(arrowhead(tip, *next, clearance, length), pen.colour);
            }
            spots.reverse();
        }
        picture.stroke(Shape::Line(spots), pen);
    }

    fn rough_route(&self, edge: &Edge) -> Option<Vec<Spot>> {
        let source = *self.positions.get(edge.source.index())?;
        let target = *self.positions.get(edge.target.index())?;
        Some(rough::route(self.page.spot(source), self.page.spot(target)))
    }
}

/// A caller may pair an answer with another instance, so the element may not exist.
fn set_look(looks: &mut [Look], index: usize, look: Look) {
    if let Some(own) = looks.get_mut(index) {
        *own = look;
    }
}

/// A box's text, broken into lines.
pub(crate) struct FittedLabel {
    pub(crate) lines: Vec<String>,
    pub(crate) size: f64,
    /// That of the band at the top of the box in which it is centred.
    pub(crate) height: f64,
}

/// What a box of this width and height shows, if it has a text and room for one.
pub(crate) fn fitted_label(node: &Node, [width, mut height]: [f64; 2]) -> Option<FittedLabel> {
    let text = match &node.label {
        Some(label) => label,
        None if node.role == Role::Vertex => &node.name,
        None => return None,
    };
    if node.role == Role::Group {
        height = height.min(GROUP_LABEL_HEIGHT);
    }
    let (size, lines) = label::fitted(text, [width - LABEL_PADDING, height]);
    (height > size).then_some(FittedLabel {
        lines,
        size,
        height,
    })
}

/// The label of a box with these corners, centred in it.
fn add_label(picture: &mut Picture, node: &Node, [left, top]: Spot, [right, bottom]: Spot) {
    let Some(FittedLabel {
        lines,
        size,
        height,
    }) = fitted_label(node, [right - left, bottom - top])
    else {
        return;
    };
    let rise = LINE_HEIGHT * (lines.len() as f64 - 1.0) / 2.0;
    let first_baseline = top + height / 2.0 + size * (BASELINE_DROP - rise);
    for (number, line) in lines.iter().enumerate() {
        let baseline = first_baseline + size * LINE_HEIGHT * number as f64;
        let at = [left.midpoint(right), baseline];
        picture.write(at, line, size, Colour::INK, Align::Centre);
    }
}

fn corners(node: &Node, centre: Coord) -> [Coord; 2] {
    let half = match node.size {
        Some(size) => Coord {
            x: size.width / 2.0,
            y: size.height / 2.0,
        },
        None => Coord::zero(),
    };
    [centre - half, centre + half]
}
