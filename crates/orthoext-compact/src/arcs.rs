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

use crate::Setting;
use crate::scale::Scale;
use crate::variables::{Stretch, Term, Variables};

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

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Demand {
    /// No gap shrinks below the spacing.
    Keep,
    /// Things that are abreast get the spacing; the other axis will see to the rest.
    SpaceAbreast,
    /// All things get the spacing.
    SpaceAll,
}

pub(crate) fn between(
    variables: &Variables,
    sketch: &Sketch,
    setting: &Setting,
    demand: Demand,
) -> Vec<Arc> {
    let (scale, axis) = (setting.scale, variables.axis);
    let mut stretches = variables.stretches.clone();
    stretches.extend(variables.tips.iter().filter(|_| demand == Demand::SpaceAll));
    stretches.extend(obstacles(variables, sketch, setting));
    stretches.sort_by(|a, b| {
        a.at.total_cmp(&b.at)
            .then(a.across[0].total_cmp(&b.across[0]))
    });

    let mut arcs = Vec::new();
    let mut add = |a: &Stretch, b: &Stretch, excuse: Option<f64>| {
        let least = match demand {
            _ if excuse.is_some() => 0.0,
            _ if only_meets_at_box(a, b) || only_meets_at_box(b, a) => {
                (scale.spacing / 4.0).min(if demand == Demand::Keep {
                    b.at - a.at
                } else {
                    f64::INFINITY
                })
            }
            Demand::Keep => scale.spacing.min(b.at - a.at),
            _ => scale.spacing,
        };
        arcs.push(Arc {
            from: a.term,
            to: b.term,
            least,
            excuse,
            order: b.at,
        });
    };
    let apart =
        |a: &Stretch, b: &Stretch| (a.across[0] - b.across[1]).max(b.across[0] - a.across[1]);
    sweep(&stretches, |stretch| stretch.across, |a, b| add(a, b, None));
    if scale.spacing > 0.0 && demand != Demand::SpaceAbreast {
        let margin = scale.spacing * 0.499_999;
        let widened = |stretch: &Stretch| [stretch.across[0] - margin, stretch.across[1] + margin];
        sweep(&stretches, widened, |a, b| {
            _ = (apart(a, b) > 0.0).then(|| add(a, b, None))
        });
    }
    if !sketch.is_ranked[axis.other()] && demand == Demand::Keep {
        let margin = |s: &Stretch, end: usize| {
            if s.term.variable.is_none() || s.is_at_box[end] {
                0.0
            } else {
                0.999 * scale.unit
            }
        };
        let widened = |s: &Stretch| [s.across[0] - margin(s, 0), s.across[1] + margin(s, 1)];
        let is_near = |distance: &f64| 0.0 < *distance && *distance < scale.unit;
        sweep(&stretches, widened, |a, b| {
            _ = Some(apart(a, b))
                .filter(is_near)
                .inspect(|&d| add(a, b, Some(d)))
        });
    }
    arcs.sort_by(|a, b| a.order.total_cmp(&b.order));
    arcs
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
    let (axis, &Scale { unit, spacing, .. }) = (variables.axis, setting.scale);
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
        if least <= across[1] && across[0] <= greatest {
            let (first, last) = (slot(&ends, across[0]), slot(&ends, across[1]));
            for side in [lo[axis], hi[axis]]
                .into_iter()
                .take(1 + usize::from(lo[axis] < hi[axis]))
            {
                let new = Stretch {
                    term: Term::fixed(side),
                    at: seen(axis, side),
                    across,
                    is_at_box: [false; 2],
                    is_new: false,
                };
                let [low, high] = outermost
                    .entry([first, last, slot(&places, new.at)])
                    .or_insert([new; 2]);
                if side < low.term.offset {
                    *low = new;
                } else if side > high.term.offset {
                    *high = new;
                }
            }
        }
    }
    outermost
        .into_values()
        .flat_map(|[low, high]| {
            [low, high]
                .into_iter()
                .take(1 + usize::from(low.term != high.term))
        })
        .collect()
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
    2 * below + usize::from(values.get(below) == Some(&value))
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
                seen.filter(|seen| {
                    seen.term.variable != stretch.term.variable
                        || (stretch.term.variable.is_none() && (seen.is_new || stretch.is_new))
                })
                .inspect(|seen| found(seen, stretch));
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

/// An integer with the same order.
fn integer_key(value: f64) -> i64 {
    let magnitude = value.abs().to_bits() as i64;
    if value < 0.0 { -magnitude } else { magnitude }
}
