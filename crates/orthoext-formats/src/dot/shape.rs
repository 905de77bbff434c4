//! Graphviz's shapes: how large each must be for a label, and where its outline runs.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2, TAU};

use orthoext_model::{Coord, Size};

use super::attributes::Attributes;
use crate::rects::length;

/// Between two peripheries, in points.
const PERIPHERY_GAP: f64 = 4.0;
/// A polygon with more sides than this is as good as an ellipse.
const MOST_SIDES: f64 = 120.0;
/// Graphviz takes no skew or distortion below its negative. As much above is a slip too.
const LARGEST_DISTORTION: f64 = 100.0;
/// How far from a corner its rounding begins, in points, unless that is more than a third of a side.
const ROUNDING: f64 = 12.0;
/// A cylinder is this much higher than its label, and each of its caps takes this share of its height.
const CYLINDER_HEIGHT: f64 = 1.375;
const CYLINDER_CAP: f64 = 1.0 / 11.0;
/// Of a regular pentagram: its inner radius as a share of the outer, and its height as a share of its width.
const STAR_WAIST: f64 = 0.381_966;
const STAR_ASPECT: f64 = 0.951_057;
/// A star is this many times as wide as its label, or this many times as wide as that is high, if that is more.
const STAR_PER_WIDTH: f64 = 2.618_034;
const STAR_PER_HEIGHT: f64 = 4.454_065;
/// The straight pieces that stand for a quarter of an ellipse in a polygon.
const ARC_PIECES: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    /// Also the shapes that fill most of their box, such as a note or a folder, and unknown ones.
    Box,
    /// Nothing but its label. It has no margin and no least size.
    Plain,
    Record,
    Point,
    Ellipse,
    Cylinder,
    Star,
    Polygon(Polygon),
}

/// A regular polygon that stands on a side, and is then deformed and turned.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Polygon {
    sides: u32,
    /// Anticlockwise, in degrees.
    orientation: f64,
    /// Widens the top and narrows the bottom.
    distortion: f64,
    /// Shifts the top to the right.
    skew: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) form: Form,
    /// As wide as it is high.
    pub(super) is_regular: bool,
    pub(super) peripheries: f64,
    is_rounded: bool,
}

impl Shape {
    pub(super) fn of(attributes: &Attributes) -> Self {
        let name = attributes.text("shape").unwrap_or("ellipse");
        let peripheries = match name {
            "plain" | "plaintext" | "none" => 0.0,
            "doublecircle" | "doubleoctagon" => 2.0,
            "tripleoctagon" => 3.0,
            _ => 1.0,
        };
        let is_count = |count: &f64| (0.0..=MOST_SIDES).contains(count);
        let stated = attributes.decimal("peripheries").filter(is_count);
        Self {
            form: form(name, attributes),
            is_regular: name.ends_with("circle")
                || name.ends_with("square")
                || name == "point"
                || attributes.is_true("regular"),
            peripheries: stated.map_or(peripheries, f64::floor),
            is_rounded: name == "Mrecord" || attributes.has_style("rounded"),
        }
    }

    /// The `width` and `height` that hold a label with its margin, and are no less than `least`.
    pub(super) fn round(self, label: Size, least: Size) -> Size {
        let needed = match self.form {
            Form::Box | Form::Plain | Form::Record => label,
            Form::Point => least,
            Form::Ellipse => ellipse_round(label, least.height),
            Form::Cylinder => scaled(label, [1.0, CYLINDER_HEIGHT]),
            Form::Star => {
                let width = (STAR_PER_WIDTH * label.width).max(STAR_PER_HEIGHT * label.height);
                let height = STAR_ASPECT * width;
                Size { width, height }
            }
            // The ellipse touches the middle of each side.
            Form::Polygon(polygon) => {
                let factor = 1.0 / libm::cos(PI / f64::from(polygon.sides));
                scaled(ellipse_round(label, least.height), [factor; 2])
            }
        };
        self.proportioned(Size {
            width: needed.width.max(least.width),
            height: needed.height.max(least.height),
        })
    }

    /// The least size that is no smaller, and has the proportions that the shape insists on.
    pub(super) fn proportioned(self, size: Size) -> Size {
        let aspect = match self.form {
            Form::Star => STAR_ASPECT,
            Form::Record => return size,
            _ if self.is_regular => 1.0,
            _ => return size,
        };
        Size {
            width: size.width.max(size.height / aspect),
            height: size.height.max(size.width * aspect),
        }
    }

    /// What is drawn for a `width` and a `height`. Further peripheries lie outside them, and so may a slanted side.
    pub(super) fn drawn(self, stated: Size) -> Size {
        let Size { width, height } = scaled(stated, self.overhang());
        Size {
            width: width + self.rings(),
            height: height + self.rings(),
        }
    }

