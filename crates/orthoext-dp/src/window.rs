//! Windows: the lifts that a link can have in a drawing with few more bends than Tamassia's bound.
//!
//! Messages know lifts only modulo 32, so they take dozens of passes to learn what Tamassia's circulation knows at
//! once. Within a window no lift wraps round, and the circulation can be their start.
//!
//! The least bends with one lift fixed are a convex function of that lift, with whole values. So each step beyond the
//! lifts of the best shapes costs a bend. A segment may stray further than the ends of its link, but it must come back:
//! two turns for each step, of which only the free ones cost nothing.

use orthoext_geometry::Span;

use crate::bound::LIFTS;
use crate::missing_graph::Dart;
use crate::tamassia::Tamassia;
use crate::task::Task;

/// The gap between a window and its next round is wider than a shape, so that no vertex can straddle it.
const WIDEST: i64 = LIFTS as i64 - 5;
/// Steeper slopes come only from limits on turns, and would not fit into the lanes.
const STEEPEST: i64 = 2;

#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// The lifts of the link's segments, counted like the dart's own.
    pub(crate) lifts: Span,
    /// The bends that the link is charged for each step up of the dart's lift.
    pub(crate) slope: i32,
}

pub(crate) struct Windows {
    /// They hold every drawing with up to so many bends.
    pub(crate) horizon: u32,
    pub(crate) by_dart: Vec<Window>,
}

impl Windows {
    /// The widest windows, unless their horizon would be below the budget.
    pub(crate) fn new(task: &Task, budget: u32) -> Option<Self> {
        let tamassia = Tamassia::new(task.graph, task.embedding, &task.lifts);
        let ranges = tamassia.lift_ranges()?;
        let mut cores = Vec::with_capacity(task.layers.len());
        let mut margin = WIDEST / 2;
        for (link, layers) in task.layers.iter().enumerate() {
            let [source, target] = Dart::both(link);
            let [own_lo, own_hi] = ranges[source];
            let [far_lo, far_hi] =
                ranges[target].map(|lift| lift + i64::from(task.lifts.twists[source]));
            let detour = i64::from(layers.free.div_ceil(2));
            let [lo, hi] = [own_lo.min(far_lo) - detour, own_hi.max(far_hi) + detour];
            margin = margin.min((WIDEST - (hi - lo)).div_euclid(2));
            cores.push([lo, hi]);
        }
        let horizon = tamassia.bends.checked_add(u32::try_from(margin).ok()?)?;
        if horizon < budget {
            return None;
        }

        let mut by_dart = Vec::with_capacity(ranges.len());
        for dart in Dart::first(ranges.len()) {
            let twist = if dart.is_source() {
                0
            } else {
                task.lifts.twists[dart]
            };
            let [lo, hi] = cores[dart.link()];
            let slope = tamassia.slope(dart);
            if slope.abs() > STEEPEST {
                return None;
            }
            by_dart.push(Window {
                lifts: Span {
                    lo: i32::try_from(lo - margin).ok()? + twist,
                    hi: i32::try_from(hi + margin).ok()? + twist,
                },
                slope: slope as i32,
            });
        }
        Some(Self { horizon, by_dart })
    }
}
