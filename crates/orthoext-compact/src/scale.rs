//! What is normal in a drawing: its length of an edge, and its grid.

use orthoext_geometry::Axis;
use orthoext_model::Drawing;
use orthoext_plan::{Kind, Scenery};

const SAMPLES: usize = 2000;

#[derive(Clone, Debug)]
pub struct Scale {
    /// A gap that looks deliberate.
    pub unit: f64,
    /// The shortest segment, or else the unit.
    pub shortest: f64,
    /// The least gap that is allowed.
    pub spacing: f64,
    lattices: [Option<Lattice>; 2],
}

/// The numbers (origin + n · step) / divisor. All three are whole, so each number has its shortest decimal form.
#[derive(Clone, Copy, Debug)]
struct Lattice {
    origin: f64,
    step: f64,
    divisor: f64,
}

impl Scale {
    pub fn of(drawing: &Drawing, scenery: &Scenery) -> Self {
        let sample: Vec<_> = scenery
            .obstacles
            .iter()
            .step_by(scenery.obstacles.len() / SAMPLES + 1)
            .collect();
        let coordinates = |axis: Axis| {
            sample
                .iter()
                .flat_map(|o| [o.extent.lo[axis], o.extent.hi[axis]])
                .collect::<Vec<_>>()
        };
        let segments = sample
            .iter()
            .filter(|o| o.kind == Kind::Segment)
            .flat_map(|o| Axis::ALL.map(|a| o.extent.length(a)));
        let slants = scenery
            .slants
            .iter()
            .map(|([a, b], _)| (a[0] - b[0]).hypot(a[1] - b[1]) / 2.0);
        let sizes = drawing
            .nodes()
            .iter()
            .step_by(drawing.nodes().len() / SAMPLES + 1)
            .filter_map(|node| node.size);
        let mut lengths: Vec<f64> = segments
            .chain(sizes.map(|size| size.width.min(size.height) / 2.0))
            .collect();
        lengths.retain(|&length| length > 0.0);
        // The pieces of a curve are no guide, so slants count only if there is nothing else.
        lengths.extend(
            slants
                .take(if lengths.is_empty() { SAMPLES } else { 0 })
                .collect::<Vec<_>>(),
        );
        lengths.sort_by(f64::total_cmp);
        let scattered = || {
            let span = scenery
                .hull()
                .map(|hull| hull.length(Axis::X).max(hull.length(Axis::Y)))
                .filter(|&span| span > 0.0);
            span.map_or(1.0, |span| {
                span / 2.0 / (scenery.obstacles.len().max(1) as f64).sqrt()
            })
        };
        let unit = lengths
            .get(lengths.len() / 4)
            .copied()
            .unwrap_or_else(scattered);
        let lattices = Lattice::through(Axis::ALL.map(coordinates));
        let step = lattices[0]
            .map(|lattice| lattice.step / lattice.divisor)
            .filter(|&step| 10.0 * step >= unit);
        let unit = match step {
            Some(step) => step * (unit / step).floor().max(1.0),
            None => decimals(unit)
                .find_map(|lattice| lattice.nearest(unit, 0.75 * unit, unit))
                .unwrap_or(unit),
        };
        Self {
            unit,
            shortest: lengths.first().map_or(unit, |&length| length.min(unit)),
            spacing: 0.0,
            lattices,
        }
    }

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
            (0.7 * self.unit).min(10f64.max(self.unit / 10.0))
        } else {
            self.unit / 3.0
        };
        let power = decimals(most).next();
        let multiples = power
            .into_iter()
            .flat_map(|power| [5.0, 2.0, 1.0].map(|factor| factor * power.step / power.divisor));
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
        let own = self.lattices[axis]
            .filter(|lattice| 100.0 * lattice.step >= self.unit * lattice.divisor);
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

/// Multiples of 10ᵏ and of half of it, from the greatest k with 10ᵏ ≤ `length` downwards.
fn decimals(length: f64) -> impl Iterator<Item = Lattice> {
    let greatest = length.log10().floor().clamp(-290.0, 290.0) as i32;
    let with = |exponent: i32, parts: f64| Lattice {
        origin: 0.0,
        step: 10f64.powi(exponent.max(0)),
        divisor: parts * 10f64.powi(-exponent.min(0)),
    };
    (greatest - 15..=greatest)
        .rev()
        .flat_map(move |exponent| [with(exponent, 1.0), with(exponent, 2.0)])
}

impl Lattice {
    /// The coarsest square grid with up to two decimals that has all these coordinates.
    fn through(coordinates: [Vec<f64>; 2]) -> [Option<Self>; 2] {
        let all = || coordinates.iter().flatten();
        let is_whole = |divisor: &f64| {
            all().all(|&x| (x * divisor).abs() < 1e15 && (x * divisor).round() / divisor == x)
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
        let (near, far) = (
            steps.round(),
            if steps.round() > steps {
                steps.floor()
            } else {
                steps.ceil()
            },
        );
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
