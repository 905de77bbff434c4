//! The grid's cells, and what lies on or near each. Even cells are on lines, and odd ones between two.

use orthoext_geometry::{Axis, Grid, Point, Rect, Span};
use orthoext_model::NodeId;
use orthoext_plan::{Extent, Kind, Obstacle};
use orthoext_problem::{Monitor, Stopped};

use super::labyrinth::Labyrinth;

/// A larger drawing is cut down to the surroundings of the anchors, and gives no bound.
const MOST_CELLS: usize = 6_000_000;
/// The whole floor is this many steps long.
const STEPS: f64 = 1_048_576.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// Whatever is in doubt is allowed.
    Bound,
    Drawing,
}

/// What a zone means for a cell in it.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    Solid,
    /// A segment along x, or along y, is near: only a crossing edge may pass.
    NearX,
    NearY,
    /// It is right here.
    OnX,
    OnY,
    Slant,
    /// No node may be here.
    Border,
}

/// How many zones of each layer it is in.
pub(super) type Cell = [u16; 7];

struct Zone {
    cells: Rect,
    layer: Layer,
    owners: [Option<NodeId>; 2],
}

pub(super) struct Floor {
    pub(super) purpose: Purpose,
    pub(super) spacing: f64,
    grid: Grid,
    pub(super) size: [usize; 2],
    /// Each cell's middle.
    pub(super) middles: [Vec<f64>; 2],
    /// The same in whole steps, for adding up lengths.
    pub(super) steps: [Vec<u64>; 2],
    step_length: f64,
    pub(super) cells: Vec<Cell>,
    zones: Vec<Zone>,
}

impl Floor {
    /// Gives up, as if stopped, where the drawing is too large.
    pub(super) fn new(
        labyrinth: &Labyrinth,
        obstacles: &[Obstacle],
        terminals: &[Extent],
        margin: f64,
        purpose: Purpose,
        monitor: &mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let groups = &labyrinth.sheet.canvas.scenery.groups;
        let core = terminals
            .iter()
            .copied()
            .reduce(Extent::hull)
            .ok_or(Stopped::Cancelled)?;
        let hull = obstacles
            .iter()
            .map(|o| o.extent)
            .chain(groups.iter().copied())
            .fold(core, Extent::hull);
        // Rounding must cost a bound no tight fit, and the floor not its margin.
        let noise = 8.0 * f64::EPSILON * hull.grown(margin).magnitude();
        let margin = margin.max(noise);
        let spacing = if purpose == Purpose::Bound {
            (labyrinth.spacing - noise).max(0.0)
        } else {
            labyrinth.spacing
        };
        let mut shapes: Vec<(Extent, Layer, [Option<NodeId>; 2])> = Vec::new();
        obstacles.iter().for_each(|obstacle| {
            shapes.extend(
                layers(obstacle, labyrinth.allows_crossings).map(|(e, l)| (e, l, obstacle.owners)),
            )
        });
        shapes.extend(
            groups
                .iter()
                .flat_map(|group| group.sides())
                .map(|side| (side, Layer::Border, [None; 2])),
        );

        let reach = |layer: Layer| {
            if matches!(layer, Layer::OnX | Layer::OnY) {
                0.0
            } else {
                spacing
            }
        };
        let windows = [hull.grown(margin)]
            .into_iter()
            .chain([16.0, 4.0, 1.0].map(|margins| core.grown(margins * margin)));
        for window in windows.take(if purpose == Purpose::Bound { 1 } else { 4 }) {
            monitor.spend(10 * shapes.len() as u64)?;
            let extents = shapes
                .iter()
                .map(|&(extent, layer, _)| extent.grown(reach(layer)))
                .chain(terminals.iter().copied());
            let clamped = |corner: [f64; 2]| {
                Axis::ALL.map(|axis| corner[axis].clamp(window.lo[axis], window.hi[axis]))
            };
            let corners = extents
                .filter(|extent| extent.meets(&window))
                .chain([window])
                .flat_map(|e| [e.lo, e.hi].map(clamped));
            let grid = Grid::new(corners).map_err(|_| Stopped::Cancelled)?;
            let size = Axis::ALL.map(|axis| grid.frame().along(axis).hi as usize - 3);
            if size[0] * size[1] <= MOST_CELLS {
                monitor.spend((size[0] * size[1]) as u64)?;
                let mut floor = Self::empty(grid, size, purpose, spacing);
                shapes.iter().for_each(|&(extent, layer, owners)| {
                    floor.paint(extent, reach(layer), layer, owners)
                });
                return Ok(floor);
            }
        }
        Err(Stopped::Cancelled)
    }

