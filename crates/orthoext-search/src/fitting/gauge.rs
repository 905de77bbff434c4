//! Lengths: the model's order, the sizes and the chosen gaps are difference constraints, solved in exact fixed point.

use orthoext_geometry::Axis;
use orthoext_problem::{LinkId, VertexId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::pairs::PairKey;
use super::{Fit, Surroundings};
use crate::learner::{Lit, Need, Node};
use crate::model::{Dart, Model};

/// The largest number has this many bits, which leaves room for long sums.
const BITS: i32 = 100;
/// What a strict order costs at first, in units.
const FIRST_HAIR: f64 = 1.0 / 65_536.0;

/// `to` is at least `length` after `from`, and a hair more if it is strict. Node `None` is the origin.
#[derive(Clone, Copy)]
struct Constraint {
    ends: [Option<Node>; 2],
    length: i128,
    is_strict: bool,
    cause: Lit,
}

pub(crate) struct Gauge<'a> {
    pub(super) surroundings: Surroundings<'a>,
    /// Fixed-point numbers to a unit of length: a power of two.
    resolution: f64,
    pub(super) spacing: i128,
    /// The low and the high corner of each obstacle.
    pub(super) obstacles: Vec<[[i128; 2]; 2]>,
    /// The literals that put a spacing between two coordinates.
    gaps: [FxHashMap<[Node; 2], Lit>; 2],
    /// The coordinates of the last model that had any.
    pub(super) values: [Vec<i128>; 2],
    /// The pairs that have a clause which lets them cross.
    pub(super) known_crossings: FxHashSet<PairKey>,
    /// The literal at position i follows from more than i crossings.
    tally: Vec<Lit>,
}

impl<'a> Gauge<'a> {
    pub(crate) fn new(surroundings: &Surroundings<'a>) -> Self {
        let largest = numbers(surroundings)
            .chain([surroundings.unit])
            .fold(f64::MIN_POSITIVE, |largest, x| largest.max(x.abs()));
        let resolution = 2f64.powi((BITS - largest.log2().ceil() as i32).min(1000));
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
        }
    }

    pub(crate) fn allows_crossings(&self) -> bool {
        self.surroundings.crossings > 0
    }

    /// Hairs must stay below the last bit of every number, even all of them together.
    pub(super) fn is_exact(&self) -> bool {
        numbers(&self.surroundings)
            .all(|number| (number * self.resolution / 1_048_576.0).fract() == 0.0)
    }

    fn fixed(&self, length: f64) -> i128 {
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
        let (crosses, mut fewer) = (model.learner.fresh(Need::Never, false), Lit::TRUE);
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
    pub(crate) fn forbid_squeezes(&mut self, model: &mut Model) -> bool {
        let mut cycles = Vec::new();
        for axis in Axis::ALL {
            let (constraints, count) = (
                self.constraints(model, axis),
                model.learner.node_count(axis),
            );
            model.learner.charge(8 * constraints.len());
            let (far, hair) = (
                self.far(model, axis),
                self.fixed(self.surroundings.unit * FIRST_HAIR),
            );
            match solve(&constraints, count, far, hair)
                .or_else(|_| solve(&constraints, count, far, 1))
            {
                Err(cycle) => cycles.push(cycle),
                Ok(_) => {
                    let hairs = std::iter::successors(Some(hair), |hair| Some((hair / 64).max(1)));
                    self.values[axis] = hairs
                        .flat_map(|hair| solve(&constraints, count, far, hair))
                        .next()
                        .unwrap_or_default();
                }
            }
        }
        cycles.iter().for_each(|clause| model.learner.add(clause));
        !cycles.is_empty()
    }

    /// Where coordinates go that nothing holds back.
    fn far(&self, model: &Model, axis: Axis) -> i128 {
        let Surroundings {
            grid,
            sizes,
            unit,
            spacing,
            ..
        } = self.surroundings;
        let room = sizes.iter().map(|size| size[axis]).sum::<f64>()
            + unit.max(spacing) * model.learner.node_count(axis) as f64;
        self.fixed(grid.line(axis, grid.frame().along(axis).hi - 2) + room)
    }

    fn constraints(&self, model: &Model, axis: Axis) -> Vec<Constraint> {
        let given = model.lines[axis]
            .iter()
            .map(|(&slot, &node)| (None, node, self.surroundings.grid.line(axis, slot)));
        let sizes = model
            .vertices
            .iter()
            .zip(self.surroundings.sizes)
            .map(|([low, high], size)| (Some(low[axis]), high[axis], size[axis]));
        let exactly = |(from, to, length): (Option<Node>, Node, f64)| {
            let constraint = |ends, length| Constraint {
                ends,
                length,
                is_strict: false,
                cause: Lit::TRUE,
            };
            [
                constraint([from, Some(to)], self.fixed(length)),
                constraint([Some(to), from], -self.fixed(length)),
            ]
        };
        let gaps = self.gaps[axis]
            .iter()
            .filter(|&(_, &lit)| model.learner.holds(lit));
        let gaps = gaps.map(|(ends, &cause)| Constraint {
            ends: ends.map(Some),
            length: self.spacing,
            is_strict: false,
            cause,
        });
        // Given lines may be nearer to each other than a hair, and need no arcs for their order.
        let arcs = model
            .learner
            .arcs(axis)
            .filter(|&(.., cause)| cause != Lit::TRUE);
        let arcs = arcs.map(|(ends, is_strict, cause)| Constraint {
            ends: ends.map(Some),
            length: 0,
            is_strict,
            cause,
        });
        given
            .chain(sizes)
            .flat_map(exactly)
            .chain(gaps)
            .chain(arcs)
            .collect()
    }

    pub(super) fn fit(&self, model: &Model) -> Fit {
        let real = |value: i128| value as f64 / self.resolution;
        let position =
            |nodes: [Node; 2]| Axis::ALL.map(|axis| real(self.values[axis][nodes[axis]]));
        let route = |link: LinkId| {
            let ((first_axis, segments), route) = (model.shape(link), &model.routes[link]);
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
    lines
        .chain(surroundings.sizes.iter().flatten().copied())
        .chain([surroundings.spacing])
}

/// The greatest values up to `far`, or else a clause against a cycle that is too long. The origin comes last.
fn solve(
    constraints: &[Constraint],
    count: usize,
    far: i128,
    hair: i128,
) -> Result<Vec<i128>, Vec<Lit>> {
    let ends =
        |constraint: &Constraint| constraint.ends.map(|node| node.map_or(count, Node::index));
    let (mut values, mut causes) = (vec![far; count + 1], vec![None::<&Constraint>; count + 1]);
    values[count] = 0;
    loop {
        let mut last_pushed = None;
        for constraint in constraints {
            let [from, to] = ends(constraint);
            let limit =
                values[to] - constraint.length - if constraint.is_strict { hair } else { 0 };
            if limit < values[from] {
                (values[from], causes[from], last_pushed) = (limit, Some(constraint), Some(from));
            }
        }
        let Some(node) = last_pushed else {
            return Ok(values[..count]
                .iter()
                .map(|value| value - values[count])
                .collect());
        };
        let back = |node: &usize| Some(ends(causes[*node]?)[1]);
        if let Some(on_cycle) = std::iter::successors(Some(node), back).nth(count + 1) {
            let cycle = std::iter::successors(Some(on_cycle), |node| {
                back(node).filter(|&next| next != on_cycle)
            });
            return Err(cycle
                .filter_map(|node| Some(!causes[node]?.cause))
                .collect());
        }
    }
}
