//! Where a picture shows a page. draw.io crops and scales its pictures, and does not say by how much.
//!
//! Each pair of a box and a mark of the same proportions suggests a scale and a shift. The suggestion under which the
//! most boxes lie on a mark wins. Where marks name their cells, a box counts only on a mark of its own.

use orthoext_model::{Coord, Rect};
use rustc_hash::FxHashMap;

use super::marks::Mark;
use crate::drawio::figures::{Figure, Geometry};

/// draw.io rounds to pixels, and shifts lines and images by half of one.
const TOLERANCE: f64 = 1.6;
/// So many boxes make suggestions. Some may be icons, with no mark of their size.
const MOST_ANCHORS: usize = 24;
/// A suggestion is judged by so many boxes, and only the winner by all.
const MOST_JUDGES: usize = 48;
/// Bounds on the work in a vast picture. One that is not placed within them is painted anew.
const MOST_SUGGESTIONS: usize = 100_000;
const MOST_MARKS_IN_A_SQUARE: usize = 32;
/// Marks that name their cells cannot match by chance, so a few are enough.
const ENOUGH_BY_NAME: usize = 2;
/// A scale is chosen in whole per cent, unless it follows from a width.
const PER_CENT: f64 = 100.0;
/// No picture is scaled further than this.
const SCALES: std::ops::RangeInclusive<f64> = 0.05..=50.0;

/// From the page to the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Placement {
    pub(super) scale: f64,
    pub(super) shift: Coord,
}

impl Placement {
    pub(super) fn point(self, point: Coord) -> Coord {
        point * self.scale + self.shift
    }

    pub(super) fn rect(self, rect: Rect) -> Rect {
        Rect::new(self.point(rect.min()), self.point(rect.max()))
    }

    /// How far off a mark may be, in the picture.
    pub(super) fn tolerance(self) -> f64 {
        TOLERANCE * self.scale.max(1.0)
    }
}

/// The best placement of a page, and how well the picture bears it out.
pub(super) struct Fit {
    pub(super) placement: Placement,
    found: usize,
    not_found: usize,
    pub(super) is_reliable: bool,
}

impl Fit {
    /// A page that is a part of the shown one has fewer boxes found, and one that extends it has more not found.
    pub(super) fn is_better_than(&self, other: &Self) -> bool {
        self.found + other.not_found > other.found + self.not_found
    }
}

/// A picture's marks, by where they are and by their cells.
pub(super) struct Finder<'a> {
    pub(super) marks: &'a [Mark<'a>],
    /// Whatever may be a box.
    outlines: Vec<&'a Mark<'a>>,
    by_square: FxHashMap<[i64; 2], Vec<&'a Mark<'a>>>,
    by_cell: FxHashMap<&'a str, Vec<&'a Mark<'a>>>,
}

/// A box of the page.
#[derive(Clone, Copy)]
struct Landmark<'f> {
    id: &'f str,
    extent: Rect,
}