    /// The inverse of [`drawn`](Self::drawn).
    pub(super) fn stated(self, drawn: Size) -> Size {
        let [x, y] = self.overhang();
        Size {
            width: (drawn.width - self.rings()).max(0.0) / x,
            height: (drawn.height - self.rings()).max(0.0) / y,
        }
    }

    fn rings(self) -> f64 {
        match self.form {
            Form::Record => 0.0,
            _ => 2.0 * PERIPHERY_GAP * (self.peripheries - 1.0).max(0.0),
        }
    }

    fn overhang(self) -> [f64; 2] {
        match self.form {
            Form::Polygon(polygon) if polygon.skew != 0.0 || polygon.distortion != 0.0 => {
                reach(&polygon.corners()).map(|reach| reach.max(1.0))
            }
            _ => [1.0; 2],
        }
    }

    /// The outline of a node of this size, from its centre and with y downwards.
    pub(super) fn outline(self, size: Size) -> Vec<Coord> {
        let half = Coord::from([size.width, size.height]) / 2.0;
        let corners = match self.form {
            Form::Ellipse | Form::Point => return with_round_corners(half, half),
            Form::Cylinder => {
                let y = CYLINDER_CAP * size.height;
                return with_round_corners(half, Coord { y, ..half });
            }
            Form::Box | Form::Plain | Form::Record => rectangle(half),
            Form::Star => filling(star(), half),
            Form::Polygon(polygon) => filling(polygon.corners(), half),
        };
        if self.is_rounded && self.peripheries > 0.0 {
            rounded(&corners)
        } else {
            corners
        }
    }
}

fn form(name: &str, attributes: &Attributes) -> Form {
    let number = |key: &str| attributes.decimal(key).unwrap_or(0.0);
    let deformation = |key: &str| number(key).clamp(-LARGEST_DISTORTION, LARGEST_DISTORTION);
    let mut polygon = Polygon {
        sides: 4,
        orientation: number("orientation"),
        distortion: 0.0,
        skew: 0.0,
    };
    let upright = name.strip_prefix("inv").unwrap_or(name);
    if upright != name {
        polygon.orientation += 180.0;
    }
    match upright {
        "plain" => return Form::Plain,
        "record" | "Mrecord" => return Form::Record,
        "point" => return Form::Point,
        "ellipse" | "oval" | "circle" | "doublecircle" | "Mcircle" => return Form::Ellipse,
        "cylinder" => return Form::Cylinder,
        "star" => return Form::Star,
        "triangle" => polygon.sides = 3,
        "diamond" | "Mdiamond" => polygon.orientation += 45.0,
        "trapezium" => polygon.distortion = -0.4,
        "parallelogram" => polygon.skew = 0.6,
        "pentagon" => polygon.sides = 5,
        "house" => {
            polygon.sides = 5;
            polygon.distortion = -0.64;
        }
        "hexagon" => polygon.sides = 6,
        "septagon" => polygon.sides = 7,
        "octagon" | "doubleoctagon" | "tripleoctagon" => polygon.sides = 8,
        "egg" => {
            polygon.sides = MOST_SIDES as u32;
            polygon.distortion = -0.3;
        }
        "polygon" => {
            let sides = attributes.decimal("sides").unwrap_or(4.0);
            polygon.sides = if sides < 3.0 {
                MOST_SIDES
            } else {
                sides.min(MOST_SIDES)
            } as u32;
            polygon.distortion = deformation("distortion");
            polygon.skew = deformation("skew");
        }
        _ => {}
    }
    let is_upright = polygon.orientation % 90.0 == 0.0;
    if polygon.sides == 4 && is_upright && polygon.distortion == 0.0 && polygon.skew == 0.0 {
        Form::Box
    } else {
        Form::Polygon(polygon)
    }
}

impl Polygon {
    /// Before it is deformed, they lie on the unit circle. Here y points up.
    fn corners(self) -> Vec<Coord> {
        let sector = TAU / f64::from(self.sides);
        let widening = libm::hypot(self.distortion.abs() + self.skew.abs(), 1.0);
        let taper = self.distortion / (SQRT_2 * libm::cos(sector / 2.0));
        let (sin, cos) = libm::sincos(self.orientation.to_radians());
        let mut corners = Vec::new();
        for index in 0..self.sides {
            let (y, x) = libm::sincos(sector * (f64::from(index) + 0.5) - FRAC_PI_2);
            let x = x * (widening + taper * y) + self.skew * y / 2.0;
            corners.push(Coord::from([x * cos - y * sin, x * sin + y * cos]));
        }
        corners
    }
}

