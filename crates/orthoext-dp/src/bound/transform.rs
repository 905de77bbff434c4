//! Bend distances between cells and lifts, from a whole field of starting costs at once.

use orthoext_geometry::Axis;

use super::lanes::{BEND, Field, Lanes};
use crate::layers::Layers;
use crate::lines::{Lines, Stop};

/// The indices of the forward directions in a [`Field`]. The opposite ones are a half turn further.
const EAST: usize = 0;
const NORTH: usize = 1;
const HALF_TURN: usize = 2;
/// A cell is on two lines, so passing it on both is one unit of work.
const STOPS_PER_CELL: usize = 2;

/// The least costs of one layer, by cell and lift.
#[derive(Clone)]
pub(crate) struct Reach<L> {
    /// With a segment that may end in the cell.
    pub(crate) ending: Vec<Field<L>>,
    /// With a segment that may leave the cell.
    pub(crate) leaving: Vec<Field<L>>,
}

/// The result of the last run, and scratch space for the next.
pub(crate) struct Transform<L> {
    pub(crate) layers: Vec<Reach<L>>,
    seeds: Vec<Field<L>>,
    is_dirty: Vec<bool>,
}

impl<L: Lanes> Transform<L> {
    pub(crate) fn new() -> Self {
        Self {
            layers: Vec::new(),
            seeds: Vec::new(),
            is_dirty: Vec::new(),
        }
    }

    /// Spreads an offer from a link's source, which is in layer 0, or from its target, which may be in any layer.
    /// No turn leads to a lift that is dead in `window`. Returns the work done.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        lines: &Lines,
        offer: &[Field<L>],
        layers: Layers,
        window: &Field<L>,
        from_source: bool,
    ) -> usize {
        let dead = || vec![Field::DEAD; offer.len()];
        while self.layers.len() <= layers.last as usize {
            self.layers.push(Reach {
                ending: dead(),
                leaving: dead(),
            });
        }
        let mut work = 0;
        let mut turned = std::mem::take(&mut self.seeds);
        for step in 0..=layers.last {
            let layer = if from_source {
                step
            } else {
                layers.last - step
            };
            let mut seeds = offer;
            if step > 0 {
                let before = if from_source { layer - 1 } else { layer + 1 };
                let price = L::splat(BEND * layers.price(layer.min(before)) as i32);
                turned.resize(offer.len(), Field::DEAD);
                let endings = &self.layers[before as usize].ending;
                for ((seed, ending), own) in turned.iter_mut().zip(endings).zip(offer) {
                    let beside = Field([
                        ending.beside(0),
                        ending.beside(1),
                        ending.beside(2),
                        ending.beside(3),
                    ]);
                    *seed = beside.zip(window, |cost, least| cost.plus(price).max(least));
                    if !from_source {
                        *seed = seed.zip(own, L::min);
                    }
                }
                seeds = &turned;
            }
            work += self.spread(lines, seeds, layer as usize, layers.repeats(layer), window);
        }
        self.seeds = turned;
        work
    }

    /// Carries the seeds along all lines until nothing changes. Returns the work done.
    #[inline(always)]
    fn spread(
        &mut self,
        lines: &Lines,
        seeds: &[Field<L>],
        layer: usize,
        may_turn: bool,
        window: &Field<L>,
    ) -> usize {
        self.layers[layer].ending.fill(Field::DEAD);
        self.is_dirty.clear();
        self.is_dirty.resize(lines.lines.len(), true);
        let mut work = 0;
        let mut outwards = true;
        while self.is_dirty.contains(&true) {
            for step in 0..lines.lines.len() {
                let line = if outwards {
                    step
                } else {
                    lines.lines.len() - 1 - step
                };
                if self.is_dirty[line] {
                    self.is_dirty[line] = false;
                    let (axis, stops) = &lines.lines[line];
                    let stops = &lines.stops[stops.clone()];
                    match (axis, may_turn) {
                        (Axis::X, true) => {
                            self.run_along::<EAST, true>(stops, seeds, layer, window)
                        }
                        (Axis::Y, true) => {
                            self.run_along::<NORTH, true>(stops, seeds, layer, window)
                        }
                        (Axis::X, false) => {
                            self.run_along::<EAST, false>(stops, seeds, layer, window)
                        }
                        (Axis::Y, false) => {
                            self.run_along::<NORTH, false>(stops, seeds, layer, window)
                        }
                    }
                    work += stops.len();
                }
            }
            outwards = !outwards;
        }
        work / STOPS_PER_CELL
    }

    /// A running minimum along one line, forwards and backwards.
    #[inline(always)]
    fn run_along<const FORWARD: usize, const MAY_TURN: bool>(
        &mut self,
        stops: &[Stop],
        seeds: &[Field<L>],
        layer: usize,
        window: &Field<L>,
    ) {
        let Reach { ending, leaving } = &mut self.layers[layer];
        // Slices of one length need only one bounds check for each cell.
        let ending = &mut ending[..];
        let leaving = &mut leaving[..ending.len()];
        let seeds = &seeds[..ending.len()];
        let is_dirty = &mut self.is_dirty[..];
        for direction in [FORWARD, FORWARD + HALF_TURN] {
            let least = window.0[direction];
            let mut running = L::DEAD;
            for step in 0..stops.len() {
                let index = if direction == FORWARD {
                    step
                } else {
                    stops.len() - 1 - step
                };
                let stop = &stops[index];
                let cell = &mut ending[stop.cell];
                let mut onward = running.min(seeds[stop.cell].0[direction]);
                if MAY_TURN {
                    let turned = cell.beside(direction as i32).plus(L::splat(BEND));
                    onward = onward.min(turned.max(least));
                }
                let here = if stop.is_thin { running } else { onward };
                if MAY_TURN {
                    is_dirty[stop.crossing as usize] |= here != cell.0[direction];
                }
                cell.0[direction] = here;
                leaving[stop.cell].0[direction] = onward;
                running = onward;
            }
        }
    }
}
