//! Where a node is cheapest to reach from its placed neighbours.

use std::collections::BTreeMap;
use std::ops::Range;

use orthoext_geometry::Axis;
use orthoext_plan::{Extent, Position};
use orthoext_problem::{Monitor, Stopped};

use super::field::Field;
use super::floor::{Cell, Floor, Purpose};
use super::price::Price;
use super::terminal::{Exit, Spoke};

const MOST_PLACES: usize = 8_000_000;
/// So many places are priced between two calls of the monitor.
const BATCH: usize = 1 << 16;
/// So many prices are compared in one unit of work.
const PRICES_PER_WORK: usize = 4;

/// A place of the node along one axis.
#[derive(Clone, PartialEq)]
struct Window {
    /// The cells of its two sides.
    sides: [usize; 2],
    /// The cells at which an edge without a fixed port can leave it.
    ports: Range<usize>,
    /// The cell of each fixed port, in the order of their offsets.
    fixed_ports: Vec<usize>,
}

/// A window on each axis, and what the spokes so far cost there.
struct Place {
    windows: [u32; 2],
    total: Price,
    longest: u64,
}

/// The best place in each neighbourhood, cheapest first. All are inside the parent, if there is one.
pub(super) fn best(
    floor: &Floor,
    half_size: [f64; 2],
    parent: Option<Extent>,
    spokes: &[Spoke],
    monitor: &mut dyn Monitor,
) -> Result<Vec<(Price, Position)>, Stopped> {
    let offsets = Axis::ALL.map(|axis| offsets(spokes, axis));
    let mut windows: [Vec<(Window, f64)>; 2] = Default::default();
    for axis in Axis::ALL {
        let count = floor.size[axis] * (2 + offsets[axis].len());
        let size = size_of::<(Window, f64)>() + size_of_val(&offsets[axis][..]);
        monitor.reserve((floor.bytes() + count * size) as u64)?;
        windows[axis] = windows_along(floor, axis, half_size, parent, &offsets[axis], monitor)?;
    }
    while windows[0].len() * windows[1].len() > MOST_PLACES {
        if floor.purpose == Purpose::Bound {
            return Err(Stopped::Cancelled);
        }
        windows = windows.map(|list| list.into_iter().step_by(2).collect());
    }
    let count = windows[0].len() * windows[1].len();
    let table_entries = windows[0].len() * floor.size[1] + windows[1].len() * floor.size[0];
    let bytes = count * size_of::<Place>() + table_entries * size_of::<Price>();
    monitor.reserve((floor.bytes() + Field::bytes(floor) + bytes) as u64)?;
    let mut places = Vec::new();
    for windows in free_places(floor, &windows) {
        if places.len() % BATCH == 0 {
            monitor.spend(count.min(BATCH) as u64)?;
        }
        places.push(Place {
            windows,
            total: Price::FREE,
            longest: 0,
        });
    }
    for spoke in spokes {
        let field = Field::from(floor, &spoke.far, monitor)?;
        let tables = [
            arrivals(floor, &field, Axis::X, &windows[Axis::Y], monitor)?,
            arrivals(floor, &field, Axis::Y, &windows[Axis::X], monitor)?,
        ];
        let price_by = |exit: Exit, place: &Place| {
            let axis = exit.side.axis();
            let other = axis.other();
            let [before, after] = windows[axis][place.windows[axis] as usize].0.sides;
            let along = if exit.side.is_forward() {
                after
            } else {
                before
            };
            let row = place.windows[other] as usize;
            let Some(offset) = exit.offset else {
                return tables[axis][row * floor.size[axis] + along];
            };
            let port = offsets[other].partition_point(|&less| less < offset);
            let across = windows[other][row].0.fixed_ports[port];
            field.prices[axis][floor.index(axis, along, across)]
        };
        for batch in places.chunks_mut(BATCH) {
            monitor.spend((batch.len() * spoke.exits.len().div_ceil(PRICES_PER_WORK)) as u64)?;
            for place in batch {
                if place.total.is_half_full() {
                    return Err(Stopped::Cancelled);
                }
                let prices = spoke.exits.iter().map(|&exit| price_by(exit, place));
                let price = prices.fold(Price::NEVER, Price::min);
                place.total = place.total + price;
                place.longest = place.longest.max(price.length());
            }
        }
        places.retain(|place| place.total < Price::NEVER);
    }
    // The longest edge counts twice, which draws a node between its neighbours.
    let priced = places.into_iter().map(|place| {
        let centre = Axis::ALL.map(|axis| windows[axis][place.windows[axis] as usize].1);
        (place.total + Price::of_length(place.longest), centre)
    });
    spread_out(floor, half_size, priced, monitor)
}

/// How far the node's fixed ports are from its centre along an axis, in order.
fn offsets(spokes: &[Spoke], axis: Axis) -> Vec<f64> {
    let exits = spokes.iter().flat_map(|spoke| &spoke.exits);
    let mut offsets: Vec<f64> = exits
        .filter(|exit| exit.side.axis() != axis)
        .filter_map(|exit| exit.offset)
        .collect();
    offsets.sort_by(f64::total_cmp);
    offsets.dedup();
    offsets
}

