//! Lines that a shape is drawn with, and where an edge that heads into the shape meets them.

use std::f64::consts::FRAC_PI_2;

use orthoext_model::Coord;

use crate::rects::distance;

/// A curve is cut into this many chords. They stray from a quarter circle by a thousandth of its radius.
const CHORDS: u32 = 16;
/// A line that passes a point by no more than this goes through it, but for floating-point rounding.
const ROUNDING: f64 = 1e-6;

/// Polylines. Each method draws on from where the last one ended.
#[derive(Default)]
pub(super) struct Contour {
    segments: Vec<[Coord; 2]>,
    pen: Coord,
}

impl Contour {
    /// How far a ray runs before it meets the contour. One that misses stops where it comes closest.
    ///
    /// ```text
    ///   +----/\----+
    ///   |  /    \x-o <----     o  `from`, on the bounding box
    ///   |<        >|           x  where the ray stops
    ///   |  \    /  |
    ///   +----\/----+
    /// ```
    pub(super) fn depth(&self, from: Coord, heading: Coord) -> f64 {
        let ahead = |point: Coord| (point.x - from.x) * heading.x + (point.y - from.y) * heading.y;
        let aside = |point: Coord| (point.x - from.x) * heading.y - (point.y - from.y) * heading.x;
        let mut first_hit = f64::INFINITY;
        for &[a, b] in &self.segments {
            if aside(a) * aside(b) < 0.0 {
                let share = aside(a) / (aside(a) - aside(b));
                first_hit = first_hit.min(ahead(a + (b - a) * share));
            }
            for end in [a, b] {
                if aside(end).abs() <= ROUNDING {
                    first_hit = first_hit.min(ahead(end));
                }
            }
        }
        if first_hit.is_finite() {
            return first_hit;
        }
        let corners = self.segments.iter().flatten();
        let closest = corners.min_by(|a, b| aside(**a).abs().total_cmp(&aside(**b).abs()));
        closest.map_or(0.0, |&corner| ahead(corner))
    }

    pub(super) fn mapped(mut self, map: impl Fn(Coord) -> Coord) -> Self {
        for segment in &mut self.segments {
            *segment = segment.map(&map);
        }
        self
    }

    pub(super) fn polygon(corners: &[(f64, f64)]) -> Self {
        let mut contour = Self::default();
        if let Some(&last) = corners.last() {
            contour = contour.moved_to(last);
        }
        for &corner in corners {
            contour = contour.line_to(corner);
        }
        contour
    }

    pub(super) fn moved_to(mut self, to: impl Into<Coord>) -> Self {
        self.pen = to.into();
        self
    }

    pub(super) fn line_to(mut self, to: impl Into<Coord>) -> Self {
        let to = to.into();
        self.segments.push([self.pen, to]);
        self.moved_to(to)
    }

    /// A Bézier curve of any degree. Its last control point is its end.
    pub(super) fn curve(mut self, controls: &[(f64, f64)]) -> Self {
        let mut hull = vec![self.pen];
        hull.extend(controls.iter().map(|&control| Coord::from(control)));
        for step in 1..=CHORDS {
            let share = f64::from(step) / f64::from(CHORDS);
            let mut points = hull.clone();
            while points.len() > 1 {
                let between = |pair: &[Coord]| pair[0] + (pair[1] - pair[0]) * share;
                points = points.windows(2).map(between).collect();
            }
            self = self.line_to(points[0]);
        }
        self
    }

    /// A box from the origin to `size`, whose corners are quarters of an ellipse with these radii.
    pub(super) fn rounded_box(size: Coord, radii: Coord) -> Self {
        let far = size - radii;
        let centres = [
            (far.x, far.y),
            (radii.x, far.y),
            (radii.x, radii.y),
            (far.x, radii.y),
        ];
        let mut corners = Vec::new();
        for (quarter, (x, y)) in (0..).zip(centres) {
            for step in 0..=CHORDS {
                let angle = FRAC_PI_2 * f64::from(quarter * CHORDS + step) / f64::from(CHORDS);
                corners.push((
                    x + radii.x * libm::cos(angle),
                    y + radii.y * libm::sin(angle),
                ));
            }
        }
        Self::polygon(&corners)
    }

    /// The same polygon, with each corner rounded from as far as `reach` before it to as far after it.
    pub(super) fn with_round_corners(&self, reach: f64) -> Self {
        let mut rounded = Self::default();
        let following = self.segments.iter().cycle().skip(1);
        for (&[before, corner], &[_, after]) in self.segments.iter().zip(following) {
            let towards = |from: Coord, to: Coord| {
                let length = distance(to, from);
                from + (to - from) * (reach / length).min(0.5)
            };
            rounded = rounded
                .moved_to(towards(before, corner))
                .line_to(towards(corner, before))
                .curve(&[corner.x_y(), towards(corner, after).x_y()]);
        }
        rounded
    }
}
