//! A* over the crossings of the lines, with a heading. Only the states that it reaches are ever built.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{Hash, Hasher};

use orthoext_geometry::{Axis, Direction};
use orthoext_model::EdgeId;
use orthoext_plan::{Extent, Position, greater, lesser};
use orthoext_problem::{Monitor, Stopped};
use rustc_hash::FxHashMap;

use super::price::{FORBIDDEN, Pricer, Run};
use super::request::{Exit, Tariff, Way, distance};
use super::scene::corners;

const WORK_PER_STATE: u64 = 25;
/// An end segment tries these shares of a stub, until one is free.
const SHARES_OF_STUB: [f64; 4] = [1.0, 0.5, 0.25, 0.03125];
/// The estimate assumes this share of the crossings that a random line would have.
const EXPECTED_CROSSINGS: f64 = 0.7;
/// A greedy search never comes back to straighten its way, so it counts a bend this many times.
const AVERSION_TO_BENDS: f64 = 8.0;

#[derive(Clone, Copy, PartialEq, Eq)]
struct State {
    lines: [u32; 2],
    heading: Direction,
}

/// As one word, which is several times quicker than field by field.
impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let [column, row] = self.lines;
        hasher.write_u32((column << 17) ^ (row << 2) ^ self.heading as u32);
    }
}

#[derive(Clone, Copy)]
struct Label {
    state: State,
    price: f64,
    parent: Option<u32>,
    /// The position of the source's stub that it comes from.
    origin: u32,
    bends: u8,
    has_just_turned: bool,
}

/// An exit, with the first stretch out from it.
struct Stub<'a> {
    exit: &'a Exit,
    tip: Position,
    price: f64,
}

/// The target's stubs on one side.
struct Landing {
    side: Direction,
    tips: Extent,
    least_price: f64,
}

struct Search<'a, T> {
    pricer: &'a Pricer<'a, T>,
    lines: [Vec<f64>; 2],
    sources: Vec<Stub<'a>>,
    landings: Vec<Landing>,
    target_mates: Vec<EdgeId>,
    /// What the estimate charges for a unit of length, and what it adds to that far from the target.
    rates: [f64; 2],
    /// How far from the target the estimate is the least possible.
    near: f64,
    bend: f64,
    labels: Vec<Label>,
    best_price: FxHashMap<State, f64>,
    /// Prices are not negative, so their bits have their order.
    queue: BinaryHeap<(Reverse<u64>, u32)>,
    ceiling: f64,
    scope: Scope,
}

/// Which routes a search looks for.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    /// Those with fewer bends have been tried already.
    pub(super) fewest_bends: u8,
    pub(super) may_end_on_trunk: bool,
    /// The estimate counts the rest of the way this many times. More is quicker, and worse.
    pub(super) greed: f64,
    pub(super) most_states: usize,
}

/// A cheap route below the ceiling on these lines.
pub(super) fn search<'a>(
    pricer: &'a Pricer<'a, impl Tariff>,
    mut lines: [Vec<f64>; 2],
    scope: Scope,
    ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Way>, Stopped> {
    let sources = stubs(pricer, 0);
    let mut targets = stubs(pricer, 1);
    targets.retain(|stub| scope.may_end_on_trunk || stub.exit.mates.is_empty());
    for axis in Axis::ALL {
        lines[axis].extend(sources.iter().chain(&targets).map(|stub| stub.tip[axis]));
        lines[axis].sort_unstable_by(f64::total_cmp);
        lines[axis].dedup();
    }
    let mates = targets.iter().flat_map(|stub| &stub.exit.mates);
    let crossings = EXPECTED_CROSSINGS * pricer.scene.congestion();
    let congestion = crossings * pricer.tariff.crossing(false);
    let near_rate = pricer.tariff.length(false);
    let mut search = Search {
        scope,
        pricer,
        lines,
        sources,
        landings: landings(&targets),
        target_mates: mates.copied().collect(),
        rates: [
            near_rate,
            scope.greed * (near_rate + congestion) - near_rate,
        ],
        near: if scope.greed > 1.0 {
            0.0
        } else {
            pricer.request.lengths.margin
        },
        bend: pricer.tariff.bend()
            * if scope.greed > 1.0 {
                AVERSION_TO_BENDS
            } else {
                1.0
            },
        labels: Vec::new(),
        best_price: FxHashMap::default(),
        queue: BinaryHeap::new(),
        ceiling,
    };
    search.run(&targets, monitor)
}

