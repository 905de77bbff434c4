//! Values for a system whose gaps are chosen: short edges, centred lines and round numbers.

use std::collections::VecDeque;

use orthoext_problem::bellman_ford::Relaxed;

use crate::arcs::End;
use crate::scale::Scale;
use crate::system::{Bounds, Gap, System};
use crate::variables::Variables;

/// Centring only converges in the limit, so the rounds of moves are counted.
const ROUNDS: usize = 24;
/// A round whose longest move is less than this, in units, is the last.
const NEGLIGIBLE_MOVE: f64 = 1.0 / 64.0;
/// Less slack than this, in units, is none.
const CONTACT: f64 = 1e-6;
/// The most variables that move as one.
const LARGEST_BLOCK: usize = 48;
/// The share of a gap that a rounder number may take.
const ROUNDING: f64 = 0.07;
/// A centred line may be rounded by one of this many parts of its channel, and still looks centred.
const PARTS_OF_CHANNEL: f64 = 20.0;
/// Rounding errors could pass a bound round a cycle for ever.
const PUSHES_PER_VARIABLE: usize = 8;

/// The value of each variable. `None` if the system has no solution.
pub(crate) fn compacted(system: System, variables: &Variables, scale: &Scale) -> Option<Vec<f64>> {
    let mut compactor = Compactor::new(system, variables, scale);
    compactor.values = compactor.settled(|variable, [lo, hi]| {
        if variables.is_ranked {
            lo.midpoint(hi)
        } else {
            variables.at[variable]
        }
    })?;
    for _ in 0..ROUNDS {
        if compactor.improve(&variables.pulls) < scale.unit * NEGLIGIBLE_MOVE {
            break;
        }
    }
    compactor.rounded(variables, scale)
}

struct Compactor {
    system: System,
    /// For each variable, the arcs in force of which it is the near end, and the far end.
    arcs_at: Vec<[Vec<usize>; 2]>,
    /// The variables, as the sketch has them along the axis.
    order: Vec<usize>,
    values: Vec<f64>,
    /// Less slack than this is none.
    contact: f64,
}

impl Compactor {
    fn new(system: System, variables: &Variables, scale: &Scale) -> Self {
        let mut arcs_at: Vec<[Vec<usize>; 2]> = vec![Default::default(); variables.at.len()];
        for (index, arc) in system.arcs.iter().enumerate() {
            if system.gaps[index] == Gap::Off {
                continue;
            }
            for end in [End::Near, End::Far] {
                if let Some(variable) = arc.term(end).variable {
                    arcs_at[variable][end as usize].push(index);
                }
            }
        }
        let mut order: Vec<usize> = (0..variables.at.len()).collect();
        order.sort_by(|&a, &b| variables.at[a].total_cmp(&variables.at[b]));
        Self {
            system,
            arcs_at,
            order,
            values: Vec::new(),
            contact: scale.unit * CONTACT,
        }
    }

    /// The arcs of which a variable is this end.
    fn arcs_at(&self, variable: usize, end: End) -> &[usize] {
        &self.arcs_at[variable][end as usize]
    }

    fn variable_at(&self, arc: usize, end: End) -> Option<usize> {
        self.system.arcs[arc].term(end).variable
    }

    /// Lets the gaps give a little, and moves each variable to a round number nearby.
    fn rounded(mut self, variables: &Variables, scale: &Scale) -> Option<Vec<f64>> {
        for (gap, arc) in self.system.gaps.iter_mut().zip(&self.system.arcs) {
            if let Gap::Apart(gap) = gap {
                let required = arc.least.max(gap.min(scale.spacing));
                *gap = required.max(*gap * (1.0 - ROUNDING));
            }
        }
        self.settled(|variable, range| {
            let mut tolerance = scale.unit / 2.0;
            if variables.pulls[variable] == 0 {
                let [lo, hi] = self.channel(variable);
                tolerance = tolerance.min((hi - lo) / PARTS_OF_CHANNEL);
            }
            scale.round(variables.axis, self.values[variable], range, tolerance)
        })
    }

    /// Fixes the variables one by one, each as near to its choice as the others still allow.
    fn settled(&self, choose: impl Fn(usize, [f64; 2]) -> f64) -> Option<Vec<f64>> {
        let Bounds {
            mut least,
            mut greatest,
        } = self.system.bounds().ok()?;
        for &variable in &self.order {
            let lo = least[variable];
            let hi = greatest[variable];
            let value = choose(variable, [lo, hi]).min(hi).max(lo);
            least[variable] = value;
            greatest[variable] = value;
            self.push(variable, End::Far, &mut least);
            if self.system.has_cycles {
                self.push(variable, End::Near, &mut greatest);
            }
        }
        Some(least)
    }