/// Every way in which the node's sides and fixed ports can lie among the lines, each with a centre that does it.
fn windows_along(
    floor: &Floor,
    axis: Axis,
    half_size: [f64; 2],
    parent: Option<Extent>,
    offsets: &[f64],
    monitor: &mut dyn Monitor,
) -> Result<Vec<(Window, f64)>, Stopped> {
    let half = half_size[axis];
    let mut events = Vec::new();
    for line in floor.middles[axis].iter().step_by(2) {
        events.extend(
            [-half, half]
                .iter()
                .chain(offsets)
                .map(|offset| line - offset),
        );
    }
    events.sort_by(f64::total_cmp);
    events.dedup();
    let cell = |value: f64| {
        let cell = usize::try_from(floor.slot(axis, value)).ok()?;
        (cell < floor.size[axis]).then_some(cell)
    };
    let window = |centre: f64| {
        // The zones along the parent's border see to the spacing.
        if parent.is_some_and(|parent| {
            centre - half < parent.lo[axis] || parent.hi[axis] < centre + half
        }) {
            return None;
        }
        let lo = cell(centre - half)?;
        let hi = cell(centre + half)?;
        let ports = if floor.purpose == Purpose::Bound || half_size == [0.0; 2] {
            lo..hi + 1
        } else {
            // A side that is on a line has a corner there.
            (lo | 1)..hi + hi % 2
        };
        let fixed_ports = offsets.iter().map(|offset| cell(centre + offset));
        Some(Window {
            sides: [lo, hi],
            ports,
            fixed_ports: fixed_ports.collect::<Option<_>>()?,
        })
    };
    let mut windows = Vec::new();
    for pair in events.windows(2) {
        monitor.spend(10 * (1 + offsets.len() as u64))?;
        for centre in [pair[0], pair[0].midpoint(pair[1])] {
            windows.extend(window(centre).map(|window| (window, centre)));
        }
    }
    windows.dedup_by(|a, b| a.0 == b.0);
    Ok(windows)
}

/// The pairs of windows with nothing in or near them.
fn free_places<'a>(
    floor: &Floor,
    windows: &'a [Vec<(Window, f64)>; 2],
) -> impl Iterator<Item = [u32; 2]> + 'a {
    let width = floor.size[0] + 1;
    let mut taken = vec![0u32; width * (floor.size[1] + 1)];
    for (y, row) in floor.cells.chunks(floor.size[0]).enumerate() {
        let mut in_row = 0;
        for (x, cell) in row.iter().enumerate() {
            in_row += u32::from(*cell != Cell::default());
            taken[(y + 1) * width + x + 1] = taken[y * width + x + 1] + in_row;
        }
    }
    let all = (0..windows[1].len() as u32)
        .flat_map(|y| (0..windows[0].len() as u32).map(move |x| [x, y]));
    all.filter(move |place| {
        let [[left, right], [top, bottom]] =
            [0, 1].map(|axis| windows[axis][place[axis] as usize].0.sides);
        taken[(bottom + 1) * width + right + 1] + taken[top * width + left]
            == taken[top * width + right + 1] + taken[(bottom + 1) * width + left]
    })
}

/// For each window across an axis and each cell along it: the least price of arriving along that axis.
fn arrivals(
    floor: &Floor,
    field: &Field,
    axis: Axis,
    windows: &[(Window, f64)],
    monitor: &mut dyn Monitor,
) -> Result<Vec<Price>, Stopped> {
    let mut table = vec![Price::NEVER; windows.len() * floor.size[axis]];
    for (row, (window, _)) in table.chunks_mut(floor.size[axis]).zip(windows) {
        monitor.spend((row.len() * window.ports.len().div_ceil(PRICES_PER_WORK)) as u64)?;
        for (along, least) in row.iter_mut().enumerate() {
            *least = window
                .ports
                .clone()
                .map(|across| field.prices[axis][floor.index(axis, along, across)])
                .fold(Price::NEVER, Price::min);
        }
    }
    Ok(table)
}

fn spread_out(
    floor: &Floor,
    half_size: [f64; 2],
    places: impl Iterator<Item = (Price, Position)>,
    monitor: &mut dyn Monitor,
) -> Result<Vec<(Price, Position)>, Stopped> {
    let whole = floor.ends(Axis::X, floor.size[0] - 1)[1] - floor.ends(Axis::X, 0)[0];
    let block = half_size.map(|half| (2.0 * half + floor.spacing).max(whole / 64.0));
    let (mut best, mut last) = (BTreeMap::<[i64; 2], (Price, Position)>::new(), None);
    for (index, (price, centre)) in places.enumerate() {
        if (index + 1) % BATCH == 0 {
            monitor.spend(BATCH as u64)?;
        }
        let key = Axis::ALL.map(|axis| (centre[axis] / block[axis]).floor() as i64);
        if last.is_none_or(|(known, least)| known != key || price < least) {
            let entry = best.entry(key).or_insert((price, centre));
            *entry = if price < entry.0 {
                (price, centre)
            } else {
                *entry
            };
            last = Some((key, entry.0));
        }
    }
    let mut places: Vec<(Price, Position)> = best.into_values().collect();
    places.sort_by_key(|&(price, _)| price);
    Ok(places)
}
