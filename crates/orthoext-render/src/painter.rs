//! From a drawing to marks.

use orthoext_model::{Answer, Coord, Drawing, Edge, Node, NodeId, Role, Status};

use crate::label::{self, LINE_HEIGHT, counted};
use crate::names::Name;
use crate::page::Page;
use crate::picture::{Colour, Pen, Shape, Spot};
use crate::{Picture, rough};

/// More names than this beside points hide the drawing.
const MOST_NAMED_POINTS: usize = 150;
const CAPTION_SIZE: f64 = 13.0;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Look {
    Old,
    /// It has no geometry, and is shown where it roughly belongs.
    Missing,
    New,
    Conflict,
}

impl Picture {
    /// A drawing as it is. Missing parts are dashed, and stand roughly where they belong.
    pub fn of_drawing(drawing: &Drawing) -> Self {
        Painter::new(drawing, None).paint(drawing_title(drawing))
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
        let mut picture = Painter::new(answer.drawing.as_ref().unwrap_or(instance), Some(answer))
            .paint(title.clone());
        if answer.drawing.is_none() {
            picture.size = [
                picture.size[0].max(CAPTION_SIZE * (label::width(&title) + 2.0)),
                picture.size[1] + CAPTION_SIZE,
            ];
            picture.write(
                [CAPTION_SIZE, picture.size[1] - CAPTION_SIZE],
                &title,
                CAPTION_SIZE,
                Colour::INK,
                false,
            );
        }
        picture
    }
}

fn drawing_title(drawing: &Drawing) -> String {
    format!(
        "Drawing with {} and {}",
        counted(drawing.nodes().len(), "node"),
        counted(drawing.edges().len(), "edge")
    )
}

