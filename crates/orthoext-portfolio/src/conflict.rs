//! Shrinking missing edges that cannot all be drawn to an irreducible set.

use orthoext_model::{Answer, EdgeId, Notice, SolveError, Status};

use crate::options::Options;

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
/// edge that is needed once stays needed.
pub(crate) fn refute(
    answer: &mut Answer,
    options: &Options,
    mut edges: Vec<EdgeId>,
    mut test: impl FnMut(&[EdgeId]) -> Result<Drawability, SolveError>,
) -> Result<(), SolveError> {
    let _span = tracing::debug_span!("conflict").entered();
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
            Drawability::Drawable if run == 1 => needed += 1,
            Drawability::Drawable => run /= 2,
            Drawability::Undecided => {
                answer.notices.push(Notice::ConflictMayBeReducible);
                break;
            }
        }
    }
    answer.status = Status::Infeasible;
    answer.conflict = edges;
    answer.lower_bound = options.max_bends.map_or(0, |most| most.saturating_add(1));
    Ok(())
}
