//! Lengths: the model's order, the sizes and the chosen gaps are difference constraints, solved in exact fixed point.

use std::collections::BTreeMap;

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{LinkId, Monitor, Stopped, VertexId};
use rustc_hash::FxHashSet;

use super::differences::{Constraint, Solution, solve};
use crate::learner::{Lit, Need, Node};
use crate::model::{Dart, Model};
use crate::surroundings::{Fit, Surroundings};

/// The largest number has this many bits, which leaves room for long sums.
const BITS: i32 = 100;
/// What a strict order costs at first, in units.
const FIRST_HAIR: f64 = 1.0 / 65_536.0;

/// A hair that leaves no room is divided by this.
const HAIR_DIVISOR: i128 = 64;
/// Two to this power is still a finite `f64`.
const LARGEST_EXPONENT: i32 = 1000;
/// So many of the thinnest hairs must fit below the last bit of every number.
const ROOM_FOR_HAIRS: f64 = 1_048_576.0;
const WORK_PER_CONSTRAINT: usize = 8;

/// A segment or an obstacle that may be crossed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Crosser {
    Segment {
        link: LinkId,
        heading: Direction,
        index: usize,
    },
    Obstacle(usize),
}

/// A piece of the last segment of a link that has more segments than are built.
#[derive(Clone, Copy)]
pub(super) struct Stub {
    pub(super) dart: Dart,
    /// Says that the link is so long.
    pub(super) exists: Lit,
    /// Where it stops, on whichever axis it runs along.
    pub(super) reach: [Node; 2],
}

/// Measures models in their surroundings.
pub(crate) struct Gauge<'a> {
    pub(super) surroundings: Surroundings<'a>,
    /// Fixed-point numbers to a unit of length: a power of two.
    resolution: f64,
    pub(super) spacing: i128,
    /// The low and the high corner of each obstacle.
    pub(super) obstacles: Vec<[[i128; 2]; 2]>,
    /// The literals that put a spacing between two coordinates.
    /// Their order decides which cycle is found, so it must not be a hash table's, which differs between platforms.
    gaps: [BTreeMap<[Node; 2], Lit>; 2],
    /// The coordinates of the last model that had any.
    pub(super) values: [Vec<i128>; 2],
    /// The pairs that have a clause which lets them cross.
    pub(super) known_crossings: FxHashSet<[Crosser; 2]>,
    /// The literal at position i follows from more than i crossings.
    tally: Vec<Lit>,
    counts_crossings: bool,
    /// What ties ends to the fixed places of their berths, on each axis.
    pub(super) moorings: [Vec<Constraint>; 2],
    /// Empty unless only the ends of links are looked at.
    pub(super) stubs: Vec<Stub>,
}

impl<'a> Gauge<'a> {
    pub(crate) fn new(surroundings: &Surroundings<'a>) -> Self {
        let largest = numbers(surroundings)
            .chain([surroundings.unit])
            .fold(f64::MIN_POSITIVE, |largest, x| largest.max(x.abs()));
        let resolution = 2f64.powi((BITS - largest.log2().ceil() as i32).min(LARGEST_EXPONENT));
        let fixed =
            |axis: Axis, slot: i32| (surroundings.grid.line(axis, slot) * resolution) as i128;
        let corners = surroundings
            .obstacles
            .iter()
            .map(|obstacle| [obstacle.rect.low_corner(), obstacle.rect.high_corner()]);
        Self {
            surroundings: *surroundings,
            resolution,
            spacing: (surroundings.spacing * resolution) as i128,
            obstacles: corners
                .map(|pair| {
                    pair.map(|corner| Axis::ALL.map(|axis| fixed(axis, corner.along(axis))))
                })
                .collect(),
            gaps: Default::default(),
            values: Default::default(),
            known_crossings: FxHashSet::default(),
            tally: vec![Lit::FALSE; surroundings.crossings],
            counts_crossings: true,
            moorings: Default::default(),
            stubs: Vec::new(),
        }
    }

    pub(crate) fn allows_crossings(&self) -> bool {
        self.surroundings.crossings > 0
    }

    /// If any crossing is allowed, any number of them is from now on.
    pub(crate) fn stop_counting_crossings(&mut self) {
        self.counts_crossings = false;
    }

    /// Hairs must stay below the last bit of every number, even all of them together.
    pub(crate) fn is_exact(&self) -> bool {
        numbers(&self.surroundings)
            .all(|number| (number * self.resolution / ROOM_FOR_HAIRS).fract() == 0.0)
    }

    pub(super) fn fixed(&self, length: f64) -> i128 {
        (length * self.resolution) as i128
    }

    /// The literal that puts b at least the spacing after a.
    pub(super) fn gap(&mut self, model: &mut Model, axis: Axis, a: Node, b: Node) -> Lit {
        let less = model.learner.less(axis, a, b);
        if self.spacing == 0 || less == Lit::FALSE {
            return less;
        }
        *self.gaps[axis].entry([a, b]).or_insert_with(|| {
            let gap = model.learner.fresh(Need::Never, true);
            model.learner.add(&[!gap, less]);
            gap
        })
    }

    /// A literal for one more crossing, within the limit.
    pub(super) fn crossing(&mut self, model: &mut Model) -> Lit {
        let crosses = model.learner.fresh(Need::Never, false);
        if !self.counts_crossings {
            return crosses;
        }
        let mut fewer = Lit::TRUE;
        for count in &mut self.tally {
            let before = std::mem::replace(count, model.learner.fresh(Need::Never, false));
            model.learner.add(&[!before, *count]);
            model.learner.add(&[!crosses, !fewer, *count]);
            fewer = before;
        }
        model.learner.add(&[!crosses, !fewer]);
        crosses
    }

