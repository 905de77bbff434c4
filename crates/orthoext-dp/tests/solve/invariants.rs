//! What every layout must satisfy. None of it uses the engine's own tests for contact.

use std::collections::BTreeMap;

use orthoext_dp::geometry::{Axis, Direction, Point, Rect};
use orthoext_dp::problem::{Layout, Line, Spot, Terminal};

use crate::room::Ranked;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    MissingRoute,
    NotOrthogonal,
    NoTurn,
    TooManyTurns,
    WrongDirection,
    NotAtPort,
    VertexInTwoPlaces,
    TwoVerticesInOnePlace,
    TouchesWall,
    RoutesTouch,
}

pub(crate) fn check(room: &Ranked, layout: &Layout) -> Result<(), Fault> {
    check_shapes(room, layout)?;
    check_ends(room, layout)?;
    check_contacts(room, layout)
}

fn check_shapes(room: &Ranked, layout: &Layout) -> Result<(), Fault> {
    let links = room.problem.links();
    if layout.routes.len() != links.len() {
        return Err(Fault::MissingRoute);
    }
    for (link, route) in links.iter().zip(&layout.routes) {
        let turns = route.len().checked_sub(2).ok_or(Fault::MissingRoute)?;
        if link.max_turns.is_some_and(|most| turns > most as usize) {
            return Err(Fault::TooManyTurns);
        }
        let mut previous = None;
        for ends in route.windows(2) {
            let axis = heading(ends[0], ends[1])?.axis();
            if previous == Some(axis) {
                return Err(Fault::NoTurn);
            }
            previous = Some(axis);
        }
    }
    Ok(())
}

fn check_ends(room: &Ranked, layout: &Layout) -> Result<(), Fault> {
    let mut places = BTreeMap::new();
    let mut owners = BTreeMap::new();
    for (link, route) in room.problem.links().iter().zip(&layout.routes) {
        let last = route.len() - 1;
        let stubs = [[route[0], route[1]], [route[last], route[last - 1]]];
        for (end, [spot, next]) in link.ends.into_iter().zip(stubs) {
            let direction = heading(spot, next)?;
            if !end.allows(direction) {
                return Err(Fault::WrongDirection);
            }
            if let Terminal::Anchor(anchor) = end.terminal {
                let is_at_port = room.ports.iter().any(|port| {
                    port.anchor == anchor
                        && port.direction == direction
                        && spot_at(port.base().low_corner()) == spot
                });
                if !is_at_port {
                    return Err(Fault::NotAtPort);
                }
            }
            if *places.entry(end.terminal).or_insert(spot) != spot {
                return Err(Fault::VertexInTwoPlaces);
            }
            if *owners.entry(spot).or_insert(end.terminal) != end.terminal {
                return Err(Fault::TwoVerticesInOnePlace);
            }
        }
    }
    Ok(())
}

/// A segment of a route, with the points at which it may touch something.
struct Stretch {
    link: usize,
    position: usize,
    bounds: Bounds,
    /// Its ends that are ends of the route.
    terminals: Vec<(Terminal, Spot)>,
}

fn check_contacts(room: &Ranked, layout: &Layout) -> Result<(), Fault> {
    let stretches = stretches(room, layout);
    for (index, own) in stretches.iter().enumerate() {
        for &wall in &room.walls {
            let Some(contact) = own.bounds.intersection(Bounds::of_wall(wall)) else {
                continue;
            };
            let is_own_anchor = own.terminals.iter().any(|&(terminal, spot)| {
                matches!(terminal, Terminal::Anchor(_)) && contact.is_only(spot)
            });
            if !is_own_anchor {
                return Err(Fault::TouchesWall);
            }
        }
        for other in &stretches[index + 1..] {
            let Some(contact) = own.bounds.intersection(other.bounds) else {
                continue;
            };
            let is_turn = own.link == other.link && own.position + 1 == other.position;
            let is_common_end = own
                .terminals
                .iter()
                .any(|end| other.terminals.contains(end) && contact.is_only(end.1));
            if !is_turn && !is_common_end {
                return Err(Fault::RoutesTouch);
            }
        }
    }
    Ok(())
}

