//! A grid of buckets. Routes are laid and ripped up all the time, which a tree would pay for with rebalancing.

use std::ops::ControlFlow;

use orthoext_geometry::Axis;
use orthoext_plan::{Extent, Position};

use super::item::Item;

/// A sparse drawing gets larger cells, so that memory stays in proportion to what is drawn.
const MOST_CELLS_PER_ITEM: f64 = 8.0;

/// The outermost cells reach to infinity, so items may lie beyond the bounds.
pub(super) struct Index {
    origin: Position,
    cells_per_length: f64,
    size: [usize; 2],
    buckets: Vec<Vec<Entry>>,
}

/// An item, with what every query would otherwise work out again.
#[derive(Clone)]
struct Entry {
    extent: Extent,
    first_cell: [usize; 2],
    item: Item,
}

impl Index {
    pub(super) fn new(bounds: Extent, cell: f64, items: usize) -> Self {
        let most = MOST_CELLS_PER_ITEM * items.max(1) as f64;
        let [width, height] = Axis::ALL.map(|axis| bounds.length(axis));
        let cell = cell
            .max(width.sqrt() * (height / most).sqrt())
            .max(width.max(height) / most);
        let size = [width, height].map(|length| (length / cell) as usize + 1);
        Self {
            origin: bounds.lo,
            cells_per_length: cell.recip(),
            size,
            buckets: vec![Vec::new(); size[0] * size[1]],
        }
    }

    #[inline]
    fn cell(&self, point: Position) -> [usize; 2] {
        Axis::ALL.map(|axis| {
            let cell = (point[axis] - self.origin[axis]) * self.cells_per_length;
            (cell as usize).min(self.size[axis] - 1)
        })
    }

    fn buckets_of(&self, item: &Item) -> impl Iterator<Item = usize> + use<> {
        let extent = item.extent();
        let [left, top] = self.cell(extent.lo);
        let [right, bottom] = self.cell(extent.hi);
        let width = self.size[0];
        (top..=bottom).flat_map(move |y| (left..=right).map(move |x| y * width + x))
    }

    pub(super) fn insert(&mut self, item: Item) {
        let extent = item.extent();
        let entry = Entry {
            extent,
            first_cell: self.cell(extent.lo),
            item,
        };
        for bucket in self.buckets_of(&item) {
            self.buckets[bucket].push(entry.clone());
        }
    }

    pub(super) fn remove(&mut self, item: Item) {
        for bucket in self.buckets_of(&item) {
            self.buckets[bucket].retain(|entry| entry.item != item);
        }
    }

    /// Visits each item whose extent meets the area, once, until a visit breaks off.
    #[inline]
    pub(super) fn try_near(
        &self,
        area: Extent,
        mut visit: impl FnMut(&Item) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let [left, top] = self.cell(area.lo);
        let [right, bottom] = self.cell(area.hi);
        for y in top..=bottom {
            for x in left..=right {
                for entry in &self.buckets[y * self.size[0] + x] {
                    // Of the cells that the two share, only the first reports the item.
                    let [first_x, first_y] = entry.first_cell;
                    if x == first_x.max(left) && y == first_y.max(top) && entry.extent.meets(&area)
                    {
                        visit(&entry.item)?;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }
}
