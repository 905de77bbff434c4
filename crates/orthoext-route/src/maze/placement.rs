//! Where a node is cheapest to reach from its placed neighbours.

use std::collections::BTreeMap;
use std::ops::Range;

use orthoext_geometry::{Axis, Direction};
use orthoext_plan::Position;
use orthoext_problem::{Monitor, Stopped};

use super::field::{Field, Price, Terminal};
use super::floor::{Floor, Purpose};

const MOST_PLACES: usize = 8_000_000;

/// A place of the node along one axis.
#[derive(Clone, PartialEq)]
struct Window {
    /// The cells of its two sides.
    sides: [usize; 2],
    ports: Range<usize>,
}

/// The best place in each neighbourhood, cheapest first. Each spoke has its far end, and its pin at the node.
pub(super) fn best(
    floor: &Floor,
    half_size: [f64; 2],
    spokes: &[(Terminal, Option<Direction>)],
    monitor: &mut dyn Monitor,
) -> Result<Vec<(Price, Position)>, Stopped> {
    let mut windows = Axis::ALL.map(|axis| windows(floor, axis, half_size));
    while windows[0].len() * windows[1].len() > MOST_PLACES {
        if floor.purpose == Purpose::Bound {
            return Err(Stopped::Cancelled);
        }
        windows = windows.map(|list| list.into_iter().step_by(2).collect());
    }
    monitor.spend((windows[0].len() * windows[1].len() * (1 + spokes.len())) as u64 / 2)?;
    let mut places: Vec<([u32; 2], Price, u64)> = free_places(floor, &windows)
        .map(|place| (place, Price::FREE, 0))
        .collect();
    for &(terminal, pin) in spokes {
        let field = Field::from(floor, terminal, monitor)?;
        let tables = Axis::ALL.map(|axis| arrivals(floor, &field, axis, &windows[axis.other()]));
        places.retain_mut(|(place, total, longest)| {
            let at_side = |side: Direction| {
                let (axis, other) = (side.axis(), side.axis().other());
                tables[axis][place[other] as usize * floor.size[axis]
                    + windows[axis][place[axis] as usize].0.sides[usize::from(side.is_forward())]]
            };
            let price = pin.map_or_else(
                || {
                    Direction::ALL
                        .map(at_side)
                        .into_iter()
                        .fold(Price::NEVER, Price::min)
                },
                at_side,
            );
            (*total, *longest) = (*total + price, price.length().max(*longest));
            *total < Price::NEVER
        });
    }
    // The longest edge counts twice, which draws a node between its neighbours.
    let priced = places.into_iter().map(|(place, total, longest)| {
        (
            total + Price(longest),
            Axis::ALL.map(|axis| windows[axis][place[axis] as usize].1),
        )
    });
    Ok(spread_out(floor, half_size, priced))
}

/// Every way in which the node's sides can lie among the lines, each with a centre that does it.
fn windows(floor: &Floor, axis: Axis, half_size: [f64; 2]) -> Vec<(Window, f64)> {
    let half = half_size[axis];
    let lines = floor.middles[axis].iter().step_by(2);
    let mut events: Vec<f64> = lines.flat_map(|line| [line - half, line + half]).collect();
    events.sort_by(f64::total_cmp);
    events.dedup();
    let window = |centre: f64| {
        let [lo, hi] = [centre - half, centre + half].map(|side| {
            usize::try_from(floor.slot(axis, side))
                .ok()
                .filter(|&cell| cell < floor.size[axis])
        });
        let is_lenient = floor.purpose == Purpose::Bound || half_size == [0.0; 2];
        let ports = if is_lenient {
            lo?..hi? + 1
        } else {
            lo? | 1..hi? + hi? % 2
        };
        Some((
            Window {
                sides: [lo?, hi?],
                ports,
            },
            centre,
        ))
    };
    let mut windows: Vec<_> = events
        .windows(2)
        .flat_map(|pair| [pair[0], pair[0].midpoint(pair[1])])
        .filter_map(window)
        .collect();
    windows.dedup_by(|a, b| a.0 == b.0);
    windows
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
            in_row += u32::from(*cell != [0; 7]);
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
fn arrivals(floor: &Floor, field: &Field, axis: Axis, windows: &[(Window, f64)]) -> Vec<Price> {
    let mut table = vec![Price::NEVER; windows.len() * floor.size[axis]];
    for (row, (window, _)) in table.chunks_mut(floor.size[axis]).zip(windows) {
        for (along, least) in row.iter_mut().enumerate() {
            *least = window
                .ports
                .clone()
                .map(|across| field.prices[axis][floor.index(axis, along, across)])
                .fold(Price::NEVER, Price::min);
        }
    }
    table
}

fn spread_out(
    floor: &Floor,
    half_size: [f64; 2],
    places: impl Iterator<Item = (Price, Position)>,
) -> Vec<(Price, Position)> {
    let whole = floor.ends(Axis::X, floor.size[0] - 1)[1] - floor.ends(Axis::X, 0)[0];
    let block = half_size.map(|half| (2.0 * half + floor.spacing).max(whole / 64.0));
    let (mut best, mut last) = (BTreeMap::<[i64; 2], (Price, Position)>::new(), None);
    for (price, centre) in places {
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
    places
}
