//! From real coordinates to slots, and back.

use geo_types::Coord;

use crate::{Axis, Point, Rect, Span};

/// Slots stay below 2²⁸, where rstar's integer arithmetic cannot overflow.
const MOST_LINES: usize = (1 << 27) - 2;

/// Why coordinates cannot be ranked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GridError {
    /// A coordinate is infinite or not a number.
    #[error("a coordinate is not a finite number")]
    NotFinite,
    /// There are too many different coordinates.
    #[error("there are more than {MOST_LINES} different coordinates on one axis")]
    TooManyLines,
}

/// The distinct coordinates of a drawing, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    lines: [Vec<f64>; 2],
}

impl Grid {
    /// Ranks the coordinates of these points.
    pub fn new(points: impl IntoIterator<Item = impl Into<Coord>>) -> Result<Self, GridError> {
        let mut lines = [Vec::new(), Vec::new()];
        for point in points {
            let Coord { x, y } = point.into();
            // Adding zero turns -0.0 into 0.0, which it equals.
            for (values, value) in lines.iter_mut().zip([x + 0.0, y + 0.0]) {
                if !values.iter().rev().take(3).any(|&recent| recent == value) {
                    values.push(value);
                }
            }
        }
        for values in &mut lines {
            if !values.iter().all(|value| value.is_finite()) {
                return Err(GridError::NotFinite);
            }
            values.sort_by(f64::total_cmp);
            values.dedup();
            if values.len() > MOST_LINES {
                return Err(GridError::TooManyLines);
            }
        }
        Ok(Self { lines })
    }

    /// The slot of any coordinate: even on a line, odd between two.
    pub fn slot(&self, axis: Axis, value: f64) -> i32 {
        let lines = &self.lines[axis];
        let below = lines.partition_point(|&line| line < value);
        2 * below as i32 + 1 + i32::from(lines.get(below) == Some(&value))
    }

    /// The slots of any point.
    pub fn point(&self, point: impl Into<Coord>) -> Point {
        let Coord { x, y } = point.into();
        Point::new(self.slot(Axis::X, x), self.slot(Axis::Y, y))
    }

    /// The slots of many points. It is quickest if each is near the one before, as along a polyline.
    pub fn points<P: Into<Coord>>(
        &self,
        points: impl IntoIterator<Item = P>,
    ) -> impl Iterator<Item = Point> {
        let mut ranks = [0usize; 2];
        points.into_iter().map(move |point| {
            let Coord { x, y } = point.into();
            let [x, y] = [(Axis::X, x), (Axis::Y, y)].map(|(axis, value)| {
                let first = ranks[axis].saturating_sub(2);
                let near = self.lines[axis]
                    .iter()
                    .skip(first)
                    .take(5)
                    .position(|&line| line == value);
                let slot = near.map_or_else(
                    || self.slot(axis, value),
                    |step| 2 * (first + step) as i32 + 2,
                );
                ranks[axis] = (slot as usize / 2).saturating_sub(1);
                slot
            });
            Point::new(x, y)
        })
    }

    /// The coordinate of the line at or below a slot. The frame's lines are infinite.
    pub fn line(&self, axis: Axis, slot: i32) -> f64 {
        match usize::try_from(slot / 2 - 1) {
            Ok(rank) => self.lines[axis].get(rank).copied().unwrap_or(f64::INFINITY),
            Err(_) => f64::NEG_INFINITY,
        }
    }

    /// The paper's frame: a rectangle with room around everything, in which some best extension lies.
    pub fn frame(&self) -> Rect {
        let [x, y] = self.lines.each_ref().map(|lines| Span {
            lo: 0,
            hi: 2 * lines.len() as i32 + 2,
        });
        Rect { x, y }
    }
}
