//! Values for a system whose gaps are chosen: short edges, centred lines and round numbers.

use crate::scale::Scale;
use crate::system::{Gap, System};
use crate::variables::Variables;

const ROUNDS: usize = 24;
/// The most variables that move as one.
const LARGEST_BLOCK: usize = 48;
/// The share of a gap that a rounder number may take.
const ROUNDING: f64 = 0.07;

struct Compactor {
    system: System,
    /// For each variable, the arcs of which it is the near end, and the far end.
    arcs_at: Vec<[Vec<usize>; 2]>,
    order: Vec<usize>,
    values: Vec<f64>,
    /// Less slack than this is none.
    contact: f64,
}

impl System {
    pub(crate) fn compacted(self, variables: &Variables, scale: &Scale) -> Option<Vec<f64>> {
        let mut compactor = Compactor::new(self, variables, scale);
        let start = |variable: usize, [lo, hi]: [f64; 2]| {
            if variables.is_ranked {
                lo.midpoint(hi)
            } else {
                variables.at[variable]
            }
        };
        compactor.values = compactor.settled(start)?;
        for _ in 0..ROUNDS {
            if compactor.improve(&variables.pulls) < scale.unit / 64.0 {
                break;
            }
        }
        let tolerance = |variable: usize| match compactor.channel(variable) {
            [lo, hi] if variables.pulls[variable] == 0 => (hi - lo) / 20.0,
            _ => f64::INFINITY,
        };
        let tolerances: Vec<f64> = (0..variables.at.len())
            .map(|variable| tolerance(variable).min(scale.unit / 2.0))
            .collect();
        for (gap, arc) in compactor.system.gaps.iter_mut().zip(&compactor.system.arcs) {
            if let Gap::Apart(gap) = gap {
                *gap = arc
                    .least
                    .max(gap.min(scale.spacing))
                    .max(*gap * (1.0 - ROUNDING));
            }
        }
        let round = |variable: usize, range| {
            scale.round(
                variables.axis,
                compactor.values[variable],
                range,
                tolerances[variable],
            )
        };
        compactor.settled(round)
    }
}

impl Compactor {
    fn new(system: System, variables: &Variables, scale: &Scale) -> Self {
        let mut arcs_at: Vec<[Vec<usize>; 2]> = vec![Default::default(); variables.at.len()];
        for (index, arc) in system
            .arcs
            .iter()
            .enumerate()
            .filter(|&(index, _)| system.gaps[index] != Gap::Off)
        {
            arc.from
                .variable
                .inspect(|&variable| arcs_at[variable][0].push(index));
            arc.to
                .variable
                .inspect(|&variable| arcs_at[variable][1].push(index));
        }
        let mut order: Vec<usize> = (0..variables.at.len()).collect();
        order.sort_by(|&a, &b| variables.at[a].total_cmp(&variables.at[b]));
        Self {
            system,
            arcs_at,
            order,
            values: Vec::new(),
            contact: scale.unit * 1e-6,
        }
    }

    fn end(&self, arc: usize, end: usize) -> Option<usize> {
        if end == 0 {
            self.system.arcs[arc].from.variable
        } else {
            self.system.arcs[arc].to.variable
        }
    }

    /// Fixes the variables one by one, each as near to its choice as the others still allow.
    fn settled(&self, choose: impl Fn(usize, [f64; 2]) -> f64) -> Option<Vec<f64>> {
        let mut bounds = self.system.bounds().ok()?;
        for &variable in &self.order {
            let [lo, hi] = [bounds[0][variable], bounds[1][variable]];
            let value = choose(variable, [lo, hi]).min(hi).max(lo);
            bounds
                .iter_mut()
                .for_each(|values| values[variable] = value);
            self.push(variable, 1, &mut bounds[0]);
            if self.system.has_cycles {
                self.push(variable, 0, &mut bounds[1]);
            }
        }
        let [values, _] = bounds;
        Some(values)
    }

