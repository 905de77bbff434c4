//! Unions of rectangles, such as sectors and rows, on a page.

use std::collections::BTreeMap;

use orthoext_model::Rect;

use crate::page::Page;
use crate::picture::Spot;

/// Whether the shape has no area.
pub(crate) fn is_thin(shape: &[Rect]) -> bool {
    shape
        .iter()
        .all(|rect| rect.width() == 0.0 || rect.height() == 0.0)
}

/// The positions of the shapes, areas first and points last, so that nothing is painted over.
pub(crate) fn painting_order(shapes: &[&[Rect]]) -> Vec<usize> {
    let is_point = |shape: &[Rect]| shape.iter().all(|rect| rect.min() == rect.max());
    let mut order: Vec<usize> = (0..shapes.len()).collect();
    order.sort_by_key(|&index| (is_thin(shapes[index]), is_point(shapes[index])));
    order
}

/// A shape's largest rectangle, where a note or a dot goes.
#[derive(Default)]
pub(crate) struct Largest {
    pub(crate) middle: Spot,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

pub(crate) fn largest(shape: &[Rect], page: &Page) -> Largest {
    // With one more pixel each way, segments compare by their lengths.
    let area = |rect: &Largest| (rect.width + 1.0) * (rect.height + 1.0);
    let rects = shape.iter().map(|rect| Largest {
        middle: page.spot(rect.center()),
        width: rect.width() * page.zoom,
        height: rect.height() * page.zoom,
    });
    rects
        .max_by(|a, b| area(a).total_cmp(&area(b)))
        .unwrap_or_default()
}

/// The sides of a shape's rectangles, less those parts that two of them share.
pub(crate) fn outline(shape: &[Rect], page: &Page) -> Vec<[Spot; 2]> {
    let mut horizontal = Sides::default();
    let mut vertical = Sides::default();
    for rect in shape {
        if rect.width() > 0.0 && rect.height() > 0.0 {
            let [left, top] = page.spot(rect.min());
            let [right, bottom] = page.spot(rect.max());
            horizontal.add(top, [left, right]);
            horizontal.add(bottom, [left, right]);
            vertical.add(left, [top, bottom]);
            vertical.add(right, [top, bottom]);
        }
    }
    let mut segments = Vec::new();
    for (y, ends) in horizontal.unshared() {
        segments.push(ends.map(|x| [x, y]));
    }
    for (x, ends) in vertical.unshared() {
        segments.push(ends.map(|y| [x, y]));
    }
    segments
}

/// Parallel sides: for the bits of each level, the ends of the sides on it.
#[derive(Default)]
struct Sides(BTreeMap<u64, Vec<f64>>);

impl Sides {
    fn add(&mut self, level: f64, ends: [f64; 2]) {
        self.0.entry(level.to_bits()).or_default().extend(ends);
    }

    /// The stretches that only one side covers, each with its level. Sorted ends bound them in pairs.
    ///
    /// ```text
    ///  1-----------3
    ///        2-----------4
    ///  =======     =======
    /// ```
    fn unshared(self) -> Vec<(f64, [f64; 2])> {
        let mut stretches = Vec::new();
        for (level, mut ends) in self.0 {
            ends.sort_by(f64::total_cmp);
            let (pairs, _) = ends.as_chunks();
            for &[from, to] in pairs {
                if from < to {
                    stretches.push((f64::from_bits(level), [from, to]));
                }
            }
        }
        stretches
    }
}
