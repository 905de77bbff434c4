//! Pictures of the method's stages in one face.

use std::collections::BTreeMap;

use orthoext_model::{Drawing, Rect, Side};
use orthoext_stages::{Dimension, Explanation, FaceStages, Sector};

use crate::Picture;
use crate::label;
use crate::page::Page;
use crate::painter::Painter;
use crate::picture::{Colour, Pen, Shape, Spot};

/// Pale enough for text. Neighbours are told apart by their outlines too.
const TINTS: [[u8; 3]; 7] = [
    [0xfb, 0xe6, 0xbf],
    [0xcf, 0xe8, 0xf7],
    [0xc9, 0xea, 0xdc],
    [0xfa, 0xf6, 0xc4],
    [0xf0, 0xd9, 0xe6],
    [0xdc, 0xdc, 0xf3],
    [0xf6, 0xd6, 0xc3],
];
/// Neighbouring fills overlap by this, or a hairline would show between them.
const SEAM: f64 = 0.3;
const NOTE_SIZE: f64 = 10.0;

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
        let (answer, face) = (&explanation.answer, explanation.faces.get(face)?);
        let drawing: &Drawing = answer.drawing.as_ref()?;
        let mut painter = Painter::new(drawing, Some(answer));
        painter.page = Page::of(
            drawing,
            face.area.iter().flat_map(|rect| [rect.min(), rect.max()]),
        )
        .enlarged();
        let picture = Self {
            size: painter.page.size(),
            title: format!("{stage:?}"),
            marks: Vec::new(),
        };
        let mut easel = Easel {
            picture,
            page: painter.page,
            face,
        };
        easel.paint_below(stage)?;
        painter.paint_on(&mut easel.picture, stage == Stage::Result);
        easel.paint_above(stage);
        Some(easel.picture)
    }
}

pub(crate) fn vector(sector: &Sector) -> String {
    sector
        .bend_vector
        .iter()
        .map(u32::to_string)
        .collect::<Vec<_>>()
        .join(",")
}

struct Easel<'a> {
    picture: Picture,
    page: Page,
    face: &'a FaceStages,
}

