//! The cheapest places for one node.
//!
//! There are thousands of crossings, and routing is slow. So a place is priced in three stages, each dearer to run than
//! the last, and only the cheapest so far goes on to its next stage.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use orthoext_geometry::Axis;
use orthoext_model::{EdgeId, NodeId};
use orthoext_plan::{Extent, Position};
use orthoext_problem::{Monitor, Stopped};

use super::customs::Customs;
use super::lines::{Line, lines};
use super::subject::Subject;
use super::terms::Spot;
use crate::board::{Board, CROSSINGS_OF_A_THICKET};
use crate::weights;
use crate::wiring::wire;

/// The lines per axis. In a declared group, all are tried before it is called full.
const MOST_LINES: usize = 56;
const MOST_LINES_IN_GROUP: usize = 400;
/// The work of pricing a crossing for one link, of looking round a place, and of reading an element of the drawing.
const CROSSING_WORK: u64 = 4;
const SURROUNDINGS_WORK: u64 = 100;
const READING_WORK: u64 = 10;

/// A node at a place, with routes to the neighbours that were placed before it.
#[derive(Clone)]
pub(super) struct Place {
    pub node: NodeId,
    pub extent: Extent,
    pub routes: Vec<(EdgeId, Vec<Position>)>,
    pub price: f64,
}

impl Place {
    /// Takes a node off the board, and returns what it takes to put it back.
    pub(super) fn lift(board: &mut Board, node: NodeId) -> Option<Self> {
        let extent = board.scene.extent(node)?;
        let edges = board.edges_at(node).iter();
        let routes = edges
            .filter_map(|&edge| Some((edge, board.scene.route(edge)?.to_vec())))
            .collect();
        take_off(board, node);
        Some(Self {
            node,
            extent,
            routes,
            price: 0.0,
        })
    }

    pub(super) fn put_on(&self, board: &mut Board) {
        board.scene.place(self.node, self.extent);
        for (edge, points) in &self.routes {
            board.scene.lay(*edge, points.clone());
        }
    }
}

/// Takes a node off the board, with all its edges.
pub(super) fn take_off(board: &mut Board, node: NodeId) {
    for edge in board.edges_at(node).to_vec() {
        if board.scene.route(edge).is_some() {
            board.scene.rip_up(edge);
        }
    }
    board.scene.lift(node);
}

/// What a search is to find.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    /// How many places, each clearly apart from the others.
    pub count: usize,
    /// How many places may be routed to find them.
    pub trials: usize,
    /// No place of this price or more is of use.
    pub ceiling: f64,
    /// Nor is one that is this much dearer than the cheapest.
    pub spread: f64,
}

/// The cheapest places, in ascending order of price. The board is left as it was.
pub(super) fn cheapest(
    board: &mut Board,
    customs: &Customs,
    subject: &Subject,
    wanted: Wanted,
    monitor: &mut dyn Monitor,
) -> Result<Vec<Place>, Stopped> {
    let places = search(board, customs, subject, wanted, MOST_LINES, monitor)?;
    if places.is_empty() && subject.group.is_some() && wanted.ceiling.is_infinite() {
        return search(
            board,
            customs,
            subject,
            wanted,
            MOST_LINES_IN_GROUP,
            monitor,
        );
    }
    Ok(places)
}

