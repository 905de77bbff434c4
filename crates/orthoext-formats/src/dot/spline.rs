//! An edge's `pos`: cubic curves, which stop short of the arrowheads' tips.
//!
//! ```text
//! s,TIP  <--  start  control control end  control control end  -->  e,TIP
//! ```

use orthoext_model::Coord;

use super::tokens::Token;
use super::values::{point, written_point};
use crate::ReadError;
use crate::rects;

const PIECES_PER_CURVE: u32 = 6;
/// Graphviz rounds control points, so a curve is straight if they are this near to its chord.
const STRAIGHT_WITHIN: f64 = 0.05;
/// Graphviz's own, in points.
const ARROW_LENGTH: f64 = 10.0;
/// An arrowhead leaves some of a short segment, so that the segment keeps its direction.
const LARGEST_ARROW_SHARE: f64 = 0.75;

#[derive(Clone)]
pub(super) struct Spline {
    pub(super) text: String,
    /// A polyline from the tip of one arrowhead to the tip of the other. It has a point at least.
    pub(super) points: Vec<Coord>,
}

impl Spline {
    pub(super) fn ends(&self) -> [Coord; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }
}

pub(super) fn splines(value: &Token) -> Result<Vec<Spline>, ReadError> {
    let mut splines = Vec::new();
    for text in value.text.split(';').filter(|text| !text.trim().is_empty()) {
        splines.push(Spline {
            text: text.to_owned(),
            points: polyline(value, text)?,
        });
    }
    Ok(splines)
}

fn polyline(value: &Token, text: &str) -> Result<Vec<Coord>, ReadError> {
    let mut start_tip = None;
    let mut end_tip = None;
    let mut controls = Vec::new();
    for word in text.split_whitespace() {
        match word.split_once(',') {
            Some(("s", tip)) => start_tip = Some(point(value, tip, "pos")?),
            Some(("e", tip)) => end_tip = Some(point(value, tip, "pos")?),
            _ => controls.push(point(value, word, "pos")?),
        }
    }
    if controls.len() % 3 != 1 {
        return Err(ReadError::content(
            value.range.start,
            "an edge's \"pos\" must have 4, 7, 10, … points; mend or remove it",
        ));
    }
    let mut points = Vec::new();
    points.extend(start_tip);
    points.push(controls[0]);
    points.extend(controls.windows(4).step_by(3).flat_map(flattened));
    points.extend(end_tip);
    Ok(points)
}

/// A cubic curve's points after its first.
fn flattened(controls: &[Coord]) -> Vec<Coord> {
    let start = controls[0];
    let chord = controls[3] - start;
    let is_on_chord = |&point: &Coord| {
        let cross = (point.x - start.x) * chord.y - (point.y - start.y) * chord.x;
        point == start || cross.abs() < STRAIGHT_WITHIN * rects::length(chord)
    };
    if controls.iter().all(is_on_chord) {
        return vec![controls[3]];
    }
    (1..=PIECES_PER_CURVE)
        .map(|piece| on_curve(controls, f64::from(piece) / f64::from(PIECES_PER_CURVE)))
        .collect()
}

fn on_curve(controls: &[Coord], t: f64) -> Coord {
    // The last digit of `powi(3)` depends on whether the optimiser works it out in advance.
    let weights = [
        (1.0 - t).powi(3),
        3.0 * t * (1.0 - t).powi(2),
        3.0 * t * t * (1.0 - t),
        t.powi(3),
    ];
    let mut sum = Coord::zero();
    for (&control, weight) in controls.iter().zip(weights) {
        sum = sum + control * weight;
    }
    sum
}

/// A polyline as a quoted spline, in which each segment is a straight curve. `arrow_size` scales the arrowheads.
pub(super) fn written(mut points: Vec<Coord>, arrows: [bool; 2], arrow_size: f64) -> String {
    let mut words = Vec::new();
    // Each round deals with the end that is in front, and then turns the polyline round.
    for (mark, has_arrow) in ["s", "e"].into_iter().zip(arrows) {
        let tip = points[0];
        let step = points[1] - tip;
        if has_arrow && step != Coord::zero() {
            words.push(format!("{mark},{}", written_point(tip)));
            let length = rects::length(step);
            let arrow = (ARROW_LENGTH * arrow_size).min(LARGEST_ARROW_SHARE * length);
            points[0] = tip + step / length * arrow;
        }
        points.reverse();
    }
    words.push(written_point(points[0]));
    for ends in points.windows(2) {
        words.extend([ends[0], ends[1], ends[1]].map(written_point));
    }
    format!("\"{}\"", words.join(" "))
}