impl Easel<'_> {
    fn paint_below(&mut self, stage: Stage) -> Option<()> {
        let face = self.face;
        match stage {
            Stage::Ports | Stage::Result => self.fill(&face.area, Colour(TINTS[3])),
            Stage::Pruning => {
                self.fill(&face.area, Colour([0xc4, 0xc8, 0xce]));
                self.fill(&face.clean_area, Colour(TINTS[3]));
                self.outline(&face.clean_area, Pen::dashed(Colour::VERMILION, 1.4));
            }
            Stage::Distances(port) => self.distances(face.ports.get(port).map(|_| port)?),
            Stage::Sectors | Stage::SectorGraph => self.sectors(stage == Stage::Sectors),
            Stage::Subsectors => {
                self.fill(&face.clean_area, Colour(TINTS[1]));
                face.subsectors
                    .iter()
                    .for_each(|shape| self.outline(shape, Pen::solid(Colour::BLUE, 0.7)));
            }
            Stage::Decomposition => {
                self.fill(&face.clean_area, Colour::MIST);
                for (row, shape) in by_thinness(face.rows.iter().enumerate(), |(_, shape)| shape) {
                    let first = self.picture.marks.len();
                    self.fill(
                        shape,
                        if is_thin(shape) {
                            Colour::GREY
                        } else {
                            Colour(TINTS[row % TINTS.len()])
                        },
                    );
                    self.picture
                        .tag_since(first, &format!(" data-row=\"{row}\""));
                    self.outline(shape, Pen::solid(Colour::GREY, 0.6));
                }
            }
        }
        Some(())
    }

    fn paint_above(&mut self, stage: Stage) {
        let face = self.face;
        match stage {
            Stage::SectorGraph => self.graph(
                &face
                    .sectors
                    .iter()
                    .map(|s| &s.shape[..])
                    .collect::<Vec<_>>(),
                &face.sector_graph.edges,
                false,
            ),
            Stage::Decomposition => self.graph(
                &face.rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                &face.row_graph.edges,
                true,
            ),
            Stage::Subsectors => {
                let ring = Some(Pen::solid(Colour::VERMILION, 2.0));
                face.critical_corners.iter().for_each(|&corner| {
                    self.picture
                        .add(Shape::Circle(self.page.spot(corner), 5.0), ring, None)
                });
            }
            _ => {}
        }
        let is_shown = |index: &usize| {
            if let Stage::Distances(port) = stage {
                port == *index
            } else {
                stage != Stage::Result
            }
        };
        (0..face.ports.len())
            .filter(is_shown)
            .for_each(|index| self.port(index));
    }

    /// A segment or a point is drawn as a band, so that it can be seen.
    fn fill(&mut self, shape: &[Rect], colour: Colour) {
        self.fill_beyond(shape, if is_thin(shape) { 1.6 } else { SEAM }, colour);
    }

    fn fill_beyond(&mut self, shape: &[Rect], margin: f64, colour: Colour) {
        for rect in shape {
            let [low, high] = [(rect.min(), -margin), (rect.max(), margin)]
                .map(|(corner, by)| self.page.spot(corner).map(|at| at + by));
            self.picture
                .add(Shape::rectangle(low, high), None, Some(colour));
        }
    }

    /// The sides of a shape's rectangles, less those parts that two of them share.
    fn outline(&mut self, shape: &[Rect], pen: Pen) {
        let mut lines: BTreeMap<(bool, u64), Vec<f64>> = BTreeMap::new();
        for rect in shape
            .iter()
            .filter(|rect| rect.width() > 0.0 && rect.height() > 0.0)
        {
            let ([left, top], [right, bottom]) =
                (self.page.spot(rect.min()), self.page.spot(rect.max()));
            for (is_upright, level, ends) in [
                (true, left, [top, bottom]),
                (true, right, [top, bottom]),
                (false, top, [left, right]),
                (false, bottom, [left, right]),
            ] {
                lines
                    .entry((is_upright, level.to_bits()))
                    .or_default()
                    .extend(ends);
            }
        }
        for ((is_upright, level), mut ends) in lines {
            ends.sort_by(f64::total_cmp);
            let spot = |along: &f64| {
                if is_upright {
                    [f64::from_bits(level), *along]
                } else {
                    [*along, f64::from_bits(level)]
                }
            };
            ends.chunks(2)
                .filter(|pair| pair[0] < pair[1])
                .for_each(|pair| {
                    self.picture.add(
                        Shape::Line(pair.iter().map(spot).collect()),
                        Some(pen),
                        None,
                    )
                });
        }
    }

    /// The middle and the size of a shape's largest rectangle.
    fn heart(&self, shape: &[Rect]) -> (Spot, [f64; 2]) {
        let size =
            |rect: &Rect| [rect.width(), rect.height()].map(|length| length * self.page.zoom);
        let weight = |rect: &&Rect| (size(rect)[0] + 1.0) * (size(rect)[1] + 1.0);
        let largest = shape.iter().max_by(|a, b| weight(a).total_cmp(&weight(b)));
        largest.map_or(Default::default(), |rect| {
            (self.page.spot(rect.center()), size(rect))
        })
    }

    fn note(&mut self, shape: &[Rect], text: &str) {
        let ([x, y], [width, height]) = self.heart(shape);
        if label::width(text) * NOTE_SIZE + 4.0 < width && NOTE_SIZE + 4.0 < height {
            self.picture.write(
                [x, y + 0.35 * NOTE_SIZE],
                text,
                NOTE_SIZE,
                Colour::INK,
                true,
            );
        }
    }

    fn distances(&mut self, port: usize) {
        let greatest = self
            .face
            .sectors
            .iter()
            .map(|sector| sector.bend_vector[port])
            .max()
            .unwrap_or(0)
            .max(1);
        for sector in by_thinness(self.face.sectors.iter(), |sector| &sector.shape) {
            let (distance, first) = (sector.bend_vector[port], self.picture.marks.len());
            let depth = f64::from(distance) / f64::from(greatest);
            let shade = Colour(
                [(255.0, 110.0), (250.0, 165.0), (225.0, 215.0)]
                    .map(|(near, far): (f64, f64)| (near + depth * (far - near)) as u8),
            );
            match distance == 0 && is_thin(&sector.shape) {
                true => self.fill(&sector.shape, Colour::VERMILION),
                false => self.fill_beyond(&sector.shape, SEAM, shade),
            }
            self.picture
                .tag_since(first, &format!(" data-tip=\"bend distance {distance}\""));
            self.note(&sector.shape, &distance.to_string());
        }
    }

    fn sectors(&mut self, has_vectors: bool) {
        for (index, sector) in by_thinness(self.face.sectors.iter().enumerate(), |(_, sector)| {
            &sector.shape
        }) {
            let (colour, kind) = match sector.dimension {
                Dimension::Area => (Colour(TINTS[index % TINTS.len()]), "area"),
                Dimension::Segment => (Colour::GREY, "segment"),
                Dimension::Point => (Colour::INK, "point"),
            };
            let first = self.picture.marks.len();
            self.fill(&sector.shape, colour);
            let tag = format!(
                " data-sector=\"{index}\" data-tip=\"sector {}: {kind} with bend vector ({})\"",
                index + 1,
                vector(sector)
            );
            self.picture.tag_since(first, &tag);
            self.picture
                .marks
                .get_mut(first)
                .into_iter()
                .for_each(|mark| mark.tag += " tabindex=\"0\"");
            self.outline(&sector.shape, Pen::solid(Colour::GREY, 0.6));
            has_vectors.then(|| self.note(&sector.shape, &vector(sector)));
        }
    }

    fn graph(&mut self, shapes: &[&[Rect]], edges: &[[usize; 2]], is_numbered: bool) {
        let spots: Vec<Spot> = shapes.iter().map(|shape| self.heart(shape).0).collect();
        edges.iter().for_each(|ends| {
            self.picture.add(
                Shape::Line(ends.map(|end| spots[end]).into()),
                Some(Pen::solid(Colour::BLUE, 1.2)),
                None,
            )
        });
        for (index, &[x, y]) in spots.iter().enumerate() {
            self.picture.add(
                Shape::Circle([x, y], if is_numbered { 7.5 } else { 3.5 }),
                Some(Pen::solid(Colour::BLUE, 1.4)),
                Some(Colour::PAPER),
            );
            is_numbered.then(|| {
                self.picture.write(
                    [x, y + 3.2],
                    &(index + 1).to_string(),
                    9.0,
                    Colour::INK,
                    true,
                )
            });
        }
    }

    fn port(&mut self, index: usize) {
        let port = self.face.ports[index];
        let ([x, y], [dx, dy]) = (
            self.page.spot(port.at),
            match port.side {
                Side::Left => [-1.0, 0.0],
                Side::Right => [1.0, 0.0],
                Side::Top => [0.0, -1.0],
                Side::Bottom => [0.0, 1.0],
            },
        );
        let at =
            |ahead: f64, aside: f64| [x + ahead * dx - aside * dy, y + ahead * dy + aside * dx];
        self.picture.add(
            Shape::Polygon(vec![at(16.0, 0.0), at(5.0, 5.0), at(5.0, -5.0)]),
            None,
            Some(Colour::VERMILION),
        );
        self.picture.write(
            [
                x + 14.0 * dx - 12.0 * dy.abs(),
                y + 14.0 * dy + 15.0 * dx.abs() + 3.5 * dy.abs(),
            ],
            &format!("p{}", index + 1),
            NOTE_SIZE,
            Colour::VERMILION,
            true,
        );
    }
}

fn is_thin(shape: &[Rect]) -> bool {
    shape
        .iter()
        .all(|rect| rect.width() == 0.0 || rect.height() == 0.0)
}

/// Areas first and points last, so that nothing is painted over.
fn by_thinness<T>(items: impl Iterator<Item = T>, shape: impl Fn(&T) -> &Vec<Rect>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_by_key(|item| {
        (
            is_thin(shape(item)),
            shape(item).iter().all(|rect| rect.min() == rect.max()),
        )
    });
    items
}
