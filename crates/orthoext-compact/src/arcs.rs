//! Which stretches see each other along an axis. As long as those keep their order, the drawing stays valid.
//!
//! ```text
//!   │         │
//!   │ ──────→ │          an arc that must hold
//!   │
//!     ╌╌╌→ │             an arc for comfort: the two only come close across the axis
//!          │
//! ```

use std::collections::BTreeMap;

use orthoext_geometry::Axis;
use orthoext_plan::{Extent, Sketch};
use rustc_hash::FxHashMap;

use crate::scale::Scale;
use crate::setting::Setting;
use crate::variables::{Stretch, Term, Variables};

/// A port keeps this share of the spacing from its box's corners.
const CORNER_SHARE: f64 = 0.25;
/// Just under half the spacing, so that two stretches which are exactly a spacing apart do not meet.
const SPACING_MARGIN: f64 = 0.499_999;
/// Just under a unit, for the same reason.
const COMFORT_MARGIN: f64 = 0.999;

/// `to` lies after `from`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) from: Term,
    pub(crate) to: Term,
    /// The gap that it must keep.
    pub(crate) least: f64,
    /// How far apart the two are across the axis, if that makes the arc a matter of comfort only.
    pub(crate) excuse: Option<f64>,
    /// Where `to` is in the sketch. In this order, one pass follows every path.
    pub(crate) order: f64,
}

impl Arc {
    pub(crate) fn term(&self, end: End) -> &Term {
        match end {
            End::Near => &self.from,
            End::Far => &self.to,
        }
    }

    /// The values of those ends that cannot move.
    pub(crate) fn fixed_coordinates(&self) -> impl Iterator<Item = f64> {
        [self.from, self.to]
            .into_iter()
            .filter(|term| term.variable.is_none())
            .map(|term| term.offset)
    }
}

/// An end of an arc.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum End {
    /// `from`, which the arc bounds from above.
    Near,
    /// `to`, which the arc bounds from below.
    Far,
}

impl End {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Near => Self::Far,
            Self::Far => Self::Near,
        }
    }
}

/// How much room the arcs ask for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Demand {
    /// No gap shrinks below the spacing.
    Keep,
    /// Things that are abreast get the spacing; the other axis will see to the rest.
    SpaceAbreast,
    /// All things get the spacing.
    SpaceAll,
}

/// The arcs of a sketch, in the order of their far ends.
pub(crate) fn between(
    variables: &Variables,
    sketch: &Sketch,
    setting: &Setting,
    demand: Demand,
) -> Vec<Arc> {
    let scale = setting.scale;
    let mut stretches = variables.stretches.clone();
    if demand == Demand::SpaceAll {
        stretches.extend(&variables.tips);
    }
    stretches.extend(obstacles(variables, sketch, setting));
    stretches.sort_by(|a, b| {
        a.at.total_cmp(&b.at)
            .then(a.across[0].total_cmp(&b.across[0]))
    });

    let mut arcs = Vec::new();
    let mut add = |a: &Stretch, b: &Stretch, excuse: Option<f64>| {
        let least = match excuse {
            Some(_) => 0.0,
            None => least_gap(a, b, scale.spacing, demand),
        };
        arcs.push(Arc {
            from: a.term,
            to: b.term,
            least,
            excuse,
            order: b.at,
        });
    };
    sweep(&stretches, |stretch| stretch.across, |a, b| add(a, b, None));
    // Stretches that pass each other by less than the spacing need it along this axis.
    if scale.spacing > 0.0 && demand != Demand::SpaceAbreast {
        let margin = scale.spacing * SPACING_MARGIN;
        let widened = |stretch: &Stretch| [stretch.across[0] - margin, stretch.across[1] + margin];
        sweep(&stretches, widened, |a, b| {
            if distance_across(a, b) > 0.0 {
                add(a, b, None);
            }
        });
    }
    if !sketch.is_ranked[variables.axis.other()] && demand == Demand::Keep {
        let widened = |stretch: &Stretch| comfort_span(stretch, scale.unit);
        sweep(&stretches, widened, |a, b| {
            let distance = distance_across(a, b);
            if 0.0 < distance && distance < scale.unit {
                add(a, b, Some(distance));
            }
        });
    }
    arcs.sort_by(|a, b| a.order.total_cmp(&b.order));
    arcs
}

fn least_gap(a: &Stretch, b: &Stretch, spacing: f64, demand: Demand) -> f64 {
    let is_at_corner = only_meets_at_box(a, b) || only_meets_at_box(b, a);
    let gap = if is_at_corner {
        spacing * CORNER_SHARE
    } else {
        spacing
    };
    match demand {
        Demand::Keep => gap.min(b.at - a.at),
        Demand::SpaceAbreast | Demand::SpaceAll => gap,
    }
}

/// Positive unless the two are abreast.
fn distance_across(a: &Stretch, b: &Stretch) -> f64 {
    (a.across[0] - b.across[1]).max(b.across[0] - a.across[1])
}