    /// Passes a bound on to the ends of a variable's arcs, and further if cycles may bring it back.
    fn push(&self, start: usize, end: End, values: &mut [f64]) {
        let most_pushes = if self.system.has_cycles {
            PUSHES_PER_VARIABLE * values.len()
        } else {
            1
        };
        let mut pushed = VecDeque::from([start]);
        for _ in 0..most_pushes {
            let Some(pusher) = pushed.pop_front() else {
                return;
            };
            for &arc in self.arcs_at(pusher, end.other()) {
                if let Relaxed::Pushed { variable, .. } = self.system.relax(arc, end, values) {
                    pushed.push_back(variable);
                }
            }
        }
    }

    /// How far a variable can move until this arc, of which it is this end, stops it.
    fn slack(&self, variable: usize, arc: usize, end: End) -> f64 {
        let Some(limit) = self.system.limit(arc, end, &self.values) else {
            return f64::INFINITY;
        };
        match end {
            End::Near => limit - self.values[variable],
            End::Far => self.values[variable] - limit,
        }
    }

    /// The values at which a variable would touch what it sees on either side.
    fn channel(&self, variable: usize) -> [f64; 2] {
        let binding = |end: End| {
            let arcs = self.arcs_at(variable, end).iter();
            arcs.map(|&arc| &self.system.arcs[arc])
                .filter(|arc| arc.excuse.is_none())
        };
        let mut lo = f64::NEG_INFINITY;
        for arc in binding(End::Far) {
            lo = lo.max(arc.from.value(&self.values) - arc.to.offset);
        }
        let mut hi = f64::INFINITY;
        for arc in binding(End::Near) {
            hi = hi.min(arc.to.value(&self.values) - arc.from.offset);
        }
        [lo, hi]
    }

    /// One round of moves. Returns the longest.
    fn improve(&mut self, pulls: &[i32]) -> f64 {
        let mut longest: f64 = 0.0;
        for index in 0..self.order.len() {
            let variable = self.order[index];
            if pulls[variable] == 0 {
                longest = longest.max(self.centre(variable));
            } else {
                longest = longest.max(self.shove(variable, pulls, false));
                longest = longest.max(self.shove(variable, pulls, true));
            }
        }
        longest
    }

    fn centre(&mut self, variable: usize) -> f64 {
        let [lo, hi] = self.channel(variable);
        let wanted = lo.midpoint(hi) - self.values[variable];
        if !wanted.is_finite() {
            return 0.0;
        }
        let end = if wanted < 0.0 { End::Far } else { End::Near };
        self.advance(&[variable], end, wanted.abs())
    }

    /// Moves a variable the way that it is pulled, with all that it pushes, and with all that leans on those.
    fn shove(&mut self, start: usize, pulls: &[i32], with_followers: bool) -> f64 {
        let end = if pulls[start] < 0 {
            End::Far
        } else {
            End::Near
        };
        let sides: &[End] = if with_followers {
            &[end, end.other()]
        } else {
            &[end]
        };
        let mut block = vec![start];
        let mut next = 0;
        while let Some(&variable) = block.get(next) {
            next += 1;
            for &side in sides {
                for &arc in self.arcs_at(variable, side) {
                    let is_tight = self.slack(variable, arc, side) < self.contact;
                    if !is_tight {
                        continue;
                    }
                    match self.variable_at(arc, side.other()) {
                        Some(other) if block.contains(&other) => {}
                        Some(other) if block.len() < LARGEST_BLOCK => block.push(other),
                        // What is ahead and cannot join is in the way. A follower may stay behind.
                        _ if side == end => return 0.0,
                        _ => {}
                    }
                }
            }
        }
        let pull: i32 = block.iter().map(|&variable| pulls[variable]).sum();
        if pull.signum() != pulls[start].signum() {
            return 0.0;
        }
        self.advance(&block, end, f64::INFINITY)
    }

    /// Closes the arcs of which a block is this end, until something outside it is in the way: near ends move up.
    fn advance(&mut self, block: &[usize], end: End, mut distance: f64) -> f64 {
        let [bottom, top] = self.system.frame;
        let border = if end == End::Near { top } else { bottom };
        for &variable in block {
            distance = distance.min((border - self.values[variable]).abs());
            for &arc in self.arcs_at(variable, end) {
                let other = self.variable_at(arc, end.other());
                if other.is_none_or(|other| !block.contains(&other)) {
                    distance = distance.min(self.slack(variable, arc, end));
                }
            }
        }
        let distance = distance.max(0.0);
        let step = if end == End::Near {
            distance
        } else {
            -distance
        };
        for &variable in block {
            self.values[variable] += step;
        }
        distance
    }
}