/// The subject with its centre here, unless that is forbidden or reaches the ceiling.
pub(super) fn place_at(
    board: &mut Board,
    customs: &Customs,
    subject: &Subject,
    centre: Position,
    ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Place>, Stopped> {
    let lines = Axis::ALL.map(|axis| Line::new(customs, subject, axis, centre[axis]));
    let lines = lines.each_ref();
    let spot = Spot::new(board, customs, subject, lines);
    let Some(surroundings) = spot.price_of_surroundings() else {
        return Ok(None);
    };
    let price = first_price(&spot) + surroundings;
    route(board, subject, Unrouted::at(&spot, price), ceiling, monitor)
}

fn search(
    board: &mut Board,
    customs: &Customs,
    subject: &Subject,
    wanted: Wanted,
    most_lines: usize,
    monitor: &mut dyn Monitor,
) -> Result<Vec<Place>, Stopped> {
    let [columns, rows] = Axis::ALL.map(|axis| lines(board, customs, subject, axis, most_lines));
    let elements = board.drawing.nodes().len() + board.drawing.edges().len();
    let work = CROSSING_WORK * (columns.len() * rows.len()) as u64 + READING_WORK * elements as u64;
    monitor.spend(work * (1 + subject.links.len() as u64))?;

    let mut candidates = Vec::with_capacity(columns.len() * rows.len());
    for column in &columns {
        for row in &rows {
            let lines = [column, row];
            let price = first_price(&Spot::new(board, customs, subject, lines));
            if price < wanted.ceiling {
                candidates.push(Candidate {
                    price,
                    lines,
                    stage: Stage::Lines,
                });
            }
        }
    }

    let mut queue = BinaryHeap::from(candidates);
    let mut places: Vec<Place> = Vec::new();
    let mut ceiling = wanted.ceiling;
    let mut trials = 0.0;
    while let Some(candidate) = queue.pop()
        && candidate.price < ceiling
        && trials < wanted.trials as f64
    {
        let spot = Spot::new(board, customs, subject, candidate.lines);
        if candidate.stage == Stage::Lines {
            monitor.spend(SURROUNDINGS_WORK)?;
            if let Some(more) = spot.price_of_surroundings() {
                queue.push(Candidate {
                    price: candidate.price + more,
                    stage: Stage::Surroundings,
                    ..candidate
                });
            }
            continue;
        }
        let extent = spot.extent;
        let is_rival = |place: &Place| place.extent.meets(&Extent::at(extent.centre()));
        let to_beat = places
            .iter()
            .find(|place| is_rival(place))
            .map_or(ceiling, |rival| rival.price.min(ceiling));
        if candidate.price >= to_beat {
            continue;
        }
        // A place that is slow to route counts as several.
        trials += (spot.expected_crossings() / CROSSINGS_OF_A_THICKET).max(1.0);
        let unrouted = Unrouted::at(&spot, candidate.price);
        if let Some(place) = route(board, subject, unrouted, to_beat, monitor)? {
            places.retain(|place| !is_rival(place));
            places.insert(
                places.partition_point(|other| other.price <= place.price),
                place,
            );
            places.truncate(wanted.count);
            ceiling = ceiling.min(places[0].price + wanted.spread);
            if let Some(last) = places.get(wanted.count - 1) {
                ceiling = ceiling.min(last.price);
            }
        }
    }
    Ok(places)
}

fn first_price(spot: &Spot) -> f64 {
    spot.price_of_lines() + weights::ROUTES * spot.route_estimates().sum::<f64>()
}

/// A free place whose price holds estimates for its routes.
struct Unrouted {
    extent: Extent,
    price: f64,
    estimates: Vec<f64>,
}

impl Unrouted {
    fn at(spot: &Spot, price: f64) -> Self {
        Self {
            extent: spot.extent,
            price,
            estimates: spot.route_estimates().collect(),
        }
    }
}

/// Puts real routes in place of the estimates. An edge with no fair route is priced as such, and left for later.
fn route(
    board: &mut Board,
    subject: &Subject,
    unrouted: Unrouted,
    ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Place>, Stopped> {
    let mut place = Place {
        node: subject.node,
        extent: unrouted.extent,
        routes: Vec::new(),
        price: unrouted.price,
    };
    place.put_on(board);
    // The shortest go first, as they have the least choice.
    let mut links: Vec<_> = subject.links.iter().zip(unrouted.estimates).collect();
    links.sort_by(|a, b| a.1.total_cmp(&b.1));
    for (link, estimate) in links {
        let allowance = (ceiling - place.price) / weights::ROUTES;
        if allowance <= 0.0 {
            break;
        }
        match wire(
            board,
            link.edge,
            &link.habits,
            estimate + allowance.min(weights::UNROUTED),
            monitor,
        )? {
            Some(way) => {
                place.price += weights::ROUTES * (way.price - estimate);
                board.scene.lay(link.edge, way.points.clone());
                place.routes.push((link.edge, way.points));
            }
            None => place.price += weights::ROUTES * weights::UNROUTED,
        }
    }
    take_off(board, subject.node);
    Ok(Some(place).filter(|place| place.price < ceiling))
}

/// How much of a candidate's price is known.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Lines,
    Surroundings,
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    price: f64,
    lines: [&'a Line; 2],
    stage: Stage,
}

/// The cheapest is the greatest. Of equals, the one further right or down is, as drawings grow that way.
impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let advance = |candidate: &Self| candidate.lines[0].at + candidate.lines[1].at;
        other
            .price
            .total_cmp(&self.price)
            .then_with(|| advance(self).total_cmp(&advance(other)))
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate<'_> {}
