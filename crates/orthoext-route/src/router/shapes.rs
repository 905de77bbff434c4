//! Routes of up to two bends.
//!
//! ```text
//!   □───□      □───┐      □──┐        □──┐
//!                  □         └──□     □──┘
//!   straight     L           Z          U
//! ```

use orthoext_geometry::Axis;
use orthoext_plan::Position;

use super::lines::midway;
use super::price::Pricer;
use super::request::{Exit, Tariff, Way, distance};

/// A Z or a U tries this many lines for its middle segment, the nearest to the ideal.
const MOST_CHANNELS: usize = 12;

/// Two exits, with the least that a route between them costs.
pub(super) struct Pair<'a> {
    exits: [&'a Exit; 2],
    /// For the exits and the length.
    base: f64,
    /// The bends of its shape, if it has one.
    bends: Option<u32>,
}

impl<'a> Pair<'a> {
    /// All pairs, the most promising first.
    pub(super) fn all(pricer: &Pricer<'a, impl Tariff>) -> Vec<Self> {
        let [sources, targets] = &pricer.request.exits;
        let mut pairs = Vec::with_capacity(sources.len() * targets.len());
        for source in sources {
            for target in targets {
                let has_mates = !source.mates.is_empty() || !target.mates.is_empty();
                let length = distance(source.at, target.at) * pricer.tariff.length(has_mates);
                pairs.push(Self {
                    exits: [source, target],
                    base: pricer.ends([source, target]) + length,
                    bends: bends_of_shape(source, target),
                });
            }
        }
        let bend = pricer.tariff.bend();
        pairs.sort_by(|a, b| a.least_shape(bend).total_cmp(&b.least_shape(bend)));
        pairs
    }

    pub(super) fn least_shape(&self, bend: f64) -> f64 {
        self.bends
            .map_or(f64::INFINITY, |bends| self.base + bend * f64::from(bends))
    }

    /// The least that a route costs which is none of the shapes.
    pub(super) fn least_detour(&self, bend: f64) -> f64 {
        let [source, target] = self.exits;
        let bends = if source.side.axis() == target.side.axis() {
            4.0
        } else {
            3.0
        };
        self.base + bends * bend
    }

    /// Its cheapest shape below the ceiling. `lines` gives the coordinates on an axis.
    pub(super) fn best_shape<'l>(
        &self,
        pricer: &Pricer<impl Tariff>,
        lines: impl FnOnce(Axis) -> &'l [f64],
        mut ceiling: f64,
    ) -> Option<Way> {
        let [source, target] = self.exits;
        let axis = source.side.axis();
        let on_line = |exit: &Exit, channel: f64| {
            let mut point = exit.at;
            point[axis] = channel;
            point
        };
        let mut best = None;
        let mut consider = |points: &[Position]| {
            let price = pricer.route(points, self.exits, ceiling);
            if price < ceiling {
                ceiling = price;
                best = Some(Way {
                    points: points.to_vec(),
                    price,
                });
            }
        };
        match self.bends? {
            0 => consider(&[source.at, target.at]),
            1 => consider(&[source.at, on_line(source, target.at[axis]), target.at]),
            _ => {
                for channel in self.channels(pricer, lines(axis)) {
                    consider(&[
                        source.at,
                        on_line(source, channel),
                        on_line(target, channel),
                        target.at,
                    ]);
                }
            }
        }
        best
    }

    /// The ideal line, the mates' own, and those nearest to the ideal.
    fn channels(&self, pricer: &Pricer<impl Tariff>, lines: &[f64]) -> Vec<f64> {
        let [source, target] = self.exits;
        let axis = source.side.axis();
        let lengths = pricer.request.lengths;
        let [a, b] = self
            .exits
            .map(|exit| exit.ahead(lengths.stub.max(lengths.spacing))[axis]);
        let ideal = if source.side != target.side {
            midway(pricer.request, source.at[axis], target.at[axis])
        } else if source.side.is_forward() {
            a.max(b)
        } else {
            a.min(b)
        };
        let is_open = |&channel: &f64| source.faces(channel) && target.faces(channel);
        let mut channels: Vec<f64> = lines.iter().copied().filter(is_open).collect();
        channels.sort_by(|a, b| (a - ideal).abs().total_cmp(&(b - ideal).abs()));
        channels.truncate(MOST_CHANNELS);
        channels.insert(0, ideal);
        for &mate in source.mates.iter().chain(&target.mates).take(MOST_CHANNELS) {
            if let Some(route @ [_, second, .., _]) = pricer.scene.route(mate) {
                channels.extend([second[axis], route[route.len() - 2][axis]]);
            }
        }
        channels
    }
}

fn bends_of_shape(source: &Exit, target: &Exit) -> Option<u32> {
    let axis = source.side.axis();
    let is_level = source.at[axis.other()] == target.at[axis.other()];
    let face_each_other =
        source.faces(target.at[axis]) && target.faces(source.at[target.side.axis()]);
    if source.side == target.side {
        (!is_level).then_some(2)
    } else if !face_each_other {
        None
    } else if target.side.axis() != axis {
        Some(1)
    } else if is_level {
        Some(0)
    } else {
        Some(2)
    }
}