impl<'a> Finder<'a> {
    pub(super) fn new(marks: &'a [Mark<'a>], lanes: &'a [Mark<'a>]) -> Self {
        let mut finder = Self {
            marks,
            // A shadow is painted before its shape, so the later of two marks is preferred.
            outlines: marks.iter().chain(lanes).rev().collect(),
            by_square: FxHashMap::default(),
            by_cell: FxHashMap::default(),
        };
        for &mark in &finder.outlines {
            let square = square(mark.extent.center());
            let neighbours = finder.by_square.entry(square).or_default();
            if neighbours.len() < MOST_MARKS_IN_A_SQUARE {
                neighbours.push(mark);
            }
            if let Some(cell) = mark.cell {
                finder.by_cell.entry(cell).or_default().push(mark);
            }
        }
        finder
    }

    /// Whether the picture says which cell each mark is of. What orthoext adds to an older picture does not.
    pub(super) fn names_cells(&self) -> bool {
        !self.by_cell.is_empty()
    }

    pub(super) fn fit(&self, figures: &[Figure]) -> Option<Fit> {
        let landmarks = landmarks(figures);
        let judges = spread(&landmarks, MOST_JUDGES);
        let mut best = None;
        let mut most_found = 0;
        for placement in self.suggestions(&landmarks) {
            let found = self.shifts(&judges, placement).len();
            if found > most_found {
                best = Some(placement);
                most_found = found;
            }
            if found == judges.len() {
                break;
            }
        }

        let mut placement = best?;
        let shifts = self.shifts(&landmarks, placement);
        placement.shift = Coord {
            x: median(shifts.iter().map(|shift| shift.x).collect())?,
            y: median(shifts.iter().map(|shift| shift.y).collect())?,
        };
        let found = shifts.len();
        let not_found = landmarks.len() - found;
        let is_reliable = if self.names_cells() {
            let is_named = |landmark: &&Landmark| self.by_cell.contains_key(landmark.id);
            let named = landmarks.iter().filter(is_named).count();
            found >= ENOUGH_BY_NAME.min(landmarks.len()) && 2 * named > landmarks.len()
        } else {
            found > not_found
        };
        Some(Fit {
            placement,
            found,
            not_found,
            is_reliable,
        })
    }

    fn suggestions(&self, landmarks: &[Landmark]) -> Vec<Placement> {
        let mut suggestions = Vec::new();
        for anchor in spread(landmarks, MOST_ANCHORS) {
            let candidates = match self.by_cell.get(anchor.id) {
                Some(own) => own,
                None if self.names_cells() => continue,
                None => &self.outlines,
            };
            for mark in candidates {
                suggestions.extend(placements(anchor.extent, mark.extent));
            }
            if suggestions.len() >= MOST_SUGGESTIONS {
                break;
            }
        }
        suggestions.truncate(MOST_SUGGESTIONS);
        // Of equally good ones the first wins, and most pictures are not scaled.
        suggestions.sort_by_key(|placement| placement.scale != 1.0);
        suggestions
    }

    /// For each box that lies on a mark, the shift that would put it there exactly.
    fn shifts(&self, landmarks: &[Landmark], placement: Placement) -> Vec<Coord> {
        let mut shifts = Vec::new();
        for landmark in landmarks {
            if let Some(mark) = self.mark_of(landmark.id, landmark.extent, placement) {
                shifts.push(mark.extent.center() - landmark.extent.center() * placement.scale);
            }
        }
        shifts
    }

    /// The mark that is as large as the box of a cell, and in its place.
    pub(super) fn mark_of(
        &self,
        id: &str,
        extent: Rect,
        placement: Placement,
    ) -> Option<&'a Mark<'a>> {
        let wanted = placement.rect(extent);
        let tolerance = placement.tolerance();
        let reach = Coord::from((tolerance, tolerance));
        let [left, top] = square(wanted.center() - reach);
        let [right, bottom] = square(wanted.center() + reach);
        let is_it = |mark: &&&Mark| {
            mark.cell.is_none_or(|cell| cell == id)
                && is_near(mark.extent.min(), wanted.min(), tolerance)
                && is_near(mark.extent.max(), wanted.max(), tolerance)
        };
        for column in left..=right {
            for row in top..=bottom {
                if let Some(marks) = self.by_square.get(&[column, row])
                    && let Some(mark) = marks.iter().find(is_it)
                {
                    return Some(mark);
                }
            }
        }
        None
    }
}

fn landmarks(figures: &[Figure]) -> Vec<Landmark<'_>> {
    let mut landmarks = Vec::new();
    for figure in figures {
        if let Geometry::Box(extent) = figure.geometry
            && extent.width() > 0.0
            && extent.height() > 0.0
            && figure.shape() != "group"
            && !figure.is_part
        {
            let id = &figure.id;
            landmarks.push(Landmark { id, extent });
        }
    }
    landmarks
}

/// The placements that put a box on a mark, the roundest scale first.
fn placements(extent: Rect, mark: Rect) -> Vec<Placement> {
    let ratio = (mark.width() + mark.height()) / (extent.width() + extent.height());
    let mut scales = vec![1.0, (ratio * PER_CENT).round() / PER_CENT, ratio];
    scales.dedup();
    let mut placements = Vec::new();
    for scale in scales {
        let shift = mark.center() - extent.center() * scale;
        let placement = Placement { scale, shift };
        let corner = placement.point(extent.min());
        if SCALES.contains(&scale) && is_near(corner, mark.min(), TOLERANCE / 2.0) {
            placements.push(placement);
        }
    }
    placements
}

/// At most so many, from all over the list.
fn spread<'f>(landmarks: &[Landmark<'f>], most: usize) -> Vec<Landmark<'f>> {
    let step = landmarks.len().div_ceil(most).max(1);
    landmarks.iter().copied().step_by(step).collect()
}

fn square(point: Coord) -> [i64; 2] {
    /// Larger than the usual tolerance, and smaller than the usual box.
    const SIDE: f64 = 16.0;
    [point.x, point.y].map(|value| (value / SIDE).floor() as i64)
}

pub(super) fn is_near(a: Coord, b: Coord, tolerance: f64) -> bool {
    (a.x - b.x).abs() <= tolerance && (a.y - b.y).abs() <= tolerance
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}