    /// Passes a bound on to the ends of a variable's arcs, and further if cycles may bring it back.
    fn push(&self, start: usize, end: usize, values: &mut [f64]) {
        let mut pushed = std::collections::VecDeque::from([start]);
        for _ in 0..if self.system.has_cycles {
            8 * values.len()
        } else {
            1
        } {
            let Some(variable) = pushed.pop_front() else {
                return;
            };
            for &arc in &self.arcs_at[variable][1 - end] {
                if let Some((other, limit)) =
                    self.end(arc, end).zip(self.system.limit(arc, end, values))
                    && (if end == 1 {
                        limit > values[other]
                    } else {
                        limit < values[other]
                    })
                {
                    values[other] = limit;
                    pushed.push_back(other);
                }
            }
        }
    }

    /// How far a variable can move until this arc, of which it is this end, stops it.
    fn slack(&self, variable: usize, arc: usize, end: usize) -> f64 {
        let limit = self.system.limit(arc, end, &self.values);
        limit.map_or(f64::INFINITY, |limit| {
            if end == 0 {
                limit - self.values[variable]
            } else {
                self.values[variable] - limit
            }
        })
    }

    /// The values at which a variable would touch what it sees on either side.
    fn channel(&self, variable: usize) -> [f64; 2] {
        let arcs = |end: usize| {
            self.arcs_at[variable][end]
                .iter()
                .map(|&arc| &self.system.arcs[arc])
                .filter(|arc| arc.excuse.is_none())
        };
        let lo = arcs(1)
            .map(|arc| arc.from.value(&self.values) - arc.to.offset)
            .fold(f64::NEG_INFINITY, f64::max);
        [
            lo,
            arcs(0)
                .map(|arc| arc.to.value(&self.values) - arc.from.offset)
                .fold(f64::INFINITY, f64::min),
        ]
    }

    /// One round of moves. Returns the longest.
    fn improve(&mut self, pulls: &[i32]) -> f64 {
        let mut longest: f64 = 0.0;
        for index in 0..self.order.len() {
            let variable = self.order[index];
            let moved = match pulls[variable] {
                0 => self.centre(variable),
                _ => self
                    .shove(variable, pulls, false)
                    .max(self.shove(variable, pulls, true)),
            };
            longest = longest.max(moved);
        }
        longest
    }

    fn centre(&mut self, variable: usize) -> f64 {
        let ([lo, hi], before) = (self.channel(variable), self.values[variable]);
        let wanted = lo.midpoint(hi) - before;
        if !wanted.is_finite() {
            return 0.0;
        }
        self.advance(&[variable], usize::from(wanted < 0.0), wanted.abs())
    }

    /// Moves a variable the way that it is pulled, with all that it pushes, and with all that leans on those.
    fn shove(&mut self, start: usize, pulls: &[i32], with_followers: bool) -> f64 {
        let end = usize::from(pulls[start] < 0);
        let (mut block, mut next) = (vec![start], 0);
        while let Some(&variable) = block.get(next) {
            next += 1;
            for side in [end, 1 - end]
                .into_iter()
                .take(1 + usize::from(with_followers))
            {
                for &arc in self.arcs_at[variable][side]
                    .iter()
                    .filter(|&&arc| self.slack(variable, arc, side) < self.contact)
                {
                    match self.end(arc, 1 - side) {
                        Some(other) if block.contains(&other) => {}
                        Some(other) if block.len() < LARGEST_BLOCK => block.push(other),
                        _ if side == end => return 0.0,
                        _ => {}
                    }
                }
            }
        }
        let gain =
            block.iter().map(|&variable| pulls[variable]).sum::<i32>() * pulls[start].signum();
        if gain > 0 {
            self.advance(&block, end, f64::INFINITY)
        } else {
            0.0
        }
    }

    /// Moves a block up (0) or down (1) until something outside it is in the way.
    fn advance(&mut self, block: &[usize], end: usize, mut distance: f64) -> f64 {
        for &variable in block {
            let leaves = |&&arc: &&usize| {
                self.end(arc, 1 - end)
                    .is_none_or(|other| !block.contains(&other))
            };
            let slacks = self.arcs_at[variable][end]
                .iter()
                .filter(leaves)
                .map(|&arc| self.slack(variable, arc, end));
            distance = slacks.fold(
                distance.min((self.system.frame[1 - end] - self.values[variable]).abs()),
                f64::min,
            );
        }
        let distance = distance.max(0.0);
        block.iter().for_each(|&variable| {
            self.values[variable] += if end == 0 { distance } else { -distance }
        });
        distance
    }
}
