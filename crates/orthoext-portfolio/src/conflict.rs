//! Shrinking missing edges that cannot all be drawn to an irreducible set.

use orthoext_model::{Answer, EdgeId, NodeId, Notice, SolveError, Status};

use crate::task::Task;

/// What is known about some of the missing edges.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Drawability {
    Drawable,
    Infeasible,
    Undecided,
}

/// Makes the answer infeasible, with a conflict among these edges.
///
/// It drops ever smaller runs of edges while the rest stay infeasible. A subset of a drawable set is drawable, so an
/// edge that is needed once stays needed. An edge whose test is undecided stays too, with a notice.
pub(crate) fn refute(
    answer: &mut Answer,
    task: &Task,
    mut edges: Vec<EdgeId>,
    mut test: impl FnMut(&[EdgeId]) -> Result<Drawability, SolveError>,
) -> Result<(), SolveError> {
    let _span = tracing::debug_span!("conflict").entered();
    let is_member = |id: NodeId| task.instance.nodes()[id.index()].group.is_some();
    let mut is_irreducible = true;
    // A group may have no room for its members, whatever their edges do.
    if task.instance.missing_nodes().any(is_member) {
        match test(&[])? {
            Drawability::Infeasible => edges.clear(),
            Drawability::Undecided => is_irreducible = false,
            Drawability::Drawable => {}
        }
    }
    // The edges before this position are needed.
    let mut needed = 0;
    let mut run = edges.len().div_ceil(2);
    while needed < edges.len() && edges.len() > 1 {
        run = run.min(edges.len() - needed);
        let rest = [&edges[..needed], &edges[needed + run..]].concat();
        match test(&rest)? {
            Drawability::Infeasible => {
                edges = rest;
                run *= 2;
            }
            Drawability::Undecided if task.limits.poll().is_some() => {
                is_irreducible = false;
                break;
            }
            _ if run > 1 => run /= 2,
            Drawability::Drawable => needed += 1,
            Drawability::Undecided => {
                is_irreducible = false;
                needed += 1;
            }
        }
    }
    if !is_irreducible {
        answer.notices.push(Notice::ConflictMayBeReducible);
    }
    answer.status = Status::Infeasible;
    answer.conflict = edges;
    answer.lower_bound = task
        .options
        .max_bends
        .map_or(0, |most| most.saturating_add(1));
    Ok(())
}
