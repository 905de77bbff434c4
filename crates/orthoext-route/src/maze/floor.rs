//! The grid's cells, and what lies on or near each. Even cells are on lines, and odd ones between two.

use orthoext_geometry::{Axis, Direction, Grid, Point, Rect, Span};
use orthoext_model::NodeId;
use orthoext_plan::{Extent, Kind, Obstacle};
use orthoext_problem::{Monitor, Stopped};

use super::labyrinth::Labyrinth;
use super::scene::Scene;
use super::terminal::Terminal;

/// A larger drawing is cut down to the surroundings of the anchors, and gives no bound.
const MOST_CELLS: usize = 6_000_000;
/// The whole floor is this many steps long.
const STEPS: f64 = 1_048_576.0;
/// A margin of less than this share of the coordinates would be lost when it is added to them.
const LEAST_MARGIN: f64 = 8.0 * f64::EPSILON;
/// So many cells are painted in one unit of work.
const CELLS_PER_WORK: usize = 8;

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
    /// The inside of a mate's segment along x, or along y. Only passing right through it is a crossing.
    TrunkX,
    TrunkY,
    /// A mate bends here, which is the best place to leave it.
    Fork,
}

/// How many zones of each layer it is in.
pub(super) type Cell = [u16; Layer::Fork as usize + 1];

/// A zone in real coordinates.
struct Shape {
    extent: Extent,
    /// Whether its lower and its upper border, on each axis, are left out.
    is_open: [[bool; 2]; 2],
    layer: Layer,
    owners: [Option<NodeId>; 2],
}

impl Shape {
    /// All that is nearer to an extent than `reach`, or on it.
    fn around(extent: Extent, reach: f64, layer: Layer, owners: [Option<NodeId>; 2]) -> Self {
        Self {
            extent: extent.grown(reach),
            is_open: [[reach > 0.0; 2]; 2],
            layer,
            owners,
        }
    }
}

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
    /// The segments that end at points.
    attached: Vec<Obstacle>,
}

