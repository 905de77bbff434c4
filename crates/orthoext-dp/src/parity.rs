//! A bound for links between fixed points that get in each other's way.
//!
//! Shoot a ray north from each end of a link, and join the two far away. Two closed curves cross an even number of
//! times. So if two links do not cross, then the times that each crosses the other's rays add up to an odd number if
//! their rays alternate, and otherwise to an even one. This is the idea of the theorem of Hanani and Tutte.
//!
//! ```text
//!   ╎   ╎   ╎   ╎
//!   ╎   b━━━┿━━━b       The rays alternate. So one link passes over an end of the other,
//!   ╎       ╎           but they cannot both do so just once.
//!   a───────a
//! ```
//!
//! Each link gets its fewest bends for every way to cross the others' rays, and the bound is the cheapest choice that
//! obeys the rule for all pairs. Ends with one x are ordered by their y, as if the plane were slightly sheared.

use std::collections::VecDeque;

use orthoext_geometry::{Axis, Face, Point, Port};
use orthoext_problem::{Link, Stopped, Terminal};
use orthoext_sectors::{CellId, PortId, Region, Rows, Subsectors};

use crate::lines::Lines;
use crate::meter::{IMPOSSIBLE, Meter};

/// Each link is priced for every way to pass the others, so their number is an exponent.
pub(crate) const MOST_LINKS: usize = 8;
/// The finest subsectors may be quadratically many.
const MOST_CORNERS: usize = 4000;
const MOST_CELLS: usize = 100_000;
const WORK_PER_CELL: usize = 30;
const STOPS_PER_WORK: usize = 3;
/// The search for the cheapest parities settles for a weaker bound after so many steps.
const MOST_STEPS: usize = 2_000_000;

/// A bit for each link: whether its rays are crossed an odd number of times.
type Parities = usize;

/// A link between two points, with the ports that it may take at each.
pub(crate) struct FixedLink {
    free_turns: u32,
    ends: [Point; 2],
    ports: [Vec<Port>; 2],
}

impl FixedLink {
    /// `None` if an end is at a missing vertex or a box, or both are at one point.
    pub(crate) fn of(link: &Link, face: &Face) -> Option<Self> {
        let ports = link.ends.map(|end| {
            let is_open = |port: &Port| {
                Terminal::Anchor(port.anchor) == end.terminal && end.allows(port.direction)
            };
            face.ports().filter(is_open).collect::<Vec<Port>>()
        });
        let ends = [ports[0].first()?, ports[1].first()?].map(|port| port.base().low_corner());
        if ends[0] == ends[1] || ports.iter().flatten().any(Port::is_sliding) {
            return None;
        }
        Some(Self {
            free_turns: link.free_turns,
            ends,
            ports,
        })
    }

    /// Whether an odd number of its rays start south of a point, and not east of it.
    fn is_odd_at(&self, point: Point) -> bool {
        let is_passed = |end: Point| end.x <= point.x && end.y < point.y;
        is_passed(self.ends[0]) != is_passed(self.ends[1])
    }

    /// Whether the rays of the two alternate. `None` if they share an end, where the rule does not hold.
    fn alternates_with(&self, other: &Self) -> Option<bool> {
        if self.ends.iter().any(|end| other.ends.contains(end)) {
            return None;
        }
        let is_between = |point: Point| (self.ends[0] < point) != (self.ends[1] < point);
        Some(is_between(other.ends[0]) != is_between(other.ends[1]))
    }
}

/// Whether a group of so many pieces needs the bound, and the face is small enough for it.
///
/// With one hole the embedding says as much, and two links are quickly solved.
pub(crate) fn is_worth_taking(face: &Face, pieces: usize) -> bool {
    let holes = face.walks().len() - 1;
    let corners = face.walks().iter().map(|walk| walk.corners().len());
    holes > 1 && pieces > 2 && corners.sum::<usize>() <= MOST_CORNERS
}

/// A lower bound on the bends of up to [`MOST_LINKS`] links together. It is 0 if the face has too many cells.
pub(crate) fn parity_bound(
    face: &Face,
    links: &[FixedLink],
    meter: &mut Meter,
) -> Result<u32, Stopped> {
    let _span = tracing::debug_span!("parity", links = links.len()).entered();
    let mut ports: Vec<Port> = Vec::new();
    for &port in links.iter().flat_map(|link| link.ports.iter().flatten()) {
        if !ports.contains(&port) {
            ports.push(port);
        }
    }
    let walls = face.walks().iter().flat_map(|walk| walk.walls());
    let region = Region::pruned(face.frame(), walls, &ports)
        .map_err(|_| Stopped::Broken("a port is not in its face"))?;
    let subsectors = Subsectors::finest(&region);
    meter.spend(WORK_PER_CELL * subsectors.count())?;
    if subsectors.count() > MOST_CELLS {
        return Ok(0);
    }
    let maze = Maze::new(Rows::whole(subsectors), links);
    let mut prices = Vec::new();
    for own in 0..links.len() {
        prices.push(maze.prices(own, meter)?);
    }
    Search::new(links, prices).least_total(meter)
}

/// The rows and columns of the face. A route is a sequence of them, with a turn between each two.
struct Maze<'a> {
    links: &'a [FixedLink],
    rows: Rows,
    lines: Lines,
    /// By cell: [`FixedLink::is_odd_at`] for all links. A run along a row crosses the difference of its ends.
    parities: Vec<Parities>,
}

