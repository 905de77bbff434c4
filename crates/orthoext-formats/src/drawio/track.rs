//! An edge's points as draw.io keeps them, and what is worked out from those: the places of labels, and the curve.

use orthoext_model::{Coord, Rect};

use super::cell::Cell;
use crate::ReadError;
use crate::rects::length;
use crate::syntax::xml::numbers;

/// The chords that stand for a curve stray from it by at most this many pixels, unless that takes too many of them.
const CHORD_ERROR: f64 = 2.0;
const MOST_CHORDS: f64 = 16.0;

/// It has two points or more.
pub(super) struct Track {
    points: Vec<Coord>,
}

impl Track {
    pub(super) fn new(points: Vec<Coord>) -> Option<Self> {
        (points.len() >= 2).then_some(Self { points })
    }

    pub(super) fn ends(&self) -> [Coord; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub(super) fn bounds(&self) -> Rect {
        let [mut min, mut max] = [self.points[0]; 2];
        for point in &self.points {
            min = Coord::from((min.x.min(point.x), min.y.min(point.y)));
            max = Coord::from((max.x.max(point.x), max.y.max(point.y)));
        }
        Rect::new(min, max)
    }

    pub(super) fn middle(&self) -> Coord {
        self.point_at(0.0, 0.0)
    }

    /// Where the text of the edge, or of a child of it, is anchored.
    pub(super) fn anchor(&self, cell: Cell) -> Result<Coord, ReadError> {
        let offset = cell.point("offset")?.unwrap_or_default();
        match cell
            .geometry()
            .filter(|geometry| geometry.attribute("relative") == Some("1"))
        {
            Some(geometry) => {
                let [along, aside] = numbers(geometry, ["x", "y"])?;
                Ok(self.point_at(along, aside) + offset)
            }
            None => {
                let [start, end] = self.ends();
                Ok((start + end) / 2.0 + offset)
            }
        }
    }

    /// `along` runs from -1 at the source to 1 at the target. `aside` is in pixels, to the left.
    fn point_at(&self, along: f64, aside: f64) -> Coord {
        let steps = self.points.windows(2).map(|pair| pair[1] - pair[0]);
        let mut to_go = (along + 1.0) / 2.0 * steps.clone().map(length).sum::<f64>();
        let mut place = self.points[0];
        for (&from, step) in self.points.iter().zip(steps) {
            if length(step) == 0.0 {
                continue;
            }
            let ahead = step / length(step);
            place = from + ahead * to_go + Coord::from((ahead.y, -ahead.x)) * aside;
            to_go -= length(step);
            if to_go < 0.0 {
                break;
            }
        }
        place
    }

    /// The line that an edge shows. If that is curved, each bend controls a parabola between the middles of its segments.
    pub(super) fn line(&self, edge: Cell) -> Vec<Coord> {
        if !edge.is_set("curved") || self.points.len() == 2 {
            return self.points.clone();
        }
        let mut line = vec![self.points[0]];
        for (index, pair) in self.points.windows(2).enumerate().skip(1) {
            let (from, control) = (line[line.len() - 1], pair[0]);
            let is_last = index + 2 == self.points.len();
            let to = if is_last {
                pair[1]
            } else {
                (control + pair[1]) / 2.0
            };
            let bulge = length(from - control * 2.0 + to) / 4.0;
            let chords = (bulge / CHORD_ERROR).sqrt().ceil().min(MOST_CHORDS);
            for chord in 1..chords as u32 {
                let share = f64::from(chord) / chords;
                let first = from + (control - from) * share;
                let second = control + (to - control) * share;
                line.push(first + (second - first) * share);
            }
            line.push(to);
        }
        line
    }
}
