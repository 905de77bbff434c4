//! Depth-first search for a drawing within a budget: edge by edge, and segment by segment.
//!
//! A missing node is placed by the first edge that reaches it. Each step says whether the drawing was completed. If it
//! was not, the step leaves the board as it found it.

use orthoext_model::{Drawing, EdgeEnd, EdgeId, NodeId, Port, Route};
use orthoext_samples::Case;

use super::board::{Board, Segment, joint, places};
use super::lattice::{Area, Heading, Point, to_coord};

/// A search gives up after it has tried this many segments and places. That takes some milliseconds.
const MOST_TRIES: usize = 40_000;

/// Enough for an edge between two sides that face away from each other to go round one more thing.
pub(super) const MOST_BENDS_PER_EDGE: usize = 5;

/// What a drawing costs. Crossings count first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// The crossings on the added edges.
    pub crossings: usize,
    /// The bends on the added edges.
    pub bends: usize,
}

/// A drawing that keeps the rules.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The whole drawing, old and new.
    pub drawing: Drawing,
    /// What it costs.
    pub cost: Cost,
}

/// A missing edge, and the fewest bends that are worth trying for it.
#[derive(Clone, Copy)]
pub(super) struct Job {
    pub(super) edge: usize,
    pub(super) least_bends: usize,
}

/// What stays the same while one edge is drawn.
struct Trip<'a> {
    edge: usize,
    goal: usize,
    goal_port: Port,
    later: &'a [Job],
    bends_for_later: usize,
}

/// Where the next segment begins.
#[derive(Clone, Copy)]
struct Pen {
    at: Point,
    heading: Heading,
    /// The node that it leaves, if it is the first.
    leaves: Option<usize>,
    bends_to_go: usize,
    crossings_left: usize,
}

struct Search<'a> {
    case: &'a Case,
    board: Board<'a>,
    bounds: Area,
    tries: usize,
    /// By edge: the end from which it is drawn.
    first_ends: Vec<EdgeEnd>,
    final_crossings_left: usize,
}

/// Places all missing nodes and draws these edges, with exactly these bends and at most these crossings.
pub(super) fn search(case: &Case, jobs: &[Job], budget: Cost) -> Option<Witness> {
    let board = Board::new(&case.instance, case.spacing);
    let mut search = Search {
        case,
        bounds: board.surroundings(),
        board,
        tries: 0,
        first_ends: vec![EdgeEnd::Source; case.instance.edges().len()],
        final_crossings_left: 0,
    };
    if !search.complete(jobs, budget) {
        return None;
    }
    let cost = Cost {
        crossings: budget.crossings - search.final_crossings_left,
        bends: budget.bends,
    };
    let drawing = search.drawing(jobs)?;
    Some(Witness { drawing, cost })
}