fn stubs<'a>(pricer: &Pricer<'a, impl Tariff>, end: usize) -> Vec<Stub<'a>> {
    let request = pricer.request;
    let mut stubs = Vec::new();
    for exit in &request.exits[end] {
        for share in SHARES_OF_STUB {
            let tip = exit.ahead((share * request.lengths.stub).max(request.lengths.spacing));
            let price = pricer.run(Run {
                from: exit.at,
                to: tip,
                nodes: [Some(request.nodes[end]), None],
                mates: [&exit.mates, &[]],
                is_step: true,
            });
            if price < FORBIDDEN {
                // A short stub is a last resort.
                let price = exit.price + price + (1.0 - share) * pricer.tariff.bend();
                stubs.push(Stub { exit, tip, price });
                break;
            }
        }
    }
    stubs
}

fn landings(targets: &[Stub]) -> Vec<Landing> {
    let mut landings: Vec<Landing> = Vec::new();
    for stub in targets {
        let tip = Extent::at(stub.tip);
        match landings
            .iter_mut()
            .find(|landing| landing.side == stub.exit.side)
        {
            Some(landing) => {
                landing.tips = landing.tips.hull(tip);
                landing.least_price = landing.least_price.min(stub.price);
            }
            None => landings.push(Landing {
                side: stub.exit.side,
                tips: tip,
                least_price: stub.price,
            }),
        }
    }
    landings
}

