//! Names beside points. Edges run along the axes, so each name takes the clearest of its point's four diagonals.

use crate::label;
use crate::picture::{Align, Colour, Picture, Shape, Spot};

const SIZE: f64 = 11.0;
/// From the baseline to the top of the letters.
const HEIGHT: f64 = 0.8 * SIZE;
/// A longer name, in ems, is cut short.
const LONGEST: f64 = 20.0;
/// From a point to its name, along each axis.
const DISTANCE: f64 = 6.0;
/// A name that comes closer to a line clashes with it.
const LINE_CLEARANCE: f64 = 2.0;

pub(crate) struct Name<'a> {
    pub(crate) at: Spot,
    pub(crate) text: &'a str,
    pub(crate) colour: Colour,
}

impl Picture {
    pub(crate) fn add_names(&mut self, names: &[Name]) {
        let mut taken = self.taken_areas();
        for name in names {
            let text = label::shortened(name.text, LONGEST);
            let clashes = |place: &Area| taken.iter().filter(|other| place.overlaps(other)).count();
            // The page can grow to the right, but not to the left.
            let clearest = places(name.at, SIZE * label::width(&text))
                .into_iter()
                .filter(|place| place.left >= 0.0)
                .min_by_key(clashes);
            let Some(place) = clearest else {
                continue;
            };
            self.size[0] = self.size[0].max(place.right + DISTANCE);
            self.write(
                [place.left, place.bottom],
                &text,
                SIZE,
                name.colour,
                Align::Left,
            );
            taken.push(place);
        }
    }

    fn taken_areas(&self) -> Vec<Area> {
        let mut areas = Vec::new();
        for mark in &self.marks {
            match &mark.shape {
                // A name may stand on a tint.
                Shape::Polygon(_) if mark.pen.is_none() => {}
                Shape::Line(spots) | Shape::Polygon(spots) => {
                    for ends in spots.windows(2) {
                        areas.push(Area::around(ends[0], ends[1], LINE_CLEARANCE));
                    }
                }
                Shape::Circle(centre, radius) => {
                    areas.push(Area::around(*centre, *centre, *radius))
                }
                Shape::Text { .. } => {}
            }
        }
        areas
    }
}

/// In order of preference.
///
/// ```text
///  2nd   1st
///      o
///  4th   3rd
/// ```
fn places([x, y]: Spot, width: f64) -> Vec<Area> {
    let mut places = Vec::new();
    for top in [y - DISTANCE - HEIGHT, y + DISTANCE] {
        for left in [x + DISTANCE, x - DISTANCE - width] {
            places.push(Area {
                left,
                top,
                right: left + width,
                bottom: top + HEIGHT,
            });
        }
    }
    places
}

struct Area {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Area {
    fn around(a: Spot, b: Spot, margin: f64) -> Self {
        Self {
            left: a[0].min(b[0]) - margin,
            top: a[1].min(b[1]) - margin,
            right: a[0].max(b[0]) + margin,
            bottom: a[1].max(b[1]) + margin,
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}