pub(crate) struct Painter<'a> {
    drawing: &'a Drawing,
    pub(crate) page: Page,
    /// Every node's position, true or rough.
    positions: Vec<Coord>,
    node_looks: Vec<Look>,
    edge_looks: Vec<Look>,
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
        let set = |looks: &mut [Look], index: usize, look: Look| {
            looks.get_mut(index).into_iter().for_each(|own| *own = look)
        };
        if let Some(answer) = answer {
            let added = if answer.drawing.is_some() {
                Look::New
            } else {
                Look::Missing
            };
            answer
                .nodes
                .iter()
                .for_each(|id| set(&mut node_looks, id.index(), added));
            answer
                .edges
                .iter()
                .for_each(|id| set(&mut edge_looks, id.index(), added));
            answer
                .conflict
                .iter()
                .for_each(|id| set(&mut edge_looks, id.index(), Look::Conflict));
        }
        let positions = rough::positions(drawing);
        let extents = drawing
            .nodes()
            .iter()
            .zip(&positions)
            .flat_map(|(node, &at)| corners(node, at));
        Self {
            drawing,
            page: Page::of(drawing, extents),
            positions,
            node_looks,
            edge_looks,
        }
    }

    pub(crate) fn paint(&self, title: String) -> Picture {
        let _span = tracing::debug_span!("picture").entered();
        let mut picture = Picture {
            size: self.page.size(),
            title,
            marks: Vec::new(),
        };
        self.paint_on(&mut picture, true);
        picture
    }

    pub(crate) fn paint_on(&self, picture: &mut Picture, has_new_parts: bool) {
        let is_shown = |look: &Look| has_new_parts || *look == Look::Old;
        let mut nodes: Vec<usize> = (0..self.positions.len())
            .filter(|&index| is_shown(&self.node_looks[index]))
            .collect();
        let area = |&index: &usize| {
            self.drawing.nodes()[index]
                .size
                .map_or(0.0, |size| size.width * size.height)
        };
        nodes.sort_by(|a, b| area(b).total_cmp(&area(a)));
        let (boxes, points) = nodes.split_at(nodes.partition_point(|index| area(index) > 0.0));
        boxes.iter().for_each(|&index| self.add_box(picture, index));
        for look in [Look::Old, Look::Missing, Look::New, Look::Conflict]
            .into_iter()
            .filter(is_shown)
        {
            let edges = self
                .drawing
                .edges()
                .iter()
                .zip(&self.edge_looks)
                .filter(|&(_, &own)| own == look);
            edges.for_each(|(edge, _)| self.add_edge(picture, edge, look));
        }
        points
            .iter()
            .for_each(|&index| self.add_point(picture, index));
        if points.len() <= MOST_NAMED_POINTS && self.page.weight == 1.0 {
            picture.add_names(
                &points
                    .iter()
                    .filter_map(|&index| self.name(index))
                    .collect::<Vec<_>>(),
            );
        }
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
        let (node, look) = (&self.drawing.nodes()[index], self.node_looks[index]);
        let [low, high] = corners(node, self.positions[index]).map(|corner| self.page.spot(corner));
        let (pen, fill) = match (node.role, look) {
            (Role::Hidden, _) => return,
            (Role::Group, _) => (Some(Pen::dashed(Colour::GREY, self.page.weight)), None),
            (Role::Text, _) => (None, None),
            (_, Look::Old) => (Some(self.pen(look)), Some(Colour::MIST)),
            (_, Look::New) => (Some(self.pen(look)), Some(Colour::SKY)),
            _ => (Some(self.pen(look)), Some(Colour::PAPER)),
        };
        if pen.is_some() {
            picture.add(Shape::rectangle(low, high), pen, fill);
        }
        let text = node
            .label
            .as_deref()
            .unwrap_or(if node.role == Role::Vertex {
                &node.name
            } else {
                ""
            });
        let height = if node.role == Role::Group {
            (high[1] - low[1]).min(18.0)
        } else {
            high[1] - low[1]
        };
        let (size, lines) = label::fitted(text, [high[0] - low[0] - 3.0, height]);
        let first =
            low[1] + height / 2.0 + size * (0.35 - LINE_HEIGHT * (lines.len() as f64 - 1.0) / 2.0);
        for (line, number) in lines.iter().zip(0..).filter(|_| height > size) {
            picture.write(
                [
                    low[0].midpoint(high[0]),
                    first + size * LINE_HEIGHT * f64::from(number),
                ],
                line,
                size,
                Colour::INK,
                true,
            );
        }
    }

    fn add_point(&self, picture: &mut Picture, index: usize) {
        let (node, look, weight) = (
            &self.drawing.nodes()[index],
            self.node_looks[index],
            self.page.weight,
        );
        let [low, high] = corners(node, self.positions[index]).map(|corner| self.page.spot(corner));
        let pen = Pen::solid(
            self.pen(look).colour,
            self.pen(look).width.min(2.2 * weight),
        );
        match (node.role, look) {
            (Role::Vertex, _) if low != high => picture.add(
                Shape::Line(vec![low, high]),
                Some(Pen { width: 4.0, ..pen }),
                None,
            ),
            (Role::Vertex, Look::Old) => {
                picture.add(Shape::Circle(low, 3.6 * weight), None, Some(Colour::INK))
            }
            (Role::Vertex, _) => picture.add(
                Shape::Circle(low, 4.6 * weight),
                Some(pen),
                Some(Colour::PAPER),
            ),
            _ => {}
        }
    }

    fn name(&self, index: usize) -> Option<Name<'a>> {
        let node = Some(&self.drawing.nodes()[index]).filter(|node| node.role == Role::Vertex)?;
        let colour = if self.node_looks[index] == Look::New {
            Colour::BLUE
        } else {
            Colour::GREY
        };
        Some(Name {
            at: self.page.spot(self.positions[index]),
            text: node.label.as_ref().unwrap_or(&node.name),
            colour,
        })
    }

    fn rough_route(&self, edge: &Edge) -> Option<Vec<Spot>> {
        let at = |node: NodeId| {
            self.positions
                .get(node.index())
                .map(|&point| self.page.spot(point))
        };
        Some(rough::route(at(edge.source)?, at(edge.target)?))
    }

    fn add_edge(&self, picture: &mut Picture, edge: &Edge, look: Look) {
        let mut spots: Vec<Spot> = match self.drawing.polyline(edge) {
            Some(points) => points.map(|point| self.page.spot(point)).collect(),
            None => self.rough_route(edge).unwrap_or_default(),
        };
        spots.dedup();
        let pen = self.pen(look);
        for (has_arrow, node) in edge.arrows.into_iter().zip([edge.source, edge.target]) {
            let is_point = self
                .drawing
                .node(node)
                .is_some_and(|node| !node.is_box() && node.role == Role::Vertex);
            if let ([tip, next, ..], true) = (&mut spots[..], has_arrow) {
                let head = arrowhead(
                    tip,
                    *next,
                    if is_point {
                        5.0 * self.page.weight
                    } else {
                        0.0
                    },
                    6.0 * self.page.weight + 1.5 * pen.width,
                );
                picture.add(head, None, Some(pen.colour));
            }
            spots.reverse();
        }
        picture.add(Shape::Line(spots), Some(pen), None);
    }
}

/// A triangle that stops `clearance` short of the tip. The line is cut back to end inside it.
fn arrowhead(tip: &mut Spot, next: Spot, clearance: f64, length: f64) -> Shape {
    let ([x, y], distance) = (*tip, (next[0] - tip[0]).hypot(next[1] - tip[1]));
    let [dx, dy] = [(next[0] - x) / distance, (next[1] - y) / distance];
    let at = |back: f64, aside: f64| [x + back * dx - aside * dy, y + back * dy + aside * dx];
    *tip = at((clearance + 0.8 * length).min(0.9 * distance), 0.0);
    Shape::Polygon(vec![
        at(clearance, 0.0),
        at(clearance + length, 0.4 * length),
        at(clearance + length, -0.4 * length),
    ])
}

fn corners(node: &Node, centre: Coord) -> [Coord; 2] {
    let half = node.size.map_or(Coord::zero(), |size| Coord {
        x: size.width / 2.0,
        y: size.height / 2.0,
    });
    [centre - half, centre + half]
}