impl Floor {
    /// Gives up, as if stopped, where the drawing is too large.
    pub(super) fn new(
        labyrinth: &Labyrinth,
        scene: &Scene,
        purpose: Purpose,
        monitor: &mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let groups = &labyrinth.sheet.canvas.scenery.groups;
        let landmarks = scene.landmarks.iter().copied();
        let core = landmarks
            .clone()
            .reduce(Extent::hull)
            .ok_or(Stopped::Cancelled)?;
        let extents = scene.obstacles.iter().map(|obstacle| obstacle.extent);
        let hull = extents
            .chain(groups.iter().chain(&scene.trunks).copied())
            .fold(core, Extent::hull);
        let margin = scene
            .margin
            .max(LEAST_MARGIN * hull.grown(scene.margin).magnitude());
        let shapes = shapes(labyrinth, scene);

        let mut windows = vec![hull.grown(margin)];
        if purpose == Purpose::Drawing {
            windows.extend([16.0, 4.0, 1.0].map(|margins| core.grown(margins * margin)));
        }
        for window in windows {
            monitor.spend(10 * shapes.len() as u64)?;
            let extents = shapes
                .iter()
                .map(|shape| shape.extent)
                .chain(landmarks.clone());
            let clamped = |corner: [f64; 2]| {
                Axis::ALL.map(|axis| corner[axis].clamp(window.lo[axis], window.hi[axis]))
            };
            let corners = extents
                .filter(|extent| extent.meets(&window))
                .chain([window])
                .flat_map(|e| [e.lo, e.hi].map(clamped));
            let grid = Grid::new(corners).map_err(|_| Stopped::Cancelled)?;
            let size = Axis::ALL.map(|axis| grid.frame().along(axis).hi as usize - 3);
            let count = size[0].saturating_mul(size[1]);
            if count > MOST_CELLS {
                continue;
            }
            monitor.reserve((count * size_of::<Cell>()) as u64)?;
            monitor.spend(count as u64)?;
            let mut floor = Self::empty(grid, size, purpose, labyrinth.spacing);
            for shape in &shapes {
                floor.paint(shape, monitor)?;
            }
            for obstacle in &scene.obstacles {
                if obstacle.kind == Kind::Segment && obstacle.owners != [None; 2] {
                    floor.attached.push(*obstacle);
                }
            }
            return Ok(floor);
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
            attached: Vec::new(),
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

    /// The memory that it holds.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    /// Whether a segment leaves a point by this side already.
    pub(super) fn is_taken(&self, terminal: &Terminal, side: Direction) -> bool {
        let axis = side.axis();
        self.attached.iter().any(|segment| {
            let Extent { lo, hi } = segment.extent;
            let far_end = if side.is_forward() { hi } else { lo };
            segment.owners.contains(&Some(terminal.node)) && far_end[axis] != terminal.level(side)
        })
    }

    fn paint(&mut self, shape: &Shape, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        let span = |axis: Axis| {
            let mut lo = self.slot(axis, shape.extent.lo[axis]);
            let mut hi = self.slot(axis, shape.extent.hi[axis]);
            let [is_open_below, is_open_above] = shape.is_open[axis];
            if is_open_below {
                lo += 1;
            }
            if is_open_above {
                hi -= 1;
            }
            let lo = lo.max(0);
            let hi = hi.min(self.size[axis] as i32 - 1);
            (lo <= hi).then_some(Span { lo, hi })
        };
        let (Some(x), Some(y)) = (span(Axis::X), span(Axis::Y)) else {
            return Ok(());
        };
        let [width, height] = [x, y].map(|span| (span.hi - span.lo + 1) as usize);
        monitor.spend((height + width * height / CELLS_PER_WORK) as u64)?;
        for row in self
            .cells
            .chunks_mut(self.size[0])
            .skip(y.lo as usize)
            .take(height)
        {
            for cell in &mut row[x.lo as usize..=x.hi as usize] {
                let count = &mut cell[shape.layer as usize];
                *count = count.saturating_add(1);
            }
        }
        if shape.owners != [None; 2] {
            self.zones.push(Zone {
                cells: Rect { x, y },
                layer: shape.layer,
                owners: shape.owners,
            });
        }
        Ok(())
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
            for zone in own.iter().filter(|zone| zone.cells.contains(point)) {
                let count = &mut cell[zone.layer as usize];
                *count = count.saturating_sub(1);
            }
            cell
        }
    }
}

fn shapes(labyrinth: &Labyrinth, scene: &Scene) -> Vec<Shape> {
    let spacing = labyrinth.spacing;
    let mut shapes = Vec::new();
    for &Obstacle {
        extent,
        kind,
        owners,
    } in &scene.obstacles
    {
        let mut add =
            |reach: f64, layer: Layer| shapes.push(Shape::around(extent, reach, layer, owners));
        match kind {
            Kind::Segment if labyrinth.allows_crossings => {
                let axis = direction_of(extent);
                add(spacing, [Layer::NearX, Layer::NearY][axis]);
                add(0.0, [Layer::OnX, Layer::OnY][axis]);
                shapes.extend(caps(extent, spacing, owners));
            }
            Kind::Cover(axis) if labyrinth.allows_crossings => {
                add(spacing, [Layer::NearX, Layer::NearY][axis]);
                add(spacing, Layer::Slant);
            }
            _ => add(spacing, Layer::Solid),
        }
    }
    for group in &labyrinth.sheet.canvas.scenery.groups {
        for side in group.sides() {
            shapes.push(Shape::around(side, spacing, Layer::Border, [None; 2]));
        }
    }
    for &trunk in &scene.trunks {
        let axis = direction_of(trunk);
        let mut inside = Shape::around(trunk, 0.0, [Layer::TrunkX, Layer::TrunkY][axis], [None; 2]);
        inside.is_open[axis] = [true; 2];
        shapes.push(inside);
        // Other nodes keep their distance from a mate as from any edge.
        shapes.push(Shape::around(trunk, spacing, Layer::Border, [None; 2]));
        for end in [trunk.lo, trunk.hi] {
            shapes.push(Shape::around(Extent::at(end), 0.0, Layer::Fork, [None; 2]));
        }
    }
    shapes
}

fn direction_of(segment: Extent) -> Axis {
    if segment.length(Axis::X) > 0.0 {
        Axis::X
    } else {
        Axis::Y
    }
}

/// An edge that passes at or just beyond a segment's end comes too close without crossing it. Just before the end it
/// may cross, unless what follows the segment is in the way, and that has zones of its own.
///
/// ```text
///   ▒▒┐           ┌▒▒
///   ▒▒├───────────┤▒▒
///   ▒▒┘           └▒▒
/// ```
fn caps(segment: Extent, spacing: f64, owners: [Option<NodeId>; 2]) -> [Shape; 2] {
    let axis = direction_of(segment);
    let [mut before, mut after] = [segment.lo, segment.hi]
        .map(|end| Shape::around(Extent::at(end), spacing, Layer::Solid, owners));
    before.extent.hi[axis] = segment.lo[axis];
    before.is_open[axis][1] = false;
    after.extent.lo[axis] = segment.hi[axis];
    after.is_open[axis][0] = false;
    [before, after]
}
