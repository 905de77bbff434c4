//! Routing the missing edges: the easy ones first, and then each again among all the others.

use orthoext_model::{EdgeEnd, EdgeId};
use orthoext_plan::Position;
use orthoext_problem::{Monitor, Stopped};
use orthoext_route::{Request, Thing, Way, best_way};

use crate::board::{Board, CROSSINGS_OF_A_THICKET};
use crate::exits::{End, Extra};
use crate::habits::Habits;
use crate::measures::distance;
use crate::region::Region;
use crate::settings::Undrawn;
use crate::survey::Survey;
use crate::terms::EdgeTerms;

/// How often all edges are routed again, by the most edges for which that is worth its time.
const REPEATS: [(usize, usize); 2] = [(100, 3), (1000, 1)];
/// So small a share of the edges changes little in a thicket, where routing them again would be slow.
const SHARE_OF_A_FEW: f64 = 0.02;
const WORK_PER_EDGE: u64 = 1000;

/// The cheapest route below the ceiling, for an edge that has none and whose ends are placed.
pub(crate) fn wire(
    board: &Board,
    edge: EdgeId,
    habits: &Habits,
    ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Way>, Stopped> {
    Wire {
        board,
        edge,
        habits,
        present: &[],
        ceiling,
    }
    .route([Extra::None; 2], monitor)
}

struct Wire<'a> {
    board: &'a Board<'a>,
    edge: EdgeId,
    habits: &'a Habits,
    present: &'a [Position],
    ceiling: f64,
}

impl Wire<'_> {
    fn route(&self, extras: [Extra; 2], monitor: &mut dyn Monitor) -> Result<Option<Way>, Stopped> {
        monitor.spend(WORK_PER_EDGE)?;
        let board = self.board;
        let Some(ends) = board.ends(self.edge) else {
            return Ok(None);
        };
        let own = &board.drawing.edges()[self.edge.index()];
        let exits = EdgeEnd::BOTH.map(|end| {
            let index = end as usize;
            let end = End {
                board,
                edge: self.edge,
                end,
                extent: ends[index],
                far: ends[1 - index],
                habits: &self.habits.ports[index],
            };
            end.exits(extras[index])
        });
        let request = Request {
            nodes: [own.source, own.target],
            exits,
            lengths: board.lengths(),
        };
        let terms = EdgeTerms::new(board, self.habits, ends, own);
        best_way(
            &board.scene,
            &request,
            &terms,
            self.present,
            self.ceiling,
            monitor,
        )
    }
}

/// Gives every missing edge a route. All nodes must be placed.
pub(crate) fn wire_all(board: &mut Board, monitor: &mut dyn Monitor) -> Result<(), Undrawn> {
    let mut edges = in_order(board);
    let mut unrouted = edges.clone();
    unrouted.retain(|&edge| board.scene.route(edge).is_none());
    if !unrouted.is_empty() {
        let survey = Survey::of(board);
        for edge in unrouted {
            if !rewire(board, &survey, edge, monitor)? {
                go_first(board, &survey, edge, monitor)?;
            }
        }
        // A lone edge has just been routed among all the others.
        if edges.len() == 1 {
            return Ok(());
        }
    }
    if (edges.len() as f64) < SHARE_OF_A_FEW * board.drawing.edges().len() as f64 {
        edges.retain(|&edge| !runs_through_thicket(board, edge));
    }
    if edges.is_empty() {
        return Ok(());
    }
    let repeats = REPEATS.iter().find(|&&(most, _)| edges.len() <= most);
    for _ in 0..repeats.map_or(0, |&(_, repeats)| repeats) {
        // The drawing is whole, so a run that is stopped now has lost only polish.
        if polish(board, &edges, monitor) != Ok(true) {
            break;
        }
    }
    Ok(())
}

fn runs_through_thicket(board: &Board, edge: EdgeId) -> bool {
    board.ends(edge).is_some_and(|[source, target]| {
        distance(source, target) * board.scene.congestion() > CROSSINGS_OF_A_THICKET
    })
}

/// Edges between boxes in line have the strongest claim to their route, and then the short ones.
fn in_order(board: &Board) -> Vec<EdgeId> {
    let mut keyed = Vec::new();
    for edge in board.drawing.missing_edges() {
        if let Some([source, target]) = board.ends(edge) {
            let is_diagonal = !Region::of(source, target).0.contains(&0);
            let length = distance(source, target);
            let is_far = length > board.lengths().margin;
            keyed.push(((is_far, is_diagonal && !is_far), length, edge));
        }
    }
    keyed.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    keyed.into_iter().map(|(_, _, edge)| edge).collect()
}

/// Routes each edge again under the habits that all routes now show. Returns whether any changed.
fn polish(board: &mut Board, edges: &[EdgeId], monitor: &mut dyn Monitor) -> Result<bool, Stopped> {
    let survey = Survey::of(board);
    let mut has_changed = false;
    for &edge in edges {
        let before = board.scene.route(edge).map(<[Position]>::to_vec);
        rewire(board, &survey, edge, monitor)?;
        has_changed |= board.scene.route(edge) != before.as_deref();
    }
    Ok(has_changed && edges.len() > 1)
}

/// Lays the best route, or else leaves the edge as it was. Returns whether it found one.
fn rewire(
    board: &mut Board,
    survey: &Survey,
    edge: EdgeId,
    monitor: &mut dyn Monitor,
) -> Result<bool, Stopped> {
    let present = board.scene.rip_up(edge);
    let habits = Habits::of(board, survey, edge);
    let wire = Wire {
        board,
        edge,
        habits: &habits,
        present: &present,
        ceiling: f64::INFINITY,
    };
    let found = match present[..] {
        [first, .., last] => wire.route([first, last].map(Extra::Present), monitor),
        _ => match wire.route([Extra::None; 2], monitor) {
            Ok(None) => wire.route([Extra::All; 2], monitor),
            found => found,
        },
    };
    match found {
        Ok(Some(way)) => {
            board.scene.lay(edge, way.points);
            Ok(true)
        }
        other => {
            board.scene.lay(edge, present);
            other.map(|_| false)
        }
    }
}

/// Rips up the new edges near the ends of one that has no way, routes it, and then those.
fn go_first(
    board: &mut Board,
    survey: &Survey,
    edge: EdgeId,
    monitor: &mut dyn Monitor,
) -> Result<(), Undrawn> {
    let reach = 2.0 * (board.measures.stub + board.settings.spacing);
    let mut rivals = Vec::new();
    for extent in board.ends(edge).into_iter().flatten() {
        board.scene.near(extent.grown(reach), |item| {
            if let Thing::Segment(other) = item.thing
                && board.drawing.edges()[other.index()].route.is_none()
                && !rivals.contains(&other)
            {
                rivals.push(other);
            }
        });
    }
    for &rival in &rivals {
        board.scene.rip_up(rival);
    }
    for next in [edge].into_iter().chain(rivals) {
        if !rewire(board, survey, next, monitor)? {
            return Err(Undrawn::NoRoute(next));
        }
    }
    Ok(())
}
