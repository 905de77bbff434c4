//! Pictures of the method's stages in one face.

use orthoext_model::{Rect, Side};
use orthoext_stages::{Dimension, Explanation, FaceStages};

use crate::arrow::Heading;
use crate::label::{self, BASELINE_DROP};
use crate::page::Page;
use crate::painter::{Painter, Parts};
use crate::picture::{Align, Colour, Pen, Picture, Shape, Spot};
use crate::shapes::{is_thin, largest, outline, painting_order};
use crate::words::joined;

const PALE_BLUE: Colour = Colour([0xcf, 0xe8, 0xf7]);
const PALE_YELLOW: Colour = Colour([0xfa, 0xf6, 0xc4]);
const PRUNED_GREY: Colour = Colour([0xc4, 0xc8, 0xce]);
/// Pale enough for text. Neighbours are told apart by their outlines too.
const TINTS: [Colour; 7] = [
    Colour([0xfb, 0xe6, 0xbf]),
    PALE_BLUE,
    Colour([0xc9, 0xea, 0xdc]),
    PALE_YELLOW,
    Colour([0xf0, 0xd9, 0xe6]),
    Colour([0xdc, 0xdc, 0xf3]),
    Colour([0xf6, 0xd6, 0xc3]),
];
/// Bend distances shade from the first to the second.
const NEAREST: Colour = Colour([255, 250, 225]);
const FARTHEST: Colour = Colour([110, 165, 215]);

const PRUNING_PEN: Pen = Pen::dashed(Colour::VERMILION, 1.4);
const SUBSECTOR_PEN: Pen = Pen::solid(Colour::BLUE, 0.7);
const BORDER_PEN: Pen = Pen::solid(Colour::GREY, 0.6);
const CORNER_PEN: Pen = Pen::solid(Colour::VERMILION, 2.0);
const GRAPH_EDGE_PEN: Pen = Pen::solid(Colour::BLUE, 1.2);
const GRAPH_NODE_PEN: Pen = Pen::solid(Colour::BLUE, 1.4);

/// Neighbouring fills overlap by this, or a hairline would show between them.
const SEAM: f64 = 0.3;
/// A segment or a point is widened by this, so that it can be seen.
const BAND: f64 = 1.6;
const NOTE_SIZE: f64 = 10.0;
/// A note is left out unless it has this much room to spare.
const NOTE_PADDING: f64 = 4.0;
const CORNER_RADIUS: f64 = 5.0;
const SECTOR_RADIUS: f64 = 3.5;
/// A row's ring holds its number, whose baseline is below the middle.
const ROW_RADIUS: f64 = 7.5;
const ROW_NUMBER_SIZE: f64 = 9.0;
const ROW_NUMBER_DROP: f64 = 3.2;
/// The corners of a port's triangle, ahead of the port and aside.
const PORT_TRIANGLE: [[f64; 2]; 3] = [[16.0, 0.0], [5.0, 5.0], [5.0, -5.0]];
/// A port's name stands this far ahead, and is then moved off the triangle.
const PORT_NAME_AHEAD: f64 = 14.0;
const BELOW_HORIZONTAL_PORT: [f64; 2] = [0.0, 15.0];
const BESIDE_VERTICAL_PORT: [f64; 2] = [-12.0, 3.5];

/// A stage of the method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The face and its chosen ports.
    Ports,
    /// What pruning removed.
    Pruning,
    /// The bend distances from the port at this position.
    Distances(usize),
    /// The sectors, with their bend vectors.
    Sectors,
    /// The sector graph over the sectors.
    SectorGraph,
    /// The subsectors and the critical corners.
    Subsectors,
    /// The rows and their graph, which the decomposition is of.
    Decomposition,
    /// The face with the answer in it.
    Result,
}

impl Picture {
    /// One stage in the face at this position. `None` if there is no such face or port.
    pub fn of_stage(explanation: &Explanation, face: usize, stage: Stage) -> Option<Self> {
        let answer = &explanation.answer;
        let face = explanation.faces.get(face)?;
        let drawing = answer.drawing.as_ref()?;
        if let Stage::Distances(port) = stage
            && port >= face.ports.len()
        {
            return None;
        }
        let corners = face.area.iter().flat_map(|rect| [rect.min(), rect.max()]);
        let page = Page::of(drawing, corners).enlarged();
        let mut painter = Painter::new(drawing, Some(answer));
        painter.page = page;
        let picture = Self {
            size: page.size(),
            title: format!("{stage:?}"),
            marks: Vec::new(),
        };
        let parts = match stage {
            Stage::Result => Parts::All,
            _ => Parts::Old,
        };

        let mut face_painter = FacePainter {
            picture,
            page,
            face,
        };
        face_painter.paint_below_drawing(stage);
        painter.paint_on(&mut face_painter.picture, parts);
        face_painter.paint_above_drawing(stage);
        Some(face_painter.picture)
    }
}