    fn empty(grid: Grid, size: [usize; 2], purpose: Purpose, spacing: f64) -> Self {
        let middle = |axis: Axis, cell: i32| {
            grid.line(axis, cell + 2)
                .midpoint(grid.line(axis, cell + 3))
        };
        let middles: [Vec<f64>; 2] = Axis::ALL.map(|axis| {
            (0..size[axis] as i32)
                .map(|cell| middle(axis, cell))
                .collect()
        });
        let longest = middles
            .iter()
            .map(|list| list[list.len() - 1] - list[0])
            .fold(0.0, f64::max);
        let steps = middles.each_ref().map(|list| {
            list.iter()
                .map(|at| ((at - list[0]) / longest * STEPS) as u64)
                .collect()
        });
        Self {
            purpose,
            spacing,
            grid,
            size,
            middles,
            steps,
            step_length: longest / STEPS,
            cells: vec![Cell::default(); size[0] * size[1]],
            zones: Vec::new(),
        }
    }

    /// The cell of a coordinate. It may be off the floor.
    pub(super) fn slot(&self, axis: Axis, value: f64) -> i32 {
        self.grid.slot(axis, value) - 2
    }

    /// The least and the greatest coordinate in a cell.
    pub(super) fn ends(&self, axis: Axis, cell: usize) -> [f64; 2] {
        [cell as i32 + 2, cell as i32 + 3].map(|slot| self.grid.line(axis, slot))
    }

    /// How many steps a cell is from a coordinate.
    pub(super) fn steps_between(&self, axis: Axis, cell: usize, value: f64) -> u64 {
        let [lo, hi] = self.ends(axis, cell);
        ((lo - value).max(value - hi) / self.step_length) as u64
    }

    /// The cells nearer to an extent than `reach`, or on it.
    fn paint(&mut self, extent: Extent, reach: f64, layer: Layer, owners: [Option<NodeId>; 2]) {
        let Extent { lo, hi } = extent.grown(reach);
        let span = |axis: Axis| {
            let span = Span {
                lo: self.slot(axis, lo[axis]),
                hi: self.slot(axis, hi[axis]),
            }
            .grown(-i32::from(reach > 0.0));
            span.intersection(Span {
                lo: 0,
                hi: self.size[axis] as i32 - 1,
            })
        };
        let (Some(x), Some(y)) = (span(Axis::X), span(Axis::Y)) else {
            return;
        };
        for row in self
            .cells
            .chunks_mut(self.size[0])
            .take(y.hi as usize + 1)
            .skip(y.lo as usize)
        {
            row[x.lo as usize..=x.hi as usize]
                .iter_mut()
                .for_each(|cell| cell[layer as usize] = cell[layer as usize].saturating_add(1));
        }
        if owners != [None; 2] {
            self.zones.push(Zone {
                cells: Rect { x, y },
                layer,
                owners,
            });
        }
    }

    /// The position of the cell at `along` on this axis and `across` on the other.
    #[inline]
    pub(super) fn index(&self, axis: Axis, along: usize, across: usize) -> usize {
        if axis == Axis::X {
            across * self.size[0] + along
        } else {
            along * self.size[0] + across
        }
    }

    /// Cells as a segment sees them that touches these nodes.
    pub(super) fn without(&self, nodes: [NodeId; 2]) -> impl Fn(usize) -> Cell {
        let own: Vec<&Zone> = self
            .zones
            .iter()
            .filter(|zone| nodes.iter().any(|&node| zone.owners.contains(&Some(node))))
            .collect();
        move |index| {
            let (mut cell, point) = (
                self.cells[index],
                Point::new((index % self.size[0]) as i32, (index / self.size[0]) as i32),
            );
            own.iter()
                .filter(|zone| zone.cells.contains(point))
                .for_each(|zone| cell[zone.layer as usize] -= 1);
            cell
        }
    }
}

fn layers(obstacle: &Obstacle, allows_crossings: bool) -> impl Iterator<Item = (Extent, Layer)> {
    let extent = obstacle.extent;
    let [near, on] = match obstacle.kind {
        Kind::Cover(Axis::X) => [Layer::NearX, Layer::Slant],
        Kind::Cover(Axis::Y) => [Layer::NearY, Layer::Slant],
        _ if extent.length(Axis::X) > 0.0 => [Layer::NearX, Layer::OnX],
        _ => [Layer::NearY, Layer::OnY],
    };
    let all = [
        (extent, near),
        (extent, on),
        (Extent::at(extent.lo), Layer::Solid),
        (Extent::at(extent.hi), Layer::Solid),
        (extent, Layer::Solid),
    ];
    let wanted = match obstacle.kind {
        Kind::Segment if allows_crossings => 0..4,
        Kind::Cover(_) if allows_crossings => 0..2,
        _ => 4..5,
    };
    all.into_iter().take(wanted.end).skip(wanted.start)
}
