//! Arrowheads.

use crate::picture::{Shape, Spot};

/// Half of a head's width, as a share of its length.
const HALF_WIDTH: f64 = 0.4;
/// The line ends this far into the head, where the head is wide enough to hide its end.
const LINE_END: f64 = 0.8;
/// A short segment is cut back by at most this share, so it never turns round.
const LONGEST_CUT: f64 = 0.9;

/// A spot and a unit vector, from which to measure ahead and aside.
#[derive(Clone, Copy)]
pub(crate) struct Heading {
    pub(crate) from: Spot,
    pub(crate) direction: [f64; 2],
}

impl Heading {
    pub(crate) fn at(self, ahead: f64, aside: f64) -> Spot {
        let [x, y] = self.from;
        let [dx, dy] = self.direction;
        [x + ahead * dx - aside * dy, y + ahead * dy + aside * dx]
    }
}

/// A triangle that stops `clearance` short of the tip. The line is cut back to end inside it.
///
/// ```text
///  tip           /|
///   o           < |--------- next
///   | clearance |\|
/// ```
pub(crate) fn arrowhead(tip: &mut Spot, next: Spot, clearance: f64, length: f64) -> Shape {
    let [dx, dy] = [next[0] - tip[0], next[1] - tip[1]];
    let distance = dx.hypot(dy);
    let back = Heading {
        from: *tip,
        direction: [dx / distance, dy / distance],
    };
    let cut = (clearance + LINE_END * length).min(LONGEST_CUT * distance);
    *tip = back.at(cut, 0.0);
    Shape::Polygon(vec![
        back.at(clearance, 0.0),
        back.at(clearance + length, HALF_WIDTH * length),
        back.at(clearance + length, -HALF_WIDTH * length),
    ])
}