impl Search<'_> {
    fn is_spent(&self) -> bool {
        self.tries > MOST_TRIES
    }

    fn complete(&mut self, jobs: &[Job], budget: Cost) -> bool {
        let Some((job, later)) = jobs.split_first() else {
            self.final_crossings_left = budget.crossings;
            return match self.board.areas.iter().position(Option::is_none) {
                Some(node) => self.place_anywhere(node, jobs, budget),
                None => budget.bends == 0,
            };
        };
        let edge = &self.case.instance.edges()[job.edge];
        let ends = match self.board.areas[edge.source.index()] {
            Some(_) => [EdgeEnd::Source, EdgeEnd::Target],
            None => [EdgeEnd::Target, EdgeEnd::Source],
        };
        let [start, goal] = ends.map(|end| edge.node_at(end).index());
        if self.board.areas[start].is_none() {
            return self.place_anywhere(start, jobs, budget);
        }
        self.first_ends[job.edge] = ends[0];
        let [start_ports, goal_ports] = ends.map(|end| edge.allowed_ports(end));

        let reserved: usize = later.iter().map(|job| job.least_bends).sum();
        let available = budget.bends - reserved;
        let fewest = if later.is_empty() {
            available
        } else {
            job.least_bends
        };
        let most = self.case.max_bends_per_edge.unwrap_or(MOST_BENDS_PER_EDGE);
        for bends in fewest..=available.min(most) {
            for &goal_port in &goal_ports {
                let trip = Trip {
                    edge: job.edge,
                    goal,
                    goal_port,
                    later,
                    bends_for_later: budget.bends - bends,
                };
                let own = Cost { bends, ..budget };
                for &port in &start_ports {
                    if self.set_out(&trip, start, port, own) {
                        return true;
                    }
                }
            }
        }
        false
    }

    fn place_anywhere(&mut self, node: usize, jobs: &[Job], budget: Cost) -> bool {
        for centre in self.bounds.points() {
            if self.place(node, centre) && self.complete(jobs, budget) {
                return true;
            }
            self.board.areas[node] = None;
        }
        false
    }

    fn place(&mut self, node: usize, centre: Point) -> bool {
        self.tries += 1;
        let area = self.board.area_at(node, centre);
        if self.is_spent() || !self.board.admits_node(node, area) {
            return false;
        }
        self.board.areas[node] = Some(area);
        true
    }

    fn set_out(&mut self, trip: &Trip, start: usize, port: Port, budget: Cost) -> bool {
        let Some(area) = self.board.areas[start] else {
            return false;
        };
        let heading = Heading::out_of(port.side);
        // Every bend changes the axis.
        if (heading.axis + budget.bends) % 2 != Heading::out_of(trip.goal_port.side).axis {
            return false;
        }
        let goal_area = self.board.areas[trip.goal];
        self.board.joints[trip.edge] = [
            joint(start, area, port),
            goal_area.and_then(|area| joint(trip.goal, area, trip.goal_port)),
        ];
        for at in places(area, port).points() {
            let pen = Pen {
                at,
                heading,
                leaves: Some(start),
                bends_to_go: budget.bends,
                crossings_left: budget.crossings,
            };
            if self.go_on(trip, pen) {
                return true;
            }
        }
        false
    }

    /// Tries every length for the next segment.
    fn go_on(&mut self, trip: &Trip, pen: Pen) -> bool {
        let is_last = pen.bends_to_go == 0;
        if is_last && pen.heading.sign == Heading::out_of(trip.goal_port.side).sign {
            return false;
        }
        let axis = pen.heading.axis;
        let goal_places = self.board.areas[trip.goal].map(|area| places(area, trip.goal_port));
        let across = pen.heading.across();
        if is_last && goal_places.is_some_and(|goal| !goal.spans(across, pen.at[across])) {
            return false;
        }
        let mut to = pen.at;
        loop {
            to = pen.heading.step(to);
            if self.is_spent() || !self.bounds.spans(axis, to[axis]) {
                return false;
            }
            // The last two segments must end in line with the goal.
            if pen.bends_to_go <= 1 && goal_places.is_some_and(|goal| !goal.spans(axis, to[axis])) {
                continue;
            }
            let segment = Segment {
                edge: trip.edge,
                from: pen.at,
                to,
                area: Area::between(pen.at, to),
                ends: [pen.leaves, is_last.then_some(trip.goal)],
            };
            self.tries += 1;
            let crossings = self.board.crossings_of(&segment);
            let Some(left) = crossings.and_then(|count| pen.crossings_left.checked_sub(count))
            else {
                // A longer segment is no better, unless it crosses what this one only comes close to.
                if pen.crossings_left == 0 {
                    return false;
                }
                continue;
            };
            self.board.segments.push(segment);
            let is_complete = if is_last {
                self.arrive(trip, to, left)
            } else {
                self.turn(
                    trip,
                    Pen {
                        at: to,
                        crossings_left: left,
                        ..pen
                    },
                )
            };
            if is_complete {
                return true;
            }
            self.board.segments.pop();
        }
    }

    fn turn(&mut self, trip: &Trip, pen: Pen) -> bool {
        let axis = pen.heading.across();
        let turned = |sign: i32| Pen {
            heading: Heading { axis, sign },
            leaves: None,
            bends_to_go: pen.bends_to_go - 1,
            ..pen
        };
        self.go_on(trip, turned(1)) || self.go_on(trip, turned(-1))
    }

    fn arrive(&mut self, trip: &Trip, at: Point, crossings_left: usize) -> bool {
        let budget = Cost {
            crossings: crossings_left,
            bends: trip.bends_for_later,
        };
        if self.board.areas[trip.goal].is_some() {
            return self.complete(trip.later, budget);
        }
        let at_origin = self.board.area_at(trip.goal, [0, 0]);
        for [x, y] in places(at_origin, trip.goal_port).points() {
            let centre = [at[0] - x, at[1] - y];
            if self.place(trip.goal, centre) {
                let area = self.board.area_at(trip.goal, centre);
                self.board.joints[trip.edge][1] = joint(trip.goal, area, trip.goal_port);
                if self.complete(trip.later, budget) {
                    return true;
                }
                self.board.joints[trip.edge][1] = None;
                self.board.areas[trip.goal] = None;
            }
        }
        false
    }

    fn drawing(&self, jobs: &[Job]) -> Option<Drawing> {
        let mut drawing = self.case.instance.clone();
        for (index, area) in self.board.areas.iter().enumerate() {
            drawing.node_mut(NodeId::new(index))?.position = Some(to_coord((*area)?.centre()));
        }
        for job in jobs {
            let mut points = Vec::new();
            for segment in self
                .board
                .segments
                .iter()
                .filter(|segment| segment.edge == job.edge)
            {
                if points.is_empty() {
                    points.push(to_coord(segment.from));
                }
                points.push(to_coord(segment.to));
            }
            if self.first_ends[job.edge] == EdgeEnd::Target {
                points.reverse();
            }
            let mut route = Route::through(points[1..points.len() - 1].iter().copied());
            route.start = points.first().copied();
            route.end = points.last().copied();
            drawing.edge_mut(EdgeId::new(job.edge))?.route = Some(route);
        }
        Some(drawing)
    }
}