fn parities_at(links: &[FixedLink], point: Point) -> Parities {
    let mut parities = 0;
    for (index, link) in links.iter().enumerate() {
        parities |= usize::from(link.is_odd_at(point)) << index;
    }
    parities
}

impl<'a> Maze<'a> {
    fn new(rows: Rows, links: &'a [FixedLink]) -> Self {
        let cells = CellId::first(rows.cells().len());
        let parities = cells
            .map(|cell| parities_at(links, rows.hull(cell).low_corner()))
            .collect();
        Self {
            links,
            lines: Lines::new(&rows),
            rows,
            parities,
        }
    }

    /// The line of a port's ray, and the parities of starting or ending on it there.
    fn ray(&self, port: &Port) -> Option<(usize, Parities)> {
        let id = self
            .rows
            .region()
            .ports()
            .iter()
            .position(|other| other == port)?;
        let &cell = self.rows.cells_at(PortId::new(id)).first()?;
        let axis = port.direction.axis();
        let parities = match axis {
            Axis::X => parities_at(self.links, port.base().low_corner()),
            Axis::Y => 0,
        };
        Some((self.lines.through(cell, axis), parities))
    }

    /// For all parities with which a link can pass the others, its fewest bends.
    fn prices(&self, own: usize, meter: &mut Meter) -> Result<Vec<u32>, Stopped> {
        const LOST: Stopped = Stopped::Broken("a port has no ray");
        let link = &self.links[own];
        let mut heeded = 0;
        for (index, other) in self.links.iter().enumerate() {
            heeded |= usize::from(link.alternates_with(other).is_some()) << index;
        }
        let count = 1 << self.links.len();
        let mut turns = vec![IMPOSSIBLE; self.lines.lines.len() * count];
        let mut queue = VecDeque::new();
        for port in &link.ports[0] {
            let (line, parities) = self.ray(port).ok_or(LOST)?;
            turns[line * count + (parities & heeded)] = 0;
            queue.push_back((line, parities & heeded));
        }
        while let Some((line, parities)) = queue.pop_front() {
            let stops = &self.lines.stops[self.lines.lines[line].1.clone()];
            meter.spend(1 + stops.len() / STOPS_PER_WORK)?;
            let next = turns[line * count + parities] + 1;
            for stop in stops {
                let line = stop.crossing as usize;
                let parities = (parities ^ self.parities[stop.cell]) & heeded;
                if turns[line * count + parities] == IMPOSSIBLE {
                    turns[line * count + parities] = next;
                    queue.push_back((line, parities));
                }
            }
        }

        let mut prices = vec![IMPOSSIBLE; count];
        for port in &link.ports[1] {
            let (line, last) = self.ray(port).ok_or(LOST)?;
            for (parities, price) in prices.iter_mut().enumerate() {
                let turns = turns[line * count + ((parities ^ last) & heeded)];
                if turns != IMPOSSIBLE {
                    *price = turns.saturating_sub(link.free_turns).min(*price);
                }
            }
        }
        Ok(prices)
    }
}

/// Chooses parities for one link after another. Each choice decides one bit for each later link.
struct Search<'a> {
    links: &'a [FixedLink],
    /// By link, by the number of its first bits that are decided, and by those bits: its least price.
    least: Vec<Vec<Vec<u32>>>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn new(links: &'a [FixedLink], prices: Vec<Vec<u32>>) -> Self {
        let mut least = Vec::new();
        for prices in prices {
            let mut by_count = vec![prices];
            while let Some(finer) = by_count.last().filter(|finer| finer.len() > 1) {
                let (even, odd) = finer.split_at(finer.len() / 2);
                by_count.push(even.iter().zip(odd).map(|(&a, &b)| a.min(b)).collect());
            }
            by_count.reverse();
            least.push(by_count);
        }
        Self {
            links,
            least,
            steps: 0,
        }
    }

    fn least_total(&mut self, meter: &mut Meter) -> Result<u32, Stopped> {
        let mut bound = 0;
        while bound != IMPOSSIBLE {
            let next = self.least_above(0, [0; MOST_LINKS], 0, bound, meter)?;
            if next == bound {
                break;
            }
            bound = next;
        }
        Ok(bound)
    }

    /// A bound above the budget, if the links from `own` on cannot keep within it; and otherwise the budget.
    fn least_above(
        &mut self,
        own: usize,
        decided: [Parities; MOST_LINKS],
        paid: u32,
        budget: u32,
        meter: &mut Meter,
    ) -> Result<u32, Stopped> {
        let count = self.links.len();
        self.steps += count;
        meter.spend(count)?;
        let mut estimate = paid;
        for (least, &bits) in self.least.iter().zip(&decided).skip(own) {
            estimate = estimate.saturating_add(least[own][bits]);
        }
        if estimate > budget || own == count || self.steps > MOST_STEPS {
            return Ok(estimate.max(budget));
        }
        let mut least = IMPOSSIBLE;
        for choice in 0..1 << (count - own - 1) {
            let parities = decided[own] | (choice << (own + 1));
            let mut decided = decided;
            for (later, link) in self.links.iter().enumerate().skip(own + 1) {
                if let Some(alternates) = self.links[own].alternates_with(link) {
                    let is_crossed = (parities >> later) & 1 == 1;
                    decided[later] |= usize::from(is_crossed != alternates) << own;
                }
            }
            let paid = paid.saturating_add(self.least[own][count][parities]);
            least = least.min(self.least_above(own + 1, decided, paid, budget, meter)?);
            if least == budget {
                break;
            }
        }
        Ok(least)
    }
}
