//! From real coordinates to slots, and back.

use geo_types::Coord;

use crate::{Axis, Point, Rect, Span};

/// Slots stay below 2²⁸, where rstar's integer arithmetic cannot overflow.
const MOST_LINES: usize = (1 << 27) - 2;

/// A polyline repeats a coordinate within a few points, so looking back this far spares the sort most duplicates.
const RECENT_VALUES: usize = 3;

/// How many lines on each side of the last one are tried before a binary search.
const NEARBY_LINES: usize = 2;

/// In real coordinates, the frame keeps this share of the drawing's longer side away from it.
const MARGIN_SHARE: f64 = 0.25;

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
                let recent = &values[values.len().saturating_sub(RECENT_VALUES)..];
                if !recent.contains(&value) {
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
        if lines.get(below) == Some(&value) {
            slot_of_line(below)
        } else {
            slot_of_line(below) - 1
        }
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
            Point::new(
                self.slot_near(Axis::X, x, &mut ranks[Axis::X]),
                self.slot_near(Axis::Y, y, &mut ranks[Axis::Y]),
            )
        })
    }

    /// The slot of a coordinate that is probably near the line of this rank. The rank moves there.
    #[inline]
    fn slot_near(&self, axis: Axis, value: f64, rank: &mut usize) -> i32 {
        let first = rank.saturating_sub(NEARBY_LINES);
        let mut nearby = self.lines[axis]
            .iter()
            .skip(first)
            .take(2 * NEARBY_LINES + 1);
        let slot = match nearby.position(|&line| line == value) {
            Some(step) => slot_of_line(first + step),
            None => self.slot(axis, value),
        };
        *rank = (slot as usize / 2).saturating_sub(1);
        slot
    }

    /// The coordinate of the line at or below a slot. The frame's lines are infinite.
    pub fn line(&self, axis: Axis, slot: i32) -> f64 {
        match usize::try_from(slot / 2 - 1) {
            Ok(rank) => self.lines[axis].get(rank).copied().unwrap_or(f64::INFINITY),
            Err(_) => f64::NEG_INFINITY,
        }
    }

    /// The real coordinates of the lines at or below a point's slots. The frame's lines are those of
    /// [`bounds`](Self::bounds), so the result is finite.
    pub fn coord(&self, point: Point) -> Coord {
        let bounds = self.bounds();
        let (min, max) = (bounds.min(), bounds.max());
        Coord {
            x: self.line(Axis::X, point.x).clamp(min.x, max.x),
            y: self.line(Axis::Y, point.y).clamp(min.y, max.y),
        }
    }

    /// A finite stand-in for the [`frame`](Self::frame): a rectangle round all lines, with a margin.
    pub fn bounds(&self) -> geo_types::Rect {
        let [[left, right], [bottom, top]] = self
            .lines
            .each_ref()
            .map(|lines| [lines.first(), lines.last()].map(|line| line.copied().unwrap_or(0.0)));
        let size = (right - left).max(top - bottom);
        let margin = if size > 0.0 { MARGIN_SHARE * size } else { 1.0 };
        // Far from the origin the margin may be lost to rounding, and then the next number serves.
        let below = |line: f64| (line - margin).min(line.next_down()).max(f64::MIN);
        let above = |line: f64| (line + margin).max(line.next_up()).min(f64::MAX);
        geo_types::Rect::new((below(left), below(bottom)), (above(right), above(top)))
    }

    /// The paper's frame: a rectangle with room around everything, in which some best extension lies.
    pub fn frame(&self) -> Rect {
        let [x, y] = self.lines.each_ref().map(|lines| Span {
            lo: 0,
            hi: slot_of_line(lines.len()),
        });
        Rect { x, y }
    }
}

/// Slot 0 is the frame, so the line of rank 0 has slot 2.
#[inline]
fn slot_of_line(rank: usize) -> i32 {
    2 * rank as i32 + 2
}
