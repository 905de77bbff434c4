//! What an edge is attached to, and the points at which it can be.

use orthoext_model::{Coord, Rect};

use super::perimeter;
use crate::drawio::cell::{Cell, ConnectionPoint, rotated};
use crate::rects::{distance, grown};

/// Floating-point sums of pixels are off by less than this.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(in crate::drawio) enum Terminal<'a> {
    Shape(Shape<'a>),
    /// Another edge. Routes head for its bounds, and end in its middle.
    Edge {
        bounds: Rect,
        middle: Coord,
    },
    /// A loose end, or a node that is a point.
    Point(Coord),
}

#[derive(Clone, Copy)]
pub(in crate::drawio) struct Shape<'a> {
    pub(in crate::drawio) cell: Cell<'a>,
    pub(in crate::drawio) parent: Option<Cell<'a>>,
    /// Before its rotation.
    pub(in crate::drawio) bounds: Rect,
}

impl Shape<'_> {
    /// The bounding box after its rotation.
    pub(super) fn extent(self) -> Rect {
        if self.degrees() == 0.0 {
            return self.bounds;
        }
        let size = self
            .cell
            .rotated_size([self.bounds.width(), self.bounds.height()]);
        let half = Coord::from(size) / 2.0;
        Rect::new(self.bounds.center() - half, self.bounds.center() + half)
    }

    /// Where a connection point lies. One that is carried to the perimeter is not mirrored with its shape.
    pub(in crate::drawio) fn locate(self, point: ConnectionPoint) -> Coord {
        let area = grown(self.bounds, self.spacing());
        let frame = self.cell.port_frame([area.width(), area.height()]);
        if !point.is_on_perimeter {
            return area.center() + frame.offset(point);
        }
        self.facing(area.center() + frame.unmirrored().offset(point), false, 0.0)
    }

    /// Where an edge from `next` meets the perimeter, or stops `spacing` short of it.
    pub(super) fn facing(self, next: Coord, is_along_axes: bool, spacing: f64) -> Coord {
        let area = grown(self.bounds, self.spacing() + spacing);
        let (centre, degrees) = (area.center(), self.degrees());
        let [across, down] =
            ["flipH", "flipV"].map(|key| if self.cell.is_set(key) { -1.0 } else { 1.0 });
        let mirrored = |offset: Coord| Coord::from((across * offset.x, down * offset.y));

        let half = Coord::from((area.width(), area.height())) / 2.0;
        let towards = mirrored(rotated(next - centre, -degrees));
        let offset = perimeter::meet(self.cell, half, towards, is_along_axes && degrees == 0.0);
        let met = centre + rotated(mirrored(offset), degrees);
        // Going by way of the centre must not take an end out of line with `next`.
        let exact = |value: f64, next: f64| {
            if (value - next).abs() < ROUNDING {
                next
            } else {
                value
            }
        };
        Coord::from((exact(met.x, next.x), exact(met.y, next.y)))
    }

    /// The declared connection point that is nearest to a place, if there is any.
    pub(super) fn snapped(self, place: Coord) -> Coord {
        let points = self.cell.connection_points().into_iter();
        let places = points.map(|point| self.locate(point));
        let nearest = places.min_by(|&a, &b| distance(a, place).total_cmp(&distance(b, place)));
        nearest.unwrap_or(place)
    }

    fn degrees(self) -> f64 {
        self.cell.number("rotation").unwrap_or(0.0)
    }

    fn spacing(self) -> f64 {
        self.cell.number("perimeterSpacing").unwrap_or(0.0)
    }
}