struct FacePainter<'a> {
    picture: Picture,
    page: Page,
    face: &'a FaceStages,
}

impl FacePainter<'_> {
    fn paint_below_drawing(&mut self, stage: Stage) {
        let face = self.face;
        match stage {
            Stage::Ports | Stage::Result => self.fill(&face.area, PALE_YELLOW),
            Stage::Pruning => {
                self.fill(&face.area, PRUNED_GREY);
                self.fill(&face.clean_area, PALE_YELLOW);
                self.outline(&face.clean_area, PRUNING_PEN);
            }
            Stage::Distances(port) => self.distances(port),
            Stage::Sectors | Stage::SectorGraph => {
                for index in painting_order(&sector_shapes(face)) {
                    self.sector(index);
                    if stage == Stage::Sectors {
                        let sector = &face.sectors[index];
                        self.note(&sector.shape, &joined(&sector.bend_vector, ","));
                    }
                }
            }
            Stage::Subsectors => {
                self.fill(&face.clean_area, PALE_BLUE);
                for shape in &face.subsectors {
                    self.outline(shape, SUBSECTOR_PEN);
                }
            }
            Stage::Decomposition => {
                self.fill(&face.clean_area, Colour::MIST);
                for row in painting_order(&row_shapes(face)) {
                    self.row(row);
                }
            }
        }
    }

    fn paint_above_drawing(&mut self, stage: Stage) {
        match stage {
            Stage::SectorGraph => self.sector_graph(),
            Stage::Decomposition => self.row_graph(),
            Stage::Subsectors => {
                for &corner in &self.face.critical_corners {
                    let ring = Shape::Circle(self.page.spot(corner), CORNER_RADIUS);
                    self.picture.stroke(ring, CORNER_PEN);
                }
            }
            _ => {}
        }
        match stage {
            Stage::Result => {}
            Stage::Distances(port) => self.port(port),
            _ => {
                for port in 0..self.face.ports.len() {
                    self.port(port);
                }
            }
        }
    }

    fn distances(&mut self, port: usize) {
        let face = self.face;
        let distances = face.sectors.iter().map(|sector| sector.bend_vector[port]);
        let greatest = distances.max().unwrap_or(0).max(1);
        for index in painting_order(&sector_shapes(face)) {
            let sector = &face.sectors[index];
            let distance = sector.bend_vector[port];
            let first = self.picture.marks.len();
            let is_ray = distance == 0 && is_thin(&sector.shape);
            if is_ray {
                self.fill(&sector.shape, Colour::VERMILION);
            } else {
                let depth = f64::from(distance) / f64::from(greatest);
                self.fill_beyond(&sector.shape, SEAM, shade(depth));
            }
            let tag = format!(" data-tip=\"bend distance {distance}\"");
            self.picture.tag_since(first, &tag);
            self.note(&sector.shape, &distance.to_string());
        }
    }

    fn sector(&mut self, index: usize) {
        let sector = &self.face.sectors[index];
        let (colour, kind) = match sector.dimension {
            Dimension::Area => (TINTS[index % TINTS.len()], "area"),
            Dimension::Segment => (Colour::GREY, "segment"),
            Dimension::Point => (Colour::INK, "point"),
        };
        let first = self.picture.marks.len();
        self.fill(&sector.shape, colour);
        let vector = joined(&sector.bend_vector, ",");
        let tip = format!("sector {}: {kind} with bend vector ({vector})", index + 1);
        let tag = format!(" data-sector=\"{index}\" data-tip=\"{tip}\"");
        self.picture.tag_since(first, &tag);
        // Tab stops once at each sector, not at each of its rectangles.
        if let Some(mark) = self.picture.marks.get_mut(first) {
            mark.tag += " tabindex=\"0\"";
        }
        self.outline(&sector.shape, BORDER_PEN);
    }

    fn row(&mut self, row: usize) {
        let shape = &self.face.rows[row];
        let colour = if is_thin(shape) {
            Colour::GREY
        } else {
            TINTS[row % TINTS.len()]
        };
        let first = self.picture.marks.len();
        self.fill(shape, colour);
        self.picture
            .tag_since(first, &format!(" data-row=\"{row}\""));
        self.outline(shape, BORDER_PEN);
    }

    fn sector_graph(&mut self) {
        let spots = self.middles(&sector_shapes(self.face));
        self.graph_edges(&spots, &self.face.sector_graph.edges);
        for spot in spots {
            self.graph_node(spot, SECTOR_RADIUS);
        }
    }

    fn row_graph(&mut self) {
        let spots = self.middles(&row_shapes(self.face));
        self.graph_edges(&spots, &self.face.row_graph.edges);
        for (row, [x, y]) in spots.into_iter().enumerate() {
            self.graph_node([x, y], ROW_RADIUS);
            let at = [x, y + ROW_NUMBER_DROP];
            let number = (row + 1).to_string();
            self.picture
                .write(at, &number, ROW_NUMBER_SIZE, Colour::INK, Align::Centre);
        }
    }

    fn middles(&self, shapes: &[&[Rect]]) -> Vec<Spot> {
        shapes
            .iter()
            .map(|shape| largest(shape, &self.page).middle)
            .collect()
    }

    fn graph_edges(&mut self, spots: &[Spot], edges: &[[usize; 2]]) {
        for &[a, b] in edges {
            let line = Shape::Line(vec![spots[a], spots[b]]);
            self.picture.stroke(line, GRAPH_EDGE_PEN);
        }
    }

    fn graph_node(&mut self, spot: Spot, radius: f64) {
        let ring = Shape::Circle(spot, radius);
        self.picture
            .add(ring, Some(GRAPH_NODE_PEN), Some(Colour::PAPER));
    }

    fn port(&mut self, index: usize) {
        let port = self.face.ports[index];
        let (direction, name_shift) = match port.side {
            Side::Left => ([-1.0, 0.0], BELOW_HORIZONTAL_PORT),
            Side::Right => ([1.0, 0.0], BELOW_HORIZONTAL_PORT),
            Side::Top => ([0.0, -1.0], BESIDE_VERTICAL_PORT),
            Side::Bottom => ([0.0, 1.0], BESIDE_VERTICAL_PORT),
        };
        let heading = Heading {
            from: self.page.spot(port.at),
            direction,
        };
        let corners = PORT_TRIANGLE.map(|[ahead, aside]| heading.at(ahead, aside));
        self.picture
            .fill(Shape::Polygon(corners.to_vec()), Colour::VERMILION);

        let [x, y] = heading.at(PORT_NAME_AHEAD, 0.0);
        let at = [x + name_shift[0], y + name_shift[1]];
        let name = format!("p{}", index + 1);
        self.picture
            .write(at, &name, NOTE_SIZE, Colour::VERMILION, Align::Centre);
    }

    fn fill(&mut self, shape: &[Rect], colour: Colour) {
        let margin = if is_thin(shape) { BAND } else { SEAM };
        self.fill_beyond(shape, margin, colour);
    }

    fn fill_beyond(&mut self, shape: &[Rect], margin: f64, colour: Colour) {
        for rect in shape {
            let low = self.page.spot(rect.min()).map(|at| at - margin);
            let high = self.page.spot(rect.max()).map(|at| at + margin);
            self.picture.fill(Shape::rectangle(low, high), colour);
        }
    }

    fn outline(&mut self, shape: &[Rect], pen: Pen) {
        for ends in outline(shape, &self.page) {
            self.picture.stroke(Shape::Line(ends.to_vec()), pen);
        }
    }

    fn note(&mut self, shape: &[Rect], text: &str) {
        let room = largest(shape, &self.page);
        let width = label::width(text) * NOTE_SIZE;
        if width + NOTE_PADDING < room.width && NOTE_SIZE + NOTE_PADDING < room.height {
            let [x, y] = room.middle;
            let at = [x, y + BASELINE_DROP * NOTE_SIZE];
            self.picture
                .write(at, text, NOTE_SIZE, Colour::INK, Align::Centre);
        }
    }
}

fn sector_shapes(face: &FaceStages) -> Vec<&[Rect]> {
    face.sectors
        .iter()
        .map(|sector| sector.shape.as_slice())
        .collect()
}

fn row_shapes(face: &FaceStages) -> Vec<&[Rect]> {
    face.rows.iter().map(Vec::as_slice).collect()
}

/// From the nearest at depth 0 to the farthest at depth 1.
fn shade(depth: f64) -> Colour {
    Colour(std::array::from_fn(|channel| {
        let near = f64::from(NEAREST.0[channel]);
        let far = f64::from(FARTHEST.0[channel]);
        (near + depth * (far - near)) as u8
    }))
}
