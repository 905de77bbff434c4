//! The lines round shapes on which edges end. All points count from the shape's centre.

use orthoext_model::{Coord, Rect};

use super::axis::Axis;
use crate::drawio::cell::Cell;
use crate::rects::distance;

// draw.io's defaults.
const LIFELINE_HEAD: f64 = 40.0;
const CALLOUT_TAIL: f64 = 30.0;
const FIXED_SLANT: f64 = 20.0;
const SLANT_SHARE: f64 = 0.2;
const HEXAGON_SLANT_SHARE: f64 = 0.25;
/// A line that misses a side by this share of their lengths still meets it.
const GRAZING: f64 = 1e-6;

/// Where an edge from `next` meets the perimeter of an upright shape that extends `half` either way.
pub(super) fn meet(cell: Cell, half: Coord, next: Coord, is_along_axes: bool) -> Coord {
    let sight = Sight {
        half,
        next,
        is_along_axes,
    };
    if half == Coord::zero() {
        return half;
    }
    let met = match cell.get("perimeter").unwrap_or("rectanglePerimeter") {
        "rectanglePerimeter" => Some(sight.rectangle()),
        "orthogonalPerimeter" => Some(
            Sight {
                is_along_axes: true,
                ..sight
            }
            .rectangle(),
        ),
        "ellipsePerimeter" => Some(sight.ellipse()),
        "rhombusPerimeter" => sight.rhombus(),
        "trianglePerimeter" => sight.triangle(cell),
        "calloutPerimeter" => Some(sight.callout(cell)),
        "lifelinePerimeter" => {
            let head = lifeline_head(cell);
            Some(Coord::from((0.0, next.y.max(head - half.y).min(half.y))))
        }
        "backbonePerimeter" => Some(sight.backbone(cell)),
        name => slanted_outline(name, cell, half).and_then(|corners| sight.polygon(&corners)),
    };
    met.unwrap_or_default()
}

/// The height of the box at the top of a lifeline.
pub(super) fn lifeline_head(cell: Cell) -> f64 {
    cell.number("size").unwrap_or(LIFELINE_HEAD)
}

/// A shape's bounds, as the next point of an edge sees them.
#[derive(Clone, Copy)]
struct Sight {
    half: Coord,
    next: Coord,
    is_along_axes: bool,
}

impl Sight {
    /// Whether the edge is to stay level with `next` on this axis.
    fn keeps(self, axis: Axis) -> bool {
        self.is_along_axes && axis.of(self.next).abs() <= axis.of(self.half)
    }

    fn nearest_in_bounds(self) -> Coord {
        Coord {
            x: self.next.x.max(-self.half.x).min(self.half.x),
            y: self.next.y.max(-self.half.y).min(self.half.y),
        }
    }

    fn rectangle(self) -> Coord {
        let Self { half, next, .. } = self;
        let is_inside = self.nearest_in_bounds() == next;
        if self.is_along_axes && !is_inside {
            return self.nearest_in_bounds();
        }
        let mut met = if next == Coord::zero() {
            Coord::from((half.x, 0.0))
        } else if next.y == 0.0 || next.x.abs() * half.y > next.y.abs() * half.x {
            Coord::from((half.x.copysign(next.x), next.y * half.x / next.x.abs()))
        } else {
            Coord::from((next.x * half.y / next.y.abs(), half.y.copysign(next.y)))
        };
        if self.is_along_axes {
            met.x = next.x;
        }
        met
    }

    fn ellipse(self) -> Coord {
        let Self { half, next, .. } = self;
        let reach = |aside: f64| (1.0 - aside * aside).max(0.0).sqrt();
        // From inside the bounds, draw.io always goes to the right or downwards.
        let sign = |at: f64, half: f64| if at <= -half { -1.0 } else { 1.0 };
        if half.x == 0.0 || half.y == 0.0 || (next.x.abs() < 1.0 && next.y.abs() < 1.0) {
            self.nearest_in_bounds()
        } else if self.keeps(Axis::Vertical) && next.x.abs() >= 1.0 {
            Coord::from((
                sign(next.x, half.x) * half.x * reach(next.y / half.y),
                next.y,
            ))
        } else if self.keeps(Axis::Horizontal) && next.x.abs() >= 1.0 {
            Coord::from((
                next.x,
                sign(next.y, half.y) * half.y * reach(next.x / half.x),
            ))
        } else if self.keeps(Axis::Horizontal) {
            Coord::from((next.x, half.y.copysign(next.y)))
        } else {
            next / libm::hypot(next.x / half.x, next.y / half.y)
        }
    }

    fn rhombus(self) -> Option<Coord> {
        let Self { half, next, .. } = self;
        if next.x == 0.0 {
            Some(Coord::from((0.0, half.y.copysign(next.y))))
        } else if next.y == 0.0 {
            Some(Coord::from((half.x.copysign(next.x), 0.0)))
        } else {
            self.polygon(
                &[(0.0, -half.y), (half.x, 0.0), (0.0, half.y), (-half.x, 0.0)].map(Coord::from),
            )
        }
    }

    fn triangle(self, cell: Cell) -> Option<Coord> {
        let heading = Heading::of(cell);
        let Coord { x, y } = heading.extent(self.half);
        let corners = [(-x, -y), (x, 0.0), (-x, y)].map(|corner| heading.turned(corner.into()));
        let on_bounds = self.rectangle();
        let base = Rect::new(corners[0], corners[2]);
        if Axis::Horizontal.spans(base, on_bounds) && Axis::Vertical.spans(base, on_bounds) {
            return Some(on_bounds);
        }
        // A level line from beyond the tip may have to pass the middle before it meets a side.
        let axis = heading.axis();
        if self.keeps(axis.other()) {
            return first_crossing(&corners, self.next, axis.slide(self.next, corners[0]));
        }
        self.polygon(&corners)
    }