/// An ellipse through the corners of a label. If it has height to spare, it need not be as wide.
fn ellipse_round(label: Size, height: f64) -> Size {
    if height > SQRT_2 * label.height {
        let filled = label.height / height;
        scaled(label, [1.0 / (1.0 - filled * filled).sqrt(), 1.0])
    } else {
        scaled(label, [SQRT_2; 2])
    }
}

fn scaled(size: Size, [x, y]: [f64; 2]) -> Size {
    Size {
        width: size.width * x,
        height: size.height * y,
    }
}

/// How far the corners are from the origin, along x and along y.
fn reach(corners: &[Coord]) -> [f64; 2] {
    let mut reach = [0.0_f64; 2];
    for corner in corners {
        reach = [reach[0].max(corner.x.abs()), reach[1].max(corner.y.abs())];
    }
    reach
}

/// Stretches a polygon about the origin until it meets its box, and turns y downwards.
fn filling(mut corners: Vec<Coord>, half: Coord) -> Vec<Coord> {
    let [x, y] = reach(&corners);
    for corner in &mut corners {
        corner.x *= half.x / x;
        corner.y *= -half.y / y;
    }
    corners
}

pub(super) fn rectangle(half: Coord) -> Vec<Coord> {
    let mirrored = Coord { x: -half.x, ..half };
    vec![half, mirrored, -half, -mirrored]
}

/// With y upwards, and the middle of its box at the origin.
fn star() -> Vec<Coord> {
    const CORNERS: u32 = 10;
    let sector = TAU / f64::from(CORNERS);
    let middle = (1.0 - libm::cos(sector)) / 2.0;
    let mut corners = Vec::new();
    for index in 0..CORNERS {
        let radius = if index % 2 == 0 { 1.0 } else { STAR_WAIST };
        let (x, y) = libm::sincos(sector * f64::from(index));
        corners.push(Coord::from([radius * x, radius * y - middle]));
    }
    corners
}

/// A box whose corners are quarters of an ellipse with these radii.
fn with_round_corners(half: Coord, radii: Coord) -> Vec<Coord> {
    // These curves are long, so they need more pieces than a rounded corner.
    const PIECES: u32 = 8 * ARC_PIECES;
    let mut points = Vec::new();
    for (quarter, centre) in (0..).zip(rectangle(half - radii)) {
        for piece in 0..=PIECES {
            let turns = f64::from(quarter) + f64::from(piece) / f64::from(PIECES);
            let (y, x) = libm::sincos(turns * FRAC_PI_2);
            points.push(centre + Coord::from([radii.x * x, radii.y * y]));
        }
    }
    points
}

/// Each corner becomes a cubic curve, whose inner control points are halfway to it.
fn rounded(corners: &[Coord]) -> Vec<Coord> {
    let count = corners.len();
    let step = |from: usize, to: usize| corners[to % count] - corners[from];
    let thirds = (0..count).map(|index| length(step(index, index + 1)) / 3.0);
    let rounding = thirds.fold(ROUNDING, f64::min);
    if rounding <= 0.0 {
        return corners.to_vec();
    }
    let mut points = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        let [back, on] = [index + count - 1, index + 1]
            .map(|other| step(index, other) * (rounding / length(step(index, other))));
        for piece in 0..=ARC_PIECES {
            let t = f64::from(piece) / f64::from(ARC_PIECES);
            let weight = |t: f64| t * t * (t + 1.5 * (1.0 - t));
            points.push(corner + back * weight(1.0 - t) + on * weight(t));
        }
    }
    points
}

/// How far a ray runs from a point, in the direction of an axis, until it meets an outline. It may miss.
///
/// ```text
///   +----/\----+
///   |  /    \x<o------     o  the point, on the bounding box
///   |<        >|           x  where it meets the outline
/// ```
pub(super) fn depth(outline: &[Coord], from: Coord, direction: Coord) -> Option<f64> {
    /// A point on the outline may be behind it by rounding.
    const BEHIND: f64 = -1e-6;
    let along = |at: Coord| (at.x - from.x) * direction.x + (at.y - from.y) * direction.y;
    let aside = |at: Coord| (at.x - from.x) * direction.y - (at.y - from.y) * direction.x;
    let mut depths = Vec::new();
    for (&a, &b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        if aside(a) != aside(b) && aside(a) * aside(b) <= 0.0 {
            let share = aside(a) / (aside(a) - aside(b));
            depths.push(along(a + (b - a) * share));
        }
    }
    depths.retain(|&depth| depth >= BEHIND);
    depths.into_iter().reduce(f64::min)
}