/// A movable stretch looks a unit past each end that is not on a box.
fn comfort_span(stretch: &Stretch, unit: f64) -> [f64; 2] {
    let [before, after] = stretch.is_at_box.map(|is_at_box| {
        if is_at_box || stretch.term.variable.is_none() {
            0.0
        } else {
            COMFORT_MARGIN * unit
        }
    });
    [stretch.across[0] - before, stretch.across[1] + after]
}

/// Whether one leaves a box and the other is that box's side. A port needs no spacing from a corner.
fn only_meets_at_box(port: &Stretch, side: &Stretch) -> bool {
    (0..2).any(|end| {
        port.is_at_box[end]
            && port.across[end] == side.across[1 - end]
            && side.across[0] < side.across[1]
    })
}

/// The sides of the obstacles that the sketch may see.
///
/// Sides that are abreast of the same stretches, and between the same two, hide each other but for the outermost two.
fn obstacles(variables: &Variables, sketch: &Sketch, setting: &Setting) -> Vec<Stretch> {
    let axis = variables.axis;
    let Scale { unit, spacing, .. } = *setting.scale;
    let reaches = |s: &Stretch| {
        [0.0, spacing, unit]
            .into_iter()
            .flat_map(|by| [s.across[0] - by, s.across[1] + by])
            .collect::<Vec<_>>()
    };
    let ends = sorted(variables.stretches.iter().flat_map(reaches));
    let places = sorted(variables.stretches.iter().map(|stretch| stretch.at));
    let (Some(&least), Some(&greatest)) = (ends.first(), ends.last()) else {
        return Vec::new();
    };
    let seen = |axis: Axis, value: f64| {
        if sketch.is_ranked[axis] {
            setting.canvas.grid.slot(axis, value).into()
        } else {
            value
        }
    };

    let mut outermost: FxHashMap<[usize; 3], [Stretch; 2]> = FxHashMap::default();
    for Extent { lo, hi } in setting.canvas.scenery.extents() {
        let across = [lo, hi].map(|corner| seen(axis.other(), corner[axis.other()]));
        let is_in_sight = least <= across[1] && across[0] <= greatest;
        if !is_in_sight {
            continue;
        }
        let [first, last] = across.map(|value| slot(&ends, value));
        let sides: &[f64] = if lo[axis] < hi[axis] {
            &[lo[axis], hi[axis]]
        } else {
            &[lo[axis]]
        };
        for &side in sides {
            let new = Stretch {
                term: Term::fixed(side),
                at: seen(axis, side),
                across,
                is_at_box: [false; 2],
                is_new: false,
            };
            let key = [first, last, slot(&places, new.at)];
            let [low, high] = outermost.entry(key).or_insert([new; 2]);
            if side < low.term.offset {
                *low = new;
            } else if side > high.term.offset {
                *high = new;
            }
        }
    }
    // A hash table's order differs between platforms.
    let mut outermost: Vec<_> = outermost.into_iter().collect();
    outermost.sort_unstable_by_key(|&(key, _)| key);
    let mut stretches = Vec::new();
    for (_, [low, high]) in outermost {
        stretches.push(low);
        if high.term != low.term {
            stretches.push(high);
        }
    }
    stretches
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    values
}

/// Odd on one of the values, and even between two.
fn slot(values: &[f64], value: f64) -> usize {
    let below = values.partition_point(|&other| other < value);
    if values.get(below) == Some(&value) {
        2 * below + 1
    } else {
        2 * below
    }
}

/// Calls `found` for each stretch and each earlier one that it sees, unless they move together.
fn sweep(
    stretches: &[Stretch],
    span: impl Fn(&Stretch) -> [f64; 2],
    mut found: impl FnMut(&Stretch, &Stretch),
) {
    let keys = |stretch: &Stretch| span(stretch).map(integer_key);
    // The stretch that is seen from each key up to the next.
    let mut skyline: BTreeMap<i64, Option<&Stretch>> = BTreeMap::from([(i64::MIN, None)]);
    for abreast in stretches.chunk_by(|a, b| a.at == b.at) {
        for stretch in abreast {
            let [lo, hi] = keys(stretch);
            for (&start, &seen) in skyline.range(..=hi).rev() {
                if let Some(seen) = seen
                    && needs_arc(seen, stretch)
                {
                    found(seen, stretch);
                }
                if start <= lo {
                    break;
                }
            }
        }
        for stretch in abreast {
            let [lo, hi] = keys(stretch);
            let beyond = skyline
                .range(..=hi + 1)
                .next_back()
                .and_then(|(_, &seen)| seen);
            skyline
                .extract_if(lo + 1..=hi + 1, |_, _| true)
                .for_each(drop);
            skyline.extend([(lo, Some(stretch)), (hi + 1, beyond)]);
        }
    }
}

/// Stretches of one variable move together. Two that cannot move matter only if one is new.
fn needs_arc(a: &Stretch, b: &Stretch) -> bool {
    match (a.term.variable, b.term.variable) {
        (None, None) => a.is_new || b.is_new,
        (first, second) => first != second,
    }
}

/// An integer with the same order.
fn integer_key(value: f64) -> i64 {
    let magnitude = value.abs().to_bits() as i64;
    if value < 0.0 { -magnitude } else { magnitude }
}