impl<T: Tariff> Search<'_, T> {
    fn run(&mut self, targets: &[Stub], monitor: &mut dyn Monitor) -> Result<Option<Way>, Stopped> {
        for origin in 0..self.sources.len() {
            let stub = &self.sources[origin];
            self.push(Label {
                state: self.state_at(stub.tip, stub.exit.side),
                price: stub.price,
                parent: None,
                origin: origin as u32,
                bends: 0,
                has_just_turned: false,
            });
        }
        let goals: FxHashMap<State, &Stub> = targets
            .iter()
            .map(|stub| (self.state_at(stub.tip, stub.exit.side.opposite()), stub))
            .collect();

        let limit = self.ceiling;
        let mut best: Option<Way> = None;
        while let Some((Reverse(estimate), index)) = self.queue.pop() {
            if f64::from_bits(estimate) >= self.ceiling
                || self.labels.len() > self.scope.most_states
            {
                break;
            }
            let label = self.labels[index as usize];
            if label.price > self.best_price[&label.state] {
                continue;
            }
            monitor.spend(WORK_PER_STATE)?;
            if let Some(goal) = goals.get(&label.state) {
                let way = self.way_to(index, goal.exit);
                if way.price < best.as_ref().map_or(limit, |best| best.price) {
                    self.ceiling = self.ceiling.min(way.price);
                    best = Some(way);
                }
                // Only its proportions, which no other label foresees either, kept it from being the cheapest.
                if best.is_some() {
                    let origin = self.sources[label.origin as usize].exit;
                    let sides = self.pricer.tariff.sides([origin.side, goal.exit.side]);
                    self.ceiling = self.ceiling.min(label.price + goal.price + sides);
                }
            }
            self.expand(index, label);
        }
        Ok(best)
    }

    fn state_at(&self, point: Position, heading: Direction) -> State {
        let line = |axis: Axis| self.lines[axis].partition_point(|&line| line < point[axis]) as u32;
        State {
            lines: Axis::ALL.map(line),
            heading,
        }
    }

    fn position(&self, state: State) -> Position {
        Axis::ALL.map(|axis| self.lines[axis][state.lines[axis] as usize])
    }

    fn expand(&mut self, index: u32, label: Label) {
        let from = self.position(label.state);
        let child = Label {
            parent: Some(index),
            has_just_turned: false,
            ..label
        };
        if let Some(state) = self.ahead(label) {
            let origin = self.sources[label.origin as usize].exit;
            let step = self.pricer.run(Run {
                from,
                to: self.position(state),
                nodes: [None; 2],
                mates: [&origin.mates, &self.target_mates],
                is_step: true,
            });
            self.push(Label {
                state,
                price: label.price + step,
                ..child
            });
        }
        if label.has_just_turned {
            return;
        }
        for turn in [1, -1] {
            self.push(Label {
                state: State {
                    heading: label.state.heading.turned(turn),
                    ..label.state
                },
                price: label.price + self.bend,
                bends: label.bends.saturating_add(1),
                has_just_turned: true,
                ..child
            });
        }
    }

    /// The next line; after a turn, the first that makes a segment of a decent length.
    fn ahead(&self, label: Label) -> Option<State> {
        let mut state = label.state;
        let axis = state.heading.axis();
        let lengths = self.pricer.request.lengths;
        let least = if label.has_just_turned {
            greater(lengths.spacing, lengths.track / 2.0)
        } else {
            0.0
        };
        let start = self.position(state)[axis];
        loop {
            let step = if state.heading.is_forward() { 1 } else { -1 };
            state.lines[axis] = state.lines[axis].checked_add_signed(step)?;
            let line = self.lines[axis].get(state.lines[axis] as usize)?;
            if (line - start).abs() >= least {
                return Some(state);
            }
        }
    }

    fn push(&mut self, label: Label) {
        let known = self.best_price.get(&label.state);
        if label.price >= known.copied().unwrap_or(FORBIDDEN) {
            return;
        }
        let estimate = label.price + self.rest(label);
        if estimate < self.ceiling {
            self.best_price.insert(label.state, label.price);
            self.queue
                .push((Reverse(estimate.to_bits()), self.labels.len() as u32));
            self.labels.push(label);
        }
    }

    /// What the rest of the way is expected to cost. Near the target, it is the least that it can.
    fn rest(&self, label: Label) -> f64 {
        let tariff = self.pricer.tariff;
        let at = self.position(label.state);
        let origin = self.sources[label.origin as usize].exit.side;
        let [near_rate, far_rate] = self.rates;
        let mut least = FORBIDDEN;
        for landing in &self.landings {
            let Extent { lo, hi } = landing.tips;
            let nearest = Axis::ALL.map(|axis| lesser(greater(at[axis], lo[axis]), hi[axis]));
            let length = distance(at, nearest);
            let mut bends = least_bends(at, label.state.heading, nearest, landing.side.opposite());
            while bends.saturating_add(label.bends) < self.scope.fewest_bends {
                bends += 2;
            }
            let price = landing.least_price
                + tariff.sides([origin, landing.side])
                + f64::from(bends) * self.bend
                + length * near_rate
                + greater(length - self.near, 0.0) * far_rate;
            least = lesser(least, price);
        }
        least
    }

    fn way_to(&self, index: u32, target: &Exit) -> Way {
        let mut points = vec![target.at];
        let mut next = Some(index);
        while let Some(index) = next {
            let label = self.labels[index as usize];
            points.push(self.position(label.state));
            next = label.parent;
        }
        let source = self.sources[self.labels[index as usize].origin as usize].exit;
        points.push(source.at);
        let points = corners(points.into_iter().rev());
        let price = if points.len() < 2 {
            FORBIDDEN
        } else {
            self.pricer.route(&points, [source, target], FORBIDDEN)
        };
        Way { points, price }
    }
}

/// The bends from one point and heading to another, if nothing is in the way.
#[inline]
fn least_bends(from: Position, heading: Direction, to: Position, arrival: Direction) -> u8 {
    let progress = |direction: Direction| {
        let axis = direction.axis();
        if direction.is_forward() {
            to[axis] - from[axis]
        } else {
            from[axis] - to[axis]
        }
    };
    let is_ahead = progress(arrival) >= 0.0;
    if heading == arrival.opposite() {
        2
    } else if heading != arrival {
        if is_ahead && progress(heading) >= 0.0 {
            1
        } else {
            3
        }
    } else if !is_ahead {
        4
    } else if progress(arrival.turned(1)) == 0.0 {
        0
    } else {
        2
    }
}
