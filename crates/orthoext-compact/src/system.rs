//! The difference constraints of one axis, and the widest gaps that they allow.
//!
//! All gaps rise together, level by level. Those on a path that is too short for a level stay at the one before.

use orthoext_problem::bellman_ford::{Relaxed, settle};

use crate::arcs::{Arc, End};
use crate::scale::Scale;
use crate::variables::{Term, Variables};

/// The levels, in units.
const LEVELS: [f64; 11] = [
    0.125,
    1.0 / 6.0,
    0.2,
    0.25,
    1.0 / 3.0,
    0.4,
    0.5,
    2.0 / 3.0,
    0.75,
    0.875,
    1.0,
];
/// Ports are centred once the gaps have this level: after the narrowest are widened, and before the slack is used up.
const LEVEL_OF_WISHES: f64 = 0.5;
/// Each wish takes a pass over all arcs.
const MOST_WISHES: usize = 400;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Gap {
    /// Not in force.
    Off,
    /// `to` is not before `from`.
    Level,
    /// `to` is this far after `from`, and at least one floating-point number.
    Apart(f64),
}

pub(crate) struct System {
    pub(crate) arcs: Vec<Arc>,
    pub(crate) gaps: Vec<Gap>,
    /// Bounds with room to spare, so that every value is finite.
    pub(crate) frame: [f64; 2],
    count: usize,
    /// Only new boxes make cycles. Without them one pass is enough.
    pub(crate) has_cycles: bool,
}

/// The range of each variable.
pub(crate) struct Bounds {
    pub(crate) least: Vec<f64>,
    pub(crate) greatest: Vec<f64>,
}

/// The constraints cannot all hold.
pub(crate) struct NoRoom {
    /// A coordinate at which they fail, or 0 if none is to blame.
    pub(crate) near: f64,
}

impl System {
    pub(crate) fn new(variables: &Variables, mut arcs: Vec<Arc>, scale: &Scale) -> Self {
        arcs.retain(|arc| arc.from.variable.is_some() || arc.to.variable.is_some());
        let mut gaps = Vec::with_capacity(arcs.len());
        for arc in &arcs {
            gaps.push(match arc.excuse {
                Some(_) => Gap::Off,
                None => Gap::Apart(arc.least),
            });
        }
        Self {
            frame: frame(variables, &arcs, scale),
            arcs,
            gaps,
            count: variables.at.len(),
            has_cycles: variables.bulk > 0.0,
        }
    }

    /// Chooses the gaps, and grants the wishes that fit.
    pub(crate) fn widen(&mut self, variables: &Variables, scale: &Scale) -> Result<(), NoRoom> {
        if let Err(broken) = self.bounds() {
            let near = broken
                .iter()
                .find_map(|&arc| self.arcs[arc].fixed_coordinates().next());
            return Err(NoRoom {
                near: near.unwrap_or(0.0),
            });
        }
        let mut rising: Vec<usize> = (0..self.arcs.len()).collect();
        for level in self.levels(scale, !variables.wishes.is_empty()) {
            self.rise_to(level * scale.unit, &mut rising);
            if level == LEVEL_OF_WISHES {
                for &(port, middle) in variables.wishes.iter().take(MOST_WISHES) {
                    self.grant(port, middle);
                }
            }
        }
        Ok(())
    }

    /// The ladder, from a level that all arcs reach.
    fn levels(&mut self, scale: &Scale, has_wishes: bool) -> Vec<f64> {
        let given = self.gaps.clone();
        let mut all_reach = |level: f64, with_comfort: bool| {
            let raised = |arc: &Arc| match arc.excuse {
                Some(excuse) if !with_comfort || excuse >= level * scale.unit => Gap::Off,
                _ => Gap::Apart(arc.least.max(level * scale.unit)),
            };
            self.gaps = self.arcs.iter().map(raised).collect();
            self.bounds().is_ok()
        };
        let mut levels = LEVELS.to_vec();
        if scale.spacing > 0.0 {
            levels.push((scale.spacing / scale.unit).next_up());
        }
        levels.sort_by(f64::total_cmp);
        // Where there is room, the lower levels can be skipped, but not the one at which wishes are granted.
        if !has_wishes && all_reach(1.0, true) {
            levels.retain(|&level| level >= 1.0);
        } else if all_reach(LEVEL_OF_WISHES, true) {
            levels.retain(|&level| level >= LEVEL_OF_WISHES);
        } else {
            while levels[0] > f64::EPSILON && !all_reach(levels[0], false) {
                levels.insert(0, levels[0] / 2.0);
            }
        }
        self.gaps = given;
        levels
    }

    /// Arcs in force rise first; then arcs for comfort that the level no longer excuses try to join them.
    fn rise_to(&mut self, gap: f64, rising: &mut Vec<usize>) {
        let (mut in_force, mut waiting): (Vec<usize>, Vec<usize>) =
            rising.iter().partition(|&&arc| self.gaps[arc] != Gap::Off);
        let mut joining: Vec<usize> = waiting
            .extract_if(.., |&mut arc| self.arcs[arc].excuse < Some(gap))
            .collect();
        self.raise(&mut in_force, gap);
        self.raise(&mut joining, gap);
        *rising = [in_force, joining, waiting].concat();
    }