fn stretches(room: &Ranked, layout: &Layout) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    for (link, route) in layout.routes.iter().enumerate() {
        let [source, target] = room.problem.links()[link].ends;
        for (position, ends) in route.windows(2).enumerate() {
            let mut terminals = Vec::new();
            if position == 0 {
                terminals.push((source.terminal, ends[0]));
            }
            if position + 2 == route.len() {
                terminals.push((target.terminal, ends[1]));
            }
            stretches.push(Stretch {
                link,
                position,
                bounds: Bounds::between(ends[0], ends[1]),
                terminals,
            });
        }
    }
    stretches
}

fn heading(from: Spot, to: Spot) -> Result<Direction, Fault> {
    let axis = match Axis::ALL.map(|axis| from[axis] == to[axis]) {
        [false, true] => Axis::X,
        [true, false] => Axis::Y,
        _ => return Err(Fault::NotOrthogonal),
    };
    if from[axis] < to[axis] {
        Ok(axis.forward())
    } else {
        Ok(axis.forward().opposite())
    }
}

fn spot_at(point: Point) -> Spot {
    [Line::new(point.x, 0), Line::new(point.y, 0)]
}

/// A closed rectangle, which may be a segment or a point.
#[derive(Clone, Copy)]
struct Bounds {
    low: Spot,
    high: Spot,
}

impl Bounds {
    fn between(a: Spot, b: Spot) -> Self {
        Self {
            low: Axis::ALL.map(|axis| a[axis].min(b[axis])),
            high: Axis::ALL.map(|axis| a[axis].max(b[axis])),
        }
    }

    fn of_wall(wall: Rect) -> Self {
        Self::between(spot_at(wall.low_corner()), spot_at(wall.high_corner()))
    }

    fn intersection(self, other: Self) -> Option<Self> {
        let low = Axis::ALL.map(|axis| self.low[axis].max(other.low[axis]));
        let high = Axis::ALL.map(|axis| self.high[axis].min(other.high[axis]));
        let exists = Axis::ALL.into_iter().all(|axis| low[axis] <= high[axis]);
        exists.then_some(Self { low, high })
    }

    fn is_only(self, spot: Spot) -> bool {
        self.low == spot && self.high == spot
    }
}

/// Two edges from west to east, in slots, with a wall below them.
///
/// ```text
///   6   ●→     ←●
///   4   ●→     ←●
///   2       ■
///       2   4   6
/// ```
#[test]
fn faulty_layouts_are_rejected() {
    let mut room = crate::room::Room::default();
    room.walls.push([(4, 2), (4, 2)]);
    for y in [4, 6] {
        let source = room.add_anchor((2, y), &[Direction::East]);
        let target = room.add_anchor((6, y), &[Direction::West]);
        room.add_link(source, target);
    }
    let room = room.ranked();
    let with_lower_route = |lower: &[(i32, i32)]| {
        let routes = [lower, &[(2, 6), (6, 6)]].map(|route| {
            route
                .iter()
                .map(|&(x, y)| spot_at(Point::new(x, y)))
                .collect()
        });
        check(&room, &Layout::new(routes.to_vec()))
    };
    let detour = |y| with_lower_route(&[(2, 4), (3, 4), (3, y), (5, y), (5, 4), (6, 4)]);
    assert_eq!(detour(3), Ok(()));
    assert_eq!(detour(2), Err(Fault::TouchesWall));
    assert_eq!(detour(7), Err(Fault::RoutesTouch));
    assert_eq!(with_lower_route(&[(2, 4), (5, 4)]), Err(Fault::NotAtPort));
    assert_eq!(
        with_lower_route(&[(2, 4), (6, 5)]),
        Err(Fault::NotOrthogonal)
    );
}
