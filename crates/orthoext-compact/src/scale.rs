//! What is normal in a drawing: its length of an edge, and its grid.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, Ruler};
use orthoext_plan::{Kind, Obstacle, Scenery};

/// A large drawing is judged by about this many of its parts.
const SAMPLES: usize = 2000;
/// A gap in a drawing of boxes that is wide enough to see, in pixels.
const CLEAR_GAP: f64 = 10.0;
/// The share of a unit that the spacing may take between boxes.
const BOX_SPACING_SHARE: f64 = 0.7;
/// A grid with more steps to the unit than this does not decide the unit.
const MOST_STEPS_FOR_UNIT: f64 = 10.0;
/// A grid with more steps to the unit than this is not worth snapping to.
const MOST_STEPS_FOR_ROUNDING: f64 = 100.0;
/// A round unit is at least this share of the measured one.
const LEAST_UNIT_SHARE: f64 = 0.75;
/// The decimal digits that a float holds.
const DIGITS: i32 = 15;
/// Powers of ten stay finite up to this exponent, with all those digits below them.
const LARGEST_EXPONENT: f64 = 290.0;
/// Whole numbers below this are exact.
const LARGEST_WHOLE: f64 = 1e15;

/// The lengths and the grid that new parts should share with a drawing.
#[derive(Clone, Debug)]
pub struct Scale {
    /// A gap that looks deliberate.
    pub unit: f64,
    /// The shortest segment, or else the unit.
    pub shortest: f64,
    /// The least gap that is allowed.
    pub spacing: f64,
    lattices: [Option<Lattice>; 2],
    /// What the user calls a length of 1.
    pixel: f64,
}

/// The numbers (origin + n · step) / divisor. All three are whole, so each number has its shortest decimal form.
#[derive(Clone, Copy, Debug)]
struct Lattice {
    origin: f64,
    step: f64,
    divisor: f64,
}

impl Scale {
    /// Measures a drawing. The spacing is 0.
    pub fn of(drawing: &Drawing, scenery: &Scenery) -> Self {
        Self::in_ticks(drawing, scenery, Ruler::default())
    }

    /// The same for a drawing in this ruler's ticks. What is round or wide enough is so in the user's numbers.
    pub fn in_ticks(drawing: &Drawing, scenery: &Scenery, ruler: Ruler) -> Self {
        let pixel = ruler.scaled(1.0);
        let sample: Vec<&Obstacle> = sampled(&scenery.obstacles).collect();
        let lengths = sorted_lengths(drawing, scenery, &sample);
        let lower_quartile = lengths.get(lengths.len() / 4).copied();
        let measured = lower_quartile.unwrap_or_else(|| scattered_unit(scenery, pixel));
        let coordinates = Axis::ALL.map(|axis| {
            let sides = sample
                .iter()
                .flat_map(|o| [o.extent.lo[axis], o.extent.hi[axis]]);
            sides.collect()
        });
        let lattices = Lattice::through(coordinates, pixel);
        let unit = match lattices[0].map(|lattice| lattice.step / lattice.divisor) {
            Some(step) if MOST_STEPS_FOR_UNIT * step >= measured => {
                step * (measured / step).floor().max(1.0)
            }
            _ => decimals(measured)
                .find_map(|lattice| {
                    lattice.nearest(measured, LEAST_UNIT_SHARE * measured, measured)
                })
                .unwrap_or(measured),
        };
        Self {
            unit,
            shortest: lengths.first().map_or(unit, |&length| length.min(unit)),
            spacing: 0.0,
            lattices,
            pixel,
        }
    }

    /// The same scale with this spacing, and a unit that is no less.
    pub fn with_spacing(&self, spacing: f64) -> Self {
        Self {
            unit: self.unit.max(spacing),
            spacing,
            ..*self
        }
    }

    /// The greatest of 1, 2, 5, 10, … that leaves room between the drawing's own parts. Between boxes, 10 is enough.
    pub fn suitable_spacing(&self, has_boxes: bool) -> f64 {
        let most = if has_boxes {
            (BOX_SPACING_SHARE * self.unit).min((CLEAR_GAP * self.pixel).max(self.unit / 10.0))
        } else {
            self.unit / 3.0
        };
        let Some(power) = decimals(most).next() else {
            return 0.0;
        };
        let multiples = [5.0, 2.0, 1.0].map(|factor| factor * power.step / power.divisor);
        multiples
            .into_iter()
            .find(|&spacing| spacing <= most)
            .unwrap_or(0.0)
    }

    /// The same grid, through the origin: the scale of a blank sheet.
    pub fn at_origin(&self) -> Self {
        Self {
            lattices: self.lattices.map(|lattice| {
                Some(Lattice {
                    origin: 0.0,
                    ..lattice?
                })
            }),
            ..*self
        }
    }

    /// A round length that is at least this one, and not much more.
    pub fn round_up(&self, length: f64) -> f64 {
        decimals(self.unit / 2.0)
            .find_map(|lattice| lattice.nearest(length, length, length + self.unit / 16.0))
            .unwrap_or(length)
    }