    /// Keeps in `chosen` the arcs that reach the gap.
    fn raise(&mut self, chosen: &mut Vec<usize>, gap: f64) {
        if chosen.is_empty() {
            return;
        }
        let before = self.gaps.clone();
        for &arc in chosen.iter() {
            self.gaps[arc] = Gap::Apart(gap.max(self.arcs[arc].least));
        }
        let mut is_stuck = vec![false; before.len()];
        while let Err(mut broken) = self.bounds() {
            broken.retain(|&arc| self.gaps[arc] != before[arc]);
            if broken.is_empty() {
                self.gaps = before;
                chosen.clear();
                return;
            }
            for arc in broken {
                self.gaps[arc] = before[arc];
                is_stuck[arc] = true;
            }
        }
        chosen.retain(|&arc| !is_stuck[arc]);
    }

    /// Makes two terms equal, if the gaps allow it.
    fn grant(&mut self, a: Term, b: Term) {
        let count = self.arcs.len();
        let had_cycles = self.has_cycles;
        self.arcs.extend([(a, b), (b, a)].map(|(from, to)| Arc {
            from,
            to,
            least: 0.0,
            excuse: Some(0.0),
            order: 0.0,
        }));
        self.gaps.extend([Gap::Level; 2]);
        self.has_cycles = true;
        if a.variable == b.variable || self.bounds().is_err() {
            self.arcs.truncate(count);
            self.gaps.truncate(count);
            self.has_cycles = had_cycles;
        }
    }

    /// The least value of an arc's far end, or the greatest of its near end, given the other end.
    #[inline]
    pub(crate) fn limit(&self, arc: usize, end: End, values: &[f64]) -> Option<f64> {
        let own = self.arcs[arc].term(end);
        let known = self.arcs[arc].term(end.other()).value(values);
        let limit = match (self.gaps[arc], end) {
            (Gap::Off, _) => return None,
            (Gap::Level, _) => known,
            (Gap::Apart(gap), End::Far) => (known + gap).max(known.next_up()),
            (Gap::Apart(gap), End::Near) => (known - gap).min(known.next_down()),
        };
        match own.variable {
            Some(_) => Some(limit - own.offset),
            None => Some(limit),
        }
    }

    /// Pushes an arc's far end up, or its near end down, until the arc holds.
    #[inline]
    pub(crate) fn relax(&self, arc: usize, end: End, values: &mut [f64]) -> Relaxed {
        let Some(variable) = self.arcs[arc].term(end).variable else {
            return Relaxed::Holds;
        };
        let Some(limit) = self.limit(arc, end, values) else {
            return Relaxed::Holds;
        };
        let is_broken = match end {
            End::Far => limit > values[variable],
            End::Near => limit < values[variable],
        };
        if !is_broken {
            return Relaxed::Holds;
        }
        values[variable] = limit;
        let by = self.arcs[arc].term(end.other()).variable;
        Relaxed::Pushed { variable, by }
    }

    /// The bounds, or else the arcs on paths and cycles that are too long.
    pub(crate) fn bounds(&self) -> Result<Bounds, Vec<usize>> {
        let least = self.extremes(End::Far)?;
        let greatest = self.extremes(End::Near)?;
        let mut broken = Vec::new();
        for (index, arc) in self.arcs.iter().enumerate() {
            let room = match arc.to.variable {
                Some(variable) => greatest[variable],
                None => arc.to.offset,
            };
            if self
                .limit(index, End::Far, &least)
                .is_some_and(|limit| limit > room)
            {
                broken.push(index);
            }
        }
        if broken.is_empty() {
            Ok(Bounds { least, greatest })
        } else {
            Err(broken)
        }
    }

    /// Pushes far ends up from the bottom of the frame, or near ends down from its top. Fails with a cycle's arcs.
    fn extremes(&self, end: End) -> Result<Vec<f64>, Vec<usize>> {
        let [bottom, top] = self.frame;
        let start = if end == End::Far { bottom } else { top };
        let mut values = vec![start; self.count];
        let steps = self.arcs.len();
        let arc_at = |step: usize| match end {
            End::Far => step,
            End::Near => steps - 1 - step,
        };
        if self.has_cycles {
            let relax = |step| self.relax(arc_at(step), end, &mut values);
            if let Err(cycle) = settle(self.count, steps, relax) {
                return Err(cycle.0.into_iter().map(arc_at).collect());
            }
        } else {
            for step in 0..steps {
                self.relax(arc_at(step), end, &mut values);
            }
        }
        Ok(values)
    }
}

/// The known coordinates' range, with room on either side for all new boxes and lines.
fn frame(variables: &Variables, arcs: &[Arc], scale: &Scale) -> [f64; 2] {
    let sketched: &[f64] = if variables.is_ranked {
        &[]
    } else {
        &variables.at
    };
    let fixed = arcs.iter().flat_map(Arc::fixed_coordinates);
    let mut lo = f64::INFINITY;
    let mut hi = f64::NEG_INFINITY;
    for value in fixed.chain(sketched.iter().copied()) {
        lo = lo.min(value);
        hi = hi.max(value);
    }
    // Far from the origin, a unit may be less than the distance between two floating-point numbers.
    let few_floats = 4.0 * f64::EPSILON * lo.abs().max(hi.abs());
    let step = scale.unit.max(few_floats);
    let room = variables.bulk + step * (2 * variables.at.len() + 2) as f64;
    [lo - room, hi + room]
}
