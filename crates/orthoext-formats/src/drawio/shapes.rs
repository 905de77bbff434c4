//! The outlines of draw.io's shapes. The proportions and the default sizes are draw.io's.

use orthoext_model::Coord;

use super::cell::{Cell, rotated};
use super::contour::Contour;

/// Stencils that fill their bounding box, by the start of their names.
const SQUARE_STENCILS: [&str; 11] = [
    "mxgraph.archimate3.application",
    "mxgraph.aws4.group",
    "mxgraph.aws4.productIcon",
    "mxgraph.aws4.resourceIcon",
    "mxgraph.basic.rect",
    "mxgraph.bpmn.task",
    "mxgraph.cisco19.rect",
    "mxgraph.flowchart.internal_storage",
    "mxgraph.flowchart.predefined_process",
    "mxgraph.flowchart.process",
    "mxgraph.mockup.containers",
];
/// The default `arcSize` as a percentage of the shorter side, and as a diameter.
const RELATIVE_ARC: f64 = 15.0;
const ABSOLUTE_ARC: f64 = 20.0;
/// The default `size` of a slanted side, with `fixedSize`.
const FIXED_SLANT: f64 = 20.0;

/// What a cell is drawn as.
pub(super) fn name<'a>(cell: Cell<'a>) -> &'a str {
    match cell.get("shape") {
        None | Some("label" | "rect" | "rectangle") => "rectangle",
        Some(name) => name,
    }
}

/// Whether a cell is a stencil or a picture, of which only draw.io knows where in its box it has ink.
pub(super) fn is_unknown(cell: Cell) -> bool {
    let name = name(cell);
    let is_drawn_elsewhere = name == "image" || name.contains(['.', '(']);
    is_drawn_elsewhere
        && !SQUARE_STENCILS
            .iter()
            .any(|square| name.starts_with(square))
        && upright_contour(cell, 1.0, 1.0).is_none()
}

/// The outline from the shape's centre, unless it is unknown. The size is that before any rotation.
pub(super) fn contour(cell: Cell, size: [f64; 2]) -> Option<Contour> {
    if is_unknown(cell) {
        return None;
    }
    let turn = Turn::of(cell, size);
    let (w, h) = turn.size.x_y();
    let upright = upright_contour(cell, w, h).unwrap_or_else(|| rectangle(cell, w, h));
    Some(upright.mapped(|point| turn.applied_to(point)))
}

/// How a shape is mirrored and then turned.
pub(super) struct Turn {
    /// Its size when it faces east, as it is defined.
    pub(super) size: Coord,
    signs: Coord,
    degrees: f64,
}

impl Turn {
    pub(super) fn of(cell: Cell, mut size: [f64; 2]) -> Self {
        let direction = cell.get("direction");
        let facing = match direction {
            Some("south") => 90.0,
            Some("west") => 180.0,
            Some("north") => 270.0,
            _ => 0.0,
        };
        let mut signs = ["flipH", "flipV"].map(|key| if cell.is_set(key) { -1.0 } else { 1.0 });
        if matches!(direction, Some("south" | "north")) {
            size.reverse();
            signs.reverse();
        }
        Self {
            size: size.into(),
            signs: signs.into(),
            degrees: facing + cell.number("rotation").unwrap_or(0.0),
        }
    }

    /// Takes a point from the corner of the shape as it is defined, and gives it from the centre as it is shown.
    pub(super) fn applied_to(&self, point: Coord) -> Coord {
        let x = self.signs.x * (point.x - self.size.x / 2.0);
        let y = self.signs.y * (point.y - self.size.y / 2.0);
        rotated(Coord { x, y }, self.degrees)
    }
}

fn rectangle(cell: Cell, w: f64, h: f64) -> Contour {
    let arc = cell.number("arcSize");
    let radius = if name(cell).starts_with("mxgraph.bpmn.task") {
        cell.number("size").unwrap_or(ABSOLUTE_ARC / 2.0)
    } else if !cell.is_set("rounded") {
        0.0
    } else if cell.is_set("absoluteArcSize") {
        arc.unwrap_or(ABSOLUTE_ARC) / 2.0
    } else if name(cell) == "swimlane" {
        // A lane's corners go by three times its header.
        3.0 * cell.number("startSize").unwrap_or(0.0) * arc.unwrap_or(RELATIVE_ARC) / 100.0
    } else {
        w.min(h) * arc.unwrap_or(RELATIVE_ARC) / 100.0
    };
    round_box(w, h, radius, radius)
}

