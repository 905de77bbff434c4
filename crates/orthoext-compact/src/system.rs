//! The difference constraints of one axis, and the widest gaps that they allow.
//!
//! All gaps rise together, level by level. Those on a path that is too short for a level stay at the one before.

use crate::arcs::Arc;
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

/// The least and the greatest value of each variable.
pub(crate) type Bounds = [Vec<f64>; 2];

impl System {
    pub(crate) fn new(variables: &Variables, mut arcs: Vec<Arc>, scale: &Scale) -> Self {
        arcs.retain(|arc| arc.from.variable.or(arc.to.variable).is_some());
        let fixed = arcs
            .iter()
            .flat_map(|arc| [arc.from, arc.to])
            .filter(|term| term.variable.is_none());
        let known = fixed.map(|term| term.offset).chain(
            variables
                .at
                .iter()
                .copied()
                .filter(|_| !variables.is_ranked),
        );
        let (lo, hi) = known.fold((f64::INFINITY, f64::NEG_INFINITY), |(lo, hi), value| {
            (lo.min(value), hi.max(value))
        });
        let step = scale.unit.max(4.0 * f64::EPSILON * lo.abs().max(hi.abs()));
        let room = variables.bulk + step * (2 * variables.at.len() + 2) as f64;
        let gaps = arcs
            .iter()
            .map(|arc| {
                if arc.excuse.is_some() {
                    Gap::Off
                } else {
                    Gap::Apart(arc.least)
                }
            })
            .collect();
        Self {
            arcs,
            gaps,
            frame: [lo - room, hi + room],
            count: variables.at.len(),
            has_cycles: variables.bulk > 0.0,
        }
    }

    /// The new values, or a coordinate near which there is no room.
    pub(crate) fn solve(mut self, variables: &Variables, scale: &Scale) -> Result<Vec<f64>, f64> {
        if let Err(broken) = self.bounds() {
            let terms = broken
                .iter()
                .flat_map(|&arc| [self.arcs[arc].from, self.arcs[arc].to]);
            return Err(terms
                .filter(|term| term.variable.is_none())
                .map(|term| term.offset)
                .next()
                .unwrap_or(0.0));
        }
        let mut rising: Vec<usize> = (0..self.arcs.len()).collect();
        for level in self.levels(scale, !variables.wishes.is_empty()) {
            self.rise_to(level * scale.unit, &mut rising);
            if level == LEVEL_OF_WISHES {
                variables
                    .wishes
                    .iter()
                    .take(MOST_WISHES)
                    .for_each(|&(port, middle)| self.grant(port, middle));
            }
        }
        self.compacted(variables, scale).ok_or(0.0)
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
        levels.extend((scale.spacing > 0.0).then(|| (scale.spacing / scale.unit).next_up()));
        levels.sort_by(f64::total_cmp);
        if let Some(top) = [1.0, LEVEL_OF_WISHES]
            .into_iter()
            .skip(has_wishes.into())
            .find(|&top| all_reach(top, true))
        {
            levels.retain(|&level| level >= top);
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
        chosen
            .iter()
            .for_each(|&arc| self.gaps[arc] = Gap::Apart(gap.max(self.arcs[arc].least)));
        let mut is_stuck = vec![false; before.len()];
        while let Err(mut broken) = self.bounds() {
            broken.retain(|&arc| self.gaps[arc] != before[arc]);
            if broken.is_empty() {
                self.gaps = before;
                return chosen.clear();
            }
            broken
                .into_iter()
                .for_each(|arc| (self.gaps[arc], is_stuck[arc]) = (before[arc], true));
        }
        chosen.retain(|&arc| !is_stuck[arc]);
    }

    /// Makes two terms equal, if the gaps allow it.
    fn grant(&mut self, a: Term, b: Term) {
        let (count, had_cycles) = (self.arcs.len(), self.has_cycles);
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

    /// The least value of an arc's far end (1), or the greatest of its near end (0), given the other end.
    #[inline]
    pub(crate) fn limit(&self, arc: usize, end: usize, values: &[f64]) -> Option<f64> {
        let Arc { from, to, .. } = &self.arcs[arc];
        let (known, own) = if end == 1 {
            (from.value(values), to)
        } else {
            (to.value(values), from)
        };
        let limit = match self.gaps[arc] {
            Gap::Off => return None,
            Gap::Level => known,
            Gap::Apart(gap) if end == 1 => (known + gap).max(known.next_up()),
            Gap::Apart(gap) => (known - gap).min(known.next_down()),
        };
        Some(if own.variable.is_some() {
            limit - own.offset
        } else {
            limit
        })
    }

    /// The bounds, or else the arcs on paths and cycles that are too long.
    pub(crate) fn bounds(&self) -> Result<Bounds, Vec<usize>> {
        let (least, greatest) = (self.extremes(1)?, self.extremes(0)?);
        let room = |to: Term| to.variable.map_or(to.offset, |variable| greatest[variable]);
        let is_broken = |&arc: &usize| {
            self.limit(arc, 1, &least)
                .is_some_and(|limit| limit > room(self.arcs[arc].to))
        };
        let broken: Vec<usize> = (0..self.arcs.len()).filter(is_broken).collect();
        if broken.is_empty() {
            Ok([least, greatest])
        } else {
            Err(broken)
        }
    }

    /// Bellman and Ford's passes, pushing far ends (1) up or near ends (0) down.
    fn extremes(&self, end: usize) -> Result<Vec<f64>, Vec<usize>> {
        let mut values: Vec<f64> = vec![self.frame[1 - end]; self.count];
        let mut causes: Vec<Option<usize>> =
            vec![None; if self.has_cycles { values.len() } else { 0 }];
        let ends = |arc: usize| [self.arcs[arc].from.variable, self.arcs[arc].to.variable];
        for pass in 0.. {
            let mut last_pushed = None;
            for step in 0..self.arcs.len() {
                let arc = if end == 1 {
                    step
                } else {
                    self.arcs.len() - 1 - step
                };
                if let Some((variable, limit)) = ends(arc)[end].zip(self.limit(arc, end, &values))
                    && (if end == 1 {
                        limit > values[variable]
                    } else {
                        limit < values[variable]
                    })
                {
                    (values[variable], last_pushed) = (limit, Some(variable));
                    causes
                        .get_mut(variable)
                        .into_iter()
                        .for_each(|cause| *cause = Some(arc));
                }
            }
            let Some(variable) = last_pushed.filter(|_| self.has_cycles) else {
                break;
            };
            let back = std::iter::successors(causes[variable], |&arc| causes[ends(arc)[1 - end]?]);
            let cycle: Vec<usize> = back.skip(values.len()).take(values.len()).collect();
            if !cycle.is_empty() || pass > values.len() {
                return Err(cycle);
            }
        }
        Ok(values)
    }
}
