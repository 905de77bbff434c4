//! Centring a route's inner segments. As each edge does that in turn, those in a channel spread evenly.

use orthoext_plan::Extent;

use super::item::Thing;
use super::lines::midway;
use super::price::Pricer;
use super::request::{Exit, Tariff, Way, axis_of};

/// Moves each inner segment to the middle of its channel, or of its two neighbours, unless that costs more.
pub(super) fn spread(pricer: &Pricer<impl Tariff>, way: &mut Way, exits: [&Exit; 2]) {
    for index in 1..way.points.len().saturating_sub(2) {
        let (from, to) = (way.points[index], way.points[index + 1]);
        let across = axis_of(from, to).other();
        let [before, after] = [index - 1, index + 2].map(|index| way.points[index][across]);
        let halfway = midway(pricer.request, before, after);
        for line in [
            middle_of_channel(pricer, Extent::between(from, to)),
            Some(halfway),
        ]
        .into_iter()
        .flatten()
        {
            let mut points = way.points.clone();
            points[index][across] = line;
            points[index + 1][across] = line;
            if points == way.points {
                continue;
            }
            // Sums of the same prices in another order differ in their last digits.
            let ceiling = way.price * (1.0 + 1e-9);
            let price = pricer.route(&points, exits, ceiling);
            if price <= ceiling {
                *way = Way { points, price };
            }
        }
    }
}

/// There is none if either side is open.
fn middle_of_channel(pricer: &Pricer<impl Tariff>, segment: Extent) -> Option<f64> {
    let across = axis_of(segment.lo, segment.hi).other();
    let line = segment.lo[across];
    let reach = 2.0 * pricer.request.lengths.stub;
    let mut area = segment;
    area.lo[across] -= reach;
    area.hi[across] += reach;
    let mut below = f64::NEG_INFINITY;
    let mut above = f64::INFINITY;
    pricer.scene.near(area, |item| {
        let Extent { lo, hi } = item.extent();
        if matches!(item.thing, Thing::Slant(_)) {
            return;
        }
        if hi[across] < line {
            below = below.max(hi[across]);
        } else if lo[across] > line {
            above = above.min(lo[across]);
        }
    });
    (below.is_finite() && above.is_finite()).then(|| midway(pricer.request, below, above))
}