fn round_box(w: f64, h: f64, x_radius: f64, y_radius: f64) -> Contour {
    let radii = (
        x_radius.min(w / 2.0).max(0.0),
        y_radius.min(h / 2.0).max(0.0),
    );
    Contour::rounded_box((w, h).into(), radii.into())
}

/// From the top left corner. It is `None` for any shape that is not known to differ from a rectangle.
fn upright_contour(cell: Cell, w: f64, h: f64) -> Option<Contour> {
    let name = match name(cell) {
        "mxgraph.flowchart.decision" => "rhombus",
        "mxgraph.flowchart.start_1" | "mxgraph.flowchart.start_2" => "ellipse",
        "mxgraph.flowchart.on-page_reference" => "ellipse",
        "mxgraph.flowchart.document2" => "document",
        "doubleEllipse" | "orEllipse" | "sumEllipse" | "lineEllipse" | "endState" => "ellipse",
        "startState" | "umlEntity" | "tapeData" => "ellipse",
        name if name.starts_with("mxgraph.bpmn.") => match cell.get("perimeter") {
            Some("ellipsePerimeter") => "ellipse",
            Some("rhombusPerimeter") => "rhombus",
            _ => name,
        },
        name => name,
    };
    if let Some(polygon) = polygon(name, cell, w, h) {
        let reach = cell.number("arcSize").unwrap_or(ABSOLUTE_ARC) / 2.0;
        return Some(if cell.is_set("rounded") && reach > 0.0 {
            polygon.with_round_corners(reach)
        } else {
            polygon
        });
    }
    let size = cell.number("size");
    let stretched = |unit: Contour| unit.mapped(|point| (point.x * w, point.y * h).into());
    Some(match name {
        // A state's dot stands back from its box.
        "ellipse" if matches!(cell.get("shape"), Some("startState")) => {
            let inset = 4.0_f64.min(w / 5.0).min(h / 5.0);
            let dot = round_box(w - 2.0 * inset, h - 2.0 * inset, w, h);
            dot.mapped(|point| point + (inset, inset).into())
        }
        "ellipse" => round_box(w, h, w, h),
        "mxgraph.flowchart.terminator" => round_box(w, h, 0.31 * w, h),
        "mxgraph.flowchart.database" => round_box(w, h, w, h / 6.0),
        "cylinder2" | "cylinder3" => round_box(w, h, w, size.unwrap_or(15.0)),
        "cylinder" => drum(w, h, size.map_or((h / 5.0).min(40.0), |share| share * h)),
        "datastore" => drum(w, h, h / 8.0),
        "document" => stretched(document(size.unwrap_or(0.3))),
        "cloud" => stretched(cloud()),
        "actor" => stretched(bust()),
        "umlActor" => stretched(stick_figure()),
        _ => return None,
    })
}