    /// Gives the model coordinates. If it has none, forbids the cycle that is too long, and returns true.
    pub(crate) fn forbid_squeezes(
        &mut self,
        model: &mut Model,
        monitor: &mut dyn Monitor,
    ) -> Result<bool, Stopped> {
        let mut clauses = Vec::new();
        for axis in Axis::ALL {
            let constraints = self.constraints(model, axis);
            model
                .learner
                .charge(WORK_PER_CONSTRAINT * constraints.len());
            match self.measure(model, axis, &constraints, monitor)? {
                Solution::Values(values) => self.values[axis] = values,
                Solution::TooLong(clause) => clauses.push(clause),
            }
        }
        for clause in &clauses {
            model.learner.add(clause);
        }
        Ok(!clauses.is_empty())
    }

    /// Solves with the thickest hair that leaves room. Only a cycle that is too long with the thinnest is a proof.
    fn measure(
        &self,
        model: &Model,
        axis: Axis,
        constraints: &[Constraint],
        monitor: &mut dyn Monitor,
    ) -> Result<Solution, Stopped> {
        let count = model.learner.node_count(axis);
        let far = self.far(model, axis);
        let mut hair = self.fixed(self.surroundings.unit * FIRST_HAIR);
        let thickest = solve(constraints, count, far, hair, monitor)?;
        if matches!(thickest, Solution::Values(_)) {
            return Ok(thickest);
        }
        let thinnest = solve(constraints, count, far, 1, monitor)?;
        if matches!(thinnest, Solution::TooLong(_)) {
            return Ok(thinnest);
        }
        loop {
            hair /= HAIR_DIVISOR;
            if hair <= 1 {
                return Ok(thinnest);
            }
            let solution = solve(constraints, count, far, hair, monitor)?;
            if matches!(solution, Solution::Values(_)) {
                return Ok(solution);
            }
        }
    }

    /// Where coordinates go that nothing holds back.
    fn far(&self, model: &Model, axis: Axis) -> i128 {
        let Surroundings {
            grid,
            bodies,
            unit,
            spacing,
            ..
        } = self.surroundings;
        let room = bodies.iter().map(|body| body.size[axis]).sum::<f64>()
            + unit.max(spacing) * model.learner.node_count(axis) as f64;
        self.fixed(grid.line(axis, grid.frame().along(axis).hi - 2) + room)
    }

    fn constraints(&self, model: &Model, axis: Axis) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        for (&slot, &node) in &model.lines[axis] {
            let coordinate = self.fixed(self.surroundings.grid.line(axis, slot));
            constraints.extend(Constraint::exactly(None, node, coordinate));
        }
        for ([low, high], body) in model.vertices.iter().zip(self.surroundings.bodies) {
            constraints.extend(Constraint::exactly(
                Some(low[axis]),
                high[axis],
                self.fixed(body.size[axis]),
            ));
        }
        for mooring in &self.moorings[axis] {
            if model.learner.holds(mooring.cause) {
                constraints.push(*mooring);
            }
        }
        for (&[from, to], &cause) in &self.gaps[axis] {
            if model.learner.holds(cause) {
                constraints.push(Constraint {
                    from: Some(from),
                    to: Some(to),
                    length: self.spacing,
                    is_strict: false,
                    cause,
                });
            }
        }
        for &(arc, cause) in model.learner.arcs(axis) {
            // Given lines may be nearer to each other than a hair, and need no arcs for their order.
            if cause != Lit::TRUE {
                constraints.push(Constraint {
                    from: Some(arc.from),
                    to: Some(arc.to),
                    length: 0,
                    is_strict: arc.is_strict,
                    cause,
                });
            }
        }
        constraints
    }

    pub(crate) fn fit(&self, model: &Model) -> Fit {
        let real = |value: i128| value as f64 / self.resolution;
        let position =
            |nodes: [Node; 2]| Axis::ALL.map(|axis| real(self.values[axis][nodes[axis]]));
        let route = |link: LinkId| {
            let (first_axis, segments) = model.shape(link);
            let route = &model.routes[link];
            let points = (0..=segments).map(|index| position(route.corner(first_axis, index)));
            if route.start == Dart::both(link)[0] {
                points.collect()
            } else {
                points.rev().collect()
            }
        };
        let centre = |vertex: VertexId| {
            let [low, high] = model.vertices[vertex];
            Axis::ALL.map(|axis| {
                real(self.values[axis][low[axis]].midpoint(self.values[axis][high[axis]]))
            })
        };
        Fit {
            routes: model.links().map(route).collect(),
            centres: VertexId::first(model.vertices.len()).map(centre).collect(),
        }
    }
}

fn numbers<'a>(surroundings: &Surroundings<'a>) -> impl Iterator<Item = f64> + use<'a> {
    let grid = surroundings.grid;
    let lines = Axis::ALL.into_iter().flat_map(move |axis| {
        (2..grid.frame().along(axis).hi)
            .step_by(2)
            .map(move |slot| grid.line(axis, slot))
    });
    let berths = surroundings.berths.iter().flatten().flatten();
    lines
        .chain(surroundings.bodies.iter().flat_map(|body| body.size))
        .chain(berths.filter_map(|berth| berth.place))
        .chain([surroundings.spacing])
}
