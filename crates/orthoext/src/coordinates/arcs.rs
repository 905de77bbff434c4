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

use super::variables::{Stretch, Term, Variables};
use super::{Setting, Sketch};
use crate::scenery::Extent;

/// `to` lies after `from`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) from: Term,
    pub(super) to: Term,
    /// The gap that it must keep.
    pub(super) least: f64,
    /// How far apart the two are across the axis, if that makes the arc a matter of comfort only.
    pub(super) excuse: Option<f64>,
    /// Where `to` is in the sketch. In this order, one pass follows every path.
    pub(super) order: f64,
}

pub(super) fn between(variables: &Variables, obstacles: &[Extent], sketch: &Sketch, setting: &Setting) -> Vec<Arc> {
    let (scale, axis) = (setting.scale, variables.axis);
    let mut stretches = variables.stretches.clone();
    add_obstacles(&mut stretches, obstacles, sketch, setting, axis, scale.unit);
    stretches.sort_by(|a, b| a.at.total_cmp(&b.at));

    let mut arcs = Vec::new();
    let mut add = |a: &Stretch, b: &Stretch, excuse: Option<f64>| {
        let least = if excuse.is_some() { 0.0 } else { scale.spacing.min(b.at - a.at) };
        arcs.push(Arc { from: a.term, to: b.term, least, excuse, order: b.at });
    };
    let apart = |a: &Stretch, b: &Stretch| (a.across[0] - b.across[1]).max(b.across[0] - a.across[1]);
    sweep(&stretches, |stretch| stretch.across, |a, b| add(a, b, None));
    if scale.spacing > 0.0 {
        let margin = scale.spacing * 0.499_999;
        let widened = |stretch: &Stretch| [stretch.across[0] - margin, stretch.across[1] + margin];
        sweep(&stretches, widened, |a, b| _ = (apart(a, b) > 0.0).then(|| add(a, b, None)));
    }
    if !sketch.is_ranked[axis.other()] {
        let margin = |s: &Stretch, end: usize| {
            if s.term.variable.is_none() || s.is_at_box[end] { 0.0 } else { 0.999 * scale.unit }
        };
        let widened = |s: &Stretch| [s.across[0] - margin(s, 0), s.across[1] + margin(s, 1)];
        let is_near = |distance: &f64| 0.0 < *distance && *distance < scale.unit;
        sweep(&stretches, widened, |a, b| _ = Some(apart(a, b)).filter(is_near).inspect(|&d| add(a, b, Some(d))));
    }
    arcs.sort_by(|a, b| a.order.total_cmp(&b.order));
    arcs
}

/// Adds both sides of each obstacle that is abreast of the sketch.
fn add_obstacles(
    stretches: &mut Vec<Stretch>,
    obstacles: &[Extent],
    sketch: &Sketch,
    setting: &Setting,
    axis: Axis,
    reach: f64,
) {
    let seen = |axis: Axis, value: f64| {
        if sketch.is_ranked[axis] { setting.canvas.grid.slot(axis, value).into() } else { value }
    };
    let least = stretches.iter().map(|stretch| stretch.across[0]).fold(f64::INFINITY, f64::min) - reach;
    let greatest = stretches.iter().map(|stretch| stretch.across[1]).fold(f64::NEG_INFINITY, f64::max) + reach;
    for &Extent { lo, hi } in obstacles {
        let across = [lo, hi].map(|corner| seen(axis.other(), corner[axis.other()]));
        if least <= across[1] && across[0] <= greatest {
            let sides = [lo[axis], hi[axis]].into_iter().take(1 + usize::from(lo[axis] < hi[axis]));
            stretches.extend(sides.map(|side| Stretch {
                term: Term::fixed(side),
                at: seen(axis, side),
                across,
                is_at_box: [false; 2],
            }));
        }
    }
}

/// Calls `found` for each stretch and each earlier one that it sees, unless they move together.
fn sweep(stretches: &[Stretch], span: impl Fn(&Stretch) -> [f64; 2], mut found: impl FnMut(&Stretch, &Stretch)) {
    let keys = |stretch: &Stretch| span(stretch).map(integer_key);
    // The stretch that is seen from each key up to the next.
    let mut skyline: BTreeMap<i64, Option<&Stretch>> = BTreeMap::from([(i64::MIN, None)]);
    for abreast in stretches.chunk_by(|a, b| a.at == b.at) {
        for stretch in abreast {
            let [lo, hi] = keys(stretch);
            for (&start, &seen) in skyline.range(..=hi).rev() {
                seen.filter(|seen| seen.term.variable != stretch.term.variable).inspect(|seen| found(seen, stretch));
                if start <= lo {
                    break;
                }
            }
        }
        for stretch in abreast {
            let [lo, hi] = keys(stretch);
            let beyond = skyline.range(..=hi + 1).next_back().and_then(|(_, &seen)| seen);
            skyline.extract_if(lo + 1..=hi + 1, |_, _| true).for_each(drop);
            skyline.extend([(lo, Some(stretch)), (hi + 1, beyond)]);
        }
    }
}

/// An integer with the same order.
fn integer_key(value: f64) -> i64 {
    let magnitude = value.abs().to_bits() as i64;
    if value < 0.0 { -magnitude } else { magnitude }
}
