//! Names beside points. Edges run along the axes, so each name takes the clearest of its point's four diagonals.

use crate::Picture;
use crate::label;
use crate::picture::{Colour, Mark, Shape, Spot};

const SIZE: f64 = 11.0;
const LONGEST: f64 = 20.0;
const DISTANCE: f64 = 6.0;

pub(crate) struct Name<'a> {
    pub(crate) at: Spot,
    pub(crate) text: &'a str,
    pub(crate) colour: Colour,
}

/// A top left and a bottom right corner.
type Area = [Spot; 2];

impl Picture {
    pub(crate) fn add_names(&mut self, names: &[Name]) {
        let is_tint = |mark: &&Mark| mark.pen.is_none() && matches!(mark.shape, Shape::Polygon(_));
        let mut taken: Vec<Area> = self
            .marks
            .iter()
            .filter(|mark| !is_tint(mark))
            .flat_map(|mark| areas(&mark.shape))
            .collect();
        for &Name {
            at: [x, y],
            text,
            colour,
        } in names
        {
            let text = label::shortened(text, LONGEST);
            let (width, height) = (SIZE * label::width(&text), 0.8 * SIZE);
            let (lefts, tops) = (
                [x + DISTANCE, x - DISTANCE - width],
                [y - DISTANCE - height, y + DISTANCE],
            );
            let places = tops
                .into_iter()
                .flat_map(|top| lefts.map(|left| [[left, top], [left + width, top + height]]));
            let clashes = |place: &Area| taken.iter().filter(|other| overlap(place, other)).count();
            let Some(place) = places
                .filter(|[[left, _], _]| *left >= 0.0)
                .min_by_key(clashes)
            else {
                continue;
            };
            self.size[0] = self.size[0].max(place[1][0] + DISTANCE);
            self.write([place[0][0], place[1][1]], &text, SIZE, colour, false);
            taken.push(place);
        }
    }
}

fn areas(shape: &Shape) -> Vec<Area> {
    let around = |a: Spot, b: Spot, by: f64| {
        [
            [0, 1].map(|i| a[i].min(b[i]) - by),
            [0, 1].map(|i| a[i].max(b[i]) + by),
        ]
    };
    match shape {
        Shape::Line(spots) | Shape::Polygon(spots) => spots
            .windows(2)
            .map(|ends| around(ends[0], ends[1], 2.0))
            .collect(),
        Shape::Circle(centre, radius) => vec![around(*centre, *centre, *radius)],
        Shape::Text { .. } => Vec::new(),
    }
}

fn overlap(a: &Area, b: &Area) -> bool {
    (0..2).all(|axis| a[0][axis] < b[1][axis] && b[0][axis] < a[1][axis])
}