    /// The roundest number between `lo` and `hi` that is within `tolerance` of the ideal.
    pub fn round(&self, axis: Axis, ideal: f64, [lo, hi]: [f64; 2], tolerance: f64) -> f64 {
        let ideal = ideal.min(hi).max(lo);
        let (lo, hi) = (lo.max(ideal - tolerance), hi.min(ideal + tolerance));
        let own = self.lattices[axis].filter(|lattice| {
            MOST_STEPS_FOR_ROUNDING * lattice.step >= self.unit * lattice.divisor
        });
        let halves = own.map(|l| Lattice {
            origin: 2.0 * l.origin,
            step: l.step,
            divisor: 2.0 * l.divisor,
        });
        let mut lattices = own
            .into_iter()
            .chain(halves)
            .chain(decimals(self.unit / 2.0));
        lattices
            .find_map(|lattice| lattice.nearest(ideal, lo, hi))
            .unwrap_or(ideal)
    }
}

fn sampled<T>(all: &[T]) -> impl Iterator<Item = &T> {
    all.iter().step_by(all.len() / SAMPLES + 1)
}

/// The lengths of segments, and half the shorter side of each box.
fn sorted_lengths(drawing: &Drawing, scenery: &Scenery, sample: &[&Obstacle]) -> Vec<f64> {
    let mut lengths = Vec::new();
    for obstacle in sample {
        if obstacle.kind == Kind::Segment {
            lengths.extend(Axis::ALL.map(|axis| obstacle.extent.length(axis)));
        }
    }
    // Rows and labels are flat, and say nothing of the gaps between boxes.
    let shapes = sampled(drawing.nodes()).filter(|node| node.owner.is_none());
    for size in shapes.filter_map(|node| node.size) {
        lengths.push(size.width.min(size.height) / 2.0);
    }
    lengths.retain(|&length| length > 0.0);
    // The pieces of a curve are no guide, so slants count only if there is nothing else.
    if lengths.is_empty() {
        for ([a, b], _) in scenery.slants.iter().take(SAMPLES) {
            lengths.push((a[0] - b[0]).hypot(a[1] - b[1]) / 2.0);
        }
    }
    lengths.sort_by(f64::total_cmp);
    lengths
}

/// Half the distance between the obstacles, if they were spread evenly over a square.
fn scattered_unit(scenery: &Scenery, pixel: f64) -> f64 {
    let span = scenery
        .hull()
        .map_or(0.0, |hull| hull.length(Axis::X).max(hull.length(Axis::Y)));
    if span > 0.0 {
        span / 2.0 / (scenery.obstacles.len().max(1) as f64).sqrt()
    } else {
        pixel
    }
}

/// Multiples of 10ᵏ and of half of it, from the greatest k with 10ᵏ ≤ `length` downwards.
fn decimals(length: f64) -> impl Iterator<Item = Lattice> {
    let greatest = length
        .log10()
        .floor()
        .clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT) as i32;
    let with = |exponent: i32, parts: f64| Lattice {
        origin: 0.0,
        step: 10f64.powi(exponent.max(0)),
        divisor: parts * 10f64.powi(-exponent.min(0)),
    };
    (greatest - DIGITS..=greatest)
        .rev()
        .flat_map(move |exponent| [with(exponent, 1.0), with(exponent, 2.0)])
}

impl Lattice {
    /// The coarsest square grid with up to two decimals that has all these coordinates.
    fn through(coordinates: [Vec<f64>; 2], pixel: f64) -> [Option<Self>; 2] {
        let all = || coordinates.iter().flatten();
        // In ticks all numbers are whole, however many decimals the user sees.
        let hundredth = pixel / 100.0;
        if hundredth > 1.0 && all().any(|&x| x % hundredth != 0.0) {
            return [None; 2];
        }
        let is_whole = |divisor: &f64| {
            all().all(|&x| {
                (x * divisor).abs() < LARGEST_WHOLE && (x * divisor).round() / divisor == x
            })
        };
        let Some(divisor) = [1.0, 10.0, 100.0].into_iter().find(is_whole) else {
            return [None; 2];
        };
        let whole = |value: &f64| (value * divisor).round() as i64;
        let differences = coordinates.iter().flat_map(|list| {
            list.iter()
                .map(|value| whole(value).abs_diff(whole(&list[0])))
        });
        let step = Some(differences.fold(0, common_divisor)).filter(|&step| step > 0);
        coordinates.each_ref().map(|list| {
            Some(Self {
                origin: whole(list.first()?) as f64,
                step: step? as f64,
                divisor,
            })
        })
    }

    fn nearest(&self, ideal: f64, lo: f64, hi: f64) -> Option<f64> {
        let steps = (ideal * self.divisor - self.origin) / self.step;
        let near = steps.round();
        let far = if near > steps {
            steps.floor()
        } else {
            steps.ceil()
        };
        // Adding 0 turns -0 into 0.
        let numbers =
            [near, far].map(|steps| (self.origin + steps * self.step) / self.divisor + 0.0);
        numbers
            .into_iter()
            .find(|number| (lo..=hi).contains(number))
    }
}

fn common_divisor(mut a: u64, mut b: u64) -> u64 {
    while a != 0 {
        (a, b) = (b % a, a);
    }
    b
}