    /// The rectangle without the strip that holds the tail.
    fn callout(self, cell: Cell) -> Coord {
        let tail = cell
            .number("size")
            .unwrap_or(CALLOUT_TAIL)
            .min(2.0 * self.half.y)
            .max(0.0);
        let mut shift = Heading::of(cell).turned(Coord::from((0.0, -tail / 2.0)));
        // draw.io mirrors this perimeter twice, so it stays as it was.
        if cell.is_set(if shift.x == 0.0 { "flipV" } else { "flipH" }) {
            shift = -shift;
        }
        let body = Self {
            half: self.half - Coord::from((shift.x.abs(), shift.y.abs())),
            next: self.next - shift,
            ..self
        };
        body.rectangle() + shift
    }

    /// A bus: the line through the middle.
    fn backbone(self, cell: Cell) -> Coord {
        let thickness =
            cell.number("strokeWidth").unwrap_or(1.0) + cell.number("backboneSize").unwrap_or(0.0);
        let beside = |at: f64| (thickness / 2.0).copysign(at);
        let along = self.nearest_in_bounds();
        match Heading::of(cell).axis() {
            Axis::Horizontal => Coord::from((along.x, beside(self.next.y))),
            Axis::Vertical => Coord::from((beside(self.next.x), along.y)),
        }
    }

    /// There is no such point if `next` lies inside.
    fn polygon(self, corners: &[Coord]) -> Option<Coord> {
        let mut aim = Coord::zero();
        if self.keeps(Axis::Horizontal) {
            aim.x = self.next.x;
        } else if self.keeps(Axis::Vertical) {
            aim.y = self.next.y;
        }
        first_crossing(corners, self.next, aim)
    }
}

/// Where a segment first meets a polygon.
fn first_crossing(corners: &[Coord], from: Coord, to: Coord) -> Option<Coord> {
    let cross = |a: Coord, b: Coord| a.x * b.y - a.y * b.x;
    let is_within = |share: f64| (-GRAZING..=1.0 + GRAZING).contains(&share);
    let step = to - from;
    let mut crossings = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        let side = corners[(index + 1) % corners.len()] - corner;
        let along_step = cross(corner - from, side) / cross(step, side);
        let along_side = cross(corner - from, step) / cross(step, side);
        if is_within(along_step) && is_within(along_side) {
            crossings.push(from + step * along_step);
        }
    }
    crossings
        .into_iter()
        .min_by(|&a, &b| distance(a, from).total_cmp(&distance(b, from)))
}

/// The corners of a shape whose left and right sides slant, as it heads east.
fn slanted_outline(perimeter: &str, cell: Cell, half: Coord) -> Option<Vec<Coord>> {
    let heading = Heading::of(cell);
    let Coord { x, y } = heading.extent(half);
    let slant = |usual_share: f64| {
        let slant = match cell.get("fixedSize") {
            None | Some("0") => 2.0 * x * cell.number("size").unwrap_or(usual_share),
            Some(_) => cell.number("size").unwrap_or(FIXED_SLANT),
        };
        slant.min(2.0 * x).max(0.0)
    };
    let hexagon = |inner: f64| {
        vec![
            (-inner, -y),
            (inner, -y),
            (x, 0.0),
            (inner, y),
            (-inner, y),
            (-x, 0.0),
        ]
    };
    let inner = x - slant(SLANT_SHARE);
    let corners = match perimeter {
        "parallelogramPerimeter" => vec![(-inner, -y), (x, -y), (inner, y), (-x, y)],
        "trapezoidPerimeter" => vec![(-inner, -y), (inner, -y), (x, y), (-x, y)],
        "stepPerimeter" => vec![
            (-x, -y),
            (inner, -y),
            (x, 0.0),
            (inner, y),
            (-x, y),
            (-inner, 0.0),
        ],
        "hexagonPerimeter" => hexagon(x / 2.0),
        "hexagonPerimeter2" => hexagon(x - slant(HEXAGON_SLANT_SHARE)),
        _ => return None,
    };
    Some(
        corners
            .into_iter()
            .map(|corner| heading.turned(corner.into()))
            .collect(),
    )
}

/// The `direction` of a shape, which turns it within its bounds.
#[derive(Clone, Copy)]
enum Heading {
    East,
    South,
    West,
    North,
}

impl Heading {
    fn of(cell: Cell) -> Self {
        match cell.get("direction") {
            Some("south") => Self::South,
            Some("west") => Self::West,
            Some("north") => Self::North,
            _ => Self::East,
        }
    }

    fn axis(self) -> Axis {
        match self {
            Self::East | Self::West => Axis::Horizontal,
            Self::South | Self::North => Axis::Vertical,
        }
    }

    /// An extent along this heading, and across it.
    fn extent(self, half: Coord) -> Coord {
        Coord::from((self.axis().of(half), self.axis().other().of(half)))
    }

    /// From a shape that heads east to this one.
    fn turned(self, Coord { x, y }: Coord) -> Coord {
        Coord::from(match self {
            Self::East => (x, y),
            Self::South => (-y, x),
            Self::West => (-x, -y),
            Self::North => (y, -x),
        })
    }
}