fn polygon(name: &str, cell: Cell, w: f64, h: f64) -> Option<Contour> {
    let size = cell.number("size");
    let slant = |usual_share: f64| {
        let length = match cell.get("fixedSize") {
            None | Some("0") => w * size.unwrap_or(usual_share),
            Some(_) => size.unwrap_or(FIXED_SLANT),
        };
        length.min(w).max(0.0)
    };
    let cut = |usual: f64| size.unwrap_or(usual).min(w).min(h).max(0.0);
    let (centre, middle) = (w / 2.0, h / 2.0);
    let corners: &[(f64, f64)] = match name {
        "rhombus" => &[(centre, 0.0), (w, middle), (centre, h), (0.0, middle)],
        "triangle" => &[(0.0, 0.0), (w, middle), (0.0, h)],
        "line" => &[(0.0, middle), (w, middle)],
        "hexagon" => {
            let s = slant(0.25).min(centre);
            &[
                (s, 0.0),
                (w - s, 0.0),
                (w, middle),
                (w - s, h),
                (s, h),
                (0.0, middle),
            ]
        }
        "parallelogram" => {
            let s = slant(0.2);
            &[(s, 0.0), (w, 0.0), (w - s, h), (0.0, h)]
        }
        "trapezoid" => {
            let s = slant(0.2).min(centre);
            &[(s, 0.0), (w - s, 0.0), (w, h), (0.0, h)]
        }
        "step" => {
            let s = slant(0.2);
            &[
                (0.0, 0.0),
                (w - s, 0.0),
                (w, middle),
                (w - s, h),
                (0.0, h),
                (s, middle),
            ]
        }
        "card" => {
            let s = cut(30.0);
            &[(s, 0.0), (w, 0.0), (w, h), (0.0, h), (0.0, s)]
        }
        "note" | "note2" => {
            let s = cut(30.0);
            &[(0.0, 0.0), (w - s, 0.0), (w, s), (w, h), (0.0, h)]
        }
        "cube" => {
            let s = cut(20.0);
            &[
                (0.0, 0.0),
                (w - s, 0.0),
                (w, s),
                (w, h),
                (s, h),
                (0.0, h - s),
            ]
        }
        "manualInput" => &[(0.0, cut(30.0)), (w, 0.0), (w, h), (0.0, h)],
        "offPageConnector" => {
            let shoulder = h * (1.0 - size.unwrap_or(0.375));
            &[
                (0.0, 0.0),
                (w, 0.0),
                (w, shoulder),
                (centre, h),
                (0.0, shoulder),
            ]
        }
        _ => return None,
    };
    Some(Contour::polygon(corners))
}

/// A cylinder whose caps are as high as `cap`.
fn drum(w: f64, h: f64, cap: f64) -> Contour {
    let bulge = cap / 3.0;
    Contour::default()
        .moved_to((0.0, cap))
        .curve(&[(0.0, -bulge), (w, -bulge), (w, cap)])
        .line_to((w, h - cap))
        .curve(&[(w, h + bulge), (0.0, h + bulge), (0.0, h - cap)])
        .line_to((0.0, cap))
}

// The rest fill the unit square.

fn document(wave: f64) -> Contour {
    let level = 1.0 - wave / 2.0;
    let swing = 0.9 * wave;
    Contour::default()
        .line_to((1.0, 0.0))
        .line_to((1.0, level))
        .curve(&[(0.75, level - swing), (0.5, level)])
        .curve(&[(0.25, level + swing), (0.0, level)])
        .line_to((0.0, 0.0))
}

fn cloud() -> Contour {
    Contour::default()
        .moved_to((0.25, 0.25))
        .curve(&[(0.05, 0.25), (0.0, 0.5), (0.16, 0.55)])
        .curve(&[(0.0, 0.66), (0.18, 0.9), (0.31, 0.8)])
        .curve(&[(0.4, 1.0), (0.7, 1.0), (0.8, 0.8)])
        .curve(&[(1.0, 0.8), (1.0, 0.6), (0.875, 0.5)])
        .curve(&[(1.0, 0.3), (0.8, 0.1), (0.625, 0.2)])
        .curve(&[(0.5, 0.05), (0.3, 0.05), (0.25, 0.25)])
}

fn bust() -> Contour {
    let neck = (0.5, 0.4);
    Contour::default()
        .moved_to((0.0, 1.0))
        .curve(&[(0.0, 0.6), (0.0, 0.4), neck])
        .curve(&[(1.0 / 6.0, 0.4), (1.0 / 6.0, 0.0), (0.5, 0.0)])
        .curve(&[(5.0 / 6.0, 0.0), (5.0 / 6.0, 0.4), neck])
        .curve(&[(1.0, 0.4), (1.0, 0.6), (1.0, 1.0)])
        .line_to((0.0, 1.0))
}

fn stick_figure() -> Contour {
    let hips = (0.5, 2.0 / 3.0);
    let head = round_box(0.5, 0.25, 0.5, 0.25).mapped(|point| point + (0.25, 0.0).into());
    head.moved_to((0.5, 0.25))
        .line_to(hips)
        .moved_to((0.0, 1.0 / 3.0))
        .line_to((1.0, 1.0 / 3.0))
        .moved_to((0.0, 1.0))
        .line_to(hips)
        .line_to((1.0, 1.0))
}
